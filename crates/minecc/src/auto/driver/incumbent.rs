//! The best that is known of the reduced instance.

use super::answer::Answer;
use super::goal::Goal;
use crate::auto::cuts::triples::Triple;
use crate::auto::heuristics::polish::within_limits;
use crate::auto::lp::split::Split;
use crate::auto::problem::instance::Instance;
use crate::auto::problem::types::{Choice, Value, Weight};
use crate::auto::search::branch::{Bound, Incumbent};

pub struct Best {
    pub incumbent: Incumbent,
    pub split: Split,
    /// The split's shares, if a certificate or a proof is asked for.
    pub shares: Vec<Weight>,
    /// A better bound than the split's, from the search or with majorities.
    pub searched: Option<Bound>,
    /// The triples whose majorities have been added.
    pub triples: Vec<Triple>,
    /// The best of the answers that were made for the whole hypergraph, outside the instance.
    pub outside: Option<Answer>,
}

impl Best {
    /// Begins with what can be kept of a `start`, and with no bound.
    pub fn new(instance: &Instance, start: Option<Choice>) -> Self {
        let mut choice = start.unwrap_or_else(|| vec![false; instance.slot_count()]);
        instance.fit_rules(&mut choice);
        let choice = within_limits(instance, choice);
        Self {
            incumbent: Incumbent { value: instance.value(&choice), choice },
            split: Split { prices: Default::default(), upper: Weight::MAX.into() },
            shares: Vec::new(),
            searched: None,
            triples: Vec::new(),
            outside: None,
        }
    }

    /// The value of the best coloring, inside or outside.
    pub fn value(&self, goal: &Goal) -> Value {
        self.outside
            .iter()
            .map(|answer| goal.value_of(answer.cost))
            .fold(self.incumbent.value, Value::max)
    }

    /// The best bound, inside or outside.
    pub fn upper_of_all(&self, goal: &Goal) -> Value {
        self.outside.iter().map(|answer| goal.value_of(answer.bound)).fold(self.upper(), Value::min)
    }

    /// The best bound that the instance's own arguments show.
    pub fn upper(&self) -> Value {
        self.searched.as_ref().map_or(self.split.upper, |bound| bound.upper.min(self.split.upper))
    }

    pub fn offer_bound(&mut self, bound: Bound) {
        if bound.upper < self.upper() {
            self.searched = Some(bound);
        }
    }
}
