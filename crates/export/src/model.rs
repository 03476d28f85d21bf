//! The variables and the objective of the paper's three linear programs.

use minecc::{ColorId, Decimal, EdgeId, Hypergraph, NodeId};
use std::ops::Range;

/// One of the linear programs of Han and Veldt.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Program {
    /// LP_ECC, the canonical LP.
    #[default]
    Ecc,
    /// LP_VC, vertex cover of the bad pairs.
    Vc,
    /// LP_CP, the color-pair LP, which has the value of LP_VC.
    Cp,
}

/// Which model to write. Start from [`ModelOptions::default`] and assign fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ModelOptions {
    /// The linear program.
    pub program: Program,
    /// Whether the variables are 0 or 1, and nothing between.
    pub binary: bool,
}

/// A variable's number: the edges come first, in the input's order, and then the slots.
pub(crate) type Variable = usize;

/// The node and the color that a variable x stands for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Choice {
    pub(crate) node: NodeId,
    pub(crate) color: ColorId,
}

/// A linear program over a hypergraph, with variables between 0 and 1.
///
/// `z7` is 1 if the input's seventh edge is unsatisfied. `x3_2` is the distance of the input's third
/// node from the second color: 0 if it takes that color. A node has an x only for the colors that
/// it meets, which changes no optimum.
#[derive(Debug)]
pub struct Model<'a> {
    pub(crate) hypergraph: &'a Hypergraph,
    pub(crate) options: ModelOptions,
    /// The edge of each z.
    pub(crate) edges: Vec<EdgeId>,
    /// The meaning of each x, node by node.
    pub(crate) choices: Vec<Choice>,
}

impl<'a> Model<'a> {
    /// Numbers the variables. The rows are made only while they are written.
    pub fn new(hypergraph: &'a Hypergraph, options: &ModelOptions) -> Self {
        let at =
            |node| hypergraph.slots_of(node).map(move |slot| Choice { node, color: slot.color });
        let choices = match options.program {
            Program::Vc => Vec::new(),
            Program::Ecc | Program::Cp => {
                hypergraph.nodes_in_input_order().into_iter().flat_map(at).collect()
            }
        };
        let edges = hypergraph.edges_in_input_order();
        Self { hypergraph, options: options.clone(), edges, choices }
    }

    pub(crate) fn variables(&self) -> Range<Variable> {
        0..self.edges.len() + self.choices.len()
    }

    pub(crate) fn name(&self, variable: Variable) -> String {
        let Some(slot) = variable.checked_sub(self.edges.len()) else {
            return format!("z{}", variable + 1);
        };
        let Choice { node, color } = self.choices[slot];
        format!("x{}_{}", self.hypergraph.node_position(node) + 1, color + 1)
    }

    /// A variable's coefficient in the objective.
    pub(crate) fn cost(&self, variable: Variable) -> Decimal {
        self.edges.get(variable).map_or(Decimal::ZERO, |&edge| self.hypergraph.weight(edge))
    }
}
