//! Colorings, as TSV, CSV, JSON or HIF by extension.

use super::labels::{Labels, Strictness, read};
use crate::bytes::atomic::write_atomically;
use crate::bytes::output::write_rows;
use crate::error::{counted, quote};
use crate::format::extension;
use crate::formats::{hif, table};
use crate::satisfied::{color_name, satisfied, satisfied_edges_at};
use crate::syntax::cells::push_cell;
use crate::syntax::json::push_string;
use crate::{Error, ReadOptions};
use hashbrown::HashMap;
use minecc_hypergraph::{ColorId, Hypergraph, NodeId};
use std::io::{self, Write};
use std::path::Path;

fn separator(path: &Path) -> u8 {
    if extension(path) == "csv" { b',' } else { b'\t' }
}

fn check_length(hypergraph: &Hypergraph, coloring: &[ColorId], path: &Path) -> Result<(), Error> {
    let nodes = hypergraph.node_count();
    if coloring.len() == nodes {
        return Ok(());
    }
    Err(Error::new(
        path,
        None,
        minecc_check::Error::ColoringLength { given: coloring.len(), nodes },
    ))
}

/// Writes each node's color, in the input's order and names. `coloring` is indexed by node. With
/// `evidence`, each node also gets the number of satisfied edges that hold it.
pub fn write_coloring(
    hypergraph: &Hypergraph,
    coloring: &[ColorId],
    path: &Path,
    evidence: bool,
) -> Result<(), Error> {
    check_length(hypergraph, coloring, path)?;
    if is_hif(path) {
        return write_atomically(path, |out| hif::write(hypergraph, Some(coloring), out));
    }
    let satisfied = evidence.then(|| satisfied(hypergraph, coloring));
    let rows =
        NodeRows { hypergraph, coloring, nodes: hypergraph.nodes_in_input_order(), satisfied };
    write_atomically(path, |out| match &extension(path)[..] {
        "json" => rows.write_json(out),
        _ => rows.write_table(separator(path), out),
    })
}

fn is_hif(path: &Path) -> bool {
    let name = path.to_string_lossy();
    let is_hif_json = name.trim_end_matches(".gz").to_ascii_lowercase().ends_with(".hif.json");
    is_hif_json || extension(path) == "hif"
}

/// A coloring, ready to be written node by node.
struct NodeRows<'a> {
    hypergraph: &'a Hypergraph,
    coloring: &'a [ColorId],
    /// In the input's order.
    nodes: Vec<NodeId>,
    /// Indexed by edge, if evidence is asked for.
    satisfied: Option<Vec<bool>>,
}

struct NodeRow<'a> {
    node: &'a str,
    color: &'a str,
    satisfied_edges: Option<usize>,
}

impl NodeRows<'_> {
    fn row(&self, place: usize) -> NodeRow<'_> {
        let node = self.nodes[place];
        let count = |satisfied| satisfied_edges_at(self.hypergraph, satisfied, node);
        NodeRow {
            node: self.hypergraph.node_name(node),
            color: color_name(self.hypergraph, self.coloring[node as usize]),
            satisfied_edges: self.satisfied.as_deref().map(count),
        }
    }

    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(b"{")?;
        write_rows(out, self.nodes.len(), |place, text| {
            let row = self.row(place);
            text.push_str(if place == 0 { "\n" } else { ",\n" });
            push_string(text, row.node);
            text.push_str(": ");
            if let Some(count) = row.satisfied_edges {
                text.push_str("{\"color\": ");
                push_string(text, row.color);
                text.push_str(&format!(", \"satisfied_edges\": {count}}}"));
            } else {
                push_string(text, row.color);
            }
        })?;
        out.write_all(b"\n}\n")
    }

    fn write_table(&self, separator: u8, out: &mut dyn Write) -> io::Result<()> {
        let mark = char::from(separator);
        write!(out, "node{mark}color")?;
        if self.satisfied.is_some() {
            write!(out, "{mark}satisfied_edges")?;
        }
        writeln!(out)?;
        write_rows(out, self.nodes.len(), |place, text| {
            let row = self.row(place);
            push_cell(text, row.node, separator);
            text.push(mark);
            push_cell(text, row.color, separator);
            if let Some(count) = row.satisfied_edges {
                text.push_str(&format!("{mark}{count}"));
            }
            text.push('\n');
        })
    }
}

/// Writes the unsatisfied edges as a TSV or CSV table: id or place, nodes, color and weight.
pub fn write_unsatisfied(
    hypergraph: &Hypergraph,
    coloring: &[ColorId],
    path: &Path,
) -> Result<(), Error> {
    check_length(hypergraph, coloring, path)?;
    let mut edges = hypergraph.edges_in_input_order();
    edges.retain(|&edge| !hypergraph.is_satisfied(edge, coloring));
    write_atomically(path, |out| table::write(hypergraph, &edges, separator(path), true, out))
}

/// Reads a coloring of every node, indexed by node, and warnings about it. A color that no edge has
/// gets a number from [`Hypergraph::color_count`] on.
pub fn read_coloring(
    hypergraph: &Hypergraph,
    path: &Path,
) -> Result<(Vec<ColorId>, Vec<String>), Error> {
    read_coloring_with(hypergraph, path, &ReadOptions::default())
}

/// As [`read_coloring`], in the [`ReadOptions::encoding`] of the hypergraph. A file that is valid
/// UTF-8, as all that minecc writes is, is still read as that.
pub fn read_coloring_with(
    hypergraph: &Hypergraph,
    path: &Path,
    options: &ReadOptions,
) -> Result<(Vec<ColorId>, Vec<String>), Error> {
    let labels = read(hypergraph, path, options, Strictness::Coloring)?;
    check_complete(hypergraph, &labels, path)?;
    let ids = color_ids(hypergraph, &labels.names);
    let colors = hypergraph.color_count() as ColorId;
    let mut notes = labels.notes;
    if let Some(unknown) = ids.iter().position(|&id| id >= colors && colors > 0) {
        let name = quote(&labels.names[unknown]);
        notes.push(format!("{}: warning: no edge has the color {name}", path.display()));
    }
    Ok((labels.of_node.iter().flatten().map(|&label| ids[label as usize]).collect(), notes))
}

fn check_complete(hypergraph: &Hypergraph, labels: &Labels, path: &Path) -> Result<(), Error> {
    let mut missing = hypergraph.nodes_in_input_order();
    missing.retain(|&node| labels.of_node[node as usize].is_none());
    let Some(&first) = missing.first() else { return Ok(()) };
    let count = counted(missing.len(), "node");
    let name = quote(hypergraph.node_name(first));
    Err(Error::new(path, None, format!("the coloring is missing {count}, first {name}")))
}

/// The number of each named color, and a number past them all for each other name.
fn color_ids(hypergraph: &Hypergraph, names: &[String]) -> Vec<ColorId> {
    let colors = hypergraph.color_count() as ColorId;
    let known: HashMap<&str, ColorId> =
        (0..colors).map(|color| (hypergraph.color_name(color), color)).collect();
    let spare = names.iter().zip(colors..);
    spare.map(|(name, spare)| known.get(&name[..]).copied().unwrap_or(spare)).collect()
}
