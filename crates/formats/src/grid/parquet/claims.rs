//! The sizes that a Parquet file claims. The library allocates what they say, and a failed
//! allocation cannot be caught, so they are checked before it sees them.

use super::thrift::{unpacked_size, varint};
use crate::grid::frame::Room;
use bytes::Bytes;
use parquet::basic::Encoding;
use parquet::column::page::Page;
use parquet::errors::{ParquetError, Result as ParquetResult};
use parquet::file::reader::{ChunkReader, FileReader, Length};
use parquet::schema::types::ColumnDescriptor;

pub(super) fn damaged(cause: impl std::fmt::Display) -> String {
    format!(
        "the Parquet file is cut off, corrupted or of a kind that is not read ({cause}); write it again, or save it as CSV"
    )
}

/// The file's bytes. The library asks for a stream at each page's header, which is checked then.
pub(super) struct CheckedBytes {
    bytes: Bytes,
    limit: usize,
}

impl CheckedBytes {
    pub(super) fn new(bytes: Vec<u8>, limit: usize) -> Self {
        Self { bytes: bytes.into(), limit }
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
        /// The footer's length and the mark after it, which are read through a stream too.
        const TAIL: usize = 8;
        let rest = self.bytes.get(start as usize..).unwrap_or_default();
        if rest.len() > TAIL && unpacked_size(rest).is_none_or(|size| size > self.limit as u64) {
            return Err(ParquetError::General("a page claims a size past the limit".into()));
        }
        self.bytes.get_read(start)
    }

    fn get_bytes(&self, start: u64, length: usize) -> ParquetResult<Bytes> {
        self.bytes.get_bytes(start, length)
    }
}

/// Checks that all pages together keep the limit, and that none counts more values than it holds.
pub(super) fn check_pages(reader: &dyn FileReader, limit: usize) -> Result<(), String> {
    let mut bytes = Room(limit);
    let mut values = Room(limit);
    for index in 0..reader.num_row_groups() {
        let group = reader.get_row_group(index).map_err(damaged)?;
        for (index, column) in group.metadata().columns().iter().enumerate() {
            for page in group.get_column_page_reader(index).map_err(damaged)? {
                let page = page.map_err(damaged)?;
                bytes.take(page.buffer().len())?;
                values.take(page.num_values() as usize)?;
                check_counts(&page, column.column_descr())
                    .ok_or_else(|| damaged("a page claims more values than it holds"))?;
            }
        }
    }
    Ok(())
}

fn check_counts(page: &Page, column: &ColumnDescriptor) -> Option<()> {
    let count = u64::from(page.num_values());
    if page.is_dictionary_page() {
        return (count <= page.buffer().len() as u64 + 1).then_some(());
    }
    // These encodings start with runs of lengths, each with a count of its own.
    let runs = match page.encoding() {
        Encoding::DELTA_LENGTH_BYTE_ARRAY => 1,
        Encoding::DELTA_BYTE_ARRAY => 2,
        _ => return Some(()),
    };
    let mut rest = after_levels(page, column)?;
    (0..runs).try_for_each(|_| skip_deltas(&mut rest, count))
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
