//! The HTML report: one page, with no script and nothing to fetch.

mod gap_chart;
mod insights;

use crate::breakdown::{Breakdown, Cluster};
use crate::output::shorten;
use crate::results::satisfied_share;
use minecc::Solution;

/// Colors with a row of their own. The others share one, so the page stays small.
const SHOWN: usize = 40;

/// A user's name as HTML text.
fn text(name: &str) -> String {
    shorten(name)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// A bar of `kept` and then `lost`, both shares of the full width.
fn bar(kept: f64, lost: f64) -> String {
    let (kept, lost) = (100.0 * kept, 100.0 * lost);
    format!(
        "<div class=bar><span class=kept style=\"width:{kept:.2}%\"></span><span class=lost style=\"width:{lost:.2}%\"></span></div>"
    )
}

pub fn page(name: &str, breakdown: &Breakdown, solution: &Solution) -> String {
    let (hypergraph, clusters, name) = (breakdown.hypergraph, breakdown.clusters(), text(name));
    let (nodes, edges, colors) = (hypergraph.node_count(), hypergraph.edge_count(), clusters.len());
    let Solution { cost, lower_bound, algorithm, .. } = solution;
    let satisfied = 100.0 * satisfied_share(*cost, hypergraph.total_weight());
    let gap =
        if solution.optimal { "optimal".into() } else { format!("{:.4}%", 100.0 * solution.gap()) };
    let shown = &clusters[..colors.min(SHOWN)];
    format!(
        "<!doctype html>
<html lang=en><meta charset=utf-8><meta name=viewport content=\"width=device-width\">
<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:\">
<link rel=icon href=\"data:,\"><title>minecc: {name}</title>
<style>{style}</style>
<h1>{name}</h1>
<p>{nodes} nodes, {edges} edges and {colors} colors, solved with {algorithm}.</p>
<div class=figures><div><b>{cost}</b>cost: unsatisfied weight</div><div><b>{lower_bound}</b>bound: no coloring costs less</div>
<div><b>{gap}</b>gap between them</div><div><b>{satisfied:.1}%</b>of the weight satisfied</div></div>
{against}<p>Blue is the part of the cost that is proved unavoidable; orange is the gap.</p>
<h2>The gap over time</h2>
{chart}
<h2>By color</h2>
<p>Bars show each color's weight: blue is satisfied, orange is lost. {unsupported} nodes are in no satisfied edge, so their color has no evidence.</p>
{by_color}
<h2>Which colors lose edges to which</h2>
<p>An unsatisfied edge counts for the other color that most of its nodes took.</p>
{losses}
<h2>The most telling nodes</h2>
<p>Nodes with much satisfied weight and little lost; the figures are satisfied edges of all edges.</p>
{telling}
</html>
",
        style = include_str!("style.css"),
        against = bar(1.0 - solution.gap(), solution.gap()),
        chart = gap_chart::draw(&solution.history),
        unsupported = breakdown.unsupported(),
        by_color = by_color(breakdown, &clusters),
        losses = losses(breakdown),
        telling = telling(breakdown, shown),
    )
}

fn table(header: &str, rows: String) -> String {
    if rows.is_empty() {
        "<p>None.</p>".into()
    } else {
        format!("<table><thead><tr>{header}<tbody>\n{rows}</table>")
    }
}

fn by_color(breakdown: &Breakdown, clusters: &[Cluster]) -> String {
    let (shown, others) = clusters.split_at(clusters.len().min(SHOWN));
    let widest = shown.first().map_or(1, |cluster| cluster.units.max(1)) as f64;
    let row = |name: String, group: &[Cluster], scale: f64| {
        let count = |pick: fn(&Cluster) -> usize| group.iter().map(pick).sum::<usize>();
        let (units, kept) = group
            .iter()
            .fold((0, 0), |sum, cluster| (sum.0 + cluster.units, sum.1 + cluster.satisfied_units));
        let share =
            Cluster { units, satisfied_units: kept, ..Cluster::default() }.satisfied_share();
        format!(
            "<tr><th>{name}<td class=number>{}<td class=number>{}<td class=number>{}<td class=number>{:.1}%<td class=bars>{}\n",
            count(|cluster| cluster.nodes),
            count(|cluster| cluster.unsupported),
            count(|cluster| cluster.edges),
            100.0 * share,
            bar(kept as f64 / scale, (units - kept) as f64 / scale),
        )
    };
    let mut rows: String = shown
        .chunks(1)
        .map(|one| row(text(breakdown.hypergraph.color_name(one[0].color)), one, widest))
        .collect();
    if !others.is_empty() {
        rows += &row(
            format!("<small>{} more colors (bar: their mean)</small>", others.len()),
            others,
            widest * others.len() as f64,
        );
    }
    table(
        "<th>Color<th class=number>Nodes<th class=number>No evidence<th class=number>Edges<th class=number>Satisfied<th>Weight",
        rows,
    )
}

fn losses(breakdown: &Breakdown) -> String {
    let (hypergraph, losses) = (breakdown.hypergraph, insights::largest_losses(breakdown));
    let widest = losses.first().map_or(1, |loss| loss.1.max(1)) as f64;
    let row = |&(colors, units): &([u32; 2], u64)| {
        let [loser, winner] = colors.map(|color| text(hypergraph.color_name(color)));
        format!(
            "<tr><th>{loser}<td>{winner}<td class=number>{}<td class=bars>{}\n",
            hypergraph.amount(units),
            bar(0.0, units as f64 / widest)
        )
    };
    table("<th>Edges of<th>Lost to<th class=number>Weight<th>", losses.iter().map(row).collect())
}

fn telling(breakdown: &Breakdown, clusters: &[Cluster]) -> String {
    let (hypergraph, best) = (breakdown.hypergraph, insights::telling_nodes(breakdown));
    let row = |cluster: &Cluster| {
        let describe = |&node: &u32| {
            let edges = hypergraph.edges_of(node);
            let kept = edges.iter().filter(|&&edge| breakdown.satisfied[edge as usize]).count();
            format!("{} <small>{kept}/{}</small>", text(hypergraph.node_name(node)), edges.len())
        };
        let nodes: Vec<String> = best.get(&cluster.color)?.iter().map(describe).collect();
        Some(format!(
            "<tr><th>{}<td>{}\n",
            text(hypergraph.color_name(cluster.color)),
            nodes.join(" · ")
        ))
    };
    table("<th>Color<th>Nodes", clusters.iter().filter_map(row).collect())
}
