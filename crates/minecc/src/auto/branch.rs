//! Branch and bound, depth first, within a budget of steps.
//!
//! A search node climbs its LP from where its parent stood, decodes a choice, and bans the slots
//! whose penalty rules them out. It then branches on a slot: chosen, or banned. Each branch is
//! reduced, and its components are searched one after the other.

use super::ascent::{Ascent, Point};
use super::components::Components;
use super::decode::{CLEAR, decode};
use super::exchange::exchange;
use super::instance::{Choice, Instance};
use super::reduce::reduce;
use super::split::Split;
use crate::control::Run;

/// Sweeps between two looks at the bound, and the most looks at one search node.
const SWEEPS: u64 = 8;
const MAX_LOOKS: usize = 40;
/// The climb ends if at its present pace it would need more looks than this to prune.
const PATIENCE: f64 = 8.0;
/// What a search node costs beside its sweeps: in passes over its instance, and in steps.
const OVERHEAD: (u64, u64) = (24, 2000);
/// The instances on the path from the root hold at most this many pins and slots, or 3 GB.
const MAX_PATH_SIZE: u64 = 1 << 25;
/// Past this size, an instance is branched on only with the steps for this many passes over it. A
/// dive that ends after a few search nodes proves nothing, and holds a copy for each of them.
const LARGE: (u64, u64) = (20_000, 1000);
/// The deepest branch, so that the search fits a thread's stack.
const MAX_DEPTH: usize = 400;

pub(super) struct Search<'a> {
    pub(super) run: &'a Run<'a>,
    /// Every choice keeps a multiple of this.
    pub(super) grain: u64,
    /// A choice must beat the best by more than this to be worth finding.
    pub(super) tolerance: u64,
    pub(super) steps_left: u64,
    pub(super) seed: u64,
}

/// The depth of a search node, and the size of the instances above it.
#[derive(Clone, Copy, Default)]
struct Path(usize, u64);

pub(super) struct Found {
    /// No choice keeps more, however the search ended.
    pub(super) upper: u64,
    /// The best choice above the cutoff, with its value.
    pub(super) best: Option<(u64, Choice)>,
}

impl Search<'_> {
    /// Looks for the best choice in a connected instance, if it beats the `known` value.
    pub(super) fn solve(&mut self, instance: &Instance, point: Point, known: Option<u64>) -> Found {
        self.node(
            instance,
            point,
            known.map_or(-1, |value| (value + self.tolerance) as i64),
            Path::default(),
        )
    }

    pub(super) fn floor(&self, amount: u64) -> u64 {
        amount - amount % self.grain
    }

    pub(super) fn is_spent(&self) -> bool {
        self.steps_left == 0 || self.run.is_interrupted()
    }

    /// The steps for one of several searches that run side by side.
    pub(super) fn share(&self, size: u64, all_sizes: u64) -> u64 {
        (u128::from(self.steps_left) * u128::from(size)).div_ceil(all_sizes.into()) as u64
    }

    pub(super) fn spend(&mut self, steps: u64) {
        self.steps_left = self.steps_left.saturating_sub(steps);
    }

    /// Only a choice that keeps more than `cutoff` counts.
    fn node(&mut self, instance: &Instance, point: Point, mut cutoff: i64, path: Path) -> Found {
        self.spend(OVERHEAD.0 * instance.size() + OVERHEAD.1);
        let point = self.climb(instance, point, cutoff);
        let split = Split::new(instance, &point);
        let mut found = Found { upper: self.floor(split.upper), best: None };
        if found.upper as i64 <= cutoff {
            return found;
        }
        self.seed = self.seed.wrapping_add(1);
        let mut choice = decode(instance, &point, self.seed);
        if instance.value(&choice) + self.tolerance < split.upper {
            let is_promising = |slot: usize| point.fractions[slot] > CLEAR;
            let steps = exchange(instance, &mut choice, is_promising, 3, self.seed, || {
                self.run.is_interrupted()
            });
            self.spend(steps);
        }
        self.offer(&mut found, &mut cutoff, instance.value(&choice), choice);
        let below = Path(path.0 + 1, path.1 + instance.size());
        let is_too_large =
            below.1 > MAX_PATH_SIZE || instance.size() > LARGE.0.max(self.steps_left / LARGE.1);
        if found.upper as i64 <= cutoff || below.0 > MAX_DEPTH || is_too_large {
            return found;
        }
        let is_hopeless =
            |slot, cutoff| (split.upper - split.penalty(instance, slot)) as i64 <= cutoff;
        let pivot = pivot(instance, &point, |slot| !is_hopeless(slot, cutoff));
        let rivals = instance.slots_of(instance.node_of(pivot as u32));
        let mut upper = 0;
        for chosen in [true, false].map(|first| first == (point.fractions[pivot] > 0.4)) {
            if found.upper as i64 <= cutoff || self.is_spent() {
                return found;
            }
            let is_banned = |slot| {
                is_hopeless(slot, cutoff) || rivals.contains(&slot) && (slot == pivot) != chosen
            };
            let hopeless = (0..instance.slot_count()).filter(|&slot| is_hopeless(slot, cutoff));
            upper = hopeless
                .map(|slot| split.upper - split.penalty(instance, slot))
                .fold(upper, u64::max);
            if rivals.clone().all(is_banned) {
                continue;
            }
            let branch = reduce(instance, is_banned, || false);
            let rest = self.components(
                &branch.part.instance,
                point.within(&branch.part),
                cutoff - branch.kept as i64,
                below,
            );
            upper = upper.max(rest.upper + branch.kept);
            if let Some((value, choice)) = rest.best {
                self.offer(
                    &mut found,
                    &mut cutoff,
                    value + branch.kept,
                    branch.lift(&choice, instance),
                );
            }
        }
        Found { upper: found.upper.min(self.floor(upper)), ..found }
    }

    fn offer(&self, found: &mut Found, cutoff: &mut i64, value: u64, choice: Choice) {
        if value as i64 > *cutoff {
            (*cutoff, found.best) = ((value + self.tolerance) as i64, Some((value, choice)));
        }
    }

    /// Searches the smallest component first, so that the largest gets the tightest cutoff.
    fn components(&mut self, instance: &Instance, point: Point, cutoff: i64, path: Path) -> Found {
        let components = Components::new(instance);
        if components.count == 1 {
            return self.node(instance, point, cutoff, path);
        }
        let mut parts = components.parts(instance);
        parts.sort_by_key(|part| part.instance.size());
        let points: Vec<Point> = parts.iter().map(|part| point.within(part)).collect();
        let uppers: Vec<u64> = parts
            .iter()
            .zip(&points)
            .map(|(part, point)| self.floor(Split::new(&part.instance, point).upper))
            .collect();
        let (mut upper, mut value, mut choice) =
            (uppers.iter().sum::<u64>(), 0, vec![0; instance.node_count()]);
        for ((part, point), before) in parts.iter().zip(points).zip(uppers) {
            if upper as i64 <= cutoff || self.is_spent() {
                return Found { upper, best: None };
            }
            let found = self.node(&part.instance, point, cutoff - (upper - before) as i64, path);
            upper -= before.saturating_sub(found.upper);
            let Some((kept, own)) = found.best else { return Found { upper, best: None } };
            part.lift(&own, instance, &mut choice);
            value += kept;
        }
        Found { upper, best: Some((value, choice)) }
    }

    /// Sweeps until the bound prunes, or is too slow to.
    fn climb(&mut self, instance: &Instance, point: Point, cutoff: i64) -> Point {
        let (mut ascent, mut before) = (Ascent::new(instance, point), f64::INFINITY);
        for _ in 0..MAX_LOOKS {
            let upper = (0..SWEEPS).map(|_| ascent.sweep()).last().unwrap_or(before);
            self.spend(SWEEPS * instance.size());
            // Where the LP is above the cutoff, the aim is the best choice that it may allow.
            let value = ascent.point.value(instance);
            let distance = upper - cutoff as f64;
            let is_solved = upper - value < 0.1 * distance.min(self.tolerance.max(1) as f64);
            if distance < 0.0
                || is_solved
                || (before - upper).abs() * PATIENCE < distance.min(upper - value)
                || self.is_spent()
            {
                break;
            }
            before = upper;
        }
        ascent.point
    }
}

/// The undecided slot that carries the most undecided weight.
fn pivot(instance: &Instance, point: &Point, is_open: impl Fn(usize) -> bool) -> usize {
    let doubt = |fraction: f64| fraction.min(1.0 - fraction).max(1e-6);
    let stakes: Vec<f64> = (0..instance.edge_count())
        .map(|edge| instance.weights[edge] as f64 * doubt(point.kept(instance, edge)))
        .collect();
    let score = |slot: usize| {
        doubt(point.fractions[slot])
            * instance.incidence.get(slot).iter().map(|&edge| stakes[edge as usize]).sum::<f64>()
    };
    let scored =
        (0..instance.slot_count()).filter(|&slot| is_open(slot)).map(|slot| (score(slot), slot));
    scored.max_by(|a, b| a.0.total_cmp(&b.0)).expect("a node's heaviest slot has no penalty").1
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;
    use crate::auto::testing::{SCALE, best_choice, reduced_instances};

    #[test]
    fn finds_the_optimum_and_stays_true_on_any_budget() {
        let (options, mut rng) = (Options::default(), fastrand::Rng::with_seed(1));
        let (run, mut branched) = (Run::new(&options, false), 0);
        for instance in reduced_instances(3000) {
            let best = best_choice(&instance).0;
            let search = |steps_left, grain, tolerance| {
                Search { run: &run, grain, tolerance, steps_left, seed: 0 }.solve(
                    &instance,
                    Point::even(&instance),
                    None,
                )
            };
            let found = search(u64::MAX, SCALE, SCALE - 1);
            let (value, choice) = found.best.unwrap();
            assert_eq!([found.upper, value, instance.value(&choice)], [best; 3]);
            assert!(search(rng.u64(..20_000), 1, rng.u64(..3 * SCALE)).upper >= best);
            let mut ascent = Ascent::new(&instance, Point::even(&instance));
            (0..300).for_each(|_| _ = ascent.sweep());
            branched += usize::from(ascent.point.value(&instance) > (best + SCALE) as f64 - 1.0);
        }
        assert!(branched > 10, "only {branched} LPs were too weak for a proof");
    }
}
