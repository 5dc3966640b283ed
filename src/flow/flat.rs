//! Arrays indexed by 32-bit node and arc numbers, the memory behind them, and all of the solver's
//! `unsafe`.
//!
//! Indexing is checked in debug builds only. It is sound because no index comes from outside:
//! `Network` and the readers check every node, arc numbers are made by `layout` alone, each per-node
//! array is sized from `Graph::spans`, and a label has its bucket before any node gets it.

use std::ops::{Index, IndexMut};

/// No node, or no arc.
pub const NONE: u32 = u32::MAX;

/// Makes room for `more` elements, and asks Linux to back a large vector with huge pages.
///
/// Where paths are short, faulting in small pages would take half the time. Below 4 MB no huge page
/// is sure to fit, so a small network never asks. One that outgrows 2¹⁵ elements makes room for 2¹⁹
/// more at once: that gets there sooner, and wastes at most one huge page.
#[inline]
pub fn reserve<T>(more: usize, vec: &mut Vec<T>) {
    if more > vec.capacity() - vec.len() {
        vec.reserve(more.max(if vec.len() < 1 << 15 { 0 } else { 1 << 19 }));
        // This is `madvise(MADV_HUGEPAGE)`; no `extern` block builds in all of editions 2018 to 2024.
        // It names whole pages, since a mapping that is advised in part cannot grow in place.
        // SAFETY: the advice changes no byte, a refusal is harmless, and a system call keeps
        // every register that a C function keeps.
        #[cfg(all(target_os = "linux", target_arch = "x86_64"))]
        unsafe {
            let (at, size) = (vec.as_ptr() as usize, vec.capacity() * std::mem::size_of::<T>());
            if size >= 4 << 20 {
                std::arch::asm!("syscall", in("rax") 28u64, in("rdi") at & !4095,
                    in("rsi") at % 4096 + size, in("rdx") 14, clobber_abi("C"))
            }
        }
    }
}

/// A vector indexed by `u32`.
#[derive(Clone, Default)]
pub struct Flat<T>(pub Vec<T>);

impl<T: Clone> Flat<T> {
    pub fn new(fill: T, len: u32) -> Self {
        let mut flat = Flat(vec![]);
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
        // Hint 3 is `_MM_HINT_T0`, into every level of the cache.
        // SAFETY: a prefetch cannot fault, whatever the address, and every x86-64 has it.
        #[cfg(target_arch = "x86_64")]
        unsafe {
            std::arch::x86_64::_mm_prefetch::<3>(self.0.as_ptr().wrapping_add(_at as usize).cast())
        }
    }
}

impl<T> Index<u32> for Flat<T> {
    type Output = T;
    #[inline]
    fn index(&self, at: u32) -> &T {
        #[cfg(not(pasted))]
        debug_assert!((at as usize) < self.0.len());
        // SAFETY: the index is in range, for the reasons at the top of this file.
        unsafe { self.0.get_unchecked(at as usize) }
    }
}

impl<T> IndexMut<u32> for Flat<T> {
    #[inline]
    fn index_mut(&mut self, at: u32) -> &mut T {
        #[cfg(not(pasted))]
        debug_assert!((at as usize) < self.0.len());
        // SAFETY: the index is in range, for the reasons at the top of this file.
        unsafe { self.0.get_unchecked_mut(at as usize) }
    }
}
