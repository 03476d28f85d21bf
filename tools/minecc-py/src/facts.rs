//! The libraries' facts, as Python's values.

use minecc::Decimal;
use minecc_report::{Facts, Value};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};

/// The tool's summary, and its JSON object.
#[derive(IntoPyObject)]
pub struct Told {
    text: String,
    keys: Plain,
}

impl From<Facts> for Told {
    fn from(facts: Facts) -> Self {
        Self { text: facts.to_text(), keys: Plain(facts.into()) }
    }
}

/// Becomes dicts, lists and scalars. Exact numbers become `decimal.Decimal`.
pub struct Plain(Value);

impl From<Option<Decimal>> for Plain {
    fn from(number: Option<Decimal>) -> Self {
        Self(number.into())
    }
}

impl<'py> IntoPyObject<'py> for Plain {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        match self.0 {
            Value::Null => Ok(py.None().into_bound(py)),
            Value::Flag(flag) => flag.into_bound_py_any(py),
            Value::Count(count) => count.into_bound_py_any(py),
            Value::Exact(number) => {
                py.import("decimal")?.call_method1("Decimal", (number.to_string(),))
            }
            Value::Float(number) => number.into_bound_py_any(py),
            Value::Text(text) => text.into_bound_py_any(py),
            Value::List(items) => Ok(PyList::new(py, items.into_iter().map(Self))?.into_any()),
            Value::Object(keys) => {
                let object = PyDict::new(py);
                keys.into_iter().try_for_each(|(key, value)| object.set_item(key, Self(value)))?;
                Ok(object.into_any())
            }
        }
    }
}
