//! The rows that a limit on the colors adds to LP_ECC.
//!
//! - `max-size`: the nodes that take a color, `Σ(1 − x)`, fit in the places that fixed nodes leave. A
//!   node may take none of its colors, since [`Model::new`] has seen that all nodes find a place.
//! - `protect`: `Σ weight × z ≤ L` over the edges of that color.
//! - `fair`: `Σ weight × z ≤ divisor × t` for each color, and t is the objective.

use crate::model::Model;
use crate::places::fixed_sizes;
use crate::row::{Row, Sense, Term, Visit, at_least, minus, plus};
use minecc::{ColorId, Decimal, Fairness, Limit, LimitKind};
use std::io;

impl Model<'_> {
    pub(crate) fn limit_rows(&self, visit: &mut Visit) -> io::Result<()> {
        match self.options.limit.map(Limit::kind) {
            None => Ok(()),
            Some(LimitKind::MaxSize(max_size)) => self.size_rows(max_size, visit),
            Some(LimitKind::Protect { color, max_loss }) => visit(Row {
                terms: &self.lost_weight(color),
                sense: Sense::AtMost,
                right: max_loss,
            }),
            Some(LimitKind::Fair(fairness)) => self.fair_rows(fairness, visit),
        }
    }

    /// A color that too few nodes meet to fill it has no row.
    fn size_rows(&self, max_size: u64, visit: &mut Visit) -> io::Result<()> {
        let mut by_color = vec![Vec::new(); self.hypergraph.color_count()];
        for (choice, x) in self.choices.iter().zip(self.edges.len()..) {
            choice.color.into_iter().for_each(|color| by_color[color as usize].push(plus(x)));
        }
        let taken = fixed_sizes(self.hypergraph, self.options.fixed.as_ref());
        for (terms, color) in by_color.iter().zip(0..) {
            let wanted = terms.len() as u64 + taken.get(&color).unwrap_or(&0);
            if wanted > max_size {
                visit(at_least(terms, (wanted - max_size) as usize))?;
            }
        }
        Ok(())
    }

    fn fair_rows(&self, fairness: Fairness, visit: &mut Visit) -> io::Result<()> {
        let Some(t) = self.worst_loss() else { return Ok(()) };
        for color in 0..self.hypergraph.color_count() as ColorId {
            let mut terms = self.lost_weight(color);
            terms.push(Term { factor: fairness.divisor(self.hypergraph, color), ..minus(t) });
            visit(Row { terms: &terms, sense: Sense::AtMost, right: Decimal::ZERO })?;
        }
        Ok(())
    }

    fn lost_weight(&self, color: ColorId) -> Vec<Term> {
        let hypergraph = self.hypergraph;
        let term =
            |edge| Term { factor: hypergraph.weight(edge), ..plus(hypergraph.edge_position(edge)) };
        hypergraph.edges_with_color(color).map(term).collect()
    }
}
