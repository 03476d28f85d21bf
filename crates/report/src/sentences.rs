//! What every front end says of a solve, in the same words.

use minecc::{Hypergraph, Stop};

/// Continues the word "stopped", unless the solve simply came to its end.
pub fn stop_reason(stop: Stop) -> Option<&'static str> {
    match stop {
        Stop::Gap => Some("within the gap (--exact goes on to the optimum)"),
        Stop::Rounding => Some(
            "at the optimum of the rounded weights; the gap that is left comes from rounding them",
        ),
        Stop::Stalled => Some("no more progress within the budget of work (--exact goes on)"),
        Stop::TimeLimit => Some("at the time limit"),
        Stop::Cancelled => Some("by Ctrl-C or another signal"),
        _ => None,
    }
}

/// A line for standard error, if the solver will have to round this hypergraph's weights.
pub fn rounding_warning(hypergraph: &Hypergraph) -> Option<String> {
    hypergraph.is_rounded().then(|| {
        format!(
            "warning: the weights have too many digits for 60 bits, so the solver rounds them down \
             to multiples of {}; the bound is still true, and the cost is from the given weights",
            hypergraph.unit()
        )
    })
}
