//! A solve under a limit on colors.
//!
//! A size or a protected color may not bind, so the plain problem comes first. Its bound holds under
//! any limit. Fairness has two solves too: for the worst loss, and then for the cost within that loss.

use super::driver::answer::Answer;
use super::engine::{self, Task};
use super::parameters::limited::{
    FAIR_SHARE, LEAST_TIE_BREAK, LEAST_TIE_BREAK_PASSES, PLAIN_SHARE, TIE_BREAK_PARTS,
};
use super::problem::demand::Demand;
use super::{start, unlimited};
use crate::colorings::{Coloring, heaviest_color, with_fixed};
use crate::limits::{self, Levels};
use crate::run::Run;
use crate::{Certificate, Hypergraph, Limit, NodeId, Options, Proof, Stop};
use minecc_parallel::tabulate;

pub fn solve(hypergraph: &Hypergraph, run: &Run, limit: Limit) -> Answer {
    let demand = Demand::new(hypergraph, limit);
    let mut answer = match demand.levels() {
        Some(levels) => least_worst_loss(hypergraph, run, &demand, levels),
        None => least_cost(hypergraph, run, &demand),
    };
    // The engine counts rounded weights, which can hide a little of a protected color's loss.
    answer.coloring = limits::enforce(hypergraph, run.options, answer.coloring);
    start::keep(hypergraph, run.options, &mut answer.coloring);
    answer.cost = match demand.levels() {
        Some(levels) => levels.of_coloring(hypergraph, &answer.coloring),
        None => answer.coloring.lost_units(hypergraph),
    };
    answer
}

fn least_cost(hypergraph: &Hypergraph, run: &Run, demand: &Demand) -> Answer {
    run.phase("plain");
    let plain = Options { limit: None, ..run.options.clone() };
    let brief =
        Options { exact: false, time_limit: run.time_limit_after(PLAIN_SHARE), ..plain.clone() };
    let (mut answer, mut fits) = without_limit(hypergraph, run, &brief);
    if fits && !answer.is_optimal() && (plain.exact || answer.stop == Stop::TimeLimit) {
        let first = answer;
        (answer, fits) = without_limit(hypergraph, run, &plain);
        answer = first.merged_into(Some(answer));
    }
    if fits {
        return answer;
    }
    let task = Task { demand: Some(demand), known: Some(answer), ..Task::default() };
    engine::solve(hypergraph, run, task).expect("an answer is known").answer
}

/// The answer under `plain` options, brought within the run's limit, and whether that was free.
fn without_limit(hypergraph: &Hypergraph, run: &Run, plain: &Options) -> (Answer, bool) {
    let aside = run.aside(plain);
    let answer = unlimited::solve(hypergraph, &aside);
    let coloring = limits::enforce(hypergraph, run.options, answer.coloring);
    let cost = coloring.lost_units(hypergraph);
    let stop = aside.interruption().unwrap_or(answer.stop);
    (Answer { coloring, cost, stop, ..answer }, cost <= answer.cost)
}

fn least_worst_loss(
    hypergraph: &Hypergraph,
    run: &Run,
    demand: &Demand,
    levels: &Levels,
) -> Answer {
    let share = run.time_left().map(|left| left.mul_f64(1.0 - FAIR_SHARE));
    run.set_aside(share.unwrap_or_default());
    let solved = engine::solve(hypergraph, run, Task { demand: Some(demand), ..Task::default() });
    run.set_aside(Default::default());
    let Some(solved) = solved else { return first_guess(hypergraph, run.options, levels) };
    let mut answer = solved.answer;
    run.phase("ties");
    let steps = LEAST_TIE_BREAK + solved.steps / TIE_BREAK_PARTS;
    let is_enough = steps >= LEAST_TIE_BREAK_PASSES * hypergraph.pin_count() as u64;
    let steps = if is_enough { steps } else { 0 };
    answer.coloring = break_ties(hypergraph, run, demand, answer.coloring, steps);
    answer
}

/// A coloring with the least cost that these steps find, among those with no worse a worst loss.
fn break_ties(
    hypergraph: &Hypergraph,
    run: &Run,
    demand: &Demand,
    coloring: Coloring,
    steps: u64,
) -> Coloring {
    let floors = demand.beside(hypergraph, &coloring);
    let start = Some(coloring.clone().into_assignment());
    let options = Options { start, certificate: false, proof: false, ..run.options.clone() };
    let task = Task { demand: Some(&floors), most_steps: Some(steps), ..Task::default() };
    let found =
        engine::solve(hypergraph, &run.aside(&options), task).map(|solved| solved.answer.coloring);
    let standing = |coloring: &Coloring| limits::standing(hypergraph, run.options, coloring);
    found.filter(|found| standing(found) < standing(&coloring)).unwrap_or(coloring)
}

/// With no time for more: each node at its heaviest color, and the bound 0.
fn first_guess(hypergraph: &Hypergraph, options: &Options, levels: &Levels) -> Answer {
    let colors =
        tabulate(hypergraph.node_count(), |node| heaviest_color(hypergraph, node as NodeId));
    let coloring = with_fixed(colors, options.fixed.as_ref());
    let certificate = Certificate::new(1, vec![0; hypergraph.pin_count()]);
    let proof = options.proof.then(|| {
        Proof::of_certificate(hypergraph, options.model, &certificate)
            .under(options.limit, Some(levels.fraction(0)))
    });
    Answer {
        cost: levels.of_coloring(hypergraph, &coloring),
        coloring,
        bound: 0,
        certified: 0,
        certificate: Some(certificate),
        proof,
        stop: Stop::TimeLimit,
    }
}
