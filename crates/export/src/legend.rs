//! The table that leads from a model's variables back to the user's names.

use crate::Model;
use minecc_formats::push_cell;
use std::io::{self, Write};

/// Writes a TSV table with the node and the color of each variable x, and the node of each w.
pub fn write_legend(model: &Model, out: &mut dyn Write) -> io::Result<()> {
    let hypergraph = model.hypergraph;
    writeln!(out, "variable\tnode\tcolor")?;
    for (choice, variable) in model.choices.iter().zip(model.edges.len()..) {
        let mut row = model.name(variable);
        let color = choice.color.map_or("", |color| hypergraph.color_name(color));
        for name in [hypergraph.node_name(choice.node), color] {
            row.push('\t');
            push_cell(&mut row, name, b'\t');
        }
        writeln!(out, "{row}")?;
    }
    Ok(())
}
