//! Local search from a decoded choice.

use super::budget::fit_budget;
use super::exchange::{Pass, exchange};
use super::repair::fit_rows;
use super::tally::Tally;
use crate::auto::problem::instance::Instance;
use crate::auto::problem::types::{Choice, Value};

/// One round of every kind of move. Under a budget, the choice keeps it afterwards. Returns
/// what the round has gained once the choice was within the budget. Rows on colors have moves of their
/// own, which need no second round.
pub fn polish(
    tally: &mut Tally,
    allowed: impl Fn(usize) -> bool + Sync,
    pass: Pass,
    interrupted: impl Fn() -> bool,
) -> Value {
    if let Some(rows) = tally.instance.color_rows() {
        fit_rows(tally, rows);
        return 0;
    }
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

/// The choice itself if it keeps the coupling rows, and else one near it that does.
pub fn within_limits(instance: &Instance, choice: Choice) -> Choice {
    if instance.allows(&choice) {
        return choice;
    }
    let mut tally = Tally::new(instance, choice);
    instance.budget().into_iter().for_each(|budget| fit_budget(&mut tally, budget));
    instance.color_rows().into_iter().for_each(|rows| fit_rows(&mut tally, rows));
    tally.choice
}
