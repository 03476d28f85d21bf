//! What the package takes from the tool: the command itself, and its rules for files.

use crate::failure::Failure;
use crate::keywords::with_flags;
use minecc_formats::{Content, ReadOptions, check_output_name};
use pyo3::prelude::*;
use std::ffi::OsString;
use std::io::Write;
use std::path::{Path, PathBuf};

/// Runs the `minecc` command, and gives its exit status. `launcher` starts the command again.
#[pyfunction]
pub fn main(py: Python, arguments: Vec<OsString>, launcher: Vec<OsString>) -> u8 {
    py.detach(|| {
        let status = with_flags(|| minecc_cli::run(arguments, launcher));
        // The interpreter ends the process, and knows nothing of this buffer.
        let _ = std::io::stdout().flush();
        status
    })
}

/// Refuses an output that cannot be written, or that would replace an input or another output.
#[pyfunction]
pub fn check_outputs(inputs: Vec<PathBuf>, outputs: Vec<PathBuf>) -> Result<(), Failure> {
    let outputs: Vec<&Path> = outputs.iter().map(PathBuf::as_path).collect();
    Ok(minecc_formats::check_outputs(&inputs, &outputs)?)
}

/// Refuses the names of outputs that promise a form which will not be written.
#[pyfunction]
pub fn check_names(
    colorings: Vec<PathBuf>,
    tables: Vec<PathBuf>,
    texts: Vec<PathBuf>,
) -> Result<(), Failure> {
    let kinds = [(colorings, Content::Coloring), (tables, Content::Table), (texts, Content::Text)];
    for (paths, content) in kinds {
        paths
            .iter()
            .try_for_each(|path| check_output_name(path, content))
            .map_err(Failure::argument)?;
    }
    Ok(())
}

/// Writes a file, which appears only once it is whole.
#[pyfunction]
pub fn write_text(py: Python, path: PathBuf, text: &str) -> Result<(), Failure> {
    check_output_name(&path, Content::Text).map_err(Failure::argument)?;
    Ok(py
        .detach(|| minecc_formats::write_atomically(&path, |out| out.write_all(text.as_bytes())))?)
}

/// What the tool's flags for reading mean.
pub fn read_options(flags: Vec<OsString>) -> Result<ReadOptions, Failure> {
    let mut options = minecc_cli::read_options(flags).map_err(Failure::Argument)?;
    // A notebook outlives the state of its files.
    options.copy_ecc = true;
    Ok(options)
}
