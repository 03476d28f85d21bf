//! What a caller can ask of [`solve`](crate::solve).

use crate::{Assignment, Control, Error, Fairness, Hypergraph, Limit, LimitKind, Model};
use minecc_hypergraph::flag::Flag;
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

/// How a node in no satisfied edge is colored. Its color changes nothing that is satisfied.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Guess {
    /// By its own edges, as the algorithm left it.
    #[default]
    Own,
    /// By a vote. In each of its edges, each node that is in a satisfied edge and is no wildcard
    /// votes for its main color, with the edge's weight over its size less one.
    Neighbors,
}

impl std::str::FromStr for Guess {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        match name {
            "own" => Ok(Self::Own),
            "neighbors" | "neighbours" => Ok(Self::Neighbors),
            _ => Err(Error::InvalidOption(format!(
                "no guess is named `{name}`; there are own and neighbors"
            ))),
        }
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
    /// What a node may take. Any model but the plain one needs `auto`.
    pub model: Model,
    /// Nodes that keep exactly what this gives them, and spend no budget. It needs `auto`.
    pub fixed: Option<Assignment>,
    /// A whole or partial coloring for `auto` to begin from. If it is feasible, the answer is no worse.
    /// A node keeps its color wherever a change gains nothing.
    pub start: Option<Assignment>,
    /// Whether `auto` returns the proof of its bound, the search included.
    pub proof: bool,
    /// How a node in no satisfied edge is colored, unless it is fixed.
    pub guess: Guess,
    /// A limit on the colors, which every answer keeps. It needs `auto` and the plain model.
    pub limit: Option<Limit>,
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
            model: Model::Plain,
            fixed: None,
            start: None,
            proof: false,
            guess: Guess::Own,
            limit: None,
        }
    }
}

impl Options {
    /// Whether these options pose the plain problem, by whatever name.
    pub(crate) fn is_plain(&self) -> bool {
        self.model.gives_one_color() && self.fixed.is_none()
    }

    pub(crate) fn fairness(&self) -> Option<Fairness> {
        self.limit.and_then(Limit::fairness)
    }

    /// The most nodes of a color, if that is the limit.
    pub(crate) fn max_size(&self) -> Option<u64> {
        match self.limit?.kind() {
            LimitKind::MaxSize(size) => Some(size),
            LimitKind::Protect { .. } | LimitKind::Fair(_) => None,
        }
    }

    pub(crate) fn needs_certificate(&self) -> bool {
        self.certificate || self.proof
    }

    /// Refuses options that make no sense, alone or for this hypergraph.
    pub(crate) fn validate(&self, hypergraph: &Hypergraph) -> Result<(), Error> {
        self.check()?;
        for (name, coloring) in [("fixed", &self.fixed), ("starting", &self.start)] {
            let nodes = coloring.as_ref().map_or(hypergraph.node_count(), Assignment::node_count);
            if nodes != hypergraph.node_count() {
                return Err(Error::InvalidOption(format!(
                    "the {name} coloring has {nodes} nodes, and the hypergraph {}",
                    hypergraph.node_count()
                )));
            }
        }
        Ok(())
    }

    /// Refuses what [`solve`](crate::solve) would refuse for any hypergraph, so that a caller need
    /// not read one first.
    pub fn check(&self) -> Result<(), Error> {
        let invalid = |cause: String| Err(Error::InvalidOption(cause));
        if !(0.0..=1.0).contains(&self.gap) {
            return invalid(format!("the gap must be from 0 to 1, not {}", self.gap));
        }
        if self.model == Model::MaxColors(0) {
            return invalid("max-colors must be at least 1".into());
        }
        if let Some(limit) = self.limit.filter(|_| self.model != Model::Plain) {
            return Err(Error::Unsupported(format!(
                "{} cannot go with {}: a limit on colors needs one color for each node",
                Flag::named(limit.name()),
                Flag::named(self.model.name())
            )));
        }
        match self.what_needs_auto() {
            Some(why) if self.algorithm != Algorithm::Auto => {
                Err(Error::Unsupported(format!("{} {why}; use the algorithm auto", self.algorithm)))
            }
            _ => Ok(()),
        }
    }

    fn what_needs_auto(&self) -> Option<String> {
        Some(if self.model != Model::Plain {
            let model = self.model.name();
            format!(
                "cannot solve {model}: its method and its guarantee rest on one color for each node"
            )
        } else if let Some(limit) = self.limit {
            format!("cannot keep {}: its method ties no node to another", Flag::named(limit.name()))
        } else if self.fixed.is_some() {
            "cannot fix nodes: its method and its guarantee rest on every node being free".into()
        } else if self.start.is_some() {
            "cannot begin from a coloring: it makes its own in one go".into()
        } else if self.proof {
            "writes no proof: it does not search, so a certificate is all that its bound needs"
                .into()
        } else {
            return None;
        })
    }
}
