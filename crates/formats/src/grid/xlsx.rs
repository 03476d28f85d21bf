//! A sheet of an Excel workbook.

use super::sheet::{Cell, Sheet, SheetRow, Source};
use crate::Error;
use crate::bytes::folder::Folder;
use crate::bytes::guard::guarded;
use crate::bytes::limits::Room;
use crate::bytes::text::trim;
use crate::error::{counted, quote, quote_list};
use crate::notes::{Notes, Tally};
use crate::syntax::headers::{NODE, NODES, is_among};
use calamine::{DataRef, Dimensions, Reader, SheetType, SheetVisible, Xlsx};
use minecc_hypergraph::flag::SHEET;
use std::io::Cursor;
use std::path::Path;

/// Excel's own limit.
const MAX_COLUMNS: usize = 1 << 14;

type Workbook = Xlsx<Cursor<Vec<u8>>>;

/// The sheet that was read.
pub(crate) struct Found {
    pub(crate) name: String,
    /// The names of the workbook's other sheets.
    pub(crate) others: Vec<String>,
    pub(crate) sheet: Sheet,
    /// The merged ranges whose value went into further cells.
    merged: Tally,
}

impl Found {
    pub(crate) fn other_sheets(&self) -> String {
        format!("{}: {}", counted(self.others.len(), "other sheet"), quote_list(&self.others))
    }

    /// Such as ``the sheet `A`, beside 1 other sheet: `B` ``.
    pub(crate) fn among_others(&self) -> String {
        let others = (!self.others.is_empty()).then(|| format!(", beside {}", self.other_sheets()));
        format!("the sheet {}{}", quote(&self.name), others.unwrap_or_default())
    }
}

/// Whether a zip archive is a workbook. Some writers put backslashes between folders.
pub(crate) fn is_workbook(archive: &Folder) -> bool {
    archive.members.iter().any(|member| member.replace('\\', "/").starts_with("xl/workbook"))
}

/// Reads the `chosen` sheet, or the first that is visible and holds anything.
pub(crate) fn read(
    archive: Folder,
    chosen: Option<&str>,
    notes: &mut Notes,
) -> Result<Found, Error> {
    let file = archive.path.clone();
    // The library goes through a whole sheet again to find merged ranges.
    let mut has_merges = false;
    let look = &mut |xml: &[u8]| has_merges |= memchr::memmem::find(xml, b"mergeCell").is_some();
    let bytes = archive.into_checked_archive(look)?;
    let found = guarded(|| read_sheet(&file, bytes, chosen, has_merges))
        .unwrap_or_else(|cause| Err(damaged(cause)));
    let found = found.map_err(|cause| Error::new(&file, None, cause))?;
    let sentence = "gave the value of {} to the other cells there";
    notes.tally(&found.sheet, found.merged, "merged range", sentence);
    Ok(found)
}

fn damaged(cause: impl std::fmt::Display) -> String {
    format!(
        "the Excel workbook is cut off or corrupted ({cause}); save it again, or save the sheet as CSV"
    )
}

fn read_sheet(
    file: &Path,
    bytes: Vec<u8>,
    chosen: Option<&str>,
    has_merges: bool,
) -> Result<Found, String> {
    let room = Room::for_table(bytes.len());
    let mut workbook = Workbook::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut others = workbook.sheet_names();
    let candidates = match chosen {
        Some(chosen) => vec![locate(&others, chosen)?],
        None => visible_sheets(&workbook),
    };
    let last = candidates.last().copied();
    for index in candidates {
        let mut sheet = read_cells(file, &mut workbook, &others[index], &room)?;
        if !sheet.rows.is_empty() || Some(index) == last {
            let name = others.remove(index);
            let ranges = has_merges.then(|| workbook.merge_cells_by_sheet_name(&name));
            let ranges = ranges.transpose().map_err(damaged)?.unwrap_or_default();
            let merged = unmerge(&mut sheet, ranges, &room)?;
            // Going through a row touches every cell, also the empty ones that take no memory.
            let width = |row: &SheetRow| row.cells.last().map_or(0, |cell| cell.column);
            room.take_cells(sheet.rows.iter().map(width).sum(), 0)?;
            return Ok(Found { name, others, sheet, merged });
        }
    }
    Err(damaged("it has no visible sheet"))
}

fn visible_sheets(workbook: &Workbook) -> Vec<usize> {
    let sheets = workbook.sheets_metadata();
    let is_shown = |&index: &usize| {
        sheets[index].typ == SheetType::WorkSheet && sheets[index].visible == SheetVisible::Visible
    };
    (0..sheets.len()).filter(is_shown).collect()
}

/// A sheet by its name or, failing that, its position from 1.
fn locate(names: &[String], chosen: &str) -> Result<usize, String> {
    let by_name = names.iter().position(|name| name.to_lowercase() == chosen.to_lowercase());
    let by_position = chosen.parse::<usize>().ok().and_then(|position| position.checked_sub(1));
    by_name.or(by_position).filter(|&index| index < names.len()).ok_or_else(|| {
        format!(
            "{SHEET}: there is no sheet {}; the workbook has {}",
            quote(chosen),
            quote_list(names)
        )
    })
}

/// Takes the cells one by one. The library's own table has room for every cell between the corners.
fn read_cells(
    file: &Path,
    workbook: &mut Workbook,
    name: &str,
    room: &Room,
) -> Result<Sheet, String> {
    let mut sheet = Sheet::new(file);
    let mut cells = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
        let (text, source) = match (&cell.value, &cell.formula) {
            (DataRef::Empty, Some(_)) => ("=".into(), Source::Uncalculated),
            (value, Some(_)) => (spell(value), Source::Formula),
            (value, None) => (spell(value), Source::Typed),
        };
        room.take_cells(1, text.len())?;
        if !trim(&text).is_empty() {
            let (row, column) = cell.pos;
            let text = sheet.texts.intern(trim(&text));
            put(&mut sheet, row as usize + 1, Cell { column: column as usize, text, source })?;
        }
    }
    Ok(sheet)
}

fn put(sheet: &mut Sheet, number: usize, cell: Cell) -> Result<(), String> {
    if sheet.rows.last().is_none_or(|last| last.number < number) {
        sheet.rows.push(SheetRow { number, cells: Vec::new() });
    }
    let row = sheet.rows.last_mut().filter(|row| row.number == number && cell.column < MAX_COLUMNS);
    if !row.is_some_and(|row| insert(row, cell)) {
        return Err(damaged(format!("a cell of row {number} is out of place")));
    }
    sheet.width = sheet.width.max(cell.column + 1);
    Ok(())
}

/// Fills a cell, and says whether it was empty.
fn insert(row: &mut SheetRow, cell: Cell) -> bool {
    let found = row.cells.binary_search_by_key(&cell.column, |own| own.column);
    found.map_err(|place| row.cells.insert(place, cell)).is_err()
}

/// A merged range keeps its value in its first cell, and shows it in all. Each row with cells of
/// its own gets it once. Only a header such as `nodes` stands for each column below it.
fn unmerge(sheet: &mut Sheet, ranges: Vec<Dimensions>, room: &Room) -> Result<Tally, String> {
    let mut merged = Tally::default();
    for Dimensions { start: (top, left), end: (bottom, right) } in ranges {
        let number = top as usize + 1;
        let rows = sheet.index(number)..sheet.index(bottom as usize + 2);
        let Some(rows @ [_, ..]) = sheet.rows.get_mut(rows) else { continue };
        let first = rows[0].cells.iter().find(|cell| cell.column == left as usize);
        let Some(&first) = first.filter(|_| rows[0].number == number) else { continue };
        let heads_nodes = is_among(sheet.texts.name(first.text), &[NODES, NODE].concat());
        let last = if heads_nodes { right as usize } else { first.column };
        let columns = first.column..sheet.width.min(last + 1);
        room.take_cells(rows.len() * columns.len(), 0)?;
        let mut is_spread = false;
        for row in rows {
            columns.clone().for_each(|column| is_spread |= insert(row, Cell { column, ..first }));
        }
        if is_spread {
            merged.add(number);
        }
    }
    Ok(merged)
}

/// A value as a CSV export would have it. A whole number has no decimals.
fn spell(value: &DataRef) -> String {
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(truth) => if *truth { "TRUE" } else { "FALSE" }.into(),
        DataRef::SharedString(text) => (*text).into(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
        DataRef::Error(error) => error.to_string(),
        DataRef::DateTime(time) if time.is_duration() => time.as_f64().to_string(),
        DataRef::DateTime(time) => {
            let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
            let date = format!("{year:04}-{month:02}-{day:02}");
            match (hour, minute, second, milli) {
                (0, 0, 0, 0) => date,
                (.., 0) => format!("{date}T{hour:02}:{minute:02}:{second:02}"),
                _ => format!("{date}T{hour:02}:{minute:02}:{second:02}.{milli:03}"),
            }
        }
    }
}
