//! Spending a budget well: selling the purchases that keep least, and making those that gain most.

use super::tally::Tally;
use crate::auto::parameters::budget::MAX_PASSES;
use crate::auto::problem::rule::{Purchase, heaviest};
use crate::auto::problem::types::{NodeIndex, Slot, Weight};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Brings the purchases within the `budget`, and then trades them while that gains.
pub fn fit_budget(tally: &mut Tally, budget: u64) {
    for _ in 0..MAX_PASSES {
        let mut market = Market::new(tally);
        while market.tally.spent > budget {
            market.sell().expect("what is bought can be sold");
        }
        let before = market.tally.value();
        while market.tally.spent < budget && market.buy().is_some() {}
        while market.tally.spent == budget && market.trade() {}
        if tally.value() == before {
            break;
        }
    }
}

/// The nodes by what a purchase gains and by what a sale loses. An entry is checked when its turn comes.
struct Market<'a, 'b> {
    tally: &'a mut Tally<'b>,
    purchases: BinaryHeap<(Weight, usize)>,
    sales: BinaryHeap<(Reverse<Weight>, usize)>,
}

impl<'a, 'b> Market<'a, 'b> {
    fn new(tally: &'a mut Tally<'b>) -> Self {
        tally.steps += 2 * tally.instance.slot_count() as u64;
        let nodes = || 0..tally.instance.node_count();
        let purchases = nodes().filter_map(|node| Some((gain(tally, node)?, node))).collect();
        let sales = nodes().filter_map(|node| Some((Reverse(loss(tally, node)?), node))).collect();
        Self { tally, purchases, sales }
    }

    fn list(&mut self, node: NodeIndex) {
        self.purchases.extend(gain(self.tally, node).map(|gain| (gain, node)));
        self.sales.extend(loss(self.tally, node).map(|loss| (Reverse(loss), node)));
    }

    /// Makes the best purchase, and returns its gain.
    fn buy(&mut self) -> Option<Weight> {
        loop {
            let (listed, node) = self.purchases.pop()?;
            match gain(self.tally, node) {
                Some(now) if now >= listed => {
                    buy_at(self.tally, node);
                    self.list(node);
                    return Some(now);
                }
                now => self.purchases.extend(now.map(|now| (now, node))),
            }
        }
    }

    /// Makes the cheapest sale, and returns its loss.
    fn sell(&mut self) -> Option<Weight> {
        loop {
            let (Reverse(listed), node) = self.sales.pop()?;
            match loss(self.tally, node) {
                Some(now) if now <= listed => {
                    sell_at(self.tally, node);
                    self.list(node);
                    return Some(now);
                }
                now => self.sales.extend(now.map(|now| (Reverse(now), node))),
            }
        }
    }

    /// Buys and then sells, which never loses, as the purchase can be sold again. Says if it gained.
    fn trade(&mut self) -> bool {
        self.buy().is_some_and(|gain| self.sell() < Some(gain))
    }
}

/// What one more purchase gains at a node, if anything.
fn gain(tally: &Tally, node: NodeIndex) -> Option<Weight> {
    let lacking = tally.instance.slots_of(node).filter(|&slot| !tally.choice[slot]);
    let gains = lacking.map(|slot| tally.gains[slot]);
    let gain = match tally.instance.rules[node].purchase {
        Purchase::Nothing => 0,
        Purchase::Slot => gains.max()?,
        Purchase::Wildcard => gains.sum(),
    };
    (gain > 0).then_some(gain)
}

/// What giving up a purchase loses at a node, if it has one.
fn loss(tally: &Tally, node: NodeIndex) -> Option<Weight> {
    let rule = tally.instance.rules[node];
    match rule.purchase {
        _ if tally.spent_at(node) == 0 => None,
        Purchase::Wildcard => {
            let ranking = rule.rank(&tally.gains[tally.instance.slots_of(node)]);
            Some(ranking.total - ranking.free_sum)
        }
        _ => tally.weakest(node).map(|slot| tally.gains[slot as usize]),
    }
}

fn buy_at(tally: &mut Tally, node: NodeIndex) {
    let slots = tally.instance.slots_of(node);
    if tally.instance.rules[node].purchase == Purchase::Wildcard {
        return tally.set_node(node, &vec![true; slots.len()]);
    }
    let best = slots.filter(|&slot| !tally.choice[slot]).max_by_key(|&slot| tally.gains[slot]);
    tally.flip(best.expect("a slot has the gain") as Slot);
}

fn sell_at(tally: &mut Tally, node: NodeIndex) {
    let rule = tally.instance.rules[node];
    let slots = tally.instance.slots_of(node);
    if rule.purchase == Purchase::Wildcard {
        let mut marks = vec![false; slots.len()];
        marks[heaviest(&tally.gains[slots])] = rule.free > 0;
        return tally.set_node(node, &marks);
    }
    tally.flip(tally.weakest(node).expect("the node has bought a slot"));
}
