//! The sizes that a Parquet file claims. The library allocates what they say, and a failed
//! allocation cannot be caught, so they are checked before it sees them.

use super::thrift::{unpacked_size, varint};
use bytes::Bytes;
use parquet::basic::Encoding;
use parquet::column::page::Page;
use parquet::errors::{ParquetError, Result as ParquetResult};
use parquet::file::reader::{ChunkReader, Length};
use parquet::schema::types::ColumnDescriptor;

pub(super) fn damaged(cause: impl std::fmt::Display) -> String {
    format!(
        "the Parquet file is cut off, corrupted or of a kind that is not read ({cause}); write it again, or save it as CSV"
    )
}

/// A page's header claims more bytes than the whole table may have.
#[derive(Debug, thiserror::Error)]
#[error("a page is past the limit")]
pub(super) struct Oversized;

/// The file's bytes, for a reader that takes pages one by one and never peeks. Such a reader asks
/// for a stream at each page's header, and nowhere else.
pub(super) struct CheckedBytes {
    bytes: Bytes,
    limit: usize,
}

impl CheckedBytes {
    pub(super) fn new(bytes: Bytes, limit: usize) -> Self {
        Self { bytes, limit }
    }
}

impl Length for CheckedBytes {
    fn len(&self) -> u64 {
        self.bytes.len() as u64
    }
}

impl ChunkReader for CheckedBytes {
    type T = <Bytes as ChunkReader>::T;

    fn get_read(&self, start: u64) -> ParquetResult<Self::T> {
        let header = self.bytes.get(start as usize..).unwrap_or_default();
        if unpacked_size(header).is_some_and(|size| size > self.limit as u64) {
            return Err(ParquetError::External(Box::new(Oversized)));
        }
        self.bytes.get_read(start)
    }

    fn get_bytes(&self, start: u64, length: usize) -> ParquetResult<Bytes> {
        self.bytes.get_bytes(start, length)
    }
}

/// Refuses a page that counts more values than it holds. Any other fault is the library's to find.
pub(super) fn check_counts(page: &Page, column: &ColumnDescriptor) -> Result<(), String> {
    let values = u64::from(page.num_values());
    let claims_more = match page.encoding() {
        _ if page.is_dictionary_page() => values > 8 * page.buffer().len() as u64 + 1,
        // These start with runs of lengths, each with a count of its own.
        Encoding::DELTA_LENGTH_BYTE_ARRAY => has_longer_run(page, column, 1),
        Encoding::DELTA_BYTE_ARRAY => has_longer_run(page, column, 2),
        _ => false,
    };
    if claims_more { Err(damaged("a page claims more values than it holds")) } else { Ok(()) }
}

/// Whether one of the first `runs` is damaged, or counts more values than its page.
fn has_longer_run(page: &Page, column: &ColumnDescriptor, runs: usize) -> bool {
    let Some(mut rest) = after_levels(page, column) else { return true };
    let most = page.num_values().into();
    (0..runs).any(|_| !rest.is_empty() && skip_deltas(&mut rest, most).is_none())
}

/// A data page's values, which follow its repetition and definition levels.
fn after_levels<'a>(page: &'a Page, column: &ColumnDescriptor) -> Option<&'a [u8]> {
    let mut rest = &page.buffer()[..];
    if let Page::DataPageV2 { def_levels_byte_len, rep_levels_byte_len, .. } = page {
        return rest.get(*def_levels_byte_len as usize + *rep_levels_byte_len as usize..);
    }
    for _ in [column.max_rep_level(), column.max_def_level()].iter().filter(|&&level| level > 0) {
        let (len, levels) = rest.split_first_chunk()?;
        rest = levels.get(u32::from_le_bytes(*len) as usize..)?;
    }
    Some(rest)
}

/// Passes a run in the encoding `DELTA_BINARY_PACKED`, if it has at most `most` values.
fn skip_deltas(rest: &mut &[u8], most: u64) -> Option<()> {
    let block = varint(rest)?;
    let miniblocks = varint(rest).filter(|&miniblocks| miniblocks <= rest.len() as u64 + 256)?;
    let miniblock = block.checked_div(miniblocks).filter(|&values| values > 0)?;
    let count = varint(rest).filter(|&count| count <= most)?;
    let _first = varint(rest)?;
    let mut left = count.saturating_sub(1);
    while left > 0 {
        let _least = varint(rest)?;
        for &bits in rest.split_off(..miniblocks as usize)? {
            if left > 0 {
                rest.split_off(..(miniblock.checked_mul(bits.into())? / 8) as usize)?;
                left = left.saturating_sub(miniblock);
            }
        }
    }
    Some(())
}
