//! The HTML report: one page, with no script and nothing to fetch.

mod gap_chart;
mod html;
mod tables;

use crate::{Quality, Recount, clusters, satisfied_share, short_bound};
use html::{bar, text};
use minecc::{Hypergraph, Solution};

/// A whole HTML page about `solution`, whose coloring `recount` is of. `title` names the input.
pub fn page(title: &str, recount: &Recount, solution: &Solution) -> String {
    let clusters = clusters(recount);
    let parts = [
        head(title),
        overview(recount.hypergraph(), solution),
        gap_chart::section(&solution.history),
        tables::by_color(recount, &clusters),
        tables::losses(recount),
        tables::telling_nodes(recount, &clusters),
    ];
    parts.concat() + "</html>\n"
}

fn head(title: &str) -> String {
    format!(
        "<!doctype html>
<html lang=en><meta charset=utf-8><meta name=viewport content=\"width=device-width\">
<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:\">
<link rel=icon href=\"data:,\"><title>minecc: {title}</title>
<style>{style}</style>
<h1>{title}</h1>
",
        title = text(title),
        style = include_str!("style.css"),
    )
}

fn overview(hypergraph: &Hypergraph, solution: &Solution) -> String {
    let quality = Quality::new(solution.cost, solution.lower_bound);
    let gap = if quality.is_optimal() { "optimal".into() } else { quality.short_gap() };
    format!(
        "<p>{nodes} nodes, {edges} edges and {colors} colors, solved with {algorithm}.</p>
<div class=figures><div><b>{cost}</b>cost: unsatisfied weight</div><div><b>{bound}</b>bound: no coloring costs less</div>
<div><b>{gap}</b>gap between them</div><div><b>{satisfied:.1}%</b>of the weight satisfied</div></div>
{bar}<p>Blue is the part of the cost that is proved unavoidable; orange is the gap.</p>
",
        nodes = hypergraph.node_count(),
        edges = hypergraph.edge_count(),
        colors = hypergraph.color_count(),
        algorithm = solution.algorithm,
        cost = quality.short_cost(),
        bound = short_bound(quality.bound),
        satisfied = 100.0 * satisfied_share(solution.cost, hypergraph.total_weight()),
        bar = bar(1.0 - solution.gap(), solution.gap()),
    )
}
