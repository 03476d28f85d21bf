//! The constraints of the three linear programs.
//!
//! - LP_ECC: `z[e] ≥ x[v, color of e]` for each pin, and a node's x sum to their number less 1.
//! - LP_VC: `z[e] + z[f] ≥ 1` for each bad pair.
//! - LP_CP: the rows for the pins, and `x[v, i] + x[v, j] ≥ 1` for each two colors at a node.
//!
//! The other models change LP_ECC. Below, a node that meets n colors takes `n − Σx` of them.
//!
//! - `max-colors`: each node takes at most B.
//! - `extra-colors`: each node takes at least 1, and all together at most B more.
//! - `wildcards`: `z[e] ≥ x[v, color of e] − w[v]`, a node takes `1 − w[v]` colors, and `Σw ≤ B`.
//! - An edge that a fixed node fails has `z[e] ≥ 1`.

use crate::model::{Model, Program};
use crate::row::{Row, Sense, Term, Variable, Visit, at_least, minus, plus};
use minecc::Allowance::{ColorsEach, SharedColors, SharedWildcards};
use minecc::{NodeId, bad_partners};
use std::io;

impl Model<'_> {
    pub(crate) fn for_each_row(&self, visit: &mut Visit) -> io::Result<()> {
        if self.options.program == Program::Vc {
            return self.bad_pair_rows(visit);
        }
        let mut first = self.edges.len();
        for choices in self.choices.chunk_by(|a, b| a.node == b.node) {
            let slots = choices.iter().filter(|choice| choice.color.is_some()).count();
            let own: Vec<Term> = (first..first + slots).map(plus).collect();
            let wildcard = (slots < choices.len()).then_some(first + slots);
            self.slot_rows(choices[0].node, &own, wildcard, visit)?;
            if self.options.program == Program::Ecc {
                self.node_row(own, wildcard, visit)?;
            }
            first += choices.len();
        }
        self.budget_row(visit)?;
        self.limit_rows(visit)?;
        self.fixed_rows(visit)
    }

    fn bad_pair_rows(&self, visit: &mut Visit) -> io::Result<()> {
        for (variable, &edge) in self.edges.iter().enumerate() {
            for partner in bad_partners(self.hypergraph, edge) {
                let other = self.hypergraph.edge_position(partner);
                if other > variable {
                    visit(at_least(&[plus(variable), plus(other)], 1))?;
                }
            }
        }
        Ok(())
    }

    /// `own` has the node's x for each of its slots.
    fn slot_rows(
        &self,
        node: NodeId,
        own: &[Term],
        wildcard: Option<Variable>,
        visit: &mut Visit,
    ) -> io::Result<()> {
        for (place, slot) in self.hypergraph.slots_of(node).enumerate() {
            let x = own[place];
            for &edge in slot.edges {
                let z = plus(self.hypergraph.edge_position(edge));
                match wildcard {
                    Some(w) => visit(at_least(&[z, minus(x.variable), plus(w)], 0))?,
                    None => visit(at_least(&[z, minus(x.variable)], 0))?,
                }
            }
            if self.options.program == Program::Cp {
                own[..place].iter().try_for_each(|&other| visit(at_least(&[other, x], 1)))?;
            }
        }
        Ok(())
    }

    /// How many colors a node takes. `terms` are its x.
    fn node_row(
        &self,
        mut terms: Vec<Term>,
        wildcard: Option<Variable>,
        visit: &mut Visit,
    ) -> io::Result<()> {
        let slots = terms.len();
        terms.extend(wildcard.map(minus));
        let model = self.options.model;
        let (sense, taken) = match model.allowance() {
            ColorsEach(_) if self.options.max_size().is_some() => (Sense::AtLeast, 1),
            ColorsEach(_) if model == minecc::Model::Plain => (Sense::Equal, 1),
            ColorsEach(colors) => (Sense::AtLeast, slots.min(colors as usize)),
            SharedColors(_) => (Sense::AtMost, 1),
            SharedWildcards(_) => (Sense::Equal, 1),
        };
        visit(Row { terms: &terms, sense, right: ((slots - taken) as u64).into() })
    }

    /// The budget that all nodes share, unless it is too large to bind.
    fn budget_row(&self, visit: &mut Visit) -> io::Result<()> {
        let variables = self.choices.iter().zip(self.edges.len()..);
        match self.options.model.allowance() {
            ColorsEach(_) => {}
            SharedColors(budget) => {
                let terms: Vec<Term> = variables.map(|(_, x)| plus(x)).collect();
                let nodes = self.choices.chunk_by(|a, b| a.node == b.node).count();
                let refused = (terms.len() - nodes).saturating_sub(budget as usize);
                if refused > 0 {
                    visit(at_least(&terms, refused))?;
                }
            }
            SharedWildcards(budget) => {
                let wildcards = variables.filter(|(choice, _)| choice.color.is_none());
                let terms: Vec<Term> = wildcards.map(|(_, w)| plus(w)).collect();
                if terms.len() > budget as usize {
                    visit(Row { terms: &terms, sense: Sense::AtMost, right: budget.into() })?;
                }
            }
        }
        Ok(())
    }

    fn fixed_rows(&self, visit: &mut Visit) -> io::Result<()> {
        for (z, &edge) in self.edges.iter().enumerate() {
            let color = self.hypergraph.color(edge);
            let fails = |&node: &NodeId| {
                self.options.fixing(node).is_some_and(|fixed| !fixed.serves(node, color))
            };
            if self.hypergraph.nodes_of(edge).iter().any(fails) {
                visit(at_least(&[plus(z)], 1))?;
            }
        }
        Ok(())
    }
}
