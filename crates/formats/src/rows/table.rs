//! From the cells of a table to names and weights: a row for each edge, with its nodes in one cell
//! or in several, or a row for each pin. It follows a plan, and guesses nothing.

use super::cleaning::{Cleaning, prefixed};
use super::draft::Draft;
use crate::ReadOptions;
use crate::columns::Column;
use crate::columns::division::{Cut, Strip};
use crate::columns::edges::Weights;
use crate::columns::gaps::LEAST_PADDED_WIDTH;
use crate::columns::tokens::MISSING;
use crate::notes::Remark;
use crate::plan::{DecimalMark, NodeCells, TablePlan};
use crate::syntax::cells::unguard_formula;
use crate::syntax::list::Division;
use crate::syntax::weight;
use minecc_hypergraph::flag::DECIMAL_MARK;
use minecc_hypergraph::{BuildError, Decimal, Names};
use std::mem::take;

/// Leaves a draft that only has to be finished.
pub(crate) fn interpret(
    draft: &mut Draft,
    plan: &TablePlan,
    options: &ReadOptions,
) -> Result<(), BuildError> {
    // Only text guards a formula with an apostrophe.
    let strip: Strip = if plan.is_text() { unguard_formula } else { |cell| cell };
    let has_gaps = draft.rows.nodes.iter().any(|column| column.has(MISSING));
    if has_gaps && options.comment_mark().is_some() {
        skip_totals(draft);
    }
    require_cells(draft);
    if plan.is_text() {
        let rows = &mut draft.rows;
        for column in rows.edge.iter_mut().chain([&mut rows.color]) {
            column.rename(|cell| Some(strip(cell).into()))?;
        }
    }
    parse_weights(draft, plan, strip);
    let NodeCells::Names(division) = &plan.cells else { return Ok(()) };
    let mut gaps = if has_gaps { remark_on_gaps(draft, plan) } else { Vec::new() };
    let cleaning = Cleaning::of(options);
    let mut columns = take(&mut draft.rows.nodes);
    // Text has one column of nodes here, for however many it has itself.
    for (column, index) in columns.iter_mut().zip(plan.node_columns().into_iter().chain([0])) {
        if plan.has_lists(index) {
            // The source's own lists hold names, whatever those look like.
        } else if division.is_whole() {
            column.rename(|cell| Some(strip(cell).into()))?;
        } else {
            gaps.extend(divide(draft, column, division, strip)?);
        }
        if column.names.has_empty_name() && !options.has_no_missing_values() {
            leave_out_empty_name(draft, column)?;
        }
        if options.prefix_nodes {
            let prefix = plan.prefix(index);
            column.rename(|name| Some(prefixed(&prefix, name, cleaning.as_ref()).into()))?;
        }
    }
    gaps.sort_unstable();
    gaps.dedup();
    draft.remark(Remark::Padding, &gaps);
    draft.rows.nodes = columns;
    Ok(())
}

/// The cells of a row's nodes, from left to right.
fn node_cells(draft: &Draft, row: usize) -> impl Iterator<Item = u32> + Clone {
    draft.rows.nodes.iter().flat_map(move |column| column.cell(row)).copied()
}

/// Whether a row has cells for nodes, and all are empty. A list with no items is not an empty cell.
fn has_no_node(draft: &Draft, row: usize) -> bool {
    node_cells(draft, row).min() == Some(MISSING)
}

/// Spreadsheets and pivot tables end with a row such as `Grand Total`, and may have subtotals.
fn skip_totals(draft: &mut Draft) {
    let is_total = |name: &str| {
        let mut words = name.split(|c: char| !c.is_alphabetic()).map(str::to_lowercase);
        words.any(|word| ["total", "totals", "subtotal"].contains(&&word[..]))
    };
    let totals = draft.rows_where(|row| {
        let mut labels = draft.rows.edge.iter().chain([&draft.rows.color]);
        has_no_node(draft, row) && labels.any(|column| column.name(row).is_some_and(is_total))
    });
    draft.remark(Remark::Total, &totals);
    draft.leave_out(&totals);
}

fn require_cells(draft: &mut Draft) {
    type Choice = fn(&Draft) -> Option<&Column>;
    let required: [(Choice, &str); 3] = [
        (|draft| Some(&draft.rows.color), "color"),
        (|draft| draft.rows.edge.as_ref(), "edge id"),
        (|draft| draft.weight_cells.as_ref(), "weight"),
    ];
    for (column, what) in required {
        if let Some(column) = column(draft).filter(|column| column.has(MISSING)) {
            let rows = draft.rows_where(|row| column.ids[row] == MISSING);
            draft.reject(&rows, |_, _| format!("the row has no {what}"));
        }
    }
}

fn parse_weights(draft: &mut Draft, plan: &TablePlan, strip: Strip) {
    let Some(cells) = draft.weight_cells.take() else { return };
    let parse = |cell: &str| weight_of(strip(cell), plan.decimal_mark);
    let (weights, are_refused) = Weights::parse(&cells, |cell| parse(cell).ok());
    if are_refused.contains(&true) {
        draft.reject_where(
            |_, row| are_refused.get(cells.ids[row] as usize) == Some(&true),
            |_, row| cells.name(row).and_then(|cell| parse(cell).err()).unwrap_or_default(),
        );
    }
    draft.rows.weights = weights;
}

fn weight_of(cell: &str, mark: DecimalMark) -> Result<Decimal, String> {
    match mark {
        DecimalMark::Open => weight::parse(cell, false),
        DecimalMark::LikelyComma if weight::is_grouped(cell, '.') => Err(format!(
            "the weight `{cell}` may have a decimal point or a thousands mark, as other weights \
             have a decimal comma; choose with {DECIMAL_MARK}"
        )),
        DecimalMark::LikelyComma => weight::parse(cell, true),
        DecimalMark::Chosen(mark) => weight::parse_with_mark(cell, mark),
    }
}

/// Warns of empty cells among the nodes, and returns the rows in which they only pad a short edge.
fn remark_on_gaps(draft: &mut Draft, plan: &TablePlan) -> Vec<u32> {
    let may_pad = plan.columns.rest.is_some() || plan.columns.nodes.len() >= LEAST_PADDED_WIDTH;
    let is_padded = |row: usize| {
        may_pad && node_cells(draft, row).skip_while(|&id| id != MISSING).all(|id| id == MISSING)
    };
    let rows = draft.rows_where(|row| node_cells(draft, row).any(|id| id == MISSING));
    let (bare, others): (Vec<u32>, Vec<u32>) =
        rows.iter().partition(|&&row| has_no_node(draft, row as usize));
    let (padded, broken): (Vec<u32>, Vec<u32>) =
        others.iter().partition(|&&row| is_padded(row as usize));
    draft.remark(Remark::NoNode, &bare);
    draft.remark(Remark::EmptyCell, &broken);
    padded
}

/// Cuts the cells into names, and returns the rows with a gap between two separators.
fn divide(
    draft: &mut Draft,
    column: &mut Column,
    division: &Division,
    strip: Strip,
) -> Result<Vec<u32>, BuildError> {
    let divided = column.divide(division, strip)?;
    let rows_with = |draft: &Draft, cut: Cut| match divided.cuts.contains(&cut) {
        true => draft.rows_where(|row| divided.find(column, row, cut).is_some()),
        false => Vec::new(),
    };
    let refused = rows_with(draft, Cut::Refused);
    draft.reject(&refused, |_, at| {
        let cell = divided.find(column, refused[at] as usize, Cut::Refused);
        division.fault(strip(cell.unwrap_or_default()))
    });
    let gaps = rows_with(draft, Cut::WithGaps);
    column.names = Names::default();
    *column = column.expand(&divided.lists);
    Ok(gaps)
}

/// An empty cell is no node, and so neither is an empty text in a list.
fn leave_out_empty_name(draft: &mut Draft, column: &mut Column) -> Result<(), BuildError> {
    let is_empty = |&id: &u32| id != MISSING && column.names.get(id as usize).is_empty();
    let rows = draft.rows_where(|row| column.cell(row).iter().any(is_empty));
    draft.remark(Remark::EmptyName, &rows);
    column.rename(|name| (!name.is_empty()).then(|| name.into()))
}
