//! Which of a node's slots some optimum surely has, or surely lacks.
//!
//! Whatever the other nodes choose, a slot gains its node at least its base, and at most its base
//! and all its edges. No edge has two slots at one node, so these gains add up. A slot can therefore
//! be given up if its most is no more than the base of what would take its place, or than its price.
//!
//! Under a limit on colors, that must hold at any prices. A slot in a color with few places may then
//! gain less than nothing, and one in a favored color any amount.

use crate::ColorId;
use crate::auto::problem::color_rows::ColorRows;
use crate::auto::problem::coupling::Terms;
use crate::auto::problem::rule::{Purchase, Rule};
use crate::auto::problem::types::{NONE, Slot, Weight};
use std::cmp::Reverse;

/// An open slot, with the least and the most that it can gain.
#[derive(Clone, Copy)]
pub struct Prospect {
    pub slot: Slot,
    pub base: Weight,
    pub most: Weight,
}

/// The first `settled` prospects are chosen, and those from `banned` on are not.
pub struct Verdict {
    pub settled: usize,
    pub banned: usize,
}

/// What a purchase can cost. Under a budget, it may be nothing or any amount.
#[derive(Clone, Copy)]
struct PriceRange {
    least: Weight,
    most: Weight,
}

/// Widens a node's prospects to what they can gain at any prices of these rows. Where a node may take
/// no slot, that is one more prospect, with the slot `NONE`.
pub fn widen(prospects: &mut Vec<Prospect>, rows: &ColorRows, colors: &[ColorId]) {
    for prospect in &mut *prospects {
        let color = colors[prospect.slot as usize];
        if rows.is_scarce(color) {
            prospect.base = -1;
        } else if rows.is_favored(color) && prospect.most > 0 {
            prospect.most = Weight::MAX;
        }
    }
    if rows.counts_nodes() {
        prospects.push(Prospect { slot: NONE, base: 0, most: 0 });
    }
}

/// Orders a node's open slots, of which it has `rule` left for, and judges them.
pub fn judge(rule: Rule, terms: Terms, prospects: &mut [Prospect]) -> Verdict {
    let prices = match terms {
        Terms::Limit(_) => PriceRange { least: 0, most: Weight::MAX },
        Terms::Price(price) => PriceRange { least: price, most: price },
    };
    let free = rule.free as usize;
    let count = prospects.len();
    if count <= free {
        return Verdict { settled: count, banned: count };
    }
    if free > 0 {
        prospects.select_nth_unstable_by_key(free - 1, order);
    }
    let sure = if free > 0 { prospects[free - 1].base } else { Weight::MAX };
    let verdict = match rule.purchase {
        Purchase::Nothing => {
            let banned = free + move_to_front(&mut prospects[free..], |slot| slot.most > sure);
            Verdict { settled: clear_leaders(&mut prospects[..banned], free), banned }
        }
        Purchase::Slot => {
            let useful = |slot: &Prospect| slot.most > sure.min(prices.least);
            let banned = free + move_to_front(&mut prospects[free..], useful);
            let settled = move_to_front(&mut prospects[..banned], |slot| slot.base >= prices.most);
            Verdict { settled, banned }
        }
        Purchase::Wildcard => judge_wildcard(free, sure, prices, prospects),
    };
    if verdict.banned <= free { Verdict { settled: verdict.banned, ..verdict } } else { verdict }
}

fn order(prospect: &Prospect) -> impl Ord + use<> {
    (Reverse((prospect.base, prospect.most)), prospect.slot)
}

/// How many of the `free` first slots are each sure to gain as much as any that follows them.
fn clear_leaders(prospects: &mut [Prospect], free: usize) -> usize {
    let (leaders, rivals) = prospects.split_at_mut(free);
    leaders.sort_unstable_by_key(order);
    let mut threat = rivals.iter().map(|rival| rival.most).max().unwrap_or(0);
    for (place, leader) in leaders.iter().enumerate().rev() {
        if leader.base >= threat {
            return place + 1;
        }
        threat = threat.max(leader.most);
    }
    0
}

/// A wildcard has every slot, so a node that may be one is decided as a whole. Only slots with
/// nothing to gain leave on their own.
fn judge_wildcard(
    free: usize,
    sure: Weight,
    prices: PriceRange,
    prospects: &mut [Prospect],
) -> Verdict {
    let count = prospects.len();
    let others = &mut prospects[free..];
    if others.iter().map(|slot| slot.base).sum::<Weight>() >= prices.most {
        return Verdict { settled: count, banned: count };
    }
    let never_pays = others.iter().map(|slot| slot.most).sum::<Weight>() <= prices.least;
    if never_pays && others.iter().all(|slot| slot.most <= sure) {
        return Verdict { settled: free, banned: free };
    }
    Verdict { settled: 0, banned: free + move_to_front(others, |slot| slot.most > 0) }
}

/// Moves the prospects that pass to the front, and counts them.
fn move_to_front(prospects: &mut [Prospect], passes: impl Fn(&Prospect) -> bool) -> usize {
    let mut count = 0;
    for i in 0..prospects.len() {
        if passes(&prospects[i]) {
            prospects.swap(count, i);
            count += 1;
        }
    }
    count
}
