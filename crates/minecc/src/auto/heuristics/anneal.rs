//! Simulated annealing, for wildcards.
//!
//! Where their LP is weak, a good set of wildcards is far from any rounding of it, and no move of a
//! few nodes gains. So each node in turn draws one of its slots, or being a wildcard, with odds that
//! grow with what that keeps. A wildcard pays a price, which is steered so that the budget is spent.
//!
//! Nodes that share no edge do not see one another's draws. So the nodes are put in such *classes*,
//! and each class draws on all threads, with the outcome of a pass in order.

use super::tally::Tally;
use crate::auto::parameters::anneal::{
    FIRST_TEMPERATURE, LAST_TEMPERATURE, MOST_EXCESS, SLOTS_PER_TASK, SQUARINGS, STEERING,
};
use crate::auto::problem::instance::Instance;
use crate::auto::problem::rule::Purchase;
use crate::auto::problem::types::{Choice, NodeIndex, SlotIndex, Weight};
use crate::rows::Rows;
use minecc_parallel::{map_chunks, tabulate};
use std::sync::atomic::{AtomicBool, AtomicI64, AtomicU64, Ordering::Relaxed};

/// The classes that an edge can tell apart. Nodes that fit none draw one after the other.
const CLASSES: usize = u64::BITS as usize;

pub struct Annealer {
    /// The nodes of each class, and last those that have none.
    classes: Rows,
    /// The median weight of an edge, in which temperatures are given.
    unit: f64,
    /// Where the last run has steered the price.
    price: f64,
}

impl Annealer {
    pub fn new(instance: &Instance, price: Weight) -> Self {
        let mut weights = instance.weights.clone();
        let middle = weights.len() / 2;
        let unit = if weights.is_empty() { 1 } else { *weights.select_nth_unstable(middle).1 };
        Self { classes: classes(instance), unit: unit as f64, price: price as f64 }
    }

    pub fn steps_of_pass(instance: &Instance) -> u64 {
        (instance.slot_count() + 4 * instance.node_count() + 1) as u64
    }

    /// The choice after this many passes from `start`. It may be a little over the budget.
    pub fn run(
        &mut self,
        instance: &Instance,
        start: &[bool],
        passes: u64,
        seed: u64,
        interrupted: impl Fn() -> bool,
    ) -> Choice {
        let tally = Tally::new(instance, start.to_vec());
        let budget = instance.budget().unwrap_or(0).max(1) as f64;
        let mut spent = tally.spent as i64;
        let mut chain = Chain::new(&tally, self.price, FIRST_TEMPERATURE * self.unit);
        drop(tally);
        let cooling = (LAST_TEMPERATURE / FIRST_TEMPERATURE).powf(1.0 / passes as f64);
        let mut rng = fastrand::Rng::with_seed(seed);
        for _ in (0..passes).take_while(|_| !interrupted()) {
            for class in 0..self.classes.len() {
                spent += chain.redraw_class(self.classes.get(class), class < CLASSES, rng.u64(..));
            }
            let excess = (spent as f64 / budget - 1.0).clamp(-MOST_EXCESS, MOST_EXCESS);
            chain.price = (chain.price + STEERING * excess * chain.temperature).max(0.0);
            chain.temperature *= cooling;
        }
        self.price = chain.price;
        chain.choice.into_iter().map(AtomicBool::into_inner).collect()
    }
}

/// Gives each node that draws the first class that none of its edges has yet.
fn classes(instance: &Instance) -> Rows {
    let mut taken = vec![0u64; instance.edge_count()];
    let mut class_of = |node: NodeIndex| {
        let edges = instance.edges_at(node);
        let class = edges.iter().fold(0, |all, &edge| all | taken[edge as usize]).trailing_ones();
        edges.iter().for_each(|&edge| taken[edge as usize] |= 1u64.unbounded_shl(class));
        class
    };
    let draws = |node: NodeIndex| instance.rules[node].free == 1;
    let classes: Vec<_> =
        (0..instance.node_count()).map(|node| draws(node).then(|| class_of(node))).collect();
    Rows::grouped(classes.len(), CLASSES + 1, |node| classes[node])
}

/// A [`Tally`] that several threads change.
struct Chain<'a> {
    instance: &'a Instance,
    choice: Vec<AtomicBool>,
    /// Of each edge's slots that are not chosen: their number, and in the high half their exclusive or.
    missing: Vec<AtomicU64>,
    gains: Vec<AtomicI64>,
    price: f64,
    temperature: f64,
}

impl<'a> Chain<'a> {
    fn new(tally: &Tally<'a>, price: f64, temperature: f64) -> Self {
        let Tally { instance, choice, missing, gains, .. } = tally;
        let packed =
            |edge: usize| u64::from(missing[edge].xor) << 32 | u64::from(missing[edge].count);
        Self {
            instance,
            choice: tabulate(choice.len(), |slot| choice[slot].into()),
            missing: tabulate(missing.len(), |edge| packed(edge).into()),
            gains: tabulate(gains.len(), |slot| gains[slot].into()),
            price,
            temperature,
        }
    }

    /// Returns by how many the wildcards have grown.
    fn redraw_class(&self, nodes: &[u32], are_apart: bool, seed: u64) -> i64 {
        if nodes.is_empty() {
            return 0;
        }
        let per_task = SLOTS_PER_TASK * self.instance.node_count() / self.instance.slot_count();
        let per_task = if are_apart && nodes.len() > 2 * per_task { per_task } else { nodes.len() };
        let redraw = |range: std::ops::Range<usize>| {
            let mut rng = fastrand::Rng::with_seed(seed ^ (range.start as u64) << 32);
            let mut odds = Vec::new();
            nodes[range]
                .iter()
                .map(|&node| self.redraw(node as usize, &mut rng, &mut odds))
                .sum::<i64>()
        };
        map_chunks(nodes.len(), per_task, redraw).into_iter().sum()
    }

    #[inline]
    fn redraw(&self, node: NodeIndex, rng: &mut fastrand::Rng, odds: &mut Vec<f64>) -> i64 {
        let slots = self.instance.slots_of(node);
        odds.clear();
        odds.extend(self.gains[slots.clone()].iter().map(|gain| gain.load(Relaxed) as f64));
        if self.instance.rules[node].purchase == Purchase::Wildcard {
            odds.push(odds.iter().sum::<f64>() - self.price);
        }
        let drawn = draw(odds, self.temperature, rng);
        let is_wildcard = drawn == slots.len();
        let mut had = 0;
        for (option, slot) in slots.enumerate() {
            let was_on = self.choice[slot].load(Relaxed);
            had += usize::from(was_on);
            if was_on != (is_wildcard || drawn == option) {
                self.flip(slot, !was_on);
            }
        }
        i64::from(is_wildcard) - i64::from(had > 1)
    }

    /// No other node of the class is in the slot's edges, but some may add to the same gains.
    fn flip(&self, slot: SlotIndex, is_on: bool) {
        let instance = self.instance;
        self.choice[slot].store(is_on, Relaxed);
        for edge in instance.incidence.get(slot).iter().map(|&edge| edge as usize) {
            let before = self.missing[edge].load(Relaxed);
            let after = (if is_on { before - 1 } else { before + 1 }) ^ (slot as u64) << 32;
            self.missing[edge].store(after, Relaxed);
            let others = if is_on { after } else { before };
            let gain = |other: u32| {
                let weight = instance.weights[edge];
                self.gains[other as usize].fetch_add(if is_on { weight } else { -weight }, Relaxed);
            };
            match others as u32 {
                0 => instance
                    .pins
                    .get(edge)
                    .iter()
                    .copied()
                    .filter(|&other| other as usize != slot)
                    .for_each(gain),
                1 => gain((others >> 32) as u32),
                _ => {}
            }
        }
    }
}

/// Turns what the options keep into their odds, and draws one.
#[inline]
fn draw(odds: &mut [f64], temperature: f64, rng: &mut fastrand::Rng) -> usize {
    let best = odds.iter().fold(f64::MIN, |best, &kept| if kept > best { kept } else { best });
    let slope = 1.0 / (f64::from(1 << SQUARINGS) * temperature);
    let mut total = 0.0;
    for odds in &mut *odds {
        let base = 1.0 - (best - *odds) * slope;
        let base = if base > 0.0 { base } else { 0.0 };
        total += (0..SQUARINGS).fold(base, |power, _| power * power);
        *odds = total;
    }
    let point = rng.f64() * total;
    odds.iter().filter(|&&sum| sum <= point).count().min(odds.len() - 1)
}
