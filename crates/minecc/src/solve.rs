//! The entry point: checks the options, runs an algorithm, and recounts its answer.

use crate::colorings::budget_used;
use crate::limits::{self, Levels};
use crate::run::Run;
use crate::solution::Outcome;
use crate::{
    Algorithm, Decimal, Error, Guess, Hypergraph, Options, Solution, Stop, guess, light_edges,
};

/// Colors the nodes of `hypergraph`, and bounds the optimum from below.
///
/// The same input, options and seed give the same coloring and bound at any thread count, unless
/// the solve is cancelled or runs out of time. Then it still returns a coloring and a true bound.
pub fn solve(hypergraph: &Hypergraph, options: &Options) -> Result<Solution, Error> {
    options.validate(hypergraph)?;
    match options.threads {
        None => solve_here(hypergraph, options),
        Some(0) => Err(Error::InvalidOption("the thread count must be at least 1".into())),
        Some(threads) => rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .map_err(|error| Error::Failed(format!("cannot start {threads} threads: {error}")))?
            .install(|| solve_here(hypergraph, options)),
    }
}

fn solve_here(hypergraph: &Hypergraph, options: &Options) -> Result<Solution, Error> {
    limits::check(hypergraph, options)?;
    let run = Run::new(options, hypergraph.is_rounded());
    let mut outcome = dispatch(hypergraph, &run)?;
    let mut bounds = Bounds::of(hypergraph, options, &outcome);
    run.phase("recount");
    let mut cost = outcome.coloring.cost(hypergraph);
    // Other weights would change what a limit on losses allows.
    let weighs_losses =
        options.limit.is_some_and(|limit| !matches!(limit.kind(), crate::LimitKind::MaxSize(_)));
    if options.algorithm == Algorithm::Auto && !weighs_losses && !run.is_interrupted() {
        solve_light_edges(hypergraph, &run, &mut outcome, &mut bounds, &mut cost)?;
    }
    if options.guess == Guess::Neighbors {
        run.phase("guess");
        outcome.coloring = guess::within_limit(hypergraph, options, outcome.coloring);
        cost = outcome.coloring.cost(hypergraph);
    }
    assert!(limits::is_kept(hypergraph, options, &outcome.coloring), "the limit is broken");
    let fairness = options.fairness();
    let worst_loss =
        fairness.map(|fairness| limits::worst_loss(hypergraph, fairness, &outcome.coloring));
    let value = worst_loss.unwrap_or(cost);
    assert!(bounds.lower <= value, "the bound {} exceeds the value {value}", bounds.lower);
    run.report(value, bounds.lower);
    let log = run.finish();
    let optimal = bounds.lower == value;
    let lower_bound =
        fairness.map_or(bounds.lower, |fairness| fairness.cost_bound(hypergraph, bounds.lower));
    let stop = match outcome.stop {
        Stop::Optimal if !optimal => Stop::Rounding,
        _ if optimal && options.algorithm == Algorithm::Auto => Stop::Optimal,
        stop => stop,
    };
    let assignment = outcome.coloring.into_assignment();
    Ok(Solution {
        algorithm: options.algorithm,
        model: options.model,
        limit: options.limit,
        worst_loss,
        worst_loss_bound: fairness.map(|_| bounds.lower),
        coloring: assignment.main_colors(),
        budget_used: budget_used(&assignment, options.model, options.fixed.as_ref()),
        assignment,
        proof: outcome.proof,
        cost,
        lower_bound,
        certified_bound: bounds.certified,
        deleted_weight: outcome.deleted_weight,
        lp_value: outcome.lp_value,
        optimal,
        stop,
        certificate: outcome.certificate.filter(|_| options.certificate),
        threads: rayon::current_num_threads(),
        phases: log.phases,
        history: log.history,
    })
}

/// An outcome's bounds, as weights or as losses.
struct Bounds {
    lower: Decimal,
    certified: Option<Decimal>,
}

impl Bounds {
    fn of(hypergraph: &Hypergraph, options: &Options, outcome: &Outcome) -> Self {
        if let Some(fairness) = options.fairness() {
            let levels = Levels::new(hypergraph, fairness);
            return Self {
                lower: levels.amount(outcome.doubled_bound / 2),
                certified: outcome.certified_bound.map(|level| levels.amount(level)),
            };
        }
        let unit = hypergraph.unit();
        let tenths = u128::from(outcome.doubled_bound) * 5;
        Self {
            lower: Decimal::new(unit.digits() * tenths, unit.exponent() - 1),
            certified: outcome.certified_bound.map(|units| hypergraph.amount(units)),
        }
    }
}

/// Solves again if rounding hid edges that are lost, and keeps the better of each result.
fn solve_light_edges(
    hypergraph: &Hypergraph,
    run: &Run,
    outcome: &mut Outcome,
    bounds: &mut Bounds,
    cost: &mut Decimal,
) -> Result<(), Error> {
    let is_lost = |edge| !outcome.coloring.satisfies(hypergraph, edge);
    let Some(lowered) = light_edges::lower_heavy_edges(hypergraph, is_lost) else { return Ok(()) };
    let second = dispatch(&lowered, &run.quietly())?;
    let (second_cost, second_bounds) =
        (second.coloring.cost(hypergraph), Bounds::of(&lowered, run.options, &second));
    if second_cost < *cost {
        *cost = second_cost;
        outcome.coloring = second.coloring;
    }
    if second_bounds.lower > bounds.lower {
        bounds.lower = second_bounds.lower;
        outcome.stop = second.stop;
        outcome.proof = second.proof;
    }
    let convert =
        |certificate| light_edges::convert(certificate, lowered.unit(), hypergraph.unit());
    let certificate = second.certificate.and_then(convert);
    if second_bounds.certified > bounds.certified && certificate.is_some() {
        bounds.certified = second_bounds.certified;
        outcome.certificate = certificate;
    }
    Ok(())
}

fn dispatch(hypergraph: &Hypergraph, run: &Run) -> Result<Outcome, Error> {
    match run.options.algorithm {
        Algorithm::Auto => crate::auto::solve(hypergraph, run),
        Algorithm::Flow => crate::paper::flow::solve(hypergraph, run),
        Algorithm::LocalRatio => crate::paper::local_ratio::solve(hypergraph, run),
        Algorithm::VcFlow => crate::paper::vc_flow::solve(hypergraph, run),
        #[cfg(feature = "highs")]
        Algorithm::LpRound => crate::baselines::lp_round::solve(hypergraph, run),
        #[cfg(not(feature = "highs"))]
        Algorithm::LpRound => Err(Error::Unsupported(
            "lp-round needs the cargo feature `highs`, which this build lacks: install cmake, \
             libclang and a C++ compiler, then run \
             `cargo install --locked --path tools/minecc-cli --features highs`"
                .into(),
        )),
        Algorithm::Pitt => crate::baselines::pitt::solve(hypergraph, run),
        Algorithm::Matching => crate::baselines::matching::solve(hypergraph, run),
        Algorithm::Majority => crate::baselines::majority::solve(hypergraph, run),
    }
}
