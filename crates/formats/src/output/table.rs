//! A table to write, described column by column.

use minecc_hypergraph::{Decimal, Signed};
use std::borrow::Cow;

/// Adds the names in a row to a list.
type PushNames<'a> = Box<dyn Fn(usize, &mut Vec<&'a str>) + Sync + 'a>;

/// Gives a column's cell in a row. `None` is an empty cell.
type Cell<'a, T> = Box<dyn Fn(usize) -> Option<T> + Sync + 'a>;

pub(super) enum Cells<'a> {
    Text(Cell<'a, Cow<'a, str>>),
    Integer(Cell<'a, i64>),
    /// With `keeps_digits`, Parquet gets texts where floats would lose a digit.
    Number {
        cell: Cell<'a, Signed>,
        keeps_digits: bool,
    },
    Float(Cell<'a, f64>),
    /// Appends a row's names.
    List(PushNames<'a>),
}

/// A table that is written as TSV, CSV, Parquet, JSON or JSON Lines. Its cells are asked for as they
/// are needed, by all threads.
///
/// ```no_run
/// let names = ["rice", "nori"];
/// minecc_formats::OutputTable::new(names.len())
///     .text("node", |row| Some(names[row].into()))
///     .integer("letters", |row| Some(names[row].len() as i64))
///     .write("nodes.parquet".as_ref())?;
/// # Ok::<(), minecc_formats::Error>(())
/// ```
pub struct OutputTable<'a> {
    pub(super) rows: usize,
    pub(super) columns: Vec<(String, Cells<'a>)>,
    /// A header in quotes tells a reader that a quote over several lines is no stray.
    pub(super) quotes_header: bool,
    /// Whether an empty list is `[]` in delimited text. Otherwise it is an empty cell.
    pub(super) brackets_empty_lists: bool,
}

impl<'a> OutputTable<'a> {
    /// A table of this many rows, with no column yet.
    pub fn new(rows: usize) -> Self {
        Self { rows, columns: Vec::new(), quotes_header: false, brackets_empty_lists: false }
    }

    fn with(mut self, name: &str, cells: Cells<'a>) -> Self {
        self.columns.push((name.into(), cells));
        self
    }

    /// Adds a column of texts, which stay text in every form.
    pub fn text(
        self,
        name: &str,
        cell: impl Fn(usize) -> Option<Cow<'a, str>> + Sync + 'a,
    ) -> Self {
        self.with(name, Cells::Text(Box::new(cell)))
    }

    /// Adds a column of whole numbers.
    pub fn integer(self, name: &str, cell: impl Fn(usize) -> Option<i64> + Sync + 'a) -> Self {
        self.with(name, Cells::Integer(Box::new(cell)))
    }

    /// Adds a column of exact numbers. Parquet gets integers, floats or texts: the first of these
    /// that loses no digit.
    pub fn number(self, name: &str, cell: impl Fn(usize) -> Option<Decimal> + Sync + 'a) -> Self {
        let cell = Box::new(move |row| cell(row).map(Signed::from));
        self.with(name, Cells::Number { cell, keeps_digits: true })
    }

    /// Adds a column of sums or differences. Text has every digit. Parquet gets integers if all are
    /// whole, and else the nearest floats.
    pub fn amount(self, name: &str, cell: impl Fn(usize) -> Option<Signed> + Sync + 'a) -> Self {
        self.with(name, Cells::Number { cell: Box::new(cell), keeps_digits: false })
    }

    /// Adds a column of floats, such as shares. One that is not finite is an empty cell.
    pub fn float(self, name: &str, cell: impl Fn(usize) -> Option<f64> + Sync + 'a) -> Self {
        self.with(name, Cells::Float(Box::new(move |row| cell(row).filter(|it| it.is_finite()))))
    }

    /// Adds a column of lists. `cell` appends a row's names.
    pub fn list(self, name: &str, cell: impl Fn(usize, &mut Vec<&'a str>) + Sync + 'a) -> Self {
        self.with(name, Cells::List(Box::new(cell)))
    }
}

impl std::fmt::Debug for OutputTable<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let names: Vec<&String> = self.columns.iter().map(|(name, _)| name).collect();
        f.debug_struct("OutputTable").field("rows", &self.rows).field("columns", &names).finish()
    }
}
