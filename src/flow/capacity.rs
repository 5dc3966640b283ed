//! The integer types that a network can be solved in.

use std::ops::{Add, AddAssign, Sub, SubAssign};

/// One of `i32`, `i64`, `i128`, `u32`, `u64`, `u128` and `usize`.
///
/// The trait is sealed: it can be named in bounds, but not implemented.
pub trait Capacity:
    Integer + Add<Output = Self> + Sub<Output = Self> + AddAssign + SubAssign
{
    /// No flow.
    const ZERO: Self;
    /// The largest capacity, which serves as infinity.
    const MAX: Self;
}

pub trait Integer: Copy + Ord + Default + std::fmt::Debug + std::fmt::Display {
    fn divided(self, parts: u32) -> Self;
}

macro_rules! capacities {
    ($($integer:ty)*) => {$(
        impl Capacity for $integer {
            const ZERO: Self = 0;
            const MAX: Self = <$integer>::MAX;
        }
        impl Integer for $integer {
            fn divided(self, parts: u32) -> Self {
                self / parts as Self
            }
        }
    )*};
}
capacities!(i32 i64 i128 u32 u64 u128 usize);
