//! Where the two steps leave each slot's load and fraction for one another: color by color.
//!
//! A block of the dual step then stays within one stretch of memory, which few other threads write
//! to. The primal step goes node by node, and so moves steadily through each color's stretch.

use crate::ColorId;
use crate::auto::parameters::ascent::FEW_SLOTS;
use crate::auto::problem::instance::Instance;
use crate::auto::problem::types::{Slot, Weight};
use crate::rows::Rows;
use minecc_parallel::{GRAIN, as_atomic_i64, as_atomic_u32, defaults, map_chunks, tabulate};
use std::borrow::Cow;
use std::sync::atomic::Ordering::Relaxed;

pub(super) struct Places {
    /// Empty where each slot's place is its own number.
    of_slots: Vec<u32>,
    count: usize,
}

impl Places {
    pub(super) fn new(instance: &Instance) -> Self {
        let count = instance.slot_count();
        if count <= FEW_SLOTS && instance.color_rows().is_none() {
            return Self { of_slots: Vec::new(), count };
        }
        let colors = &instance.slot_colors;
        let ends = map_chunks(count, GRAIN, |slots| colors[slots].iter().copied().max());
        let color_count = ends.into_iter().flatten().max().map_or(0, |last| last as usize + 1);
        let slots = Rows::grouped(count, color_count, |slot| Some(colors[slot])).items;
        let mut of_slots = defaults(count);
        let cells = as_atomic_u32(&mut of_slots);
        map_chunks(count, GRAIN, |places| {
            places.for_each(|place| cells[slots[place] as usize].store(place as u32, Relaxed));
        });
        Self { of_slots, count }
    }

    #[inline]
    pub(super) fn of(&self, slot: Slot) -> u32 {
        self.of_slots.get(slot as usize).copied().unwrap_or(slot)
    }

    /// The place of padding, after all others. Its load is 0.
    pub(super) fn padding(&self) -> u32 {
        self.count as u32
    }

    /// Writes each slot's load in its place.
    pub(super) fn put_loads(&self, loads: &[Weight], placed: &mut [Weight]) {
        let cells = as_atomic_i64(placed);
        self.for_each(|slot, place| cells[place].store(loads[slot], Relaxed));
    }

    /// Each slot's factor in its place.
    pub(super) fn arrange(&self, factors: &[f32]) -> Vec<f32> {
        let mut bits = defaults(self.count);
        let cells = as_atomic_u32(&mut bits);
        self.for_each(|slot, place| cells[place].store(factors[slot].to_bits(), Relaxed));
        bits.into_iter().map(f32::from_bits).collect()
    }

    /// Each slot's color in its place, and then one for the padding.
    pub(super) fn colors(&self, instance: &Instance) -> Vec<ColorId> {
        let mut colors = defaults(self.count + 1);
        let cells = as_atomic_u32(&mut colors);
        self.for_each(|slot, place| cells[place].store(instance.slot_colors[slot], Relaxed));
        colors
    }

    fn for_each(&self, visit: impl Fn(usize, usize) + Sync) {
        map_chunks(self.count, GRAIN, |slots| {
            slots.for_each(|slot| visit(slot, self.of(slot as Slot) as usize));
        });
    }

    /// The reverse of [`Self::put_loads`].
    pub(super) fn by_slot<'a>(&self, placed: &'a [Weight]) -> Cow<'a, [Weight]> {
        if self.of_slots.is_empty() {
            return placed[..self.count].into();
        }
        tabulate(self.count, |slot| placed[self.of_slots[slot] as usize]).into()
    }
}
