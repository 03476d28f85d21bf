//! The dual step: each edge in turn moves its weight to the slots where it costs least.
//!
//! A slot's *cost* is the derivative of the step's objective by its load: its extrapolated fraction,
//! plus its step size times the load that it has gained in this step. An edge is at its minimum when
//! all slots that hold a share of it cost the same, and no other costs less.
//!
//! The edges are cut by pins into blocks, which run in parallel, and a block's into batches, whose
//! edges move at once. Edges that move a slot's load unseen by one another divide its *stiffness*,
//! the inverse of its step size. By Cauchy and Schwarz, their objectives together then bound the
//! true one from above.

use super::batch::{Batch, batches};
use super::blocks::{Numbering, cut};
use super::places::Places;
use super::projection::{Support, Variable, simplex};
use super::step_sizes::squared_reach;
use crate::auto::lp::point::split_evenly;
use crate::auto::parameters::ascent::AHEAD;
use crate::auto::problem::instance::Instance;
use crate::auto::problem::rule::heaviest;
use crate::auto::problem::types::Weight;
use minecc_parallel::lanes::{Kernel, LANES, Lanes, Quad, run_kernel};
use minecc_parallel::{as_atomic_i64, defaults, map_tasks, prefetch, split_mut, tabulate};
use std::ops::Range;
use std::sync::atomic::{AtomicI64, AtomicU64, Ordering::Relaxed};

#[derive(Default)]
pub(super) struct Dual {
    blocks: Vec<Block>,
}

/// Each block's shares in half the memory, with fewer digits.
pub struct Sketch(Vec<Vec<[f32; LANES]>>);

struct Block {
    edges: Range<usize>,
    batches: Vec<Batch>,
    /// The batches' pins, one after the other.
    pins: Vec<Pins>,
    /// One for each of `places`, and one more for padding.
    copies: Vec<SlotCopy>,
    places: Vec<u32>,
    /// The first slots, this many, have no edge in another block.
    own_slots: usize,
}

/// One pin of each edge in a batch.
#[derive(Clone, Copy)]
#[repr(align(32))]
struct Pins {
    shares: [f64; LANES],
    /// Each pin's part of its slot's stiffness.
    stiffness: [f32; LANES],
    copies: [u32; LANES],
}

/// A slot, as the edges of one block see it.
#[derive(Clone, Copy, Default)]
struct SlotCopy {
    cost: f64,
    step_size: f64,
}

impl Dual {
    /// `squares` is the sum of the squared weights at each slot.
    pub(super) fn new(
        instance: &Instance,
        places: &Places,
        step_sizes: &[f32],
        squares: &[f64],
    ) -> Self {
        let block = |edges| Block::new(instance, places, edges, step_sizes, squares);
        Self { blocks: map_tasks(cut(instance), block) }
    }

    pub(super) fn set_shares(&mut self, instance: &Instance, shares: &[Weight]) {
        map_tasks(self.blocks.iter_mut().collect(), |block| {
            block.set_shares(instance, &shares[block.range(instance)]);
        });
    }

    pub(super) fn split_evenly(&mut self, instance: &Instance) {
        map_tasks(self.blocks.iter_mut().collect(), |block| {
            let mut shares = vec![0; block.range(instance).len()];
            let sizes = block.edges.clone().map(|edge| instance.pins.range(edge).len());
            for (edge, shares) in block.edges.clone().zip(split_mut(&mut shares, sizes)) {
                split_evenly(instance.weights[edge], shares);
            }
            block.set_shares(instance, &shares);
        });
    }

    pub(super) fn sketch(&self) -> Sketch {
        let of = |pins: &Pins| pins.shares.map(|share| share as f32);
        Sketch(map_tasks(self.blocks.iter().collect(), |block| block.pins.iter().map(of).collect()))
    }

    /// Takes the split in whole numbers that is nearest to a sketch.
    pub(super) fn restore(&mut self, instance: &Instance, sketch: Sketch) {
        map_tasks(self.blocks.iter_mut().zip(sketch.0).collect(), |(block, shares)| {
            for (pins, shares) in block.pins.iter_mut().zip(shares) {
                pins.shares = shares.map(f64::from);
            }
            block.set_shares(instance, &block.whole_shares(instance));
        });
    }

    /// The loads of [`Self::whole_shares`], without holding all those at once.
    pub(super) fn whole_loads(&self, instance: &Instance) -> Vec<Weight> {
        let mut loads = tabulate(instance.slot_count(), |slot| instance.bases[slot]);
        let cells = as_atomic_i64(&mut loads);
        map_tasks(self.blocks.iter().collect(), |block| {
            let slots = &instance.pins.items[block.range(instance)];
            let pins = slots.iter().zip(block.whole_shares(instance));
            for (&slot, share) in pins.filter(|&(_, share)| share > 0) {
                cells[slot as usize].fetch_add(share, Relaxed);
            }
        });
        loads
    }

    /// The nearest split in whole numbers, whatever the floats are.
    pub(super) fn whole_shares(&self, instance: &Instance) -> Vec<Weight> {
        let mut shares = defaults(instance.pins.items.len());
        let sizes = self.blocks.iter().map(|block| block.range(instance).len());
        let tasks = self.blocks.iter().zip(split_mut(&mut shares, sizes)).collect();
        map_tasks(tasks, |(block, shares)| block.round_shares(instance, shares));
        shares
    }

    /// Multiplies each slot's step size by the factor in its place.
    pub(super) fn rescale(&mut self, factors: &[f32]) {
        map_tasks(self.blocks.iter_mut().collect(), |block| block.rescale(factors));
    }

    /// Returns the work done.
    pub(super) fn step(&mut self, extrapolated: &[AtomicU64], loads: &mut [Weight]) -> u64 {
        let loads = as_atomic_i64(loads);
        let step = |block: &mut Block| block.step(extrapolated, loads);
        map_tasks(self.blocks.iter_mut().collect(), step).iter().sum()
    }
}

impl Block {
    fn new(
        instance: &Instance,
        places: &Places,
        edges: Range<usize>,
        step_sizes: &[f32],
        squares: &[f64],
    ) -> Self {
        let starts = &instance.pins.starts;
        let first_pin = starts[edges.start] as usize;
        let Numbering { numbers, slots, own_slots } = Numbering::new(instance, &edges);
        let batches = batches(starts, edges.clone());
        let padding = Pins {
            shares: [0.0; LANES],
            stiffness: [0.0; LANES],
            copies: [slots.len() as u32; LANES],
        };
        let mut pins = vec![padding; batches.iter().map(|batch| batch.height).sum()];
        // The block's part of a slot's stiffness is its part of the squared weights there.
        let mut own_squares = vec![0.0; slots.len() + 1];
        let heights = batches.iter().map(|batch| batch.height);
        for (batch, pins) in batches.iter().zip(split_mut(&mut pins, heights)) {
            for (lane, edge) in batch.lanes() {
                let square = squared_reach(instance, edge);
                for (pins, pin) in pins.iter_mut().zip(instance.pins.range(edge)) {
                    pins.copies[lane] = numbers[pin - first_pin];
                    own_squares[pins.copies[lane] as usize] += square;
                }
            }
        }
        let mut copies = vec![SlotCopy::default(); slots.len() + 1];
        for ((copy, own), &slot) in copies.iter_mut().zip(own_squares).zip(&slots) {
            copy.step_size = f64::from(step_sizes[slot as usize]) * squares[slot as usize] / own;
        }
        let places = slots.iter().map(|&slot| places.of(slot)).collect();
        let mut block = Self { edges, batches, pins, copies, places, own_slots };
        block.divide_stiffness();
        block
    }

    /// Gives the pins of a batch that are at one slot equal parts of its stiffness.
    fn divide_stiffness(&mut self) {
        let mut counts = vec![0u32; self.copies.len()];
        let mut rest = &mut self.pins[..];
        for batch in &self.batches {
            let pins = rest.split_off_mut(..batch.height).expect("the block holds its batches");
            pins.iter().flat_map(|pins| &pins.copies).for_each(|&copy| counts[copy as usize] += 1);
            for Pins { stiffness, copies, .. } in pins.iter_mut() {
                for (stiffness, &copy) in stiffness.iter_mut().zip(&*copies) {
                    let step_size = self.copies[copy as usize].step_size as f32;
                    if step_size > 0.0 {
                        *stiffness = 1.0 / (step_size * counts[copy as usize] as f32);
                    }
                }
            }
            pins.iter().flat_map(|pins| &pins.copies).for_each(|&copy| counts[copy as usize] = 0);
        }
    }

    fn rescale(&mut self, factors: &[f32]) {
        let mut inverses = vec![0.0; self.copies.len()];
        for (copy, &place) in self.places.iter().enumerate() {
            self.copies[copy].step_size *= f64::from(factors[place as usize]);
            inverses[copy] = 1.0 / factors[place as usize];
        }
        for pins in &mut self.pins {
            (0..LANES)
                .for_each(|lane| pins.stiffness[lane] *= inverses[pins.copies[lane] as usize]);
        }
    }

    /// The numbers of the block's pins.
    fn range(&self, instance: &Instance) -> Range<usize> {
        let starts = &instance.pins.starts;
        starts[self.edges.start] as usize..starts[self.edges.end] as usize
    }

    fn whole_shares(&self, instance: &Instance) -> Vec<Weight> {
        let mut shares = vec![0; self.range(instance).len()];
        self.round_shares(instance, &mut shares);
        shares
    }

    /// `shares` are the block's own, as in `round_shares`.
    fn set_shares(&mut self, instance: &Instance, shares: &[Weight]) {
        let first = self.range(instance).start;
        let mut rest = &mut self.pins[..];
        for batch in &self.batches {
            let pins = rest.split_off_mut(..batch.height).expect("the block holds its batches");
            for (lane, edge) in batch.lanes() {
                let items = instance.pins.range(edge);
                pins.iter_mut()
                    .zip(&shares[items.start - first..items.end - first])
                    .for_each(|(pins, &share)| pins.shares[lane] = share as f64);
            }
        }
    }

    fn round_shares(&self, instance: &Instance, shares: &mut [Weight]) {
        let first = self.range(instance).start;
        let mut rest = &self.pins[..];
        for batch in &self.batches {
            let pins = rest.split_off(..batch.height).expect("the block holds its batches");
            for (lane, edge) in batch.lanes() {
                let items = instance.pins.range(edge);
                let shares = &mut shares[items.start - first..items.end - first];
                let mut left = instance.weights[edge];
                for (share, pins) in shares.iter_mut().zip(pins) {
                    *share = ((pins.shares[lane] + 0.5) as Weight).clamp(0, left);
                    left -= *share;
                }
                if left > 0 {
                    shares[heaviest(shares)] += left;
                }
            }
        }
    }

    fn step(&mut self, extrapolated: &[AtomicU64], loads: &[AtomicI64]) -> u64 {
        let first_cost = |place: u32| f64::from_bits(extrapolated[place as usize].load(Relaxed));
        // Where every slot costs nothing, no edge moves.
        if self.places.iter().all(|&place| first_cost(place) == 0.0) {
            return self.places.len() as u64 / 8;
        }
        let later = |copy: usize| self.places.get(copy + AHEAD).map_or(0, |&place| place as usize);
        for (number, (copy, &place)) in self.copies.iter_mut().zip(&self.places).enumerate() {
            prefetch(extrapolated, later(number));
            prefetch(loads, later(number));
            copy.cost = first_cost(place);
        }
        run_kernel(Minimize(self));
        let mut gains = self.copies.iter().zip(&self.places).map(|(copy, &place)| {
            (&loads[place as usize], ((copy.cost - first_cost(place)) / copy.step_size) as Weight)
        });
        for (load, gained) in gains.by_ref().take(self.own_slots) {
            load.store(load.load(Relaxed).wrapping_add(gained), Relaxed);
        }
        for (load, gained) in gains.filter(|&(_, gained)| gained != 0) {
            load.fetch_add(gained, Relaxed);
        }
        (self.pins.len() * LANES) as u64
    }
}

/// Moves each of a block's edges to its minimum, batch by batch.
struct Minimize<'a>(&'a mut Block);

impl Kernel for Minimize<'_> {
    type Output = ();

    #[inline(always)]
    fn run<Q: Quad>(self) {
        let Block { batches, pins, copies, .. } = self.0;
        let mut rest = &mut pins[..];
        let tallest = batches.first().map_or(0, |batch| batch.height);
        let mut variables = vec![Variable::<Q>::default(); tallest];
        for batch in batches {
            match rest.split_off_mut(..batch.height).expect("the block holds its batches") {
                [first, second] => minimize_pairs::<Q>(first, second, copies),
                pins => minimize(pins, copies, &mut variables[..batch.height]),
            }
        }
    }
}

/// With two pins, the amount to move has a closed form.
#[inline(always)]
fn minimize_pairs<Q: Quad>(from: &mut Pins, to: &mut Pins, copies: &mut [SlotCopy]) {
    let from_stiffness = from.stiffness::<Q>();
    let to_stiffness = to.stiffness();
    let stiffness =
        from_stiffness.if_positive(from_stiffness * to_stiffness / (from_stiffness + to_stiffness));
    let wanted = (from.costs(copies) - to.costs(copies)) * stiffness;
    let amount = wanted.min(from.shares()).max(Lanes::all(0.0) - to.shares());
    from.set_shares(from.shares() - amount, copies);
    to.set_shares(to.shares() + amount, copies);
}

#[inline(always)]
fn minimize<Q: Quad>(pins: &mut [Pins], copies: &mut [SlotCopy], variables: &mut [Variable<Q>]) {
    let mut weights = Lanes::all(0.0);
    let mut held = Support::default();
    for (pins, variable) in pins.iter().zip(&mut *variables) {
        let stiffness = pins.stiffness();
        *variable = Variable {
            target: pins.shares() - pins.costs(copies) * stiffness,
            step_size: stiffness,
        };
        held.add(variable, pins.shares());
        weights += pins.shares();
    }
    let multiplier = simplex(variables, weights, held.multiplier(weights));
    for (pins, variable) in pins.iter_mut().zip(&*variables) {
        pins.set_shares(variable.unclamped(multiplier).max(Lanes::all(0.0)), copies);
    }
}

impl Pins {
    #[inline(always)]
    fn shares<Q: Quad>(&self) -> Lanes<Q> {
        Lanes::of(self.shares)
    }

    #[inline(always)]
    fn stiffness<Q: Quad>(&self) -> Lanes<Q> {
        Lanes::from_fn(|lane| self.stiffness[lane].into())
    }

    #[inline(always)]
    fn costs<Q: Quad>(&self, copies: &[SlotCopy]) -> Lanes<Q> {
        Lanes::from_fn(|lane| copies[self.copies[lane] as usize].cost)
    }

    #[inline(always)]
    fn set_shares<Q: Quad>(&mut self, shares: Lanes<Q>, copies: &mut [SlotCopy]) {
        let gained = (shares - self.shares()).values();
        self.shares = shares.values();
        for lane in 0..LANES {
            let copy = &mut copies[self.copies[lane] as usize];
            copy.cost += gained[lane] * copy.step_size;
        }
    }
}
