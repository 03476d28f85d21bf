//! The constraint counts of the paper's three LPs, as in its first table.

use crate::{Hypergraph, NodeId, count_bad_pairs};
use minecc_parallel::sum;

/// How many constraints each LP has, leaving out the bounds 0 and 1 on its variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LpSizes {
    /// LP_ECC: one for each pin and one for each node.
    pub ecc: u64,
    /// LP_VC: one for each bad pair.
    pub vc: u64,
    /// LP_CP as the paper's table counts it: one for each pin, one for each pair of colors at a
    /// node, and one for each color that a node does not meet.
    pub cp: u64,
}

/// Counts the constraints, in the time that [`count_bad_pairs`] takes.
pub fn lp_sizes(hypergraph: &Hypergraph) -> LpSizes {
    let (pins, colors) = (hypergraph.pin_count() as u64, hypergraph.color_count() as u64);
    let at_nodes: u64 = sum(hypergraph.node_count(), |node| {
        let met = hypergraph.slots_of(node as NodeId).count() as u64;
        met * met.saturating_sub(1) / 2 + colors - met
    });
    LpSizes {
        ecc: pins + hypergraph.node_count() as u64,
        vc: count_bad_pairs(hypergraph),
        cp: pins + at_nodes,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Builder, Decimal};

    #[test]
    fn counts_a_small_case() {
        let mut builder = Builder::new();
        builder.add_edge(["a", "b"], "red", Decimal::ONE);
        builder.add_edge(["a", "b"], "blue", Decimal::ONE);
        builder.add_edge(["a", "c"], "green", Decimal::ONE);
        builder.add_node("d");
        // Pairs and absent colors: a has 3 + 0, b has 1 + 1, c has 0 + 2 and d has 0 + 3.
        assert_eq!(lp_sizes(&builder.build().unwrap()), LpSizes { ecc: 6 + 4, vc: 3, cp: 6 + 10 });
    }
}
