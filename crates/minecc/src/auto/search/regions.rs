//! Cutting pieces that are too large to search into regions that are not.
//!
//! The work of a search grows exponentially with the odd cycles in its piece, while each cycle adds
//! about as much to the bound. Many small searches that end therefore prove more than a large one
//! that does not.

use crate::auto::lp::point::{Point, kept};
use crate::auto::parameters::regions::{LEAST_SHARE, LEAST_TIE, SIZE_FACTOR, SIZE_POWER};
use crate::auto::problem::instance::Instance;
use crate::auto::problem::types::{Edge, EdgeIndex, NodeIndex, Weight};
use crate::rows::tabulate_rows;
use minecc_parallel::{filter, sorted_by_key};
use std::cmp::Reverse;

/// The most pins of a region that a search with these steps for each step of size can solve.
pub fn region_limit(passes: u64) -> usize {
    (SIZE_FACTOR * (passes as f64).powf(SIZE_POWER)) as usize
}

/// The edges to keep, so that the regions that they join have at most `limit` pins; `None` if the
/// instance is knit too tightly for that. As in Kruskal's algorithm, the strongest ties come first.
pub fn edges_within_regions(instance: &Instance, point: &Point, limit: usize) -> Option<Vec<Edge>> {
    let ties = tabulate_rows(&instance.pins.starts, |edge| {
        (Reverse(tie(instance, point, edge).to_bits()), edge as Edge)
    });
    let mut regions = Regions {
        parents: (0..instance.node_count()).collect(),
        pins: vec![0; instance.node_count()],
    };
    let mut is_kept = vec![false; instance.edge_count()];
    let mut roots = Vec::new();
    for (_, edge) in sorted_by_key(ties, |&tie| tie) {
        let slots = instance.pins.get(edge as usize);
        roots.clear();
        roots.extend(slots.iter().map(|&slot| regions.root(instance.node_of(slot))));
        roots.sort_unstable();
        roots.dedup();
        let pins = slots.len() + roots.iter().map(|&root| regions.pins[root]).sum::<usize>();
        // An edge within one region closes a cycle, which is what the search is for.
        if pins <= limit || roots.len() == 1 && pins <= 2 * limit {
            roots.iter().for_each(|&root| regions.parents[root] = roots[0]);
            regions.pins[roots[0]] = pins;
            is_kept[edge as usize] = true;
        }
    }
    let edges = filter(is_kept.len(), |edge| is_kept[edge]);
    (edges.len() as f64 >= LEAST_SHARE * is_kept.len() as f64).then_some(edges)
}

/// About what the bound loses if an edge counts only through its shares.
fn tie(instance: &Instance, point: &Point, edge: EdgeIndex) -> f32 {
    let largest: Weight =
        point.shares[instance.pins.range(edge)].iter().copied().max().unwrap_or(0);
    let weight = instance.weights[edge];
    let kept = kept(instance, &point.fractions, edge);
    (((weight - largest) as f64 + LEAST_TIE * weight as f64)
        * (kept.min(1.0 - kept).max(0.0) + LEAST_TIE)) as f32
}

struct Regions {
    parents: Vec<usize>,
    /// At each root: the pins of the region's edges.
    pins: Vec<usize>,
}

impl Regions {
    fn root(&mut self, mut node: NodeIndex) -> usize {
        while self.parents[node] != node {
            self.parents[node] = self.parents[self.parents[node]];
            node = self.parents[node];
        }
        node
    }
}
