//! Finding out, before the work is done, whether its results can be written and would harm nothing.

use super::atomic::{Draft, follow_links, is_stdout, is_written_directly};
use crate::Error;
use crate::error::label;
use std::io;
use std::path::{Path, PathBuf};

/// Refuses outputs that cannot be written, or that would replace an input or one another, and a
/// second input from `-`.
///
/// Files are compared by what they are and not by name, so a link, another spelling or a redirected
/// `-` changes nothing. Devices and pipes may be named any number of times. `inputs` should hold all
/// that [`input_files`](crate::input_files) lists. No file is changed.
pub fn check_outputs(inputs: &[PathBuf], outputs: &[&Path]) -> Result<(), Error> {
    if inputs.iter().filter(|input| is_dash(input)).count() > 1 {
        return Err(Error::new(Path::new("-"), None, "only one input can be -"));
    }
    for (place, &output) in outputs.iter().enumerate() {
        check_distinct(output, inputs, &outputs[..place])?;
        check_writable(output)?;
    }
    Ok(())
}

/// A fault of an output, for which `-` is not standard input.
fn fault(output: &Path, cause: impl std::fmt::Display) -> Error {
    let name = if is_dash(output) { Path::new("standard output") } else { output };
    Error::new(name, None, cause)
}

fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

fn check_distinct(output: &Path, inputs: &[PathBuf], earlier: &[&Path]) -> Result<(), Error> {
    if is_dash(output) && earlier.iter().any(|other| is_dash(other)) {
        return Err(fault(output, "only one output can be -"));
    }
    let Some(target) = Identity::of_output(output) else { return Ok(()) };
    let is_target = |identity: Option<Identity>| identity.as_ref() == Some(&target);
    if let Some(input) = inputs.iter().find(|input| is_target(Identity::of_input(input))) {
        return Err(fault(
            output,
            format!("writing this would replace an input, {}", label(input)),
        ));
    }
    if earlier.iter().any(|other| is_target(Identity::of_output(other))) {
        return Err(fault(output, "writing this would replace another output"));
    }
    Ok(())
}

/// Permissions do not tell the whole story, so this makes the draft that a write would make.
fn check_writable(output: &Path) -> Result<(), Error> {
    if is_stdout(output) {
        return Ok(());
    }
    let refusal = |kind, cause: &str| Error { io_kind: Some(kind), ..fault(output, cause) };
    if output.is_dir() || output.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(refusal(io::ErrorKind::IsADirectory, "this is a folder, not a file"));
    }
    // Opening a pipe and closing it again would tell its reader that the output has ended.
    if is_written_directly(output) {
        return Ok(());
    }
    let cannot = |error: io::Error| Error {
        os_error: error.raw_os_error(),
        ..refusal(error.kind(), &format!("it cannot be written: {error}"))
    };
    if !folder_of(&follow_links(output).map_err(cannot)?).is_dir() {
        return Err(refusal(io::ErrorKind::NotFound, "its folder does not exist"));
    }
    // A name that is too long shows here, and not in the draft, which has a name of its own.
    output.try_exists().map_err(cannot)?;
    Draft::beside(output).map(drop).map_err(cannot)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// What all names of one regular file have in common.
#[derive(PartialEq)]
enum Identity {
    #[cfg(unix)]
    Inode { device: u64, number: u64 },
    /// With all links followed.
    Path(PathBuf),
}

impl Identity {
    fn of_input(path: &Path) -> Option<Self> {
        Self::of_existing(if is_dash(path) { Path::new("/dev/stdin") } else { path })
    }

    fn of_output(path: &Path) -> Option<Self> {
        if is_stdout(path) {
            return Self::of_existing(Path::new("/dev/stdout"));
        }
        if path.exists() {
            return Self::of_existing(path);
        }
        let target = follow_links(path).ok()?;
        Some(Self::Path(folder_of(&target).canonicalize().ok()?.join(target.file_name()?)))
    }

    #[cfg(unix)]
    fn of_existing(path: &Path) -> Option<Self> {
        use std::os::unix::fs::MetadataExt;
        let found = path.metadata().ok()?;
        found.is_file().then(|| Self::Inode { device: found.dev(), number: found.ino() })
    }

    #[cfg(not(unix))]
    fn of_existing(path: &Path) -> Option<Self> {
        path.canonicalize().ok().filter(|path| path.is_file()).map(Self::Path)
    }
}
