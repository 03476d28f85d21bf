//! All that some edges with weight left can reach, by one search on all threads.
//!
//! No flow changes meanwhile, so this alone decides the cut. If no path ends in what they reach,
//! none ever will. Its edges that could move a share out have x = 0, and those that could move one in
//! have x = 1. Reached from all such edges, that is the minimum cut with the largest source side.

use super::visits::Tight;
use crate::split::Split;
use minecc_hypergraph::{EdgeId, NodeId};
use minecc_maxflow::Amount;
use minecc_parallel::{map_chunks, map_tasks, prefetch, tabulate};
use std::ops::Range;
use std::sync::atomic::{AtomicU8, AtomicU32, Ordering::Relaxed};

const KEPT: u8 = 0;
pub(super) const HALF: u8 = 1;
const DELETED: u8 = 2;

/// A task tries about this many edges, and a hub's are cut into pieces of as many.
const EDGES_PER_TASK: usize = 2048;

/// The slot in which each node is first reached, as one more than its color, or 0.
pub(super) struct Reach(Vec<AtomicU32>);

impl Reach {
    #[inline]
    pub(super) fn slot_at(&self, node: NodeId) -> Option<Tight> {
        let color = self.0[node as usize].load(Relaxed).checked_sub(1)?;
        Some(Tight { node, color })
    }

    /// Fails if the node is reached already, and says whether in this same slot.
    #[inline]
    pub(super) fn add(&self, slot: Tight) -> Result<(), bool> {
        let first = |before| (before == 0).then_some(slot.color + 1);
        let before = self.0[slot.node as usize].fetch_update(Relaxed, Relaxed, first);
        before.map(drop).map_err(|before| before == slot.color + 1)
    }

    pub(super) fn remove(&self, slot: Tight) {
        if self.slot_at(slot.node) == Some(slot) {
            self.0[slot.node as usize].store(0, Relaxed);
        }
    }
}

pub(super) struct Closure {
    /// Twice each edge's x: [`HALF`] if it is not reached.
    pub(super) doubled_x: Vec<u8>,
    pub(super) reach: Reach,
    /// The slots, and the roots, from which one edge ends a path or reaches a node in a second color.
    pub(super) border: Vec<Tight>,
    pub(super) border_roots: Vec<EdgeId>,
}

impl Closure {
    /// What the `roots` reach, unless its border is longer than the `most`.
    pub(super) fn new<A: Amount>(split: &Split<A>, roots: &[EdgeId], most: usize) -> Option<Self> {
        let walk = Walk {
            split,
            doubled_x: tabulate(split.left.len(), |_| HALF.into()),
            reach: Reach(bytemuck::zeroed_vec(split.nodes.len())),
        };
        let mut all = Found::default();
        let mut level = map_chunks(roots.len(), EDGES_PER_TASK, |range| walk.start(&roots[range]));
        while !level.is_empty() {
            level.into_iter().for_each(|found| all.append(found));
            if all.border.len() + all.border_roots.len() > most {
                return None;
            }
            level = map_tasks(batches(std::mem::take(&mut all.pieces)), |batch| walk.follow(batch));
        }
        all.border.dedup();
        let doubled_x = walk.doubled_x.into_iter().map(AtomicU8::into_inner).collect();
        Some(Self {
            doubled_x,
            reach: walk.reach,
            border: all.border,
            border_roots: all.border_roots,
        })
    }

    pub(super) fn empty<A: Amount>(split: &Split<A>) -> Self {
        Self::new(split, &[], 0).expect("no path starts at no edge")
    }

    /// Whether no path ends in it.
    pub(super) fn is_closed(&self) -> bool {
        self.border.is_empty() && self.border_roots.is_empty()
    }
}

/// Some edges of a node that must make room.
struct Piece {
    slot: Tight,
    places: Range<u32>,
}

fn batches(pieces: Vec<Piece>) -> Vec<Vec<Piece>> {
    let mut batches = Vec::new();
    let mut batch = Vec::new();
    let mut edges = 0;
    for piece in pieces {
        edges += piece.places.len();
        batch.push(piece);
        if edges >= EDGES_PER_TASK {
            batches.push(std::mem::take(&mut batch));
            edges = 0;
        }
    }
    batches.extend(Some(batch).filter(|batch| !batch.is_empty()));
    batches
}

/// What a task has found.
#[derive(Default)]
struct Found {
    pieces: Vec<Piece>,
    border: Vec<Tight>,
    border_roots: Vec<EdgeId>,
    steps: usize,
}

impl Found {
    fn append(&mut self, other: Self) {
        self.pieces.extend(other.pieces);
        self.border.extend(other.border);
        self.border_roots.extend(other.border_roots);
    }
}

struct Walk<'a, A: Amount> {
    split: &'a Split<'a, A>,
    doubled_x: Vec<AtomicU8>,
    reach: Reach,
}

impl<A: Amount> Walk<'_, A> {
    fn start(&self, roots: &[EdgeId]) -> Found {
        let mut found = Found::default();
        for &root in roots {
            if !self.keep(root, &mut found) {
                found.border_roots.push(root);
            }
        }
        found
    }

    /// Goes through a batch. A small one goes on with what it finds, so a long path takes few levels.
    fn follow(&self, batch: Vec<Piece>) -> Found {
        let mut found = Found::default();
        for (place, piece) in batch.iter().enumerate() {
            self.prefetch(&batch[place..]);
            self.scan(piece, &mut found);
        }
        while let Some(piece) = found.pieces.pop_if(|_| found.steps < EDGES_PER_TASK) {
            self.scan(&piece, &mut found);
        }
        found
    }

    /// Fetches what the pieces some places ahead need, a stage of it for each.
    #[inline]
    fn prefetch(&self, pieces: &[Piece]) {
        let hypergraph = self.split.hypergraph;
        let Some([_, _, next, _, soon, _, _, _, later]) = pieces.first_chunk() else { return };
        prefetch(hypergraph.edges_of(later.slot.node), 0);
        prefetch(hypergraph.ranks_of(later.slot.node), 0);
        for &edge in hypergraph.edges_of(soon.slot.node).iter().take(8) {
            prefetch(&self.doubled_x, edge as usize);
            prefetch(&self.split.left, edge as usize);
        }
        for &edge in hypergraph.edges_of(next.slot.node).iter().take(8) {
            prefetch(hypergraph.nodes_of(edge), 0);
            prefetch(&self.split.shares, hypergraph.pin(edge, 0));
        }
    }

    fn scan(&self, piece: &Piece, found: &mut Found) {
        let hypergraph = self.split.hypergraph;
        let Tight { node, color } = piece.slot;
        let own = hypergraph.edges_with_color(color);
        let places = piece.places.start as usize..piece.places.end as usize;
        found.steps += places.len();
        let edges = &hypergraph.edges_of(node)[places.clone()];
        let mut is_closed = true;
        for (&edge, &rank) in edges.iter().zip(&hypergraph.ranks_of(node)[places]) {
            if self.doubled_x[edge as usize].load(Relaxed) != HALF {
                // An edge that is reached both ways reaches one of its nodes in two colors.
            } else if !own.contains(&edge) {
                is_closed &= self.delete(edge, found);
            } else if self.split.has_share(hypergraph.pin(edge, rank)) {
                is_closed &= self.keep(edge, found);
            }
        }
        found.border.extend((!is_closed).then_some(piece.slot));
    }

    /// Each of these three returns whether no path ends there.
    #[inline]
    fn keep(&self, edge: EdgeId, found: &mut Found) -> bool {
        self.doubled_x[edge as usize].store(KEPT, Relaxed);
        let color = self.split.hypergraph.color(edge);
        let mut is_closed = true;
        for &node in self.split.hypergraph.nodes_of(edge) {
            let slot = Tight { node, color };
            let state = &self.split.nodes[node as usize];
            if self.reach.slot_at(node) != Some(slot) && state.is_contested() {
                is_closed &= state.is_tight(color) && self.enter(slot, found);
            }
        }
        is_closed
    }

    #[inline]
    fn delete(&self, edge: EdgeId, found: &mut Found) -> bool {
        let hypergraph = self.split.hypergraph;
        self.doubled_x[edge as usize].store(DELETED, Relaxed);
        let own = hypergraph.color(edge);
        let mut is_closed = !self.split.has_left(edge);
        for (pin, &node) in hypergraph.pins_of(edge).zip(hypergraph.nodes_of(edge)) {
            if self.split.has_share(pin) {
                let tight = self.split.nodes[node as usize].tight_beside(own);
                is_closed &= tight.is_some_and(|color| self.enter(Tight { node, color }, found));
            }
        }
        is_closed
    }

    #[inline]
    fn enter(&self, slot: Tight, found: &mut Found) -> bool {
        if let Err(is_same) = self.reach.add(slot) {
            return is_same;
        }
        let degree = self.split.hypergraph.edges_of(slot.node).len() as u32;
        let piece = |start: u32| Piece {
            slot,
            places: start..degree.min(start.saturating_add(EDGES_PER_TASK as u32)),
        };
        found.pieces.extend((0..degree).step_by(EDGES_PER_TASK).map(piece));
        true
    }
}
