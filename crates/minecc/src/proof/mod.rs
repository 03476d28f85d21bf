//! The proof of everything behind a lower bound, the search included.

pub(crate) mod step;
mod write;

use crate::{Certificate, Hypergraph, Model, NodeId};
use std::io::{self, Write};
use step::Step;

/// The proof of [`Solution::lower_bound`](crate::Solution::lower_bound). The crate `minecc-check`
/// checks what [`Self::write_to`] writes.
#[derive(Clone)]
pub struct Proof {
    hypergraph: Hypergraph,
    model: Model,
    /// A share of `scale` is one unit of the hypergraph.
    scale: u64,
    /// A share for each pin to begin with, or none.
    first_shares: Vec<u64>,
    /// The triples of nodes whose majorities are nodes too.
    majorities: Vec<[NodeId; 3]>,
    steps: Vec<Step>,
}

impl Proof {
    pub(crate) fn new(
        hypergraph: &Hypergraph,
        model: Model,
        scale: i64,
        majorities: Vec<[NodeId; 3]>,
        steps: Vec<Step>,
    ) -> Self {
        Self {
            hypergraph: hypergraph.clone(),
            model,
            scale: scale as u64,
            first_shares: Vec::new(),
            majorities,
            steps,
        }
    }

    /// The proof that one split is.
    pub(crate) fn of_certificate(
        hypergraph: &Hypergraph,
        model: Model,
        certificate: &Certificate,
    ) -> Self {
        let Certificate { scale, shares } = certificate.clone();
        Self {
            hypergraph: hypergraph.clone(),
            model,
            scale,
            first_shares: shares,
            majorities: Vec::new(),
            steps: vec![Step::Leaf],
        }
    }

    /// Writes the proof as text. The same input and options give the same text at any thread count.
    pub fn write_to(&self, out: &mut dyn Write) -> io::Result<()> {
        write::write(self, out)
    }
}

impl std::fmt::Debug for Proof {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Proof").field("steps", &self.steps.len()).finish_non_exhaustive()
    }
}
