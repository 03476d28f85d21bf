//! The protected color: what it loses, and how that is brought within its limit.

use super::quoted;
use crate::colorings::{Coloring, with_fixed};
use crate::{Assignment, ColorId, Decimal, EdgeId, Error, Hypergraph, NodeId};
use minecc_hypergraph::flag::MAX_LOSS;
use minecc_parallel::tabulate;
use std::cmp::Reverse;

pub(super) fn loss(hypergraph: &Hypergraph, color: ColorId, coloring: &Coloring) -> Decimal {
    hypergraph.weight_of_color(color, |edge| !coloring.satisfies(hypergraph, edge))
}

/// The most whole units that weigh no more than `max_loss`.
pub(crate) fn lost_units_allowed(hypergraph: &Hypergraph, max_loss: Decimal) -> u64 {
    let most = max_loss.min(hypergraph.amount(hypergraph.total_units()));
    let units = most.quotient(hypergraph.unit()).unwrap_or_default();
    let power = |exponent: i32| 10u128.checked_pow(exponent.max(0) as u32).unwrap_or(u128::MAX);
    (units.digits() * power(units.exponent()) / power(-units.exponent())) as u64
}

/// Whether a fixed node fails an edge, whatever the others do.
fn is_barred(hypergraph: &Hypergraph, edge: EdgeId, fixed: Option<&Assignment>) -> bool {
    let color = hypergraph.color(edge);
    let fails = |fixed: &Assignment| {
        let mut nodes = hypergraph.nodes_of(edge).iter();
        nodes.any(|&node| fixed.is_given(node) && !fixed.serves(node, color))
    };
    fixed.is_some_and(fails)
}

/// Refuses a color that is not there, or that the fixed nodes alone make lose too much.
pub(super) fn check(
    hypergraph: &Hypergraph,
    color: ColorId,
    max_loss: Decimal,
    fixed: Option<&Assignment>,
) -> Result<(), Error> {
    let colors = hypergraph.color_count();
    if color as usize >= colors {
        let cause = format!("the protected color is number {color}, and there are {colors}");
        return Err(Error::InvalidOption(cause));
    }
    let least = hypergraph.weight_of_color(color, |edge| is_barred(hypergraph, edge, fixed));
    if least <= max_loss {
        return Ok(());
    }
    Err(Error::Infeasible(format!(
        "no coloring keeps {}: the fixed nodes fail edges of the color {}; the least loss that would \
         do is {least}",
        MAX_LOSS.set_to(&max_loss.to_string()),
        quoted(hypergraph.color_name(color))
    )))
}

/// Satisfies the color's lost edges until it is within its limit. Those come first whose nodes have
/// the fewest edges, and so disturb least.
pub(super) fn enforce(
    hypergraph: &Hypergraph,
    color: ColorId,
    max_loss: Decimal,
    fixed: Option<&Assignment>,
    coloring: Coloring,
) -> Coloring {
    let can_be_won = |&edge: &EdgeId| {
        !coloring.satisfies(hypergraph, edge) && !is_barred(hypergraph, edge, fixed)
    };
    let mut edges: Vec<EdgeId> = hypergraph.edges_with_color(color).filter(can_be_won).collect();
    edges.sort_by_cached_key(|&edge| {
        let others =
            hypergraph.nodes_of(edge).iter().filter(|&&node| !coloring.serves(node, color));
        let degrees: usize = others.map(|&node| hypergraph.edges_of(node).len()).sum();
        Reverse((hypergraph.units(edge) as f64 / degrees as f64).to_bits())
    });
    let given =
        tabulate(hypergraph.node_count(), |node| coloring.main_color(node as NodeId).unwrap_or(0));
    let with_first = |count: usize| {
        let mut colors = given.clone();
        let nodes = edges[..count].iter().flat_map(|&edge| hypergraph.nodes_of(edge));
        nodes.for_each(|&node| colors[node as usize] = color);
        with_fixed(colors, fixed)
    };
    // The loss only falls with the count, so the least count that will do is found by bisection.
    let counts: Vec<usize> = (0..edges.len()).collect();
    with_first(
        counts.partition_point(|&count| loss(hypergraph, color, &with_first(count)) > max_loss),
    )
}
