//! Finding the connected components of an instance's nodes.

use super::types::{NONE, Node, NodeIndex};
use minecc_parallel::{filter, tabulate};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// Union-find over nodes, for all threads at once. A set's root is its least node.
pub struct Forest(Vec<AtomicU32>);

impl Forest {
    pub fn new(nodes: usize) -> Self {
        Self(tabulate(nodes, |node| AtomicU32::new(node as Node)))
    }

    #[inline]
    fn root(&self, mut node: NodeIndex) -> usize {
        loop {
            let parent = self.0[node].load(Relaxed) as usize;
            let grandparent = self.0[parent].load(Relaxed);
            if grandparent as usize == parent {
                return parent;
            }
            self.0[node].store(grandparent, Relaxed);
            node = grandparent as usize;
        }
    }

    #[inline]
    pub fn join(&self, mut nodes: impl Iterator<Item = usize>) {
        let Some(mut a) = nodes.next() else { return };
        for mut b in nodes {
            loop {
                (a, b) = (self.root(a), self.root(b));
                let low = a.min(b) as Node;
                let high = a.max(b) as Node;
                if a == b
                    || self.0[high as usize].compare_exchange(high, low, Relaxed, Relaxed).is_ok()
                {
                    break;
                }
            }
        }
    }

    /// Numbers the sets of the `counted` nodes, which no other node may have joined.
    pub fn into_components(self, counted: impl Fn(usize) -> bool + Sync) -> Components {
        let roots =
            tabulate(
                self.0.len(),
                |node| if counted(node) { self.root(node) as Node } else { NONE },
            );
        let firsts = filter(roots.len(), |node| roots[node] as usize == node);
        firsts
            .iter()
            .zip(0..)
            .for_each(|(&root, label)| self.0[root as usize].store(label, Relaxed));
        let label = |node: NodeIndex| {
            self.0.get(roots[node] as usize).map_or(NONE, |root| root.load(Relaxed))
        };
        Components { labels: tabulate(roots.len(), label), count: firsts.len() }
    }
}

pub struct Components {
    /// Each node's component, or `NONE`.
    pub labels: Vec<u32>,
    pub count: usize,
}
