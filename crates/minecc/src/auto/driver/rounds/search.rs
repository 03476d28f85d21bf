//! A round's work on what the LP leaves of the gap: the search, and cutting planes.

use super::Rounds;
use crate::auto::cuts::triples::{Triple, violated_triples};
use crate::auto::driver::goal::Goal;
use crate::auto::search::branch::Search;
use crate::auto::search::components::largest_fractional_component;
use crate::auto::search::root::search_priced;
use crate::{Options, Stop};

/// Unless the optimum is asked for, only an instance up to this size is branched on under its budget,
/// or gets a last search of these steps once it is within the gap.
const SMALL_SIZE: u64 = 100_000;
const SHORT_SEARCH_STEPS: u64 = 6_000_000;
/// Up to this size, an instance that is within the gap gets a last pass of local search.
const MIDDLE_SIZE: u64 = 500_000;
/// The most nodes that undecided edges may join for the default to search.
const MOST_FRACTIONAL_NODES: usize = 200_000;

impl<'a> Rounds<'a> {
    /// Unless the optimum is asked for, a core that is one huge piece is not worth its memory.
    pub(super) fn is_searchable(&self) -> bool {
        if self.goal.run.options.exact || self.instance.node_count() <= MOST_FRACTIONAL_NODES {
            return true;
        }
        largest_fractional_component(self.instance, &self.ascent.fractions())
            <= MOST_FRACTIONAL_NODES
    }

    /// Within a tight gap, the optimum and its proof are often a few quick steps away.
    pub(super) fn finish_briefly(&mut self) -> Result<(), Stop> {
        if self.goal.run.options.gap > Options::default().gap || self.instance.size() > MIDDLE_SIZE
        {
            return Ok(());
        }
        self.polish_incumbent();
        if self.instance.size() <= SMALL_SIZE && self.check() == Err(Stop::Gap) {
            self.search(SHORT_SEARCH_STEPS)?;
        }
        Ok(())
    }

    fn new_search(&mut self, steps_left: u64) -> Search<'a> {
        let Goal { run, scale, .. } = *self.goal;
        Search {
            run,
            quantum: scale,
            tolerance: scale - 1,
            steps_left,
            seed: self.history.rng.u64(..),
        }
    }

    pub(super) fn search(&mut self, steps: u64) -> Result<(), Stop> {
        self.make_point();
        self.goal.run.phase("search");
        let instance = self.instance;
        let mut search = self.new_search(steps);
        let point = self.point.as_ref().expect("the point was just made");
        let (bound, choice) = search_priced(instance, point, &self.history.best.incumbent, search);
        self.history.best.offer_bound(bound);
        self.adopt(&choice)?;
        let is_affordable = self.goal.run.options.exact || instance.size() <= SMALL_SIZE;
        if let Some(point) =
            self.point.as_ref().filter(|_| instance.budget().is_some() && is_affordable)
        {
            let best = &mut self.history.best;
            let found = search.solve(instance, point, Some(best.incumbent.value));
            best.offer_bound(found.bound);
            if let Some(better) = found.best {
                best.incumbent = better;
            }
        }
        self.check()
    }

    pub(super) fn violated_triples(&mut self) -> Vec<Triple> {
        let Some(point) = self.point.as_ref().filter(|_| self.history.seeks_triples) else {
            return Vec::new();
        };
        self.goal.run.phase("cuts");
        let triples = violated_triples(self.instance, &point.fractions, self.history.own_nodes);
        self.history.seeks_triples = !triples.is_empty();
        triples
    }
}
