//! The libraries' errors, as Python's exceptions.

use pyo3::exceptions::{PyMemoryError, PyNotImplementedError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use std::io;

pyo3::import_exception!(minecc._errors, InputError);

/// An exception in the making. It needs no interpreter, so any thread can return it.
pub enum Failure {
    /// The data is at fault.
    Input(String),
    /// An argument is.
    Argument(String),
    /// A file cannot be opened or written.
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
            Failure::System(error) => error.into(),
            Failure::Memory(cause) => PyMemoryError::new_err(cause),
            Failure::Lacking(cause) => PyNotImplementedError::new_err(cause),
            Failure::Internal(cause) => PyRuntimeError::new_err(cause),
        }
    }
}

impl From<minecc_formats::Error> for Failure {
    fn from(error: minecc_formats::Error) -> Self {
        match error.io_kind {
            Some(kind) => Self::System(io::Error::new(kind, error.to_string())),
            None => Self::input(error),
        }
    }
}

impl From<minecc::Error> for Failure {
    fn from(error: minecc::Error) -> Self {
        match error {
            minecc::Error::TooLarge(cause) => Self::Memory(cause),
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
