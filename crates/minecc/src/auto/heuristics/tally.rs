//! A choice, with the counts that make changing one slot quick. Local search works on it.

use crate::auto::problem::instance::Instance;
use crate::auto::problem::types::{Choice, NodeIndex, Slot, Value, Weight};
use crate::rows::tabulate_rows;
use minecc_parallel::sum;

/// A set of slots, by their number and their exclusive or. A set of one names its slot.
#[derive(Clone, Copy, Default)]
pub struct SlotSet {
    pub count: u32,
    pub xor: Slot,
}

impl SlotSet {
    #[inline]
    fn of(slots: impl Iterator<Item = Slot>, is_member: impl Fn(Slot) -> bool) -> Self {
        slots.fold(Self::default(), |set, slot| {
            let member = u32::from(is_member(slot));
            Self { count: set.count + member, xor: set.xor ^ (member * slot) }
        })
    }

    #[inline]
    fn toggle(&mut self, slot: Slot, joins: bool) {
        self.count = if joins { self.count + 1 } else { self.count - 1 };
        self.xor ^= slot;
    }
}

pub struct Tally<'a> {
    pub instance: &'a Instance,
    pub choice: Choice,
    /// Each node's chosen slots.
    pub chosen: Vec<SlotSet>,
    /// Each edge's slots that are not chosen.
    pub missing: Vec<SlotSet>,
    /// What each slot keeps if it is chosen and the other nodes stay as they are.
    pub gains: Vec<Weight>,
    /// The weight that is kept.
    kept: Weight,
    pub spent: u64,
    /// The work done so far.
    pub steps: u64,
}

impl<'a> Tally<'a> {
    pub fn new(instance: &'a Instance, choice: Choice) -> Self {
        let missing = tabulate_rows(&instance.pins.starts, |edge| {
            SlotSet::of(instance.pins.get(edge).iter().copied(), |slot| !choice[slot as usize])
        });
        let chosen = tabulate_rows(&instance.node_starts, |node| {
            SlotSet::of(instance.slots_of(node).map(|slot| slot as Slot), |slot| {
                choice[slot as usize]
            })
        });
        let gains = tabulate_rows(&instance.incidence.starts, |slot| {
            let alone = u32::from(!choice[slot]);
            let gain = |&edge: &u32| {
                Weight::from(missing[edge as usize].count == alone)
                    * instance.weights[edge as usize]
            };
            instance.bases[slot] + instance.incidence.get(slot).iter().map(gain).sum::<Weight>()
        });
        let kept = sum(missing.len(), |edge| {
            Weight::from(missing[edge].count == 0) * instance.weights[edge]
        }) + sum(choice.len(), |slot| Weight::from(choice[slot]) * instance.bases[slot]);
        let spent =
            sum(chosen.len(), |node| u64::from(instance.rules[node].spent(chosen[node].count)));
        Self { instance, choice, chosen, missing, gains, kept, spent, steps: instance.size() }
    }

    /// The weight that is kept, less what is paid.
    pub fn value(&self) -> Value {
        Value::from(self.kept) - Value::from(self.spent) * Value::from(self.instance.charge())
    }

    #[inline]
    pub fn spent_at(&self, node: NodeIndex) -> u32 {
        self.instance.rules[node].spent(self.chosen[node].count)
    }

    /// The node's chosen slot that keeps least.
    #[inline]
    pub fn weakest(&self, node: NodeIndex) -> Option<Slot> {
        if self.chosen[node].count == 1 {
            return Some(self.chosen[node].xor);
        }
        let chosen = self.instance.slots_of(node).filter(|&slot| self.choice[slot]);
        chosen.min_by_key(|&slot| self.gains[slot]).map(|slot| slot as Slot)
    }

    /// Gives a node exactly the slots that are marked.
    pub fn set_node(&mut self, node: NodeIndex, marks: &[bool]) {
        for (slot, &mark) in self.instance.slots_of(node).zip(marks) {
            if self.choice[slot] != mark {
                self.flip(slot as Slot);
            }
        }
    }

    /// Chooses a slot that is not chosen, or gives up one that is.
    pub fn flip(&mut self, slot: Slot) {
        let instance = self.instance;
        let node = instance.node_of(slot);
        let is_on = !self.choice[slot as usize];
        let sign = if is_on { 1 } else { -1 };
        self.choice[slot as usize] = is_on;
        self.kept += sign * self.gains[slot as usize];
        self.spent -= u64::from(self.spent_at(node));
        self.chosen[node].toggle(slot, is_on);
        self.spent += u64::from(self.spent_at(node));
        let edges = instance.incidence.get(slot as usize);
        self.steps += 1 + edges.len() as u64;
        for edge in edges.iter().map(|&edge| edge as usize) {
            let before = self.missing[edge];
            self.missing[edge].toggle(slot, !is_on);
            let others = if is_on { self.missing[edge] } else { before };
            if others.count == 1 {
                self.gains[others.xor as usize] += sign * instance.weights[edge];
            } else if others.count == 0 {
                for &other in instance.pins.get(edge).iter().filter(|&&other| other != slot) {
                    self.gains[other as usize] += sign * instance.weights[edge];
                }
            }
        }
    }
}
