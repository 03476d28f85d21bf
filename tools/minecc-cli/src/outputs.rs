//! Writing a command's files, so that trouble with one does not lose the others.

use crate::console::{is_stdout, tell};
use crate::input::Input;
use crate::process::cleanup;
use crate::progress::Spinner;
use minecc::Hypergraph;
use minecc_formats::{Content, Error, Format, check_output_name};
use std::path::{Path, PathBuf};

/// The warnings about a file that was written, or why it was not.
type Written = Result<Vec<String>, Error>;

/// Refuses a name that promises what will not be written, among the files that the user asked for.
pub fn check_names<const N: usize>(
    content: Content,
    paths: [Option<&PathBuf>; N],
) -> Result<(), Error> {
    paths.into_iter().flatten().try_for_each(|path| check_output_name(path, content))
}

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

    /// Adds an HTML page about `input`, if the user asked for it. `page` is given its title.
    pub fn add_page(
        &mut self,
        path: Option<&'a Path>,
        input: &'a Input,
        page: impl FnOnce(&str) -> String + 'a,
    ) {
        self.add(path, |path| {
            let page = page(&input.path.file_name().unwrap_or_default().to_string_lossy());
            minecc_formats::write_atomically(path, |out| out.write_all(page.as_bytes()))
        });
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
        cleanup::stand_back_if_ending();
        results.iter().flatten().flatten().for_each(|warning| tell(warning));
        let mut errors: Vec<Error> = results.into_iter().filter_map(Result::err).collect();
        errors.retain(|error| !error.is_broken_pipe());
        let Some(last) = errors.pop() else { return Ok(()) };
        errors.iter().for_each(|error| tell(&format!("error: {error}")));
        Err(last.into())
    }
}
