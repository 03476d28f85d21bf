//! Taking the best of two choices, piece by piece.
//!
//! The nodes at which two choices differ fall into *pieces*, joined by the edges that either keeps.
//! Each piece can be taken from either choice, and their gains add up.

use crate::auto::problem::forest::{Components, Forest};
use crate::auto::problem::instance::Instance;
use crate::auto::problem::types::{NONE, Value, Weight};
use crate::rows::{for_each_row, map_shards, tabulate_rows};
use minecc_parallel::concat;

/// What changes if a piece is taken from the other choice.
#[derive(Clone, Copy, Default)]
struct Change {
    gain: Value,
    purchases: i64,
}

/// Takes from `other` each piece that gains at least `least`. Under a budget, which `choice` must
/// keep and `other` need not, it takes a good set of pieces that keeps it too. Under rows on colors,
/// it takes all or nothing.
pub fn adopt(instance: &Instance, choice: &mut [bool], other: &[bool], least: Weight) {
    if instance.color_rows().is_some() {
        if instance.allows(other)
            && instance.value(other) >= instance.value(choice) + Value::from(least)
        {
            choice.copy_from_slice(other);
        }
        return;
    }
    let (pieces, changes) = differences(instance, choice, other);
    let taken = match instance.budget() {
        Some(budget) => {
            pack(&changes, (budget - instance.spent(choice)).min(i64::MAX as u64 / 2) as i64)
        }
        None => changes.iter().map(|change| change.gain >= Value::from(least)).collect(),
    };
    for_each_row(&instance.node_starts, choice, |node, chosen| {
        if taken.get(pieces.labels[node] as usize) == Some(&true) {
            chosen.copy_from_slice(&other[instance.slots_of(node)]);
        }
    });
}

fn differences(instance: &Instance, choice: &[bool], other: &[bool]) -> (Components, Vec<Change>) {
    let differs = tabulate_rows(&instance.node_starts, |node| {
        choice[instance.slots_of(node)] != other[instance.slots_of(node)]
    });
    let forest = Forest::new(instance.node_count());
    // Each edge that just one of the two keeps, as one of its nodes and its gain.
    let edge_gains: Vec<(usize, Weight)> = concat(&map_shards(&instance.pins.starts, |edges| {
        let mut gains = Vec::new();
        for edge in edges {
            let sign = Weight::from(instance.is_kept(edge, other))
                - Weight::from(instance.is_kept(edge, choice));
            if sign != 0 {
                let slots = instance.pins.get(edge).iter();
                let changed = slots.filter(|&&slot| choice[slot as usize] != other[slot as usize]);
                let mut nodes = changed.map(|&slot| instance.node_of(slot));
                forest.join(nodes.clone());
                gains.extend(nodes.next().map(|node| (node, sign * instance.weights[edge])));
            }
        }
        gains
    }));
    let pieces = forest.into_components(|node| differs[node]);
    let mut changes = vec![Change::default(); pieces.count];
    for (node, gain) in edge_gains {
        changes[pieces.labels[node] as usize].gain += Value::from(gain);
    }
    for (node, &piece) in pieces.labels.iter().enumerate().filter(|(_, piece)| **piece != NONE) {
        let change = &mut changes[piece as usize];
        change.gain += instance.value_at(node, other) - instance.value_at(node, choice);
        change.purchases +=
            i64::from(instance.spent_at(node, other)) - i64::from(instance.spent_at(node, choice));
    }
    (pieces, changes)
}

/// A good set of changes that makes at most `spare` purchases more, and gains.
///
/// Each piece starts on its cheaper side. The dearer sides then come in by gain for each purchase,
/// while they fit. Taking all or none of the changes that move the budget is tried too.
fn pack(changes: &[Change], spare: i64) -> Vec<bool> {
    let is_free = |change: &Change| change.gain >= 0 && change.purchases <= 0;
    let mut greedy: Vec<bool> =
        changes.iter().map(|change| change.purchases < 0 || is_free(change)).collect();
    let total = |taken: &[bool]| {
        let taken = changes.iter().zip(taken).filter(|(_, taken)| **taken);
        taken.fold(Change::default(), |sum, (change, _)| Change {
            gain: sum.gain + change.gain,
            purchases: sum.purchases + change.purchases,
        })
    };
    let rate = |piece: usize| changes[piece].gain as f64 / changes[piece].purchases as f64;
    let mut order: Vec<usize> = (0..changes.len())
        .filter(|&piece| changes[piece].purchases != 0 && rate(piece) > 0.0)
        .collect();
    order.sort_by(|&a, &b| {
        let size = |piece: usize| changes[piece].purchases.abs();
        rate(b).total_cmp(&rate(a)).then(size(b).cmp(&size(a)))
    });
    let mut left = spare - total(&greedy).purchases;
    for piece in order {
        if changes[piece].purchases.abs() <= left {
            left -= changes[piece].purchases.abs();
            greedy[piece] = !greedy[piece];
        }
    }
    let none: Vec<bool> = changes.iter().map(is_free).collect();
    let all = changes.iter().map(|change| change.gain >= 0 || change.purchases < 0).collect();
    let feasible = [none, all, greedy].into_iter().filter(|taken| total(taken).purchases <= spare);
    feasible.max_by_key(|taken| total(taken).gain).expect("changes that buy nothing fit")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::auto::testing::{random_choice, reduced_instances};

    #[test]
    fn beats_both_choices_within_the_budget() {
        let mut rng = fastrand::Rng::with_seed(1);
        for instance in reduced_instances(3000) {
            let [mut choice, other] = [(); 2].map(|()| random_choice(&instance, &mut rng));
            let better = instance.value(&choice).max(instance.value(&other));
            adopt(&instance, &mut choice, &other, 0);
            assert!(instance.value(&choice) >= better);
            assert!(instance.allows(&choice));
        }
    }
}
