//! Majority vote: each node takes the color with the most weight among its edges.
//!
//! This minimizes the weight of the failed pins, which is at least the cost. The certificate splits
//! each edge evenly over its pins at nodes of several colors. With at most r nodes in an edge, that
//! proves at least 1/r of the failed pins' weight, so the cost is at most r times the bound.

use crate::colorings::heaviest_color;
use crate::run::Run;
use crate::solution::Outcome;
use crate::{Certificate, EdgeId, Error, Hypergraph, NodeId};
use minecc_parallel::{collect, tabulate};

pub(crate) fn solve(hypergraph: &Hypergraph, run: &Run) -> Result<Outcome, Error> {
    run.phase("majority");
    let coloring =
        tabulate(hypergraph.node_count(), |node| heaviest_color(hypergraph, node as NodeId));
    run.phase("bound");
    let scale = Certificate::fine_scale(hypergraph);
    let shares = collect(hypergraph.edge_count(), |edge, shares| {
        let nodes = hypergraph.nodes_of(edge as EdgeId).iter();
        let contested = nodes.map(|&node| u64::from(hypergraph.is_contested(node)));
        let share =
            hypergraph.units(edge as EdgeId) * scale / contested.clone().sum::<u64>().max(1);
        shares.extend(contested.map(|counts| counts * share));
    });
    Ok(Outcome::proved_by(Certificate::new(scale, shares), hypergraph, coloring))
}

#[cfg(test)]
mod tests {
    use crate::testing::{random_hypergraph, solve_checked};
    use crate::{Algorithm, Builder, Decimal};

    #[test]
    fn costs_at_most_the_largest_edge_size_times_its_bound() {
        let mut rng = fastrand::Rng::with_seed(1);
        for round in 0..500 {
            let hypergraph = random_hypergraph(&mut rng, round % 2 == 0);
            let solution = solve_checked(&hypergraph, Algorithm::Majority, 0);
            assert!(solution.ratio() <= hypergraph.max_edge_size().max(1) as f64);
        }
    }

    #[test]
    fn votes_by_weight_up_to_the_integer_limit() {
        let mut builder = Builder::new();
        builder.add_edge(["a"], "red", Decimal::ONE);
        builder.add_edge(["a"], "red", Decimal::ONE);
        builder.add_edge(["a"], "blue", Decimal::from((1 << 60) - 2));
        let hypergraph = builder.build().unwrap();
        let solution = solve_checked(&hypergraph, Algorithm::Majority, 0);
        assert_eq!(hypergraph.color_name(solution.coloring[0]), "blue");
        assert_eq!(solution.lower_bound, Decimal::from(2));
    }
}
