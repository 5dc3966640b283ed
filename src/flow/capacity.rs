//! The integer types that a network can be solved in.

use std::fmt::Display;
use std::ops::{Add, AddAssign, Sub, SubAssign};

/// One of `i32`, `i64`, `i128`, `u32`, `u64`, `u128` and `usize`.
///
/// The trait is sealed: it can be named in bounds, but not implemented.
pub trait Capacity: Integer {}

impl<C: Integer> Capacity for C {}

/// What the solver needs of a capacity. It only ever sees values from zero up.
pub trait Integer:
    Copy + Ord + Default + Display + Add<Output = Self> + Sub<Output = Self> + AddAssign + SubAssign
{
    const ZERO: Self;
    const MAX: Self;

    fn to_u128(self) -> u128;

    /// One of so many equal parts, rounded down.
    fn share(self, parts: u32) -> Self;
}

macro_rules! integers {
    ($($name:ty)*) => {$(
        impl Integer for $name {
            const ZERO: Self = 0;
            const MAX: Self = Self::MAX;

            #[inline]
            fn to_u128(self) -> u128 {
                self as u128
            }

            fn share(self, parts: u32) -> Self {
                self / parts as Self
            }
        }
    )*};
}
integers!(i32 i64 i128 u32 u64 u128 usize);
