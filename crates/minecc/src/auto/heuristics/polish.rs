//! Local search from a decoded choice.

use super::budget::fit_budget;
use super::exchange::exchange;
use super::tally::Tally;

/// One round of every kind of move. Under a budget, the choice keeps it afterwards.
pub fn polish(
    tally: &mut Tally,
    allowed: impl Fn(usize) -> bool + Sync,
    seed: u64,
    interrupted: impl Fn() -> bool,
) {
    let budget = tally.instance.budget();
    if let Some(budget) = budget {
        fit_budget(tally, budget);
    }
    let before = tally.value();
    exchange(tally, allowed, seed, interrupted);
    if let Some(budget) = budget.filter(|_| tally.value() > before) {
        fit_budget(tally, budget);
    }
}
