//! One Parquet file: its footer, and the pages of a column.

use super::claims::{CheckedBytes, check_counts, damaged};
use super::fields::{self, Field};
use super::pages::{self, Decoded};
use super::{Member, WRITER, thrift};
use crate::bytes::guard::guarded;
use crate::bytes::limits::Room;
use crate::columns::dictionary::Dictionary;
use crate::error::quote;
use crate::{Error, ReadOptions};
use minecc_hypergraph::MAX_COUNT;
use parquet::basic::Compression;
use parquet::column::page::{Page, PageReader};
use parquet::errors::ParquetError;
use parquet::file::metadata::{ParquetMetaData, ParquetMetaDataReader};
use parquet::file::serialized_reader::SerializedPageReader;
use std::path::PathBuf;
use std::sync::Arc;

pub(super) struct File {
    pub(super) path: PathBuf,
    pub(super) fields: Vec<Field>,
    bytes: Arc<CheckedBytes>,
    footer: ParquetMetaData,
}

impl File {
    /// `packed` is the size of the whole table.
    pub(super) fn open(
        member: Member,
        packed: usize,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        let Member { path, bytes, partition } = member;
        let open = || {
            thrift::check_schema(&bytes)
                .ok_or_else(|| damaged("its footer is missing, encrypted or nested too deep"))?;
            let bytes = bytes::Bytes::from(bytes);
            let footer = ParquetMetaDataReader::new().parse_and_finish(&bytes).map_err(damaged)?;
            let is_count = |rows: i64| (0..=MAX_COUNT as i64).contains(&rows);
            if !footer.row_groups().iter().all(|group| is_count(group.num_rows())) {
                return Err(damaged("a row group has an impossible number of rows"));
            }
            let fields = fields::of(footer.file_metadata(), partition, options);
            let bytes = Arc::new(CheckedBytes::new(bytes, Room::for_table(packed).left()));
            Ok(Self { path: path.clone(), fields, bytes, footer })
        };
        let opened = guarded(open).unwrap_or_else(|cause| Err(damaged(cause)));
        opened.map_err(|cause| Error::new(&path, None, cause))
    }

    pub(super) fn is_own(&self) -> bool {
        self.footer.file_metadata().created_by() == Some(WRITER)
    }

    pub(super) fn groups(&self) -> usize {
        self.footer.num_row_groups()
    }

    pub(super) fn rows_of(&self, group: usize) -> usize {
        self.footer.row_group(group).num_rows() as usize
    }

    pub(super) fn rows(&self) -> usize {
        (0..self.groups()).map(|group| self.rows_of(group)).sum()
    }

    /// This file's field for a column of the table. Its place tells columns of one name apart.
    pub(super) fn find(&self, field: &Field) -> Option<&Field> {
        let is_named = |own: &&Field| own.name == field.name;
        let in_place = self.fields.get(field.place).filter(is_named);
        in_place.or_else(|| self.fields.iter().find(is_named))
    }

    /// Decodes a column in one row group, until it has `most` values.
    pub(super) fn decode(
        &self,
        group: usize,
        leaf: usize,
        most: usize,
        names: &Dictionary,
        room: &Room,
    ) -> Result<Vec<Decoded>, String> {
        let pages = guarded(|| self.pages(group, leaf, most, room)).map_err(damaged)??;
        let schema = self.footer.file_metadata().schema_descr();
        let pieces = pages::decode(
            schema.column(leaf),
            fields::item_level(schema, leaf),
            pages,
            names,
            room,
        )?;
        let rows: usize = pieces.iter().map(Decoded::rows).sum();
        if most == usize::MAX && rows != self.rows_of(group) {
            return Err(damaged("its columns differ in length"));
        }
        Ok(pieces)
    }

    /// Unpacks pages, and checks what each claims.
    fn pages(
        &self,
        group: usize,
        leaf: usize,
        most: usize,
        room: &Room,
    ) -> Result<Vec<Page>, String> {
        let chunk = self.footer.row_group(group).column(leaf);
        let name = quote(&chunk.column_path().string());
        if chunk.compression() == Compression::LZO {
            return Err(format!(
                "the column {name} is packed with LZO, which is not read; write it with Snappy or Zstandard"
            ));
        }
        let fail = |error: ParquetError| match error {
            ParquetError::General(cause) if cause.contains("checksum") => format!(
                "a page of the column {name} does not match its checksum, so the file was changed \
                 after it was written; copy or write it again"
            ),
            ParquetError::External(cause) if cause.is::<super::claims::Oversized>() => {
                Room::refusal()
            }
            error => damaged(error),
        };
        let rows = self.rows_of(group);
        let mut reader =
            SerializedPageReader::new(self.bytes.clone(), chunk, rows, None).map_err(fail)?;
        let mut pages = Vec::new();
        let mut values = 0;
        while values < most
            && let Some(page) = reader.get_next_page().map_err(fail)?
        {
            room.take_cells(page.num_values() as usize, page.buffer().len())?;
            check_counts(&page, chunk.column_descr())?;
            values += if page.is_data_page() { page.num_values() as usize } else { 0 };
            pages.push(page);
        }
        Ok(pages)
    }
}
