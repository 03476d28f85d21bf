//! Writing a file so that a failed or interrupted run leaves the old one as it was.

use super::compression::Compression;
use super::drafts::{self, Listing};
use crate::Error;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

const BUFFER: usize = 1 << 16;
/// Linux gives up on a chain of symbolic links at the same length.
const MAX_LINKS: usize = 40;

/// Writes beside `path` through a buffer, and renames the result to `path` once it is whole.
///
/// A file that is replaced passes on its permissions, and its group where that is allowed. The new
/// one is forced to disk first, so that a power cut cannot lose both. A symbolic link is followed.
/// Devices and pipes are written directly, and `-` is standard output. A name that ends in `.gz`,
/// `.zst`, `.bz2` or `.xz` gets that compression.
pub fn write_atomically(
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let fill = |out: &mut dyn Write| match Compression::of_name(path) {
        Some(compression) => compression.pack(out, |out| buffered(out, content)),
        None => buffered(out, content),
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
            take_group(draft.file.as_file(), &existing);
            draft.file.as_file().set_permissions(existing.permissions())?;
        }
        Ok(draft)
    }

    /// Some file systems, such as NFS at a full quota, tell of a failed write only when the file is
    /// flushed or closed.
    fn finish(self) -> io::Result<()> {
        let (file, name) = self.file.into_parts();
        if self.target.exists() {
            file.sync_all().or_else(unless_unsupported)?;
        }
        close(file)?;
        name.persist(self.target).map_err(|failure| failure.error)
    }
}

/// Not every file system can force a file to disk.
fn unless_unsupported(error: io::Error) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, Unsupported};
    if matches!(error.kind(), InvalidInput | Unsupported) { Ok(()) } else { Err(error) }
}

/// Dropping a file would hide the error.
#[cfg(unix)]
fn close(file: File) -> io::Result<()> {
    match nix::unistd::close(file) {
        Err(nix::errno::Errno::EINTR) => Ok(()),
        closed => Ok(closed?),
    }
}

#[cfg(not(unix))]
fn close(file: File) -> io::Result<()> {
    file.sync_all().or_else(unless_unsupported)
}

/// Only a member of the group may give a file to it. Anyone else's file keeps the group that it got.
#[cfg(unix)]
fn take_group(file: &File, existing: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(file, None, Some(existing.gid()));
}

#[cfg(not(unix))]
fn take_group(_file: &File, _existing: &fs::Metadata) {}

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
