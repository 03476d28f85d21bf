//! What a solve returns.

use crate::colorings::Coloring;
use crate::{
    Algorithm, Assignment, Certificate, ColorId, Decimal, Hypergraph, Limit, Model, Progress, Proof,
};
use std::time::Duration;

/// Why a solve ended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// An algorithm other than `auto` ran to its end.
    #[default]
    Finished,
    /// `auto` proved the optimum.
    Optimal,
    /// `auto` came within the gap that was asked for.
    Gap,
    /// `auto` found that no more work would pay.
    Stalled,
    /// The time limit passed.
    TimeLimit,
    /// The caller cancelled.
    Cancelled,
    /// `auto` proved the optimum of the rounded weights. The gap that is left is from rounding them.
    Rounding,
}

impl Stop {
    /// The name in JSON output.
    pub fn name(self) -> &'static str {
        match self {
            Self::Finished => "finished",
            Self::Optimal => "optimal",
            Self::Gap => "gap",
            Self::Stalled => "stalled",
            Self::TimeLimit => "time-limit",
            Self::Cancelled => "cancelled",
            Self::Rounding => "rounding",
        }
    }
}

/// A coloring, and how far from the optimum it can be.
///
/// The default colors no node. It is where a solution that was stored is put together again.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Solution {
    /// The algorithm that ran.
    pub algorithm: Algorithm,
    /// The model that was solved.
    pub model: Model,
    /// The limit that the coloring keeps.
    pub limit: Option<Limit>,
    /// Each node's main color, indexed by [`NodeId`](crate::NodeId). All 0 if there are no colors.
    pub coloring: Vec<ColorId>,
    /// All colors of each node, and the wildcards. A node that is not fixed has a second color, or
    /// is a wildcard, only if a satisfied edge needs that, or a start that came back whole had it.
    pub assignment: Assignment,
    /// The most colors at a node, the extra colors or the wildcards, by the model; 0 in the plain one.
    /// Fixed nodes do not count.
    pub budget_used: u64,
    /// The weight of the unsatisfied edges, recounted from the coloring.
    pub cost: Decimal,
    /// No coloring costs less than this.
    pub lower_bound: Decimal,
    /// Under fairness: the largest loss of a color, recounted from the coloring. Then `optimal`,
    /// `certified_bound`, the history, the ratio and the gap speak of this, and not of the cost.
    pub worst_loss: Option<Decimal>,
    /// Under fairness: no coloring has a smaller worst loss.
    pub worst_loss_bound: Option<Decimal>,
    /// From `auto`: the part of the bound that the certificate proves without search.
    pub certified_bound: Option<Decimal>,
    /// From `flow` and `vc-flow`: the weight of the paper's set Y, before edges are put back.
    pub deleted_weight: Option<Decimal>,
    /// From `lp-round`: the LP's value as its solver reports it. Unlike the bound, it is not proved.
    pub lp_value: Option<f64>,
    /// Whether the bound proves that no coloring is cheaper.
    pub optimal: bool,
    /// Why the solve ended.
    pub stop: Stop,
    /// The split that proves the bound, or `certified_bound` of it, if the options asked for it.
    pub certificate: Option<Certificate>,
    /// The proof of the whole bound, if the options asked for it.
    pub proof: Option<Proof>,
    /// The number of threads that the solve could use.
    pub threads: usize,
    /// The time spent in each phase.
    pub phases: Vec<(&'static str, Duration)>,
    /// Each change of cost or bound, ending with the final values.
    pub history: Vec<Progress>,
}

impl Solution {
    /// What was minimized, and its bound: the cost, or under fairness the worst loss.
    pub fn objective(&self) -> (Decimal, Decimal) {
        self.worst_loss.zip(self.worst_loss_bound).unwrap_or((self.cost, self.lower_bound))
    }

    /// Cost over bound: 1 if they are equal, and infinite if only the bound is zero.
    pub fn ratio(&self) -> f64 {
        let (value, bound) = self.objective();
        if self.optimal { 1.0 } else { value.ratio(bound) }
    }

    /// Cost minus bound, as a share of the cost.
    pub fn gap(&self) -> f64 {
        1.0 - 1.0 / self.ratio()
    }
}

/// What an algorithm hands to [`solve`](crate::solve). Amounts are in the hypergraph's units, or
/// under fairness in levels.
#[derive(Debug, Default)]
pub(crate) struct Outcome {
    pub(crate) coloring: Coloring,
    /// Twice the lower bound, since that of the flows is half-integral.
    pub(crate) doubled_bound: u64,
    pub(crate) certified_bound: Option<u64>,
    pub(crate) deleted_weight: Option<Decimal>,
    pub(crate) lp_value: Option<f64>,
    pub(crate) stop: Stop,
    pub(crate) certificate: Option<Certificate>,
    pub(crate) proof: Option<Proof>,
}

impl Outcome {
    /// A coloring, with the bound that `certificate` proves.
    pub(crate) fn proved_by(
        certificate: Certificate,
        hypergraph: &Hypergraph,
        coloring: Vec<ColorId>,
    ) -> Self {
        // Rounded weights are not multiples of the unit, so a checker could not round up to one.
        let bound = if hypergraph.is_rounded() {
            certificate.scaled_bound(hypergraph) / certificate.scale
        } else {
            certificate.bound(hypergraph)
        };
        Self {
            coloring: Coloring::Plain(coloring),
            doubled_bound: 2 * bound,
            certificate: Some(certificate),
            ..Self::default()
        }
    }
}
