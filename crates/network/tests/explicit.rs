//! The network against two that are written out in full: the paper's, and that of all bad pairs.

use minecc_hypergraph::{Builder, Decimal, EdgeId, Hypergraph};
use minecc_network::ColorPairNetwork;

type Arcs = Vec<(u32, u32, u64)>;
const UNBOUNDED: u64 = 1 << 60;

fn alpha(unit: u32) -> u32 {
    2 + 2 * unit
}

fn beta(unit: u32) -> u32 {
    3 + 2 * unit
}

/// Adds the terminals' arcs, and returns twice LP_VC's value and twice each x.
fn solve(hypergraph: &Hypergraph, units: u32, mut arcs: Arcs) -> (u64, Vec<u8>) {
    let edges = 0..hypergraph.edge_count() as EdgeId;
    arcs.extend(
        edges
            .clone()
            .flat_map(|e| [(0, alpha(e), hypergraph.units(e)), (beta(e), 1, hypergraph.units(e))]),
    );
    let flow = minecc_maxflow::max_flow(alpha(units) as usize, &arcs, 0, 1).unwrap();
    let side = |node: u32| u8::from(flow.source_side[node as usize]);
    (flow.value, edges.map(|e| side(beta(e)) + 1 - side(alpha(e))).collect())
}

fn by_bad_pairs(hypergraph: &Hypergraph) -> (u64, Vec<u8>) {
    let mut arcs = Arcs::new();
    for edges in (0..hypergraph.node_count() as u32).map(|node| hypergraph.edges_of(node)) {
        for &e in edges {
            let rivals = edges.iter().filter(|&&f| hypergraph.color(e) != hypergraph.color(f));
            arcs.extend(rivals.map(|&f| (alpha(e), beta(f), UNBOUNDED)));
        }
    }
    solve(hypergraph, hypergraph.edge_count() as u32, arcs)
}

fn by_pair_arcs(hypergraph: &Hypergraph) -> (u64, Vec<u8>) {
    let (mut arcs, mut units) = (Arcs::new(), hypergraph.edge_count() as u32);
    for node in 0..hypergraph.node_count() as u32 {
        let first = units;
        for slot in hypergraph.slots_of(node) {
            arcs.extend(slot.edges.iter().flat_map(|&e| {
                [(alpha(e), alpha(units), UNBOUNDED), (beta(units), beta(e), UNBOUNDED)]
            }));
            arcs.extend((first..units).flat_map(|other| {
                [(alpha(units), beta(other), UNBOUNDED), (alpha(other), beta(units), UNBOUNDED)]
            }));
            units += 1;
        }
    }
    solve(hypergraph, units, arcs)
}

/// Low numbers are drawn most often, so that some nodes have many colors and others one.
fn random(rng: &mut fastrand::Rng, [nodes, colors, edges]: [u32; 3], most: u64) -> Hypergraph {
    let mut builder = Builder::new();
    for _ in 0..edges {
        let members: Vec<_> = (0..rng.u32(1..=3))
            .map(|_| (rng.f64().powi(3) * f64::from(nodes)).floor().to_string())
            .collect();
        let weight = (rng.f64().powi(4) * most as f64).ceil() as u64 * u64::from(rng.u32(..20) > 0);
        builder.add_edge(members, &rng.u32(..colors).to_string(), Decimal::from(weight));
    }
    builder.build().unwrap()
}

fn ours(hypergraph: &Hypergraph) -> (u64, Vec<u8>) {
    let solution = ColorPairNetwork::new(hypergraph).unwrap().solve(|| false).unwrap();
    (solution.doubled_value, solution.doubled_x)
}

#[test]
fn trees_give_the_cut_of_pair_arcs_and_of_bad_pairs() {
    let (mut rng, mut with_deep_trees) = (fastrand::Rng::with_seed(1), 0);
    for round in 0..900 {
        let sizes = [rng.u32(1..60), rng.u32(1..[6, 90][round % 2]), rng.u32(..90)];
        let hypergraph = random(&mut rng, sizes, [1, 1000, 1 << 40][round % 3]);
        let solution = ours(&hypergraph);
        assert_eq!(solution, by_pair_arcs(&hypergraph));
        assert_eq!(solution, by_bad_pairs(&hypergraph));
        with_deep_trees += usize::from(
            (0..hypergraph.node_count() as u32).any(|node| hypergraph.slots_of(node).count() > 24),
        );
    }
    assert!(with_deep_trees > 10);
}

#[test]
fn threads_do_not_change_the_solution() {
    let mut rng = fastrand::Rng::with_seed(2);
    for (colors, most) in [(3, 1), (12, 1 << 30)] {
        let hypergraph = random(&mut rng, [40_000, colors, 50_000], most);
        let expected = by_pair_arcs(&hypergraph);
        for threads in [1, 2, 8, 3, 2, 16] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            assert!(pool.install(|| ours(&hypergraph)) == expected);
        }
    }
}
