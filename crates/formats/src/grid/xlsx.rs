//! A sheet of an Excel workbook, as a frame.

use super::frame::{Column, Frame, Room};
use crate::Error;
use crate::bytes::guard::guarded;
use crate::bytes::limits::unpacked_limit;
use crate::error::{quote, quote_list};
use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use std::io::Cursor;
use std::path::Path;

/// Excel's own limit.
const MAX_COLUMNS: usize = 1 << 14;

type Workbook = Xlsx<Cursor<Vec<u8>>>;

pub(crate) struct Sheet {
    pub(crate) name: String,
    /// The names of the workbook's other sheets.
    pub(crate) others: Vec<String>,
    pub(crate) frame: Frame,
}

/// Reads the `chosen` sheet, or the first that is visible and holds anything.
pub(crate) fn read(file: &Path, bytes: Vec<u8>, chosen: Option<&str>) -> Result<Sheet, Error> {
    guarded(|| read_sheet(file, bytes, chosen))
        .unwrap_or_else(|cause| Err(damaged(cause)))
        .map_err(|cause| Error::new(file, None, cause))
}

fn damaged(cause: impl std::fmt::Display) -> String {
    format!(
        "the Excel workbook is cut off or corrupted ({cause}); save it again, or save the sheet as CSV"
    )
}

fn read_sheet(file: &Path, bytes: Vec<u8>, chosen: Option<&str>) -> Result<Sheet, String> {
    let mut room = Room(unpacked_limit(bytes.len()));
    let mut workbook = Workbook::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut others = workbook.sheet_names();
    let candidates = match chosen {
        Some(chosen) => vec![locate(&others, chosen)?],
        None => visible_sheets(&workbook),
    };
    let last = candidates.last().copied();
    for index in candidates {
        let frame = read_cells(file, &mut workbook, &others[index], &mut room)?;
        if frame.height() > 0 || Some(index) == last {
            let name = others.remove(index);
            return Ok(Sheet { name, others, frame });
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
            "--sheet: there is no sheet {}; the workbook has {}",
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
    room: &mut Room,
) -> Result<Frame, String> {
    let mut frame = Frame::new(file);
    let mut cells = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        let text = spell(cell.get_value());
        if !text.is_empty() {
            let (row, column) = cell.get_position();
            put(&mut frame, row as usize + 1, column as usize, &text, room)?;
        }
    }
    // Going through the rows touches every cell, also the empty ones that take no memory.
    let stored: usize = frame.columns.iter().map(Column::len).sum();
    room.take(frame.numbers.len() * frame.columns.len() - stored)?;
    Ok(frame)
}

fn put(
    frame: &mut Frame,
    number: usize,
    column: usize,
    text: &str,
    room: &mut Room,
) -> Result<(), String> {
    let misplaced = || damaged(format!("a cell of row {number} is out of place"));
    if column >= MAX_COLUMNS || frame.numbers.last().is_some_and(|&last| last > number) {
        return Err(misplaced());
    }
    if frame.numbers.last() != Some(&number) {
        frame.numbers.push(number);
    }
    if frame.columns.len() <= column {
        frame.columns.resize_with(column + 1, Column::default);
    }
    let column = &mut frame.columns[column];
    let above = frame.numbers.len() - 1;
    for _ in 0..above.checked_sub(column.len()).ok_or_else(misplaced)? {
        column.push("", room)?;
    }
    column.push(text, room)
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
