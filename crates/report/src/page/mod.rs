//! The HTML report: one page, with no script and nothing to fetch.

mod bridges;
mod card;
mod gap_chart;
mod html;
mod limit;
mod sweep;
mod tables;

pub use card::card;
pub use sweep::{sweep_card, sweep_page};

use crate::digits::amount_as_given;
use crate::objective::Objective;
use crate::sentences::cut_short;
use crate::slack::Slack;
use crate::{Cluster, Quality, Recount, active_colors, clusters, satisfied_share, short};
use html::{bar, figure, text};
use minecc::{Allowance, Budget, Model, Solution};

/// A whole HTML page about `solution`, whose coloring `recount` is of. `title` names the input.
pub fn page(title: &str, recount: &Recount, solution: &Solution) -> String {
    page_with_budget(title, recount, solution, None)
}

/// As [`page`], and shows the model's budget, or the limit, as the user has `given` it, such as `10%`.
pub fn page_with_budget(
    title: &str,
    recount: &Recount,
    solution: &Solution,
    given: Option<Budget>,
) -> String {
    let clusters = clusters(recount);
    let slack = Slack::under(recount, solution.limit);
    let objective = Objective::under(solution.limit);
    let stopped =
        |reason| format!("The solve stopped {reason}. This is its best answer until then.");
    let parts = [
        head(title),
        cut_short(solution.stop).map(|reason| html::notice(&stopped(reason))).unwrap_or_default(),
        introduction(recount, slack.as_ref(), given),
        overview(recount, &clusters, solution, given),
        tables::by_color(recount, &clusters, slack.as_ref()),
        bridges::sections(recount),
        tables::losses(recount),
        quality(solution, objective),
        gap_chart::section(&solution.history, objective),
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

fn introduction(recount: &Recount, slack: Option<&Slack>, given: Option<Budget>) -> String {
    let hypergraph = recount.hypergraph();
    let limit = slack.map(|slack| format!(" {}", limit::statement(recount, slack, given)));
    format!(
        "<p>{} nodes, {} edges and {} colors.{}</p>\n",
        hypergraph.node_count(),
        hypergraph.edge_count(),
        hypergraph.color_count(),
        limit.unwrap_or_default()
    )
}

fn overview(
    recount: &Recount,
    clusters: &[Cluster],
    solution: &Solution,
    given: Option<Budget>,
) -> String {
    let satisfied = 100.0 * satisfied_share(solution.cost, recount.hypergraph().total_weight());
    let active = format!("{} of {}", active_colors(clusters), clusters.len());
    let figures = [
        limit::figures(recount, solution),
        figure(&active, "colors keep a tenth of their weight or more"),
        figure(&format!("{satisfied:.1}%"), "of the weight is satisfied"),
        budget_figure(solution, given),
        gap_figure(solution),
    ];
    format!("<div class=figures>{}</div>\n", figures.concat())
}

fn gap_figure(solution: &Solution) -> String {
    let quality = Quality::of(solution);
    if quality.is_optimal() {
        return figure("optimal", none_is_better(solution));
    }
    let name = Objective::under(solution.limit).name();
    figure(&quality.short_gap(), &format!("gap between the {name} and its proved bound"))
}

/// What a solution's bound means.
fn none_is_better(solution: &Solution) -> &'static str {
    match Objective::under(solution.limit) {
        Objective::Cost if solution.limit.is_some() => "no coloring within the limit costs less",
        Objective::Cost => "no coloring costs less",
        Objective::WorstLoss(_) => "no coloring has a smaller worst loss",
    }
}

fn budget_figure(solution: &Solution, given: Option<Budget>) -> String {
    let what = match solution.model.allowance() {
        Allowance::ColorsEach(_) if solution.model == Model::Plain => return String::new(),
        Allowance::ColorsEach(_) => "colors at a node at most",
        Allowance::SharedColors(_) => "extra colors",
        Allowance::SharedWildcards(_) => "wildcards",
    };
    let budget = amount_as_given(solution.model.budget().unwrap_or(0).into(), given);
    figure(&solution.budget_used.to_string(), &format!("{what}, of {budget} allowed"))
}

fn quality(solution: &Solution, objective: Objective) -> String {
    let quality = Quality::of(solution);
    let total = "cost: unsatisfied weight";
    let reached = if objective == Objective::Cost { total } else { objective.name() };
    let mut figures = vec![
        figure(&objective.show_reached(quality), reached),
        figure(
            &objective.show_bound(quality.bound),
            &format!("bound: {}", none_is_better(solution)),
        ),
        figure(&quality.gap_or_optimal(), "gap between them"),
    ];
    figures.extend((objective != Objective::Cost).then(|| figure(&short(solution.cost), total)));
    let explanation = format!(
        "Solved with {}. Blue is the part of the {} that is proved unavoidable; orange is the gap.",
        solution.algorithm,
        objective.name()
    );
    let gap = bar(1.0 - solution.gap(), solution.gap());
    let content = format!("<div class=figures>{}</div>{gap}", figures.concat());
    html::section("How close to the optimum", &explanation, &content)
}
