//! The global relabel: a parallel breadth-first search that makes every label exact.
//!
//! A small level is a list of nodes. A large one is found again by reading all labels, which is
//! quick, and yields its nodes in the order in which their arcs lie in memory.

use crate::{Amount, Network};
use minecc_parallel::{GRAIN, as_atomic_u32, chunks, concat, filter, prefetch};
use rayon::prelude::*;
use std::hint::select_unpredictable;
use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// The label of a node that has no residual path to unmet demand, and so never will.
pub(crate) const CUT_OFF: u32 = u32::MAX;
/// The label of a node whose distance the next search has to find.
pub(crate) const UNKNOWN: u32 = u32::MAX - 1;

/// Listed nodes per task.
const TASK: usize = 256;
/// A level with more than one in this many nodes is not listed.
const DENSE: usize = 16;
/// Neighbors that are gathered before their labels are read, so that the cache misses overlap.
const BATCH: usize = 256;
/// A level of at most this many nodes, as on a long path, has too few cache misses to overlap.
const FEW: usize = 8;
/// A node with more arcs or entries than this is scanned by several tasks.
const HUB: usize = 4 * GRAIN;

/// Sets each label to the number of residual steps to the nearest of `sinks`, and returns the
/// number of nodes and arcs that it scanned, and whether it went to the end. It stops before a level
/// that would take it past `limit`, and all farther nodes then get that level's distance.
pub(crate) fn global_relabel<A: Amount>(
    network: &Network<A>,
    labels: &mut [u32],
    sinks: &[u32],
    limit: usize,
) -> (usize, bool) {
    replace(labels, |label| label.max(UNKNOWN));
    let (scanned, rest) = search(network, as_atomic_u32(labels), sinks, limit);
    replace(labels, |label| if label == UNKNOWN { rest } else { label });
    (scanned, rest == CUT_OFF)
}

fn replace(labels: &mut [u32], new: impl Fn(u32) -> u32 + Sync) {
    labels
        .par_chunks_mut(8 * GRAIN)
        .for_each(|labels| labels.iter_mut().for_each(|label| *label = new(*label)));
}

/// Returns the steps taken, and the label of the nodes that it did not reach.
fn search<A: Amount>(
    network: &Network<A>,
    labels: &[AtomicU32],
    sinks: &[u32],
    limit: usize,
) -> (usize, u32) {
    sinks
        .par_chunks(GRAIN)
        .for_each(|sinks| sinks.iter().for_each(|&sink| labels[sink as usize].store(0, Relaxed)));

    let is_dense = |size: usize| size > labels.len() / DENSE + 4 * TASK;
    let (mut size, mut frontier, mut scanned) = (sinks.len(), sinks.to_vec(), 0);
    let steps_per_node = 1 + 2 * network.arc_count() / labels.len().max(1);
    let (mut next, mut spare) = (Found::default(), Vec::new());
    for distance in 1.. {
        let level = Level { network, labels, distance };
        if size == 0 {
            break;
        } else if scanned + next.scanned + size * steps_per_node > limit {
            return (scanned + next.scanned, distance);
        } else if is_dense(size) {
            let counts = chunks(labels.len(), GRAIN / 2)
                .map_init(Default::default, |lists, range| level.scan_range(range, lists));
            let (found, steps) = counts.reduce(|| (0, 0), |a, b| (a.0 + b.0, a.1 + b.1));
            (size, scanned) = (found, scanned + steps);
            if !is_dense(size) {
                frontier = filter(labels.len(), |node| labels[node].load(Relaxed) == distance);
            }
            continue;
        } else if size >= 2 * TASK && rayon::current_num_threads() > 1 {
            let search = |mut found, nodes| {
                level.scan_all(nodes, &mut found);
                found
            };
            let found: Vec<Found> =
                frontier.par_chunks(TASK).fold(Found::default, search).collect();
            scanned += found.iter().map(|found| found.scanned).sum::<usize>();
            frontier =
                concat(&found.iter().map(|found| &found.nodes[..found.len]).collect::<Vec<_>>());
        } else {
            if size <= FEW && level.scan_few(&frontier, &mut spare, &mut scanned) {
                std::mem::swap(&mut frontier, &mut spare);
                size = frontier.len();
                continue;
            }
            level.scan_all(&frontier, &mut next);
            frontier.clear();
            frontier.extend_from_slice(&next.nodes[..std::mem::take(&mut next.len)]);
        }
        size = frontier.len();
    }
    (scanned + next.scanned, CUT_OFF)
}

/// The nodes that a task has labelled: `nodes[..len]`. The rest is room for appending unbranched.
#[derive(Default)]
struct Found {
    nodes: Vec<u32>,
    len: usize,
    scanned: usize,
}

impl Found {
    #[inline]
    fn reserve(&mut self, more: usize) {
        if self.nodes.len() < self.len + more {
            self.nodes.resize((self.len + more + 16).next_power_of_two(), 0);
        }
    }
}

struct Level<'a, A: Amount> {
    network: &'a Network<A>,
    labels: &'a [AtomicU32],
    distance: u32,
}

impl<A: Amount> Level<'_, A> {
    /// Scans the last level's nodes within `range`. Returns how many it found, and its steps.
    fn scan_range(
        &self,
        range: Range<usize>,
        (last, found): &mut (Found, Found),
    ) -> (usize, usize) {
        last.reserve(range.len());
        let mut len = 0;
        for (label, node) in self.labels[range.clone()].iter().zip(range.start as u32..) {
            last.nodes[len] = node;
            len += usize::from(label.load(Relaxed) == self.distance - 1);
        }
        self.scan_all(&last.nodes[..len], found);
        (std::mem::take(&mut found.len), std::mem::take(&mut found.scanned))
    }

    /// The plain search, unless the nodes have many neighbors. Returns whether it ran.
    #[inline]
    fn scan_few(&self, nodes: &[u32], found: &mut Vec<u32>, scanned: &mut usize) -> bool {
        let rows = || nodes.iter().map(|&node| self.network.rows(node));
        let steps: usize = rows().map(|(out, into)| 1 + out.len() + into.len()).sum();
        if steps > BATCH {
            return false;
        }
        *scanned += steps;
        found.clear();
        for (out, into) in rows() {
            self.for_each_neighbor(out, into, |node, is_residual| {
                let label = &self.labels[node as usize];
                if is_residual && label.load(Relaxed) == UNKNOWN {
                    label.store(self.distance, Relaxed);
                    found.push(node);
                }
            });
        }
        true
    }

    fn scan_all(&self, nodes: &[u32], found: &mut Found) {
        let Network { nodes: records, arcs, entries, .. } = self.network;
        let mut checked = found.len;
        for (i, &node) in nodes.iter().enumerate() {
            if let Some(&later) = nodes.get(i + 32) {
                prefetch(records, later as usize);
            }
            if let Some(&soon) = nodes.get(i + 16) {
                prefetch(arcs, records[soon as usize].first_arc as usize);
                prefetch(entries, records[soon as usize].first_entry as usize);
            }
            let (out, into) = self.network.rows(node);
            if out.len() + into.len() > HUB {
                self.label(checked, found);
                self.scan_hub(out, into, found);
                checked = found.len;
                continue;
            }
            self.gather(out, into, found);
            if found.len - checked > BATCH {
                self.label(checked, found);
                checked = found.len;
            }
        }
        self.label(checked, found);
    }

    #[cold]
    fn scan_hub(&self, out: Range<usize>, into: Range<usize>, found: &mut Found) {
        let pieces = out.len().max(into.len()).div_ceil(GRAIN);
        let piece = |row: &Range<usize>, i: usize| {
            row.end.min(row.start + i * GRAIN)..row.end.min(row.start + (i + 1) * GRAIN)
        };
        let search = |i| {
            let mut found = Found::default();
            self.gather(piece(&out, i), piece(&into, i), &mut found);
            self.label(0, &mut found);
            found.nodes.into_iter().take(found.len)
        };
        found.nodes.truncate(found.len);
        found.nodes.par_extend((0..pieces).into_par_iter().flat_map_iter(search));
        found.len = found.nodes.len();
        found.scanned += out.len() + into.len();
    }

    /// Appends the nodes that have a residual step into the node with these rows.
    #[inline(always)]
    fn gather(&self, out: Range<usize>, into: Range<usize>, found: &mut Found) {
        let degree = out.len() + into.len();
        found.scanned += 1 + degree;
        found.reserve(degree);
        let (list, mut len) = (&mut found.nodes[..], found.len);
        self.for_each_neighbor(out, into, |node, is_residual| {
            prefetch(self.labels, select_unpredictable(is_residual, node as usize, 0));
            list[len] = node;
            len += usize::from(is_residual);
        });
        found.len = len;
    }

    /// Visits each neighbor in these rows, with whether it has a residual step into their node.
    #[inline(always)]
    fn for_each_neighbor(
        &self,
        out: Range<usize>,
        into: Range<usize>,
        mut visit: impl FnMut(u32, bool),
    ) {
        let is_unbounded = self.network.capacities.is_empty();
        for entry in &self.network.entries[into] {
            visit(entry.tail(), is_unbounded || self.network.spare(entry.arc()) > A::ZERO);
        }
        for arc in &self.network.arcs[out] {
            visit(arc.head(), arc.flow() > A::ZERO);
        }
    }

    /// Of the gathered nodes from `start` on, labels and keeps those that are new. That is a coin
    /// toss, so there is no branch to mispredict.
    ///
    /// Two threads may both keep a node. They write the same label,
    /// and the node is merely scanned twice, which is cheaper than an atomic exchange for each.
    #[inline]
    fn label(&self, start: usize, found: &mut Found) {
        let list = &mut found.nodes[start..found.len];
        let mut len = 0;
        for i in 0..list.len() {
            let node = list[i];
            list[len] = node;
            len += usize::from(self.labels[node as usize].load(Relaxed) == UNKNOWN);
        }
        let mut kept = 0;
        for i in 0..len {
            let label = &self.labels[list[i] as usize];
            if label.load(Relaxed) == UNKNOWN {
                label.store(self.distance, Relaxed);
                list[kept] = list[i];
                kept += 1;
            }
        }
        found.len = start + kept;
    }
}
