//! The entry point: checks the options, runs an algorithm, and recounts its answer.

use crate::control::Run;
use crate::solution::Outcome;
use crate::{Algorithm, Decimal, Error, Hypergraph, Options, Solution, Stop};

/// Colors the nodes of `hypergraph`, and bounds the optimum from below.
///
/// The same input, options and seed give the same coloring and bound at any thread count, unless
/// the solve is cancelled or runs out of time. Then it still returns a coloring and a true bound.
pub fn solve(hypergraph: &Hypergraph, options: &Options) -> Result<Solution, Error> {
    if !(0.0..=1.0).contains(&options.gap) {
        return Err(Error::InvalidOption(format!(
            "the gap must be from 0 to 1, not {}",
            options.gap
        )));
    }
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
    let run = Run::new(options);
    let outcome = dispatch(hypergraph, &run)?;
    run.phase("recount");
    let cost = hypergraph.weight_of(|edge| !hypergraph.is_satisfied(edge, &outcome.coloring));
    let unit = hypergraph.unit();
    let lower_bound =
        Decimal::new(unit.digits() * u128::from(outcome.doubled_bound) * 5, unit.exponent() - 1);
    assert!(lower_bound <= cost, "the bound {lower_bound} exceeds the cost {cost}");
    run.report(cost, lower_bound);
    let log = run.finish();
    let optimal = lower_bound == cost;
    Ok(Solution {
        algorithm: options.algorithm,
        coloring: outcome.coloring,
        cost,
        lower_bound,
        certified_bound: outcome.certified_bound.map(|units| hypergraph.amount(units)),
        deleted_weight: outcome.deleted_weight,
        lp_value: outcome.lp_value,
        optimal,
        // The optimum of rounded weights leaves the rounding as a gap on the true ones.
        stop: if outcome.stop == Stop::Optimal && !optimal { Stop::Rounding } else { outcome.stop },
        certificate: outcome.certificate.filter(|_| options.certificate),
        threads: rayon::current_num_threads(),
        phases: log.phases,
        history: log.history,
    })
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
