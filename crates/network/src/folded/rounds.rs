//! Rounds of searches from every edge that has weight left, each round with a higher limit.
//!
//! A round that finds few paths is followed by a [`Closure`], which ends the flow if it is closed. If
//! its border is short, the next paths are sought from there. The rounds end early once they grow
//! costly, since the paths are then long, and push-relabel finds those sooner.

use super::back::BackSearch;
use super::closure::Closure;
use super::search::{Outcome, Search};
use crate::split::Split;
use minecc_hypergraph::EdgeId;
use minecc_maxflow::Amount;
use minecc_parallel::{filter, map_chunks};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The most steps of one search in the first round, and their growth from round to round. On the real
/// sets, the first limit finds half of all paths or more.
const FIRST_LIMIT: usize = 64;
const GROWTH: usize = 8;
/// A round may take one in this many parts of the budget. One that needs it all is the last, and so
/// is one that needs two thirds of it and about as much as the one before.
const ROUND_SHARE: usize = 4;
/// A closure is tried once there are this many open roots for each path of a round.
const ROOTS_PER_PATH: usize = 4;
/// A border is short if there are this many open roots for each of its slots.
const ROOTS_PER_BORDER: usize = 5;
/// A task books its steps once they are this many, so that threads seldom meet.
const UNBOOKED: usize = 4096;

/// What the searches have decided.
pub(super) struct Reached {
    /// It is closed.
    pub(super) closure: Closure,
    /// Whether that is all that weight reaches, so that the flow is a maximum one.
    pub(super) is_all: bool,
}

/// Augments until no path is left, or about the `budget` of steps is spent. `None` if it is `interrupted`.
pub(super) fn augment<A: Amount>(
    split: &Split<A>,
    budget: usize,
    interrupted: impl Fn() -> bool,
) -> Option<Reached> {
    let all_roots = || filter(split.left.len(), |edge| split.has_left(edge as EdgeId));
    let mut roots = Roots { open: all_roots(), ..Roots::default() };
    let mut steps_left = budget;
    let mut last_steps = 0;
    let mut limit = FIRST_LIMIT;
    let mut has_short_border = false;
    for number in 1.. {
        if interrupted() {
            return None;
        }
        let round = Round { split, budget: steps_left.min(budget / ROUND_SHARE), steps: 0.into() };
        let mut paths = 0;
        if !has_short_border {
            let found = round.search_from(&roots.open, || Search::new(split, number, limit));
            roots.failed.extend(found.failed);
            roots.open = found.open;
            paths = found.paths;
        }
        limit = limit.saturating_mul(GROWTH).min(budget);
        has_short_border = false;
        if roots.open.is_empty() || paths * ROOTS_PER_PATH < roots.open.len() && !round.is_spent() {
            match Closure::new(split, &all_roots(), roots.open.len() / ROOTS_PER_BORDER) {
                Some(closure) if closure.is_closed() => {
                    return Some(Reached { closure, is_all: true });
                }
                Some(closure) => has_short_border = round.cross_border(&closure, limit) > 0,
                None => {}
            }
        }
        let steps = round.steps.load(Relaxed);
        let grows_costly =
            number > 1 && 3 * steps > 2 * round.budget && 10 * steps > 9 * last_steps;
        last_steps = steps;
        // A closure's own work is counted as half a step for each edge.
        steps_left = steps_left.saturating_sub(steps + split.left.len() / 2 + 1);
        if grows_costly
            || round.is_spent() && !has_short_border
            || steps_left == 0
            || roots.open.is_empty()
        {
            break;
        }
    }
    // A search can be misled by what another thread changes meanwhile.
    let closure = Closure::new(split, &roots.failed, 0).unwrap_or_else(|| Closure::empty(split));
    Some(Reached { closure, is_all: false })
}

/// Edges with weight left, after some searches.
#[derive(Default)]
struct Roots {
    /// No path starts at these.
    failed: Vec<EdgeId>,
    /// One may start at these.
    open: Vec<EdgeId>,
    /// The paths that were found.
    paths: usize,
}

struct Round<'a, A: Amount> {
    split: &'a Split<'a, A>,
    budget: usize,
    steps: AtomicUsize,
}

/// Enough tasks for a large server, of at least a few searches each.
fn per_task(searches: usize) -> usize {
    (searches / 256).clamp(8, 1024)
}

impl<A: Amount> Round<'_, A> {
    /// Books a task's `steps` if they are more than the `unbooked` ones.
    fn book(&self, steps: &mut usize, unbooked: usize) {
        if *steps > unbooked {
            self.steps.fetch_add(std::mem::take(steps), Relaxed);
        }
    }

    fn is_spent(&self) -> bool {
        self.steps.load(Relaxed) >= self.budget
    }

    /// Searches from each root while that augments.
    fn search_from<'s>(
        &self,
        roots: &[EdgeId],
        new_search: impl Fn() -> Search<'s, A> + Sync,
    ) -> Roots {
        let search =
            |range: std::ops::Range<usize>| self.search_in_task(&roots[range], new_search());
        let mut all = Roots::default();
        for part in map_chunks(roots.len(), per_task(roots.len()), search) {
            all.failed.extend(part.failed);
            all.open.extend(part.open);
            all.paths += part.paths;
        }
        all
    }

    fn search_in_task(&self, roots: &[EdgeId], mut search: Search<A>) -> Roots {
        let mut after = Roots::default();
        for &root in roots {
            while self.split.has_left(root) {
                self.book(&mut search.steps, UNBOOKED);
                let list = match if self.is_spent() { Outcome::GaveUp } else { search.from(root) } {
                    Outcome::Augmented => {
                        after.paths += 1;
                        continue;
                    }
                    Outcome::Failed => &mut after.failed,
                    Outcome::GaveUp => &mut after.open,
                };
                list.push(root);
                break;
            }
        }
        self.book(&mut search.steps, 0);
        after
    }

    /// Searches both ways from each slot at the border, while that augments. Returns the paths.
    fn cross_border(&self, closure: &Closure, limit: usize) -> usize {
        let Closure { reach, border, border_roots, .. } = closure;
        let beyond = || Search::beyond(self.split, reach, limit);
        let paths = map_chunks(border.len(), per_task(border.len()), |range| {
            let mut back = BackSearch::new(self.split, reach, limit);
            let mut search = beyond();
            let mut paths = 0;
            for &slot in &border[range] {
                while !self.is_spent() && reach.slot_at(slot.node).is_some() {
                    let has_augmented =
                        back.branch_to(slot).is_some_and(|branch| search.extend(branch));
                    self.book(&mut back.steps, UNBOOKED);
                    self.book(&mut search.steps, UNBOOKED);
                    if !has_augmented {
                        break;
                    }
                    paths += 1;
                }
            }
            self.book(&mut (back.steps + search.steps), 0);
            paths
        });
        paths.iter().sum::<usize>() + self.search_from(border_roots, beyond).paths
    }
}
