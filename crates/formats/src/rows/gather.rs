//! From the rows of delimited text or of a sheet to the cells of the columns in use, on all threads.
//! It follows a plan, and guesses nothing.

use super::matrix;
use super::piece::{Piece, Ready};
use crate::ReadOptions;
use crate::bytes::parts::Part;
use crate::columns::tokens::MISSING;
use crate::grid::sheet::Sheet;
use crate::grid::{Grid, Kind, Row};
use crate::notes::Remark;
use crate::plan::{NodeCells, TablePlan, TableSource};
use crate::syntax::cells::unguard_formula;
use crate::syntax::headers::{NODES, same};
use crate::syntax::list::{Separator, chosen_separator};
use minecc_hypergraph::flag::{PREFIX_NODES, QUOTE};
use std::ops::{ControlFlow, Range};

/// All rows of data. Some parts may be `ready`.
pub(crate) fn pieces(
    grid: &dyn Grid,
    plan: &TablePlan,
    options: &ReadOptions,
    ready: Ready,
) -> Vec<Piece> {
    let read = |places| part(grid, plan, options, places).0;
    ready.read_rest(plan.start..grid.end(), &|start| grid.cut(start), &options.progress, &read)
}

/// The rows that start at these places, and whether each was told from its own line alone.
pub(crate) fn part(
    grid: &dyn Grid,
    plan: &TablePlan,
    options: &ReadOptions,
    places: Range<usize>,
) -> (Part<Piece>, bool) {
    let columns = &plan.columns;
    let is_prefixed = options.prefix_nodes && plan.cells != NodeCells::Flags;
    let is_alone = columns.nodes.len() == 1 && columns.rest.is_none();
    let has_fixed_columns = is_prefixed || is_alone && plan.cells != NodeCells::Flags;
    let fixed = if has_fixed_columns { plan.node_columns() } else { Vec::new() };
    let mut piece = Piece::new(fixed.len().max(1));
    piece.nodes.iter_mut().for_each(|values| values.are_texts = will_be_cut(plan, options));
    let mut reader = Reader { grid, plan, options, fixed, piece };
    let scanned = grid.scan(places.clone(), &mut |row| {
        if let Err(cause) = reader.row(row) {
            reader.piece.findings.bad_row(|| (row.place, cause));
        }
        ControlFlow::Continue(())
    });
    (Part { span: places.start..scanned.end, value: reader.piece }, scanned.stays_on_lines)
}

/// Whether it is clear already that the cells of nodes are no names, but texts to cut.
fn will_be_cut(plan: &TablePlan, options: &ReadOptions) -> bool {
    let holds_edges = |only: usize| plan.columns.edge.is_none() || plan.is_named(only, NODES);
    plan.cells != NodeCells::Flags
        && match chosen_separator(options) {
            Some(separator) => separator != Separator::None,
            None => matches!(plan.node_columns()[..], [only] if holds_edges(only)),
        }
}

struct Reader<'a> {
    grid: &'a dyn Grid,
    plan: &'a TablePlan,
    options: &'a ReadOptions,
    /// The columns of nodes, if each has a column in the piece. Else a row's nodes make one list.
    fixed: Vec<usize>,
    piece: Piece,
}

impl Reader<'_> {
    #[inline]
    fn row(&mut self, row: &Row) -> Result<(), String> {
        let remark = match row.kind {
            Kind::Broken(cause) => return Err(cause.into()),
            _ if row.is_data() && self.is_header(row) => {
                self.piece.findings.add(Remark::RepeatedHeader, row.place);
                return Ok(());
            }
            Kind::Plain => return self.cells(row),
            Kind::Hashed => return self.hashed_row(row),
            Kind::Uncalculated => return self.row_with_formulas(row),
            Kind::Comment => Remark::Comment,
            Kind::Decoration => Remark::Decoration,
            Kind::StrayQuote { column } => {
                self.check_stray(row, column).map(|()| Remark::StrayQuote)?
            }
            Kind::SeveralLines { like_rows: false } => Remark::SeveralLines,
            Kind::SeveralLines { like_rows: true } => Remark::SwallowedRows,
        };
        // Once the user has chosen the quote, there is no doubt to tell of.
        if !row.is_data() || self.options.quote.is_none() {
            self.piece.findings.add(remark, row.place);
        }
        if row.is_data() { self.cells(row) } else { Ok(()) }
    }

    fn hashed_row(&mut self, row: &Row) -> Result<(), String> {
        if let Err(cause) = self.check_width(row) {
            self.piece.findings.add(Remark::Hashed, row.place);
            return Err(cause + &Remark::hashed_advice());
        }
        self.piece.mark(Remark::Hashed);
        self.cells(row)
    }

    fn row_with_formulas(&mut self, row: &Row) -> Result<(), String> {
        let Some(sheet) = self.grid.as_sheet() else { return self.cells(row) };
        if let Some(column) = sheet.uncalculated(row.place).find(|&it| self.plan.columns.uses(it)) {
            return Err(format!("in {}, {}", self.plan.column_name(column), Sheet::NO_VALUE));
        }
        let filled = row.cells.iter().filter(|cell| !cell.is_empty()).count();
        if filled > sheet.uncalculated(row.place).count() { self.cells(row) } else { Ok(()) }
    }

    #[inline]
    fn is_header(&self, row: &Row) -> bool {
        let header = &self.plan.header;
        let pairs = || row.cells.iter().zip(header);
        self.plan.header_may_repeat
            && row.cells.len() == header.len()
            && pairs().all(|(cell, name)| cell.len() == name.len())
            && pairs().all(|(cell, name)| same(cell, name))
    }

    /// Files with tabs often have no quoting. Elsewhere a stray quote more likely marks a damaged
    /// row, so it is let through only where it cannot change the edge.
    fn check_stray(&self, row: &Row, column: usize) -> Result<(), String> {
        let TableSource::Text(dialect) = &self.plan.source else { return Ok(()) };
        if dialect.separator == b'\t'
            || !self.plan.columns.uses(column)
                && dialect.width.is_none_or(|width| width == row.width)
        {
            return Ok(());
        }
        Err(format!(
            "a quote is opened and never closed on its line; {} reads quotes as parts of names, \
             and {} lets a cell run over lines that look like rows",
            QUOTE.set_to("none"),
            QUOTE.quoting("\"")
        ))
    }

    /// In text, a row that is wider than the header has a separator in a cell.
    #[inline]
    fn check_width(&self, row: &Row) -> Result<(), String> {
        let width = self.plan.header.len();
        let cells = row.cells.len();
        let is_open = self.plan.columns.rest.is_some();
        if cells > width && width > 0 && !is_open && self.plan.is_text() {
            return Err(format!(
                "the row has {cells} cells and the header {width}; a cell that holds the separator goes in double quotes, and a column of row names needs a cell in the header"
            ));
        }
        if is_open && cells > self.plan.width && !self.fixed.is_empty() {
            let width = self.plan.width;
            return Err(format!(
                "the row has {cells} cells, but {PREFIX_NODES} knows {width} columns"
            ));
        }
        Ok(())
    }

    #[inline]
    fn cells(&mut self, row: &Row) -> Result<(), String> {
        self.check_width(row)?;
        if self.fixed.is_empty() {
            self.list_nodes(row)?;
        }
        let columns = &self.plan.columns;
        let piece = &mut self.piece;
        for (values, &column) in piece.nodes.iter_mut().zip(&self.fixed) {
            values.push_cell(row.cell(column));
        }
        piece.colors.push_cell(row.cell(columns.color));
        if let Some(column) = columns.edge {
            piece.ids.push_cell(row.cell(column));
        }
        if let Some(column) = columns.weight {
            piece.weight_cells.push_cell(row.cell(column));
        }
        if self.plan.usual_width.is_some_and(|it| row.width < it || row.cells.len() > it) {
            piece.mark(Remark::Uneven);
        } else if row.cells.len() > self.plan.most_cells {
            piece.mark(Remark::FurtherCells);
        }
        piece.end_row(row.place, None);
        Ok(())
    }

    fn list_nodes(&mut self, row: &Row) -> Result<(), String> {
        let values = &mut self.piece.nodes[0];
        let start = values.tokens.list.len();
        let mut columns = self.plan.columns.of_nodes(row.cells.len()).peekable();
        if self.plan.cells == NodeCells::Flags {
            let add = |column: usize| {
                let cell = row.cell(column);
                let cell = if self.plan.is_text() { unguard_formula(cell) } else { cell };
                matrix::node(self.plan, column, cell)?.inspect(|name| values.tokens.push(name));
                Ok::<_, String>(())
            };
            columns.try_for_each(add).inspect_err(|_| values.tokens.list.truncate(start))?;
        } else if columns.peek().is_none() {
            values.tokens.list.push(MISSING);
        } else {
            columns.for_each(|column| values.push_cell(row.cell(column)));
        }
        values.end_list();
        Ok(())
    }
}
