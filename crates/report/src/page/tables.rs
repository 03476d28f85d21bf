//! The page's sections that are tables.

use super::html::{bar, section, table, text};
use super::limit;
use crate::insights::{self, Loss};
use crate::slack::Slack;
use crate::telling::{Telling, telling_nodes};
use crate::{Cluster, Recount, short};

/// Colors with a row of their own. The others share one, so the page stays small.
const SHOWN: usize = 40;
/// Bins tell a story only if none is left out, so they get more rows.
const BINS_SHOWN: usize = 120;
/// Further rows, for colors that a limit marks.
const MARKED_SHOWN: usize = 10;

pub(super) fn by_color(recount: &Recount, clusters: &[Cluster], slack: Option<&Slack>) -> String {
    let (shown, others) = choose_rows(recount, clusters, slack);
    let widest = Cluster::most_units(&shown) as f64;
    let telling = telling_nodes(recount);
    let mut rows = String::new();
    for cluster in &shown {
        let nodes = telling.get(&cluster.color).into_iter().flatten();
        let nodes: Vec<_> = nodes.map(|node| describe_node(recount, node)).collect();
        // The name of a bin is best broken between its two ends.
        let name = text(recount.color_name(cluster.color)).replace("..", "..<wbr>");
        let name = name + &slack.map(|slack| limit::tag(slack, cluster.color)).unwrap_or_default();
        rows += &color_row(&name, &nodes.join("&nbsp;· "), cluster, widest);
    }
    if !others.is_empty() {
        let name = format!("<small>{} more colors (bar: their mean)</small>", others.len());
        rows += &color_row(&name, "", &Cluster::total(&others), widest * others.len() as f64);
    }
    let wildcards = if recount.has_wildcards() { "A star marks a wildcard. " } else { "" };
    let explanation = format!(
        "A telling node has a large share of its weight in the color, and enough edges to make that \
         share credible; its figures are the share and its number of edges. {wildcards}Bars show \
         each color's weight: blue is satisfied, orange is lost. {} nodes are in no satisfied \
         edge, so their color has no evidence.",
        recount.unsupported_nodes()
    );
    let header = "<th>Color<th>Most telling nodes<th class=number>Nodes\
                  <th class=number>No evidence<th class=number>Edges<th class=number>Satisfied\
                  <th>Weight";
    section("The clusters", &explanation, &table(header, &rows))
}

/// The colors with a row of their own, and the others. A light color is the likeliest to be
/// protected or to have the worst share, so a few that the limit marks are shown wherever they rank.
fn choose_rows(
    recount: &Recount,
    clusters: &[Cluster],
    slack: Option<&Slack>,
) -> (Vec<Cluster>, Vec<Cluster>) {
    let rows = if recount.hypergraph().has_ordered_colors() { BINS_SHOWN } else { SHOWN };
    let (first, rest) = clusters.split_at(clusters.len().min(rows));
    let is_marked =
        |cluster: &mut Cluster| slack.is_some_and(|it| !limit::tag(it, cluster.color).is_empty());
    let mut shown = first.to_vec();
    let mut others = rest.to_vec();
    shown.extend(others.extract_if(.., is_marked).take(MARKED_SHOWN));
    (shown, others)
}

/// A bar of the full width stands for `full_units`.
fn color_row(name: &str, telling: &str, cluster: &Cluster, full_units: f64) -> String {
    let lost_units = cluster.units - cluster.satisfied_units;
    format!(
        "<tr><th>{name}<td>{telling}<td class=number>{}<td class=number>{}<td class=number>{}\
         <td class=number>{:.1}%<td class=\"bars narrow\">{}\n",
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
            text(recount.color_name(loss.loser)),
            text(recount.color_name(loss.winner)),
            short(hypergraph.amount(loss.units)),
            bar(0.0, loss.units as f64 / widest)
        )
    };
    let rows: String = losses.iter().map(row).collect();
    section(
        "Which colors lose edges to which",
        "An unsatisfied edge counts for the main color of most of the nodes that fail it.",
        &table("<th>Edges of<th>Lost to<th class=number>Weight<th>", &rows),
    )
}

fn describe_node(recount: &Recount, telling: &Telling) -> String {
    let hypergraph = recount.hypergraph();
    let mut name = text(hypergraph.node_name(telling.node));
    if recount.is_wildcard(telling.node) {
        name = format!("<span class=wildcard title=wildcard>{name}*</span>");
    }
    let edges = hypergraph.edges_of(telling.node).len();
    // Rounded down, so that only all reads as 100%.
    let percent = (100.0 * telling.share + 1e-9).floor();
    format!("{name}&nbsp;<small>{percent}%&nbsp;of&nbsp;{edges}</small>")
}
