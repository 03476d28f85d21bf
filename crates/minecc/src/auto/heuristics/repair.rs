//! Bringing a choice within the rows on colors, and improving it there.
//!
//! Each round mends half of a row's excess, by the moves that seem to cost least. The moves change one
//! another's costs, so the next round ranks them anew.

use super::ledger::Ledger;
use super::level::level_losses;
use super::tally::Tally;
use crate::auto::parameters::repair::MAX_PASSES;
use crate::auto::problem::color_rows::{ColorRows, Kind};
use crate::auto::problem::types::{NodeIndex, Slot, SlotIndex, Value, Weight};
use minecc_parallel::{collect, sorted_by_key};

/// It succeeds for sizes, and for one floor that can be reached. Several floors may stay broken.
pub fn fit_rows<'a>(tally: &mut Tally<'a>, rows: &'a ColorRows) {
    let mut ledger = Ledger::new(tally, rows);
    let mut before = Value::MAX;
    loop {
        let excesses: Vec<Weight> =
            (0..rows.color_count()).map(|color| ledger.excess(color).unwrap_or(0).max(0)).collect();
        let total: Value = excesses.iter().copied().map(Value::from).sum();
        // One row's excess halves in each round, but several can undo one another's gains.
        if total == 0 || 8 * total > before.saturating_mul(7) {
            break;
        }
        before = total;
        let aims: Vec<Weight> = excesses.iter().map(|excess| excess / 2).collect();
        match rows.kind {
            Kind::Sizes => evict(&mut ledger, &aims),
            Kind::Floors => win_edges(&mut ledger, &aims),
            Kind::Worst(_) => break,
        }
    }
    for _ in 0..MAX_PASSES {
        free_idle_places(&mut ledger);
        if !ledger.improve_each() {
            break;
        }
    }
    if rows.is_fair() {
        level_losses(&mut ledger);
    }
}

fn is_past(ledger: &Ledger, slot: SlotIndex, aims: &[Weight]) -> bool {
    let color = ledger.color(slot);
    ledger.excess(color) > Some(aims[color])
}

/// A node's best other slot with room.
fn refuge(ledger: &Ledger, node: NodeIndex) -> Option<SlotIndex> {
    let slots = ledger.tally.instance.slots_of(node);
    let open = slots.filter(|&slot| !ledger.tally.choice[slot] && ledger.keeps_rows(None, slot));
    open.max_by_key(|&slot| ledger.tally.gains[slot])
}

/// Moves nodes out of the colors whose excess is above its aim.
fn evict(ledger: &mut Ledger, aims: &[Weight]) {
    let instance = ledger.tally.instance;
    ledger.tally.steps += instance.slot_count() as u64;
    let candidates = collect(instance.node_count(), |node, candidates| {
        if let Some(slot) = ledger.held(node).filter(|&slot| is_past(ledger, slot, aims)) {
            candidates.push((ledger.tally.gains[slot] - ledger.gain(refuge(ledger, node)), slot));
        }
    });
    for (_, slot) in sorted_by_key(candidates, |&candidate| candidate) {
        if is_past(ledger, slot, aims) {
            let node = instance.node_of(slot as Slot);
            ledger.move_to(node, refuge(ledger, node));
        }
    }
}

/// Takes edges and bases of the colors whose excess is above its aim, from those that can spare them.
fn win_edges(ledger: &mut Ledger, aims: &[Weight]) {
    let instance = ledger.tally.instance;
    ledger.tally.steps += instance.size();
    let candidates = collect(instance.edge_count() + instance.slot_count(), |item, candidates| {
        instance.with_item(item, |slots, weight| {
            let mut missing =
                slots.iter().filter(|&&slot| !ledger.tally.choice[slot as usize]).peekable();
            if weight > 0
                && missing.peek().is_some_and(|&&slot| is_past(ledger, slot as usize, aims))
            {
                let given_up =
                    |&slot: &Slot| ledger.gain(ledger.held(instance.node_of(slot))) as f64;
                candidates.push((
                    (missing.map(given_up).sum::<f64>() / weight as f64).abs().to_bits(),
                    item,
                ));
            }
        });
    });
    for (_, item) in sorted_by_key(candidates, |&candidate| candidate) {
        instance.with_item(item, |slots, _| {
            let breaks_no_floor = |&slot: &Slot| {
                let held = ledger.held(instance.node_of(slot));
                held == Some(slot as usize) || ledger.keeps_rows(held, slot as usize)
            };
            if is_past(ledger, slots[0] as usize, aims) && slots.iter().all(breaks_no_floor) {
                ledger.take_all(slots);
            }
        });
    }
}

/// A slot that keeps nothing gives up its place in a color that has few.
fn free_idle_places(ledger: &mut Ledger) {
    for node in 0..ledger.tally.instance.node_count() {
        let is_idle = |&slot: &SlotIndex| {
            ledger.tally.gains[slot] == 0 && ledger.rows.is_scarce(ledger.color(slot) as u32)
        };
        if ledger.held(node).filter(is_idle).is_some() {
            ledger.move_to(node, None);
        }
    }
}
