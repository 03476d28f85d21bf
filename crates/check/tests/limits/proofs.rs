//! Proofs that are written out, one for each rule of version 3.

use crate::problem::{hypergraph, number};
use minecc_check::{Rules, check_proof};
use minecc_hypergraph::{Fairness, Limit, Model};

/// Both nodes would rather have red. Its optima are 4 with one node a color, 4 if blue may lose 1,
/// and a worst loss of 2, or of half a color's weight.
const EDGES: &str = "a red 3; b red 3; a blue 1; b blue 1";
const SHARES: &str = "unit 1 1; edge 1 1 3; edge 2 2 3; edge 3 1 1; edge 4 2 1";

fn limit(name: &str) -> Option<Limit> {
    let blue = hypergraph(EDGES).color_named("blue").unwrap();
    match name {
        "size" => Some(Limit::max_size(1)),
        "protect" => Some(Limit::protect(blue, number("1"))),
        _ => name.parse::<Fairness>().ok().map(Limit::fair),
    }
}

/// The bound or the refusal, for lines with semicolons between them.
fn outcome(rules: &Rules, lines: &str) -> String {
    let result = check_proof(&hypergraph(EDGES), rules, &lines.replace(';', "\n"));
    result.map_or_else(|error| error.to_string(), |bound| format!("proves {bound}."))
}

fn assert_outcome(name: &str, lines: &str, expected: &str) {
    let outcome = outcome(&Rules::default().with_limit(limit(name)), lines);
    assert!(outcome.contains(expected), "{lines}: {outcome}");
}

fn proof(limit: &str, argument: &str) -> String {
    format!("minecc-proof 3; input 2 4 4; model plain; limit {limit}; {SHARES}; {argument}; end")
}

#[test]
fn each_step_keeps_its_conditions_under_a_size() {
    for (argument, expected) in [
        ("leaf", "proves 2."),
        ("prices 1 1 2; leaf", "proves 4."),
        ("prices 2 1 3; leaf", "proves 4."),
        ("prices 1 1 2; prices 1; leaf", "proves 2."),
        ("prices 1 1 9; leaf", "proves 0."),
        ("prices 1 1 3; ban 1 1; has 1 3; leaf", "proves 3."),
        ("prices 1 1 3; ban 1 3; has 1 1; leaf", "decided already"),
        ("prices 1 1 2; separate 1; group 1; leaf", "proves 4."),
        ("prices 2 1 4; separate 1; group 1; leaf", "line 11: a separation needs the divisor 1"),
        ("separate 1; group 1; prices 1; leaf", "within a group"),
        ("prices 0 1 1; leaf", "only fairness"),
        ("prices 1 1 1 2 1; leaf", "second price"),
        ("prices 1 1; leaf", "no price"),
        ("prices 1 1 4611686018427387905; leaf", "more than 2^62"),
        ("price 1; leaf", "shared budget"),
        ("leaf; layer", "only `end`"),
    ] {
        assert_outcome("size", &proof("max-size 1", argument), expected);
    }
    let majority = proof("max-size 1", "leaf").replace("unit 1 1", "unit 1 1; majority 1 2 1");
    assert_outcome("size", &majority, "no majority");
}

#[test]
fn rounding_in_a_group_needs_whole_prices_of_places() {
    let doubled = "unit 1 2; edge 1 1 6; edge 2 2 6; edge 3 1 2; edge 4 2 2";
    for (name, line, prices, expected) in [
        ("size", "max-size 1", "1 4", "proves 4."),
        ("size", "max-size 1", "1 3", "does not divide the price"),
        ("protect", "protect 3 1", "3 3", "proves 3."),
    ] {
        let argument = format!("prices 1 {prices}; separate 1; group 1; round 2; leaf");
        assert_outcome(name, &proof(line, &argument).replace(SHARES, doubled), expected);
    }
}

#[test]
fn losses_are_priced_by_their_color() {
    for (name, line, argument, expected) in [
        ("protect", "protect 4 1.0", "prices 1 3 2; leaf", "proves 4."),
        ("protect", "protect 4 1", "prices 1 1 2; leaf", "only the protected color"),
        ("weight", "fair weight 2 1", "prices 0 1 1 3 3; leaf", "proves 2."),
        ("weight", "fair weight 2 1", "leaf", "does not rule out a worst loss below 2 / 1"),
        ("weight", "fair weight 2.1 1", "prices 0 1 1 3 3; leaf", "does not rule out"),
        ("weight", "fair weight 0 1", "leaf", "proves 0."),
        ("share", "fair share 1 2", "prices 0 1 1 3 3; leaf", "proves 0.5."),
        ("share", "fair share 1 0", "leaf", "line 4: the denominator is 0"),
    ] {
        assert_outcome(name, &proof(line, argument), expected);
    }
}

#[test]
fn the_largest_numbers_neither_overflow_nor_outweigh_a_contradiction() {
    let [most, eighth] = [1u64 << 62, 1 << 60];
    let red = 3 * eighth;
    let huge = format!(
        "unit 1 {eighth}; edge 1 1 {red}; edge 2 2 {red}; edge 3 1 {eighth}; edge 4 2 {eighth}"
    );
    let argument = format!(
        "prices {most} 1 {most} 3 {most}; branch 1 1; ban 1 3; prices 0 3 1; leaf; prices 0 1 1; leaf"
    );
    assert_outcome(
        "weight",
        &proof("fair weight 1 1", &argument).replace(SHARES, &huge),
        "proves 1.",
    );
}

#[test]
fn a_proof_must_be_for_the_limit_unless_it_needs_none() {
    let plain = format!("minecc-proof 2; input 2 4 4; model plain; {SHARES}; leaf; end");
    assert_outcome("size", &plain, "proves 2.");
    assert_outcome("protect", &plain, "proves 2.");
    assert_outcome("share", &plain, "not the worst loss");
    assert_outcome("size", &plain.replace("leaf", "prices 1; leaf"), "prices need a limit");
    assert_outcome("size", &plain.replace("proof 2", "proof 3"), "line 4: expected `limit");
    for (name, line, expected) in [
        ("none", "max-size 1", "needs --max-size"),
        ("size", "max-size 2", "not `limit max-size 1`"),
        ("protect", "protect 1 1", "not `limit protect 3 1`"),
        ("protect", "protect 3 0", "another limit"),
        ("weight", "fair share 0 1", "another limit"),
    ] {
        assert_outcome(name, &proof(line, "leaf"), expected);
    }
    let rules = Rules::new(&hypergraph(EDGES), Model::Wildcards(1), None).unwrap();
    let loose = proof("max-size 1", "leaf").replace("plain", "wildcards 1");
    assert!(outcome(&rules.with_limit(limit("size")), &loose).contains("needs the model plain"));
}
