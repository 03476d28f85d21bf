//! Deleting a maximal matching of bad pairs: a 2-approximation for equal weights (Veldt, 2023).
//!
//! Every coloring fails an edge of each matched pair, so the bound is at least their number.
//! Where all edges weigh the same, each step of LocalRatioECC uses up both its edges. It then is
//! this algorithm, pair for pair, so the two share their code.

use crate::run::Run;
use crate::solution::Outcome;
use crate::{Error, Hypergraph};

pub(crate) fn solve(hypergraph: &Hypergraph, run: &Run) -> Result<Outcome, Error> {
    if !hypergraph.is_uniform() {
        return Err(Error::Unsupported(
            "matching is for unweighted input, and these edges are weighted; \
             local-ratio is the same method for any weights"
                .into(),
        ));
    }
    crate::paper::local_ratio::solve(hypergraph, run)
}

#[cfg(test)]
mod tests {
    use crate::testing::{random_hypergraph, solve_checked};
    use crate::{Algorithm, Builder, Decimal, Error, Options, solve};

    #[test]
    fn costs_at_most_twice_its_bound() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let hypergraph = random_hypergraph(&mut rng, false);
            assert!(solve_checked(&hypergraph, Algorithm::Matching, 0).ratio() <= 2.0);
        }
    }

    #[test]
    fn takes_equal_weights_only() {
        let options = Options { algorithm: Algorithm::Matching, ..Options::default() };
        let with_second_weight = |weight| {
            let mut builder = Builder::new();
            builder.add_edge(["a"], "red", Decimal::from(3));
            builder.add_edge(["a"], "blue", Decimal::from(weight));
            solve(&builder.build().unwrap(), &options)
        };
        assert_eq!(with_second_weight(3).unwrap().lower_bound, Decimal::from(3));
        assert!(
            matches!(with_second_weight(4), Err(Error::Unsupported(why)) if why.contains("weighted"))
        );
    }
}
