//! Where every reader puts the edges that it finds.

use crate::error::{counted, quote};
use crate::notes::{Notes, Origin};
use crate::rows::cleaning::Cleaning;
use crate::rows::tokens::{Tokens, number};
use crate::{Error, ReadOptions};
use minecc_hypergraph::{BuildError, Decimal, EdgeList, Interner};
use minecc_parallel::{group, split_mut, tabulate};
use rayon::prelude::*;
use std::borrow::Cow;

/// The rows of a file, or of one part of it. A row is an edge, unless rows have ids.
pub(crate) struct Collector {
    /// Nodes that exist whether or not an edge holds them. They are numbered first.
    declared: Tokens,
    pub(crate) nodes: Tokens,
    pub(crate) colors: Tokens,
    ends: Vec<u64>,
    /// Rows past the end of this list weigh 1.
    weights: Vec<Decimal>,
    ids: Interner,
    first_rows: Vec<usize>,
    row_edges: Vec<u32>,
    cleaning: Option<Cleaning>,
    /// Nodes that were left out as missing values.
    missing: usize,
}

impl Collector {
    pub(crate) fn new(file_len: usize, options: &ReadOptions) -> Self {
        Self {
            declared: Tokens::new(file_len),
            nodes: Tokens::new(file_len),
            colors: Tokens::new(file_len),
            cleaning: Cleaning::of(options),
            missing: 0,
            ends: vec![],
            weights: vec![],
            ids: Interner::default(),
            first_rows: vec![],
            row_edges: vec![],
        }
    }

    /// Whether names may be pushed as they are, straight into `nodes` and `colors`.
    pub(crate) fn is_literal(&self) -> bool {
        self.cleaning.is_none()
    }

    fn clean<'a>(&self, name: &'a str) -> Option<Cow<'a, str>> {
        self.cleaning.as_ref().map_or(Some(name.into()), |cleaning| cleaning.name(name))
    }

    /// Adds a node that exists whether or not an edge holds it.
    pub(crate) fn declare(&mut self, node: &str) {
        if let Some(node) = self.clean(node) {
            self.declared.push(&node);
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
        let Some(cleaning) = &self.cleaning else {
            return self.push_literal(id, nodes, color, weight);
        };
        let id = id.map(|id| cleaning.required(id, "edge id")).transpose()?;
        let color = cleaning.required(color, "color")?;
        let kept: Vec<Cow<str>> =
            nodes.iter().filter_map(|node| cleaning.name(node.as_ref())).collect();
        self.push_literal(id.as_deref(), &kept, &color, weight)?;
        self.missing += nodes.len() - kept.len();
        Ok(())
    }

    fn push_literal<S: AsRef<str>>(
        &mut self,
        id: Option<&str>,
        nodes: &[S],
        color: &str,
        weight: Decimal,
    ) -> Result<(), String> {
        let token = self.colors.token(color);
        if let Some(id) = id {
            let edge = self.ids.intern(id);
            match self.first_rows.get(edge as usize) {
                Some(&first) => self.check_agrees(first, id, token, weight)?,
                None => self.first_rows.push(self.ends.len()),
            }
            self.row_edges.push(edge);
        }
        nodes.iter().for_each(|node| self.nodes.push(node.as_ref()));
        self.colors.list.push(token);
        self.end_row(weight);
        Ok(())
    }

    /// Refuses a color or a weight other than those in the edge's `first` row.
    fn check_agrees(
        &self,
        first: usize,
        id: &str,
        color: u32,
        weight: Decimal,
    ) -> Result<(), String> {
        let first_color = self.colors.list[first];
        if first_color != color {
            let name = |token| quote(&self.colors.name(token));
            return Err(format!(
                "edge {} has two colors, {} and {}",
                quote(id),
                name(first_color),
                name(color)
            ));
        }
        let first_weight = self.weight(first);
        if first_weight != weight {
            return Err(format!(
                "edge {} has two weights, {first_weight} and {weight} (--weight none ignores weights)",
                quote(id)
            ));
        }
        Ok(())
    }

    /// Adds a node to the edge with this id, and says whether there is such an edge.
    pub(crate) fn push_member(&mut self, id: &str, node: &str) -> bool {
        let Some(edge) = self.find_edge(id) else { return false };
        let Some(node) = self.clean(node) else {
            self.missing += 1;
            return true;
        };
        self.row_edges.push(edge);
        self.nodes.push(&node);
        self.colors.list.push(self.colors.list[self.first_rows[edge as usize]]);
        self.end_row(Decimal::ONE);
        true
    }

    fn find_edge(&self, id: &str) -> Option<u32> {
        self.ids.find(&self.clean(id)?)
    }

    pub(crate) fn has_edge(&self, id: &str) -> bool {
        self.find_edge(id).is_some()
    }

    fn weight(&self, row: usize) -> Decimal {
        self.weights.get(row).copied().unwrap_or(Decimal::ONE)
    }

    /// The edges, with the rows of each id joined.
    pub(crate) fn finish(
        mut self,
        origin: &(impl Origin + ?Sized),
        notes: &mut Notes,
    ) -> Result<EdgeList, Error> {
        if !self.ids.is_empty() {
            self.join_rows();
        }
        let edge_names = self.ids.to_names();
        let mut list = join(vec![self], origin, notes)?;
        list.edge_names = edge_names;
        Ok(list)
    }

    fn join_rows(&mut self) {
        let pins = group(self.ends.len(), self.ids.len(), |row, out| {
            let start = row.checked_sub(1).map_or(0, |before| self.ends[before]);
            let nodes = &self.nodes.list[start as usize..self.ends[row] as usize];
            nodes.iter().for_each(|&node| out.push(self.row_edges[row], node));
        });
        let weighted = if self.weights.is_empty() { 0 } else { self.ids.len() };
        self.weights = tabulate(weighted, |edge| self.weight(self.first_rows[edge]));
        self.colors.list = tabulate(self.ids.len(), |edge| self.colors.list[self.first_rows[edge]]);
        self.ends = pins.offsets[1..].to_vec();
        self.nodes.list = pins.items;
    }
}

/// The edges of consecutive parts of a file whose rows have no ids.
pub(crate) fn join(
    parts: Vec<Collector>,
    origin: &(impl Origin + ?Sized),
    notes: &mut Notes,
) -> Result<EdgeList, Error> {
    let missing: usize = parts.iter().map(|part| part.missing).sum();
    if missing > 0 {
        notes
            .say(origin, format!("left out {} among the nodes", counted(missing, "missing value")));
    }
    let mut list = EdgeList::default();
    list.ends = join_ends(&parts);
    list.weights = join_weights(&parts);
    join_names(parts, &mut list).map_err(|error| origin.fault(&error))?;
    Ok(list)
}

fn rows_of(parts: &[Collector]) -> impl Iterator<Item = usize> {
    parts.iter().map(|part| part.ends.len())
}

fn join_ends(parts: &[Collector]) -> Vec<u64> {
    let mut starts = vec![0];
    for (i, part) in parts.iter().enumerate() {
        starts.push(starts[i] + part.nodes.list.len() as u64);
    }
    let mut ends = vec![0; rows_of(parts).sum()];
    let pieces = split_mut(&mut ends, rows_of(parts)).into_par_iter().zip(parts).zip(starts);
    pieces.for_each(|((ends, part), start)| {
        ends.iter_mut().zip(&part.ends).for_each(|(to, end)| *to = start + end);
    });
    ends
}

/// Empty if every edge weighs 1.
fn join_weights(parts: &[Collector]) -> Vec<Decimal> {
    if parts.iter().all(|part| part.weights.is_empty()) {
        return Vec::new();
    }
    let mut weights = tabulate(rows_of(parts).sum(), |_| Decimal::ONE);
    let pieces = split_mut(&mut weights, rows_of(parts)).into_par_iter().zip(parts);
    pieces.for_each(|(weights, part)| weights[..part.weights.len()].copy_from_slice(&part.weights));
    weights
}

/// Numbers the nodes and the colors.
fn join_names(parts: Vec<Collector>, list: &mut EdgeList) -> Result<(), BuildError> {
    let mut nodes = Vec::new();
    let mut pins = Vec::new();
    let mut colors = Vec::new();
    for part in parts {
        nodes.push(part.declared);
        pins.push(part.nodes);
        colors.push(part.colors);
    }
    let declared: usize = nodes.iter().map(|tokens| tokens.list.len()).sum();
    nodes.append(&mut pins);
    let nodes = number(nodes, "nodes")?;
    list.pins = nodes.ids;
    list.pins.drain(..declared);
    list.node_names = nodes.names;
    let colors = number(colors, "colors")?;
    list.colors = colors.ids;
    list.color_names = colors.names;
    Ok(())
}
