//! The libraries' errors, as Python's exceptions.

use pyo3::exceptions::{
    PyMemoryError, PyNotImplementedError, PyOSError, PyRuntimeError, PyValueError,
};
use pyo3::prelude::*;
use std::io;

pyo3::import_exception!(minecc._errors, InputError);
pyo3::import_exception!(minecc._errors, InfeasibleError);

/// An exception in the making. It needs no interpreter, so any thread can return it.
pub enum Failure {
    /// The data is at fault.
    Input(String),
    /// An argument is.
    Argument(String),
    /// No coloring keeps the limit.
    Infeasible(String),
    /// A file cannot be opened or written.
    File(minecc_formats::Error),
    /// The system refuses something else.
    System(io::Error),
    /// The problem is too large for the algorithm or the memory.
    Memory(String),
    /// This build lacks the algorithm.
    Lacking(String),
    /// Nothing that the caller gave is at fault.
    Internal(String),
}

impl Failure {
    pub fn input(cause: impl ToString) -> Self {
        Self::Input(cause.to_string())
    }

    pub fn argument(cause: impl ToString) -> Self {
        Self::Argument(cause.to_string())
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Input(cause) => InputError::new_err(cause),
            Failure::Argument(cause) => PyValueError::new_err(cause),
            Failure::Infeasible(cause) => InfeasibleError::new_err(cause),
            Failure::File(error) => {
                Python::attach(|py| os_error(py, error).unwrap_or_else(|it| it))
            }
            Failure::System(error) => error.into(),
            Failure::Memory(cause) => PyMemoryError::new_err(cause),
            Failure::Lacking(cause) => PyNotImplementedError::new_err(cause),
            Failure::Internal(cause) => PyRuntimeError::new_err(cause),
        }
    }
}

/// An `OSError` with `errno` and `filename`. Python chooses its subclass by the number.
fn os_error(py: Python, error: minecc_formats::Error) -> PyResult<PyErr> {
    let name = match error.io_kind {
        Some(io::ErrorKind::NotFound) => "ENOENT",
        Some(io::ErrorKind::IsADirectory) => "EISDIR",
        Some(io::ErrorKind::PermissionDenied) => "EACCES",
        Some(io::ErrorKind::BrokenPipe) => "EPIPE",
        Some(io::ErrorKind::OutOfMemory) => return Ok(PyMemoryError::new_err(error.to_string())),
        _ => "EIO",
    };
    let number: i32 = match error.os_error.filter(|_| cfg!(unix)) {
        Some(number) => number,
        None => py.import("errno")?.getattr(name)?.extract()?,
    };
    let cause = error.cause.replace(&format!(" (os error {number})"), "");
    let made = py.get_type::<PyOSError>().call1((number, cause, error.file.into_os_string()))?;
    Ok(PyErr::from_value(made))
}

impl From<minecc_formats::Error> for Failure {
    fn from(error: minecc_formats::Error) -> Self {
        match error.io_kind {
            Some(_) => Self::File(error),
            None => Self::input(error),
        }
    }
}

impl From<minecc::Error> for Failure {
    fn from(error: minecc::Error) -> Self {
        match error {
            minecc::Error::TooLarge(cause) => Self::Memory(cause),
            minecc::Error::Infeasible(cause) => Self::Infeasible(cause),
            minecc::Error::Failed(cause) => Self::Internal(cause),
            other => Self::argument(other),
        }
    }
}

impl From<minecc_check::Error> for Failure {
    fn from(error: minecc_check::Error) -> Self {
        Self::input(error)
    }
}

impl From<minecc_hypergraph::BuildError> for Failure {
    fn from(error: minecc_hypergraph::BuildError) -> Self {
        Self::input(error)
    }
}
