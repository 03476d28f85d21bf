//! Printing, and guarding the files that a command is about to write.

use anyhow::{bail, ensure};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub fn print(text: &str) -> anyhow::Result<()> {
    let mut out = io::stdout().lock();
    Ok(out.write_all(text.as_bytes()).and_then(|()| out.flush())?)
}

/// Writes a line to standard error. If that is closed, there is no one left to tell.
pub fn tell(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}

pub fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
        || error.downcast_ref::<minecc_formats::Error>().is_some_and(|error| error.is_broken_pipe())
}

pub fn is_stdout(path: &Path) -> bool {
    path == Path::new("-")
}

/// Refuses, before the work is done, outputs that have no folder or would replace an input or one
/// another.
pub fn check_targets(
    inputs: &[Option<&PathBuf>],
    outputs: &[Option<&PathBuf>],
) -> anyhow::Result<()> {
    let mut taken: Vec<PathBuf> =
        inputs.iter().flatten().filter_map(|path| path.canonicalize().ok()).collect();
    for path in outputs.iter().flatten() {
        let absolute = std::path::absolute(path)?;
        let Ok(folder) = absolute.parent().unwrap_or(&absolute).canonicalize() else {
            bail!("{}: its folder does not exist", path.display());
        };
        ensure!(!path.is_dir(), "{}: this is a folder, not a file", path.display());
        let target = path
            .canonicalize()
            .unwrap_or_else(|_| folder.join(path.file_name().unwrap_or_default()));
        let is_device = path.exists() && !path.is_file();
        ensure!(
            is_device || !taken.contains(&target),
            "{}: writing this would replace an input or another output",
            path.display()
        );
        taken.push(target);
    }
    Ok(())
}
