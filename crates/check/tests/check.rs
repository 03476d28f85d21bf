//! The recount and the check of a split, on a triangle with three colors.

use minecc_check::{Error, Recount, Split, Verdict};
use minecc_hypergraph::{Builder, Hypergraph};

fn triangle() -> Hypergraph {
    let mut builder = Builder::new();
    for (nodes, color) in [(["a", "b"], "x"), (["b", "c"], "y"), (["c", "a"], "z")] {
        builder.add_edge(nodes, color, "0.2".parse().unwrap());
    }
    builder.build().unwrap()
}

#[test]
fn one_color_satisfies_one_edge() {
    let hypergraph = triangle();
    let recount = Recount::new(&hypergraph, &[0; 3]).unwrap();
    assert_eq!(recount.cost().to_string(), "0.4");
    assert_eq!(recount.unsupported_nodes(), 1);
}

#[test]
fn halves_prove_their_sum_rounded_up() {
    let hypergraph = triangle();
    let verdict = Split::from_units(&hypergraph, 2, &[1; 6]).unwrap().verdict();
    let Verdict::Proves { bound, unrounded, .. } = verdict else { panic!("{verdict:?}") };
    assert_eq!([bound.to_string(), unrounded.to_string()], ["0.4", "0.3"]);
}

#[test]
fn the_first_overdrawn_edge_is_named() {
    let hypergraph = triangle();
    let verdict = Split::from_units(&hypergraph, 2, &[1, 1, 2, 1, u64::MAX, 1]).unwrap().verdict();
    let cause = "the shares of edge 2 add up to more than its weight, 0.2";
    assert_eq!(verdict, Verdict::Invalid(cause.into()));
}

#[test]
fn what_does_not_fit_the_hypergraph_is_an_error() {
    let hypergraph = triangle();
    let short = Recount::new(&hypergraph, &[0]).unwrap_err();
    assert_eq!(short, Error::ColoringLength { given: 1, nodes: 3 });
    let refusal = |scale, shares| Split::from_units(&hypergraph, scale, shares).unwrap_err();
    assert_eq!(refusal(1, &[1]), Error::ShareCount { given: 1, pins: 6 });
    assert_eq!(refusal(0, &[1; 6]), Error::ZeroScale);

    let mut split = Split::new(&hypergraph, 10u8.into()).unwrap();
    let node = hypergraph.nodes_of(0)[0];
    assert_eq!(split.give(0, node, 1u8.into()), Ok(()));
    assert_eq!(split.give(0, node, 1u8.into()), Err(Error::SecondShare));
    assert_eq!(split.give(0, 3, 1u8.into()), Err(Error::NoSuchPin));
    assert_eq!(split.give(3, node, 1u8.into()), Err(Error::NoSuchPin));
}
