//! The page's sections that are tables.

use super::html::{bar, section, table, text};
use crate::clusters::color_name;
use crate::insights::{self, Loss};
use crate::{Cluster, Recount, short};
use minecc::NodeId;

/// Colors with a row of their own. The others share one, so the page stays small.
const SHOWN: usize = 40;

pub(super) fn by_color(recount: &Recount, clusters: &[Cluster]) -> String {
    let (shown, others) = clusters.split_at(clusters.len().min(SHOWN));
    let widest = shown.first().map_or(1, |cluster| cluster.units.max(1)) as f64;
    let mut rows = String::new();
    for cluster in shown {
        rows += &color_row(&text(recount.hypergraph().color_name(cluster.color)), cluster, widest);
    }
    if !others.is_empty() {
        let name = format!("<small>{} more colors (bar: their mean)</small>", others.len());
        rows += &color_row(&name, &Cluster::total(others), widest * others.len() as f64);
    }
    let explanation = format!(
        "Bars show each color's weight: blue is satisfied, orange is lost. {} nodes are in no \
         satisfied edge, so their color has no evidence.",
        recount.unsupported_nodes()
    );
    let header = "<th>Color<th class=number>Nodes<th class=number>No evidence\
                  <th class=number>Edges<th class=number>Satisfied<th>Weight";
    section("By color", &explanation, &table(header, &rows))
}

/// A bar of the full width stands for `full_units`.
fn color_row(name: &str, cluster: &Cluster, full_units: f64) -> String {
    let lost_units = cluster.units - cluster.satisfied_units;
    format!(
        "<tr><th>{name}<td class=number>{}<td class=number>{}<td class=number>{}\
         <td class=number>{:.1}%<td class=bars>{}\n",
        cluster.nodes,
        cluster.unsupported_nodes,
        cluster.edges,
        100.0 * cluster.satisfied_share(),
        bar(cluster.satisfied_units as f64 / full_units, lost_units as f64 / full_units),
    )
}

pub(super) fn losses(recount: &Recount) -> String {
    let hypergraph = recount.hypergraph();
    let losses = insights::largest_losses(recount);
    let widest = losses.first().map_or(1, |loss| loss.units.max(1)) as f64;
    let row = |loss: &Loss| {
        format!(
            "<tr><th>{}<td>{}<td class=number>{}<td class=bars>{}\n",
            text(color_name(hypergraph, loss.loser)),
            text(color_name(hypergraph, loss.winner)),
            short(hypergraph.amount(loss.units)),
            bar(0.0, loss.units as f64 / widest)
        )
    };
    let rows: String = losses.iter().map(row).collect();
    section(
        "Which colors lose edges to which",
        "An unsatisfied edge counts for the other color that most of its nodes took.",
        &table("<th>Edges of<th>Lost to<th class=number>Weight<th>", &rows),
    )
}

pub(super) fn telling_nodes(recount: &Recount, clusters: &[Cluster]) -> String {
    let best = insights::telling_nodes(recount);
    let mut rows = String::new();
    for cluster in clusters.iter().take(SHOWN) {
        let Some(nodes) = best.get(&cluster.color) else { continue };
        let nodes: Vec<String> = nodes.iter().map(|&node| describe_node(recount, node)).collect();
        let color = text(recount.hypergraph().color_name(cluster.color));
        rows += &format!("<tr><th>{color}<td>{}\n", nodes.join(" · "));
    }
    section(
        "The most telling nodes",
        "Nodes with much satisfied weight and little lost; the figures are satisfied edges of all \
         edges.",
        &table("<th>Color<th>Nodes", &rows),
    )
}

fn describe_node(recount: &Recount, node: NodeId) -> String {
    format!(
        "{} <small>{}/{}</small>",
        text(recount.hypergraph().node_name(node)),
        recount.satisfied_edges_at(node).count(),
        recount.hypergraph().edges_of(node).len()
    )
}
