//! Arrays indexed by 32-bit node and arc numbers, the memory behind them, and all of the solver's
//! `unsafe`.
//!
//! Indexing is checked in debug builds only. It is sound because no index comes from outside:
//! `Network` and the readers check every node, arc numbers are made by `layout` alone, each per-node
//! array is sized from the graph, and a label has its bucket before any node gets it.

use std::ops::{Deref, DerefMut, Index, IndexMut};

/// No node, or no arc.
pub const NONE: u32 = u32::MAX;

/// A vector that outgrows `LARGE` elements makes room for `STRIDE` more at once. That reaches huge
/// pages sooner, and wastes at most one of them.
const LARGE: usize = 1 << 15;
const STRIDE: usize = 1 << 19;

/// Makes room for `more` elements, in huge pages if the vector is large.
#[inline]
pub fn reserve<T>(more: usize, vec: &mut Vec<T>) {
    if more > vec.capacity() - vec.len() {
        vec.reserve(if vec.len() < LARGE { more } else { more.max(STRIDE) });
        #[cfg(all(target_os = "linux", target_arch = "x86_64"))]
        ask_for_huge_pages(vec.as_ptr() as usize, vec.capacity() * std::mem::size_of::<T>());
    }
}

/// Gets huge pages for the many arrays of a solve that are each too small for them.
///
/// Once glibc has taken back a block of up to 32 MB, it serves smaller ones from its heap, and keeps
/// twice as much there. So the second block stays, advised and untouched, for the arrays to come.
/// Any other allocator just loses two calls.
pub fn prepare_heap(nodes: u32) {
    const BLOCK: usize = 31 << 20;
    if nodes as usize >= LARGE {
        (0..2).for_each(|_| reserve(BLOCK, &mut Vec::<u8>::new()));
    }
}

/// Calls `madvise`. Where paths are short, faulting in small pages would take half the time.
///
/// It is a bare system call because no `extern` block builds in all of editions 2018 to 2024.
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
fn ask_for_huge_pages(address: usize, bytes: usize) {
    const MADVISE: usize = 28;
    const MADV_HUGEPAGE: usize = 14;
    const PAGE: usize = 4 << 10;
    const HUGE_PAGE: usize = 2 << 20;
    // In less, no huge page is sure to fit.
    if bytes >= 2 * HUGE_PAGE {
        // Whole pages are named, since a mapping that is advised in part cannot grow in place.
        let offset = address % PAGE;
        // SAFETY: the advice changes no byte, a refusal is harmless, and a system call keeps every
        // register that a C function keeps.
        unsafe {
            std::arch::asm!("syscall", in("rax") MADVISE, in("rdi") address - offset,
                in("rsi") offset + bytes, in("rdx") MADV_HUGEPAGE, clobber_abi("C"))
        }
    }
}

/// A vector indexed by `u32`.
#[derive(Clone, Default)]
pub struct Flat<T>(Vec<T>);

impl<T: Clone> Flat<T> {
    pub fn new(fill: T, len: u32) -> Self {
        let mut flat = Flat(Vec::new());
        flat.fit(len, fill);
        flat
    }

    pub fn len(&self) -> u32 {
        self.0.len() as u32
    }

    /// Sets the length, and fills any new places with a value.
    pub fn fit(&mut self, len: u32, fill: T) {
        reserve(len.saturating_sub(self.len()) as usize, &mut self.0);
        self.0.resize(len as usize, fill)
    }

    /// Asks the processor to fetch an element that will be needed soon. Any index will do.
    #[inline]
    pub fn fetch(&self, _at: u32) {
        // SAFETY: a prefetch cannot fault, whatever the address, and every x86-64 has it.
        #[cfg(target_arch = "x86_64")]
        unsafe {
            use std::arch::x86_64::{_mm_prefetch, _MM_HINT_T0};
            _mm_prefetch::<_MM_HINT_T0>(self.0.as_ptr().wrapping_add(_at as usize).cast())
        }
    }
}

impl<T> Deref for Flat<T> {
    type Target = Vec<T>;

    fn deref(&self) -> &Vec<T> {
        &self.0
    }
}

impl<T> DerefMut for Flat<T> {
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.0
    }
}

impl<T> Index<u32> for Flat<T> {
    type Output = T;

    #[inline]
    fn index(&self, at: u32) -> &T {
        debug_assert!((at as usize) < self.0.len());
        // SAFETY: the index is in range, for the reasons at the top of this file.
        unsafe { self.0.get_unchecked(at as usize) }
    }
}

impl<T> IndexMut<u32> for Flat<T> {
    #[inline]
    fn index_mut(&mut self, at: u32) -> &mut T {
        debug_assert!((at as usize) < self.0.len());
        // SAFETY: the index is in range, for the reasons at the top of this file.
        unsafe { self.0.get_unchecked_mut(at as usize) }
    }
}
