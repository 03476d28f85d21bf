//! The names of the values in Arrow's arrays.

use arrow_array::cast::AsArray;
use arrow_array::types::{Float32Type, Float64Type};
use arrow_array::{
    Array, ArrayAccessor, ArrayRef, downcast_dictionary_array, downcast_integer_array,
};
use arrow_schema::DataType;
use minecc_formats::columns::{Cells, Column};
use minecc_hypergraph::BuildError;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt, PyString, PyType};

/// Below this, every whole number is a float.
const EXACT_FLOATS: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

/// The values that their names give back.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Text,
    Integer,
    Float,
}

impl Kind {
    pub fn python_type(self, py: Python<'_>) -> Bound<'_, PyType> {
        match self {
            Self::Text => py.get_type::<PyString>(),
            Self::Integer => py.get_type::<PyInt>(),
            Self::Float => py.get_type::<PyFloat>(),
        }
    }
}

/// What a column holds.
#[derive(Clone, Copy, Default)]
pub struct Shape {
    /// `None` if there can only be missing values.
    pub kind: Option<Kind>,
    pub is_list: bool,
}

impl Shape {
    /// `None` if the values have no [`Kind`].
    pub fn of_chunks(chunks: &[ArrayRef]) -> Option<Self> {
        use DataType::{FixedSizeList, LargeList, List};
        match chunks.first().map_or(&DataType::Null, |chunk| chunk.data_type()) {
            List(item) | LargeList(item) | FixedSizeList(item, _) => {
                Some(Self { is_list: true, ..Self::of_values(item.data_type())? })
            }
            other => Self::of_values(other),
        }
    }

    fn of_values(data_type: &DataType) -> Option<Self> {
        let kind = match data_type {
            DataType::Null => None,
            DataType::Dictionary(_, values) => return Self::of_values(values),
            DataType::Utf8 | DataType::LargeUtf8 | DataType::Utf8View => Some(Kind::Text),
            DataType::Float32 | DataType::Float64 => Some(Kind::Float),
            other if other.is_integer() => Some(Kind::Integer),
            _ => return None,
        };
        Some(Self { kind, is_list: false })
    }
}

/// Numbers the values of chunks that have a [`Shape`] and no lists.
pub fn number(chunks: &[ArrayRef], are_weights: bool) -> Result<Column, BuildError> {
    let namers: Vec<Namer> = chunks.iter().map(|chunk| namer(chunk, are_weights)).collect();
    let mut starts = vec![0];
    for chunk in chunks {
        starts.push(starts[starts.len() - 1] + chunk.len());
    }
    Column::new(starts[chunks.len()], |mut places, cells| {
        while !places.is_empty() {
            let chunk = starts.partition_point(|&start| start <= places.start) - 1;
            let end = places.end.min(starts[chunk + 1]);
            (places.start..end).for_each(|place| namers[chunk](place - starts[chunk], cells));
            places.start = end;
        }
    })
}

/// Appends the value at one place of an array.
type Namer<'a> = Box<dyn Fn(usize, &mut Cells) + Sync + 'a>;

fn namer(array: &dyn Array, are_weights: bool) -> Namer<'_> {
    let push_text = |text: &str, cells: &mut Cells| cells.push_name(text);
    downcast_integer_array! {
        array => present(array, |value, cells| cells.push_integer(value.into())),
        DataType::Utf8 => present(array.as_string::<i32>(), push_text),
        DataType::LargeUtf8 => present(array.as_string::<i64>(), push_text),
        DataType::Utf8View => present(array.as_string_view(), push_text),
        DataType::Float64 => present(array.as_primitive::<Float64Type>(), push_float),
        DataType::Float32 => present(array.as_primitive::<Float32Type>(), move |value, cells| {
            push_float(if are_weights { as_printed(value) } else { value.into() }, cells)
        }),
        _ => downcast_dictionary_array! {
            array => {
                let values = namer(array.values(), are_weights);
                present(array.keys(), move |key, cells| values(key as usize, cells))
            },
            _ => Box::new(|_, cells| cells.push_missing()),
        }
    }
}

/// Calls `push` for the values that are not missing.
fn present<'a, A: ArrayAccessor + 'a>(
    array: A,
    push: impl Fn(A::Item, &mut Cells) + Sync + 'a,
) -> Namer<'a> {
    Box::new(move |place, cells| {
        if array.is_null(place) { cells.push_missing() } else { push(array.value(place), cells) }
    })
}

/// A whole float is named as an integer, since pandas makes floats of integers beside a missing value.
fn push_float(value: f64, cells: &mut Cells) {
    if value.is_nan() {
        cells.push_missing();
    } else if value.fract() == 0.0 && value.abs() < EXACT_FLOATS {
        cells.push_integer(value as i128);
    } else {
        cells.push_name(&format!("{value:?}"));
    }
}

/// The weight that a person sees: 0.1, and not 0.10000000149011612.
fn as_printed(value: f32) -> f64 {
    value.to_string().parse().unwrap_or(f64::NAN)
}
