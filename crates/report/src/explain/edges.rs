//! The nodes that fail each edge, and the color that they have in its place.

use crate::Recount;
use crate::slack::Slack;
use minecc::{ColorId, EdgeId, Limit, NodeId};
use minecc_formats::OutputTable;
use minecc_parallel::{GRAIN, defaults, tabulate};
use rayon::prelude::*;

/// What there is to say of one edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct EdgeRow {
    /// The edge.
    pub edge: EdgeId,
    /// The number of its nodes that lack its color and are no wildcards; 0 if it is satisfied.
    pub failing: u32,
    /// The main color of most of those. Of colors that tie, it is the first.
    pub rival: Option<ColorId>,
}

/// A row for each edge.
#[derive(Debug)]
pub struct ExplainedEdges<'a> {
    recount: &'a Recount<'a>,
    rows: Vec<EdgeRow>,
    /// Under a limit, whether each color is at it.
    at_limit: Option<Vec<bool>>,
}

/// Explains every edge, under any model.
pub fn explain_edges<'a>(recount: &'a Recount<'a>) -> ExplainedEdges<'a> {
    explain_edges_under(recount, None)
}

/// As [`explain_edges`], and says of each edge whether its color is at the `limit`.
pub fn explain_edges_under<'a>(
    recount: &'a Recount<'a>,
    limit: Option<Limit>,
) -> ExplainedEdges<'a> {
    let edges = recount.hypergraph().edges_in_input_order();
    let mut rows: Vec<EdgeRow> = defaults(edges.len());
    rows.par_chunks_mut(GRAIN).zip(edges.par_chunks(GRAIN)).for_each(|(rows, edges)| {
        let mut colors = Vec::new();
        for (row, &edge) in rows.iter_mut().zip(edges) {
            let failing = failing_nodes(recount, edge).count() as u32;
            *row = EdgeRow { edge, failing, rival: rival(recount, edge, &mut colors) };
        }
    });
    let colors = recount.hypergraph().color_count();
    let at_limit = Slack::under(recount, limit)
        .map(|slack| tabulate(colors, |color| slack.is_at_limit(color as ColorId)));
    ExplainedEdges { recount, rows, at_limit }
}

impl ExplainedEdges<'_> {
    /// The rows, in the input's order.
    pub fn rows(&self) -> &[EdgeRow] {
        &self.rows
    }

    /// The nodes that a row counts, in the edge's order.
    pub fn failing_nodes(&self, row: &EdgeRow) -> impl Iterator<Item = NodeId> {
        failing_nodes(self.recount, row.edge)
    }

    /// Under a limit, whether the color of a row's edge is full, is protected and can lose no other
    /// edge, or has the worst loss.
    pub fn is_at_limit(&self, row: &EdgeRow) -> Option<bool> {
        Some(self.at_limit.as_ref()?[self.recount.hypergraph().color(row.edge) as usize])
    }

    /// The table, with names for numbers. An edge with no id has its place in the input, from 1.
    pub fn table(&self) -> OutputTable<'_> {
        let (recount, rows) = (self.recount, &self.rows[..]);
        let hypergraph = recount.hypergraph();
        let name = move |color: ColorId| recount.color_name(color).into();
        let table = OutputTable::new(rows.len());
        let table = match rows.first().and_then(|row| hypergraph.edge_name(row.edge)) {
            Some(_) => table.text("edge", |at| hypergraph.edge_name(rows[at].edge).map(Into::into)),
            None => table.integer("edge", |at| Some(at as i64 + 1)),
        };
        let table = table
            .text("color", move |at| Some(name(hypergraph.color(rows[at].edge))))
            .amount("weight", |at| Some(hypergraph.weight(rows[at].edge).into()))
            .integer("satisfied", |at| Some((rows[at].failing == 0).into()))
            .integer("failing", |at| Some(rows[at].failing.into()))
            .list("failing_nodes", |at, names| {
                names.extend(self.failing_nodes(&rows[at]).map(|node| hypergraph.node_name(node)));
            })
            .text("rival", move |at| rows[at].rival.map(name));
        match self.at_limit {
            Some(_) => table.integer("at_limit", |at| self.is_at_limit(&rows[at]).map(Into::into)),
            None => table,
        }
    }
}

/// The nodes of an edge that neither have its color nor are wildcards.
pub(super) fn failing_nodes(recount: &Recount, edge: EdgeId) -> impl Iterator<Item = NodeId> {
    let hypergraph = recount.hypergraph();
    let nodes = if recount.is_satisfied(edge) { &[] } else { hypergraph.nodes_of(edge) };
    let color = hypergraph.color(edge);
    let fails = move |&node: &NodeId| {
        !recount.is_wildcard(node) && !recount.colors_of(node).contains(&color)
    };
    nodes.iter().copied().filter(fails)
}

/// See [`EdgeRow::rival`]. `colors` is room to work in.
pub(crate) fn rival(recount: &Recount, edge: EdgeId, colors: &mut Vec<ColorId>) -> Option<ColorId> {
    colors.clear();
    colors.extend(failing_nodes(recount, edge).filter_map(|node| recount.colors_of(node).first()));
    colors.sort_unstable();
    colors.chunk_by(ColorId::eq).rev().max_by_key(|run| run.len()).map(|run| run[0])
}
