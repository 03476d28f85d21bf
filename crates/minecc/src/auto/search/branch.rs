//! Branch and bound, depth first, within a budget of steps.
//!
//! A search node climbs its LP from where its parent stood, decodes a choice, and fixes slots by
//! their reduced costs. It then branches on a slot: chosen, or banned. Each branch is reduced, and
//! unless they share a budget, its components are searched one after the other.

use super::argument::{Argument, Group};
use super::variable::Variable;
use crate::auto::heuristics::decode::decode;
use crate::auto::heuristics::exchange::Pass;
use crate::auto::heuristics::polish::polish;
use crate::auto::heuristics::tally::Tally;
use crate::auto::lp::ascent::Ascent;
use crate::auto::lp::point::{Point, lp_value};
use crate::auto::lp::split::{Fixings, Split};
use crate::auto::parameters::branch::{
    LARGE_PASSES, LARGE_SIZE, MAX_CHECKS, MAX_DEPTH, MAX_PATH_SIZE, OVERHEAD_PASSES,
    OVERHEAD_STEPS, PATIENCE, SWEEPS,
};
use crate::auto::parameters::fractions::CLEAR;
use crate::auto::presolve::reduce::reduce_branch;
use crate::auto::problem::forest::Components;
use crate::auto::problem::instance::Instance;
use crate::auto::problem::part::Part;
use crate::auto::problem::types::{Choice, NodeIndex, SlotIndex, Status, Value, Weight};
use crate::proof::step::Step;
use crate::run::Run;

/// Below the value of any choice, and still safe to add to.
const NO_CHOICE: Value = Value::MIN / 4;

#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub run: &'a Run<'a>,
    /// Every choice's value is a multiple of this.
    pub quantum: Weight,
    /// A choice must beat the incumbent by more than this to be worth finding.
    pub tolerance: Weight,
    pub steps_left: u64,
    pub seed: u64,
}

/// Where a search node is in the tree.
#[derive(Clone, Copy, Default)]
struct Path {
    depth: usize,
    /// The size of the instances above it.
    size: u64,
}

#[derive(Clone)]
pub struct Incumbent {
    pub choice: Choice,
    pub value: Value,
}

/// No choice keeps more than `upper`, for this reason.
#[derive(Clone)]
pub struct Bound {
    pub upper: Value,
    pub argument: Argument,
}

impl Bound {
    pub fn tighten(&mut self, other: Self) {
        if other.upper < self.upper {
            *self = other;
        }
    }
}

pub struct Found {
    /// It is true however the search ended.
    pub bound: Bound,
    /// The best choice above the cutoff.
    pub best: Option<Incumbent>,
}

/// A search node whose LP is solved.
struct Node<'a> {
    instance: &'a Instance,
    point: Point,
    split: Split,
    /// Only a choice that keeps more counts.
    cutoff: Value,
    best: Option<Incumbent>,
    /// The path to its children.
    below: Path,
}

impl Search<'_> {
    /// Looks for the best choice in an instance, if it beats the `known` value.
    pub fn solve(&mut self, instance: &Instance, point: &Point, known: Option<Value>) -> Found {
        let cutoff = known.map_or(NO_CHOICE, |value| self.cutoff(instance, value));
        self.node(instance, point, cutoff, Path::default())
    }

    /// The most that a choice can have and not be worth finding beside one of this value.
    fn cutoff(&self, instance: &Instance, value: Value) -> Value {
        let next_share = instance.color_rows().and_then(|rows| rows.next_share_above(value));
        next_share.map_or(value + Value::from(self.tolerance), |next| next - 1)
    }

    pub fn floor(&self, amount: Value) -> Value {
        amount - amount.rem_euclid(self.quantum.into())
    }

    pub fn is_spent(&self) -> bool {
        self.steps_left == 0 || self.run.is_interrupted()
    }

    /// The steps for one of several searches that run side by side.
    pub fn share(&self, size: u64, all_sizes: u64) -> u64 {
        (u128::from(self.steps_left) * u128::from(size)).div_ceil(all_sizes.max(1).into()) as u64
    }

    pub fn spend(&mut self, steps: u64) {
        self.steps_left = self.steps_left.saturating_sub(steps);
    }

    /// What a point's split proves with no search.
    pub fn leaf(&self, instance: &Instance, point: &Point, split: &Split) -> Bound {
        Bound {
            upper: self.floor(split.upper),
            argument: opening(instance, point, split).then(Step::Leaf),
        }
    }

    fn node(&mut self, instance: &Instance, point: &Point, cutoff: Value, path: Path) -> Found {
        let below = Path { depth: path.depth + 1, size: path.size + instance.size() };
        if !self.can_branch_on(instance) || below.depth > MAX_DEPTH || below.size > MAX_PATH_SIZE {
            return Found {
                bound: self.leaf(instance, point, &Split::of(instance, point)),
                best: None,
            };
        }
        self.spend(OVERHEAD_PASSES * instance.size() + OVERHEAD_STEPS);
        let point = self.climb(instance, point, cutoff);
        let split = Split::of(instance, &point);
        let mut node = Node { instance, point, split, cutoff, best: None, below };
        if !self.is_pruned(&node) {
            self.find_choice(&mut node);
        }
        let bound =
            self.branch(&mut node).filter(|bound| bound.upper < self.floor(node.split.upper));
        Found {
            bound: bound.unwrap_or_else(|| self.leaf(instance, &node.point, &node.split)),
            best: node.best,
        }
    }

    pub fn can_branch_on(&self, instance: &Instance) -> bool {
        instance.size() <= LARGE_SIZE.max(self.steps_left / LARGE_PASSES)
    }

    fn is_pruned(&self, node: &Node) -> bool {
        self.floor(node.split.upper) <= node.cutoff
    }

    /// Sweeps until the bound prunes, or is too slow to.
    fn climb(&mut self, instance: &Instance, point: &Point, cutoff: Value) -> Point {
        let mut ascent = Ascent::new(instance, point);
        let mut before = f64::INFINITY;
        for _ in 0..MAX_CHECKS {
            (0..SWEEPS).for_each(|_| ascent.sweep(instance));
            self.spend(std::mem::take(&mut ascent.steps));
            let upper = ascent.estimate(instance).upper;
            if self.floor(upper) <= cutoff || self.is_spent() {
                break;
            }
            // Where the LP is above the cutoff, the aim is the best choice that it may allow.
            let distance = (upper - cutoff) as f64;
            let upper = upper as f64;
            // Fractions that break a row on colors say nothing of the LP's value.
            let unsolved = match instance.color_rows() {
                Some(_) => distance,
                None => upper - lp_value(instance, &ascent.fractions(instance)),
            };
            let is_solved = unsolved < 0.1 * distance.min(self.tolerance.max(1) as f64);
            if is_solved || (before - upper).abs() * PATIENCE < distance.min(unsolved) {
                break;
            }
            before = upper;
        }
        ascent.point(instance)
    }

    fn find_choice(&mut self, node: &mut Node) {
        self.seed = self.seed.wrapping_add(1);
        let mut tally =
            Tally::new(node.instance, decode(node.instance, &node.point.fractions, self.seed));
        if node.instance.coupling.ties_nodes()
            || tally.value() + Value::from(self.tolerance) < node.split.upper
        {
            let is_promising = |slot: SlotIndex| node.point.fractions[slot] > CLEAR;
            polish(&mut tally, is_promising, Pass::whole(self.seed), || self.run.is_interrupted());
        }
        self.spend(tally.steps);
        let value = match node.instance.color_rows() {
            Some(_) if !node.instance.allows(&tally.choice) => return,
            Some(_) => node.instance.value(&tally.choice),
            None => tally.value(),
        };
        self.offer(node, Incumbent { value, choice: tally.choice });
    }

    fn offer(&self, node: &mut Node, found: Incumbent) {
        if found.value > node.cutoff {
            node.cutoff = self.cutoff(node.instance, found.value);
            node.best = Some(found);
        }
    }

    /// Searches below a node. Returns the bound, unless a branch is left out.
    fn branch(&mut self, node: &mut Node) -> Option<Bound> {
        if self.is_pruned(node) || self.is_spent() {
            return None;
        }
        let Node { instance, ref split, .. } = *node;
        let Fixings { statuses, others_upper } =
            split.fixings(instance, &node.point.loads, node.cutoff);
        let argument = opening(instance, &node.point, split).with_fixings(
            instance,
            |slot| split.priced_load(instance, &node.point.loads, slot),
            &statuses,
        );
        let Some(variable) = Variable::choose(instance, &node.point.fractions, &statuses) else {
            let others_upper = others_upper?;
            let rest = self.child(node, &statuses, None)?;
            let upper = self.floor(rest.upper.max(others_upper));
            return Some(Bound { upper, argument: argument.followed_by(rest.argument) });
        };
        let has_first = variable.starts_up(&node.point.fractions);
        let mut side = |has: bool| {
            let mut statuses = statuses.clone();
            let mut barred = None;
            match variable {
                Variable::Slot(slot) => {
                    statuses[slot] = if has { Status::Settled } else { Status::Banned }
                }
                Variable::Wildcard(at) if has => {
                    statuses[instance.slots_of(at)].fill(Status::Settled)
                }
                Variable::Wildcard(at) => barred = Some(at),
            }
            self.child(node, &statuses, barred)
        };
        let first = side(has_first)?;
        let second = side(!has_first)?;
        let upper =
            self.floor(first.upper.max(second.upper).max(others_upper.unwrap_or(NO_CHOICE)));
        let (has, lacks) = if has_first { (first, second) } else { (second, first) };
        Some(Bound {
            upper,
            argument: argument.branch(instance, variable, has.argument, lacks.argument),
        })
    }

    /// Searches the choices of a node that have these statuses, and in which the `barred` node buys
    /// nothing, unless that is of no more use.
    fn child(
        &mut self,
        node: &mut Node,
        statuses: &[Status],
        barred: Option<NodeIndex>,
    ) -> Option<Bound> {
        if self.is_pruned(node) || self.is_spent() {
            return None;
        }
        let instance = node.instance;
        let reduction = reduce_branch(instance, statuses, barred);
        let mut argument = Argument::about(instance);
        let coupling = &reduction.part.instance.coupling;
        if !coupling.ties_nodes() || !reduction.is_feasible {
            argument = argument.with_prices(instance, &coupling.resting_prices());
        }
        if !reduction.is_feasible {
            return Some(Bound { upper: NO_CHOICE, argument: argument.then(Step::Leaf) });
        }
        let rest = &reduction.part.instance;
        let point = node.point.within(instance, &reduction.part);
        let found = self.components(rest, &point, node.cutoff - reduction.kept, node.below);
        if let Some(best) = found.best {
            let choice = reduction.lift(&best.choice);
            self.offer(node, Incumbent { choice, value: best.value + reduction.kept });
        }
        let argument =
            argument.with_homes(instance, &reduction.homes).followed_by(found.bound.argument);
        Some(Bound { upper: found.bound.upper + reduction.kept, argument })
    }

    /// Searches the smallest component first, so that the largest gets the tightest cutoff.
    fn components(
        &mut self,
        instance: &Instance,
        point: &Point,
        cutoff: Value,
        path: Path,
    ) -> Found {
        let components =
            Some(instance).filter(|instance| !instance.coupling.ties_nodes()).map(Components::new);
        let Some(components) = components.filter(|components| components.count != 1) else {
            return self.node(instance, point, cutoff, path);
        };
        let mut parts = components.all_parts(instance);
        parts.sort_by_key(|part| part.instance.size());
        let points: Vec<Point> = parts.iter().map(|part| point.within(instance, part)).collect();
        let leaf = |(part, point): (&Part, &Point)| {
            self.leaf(&part.instance, point, &Split::of(&part.instance, point))
        };
        let mut bounds: Vec<Bound> = parts.iter().zip(&points).map(leaf).collect();
        let mut upper: Value = bounds.iter().map(|bound| bound.upper).sum();
        let mut best = Some(Incumbent { choice: vec![false; instance.slot_count()], value: 0 });
        for ((part, point), bound) in parts.iter().zip(&points).zip(&mut bounds) {
            let Some(mut all) = best.take().filter(|_| upper > cutoff && !self.is_spent()) else {
                break;
            };
            let others = upper - bound.upper;
            let found = self.node(&part.instance, point, cutoff - others, path);
            bound.tighten(found.bound);
            upper = others + bound.upper;
            if let Some(own) = found.best {
                part.lift(&own.choice, &mut all.choice);
                all.value += own.value;
                best = Some(all);
            }
        }
        let groups =
            parts.iter().zip(bounds).map(|(part, bound)| Group::of(&part.instance, bound.argument));
        Found {
            bound: Bound {
                upper,
                argument: Argument::about(instance).separate(groups, self.quantum),
            },
            best,
        }
    }
}

/// The steps that set a point's split.
pub fn opening(instance: &Instance, point: &Point, split: &Split) -> Argument {
    Argument::about(instance)
        .with_split(instance, &point.shares)
        .with_prices(instance, &split.prices)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;
    use crate::auto::testing::{SCALE, best_choice, reduced_instances};

    #[test]
    fn finds_the_optimum_and_stays_true_on_any_budget() {
        let options = Options::default();
        let mut rng = fastrand::Rng::with_seed(1);
        let run = Run::new(&options, false);
        let mut branched = 0;
        for instance in reduced_instances(6000) {
            let best = best_choice(&instance).0;
            let search = |steps_left, quantum, tolerance| {
                let mut search = Search { run: &run, quantum, tolerance, steps_left, seed: 0 };
                search.solve(&instance, &Point::even(&instance), None)
            };
            let found = search(u64::MAX, SCALE, SCALE - 1);
            let Incumbent { choice, value } = found.best.unwrap();
            assert_eq!([found.bound.upper, value, instance.value(&choice)], [best; 3]);
            assert!(instance.allows(&choice));
            assert!(search(rng.u64(..20_000), 1, rng.i64(0..3 * SCALE)).bound.upper >= best);
            let mut ascent = Ascent::new(&instance, &Point::even(&instance));
            (0..300).for_each(|_| ascent.sweep(&instance));
            branched += usize::from(
                lp_value(&instance, &ascent.fractions(&instance))
                    > (best + Value::from(SCALE)) as f64 - 1.0,
            );
        }
        assert!(branched > 10, "only {branched} LPs were too weak for a proof");
    }
}
