//! Pitt's randomized vertex cover, run on the bad pairs without listing them (Veldt, 2023).
//!
//! It meets bad pairs as LocalRatioECC does, with the nodes in random order, and deletes one edge
//! of each: the lighter one more often. The expected cost is at most twice the optimum. A single
//! run proves nothing, so the bound comes from a pass of local ratio, timed as its own phase.

use crate::paper::local_ratio::local_ratio_ecc;
use crate::paper::rounding::color_kept_edges;
use crate::run::Run;
use crate::solution::Outcome;
use crate::{Certificate, EdgeId, Error, Hypergraph, NodeId};
use minecc_parallel::tabulate;

pub(crate) fn solve(hypergraph: &Hypergraph, run: &Run) -> Result<Outcome, Error> {
    run.phase("pitt");
    let deleted = delete_at_random(hypergraph, run.options.seed);
    run.phase("round");
    let coloring = color_kept_edges(hypergraph, |edge| deleted[edge as usize]);
    run.phase("bound");
    let mut shares = vec![0; hypergraph.pin_count()];
    local_ratio_ecc(hypergraph, |edge, rank, amount| shares[hypergraph.pin(edge, rank)] += amount);
    Ok(Outcome::proved_by(Certificate::new(1, shares), hypergraph, coloring))
}

fn delete_at_random(hypergraph: &Hypergraph, seed: u64) -> Vec<bool> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut nodes = tabulate(hypergraph.node_count(), |node| node as NodeId);
    rng.shuffle(&mut nodes);
    let mut deleted =
        tabulate(hypergraph.edge_count(), |edge| hypergraph.units(edge as EdgeId) == 0);
    for node in nodes {
        let mut edges = hypergraph.edges_of(node);
        while let [e, .., f] = *edges {
            if deleted[e as usize] {
                edges = &edges[1..];
            } else if deleted[f as usize] {
                edges = &edges[..edges.len() - 1];
            } else if hypergraph.color(e) == hypergraph.color(f) {
                break;
            } else {
                let (of_e, of_f) = (hypergraph.units(e), hypergraph.units(f));
                let loser = if rng.u64(..of_e + of_f) < of_f { e } else { f };
                deleted[loser as usize] = true;
            }
        }
    }
    deleted
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{is_bad_pair, optimum, random_hypergraph, solve_checked};
    use crate::{Algorithm, Builder, Decimal};

    #[test]
    fn deletes_a_cover_of_at_most_twice_the_optimum_on_average() {
        const SEEDS: u64 = 400;
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..100 {
            let hypergraph = random_hypergraph(&mut rng, true);
            let mut total = 0;
            for seed in 0..SEEDS {
                let deleted = delete_at_random(&hypergraph, seed);
                let (gone, kept): (Vec<_>, Vec<_>) =
                    (0..deleted.len() as EdgeId).partition(|&edge| deleted[edge as usize]);
                assert!(kept.iter().all(|&e| kept.iter().all(|&f| !is_bad_pair(
                    &hypergraph,
                    e,
                    f
                ))));
                total += gone.iter().map(|&edge| hypergraph.units(edge)).sum::<u64>();
            }
            // A tenth more allows for the spread of the sample mean.
            assert!(total * 10 <= 22 * SEEDS * optimum(&hypergraph));
            let [first, again] =
                [7, 7].map(|seed| solve_checked(&hypergraph, Algorithm::Pitt, seed));
            assert_eq!(first.coloring, again.coloring);
        }
    }

    #[test]
    fn an_edge_is_deleted_in_proportion_to_its_rivals_weight() {
        let mut builder = Builder::new();
        builder.add_edge(["a"], "red", Decimal::ONE);
        builder.add_edge(["a"], "blue", Decimal::from(9));
        let hypergraph = builder.build().unwrap();
        let heavy = (0..2000).filter(|&seed| delete_at_random(&hypergraph, seed)[1]).count();
        assert!((150..250).contains(&heavy), "{heavy}");
    }
}
