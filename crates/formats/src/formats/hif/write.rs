//! Writing HIF, with or without a coloring.

use crate::attributes::Attributes;
use crate::bytes::output::write_rows;
use crate::syntax::json::push_string;
use crate::syntax::numbers::plain_number;
use minecc_check::Recount;
use minecc_hypergraph::Hypergraph;
use std::fmt::Write as _;
use std::io::{self, Write};

/// With a `coloring`, nodes get its attributes, and edges `satisfied`.
pub(crate) fn write(
    hypergraph: &Hypergraph,
    coloring: Option<(&Recount, Attributes)>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let nodes = hypergraph.nodes_in_input_order();
    let edges = hypergraph.edges_in_input_order();
    // Ids are numbers only if all of their kind are, since some tools sort them.
    let numeric_nodes =
        nodes.iter().all(|&node| plain_number(hypergraph.node_name(node)).is_some());
    let numeric_edges = edges
        .iter()
        .all(|&edge| hypergraph.edge_name(edge).is_none_or(|name| plain_number(name).is_some()));
    let push_id = |row: &mut String, name: &str, numeric: bool| {
        if numeric { row.push_str(name) } else { push_string(row, name) }
    };
    let open_edge = |row: &mut String, i: usize, is_first: bool| {
        row.push_str(if is_first { "\n{\"edge\":" } else { ",\n{\"edge\":" });
        push_id(row, hypergraph.edge_name(edges[i]).unwrap_or(&(i + 1).to_string()), numeric_edges);
    };

    out.write_all(b"{\"network-type\":\"undirected\",\"metadata\":{},\"nodes\":[")?;
    write_rows(out, nodes.len(), |i, row| {
        row.push_str(if i == 0 { "\n{\"node\":" } else { ",\n{\"node\":" });
        push_id(row, hypergraph.node_name(nodes[i]), numeric_nodes);
        if let Some((recount, attributes)) = coloring {
            row.push_str(",\"attrs\":");
            attributes.push_object(recount, nodes[i], "", row);
        }
        row.push('}');
    })?;
    out.write_all(b"\n],\"edges\":[")?;
    write_rows(out, edges.len(), |i, row| {
        open_edge(row, i, i == 0);
        // HyperNetX reads the field, and XGI keeps only the attribute.
        let weight = hypergraph.weight(edges[i]);
        let _ = write!(row, ",\"weight\":{weight},\"attrs\":{{\"weight\":{weight},\"color\":");
        push_string(row, hypergraph.color_name(hypergraph.color(edges[i])));
        if let Some((recount, _)) = coloring {
            let _ = write!(row, ",\"satisfied\":{}", recount.is_satisfied(edges[i]));
        }
        row.push_str("}}");
    })?;
    out.write_all(b"\n],\"incidences\":[")?;
    let first = edges.iter().position(|&edge| !hypergraph.nodes_of(edge).is_empty());
    write_rows(out, edges.len(), |i, row| {
        for (rank, &node) in hypergraph.nodes_of(edges[i]).iter().enumerate() {
            open_edge(row, i, Some(i) == first && rank == 0);
            row.push_str(",\"node\":");
            push_id(row, hypergraph.node_name(node), numeric_nodes);
            row.push('}');
        }
    })?;
    out.write_all(b"\n]}\n")
}
