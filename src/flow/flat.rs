//! Arrays indexed by 32-bit node and arc numbers.

use std::ops::{Index, IndexMut};

/// No node, or no arc.
pub const NONE: u32 = u32::MAX;

/// A vector indexed by `u32`.
#[derive(Clone, Debug, Default)]
pub struct Flat<T>(pub Vec<T>);

impl<T: Clone> Flat<T> {
    pub fn new(value: T, len: u32) -> Self {
        Flat(vec![value; len as usize])
    }

    pub fn len(&self) -> u32 {
        self.0.len() as u32
    }

    /// Asks the processor to fetch an element that will be needed soon.
    #[inline(always)]
    #[allow(unused_unsafe, unused_variables)]
    pub fn prefetch(&self, index: u32) {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: a prefetch reads nothing and cannot fault, and every x86-64 has the instruction.
        unsafe {
            let address = self.0.as_ptr().wrapping_add(index as usize);
            std::arch::x86_64::_mm_prefetch(address.cast(), std::arch::x86_64::_MM_HINT_T0);
        }
    }
}

impl<T> Index<u32> for Flat<T> {
    type Output = T;
    #[inline(always)]
    fn index(&self, index: u32) -> &T {
        &self.0[index as usize]
    }
}

impl<T> IndexMut<u32> for Flat<T> {
    #[inline(always)]
    fn index_mut(&mut self, index: u32) -> &mut T {
        &mut self.0[index as usize]
    }
}
