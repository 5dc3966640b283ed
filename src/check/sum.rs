//! Sums of amounts, which may pass 128 bits or fall below zero.

use crate::problem::INFINITE;
use std::ops::{Add, AddAssign, Sub, SubAssign};

/// A signed number of 192 bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sum {
    high: i64,
    low: u128,
}

impl Sum {
    pub const ZERO: Sum = Sum { high: 0, low: 0 };

    /// A capacity or a limit. `inf` is far above any sum of flows.
    pub fn limit(amount: u128) -> Sum {
        Sum { high: if amount == INFINITE { 1 << 48 } else { 0 }, low: amount }
    }

    /// How far it is from zero.
    pub fn size(self) -> Sum {
        self.max(Sum::ZERO - self)
    }

    /// The sum, if it is a finite amount.
    pub fn amount(self) -> Option<u128> {
        (self.high == 0 && self.low != INFINITE).then_some(self.low)
    }
}

impl From<u128> for Sum {
    #[inline]
    fn from(low: u128) -> Sum {
        Sum { high: 0, low }
    }
}

impl Add for Sum {
    type Output = Sum;

    #[inline]
    fn add(self, other: Sum) -> Sum {
        let (low, carry) = self.low.overflowing_add(other.low);
        Sum { high: self.high + other.high + i64::from(carry), low }
    }
}

impl Sub for Sum {
    type Output = Sum;

    #[inline]
    fn sub(self, other: Sum) -> Sum {
        let (low, borrow) = self.low.overflowing_sub(other.low);
        Sum { high: self.high - other.high - i64::from(borrow), low }
    }
}

impl AddAssign<u128> for Sum {
    #[inline]
    fn add_assign(&mut self, amount: u128) {
        *self = *self + amount.into();
    }
}

impl SubAssign<u128> for Sum {
    #[inline]
    fn sub_assign(&mut self, amount: u128) {
        *self = *self - amount.into();
    }
}
