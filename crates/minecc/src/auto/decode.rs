//! From the LP's fractions to a choice.

use super::instance::{Choice, Instance, Slot};
use super::point::{CLEAR, kept};
use super::room::{Payment, Purchase};
use minecc_parallel::{collect, sorted_by_key, tabulate};

/// Each color's fractions are raised by up to this share, so that ties fall the same way for all
/// its edges.
const FAVOR: f64 = 0.1;
/// A slot with more of a fraction than this is chosen outright, where it fits.
const SURE: f64 = 0.9;

/// Keeps edges and bases while they fit, those with the largest fraction first.
pub(super) fn decode(instance: &Instance, fractions: &[f64], seed: u64) -> Choice {
    let mut greedy = Greedy::new(instance, fractions);
    let edges = instance.edge_count();
    // An item is an edge, or past the edges a slot with a base.
    let items = collect(edges + instance.slot_count(), |item, order| {
        let (fraction, slots) = match item.checked_sub(edges) {
            Some(slot) if instance.bases[slot] == 0 => return,
            Some(slot) => (fractions[slot], &[slot as Slot][..]),
            None => (kept(instance, fractions, item), instance.pins.get(item)),
        };
        if fraction > CLEAR && greedy.purchases_for(slots).is_some() && !greedy.has_all(slots) {
            let color = instance.slot_colors[slots[0] as usize];
            let favor = fastrand::Rng::with_seed(seed.rotate_left(32) ^ u64::from(color)).f64();
            order.push(Item { rank: !((fraction * (1.0 + FAVOR * favor)) as f32).to_bits(), item });
        }
    });
    for Item { rank, item } in sorted_by_key(items, |&item| item) {
        let slots = if item < edges { instance.pins.get(item) } else { &[(item - edges) as Slot] };
        greedy.take(slots, f32::from_bits(!rank));
    }
    instance.fit_rooms(&mut greedy.choice);
    greedy.choice
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Item {
    rank: u32,
    item: usize,
}

struct Greedy<'a> {
    instance: &'a Instance,
    choice: Choice,
    /// The number of chosen slots at each node.
    counts: Vec<u32>,
    spent: u64,
}

impl<'a> Greedy<'a> {
    /// Starts from the slots that are sure.
    fn new(instance: &'a Instance, fractions: &[f64]) -> Self {
        let mut choice = tabulate(instance.slot_count(), |slot| fractions[slot] > SURE);
        let count = |choice: &[bool], node| {
            choice[instance.slots_of(node)].iter().filter(|&&on| on).count() as u32
        };
        let mut counts = tabulate(instance.node_count(), |node| count(&choice, node));
        let is_over = |node: usize| {
            let room = instance.rooms[node];
            room.purchase == Purchase::Nothing && counts[node] > room.free
        };
        for node in minecc_parallel::filter(counts.len(), is_over) {
            choice[instance.slots_of(node as usize)].fill(false);
            counts[node as usize] = 0;
        }
        Self { instance, spent: instance.spent(&choice), choice, counts }
    }

    fn has_all(&self, slots: &[Slot]) -> bool {
        slots.iter().all(|&slot| self.choice[slot as usize])
    }

    /// The purchases that it takes to have these slots, unless a node has no room.
    fn purchases_for(&self, slots: &[Slot]) -> Option<u64> {
        let mut purchases = 0;
        for &slot in slots.iter().filter(|&&slot| !self.choice[slot as usize]) {
            let node = self.instance.node_of(slot);
            let (room, count) = (self.instance.rooms[node], self.counts[node]);
            if count >= room.free && room.purchase == Purchase::Nothing {
                return None;
            }
            purchases += u64::from(room.spent(count + 1) - room.spent(count));
        }
        Some(purchases)
    }

    fn take(&mut self, slots: &[Slot], fraction: f32) {
        let Some(purchases) = self.purchases_for(slots) else { return };
        let can_pay = match self.instance.payment {
            Payment::Budget(budget) => self.spent + purchases <= budget,
            Payment::Price(_) => fraction > 0.5,
        };
        if purchases > 0 && !can_pay {
            return;
        }
        self.spent += purchases;
        for &slot in slots {
            let was_chosen = std::mem::replace(&mut self.choice[slot as usize], true);
            self.counts[self.instance.node_of(slot)] += u32::from(!was_chosen);
        }
    }
}
