//! Writing CSV and TSV. Reading a table is the work of `grid` and `rows`.

use crate::bytes::output::write_rows;
use crate::formats::node_names;
use crate::syntax::cells::push_cell;
use crate::syntax::list;
use minecc_hypergraph::{ColorId, EdgeId, Hypergraph};
use std::borrow::Cow;
use std::io::{self, Write};

/// Writes a row for each of `edges`. With `numbered`, an edge with no name gets its place from 1.
pub(crate) fn write(
    hypergraph: &Hypergraph,
    edges: &[EdgeId],
    separator: u8,
    numbered: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let has_ids =
        numbered || edges.first().is_some_and(|&edge| hypergraph.edge_name(edge).is_some());
    // A quoted header tells a reader that a quote over several lines is no stray.
    let quote = if has_line_ends(hypergraph, edges) { "\"" } else { "" };
    let header = ["edge", "nodes", "color", "weight"].map(|name| format!("{quote}{name}{quote}"));
    writeln!(out, "{}", header[usize::from(!has_ids)..].join(&char::from(separator).to_string()))?;
    write_rows(out, edges.len(), |i, row| {
        let edge = edges[i];
        let position = || (hypergraph.edge_position(edge) + 1).to_string().into();
        let id = has_ids.then(|| hypergraph.edge_name(edge).map_or_else(position, Cow::from));
        let mut nodes = String::new();
        list::push(&mut nodes, node_names(hypergraph, edge), false);
        let color = hypergraph.color_name(hypergraph.color(edge));
        for cell in id.as_deref().into_iter().chain([&nodes[..], color]) {
            push_cell(row, cell, separator);
            row.push(separator.into());
        }
        row.extend([&hypergraph.weight(edge).to_string()[..], "\n"]);
    })
}

/// Whether a color or an id holds a line end. Those in nodes are written as escapes.
fn has_line_ends(hypergraph: &Hypergraph, edges: &[EdgeId]) -> bool {
    let colors = (0..hypergraph.color_count()).map(|color| hypergraph.color_name(color as ColorId));
    let ids = edges.iter().map_while(|&edge| hypergraph.edge_name(edge));
    colors.chain(ids).any(|name| name.contains(['\n', '\r']))
}
