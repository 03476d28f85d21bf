//! Turning weight kept in the reduced instance into costs and bounds, and saying when to stop.

use super::answer::certified;
use crate::auto::problem::types::{Choice, Value, Weight};
use crate::colorings::Coloring;
use crate::limits::Levels;
use crate::run::Run;
use crate::{Hypergraph, Stop};

pub struct Goal<'a> {
    pub hypergraph: &'a Hypergraph,
    pub run: &'a Run<'a>,
    /// The fine units in one unit of the hypergraph.
    pub scale: Weight,
    /// The weight of all edges, less what reduction has kept.
    pub at_stake: Value,
    /// Under fairness, values are minus the worst loss, and units are these levels.
    pub levels: Option<&'a Levels>,
    /// The choice in the reduced instance that is nearest to a coloring.
    pub restrict: &'a dyn Fn(&Coloring) -> Choice,
}

impl Goal<'_> {
    pub fn lost(&self, kept: Value) -> u64 {
        (self.at_stake - kept).max(0) as u64
    }

    /// The cost of a choice of this value, or the bound of this upper value, in whole units.
    pub fn units(&self, kept: Value) -> u64 {
        let units = self.lost(kept).div_ceil(self.scale as u64);
        self.levels.map_or(units, |levels| levels.round_up(units))
    }

    /// The value of a choice that costs this many units.
    pub fn value_of(&self, units: u64) -> Value {
        self.at_stake - Value::from(units) * Value::from(self.scale)
    }

    /// The whole units that a certificate proves, if its split has this upper value.
    pub fn certified(&self, upper: Value) -> u64 {
        match self.levels {
            Some(_) if !self.run.is_rounded => self.units(upper),
            // A level is rounded up, which a checker of rounded weights cannot follow.
            Some(levels) => levels.before(self.units(upper)).unwrap_or(0),
            None => certified(self.run, self.lost(upper), self.scale as u64),
        }
    }

    /// About how far a value may be below this bound for the solve to end.
    pub fn slack(&self, upper: Value) -> f64 {
        let gap = if self.run.options.exact { 0.0 } else { self.run.options.gap };
        (gap * self.lost(upper) as f64).max(self.scale as f64)
    }

    /// Why a choice of this value and this bound end the solve, if they do.
    fn reason(&self, value: Value, upper: Value) -> Option<Stop> {
        let cost = self.units(value);
        let bound = self.units(upper);
        let options = self.run.options;
        if cost <= bound {
            return Some(Stop::Optimal);
        }
        let is_within_gap = !options.exact && (cost - bound) as f64 <= options.gap * bound as f64;
        is_within_gap.then_some(Stop::Gap).or_else(|| self.run.interruption())
    }

    pub fn is_over(&self, value: Value, upper: Value) -> bool {
        self.reason(value, upper).is_some()
    }

    /// Reports the progress, and gives the reason to stop, if there is one.
    pub fn check(&self, value: Value, upper: Value) -> Option<Stop> {
        let amount = |kept| match self.levels {
            Some(levels) => levels.amount(self.units(kept)),
            None => self.hypergraph.amount(self.units(kept)),
        };
        self.run.report(amount(value), amount(upper));
        self.reason(value, upper)
    }
}
