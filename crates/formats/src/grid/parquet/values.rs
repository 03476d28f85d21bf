//! Parquet's values, spelled as a CSV export would have them.

use chrono::DateTime;
use minecc_hypergraph::Decimal;
use parquet::basic::{ConvertedType, LogicalType, TimeUnit};
use parquet::data_type::Int96;
use parquet::schema::types::ColumnDescriptor;
use std::fmt::Write as _;

const SECONDS_A_DAY: i64 = 86_400;
const NANOSECONDS: i64 = 1_000_000_000;

/// What the numbers or bytes of a column stand for.
pub(super) enum Speller {
    Plain,
    Unsigned,
    Decimal { scale: i32 },
    Date,
    Timestamp { ticks_a_second: i64 },
    Half,
}

impl Speller {
    pub(super) fn new(column: &ColumnDescriptor) -> Self {
        use ConvertedType as Type;
        match (column.converted_type(), column.logical_type_ref()) {
            (Type::UINT_32 | Type::UINT_64, _) => Self::Unsigned,
            (Type::DECIMAL, _) => Self::Decimal { scale: column.type_scale() },
            (Type::DATE, _) => Self::Date,
            (_, Some(LogicalType::Timestamp(time))) => Self::Timestamp {
                ticks_a_second: match time.unit {
                    TimeUnit::MILLIS => 1000,
                    TimeUnit::MICROS => 1_000_000,
                    TimeUnit::NANOS => NANOSECONDS,
                },
            },
            (_, Some(LogicalType::Float16)) => Self::Half,
            _ => Self::Plain,
        }
    }

    pub(super) fn int32(&self, value: i32) -> String {
        match self {
            Self::Unsigned => value.cast_unsigned().to_string(),
            Self::Date => time(i64::from(value) * SECONDS_A_DAY, 1),
            _ => self.int64(value.into()),
        }
    }

    pub(super) fn int64(&self, value: i64) -> String {
        match *self {
            Self::Unsigned => value.cast_unsigned().to_string(),
            Self::Decimal { scale } => decimal(value.into(), scale),
            Self::Timestamp { ticks_a_second } => time(value, ticks_a_second),
            _ => value.to_string(),
        }
    }

    /// Bytes that are not text, such as a UUID's, are given in hexadecimal. `None` is NaN.
    pub(super) fn bytes(&self, bytes: &[u8]) -> Option<String> {
        match (self, bytes) {
            (&Self::Decimal { scale }, [first, ..]) if bytes.len() <= size_of::<i128>() => {
                let sign = i128::from(first.cast_signed() >> 7);
                let value = bytes.iter().fold(sign, |value, &byte| value << 8 | i128::from(byte));
                Some(decimal(value, scale))
            }
            (Self::Half, &[low, high]) => {
                let value = half::f16::from_le_bytes([low, high]);
                (!value.is_nan()).then(|| value.to_string())
            }
            _ => Some(str::from_utf8(bytes).map_or_else(|_| hexadecimal(bytes), String::from)),
        }
    }
}

/// The timestamps of Spark and Impala.
pub(super) fn int96(value: &Int96) -> String {
    time(value.to_micros(), 1_000_000)
}

fn decimal(digits: i128, scale: i32) -> String {
    let sign = if digits < 0 { "-" } else { "" };
    format!("{sign}{}", Decimal::new(digits.unsigned_abs(), scale.saturating_neg()))
}

/// A time from 1970 in ISO form, with no clock at midnight. Past the calendar it stays a number.
fn time(ticks: i64, ticks_a_second: i64) -> String {
    let nanoseconds = ticks.rem_euclid(ticks_a_second) * (NANOSECONDS / ticks_a_second);
    match DateTime::from_timestamp(ticks.div_euclid(ticks_a_second), nanoseconds as u32) {
        Some(time) => time.naive_utc().to_string().trim_end_matches(" 00:00:00").replace(' ', "T"),
        None => ticks.to_string(),
    }
}

fn hexadecimal(bytes: &[u8]) -> String {
    let mut text = String::from("0x");
    for byte in bytes {
        let _ = write!(text, "{byte:02x}");
    }
    text
}
