//! From a grid to edges: a row for each edge, with its nodes in one cell or in several, or a row
//! for each pin. It follows a plan, and guesses nothing.

use super::collector::Collector;
use crate::error::quote;
use crate::grid::{Grid, Kind, Row};
use crate::notes::{Notes, Tally};
use crate::plan::{DecimalMark, NodeCells, TablePlan, TableSource};
use crate::syntax::cells::unguard_formula;
use crate::syntax::headers::same;
use crate::syntax::list::{Lists, Separator};
use crate::syntax::weight;
use crate::{Error, ReadOptions};
use minecc_hypergraph::{Decimal, EdgeList};
use std::borrow::Cow;
use std::ops::ControlFlow;

pub(crate) fn read(
    grid: &dyn Grid,
    plan: &TablePlan,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<EdgeList, Error> {
    let mut reader = Reader {
        grid,
        plan,
        is_text: grid.is_text(),
        edges: Collector::new(grid.size(), options),
        odd: OddRows::default(),
    };
    let mut outcome = Ok(());
    grid.scan(plan.start, &mut |row| {
        outcome = reader.row(row).or_else(|cause| notes.bad_row(grid, row.place, cause));
        if outcome.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    outcome?;
    reader.odd.say(grid, options, notes);
    reader.edges.finish(grid, notes)
}

/// The rows that were passed over, or read in one of two ways.
#[derive(Default)]
struct OddRows {
    comments: Tally,
    decorations: Tally,
    headers: Tally,
    hashed: Tally,
    strays: Tally,
    long: Tally,
    swallowing: Tally,
    uneven: Tally,
}

impl OddRows {
    fn say(&self, grid: &dyn Grid, options: &ReadOptions, notes: &mut Notes) {
        notes.comments(grid, self.comments);
        notes.tally(
            grid,
            self.decorations,
            "line",
            "skipped {} with only a rule or a count of rows; --comment none reads every line",
        );
        notes.tally(grid, self.headers, "row", "skipped {} that repeated the header");
        notes.tally(
            grid,
            self.hashed,
            "row",
            "read {} starting with # as data; --comment '#' skips such rows",
        );
        notes.tally(grid, self.uneven, "row", "warning: the number of cells is not the usual one in {}, so the columns may have shifted; a cell that holds the separator goes in double quotes");
        if options.quote.is_none() {
            notes.tally(grid, self.strays, "row", "warning: a stray quote was read as a part of its cell in {}; --quote none reads all quotes so, and --quote '\"' none");
            notes.tally(
                grid,
                self.long,
                "row",
                "a quoted cell runs over several lines in {}; --quote none makes each line a row",
            );
            notes.tally(grid, self.swallowing, "row", "warning: a quoted cell runs over lines that look like rows in {}; --quote none makes each line a row, and --quote '\"' confirms the cell");
        }
    }
}

struct Reader<'a> {
    grid: &'a dyn Grid,
    plan: &'a TablePlan,
    is_text: bool,
    edges: Collector,
    odd: OddRows,
}

impl Reader<'_> {
    fn row(&mut self, row: &Row) -> Result<(), String> {
        let tally = match row.kind {
            Kind::Broken(cause) => return Err(cause.into()),
            _ if row.is_data() && self.is_header(row) => {
                self.odd.headers.add(row.place);
                return Ok(());
            }
            Kind::Plain => return self.edge(row),
            Kind::Comment => &mut self.odd.comments,
            Kind::Decoration => &mut self.odd.decorations,
            Kind::Hashed => &mut self.odd.hashed,
            Kind::StrayQuote { column } => {
                self.check_stray(row, column)?;
                &mut self.odd.strays
            }
            Kind::SeveralLines { like_rows: false } => &mut self.odd.long,
            Kind::SeveralLines { like_rows: true } => &mut self.odd.swallowing,
        };
        tally.add(row.place);
        match row.kind {
            Kind::Hashed => self
                .edge(row)
                .map_err(|cause| cause + " (--comment '#' skips rows that start with #)"),
            _ if row.is_data() => self.edge(row),
            _ => Ok(()),
        }
    }

    fn is_header(&self, row: &Row) -> bool {
        let header = &self.plan.header;
        self.plan.header_may_repeat
            && row.cells.len() == header.len()
            && row.cells.iter().zip(header).all(|(a, b)| a.len() == b.len() && same(a, b))
    }

    /// Files with tabs often have no quoting. Elsewhere a stray quote more likely marks a damaged
    /// row, so it is let through only where it cannot change the edge.
    fn check_stray(&self, row: &Row, column: usize) -> Result<(), String> {
        let TableSource::Text(dialect) = &self.plan.source else { return Ok(()) };
        let columns = &self.plan.columns;
        let is_used = [Some(columns.color), columns.weight, columns.edge].contains(&Some(column))
            || columns.of_nodes(row.cells.len()).any(|own| own == column);
        if dialect.separator == b'\t'
            || !is_used && dialect.width.is_none_or(|width| width == row.width)
        {
            return Ok(());
        }
        Err("a quote is opened and never closed on its line; --quote none reads quotes as parts of \
             names, and --quote '\"' lets a cell run over lines that look like rows".into())
    }

    fn edge(&mut self, row: &Row) -> Result<(), String> {
        let columns = &self.plan.columns;
        let width = self.plan.header.len();
        if width > 0 && row.cells.len() > width && columns.rest.is_none() {
            return Err(format!(
                "the row has {} cells and the header {width}; a cell that holds the separator goes in double quotes, and a column of row names needs a cell in the header",
                row.cells.len()
            ));
        }
        let color = self.required(row, columns.color, "color")?;
        let id = columns.edge.map(|column| self.required(row, column, "edge id")).transpose()?;
        let weight = match columns.weight {
            Some(column) => self.weight(self.required(row, column, "weight")?)?,
            None => Decimal::ONE,
        };
        let nodes = Self::nodes(self.plan, self.grid, self.is_text, row)?;
        self.edges.push(id, &nodes, color, weight)?;
        if width == 0 && self.is_uneven(row) {
            self.odd.uneven.add(row.place);
        }
        Ok(())
    }

    /// Whether a row differs in width from most, where fixed columns are read.
    fn is_uneven(&self, row: &Row) -> bool {
        let TableSource::Text(dialect) = &self.plan.source else { return false };
        let differs = |usual| row.width < usual || row.cells.len() > usual;
        self.plan.columns.rest.is_none() && !dialect.is_rdf && dialect.width.is_some_and(differs)
    }

    fn required<'r>(&self, row: &'r Row, column: usize, what: &str) -> Result<&'r str, String> {
        match row.cell(column) {
            "" => Err(format!("the row has no {what}")),
            _ if !self.is_text && self.grid.has_lists(column) => Err(format!(
                "{} holds lists, but an edge has one {what}",
                self.plan.column_name(column)
            )),
            cell if self.is_text => Ok(unguard_formula(cell)),
            cell => Ok(cell),
        }
    }

    fn nodes<'r>(
        plan: &'r TablePlan,
        grid: &dyn Grid,
        is_text: bool,
        row: &'r Row,
    ) -> Result<Vec<Cow<'r, str>>, String> {
        /// Room for most edges, so that the list seldom has to grow.
        const USUAL_SIZE: usize = 16;
        let mut nodes = Vec::with_capacity(USUAL_SIZE);
        for column in plan.columns.of_nodes(row.cells.len()) {
            let cell = if is_text { unguard_formula(row.cell(column)) } else { row.cell(column) };
            match &plan.cells {
                _ if cell.is_empty() => {}
                // Beside a frame's own lists, a plain column holds one name, whatever it looks like.
                NodeCells::Names(division)
                    if division.separator == Separator::None
                        && division.lists != Lists::All
                        && !grid.has_lists(column) =>
                {
                    nodes.push(cell.into());
                }
                NodeCells::Names(division) => division.split(cell, &mut nodes)?,
                NodeCells::Flags if is_set(cell)? => {
                    let name = plan.header.get(column).filter(|name| !name.is_empty());
                    nodes.push(
                        name.ok_or_else(|| {
                            format!("the header does not name the node of column {}", column + 1)
                        })?
                        .into(),
                    );
                }
                NodeCells::Flags => {}
            }
        }
        Ok(nodes)
    }

    fn weight(&self, cell: &str) -> Result<Decimal, String> {
        match self.plan.decimal_mark {
            DecimalMark::Open => weight::parse(cell, false),
            DecimalMark::LikelyComma if weight::is_grouped(cell, '.') => Err(format!(
                "the weight `{cell}` may have a decimal point or a thousands mark, as other weights \
                 have a decimal comma; choose with --decimal-mark"
            )),
            DecimalMark::LikelyComma => weight::parse(cell, true),
            DecimalMark::Chosen(mark) => weight::parse_with_mark(cell, mark),
        }
    }
}

/// Whether a cell of a matrix puts its column's node into the edge.
fn is_set(cell: &str) -> Result<bool, String> {
    let is_among = |words: &[&str]| words.iter().any(|word| cell.eq_ignore_ascii_case(word));
    match cell.parse::<f64>() {
        Ok(number) if !number.is_nan() => Ok(number != 0.0),
        _ if is_among(&["true", "yes", "t", "y", "x"]) => Ok(true),
        _ if is_among(&["false", "no", "f", "n", "?", "-", "NA", "nan"]) => Ok(false),
        _ => Err(format!("{} in a matrix is neither a number nor true or false", quote(cell))),
    }
}
