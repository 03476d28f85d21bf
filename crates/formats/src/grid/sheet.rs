//! A sheet's filled cells, row by row.

use super::{Grid, Kind, Row, Scanned};
use crate::Error;
use crate::notes::Origin;
use minecc_hypergraph::Interner;
use std::borrow::Cow;
use std::fmt::Display;
use std::ops::{ControlFlow, Range};
use std::path::{Path, PathBuf};

pub(crate) struct Sheet {
    file: PathBuf,
    /// The cells' texts, each once.
    pub(super) texts: Interner,
    /// By rising number. None is empty.
    pub(super) rows: Vec<SheetRow>,
    /// The number of columns, up to the last with a filled cell.
    pub(super) width: usize,
}

pub(super) struct SheetRow {
    /// As its user sees it, from 1.
    pub(super) number: usize,
    /// By rising column.
    pub(super) cells: Vec<Cell>,
}

#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub(super) column: usize,
    /// Its place in the sheet's texts.
    pub(super) text: u32,
    pub(super) source: Source,
}

/// Where a cell's text comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    Typed,
    Formula,
    /// A formula that was saved with no value. The text only stands in for one.
    Uncalculated,
}

impl Sheet {
    /// The fault of a cell that is [`Source::Uncalculated`].
    pub(crate) const NO_VALUE: &str = "a formula was saved with no value; open the workbook in Excel \
        or LibreOffice and save it, which calculates the formula";

    pub(super) fn new(file: &Path) -> Self {
        Self { file: file.into(), texts: Interner::default(), rows: Vec::new(), width: 0 }
    }

    /// The place among the rows of the first with at least this number.
    pub(super) fn index(&self, number: usize) -> usize {
        self.rows.partition_point(|row| row.number < number)
    }

    /// The columns that have formulas, all with the value 0.
    pub(crate) fn columns_of_zero_formulas(&self) -> Vec<usize> {
        let mut are_zero = vec![None; self.width];
        let cells = self.rows.iter().flat_map(|row| &row.cells);
        for cell in cells.filter(|cell| cell.source == Source::Formula) {
            *are_zero[cell.column].get_or_insert(true) &= self.texts.name(cell.text) == "0";
        }
        (0..self.width).filter(|&column| are_zero[column] == Some(true)).collect()
    }

    /// The columns in which the row with this number has a formula with no value.
    pub(crate) fn uncalculated(&self, number: usize) -> impl Iterator<Item = usize> {
        let cells = self.rows[self.index(number)].cells.iter();
        cells.filter(|cell| cell.source == Source::Uncalculated).map(|cell| cell.column)
    }
}

impl Grid for Sheet {
    fn scan(
        &self,
        places: Range<usize>,
        visit: &mut dyn FnMut(&Row) -> ControlFlow<()>,
    ) -> Scanned {
        let mut cells = Vec::new();
        let rows = &self.rows[self.index(places.start)..];
        for row in rows.iter().take_while(|row| row.number < places.end) {
            cells.clear();
            for cell in &row.cells {
                cells.resize(cell.column, Cow::from(""));
                cells.push(self.texts.name(cell.text).into());
            }
            let is_known = row.cells.iter().all(|cell| cell.source != Source::Uncalculated);
            let kind = if is_known { Kind::Plain } else { Kind::Uncalculated };
            if visit(&Row { place: row.number, cells: &cells, width: self.width, kind }).is_break()
            {
                break;
            }
        }
        Scanned { end: places.end, stays_on_lines: true }
    }

    fn end(&self) -> usize {
        self.rows.last().map_or(0, |row| row.number + 1)
    }

    fn cut(&self, start: usize) -> usize {
        const ROWS: usize = 1 << 14;
        self.rows.get(self.index(start) + ROWS).map_or(self.end(), |row| row.number)
    }

    fn as_sheet(&self) -> Option<&Sheet> {
        Some(self)
    }
}

impl Origin for Sheet {
    fn file(&self) -> &Path {
        &self.file
    }

    fn name_place(&self, place: usize) -> String {
        format!("row {place}")
    }

    /// No row has the number 0, which stands for the sheet as a whole.
    fn fault_at(&self, place: usize, cause: &dyn Display) -> Error {
        if place == 0 { self.fault(cause) } else { self.fault(&format!("row {place}: {cause}")) }
    }
}
