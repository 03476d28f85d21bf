//! The names of the values in Arrow's arrays.

use arrow_array::cast::AsArray;
use arrow_array::types::{ArrowDictionaryKeyType, Float32Type, Float64Type};
use arrow_array::{
    Array, ArrayAccessor, ArrayRef, DictionaryArray, downcast_dictionary_array,
    downcast_integer_array,
};
use arrow_schema::DataType;
use minecc_formats::columns::{Cells, Column};
use minecc_hypergraph::BuildError;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt, PyString, PyType};
use std::ops::Range;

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
    /// `None` unless the values are all of one [`Kind`].
    pub fn of_chunks(chunks: &[ArrayRef]) -> Option<Self> {
        chunks.iter().try_fold(Self::default(), |before, chunk| {
            let own = Self::of_type(chunk.data_type())?;
            let agrees = before.kind.zip(own.kind).is_none_or(|(before, own)| before == own);
            agrees.then_some(Self { kind: before.kind.or(own.kind), ..own })
        })
    }

    pub fn of_type(data_type: &DataType) -> Option<Self> {
        use DataType::{FixedSizeList, LargeList, List};
        match data_type {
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
            namers[chunk](places.start - starts[chunk]..end - starts[chunk], cells);
            places.start = end;
        }
    })
}

/// Appends the values at some places of an array.
type Namer<'a> = Box<dyn Fn(Range<usize>, &mut Cells) + Sync + 'a>;

fn namer(array: &dyn Array, are_weights: bool) -> Namer<'_> {
    let push_text = |text: &str, cells: &mut Cells| cells.push_name(text);
    downcast_integer_array! {
        array => plain(array, |value, cells| cells.push_integer(value.into())),
        DataType::Utf8 => plain(array.as_string::<i32>(), push_text),
        DataType::LargeUtf8 => plain(array.as_string::<i64>(), push_text),
        DataType::Utf8View => plain(array.as_string_view(), push_text),
        DataType::Float64 => plain(array.as_primitive::<Float64Type>(), push_float),
        DataType::Float32 => plain(array.as_primitive::<Float32Type>(), move |value, cells| {
            push_float(if are_weights { as_printed(value) } else { value.into() }, cells)
        }),
        _ => downcast_dictionary_array! {
            array => dictionary(array, namer(array.values(), are_weights)),
            _ => Box::new(|places, cells| places.for_each(|_| cells.push_missing())),
        }
    }
}

/// Calls `push` for the values that are not missing. One that equals the one before it is only
/// repeated: with a row for each pin, most ids, colors and weights do.
fn plain<'a, A: ArrayAccessor<Item: Copy + PartialEq> + 'a>(
    array: A,
    push: impl Fn(A::Item, &mut Cells) + Sync + 'a,
) -> Namer<'a> {
    Box::new(move |places, cells| {
        let mut before = None;
        for place in places {
            let value = array.is_valid(place).then(|| array.value(place));
            match value {
                None => cells.push_missing(),
                Some(_) if value == before => cells.repeat(cells.present() - 1),
                Some(value) => push(value, cells),
            }
            before = value;
        }
    })
}

/// Names each of the `values` once, unless they outnumber the places.
fn dictionary<'a, K: ArrowDictionaryKeyType>(
    array: &'a DictionaryArray<K>,
    values: Namer<'a>,
) -> Namer<'a> {
    Box::new(move |places, cells| {
        let mut first_places = vec![None; array.values().len().min(places.len())];
        for key in places.map(|place| array.key(place)) {
            let Some(key) = key else {
                cells.push_missing();
                continue;
            };
            if let Some(&Some(first)) = first_places.get(key) {
                cells.repeat(first);
                continue;
            }
            let place = cells.present();
            values(key..key + 1, cells);
            if let Some(first) = first_places.get_mut(key).filter(|_| cells.present() > place) {
                *first = Some(place);
            }
        }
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
