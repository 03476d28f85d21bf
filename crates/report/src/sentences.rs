//! What every front end says of a solve, in the same words.

use crate::objective::Objective;
use crate::{Quality, Recount, SweepRow, shorten};
use minecc::{Assignment, Budget, Decimal, Hypergraph, Limit, Model, Progress, Stop};
use minecc_check::{Breach, Rules};
use minecc_hypergraph::flag::{EXACT, Flag};
use std::sync::LazyLock;

/// Continues the word "stopped", unless the solve simply came to its end.
pub fn stop_reason(stop: Stop) -> Option<&'static str> {
    static AT_GAP: LazyLock<String> =
        LazyLock::new(|| format!("within the gap ({EXACT} goes on to the optimum)"));
    static STALLED: LazyLock<String> =
        LazyLock::new(|| format!("no more progress within the budget of work ({EXACT} goes on)"));
    match stop {
        Stop::Gap => Some(&AT_GAP),
        Stop::Rounding => Some(
            "at the optimum of the rounded weights; the gap that is left comes from rounding them",
        ),
        Stop::Stalled => Some(&STALLED),
        Stop::TimeLimit => Some("at the time limit"),
        Stop::Cancelled => Some("by Ctrl-C or another signal"),
        _ => None,
    }
}

/// The [`stop_reason`], if a limit or a signal ended the solve.
pub(crate) fn cut_short(stop: Stop) -> Option<&'static str> {
    stop_reason(stop).filter(|_| matches!(stop, Stop::TimeLimit | Stop::Cancelled))
}

/// A line for standard error, if the solver will have to round this hypergraph's weights.
pub fn rounding_warning(hypergraph: &Hypergraph) -> Option<String> {
    hypergraph.is_rounded().then(|| {
        format!(
            "warning: the weights have too many digits for 60 bits, so the solver rounds them down \
             to multiples of {}; the bound is still true, and the cost is from the given weights",
            hypergraph.unit()
        )
    })
}

/// A warning, if the budget that was `given` for this model is a positive share that comes to 0.
pub fn budget_warning(model: Model, given: Budget, nodes: usize) -> Option<String> {
    let Budget::Percent(percent) = given else { return None };
    if percent == Decimal::ZERO || nodes == 0 || given.count(nodes) > 0 {
        return None;
    }
    Some(format!(
        "warning: {} rounds down to 0, as the number of nodes is {nodes}; for a budget of 1, give \
         the count 1 or the share {}%",
        Flag::named(model.name()).set_to(&format!("{percent}%")),
        percent_of_one(nodes)
    ))
}

/// One of this many nodes, in percent, rounded up to three digits.
fn percent_of_one(nodes: usize) -> Decimal {
    let places = nodes.ilog10() + 1;
    Decimal::new((100 * 10u128.pow(places)).div_ceil(nodes as u128), -(places as i32))
}

/// A warning, if `fixed` gives a node several colors where the model gives one. It may be a slip.
pub fn fixed_warning(hypergraph: &Hypergraph, fixed: &Assignment, model: Model) -> Option<String> {
    if model.is_overlapping() {
        return None;
    }
    let mut shared = hypergraph.nodes_in_input_order();
    shared.retain(|&node| fixed.colors_of(node).len() > 1);
    Some(format!(
        "warning: node `{}` has several colors, and keeps them all ({} such in all)",
        shorten(hypergraph.node_name(*shared.first()?)),
        shared.len()
    ))
}

/// A warning, if a starting coloring is past the budget or the limit.
pub fn start_warning(start: &Recount, rules: &Rules) -> Option<String> {
    let breach = rules.check_model(start).and_then(|()| check_start_limit(start, rules)).err()?;
    Some(format!("warning: {breach}; the answer may cost more than this start"))
}

/// The nodes that a partial start leaves out may yet save the protected color, so only a whole one
/// is held to its loss.
fn check_start_limit(start: &Recount, rules: &Rules) -> Result<(), Breach> {
    let is_left_out = |node| start.colors_of(node).is_empty() && !start.is_wildcard(node);
    let protects = rules.limit().and_then(Limit::color).is_some();
    if protects && (0..).take(start.hypergraph().node_count()).any(is_left_out) {
        return Ok(());
    }
    rules.check_limit(start)
}

/// A sentence for each solve of a sweep over these `models` that was cut short or left out.
pub fn sweep_stops(rows: &[SweepRow], models: &[Model]) -> Vec<String> {
    let is_solved = |&model: &Model| rows.iter().any(|row| row.model == model);
    stops(rows, (!models.iter().all(is_solved)).then_some("budgets"))
}

/// As [`sweep_stops`], for a sweep over these `limits`.
pub fn limit_sweep_stops(rows: &[SweepRow], limits: &[Limit]) -> Vec<String> {
    let is_solved = |&limit: &Limit| rows.iter().any(|row| row.limit == Some(limit));
    stops(rows, (!limits.iter().all(is_solved)).then_some("limits"))
}

/// `left_out` is the word for the settings, if some were not solved.
fn stops(rows: &[SweepRow], left_out: Option<&str>) -> Vec<String> {
    let describe = |row: &SweepRow| {
        let reason = cut_short(row.stop)?;
        Some(format!(
            "the solve for the {} {} stopped {reason}",
            row.noun(),
            row.setting_as_given()
        ))
    };
    let ended = left_out.map(|settings| {
        format!("a signal ended the sweep, so the larger {settings} were not solved")
    });
    rows.iter().filter_map(describe).chain(ended).collect()
}

/// Where a solve stands, in one line.
pub fn progress_line(progress: &Progress) -> String {
    progress_line_under(progress, None)
}

/// As [`progress_line`], for a solve under this `limit`.
pub fn progress_line_under(progress: &Progress, limit: Option<Limit>) -> String {
    let Some(quality) = Quality::at(progress) else { return progress.phase.to_owned() };
    let objective = Objective::under(limit);
    format!(
        "{:<10} {} {}, bound {}, gap {}",
        progress.phase,
        objective.name(),
        objective.show_reached(quality),
        objective.show_bound(quality.bound),
        quality.short_gap()
    )
}

#[cfg(test)]
mod tests {
    use minecc::{Budget, Builder, Options};

    #[test]
    fn the_suggested_share_gives_one_node() {
        for nodes in (1..2000).chain([999_999, 1_000_000, i32::MAX as usize]) {
            assert_eq!(Budget::Percent(super::percent_of_one(nodes)).count(nodes), 1, "{nodes}");
        }
    }

    #[test]
    fn long_figures_are_cut_short() {
        let mut builder = Builder::new();
        builder.add_edge(["a"], "x", "2.9999999999999996".parse().unwrap());
        builder.add_edge(["a"], "y", "4".parse().unwrap());
        let solution = minecc::solve(&builder.build().unwrap(), &Options::default()).unwrap();
        let line = super::progress_line(solution.history.last().unwrap());
        assert!(line.ends_with("cost 2.999999999, bound 2.999999999, gap 0.0000%"), "{line}");
    }
}
