//! Lowering the worst loss by whole edges.
//!
//! An edge that lacks several nodes gains nothing from any one of them, so moves of single nodes can
//! leave a small color with nothing. Here the worst color takes all nodes of an edge at once, if no
//! other color is then worse off than it was.

use super::ledger::Ledger;
use crate::auto::parameters::level::{EVEN_MOVES_PER_COLOR, LEAST_STEPS, MAX_PASSES};
use crate::auto::problem::types::{Slot, Weight};
use crate::rows::Rows;
use std::collections::BinaryHeap;

struct Leveler<'a, 'b, 'c> {
    ledger: &'a mut Ledger<'b, 'c>,
    /// Each color's edges and bases.
    items: Rows,
    /// Each color's lost items, the most promising last, as they were when it was last ranked.
    queues: Vec<Vec<u32>>,
    /// The colors by their losses. An entry is stale once that loss has changed.
    worst: BinaryHeap<(u64, usize)>,
    /// What the item in hand takes from each color, at most.
    harms: Vec<(usize, Weight)>,
    /// The moves that may yet pass the worst loss on to another color, which may have a way out.
    even_moves: usize,
    rng: fastrand::Rng,
}

pub fn level_losses(ledger: &mut Ledger) {
    let instance = ledger.tally.instance;
    let colors = ledger.rows.color_count();
    let color_of = |item| {
        instance.with_item(item, |slots, weight| {
            slots.first().filter(|_| weight > 0).map(|&slot| instance.slot_colors[slot as usize])
        })
    };
    let last_step = ledger.tally.steps + LEAST_STEPS + MAX_PASSES * instance.size();
    let mut leveler = Leveler {
        items: Rows::grouped(instance.edge_count() + instance.slot_count(), colors, color_of),
        queues: vec![Vec::new(); colors],
        worst: (0..colors).map(|color| (ledger.loss(color, 0).to_bits(), color)).collect(),
        harms: Vec::new(),
        even_moves: EVEN_MOVES_PER_COLOR * colors,
        rng: fastrand::Rng::with_seed(ledger.tally.value() as u64),
        ledger,
    };
    while leveler.ledger.tally.steps < last_step && leveler.help_the_worst() {}
}

impl Leveler<'_, '_, '_> {
    /// Says whether it could.
    fn help_the_worst(&mut self) -> bool {
        let Some((noted, color)) = self.worst.pop() else { return false };
        let level = self.ledger.loss(color, 0);
        if noted != level.to_bits() {
            return true;
        }
        let item = self.next_harmless(color, level).or_else(|| {
            self.rank(color, level);
            self.next_harmless(color, level).or_else(|| self.any_even(color, level))
        });
        item.inspect(|&item| self.take(item, color)).is_some()
    }

    /// The worst loss of another color once an item is won; `None` if it is won already.
    fn harm(&mut self, item: u32) -> Option<f64> {
        let Self { ledger, harms, .. } = self;
        let instance = ledger.tally.instance;
        harms.clear();
        let mut is_lost = false;
        instance.with_item(item as usize, |slots, _| {
            ledger.tally.steps += slots.len() as u64;
            for &slot in slots.iter().filter(|&&slot| !ledger.tally.choice[slot as usize]) {
                is_lost = true;
                let held = ledger.held(instance.node_of(slot));
                harms.extend(held.map(|held| (ledger.color(held), ledger.tally.gains[held])));
            }
        });
        harms.retain(|&(_, harm)| harm > 0);
        harms.sort_unstable();
        let losses = harms.chunk_by(|a, b| a.0 == b.0).map(|run| {
            let harm = run.iter().fold(0, |all: Weight, &(_, harm)| all.saturating_add(harm));
            ledger.loss(run[0].0, harm)
        });
        is_lost.then(|| losses.fold(0.0, f64::max))
    }

    /// Queues the items that harm no color past the `level`: first those that use least of the room
    /// that the others have left, for their weight.
    fn rank(&mut self, color: usize, level: f64) {
        let mut ranked = Vec::new();
        for place in self.items.range(color) {
            let item = self.items.items[place];
            if self.harm(item).is_none_or(|harm| harm > level) {
                continue;
            }
            let used = |&(other, harm): &(usize, Weight)| {
                let before = self.ledger.loss(other, 0);
                (self.ledger.loss(other, harm) - before) / (level - before).max(f64::MIN_POSITIVE)
            };
            let weight = self.ledger.tally.instance.with_item(item as usize, |_, weight| weight);
            ranked.push((self.harms.iter().map(used).sum::<f64>() / weight as f64, item));
        }
        ranked.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        self.queues[color] = ranked.into_iter().map(|(_, item)| item).collect();
    }

    /// The next item in the queue that leaves each color that it harms below the `level`.
    fn next_harmless(&mut self, color: usize, level: f64) -> Option<u32> {
        while let Some(item) = self.queues[color].pop() {
            if self.harm(item).is_some_and(|harm| harm < level) {
                return Some(item);
            }
        }
        None
    }

    /// A random item that leaves no color above the `level`.
    fn any_even(&mut self, color: usize, level: f64) -> Option<u32> {
        self.even_moves = self.even_moves.checked_sub(1)?;
        let mut items = self.items.get(color).to_vec();
        self.rng.shuffle(&mut items);
        items.into_iter().find(|&item| self.harm(item).is_some_and(|harm| harm <= level))
    }

    /// Wins the item whose harms are in hand.
    fn take(&mut self, item: u32, color: usize) {
        let instance = self.ledger.tally.instance;
        instance.with_item(item as usize, |slots: &[Slot], _| self.ledger.take_all(slots));
        self.harms.dedup_by_key(|&mut (other, _)| other);
        for changed in self.harms.iter().map(|&(other, _)| other).chain([color]) {
            self.worst.push((self.ledger.loss(changed, 0).to_bits(), changed));
        }
    }
}
