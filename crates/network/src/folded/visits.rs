//! The tree of one search: a queue of visits, and a hash table from nodes to them.
//!
//! It is private to a thread, so searches share no memory that they write, and its size goes with
//! the search and not with the hypergraph.

use minecc_hypergraph::{ColorId, EdgeId, NodeId};

/// No visit, or no pin.
pub(super) const NONE: u32 = u32::MAX;

/// A node that must make room in its tight slot of this color.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Tight {
    pub(super) node: NodeId,
    pub(super) color: ColorId,
}

/// An edge's step in a path. It leaves the node of the visit `parent` at one pin, and arrives at another.
#[derive(Clone, Copy)]
pub(super) struct Link {
    /// `NONE` at the root, which has no `from`.
    pub(super) parent: u32,
    pub(super) edge: EdgeId,
    pub(super) from: u32,
    /// `NONE` where the edge gives weight that it has left.
    pub(super) to: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Visit {
    pub(super) slot: Tight,
    /// The node's version before its edges were read.
    pub(super) version: u32,
    pub(super) link: Link,
    cell: u32,
}

/// How a search has been at a node.
pub(super) enum Before {
    /// Never. The visit belongs in this cell.
    Never(u32),
    /// Once, in this visit of another color.
    InAnotherColor { visit: u32, cell: u32 },
    /// In this color, or in two others.
    Enough,
}

pub(super) struct Visits {
    pub(super) queue: Vec<Visit>,
    table: Vec<u32>,
}

impl Visits {
    pub(super) fn new() -> Self {
        Self { queue: Vec::new(), table: vec![NONE; 256] }
    }

    pub(super) fn clear(&mut self) {
        self.queue.drain(..).for_each(|visit| self.table[visit.cell as usize] = NONE);
    }

    #[inline]
    pub(super) fn find(&self, Tight { node, color }: Tight) -> Before {
        let mut other = None;
        let mut cell = self.first_cell(node);
        while let Some(visit) = self.queue.get(self.table[cell] as usize) {
            if visit.slot.node == node
                && (visit.slot.color == color || other.replace(self.table[cell]).is_some())
            {
                return Before::Enough;
            }
            cell = (cell + 1) & (self.table.len() - 1);
        }
        let cell = cell as u32;
        other.map_or(Before::Never(cell), |visit| Before::InAnotherColor { visit, cell })
    }

    /// `cell` is the one that [`Self::find`] has just given.
    #[inline]
    pub(super) fn push(&mut self, cell: u32, slot: Tight, link: Link) {
        self.table[cell as usize] = self.queue.len() as u32;
        self.queue.push(Visit { slot, version: 0, link, cell });
        if 4 * self.queue.len() > self.table.len() {
            self.grow();
        }
    }

    #[inline]
    fn first_cell(&self, node: NodeId) -> usize {
        const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;
        (u64::from(node).wrapping_mul(MIXER) >> 32) as usize & (self.table.len() - 1)
    }

    #[cold]
    fn grow(&mut self) {
        self.table = vec![NONE; 4 * self.table.len()];
        for place in 0..self.queue.len() {
            let mut cell = self.first_cell(self.queue[place].slot.node);
            while self.table[cell] != NONE {
                cell = (cell + 1) & (self.table.len() - 1);
            }
            self.table[cell] = place as u32;
            self.queue[place].cell = cell as u32;
        }
    }
}
