//! From a path to bytes: files, pipes and standard input.

use crate::bytes::compression::decompress;
use crate::bytes::limits::{BLOCK, Drain, LineCheck, MAX_LINE};
use crate::{Error, ReadProgress};
use std::fs::File;
use std::io;
use std::path::Path;

pub(crate) fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// The content of a file or of standard input, unpacked if it is compressed.
pub(crate) fn load(path: &Path) -> Result<Vec<u8>, Error> {
    let bytes = load_raw(path, &ReadProgress::default())?;
    let packed = bytes.len();
    decompress(bytes, packed).map_err(|error| Error::io(path, &error))
}

/// The bytes of a file or of standard input, as they are.
pub(crate) fn load_raw(path: &Path, progress: &ReadProgress) -> Result<Vec<u8>, Error> {
    progress.begin("reading", 0);
    let bytes = match is_stdin(path) {
        true => Drain::new(io::stdin().lock(), usize::MAX).finish(progress),
        false => slurp(path, progress),
    };
    bytes.map_err(|error| Error::io(path, &error))
}

fn slurp(path: &Path, progress: &ReadProgress) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let metadata = file.metadata()?;
    if metadata.is_file() && metadata.len() > BLOCK as u64 {
        return read_whole(&file, metadata.len() as usize, progress);
    }
    Drain::new(file, usize::MAX).finish(progress)
}

/// A map would save the copy, but a text file may be edited in place.
fn read_whole(file: &File, len: usize, progress: &ReadProgress) -> io::Result<Vec<u8>> {
    progress.begin("reading", len);
    let mut bytes = bytemuck::try_zeroed_vec(len).map_err(|()| io::ErrorKind::OutOfMemory)?;
    let mut lines = LineCheck::default();
    for start in (0..len).step_by(MAX_LINE) {
        let end = len.min(start + MAX_LINE);
        read_stretch(file, start, &mut bytes[start..end])?;
        lines.check(&bytes[..end])?;
        progress.advance(end - start);
    }
    Ok(bytes)
}

/// Reads on all threads.
#[cfg(unix)]
fn read_stretch(file: &File, start: usize, bytes: &mut [u8]) -> io::Result<()> {
    use rayon::prelude::*;
    use std::os::unix::fs::FileExt;
    let blocks = bytes.par_chunks_mut(BLOCK).enumerate();
    blocks.try_for_each(|(i, block)| file.read_exact_at(block, (start + i * BLOCK) as u64))
}

#[cfg(not(unix))]
fn read_stretch(mut file: &File, _start: usize, bytes: &mut [u8]) -> io::Result<()> {
    io::Read::read_exact(&mut file, bytes)
}
