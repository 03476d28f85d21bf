//! A Parquet file, as a frame. A field of a struct is the column `outer.inner`.

mod claims;
mod thrift;
mod values;

use super::frame::{Column, Frame, Room};
use crate::Error;
use crate::bytes::guard::guarded;
use crate::bytes::limits::unpacked_limit;
use crate::syntax::json::push_string;
use claims::{CheckedBytes, damaged};
use parquet::basic::Repetition;
use parquet::column::reader::{ColumnReader, ColumnReaderImpl};
use parquet::data_type::DataType;
use parquet::file::reader::{FileReader, SerializedFileReader};
use parquet::schema::types::{ColumnDescriptor, SchemaDescriptor};
use std::path::Path;
use values::Speller;

/// Rows that are decoded at a time.
const BATCH: usize = 4096;

pub(crate) fn read(file: &Path, bytes: Vec<u8>) -> Result<Frame, Error> {
    guarded(|| read_frame(file, bytes))
        .unwrap_or_else(|cause| Err(damaged(cause)))
        .map_err(|cause| Error::new(file, None, cause))
}

fn read_frame(file: &Path, bytes: Vec<u8>) -> Result<Frame, String> {
    thrift::check_schema(&bytes)
        .ok_or_else(|| damaged("its footer is missing, encrypted or nested too deep"))?;
    let limit = unpacked_limit(bytes.len());
    let reader = SerializedFileReader::new(CheckedBytes::new(bytes, limit)).map_err(damaged)?;
    claims::check_pages(&reader, limit)?;
    let schema = reader.metadata().file_metadata().schema_descr();
    let leaves: Vec<Leaf> =
        (0..schema.num_columns()).map(|index| Leaf::new(schema, index)).collect();
    let mut frame = Frame::new(file);
    frame.columns.resize_with(leaves.len(), Column::default);
    let mut room = Room(limit);
    let mut height = 0;
    for index in 0..reader.num_row_groups() {
        let group = reader.get_row_group(index).map_err(damaged)?;
        height += i128::from(group.metadata().num_rows());
        for (index, (leaf, column)) in leaves.iter().zip(&mut frame.columns).enumerate() {
            leaf.read(group.get_column_reader(index).map_err(damaged)?, column, &mut room)?;
            if column.len() as i128 != height {
                return Err(damaged("its columns differ in length"));
            }
        }
    }
    frame.names = Some(leaves.into_iter().map(|leaf| leaf.name).collect());
    Ok(frame)
}

/// A column of values, or of lists of them.
struct Leaf<'a> {
    name: String,
    descriptor: &'a ColumnDescriptor,
    /// The definition level from which a list has an item, null or not.
    item_level: i16,
}

impl<'a> Leaf<'a> {
    fn new(schema: &'a SchemaDescriptor, index: usize) -> Self {
        let descriptor = &*schema.columns()[index];
        let mut names = Vec::new();
        let mut field = schema.root_schema();
        let mut level = 0;
        let mut item_level = 0;
        for part in descriptor.path().parts() {
            let Some(child) = field.get_fields().iter().find(|child| child.name() == part) else {
                break;
            };
            field = child;
            let repetition = field.get_basic_info().repetition();
            level += i16::from(repetition != Repetition::REQUIRED);
            if repetition == Repetition::REPEATED {
                item_level = level;
            }
            // Writers wrap a list's items in two groups, whose names say nothing.
            if names.is_empty() || !["list", "element", "item", "array", "bag"].contains(&&part[..])
            {
                names.push(&part[..]);
            }
        }
        Self { name: names.join("."), descriptor, item_level }
    }

    fn read(
        &self,
        reader: ColumnReader,
        column: &mut Column,
        room: &mut Room,
    ) -> Result<(), String> {
        use ColumnReader::*;
        let speller = Speller::new(self.descriptor);
        let mut cells = Cells { leaf: self, column, room, list: String::new() };
        match reader {
            BoolColumnReader(reader) => cells.fill(reader, |value| Some(value.to_string())),
            Int32ColumnReader(reader) => cells.fill(reader, |&value| Some(speller.int32(value))),
            Int64ColumnReader(reader) => cells.fill(reader, |&value| Some(speller.int64(value))),
            Int96ColumnReader(reader) => cells.fill(reader, |value| Some(values::int96(value))),
            FloatColumnReader(reader) => {
                cells.fill(reader, |value| (!value.is_nan()).then(|| value.to_string()))
            }
            DoubleColumnReader(reader) => {
                cells.fill(reader, |value| (!value.is_nan()).then(|| value.to_string()))
            }
            ByteArrayColumnReader(reader) => {
                cells.fill(reader, |value| speller.bytes(value.data()))
            }
            FixedLenByteArrayColumnReader(reader) => {
                cells.fill(reader, |value| speller.bytes(value.data()))
            }
        }
    }
}

/// Gathers the values of one column into cells.
struct Cells<'a> {
    leaf: &'a Leaf<'a>,
    column: &'a mut Column,
    room: &'a mut Room,
    /// The current row's list, as a JSON array that is not yet closed.
    list: String,
}

impl Cells<'_> {
    /// `spell` gives `None` for NaN, which pandas writes for no value.
    fn fill<T: DataType>(
        &mut self,
        mut reader: ColumnReaderImpl<T>,
        spell: impl Fn(&T::T) -> Option<String>,
    ) -> Result<(), String> {
        let full = self.leaf.descriptor.max_def_level();
        self.column.has_lists = self.leaf.descriptor.max_rep_level() > 0;
        self.column.is_nested = self.leaf.descriptor.max_rep_level() > 1;
        loop {
            let mut definitions = Vec::new();
            let mut repetitions = Vec::new();
            let mut values = Vec::new();
            let (_, _, levels) = reader
                .read_records(BATCH, Some(&mut definitions), Some(&mut repetitions), &mut values)
                .map_err(damaged)?;
            if levels == 0 {
                return self.close_list();
            }
            let mut values = values.iter();
            for at in 0..levels {
                let definition = definitions.get(at).copied().unwrap_or(full);
                let value = if definition == full { values.next().and_then(&spell) } else { None };
                match repetitions.get(at) {
                    None => self.column.push(&value.unwrap_or_default(), self.room)?,
                    Some(&repetition) => self.push_item(value, definition, repetition == 0)?,
                }
            }
        }
    }

    fn push_item(
        &mut self,
        item: Option<String>,
        definition: i16,
        starts_row: bool,
    ) -> Result<(), String> {
        if starts_row {
            self.close_list()?;
            self.list.push('[');
        }
        let Some(item) = item else {
            self.column.null_items += usize::from(definition >= self.leaf.item_level);
            return Ok(());
        };
        if self.list.len() > 1 {
            self.list.push(',');
        }
        push_string(&mut self.list, &item);
        // One list may repeat a long name from the dictionary any number of times.
        Room(self.room.0).take(self.list.len())
    }

    fn close_list(&mut self) -> Result<(), String> {
        if !self.list.is_empty() {
            self.list.push(']');
            self.column.push(&self.list, self.room)?;
            self.list.clear();
        }
        Ok(())
    }
}
