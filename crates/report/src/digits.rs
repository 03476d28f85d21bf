//! Long numbers, cut short for people.
//!
//! Weights that were floats have 17 digits, and their sums more. Files and JSON keep them all.

use minecc::{Budget, Decimal};

/// The significant digits that are shown.
const SHOWN: i32 = 10;
/// Those of a share, which seldom ends.
const SHOWN_OF_SHARE: i32 = 6;
/// A whole part of up to this many digits, as every 64-bit integer is, stays whole.
const MAX_WHOLE_DIGITS: i32 = 20;
/// A cut number with more zeros than this after its point gets an exponent.
const MAX_LEADING_ZEROS: i32 = 5;

#[derive(Clone, Copy, PartialEq)]
enum Rounding {
    Nearest,
    Down,
}

/// A weight or a cost, rounded to the nearest number of ten digits. A whole part of up to twenty
/// digits is kept.
pub fn short(number: Decimal) -> String {
    cut(number, SHOWN, Rounding::Nearest)
}

/// As [`short`], but rounded down, so that a lower bound stays one.
pub fn short_bound(bound: Decimal) -> String {
    cut(bound, SHOWN, Rounding::Down)
}

/// A budget or a limit, such as `671`, or `10% (671)` if it was `given` as a share.
pub(crate) fn amount_as_given(amount: Decimal, given: Option<Budget>) -> String {
    match given {
        Some(share @ Budget::Percent(_)) => format!("{share} ({})", short(amount)),
        _ => short(amount),
    }
}

/// A share in percent, rounded to the nearest number of six digits.
pub(crate) fn percent(share: Decimal) -> String {
    cut_share(share, Rounding::Nearest)
}

/// As [`percent`], but rounded down.
pub(crate) fn percent_bound(share: Decimal) -> String {
    cut_share(share, Rounding::Down)
}

fn cut_share(share: Decimal, rounding: Rounding) -> String {
    let hundredths = Decimal::new(share.digits(), share.exponent().saturating_add(2));
    cut(hundredths, SHOWN_OF_SHARE, rounding) + "%"
}

fn cut(number: Decimal, shown: i32, rounding: Rounding) -> String {
    let whole = whole_digits(number);
    let kept = if whole <= MAX_WHOLE_DIGITS { shown.max(whole) } else { shown };
    let dropped = length(number) - kept;
    if dropped <= 0 {
        return number.to_string();
    }
    let step = 10u128.pow(dropped as u32);
    let goes_up = rounding == Rounding::Nearest && number.digits() % step >= step / 2;
    let digits = number.digits() / step + u128::from(goes_up);
    let rounded = Decimal::new(digits, number.exponent().saturating_add(dropped));
    if (-MAX_LEADING_ZEROS..=MAX_WHOLE_DIGITS).contains(&whole) {
        rounded.to_string()
    } else {
        scientific(rounded)
    }
}

/// The number of significant digits.
fn length(number: Decimal) -> i32 {
    number.digits().checked_ilog10().map_or(0, |log| log as i32 + 1)
}

/// The number of digits before the point, or minus the number of zeros after it.
fn whole_digits(number: Decimal) -> i32 {
    number.exponent().saturating_add(length(number))
}

fn scientific(number: Decimal) -> String {
    let mantissa = Decimal::new(number.digits(), 1 - length(number));
    format!("{mantissa}e{}", whole_digits(number) - 1)
}

#[cfg(test)]
mod tests {
    use super::{percent, percent_bound, short, short_bound};

    #[test]
    fn shares_read_as_percent() {
        for (given, nearest, down) in
            [("0", "0%", "0%"), ("1", "100%", "100%"), ("0.6666666666", "66.6667%", "66.6666%")]
        {
            let share = given.parse().unwrap();
            assert_eq!([percent(share), percent_bound(share)], [nearest, down]);
        }
    }

    #[test]
    fn cuts_only_what_is_long() {
        for (given, nearest, down) in [
            ("0", "0", "0"),
            ("1234.5", "1234.5", "1234.5"),
            ("0.30000000000000004", "0.3", "0.3"),
            ("2.9999999999999996", "3", "2.999999999"),
            ("1234.56789098765432", "1234.567891", "1234.56789"),
            ("18446744073709551615", "18446744073709551615", "18446744073709551615"),
            ("123456789012.75", "123456789013", "123456789012"),
            ("1.2345678909876e30", "1.234567891e30", "1.23456789e30"),
            ("9.9999999999999e-30", "1e-29", "9.999999999e-30"),
        ] {
            let number = given.parse().unwrap();
            assert_eq!([short(number), short_bound(number)], [nearest, down]);
        }
    }
}
