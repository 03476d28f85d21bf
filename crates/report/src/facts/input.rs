//! Facts about a hypergraph alone.

use super::{Facts, Value};
use crate::short;
use minecc::{Hypergraph, LpSizes};

impl Facts {
    /// Starts with the hypergraph's counts, as keys only.
    pub fn about(hypergraph: &Hypergraph) -> Self {
        let mut facts = Self::default();
        facts.key("nodes", hypergraph.node_count());
        facts.key("edges", hypergraph.edge_count());
        facts.key("colors", hypergraph.color_count());
        facts.key("pins", hypergraph.pin_count());
        facts.key("total_weight", hypergraph.total_weight());
        facts
    }

    /// As [`Self::about`], with a line for each count, and the size of the largest edge.
    pub fn stats(hypergraph: &Hypergraph) -> Self {
        let mut facts = Self::about(hypergraph);
        let largest = hypergraph.max_edge_size();
        facts.line("nodes", hypergraph.node_count());
        facts.line("edges", hypergraph.edge_count());
        facts.line("colors", hypergraph.color_count());
        facts.line("pins", hypergraph.pin_count());
        facts.line("max edge size", largest);
        facts.line("total weight", short(hypergraph.total_weight()));
        facts.key("max_edge_size", largest);
        facts
    }

    /// Adds the bad pairs, and the constraints of the paper's three LPs.
    pub fn add_lp_sizes(&mut self, sizes: LpSizes) {
        let LpSizes { ecc, vc, cp, .. } = sizes;
        self.line("bad pairs", vc);
        self.line("constraints", format!("LP_ECC {ecc}, LP_VC {vc}, LP_CP {cp}"));
        self.key("bad_pairs", vc);
        let constraints = vec![("lp_ecc", ecc.into()), ("lp_vc", vc.into()), ("lp_cp", cp.into())];
        self.key("constraints", Value::Object(constraints));
    }
}
