//! Finding triples of nodes at which the LP keeps more than any coloring can.
//!
//! Where each node has one color, at most one color is on two of any three nodes. So the edges that
//! hold two of the three can be kept in one color only. The LP does not know that: it keeps half of
//! each side of a triangle in three colors.

use crate::ColorId;
use crate::auto::lp::point::kept;
use crate::auto::parameters::fractions::CLEAR;
use crate::auto::parameters::triples::{
    EDGES_PER_TRIPLE, LEAST_EXCESS, LEAST_TRIPLES, MAX_EDGE_SIZE, MAX_THIRDS, PAIRS_PER_TASK,
};
use crate::auto::problem::instance::Instance;
use crate::auto::problem::types::Node;
use crate::rows::{Rows, map_shards};
use minecc_parallel::{concat, map_chunks, sorted_by_key};
use std::cmp::Reverse;

pub type Triple = [Node; 3];

/// The most that the LP keeps of an edge of one color at two nodes.
#[derive(Clone, Copy, Default)]
struct Link {
    nodes: [Node; 2],
    color: ColorId,
    kept: f32,
}

#[derive(Clone, Copy, Default)]
struct Violation {
    excess: f32,
    triple: Triple,
}

/// Triples among the first `nodes` nodes, the most violated first. Each pair of nodes
/// offers only its best one, which spreads them.
pub fn violated_triples(instance: &Instance, fractions: &[f64], nodes: usize) -> Vec<Triple> {
    let links = links(instance, fractions, nodes);
    let pairs: Vec<&[Link]> = links.chunk_by(|a, b| a.nodes == b.nodes).collect();
    let ends =
        Rows::new(pairs.len(), |_| 2, |pair, ends| ends.copy_from_slice(&pairs[pair][0].nodes));
    // As the pairs are sorted, each node's are sorted by their other node.
    let pairs_at = ends.transposed(nodes);
    let other =
        |pair: u32, node: Node| ends.get(pair as usize)[0] ^ ends.get(pair as usize)[1] ^ node;
    let worst_at = |pair: &&[Link]| {
        let mut nodes = pair[0].nodes;
        nodes.sort_by_key(|&node| pairs_at.get(node as usize).len());
        let [a, b] = nodes;
        let at_b = pairs_at.get(b as usize);
        let violations = pairs_at.get(a as usize).iter().take(MAX_THIRDS).filter_map(|&ac| {
            let c = other(ac, a);
            let bc = at_b[at_b.binary_search_by_key(&c, |&bc| other(bc, b)).ok()?];
            let mut triple = [a, b, c];
            triple.sort_unstable();
            Some(Violation {
                excess: kept_in_all([pair, pairs[ac as usize], pairs[bc as usize]]) - 1.0,
                triple,
            })
        });
        violations
            .filter(|found| found.excess > LEAST_EXCESS)
            .max_by(|a, b| a.excess.total_cmp(&b.excess))
    };
    let found = concat(&map_chunks(pairs.len(), PAIRS_PER_TASK, |range| {
        pairs[range].iter().filter_map(worst_at).collect::<Vec<_>>()
    }));
    let mut found = sorted_by_key(found, |found| (Reverse(found.excess.to_bits()), found.triple));
    found.dedup_by_key(|found| found.triple);
    found
        .iter()
        .take(instance.edge_count().div_ceil(EDGES_PER_TRIPLE).max(LEAST_TRIPLES))
        .map(|found| found.triple)
        .collect()
}

/// The links of the edges that the LP has not decided, sorted by nodes and color.
fn links(instance: &Instance, fractions: &[f64], nodes: usize) -> Vec<Link> {
    let links = concat(&map_shards(&instance.pins.starts, |edges| {
        let mut links = Vec::new();
        for edge in edges {
            let slots = instance.pins.get(edge);
            let kept = kept(instance, fractions, edge);
            let slots = &slots[..slots.partition_point(|&slot| instance.node_of(slot) < nodes)];
            if slots.len() > MAX_EDGE_SIZE || !(CLEAR..1.0 - CLEAR).contains(&kept) {
                continue;
            }
            for (place, &b) in slots.iter().enumerate() {
                links.extend(slots[..place].iter().map(|&a| Link {
                    nodes: [a, b].map(|slot| instance.node_of(slot) as Node),
                    color: instance.color_of(edge),
                    kept: kept as f32,
                }));
            }
        }
        links
    }));
    let mut links =
        sorted_by_key(links, |link| (link.nodes, link.color, Reverse(link.kept.to_bits())));
    links.dedup_by_key(|link| (link.nodes, link.color));
    links
}

/// The sum, over the colors, of the most that is kept on one of the three sides.
fn kept_in_all(mut sides: [&[Link]; 3]) -> f32 {
    let mut sum = 0.0;
    while let Some(color) =
        sides.iter().filter_map(|side| side.first()).map(|link| link.color).min()
    {
        let firsts =
            sides.iter_mut().filter(|side| side.first().is_some_and(|link| link.color == color));
        sum += firsts
            .filter_map(|side| side.split_off_first())
            .map(|link| link.kept)
            .fold(0.0, f32::max);
    }
    sum
}
