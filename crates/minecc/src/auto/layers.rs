//! A bound from two layers of the weights, where many edges weigh about the same.
//!
//! The LP can keep half an edge, and with many ties no branching takes that half away. If all edges
//! weigh 1, rounding the bound does. So each weight w is written as a·u + r, where u counts the
//! edge in whole typical weights. Every coloring costs at least a times the optimum for u, plus the
//! optimum for r. This is the Lagrangian form of a Chvátal-Gomory cut on the count.
//!
//! The larger a is, the smaller are the halves that r leaves. Where it is too large, the best
//! coloring for r loses more in u than it must, and shows by how much to lower it, as in
//! Dinkelbach's method.

use super::driver::answer::Answer;
use super::driver::state::State;
use super::driver::subsolver::{Bid, Offer, Subsolver};
use super::lp::point::is_undecided;
use super::parameters::climb::LATE_SWEEPS;
use super::parameters::hope;
use super::parameters::searches::{BRANCHING_PASSES, LEAST_SEARCH, MAX_NESTING, ROOT_PASSES};
use crate::colorings::Coloring;
use crate::run::Run;
use crate::{Decimal, EdgeId, Hypergraph, Options, Stop};
use minecc_parallel::{sum, tabulate};

/// An answer of the engine, and its work.
pub struct Solved {
    pub answer: Answer,
    pub steps: u64,
}

/// Solves a hypergraph within about this many steps.
type Solve = fn(&Hypergraph, &Run, u64) -> Option<Solved>;

pub struct Layers {
    solve: Solve,
    /// Set once more steps cannot help.
    is_exhausted: bool,
}

impl Layers {
    pub fn new(solve: Solve) -> Self {
        Self { solve, is_exhausted: false }
    }
}

impl Subsolver for Layers {
    fn phase(&self) -> &'static str {
        "search"
    }

    fn bid(&self, state: &State, offer: Offer) -> Option<Bid> {
        let hypergraph = state.goal.hypergraph;
        let has_layers = !self.is_exhausted
            && !hypergraph.is_rounded()
            && state.instance.coupling.colors.is_none()
            && state.goal.run.depth < MAX_NESTING;
        let applies = has_layers && state.sweeps >= LATE_SWEEPS && state.is_lp_nearly_solved();
        let steps =
            offer.steps.max(2 * LEAST_SEARCH + BRANCHING_PASSES * hypergraph.pin_count() as u64);
        applies.then_some(Bid { steps, hope: hope::LAYERS })
    }

    fn run(&mut self, state: &mut State, steps: u64) -> u64 {
        let hypergraph = state.goal.hypergraph;
        self.is_exhausted = hypergraph.is_uniform();
        if self.is_exhausted {
            return 0;
        }
        let options = Options {
            exact: true,
            certificate: false,
            start: None,
            ..state.goal.run.options.clone()
        };
        let run = state.goal.run.beneath(&options);
        let mut attempt = Attempt {
            solve: self.solve,
            run: &run,
            hypergraph,
            counts: counts(state),
            steps_left: steps,
        };
        attempt.narrow(state);
        self.is_exhausted = attempt.steps_left > 0;
        steps - attempt.steps_left
    }
}

/// Each edge's weight in whole typical weights.
fn counts(state: &mut State) -> Vec<u64> {
    let hypergraph = state.goal.hypergraph;
    let typical = typical_weight(state);
    tabulate(hypergraph.edge_count(), |edge| {
        (hypergraph.units(edge as EdgeId) + typical / 2) / typical
    })
}

/// In units. Half of the weight that the LP leaves undecided is in edges up to this one.
fn typical_weight(state: &mut State) -> u64 {
    let point = state.point();
    let instance = &state.instance;
    let undecided =
        (0..instance.edge_count()).filter(|&edge| is_undecided(instance, &point.fractions, edge));
    let mut weights: Vec<i64> = undecided.map(|edge| instance.weights[edge]).collect();
    weights.sort_unstable();
    let mut above = weights.iter().sum::<i64>() / 2;
    let is_middle = |&weight: &i64| {
        above -= weight;
        above <= 0
    };
    (weights.into_iter().find(is_middle).unwrap_or(0) / state.goal.scale).max(1) as u64
}

struct Attempt<'a> {
    solve: Solve,
    run: &'a Run<'a>,
    hypergraph: &'a Hypergraph,
    counts: Vec<u64>,
    steps_left: u64,
}

impl Attempt<'_> {
    /// Gives the state each bound and coloring that the layers show.
    fn narrow(&mut self, state: &mut State) -> Option<()> {
        let hypergraph = self.hypergraph;
        let counts = self.counts.clone();
        let counted = self.solve_layer(|edge| counts[edge as usize].into(), Decimal::ONE)?;
        let least_count = counted.bound;
        let ratio = |edge: usize| hypergraph.units(edge as EdgeId).checked_div(counts[edge]);
        let mut factor = (0..counts.len()).filter_map(ratio).min()?;
        while factor > 0 && self.steps_left > 0 && state.gap() > 0.0 {
            let rest =
                |edge| hypergraph.amount(hypergraph.units(edge) - factor * counts[edge as usize]);
            let rest = self.solve_layer(rest, hypergraph.unit())?;
            let cost = rest.coloring.lost_units(hypergraph);
            let excess = self.count_lost(&rest.coloring) - least_count;
            let scaled = |count: Decimal| hypergraph.amount(factor * whole(count));
            let proof = counted
                .proof
                .clone()
                .zip(rest.proof)
                .map(|(first, second)| first.times(scaled).plus(second));
            let bound = factor * least_count + rest.bound;
            state.adopt_answer(Answer {
                cost,
                bound,
                certified: 0,
                certificate: None,
                proof,
                stop: Stop::Stalled,
                ..rest
            });
            let above = cost.saturating_sub(state.goal.units(state.value()));
            factor = above.checked_div(excess)?.min(factor - 1);
        }
        Some(())
    }

    /// The answer for other weights, with its bound in multiples of `unit`.
    fn solve_layer(
        &mut self,
        weight: impl Fn(EdgeId) -> Decimal + Sync,
        unit: Decimal,
    ) -> Option<Answer> {
        let layer = self.hypergraph.with_weights(weight);
        let Solved { mut answer, steps } = (self.solve)(&layer, self.run, self.steps_left)?;
        let set_up = ROOT_PASSES * layer.pin_count() as u64;
        self.steps_left = self.steps_left.saturating_sub(steps + set_up);
        answer.bound = multiples(layer.amount(answer.bound), unit);
        Some(answer)
    }

    fn count_lost(&self, coloring: &Coloring) -> u64 {
        let is_lost = |edge: usize| !coloring.satisfies(self.hypergraph, edge as EdgeId);
        sum(self.counts.len(), |edge| u64::from(is_lost(edge)) * self.counts[edge])
    }
}

fn whole(number: Decimal) -> u64 {
    multiples(number, Decimal::ONE)
}

/// The quotient of a multiple of `unit`, which must fit 60 bits.
fn multiples(amount: Decimal, unit: Decimal) -> u64 {
    let shift = amount.exponent() - unit.exponent();
    let power = |exponent: i32| 10u128.pow(exponent.max(0) as u32);
    if amount == Decimal::ZERO {
        return 0;
    }
    (amount.digits() * power(shift) / (unit.digits() * power(-shift))) as u64
}
