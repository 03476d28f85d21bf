//! Pieces of an instance, and of a change to a choice, that do not affect one another.

use super::instance::{Instance, NONE, Part};
use minecc_parallel::{Groups, group};
use rayon::prelude::*;

/// Union-find over nodes.
struct Forest(Vec<u32>);

impl Forest {
    fn new(nodes: usize) -> Self {
        Self((0..nodes as u32).collect())
    }

    fn root(&mut self, mut node: usize) -> usize {
        while self.0[node] as usize != node {
            self.0[node] = self.0[self.0[node] as usize];
            node = self.0[node] as usize;
        }
        node
    }

    fn join(&mut self, mut nodes: impl Iterator<Item = usize>) {
        let Some(mut root) = nodes.next().map(|first| self.root(first)) else { return };
        for node in nodes {
            let other = self.root(node);
            self.0[root.max(other)] = root.min(other) as u32;
            root = root.min(other);
        }
    }

    /// Numbers the sets of the `counted` nodes. Returns each node's set, and their count.
    fn labels(mut self, counted: impl Fn(usize) -> bool) -> (Vec<u32>, usize) {
        let mut count = 0;
        // A parent comes before its children, so it already holds its label.
        for node in 0..self.0.len() {
            let parent = self.0[node] as usize;
            self.0[node] = if !counted(node) {
                NONE
            } else if parent < node {
                self.0[parent]
            } else {
                count += 1;
                count - 1
            };
        }
        (self.0, count as usize)
    }
}

/// The connected components.
pub(super) struct Components {
    labels: Vec<u32>,
    pub(super) count: usize,
}

impl Components {
    pub(super) fn new(instance: &Instance) -> Self {
        let mut forest = Forest::new(instance.node_count());
        (0..instance.edge_count()).for_each(|edge| {
            forest.join(instance.pins.get(edge).iter().map(|&slot| instance.node_of(slot)))
        });
        let (labels, count) = forest.labels(|_| true);
        Self { labels, count }
    }

    pub(super) fn parts(&self, instance: &Instance) -> Vec<Part> {
        let label = |slot: u32| self.labels[instance.node_of(slot)];
        let slots: Groups<u32> = group(instance.slot_count(), self.count, |slot, out| {
            out.push(label(slot as u32), slot as u32)
        });
        let edges = group(instance.edge_count(), self.count, |edge, out| {
            out.push(label(instance.pins.get(edge)[0]), edge as u32)
        });
        let numbering = instance.numbering();
        let part = |label| {
            instance.extract(
                slots.get(label).to_vec(),
                edges.get(label),
                |slot| instance.bases[slot],
                &numbering,
            )
        };
        (0..self.count).into_par_iter().map(part).collect()
    }
}

/// Takes from `other` each piece of its difference from `choice` that gains at least `least`.
/// Pieces are joined by the edges that either keeps, so their gains add up.
pub(super) fn adopt(instance: &Instance, choice: &mut [u32], other: &[u32], least: i64) {
    let differs = |node: usize| choice[node] != other[node];
    let sign = |edge: usize| {
        i64::from(instance.is_kept(edge, other)) - i64::from(instance.is_kept(edge, choice))
    };
    let moved = |edge: usize| {
        instance
            .pins
            .get(edge)
            .iter()
            .map(|&slot| instance.node_of(slot))
            .filter(|&node| differs(node))
    };
    let changed = minecc_parallel::filter(instance.edge_count(), |edge| sign(edge) != 0);
    let mut forest = Forest::new(choice.len());
    changed.iter().for_each(|&edge| forest.join(moved(edge as usize)));
    let (labels, count) = forest.labels(differs);
    let mut gains = vec![0; count];
    for edge in changed.into_iter().map(|edge| edge as usize) {
        gains[labels[moved(edge).next().expect("a node has changed it")] as usize] +=
            sign(edge) * instance.weights[edge] as i64;
    }
    let nodes = || (0..labels.len()).filter(|&node| labels[node] != NONE);
    nodes().for_each(|node| {
        gains[labels[node] as usize] += instance.bases[other[node] as usize] as i64
            - instance.bases[choice[node] as usize] as i64
    });
    nodes()
        .filter(|&node| gains[labels[node] as usize] >= least)
        .for_each(|node| choice[node] = other[node]);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::auto::testing::{best_choice, reduced_instances};

    #[test]
    fn optima_add_up_and_adopting_beats_both_choices() {
        let mut rng = fastrand::Rng::with_seed(1);
        for instance in reduced_instances(2000) {
            let parts = Components::new(&instance).parts(&instance);
            assert_eq!(
                parts.iter().map(|part| best_choice(&part.instance).0).sum::<u64>(),
                best_choice(&instance).0
            );
            let [mut choice, other] = [(); 2].map(|()| {
                (0..instance.node_count())
                    .map(|node| rng.usize(instance.slots_of(node)) as u32)
                    .collect::<Vec<_>>()
            });
            let better = instance.value(&choice).max(instance.value(&other));
            adopt(&instance, &mut choice, &other, 0);
            assert!(instance.value(&choice) >= better);
        }
    }
}
