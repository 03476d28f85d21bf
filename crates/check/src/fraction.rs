//! Exact fractions, which carry numbers between decimal weights and whole shares.

use minecc_hypergraph::Decimal;
use num_bigint::BigUint;

/// A fraction that is no short decimal is rounded down to this many digits, or one more.
const KEPT_DIGITS: i32 = 37;

pub(crate) struct Fraction {
    pub(crate) numerator: BigUint,
    pub(crate) denominator: BigUint,
}

impl From<Decimal> for Fraction {
    fn from(number: Decimal) -> Self {
        Self {
            numerator: power_of_ten(number.exponent()) * number.digits(),
            denominator: power_of_ten(-number.exponent()),
        }
    }
}

impl Fraction {
    pub(crate) fn plus(self, other: &Self) -> Self {
        Self {
            numerator: self.numerator * &other.denominator + &other.numerator * &self.denominator,
            denominator: self.denominator * &other.denominator,
        }
    }

    pub(crate) fn times(&self, factor: u128) -> Self {
        Self { numerator: &self.numerator * factor, denominator: self.denominator.clone() }
    }

    pub(crate) fn exceeds(&self, other: &Self) -> bool {
        &self.numerator * &other.denominator > &other.numerator * &self.denominator
    }

    /// The decimal at or just below this fraction.
    pub(crate) fn round_down(&self) -> Decimal {
        let length = |number: &BigUint| number.to_string().len() as i32;
        let exponent = length(&self.numerator) - length(&self.denominator) - KEPT_DIGITS;
        let digits = &self.numerator * power_of_ten(-exponent)
            / (&self.denominator * power_of_ten(exponent));
        Decimal::new(digits.try_into().expect("38 digits fit"), exponent)
    }

    /// This fraction over `unit`, rounded up.
    pub(crate) fn div_ceil(&self, unit: &Self) -> BigUint {
        let divisor = &self.denominator * &unit.numerator;
        (&self.numerator * &unit.denominator + &divisor - 1u8) / divisor
    }
}

/// 1 for a negative exponent, which then counts on the other side of the fraction.
fn power_of_ten(exponent: i32) -> BigUint {
    BigUint::from(10u8).pow(exponent.max(0) as u32)
}
