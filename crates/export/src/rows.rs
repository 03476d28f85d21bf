//! The constraints of the three linear programs.
//!
//! - LP_ECC: `z[e] ≥ x[v, color of e]` for each pin, and a node's x sum to their number less 1.
//! - LP_VC: `z[e] + z[f] ≥ 1` for each bad pair.
//! - LP_CP: the rows for the pins, and `x[v, i] + x[v, j] ≥ 1` for each two colors at a node.

use crate::model::{Model, Program, Variable};
use minecc::{NodeId, bad_partners};
use std::io;

/// A variable with the coefficient 1 or -1.
#[derive(Clone, Copy)]
pub(crate) struct Term {
    pub(crate) variable: Variable,
    pub(crate) is_subtracted: bool,
}

fn plus(variable: Variable) -> Term {
    Term { variable, is_subtracted: false }
}

fn minus(variable: Variable) -> Term {
    Term { variable, is_subtracted: true }
}

/// How a row's sum compares with its right-hand side.
#[derive(Clone, Copy)]
pub(crate) enum Sense {
    AtLeast,
    Equal,
}

/// One constraint.
pub(crate) struct Row<'a> {
    pub(crate) terms: &'a [Term],
    pub(crate) sense: Sense,
    pub(crate) right: usize,
}

fn at_least(terms: &[Term], right: usize) -> Row<'_> {
    Row { terms, sense: Sense::AtLeast, right }
}

type Visit<'a> = dyn FnMut(Row) -> io::Result<()> + 'a;

impl Model<'_> {
    pub(crate) fn for_each_row(&self, visit: &mut Visit) -> io::Result<()> {
        if self.options.program == Program::Vc {
            return self.bad_pair_rows(visit);
        }
        let mut first = self.edges.len();
        for choices in self.choices.chunk_by(|a, b| a.node == b.node) {
            let own: Vec<Term> = (first..first + choices.len()).map(plus).collect();
            self.node_rows(choices[0].node, &own, visit)?;
            first += choices.len();
        }
        Ok(())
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
    fn node_rows(&self, node: NodeId, own: &[Term], visit: &mut Visit) -> io::Result<()> {
        for (place, slot) in self.hypergraph.slots_of(node).enumerate() {
            let x = own[place];
            for &edge in slot.edges {
                let z = self.hypergraph.edge_position(edge);
                visit(at_least(&[plus(z), minus(x.variable)], 0))?;
            }
            if self.options.program == Program::Cp {
                own[..place].iter().try_for_each(|&other| visit(at_least(&[other, x], 1)))?;
            }
        }
        if self.options.program == Program::Ecc {
            visit(Row { terms: own, sense: Sense::Equal, right: own.len() - 1 })?;
        }
        Ok(())
    }
}
