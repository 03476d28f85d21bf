//! From the pages of a column in one row group to tokens, on all threads.
//!
//! The library does all decoding. It would give each value of a dictionary anew, so it is handed a
//! dictionary of the numbers 0, 1, 2 and so on, and gives the keys. A name is then hashed only once
//! in a piece.

use super::claims::damaged;
use super::values::{Speller, Value};
use crate::bytes::guard::guarded;
use crate::bytes::limits::Room;
use crate::columns::dictionary::Dictionary as Names;
use crate::columns::tokens::{MISSING, Tokens};
use minecc_parallel::map_tasks;
use parquet::basic::{Encoding, Type as Physical};
use parquet::column::page::{Page, PageMetadata, PageReader};
use parquet::column::reader::{ColumnReader, ColumnReaderImpl, get_column_reader};
use parquet::data_type::{DataType, Int32Type};
use parquet::errors::Result as ParquetResult;
use parquet::schema::types::{ColumnDescPtr, ColumnDescriptor, Type};
use std::sync::Arc;

/// Rows that are decoded at a time.
const BATCH: usize = 1024;
/// A piece has pages until it has this many values.
const PIECE: usize = 1 << 14;

/// Consecutive values of a column.
#[derive(Default)]
pub(super) struct Decoded {
    pub(super) tokens: Tokens,
    /// Where each row starts among the tokens, if rows have lists. A row may span pieces.
    pub(super) row_starts: Vec<u64>,
    pub(super) null_items: usize,
    pub(super) has_lists: bool,
}

impl Decoded {
    pub(super) fn rows(&self) -> usize {
        if self.has_lists { self.row_starts.len() } else { self.tokens.list.len() }
    }
}

/// `item_level` is the definition level from which a list has an item.
pub(super) fn decode(
    column: ColumnDescPtr,
    item_level: i16,
    mut pages: Vec<Page>,
    names: &Names,
    room: &Room,
) -> Result<Vec<Decoded>, String> {
    let first = pages.first().is_some_and(Page::is_dictionary_page).then(|| pages.remove(0));
    let dictionary = first.map(|page| Dictionary::read(&column, &page, room));
    let dictionary = dictionary.transpose()?.unwrap_or_default();
    // Each piece goes through the dictionary again, so it should have more values than that.
    let pieces = map_tasks(cut(pages, PIECE.max(4 * dictionary.len())), |pages| {
        let has_lists = column.max_rep_level() > 0;
        let out = Decoded { has_lists, ..Decoded::default() };
        let mut reader = Reader { column: &column, item_level, room, out };
        guarded(|| match has_keys(&pages[0]) {
            true => reader.read_keys(&dictionary, pages),
            false => reader.read_values(pages, &mut |value, tokens| value.push_to(tokens)),
        })
        .map_err(damaged)??;
        reader.out.tokens.seal(names);
        Ok(reader.out)
    });
    pieces.into_iter().collect()
}

fn has_keys(page: &Page) -> bool {
    matches!(page.encoding(), Encoding::RLE_DICTIONARY | Encoding::PLAIN_DICTIONARY)
}

/// Runs of pages that all have keys, or all values. A writer changes over when its dictionary is full.
fn cut(pages: Vec<Page>, enough: usize) -> Vec<Vec<Page>> {
    let mut pieces: Vec<Vec<Page>> = Vec::new();
    let mut values = 0;
    for page in pages {
        if values >= enough || pieces.last().is_none_or(|run| has_keys(&run[0]) != has_keys(&page))
        {
            pieces.push(Vec::new());
            values = 0;
        }
        values += page.num_values() as usize;
        pieces.last_mut().expect("there is a piece").push(page);
    }
    pieces
}

/// The names of a dictionary's values, end to end.
#[derive(Default)]
struct Dictionary {
    text: String,
    entries: Vec<Entry>,
}

enum Entry {
    Missing,
    Integer(i128),
    Text(std::ops::Range<usize>),
}

impl Dictionary {
    /// Its page is like one of plain values with no nulls.
    fn read(column: &ColumnDescriptor, page: &Page, room: &Room) -> Result<Self, String> {
        let plain = Page::DataPage {
            buf: page.buffer().clone(),
            num_values: page.num_values(),
            encoding: Encoding::PLAIN,
            def_level_encoding: Encoding::RLE,
            rep_level_encoding: Encoding::RLE,
            statistics: None,
        };
        let column =
            Arc::new(ColumnDescriptor::new(column.self_type_ptr(), 0, 0, column.path().clone()));
        let mut reader = Reader { column: &column, item_level: 0, room, out: Decoded::default() };
        let mut dictionary = Self::default();
        let read = || reader.read_values(vec![plain], &mut |value, _| dictionary.push(value));
        guarded(read).map_err(damaged)??;
        Ok(dictionary)
    }

    fn len(&self) -> usize {
        self.entries.len()
    }

    fn push(&mut self, value: Value) {
        let start = self.text.len();
        self.entries.push(match value {
            Value::Missing => Entry::Missing,
            Value::Integer(number) => Entry::Integer(number),
            Value::Text(text) => {
                self.text.push_str(&text);
                Entry::Text(start..self.text.len())
            }
        });
    }

    fn value(&self, key: usize) -> Value<'_> {
        match self.entries[key] {
            Entry::Missing => Value::Missing,
            Entry::Integer(number) => Value::Integer(number),
            Entry::Text(ref span) => Value::Text(self.text[span.clone()].into()),
        }
    }
}

struct Reader<'a> {
    column: &'a ColumnDescPtr,
    item_level: i16,
    room: &'a Room,
    out: Decoded,
}

impl Reader<'_> {
    fn read_keys(&mut self, dictionary: &Dictionary, mut pages: Vec<Page>) -> Result<(), String> {
        let keys: Vec<i32> = (0..dictionary.len() as i32).collect();
        let numbers = Page::DictionaryPage {
            buf: bytemuck::cast_slice(&keys).to_vec().into(),
            num_values: keys.len() as u32,
            encoding: Encoding::PLAIN,
            is_sorted: false,
        };
        pages.insert(0, numbers);
        let column = ColumnDescriptor::new(
            Arc::new(
                Type::primitive_type_builder("key", Physical::INT32).build().map_err(damaged)?,
            ),
            self.column.max_def_level(),
            self.column.max_rep_level(),
            self.column.path().clone(),
        );
        let reader = ColumnReaderImpl::<Int32Type>::new(Arc::new(column), Pages::boxed(pages));
        // For each key that has been met, its token and the length of its name.
        let mut known = vec![(MISSING, 0u32); keys.len()];
        self.fill(reader, |&key, tokens| {
            let (token, len) = &mut known[key as usize];
            if *token == MISSING {
                let value = dictionary.value(key as usize);
                *len = value.len() as u32;
                value.push_to(tokens);
                *token = tokens.list[tokens.list.len() - 1];
            } else {
                tokens.list.push(*token);
            }
            *len as usize
        })
    }

    fn read_values(
        &mut self,
        pages: Vec<Page>,
        take: &mut dyn FnMut(Value, &mut Tokens),
    ) -> Result<(), String> {
        use ColumnReader::*;
        let speller = Speller::new(self.column);
        let mut push = |value: Value, tokens: &mut Tokens| {
            let len = value.len();
            take(value, tokens);
            len
        };
        match get_column_reader(self.column.clone(), Pages::boxed(pages)) {
            BoolColumnReader(it) => self.fill(it, |&own, to| push(Value::of_truth(own), to)),
            Int32ColumnReader(it) => self.fill(it, |&own, to| push(speller.int32(own), to)),
            Int64ColumnReader(it) => self.fill(it, |&own, to| push(speller.int64(own), to)),
            Int96ColumnReader(it) => self.fill(it, |own, to| push(Value::of_int96(own), to)),
            FloatColumnReader(it) => self.fill(it, |&own, to| push(Value::of_float(own), to)),
            DoubleColumnReader(it) => self.fill(it, |&own, to| push(Value::of_float(own), to)),
            ByteArrayColumnReader(it) => {
                self.fill(it, |own, to| push(speller.bytes(own.data()), to))
            }
            FixedLenByteArrayColumnReader(it) => {
                self.fill(it, |own, to| push(speller.bytes(own.data()), to))
            }
        }
    }

    /// `push` appends a value's token, and gives the length of its name.
    fn fill<T: DataType>(
        &mut self,
        mut reader: ColumnReaderImpl<T>,
        mut push: impl FnMut(&T::T, &mut Tokens) -> usize,
    ) -> Result<(), String> {
        let full = self.column.max_def_level();
        let mut definitions = Vec::new();
        let mut repetitions = Vec::new();
        let mut values = Vec::new();
        loop {
            definitions.clear();
            repetitions.clear();
            values.clear();
            let (_, _, levels) = reader
                .read_records(BATCH, Some(&mut definitions), Some(&mut repetitions), &mut values)
                .map_err(damaged)?;
            if levels == 0 {
                return Ok(());
            }
            let mut bytes = 0;
            let mut values = values.iter();
            for at in 0..levels {
                let definition = definitions.get(at).copied().unwrap_or(full);
                if repetitions.get(at) == Some(&0) {
                    self.out.row_starts.push(self.out.tokens.list.len() as u64);
                }
                match (definition == full).then(|| values.next()).flatten() {
                    Some(value) => bytes += push(value, &mut self.out.tokens),
                    None => self.out.tokens.list.push(MISSING),
                }
                if self.out.has_lists && self.out.tokens.list.last() == Some(&MISSING) {
                    self.leave_out(definition);
                }
            }
            self.room.take_cells(0, bytes)?;
        }
    }

    /// Takes back a missing value that is no cell: a null or NaN in a list, or an empty list.
    fn leave_out(&mut self, definition: i16) {
        self.out.null_items += usize::from(definition >= self.item_level);
        if definition >= self.item_level - 1 {
            self.out.tokens.list.pop();
        }
    }
}

/// Pages that are unpacked and checked, for the library to decode.
struct Pages(std::vec::IntoIter<Page>);

impl Pages {
    fn boxed(pages: Vec<Page>) -> Box<Self> {
        Box::new(Self(pages.into_iter()))
    }
}

impl Iterator for Pages {
    type Item = ParquetResult<Page>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(Ok)
    }
}

impl PageReader for Pages {
    fn get_next_page(&mut self) -> ParquetResult<Option<Page>> {
        Ok(self.0.next())
    }

    fn peek_next_page(&mut self) -> ParquetResult<Option<PageMetadata>> {
        Ok(self.0.as_slice().first().map(|page| PageMetadata {
            num_rows: None,
            num_levels: Some(page.num_values() as usize),
            is_dict: page.is_dictionary_page(),
        }))
    }

    fn skip_next_page(&mut self) -> ParquetResult<()> {
        self.0.next();
        Ok(())
    }
}
