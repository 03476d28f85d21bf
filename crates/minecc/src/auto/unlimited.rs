//! A solve with no limit on colors: the engine's answer, or a rough one where that is better.

use super::driver::answer::Answer;
use super::engine::{self, Task};
use super::parameters::stopping::TIGHT_TIME_PER_PIN;
use super::rough::Rough;
use super::start;
use crate::Hypergraph;
use crate::run::Run;

pub fn solve(hypergraph: &Hypergraph, run: &Run) -> Answer {
    let rough = Rough::new(hypergraph, run);
    let tight_time = TIGHT_TIME_PER_PIN * hypergraph.pin_count() as u32;
    let mut known =
        run.time_left().filter(|&left| left < tight_time).and_then(|_| rough.local_ratio());
    // With two colors, the flow is exact.
    let main =
        if run.options.is_plain() && hypergraph.color_count() == 2 { rough.flow() } else { None };
    let main = main.or_else(|| {
        engine::solve(hypergraph, run, Task { rough: Some(&rough), ..Task::default() })
            .map(|solved| solved.answer)
    });
    if main
        .as_ref()
        .is_none_or(|main| !main.is_optimal() && run.is_interrupted() || rough.may_beat(main))
    {
        known = known.or_else(|| rough.local_ratio());
    }
    let mut answer = main
        .into_iter()
        .chain(known)
        .reduce(|main, other| other.merged_into(Some(main)))
        .expect("local ratio always has an answer");
    if !run.is_interrupted()
        && (rough.may_beat(&answer) || lacks_papers_ratio(hypergraph, run, &answer))
    {
        answer = rough.flow().into_iter().fold(answer, |main, flow| flow.merged_into(Some(main)));
    }
    if run.options.start.is_some() {
        start::keep(hypergraph, run.options, &mut answer.coloring);
        answer.cost = answer.coloring.lost_units(hypergraph);
    }
    answer
}

/// Whether the bound of a plain problem fails to show the ratio 2 − 2/k.
fn lacks_papers_ratio(hypergraph: &Hypergraph, run: &Run, answer: &Answer) -> bool {
    let colors = hypergraph.color_count() as u128;
    run.options.is_plain()
        && u128::from(answer.cost) * colors
            > u128::from(answer.bound) * (2 * colors).saturating_sub(2)
}
