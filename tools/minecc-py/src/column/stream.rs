//! Arrow's C stream interface, by which pandas, Polars and PyArrow lend their columns with no copy.
#![allow(unsafe_code)]

use super::arrow::Shape;
use crate::failure::Failure;
use arrow_array::ffi_stream::{ArrayStreamReader, FFI_ArrowArrayStream};
use arrow_array::{ArrayReader, ArrayRef};
use arrow_schema::{DataType, Field};
use pyo3::prelude::*;
use pyo3::types::PyCapsule;

/// Takes the stream out of its capsule, and gives its chunks. `None`, with nothing read, if its
/// type is none whose values their names give back.
pub fn read(capsule: &Bound<PyCapsule>) -> PyResult<Option<Vec<ArrayRef>>> {
    let stream = capsule.pointer_checked(Some(c"arrow_array_stream"))?;
    // SAFETY: by Arrow's PyCapsule interface, a capsule of this name points to a valid stream. The
    // call moves it out and leaves a released one, which the capsule's destructor passes over.
    let reader =
        unsafe { ArrayStreamReader::from_raw(stream.cast::<FFI_ArrowArrayStream>().as_ptr()) };
    let Ok(reader) = reader else { return Ok(None) };
    if is_extension(reader.field()) || Shape::of_type(reader.field().data_type()).is_none() {
        return Ok(None);
    }
    let failure = |error| Failure::input(format!("the Arrow stream failed: {error}"));
    Ok(Some(reader.collect::<Result<_, _>>().map_err(failure)?))
}

/// An extension, such as a pandas period, is stored as plain values that mean something else.
fn is_extension(field: &Field) -> bool {
    use DataType::{FixedSizeList, LargeList, List};
    field.extension_type_name().is_some()
        || matches!(field.data_type(), List(item) | LargeList(item) | FixedSizeList(item, _) if is_extension(item))
}
