//! Push-relabel (Goldberg and Tarjan), up to a maximum preflow and a minimum cut.
//!
//! A node is *active* if it has excess. Its *label* estimates the number of residual steps to the
//! nearest unmet demand. A discharge pushes excess to lower labels, and a global relabel makes all
//! labels exact. The two alternate, and the run ends only when a complete global relabel reaches no
//! active node. The nodes that it does not reach are then the largest source side of a minimum cut, which
//! is the same for every maximum preflow.

use crate::discharge::{discharge_all, useful_workers};
use crate::global_relabel::{CUT_OFF, global_relabel};
use crate::{Amount, Network};
use minecc_parallel::{as_atomic_u32, collect, filter, sum};
use rayon::prelude::*;

/// After this many global relabels, every eighth epoch runs on one thread. Its labels are valid,
/// so the textbook argument for termination holds whatever the races in other epochs do.
const PATIENCE: usize = 256;

/// How far the next global relabel searches.
///
/// Where little excess and little demand are left in a well-connected network, it is enough to
/// label the surroundings of the demand: excess that wanders about soon meets them. Each time that
/// leaves most nodes active, the search goes farther, until it is complete for good.
struct Reach {
    /// The steps of a complete search.
    whole: usize,
    factor: usize,
}

impl Reach {
    /// Steps for each node with demand, since most of those may be out of reach of any excess.
    const PER_SINK: usize = 200;

    fn limit(&self, active: usize, sinks: usize) -> usize {
        // After s steps, an active node wanders for about whole / s, and the root balances the two.
        let steps = 4 * active.saturating_mul(self.whole).isqrt() + Self::PER_SINK * sinks;
        let limit = steps.saturating_mul(self.factor);
        if active == 0 || limit > self.whole / 2 { usize::MAX } else { limit }
    }
}

/// A minimum cut: the one with the largest source side.
#[derive(Debug)]
pub struct MinCut {
    value: u64,
    labels: Vec<u32>,
}

impl MinCut {
    /// The cut's capacity, which is the value of a maximum flow.
    pub fn value(&self) -> u64 {
        self.value
    }

    /// Whether `node` is on the source side.
    #[inline]
    pub fn is_source_side(&self, node: u32) -> bool {
        self.labels[node as usize] == CUT_OFF
    }
}

impl<A: Amount> Network<A> {
    /// Raises the preflow to a maximum one, and returns the minimum cut.
    ///
    /// `interrupted` is asked between global relabels. If it says yes, the result is `None` and the
    /// network holds a feasible preflow from which another call goes on.
    ///
    /// # Panics
    /// If the cut's capacity differs from the flow, which is checked on every call.
    pub fn min_cut(&mut self, interrupted: impl Fn() -> bool) -> Option<MinCut> {
        let labels = self.maximize(interrupted)?;
        let cut = MinCut { value: self.flow_value(), labels };
        assert_eq!(
            self.capacity_of(&cut),
            cut.value.into(),
            "the cut's capacity must equal the flow"
        );
        Some(cut)
    }

    /// Raises the preflow to a maximum one, and returns the exact labels.
    pub(crate) fn maximize(&mut self, interrupted: impl Fn() -> bool) -> Option<Vec<u32>> {
        let nodes = self.node_count();
        let mut labels = vec![0; nodes];
        let mut active = filter(nodes, |node| self.excess(node as u32) > A::ZERO);
        let mut sinks = filter(nodes, |node| self.excess(node as u32) < A::ZERO);
        let mut reach = Reach { whole: nodes + 2 * self.arc_count(), factor: 1 };
        let useful_workers = useful_workers(self);
        for epoch in 0.. {
            let limit = reach.limit(active.len(), sinks.len());
            let (scanned, is_complete) = global_relabel(self, &mut labels, &sinks, limit);
            active = retain(&active, |node| labels[node as usize] != CUT_OFF);
            if active.is_empty() && is_complete {
                break;
            }
            if interrupted() {
                return None;
            }
            active.par_sort_unstable();
            // A step of a discharge costs about twice one of the search, so the two take equal time.
            let (before, budget) = (active.len(), (scanned + nodes / 16) / 2);
            let workers = if epoch < PATIENCE || epoch % 8 != 0 { useful_workers } else { 1 };
            active = discharge_all(self, as_atomic_u32(&mut labels), &active, budget, workers);
            sinks = retain(&sinks, |node| self.excess(node) < A::ZERO);
            if is_complete {
                reach.whole = scanned;
            } else if 5 * active.len() > 4 * before {
                reach.factor *= 4;
            }
        }
        Some(labels)
    }

    /// How much of the demand the present preflow meets.
    pub fn flow_value(&self) -> u64 {
        let unmet = |amount: A| -amount.into().min(0);
        sum(self.node_count(), |node| unmet(self.supplies[node]) - unmet(self.excess(node as u32)))
            as u64
    }

    fn capacity_of(&self, cut: &MinCut) -> i128 {
        sum(self.node_count(), |node| {
            let supply: i64 = self.supplies[node].into();
            if !cut.is_source_side(node as u32) {
                return i128::from(supply.max(0));
            }
            let crossing =
                self.rows(node as u32).0.filter(|&arc| !cut.is_source_side(self.arcs[arc].head()));
            let capacity = |arc| {
                i128::from(
                    self.capacities.get(arc).map_or(i64::MAX, |&capacity: &A| capacity.into()),
                )
            };
            i128::from(-supply.min(0)) + crossing.map(capacity).sum::<i128>()
        })
    }
}

fn retain(nodes: &[u32], keep: impl Fn(u32) -> bool + Sync) -> Vec<u32> {
    collect(nodes.len(), |i, kept| kept.extend(Some(nodes[i]).filter(|&node| keep(node))))
}
