//! The HTML report: one page, with no script and nothing to fetch.

mod bridges;
mod card;
mod gap_chart;
mod html;
mod sweep;
mod tables;

pub use card::card;
pub use sweep::{sweep_card, sweep_page};

use crate::sentences::{budget_as_given, cut_short};
use crate::{Cluster, Quality, Recount, active_colors, clusters, satisfied_share, short_bound};
use html::{bar, text};
use minecc::{Allowance, Budget, Hypergraph, Model, Solution};

/// A whole HTML page about `solution`, whose coloring `recount` is of. `title` names the input.
pub fn page(title: &str, recount: &Recount, solution: &Solution) -> String {
    page_with_budget(title, recount, solution, None)
}

/// As [`page`], and shows the model's budget as the user has `given` it, such as `10%`.
pub fn page_with_budget(
    title: &str,
    recount: &Recount,
    solution: &Solution,
    given: Option<Budget>,
) -> String {
    let clusters = clusters(recount);
    let stopped =
        |reason| format!("The solve stopped {reason}. This is its best answer until then.");
    let parts = [
        head(title),
        cut_short(solution.stop).map(|reason| html::notice(&stopped(reason))).unwrap_or_default(),
        overview(recount.hypergraph(), &clusters, solution, given),
        tables::by_color(recount, &clusters),
        bridges::sections(recount),
        tables::losses(recount),
        quality(solution),
        gap_chart::section(&solution.history),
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

fn overview(
    hypergraph: &Hypergraph,
    clusters: &[Cluster],
    solution: &Solution,
    given: Option<Budget>,
) -> String {
    let satisfied = 100.0 * satisfied_share(solution.cost, hypergraph.total_weight());
    let active = format!("{} of {}", active_colors(clusters), clusters.len());
    let quality = Quality::new(solution.cost, solution.lower_bound);
    let figures = [
        figure(&active, "colors keep a tenth of their weight or more"),
        figure(&format!("{satisfied:.1}%"), "of the weight is satisfied"),
        budget_figure(solution, given),
        if quality.is_optimal() {
            figure("optimal", "no coloring costs less")
        } else {
            figure(&quality.short_gap(), "gap between the cost and its proved bound")
        },
    ];
    format!(
        "<p>{} nodes, {} edges and {} colors.</p>\n<div class=figures>{}</div>\n",
        hypergraph.node_count(),
        hypergraph.edge_count(),
        hypergraph.color_count(),
        figures.concat()
    )
}

fn figure(value: &str, meaning: &str) -> String {
    format!("<div><b>{value}</b>{meaning}</div>")
}

fn budget_figure(solution: &Solution, given: Option<Budget>) -> String {
    let what = match solution.model.allowance() {
        Allowance::ColorsEach(_) if solution.model == Model::Plain => return String::new(),
        Allowance::ColorsEach(_) => "colors at a node at most",
        Allowance::SharedColors(_) => "extra colors",
        Allowance::SharedWildcards(_) => "wildcards",
    };
    let budget = budget_as_given(solution.model, given);
    figure(&solution.budget_used.to_string(), &format!("{what}, of {budget} allowed"))
}

fn quality(solution: &Solution) -> String {
    let quality = Quality::new(solution.cost, solution.lower_bound);
    let figures = [
        figure(&quality.short_cost(), "cost: unsatisfied weight"),
        figure(&short_bound(quality.bound), "bound: no coloring costs less"),
        figure(&quality.gap_or_optimal(), "gap between them"),
    ];
    let explanation = format!(
        "Solved with {}. Blue is the part of the cost that is proved unavoidable; orange is the gap.",
        solution.algorithm
    );
    let gap = bar(1.0 - solution.gap(), solution.gap());
    let content = format!("<div class=figures>{}</div>{gap}", figures.concat());
    html::section("How close to the optimum", &explanation, &content)
}
