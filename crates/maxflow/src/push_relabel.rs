//! Push-relabel (Goldberg and Tarjan), up to a maximum preflow and a minimum cut.
//!
//! A node is *active* if it has excess. Its *label* estimates the number of residual steps to the
//! nearest unmet demand. A discharge pushes excess to lower labels, and a global relabel makes all
//! labels exact. The two alternate, and the run ends only when a global relabel reaches no active
//! node. The nodes that it does not reach are then the largest source side of a minimum cut, which
//! is the same for every maximum preflow.

use crate::discharge::discharge_all;
use crate::global_relabel::{CUT_OFF, global_relabel};
use crate::{Amount, Network};
use minecc_parallel::{as_atomic_u32, collect, filter, sum};

/// After this many global relabels, every eighth epoch runs on one thread. Its labels are valid,
/// so the textbook argument for termination holds whatever the races in other epochs do.
const PATIENCE: usize = 256;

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

pub(crate) fn tune(name: &str, default: f64) -> f64 {
    std::env::var(name).map_or(default, |v| v.parse().unwrap())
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
        let (freq, trace) = (tune("FREQ", 0.5), tune("FTRACE", 0.0) > 0.0);
        let mut whole = (nodes + 2 * self.arc_count()) as f64;
        let mut boost = 1.0;
        for epoch in 0.. {
            let t = std::time::Instant::now();
            let limit = boost
                * (tune("K", 4.0) * (active.len() as f64 * whole).sqrt()
                    + tune("S", 30.0) * sinks.len() as f64);
            let limit = if active.is_empty() || limit > whole * tune("FULL", 0.5) {
                usize::MAX
            } else {
                limit as usize
            };
            let (scanned, complete) = global_relabel(self, &mut labels, &sinks, limit);
            let t1 = t.elapsed();
            let listed = active.len();
            active = retain(&active, |node| labels[node as usize] != CUT_OFF);
            if trace {
                eprint!(
                    "boost {boost} {complete} active {listed} {} sinks {} scanned {scanned} {t1:?}",
                    active.len(),
                    sinks.len()
                );
            }
            if active.is_empty() && complete {
                break;
            }
            if complete {
                whole = scanned as f64;
                if (active.len() as f64) < listed as f64 * tune("RESET", 0.7) {
                    boost = (boost / 4.0f64).max(1.0);
                }
            }
            if interrupted() {
                return None;
            }
            let budget = ((scanned + nodes / 16) as f64
                * if complete { freq } else { tune("PF", 0.5) }) as usize
                + 64;
            let budget = budget.min(
                active.len() * tune("PER", 1e9) as usize
                    + (scanned as f64 * tune("MINF", 0.05)) as usize
                    + 64,
            );
            if tune("SORT", 1.0) > 0.0 {
                rayon::slice::ParallelSliceMut::par_sort_unstable(&mut active[..]);
            }
            let before = active.len();
            active = discharge_all(
                self,
                as_atomic_u32(&mut labels),
                &active,
                budget,
                epoch < PATIENCE || epoch % 8 != 0,
            );
            if !complete && active.len() as f64 > before as f64 * tune("FAIL", 0.8) {
                boost *= tune("UP", 2.0);
            }
            sinks = retain(&sinks, |node| self.excess(node) < A::ZERO);
            if trace {
                eprintln!(" discharge {:?}", t.elapsed() - t1);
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
