//! What a caller can ask of [`solve`](crate::solve).

use crate::{Control, Error};
use std::time::Duration;

/// A way to solve MinECC.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Reductions, ascent on the canonical LP's dual, exchange cuts, and branch and bound.
    #[default]
    Auto,
    /// ColorPair-Flow: a (2 - 2/k)-approximation from one minimum cut.
    Flow,
    /// LocalRatioECC: a 2-approximation in linear time.
    LocalRatio,
    /// The answer of [`Self::Flow`], from the explicit network over all bad pairs.
    VcFlow,
    /// The canonical LP, rounded. Needs the cargo feature `highs`.
    LpRound,
    /// A randomized linear-time 2-approximation, in expectation.
    Pitt,
    /// A deterministic linear-time 2-approximation for edges of equal weight.
    Matching,
    /// Each node takes its heaviest color.
    Majority,
}

impl Algorithm {
    /// Every algorithm.
    pub const ALL: &'static [Self] = &[
        Self::Auto,
        Self::Flow,
        Self::LocalRatio,
        Self::VcFlow,
        Self::LpRound,
        Self::Pitt,
        Self::Matching,
        Self::Majority,
    ];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Flow => "flow",
            Self::LocalRatio => "local-ratio",
            Self::VcFlow => "vc-flow",
            Self::LpRound => "lp-round",
            Self::Pitt => "pitt",
            Self::Matching => "matching",
            Self::Majority => "majority",
        }
    }
}

impl std::fmt::Display for Algorithm {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(self.name())
    }
}

impl std::str::FromStr for Algorithm {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let known = Self::ALL.iter().find(|algorithm| algorithm.name() == name);
        known
            .copied()
            .ok_or_else(|| Error::InvalidOption(format!("no algorithm is named `{name}`")))
    }
}

/// Settings for one solve. Start from [`Options::default`] and assign fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The algorithm to run.
    pub algorithm: Algorithm,
    /// The number of threads. `None` runs on the current rayon pool.
    pub threads: Option<usize>,
    /// The seed of every random choice.
    pub seed: u64,
    /// `auto` stops once cost minus bound is at most this share of the cost.
    pub gap: f64,
    /// `auto` goes on until the optimum is proved, whatever `gap` is.
    pub exact: bool,
    /// The solve stops after this time, as if it were cancelled.
    pub time_limit: Option<Duration>,
    /// Whether to return a certificate, which takes 8 bytes a pin.
    pub certificate: bool,
    /// The handle for progress and cancellation.
    pub control: Control,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::Auto,
            threads: None,
            seed: 0,
            gap: 1e-4,
            exact: false,
            time_limit: None,
            certificate: true,
            control: Control::default(),
        }
    }
}
