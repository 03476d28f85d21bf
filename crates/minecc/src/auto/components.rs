//! Pieces of an instance that do not affect one another, unless they share a budget.

use super::instance::{Instance, NONE, Node};
use super::part::{Part, Selection};
use super::point::is_undecided;
use crate::rows::{Rows, map_shards};
use minecc_parallel::{filter, map_chunks, tabulate};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// Union-find over nodes, for all threads at once. A set's root is its least node.
pub(super) struct Forest(Vec<AtomicU32>);

impl Forest {
    pub(super) fn new(nodes: usize) -> Self {
        Self(tabulate(nodes, |node| AtomicU32::new(node as Node)))
    }

    #[inline]
    fn root(&self, mut node: usize) -> usize {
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
    pub(super) fn join(&self, mut nodes: impl Iterator<Item = usize>) {
        let Some(mut a) = nodes.next() else { return };
        for mut b in nodes {
            loop {
                (a, b) = (self.root(a), self.root(b));
                let (low, high) = (a.min(b) as Node, a.max(b) as Node);
                if a == b
                    || self.0[high as usize].compare_exchange(high, low, Relaxed, Relaxed).is_ok()
                {
                    break;
                }
            }
        }
    }

    /// Numbers the sets of the `counted` nodes, which no other node may have joined.
    pub(super) fn into_components(self, counted: impl Fn(usize) -> bool + Sync) -> Components {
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
        let label =
            |node: usize| self.0.get(roots[node] as usize).map_or(NONE, |root| root.load(Relaxed));
        Components { labels: tabulate(roots.len(), label), count: firsts.len() }
    }
}

pub(super) struct Components {
    /// Each node's component, or `NONE`.
    pub(super) labels: Vec<u32>,
    pub(super) count: usize,
}

/// Components in a task, where most are tiny.
pub(super) const COMPONENTS_PER_TASK: usize = 8;

impl Components {
    /// The connected components.
    pub(super) fn new(instance: &Instance) -> Self {
        Self::joined_by(instance, |_| true)
    }

    fn joined_by(instance: &Instance, joins: impl Fn(usize) -> bool + Sync) -> Self {
        let forest = Forest::new(instance.node_count());
        map_shards(&instance.pins.starts, |edges| {
            for edge in edges.filter(|&edge| joins(edge)) {
                forest.join(instance.pins.get(edge).iter().map(|&slot| instance.node_of(slot)));
            }
        });
        forest.into_components(|_| true)
    }

    /// The nodes of each component.
    pub(super) fn nodes(&self) -> Rows {
        Rows::grouped(self.labels.len(), self.count, |node| {
            Some(self.labels[node]).filter(|&label| label != NONE)
        })
    }

    /// The `wanted` components, each as an instance.
    pub(super) fn parts(&self, instance: &Instance, wanted: &[u32]) -> Vec<Part> {
        let mut places = vec![None; self.count];
        wanted.iter().zip(0..).for_each(|(&label, place)| places[label as usize] = Some(place));
        let place = |slot| places[self.labels[instance.node_of(slot)] as usize];
        let slots = Rows::grouped(instance.slot_count(), wanted.len(), |slot| place(slot as u32));
        let edges = Rows::grouped(instance.edge_count(), wanted.len(), |edge| {
            place(instance.pins.get(edge)[0])
        });
        let numbering = instance.numbering();
        let part = |place| {
            let selection = Selection {
                slots: slots.get(place).to_vec(),
                edges: edges.get(place).to_vec(),
                merges_twins: false,
                payment: instance.payment,
                numbering: &numbering,
            };
            instance.extract(selection, |slot| instance.bases[slot], |node| instance.rooms[node])
        };
        let parts = map_chunks(wanted.len(), COMPONENTS_PER_TASK, |places| {
            places.map(part).collect::<Vec<_>>()
        });
        parts.into_iter().flatten().collect()
    }

    pub(super) fn all_parts(&self, instance: &Instance) -> Vec<Part> {
        self.parts(instance, &(0..self.count as u32).collect::<Vec<_>>())
    }
}

/// The most nodes that are joined by edges which the LP has not decided.
pub(super) fn largest_tangle(instance: &Instance, fractions: &[f64]) -> usize {
    let components =
        Components::joined_by(instance, |edge| is_undecided(instance, fractions, edge));
    let mut sizes = vec![0; components.count];
    components.labels.iter().for_each(|&label| sizes[label as usize] += 1);
    sizes.into_iter().max().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::auto::testing::{best_choice, reduced_instances};

    #[test]
    fn optima_add_up() {
        for instance in reduced_instances(2000).filter(|instance| instance.budget().is_none()) {
            let parts = Components::new(&instance).all_parts(&instance);
            let optima = parts.iter().map(|part| best_choice(&part.instance).0);
            assert_eq!(optima.sum::<i128>(), best_choice(&instance).0);
        }
    }
}
