//! Colorings, as TSV, CSV, JSON or HIF by extension.

use super::labels::{Strictness, read};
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
use minecc_hypergraph::{ColorId, Hypergraph};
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
    let is_json = extension(path) == "json";
    if extension(path) == "hif"
        || is_json
            && path
                .to_string_lossy()
                .trim_end_matches(".gz")
                .to_ascii_lowercase()
                .ends_with(".hif.json")
    {
        return write_atomically(path, |out| hif::write(hypergraph, Some(coloring), out));
    }
    let nodes = hypergraph.nodes_in_input_order();
    let satisfied = evidence.then(|| satisfied(hypergraph, coloring));
    let fields = |i: usize| {
        let count =
            satisfied.as_ref().map(|satisfied| satisfied_edges_at(hypergraph, satisfied, nodes[i]));
        (hypergraph.node_name(nodes[i]), color_name(hypergraph, coloring[nodes[i] as usize]), count)
    };
    write_atomically(path, |out| {
        if is_json {
            out.write_all(b"{")?;
            write_rows(out, nodes.len(), |i, row| {
                let (node, color, count) = fields(i);
                row.push_str(if i == 0 { "\n" } else { ",\n" });
                push_string(row, node);
                row.push_str(if evidence { ": {\"color\": " } else { ": " });
                push_string(row, color);
                row.extend(count.map(|count| format!(", \"satisfied_edges\": {count}}}")));
            })?;
            return out.write_all(b"\n}\n");
        }
        let (separator, mark) = (separator(path), char::from(separator(path)));
        writeln!(
            out,
            "{}",
            ["node", "color", "satisfied_edges"][..2 + usize::from(evidence)]
                .join(&mark.to_string())
        )?;
        write_rows(out, nodes.len(), |i, row| {
            let (node, color, count) = fields(i);
            push_cell(row, node, separator);
            row.push(mark);
            push_cell(row, color, separator);
            row.extend(count.map(|count| format!("{mark}{count}")));
            row.push('\n');
        })
    })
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
    let mut missing = hypergraph
        .nodes_in_input_order()
        .into_iter()
        .filter(|&node| labels.of_node[node as usize].is_none());
    if let Some(node) = missing.next() {
        let (first, count) =
            (quote(hypergraph.node_name(node)), counted(1 + missing.count(), "node"));
        return Err(Error::new(
            path,
            None,
            format!("the coloring is missing {count}, first {first}"),
        ));
    }
    let colors = hypergraph.color_count() as ColorId;
    let known: HashMap<&str, ColorId> =
        (0..colors).map(|color| (hypergraph.color_name(color), color)).collect();
    let ids: Vec<ColorId> = labels
        .names
        .iter()
        .zip(colors..)
        .map(|(name, other)| known.get(&name[..]).copied().unwrap_or(other))
        .collect();
    let mut notes = labels.notes;
    if let Some(unknown) = ids.iter().position(|&id| id >= colors && colors > 0) {
        notes.push(format!(
            "{}: warning: no edge has the color {}",
            path.display(),
            quote(&labels.names[unknown])
        ));
    }
    Ok((labels.of_node.iter().flatten().map(|&label| ids[label as usize]).collect(), notes))
}
