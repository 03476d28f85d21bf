//! The best that is known of the reduced instance.

use super::branch::{Bound, Incumbent};
use super::budget::fit_budget;
use super::instance::{Choice, Instance, Value, Weight};
use super::split::Split;
use super::tally::Tally;
use super::triples::Triple;

pub(super) struct Best {
    pub(super) incumbent: Incumbent,
    pub(super) split: Split,
    /// The split's shares, if a certificate or a proof is asked for.
    pub(super) shares: Vec<Weight>,
    /// A better bound than the split's, from the search or with majorities.
    pub(super) searched: Option<Bound>,
    /// The triples whose majorities have been added.
    pub(super) triples: Vec<Triple>,
}

impl Best {
    /// Begins with what can be kept of a `start`, and with no bound.
    pub(super) fn new(instance: &Instance, start: Option<Choice>) -> Self {
        let mut choice = start.unwrap_or_else(|| vec![false; instance.slot_count()]);
        instance.fit_rooms(&mut choice);
        if let Some(budget) = instance.budget().filter(|&budget| instance.spent(&choice) > budget) {
            let mut tally = Tally::new(instance, choice);
            fit_budget(&mut tally, budget);
            choice = tally.choice;
        }
        Self {
            incumbent: Incumbent { value: instance.value(&choice), choice },
            split: Split { price: 0, upper: Weight::MAX.into() },
            shares: Vec::new(),
            searched: None,
            triples: Vec::new(),
        }
    }

    pub(super) fn upper(&self) -> Value {
        self.searched.as_ref().map_or(self.split.upper, |bound| bound.upper.min(self.split.upper))
    }

    pub(super) fn offer_bound(&mut self, bound: Bound) {
        if bound.upper < self.upper() {
            self.searched = Some(bound);
        }
    }
}
