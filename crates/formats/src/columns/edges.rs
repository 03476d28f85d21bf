//! From numbered rows to edges. Files and data frames both end here.

use super::tokens::MISSING;
use super::{Column, Role};
use crate::error::quote;
use minecc_hypergraph::{BuildError, Decimal, EdgeList};
use minecc_parallel::{GRAIN, concat, filter, map_chunks, map_tasks, regroup, tabulate};

/// The weight of each row.
#[derive(Default)]
pub(crate) struct Weights {
    /// Empty if every row weighs 1.
    pub(crate) values: Vec<Decimal>,
    /// Each row's place in `values`, unless that is the row's own.
    ids: Option<Vec<u32>>,
}

impl Weights {
    /// Parses each distinct weight once. Beside them, it says which names are no weights.
    pub(crate) fn parse(
        column: &Column,
        parse: impl Fn(&str) -> Option<Decimal> + Sync,
    ) -> (Self, Vec<bool>) {
        let parsed = tabulate(column.names.len(), |id| parse(column.names.get(id)));
        let values = tabulate(parsed.len(), |id| parsed[id].unwrap_or_default());
        let are_refused = parsed.iter().map(Option::is_none).collect();
        (Self { values, ids: Some(column.ids.clone()) }, are_refused)
    }

    /// The weight of `values[ids[row]]` for each row.
    pub(crate) fn at(values: Vec<Decimal>, ids: Vec<u32>) -> Self {
        Self { values, ids: Some(ids) }
    }

    #[inline]
    pub(crate) fn of(&self, row: usize) -> Decimal {
        let place = self.ids.as_ref().map_or(row, |ids| ids[row] as usize);
        self.values.get(place).copied().unwrap_or(Decimal::ONE)
    }

    fn select(&self, rows: &[u32]) -> Vec<Decimal> {
        let len = if self.values.is_empty() { 0 } else { rows.len() };
        tabulate(len, |row| self.of(rows[row] as usize))
    }
}

/// Columns of equal length, whose names are numbered in order of first appearance. Rows with one id
/// make one edge; with no ids, each row is an edge. Only nodes may be missing.
#[derive(Default)]
pub(crate) struct EdgeRows {
    /// At least one column.
    pub(crate) nodes: Vec<Column>,
    /// Nodes that exist whether or not an edge holds them. They come first.
    pub(crate) declared: Option<Column>,
    pub(crate) color: Column,
    pub(crate) weights: Weights,
    pub(crate) edge: Option<Column>,
    /// Whether a column of nodes may have names out of order, or that no row has.
    pub(crate) has_loose_nodes: bool,
}

/// Which rows make one edge.
pub(crate) struct Joining {
    /// Indexed by edge.
    pub(crate) first_rows: Vec<u32>,
    /// Indexed by edge: the color in its first row.
    colors: Vec<u32>,
    /// Whether each edge's rows follow one another.
    are_adjacent: bool,
}

/// How a row differs from its edge's first, in words for the user.
pub(crate) struct Dispute {
    /// The color if that differs, and else the weight.
    pub(crate) role: Role,
    pub(crate) row: usize,
    pub(crate) first_row: usize,
    /// Such as ``edge `7` has two colors``.
    pub(crate) claim: String,
    pub(crate) own: String,
    pub(crate) first: String,
}

impl Joining {
    fn new(edge: &Column, color: &Column) -> Result<Self, BuildError> {
        const PIECE: usize = 8 * GRAIN;
        let ids = &edge.ids;
        // A row is its edge's first if its id is above all before it.
        let greatest = map_tasks(ids.chunks(PIECE).collect(), |ids| ids.iter().copied().max());
        let mut counts = vec![0];
        for id in greatest.into_iter().flatten() {
            counts.push(counts[counts.len() - 1].max(id + 1));
        }
        let pieces = map_chunks(ids.len(), PIECE, |rows| {
            let mut next = counts[rows.start / PIECE];
            let mut first_rows = Vec::new();
            let mut are_adjacent = true;
            for (&id, row) in ids[rows.clone()].iter().zip(rows.start as u32..) {
                if id == next {
                    first_rows.push(row);
                    next += 1;
                }
                are_adjacent &= id + 1 == next;
                if id >= next {
                    return Err(BuildError::Invalid(
                        "its edge ids are not numbered as they appear",
                    ));
                }
            }
            Ok((first_rows, are_adjacent))
        });
        let (first_rows, are_adjacent): (Vec<Vec<u32>>, Vec<bool>) =
            pieces.into_iter().collect::<Result<_, _>>()?;
        let first_rows = concat(&first_rows);
        let colors = tabulate(first_rows.len(), |edge| color.ids[first_rows[edge] as usize]);
        Ok(Self { first_rows, colors, are_adjacent: !are_adjacent.contains(&false) })
    }
}

impl EdgeRows {
    pub(crate) fn len(&self) -> usize {
        self.color.rows()
    }

    /// Leaves only these rows.
    pub(crate) fn keep(&mut self, rows: &[u32]) {
        for column in self.edge.iter_mut().chain([&mut self.color]) {
            *column = column.select(rows);
            column.renumber();
        }
        self.nodes.iter_mut().for_each(|column| *column = column.select(rows));
        self.has_loose_nodes = true;
        self.weights = Weights { values: self.weights.select(rows), ids: None };
    }

    /// `None` if each row is an edge.
    pub(crate) fn joining(&self) -> Result<Option<Joining>, BuildError> {
        self.edge.as_ref().map(|edge| Joining::new(edge, &self.color)).transpose()
    }

    /// The rows whose color or weight is not that in their edge's first row.
    pub(crate) fn disagreeing(&self, joining: &Joining) -> Vec<u32> {
        let Some(edge) = &self.edge else { return Vec::new() };
        let has_weights = !self.weights.values.is_empty();
        filter(self.len(), |row| {
            let edge = edge.ids[row] as usize;
            let first_weight = || self.weights.of(joining.first_rows[edge] as usize);
            self.color.ids[row] != joining.colors[edge]
                || has_weights && self.weights.of(row) != first_weight()
        })
    }

    /// `row` is one that is [disagreeing](Self::disagreeing).
    pub(crate) fn dispute(&self, joining: &Joining, row: usize) -> Dispute {
        let edge = self.edge.as_ref().expect("only rows with ids can disagree");
        let first_row = joining.first_rows[edge.ids[row] as usize] as usize;
        let is_color = self.color.ids[row] != self.color.ids[first_row];
        let (role, what) =
            if is_color { (Role::Color, "colors") } else { (Role::Weight, "weights") };
        let show = |row: usize| match role {
            Role::Color => quote(self.color.name(row).unwrap_or_default()),
            _ => self.weights.of(row).to_string(),
        };
        let claim = format!("edge {} has two {what}", quote(edge.name(row).unwrap_or_default()));
        Dispute { role, row, first_row, claim, own: show(row), first: show(first_row) }
    }

    /// The edges, in the order of their first rows.
    pub(crate) fn into_edges(mut self, joining: Option<Joining>) -> Result<EdgeList, BuildError> {
        let mut list = EdgeList::default();
        let mut nodes = self.take_nodes()?;
        match joining.zip(self.edge) {
            Some((joining, edge)) => {
                nodes = join_rows(nodes, &edge.ids, &joining);
                self.has_loose_nodes |= !joining.are_adjacent;
                list.weights = self.weights.select(&joining.first_rows);
                list.colors = joining.colors;
                list.edge_names = edge.names;
            }
            None if self.weights.ids.is_none() => {
                list.weights = self.weights.values;
                list.colors = self.color.ids;
            }
            None => {
                list.weights = tabulate(self.color.ids.len(), |row| self.weights.of(row));
                list.colors = self.color.ids;
            }
        }
        if self.has_loose_nodes {
            nodes.renumber();
        }
        if let Some(mut declared) = self.declared {
            declared.renumber();
            Column::unite(vec![&mut declared, &mut nodes])?;
        }
        list.ends = nodes.ends.unwrap_or_else(|| tabulate(nodes.ids.len(), |row| row as u64 + 1));
        list.pins = nodes.ids;
        list.node_names = nodes.names;
        list.color_names = self.color.names;
        Ok(list)
    }

    /// All nodes in one column, with no missing value.
    fn take_nodes(&mut self) -> Result<Column, BuildError> {
        let mut columns = std::mem::take(&mut self.nodes);
        match &mut columns[..] {
            [only] if !only.has(MISSING) => Ok(std::mem::take(only)),
            columns => {
                self.has_loose_nodes |= columns.len() > 1;
                Column::side_by_side(columns)
            }
        }
    }
}

/// The nodes of each edge, from those of each row.
fn join_rows(nodes: Column, edge_of: &[u32], joining: &Joining) -> Column {
    let edges = joining.first_rows.len();
    if joining.are_adjacent {
        let first_row =
            |edge| joining.first_rows.get(edge).map_or(nodes.rows(), |&row| row as usize);
        let ends = tabulate(edges, |edge| nodes.start(first_row(edge + 1)) as u64);
        return Column { ends: Some(ends), ..nodes };
    }
    let mut pins = regroup(nodes.rows(), edges, |row, out| {
        nodes.cell(row).iter().for_each(|&node| out.push(edge_of[row], node));
    });
    pins.offsets.remove(0);
    Column { names: nodes.names, ids: pins.items, ends: Some(pins.offsets) }
}
