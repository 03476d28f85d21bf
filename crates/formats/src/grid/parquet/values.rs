//! Parquet's values, spelled as a CSV export would have them.

use crate::columns::tokens::{MISSING, Tokens};
use chrono::DateTime;
use minecc_hypergraph::Decimal;
use num_bigint::{BigInt, Sign};
use parquet::basic::{ConvertedType, LogicalType, TimeUnit};
use parquet::data_type::Int96;
use parquet::schema::types::ColumnDescriptor;
use std::borrow::Cow;
use std::fmt::{Display, Write as _};

const SECONDS_A_DAY: i64 = 86_400;
const NANOSECONDS: i64 = 1_000_000_000;
/// The widest decimal that is read as a number. BigQuery's and Arrow's have 32 bytes.
const MAX_DECIMAL_BYTES: usize = 64;

pub(super) enum Value<'a> {
    /// NaN, which pandas writes for no value.
    Missing,
    Integer(i128),
    Text(Cow<'a, str>),
}

impl Value<'_> {
    pub(super) fn of_truth(truth: bool) -> Self {
        Self::Text(if truth { "true" } else { "false" }.into())
    }

    pub(super) fn of_float<F: Copy + Display + Into<f64>>(value: F) -> Self {
        /// Up to here, a whole float of any width prints as the integer does.
        const SMALL: f64 = 2048.0 * 8192.0;
        let wide: f64 = value.into();
        if wide.is_nan() {
            Self::Missing
        } else if wide.is_sign_positive() && wide < SMALL && f64::from(wide as u32) == wide {
            Self::Integer((wide as u32).into())
        } else {
            Self::Text(value.to_string().into())
        }
    }

    /// The timestamps of Spark and Impala: the nanoseconds of a day, and its Julian number.
    pub(super) fn of_int96(value: &Int96) -> Self {
        const FIRST_DAY_OF_1970: i128 = 2_440_588;
        let [low, high, day] = [0, 1, 2].map(|word| value.data()[word]);
        let days = i128::from(day.cast_signed()) - FIRST_DAY_OF_1970;
        let in_day = i64::from(high.cast_signed()) << 32 | i64::from(low);
        time(days * i128::from(SECONDS_A_DAY * NANOSECONDS) + i128::from(in_day), NANOSECONDS)
    }

    /// The bytes that it takes beyond those of any value.
    #[inline]
    pub(super) fn len(&self) -> usize {
        if let Self::Text(text) = self { text.len() } else { 0 }
    }

    #[inline]
    pub(super) fn push_to(self, tokens: &mut Tokens) {
        match self {
            Self::Missing => tokens.list.push(MISSING),
            Self::Integer(number) => tokens.push_integer(number),
            Self::Text(text) => tokens.push(&text),
        }
    }
}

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

    #[inline]
    pub(super) fn int32(&self, value: i32) -> Value<'static> {
        match self {
            Self::Unsigned => Value::Integer(value.cast_unsigned().into()),
            Self::Date => time((i64::from(value) * SECONDS_A_DAY).into(), 1),
            _ => self.int64(value.into()),
        }
    }

    #[inline]
    pub(super) fn int64(&self, value: i64) -> Value<'static> {
        match *self {
            Self::Unsigned => Value::Integer(value.cast_unsigned().into()),
            Self::Decimal { scale } => decimal(&value.into(), scale),
            Self::Timestamp { ticks_a_second } => time(value.into(), ticks_a_second),
            _ => Value::Integer(value.into()),
        }
    }

    /// Bytes that are not text are given in hexadecimal.
    #[inline]
    pub(super) fn bytes<'a>(&self, bytes: &'a [u8]) -> Value<'a> {
        match (self, bytes) {
            (&Self::Decimal { scale }, [_, ..]) if bytes.len() <= MAX_DECIMAL_BYTES => {
                decimal(&BigInt::from_signed_bytes_be(bytes), scale)
            }
            (Self::Half, &[low, high]) => Value::of_float(half::f16::from_le_bytes([low, high])),
            _ => Value::Text(
                str::from_utf8(bytes).map_or_else(|_| hexadecimal(bytes).into(), Cow::from),
            ),
        }
    }
}

/// `digits` over ten to the power of `scale`, with no zeros at the end of its fraction.
fn decimal(digits: &BigInt, scale: i32) -> Value<'static> {
    let sign = if digits.sign() == Sign::Minus { "-" } else { "" };
    if let Ok(narrow) = u128::try_from(digits.magnitude()) {
        return Value::Text(
            format!("{sign}{}", Decimal::new(narrow, scale.saturating_neg())).into(),
        );
    }
    let digits = digits.magnitude().to_string();
    let Some(point) = digits.len().checked_sub(scale as usize).filter(|&point| point > 0) else {
        return Value::Text(format!("{sign}{digits}e{}", scale.saturating_neg()).into());
    };
    let (whole, fraction) = digits.split_at(point);
    let text = format!("{sign}{whole}.{}", fraction.trim_end_matches('0'));
    Value::Text(text.trim_end_matches('.').to_owned().into())
}

/// A time from 1970 in ISO form, with no clock at midnight. Past the calendar it stays a number.
fn time(ticks: i128, ticks_a_second: i64) -> Value<'static> {
    let fraction = ticks.rem_euclid(ticks_a_second.into()) as i64;
    let nanoseconds = (fraction * (NANOSECONDS / ticks_a_second)) as u32;
    let seconds = i64::try_from(ticks.div_euclid(ticks_a_second.into())).ok();
    let Some(time) = seconds.and_then(|it| DateTime::from_timestamp(it, nanoseconds)) else {
        return Value::Integer(ticks);
    };
    Value::Text(time.naive_utc().to_string().trim_end_matches(" 00:00:00").replace(' ', "T").into())
}

fn hexadecimal(bytes: &[u8]) -> String {
    let mut text = String::from("0x");
    for byte in bytes {
        let _ = write!(text, "{byte:02x}");
    }
    text
}
