//! Local search from a decoded choice.

use super::budget::fit_budget;
use super::exchange::{Pass, exchange};
use super::tally::Tally;
use crate::auto::problem::types::Value;

/// One round of every kind of move. Under a budget, the choice keeps it afterwards. Returns
/// what the round has gained once the choice was within the budget.
pub fn polish(
    tally: &mut Tally,
    allowed: impl Fn(usize) -> bool + Sync,
    pass: Pass,
    interrupted: impl Fn() -> bool,
) -> Value {
    let budget = tally.instance.budget();
    if let Some(budget) = budget {
        fit_budget(tally, budget);
    }
    let before = tally.value();
    exchange(tally, allowed, pass, interrupted);
    if let Some(budget) = budget.filter(|_| tally.value() > before) {
        fit_budget(tally, budget);
    }
    tally.value() - before
}
