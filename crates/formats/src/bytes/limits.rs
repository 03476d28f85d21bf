//! The limits on a line's length and on unpacking, which hold wherever the bytes come from.

use crate::ReadProgress;
use minecc_hypergraph::ECC_MAGIC;
use std::io::{self, Read};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The longest line. One edge of ten million nodes with numbers for names takes 80 MB.
pub(crate) const MAX_LINE: usize = 256 << 20;
/// Compressed data may grow this many times. Real data grows 2 to 30 times; deflate can do 1,032.
const MAX_EXPANSION: usize = 200;
/// A table of typed cells may grow this many times. A column that repeats one value takes no room in
/// Parquet, and a sparse one-hot table grows about a thousand times.
const MAX_TABLE_EXPANSION: usize = 20_000;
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
    io::Error::new(io::ErrorKind::FileTooLarge, past_limit(MAX_EXPANSION))
}

fn past_limit(times: usize) -> String {
    format!(
        "it unpacks to over {} MiB and over {times} times its size, which is the limit against \
         decompression bombs; if the data is real, unpack it first, or save it as CSV",
        FREE_EXPANSION >> 20
    )
}

/// The bytes that the cells of a Parquet table or a sheet may still take, shared by all threads.
pub(crate) struct Room(AtomicUsize);

impl Room {
    pub(crate) fn for_table(packed: usize) -> Self {
        Self(packed.saturating_mul(MAX_TABLE_EXPANSION).max(FREE_EXPANSION).into())
    }

    pub(crate) fn left(&self) -> usize {
        self.0.load(Relaxed)
    }

    pub(crate) fn refusal() -> String {
        past_limit(MAX_TABLE_EXPANSION)
    }

    /// Makes room for some cells, and for some bytes of their texts.
    pub(crate) fn take_cells(&self, cells: usize, bytes: usize) -> Result<(), String> {
        const BYTES_A_CELL: usize = 8;
        let take = |left: usize| left.checked_sub(cells * BYTES_A_CELL + bytes);
        self.0.fetch_update(Relaxed, Relaxed, take).map(drop).map_err(|_| Self::refusal())
    }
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

/// Reads a stream block by block, unless it passes a limit or a line does not end.
pub(crate) struct Drain<R> {
    stream: R,
    limit: usize,
    lines: LineCheck,
    /// All that has arrived.
    pub(crate) bytes: Vec<u8>,
}

impl<R: Read> Drain<R> {
    pub(crate) fn new(stream: R, limit: usize) -> Self {
        Self { stream, limit, lines: LineCheck::default(), bytes: Vec::new() }
    }

    /// Reads a block, and gives its length, which is 0 at the end.
    pub(crate) fn step(&mut self) -> io::Result<usize> {
        let len = self.stream.by_ref().take(BLOCK as u64).read_to_end(&mut self.bytes)?;
        self.lines.check(&self.bytes)?;
        if self.bytes.len() > self.limit { Err(bomb()) } else { Ok(len) }
    }

    pub(crate) fn finish(mut self, progress: &ReadProgress) -> io::Result<Vec<u8>> {
        while let len @ 1.. = self.step()? {
            progress.advance(len);
        }
        Ok(self.bytes)
    }
}

/// Reads what a decompressor makes of `packed` bytes, unless it is a bomb.
pub(crate) fn unpack(stream: impl Read, packed: usize) -> io::Result<Vec<u8>> {
    Drain::new(stream, unpacked_limit(packed)).finish(&ReadProgress::default())
}
