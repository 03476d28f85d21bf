//! Where every reader puts the edges that it finds.

use crate::error::quote;
use crate::rows::tokens::{Tokens, number};
use minecc_hypergraph::{BuildError, Decimal, EdgeList, Interner};
use minecc_parallel::{group, split_mut, tabulate};
use rayon::prelude::*;

/// The rows of a file, or of one part of it. A row is an edge, unless rows have ids.
pub(crate) struct Collector {
    /// Nodes that exist whether or not an edge holds them. They are numbered first.
    pub(crate) declared: Tokens,
    pub(crate) nodes: Tokens,
    pub(crate) colors: Tokens,
    ends: Vec<u64>,
    /// Rows past the end of this list weigh 1.
    weights: Vec<Decimal>,
    ids: Interner,
    first_rows: Vec<usize>,
    row_edges: Vec<u32>,
}

impl Collector {
    pub(crate) fn new(file_len: usize) -> Self {
        let [declared, nodes, colors] = [(); 3].map(|()| Tokens::new(file_len));
        Self {
            declared,
            nodes,
            colors,
            ends: vec![],
            weights: vec![],
            ids: Interner::default(),
            first_rows: vec![],
            row_edges: vec![],
        }
    }

    /// Ends a row whose nodes and color have been pushed.
    #[inline]
    pub(crate) fn end_row(&mut self, weight: Decimal) {
        if weight != Decimal::ONE {
            self.weights.resize(self.ends.len(), Decimal::ONE);
            self.weights.push(weight);
        }
        self.ends.push(self.nodes.list.len() as u64);
    }

    /// Forgets the nodes of a row that is not ended.
    pub(crate) fn drop_row(&mut self) {
        self.nodes.list.truncate(self.ends.last().map_or(0, |&end| end as usize));
    }

    /// Adds a row. Rows with one `id` make one edge; all rows have an id, or none has.
    pub(crate) fn push<S: AsRef<str>>(
        &mut self,
        id: Option<&str>,
        nodes: &[S],
        color: &str,
        weight: Decimal,
    ) -> Result<(), String> {
        let token = self.colors.token(color);
        if let Some(id) = id {
            let edge = self.ids.intern(id);
            if let Some(&row) = self.first_rows.get(edge as usize) {
                let (first_color, first_weight) = (self.colors.list[row], self.weight(row));
                if first_color != token {
                    let first = quote(&self.colors.name(first_color));
                    return Err(format!(
                        "edge {} has two colors, {first} and {}",
                        quote(id),
                        quote(color)
                    ));
                }
                if first_weight != weight {
                    return Err(format!(
                        "edge {} has two weights, {first_weight} and {weight} (--weight none ignores weights)",
                        quote(id)
                    ));
                }
            } else {
                self.first_rows.push(self.ends.len());
            }
            self.row_edges.push(edge);
        }
        nodes.iter().for_each(|node| self.nodes.push(node.as_ref()));
        self.colors.list.push(token);
        self.end_row(weight);
        Ok(())
    }

    /// Adds a node to the edge with this id, and says whether there is such an edge.
    pub(crate) fn push_member(&mut self, id: &str, node: &str) -> bool {
        let Some(edge) = self.ids.find(id) else { return false };
        self.row_edges.push(edge);
        self.nodes.push(node);
        self.colors.list.push(self.colors.list[self.first_rows[edge as usize]]);
        self.end_row(Decimal::ONE);
        true
    }

    pub(crate) fn has_edge(&self, id: &str) -> bool {
        self.ids.find(id).is_some()
    }

    fn weight(&self, row: usize) -> Decimal {
        self.weights.get(row).copied().unwrap_or(Decimal::ONE)
    }

    /// The edges, with the rows of each id joined.
    pub(crate) fn finish(mut self) -> Result<EdgeList, BuildError> {
        if !self.ids.is_empty() {
            let pins = group(self.ends.len(), self.ids.len(), |row, out| {
                let start = row.checked_sub(1).map_or(0, |before| self.ends[before]);
                self.nodes.list[start as usize..self.ends[row] as usize]
                    .iter()
                    .for_each(|&node| out.push(self.row_edges[row], node));
            });
            let weighted = if self.weights.is_empty() { 0 } else { self.ids.len() };
            self.weights = tabulate(weighted, |edge| self.weight(self.first_rows[edge]));
            self.colors.list =
                tabulate(self.ids.len(), |edge| self.colors.list[self.first_rows[edge]]);
            (self.nodes.list, self.ends) = (pins.items, pins.offsets[1..].to_vec());
        }
        let edge_names = self.ids.to_names();
        let mut list = join(vec![self])?;
        list.edge_names = edge_names;
        Ok(list)
    }
}

/// The edges of consecutive parts of a file whose rows have no ids.
pub(crate) fn join(parts: Vec<Collector>) -> Result<EdgeList, BuildError> {
    let mut list = EdgeList::default();
    let rows = || parts.iter().map(|part| part.ends.len());
    let mut starts = vec![0];
    parts
        .iter()
        .enumerate()
        .for_each(|(i, part)| starts.push(starts[i] + part.nodes.list.len() as u64));
    list.ends = vec![0; rows().sum()];
    split_mut(&mut list.ends, rows()).into_par_iter().zip(&parts).zip(starts).for_each(
        |((ends, part), start)| {
            ends.iter_mut().zip(&part.ends).for_each(|(to, end)| *to = start + end);
        },
    );
    if parts.iter().any(|part| !part.weights.is_empty()) {
        list.weights = tabulate(list.ends.len(), |_| Decimal::ONE);
        let pieces = split_mut(&mut list.weights, rows()).into_par_iter().zip(&parts);
        pieces.for_each(|(weights, part)| {
            weights[..part.weights.len()].copy_from_slice(&part.weights)
        });
    }
    let (mut nodes, mut pins, mut colors) = (Vec::new(), Vec::new(), Vec::new());
    for part in parts {
        nodes.push(part.declared);
        pins.push(part.nodes);
        colors.push(part.colors);
    }
    let declared: usize = nodes.iter().map(|tokens| tokens.list.len()).sum();
    nodes.append(&mut pins);
    (list.pins, list.node_names) = number(nodes, "nodes")?;
    list.pins.drain(..declared);
    (list.colors, list.color_names) = number(colors, "colors")?;
    Ok(list)
}
