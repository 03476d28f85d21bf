//! A list of Python's objects as Arrow's arrays, where all are of one plain type.

use arrow_array::{Array, ArrayRef, Float64Array, Int64Array, LargeStringArray};
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt, PyList, PyString};
use std::sync::Arc;

/// The objects between two looks at signals.
const CHUNK: usize = 1 << 18;

/// `None` if the objects are of several types, or of another. Subclasses count as others, since a
/// name would not give them back.
pub fn to_chunks(values: &Bound<PyList>) -> PyResult<Option<Vec<ArrayRef>>> {
    let Some(first) = values.iter().find(|value| !is_missing(value)) else {
        return chunks(values, floats);
    };
    if first.is_exact_instance_of::<PyString>() {
        chunks(values, texts)
    } else if first.is_exact_instance_of::<PyInt>() {
        chunks(values, integers)
    } else {
        chunks(values, floats)
    }
}

fn chunks<A: Array + 'static>(
    values: &Bound<PyList>,
    convert: fn(&[Bound<PyAny>]) -> Option<A>,
) -> PyResult<Option<Vec<ArrayRef>>> {
    let mut chunks: Vec<ArrayRef> = Vec::new();
    for start in (0..values.len()).step_by(CHUNK) {
        values.py().check_signals()?;
        let objects: Vec<_> = values.get_slice(start, start + CHUNK).iter().collect();
        let Some(chunk) = convert(&objects) else { return Ok(None) };
        chunks.push(Arc::new(chunk));
    }
    Ok(Some(chunks))
}

fn texts(objects: &[Bound<PyAny>]) -> Option<LargeStringArray> {
    collect(objects, |object| object.cast_exact::<PyString>().ok()?.to_str().ok())
}

fn integers(objects: &[Bound<PyAny>]) -> Option<Int64Array> {
    collect(objects, |object| object.cast_exact::<PyInt>().ok()?.extract::<i64>().ok())
}

fn floats(objects: &[Bound<PyAny>]) -> Option<Float64Array> {
    collect(objects, |object| Some(object.cast_exact::<PyFloat>().ok()?.value()))
}

/// `None` if `convert` fails for an object that is not missing.
fn collect<'a, 'py, T, A: FromIterator<Option<T>>>(
    objects: &'a [Bound<'py, PyAny>],
    convert: impl Fn(&'a Bound<'py, PyAny>) -> Option<T>,
) -> Option<A> {
    let cell = |object| convert(object).map(Some).or_else(|| is_missing(object).then_some(None));
    objects.iter().map(cell).collect::<Option<Vec<_>>>().map(A::from_iter)
}

fn is_missing(object: &Bound<PyAny>) -> bool {
    object.is_none() || object.cast_exact::<PyFloat>().is_ok_and(|float| float.value().is_nan())
}
