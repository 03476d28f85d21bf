//! Writing a file so that a failed or interrupted run leaves the old one as it was.

use super::drafts::{self, Listing};
use crate::Error;
use flate2::{Compression, write::GzEncoder};
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

const BUFFER: usize = 1 << 16;
/// Linux gives up on a chain of symbolic links at the same length.
const MAX_LINKS: usize = 40;

/// Writes beside `path` through a buffer, and renames the result to `path` once it is whole.
///
/// An existing file keeps its permissions, and a symbolic link is followed. Devices and pipes are
/// written directly, and `-` is standard output. A name that ends in `.gz` gets gzip. The data is
/// not forced to disk, so this guards against a failed run, not against a power cut.
pub fn write_atomically(
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let gzip = crate::format::is_gzip_name(path);
    let fill = |out: &mut dyn Write| {
        if !gzip {
            return buffered(out, content);
        }
        let mut out = GzEncoder::new(out, Compression::new(3));
        buffered(&mut out, content)?;
        out.finish()?.flush()
    };
    if is_stdout(path) {
        let failed = |error| Error::io(Path::new("standard output"), &error);
        return fill(&mut io::stdout().lock()).map_err(failed);
    }
    replace(path, fill).map_err(|error| Error::io(path, &error))
}

pub(super) fn is_stdout(path: &Path) -> bool {
    ["-", "/dev/stdout"].iter().any(|name| path == Path::new(name))
}

fn buffered(
    out: &mut dyn Write,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(BUFFER, out);
    content(&mut out)?;
    out.flush()
}

fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    if is_written_directly(path) {
        return fill(&mut File::options().append(true).open(path)?);
    }
    let mut draft = Draft::beside(path)?;
    fill(draft.file.as_file_mut())?;
    draft.finish()
}

/// Whether `path` is a device, a pipe or an open descriptor. A descriptor's file must keep its
/// place: the process that opened it still writes there.
pub(super) fn is_written_directly(path: &Path) -> bool {
    let is_descriptor =
        ["/dev/fd", "/proc/self/fd", "/dev/stderr"].iter().any(|at| path.starts_with(at));
    is_descriptor || fs::metadata(path).is_ok_and(|found| !found.is_file())
}

/// A temporary file that is to replace its target. Dropping it removes it.
pub(super) struct Draft {
    file: NamedTempFile,
    target: PathBuf,
    /// After `file`, so that the draft is listed until it is gone.
    _listing: Listing,
}

impl Draft {
    pub(super) fn beside(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        if existing.is_some() {
            // A rename would replace even a file that the user may not write.
            File::options().append(true).open(path)?;
        }
        let target = follow_links(path)?;
        let made = tempfile::Builder::new()
            .prefix(".minecc-")
            .suffix(".tmp")
            .make_in(target.parent().unwrap_or(Path::new(".")), drafts::create)?;
        let ((file, listing), name) = made.into_parts();
        let draft = Self { file: NamedTempFile::from_parts(file, name), target, _listing: listing };
        if let Some(existing) = existing {
            draft.file.as_file().set_permissions(existing.permissions())?;
        }
        Ok(draft)
    }

    fn finish(self) -> io::Result<()> {
        self.file.persist(self.target).map(drop).map_err(|failure| failure.error)
    }
}

/// Unlike `canonicalize`, this also follows a link whose target does not exist yet.
pub(super) fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_path_buf();
    for _ in 0..MAX_LINKS {
        let Ok(next) = fs::read_link(&path) else { return Ok(path) };
        path.pop();
        path.push(next);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}
