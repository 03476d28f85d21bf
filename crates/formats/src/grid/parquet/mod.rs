//! A Parquet table: one file, or a folder of parts. Only the columns that are asked for are decoded.

mod claims;
mod fields;
mod file;
mod pages;
pub(crate) mod partition;
mod thrift;
mod values;

use crate::bytes::limits::Room;
use crate::columns::Column;
use crate::columns::dictionary::Dictionary;
use crate::columns::tokens::{MISSING, Tokens};
use crate::error::{counted, label, quote};
use crate::notes::Origin;
use crate::{Error, ReadOptions, ReadProgress};
pub(crate) use fields::Field;
use fields::Storage;
use file::File;
use minecc_parallel::{concat, map_tasks};
use pages::Decoded;
use std::fmt::Display;
use std::path::{Path, PathBuf};

/// What the files that minecc writes give as their maker.
pub(crate) const WRITER: &str = "minecc";

pub(crate) struct Parquet {
    path: PathBuf,
    files: Vec<File>,
    /// Those of the first file, and then those that only later ones have.
    pub(crate) fields: Vec<Field>,
    /// The size of all files together, which sets the limit on unpacking.
    packed: usize,
    /// Whether minecc wrote it. Its names then have no padding to take off.
    pub(crate) is_own: bool,
}

/// One file of a table.
pub(crate) struct Member {
    pub(crate) path: PathBuf,
    pub(crate) bytes: Vec<u8>,
    /// The columns that its folders give, with their values.
    pub(crate) partition: Vec<partition::Key>,
}

/// A column, decoded. An empty cell, and a list that is null, is a missing value.
pub(crate) struct Values {
    pub(crate) column: Column,
    /// Items of its lists that were null, and are left out.
    pub(crate) null_items: usize,
}

/// A column's rows in one row group.
struct Chunk<'a> {
    file: &'a File,
    group: usize,
    field: &'a Field,
}

impl Parquet {
    pub(crate) fn of_file(
        path: &Path,
        bytes: Vec<u8>,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        Self::open(path, vec![Member { path: path.into(), bytes, partition: Vec::new() }], options)
    }

    pub(crate) fn open(
        path: &Path,
        members: Vec<Member>,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        let packed = members.iter().map(|member| member.bytes.len()).sum();
        let files = map_tasks(members, |member| File::open(member, packed, options));
        let files: Vec<File> = files.into_iter().collect::<Result<_, _>>()?;
        let mut fields = files[0].fields.clone();
        for field in files[1..].iter().flat_map(|file| &file.fields) {
            if files[0].find(field).is_none() && fields.iter().all(|own| own.name != field.name) {
                fields.push(field.clone());
            }
        }
        let is_own = files.iter().all(File::is_own);
        Ok(Self { path: path.into(), files, fields, packed, is_own })
    }

    pub(crate) fn parts(&self) -> usize {
        self.files.len()
    }

    pub(crate) fn rows(&self) -> usize {
        self.files.iter().map(File::rows).sum()
    }

    /// The limit on all that one pass over the table decodes.
    pub(crate) fn room(&self) -> Room {
        Room::for_table(self.packed)
    }

    /// A whole column, on all threads.
    pub(crate) fn column(
        &self,
        index: usize,
        room: &Room,
        progress: &ReadProgress,
    ) -> Result<Values, Error> {
        let names = Dictionary::default();
        let chunks = map_tasks(self.chunks(index).collect(), |chunk| {
            let decoded = chunk.decode(usize::MAX, &names, room);
            progress.advance(chunk.file.rows_of(chunk.group));
            decoded
        });
        drop(names);
        let chunks: Vec<Vec<Decoded>> = chunks.into_iter().collect::<Result<_, _>>()?;
        self.join(&self.fields[index], chunks.into_iter().flatten().collect())
    }

    /// At least the first `rows` of a column, if there are so many.
    pub(crate) fn top(&self, index: usize, rows: usize, room: &Room) -> Result<Column, Error> {
        let mut pieces = Vec::new();
        let names = Dictionary::default();
        let mut left = rows;
        for chunk in self.chunks(index) {
            if left > 0 {
                pieces.extend(chunk.decode(left, &names, room)?);
                left = left.saturating_sub(chunk.file.rows_of(chunk.group));
            }
        }
        Ok(self.join(&self.fields[index], pieces)?.column)
    }

    fn chunks(&self, index: usize) -> impl Iterator<Item = Chunk<'_>> {
        let field = &self.fields[index];
        self.files.iter().flat_map(move |file| {
            let filled = (0..file.groups()).filter(|&group| file.rows_of(group) > 0);
            filled.map(move |group| Chunk { file, group, field })
        })
    }

    fn join(&self, field: &Field, mut pieces: Vec<Decoded>) -> Result<Values, Error> {
        let mut len = 0;
        let mut moves = Vec::new();
        for piece in &mut pieces {
            moves.push((&mut piece.row_starts, len));
            len += piece.tokens.list.len() as u64;
        }
        map_tasks(moves, |(starts, before)| starts.iter_mut().for_each(|start| *start += before));
        let ends = (field.depth > 0).then(|| {
            let mut bounds: Vec<&[u64]> =
                pieces.iter().map(|piece| &piece.row_starts[..]).collect();
            let last = [len];
            bounds.push(&last);
            // A row ends where the next starts.
            let first = bounds.iter().position(|starts| !starts.is_empty()).unwrap_or(0);
            bounds[first] = &bounds[first][1..];
            concat(&bounds)
        });
        let null_items = pieces.iter().map(|piece| piece.null_items).sum();
        let tokens = pieces.into_iter().map(|piece| piece.tokens).collect();
        let mut column = Column::join(tokens, "values").map_err(|error| self.fault(&error))?;
        column.ends = ends;
        Ok(Values { column, null_items })
    }

    /// The file that holds a row, and the row's number in it. Both rows count from 1.
    fn locate(&self, mut row: usize) -> (&File, usize) {
        let mut files = &self.files[..];
        while let [file, rest @ ..] = files
            && row > file.rows()
            && !rest.is_empty()
        {
            row -= file.rows();
            files = rest;
        }
        (&files[0], row)
    }
}

impl Chunk<'_> {
    /// Decodes pages until it has `most` values.
    fn decode(&self, most: usize, names: &Dictionary, room: &Room) -> Result<Vec<Decoded>, Error> {
        let Self { file, group, field } = *self;
        let fail = |cause: String| Error::new(&file.path, None, cause);
        let Some(own) = file.find(field).filter(|own| own.depth == field.depth) else {
            return Err(fail(format!(
                "this part has no column {} like that of other parts, so its {} cannot be read",
                quote(&field.name),
                counted(file.rows(), "row")
            )));
        };
        let rows = file.rows_of(group).min(most);
        let mut tokens = Tokens::default();
        match own.storage {
            Storage::Leaf(leaf) => {
                return file.decode(group, leaf, most, names, room).map_err(fail);
            }
            Storage::Constant(ref value) => {
                room.take_cells(rows, 0).map_err(fail)?;
                tokens.push_option(value.as_deref());
                tokens.list.resize(rows, tokens.list.first().copied().unwrap_or(MISSING));
            }
            Storage::Range { start, step } => {
                room.take_cells(rows, 0).map_err(fail)?;
                let first: usize = (0..group).map(|group| file.rows_of(group)).sum();
                let value = |row: usize| i128::from(start) + i128::from(step) * row as i128;
                (first..first + rows).for_each(|row| tokens.push_integer(value(row)));
            }
        }
        Ok(vec![Decoded { tokens, ..Decoded::default() }])
    }
}

/// A place is a row's number among all parts, from 1. The place 0 is the header.
impl Origin for Parquet {
    fn file(&self) -> &Path {
        &self.path
    }

    fn name_place(&self, place: usize) -> String {
        let (file, row) = self.locate(place);
        match file.path.strip_prefix(&self.path) {
            Ok(part) if file.path != self.path => format!("row {row} of {}", label(part)),
            _ => format!("row {row}"),
        }
    }

    fn fault_at(&self, place: usize, cause: &dyn Display) -> Error {
        match self.locate(place) {
            (_, 0) => self.fault(cause),
            (file, row) => Error::new(&file.path, None, format!("row {row}: {cause}")),
        }
    }
}
