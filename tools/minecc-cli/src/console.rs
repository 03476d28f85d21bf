//! Standard output and standard error.

use anyhow::{Context, ensure};
use minecc_report::Facts;
use std::io::{self, Write};
use std::path::Path;

/// Writes to standard output. A closed pipe is no failure, and leaves the exit status alone.
pub fn print(text: &str) -> anyhow::Result<()> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result.context("standard output"),
    }
}

/// Writes a line to standard error. If that is closed, there is no one left to tell.
pub fn tell(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}

pub fn is_stdout(path: &Path) -> bool {
    ["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"].iter().any(|name| path == Path::new(name))
}

/// Where and how a command sums up its result.
#[derive(Clone, Copy)]
pub enum Summary {
    Lines,
    Json,
    /// One of the command's files has standard output to itself.
    LinesOnStderr,
}

impl Summary {
    pub fn choose(json: bool, outputs: &[&Path]) -> anyhow::Result<Self> {
        if let Some(path) = outputs.iter().find(|path| is_stdout(path)) {
            ensure!(
                !json,
                "--json and a file named {} cannot share standard output",
                path.display()
            );
            return Ok(Self::LinesOnStderr);
        }
        Ok(if json { Self::Json } else { Self::Lines })
    }

    pub fn show(self, facts: Facts) -> anyhow::Result<()> {
        match self {
            Self::Lines => print(&facts.to_text()),
            Self::Json => print(&crate::json::render(facts)),
            Self::LinesOnStderr => {
                tell(facts.to_text().trim_end());
                Ok(())
            }
        }
    }
}
