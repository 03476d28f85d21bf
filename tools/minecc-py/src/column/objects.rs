//! Python's objects as Arrow's arrays, where all are of one plain type.

use arrow_array::builder::{ArrayBuilder, Float64Builder, Int64Builder, LargeStringBuilder};
use arrow_array::{ArrayRef, DictionaryArray, NullArray, UInt32Array};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyFloat, PyInt, PyList, PySlice, PyString};
use std::sync::Arc;

/// The objects between two looks at signals. They stay in the cache while they are read.
const CHUNK: usize = 1 << 14;
/// The number of addresses that are remembered.
const RECENT: usize = 1 << 12;
/// Taking one object out of an array costs as much as listing this many.
const PICKING_COST: usize = 8;

/// Reads a list, or a NumPy array of objects. `None` if a chunk's objects are of several types, or
/// of another. Subclasses count as others, since a name would not give them back.
pub fn to_chunks(values: &Bound<PyAny>) -> PyResult<Option<Vec<ArrayRef>>> {
    let py = values.py();
    let mut chunks = Vec::new();
    for start in (0..values.len()?).step_by(CHUNK) {
        py.check_signals()?;
        let piece =
            values.get_item(PySlice::new(py, start as isize, (start + CHUNK) as isize, 1))?;
        let chunk = match piece.cast::<PyList>() {
            Ok(list) => convert(list),
            Err(_) => convert_array(&piece)?,
        };
        let Some(chunk) = chunk else { return Ok(None) };
        chunks.push(chunk);
    }
    Ok(Some(chunks))
}

/// A frame's column often has few objects in many rows. Their addresses tell, with no look at them.
fn convert_array(array: &Bound<PyAny>) -> PyResult<Option<ArrayRef>> {
    let addresses = array.call_method0("tobytes")?;
    let addresses = bytemuck::pod_collect_to_vec(addresses.cast::<PyBytes>()?.as_bytes());
    let Some(Repeats { rows, keys }) = Repeats::among(&addresses) else {
        return Ok(convert(array.call_method0("tolist")?.cast::<PyList>()?));
    };
    let objects = array.call_method1("take", (rows,))?.call_method0("tolist")?;
    let keys = UInt32Array::from(keys);
    Ok(convert(objects.cast::<PyList>()?)
        .map(|values| Arc::new(DictionaryArray::new(keys, values)) as _))
}

/// Rows whose objects stand for those of all rows.
struct Repeats {
    rows: Vec<usize>,
    /// For each row, the place in `rows` of one with the same object.
    keys: Vec<u32>,
}

impl Repeats {
    /// `None` if too few objects are repeated to gain by it.
    fn among(addresses: &[usize]) -> Option<Self> {
        let mut recent = [(0, 0); RECENT];
        let mut found = Self { rows: Vec::new(), keys: Vec::with_capacity(addresses.len()) };
        for (row, &address) in addresses.iter().enumerate() {
            // Objects are aligned to 16 bytes.
            let (known, key) = &mut recent[((address >> 4) ^ (address >> 16)) % RECENT];
            if *known != address || address == 0 {
                *known = address;
                *key = found.rows.len() as u32;
                found.rows.push(row);
                if found.rows.len() * PICKING_COST > CHUNK {
                    return None;
                }
            }
            found.keys.push(*key);
        }
        Some(found)
    }
}

fn convert(objects: &Bound<PyList>) -> Option<ArrayRef> {
    let len = objects.len();
    let Some(first) = objects.iter().find(|object| !is_missing(object)) else {
        return Some(Arc::new(NullArray::new(len)));
    };
    if first.is_exact_instance_of::<PyString>() {
        let texts = LargeStringBuilder::with_capacity(len, 0);
        fill(objects, texts, LargeStringBuilder::append_null, |texts, object| {
            object.cast_exact::<PyString>().ok()?.to_str().ok().map(|it| texts.append_value(it))
        })
    } else if first.is_exact_instance_of::<PyInt>() {
        fill(
            objects,
            Int64Builder::with_capacity(len),
            Int64Builder::append_null,
            |ints, object| {
                object.cast_exact::<PyInt>().ok()?.extract().ok().map(|it| ints.append_value(it))
            },
        )
    } else {
        let floats = Float64Builder::with_capacity(len);
        fill(objects, floats, Float64Builder::append_null, |floats, object| {
            object.cast_exact::<PyFloat>().ok().map(|it| floats.append_value(it.value()))
        })
    }
}

/// `None` if `append` fails for an object that is not missing.
fn fill<B: ArrayBuilder>(
    objects: &Bound<PyList>,
    mut builder: B,
    append_missing: impl Fn(&mut B),
    append: impl Fn(&mut B, &Bound<PyAny>) -> Option<()>,
) -> Option<ArrayRef> {
    for object in objects {
        if append(&mut builder, &object).is_none() {
            is_missing(&object).then(|| append_missing(&mut builder))?;
        }
    }
    Some(builder.finish())
}

fn is_missing(object: &Bound<PyAny>) -> bool {
    object.is_none() || object.cast_exact::<PyFloat>().is_ok_and(|float| float.value().is_nan())
}
