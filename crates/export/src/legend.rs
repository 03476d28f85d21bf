//! The table that leads from a model's variables back to the user's names.

use crate::Model;
use minecc_formats::OutputTable;
use std::io::{self, Write};

/// The table with the node and the color of each variable x, and the node of each w.
pub fn legend<'a>(model: &'a Model) -> OutputTable<'a> {
    let hypergraph = model.hypergraph;
    OutputTable::new(model.choices.len())
        .text("variable", |row| Some(model.name(model.edges.len() + row).into()))
        .text("node", |row| Some(hypergraph.node_name(model.choices[row].node).into()))
        .text("color", |row| model.choices[row].color.map(|it| hypergraph.color_name(it).into()))
}

/// Writes the [`legend`] as TSV.
pub fn write_legend(model: &Model, out: &mut dyn Write) -> io::Result<()> {
    legend(model).write_delimited(b'\t', out)
}
