//! Discharging active nodes on all threads, with no lock and no barrier.
//!
//! The thread whose push lifts a node's excess above zero *owns* that node until it has brought
//! the excess back to zero, or hands it on through the queue. Only the owner takes excess from a
//! node or lowers the residual capacity of a step out of it, and other threads only add to both.
//! So whatever the timing, the flow stays a feasible preflow. A push takes its amount from the tail
//! before it gives it to the head, so no excess is ever more than the total supply.
//!
//! Labels are read while they change, so one can end up too high. That costs time but never the
//! answer, because only a global relabel may declare a node cut off for good.

use crate::global_relabel::UNKNOWN;
use crate::{Amount, Network};
use crossbeam::queue::SegQueue;
use crossbeam::utils::CachePadded;
use minecc_parallel::{GRAIN, concat, map_chunks, prefetch};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};

/// Threads take and hand on active nodes in batches of at most this many, so that the shared
/// queue and the work counter are touched once in some thousand arc scans.
const MAX_BATCH: usize = 256;
const MIN_BATCH: usize = 32;
/// With this many active nodes waiting, other threads join in.
const CROWD: usize = 4 * MIN_BATCH;
/// The work charged for a discharge beside its arc scans, mostly for its cache misses.
const DISCHARGE_WORK: usize = 4;

/// An epoch does at least this much, so that it always makes progress.
const MIN_BUDGET: usize = 64;

/// A thread that waits for a core keeps the nodes that it owns waiting, so no more take part.
static CORES: LazyLock<usize> =
    LazyLock::new(|| std::thread::available_parallelism().map_or(usize::MAX, usize::from));

/// The most threads that a network can use. One node is discharged by one thread, and with more of
/// them, an epoch would be over before its largest node had had these turns.
pub(crate) fn useful_workers<A: Amount>(network: &Network<A>) -> usize {
    const TURNS: usize = 4;
    let degree = |node: usize| {
        let (out, into) = network.rows(node as u32);
        out.len() + into.len()
    };
    let largest = map_chunks(network.node_count(), GRAIN, |nodes| nodes.map(degree).max());
    let largest = largest.into_iter().flatten().max().unwrap_or(0);
    (network.arc_count() / (TURNS * largest).max(1)).max(2)
}

/// Discharges `active` nodes, and those that become active, first in first out, until none is
/// left or about `budget` arcs are scanned. Returns the nodes that still have excess.
pub(crate) fn discharge_all<A: Amount>(
    network: &Network<A>,
    labels: &[AtomicU32],
    active: &[u32],
    budget: usize,
    most_workers: usize,
) -> Vec<u32> {
    let most_workers = most_workers.min(rayon::current_num_threads()).min(*CORES);
    let epoch = Epoch {
        network,
        labels,
        initial: active,
        taken: CachePadded::default(),
        queue: SegQueue::new(),
        waiting: CachePadded::new(active.len().into()),
        stuck: SegQueue::new(),
        work: CachePadded::default(),
        budget: budget.max(MIN_BUDGET),
        workers: CachePadded::default(),
        most_workers,
    };
    while epoch.waiting.load(Relaxed) > 0 && !epoch.is_spent() {
        if epoch.is_crowded() {
            epoch.workers.store(1, Relaxed);
            rayon::in_place_scope(|scope| epoch.work_with_others(scope));
        } else {
            epoch.work_alone();
        }
    }
    let untouched = active.get(epoch.taken.load(Relaxed)..).unwrap_or_default();
    let lists: Vec<Vec<u32>> = epoch.queue.into_iter().chain(epoch.stuck).collect();
    concat(&lists.iter().map(Vec::as_slice).chain([untouched]).collect::<Vec<_>>())
}

/// The time between two global relabels.
struct Epoch<'a, A: Amount> {
    network: &'a Network<A>,
    labels: &'a [AtomicU32],
    initial: &'a [u32],
    /// How much of `initial` the threads have taken.
    taken: CachePadded<AtomicUsize>,
    queue: SegQueue<Vec<u32>>,
    /// The nodes in `initial` and in the queue that no thread has taken.
    waiting: CachePadded<AtomicUsize>,
    /// Nodes with excess that wait for the next global relabel.
    stuck: SegQueue<Vec<u32>>,
    work: CachePadded<AtomicUsize>,
    budget: usize,
    workers: CachePadded<AtomicUsize>,
    most_workers: usize,
}

/// One thread's lists.
#[derive(Default)]
struct Local {
    activated: Vec<u32>,
    stuck: Vec<u32>,
    work: usize,
}

impl<A: Amount> Epoch<'_, A> {
    fn is_spent(&self) -> bool {
        self.work.load(Relaxed) >= self.budget
    }

    fn is_crowded(&self) -> bool {
        self.most_workers > 1 && self.waiting.load(Relaxed) >= CROWD
    }

    /// Discharges with no atomic operation, until there is enough for several threads.
    fn work_alone(&self) {
        // The global relabel can use the idle threads, so beside them it comes twice as soon. That
        // does not depend on their number: where little is active, its levels are thin too.
        let work_factor = if self.most_workers > 1 { 2 } else { 1 };
        self.work::<false>(work_factor, || !self.is_crowded());
    }

    /// Discharges while there is work, and calls in one more thread whenever there is enough.
    fn work_with_others<'s>(&'s self, scope: &rayon::Scope<'s>) {
        self.work::<true>(1, || {
            let one_more = |workers| (workers < self.most_workers).then_some(workers + 1);
            if self.is_crowded() && self.workers.fetch_update(Relaxed, Relaxed, one_more).is_ok() {
                scope.spawn(|scope| self.work_with_others(scope));
            }
            self.is_crowded() || self.workers.load(Relaxed) > 1
        });
        self.workers.fetch_sub(1, Relaxed);
    }

    /// One thread's loop, for as long as it `goes_on`. `SHARED` says whether others may run beside it.
    fn work<const SHARED: bool>(&self, work_factor: usize, goes_on: impl Fn() -> bool) {
        let (mut local, mut batch) = (Local::default(), Vec::new());
        while !self.is_spent() && goes_on() && self.next_batch(&mut batch, &mut local) {
            self.discharge_batch::<SHARED>(&batch, &mut local);
            if local.activated.len() >= 2 * self.batch_size() {
                self.hand_on(&mut local.activated);
            }
            if local.work >= MAX_BATCH.min(self.budget / 16) {
                self.work.fetch_add(work_factor * std::mem::take(&mut local.work), Relaxed);
            }
        }
        self.work.fetch_add(work_factor * local.work, Relaxed);
        self.hand_on(&mut local.activated);
        self.stuck.push(local.stuck);
    }

    /// Batches are small only where that gives each worker some.
    fn batch_size(&self) -> usize {
        (self.waiting.load(Relaxed) / (2 * self.workers.load(Relaxed).max(1)))
            .clamp(MIN_BATCH, MAX_BATCH)
    }

    /// Takes the oldest active nodes, if there are any.
    fn next_batch(&self, batch: &mut Vec<u32>, local: &mut Local) -> bool {
        batch.clear();
        if self.taken.load(Relaxed) < self.initial.len() {
            let size = self.batch_size();
            let rest = self.initial.get(self.taken.fetch_add(size, Relaxed)..).unwrap_or_default();
            batch.extend(rest.iter().take(size));
        } else if let Some(queued) = self.queue.pop() {
            *batch = queued;
        } else {
            std::mem::swap(batch, &mut local.activated);
            return !batch.is_empty();
        }
        self.waiting.fetch_sub(batch.len(), Relaxed);
        true
    }

    fn hand_on(&self, activated: &mut Vec<u32>) {
        self.waiting.fetch_add(activated.len(), Relaxed);
        let pieces = (activated.len() / self.batch_size()).max(1);
        let size = activated.len().div_ceil(pieces).max(1);
        activated.chunks(size).for_each(|piece| self.queue.push(piece.to_vec()));
        activated.clear();
    }

    /// Three cache misses depend on one another: the node, its rows, and its neighbors' labels.
    /// Each is prefetched four nodes after the one before.
    fn discharge_batch<const SHARED: bool>(&self, batch: &[u32], local: &mut Local) {
        let Network { nodes, arcs, entries, .. } = self.network;
        for (i, &node) in batch.iter().enumerate() {
            if let Some(&later) = batch.get(i + 12) {
                prefetch(nodes, later as usize);
            }
            if let Some(&soon) = batch.get(i + 8) {
                prefetch(arcs, nodes[soon as usize].first_arc as usize);
                prefetch(entries, nodes[soon as usize].first_entry as usize);
            }
            if let Some(&next) = batch.get(i + 4) {
                let (out, into) = self.network.rows(next);
                for arc in arcs[out].iter().take(8) {
                    prefetch(self.labels, arc.head() as usize);
                }
                for entry in entries[into].iter().take(8) {
                    prefetch(self.labels, entry.tail() as usize);
                    prefetch(arcs, entry.arc());
                }
            }
            self.discharge::<SHARED>(node, local);
        }
    }

    /// Pushes a node's excess downhill, relabeling it once if no step leads down.
    #[inline]
    fn discharge<const SHARED: bool>(&self, node: u32, local: &mut Local) {
        let network = self.network;
        let record = &network.nodes[node as usize];
        let (out, into) = network.rows(node);
        let degree = out.len() + into.len();
        let mut label = self.labels[node as usize].load(Relaxed);
        let mut left = A::load(&record.excess);
        let mut position = record.current.load(Relaxed) as usize;
        local.work += DISCHARGE_WORK;
        for relabeled in [false, true] {
            let (mut lowest, mut lowest_position) = (UNKNOWN, 0);
            for _ in 0..degree {
                local.work += 1;
                let forward = position < out.len();
                let (neighbor, arc) = if forward {
                    (network.arcs[out.start + position].head(), out.start + position)
                } else {
                    let entry = &network.entries[into.start + position - out.len()];
                    (entry.tail(), entry.arc())
                };
                let height = self.labels[neighbor as usize].load(Relaxed);
                if height < lowest {
                    let residual =
                        if forward { network.spare(arc) } else { network.arcs[arc].flow() };
                    if residual > A::ZERO && height >= label {
                        (lowest, lowest_position) = (height, position);
                    } else if residual > A::ZERO {
                        let amount = left.min(residual);
                        add::<A, SHARED>(
                            &network.arcs[arc].flow,
                            if forward { amount } else { -amount },
                        );
                        left -= amount;
                        record.current.store(position as u32, Relaxed);
                        let held = add::<A, SHARED>(&record.excess, -amount);
                        self.receive::<SHARED>(neighbor, amount, local);
                        if left == A::ZERO {
                            // What arrived meanwhile found an owner, so no one else has listed it.
                            if held > amount {
                                local.activated.push(node);
                            }
                            return;
                        }
                    }
                }
                position = if position + 1 == degree { 0 } else { position + 1 };
            }
            label = if lowest as usize >= network.node_count() { UNKNOWN } else { lowest + 1 };
            self.labels[node as usize].store(label, Relaxed);
            position = lowest_position;
            if relabeled || label == UNKNOWN {
                break;
            }
        }
        record.current.store(position as u32, Relaxed);
        if label == UNKNOWN { &mut local.stuck } else { &mut local.activated }.push(node);
    }

    /// Adds to a node's excess, and becomes its owner if that makes it active.
    #[inline(always)]
    fn receive<const SHARED: bool>(&self, node: u32, amount: A, local: &mut Local) {
        let before = add::<A, SHARED>(&self.network.nodes[node as usize].excess, amount);
        if before <= A::ZERO && before + amount > A::ZERO {
            local.activated.push(node);
        }
    }
}

/// Adds to a cell and returns what it held; atomically only if other threads are running.
#[inline(always)]
fn add<A: Amount, const SHARED: bool>(cell: &A::Cell, change: A) -> A {
    if SHARED {
        return A::fetch_add(cell, change);
    }
    let before = A::load(cell);
    A::store(cell, before + change);
    before
}
