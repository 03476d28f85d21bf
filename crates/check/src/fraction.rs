//! Exact fractions, which carry numbers between decimal weights and whole shares.

use minecc_hypergraph::Decimal;
use num_bigint::BigUint;

/// A fraction that is no short decimal is rounded down to this many digits, or one more.
const KEPT_DIGITS: i32 = 37;

#[derive(Clone)]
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

    /// The sum of these decimals, each times its factor. Its denominator is the largest of theirs.
    pub(crate) fn weighted_sum(terms: impl Iterator<Item = (Decimal, BigUint)> + Clone) -> Self {
        let finest = terms.clone().map(|(number, _)| number.exponent()).fold(0, i32::min);
        let scaled = |(number, factor): (Decimal, BigUint)| {
            power_of_ten(number.exponent() - finest) * number.digits() * factor
        };
        Self { numerator: terms.map(scaled).sum(), denominator: power_of_ten(-finest) }
    }

    pub(crate) fn times(&self, factor: impl Into<BigUint>) -> Self {
        Self { numerator: &self.numerator * factor.into(), denominator: self.denominator.clone() }
    }

    pub(crate) fn product(&self, other: &Self) -> Self {
        Self {
            numerator: &self.numerator * &other.numerator,
            denominator: &self.denominator * &other.denominator,
        }
    }

    /// This fraction over one that is not 0.
    pub(crate) fn over(&self, other: &Self) -> Self {
        Self {
            numerator: &self.numerator * &other.denominator,
            denominator: &self.denominator * &other.numerator,
        }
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

    /// This fraction over `unit`, rounded down.
    pub(crate) fn div_floor(&self, unit: &Self) -> BigUint {
        let Self { numerator, denominator } = self.over(unit);
        numerator / denominator
    }

    /// This fraction over `unit`, rounded up.
    pub(crate) fn div_ceil(&self, unit: &Self) -> BigUint {
        let Self { numerator, denominator } = self.over(unit);
        (numerator + &denominator - 1u8) / denominator
    }
}

/// 1 for a negative exponent, which then counts on the other side of the fraction.
fn power_of_ten(exponent: i32) -> BigUint {
    BigUint::from(10u8).pow(exponent.max(0) as u32)
}
