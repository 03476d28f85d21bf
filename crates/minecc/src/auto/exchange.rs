//! Improving a choice by exchange cuts.
//!
//! For one color, the best set of nodes to move to it is a minimum cut: the source supplies each
//! lost edge of the color, which needs its nodes, which break their kept edges, which the sink
//! demands. The largest source side also makes the moves that gain nothing, and so crosses ties.

use super::instance::{Instance, NONE};
use minecc_maxflow::{End, NetworkWriter, NodeSpec};
use minecc_parallel::filter;
use rayon::prelude::*;

/// Runs through the colors, in an order drawn from `seed`, until a pass gains nothing, `passes` are
/// done, or it is `interrupted`. Nodes move only to `allowed` slots. Returns the steps taken.
pub(super) fn exchange(
    instance: &Instance,
    choice: &mut [u32],
    allowed: impl Fn(usize) -> bool + Sync,
    passes: usize,
    seed: u64,
    interrupted: impl Fn() -> bool,
) -> u64 {
    let mut slots = filter(instance.slot_count(), allowed);
    let color = |slot: &u32| instance.slot_colors[*slot as usize];
    slots.par_sort_unstable_by_key(|slot| (color(slot), *slot));
    let mut colors: Vec<&[u32]> = slots.chunk_by(|a, b| color(a) == color(b)).collect();
    let (mut state, mut rng) = (State::new(instance, choice), fastrand::Rng::with_seed(seed));
    for _ in 0..passes {
        rng.shuffle(&mut colors);
        let gain: i64 = colors
            .iter()
            .take_while(|_| !interrupted())
            .map(|slots| state.expand(slots, &interrupted))
            .sum();
        if gain == 0 {
            break;
        }
    }
    state.steps
}

struct State<'a> {
    instance: &'a Instance,
    choice: &'a mut [u32],
    /// Each edge's pins that are not chosen.
    missing: Vec<u32>,
    /// The weight of each node's kept edges.
    held: Vec<u64>,
    /// For the color in hand: each edge's pins at nodes that may move, and its network node.
    marks: Vec<[u32; 2]>,
    steps: u64,
}

impl<'a> State<'a> {
    fn new(instance: &'a Instance, choice: &'a mut [u32]) -> Self {
        let count = |edge| {
            instance
                .pins
                .get(edge)
                .iter()
                .filter(|&&slot| !instance.is_chosen(slot, choice))
                .count() as u32
        };
        let missing = minecc_parallel::tabulate(instance.edge_count(), count);
        let kept = |node: usize| {
            instance
                .incidence
                .get(choice[node] as usize)
                .iter()
                .filter(|&&edge| missing[edge as usize] == 0)
        };
        let held = minecc_parallel::tabulate(choice.len(), |node| {
            kept(node).map(|&edge| instance.weights[edge as usize]).sum()
        });
        Self {
            instance,
            choice,
            missing,
            held,
            marks: vec![[0, NONE]; instance.edge_count()],
            steps: instance.size(),
        }
    }

    fn edges(&self, slot: u32) -> impl Iterator<Item = usize> + Clone + use<'a> {
        self.instance.incidence.get(slot as usize).iter().map(|&edge| edge as usize)
    }

    /// What a node gains in bases by moving to `slot`.
    fn base_gain(&self, slot: u32) -> i64 {
        let bases = &self.instance.bases;
        bases[slot as usize] as i64
            - bases[self.choice[self.instance.node_of(slot)] as usize] as i64
    }

    /// The slots that can be part of a move that loses nothing. Their lost edges are left marked.
    fn candidates(&mut self, slots: &[u32]) -> Vec<u32> {
        let instance = self.instance;
        let mut movers: Vec<u32> =
            slots.iter().copied().filter(|&slot| !instance.is_chosen(slot, self.choice)).collect();
        movers
            .iter()
            .flat_map(|&slot| instance.incidence.get(slot as usize))
            .for_each(|&edge| self.marks[edge as usize][0] += 1);
        // Each round can rule out more, but the first two do most of it.
        for _ in 0..2 {
            let within_reach = |marks: &[[u32; 2]], slot| {
                let edges = self.edges(slot).filter(|&edge| marks[edge][0] == self.missing[edge]);
                self.base_gain(slot) + edges.map(|edge| instance.weights[edge] as i64).sum::<i64>()
            };
            let gains: Vec<i64> =
                movers.iter().map(|&slot| within_reach(&self.marks, slot)).collect();
            let most = gains.iter().fold(0i64, |most, &gain| most.saturating_add(gain.max(0)));
            let mut gains = gains.into_iter();
            movers.retain(|&slot| {
                let edges = instance.incidence.get(slot as usize);
                self.steps += 1 + edges.len() as u64;
                let stays =
                    gains.next() >= Some(0) && self.held[instance.node_of(slot)] as i64 <= most;
                edges.iter().filter(|_| !stays).for_each(|&edge| self.marks[edge as usize][0] -= 1);
                stays
            });
        }
        movers
    }

    /// Makes the best move to these slots of one color, and returns its gain.
    fn expand(&mut self, slots: &[u32], interrupted: impl Fn() -> bool) -> i64 {
        let (instance, movers) = (self.instance, self.candidates(slots));
        let left = |choice: &[u32], slot: u32| choice[instance.node_of(slot)];
        // Each mover with each edge that it would help to gain, or break.
        let mut links: Vec<(u32, usize)> = Vec::new();
        for (&slot, mover) in movers.iter().zip(0..) {
            links.extend(
                self.edges(slot)
                    .filter(|&edge| self.marks[edge][0] == self.missing[edge])
                    .map(|edge| (mover, edge)),
            );
            for edge in self.edges(left(self.choice, slot)) {
                if self.missing[edge] == 0 {
                    self.marks[edge][0] += 1;
                    links.push((mover, edge));
                }
            }
        }
        self.steps += 4 * links.len() as u64;
        // An edge at one mover joins that mover's supply. Any other is a node of the network.
        let mut nodes: Vec<(i64, [u32; 2])> =
            movers.iter().map(|&slot| (self.base_gain(slot), [0, 0])).collect();
        let mut arcs = Vec::new();
        for &(mover, edge) in &links {
            let (is_kept, [count, node]) = (self.missing[edge] == 0, &mut self.marks[edge]);
            let supply = if is_kept { -1 } else { 1 } * instance.weights[edge] as i64;
            if *count == 1 {
                nodes[mover as usize].0 += supply;
                continue;
            }
            if *node == NONE {
                *node = nodes.len() as u32;
                nodes.push((supply, [0, 0]));
            }
            let (tail, head) = if is_kept { (mover, *node) } else { (*node, mover) };
            let mut end = |node: u32, side: usize| {
                nodes[node as usize].1[side] += 1;
                (node, nodes[node as usize].1[side] - 1)
            };
            arcs.push((end(tail, 0), end(head, 1)));
        }
        let touched = links.iter().map(|link| link.1).chain(
            movers
                .iter()
                .flat_map(|&slot| instance.incidence.get(slot as usize))
                .map(|&edge| edge as usize),
        );
        touched.for_each(|edge| self.marks[edge] = [0, NONE]);
        let Some(moves) = best_closure(&nodes, &arcs, interrupted) else { return 0 };
        movers
            .iter()
            .zip(moves)
            .filter(|(_, moves)| *moves)
            .map(|(&slot, _)| self.choose(slot))
            .sum()
    }

    /// Moves one node, and returns the gain.
    fn choose(&mut self, slot: u32) -> i64 {
        let (instance, mut gain) = (self.instance, self.base_gain(slot));
        let before = std::mem::replace(&mut self.choice[instance.node_of(slot)], slot);
        for (slot, sign) in [(before, -1), (slot, 1)] {
            for edge in self.edges(slot) {
                let was_kept = self.missing[edge] == 0;
                self.missing[edge] = self.missing[edge].wrapping_add_signed(-sign);
                if was_kept || self.missing[edge] == 0 {
                    let change = i64::from(sign) * instance.weights[edge] as i64;
                    gain += change;
                    for held in instance.pins.get(edge).iter().map(|&slot| instance.node_of(slot)) {
                        self.held[held] = self.held[held].wrapping_add_signed(change);
                    }
                }
            }
        }
        gain
    }
}

/// The largest of the sets of nodes that no arc leaves and that have the most supply.
fn best_closure(
    nodes: &[(i64, [u32; 2])],
    arcs: &[(End, End)],
    interrupted: impl Fn() -> bool,
) -> Option<Vec<bool>> {
    if arcs.is_empty() {
        return Some(nodes.iter().map(|node| node.0 >= 0).collect());
    }
    let writer = NetworkWriter::new(nodes.len(), |node| {
        NodeSpec::new(nodes[node].0, nodes[node].1[0], nodes[node].1[1])
    })
    .ok()?;
    arcs.iter().for_each(|&(tail, head)| writer.put(tail, head, 0));
    let cut = writer.finish().min_cut(interrupted)?;
    Some((0..nodes.len() as u32).map(|node| cut.is_source_side(node)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::auto::testing::{all_choices, reduced_instances};

    #[test]
    fn makes_the_best_move_to_a_color_and_so_never_loses() {
        let mut rng = fastrand::Rng::with_seed(1);
        for instance in reduced_instances(2000) {
            let start: Vec<u32> = (0..instance.node_count())
                .map(|node| rng.usize(instance.slots_of(node)) as u32)
                .collect();
            let color = *rng.choice(&instance.slot_colors).unwrap();
            let is_move = |choice: &Vec<u32>| {
                choice
                    .iter()
                    .zip(&start)
                    .all(|(new, old)| new == old || instance.slot_colors[*new as usize] == color)
            };
            let best =
                all_choices(&instance).filter(is_move).map(|choice| instance.value(&choice)).max();
            let mut choice = start.clone();
            exchange(
                &instance,
                &mut choice,
                |slot| instance.slot_colors[slot] == color,
                1,
                0,
                || false,
            );
            assert_eq!(Some(instance.value(&choice)), best);
            exchange(&instance, &mut choice, |_| true, 5, 0, || false);
            assert!(Some(instance.value(&choice)) >= best);
        }
    }
}
