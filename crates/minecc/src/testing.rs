//! Small random hypergraphs and brute-force references for the unit tests.

use crate::{Algorithm, Builder, Decimal, EdgeId, Hypergraph, Options, Solution};

/// Up to 8 nodes, 5 colors and 14 edges, with isolated nodes, empty edges and repeats among them.
/// Weights are all 1, or from 0 to 9.
pub(crate) fn random_hypergraph(rng: &mut fastrand::Rng, weighted: bool) -> Hypergraph {
    let (nodes, colors) = (rng.u32(1..=8), rng.u32(1..=5).max(rng.u32(1..=5)));
    let mut builder = Builder::new();
    (0..nodes).for_each(|node| builder.add_node(&node.to_string()));
    for _ in 0..rng.u32(0..=14) {
        // Mostly pairs, as they make the odd cycles on which the LPs are fractional.
        let size = if rng.bool() { 2 } else { rng.u32(0..=4) };
        let members: Vec<String> = (0..size).map(|_| rng.u32(..nodes).to_string()).collect();
        let weight = if weighted { rng.u64(0..=9) } else { 1 };
        builder.add_edge(members, &rng.u32(..colors).to_string(), Decimal::from(weight));
    }
    builder.build().unwrap()
}

/// Edges of two or three of 6 nodes, in many colors: reduction does little, and LPs are fractional.
pub(crate) fn tangled_hypergraph(rng: &mut fastrand::Rng, weighted: bool) -> Hypergraph {
    let (mut builder, colors) = (Builder::new(), rng.u32(3..=12));
    for _ in 0..rng.u32(6..=11) {
        let members = rng.choose_multiple(
            ["a", "b", "c", "d", "e", "f"],
            2 + usize::from(rng.clone().u32(..4) == 0),
        );
        let weight = if weighted { rng.u64(5..=9) } else { 1 };
        builder.add_edge(members, &rng.u32(..colors).to_string(), Decimal::from(weight));
    }
    builder.build().unwrap()
}

/// The least cost in units, by trying every set of edges to keep. For up to about 20 edges.
pub(crate) fn optimum(hypergraph: &Hypergraph) -> u64 {
    fn least(hypergraph: &Hypergraph, edge: EdgeId, kept: &mut Vec<EdgeId>) -> u64 {
        if edge as usize == hypergraph.edge_count() {
            return 0;
        }
        let deleting = hypergraph.units(edge) + least(hypergraph, edge + 1, kept);
        if kept.iter().any(|&other| is_bad_pair(hypergraph, edge, other)) {
            return deleting;
        }
        kept.push(edge);
        let keeping = least(hypergraph, edge + 1, kept);
        kept.pop();
        deleting.min(keeping)
    }
    least(hypergraph, 0, &mut Vec::new())
}

pub(crate) fn is_bad_pair(hypergraph: &Hypergraph, e: EdgeId, f: EdgeId) -> bool {
    hypergraph.color(e) != hypergraph.color(f)
        && hypergraph.nodes_of(e).iter().any(|node| hypergraph.nodes_of(f).contains(node))
}

/// Solves, and asserts that the bound is at most the optimum and that the certificate proves it.
pub(crate) fn solve_checked(hypergraph: &Hypergraph, algorithm: Algorithm, seed: u64) -> Solution {
    solve_checked_with(hypergraph, &Options { algorithm, seed, ..Options::default() })
}

pub(crate) fn solve_checked_with(hypergraph: &Hypergraph, options: &Options) -> Solution {
    let solution = crate::solve(hypergraph, options).unwrap();
    assert!(solution.lower_bound <= hypergraph.amount(optimum(hypergraph)));

    let certificate = solution.certificate.as_ref().unwrap();
    let mut loads = vec![vec![0; hypergraph.color_count()]; hypergraph.node_count()];
    for edge in 0..hypergraph.edge_count() as EdgeId {
        let shares = &certificate.shares[hypergraph.pins_of(edge)];
        assert!(shares.iter().sum::<u64>() <= hypergraph.units(edge) * certificate.scale);
        for (&node, share) in hypergraph.nodes_of(edge).iter().zip(shares) {
            loads[node as usize][hypergraph.color(edge) as usize] += share;
        }
    }
    let failed = |loads: &Vec<u64>| loads.iter().sum::<u64>() - loads.iter().max().unwrap_or(&0);
    let proved = loads.iter().map(failed).sum::<u64>().div_ceil(certificate.scale);
    assert!(solution.certified_bound.unwrap_or(solution.lower_bound) <= hypergraph.amount(proved));
    solution
}
