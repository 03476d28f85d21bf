//! The solver against plain augmenting paths.

use minecc_maxflow::{Error, MaxFlow, NetworkWriter, NodeSpec, max_flow};
use std::collections::VecDeque;

type Arcs = Vec<(u32, u32, u64)>;

/// Edmonds and Karp from node 0 to node 1: the value, and the nodes that cannot reach the sink.
fn augmenting_paths(nodes: usize, arcs: &Arcs) -> (u64, Vec<bool>) {
    let (mut residual, mut value) = (vec![vec![0; nodes]; nodes], 0);
    arcs.iter()
        .for_each(|&(tail, head, capacity)| residual[tail as usize][head as usize] += capacity);
    loop {
        let (mut next, mut queue) = (vec![None; nodes], VecDeque::from([1]));
        next[1] = Some(1);
        while let Some(head) = queue.pop_front() {
            for tail in 0..nodes {
                if next[tail].is_none() && residual[tail][head] > 0 {
                    next[tail] = Some(head);
                    queue.push_back(tail);
                }
            }
        }
        let step = |tail: usize| next[tail].filter(|_| tail != 1).map(|head| (tail, head));
        let path: Vec<_> = std::iter::successors(step(0), |&(_, head)| step(head)).collect();
        let Some(amount) = path.iter().map(|&(tail, head)| residual[tail][head]).min() else {
            return (value, next.iter().map(Option::is_none).collect());
        };
        for (tail, head) in path {
            residual[tail][head] -= amount;
            residual[head][tail] += amount;
        }
        value += amount;
    }
}

/// A feasible flow that equals the capacity of a cut proves both optimal.
fn assert_proved(arcs: &Arcs, result: &MaxFlow) {
    let (mut balance, mut cut) = (vec![0; result.source_side.len()], 0);
    for (&(tail, head, capacity), &flow) in arcs.iter().zip(&result.flows) {
        assert!(flow <= capacity);
        balance[tail as usize] -= i128::from(flow);
        balance[head as usize] += i128::from(flow);
        cut += capacity
            * u64::from(result.source_side[tail as usize] && !result.source_side[head as usize]);
    }
    assert!(result.source_side[0] && !result.source_side[1]);
    assert!(balance[2..].iter().all(|&balance| balance == 0));
    assert_eq!((balance[1], cut), (result.value.into(), result.value));
}

#[test]
fn equals_augmenting_paths() {
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..3000 {
        let (nodes, most) = (rng.u32(2..14), [1, 20, 1 << 55][round % 3]);
        let arcs: Arcs = (0..rng.u32(..60))
            .map(|_| (rng.u32(..nodes), rng.u32(..nodes), rng.u64(..=most)))
            .collect();
        let result = max_flow(nodes as usize, &arcs, 0, 1).unwrap();
        assert_proved(&arcs, &result);
        assert_eq!((result.value, result.source_side), augmenting_paths(nodes as usize, &arcs));
    }
}

#[test]
fn large_networks_give_one_cut_at_every_thread_count() {
    const NODES: u32 = 80_000;
    let mut rng = fastrand::Rng::with_seed(2);
    for most in [1, 1000] {
        // The terminals have arcs enough to be scanned as hubs.
        let mut arcs: Arcs = (2..NODES)
            .map(|node| if node % 2 == 0 { (0, node, most) } else { (node, 1, most) })
            .collect();
        arcs.extend(
            (0..3 * NODES).map(|_| (rng.u32(2..NODES), rng.u32(2..NODES), rng.u64(1..=most))),
        );
        let mut first = None;
        for threads in [1, 2, 3, 8, 2, 32, 4] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let result = pool.install(|| max_flow(NODES as usize, &arcs, 0, 1)).unwrap();
            assert_proved(&arcs, &result);
            assert!(*first.get_or_insert_with(|| result.source_side.clone()) == result.source_side);
        }
    }
}

/// Nearly all of the supply sits at one node, and is pushed to and fro among many threads.
#[test]
fn a_supply_at_the_limit_of_32_bits_does_not_wrap() {
    const SIDE: u32 = 2000;
    let supply = |node: u32| if node == 0 { i32::MAX - 1 - 2 * SIDE as i32 } else { 2 };
    let spec = |node: usize| match node as u32 {
        node if node < SIDE => NodeSpec::new(supply(node), 2, 0),
        _ => NodeSpec::new(-3, 0, 2),
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(8).build().unwrap();
    for _ in 0..20 {
        let writer = NetworkWriter::new(2 * SIDE as usize, spec).unwrap();
        for (node, rank) in (0..SIDE).flat_map(|node| [(node, 0), (node, 1)]) {
            writer.put((node, rank), (SIDE + (node + rank) % SIDE, rank), 0);
        }
        let cut = pool.install(|| writer.finish().min_cut(|| false)).unwrap();
        // The rich node fills its two sinks, and every other supply finds room.
        assert_eq!(cut.value(), u64::from(2 * 3 + 2 * (SIDE - 1)));
    }
}

#[test]
fn an_interrupted_solve_can_go_on() {
    let specs = [NodeSpec::new(5, 1, 0), NodeSpec::new(-3, 0, 1)];
    let writer = NetworkWriter::new(2, |node| specs[node]).unwrap();
    writer.put((0, 0), (1, 0), 1);
    let mut network = writer.finish();
    assert!(network.min_cut(|| true).is_none());
    assert_eq!(network.flow_value(), 1);
    assert_eq!(network.min_cut(|| false).unwrap().value(), 3);
}

#[test]
fn refuses_what_is_no_flow_problem() {
    assert_eq!(max_flow(2, &[(0, 1, 1)], 1, 1).unwrap_err(), Error::SourceIsSink);
    assert_eq!(max_flow(2, &[(0, 2, 1)], 0, 1).unwrap_err(), Error::NoSuchNode(2));
    assert_eq!(max_flow(2, &[(0, 1, 1 << 62); 2], 0, 1).unwrap_err(), Error::Overflow);
    assert_eq!(max_flow(1 << 32, &[], 0, 1).unwrap_err(), Error::TooLarge);
    let error = |spec: NodeSpec<i32>| NetworkWriter::new(2, |_| spec).unwrap_err();
    assert_eq!(error(NodeSpec::new(1 << 30, 0, 0)), Error::Overflow);
    assert_eq!(error(NodeSpec::new(0, 1, 0)), Error::WrongDegrees);
    assert_eq!(error(NodeSpec::new(0, 1 << 31, 1 << 31)), Error::TooLarge);
}
