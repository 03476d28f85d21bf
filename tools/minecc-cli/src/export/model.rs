//! The paper's three linear programs.
//!
//! `z7` is 1 if the input's seventh edge is unsatisfied. `x3_2` is the distance of the input's third
//! node from the second color: 0 if it takes that color. A node has an x only for the colors that
//! it meets, which changes no optimum.

use minecc::{Decimal, EdgeId, Hypergraph, NodeId, bad_partners};
use minecc_formats::push_cell;
use std::io::{self, Write};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Program {
    /// LP_ECC, the canonical LP
    Ecc,
    /// LP_VC, vertex cover of the bad pairs
    Vc,
    /// LP_CP, the color-pair LP, which has the value of LP_VC
    Cp,
}

/// Variables lie between 0 and 1, and are numbered edges first, then slots.
pub struct Model<'a> {
    hypergraph: &'a Hypergraph,
    program: Program,
    pub(super) binary: bool,
    edges: Vec<EdgeId>,
    slots: Vec<(NodeId, u32)>,
}

/// A constraint: the sum of the terms is at least, or equals, `right`.
pub(super) struct Row<'a> {
    /// Each variable, and whether it is subtracted.
    pub(super) terms: &'a [(usize, bool)],
    pub(super) is_equation: bool,
    pub(super) right: usize,
}

impl<'a> Model<'a> {
    pub fn new(hypergraph: &'a Hypergraph, program: Program, binary: bool) -> Self {
        let nodes =
            hypergraph.nodes_in_input_order().into_iter().filter(|_| program != Program::Vc);
        let slots = nodes
            .flat_map(|node| hypergraph.slots_of(node).map(move |slot| (node, slot.color)))
            .collect();
        Self { hypergraph, program, binary, edges: hypergraph.edges_in_input_order(), slots }
    }

    pub(super) fn variables(&self) -> std::ops::Range<usize> {
        0..self.edges.len() + self.slots.len()
    }

    pub(super) fn name(&self, variable: usize) -> String {
        match variable.checked_sub(self.edges.len()).map(|slot| self.slots[slot]) {
            Some((node, color)) => {
                format!("x{}_{}", self.hypergraph.node_position(node) + 1, color + 1)
            }
            None => format!("z{}", variable + 1),
        }
    }

    /// A variable's coefficient in the objective, if it has one.
    pub(super) fn cost(&self, variable: usize) -> Option<Decimal> {
        self.edges.get(variable).map(|&edge| self.hypergraph.weight(edge))
    }

    pub(super) fn for_each_row(
        &self,
        mut visit: impl FnMut(Row) -> io::Result<()>,
    ) -> io::Result<()> {
        let hypergraph = self.hypergraph;
        let mut row = |terms: &[_], is_equation, right| visit(Row { terms, is_equation, right });
        for (place, &edge) in self.edges.iter().enumerate().filter(|_| self.program == Program::Vc)
        {
            let others = bad_partners(hypergraph, edge)
                .into_iter()
                .map(|other| hypergraph.edge_position(other));
            others
                .filter(|&other| other > place)
                .try_for_each(|other| row(&[(place, false), (other, false)], false, 1))?;
        }
        let mut first = self.edges.len();
        for slots in self.slots.chunk_by(|a, b| a.0 == b.0) {
            let own: Vec<(usize, bool)> =
                (first..first + slots.len()).map(|x| (x, false)).collect();
            for (i, slot) in hypergraph.slots_of(slots[0].0).enumerate() {
                slot.edges.iter().try_for_each(|&edge| {
                    row(&[(hypergraph.edge_position(edge), false), (first + i, true)], false, 0)
                })?;
                if self.program == Program::Cp {
                    own[..i].iter().try_for_each(|&other| row(&[other, own[i]], false, 1))?;
                }
            }
            if self.program == Program::Ecc {
                row(&own, true, own.len() - 1)?;
            }
            first += slots.len();
        }
        Ok(())
    }
}

pub fn write_legend(model: &Model, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "variable\tnode\tcolor")?;
    model.slots.iter().zip(model.edges.len()..).try_for_each(|(&(node, color), variable)| {
        let mut row = model.name(variable);
        for name in [model.hypergraph.node_name(node), model.hypergraph.color_name(color)] {
            row.push('\t');
            push_cell(&mut row, name, b'\t');
        }
        writeln!(out, "{row}")
    })
}
