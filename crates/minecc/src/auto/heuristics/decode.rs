//! From the LP's fractions to a choice.

use crate::auto::lp::point::kept;
use crate::auto::parameters::decode::{BATCHES, FAVOR, ITEMS_PER_TASK, LEAST_BATCH, SURE};
use crate::auto::parameters::fractions::CLEAR;
use crate::auto::problem::coupling::Terms;
use crate::auto::problem::instance::Instance;
use crate::auto::problem::rule::Purchase;
use crate::auto::problem::types::{Choice, NodeIndex, Slot, Weight};
use minecc_parallel::{collect, collect_by, prefetch, sorted_by_key, tabulate};

/// Keeps edges and bases while they fit, those with the largest fraction first.
pub fn decode(instance: &Instance, fractions: &[f64], seed: u64) -> Choice {
    let mut greedy = Greedy::new(instance, fractions);
    let items = collect(instance.edge_count() + instance.slot_count(), |number, items| {
        let Some((fraction, first)) = fraction_of(instance, fractions, number) else { return };
        if fraction > CLEAR && greedy.is_open(number) {
            let color = instance.slot_colors[first as usize];
            let favor = fastrand::Rng::with_seed(seed.rotate_left(32) ^ u64::from(color)).f64();
            let rank = !((fraction * (1.0 + FAVOR * favor)) as f32).to_bits();
            items.push(Item { rank, number });
        }
    });
    let order = sorted_by_key(items, |&item| item);
    // All threads first drop what no longer fits, so that little is left for the pass in order.
    for batch in order.chunks(order.len().div_ceil(BATCHES).max(LEAST_BATCH)) {
        let open = collect_by(batch.len(), ITEMS_PER_TASK, |place, open| {
            open.extend(Some(batch[place]).filter(|item| greedy.is_open(item.number)));
        });
        for (place, &Item { rank, number }) in open.iter().enumerate() {
            greedy.prefetch(&open[place..]);
            instance.with_item(number, |slots, _| greedy.take(slots, f32::from_bits(!rank)));
        }
    }
    instance.fit_rules(&mut greedy.choice);
    greedy.choice
}

/// An edge, or past the edges a slot with a base.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Item {
    rank: u32,
    number: usize,
}

/// How much of an item the LP keeps, and its first slot; `None` for a slot with no base.
fn fraction_of(instance: &Instance, fractions: &[f64], number: usize) -> Option<(f64, Slot)> {
    match number.checked_sub(instance.edge_count()) {
        Some(slot) => (instance.bases[slot] > 0).then(|| (fractions[slot], slot as Slot)),
        None => Some((kept(instance, fractions, number), instance.pins.get(number)[0])),
    }
}

struct Greedy<'a> {
    instance: &'a Instance,
    choice: Choice,
    /// The number of chosen slots at each node.
    counts: Vec<u32>,
    spent: u64,
    /// The places that each color has left, where they are limited.
    room: Vec<Weight>,
}

impl<'a> Greedy<'a> {
    /// Starts from the slots that are sure.
    fn new(instance: &'a Instance, fractions: &[f64]) -> Self {
        let mut choice = tabulate(instance.slot_count(), |slot| fractions[slot] > SURE);
        let count = |choice: &[bool], node| {
            choice[instance.slots_of(node)].iter().filter(|&&on| on).count() as u32
        };
        let mut counts = tabulate(instance.node_count(), |node| count(&choice, node));
        let is_over = |node: NodeIndex| {
            let rule = instance.rules[node];
            rule.purchase == Purchase::Nothing && counts[node] > rule.free
        };
        for node in minecc_parallel::filter(counts.len(), is_over) {
            choice[instance.slots_of(node as usize)].fill(false);
            counts[node as usize] = 0;
        }
        let room = instance.color_rows().filter(|rows| rows.counts_nodes()).map(|rows| {
            let left = |(side, used): (&Option<Weight>, _)| side.unwrap_or(Weight::MAX) - used;
            rows.sides.iter().zip(instance.uses(rows, &choice)).map(left).collect()
        });
        Self {
            instance,
            spent: instance.spent(&choice),
            choice,
            counts,
            room: room.unwrap_or_default(),
        }
    }

    /// Fetches what the items some places ahead need, a stage of it for each.
    #[inline]
    fn prefetch(&self, items: &[Item]) {
        let Instance { pins, slot_nodes, rules, .. } = self.instance;
        let Some(last) = items.get(16) else { return };
        prefetch(&pins.starts, last.number);
        prefetch(&pins.items, pins.starts.get(items[12].number).map_or(0, |&start| start as usize));
        self.instance.with_item(items[8].number, |slots, _| {
            for &slot in slots {
                prefetch(&self.choice, slot as usize);
                prefetch(slot_nodes, slot as usize);
            }
        });
        self.instance.with_item(items[4].number, |slots, _| {
            for node in slots.iter().map(|&slot| self.instance.node_of(slot)) {
                prefetch(rules, node);
                prefetch(&self.counts, node);
            }
        });
    }

    /// Whether an item still fits, and would take a slot more.
    fn is_open(&self, number: usize) -> bool {
        self.instance.with_item(number, |slots, _| {
            slots.iter().any(|&slot| !self.choice[slot as usize])
                && self.purchases_for(slots).is_some()
        })
    }

    /// The purchases that it takes to have these slots, unless a node has no room.
    fn purchases_for(&self, slots: &[Slot]) -> Option<u64> {
        let mut purchases = 0;
        for &slot in slots.iter().filter(|&&slot| !self.choice[slot as usize]) {
            let node = self.instance.node_of(slot);
            let rule = self.instance.rules[node];
            let count = self.counts[node];
            if count >= rule.free && rule.purchase == Purchase::Nothing {
                return None;
            }
            purchases += u64::from(rule.spent(count + 1) - rule.spent(count));
        }
        Some(purchases)
    }

    /// Books the places that these slots need, unless their color has too few.
    #[inline]
    fn takes_places(&mut self, slots: &[Slot]) -> bool {
        if self.room.is_empty() {
            return true;
        }
        let needed = slots.iter().filter(|&&slot| !self.choice[slot as usize]).count() as Weight;
        let room = &mut self.room[self.instance.slot_colors[slots[0] as usize] as usize];
        let fits = needed <= *room;
        *room -= if fits { needed } else { 0 };
        fits
    }

    fn take(&mut self, slots: &[Slot], fraction: f32) {
        let Some(purchases) = self.purchases_for(slots) else { return };
        let can_pay = match self.instance.terms() {
            Terms::Limit(budget) => self.spent + purchases <= budget,
            Terms::Price(_) => fraction > 0.5,
        };
        if purchases > 0 && !can_pay || !self.takes_places(slots) {
            return;
        }
        self.spent += purchases;
        for &slot in slots {
            let was_chosen = std::mem::replace(&mut self.choice[slot as usize], true);
            self.counts[self.instance.node_of(slot)] += u32::from(!was_chosen);
        }
    }
}
