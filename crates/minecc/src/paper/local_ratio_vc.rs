//! LocalRatioVC, the paper's Algorithm 1: Bar-Yehuda and Even's 2-approximation for vertex cover.

/// A vertex cover that weighs at most twice its bound.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct VertexCover {
    /// The vertices of the cover, ascending. Every vertex of weight zero is among them.
    pub vertices: Vec<usize>,
    /// No cover weighs less than this.
    pub lower_bound: u128,
}

/// Covers the `edges` of a graph in which vertex `v` weighs `weights[v]`, in linear time.
///
/// Each edge in turn takes as much as it can, equally, from what is left of its two ends. The
/// vertices with nothing left are the cover. [`Algorithm::LocalRatio`](crate::Algorithm) does the
/// same to the graph of bad pairs without making that graph.
///
/// ```
/// let cover = minecc::local_ratio_vc(&[3, 4, 3], [(0, 1), (1, 2)]);
/// assert_eq!((cover.vertices, cover.lower_bound), (vec![0, 1], 4));
/// ```
///
/// # Panics
/// If an edge names a vertex that has no weight.
pub fn local_ratio_vc(
    weights: &[u64],
    edges: impl IntoIterator<Item = (usize, usize)>,
) -> VertexCover {
    let mut residual = weights.to_vec();
    let mut lower_bound = 0;
    for (u, v) in edges {
        let amount = residual[u].min(residual[v]);
        // Both ends are read before either is written, so a loop pays once.
        (residual[u], residual[v]) = (residual[u] - amount, residual[v] - amount);
        lower_bound += u128::from(amount);
    }
    let vertices = (0..residual.len()).filter(|&vertex| residual[vertex] == 0).collect();
    VertexCover { vertices, lower_bound }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::paper::local_ratio::local_ratio_ecc;
    use crate::testing::random_hypergraph;
    use crate::{EdgeId, NodeId};

    #[test]
    fn local_ratio_ecc_deletes_the_same_edges() {
        let mut rng = fastrand::Rng::with_seed(1);
        for round in 0..2000 {
            let hypergraph = random_hypergraph(&mut rng, round % 4 != 0);
            // Every bad pair at every node: the front edge ascending, the back edge descending.
            let mut pairs = Vec::new();
            for node in 0..hypergraph.node_count() as NodeId {
                let edges = hypergraph.edges_of(node);
                for &e in edges {
                    let later =
                        edges.iter().filter(|&&f| hypergraph.color(f) > hypergraph.color(e));
                    pairs.extend(later.rev().map(|&f| (e as usize, f as usize)));
                }
            }
            let edges = 0..hypergraph.edge_count();
            let weights: Vec<u64> = edges.clone().map(|e| hypergraph.units(e as EdgeId)).collect();
            let mut charged = 0;
            let (deleted, bound) = local_ratio_ecc(&hypergraph, |_, _, amount| charged += amount);
            let subtracted = charged / 2;
            assert!(bound >= subtracted);
            let vertices = edges.filter(|&edge| deleted[edge]).collect();
            let expected = VertexCover { vertices, lower_bound: subtracted.into() };
            assert_eq!(local_ratio_vc(&weights, pairs), expected);
        }
    }

    #[test]
    fn covers_within_twice_a_true_bound() {
        const VERTICES: usize = 7;
        let mut rng = fastrand::Rng::with_seed(2);
        for _ in 0..500 {
            let weights = [(); VERTICES].map(|()| rng.u64(..9));
            let edges = [(); 9].map(|()| (rng.usize(..VERTICES), rng.usize(..VERTICES)));
            let covers = |set: &u32| edges.iter().all(|(u, v)| set & (1 << u | 1 << v) != 0);
            let weigh = |set: u32| -> u128 {
                (0..VERTICES).filter(|v| set >> v & 1 == 1).map(|v| u128::from(weights[v])).sum()
            };
            let cover = local_ratio_vc(&weights, edges);
            let set = cover.vertices.iter().map(|vertex| 1 << vertex).sum();
            assert!(covers(&set) && weigh(set) <= 2 * cover.lower_bound);
            assert!((0..1 << VERTICES).filter(covers).all(|set| cover.lower_bound <= weigh(set)));
        }
    }
}
