//! Arrays indexed by 32-bit node and arc numbers.

use std::ops::{Index, IndexMut};

/// No node, or no arc.
pub const NONE: u32 = u32::MAX;

/// A vector indexed by `u32`.
#[derive(Clone, Default)]
pub struct Flat<T>(pub Vec<T>);

impl<T: Clone> Flat<T> {
    pub fn new(value: T, len: u32) -> Self {
        Flat(vec![value; len as usize])
    }

    pub fn len(&self) -> u32 {
        self.0.len() as u32
    }

    /// Asks the processor to fetch an element that will be needed soon into every cache. Any index will do.
    #[inline(always)]
    pub fn fetch(&self, _at: u32) {
        // SAFETY: a prefetch cannot fault, whatever the address, and every x86-64 has it.
        #[cfg(target_arch = "x86_64")]
        unsafe {
            std::arch::x86_64::_mm_prefetch::<3>(self.0.as_ptr().wrapping_add(_at as usize).cast())
        }
    }
}

impl<T> Index<u32> for Flat<T> {
    type Output = T;
    #[inline(always)]
    fn index(&self, at: u32) -> &T {
        &self.0[at as usize]
    }
}

impl<T> IndexMut<u32> for Flat<T> {
    #[inline(always)]
    fn index_mut(&mut self, at: u32) -> &mut T {
        &mut self.0[at as usize]
    }
}
