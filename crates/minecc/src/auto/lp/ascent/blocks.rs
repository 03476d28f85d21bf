//! Cutting the edges into the blocks of the dual step, in a way that does not depend on the threads.

use crate::auto::parameters::ascent::{BLOCKS, LEAST_PINS};
use crate::auto::problem::instance::Instance;
use crate::auto::problem::types::{EdgeIndex, NONE, Slot};
use std::ops::Range;

/// Cuts the edges into blocks of about equal pins: between colors, where one ends nearby.
pub(super) fn cut(instance: &Instance) -> Vec<Range<usize>> {
    let starts = &instance.pins.starts[..instance.edge_count()];
    let target = (instance.pins.items.len() / BLOCKS).max(LEAST_PINS);
    let color = |start: u32| instance.slot_colors[instance.pins.items[start as usize] as usize];
    let reach = |from: u32, pins: usize| {
        starts.partition_point(|&start| (start as usize) < from as usize + pins)
    };
    let mut blocks = Vec::new();
    let mut first = 0;
    while let Some(&start) = starts.get(first) {
        let last_color = color(starts[reach(start, target / 2) - 1]);
        let color_end = starts.partition_point(|&other| color(other) <= last_color);
        let end = if color_end <= reach(start, 3 * target / 2) {
            color_end
        } else {
            reach(start, target)
        };
        blocks.push(first..end);
        first = end;
    }
    blocks
}

/// A block's own numbers for its slots, which put them side by side in memory.
pub(super) struct Numbering {
    /// Each pin's number.
    pub(super) numbers: Vec<u32>,
    /// Each number's slot.
    pub(super) slots: Vec<Slot>,
    /// The first slots, this many, have no edge in another block.
    pub(super) own_slots: usize,
}

impl Numbering {
    pub(super) fn new(instance: &Instance, edges: &Range<usize>) -> Self {
        let pins =
            instance.pins.starts[edges.start] as usize..instance.pins.starts[edges.end] as usize;
        if edges.len() == instance.edge_count() && instance.slot_count() <= pins.len() {
            return Self::of_all(instance);
        }
        let mut numbering = Self::by_first_pin(&instance.pins.items[pins], instance.slot_count());
        let splits_color = |edge: EdgeIndex| {
            (1..instance.edge_count()).contains(&edge)
                && instance.color_of(edge - 1) == instance.color_of(edge)
        };
        numbering.sort();
        if splits_color(edges.start) || splits_color(edges.end) {
            numbering
                .put_own_first(|slot, pins| instance.incidence.range(slot as usize).len() == pins);
        }
        numbering
    }

    /// The slots that have an edge, in their own order.
    fn of_all(instance: &Instance) -> Self {
        let mut places = vec![0; instance.slot_count()];
        let mut slots = Vec::new();
        for (slot, place) in places.iter_mut().enumerate() {
            *place = slots.len() as u32;
            slots.extend((!instance.incidence.range(slot).is_empty()).then_some(slot as Slot));
        }
        let numbers = instance.pins.items.iter().map(|&slot| places[slot as usize]).collect();
        Self { numbers, own_slots: slots.len(), slots }
    }

    fn by_first_pin(pins: &[Slot], slot_count: usize) -> Self {
        const MIXER: u32 = 0x9e37_79b9;
        let bits = (2 * pins.len().min(slot_count)).next_power_of_two().ilog2().clamp(1, 32);
        let mut table = vec![NONE; 1 << bits];
        let mut slots = Vec::new();
        let number = |&slot: &Slot| {
            let mut cell = (slot.wrapping_mul(MIXER) >> (32 - bits)) as usize;
            while table[cell] != NONE && slots[table[cell] as usize] != slot {
                cell = (cell + 1) & (table.len() - 1);
            }
            if table[cell] == NONE {
                table[cell] = slots.len() as u32;
                slots.push(slot);
            }
            table[cell]
        };
        let numbers = pins.iter().map(number).collect();
        Self { numbers, own_slots: slots.len(), slots }
    }

    /// In the order of the slots, a step reads and writes their loads in one direction.
    fn sort(&mut self) {
        let mut order: Vec<u64> = self
            .slots
            .iter()
            .zip(0..)
            .map(|(&slot, number)| u64::from(slot) << 32 | number)
            .collect();
        order.sort_unstable();
        let mut places = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&key, place)| places[key as u32 as usize] = place);
        self.numbers.iter_mut().for_each(|number| *number = places[*number as usize]);
        self.slots = order.iter().map(|&key| (key >> 32) as Slot).collect();
    }

    /// `is_own(slot, pins)` says whether this many pins are all that a slot has.
    fn put_own_first(&mut self, is_own: impl Fn(Slot, usize) -> bool) {
        let mut pins = vec![0u32; self.slots.len()];
        self.numbers.iter().for_each(|&number| pins[number as usize] += 1);
        let owned: Vec<bool> =
            self.slots.iter().zip(pins).map(|(&slot, pins)| is_own(slot, pins as usize)).collect();
        self.own_slots = owned.iter().filter(|&&is_own| is_own).count();
        let mut next = [self.own_slots, 0];
        let mut slots = vec![0; self.slots.len()];
        let renumber = |(&slot, is_own): (&Slot, bool)| {
            let place = &mut next[usize::from(is_own)];
            slots[*place] = slot;
            *place += 1;
            *place as u32 - 1
        };
        let places: Vec<u32> = self.slots.iter().zip(owned).map(renumber).collect();
        self.numbers.iter_mut().for_each(|number| *number = places[*number as usize]);
        self.slots = slots;
    }
}
