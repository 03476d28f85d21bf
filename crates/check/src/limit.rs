//! How much of a limit on the colors a coloring uses, and where it breaks one.

use crate::Recount;
use minecc_hypergraph::{ColorId, Decimal, EdgeId, Fairness, Limit, LimitKind, NodeId};
use std::cmp::Reverse;
use std::collections::HashMap;

/// The color that a limit presses hardest, and the amount that the limit measures there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LimitUse {
    /// The largest, the protected or the worst color; of equals, the first. `None` if there is no color.
    pub color: Option<ColorId>,
    /// Its nodes, its lost weight, or its [`Fairness::loss`].
    pub amount: Decimal,
}

impl LimitUse {
    pub(crate) fn of(limit: Limit, recount: &Recount) -> Self {
        match limit.kind() {
            LimitKind::MaxSize(_) => {
                Self::largest(sizes(recount).into_iter().map(|(color, size)| (color, size.into())))
            }
            LimitKind::Protect { color, .. } => {
                Self { color: Some(color), amount: lost_weight(recount, color) }
            }
            LimitKind::Fair(fairness) => Self::worst(fairness, recount),
        }
    }

    fn worst(fairness: Fairness, recount: &Recount) -> Self {
        let hypergraph = recount.hypergraph();
        let loss = |color| fairness.loss(hypergraph, color, |edge| !recount.is_satisfied(edge));
        Self::largest((0..hypergraph.color_count() as ColorId).map(|color| (color, loss(color))))
    }

    fn largest(amounts: impl Iterator<Item = (ColorId, Decimal)>) -> Self {
        match amounts.max_by_key(|&(color, amount)| (amount, Reverse(color))) {
            Some((color, amount)) => Self { color: Some(color), amount },
            None => Self { color: None, amount: Decimal::ZERO },
        }
    }
}

/// A color that is past its limit.
pub(crate) struct Excess {
    pub(crate) color: ColorId,
    /// The first node past the size, or the first that fails the protected color.
    pub(crate) node: NodeId,
    /// Continues the words "color `a`".
    pub(crate) fault: String,
}

impl Excess {
    pub(crate) fn find(limit: Limit, recount: &Recount) -> Option<Self> {
        match limit.kind() {
            LimitKind::MaxSize(max_size) => Self::of_size(max_size, recount),
            LimitKind::Protect { color, max_loss } => Self::of_loss(color, max_loss, recount),
            LimitKind::Fair(_) => None,
        }
    }

    fn of_size(max_size: u64, recount: &Recount) -> Option<Self> {
        let largest = LimitUse::of(Limit::max_size(max_size), recount);
        let color = largest.color.filter(|_| largest.amount > max_size.into())?;
        let nodes = recount.hypergraph().nodes_in_input_order().into_iter();
        let mut members = nodes.filter(|&node| recount.colors_of(node).contains(&color));
        let node = members.nth(max_size as usize)?;
        let noun = if largest.amount == Decimal::ONE { "node" } else { "nodes" };
        let fault = format!("has {} {noun}, and the limit allows {max_size}", largest.amount);
        Some(Self { color, node, fault })
    }

    fn of_loss(color: ColorId, max_loss: Decimal, recount: &Recount) -> Option<Self> {
        let lost = Some(lost_weight(recount, color)).filter(|&lost| lost > max_loss)?;
        let hypergraph = recount.hypergraph();
        let nodes = hypergraph.edges_with_color(color).flat_map(|edge| hypergraph.nodes_of(edge));
        let fails = |&node: &NodeId| {
            !recount.is_wildcard(node) && !recount.colors_of(node).contains(&color)
        };
        let node =
            nodes.copied().filter(fails).min_by_key(|&node| hypergraph.node_position(node))?;
        let fault = format!("loses the weight {lost}, and the limit allows {max_loss}");
        Some(Self { color, node, fault })
    }
}

/// The nodes of each color that has any. A coloring may number its own colors as it likes.
fn sizes(recount: &Recount) -> HashMap<ColorId, u64> {
    let mut sizes = HashMap::new();
    for node in 0..recount.hypergraph().node_count() as NodeId {
        recount.colors_of(node).iter().for_each(|&color| *sizes.entry(color).or_default() += 1);
    }
    sizes
}

/// A color that no edge has loses nothing.
fn lost_weight(recount: &Recount, color: ColorId) -> Decimal {
    let hypergraph = recount.hypergraph();
    if color as usize >= hypergraph.color_count() {
        return Decimal::ZERO;
    }
    hypergraph.weight_of_color(color, |edge: EdgeId| !recount.is_satisfied(edge))
}
