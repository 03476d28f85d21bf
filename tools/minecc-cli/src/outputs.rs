//! Writing a command's files, so that trouble with one does not lose the others.

use crate::console::{is_stdout, tell};
use crate::progress::Spinner;
use anyhow::{bail, ensure};
use minecc::Hypergraph;
use minecc_formats::{Error, Format};
use std::path::{Path, PathBuf};

/// The warnings about a file that was written, or why it was not.
type Written = Result<Vec<String>, Error>;

/// The files that a command has yet to write.
#[derive(Default)]
pub struct Outputs<'a>(Vec<Output<'a>>);

struct Output<'a> {
    path: &'a Path,
    write: Box<dyn FnOnce(&Path) -> Written + 'a>,
}

impl<'a> Outputs<'a> {
    /// Adds a file, if the user asked for it.
    pub fn add(
        &mut self,
        path: Option<&'a Path>,
        write: impl FnOnce(&Path) -> Result<(), Error> + 'a,
    ) {
        if let Some(path) = path {
            self.0.push(Output { path, write: Box::new(|path| write(path).map(|()| Vec::new())) });
        }
    }

    pub fn add_hypergraph(&mut self, path: &'a Path, hypergraph: &'a Hypergraph, format: Format) {
        let write = move |path: &Path| minecc_formats::write(hypergraph, path, Some(format));
        self.0.push(Output { path, write: Box::new(write) });
    }

    /// Tries every file, and fails if any did. A closed pipe is no failure: its reader has all
    /// that it wants.
    pub fn write(mut self) -> anyhow::Result<()> {
        // A reader such as a pager can hold up standard output for ever, so that comes last.
        self.0.sort_by_key(|output| is_stdout(output.path));
        let results: Vec<Written> = Spinner::during("writing", || {
            self.0.into_iter().map(|output| (output.write)(output.path)).collect()
        });
        results.iter().flatten().flatten().for_each(|warning| tell(warning));
        let mut errors: Vec<Error> = results.into_iter().filter_map(Result::err).collect();
        errors.retain(|error| !error.is_broken_pipe());
        let Some(last) = errors.pop() else { return Ok(()) };
        errors.iter().for_each(|error| tell(&format!("error: {error}")));
        Err(last.into())
    }
}

/// Refuses, before the work is done, outputs that have no folder or would replace an input or one
/// another.
pub fn check_outputs(inputs: &[PathBuf], outputs: &[&Path]) -> anyhow::Result<()> {
    let mut taken: Vec<PathBuf> =
        inputs.iter().filter_map(|path| path.canonicalize().ok()).collect();
    for path in outputs.iter() {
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
