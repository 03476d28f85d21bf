//! A table in memory, column by column, for sources that have cells and not text.

use super::{Grid, Kind, Row, filled};
use crate::Error;
use crate::bytes::limits::bomb;
use crate::bytes::text::trim;
use crate::notes::Origin;
use std::borrow::Cow;
use std::fmt::Display;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

pub(crate) struct Frame {
    file: PathBuf,
    /// The columns' names, if the source keeps them apart from the rows.
    pub(crate) names: Option<Vec<String>>,
    pub(crate) columns: Vec<Column>,
    /// Each row's number as its user sees it, in rising order. Empty if they count from 1.
    pub(crate) numbers: Vec<usize>,
}

#[derive(Default)]
pub(crate) struct Column {
    text: String,
    /// Where each cell ends in `text`. Cells past the end of this list are empty.
    ends: Vec<usize>,
    pub(crate) has_lists: bool,
    /// Whether those lists hold lists, whose items are run together.
    pub(crate) is_nested: bool,
    /// Items of its lists that were null, and are left out.
    pub(crate) null_items: usize,
}

/// What a frame may still take, counted as the bytes of the same table in CSV.
pub(crate) struct Room(pub(crate) usize);

impl Room {
    pub(crate) fn take(&mut self, bytes: usize) -> Result<(), String> {
        self.0 = self.0.checked_sub(bytes).ok_or_else(|| bomb().to_string())?;
        Ok(())
    }
}

impl Column {
    /// Appends a cell.
    pub(crate) fn push(&mut self, cell: &str, room: &mut Room) -> Result<(), String> {
        room.take(cell.len() + 1)?;
        self.text.push_str(trim(cell));
        self.ends.push(self.text.len());
        Ok(())
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    fn cell(&self, row: usize) -> &str {
        let Some(&end) = self.ends.get(row) else { return "" };
        &self.text[row.checked_sub(1).map_or(0, |above| self.ends[above])..end]
    }
}

impl Frame {
    pub(crate) fn new(file: &Path) -> Self {
        Self { file: file.into(), names: None, columns: Vec::new(), numbers: Vec::new() }
    }

    pub(crate) fn height(&self) -> usize {
        self.columns.iter().map(Column::len).max().unwrap_or(0)
    }
}

impl Grid for Frame {
    fn scan(&self, start: usize, visit: &mut dyn FnMut(&Row) -> ControlFlow<()>) {
        let mut cells = Vec::new();
        for index in 0..self.height() {
            let place = self.numbers.get(index).copied().unwrap_or(index + 1);
            if place < start {
                continue;
            }
            cells.clear();
            cells.extend(self.columns.iter().map(|column| Cow::from(column.cell(index))));
            let row = Row { place, cells: filled(&cells), width: cells.len(), kind: Kind::Plain };
            if !row.cells.is_empty() && visit(&row).is_break() {
                return;
            }
        }
    }

    fn size(&self) -> usize {
        self.columns.iter().map(|column| column.text.len() + column.len()).sum()
    }

    fn has_lists(&self, column: usize) -> bool {
        self.columns.get(column).is_some_and(|column| column.has_lists)
    }
}

impl Origin for Frame {
    fn file(&self) -> &Path {
        &self.file
    }

    fn name_place(&self, place: usize) -> String {
        format!("row {place}")
    }

    /// No row has the number 0, which stands for the names.
    fn fault_at(&self, place: usize, cause: &dyn Display) -> Error {
        if place == 0 { self.fault(cause) } else { self.fault(&format!("row {place}: {cause}")) }
    }
}
