//! One solve by the engine: reduce, schedule the subsolvers, and carry their best back.

use super::driver::answer::Answer;
use super::driver::goal::Goal;
use super::driver::incumbent::Best;
use super::driver::scheduler::Scheduler;
use super::driver::state::State;
use super::driver::subsolver::Subsolver;
use super::driver::subsolvers::{self, finish_briefly, local_search};
use super::layers::{Layers, Solved};
use super::lp::split::Split;
use super::parameters::stopping::{DECODING_TIME, SET_UP_TIME};
use super::presolve::reduce::{Reduction, reduce_or_give_up};
use super::problem::coupling::Prices;
use super::problem::demand::Demand;
use super::problem::instance::Instance;
use super::problem::types::{Choice, Value, Weight};
use super::problem::whole::SlotColors;
use super::rough::Rough;
use super::search::argument::price_step;
use crate::colorings::Coloring;
use crate::proof::step::Step;
use crate::run::Run;
use crate::shares::{Origins, Shares};
use crate::{Certificate, ColorId, Fairness, Hypergraph, NodeId, Proof, Stop};
use minecc_parallel::tabulate;
use std::sync::Arc;
use std::time::Instant;

/// What the engine is asked beside the run's options.
#[derive(Default)]
pub struct Task<'a> {
    pub rough: Option<&'a Rough<'a>>,
    pub demand: Option<&'a Demand>,
    /// An answer that keeps the demand, whose bound is true under it.
    pub known: Option<Answer>,
    pub most_steps: Option<u64>,
}

/// The engine's answer, unless the run is interrupted before it has one.
pub fn solve(hypergraph: &Hypergraph, run: &Run, task: Task) -> Option<Solved> {
    let Task { rough, demand, known, most_steps } = task;
    let Some(reduced) = Reduced::new(hypergraph, run, demand) else {
        return known.map(|answer| Solved { answer, steps: 0 });
    };
    let restrict =
        |coloring: &Coloring| reduced.restrict(|node, color| coloring.serves(node, color));
    let levels = demand.and_then(Demand::levels);
    let total = if levels.is_some() { 0 } else { hypergraph.total_units() };
    let at_stake = Value::from(total) * Value::from(reduced.scale) - reduced.kept;
    let is_share = levels.is_some_and(|levels| levels.fairness == Fairness::Share);
    let scale = if is_share { 1 } else { reduced.scale };
    let goal = Goal { hypergraph, run, scale, at_stake, levels, restrict: &restrict };

    let mut subsolvers: Vec<Box<dyn Subsolver>> = subsolvers::all();
    subsolvers.push(Box::new(Layers::new(|layer, run, steps| {
        solve(layer, run, Task { most_steps: Some(steps), ..Task::default() })
    })));
    subsolvers.extend(rough.map(|rough| Box::new(rough) as Box<dyn Subsolver>));
    let mut scheduler = Scheduler::new(subsolvers);

    run.phase("ascent");
    let start = run
        .options
        .start
        .as_ref()
        .map(|start| reduced.restrict(|node, color| start.serves(node, color)));
    let improvable = start.clone().filter(|_| reduced.instance.color_rows().is_some());
    let mut state = State::new(reduced.instance.clone(), &goal, start);
    // Under several floors a rounding is seldom feasible, so a start must be improved where it is.
    if let Some(start) = improvable {
        local_search(&mut state, start);
    }
    state.best.outside = known;
    let stop = match scheduler.run(&mut state, most_steps.unwrap_or(u64::MAX)) {
        Stop::Gap => finish_briefly(&mut state),
        stop => stop,
    };
    if let Some(rough) = rough.filter(|_| stop == Stop::Stalled) {
        rough.plain_bound.set(plain_bound(&mut state));
    }
    let best = state.into_best(&reduced.instance);
    run.phase("certificate");
    Some(Solved { answer: reduced.answer(&goal, best, stop), steps: scheduler.steps })
}

/// What the ascent's split proves for the plain problem, if that is the problem with no budget.
fn plain_bound(state: &mut State) -> u64 {
    if state.goal.run.options.model.allowance().shared_budget().is_none() {
        return 0;
    }
    let point = state.point();
    let unbought = Split::relaxed(&state.instance, &point.loads, &Prices::default());
    state.goal.units(unbought)
}

/// The hypergraph after its reduction, and the way back.
struct Reduced {
    instance: Arc<Instance>,
    /// The value that reduction has settled, and the slots that it has chosen.
    kept: Value,
    settled: Choice,
    /// Each slot's number in the whole instance.
    slots: Vec<u32>,
    slot_colors: SlotColors,
    scale: Weight,
    /// The shares of the edges that reduction has taken out.
    homes: Option<Arc<Shares>>,
    origins: Option<Arc<Origins>>,
}

impl Reduced {
    fn new(hypergraph: &Hypergraph, run: &Run, demand: Option<&Demand>) -> Option<Self> {
        let options = run.options;
        let go_on = || (!run.is_interrupted()).then_some(());
        run.phase("reduce");
        go_on()?;
        let started = Instant::now();
        let scale = Certificate::fine_scale(hypergraph) as Weight;
        let fixed = options.fixed.as_ref();
        let whole =
            Instance::whole(hypergraph, scale, options.model, fixed, options.needs_certificate());
        let whole = match demand {
            Some(demand) => whole.under(demand, hypergraph, scale, fixed),
            None => whole,
        };
        run.reserve(started.elapsed());
        go_on()?;
        let given = |slot| whole.fixed_status(fixed, slot);
        let Reduction { part, kept, settled, homes, .. } =
            reduce_or_give_up(&whole, given, || run.is_interrupted())?;
        let mut instance = part.instance;
        let rest = instance.size() as f64 / whole.size().max(1) as f64;
        run.reserve(started.elapsed().mul_f64(SET_UP_TIME * rest));
        go_on()?;
        run.reserve(started.elapsed().mul_f64(DECODING_TIME * rest));
        // Only a proof follows the edges through the search.
        let origins =
            if options.proof { instance.origins.clone() } else { instance.origins.take() };
        Some(Self {
            instance: Arc::new(instance),
            kept,
            settled,
            slots: part.slots,
            homes: Shares::of_homes(&whole, &homes).map(Arc::new),
            slot_colors: SlotColors::of(whole),
            scale,
            origins,
        })
    }

    /// The choice of the slots that a coloring `serves`, as far as the rules allow.
    fn restrict(&self, serves: impl Fn(NodeId, ColorId) -> bool + Sync) -> Choice {
        let whole = self.slot_colors.choice_of(serves);
        let mut choice = tabulate(self.slots.len(), |slot| whole[self.slots[slot] as usize]);
        self.instance.fit_rules(&mut choice);
        choice
    }

    fn coloring(&self, goal: &Goal, choice: &[bool]) -> Coloring {
        let mut whole = self.settled.clone();
        self.slots.iter().zip(choice).for_each(|(&slot, &on)| whole[slot as usize] = on);
        self.slot_colors.coloring(goal.hypergraph, goal.run.options, &whole)
    }

    fn answer(&self, goal: &Goal, mut best: Best, stop: Stop) -> Answer {
        let Goal { hypergraph, run, .. } = *goal;
        let split =
            Shares::of_split(&self.instance, self.origins.clone(), &best.shares).map(Arc::new);
        let splits: Vec<Arc<Shares>> = self.homes.iter().cloned().chain(split).collect();
        let outside = best.outside.take();
        let own = Answer {
            coloring: self.coloring(goal, &best.incumbent.choice),
            cost: goal.units(best.incumbent.value),
            bound: goal.units(best.upper()),
            certified: goal.certified(best.split.upper),
            certificate: run.options.certificate.then(|| {
                let prices = self.prices(&best).colors.map(|tariff| tariff.written());
                let prices = prices.filter(|prices| !prices.of_colors.is_empty());
                Certificate { prices, ..Certificate::of_splits(hypergraph, self.scale, &splits) }
            }),
            proof: run.options.proof.then(|| self.proof(goal, best, splits)),
            stop,
        };
        outside.into_iter().fold(own, |own, outside| outside.merged_into(Some(own)))
    }

    /// The prices of the best split.
    fn prices(&self, best: &Best) -> Prices {
        let coupling = &self.instance.coupling;
        if coupling.ties_nodes() { best.split.prices.clone() } else { coupling.resting_prices() }
    }

    fn proof(&self, goal: &Goal, best: Best, splits: Vec<Arc<Shares>>) -> Proof {
        let options = goal.run.options;
        let claim = goal.levels.map(|levels| levels.fraction(goal.units(best.upper())));
        let prices = price_step(&self.prices(&best));
        let searched = best.searched.filter(|searched| searched.upper < best.split.upper);
        let rest = match searched {
            Some(searched)
                if self.instance.coupling.colors.is_none()
                    || self.instance.coupling.ties_nodes() =>
            {
                searched.argument.steps
            }
            Some(searched) => [vec![prices], searched.argument.steps].concat(),
            None => vec![prices, Step::Leaf],
        };
        let steps = splits.into_iter().map(Step::Split).chain(rest).collect();
        let origin =
            |node: u32| self.origins.as_ref().map_or(node, |origins| origins.nodes[node as usize]);
        let majorities = best.triples.iter().map(|triple| triple.map(origin)).collect();
        Proof::new(goal.hypergraph, options.model, self.scale, majorities, steps)
            .under(options.limit, claim)
    }
}
