//! A column on its way into a hypergraph. Whatever holds the values, they pass through Arrow's arrays.

mod arrow;
mod lists;
mod objects;
mod stream;

use crate::failure::Failure;
use crate::job::Job;
use arrow::{Kind, Shape};
use arrow_array::{Array, ArrayRef, Int64Array};
use minecc_formats::columns;
use minecc_hypergraph::Names;
use parking_lot::Mutex;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyCapsule, PyList};
use std::sync::Arc;

/// A column whose values are numbered. Building a hypergraph empties it.
#[pyclass(frozen, module = "minecc._native")]
pub struct Column {
    values: Mutex<columns::Column>,
    kind: Option<Kind>,
}

#[pymethods]
impl Column {
    /// Reads an Arrow stream of texts or numbers, or of lists of them. For any other, `None`.
    #[staticmethod]
    fn from_arrow(stream: &Bound<PyCapsule>, are_weights: bool) -> PyResult<Option<Self>> {
        let Some(chunks) = stream::read(stream)? else { return Ok(None) };
        Self::of_chunks(stream.py(), chunks, are_weights)
    }

    /// Reads a list or a NumPy array whose objects are all `str`, all `int` or all `float`, or missing. For any
    /// other, `None`.
    #[staticmethod]
    fn from_objects(values: &Bound<PyAny>) -> PyResult<Option<Self>> {
        let Some(chunks) = objects::to_chunks(values)? else { return Ok(None) };
        Self::of_chunks(values.py(), chunks, false)
    }

    /// Reads 64-bit integers, as they lie in memory.
    #[staticmethod]
    fn from_integers(py: Python, integers: PyBackedBytes) -> PyResult<Self> {
        Job::over(integers.len()).run(py, move || {
            let array = Int64Array::from(bytemuck::pod_collect_to_vec::<u8, i64>(&integers));
            let shape = Shape { kind: Some(Kind::Integer), is_list: false };
            Self::new(&[Arc::new(array)], shape, false)
        })
    }

    /// The Python type that makes a value of its name; `None` if all values are missing.
    #[getter]
    fn kind<'py>(&self, py: Python<'py>) -> Option<Bound<'py, pyo3::types::PyType>> {
        self.kind.map(|kind| kind.python_type(py))
    }

    /// Whether the rows have lists.
    #[getter]
    fn is_list(&self) -> bool {
        self.values.lock().ends.is_some()
    }

    /// The number of rows.
    #[getter]
    fn rows(&self) -> usize {
        self.values.lock().rows()
    }

    /// Whether a value is the empty text, which no file could hold as a name.
    #[getter]
    fn has_empty_name(&self) -> bool {
        self.values.lock().names.has_empty_name()
    }

    /// The distinct values' names.
    fn names<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let names = self.values.lock().names.clone();
        PyList::new(py, (0..names.len()).map(|id| names.get(id)))
    }

    /// Replaces what [`Self::names`] gave.
    fn rename(&self, py: Python, names: Vec<String>) -> PyResult<()> {
        let job = Job::over(names.len());
        let names = job.run(py, move || Ok(Names::from_fn(names.len(), |id| &names[id])))?;
        self.values.lock().names = names;
        Ok(())
    }

    /// Cuts the values into a list for each row. `ends` are 64-bit integers, as they lie in memory.
    fn cut(&self, ends: &[u8]) {
        self.values.lock().ends = Some(bytemuck::pod_collect_to_vec(ends));
    }
}

impl Column {
    fn of_chunks(py: Python, chunks: Vec<ArrayRef>, are_weights: bool) -> PyResult<Option<Self>> {
        let Some(shape) = Shape::of_chunks(&chunks) else { return Ok(None) };
        let job = Job::over(chunks.iter().map(|chunk| chunk.len()).sum());
        job.run(py, move || Self::new(&chunks, shape, are_weights).map(Some))
    }

    fn new(chunks: &[ArrayRef], shape: Shape, are_weights: bool) -> Result<Self, Failure> {
        let values = if shape.is_list {
            let lists = lists::flatten(chunks);
            let mut column = arrow::number(&lists.items, are_weights)?;
            column.ends = Some(lists.ends);
            column
        } else {
            arrow::number(chunks, are_weights)?
        };
        let kind = shape.kind.filter(|_| !values.names.is_empty());
        Ok(Self { values: Mutex::new(values), kind })
    }

    pub fn take(&self) -> columns::Column {
        std::mem::take(&mut self.values.lock())
    }
}
