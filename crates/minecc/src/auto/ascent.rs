//! Ascent on the split: the canonical LP and its dual, by a primal-dual method.
//!
//! The LP lets a node choose *fractions* of its slots, and keeps of an edge its least fraction. Its
//! dual splits the weights so that the nodes' largest loads add up to the least. This is Chambolle
//! and Pock's iteration on the two, in which a sweep has two steps.
//!
//! 1. Each node moves its fractions toward its heavier slots. A slot's *level* is its new fraction,
//!    carried on by as much as it has just moved.
//! 2. Each edge pours its weight over its slots like water, to the lowest levels first. A slot's
//!    level rises by its added load over its *width*, which the color's later edges see.
//!
//! Colors share no slot, so all nodes, and then all colors, run in parallel with no race. The floats
//! only steer: bounds come from a [`Split`](super::split::Split).

use super::instance::{Instance, NONE, Part};
use minecc_parallel::{GRAIN, split_mut, sum, tabulate};
use rayon::prelude::*;
use std::ops::Range;
use std::sync::atomic::Ordering::Relaxed;

/// A slot's width over the Euclidean norm of its edges' weights. From 0.6 to 1.6 does about as well.
const WIDTH: f64 = 1.0;
/// Over-relaxation. It saves a quarter of the early sweeps, but can keep late ones from settling.
const EARLY_STRIDE: f64 = 1.6;
const EARLY_SWEEPS: u64 = 24;
/// The least pins, and the most nodes, in one task.
const TASK: usize = GRAIN / 2;

/// Where the ascent stands.
#[derive(Clone)]
pub(super) struct Point {
    pub(super) shares: Vec<f64>,
    pub(super) fractions: Vec<f64>,
}

impl Point {
    pub(super) fn even(instance: &Instance) -> Self {
        let shares = minecc_parallel::collect(instance.edge_count(), |edge, shares| {
            let size = instance.pins.range(edge).len();
            shares.extend(std::iter::repeat_n(instance.weights[edge] as f64 / size as f64, size));
        });
        let fraction = |slot| 1.0 / instance.slots_of(instance.node_of(slot as u32)).len() as f64;
        Self { shares, fractions: tabulate(instance.slot_count(), fraction) }
    }

    pub(super) fn within(&self, part: &Part) -> Self {
        let pick =
            |values: &[f64], places: &[u32]| tabulate(places.len(), |i| values[places[i] as usize]);
        Self {
            shares: pick(&self.shares, &part.pins),
            fractions: pick(&self.fractions, &part.slots),
        }
    }

    /// How much of an edge the fractions keep.
    #[inline]
    pub(super) fn kept(&self, instance: &Instance, edge: usize) -> f64 {
        instance
            .pins
            .get(edge)
            .iter()
            .fold(1.0, |least, &slot| self.fractions[slot as usize].min(least))
    }

    /// The weight that the fractions keep, which is about a lower bound on the LP's value.
    pub(super) fn value(&self, instance: &Instance) -> f64 {
        sum(instance.slot_count(), |slot| instance.bases[slot] as f64 * self.fractions[slot])
            + sum(instance.edge_count(), |edge| {
                instance.weights[edge] as f64 * self.kept(instance, edge)
            })
    }
}

/// The edges of some whole colors, with their slots side by side in memory.
struct Block {
    edges: Range<usize>,
    /// Each pin's index into `basins`.
    pins: Vec<u32>,
    basins: Vec<Basin>,
}

/// A slot, as its edges see it.
#[derive(Clone, Copy)]
struct Basin {
    level: f64,
    width: f64,
    narrowness: f64,
    load: f64,
    slot: u32,
}

/// A slot, as its node sees it.
#[derive(Clone, Copy)]
struct Gauge {
    /// The load, over-relaxed.
    trend: f64,
    narrowness: f64,
    width: f64,
}

pub(super) struct Ascent<'a> {
    instance: &'a Instance,
    pub(super) point: Point,
    blocks: Vec<Block>,
    gauges: Vec<Gauge>,
    /// Each slot's block and basin; `NONE` if it has no edge.
    places: Vec<[u32; 2]>,
    levels: Vec<f64>,
    pub(super) sweeps: u64,
}

impl<'a> Ascent<'a> {
    pub(super) fn new(instance: &'a Instance, point: Point) -> Self {
        let norms = tabulate(instance.slot_count(), |slot| {
            let squares = instance
                .incidence
                .get(slot)
                .iter()
                .map(|&edge| (instance.weights[edge as usize] as f64).powi(2));
            WIDTH * squares.sum::<f64>().sqrt()
        });
        let numbering = instance.numbering();
        let block = |edges: Range<usize>| {
            let mut basins = Vec::new();
            let range = pins_of(instance, &edges);
            let number = |(&slot, share): (&u32, &f64)| {
                let (cell, width) = (&numbering[slot as usize], norms[slot as usize]);
                if cell.load(Relaxed) == NONE {
                    cell.store(basins.len() as u32, Relaxed);
                    basins.push(Basin {
                        level: 0.0,
                        width,
                        narrowness: 1.0 / width,
                        load: instance.bases[slot as usize] as f64,
                        slot,
                    });
                }
                basins[cell.load(Relaxed) as usize].load += share;
                cell.load(Relaxed)
            };
            let pins = instance.pins.items[range.clone()]
                .iter()
                .zip(&point.shares[range])
                .map(number)
                .collect();
            Block { edges, pins, basins }
        };
        let blocks: Vec<Block> = whole_colors(instance).into_par_iter().map(block).collect();
        let places = tabulate(instance.slot_count(), |slot| {
            let edge = instance.incidence.get(slot).first();
            let block = edge.map_or(NONE, |&edge| {
                blocks.partition_point(|block| block.edges.end <= edge as usize) as u32
            });
            [block, numbering[slot].load(Relaxed)]
        });
        let gauges = tabulate(instance.slot_count(), |slot| {
            // A slot with no edge is as wide as the narrowest beside it.
            let beside = || {
                norms[instance.slots_of(instance.node_of(slot as u32))]
                    .iter()
                    .copied()
                    .filter(|&norm| norm > 0.0)
                    .reduce(f64::min)
            };
            let width = if norms[slot] > 0.0 { norms[slot] } else { beside().unwrap_or(1.0) };
            Gauge {
                trend: load(instance, &blocks, places[slot], slot),
                narrowness: 1.0 / width,
                width,
            }
        });
        Self {
            instance,
            point,
            blocks,
            gauges,
            places,
            levels: vec![0.0; instance.slot_count()],
            sweeps: 0,
        }
    }

    /// Runs one sweep, and returns about the bound from before it.
    pub(super) fn sweep(&mut self) -> f64 {
        let stride = if self.sweeps < EARLY_SWEEPS { EARLY_STRIDE } else { 1.0 };
        self.sweeps += 1;
        let upper = self.move_fractions(stride);
        let (instance, levels) = (self.instance, &self.levels);
        let pieces =
            split_mut(&mut self.point.shares, self.blocks.iter().map(|block| block.pins.len()));
        self.blocks
            .par_iter_mut()
            .zip(pieces)
            .with_max_len(1)
            .for_each(|(block, shares)| block.pour(instance, levels, shares));
        upper
    }

    fn move_fractions(&mut self, stride: f64) -> f64 {
        let (instance, blocks, places) = (self.instance, &self.blocks, &self.places);
        let tasks = || {
            (0..instance.node_count())
                .step_by(TASK / 4)
                .map(|first| first..instance.node_count().min(first + TASK / 4))
        };
        let sizes = || {
            tasks().map(|nodes| {
                instance.slots_of(nodes.end - 1).end - instance.slots_of(nodes.start).start
            })
        };
        let pieces = (
            tasks().collect::<Vec<_>>(),
            split_mut(&mut self.gauges, sizes()),
            split_mut(&mut self.point.fractions, sizes()),
            split_mut(&mut self.levels, sizes()),
        );
        let run = |(nodes, gauges, fractions, levels): (
            Range<usize>,
            &mut [Gauge],
            &mut [f64],
            &mut [f64],
        )| {
            let (first, mut upper, mut floors) =
                (instance.slots_of(nodes.start).start, 0.0, Vec::new());
            for node in nodes {
                let own =
                    instance.slots_of(node).start - first..instance.slots_of(node).end - first;
                let mut peak = 0f64;
                floors.clear();
                for i in own.clone() {
                    let (gauge, load) =
                        (&mut gauges[i], load(instance, blocks, places[first + i], first + i));
                    gauge.trend += stride * (load - gauge.trend);
                    levels[i] = (load - gauge.trend) * gauge.narrowness - fractions[i];
                    floors.push([-fractions[i] * gauge.width - gauge.trend, gauge.narrowness]);
                    peak = peak.max(load);
                }
                let surface = water_level(&floors, 1.0);
                for (i, [floor, width]) in own.zip(&floors) {
                    let fraction = ((surface - floor) * width).max(0.0);
                    levels[i] += 2.0 * fraction;
                    fractions[i] += stride * (fraction - fractions[i]);
                }
                upper += peak;
            }
            upper
        };
        pieces.into_par_iter().map(run).collect::<Vec<f64>>().iter().sum()
    }
}

impl Block {
    fn pour(&mut self, instance: &Instance, levels: &[f64], mut shares: &mut [f64]) {
        self.basins.iter_mut().for_each(|basin| basin.level = levels[basin.slot as usize]);
        let (mut pins, mut floors) = (&self.pins[..], Vec::new());
        for edge in self.edges.clone() {
            let size = instance.pins.range(edge).len();
            let (pins, shares) = pins
                .split_off(..size)
                .zip(shares.split_off_mut(..size))
                .expect("the block holds its edges' pins");
            floors.clear();
            floors.extend(pins.iter().zip(&*shares).map(|(&pin, share)| {
                let basin = &self.basins[pin as usize];
                [basin.level - share * basin.narrowness, basin.width]
            }));
            let surface = water_level(&floors, instance.weights[edge] as f64);
            for ((&pin, share), [floor, width]) in pins.iter().zip(shares).zip(&floors) {
                let (basin, poured) =
                    (&mut self.basins[pin as usize], ((surface - floor) * width).max(0.0));
                basin.load += poured - *share;
                basin.level = surface.max(*floor);
                *share = poured;
            }
        }
    }
}

#[inline]
fn load(instance: &Instance, blocks: &[Block], [block, basin]: [u32; 2], slot: usize) -> f64 {
    blocks
        .get(block as usize)
        .map_or_else(|| instance.bases[slot] as f64, |block| block.basins[basin as usize].load)
}

fn pins_of(instance: &Instance, edges: &Range<usize>) -> Range<usize> {
    instance.pins.offsets[edges.start] as usize..instance.pins.offsets[edges.end] as usize
}

/// Cuts the edges, between colors, into ranges of at least `TASK` pins.
fn whole_colors(instance: &Instance) -> Vec<Range<usize>> {
    let starts = &instance.pins.offsets[..instance.edge_count()];
    let color = |start: u64| instance.slot_colors[instance.pins.items[start as usize] as usize];
    let (mut ranges, mut first) = (Vec::new(), 0);
    while let Some(&start) = starts.get(first) {
        let last = starts[starts.partition_point(|&other| other < start + TASK as u64) - 1];
        let end = starts.partition_point(|&other| color(other) <= color(last));
        ranges.push(first..end);
        first = end;
    }
    ranges
}

/// The level at which basins, each a floor and a width, hold `volume` (Michelot's iteration).
#[inline(always)]
fn water_level(basins: &[[f64; 2]], volume: f64) -> f64 {
    // Starting from the level at which the lowest basin alone holds it saves most rounds.
    let lowest = basins
        .iter()
        .fold([f64::INFINITY, 1.0], |low, basin| if basin[0] < low[0] { *basin } else { low });
    let mut depth = volume / lowest[1];
    loop {
        let (mut held, mut area) = (volume, 0.0);
        for &[floor, width] in basins {
            let wet = if floor - lowest[0] <= depth { width } else { 0.0 };
            held += wet * (floor - lowest[0]);
            area += wet;
        }
        if held < depth * area * (1.0 - 1e-15) {
            depth = held / area;
            if basins.len() > 2 {
                continue;
            }
        }
        return lowest[0] + depth;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::auto::split::Split;
    use crate::auto::testing::{best_choice, reduced_instances};

    #[test]
    fn every_bound_is_true_and_the_two_sides_meet() {
        for instance in reduced_instances(600) {
            let (mut ascent, best) =
                (Ascent::new(&instance, Point::even(&instance)), best_choice(&instance).0);
            for _ in 0..600 {
                assert!(Split::new(&instance, &ascent.point).upper >= best);
                ascent.sweep();
            }
            let upper = Split::new(&instance, &ascent.point).upper as f64;
            assert!((ascent.point.value(&instance) / upper - 1.0).abs() < 1e-3);
        }
    }
}
