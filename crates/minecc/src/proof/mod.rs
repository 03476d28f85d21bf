//! The proof of everything behind a lower bound, the search included.

pub(crate) mod step;
mod write;

use crate::{Certificate, Decimal, Hypergraph, Limit, Model, NodeId};
use std::io::{self, Write};
use step::Step;

/// The proof of [`Solution::lower_bound`](crate::Solution::lower_bound). The crate `minecc-check`
/// checks what [`Self::write_to`] writes.
#[derive(Clone)]
pub struct Proof {
    model: Model,
    /// The limit on colors, if the argument rests on it.
    limit: Option<Limit>,
    /// Under fairness: the bound on the worst loss, as a numerator and a denominator.
    claim: (Decimal, Decimal),
    /// Their weights add up to no more than the input's, and their bounds to the proof's.
    layers: Vec<Layer>,
}

#[derive(Clone)]
struct Layer {
    hypergraph: Hypergraph,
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
        let hypergraph = hypergraph.clone();
        let layer =
            Layer { hypergraph, scale: scale as u64, first_shares: Vec::new(), majorities, steps };
        Self::of_layer(model, layer)
    }

    fn of_layer(model: Model, layer: Layer) -> Self {
        Self { model, limit: None, claim: (Decimal::ZERO, Decimal::ONE), layers: vec![layer] }
    }

    /// The proof for this limit, with the `claim` that fairness needs. One that sets no price holds
    /// whatever the limit, and names none.
    pub(crate) fn under(self, limit: Option<Limit>, claim: Option<(Decimal, Decimal)>) -> Self {
        let sets_price =
            |step: &Step| matches!(step, Step::Prices(prices) if !prices.of_colors.is_empty());
        let is_needed = claim.is_some() || self.layers[0].steps.iter().any(sets_price);
        Self { limit: limit.filter(|_| is_needed), claim: claim.unwrap_or(self.claim), ..self }
    }

    /// The proof that one split is.
    pub(crate) fn of_certificate(
        hypergraph: &Hypergraph,
        model: Model,
        certificate: &Certificate,
    ) -> Self {
        let Certificate { scale, shares, .. } = certificate.clone();
        let layer = Layer {
            hypergraph: hypergraph.clone(),
            scale,
            first_shares: shares,
            majorities: Vec::new(),
            steps: vec![Step::Leaf],
        };
        Self::of_layer(model, layer)
    }

    /// The proof for the weights that `factor` multiplies by one positive number.
    pub(crate) fn times(mut self, factor: impl Fn(Decimal) -> Decimal + Sync) -> Self {
        for Layer { hypergraph, .. } in &mut self.layers {
            *hypergraph = hypergraph.with_weights(|edge| factor(hypergraph.weight(edge)));
        }
        self
    }

    /// The proof for the sum of this one's weights and the `other`'s.
    pub(crate) fn plus(mut self, other: Self) -> Self {
        self.layers.extend(other.layers);
        self
    }

    /// Writes the proof as text. The same input and options give the same text at any thread count.
    pub fn write_to(&self, out: &mut dyn Write) -> io::Result<()> {
        write::write(self, out)
    }
}

impl std::fmt::Debug for Proof {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let steps: usize = self.layers.iter().map(|layer| layer.steps.len()).sum();
        f.debug_struct("Proof").field("steps", &steps).finish_non_exhaustive()
    }
}
