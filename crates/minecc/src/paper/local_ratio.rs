//! LocalRatioECC, the paper's Algorithm 2: a 2-approximation in O(μ) time.
//!
//! It is local ratio for vertex cover on the graph of bad pairs, which it never lists. A node's
//! edges are sorted by color, so while two pointers that close in from both ends see different
//! colors they see a bad pair, and once they see one color no bad pair is left at that node.
//!
//! What is subtracted from an edge at a node is that pin's share in the certificate, and the bound
//! is what the shares prove. Each subtraction loads two slots equally, so that is at least the sum
//! of the subtractions, and the deleted edges weigh at most twice that sum.

use crate::colorings::Coloring;
use crate::paper::rounding::color_kept_edges;
use crate::run::Run;
use crate::solution::Outcome;
use crate::{Certificate, ColorId, EdgeId, Error, Hypergraph, NodeId};
use minecc_parallel::{filter, tabulate};

pub(crate) fn solve(hypergraph: &Hypergraph, run: &Run) -> Result<Outcome, Error> {
    run.phase("local-ratio");
    let mut shares =
        vec![0; if run.options.needs_certificate() { hypergraph.pin_count() } else { 0 }];
    let (deleted, bound) = if run.options.needs_certificate() {
        local_ratio_ecc(hypergraph, |edge, rank, amount| {
            shares[hypergraph.pin(edge, rank)] += amount
        })
    } else {
        local_ratio_ecc(hypergraph, |_, _, _| {})
    };
    run.phase("round");
    Ok(Outcome {
        coloring: Coloring::Plain(color_kept_edges(hypergraph, |edge| deleted[edge as usize])),
        doubled_bound: 2 * bound,
        certificate: Some(Certificate::new(1, shares)),
        ..Outcome::default()
    })
}

/// Returns which edges are deleted, and the lower bound. Each subtraction is passed to
/// `charge(edge, rank, amount)` for both its edges.
pub(crate) fn local_ratio_ecc(
    hypergraph: &Hypergraph,
    mut charge: impl FnMut(EdgeId, u32, u64),
) -> (Vec<bool>, u64) {
    let mut residual = tabulate(hypergraph.edge_count(), |edge| hypergraph.units(edge as EdgeId));
    // Most steps only pass over a deleted edge, and this says so from an eighth of the memory.
    let mut deleted = tabulate(residual.len(), |edge| residual[edge] == 0);
    let mut bound = 0;
    for node in filter(hypergraph.node_count(), |node| hypergraph.is_contested(node as NodeId)) {
        let (edges, ranks) = (hypergraph.edges_of(node), hypergraph.ranks_of(node));
        let (mut front, mut back) = (0, edges.len().saturating_sub(1));
        let (mut subtracted, mut largest) = (0, 0);
        // The color and the load of the last slot that each pointer has charged.
        let mut ends = [(ColorId::MAX, 0); 2];
        while front < back {
            let (e, f) = (edges[front], edges[back]);
            if deleted[e as usize] {
                front += 1;
            } else if deleted[f as usize] {
                back -= 1;
            } else if hypergraph.color(e) == hypergraph.color(f) {
                break;
            } else {
                let amount = residual[e as usize].min(residual[f as usize]);
                for edge in [e as usize, f as usize] {
                    residual[edge] -= amount;
                    deleted[edge] = residual[edge] == 0;
                }
                subtracted += amount;
                charge(e, ranks[front], amount);
                charge(f, ranks[back], amount);
                let last = ends;
                for (end, color) in ends.iter_mut().zip([e, f].map(|edge| hypergraph.color(edge))) {
                    // One pointer can move on into the slot that the other has left.
                    let earlier = last.iter().find(|slot| slot.0 == color);
                    *end = (color, amount + earlier.map_or(0, |slot| slot.1));
                    largest = end.1.max(largest);
                }
            }
        }
        bound += 2 * subtracted - largest;
    }
    (deleted, bound)
}
