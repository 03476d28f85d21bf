//! The arcs at one hypergraph node, which lead from each slot's α to every other slot's β.
//!
//! The paper joins all ordered pairs of the c slots, with c(c - 1) arcs. Past a few slots, they are
//! instead the leaves of a tree. Each *item* (a slot, or a group of items) has an α and a β. Arcs
//! lead up from an item's α to its group's α, across from an item's α to each sibling's β, and
//! down from a group's β to its items' β. So α_i reaches β_j, by way of their lowest common group,
//! exactly when i ≠ j.
//!
//! Prefix and suffix chains are the special case in which each group holds one slot and the group
//! before it. A balanced tree is also O(c) arcs, but with paths of O(log c) arcs in place of O(c).
//!
//! Items are numbered slots first. Group g, which is item c + g, holds the `FAN_OUT` items from
//! `g * FAN_OUT` on. The items that are left over form the top, which has no α or β.

use minecc_maxflow::Amount;
use std::ops::Range;

const FAN_OUT: usize = 4;
/// Up to this many items, pair arcs are no more than a group would take.
pub(crate) const MAX_TOP: usize = 6;

/// The shape of the tree over some slots.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gadget {
    pub(crate) slots: usize,
    pub(crate) groups: usize,
}

/// The flow on the arcs that leave an item's α for the outside, and that enter its β from above.
#[derive(Clone, Copy, Default)]
pub(crate) struct ItemFlow<A> {
    pub(crate) up: A,
    pub(crate) down: A,
    /// By the sibling's place among [`Gadget::siblings`].
    pub(crate) across: [A; MAX_TOP],
}

impl Gadget {
    pub(crate) fn new(slots: usize) -> Self {
        Self { slots, groups: slots.saturating_sub(MAX_TOP).div_ceil(FAN_OUT - 1) }
    }

    pub(crate) fn items(self) -> usize {
        self.slots + self.groups
    }

    /// The group that holds `item`, unless the top does.
    pub(crate) fn parent(self, item: usize) -> Option<usize> {
        (item < self.groups * FAN_OUT).then_some(self.slots + item / FAN_OUT)
    }

    /// The items that share a group, or the top, with `item`; itself too.
    pub(crate) fn siblings(self, item: usize) -> Range<usize> {
        match self.parent(item) {
            Some(_) => item / FAN_OUT * FAN_OUT..(item / FAN_OUT + 1) * FAN_OUT,
            None => self.groups * FAN_OUT..self.items(),
        }
    }

    /// The arcs out of an item's α, and into its β: one for each other sibling, then the parent's.
    pub(crate) fn outer_degree(self, item: usize) -> u32 {
        (self.siblings(item).len() - 1 + usize::from(self.parent(item).is_some())) as u32
    }

    /// The arcs into a group's α, and out of its β.
    pub(crate) fn group_size(self) -> u32 {
        FAN_OUT as u32
    }

    /// Sends each slot's load from its α to the β of other slots, so that each β receives its own
    /// load. No load may exceed the sum of the others.
    ///
    /// With the loads laid end to end on a circle, each point sends to the point that lies the
    /// largest load further on, which is always in another slot.
    pub(crate) fn route<A: Amount>(self, loads: &[A], flows: &mut Vec<ItemFlow<A>>) {
        flows.clear();
        flows.resize(self.items(), ItemFlow::default());
        let Some(largest) = (0..self.slots).max_by_key(|&slot| loads[slot]) else { return };
        let next = |slot| if slot + 1 == self.slots { 0 } else { slot + 1 };
        let (mut from, mut to) = (largest, next(largest));
        let mut room = loads[to];
        for _ in 0..self.slots {
            let mut left = loads[from];
            while left > A::ZERO {
                while room == A::ZERO {
                    to = next(to);
                    room = loads[to];
                }
                let amount = left.min(room);
                self.send(from, to, amount, flows);
                left -= amount;
                room -= amount;
            }
            from = next(from);
        }
    }

    fn send<A: Amount>(self, mut from: usize, mut to: usize, amount: A, flows: &mut [ItemFlow<A>]) {
        debug_assert_ne!(from, to);
        while self.parent(from) != self.parent(to) {
            if from < to {
                flows[from].up += amount;
                from = self.slots + from / FAN_OUT;
            } else {
                flows[to].down += amount;
                to = self.slots + to / FAN_OUT;
            }
        }
        flows[from].across[to - self.siblings(to).start] += amount;
    }
}
