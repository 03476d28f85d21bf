//! Writing a hypergraph in any format that can be written.

use super::{Form, OutputTable};
use crate::bytes::atomic::write_atomically;
use crate::error::counted;
use crate::formats::{hif, lines, node_names};
use crate::{Error, Format};
use minecc_hypergraph::flag::TO;
use minecc_hypergraph::{ColorId, EdgeId, Hypergraph, NodeId};
use minecc_parallel::sum;
use std::path::Path;

/// The format that [`write()`] would use: `format`, or the one that the extension names.
pub fn output_format(path: &Path, format: Option<Format>) -> Result<Format, Error> {
    use Format::{Benson, Edges, Hmetis, Xgi, Xlsx};
    let default = (path == Path::new("-")).then_some(Format::Lines);
    let fault = match format.or_else(|| Format::from_extension(path)).or(default) {
        Some(format @ (Hmetis | Benson | Xlsx | Xgi | Edges)) => {
            format!("{format} is read but not written")
        }
        Some(format) => return Ok(format),
        None => "the extension names no format".into(),
    };
    Err(Error::new(
        path,
        None,
        format!(
            "{fault}; use .ecc, .txt, .csv, .tsv, .parquet, .hif or .jsonl, or choose with {TO}"
        ),
    ))
}

/// Writes a hypergraph in its [`output_format`]. Returns a line for standard error about each thing
/// that the format cannot hold.
pub fn write(
    hypergraph: &Hypergraph,
    path: &Path,
    format: Option<Format>,
) -> Result<Vec<String>, Error> {
    let format = output_format(path, format)?;
    let table = |form, out: &mut dyn std::io::Write| {
        edge_table(hypergraph, &hypergraph.edges_in_input_order(), false).write_as(form, out)
    };
    write_atomically(path, |out| match format {
        Format::Ecc => hypergraph.write_ecc(out),
        Format::Lines => lines::write(hypergraph, out),
        Format::Hif => hif::write(hypergraph, None, out),
        Format::JsonLines => table(Form::JsonLines, out),
        Format::Parquet => table(Form::Parquet, out),
        Format::Csv => table(Form::Delimited(b','), out),
        _ => table(Form::Delimited(b'\t'), out),
    })?;
    let mut lost = Vec::new();
    if !matches!(format, Format::Ecc | Format::Hif) {
        let isolated = sum(hypergraph.node_count(), |node| {
            usize::from(hypergraph.edges_of(node as NodeId).is_empty())
        });
        lost.extend((isolated > 0).then(|| counted(isolated, "isolated node")));
    }
    if format == Format::Lines && hypergraph.edge_count() > 0 && hypergraph.edge_name(0).is_some() {
        lost.push("the edges' ids".into());
    }
    Ok(lost
        .iter()
        .map(|what| {
            format!("warning: the {format} format cannot hold {what}, which .ecc and .hif keep")
        })
        .collect())
}

impl<'a> OutputTable<'a> {
    /// A row for each of `edges`: its id or else its place from 1, its nodes, color and weight.
    pub fn of_edges(hypergraph: &'a Hypergraph, edges: &'a [EdgeId]) -> Self {
        edge_table(hypergraph, edges, true)
    }
}

/// A row for each of `edges`. With `numbered`, an edge with no name gets its place from 1.
pub(crate) fn edge_table<'a>(
    hypergraph: &'a Hypergraph,
    edges: &'a [EdgeId],
    numbered: bool,
) -> OutputTable<'a> {
    let mut table = OutputTable::new(edges.len());
    table.quotes_header = has_line_ends(hypergraph, edges);
    table.brackets_empty_lists = true;
    if hypergraph.edge_count() > 0 && hypergraph.edge_name(0).is_some() {
        table = table.text("edge", move |row| hypergraph.edge_name(edges[row]).map(Into::into));
    } else if numbered {
        table =
            table.integer("edge", move |row| Some(hypergraph.edge_position(edges[row]) as i64 + 1));
    }
    table
        .list("nodes", move |row, names| names.extend(node_names(hypergraph, edges[row])))
        .text("color", move |row| Some(hypergraph.color_name(hypergraph.color(edges[row])).into()))
        .number("weight", move |row| Some(hypergraph.weight(edges[row])))
}

/// Whether a color or an id holds a line end. Those in nodes are written as escapes.
fn has_line_ends(hypergraph: &Hypergraph, edges: &[EdgeId]) -> bool {
    let colors = (0..hypergraph.color_count()).map(|color| hypergraph.color_name(color as ColorId));
    let ids = edges.iter().map_while(|&edge| hypergraph.edge_name(edge));
    colors.chain(ids).any(|name| name.contains(['\n', '\r']))
}
