//! From a path to bytes: files, pipes, standard input and gzip, within limits.

use crate::Error;
use flate2::bufread::MultiGzDecoder;
use rayon::prelude::*;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// The longest line. One edge of ten million nodes with numbers for names takes 80 MB.
pub(crate) const MAX_LINE: usize = 256 << 20;
/// Compressed data may grow this many times. Real data grows 2 to 30 times; deflate can do 1,032.
const MAX_EXPANSION: usize = 200;
/// Whatever its ratio, compressed data may grow to this size.
const FREE_EXPANSION: usize = 64 << 20;
/// Bytes per read: enough to hide the call, few enough to share among threads and to stop early.
const BLOCK: usize = 1 << 20;

pub(crate) fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// The content of a file or of standard input, unpacked if it is gzipped.
pub(crate) fn load(path: &Path) -> Result<Vec<u8>, Error> {
    let bytes = if is_stdin(path) { drain(io::stdin().lock(), usize::MAX) } else { slurp(path) };
    bytes.and_then(gunzip).map_err(|error| Error::io(path, &error))
}

fn slurp(path: &Path) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let metadata = file.metadata()?;
    if metadata.is_file() && metadata.len() > BLOCK as u64 {
        return read_whole(&file, metadata.len() as usize);
    }
    drain(file, usize::MAX)
}

/// Reads on all threads. A map would save the copy, but a text file may be edited in place.
fn read_whole(file: &File, len: usize) -> io::Result<Vec<u8>> {
    let mut bytes = bytemuck::try_zeroed_vec(len).map_err(|()| io::ErrorKind::OutOfMemory)?;
    #[cfg(unix)]
    for (stretch, bytes) in bytes.chunks_mut(MAX_LINE).enumerate() {
        bytes.par_chunks_mut(BLOCK).enumerate().try_for_each(|(i, block)| {
            let offset = stretch * MAX_LINE + i * BLOCK;
            std::os::unix::fs::FileExt::read_exact_at(file, block, offset as u64)
        })?;
        if bytes.len() == MAX_LINE && last_break(bytes).is_none() {
            return Err(endless_line());
        }
    }
    #[cfg(not(unix))]
    (&*file).read_exact(&mut bytes)?;
    Ok(bytes)
}

/// Where a line last ends. A JSON document is often one line, so the end of an object counts too.
fn last_break(bytes: &[u8]) -> Option<usize> {
    memchr::memrchr3(b'\n', b'\r', b'}', bytes)
}

pub(crate) fn endless_line() -> io::Error {
    io::Error::other(format!("a line is longer than the limit of {} MiB", MAX_LINE >> 20))
}

/// Reads a stream to its end, unless it passes `limit` or a line does not end.
fn drain(mut stream: impl Read, limit: usize) -> io::Result<Vec<u8>> {
    let (mut bytes, mut line_start) = (Vec::new(), 0);
    loop {
        let before = bytes.len();
        if stream.by_ref().take(BLOCK as u64).read_to_end(&mut bytes)? == 0 {
            return Ok(bytes);
        }
        line_start = last_break(&bytes[before..]).map_or(line_start, |at| before + at);
        if bytes.len() - line_start > MAX_LINE && !bytes.starts_with(&minecc_hypergraph::ECC_MAGIC)
        {
            return Err(endless_line());
        }
        if bytes.len() > limit {
            return Err(io::Error::other(format!(
                "it unpacks to over {} MiB and over {MAX_EXPANSION} times its size, which is the \
                 limit against decompression bombs; if the data is real, unpack it first",
                FREE_EXPANSION >> 20
            )));
        }
    }
}

/// Reads what a decompressor makes of `packed` bytes, unless it is a bomb.
pub(crate) fn unpack(stream: impl Read, packed: usize) -> io::Result<Vec<u8>> {
    drain(stream, packed.saturating_mul(MAX_EXPANSION).max(FREE_EXPANSION))
}

pub(crate) fn gunzip(bytes: Vec<u8>) -> io::Result<Vec<u8>> {
    if !bytes.starts_with(b"\x1f\x8b") {
        return Ok(bytes);
    }
    unpack(MultiGzDecoder::new(&bytes[..]), bytes.len()).map_err(|error| match error.kind() {
        io::ErrorKind::Other | io::ErrorKind::OutOfMemory => error,
        _ => io::Error::other(format!("the gzip data is cut off or corrupted ({error})")),
    })
}
