//! What shares and prices prove with no search.

use crate::problem::{COLORS, Problem, hypergraph, number};
use minecc_check::{Error, Rules, Split, Verdict};
use minecc_hypergraph::{ColorPrices, Decimal, Fairness, Hypergraph, Limit};

fn bounds(split: &Split, rules: &Rules) -> [Decimal; 2] {
    let Verdict::Proves { bound, unrounded, .. } = split.verdict_under(rules) else { panic!() };
    [bound, unrounded]
}

/// For edges of one node each, which give it their whole weight.
fn whole_split<'a>(hypergraph: &'a Hypergraph, prices: &ColorPrices) -> Split<'a> {
    let edges = 0..hypergraph.edge_count() as u32;
    let shares: Vec<u64> = edges.map(|edge| hypergraph.units(edge)).collect();
    Split::from_units(hypergraph, 1, &shares).unwrap().with_prices(prices).unwrap()
}

#[test]
fn no_shares_and_prices_prove_more_than_the_optimum() {
    let mut rng = fastrand::Rng::with_seed(2);
    let mut tight_by_prices = std::collections::HashSet::new();
    for _ in 0..400 {
        let problem = Problem::draw(&mut rng);
        let hypergraph = &problem.hypergraph;
        let optimum = problem.optimum();
        for _ in 0..40 {
            let mut shares = Vec::new();
            for edge in problem.edges() {
                let sum = (2 * hypergraph.units(edge)).saturating_sub((rng.u8(..20) == 0).into());
                shares.extend(problem.draw_shares(&mut rng, edge, sum));
            }
            let divisor = rng.u64(..3);
            let mut prices = problem.draw_prices(&mut rng, divisor);
            if rng.u8(..8) == 0 {
                prices.of_colors = vec![(rng.u32(..COLORS), rng.u64(..) >> rng.u8(..64))];
            }
            let split = Split::from_units(hypergraph, 2, &shares).unwrap();
            let [unpriced, _] = bounds(&split, &problem.rules());
            let [bound, unrounded] = bounds(&split.with_prices(&prices).unwrap(), &problem.rules());
            assert!(unrounded <= bound);
            assert!(optimum.is_none_or(|optimum| bound.max(unpriced) <= optimum), "{prices:?}");
            if Some(bound) == optimum && bound > unpriced {
                tight_by_prices.insert((problem.limit.name(), problem.limit.fairness()));
            }
        }
    }
    assert_eq!(tight_by_prices.len(), 4);
}

#[test]
fn the_price_of_a_place_is_in_shares_and_that_of_a_loss_is_a_ratio() {
    let hypergraph = hypergraph("a red 7.5; b red 7.5; a blue 2.5; b blue 2.5");
    let [red, blue] = ["red", "blue"].map(|name| hypergraph.color_named(name).unwrap());
    for (limit, color) in [(Limit::max_size(1), red), (Limit::protect(blue, number("4")), blue)] {
        let split =
            whole_split(&hypergraph, &ColorPrices { divisor: 3, of_colors: vec![(color, 6)] });
        let rules = Rules::default().with_limit(Some(limit));
        assert_eq!(bounds(&split, &rules), [number("10"); 2]);
        assert_eq!(bounds(&split, &Rules::default()), [number("5"); 2]);
    }
}

#[test]
fn a_worst_loss_is_rounded_up_to_one_that_a_color_can_have() {
    let hypergraph = hypergraph("a red 1; b red 2; a blue 1; c blue 1; c gray 0");
    let split = whole_split(&hypergraph, &ColorPrices::default());
    let under =
        |fairness| bounds(&split, &Rules::default().with_limit(Some(Limit::fair(fairness))));
    let third = Decimal::ONE.quotient(3.into()).unwrap();
    assert_eq!(under(Fairness::Weight), [Decimal::ONE, third]);
    assert_eq!(under(Fairness::Share), [third, number("0.2")]);
}

#[test]
fn a_price_needs_a_color_that_has_none() {
    let hypergraph = hypergraph("a red 1");
    for (of_colors, error) in
        [(vec![(1, 1)], Error::NoSuchColor), (vec![(0, 1), (0, 1)], Error::SecondPrice)]
    {
        let split = Split::from_units(&hypergraph, 1, &[1]).unwrap();
        assert_eq!(split.with_prices(&ColorPrices { divisor: 1, of_colors }).err(), Some(error));
    }
}
