//! The limits on a line's length and on unpacking, which hold wherever the bytes come from.

use minecc_hypergraph::ECC_MAGIC;
use std::io::{self, Read};

/// The longest line. One edge of ten million nodes with numbers for names takes 80 MB.
pub(crate) const MAX_LINE: usize = 256 << 20;
/// Compressed data may grow this many times. Real data grows 2 to 30 times; deflate can do 1,032.
const MAX_EXPANSION: usize = 200;
/// Whatever its ratio, compressed data may grow to this size.
const FREE_EXPANSION: usize = 64 << 20;
/// Bytes per read: enough to hide the call, few enough to share among threads and to stop early.
pub(crate) const BLOCK: usize = 1 << 20;

pub(crate) const ZIP_MAGIC: &[u8] = b"PK\x03\x04";
pub(crate) const PARQUET_MAGIC: &[u8] = b"PAR1";

/// The size that `packed` bytes may unpack to.
pub(crate) fn unpacked_limit(packed: usize) -> usize {
    packed.saturating_mul(MAX_EXPANSION).max(FREE_EXPANSION)
}

pub(crate) fn bomb() -> io::Error {
    let cause = format!(
        "it unpacks to over {} MiB and over {MAX_EXPANSION} times its size, which is the limit \
         against decompression bombs; if the data is real, unpack it first, or save it as CSV",
        FREE_EXPANSION >> 20
    );
    io::Error::new(io::ErrorKind::FileTooLarge, cause)
}

/// Checks the lines of a file that arrives piece by piece. The pieces' sizes make no difference.
#[derive(Default)]
pub(crate) struct LineCheck {
    /// The start of a line. All before it is checked.
    line_start: usize,
}

impl LineCheck {
    /// `bytes` is all that has arrived.
    pub(crate) fn check(&mut self, bytes: &[u8]) -> io::Result<()> {
        if bytes.starts_with(&ECC_MAGIC) {
            return Ok(());
        }
        while let Some(window) = bytes.get(self.line_start..=self.line_start + MAX_LINE) {
            // A JSON document is often one line, so the end of an object counts too.
            let end = memchr::memrchr3(b'\n', b'\r', b'}', window).ok_or_else(|| {
                let cause = format!("a line is longer than the limit of {} MiB", MAX_LINE >> 20);
                io::Error::new(io::ErrorKind::FileTooLarge, cause)
            })?;
            self.line_start += end + 1;
        }
        Ok(())
    }
}

/// Reads a stream to its end, unless it passes `limit` or a line does not end.
pub(crate) fn drain(mut stream: impl Read, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut lines = LineCheck::default();
    while stream.by_ref().take(BLOCK as u64).read_to_end(&mut bytes)? > 0 {
        lines.check(&bytes)?;
        if bytes.len() > limit {
            return Err(bomb());
        }
    }
    Ok(bytes)
}

/// Reads what a decompressor makes of `packed` bytes, unless it is a bomb.
pub(crate) fn unpack(stream: impl Read, packed: usize) -> io::Result<Vec<u8>> {
    drain(stream, unpacked_limit(packed))
}
