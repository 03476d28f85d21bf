//! The files that go beside a hypergraph, such as colors or labels, in all the forms that it may have
//! itself. A sheet or a Parquet table is spelled out as TSV.

use super::archive::{self, Holds};
use crate::bytes::folder::Folder;
use crate::bytes::limits::ZIP_MAGIC;
use crate::bytes::text::Text;
use crate::bytes::{foreign, source};
use crate::grid::parquet::{Parquet, partition};
use crate::grid::sheet::Sheet;
use crate::grid::{Grid, Kind, xlsx};
use crate::notes::{Notes, Origin};
use crate::syntax::cells::push_cell;
use crate::{Error, ReadOptions, ReadProgress};
use std::ops::ControlFlow;
use std::path::Path;

/// Makes text of bytes.
type Decode<'a> = &'a dyn Fn(&Path, Vec<u8>) -> Result<Text, Error>;

/// The file's text. What was passed over or guessed goes into `notes`.
pub(crate) fn load(path: &Path, decode: Decode, notes: &mut Notes) -> Result<Text, Error> {
    if path.is_dir()
        && let Some(folder) = super::parquet_folder(path, &ReadOptions::default())?
    {
        return of_parts(folder, notes);
    }
    let bytes = source::load(path)?;
    if !bytes.starts_with(ZIP_MAGIC) {
        return of_bytes(path, bytes, decode, notes);
    }
    let packed = bytes.len();
    let mut archive = Folder::unzip(path, bytes, packed)?;
    match archive::look_into(&archive, &ReadOptions::default(), notes)? {
        Holds::Workbook => {
            let found = xlsx::read(archive, None, notes)?;
            notes.say(&found.sheet, format!("read {}", found.among_others()));
            of_sheet(&found.sheet)
        }
        Holds::Parts => of_parts(archive, notes),
        Holds::OneFile(member) => {
            of_bytes(&archive.file(&member), archive.bytes(&member)?, decode, notes)
        }
        Holds::DataSet => Err(Error::new(
            path,
            None,
            "this is a whole data set; unpack it, and name one of its files",
        )),
    }
}

fn of_bytes(path: &Path, bytes: Vec<u8>, decode: Decode, notes: &mut Notes) -> Result<Text, Error> {
    if foreign::is_parquet(&bytes) {
        return of_parquet(&Parquet::of_file(path, bytes, &ReadOptions::default())?);
    }
    decode(path, bytes).inspect(|text| notes.decoded(text))
}

fn of_parts(folder: Folder, notes: &mut Notes) -> Result<Text, Error> {
    let path = folder.path.clone();
    of_parquet(&Parquet::open(&path, partition::load(folder, notes)?, &ReadOptions::default())?)
}

fn push_row<'a>(text: &mut String, cells: impl Iterator<Item = &'a str>) {
    for (place, cell) in cells.enumerate() {
        text.extend((place > 0).then_some('\t'));
        push_cell(text, cell, b'\t');
    }
    text.push('\n');
}

/// An index with no name is left out. One with a name comes first, as in CSV.
fn of_parquet(table: &Parquet) -> Result<Text, Error> {
    let fields = &table.fields;
    let is_shown =
        |&index: &usize| fields.len() == 2 || !fields[index].name.starts_with("__index_level_");
    let mut shown: Vec<usize> = (0..fields.len()).filter(is_shown).collect();
    shown.sort_by_key(|&index| !fields[index].is_index);
    let room = table.room();
    let mut columns = Vec::new();
    for &index in &shown {
        if fields[index].depth > 0 {
            let name = crate::error::quote(&fields[index].name);
            return Err(table.fault(&format!("{name} holds lists; give each of their items a row")));
        }
        columns.push(table.column(index, &room, &ReadProgress::default())?.column);
    }
    let mut text = String::new();
    push_row(&mut text, shown.iter().map(|&index| &fields[index].name[..]));
    for row in 0..columns.first().map_or(0, |column| column.rows()) {
        push_row(&mut text, columns.iter().map(|column| column.name(row).unwrap_or_default()));
    }
    Ok(Text::of_rows(table.file(), text, 1))
}

fn of_sheet(sheet: &Sheet) -> Result<Text, Error> {
    /// Excel's own limit.
    const MAX_ROWS: usize = 1 << 20;
    let mut text = String::new();
    let mut next = 1;
    let mut fault = None;
    sheet.scan(1..sheet.end(), &mut |row| {
        if row.place > MAX_ROWS || row.kind == Kind::Uncalculated {
            let cause =
                if row.place > MAX_ROWS { "no sheet has so many rows" } else { Sheet::NO_VALUE };
            fault = Some(sheet.fault_at(row.place, &cause));
            return ControlFlow::Break(());
        }
        text.extend((next..row.place).map(|_| '\n'));
        push_row(&mut text, row.cells.iter().map(|cell| &cell[..]));
        next = row.place + 1;
        ControlFlow::Continue(())
    });
    fault.map_or_else(|| Ok(Text::of_rows(sheet.file(), text, 0)), Err)
}
