//! The binary's allocator: the system's, except that running out of memory is an ordinary error.
//!
//! It is no part of the library, whose users choose their own.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;

/// Ends the process with one sentence and status 1, where the standard library would abort.
pub struct ExitWhenFull;

fn or_exit(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        // Neither call allocates.
        let message = b"memoflow: there is not enough memory for this network.\n";
        std::io::stderr().write_all(message).ok();
        std::process::exit(1);
    }
    block
}

// SAFETY: every call goes to `System` as it came, and none unwinds.
unsafe impl GlobalAlloc for ExitWhenFull {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        or_exit(System.alloc(layout))
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        or_exit(System.alloc_zeroed(layout))
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        or_exit(System.realloc(block, layout, size))
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        System.dealloc(block, layout)
    }
}
