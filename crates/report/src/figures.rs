//! The figures that sum up an answer.

use crate::{short, short_bound};
use minecc::{Decimal, Progress, Solution};

/// A cost beside a lower bound on the optimum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Quality {
    /// The unsatisfied weight of a coloring.
    pub cost: Decimal,
    /// No coloring costs less.
    pub bound: Decimal,
}

impl Quality {
    /// Pairs a cost with its bound.
    pub fn new(cost: Decimal, bound: Decimal) -> Self {
        Self { cost, bound }
    }

    /// What a solve minimized, which under fairness is the worst loss, beside its bound.
    pub(crate) fn of(solution: &Solution) -> Self {
        let (value, bound) = solution.objective();
        Self::new(value, bound)
    }

    /// Where a solve stands, once it has both figures.
    pub fn at(progress: &Progress) -> Option<Self> {
        Some(Self::new(progress.cost?, progress.lower_bound?))
    }

    /// Whether the bound proves that no coloring is cheaper.
    pub fn is_optimal(self) -> bool {
        self.cost == self.bound
    }

    /// Cost over bound: 1 if they are equal, and infinite if only the bound is zero.
    pub fn ratio(self) -> f64 {
        if self.is_optimal() { 1.0 } else { self.cost.ratio(self.bound) }
    }

    /// Cost minus bound, as a share of the cost.
    pub fn gap(self) -> f64 {
        if self.is_optimal() { 0.0 } else { 1.0 - self.bound.ratio(self.cost) }
    }

    /// The cost for people. An optimal cost reads as its bound does, which is rounded down.
    pub fn short_cost(self) -> String {
        if self.is_optimal() { short_bound(self.cost) } else { short(self.cost) }
    }

    pub(crate) fn gap_or_optimal(self) -> String {
        if self.is_optimal() { "optimal".into() } else { self.short_gap() }
    }

    /// The gap for people, in percent. Only no gap at all reads as 0.
    pub fn short_gap(self) -> String {
        let percent = format!("{:.4}%", 100.0 * self.gap().max(0.0));
        if percent == "0.0000%" && !self.is_optimal() { "under 0.0001%".into() } else { percent }
    }
}

/// The share of the `total` weight that a coloring of this `cost` satisfies; 1 if there is none.
pub fn satisfied_share(cost: Decimal, total: Decimal) -> f64 {
    if total == Decimal::ZERO { 1.0 } else { 1.0 - cost.ratio(total) }
}
