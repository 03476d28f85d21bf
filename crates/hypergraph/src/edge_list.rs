//! From numbered edges in input order to the CSR form, in parallel.

use crate::hypergraph::invert;
use crate::weights::Weights;
use crate::{Decimal, Hypergraph, MAX_COUNT, Names};
use minecc_parallel::{
    GRAIN, Groups, defaults, group, prefetch_row, prefix_sum, regroup, split_mut, tabulate,
};
use rayon::prelude::*;

/// Edges in input order, with nodes and colors given as indexes into lists of distinct names.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct EdgeList {
    /// Every node's name, in input order.
    pub node_names: Names,
    /// Every color's name.
    pub color_names: Names,
    /// Every edge's name, or none at all.
    pub edge_names: Names,
    /// Where each edge's nodes end in `pins`.
    pub ends: Vec<u64>,
    /// The edges' nodes, end to end. A node repeated in an edge counts once.
    pub pins: Vec<u32>,
    /// Each edge's color.
    pub colors: Vec<u32>,
    /// Each edge's weight. Edges past the end of this list weigh 1.
    pub weights: Vec<Decimal>,
    /// Whether the order of `color_names` means something, so that tables should keep it.
    pub has_ordered_colors: bool,
}

/// Why a hypergraph cannot be built.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// There are more than [`MAX_COUNT`] nodes, edges or colors.
    #[error("there are more than {MAX_COUNT} {0}")]
    TooMany(&'static str),
    /// The fields of an [`EdgeList`] do not fit together.
    #[error("the edge list is invalid: {0}")]
    Invalid(&'static str),
}

impl From<&Hypergraph> for EdgeList {
    /// The list that the hypergraph was built from, but for nodes repeated in an edge.
    fn from(hypergraph: &Hypergraph) -> Self {
        let edges = hypergraph.edges_in_input_order();
        let named = if hypergraph.edge_names.is_empty() { 0 } else { edges.len() };
        let mut list = Self {
            node_names: hypergraph.node_names.select(&hypergraph.nodes_in_input_order()),
            color_names: hypergraph.color_names.clone(),
            edge_names: hypergraph.edge_names.select(&edges[..named]),
            has_ordered_colors: hypergraph.has_ordered_colors,
            ..Self::default()
        };
        for edge in edges {
            let places = hypergraph.nodes_of(edge).iter();
            let places = places.map(|&node| hypergraph.node_positions[node as usize]);
            list.push(places, hypergraph.color(edge), hypergraph.weight(edge));
        }
        list
    }
}

impl EdgeList {
    /// Appends an edge.
    pub fn push(&mut self, nodes: impl IntoIterator<Item = u32>, color: u32, weight: Decimal) {
        if weight != Decimal::ONE {
            self.weights.resize(self.ends.len(), Decimal::ONE);
            self.weights.push(weight);
        }
        self.pins.extend(nodes);
        self.ends.push(self.pins.len() as u64);
        self.colors.push(color);
    }

    /// Makes the hypergraph, in parallel.
    pub fn build(self) -> Result<Hypergraph, BuildError> {
        self.check()?;
        let (nodes, edges) = (self.node_names.len(), self.ends.len());
        let by_color =
            regroup(edges, self.color_names.len(), |i, out| out.push(self.colors[i], i as u32));
        let edge_positions = by_color.items;
        let edge_colors = tabulate(edges, |edge| self.colors[edge_positions[edge] as usize]);
        let weights = if self.weights.is_empty() {
            Weights::uniform(edges, Decimal::ONE)
        } else {
            let weight = |edge: usize| self.weights.get(edge_positions[edge] as usize).copied();
            Weights::new(edges, |edge| weight(edge).unwrap_or(Decimal::ONE))
        };
        let mut pins = self.distinct_pins(&edge_positions);
        drop((self.pins, self.ends, self.colors, self.weights));

        let incidence = regroup(edges, nodes, |edge, out| {
            pins.get(edge)
                .iter()
                .zip(0..)
                .for_each(|(&node, rank)| out.push(node, [edge as u32, rank]));
        });
        // Nodes that mostly meet edges of one color get neighboring numbers. Edges are grouped by
        // color too, so most steps from an edge to a node and back stay within the cache.
        let node_positions = group(nodes, self.color_names.len().max(1), |node, out| {
            let colors = incidence.get(node).iter().map(|pin| edge_colors[pin[0] as usize]);
            out.push(majority(colors), node as u32);
        })
        .items;
        let renumbered = invert(&node_positions);
        pins.items
            .par_iter_mut()
            .with_min_len(GRAIN)
            .for_each(|node| *node = renumbered[*node as usize]);
        let row = |node: usize| incidence.get(node_positions[node] as usize);
        let node_offsets = offsets(nodes, |node| row(node).len());
        let column = |i: usize| {
            fill_rows(&node_offsets, |node, to| {
                prefetch_row(&incidence.offsets, &incidence.items, &node_positions, node);
                to.iter_mut().zip(row(node)).for_each(|(to, pin)| *to = pin[i])
            })
        };
        let named = if self.edge_names.is_empty() { 0 } else { edges };
        let node_edges = column(0);
        let node_ranks = column(1);
        drop(incidence);
        Ok(Hypergraph {
            node_edges: node_edges.into(),
            node_ranks: node_ranks.into(),
            node_offsets: node_offsets.into(),
            node_names: self.node_names.select(&node_positions),
            edge_names: self.edge_names.select(&edge_positions[..named]),
            color_names: self.color_names,
            color_offsets: by_color.offsets.into(),
            edge_offsets: pins.offsets.into(),
            edge_nodes: pins.items.into(),
            edge_colors: edge_colors.into(),
            edge_positions: edge_positions.into(),
            node_positions: node_positions.into(),
            weights,
            has_ordered_colors: self.has_ordered_colors,
        })
    }

    fn check(&self) -> Result<(), BuildError> {
        let (nodes, edges, colors) =
            (self.node_names.len(), self.ends.len(), self.color_names.len());
        for (count, what) in [(nodes, "nodes"), (edges, "edges"), (colors, "colors")] {
            if count > MAX_COUNT {
                return Err(BuildError::TooMany(what));
            }
        }
        let require = |holds: bool, fault| holds.then_some(()).ok_or(BuildError::Invalid(fault));
        let named = [0, edges].contains(&self.edge_names.len());
        require(
            named && self.colors.len() == edges && self.weights.len() <= edges,
            "its lists differ in length",
        )?;
        let last = self.ends.last().copied().unwrap_or(0);
        require(
            crate::validate::ascends(&self.ends) && last == self.pins.len() as u64,
            "the ends do not divide the pins",
        )?;
        require(crate::validate::all_below(&self.pins, nodes), "a node has no name")?;
        require(crate::validate::all_below(&self.colors, colors), "a color has no name")?;
        require(
            self.weights.par_iter().all(|weight| weight.is_in_range()),
            "a weight is out of range",
        )
    }

    /// The edges in the given order, each with the first occurrence of each of its nodes.
    fn distinct_pins(&self, order: &[u32]) -> Groups<u32> {
        let given = |position: usize| {
            let start = position.checked_sub(1).map_or(0, |before| self.ends[before]);
            &self.pins[start as usize..self.ends[position] as usize]
        };
        let sizes = tabulate(order.len(), |position| {
            let mut size = 0u32;
            for_each_distinct(given(position), |_| size += 1);
            size
        });
        let offsets = offsets(order.len(), |edge| sizes[order[edge] as usize] as usize);
        let items = fill_rows(&offsets, |edge, to| {
            prefetch_row(&self.ends, &self.pins, order, edge);
            let nodes = given(order[edge] as usize);
            if nodes.len() == to.len() {
                return to.copy_from_slice(nodes);
            }
            let mut next = 0..;
            for_each_distinct(nodes, |node| to[next.next().unwrap_or(0)] = node);
        });
        Groups { offsets, items }
    }
}

#[inline]
fn for_each_distinct(nodes: &[u32], mut visit: impl FnMut(u32)) {
    /// Up to this size, looking back through the edge is faster than hashing.
    const SHORT: usize = 96;
    if nodes.len() <= SHORT {
        (0..nodes.len()).filter(|&i| !nodes[..i].contains(&nodes[i])).for_each(|i| visit(nodes[i]));
    } else {
        let mut seen = hashbrown::HashSet::with_capacity(nodes.len());
        nodes.iter().filter(|&&node| seen.insert(node)).for_each(|&node| visit(node));
    }
}

/// The value that fills more than half of the sequence, if one does (Boyer and Moore's vote).
fn majority(values: impl Iterator<Item = u32>) -> u32 {
    let vote = |(leader, lead): (u32, u32), value| {
        let leader = if lead == 0 { value } else { leader };
        (leader, if leader == value { lead + 1 } else { lead - 1 })
    };
    values.fold((0, 0), vote).0
}

fn offsets(rows: usize, size: impl Fn(usize) -> usize + Sync) -> Vec<u64> {
    let mut offsets = tabulate(rows + 1, |row| if row < rows { size(row) as u64 } else { 0 });
    prefix_sum(&mut offsets).expect("the rows fit in memory");
    offsets
}

fn fill_rows(offsets: &[u64], fill: impl Fn(usize, &mut [u32]) + Sync) -> Vec<u32> {
    let rows = offsets.len() - 1;
    let mut items = defaults(offsets[rows] as usize);
    let sizes = (0..rows)
        .step_by(GRAIN)
        .map(|row| (offsets[rows.min(row + GRAIN)] - offsets[row]) as usize);
    split_mut(&mut items, sizes).into_par_iter().enumerate().for_each(|(i, piece)| {
        let at = |row: usize| (offsets[row] - offsets[i * GRAIN]) as usize;
        (i * GRAIN..rows.min((i + 1) * GRAIN))
            .for_each(|row| fill(row, &mut piece[at(row)..at(row + 1)]));
    });
    items
}
