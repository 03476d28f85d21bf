//! How a user wants a column of numbers or times cut into colors.

use std::num::NonZeroU32;
use std::str::FromStr;

/// The bins that take the place of the colors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bins {
    /// Up to this many, with about as many edges each. Equal values stay together.
    Count(NonZeroU32),
    /// One for each such period that has an edge.
    Calendar(Period),
}

/// A period of the calendar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Period {
    /// Such as `2021-03-04`.
    Day,
    /// Monday to Sunday, numbered as in ISO 8601: `2021-W09`.
    Week,
    /// Such as `2021-03`.
    Month,
    /// Such as `2021-Q1`.
    Quarter,
    /// Such as `2021`.
    Year,
}

/// What comes first in a date such as `03/04/2021`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DateOrder {
    /// The third of April.
    DayFirst,
    /// The fourth of March.
    MonthFirst,
}

/// Why a text names no [`Bins`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected a number of bins, at least 1, or day, week, month, quarter or year")]
#[non_exhaustive]
pub struct UnknownBins;

impl FromStr for Bins {
    type Err = UnknownBins;

    fn from_str(text: &str) -> Result<Self, UnknownBins> {
        Ok(Self::Calendar(match &text.trim().to_ascii_lowercase()[..] {
            "day" => Period::Day,
            "week" => Period::Week,
            "month" => Period::Month,
            "quarter" => Period::Quarter,
            "year" => Period::Year,
            count => return count.parse().map(Self::Count).map_err(|_| UnknownBins),
        }))
    }
}
