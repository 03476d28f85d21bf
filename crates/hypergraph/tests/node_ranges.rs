//! Cutting the nodes into tasks.

use minecc_hypergraph::{Builder, Decimal};

#[test]
fn ranges_of_any_size_hold_each_node_once() {
    let mut builder = Builder::new();
    builder.add_edge(["a", "b", "c"], "x", Decimal::ONE);
    builder.add_edge(["c", "d"], "y", Decimal::ONE);
    builder.add_node("alone");
    let hypergraph = builder.build().unwrap();
    for pins in [0, 1, 2, 5, usize::MAX] {
        let nodes: Vec<u32> = hypergraph.node_ranges(pins).into_iter().flatten().collect();
        assert_eq!(nodes, [0, 1, 2, 3, 4], "{pins}");
    }
}
