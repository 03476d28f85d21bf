//! A choice with its use of each color's row, and the moves of one node that keep those rows.

use super::tally::Tally;
use crate::auto::problem::color_rows::{ColorRows, Kind};
use crate::auto::problem::types::{NodeIndex, Slot, SlotIndex, Weight};

pub struct Ledger<'a, 'b> {
    pub tally: &'a mut Tally<'b>,
    pub rows: &'b ColorRows,
    uses: Vec<Weight>,
}

impl<'a, 'b> Ledger<'a, 'b> {
    pub fn new(tally: &'a mut Tally<'b>, rows: &'b ColorRows) -> Self {
        tally.steps += tally.instance.size();
        Self { uses: tally.instance.uses(rows, &tally.choice), tally, rows }
    }

    pub fn color(&self, slot: SlotIndex) -> usize {
        self.tally.instance.slot_colors[slot] as usize
    }

    /// By how much a color breaks its row, or under fairness what it loses; `None` if it has no row.
    pub fn excess(&self, color: usize) -> Option<Weight> {
        self.rows.sides[color].map(|side| self.rows.excess(side, self.uses[color]))
    }

    /// Under fairness, a color's loss if it were to lose this much `more`. It is never negative.
    pub fn loss(&self, color: usize, more: Weight) -> f64 {
        let lost = self.excess(color).unwrap_or(0).saturating_add(more).max(0);
        lost as f64 / self.rows.divisor(color) as f64
    }

    /// The slot of a node that takes one at most.
    pub fn held(&self, node: NodeIndex) -> Option<SlotIndex> {
        self.tally.weakest(node).map(|slot| slot as usize)
    }

    pub fn gain(&self, slot: Option<SlotIndex>) -> Weight {
        slot.map_or(0, |slot| self.tally.gains[slot])
    }

    pub fn move_to(&mut self, node: NodeIndex, to: Option<SlotIndex>) {
        for (slot, sign) in [(self.held(node), -1), (to, 1)] {
            let Some(slot) = slot else { continue };
            let color = self.color(slot);
            self.uses[color] += sign * self.rows.use_of(self.tally.gains[slot]);
            self.tally.flip(slot as Slot);
        }
    }

    /// Moves each slot's node to it.
    pub fn take_all(&mut self, slots: &[Slot]) {
        for &slot in slots {
            if !self.tally.choice[slot as usize] {
                self.move_to(self.tally.instance.node_of(slot), Some(slot as usize));
            }
        }
    }

    /// Whether a move between two slots of a node breaks no row on sizes, and no floor.
    pub fn keeps_rows(&self, from: Option<SlotIndex>, to: SlotIndex) -> bool {
        let has_spare =
            |slot, amount| self.excess(self.color(slot)).is_none_or(|excess| excess + amount <= 0);
        match self.rows.kind {
            Kind::Sizes => has_spare(to, 1),
            Kind::Floors => from.is_none_or(|from| {
                let given_up = self.tally.gains[from];
                given_up == 0 || has_spare(from, given_up)
            }),
            Kind::Worst(_) => true,
        }
    }

    /// What a move gains, if it is allowed. Under fairness, it must leave both its colors better off
    /// than the worse of them was.
    fn merit(&self, from: Option<SlotIndex>, to: SlotIndex) -> Option<f64> {
        let gain = self.tally.gains[to];
        if !self.rows.is_fair() {
            let net = gain - self.gain(from);
            return (net > 0 && self.keeps_rows(from, to)).then_some(net as f64);
        }
        let loss = |slot: SlotIndex, more: Weight| self.loss(self.color(slot), more);
        let given_up = from.filter(|&from| self.tally.gains[from] > 0);
        let is_fairer =
            given_up.is_none_or(|from| loss(from, self.tally.gains[from]) < loss(to, 0));
        (gain > 0 && is_fairer).then(|| loss(to, 0))
    }

    /// Gives each node its best move. Says whether any has moved.
    pub fn improve_each(&mut self) -> bool {
        let instance = self.tally.instance;
        self.tally.steps += instance.slot_count() as u64;
        let mut has_moved = false;
        for node in 0..instance.node_count() {
            let from = self.held(node);
            let others = instance.slots_of(node).filter(|&slot| Some(slot) != from);
            let moves = others.filter_map(|to| Some((self.merit(from, to)?, to)));
            if let Some((_, to)) = moves.max_by(|a, b| a.0.total_cmp(&b.0)) {
                self.move_to(node, Some(to));
                has_moved = true;
            }
        }
        has_moved
    }
}
