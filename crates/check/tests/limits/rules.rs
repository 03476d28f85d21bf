//! Which colorings keep a limit.

use crate::problem::{Problem, hypergraph, number};
use minecc_check::{Recount, Rules};
use minecc_hypergraph::{Assignment, Limit, Model};

#[test]
fn a_coloring_breaks_its_limit_if_some_color_is_past_it() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..60 {
        let problem = Problem::draw(&mut rng);
        for coloring in problem.colorings() {
            let recount = Recount::of(&problem.hypergraph, &coloring).unwrap();
            let used = problem.rules().limit_used(&recount).unwrap();
            assert_eq!(used.amount, problem.largest_amount(&coloring));
            assert_eq!(used.amount, problem.amount(&coloring, used.color.unwrap()));
            let is_past = problem.limit.amount().is_some_and(|allowed| used.amount > allowed);
            let named = problem.rules().check(&recount).err().map(|breach| breach.color);
            assert_eq!(named, is_past.then_some(used.color));
        }
    }
}

#[test]
fn a_breach_names_the_color_and_both_amounts() {
    let hypergraph = hypergraph("a,b red 1.5; b,c blue 1");
    let red = hypergraph.color_named("red").unwrap();
    let mut coloring = Assignment::from_coloring(&[2; 3]);
    coloring.other_colors.push("gray".into());
    let recount = Recount::of(&hypergraph, &coloring).unwrap();
    let breach = |limit| {
        let breach = Rules::default().with_limit(Some(limit)).check(&recount).err()?;
        Some(format!("{}: {breach}", hypergraph.node_name(breach.node)))
    };
    assert_eq!(
        breach(Limit::max_size(1)).unwrap(),
        "b: color `gray` has 3 nodes, and the limit allows 1"
    );
    assert_eq!(
        breach(Limit::protect(red, number("1.49"))).unwrap(),
        "a: color `red` loses the weight 1.5, and the limit allows 1.49"
    );
    assert_eq!(breach(Limit::protect(7, number("0"))), None);
}

#[test]
fn a_fixed_wildcard_cannot_give_up_its_place() {
    let hypergraph = hypergraph("a red 1; a blue 1");
    let [fixed, moved] = [0, 1].map(|color| {
        let mut assignment = Assignment::default();
        assignment.push([color], true);
        assignment
    });
    let rules = Rules::new(&hypergraph, Model::Plain, Some(&fixed)).unwrap();
    let recount = Recount::of(&hypergraph, &moved).unwrap();
    assert!(rules.check(&recount).is_ok());
    assert!(rules.with_limit(Some(Limit::max_size(1))).check(&recount).is_err());
}
