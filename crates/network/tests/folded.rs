//! The folded flow beside the plain network, which `explicit.rs` checks against all bad pairs.

use minecc_hypergraph::{Builder, EdgeId, Hypergraph, NodeId};
use minecc_network::{ColorPairNetwork, FoldedFlow, HalfIntegral};

/// Mostly pairs, on about as many nodes as edges. Then many nodes have two slots, which are both
/// tight, and the edges form odd cycles. A hub and a few large edges lie across them.
fn random_hypergraph(rng: &mut fastrand::Rng, edges: u32) -> Hypergraph {
    let nodes = rng.u32(edges / 4 + 1..=edges + 1);
    let colors = rng.u32(2..=7);
    let weights = [1..=1, 0..=3, 1..=100, 1 << 33..=1 << 34][rng.usize(..4)].clone();
    let mut builder = Builder::new();
    for _ in 0..edges {
        let size =
            if rng.u32(..60) == 0 { 20 } else { [2, 2, 2, 2, 2, 2, 3, 3, 1, 0][rng.usize(..10)] };
        let node = |_| if rng.u32(..30) == 0 { 0 } else { rng.u32(..nodes) }.to_string();
        let members: Vec<String> = (0..size).map(node).collect();
        builder.add_edge(members, &rng.u32(..colors).to_string(), rng.u64(weights.clone()).into());
    }
    builder.build().unwrap()
}

/// Asserts that no edge gives out more than it weighs, and that the shares prove the flow's value.
fn assert_certified(hypergraph: &Hypergraph, flow: &FoldedFlow) {
    let shares = flow.shares();
    for edge in 0..hypergraph.edge_count() as EdgeId {
        let given: u64 = shares[hypergraph.pins_of(edge)].iter().sum();
        assert!(given <= FoldedFlow::SCALE * hypergraph.units(edge));
    }
    let lost_at = |node: NodeId| {
        let load = |slot: minecc_hypergraph::Slot| {
            slot.edges
                .iter()
                .zip(slot.ranks)
                .map(|(&edge, &rank)| shares[hypergraph.pin(edge, rank)])
                .sum()
        };
        let loads: Vec<u64> = hypergraph.slots_of(node).map(load).collect();
        loads.iter().sum::<u64>() - loads.iter().max().unwrap_or(&0)
    };
    let lost: u64 = (0..hypergraph.node_count() as NodeId).map(lost_at).sum();
    assert!(2 * lost >= FoldedFlow::SCALE * flow.flow_value());
}

/// The solution after this many steps of short paths, and whether they were enough.
fn solve(hypergraph: &Hypergraph, steps: usize) -> (HalfIntegral, bool) {
    let mut flow = FoldedFlow::new(hypergraph).unwrap();
    let by_paths = flow.augment(steps, || false);
    assert_certified(hypergraph, &flow);
    let is_folded = by_paths.is_some();
    let solution = by_paths.unwrap_or_else(|| {
        flow.build(true).unwrap();
        flow.solve(|| false).unwrap()
    });
    assert_certified(hypergraph, &flow);
    assert_eq!(flow.flow_value(), solution.doubled_value);
    (solution, is_folded)
}

fn plain(hypergraph: &Hypergraph) -> HalfIntegral {
    ColorPairNetwork::new(hypergraph).unwrap().solve(|| false).unwrap()
}

#[test]
fn x_is_the_plain_networks_on_any_budget() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut folded = [0; 3];
    let mut odd = 0;
    for round in 0..3000 {
        let hypergraph = random_hypergraph(&mut rng, 3 + round % 70);
        let wanted = plain(&hypergraph);
        odd += wanted.doubled_value % 2;
        for (count, steps) in folded.iter_mut().zip([0, hypergraph.pin_count() * 4, 1 << 20]) {
            let (solution, is_folded) = solve(&hypergraph, steps);
            assert_eq!(solution, wanted);
            *count += usize::from(is_folded);
        }
    }
    // Only an odd cycle gives an odd value.
    assert!(odd > 300, "{odd}");
    assert!(folded[0] < 1000 && folded[1] < 2500 && folded[2] > 2900, "{folded:?}");
}

#[test]
fn threads_do_not_change_x() {
    let mut rng = fastrand::Rng::with_seed(2);
    for threads in [1, 2, 8] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        for round in 0..16 {
            let hypergraph = random_hypergraph(&mut rng, 8000);
            let steps = hypergraph.pin_count() * [9, 1000][round % 2];
            assert!(pool.install(|| solve(&hypergraph, steps).0 == plain(&hypergraph)));
        }
    }
}

#[test]
fn an_interrupted_flow_is_still_a_certificate() {
    let hypergraph = random_hypergraph(&mut fastrand::Rng::with_seed(3), 2000);
    let mut flow = FoldedFlow::new(&hypergraph).unwrap();
    assert_eq!(flow.augment(1 << 20, || true), None);
    assert_certified(&hypergraph, &flow);
    flow.build(true).unwrap();
    assert_eq!(flow.solve(|| false), Some(plain(&hypergraph)));
}
