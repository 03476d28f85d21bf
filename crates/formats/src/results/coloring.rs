//! Colorings, as a table, JSON or HIF by extension.

use super::assignment::{Extent, read};
use crate::attributes::Attributes;
use crate::bytes::atomic::write_atomically;
use crate::bytes::compression::without_compression;
use crate::bytes::output::write_rows;
use crate::format::extension;
use crate::formats::hif;
use crate::output::{Content, Form, OutputTable, check_output_name, edge_table};
use crate::syntax::json::push_string;
use crate::{Error, ReadOptions};
use minecc_check::Recount;
use minecc_hypergraph::{ColorId, Hypergraph, Model, NodeId};
use minecc_parallel::collect;
use std::io::{self, Write};
use std::path::Path;

fn recount<'a>(
    hypergraph: &'a Hypergraph,
    coloring: &'a [ColorId],
    path: &Path,
) -> Result<Recount<'a>, Error> {
    Recount::new(hypergraph, coloring).map_err(|cause| Error::new(path, None, cause))
}

/// What a coloring's file shows. Start from [`ColoringOptions::default`] and assign fields.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct ColoringOptions {
    /// The coloring's model. The file has the columns that it can need, whether or not they are used.
    pub model: Model,
    /// Whether to add the number of satisfied edges that stand behind each row.
    pub evidence: bool,
}

/// Writes each node's color, in the input's order and names. `coloring` is indexed by node. With
/// `evidence`, each node also gets the number of satisfied edges that hold it.
pub fn write_coloring(
    hypergraph: &Hypergraph,
    coloring: &[ColorId],
    path: &Path,
    evidence: bool,
) -> Result<(), Error> {
    let options = ColoringOptions { model: Model::Plain, evidence };
    write_assignment(&recount(hypergraph, coloring, path)?, path, &options)
}

/// Writes a coloring under any model. A table has a row for each color of each node, the main color
/// first, and with wildcards the column `wildcard`.
pub fn write_assignment(
    recount: &Recount,
    path: &Path,
    options: &ColoringOptions,
) -> Result<(), Error> {
    check_output_name(path, Content::Coloring)?;
    let hypergraph = recount.hypergraph();
    let attributes = Attributes::new(recount, options.model, options.evidence || is_hif(path));
    if is_hif(path) {
        return write_atomically(path, |out| {
            hif::write(hypergraph, Some((recount, attributes)), out)
        });
    }
    let rows = NodeRows { recount, attributes, nodes: hypergraph.nodes_in_input_order() };
    match Form::of(path) {
        Form::Json => write_atomically(path, |out| rows.write_json(out)),
        _ => rows.write_table(path),
    }
}

fn is_hif(path: &Path) -> bool {
    let name = without_compression(path).to_string_lossy().to_ascii_lowercase();
    name.ends_with(".hif.json") || extension(path) == "hif"
}

/// A coloring, ready to be written node by node.
struct NodeRows<'a> {
    recount: &'a Recount<'a>,
    attributes: Attributes,
    /// In the input's order.
    nodes: Vec<NodeId>,
}

impl NodeRows<'_> {
    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let recount = self.recount;
        out.write_all(b"{")?;
        write_rows(out, self.nodes.len(), |place, text| {
            let node = self.nodes[place];
            text.push_str(if place == 0 { "\n" } else { ",\n" });
            push_string(text, recount.hypergraph().node_name(node));
            text.push_str(": ");
            match recount.colors_of(node) {
                &[color] if self.attributes.are_none() => {
                    push_string(text, recount.color_name(color));
                }
                _ => self.attributes.push_object(recount, node, " ", text),
            }
        })?;
        out.write_all(b"\n}\n")
    }

    fn write_table(&self, path: &Path) -> Result<(), Error> {
        let recount = self.recount;
        let rows: &[(NodeId, Option<ColorId>)] = &collect(self.nodes.len(), |place, rows| {
            let node = self.nodes[place];
            let colors = recount.colors_of(node);
            rows.extend(colors.iter().map(|&color| (node, Some(color))));
            rows.extend(colors.is_empty().then_some((node, None)));
        });
        let mut table = OutputTable::new(rows.len())
            .text("node", |row| Some(recount.hypergraph().node_name(rows[row].0).into()))
            .text("color", |row| rows[row].1.map(|color| recount.color_name(color).into()));
        if self.attributes.wildcard {
            table = table.integer("wildcard", |row| Some(recount.is_wildcard(rows[row].0).into()));
        }
        if self.attributes.satisfied_edges {
            let count = |row: usize| Some(recount.evidence(rows[row].0, rows[row].1) as i64);
            table = table.integer("satisfied_edges", count);
        }
        table.write(path)
    }
}

/// Writes the unsatisfied edges as an [`OutputTable`]: id or place, nodes, color and weight.
pub fn write_unsatisfied(
    hypergraph: &Hypergraph,
    coloring: &[ColorId],
    path: &Path,
) -> Result<(), Error> {
    write_unsatisfied_of(&recount(hypergraph, coloring, path)?, path)
}

/// As [`write_unsatisfied`], for a coloring under any model.
pub fn write_unsatisfied_of(recount: &Recount, path: &Path) -> Result<(), Error> {
    let hypergraph = recount.hypergraph();
    let mut edges = hypergraph.edges_in_input_order();
    edges.retain(|&edge| !recount.is_satisfied(edge));
    edge_table(hypergraph, &edges, true).write(path)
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
    let (assignment, notes) = read(hypergraph, path, options, Extent::Plain)?;
    Ok((assignment.main_colors(), notes))
}
