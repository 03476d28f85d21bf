//! `minecc`

use crate::{Plain, triangle};
use minecc::{
    Algorithm, Certificate, Control, Error, LpSizes, Options, Progress, Proof, Solution, Stop,
    VertexCover,
};
use minecc_hypergraph::{Assignment, Budget, Builder, Decimal, Hypergraph, Model};
use std::fmt::Display;
use std::hash::Hash;
use std::io::{self, Write};
use std::str::FromStr;
use std::time::Duration;

#[test]
fn reexports() {
    let _: fn(minecc::Builder, minecc::Decimal, minecc::Hypergraph) =
        |_: Builder, _: Decimal, _: Hypergraph| ();
    let _: fn(minecc::NodeId, minecc::EdgeId, minecc::ColorId) = |_: u32, _: u32, _: u32| ();
}

#[test]
fn algorithms() {
    use Algorithm::{Auto, Flow, LocalRatio, LpRound, Majority, Matching, Pitt, VcFlow};
    implements!(Algorithm: Plain + Copy + Default + Eq + Hash + Display + FromStr<Err = Error>);
    let all: &'static [Algorithm] = Algorithm::ALL;
    let name: fn(Algorithm) -> &'static str = Algorithm::name;
    let released = [Auto, Flow, LocalRatio, VcFlow, LpRound, Pitt, Matching, Majority];
    assert!(released.iter().all(|algorithm| all.contains(algorithm)));
    let names = "auto flow local-ratio vc-flow lp-round pitt matching majority";
    assert_eq!(released.map(name).join(" "), names);
}

#[test]
fn options_and_control() {
    implements!(Options: Plain + Clone + Default);
    has_fields!(Options { algorithm: Algorithm, threads: Option<usize>, seed: u64, gap: f64 });
    has_fields!(Options { exact: bool, time_limit: Option<Duration>, certificate: bool });
    has_fields!(Options { control: Control });

    implements!(Control: Plain + Clone + Default);
    let _: fn(Box<dyn Fn(&Progress) + Send + Sync>) -> Control = Control::with_observer;
    let _: fn(&Control) = Control::cancel;
    let _: fn(&Control) -> bool = Control::is_cancelled;

    implements!(Progress: Plain + Copy);
    implements!(Progress: Default);
    has_fields!(Progress { phase: &'static str, elapsed: Duration });
    has_fields!(Progress { cost: Option<Decimal>, lower_bound: Option<Decimal> });
}

#[test]
fn solutions() {
    implements!(Solution: Plain + Clone);
    implements!(Solution: Default);
    has_fields!(Solution {
        algorithm: Algorithm,
        coloring: Vec<u32>,
        cost: Decimal,
        lower_bound: Decimal,
        certified_bound: Option<Decimal>,
        deleted_weight: Option<Decimal>,
        lp_value: Option<f64>,
        optimal: bool,
        stop: Stop,
        certificate: Option<Certificate>,
        threads: usize,
        phases: Vec<(&'static str, Duration)>,
        history: Vec<Progress>,
    });
    let _: [fn(&Solution) -> f64; 2] = [Solution::ratio, Solution::gap];
    implements!(Certificate: Plain + Clone + Eq);
    has_fields!(Certificate { scale: u64, shares: Vec<u64> });

    let solve: fn(&Hypergraph, &Options) -> Result<Solution, Error> = minecc::solve;
    let solution = solve(&triangle(), &Options::default()).unwrap();
    assert_eq!(solution.cost, Decimal::from(2));
    assert!(solution.certificate.is_some());
}

#[test]
fn stops_and_errors() {
    use Stop::{Cancelled, Finished, Gap, Optimal, Stalled, TimeLimit};
    implements!(Stop: Plain + Copy + Default + Eq);
    let name: fn(Stop) -> &'static str = Stop::name;
    let released = [Finished, Optimal, Gap, Stalled, TimeLimit, Cancelled];
    assert_eq!(released.map(name).join(" "), "finished optimal gap stalled time-limit cancelled");
    // A dependent may have cast these to numbers.
    assert_eq!(released.map(|stop| stop as u8), [0, 1, 2, 3, 4, 5]);
    assert_eq!((name(Stop::Rounding), Stop::Rounding as u8), ("rounding", 6));

    implements!(Error: Plain + std::error::Error);
    let _: [fn(String) -> Error; 4] =
        [Error::InvalidOption, Error::TooLarge, Error::Unsupported, Error::Failed];
}

#[test]
fn the_papers_functions() {
    let _: fn(&Hypergraph) -> u64 = minecc::count_bad_pairs;
    let _: fn(&Hypergraph, u32) -> Vec<u32> = minecc::bad_partners;
    let _: fn(&Hypergraph) -> LpSizes = minecc::lp_sizes;
    let _: fn(&[u64], Vec<(usize, usize)>) -> VertexCover = minecc::local_ratio_vc;
    implements!(LpSizes: Plain + Copy + Eq);
    has_fields!(LpSizes { ecc: u64, vc: u64, cp: u64 });
    implements!(VertexCover: Plain + Clone + Eq);
    has_fields!(VertexCover { vertices: Vec<usize>, lower_bound: u128 });
}

#[test]
fn models_and_sweeps() {
    let _: fn(minecc::Assignment, minecc::Budget, minecc::Model) =
        |_: Assignment, _: Budget, _: Model| ();
    has_fields!(Options { model: Model, fixed: Option<Assignment>, start: Option<Assignment> });
    let _: fn(&Options) -> Result<(), Error> = Options::check;
    has_fields!(Solution { model: Model, assignment: Assignment, budget_used: u64 });
    let _: fn(&Hypergraph, &[Model], &Options) -> Result<Vec<Solution>, Error> = minecc::sweep;
}

#[test]
fn proofs() {
    has_fields!(Options { proof: bool });
    has_fields!(Solution { proof: Option<Proof> });
    implements!(Proof: Plain + Clone);
    let _: fn(&Proof, &mut dyn Write) -> io::Result<()> = Proof::write_to;
}
