//! `auto`: the canonical LP's quality with no LP solver, and a proof.
//!
//! One engine serves every model, since only a node's rule differs. [`reduce`] settles what
//! dominance can. On the rest, [`rounds`] takes turns at the bound ([`ascent`]), the coloring
//! ([`decode`], [`polish`]) and the search ([`root`], [`core`], [`branch`]). Every budget of work is
//! counted in steps, and every parallel phase has a fixed outcome, so the answer does not depend on
//! the threads.

mod cuts;
mod driver;
mod heuristics;
mod lp;
mod presolve;
mod problem;
mod search;
#[cfg(test)]
mod testing;

use crate::colorings::{self, Coloring};
use crate::paper::{flow, local_ratio};
use crate::proof::step::Step;
use crate::rows::Rows;
use crate::run::Run;
use crate::shares::Shares;
use crate::solution::Outcome;
use crate::{Certificate, Error, Hypergraph, Proof};
use driver::answer::{Answer, certified};
use driver::goal::Goal;
use driver::rounds;
use minecc_parallel::tabulate;
use presolve::reduce;
use problem::instance::Instance;
use problem::types::{Value, Weight};
use problem::whole::SlotColors;
use search::argument::Argument;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// Pins and slots are numbered in 32 bits, with two numbers to spare.
const MAX_PINS: usize = u32::MAX as usize - 2;
/// With less time than this for each pin, the quick answer of local ratio is made first.
const TIGHT_TIME_PER_PIN: Duration = Duration::from_micros(1);
/// The ascent's set-up and a decoding cannot be cut short. Pin for pin, they take about this long
/// beside the reduction.
const SET_UP_TIME: f64 = 1.2;
const DECODING_TIME: f64 = 0.5;

pub(crate) fn solve(hypergraph: &Hypergraph, run: &Run) -> Result<Outcome, Error> {
    if hypergraph.pin_count() > MAX_PINS {
        return Err(Error::TooLarge(format!(
            "auto takes at most {MAX_PINS} pins; local-ratio takes more"
        )));
    }
    let is_plain = run.options.is_plain();
    let colors = hypergraph.color_count() as u128;
    let by_flow =
        || flow::solve(hypergraph, run).map(|outcome| Answer::of(hypergraph, run, outcome));
    let by_local_ratio =
        || local_ratio::solve(hypergraph, run).map(|outcome| Answer::of(hypergraph, run, outcome));
    let is_tight = run
        .time_left()
        .is_some_and(|left| left < TIGHT_TIME_PER_PIN * hypergraph.pin_count() as u32);
    let rough = is_tight.then(by_local_ratio).transpose()?;
    // With two colors, the flow is exact.
    let mut answer =
        if is_plain && colors == 2 { Some(by_flow()?) } else { reduce_and_search(hypergraph, run) };
    if run.is_interrupted() && answer.as_ref().is_none_or(|answer| !answer.is_optimal()) {
        let rough = rough.map_or_else(by_local_ratio, Ok)?;
        answer = Some(rough.merged_into(answer));
    }
    let mut answer = answer.expect("only an interrupted run has no answer");
    let is_guaranteed = u128::from(answer.cost) * colors
        <= u128::from(answer.bound) * (2 * colors).saturating_sub(2);
    if is_plain && !is_guaranteed && !run.is_interrupted() {
        answer = by_flow()?.merged_into(Some(answer));
    }
    answer.try_start(hypergraph, run);
    Ok(answer.finish(run))
}

/// The engine's answer, unless the run is interrupted before it has one.
fn reduce_and_search(hypergraph: &Hypergraph, run: &Run) -> Option<Answer> {
    let options = run.options;
    let go_on = || (!run.is_interrupted()).then_some(());
    run.phase("reduce");
    go_on()?;
    let started = Instant::now();
    let scale = Certificate::fine_scale(hypergraph) as Weight;
    let fixed = options.fixed.as_ref();
    let whole = Instance::whole(
        hypergraph,
        scale,
        options.model,
        fixed,
        options.certificate || options.proof,
    );
    run.reserve(started.elapsed());
    go_on()?;
    let given = |slot| whole.fixed_status(fixed, slot);
    let mut reduction = reduce::reduce_or_give_up(&whole, given, || run.is_interrupted())?;
    let rest = reduction.part.instance.size() as f64 / whole.size().max(1) as f64;
    run.reserve(started.elapsed().mul_f64(SET_UP_TIME * rest));
    go_on()?;
    run.reserve(started.elapsed().mul_f64(DECODING_TIME * rest));
    let homes = Shares::of_homes(&whole, &std::mem::take(&mut reduction.homes)).map(Arc::new);
    let start =
        options.start.as_ref().map(|start| reduction.part.restrict_choice(&whole.choice_of(start)));
    let slot_colors = SlotColors::of(whole);
    // Only a proof follows the edges through the search.
    let instance = &mut reduction.part.instance;
    let origins = if options.proof { instance.origins.clone() } else { instance.origins.take() };
    reduction.part.edges = Rows::singletons(Vec::new());

    let at_stake = Value::from(hypergraph.total_units()) * Value::from(scale) - reduction.kept;
    let goal = Goal { hypergraph, run, scale, at_stake };
    let (best, stop) = rounds::solve(instance, &goal, start);

    run.phase("certificate");
    instance.origins = origins;
    let split = Shares::of_split(instance, &best.shares).map(Arc::new);
    let splits: Vec<Arc<Shares>> = homes.into_iter().chain(split).collect();
    let certificate =
        options.certificate.then(|| Certificate::of_splits(hypergraph, scale, &splits));
    let bound = goal.units(best.upper());
    let proof = options.proof.then(|| {
        let leaf = || {
            Argument::about(instance)
                .then(Step::Price(best.split.prices.of_purchase()))
                .then(Step::Leaf)
        };
        let searched = best.searched.filter(|searched| searched.upper < best.split.upper);
        let rest = searched.map_or_else(leaf, |searched| searched.argument);
        let steps = splits.into_iter().map(Step::Split).chain(rest.steps).collect();
        let origin = |node: u32| {
            instance.origins.as_ref().map_or(node, |origins| origins.nodes[node as usize])
        };
        let majorities = best.triples.iter().map(|triple| triple.map(origin)).collect();
        Proof::new(hypergraph, options.model, scale, majorities, steps)
    });
    let choice = reduction.lift(&best.incumbent.choice);
    let chosen = |node| slot_colors.chosen(node, &choice);
    let coloring = if options.is_plain() {
        Coloring::Plain(tabulate(hypergraph.node_count(), |node| chosen(node).next().unwrap_or(0)))
    } else {
        colorings::with_what_is_needed(hypergraph, options, chosen)
    };
    Some(Answer {
        coloring,
        cost: goal.units(best.incumbent.value),
        bound,
        certified: certified(run, goal.lost(best.split.upper), scale as u64),
        certificate,
        proof,
        stop,
    })
}
