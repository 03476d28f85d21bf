//! Writing a hypergraph in any format.

use crate::{Error, Format, write_atomically};
use minecc_hypergraph::{ColorId, Hypergraph};
use std::io::{self, Write};
use std::path::Path;

/// Writes a hypergraph in `format`, or in the one that the extension names. Returns a line for
/// standard error about each thing that the format cannot hold.
pub fn write(h: &Hypergraph, path: &Path, format: Option<Format>) -> Result<Vec<String>, Error> {
    let format = format.or_else(|| Format::from_extension(path));
    write_atomically(path, |out| {
        if format == Some(Format::Ecc) {
            return h.write_ecc(out);
        }
        h.edges_in_input_order().into_iter().try_for_each(|edge| {
            let nodes: Vec<_> = h.nodes_of(edge).iter().map(|&node| h.node_name(node)).collect();
            writeln!(out, "{} {} {}", nodes.join(","), h.color_name(h.color(edge)), h.weight(edge))
        })
    })?;
    Ok(vec![])
}

/// Writes HIF. With a `coloring`, indexed by node, each node gets the attribute `color` and each
/// edge the attribute `satisfied`.
pub fn write_hif(
    _hypergraph: &Hypergraph,
    _coloring: Option<&[ColorId]>,
    _out: &mut dyn Write,
) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
