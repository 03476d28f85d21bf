//! Searching only the core of a large component.
//!
//! An edge that the LP has decided is replaced by its shares, which join its slots' bases. No choice
//! keeps less after that, so the optimum of what is left bounds the component's. What is left
//! reduces well and falls into small pieces. Where their optimum collects shares of an edge that it
//! does not keep, the two *clash*, and that edge joins the core.

use super::argument::{Argument, Group};
use super::branch::{Bound, Search, opening};
use super::regions::{edges_within_regions, region_limit};
use crate::auto::heuristics::crossover::adopt;
use crate::auto::heuristics::exchange::{Pass, exchange};
use crate::auto::heuristics::tally::Tally;
use crate::auto::lp::point::{Point, is_undecided};
use crate::auto::lp::split::Split;
use crate::auto::parameters::components::COMPONENTS_PER_TASK;
use crate::auto::parameters::core::{LEAST_GAIN, SMALL, TOLERANCE};
use crate::auto::presolve::reduce::reduce;
use crate::auto::problem::forest::Components;
use crate::auto::problem::instance::Instance;
use crate::auto::problem::part::{Part, Selection};
use crate::auto::problem::types::{Choice, Edge, EdgeIndex, Status, Value, Weight};
use crate::rows::{map_shards, tabulate_rows};
use minecc_parallel::{as_atomic_i64, concat, filter, map_chunks, tabulate};
use std::sync::atomic::Ordering::Relaxed;

/// Improves the `choice` in a connected instance with no budget, and returns a bound on its optimum.
/// The search ends once that is within `search.tolerance` of the choice, or its steps are spent.
pub fn close(
    instance: &Instance,
    point: &Point,
    choice: &mut Choice,
    search: &mut Search,
) -> Bound {
    let core = Core::new(instance, point, search.tolerance / TOLERANCE);
    let mut bound = search.leaf(instance, point, &core.split);
    let is_closed = |bound: &Bound, choice: &Choice, search: &Search| {
        bound.upper <= instance.value(choice) + Value::from(search.tolerance) || search.is_spent()
    };
    let mut in_core =
        tabulate_rows(&instance.pins.starts, |edge| is_undecided(instance, &point.fractions, edge));
    let mut relaxed_best = choice.clone();
    let steps = search.steps_left;
    for round in (0..).take_while(|_| instance.size() > SMALL) {
        if is_closed(&bound, choice, search) {
            return bound;
        }
        let has_grown = core.add_clashes(&relaxed_best, &mut in_core);
        let edges = filter(instance.edge_count(), |edge| in_core[edge]);
        if 3 * edges.len() > 2 * instance.edge_count() || round > 0 && !has_grown {
            break;
        }
        relaxed_best.clone_from(choice);
        let Some(solved) = core.solve(edges, &mut relaxed_best, search, Some(steps)) else { break };
        let gain = bound.upper - solved.bound.upper;
        bound.tighten(solved.bound);
        core.mend(&relaxed_best, choice, search);
        if solved.is_cut && gain * LEAST_GAIN < bound.upper - instance.value(choice) {
            break;
        }
    }
    if !is_closed(&bound, choice, search) {
        let found = search.solve(instance, point, Some(instance.value(choice)));
        if let Some(better) = found.best {
            *choice = better.choice;
        }
        bound.tighten(found.bound);
    }
    bound
}

struct Core<'a> {
    instance: &'a Instance,
    point: &'a Point,
    split: Split,
    /// How far short of its optimum a piece's search may stop.
    tolerance: Weight,
}

struct Solved {
    bound: Bound,
    /// Whether the pieces were cut into regions.
    is_cut: bool,
}

impl<'a> Core<'a> {
    fn new(instance: &'a Instance, point: &'a Point, tolerance: Weight) -> Self {
        Self { instance, point, split: Split::of(instance, point), tolerance }
    }

    /// Adds the edges of which a choice collects shares without keeping them. Says if there are any.
    fn add_clashes(&self, choice: &[bool], in_core: &mut [bool]) -> bool {
        let Self { instance, point, .. } = *self;
        let clashes = |&edge: &EdgeIndex| {
            let chosen =
                instance.pins.range(edge).filter(|&pin| choice[instance.pins.items[pin] as usize]);
            chosen.map(|pin| point.shares[pin]).sum::<Weight>() > self.tolerance / 8
                && !in_core[edge]
                && !instance.is_kept(edge, choice)
        };
        let edges = concat(&map_shards(&instance.pins.starts, |edges| {
            edges.filter(clashes).collect::<Vec<_>>()
        }));
        edges.iter().for_each(|&edge| in_core[edge] = true);
        !edges.is_empty()
    }

    /// The instance with all its slots, but only these edges.
    fn relax(&self, edges: Vec<Edge>) -> Part {
        let Self { instance, point, .. } = *self;
        let mut bases = tabulate(instance.slot_count(), |slot| point.loads[slot]);
        let shared = as_atomic_i64(&mut bases);
        map_chunks(edges.len(), minecc_parallel::GRAIN, |range| {
            for pin in edges[range].iter().flat_map(|&edge| instance.pins.range(edge as usize)) {
                shared[instance.pins.items[pin] as usize].fetch_sub(point.shares[pin], Relaxed);
            }
        });
        let selection = Selection {
            slots: tabulate(instance.slot_count(), |slot| slot as u32),
            edges,
            merges_twins: false,
            coupling: instance.coupling.clone(),
            numbering: &instance.numbering(),
        };
        instance.extract(selection, |slot| bases[slot], |node| instance.rules[node])
    }

    /// Searches the core of these edges, and moves `choice` to the best that it finds there. With the
    /// `steps` that the search began with, pieces that are too large for them are cut into regions.
    /// It gives up on a core that is mostly one piece, which it can neither cut nor branch on.
    fn solve(
        &self,
        edges: Vec<Edge>,
        choice: &mut Choice,
        search: &mut Search,
        steps: Option<u64>,
    ) -> Option<Solved> {
        let core = self.relax(edges);
        let reduction =
            reduce(&core.instance, core.instance.coupling.clone(), |_| Status::Open, || false);
        let rest = &reduction.part.instance;
        let point = self.point.within(self.instance, &core).within(&core.instance, &reduction.part);
        let pieces = Components::new(rest).all_parts(rest);
        let largest = pieces.iter().map(|piece| &piece.instance).max_by_key(|piece| piece.size());
        let limit = steps.map(|steps| region_limit(steps / rest.size().max(1)));
        let limit =
            limit.filter(|&limit| largest.is_some_and(|piece| piece.pins.items.len() > 2 * limit));
        let regions = limit.and_then(|limit| edges_within_regions(rest, &point, limit));
        let is_hopeless =
            |piece: &Instance| 2 * piece.size() > rest.size() && !search.can_branch_on(piece);
        if regions.is_none() && largest.is_some_and(is_hopeless) {
            return None;
        }
        let mut best = reduction.part.restrict_choice(choice);
        let is_cut = regions.is_some();
        let mut exact = Search { quantum: 1, tolerance: self.tolerance, ..*search };
        let bound = match regions {
            Some(edges) => {
                Core::new(rest, &point, self.tolerance)
                    .solve(edges, &mut best, &mut exact, None)?
                    .bound
            }
            None => solve_pieces(rest, &pieces, &point, &mut best, &mut exact),
        };
        search.steps_left = exact.steps_left;
        // Changes that gain next to nothing are ties, which would clash with no end.
        adopt(&core.instance, choice, &reduction.lift(&best), self.tolerance + 1);
        let argument = opening(self.instance, self.point, &self.split)
            .with_homes(&core.instance, &reduction.homes);
        let upper = search.floor(reduction.kept + bound.upper);
        Some(Solved {
            bound: Bound { upper, argument: argument.followed_by(bound.argument) },
            is_cut,
        })
    }

    /// Makes a good choice of the core's best, and takes what it can from it.
    fn mend(&self, relaxed_best: &[bool], choice: &mut Choice, search: &mut Search) {
        let instance = self.instance;
        let reach = (self.split.upper - instance.value(choice)).min((search.quantum / 2).into());
        let is_near = self
            .split
            .map_penalties(instance, &self.point.loads, |penalty| Value::from(penalty.has) < reach);
        let mut tally = Tally::new(instance, relaxed_best.to_vec());
        exchange(
            &mut tally,
            |slot| is_near[slot],
            Pass::whole(search.seed),
            || search.run.is_interrupted(),
        );
        search.spend(tally.steps + 8 * instance.size());
        adopt(instance, choice, &tally.choice, 1);
    }
}

/// Searches the components of a reduced core in parallel, and improves the `choice` in them.
fn solve_pieces(
    core: &Instance,
    pieces: &[Part],
    point: &Point,
    choice: &mut Choice,
    search: &mut Search,
) -> Bound {
    let solve = |piece: &Part| {
        let known = piece.instance.value(&piece.restrict(choice));
        let steps = search.share(piece.instance.size(), core.size());
        let mut own = Search { steps_left: steps, ..*search };
        let found = own.solve(&piece.instance, &point.within(core, piece), Some(known));
        (found, steps - own.steps_left)
    };
    let results = map_chunks(pieces.len(), COMPONENTS_PER_TASK, |range| {
        pieces[range].iter().map(solve).collect::<Vec<_>>()
    });
    let mut upper = 0;
    let mut groups = Vec::new();
    for (piece, (found, steps)) in pieces.iter().zip(results.into_iter().flatten()) {
        if let Some(best) = found.best {
            piece.lift(&best.choice, choice);
        }
        search.spend(steps);
        upper += found.bound.upper;
        groups.push(Group::of(&piece.instance, found.bound.argument));
    }
    Bound { upper, argument: Argument::about(core).separate(groups.into_iter(), 1) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::auto::heuristics::decode::decode;
    use crate::auto::testing::{SCALE, climbed, generated};
    use crate::run::Run;
    use crate::{Model, Options};
    use minecc_generate::Shape;

    #[test]
    fn regions_prove_more_than_one_search_of_a_large_piece() {
        let instance = generated(Shape::Grid, 8000, 0.0, Model::Plain);
        let point = climbed(&instance, 200).point(&instance);
        let options = Options::default();
        let run = Run::new(&options, false);
        let steps_left = 30_000_000;
        let [with_regions, without] = [Some(steps_left), None].map(|steps| {
            let core = Core::new(&instance, &point, SCALE / TOLERANCE);
            let edges = filter(instance.edge_count(), |edge| {
                is_undecided(&instance, &point.fractions, edge)
            });
            let mut search =
                Search { run: &run, quantum: SCALE, tolerance: SCALE - 1, steps_left, seed: 0 };
            let solved =
                core.solve(edges, &mut decode(&instance, &point.fractions, 0), &mut search, steps);
            solved.map_or(core.split.upper, |solved| solved.bound.upper)
        });
        assert!(with_regions + Value::from(SCALE) < without, "{with_regions} and {without}");
    }
}
