//! What a solve minimizes, and how its figures read.

use crate::digits::{percent, percent_bound};
use crate::{Quality, short, short_bound};
use minecc::{Decimal, Fairness, Limit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Objective {
    Cost,
    WorstLoss(Fairness),
}

impl Objective {
    pub(crate) fn under(limit: Option<Limit>) -> Self {
        limit.and_then(Limit::fairness).map_or(Self::Cost, Self::WorstLoss)
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Cost => "cost",
            Self::WorstLoss(_) => "worst loss",
        }
    }

    fn is_share(self) -> bool {
        self == Self::WorstLoss(Fairness::Share)
    }

    /// A value for people.
    pub(crate) fn show(self, value: Decimal) -> String {
        if self.is_share() { percent(value) } else { short(value) }
    }

    /// A bound for people, rounded down.
    pub(crate) fn show_bound(self, bound: Decimal) -> String {
        if self.is_share() { percent_bound(bound) } else { short_bound(bound) }
    }

    /// As [`Quality::short_cost`].
    pub(crate) fn show_reached(self, quality: Quality) -> String {
        if quality.is_optimal() { self.show_bound(quality.cost) } else { self.show(quality.cost) }
    }
}
