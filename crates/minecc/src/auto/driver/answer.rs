//! The best coloring and the best bound of the methods that `auto` has run.

use crate::colorings::{self, Coloring};
use crate::run::Run;
use crate::solution::Outcome;
use crate::{Certificate, Hypergraph, Proof, Stop};

/// A coloring and its bounds, in units.
pub struct Answer {
    pub coloring: Coloring,
    pub cost: u64,
    pub bound: u64,
    /// What the certificate proves.
    pub certified: u64,
    pub certificate: Option<Certificate>,
    /// The proof of `bound`.
    pub proof: Option<Proof>,
    pub stop: Stop,
}

/// The whole units that a certificate of this sum proves.
pub fn certified(run: &Run, sum: u64, scale: u64) -> u64 {
    if run.is_rounded { sum / scale } else { sum.div_ceil(scale) }
}

impl Answer {
    /// The outcome of an algorithm for the plain problem, whose certificate proves its bound. Under
    /// another model, only its coloring is of use.
    pub fn of(hypergraph: &Hypergraph, run: &Run, outcome: Outcome) -> Self {
        let options = run.options;
        let (coloring, doubled_bound) = match outcome.coloring {
            Coloring::Plain(colors) if !options.is_plain() => (
                colorings::with_what_is_needed(hypergraph, options, |node| {
                    colors.get(node).copied().into_iter()
                }),
                0,
            ),
            coloring => (coloring, outcome.doubled_bound),
        };
        let proof = outcome.certificate.as_ref().filter(|_| options.proof);
        Self {
            cost: coloring.lost_units(hypergraph),
            bound: doubled_bound.div_ceil(2),
            certified: certified(run, doubled_bound, 2),
            coloring,
            proof: proof
                .map(|certificate| Proof::of_certificate(hypergraph, options.model, certificate)),
            certificate: outcome.certificate,
            stop: outcome.stop,
        }
    }

    /// Whether the bound shows that the cost is within the gap that was asked for.
    pub fn is_within_gap(&self, run: &Run) -> bool {
        (self.cost - self.bound) as f64 <= run.options.gap * self.bound as f64
    }

    pub fn is_optimal(&self) -> bool {
        self.cost == self.bound
    }

    /// The `main` answer, with whatever is better in this one.
    pub fn merged_into(self, main: Option<Self>) -> Self {
        let Some(mut main) = main else { return self };
        if self.cost < main.cost {
            main.cost = self.cost;
            main.coloring = self.coloring;
        }
        if self.certified > main.certified {
            main.certified = self.certified;
            main.certificate = self.certificate;
        }
        if self.bound > main.bound {
            main.bound = self.bound;
            main.proof = self.proof;
        }
        main
    }

    pub fn finish(self, run: &Run) -> Outcome {
        let stop = match self.stop {
            _ if self.is_optimal() => Stop::Optimal,
            _ if self.is_within_gap(run) && !run.options.exact => Stop::Gap,
            stop => run.interruption().unwrap_or(stop),
        };
        Outcome {
            coloring: self.coloring,
            doubled_bound: 2 * self.bound,
            certified_bound: Some(self.certified),
            stop,
            certificate: self.certificate,
            proof: self.proof,
            ..Outcome::default()
        }
    }
}
