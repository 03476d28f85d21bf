//! From the LP's fractions to a choice.

use super::ascent::Point;
use super::instance::{Choice, Instance, NONE};
use minecc_parallel::collect;
use rayon::prelude::*;

/// A fraction below this counts as 0, and one this close to 1 as 1.
pub(super) const CLEAR: f64 = 0.02;
/// Each color's fractions are raised by up to this share, so that ties fall the same way for all
/// its edges.
const FAVOR: f64 = 0.1;

/// Keeps edges and bases while they fit, those with the largest fraction first.
pub(super) fn decode(instance: &Instance, point: &Point, seed: u64) -> Choice {
    let edges = instance.edge_count();
    let mut order = collect(edges + instance.slot_count(), |item, order| {
        let (fraction, slot) = match item.checked_sub(edges) {
            Some(slot) if instance.bases[slot] == 0 => return,
            Some(slot) => (point.fractions[slot], slot),
            None => (point.kept(instance, item), instance.pins.get(item)[0] as usize),
        };
        if fraction > CLEAR {
            let favor = fastrand::Rng::with_seed(
                seed.rotate_left(32) ^ u64::from(instance.slot_colors[slot]),
            )
            .f64();
            order.push((!((fraction * (1.0 + FAVOR * favor)) as f32).to_bits(), item));
        }
    });
    order.par_sort_unstable();
    let mut choice = vec![NONE; instance.node_count()];
    for (_, item) in order {
        let slots = if item < edges { instance.pins.get(item) } else { &[(item - edges) as u32] };
        if slots.iter().all(|&slot| [NONE, slot].contains(&choice[instance.node_of(slot)])) {
            slots.iter().for_each(|&slot| choice[instance.node_of(slot)] = slot);
        }
    }
    for (node, slot) in choice.iter_mut().enumerate().filter(|(_, slot)| **slot == NONE) {
        *slot = instance
            .slots_of(node)
            .max_by_key(|&slot| instance.bases[slot])
            .expect("a node has a slot") as u32;
    }
    choice
}
