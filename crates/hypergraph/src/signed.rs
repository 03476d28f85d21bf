//! Exact numbers that may be negative, such as the difference of two weights.

use crate::{Decimal, ParseDecimalError};
use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

/// A [`Decimal`] with a sign.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Signed {
    /// False for zero, so that equal numbers have equal fields.
    is_negative: bool,
    size: Decimal,
}

impl Signed {
    /// The number `digits × 10^exponent`.
    pub fn new(digits: i128, exponent: i32) -> Self {
        Self { is_negative: digits < 0, size: Decimal::new(digits.unsigned_abs(), exponent) }
    }

    /// Whether it is below zero.
    pub fn is_negative(self) -> bool {
        self.is_negative
    }

    /// Its distance from zero.
    pub fn size(self) -> Decimal {
        self.size
    }

    /// The nearest `f64`.
    pub fn to_f64(self) -> f64 {
        if self.is_negative { -self.size.to_f64() } else { self.size.to_f64() }
    }

    /// The number, if it is whole and fits.
    #[inline]
    pub fn to_i64(self) -> Option<i64> {
        let power = 10i64.checked_pow(self.size.exponent().try_into().ok()?)?;
        let size = i64::try_from(self.size.digits()).ok()?.checked_mul(power)?;
        Some(if self.is_negative { -size } else { size })
    }
}

impl From<Decimal> for Signed {
    fn from(size: Decimal) -> Self {
        Self { is_negative: false, size }
    }
}

impl Ord for Signed {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.is_negative, other.is_negative) {
            (false, false) => self.size.cmp(&other.size),
            (true, true) => other.size.cmp(&self.size),
            (own, others) => others.cmp(&own),
        }
    }
}

impl PartialOrd for Signed {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl FromStr for Signed {
    type Err = ParseDecimalError;

    fn from_str(text: &str) -> Result<Self, ParseDecimalError> {
        match text.parse::<Decimal>() {
            Err(ParseDecimalError::Negative) => {
                Ok(Self { is_negative: true, size: text[1..].parse()? })
            }
            parsed => parsed.map(Self::from),
        }
    }
}

impl fmt::Display for Signed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.is_negative { "-" } else { "" }, self.size)
    }
}

#[cfg(test)]
mod tests {
    use super::Signed;

    #[test]
    fn numbers_are_ordered_and_printed_with_their_signs() {
        let texts = ["-100", "-2.5", "-2", "0", "0.1", "9007199254740992", "9007199254740993"];
        let numbers = texts.map(|text| text.parse::<Signed>().unwrap());
        assert!(numbers.is_sorted_by(|a, b| a < b));
        assert_eq!(numbers.map(|number| number.to_string()), texts);
        assert_eq!([numbers[0].to_i64(), numbers[1].to_i64()], [Some(-100), None]);
        assert_eq!("-0".parse(), Ok(Signed::new(0, 3)));
        assert!("--1".parse::<Signed>().is_err());
    }
}
