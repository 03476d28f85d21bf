//! The tables that explain a coloring: as columns for a frame, and as files.

use minecc::{ColorId, Limit, Model, NodeId};
use minecc_formats::OutputTable;
use minecc_hypergraph::Signed;
use minecc_report::{Recount, explain_edges_under, explain_nodes_under};
use pyo3::prelude::*;
use std::path::Path;

/// A column of weights: integers if all are whole, and else the nearest floats.
#[derive(IntoPyObject)]
enum Amounts {
    Whole(Vec<i64>),
    Floats(Vec<f64>),
}

impl Amounts {
    fn of<T>(rows: &[T], amount: impl Fn(&T) -> Signed) -> Self {
        match rows.iter().map(|row| amount(row).to_i64()).collect() {
            Some(whole) => Self::Whole(whole),
            None => Self::Floats(rows.iter().map(|row| amount(row).to_f64()).collect()),
        }
    }
}

/// The columns of `--explain-nodes` after `node`. Those that the file lacks are `None`.
#[derive(IntoPyObject)]
pub struct NodeColumns {
    color: Vec<Option<ColorId>>,
    weight: Amounts,
    share: Vec<Option<f64>>,
    satisfied_weight: Amounts,
    runner_up: Vec<Option<ColorId>>,
    margin: Amounts,
    barred: Option<Vec<bool>>,
    wildcard: Option<Vec<bool>>,
    other_colors: Option<Vec<Vec<ColorId>>>,
}

impl NodeColumns {
    pub fn of(recount: &Recount, model: Model, limit: Option<Limit>) -> Self {
        let explained = explain_nodes_under(recount, model, limit);
        let rows = explained.rows();
        let nodes = || rows.iter().map(|row| row.node);
        let others = |node| recount.colors_of(node).iter().skip(1).copied().collect();
        Self {
            color: rows.iter().map(|row| row.color).collect(),
            weight: Amounts::of(rows, |row| row.weight),
            share: rows.iter().map(|row| row.share).collect(),
            satisfied_weight: Amounts::of(rows, |row| row.satisfied_weight),
            runner_up: rows.iter().map(|row| row.runner_up).collect(),
            margin: Amounts::of(rows, |row| row.margin),
            barred: limit.map(|_| rows.iter().map(|row| row.is_barred).collect()),
            wildcard: (explained.shows_wildcards())
                .then(|| nodes().map(|node| recount.is_wildcard(node)).collect()),
            other_colors: explained.shows_other_colors().then(|| nodes().map(others).collect()),
        }
    }
}

/// The columns of `--explain-edges` after `edge`.
#[derive(IntoPyObject)]
pub struct EdgeColumns {
    color: Vec<ColorId>,
    weight: Amounts,
    satisfied: Vec<bool>,
    failing: Vec<u32>,
    /// The nodes' places in the input, edge after edge.
    failing_nodes: Vec<usize>,
    rival: Vec<Option<ColorId>>,
    /// `None` without a limit.
    at_limit: Option<Vec<bool>>,
}

impl EdgeColumns {
    pub fn of(recount: &Recount, limit: Option<Limit>) -> Self {
        let (explained, hypergraph) = (explain_edges_under(recount, limit), recount.hypergraph());
        let rows = explained.rows();
        let place = |node: NodeId| hypergraph.node_position(node);
        let failing_nodes = rows.iter().flat_map(|row| explained.failing_nodes(row));
        Self {
            color: rows.iter().map(|row| hypergraph.color(row.edge)).collect(),
            weight: Amounts::of(rows, |row| hypergraph.weight(row.edge).into()),
            satisfied: rows.iter().map(|row| row.failing == 0).collect(),
            failing: rows.iter().map(|row| row.failing).collect(),
            failing_nodes: failing_nodes.map(place).collect(),
            rival: rows.iter().map(|row| row.rival).collect(),
            at_limit: limit
                .and_then(|_| rows.iter().map(|row| explained.is_at_limit(row)).collect()),
        }
    }
}

/// The column on which all tables of edges join, with a value for each edge in the input's order.
#[derive(FromPyObject)]
pub enum Keys {
    Integers(Vec<i64>),
    Texts(Vec<String>),
}

impl Keys {
    /// Adds the column to a table whose rows are of the edges at these `place`s.
    fn add_to<'a>(
        keys: Option<&'a Self>,
        table: OutputTable<'a>,
        place: impl Fn(usize) -> usize + Sync + 'a,
    ) -> OutputTable<'a> {
        match keys {
            None => table,
            Some(Self::Integers(keys)) => {
                table.integer("key", move |row| keys.get(place(row)).copied())
            }
            Some(Self::Texts(keys)) => {
                table.text("key", move |row| keys.get(place(row)).map(Into::into))
            }
        }
    }
}

type Written = Result<(), minecc_formats::Error>;

pub fn write_edges(
    recount: &Recount,
    limit: Option<Limit>,
    keys: Option<&Keys>,
    path: &Path,
) -> Written {
    Keys::add_to(keys, explain_edges_under(recount, limit).table(), |row| row).write(path)
}

pub fn write_unsatisfied(recount: &Recount, keys: Option<&Keys>, path: &Path) -> Written {
    let hypergraph = recount.hypergraph();
    let mut edges = hypergraph.edges_in_input_order();
    edges.retain(|&edge| !recount.is_satisfied(edge));
    let table = OutputTable::of_edges(hypergraph, &edges);
    Keys::add_to(keys, table, |row| hypergraph.edge_position(edges[row])).write(path)
}
