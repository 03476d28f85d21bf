//! The global relabel: a parallel breadth-first search that makes every label exact.

use crate::{Amount, Network};
use minecc_parallel::{GRAIN, prefetch};
use rayon::prelude::*;
use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// The label of a node that has no residual path to unmet demand.
pub(crate) const UNREACHED: u32 = u32::MAX;

/// Frontier nodes per task.
const TASK: usize = 512;
/// A node with more arcs or entries than this is scanned by several tasks.
const HUB: usize = 4 * GRAIN;

/// Sets each label to the number of residual steps to the nearest of `sinks`, and returns the
/// number of nodes and arcs that it scanned.
pub(crate) fn global_relabel<A: Amount>(
    network: &Network<A>,
    labels: &[AtomicU32],
    sinks: &[u32],
) -> usize {
    labels
        .par_chunks(8 * GRAIN)
        .for_each(|labels| labels.iter().for_each(|label| label.store(UNREACHED, Relaxed)));
    sinks
        .par_chunks(GRAIN)
        .for_each(|sinks| sinks.iter().for_each(|&sink| labels[sink as usize].store(0, Relaxed)));
    let parallel = rayon::current_num_threads() > 1;
    let mut frontier: Vec<Vec<u32>> = sinks.par_chunks(TASK).map(<[u32]>::to_vec).collect();
    let mut next = Found::default();
    let mut scanned = 0;
    for distance in 1.. {
        let level = Level { network, labels, distance };
        let size: usize = frontier.iter().map(Vec::len).sum();
        if size == 0 {
            break;
        }
        if parallel && size >= 2 * TASK {
            let tasks: Vec<&[u32]> = frontier.iter().flat_map(|list| list.chunks(TASK)).collect();
            let search = |mut found, nodes| {
                level.scan_all(nodes, &mut found);
                found
            };
            let found: Vec<Found> = tasks.into_par_iter().fold(Found::default, search).collect();
            scanned += found.iter().map(|found| found.scanned).sum::<usize>();
            frontier = found.into_iter().map(Found::into_nodes).collect();
        } else {
            frontier.iter().for_each(|nodes| level.scan_all(nodes, &mut next));
            frontier.truncate(1);
            next.nodes.truncate(std::mem::take(&mut next.len));
            std::mem::swap(&mut frontier[0], &mut next.nodes);
        }
    }
    scanned + next.scanned
}

/// The nodes that a task has labelled: `nodes[..len]`. The rest is room for appending unbranched.
#[derive(Default)]
struct Found {
    nodes: Vec<u32>,
    len: usize,
    scanned: usize,
}

impl Found {
    fn into_nodes(mut self) -> Vec<u32> {
        self.nodes.truncate(self.len);
        self.nodes
    }
}

struct Level<'a, A: Amount> {
    network: &'a Network<A>,
    labels: &'a [AtomicU32],
    distance: u32,
}

impl<A: Amount> Level<'_, A> {
    fn scan_all(&self, nodes: &[u32], found: &mut Found) {
        let Network { nodes: records, arcs, entries, .. } = self.network;
        for (i, &node) in nodes.iter().enumerate() {
            if let Some(&later) = nodes.get(i + 16) {
                prefetch(records, later as usize);
            }
            if let Some(&soon) = nodes.get(i + 8) {
                prefetch(arcs, records[soon as usize].first_arc as usize);
                prefetch(entries, records[soon as usize].first_entry as usize);
            }
            let (out, into) = self.network.rows(node);
            if out.len() + into.len() > HUB {
                self.scan_hub(out, into, found);
            } else {
                self.scan(out, into, found);
            }
        }
    }

    #[cold]
    fn scan_hub(&self, out: Range<usize>, into: Range<usize>, found: &mut Found) {
        let pieces = out.len().max(into.len()).div_ceil(GRAIN);
        let piece = |row: &Range<usize>, i: usize| {
            row.end.min(row.start + i * GRAIN)..row.end.min(row.start + (i + 1) * GRAIN)
        };
        let search = |i| {
            let mut found = Found::default();
            self.scan(piece(&out, i), piece(&into, i), &mut found);
            found.into_nodes()
        };
        found.nodes.truncate(found.len);
        found.nodes.par_extend((0..pieces).into_par_iter().flat_map_iter(search));
        found.len = found.nodes.len();
        found.scanned += out.len() + into.len();
    }

    /// Labels the nodes that have a residual step into the node with these rows.
    ///
    /// Two threads may both label and list a node. They write the same label, and the node is
    /// merely scanned twice, which is cheaper than an atomic exchange for every node.
    #[inline(always)]
    fn scan(&self, out: Range<usize>, into: Range<usize>, found: &mut Found) {
        let degree = out.len() + into.len();
        found.scanned += 1 + degree;
        if found.nodes.len() < found.len + degree {
            found.nodes.resize((found.len + degree + 16).next_power_of_two(), 0);
        }
        let mut len = found.len;
        let mut visit = |node: u32, residual: bool| {
            let label = &self.labels[node as usize];
            if residual && label.load(Relaxed) == UNREACHED {
                label.store(self.distance, Relaxed);
                found.nodes[len] = node;
                len += 1;
            }
        };
        for entry in &self.network.entries[into] {
            visit(entry.tail(), self.network.spare(entry.arc()) > A::ZERO);
        }
        for arc in &self.network.arcs[out] {
            visit(arc.head(), arc.flow() > A::ZERO);
        }
        found.len = len;
    }
}
