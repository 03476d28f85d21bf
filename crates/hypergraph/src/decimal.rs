//! Exact non-negative decimal numbers: weights, costs and bounds as users write and read them.

use num_bigint::BigUint;
use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

/// Significant digits in a parsed number or a sum. Half of such a number still fits in a `u128`.
pub(crate) const MAX_DIGITS: u32 = 36;
/// A parsed number lies within this many powers of ten of 1, as every finite `f64` does.
pub(crate) const MAX_MAGNITUDE: i32 = 400;

/// The number `digits × 10^exponent`.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Decimal {
    /// Has no trailing zero, so that equal numbers have equal fields.
    digits: u128,
    exponent: i32,
}

/// Why a text is not a [`Decimal`]. The message continues a sentence such as "the weight `x` …".
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseDecimalError {
    /// Not a number at all.
    #[error("is not a number")]
    Malformed,
    /// Below zero.
    #[error("is negative")]
    Negative,
    /// An infinity or a NaN.
    #[error("is not finite")]
    NotFinite,
    /// Too many significant digits.
    #[error("has more than {MAX_DIGITS} significant digits")]
    TooPrecise,
    /// Too large, or too close to zero.
    #[error("is outside the range 1e-{MAX_MAGNITUDE} to 1e{MAX_MAGNITUDE}")]
    OutOfRange,
}

impl Decimal {
    /// Zero.
    pub const ZERO: Self = Self { digits: 0, exponent: 0 };
    /// One.
    pub const ONE: Self = Self { digits: 1, exponent: 0 };

    /// The number `digits × 10^exponent`.
    pub fn new(mut digits: u128, mut exponent: i32) -> Self {
        if digits == 0 {
            return Self::ZERO;
        }
        while digits.is_multiple_of(2) && digits.is_multiple_of(10) && exponent < i32::MAX {
            digits /= 10;
            exponent += 1;
        }
        Self { digits, exponent }
    }

    /// The significant digits, with no trailing zero.
    pub fn digits(self) -> u128 {
        self.digits
    }

    /// The power of ten that the digits are multiplied by.
    pub fn exponent(self) -> i32 {
        self.exponent
    }

    /// The nearest `f64`.
    pub fn to_f64(self) -> f64 {
        format!("{}e{}", self.digits, self.exponent).parse().expect("this is float syntax")
    }

    /// `self / divisor` as a float, also where the two are beyond the range of `f64`.
    pub fn ratio(self, divisor: Self) -> f64 {
        let shift = self.exponent.saturating_sub(divisor.exponent);
        Self::new(self.digits, shift).to_f64() / divisor.digits as f64
    }

    /// `self / divisor`, rounded down to 36 significant digits; `None` if the divisor is 0. Equal
    /// fractions give equal numbers.
    pub fn quotient(self, divisor: Self) -> Option<Self> {
        /// Enough for the digits of any divisor, and those that are kept.
        const PLACES: u32 = 39 + MAX_DIGITS;
        let scaled = BigUint::from(10u8).pow(PLACES) * self.digits;
        let exponent = self.exponent - divisor.exponent - PLACES as i32;
        (divisor.digits != 0).then(|| Self::rounded_down(scaled / divisor.digits, exponent))
    }

    /// `self × factor`, rounded down to 36 significant digits.
    pub(crate) fn product(self, factor: Self) -> Self {
        let digits = BigUint::from(self.digits) * factor.digits;
        Self::rounded_down(digits, self.exponent + factor.exponent)
    }

    fn rounded_down(digits: BigUint, exponent: i32) -> Self {
        let excess = (digits.to_string().len() as u32).saturating_sub(MAX_DIGITS);
        let kept = digits / BigUint::from(10u8).pow(excess);
        Self::new(kept.try_into().expect("36 digits fit"), exponent + excess as i32)
    }

    /// The least `m` with `self < 10^m`; `i32::MIN` for zero.
    pub(crate) fn magnitude(self) -> i32 {
        let above = |log: u32| self.exponent.saturating_add(log as i32 + 1);
        self.digits.checked_ilog10().map_or(i32::MIN, above)
    }

    /// Whether parsing could have given this number.
    pub(crate) fn is_in_range(self) -> bool {
        let range = 1 - MAX_MAGNITUDE..=MAX_MAGNITUDE;
        self.digits == 0
            || self == Self::new(1, MAX_MAGNITUDE)
            || self.digits < 10u128.pow(MAX_DIGITS) && range.contains(&self.magnitude())
    }

    /// `self / 10^exponent` rounded down, which must fit, and whether nothing was cut off.
    pub(crate) fn floor_at(self, exponent: i32) -> (u128, bool) {
        let power = 10u128.checked_pow(self.exponent.abs_diff(exponent));
        match power {
            _ if self.digits == 0 => (0, true),
            Some(power) if self.exponent >= exponent => (self.digits * power, true),
            Some(power) => (self.digits / power, false),
            None => (0, false),
        }
    }
}

impl From<u64> for Decimal {
    fn from(whole: u64) -> Self {
        Self::new(whole.into(), 0)
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        self.magnitude().cmp(&other.magnitude()).then_with(|| {
            // With no trailing zeros, the longer number is larger if the leading digits tie.
            let coarser = self.exponent.max(other.exponent);
            let key = |number: &Self| (number.floor_at(coarser).0, number.exponent < coarser);
            key(self).cmp(&key(other))
        })
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl FromStr for Decimal {
    type Err = ParseDecimalError;

    /// Reads forms such as `2`, `+2`, `0.25`, `.5` and `1e-3`.
    fn from_str(text: &str) -> Result<Self, ParseDecimalError> {
        use ParseDecimalError::*;
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        if ["inf", "infinity", "nan"].iter().any(|word| unsigned.eq_ignore_ascii_case(word)) {
            return Err(NotFinite);
        }
        let (mantissa, power) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let figures = || whole.bytes().chain(fraction.bytes());
        if figures().next().is_none() || !figures().all(|byte| byte.is_ascii_digit()) {
            return Err(Malformed);
        }
        let power = power.parse::<i32>().map_err(|error| match error.kind() {
            std::num::IntErrorKind::PosOverflow | std::num::IntErrorKind::NegOverflow => OutOfRange,
            _ => Malformed,
        })?;
        let zeros = figures().rev().take_while(|&byte| byte == b'0').count();
        let mut digits = 0u128;
        for byte in figures().take(whole.len() + fraction.len() - zeros) {
            digits = digits * 10 + u128::from(byte - b'0');
            if digits >= 10u128.pow(MAX_DIGITS) {
                return Err(TooPrecise);
            }
        }
        if digits != 0 && text.starts_with('-') {
            return Err(Negative);
        }
        let exponent = i64::from(power) + zeros as i64 - fraction.len() as i64;
        let number = Self::new(digits, exponent.try_into().map_err(|_| OutOfRange)?);
        if number.is_in_range() { Ok(number) } else { Err(OutOfRange) }
    }
}

impl fmt::Display for Decimal {
    /// Prints every digit, as a valid JSON number; with an exponent only past 30 padding zeros.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = self.digits.to_string();
        let point = digits.len() as i64 + i64::from(self.exponent);
        f.pad(&match self.exponent {
            0 => digits,
            1..=30 => digits + &"0".repeat(self.exponent as usize),
            ..0 if point > 0 => [&digits[..point as usize], &digits[point as usize..]].join("."),
            ..0 if point >= -30 => format!("0.{}{digits}", "0".repeat(-point as usize)),
            _ => format!("{digits}e{}", self.exponent),
        })
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::{ParseDecimalError::*, *};

    #[test]
    fn prints_what_it_reads() {
        let cases =
            [("+2", "2"), ("1e3", "1000"), (".50", "0.5"), ("-0", "0"), ("12.5E-3", "0.0125")];
        for (text, printed) in cases.into_iter().chain([("100.", "100"), ("25e-301", "25e-301")]) {
            assert_eq!(text.parse::<Decimal>().unwrap().to_string(), printed);
        }
    }

    #[test]
    fn names_the_fault() {
        let long = "1".repeat(37);
        let cases =
            [("-1", Negative), ("NaN", NotFinite), ("-inf", NotFinite), (&long, TooPrecise)];
        let more = [("", Malformed), (".", Malformed), ("1e", Malformed), ("1e999", OutOfRange)];
        for (text, fault) in cases.into_iter().chain(more) {
            assert_eq!(text.parse::<Decimal>(), Err(fault), "{text}");
        }
    }

    #[test]
    fn the_range_includes_both_its_ends() {
        for text in ["1e400", "10e399", "1e-400"] {
            assert!(text.parse::<Decimal>().is_ok(), "{text}");
        }
        for text in ["1.1e400", "9e-401"] {
            assert_eq!(text.parse::<Decimal>(), Err(OutOfRange), "{text}");
        }
    }

    #[test]
    fn orders_as_floats_do() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let [a, b] = [(); 2].map(|()| Decimal::new(rng.u128(..130), rng.i32(-3..3)));
            assert_eq!(a.cmp(&b), a.to_f64().total_cmp(&b.to_f64()), "{a} {b}");
        }
    }
}
