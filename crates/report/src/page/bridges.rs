//! The page's sections on nodes that serve several colors: wildcards and shared nodes.

use super::html::{bar, section, table, text};
use crate::Recount;
use crate::insights::{Bridge, bridges};
use minecc::NodeId;

/// Nodes with a row of their own.
const SHOWN: usize = 15;
/// Nodes after those that are only named.
const NAMED: usize = 60;
const COLORS_NAMED: usize = 4;

pub(super) fn sections(recount: &Recount) -> String {
    let mut sections = String::new();
    if recount.has_wildcards() {
        let nodes = bridges(recount, &|node| recount.is_wildcard(node));
        sections += &describe(recount, "Wildcards", "Nodes that match every color", &nodes);
    }
    let is_shared = |node: NodeId| !recount.is_wildcard(node) && recount.colors_of(node).len() > 1;
    let shared = if recount.has_shared_nodes() { bridges(recount, &is_shared) } else { Vec::new() };
    if !shared.is_empty() {
        sections += &describe(recount, "Shared nodes", "Nodes that have several colors", &shared);
    }
    sections
}

fn describe(recount: &Recount, heading: &str, meaning: &str, nodes: &[Bridge]) -> String {
    let (shown, others) = nodes.split_at(nodes.len().min(SHOWN));
    let widest = shown.iter().map(|bridge| bridge.units).max().unwrap_or(0).max(1) as f64;
    let rows: String = shown.iter().map(|bridge| row(recount, bridge, widest)).collect();
    let header = "<th>Node<th class=number>Colors served<th>Mainly<th>Weight";
    let mut content = table(header, &rows);
    if !others.is_empty() {
        let name = |bridge: &Bridge| text(recount.hypergraph().node_name(bridge.node));
        let mut names: Vec<String> = others.iter().take(NAMED).map(name).collect();
        if others.len() > NAMED {
            names.push(format!("and {} more", others.len() - NAMED));
        }
        content += &format!("<p class=rest>Then: {}</p>", names.join(" · "));
    }
    let explanation = format!(
        "{meaning}: {} in all. Those that hold the most satisfied weight outside their best color \
         come first.",
        nodes.len()
    );
    section(heading, &explanation, &content)
}

/// A bar of the full width stands for `full_units`.
fn row(recount: &Recount, bridge: &Bridge, full_units: f64) -> String {
    let named = bridge.served.iter().take(COLORS_NAMED);
    let names: Vec<String> = named.map(|kept| text(recount.color_name(kept.color))).collect();
    let kept = bridge.satisfied_units();
    format!(
        "<tr><th>{}<td class=number>{}<td>{}<td class=bars>{}\n",
        text(recount.hypergraph().node_name(bridge.node)),
        bridge.served.len(),
        names.join(" · "),
        bar(kept as f64 / full_units, (bridge.units - kept) as f64 / full_units)
    )
}
