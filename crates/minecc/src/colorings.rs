//! An algorithm's coloring, in the form that callers get under each model.

use crate::{Allowance, Assignment, ColorId, Decimal, EdgeId, Hypergraph, Model, NodeId, Options};
use minecc_parallel::{GRAIN, map_tasks, sum, tabulate};
use std::cmp::Reverse;

#[derive(Clone, Debug)]
pub(crate) enum Coloring {
    /// One color for each node.
    Plain(Vec<ColorId>),
    Overlapping(Assignment),
}

impl Default for Coloring {
    fn default() -> Self {
        Self::Plain(Vec::new())
    }
}

impl Coloring {
    #[inline]
    pub(crate) fn satisfies(&self, hypergraph: &Hypergraph, edge: EdgeId) -> bool {
        match self {
            Self::Plain(colors) => hypergraph.is_satisfied(edge, colors),
            Self::Overlapping(assignment) => assignment.satisfies(hypergraph, edge),
        }
    }

    #[inline]
    pub(crate) fn serves(&self, node: NodeId, color: ColorId) -> bool {
        match self {
            Self::Plain(colors) => colors[node as usize] == color,
            Self::Overlapping(assignment) => assignment.serves(node, color),
        }
    }

    pub(crate) fn main_color(&self, node: NodeId) -> Option<ColorId> {
        match self {
            Self::Plain(colors) => Some(colors[node as usize]),
            Self::Overlapping(assignment) => assignment.colors_of(node).first().copied(),
        }
    }

    /// The weight of the unsatisfied edges, as given.
    pub(crate) fn cost(&self, hypergraph: &Hypergraph) -> Decimal {
        hypergraph.weight_of(|edge| !self.satisfies(hypergraph, edge))
    }

    pub(crate) fn lost_units(&self, hypergraph: &Hypergraph) -> u64 {
        let lost = |edge| u64::from(!self.satisfies(hypergraph, edge)) * hypergraph.units(edge);
        sum(hypergraph.edge_count(), |edge| lost(edge as EdgeId))
    }

    pub(crate) fn into_assignment(self) -> Assignment {
        match self {
            Self::Plain(colors) => Assignment::from_coloring(&colors),
            Self::Overlapping(assignment) => assignment,
        }
    }
}

/// The coloring in which fixed nodes have what they are given, and the others these `colors`.
pub(crate) fn with_fixed(colors: Vec<ColorId>, fixed: Option<&Assignment>) -> Coloring {
    let Some(fixed) = fixed else { return Coloring::Plain(colors) };
    let mut all = Assignment::default();
    for (color, node) in colors.into_iter().zip(0..) {
        if fixed.is_given(node) {
            all.push(fixed.colors_of(node).iter().copied(), fixed.is_wildcard(node));
        } else {
            all.push([color], false);
        }
    }
    all.other_colors.clone_from(&fixed.other_colors);
    Coloring::Overlapping(all)
}

/// The coloring in which fixed nodes have what they are given, and every other node has those of
/// the colors that it `serves` which a satisfied edge needs, or else one. They must ascend.
pub(crate) fn with_what_is_needed<I: Iterator<Item = ColorId>>(
    hypergraph: &Hypergraph,
    options: &Options,
    serves: impl Fn(usize) -> I + Sync,
) -> Coloring {
    let fixed = |node| options.fixed.as_ref().filter(|fixed| fixed.is_given(node));
    let mut served = Assignment::default();
    for node in 0..hypergraph.node_count() as NodeId {
        match fixed(node) {
            Some(fixed) => {
                served.push(fixed.colors_of(node).iter().copied(), fixed.is_wildcard(node))
            }
            None => served.push(serves(node as usize), false),
        }
    }
    let satisfied =
        tabulate(hypergraph.edge_count(), |edge| served.satisfies(hypergraph, edge as EdgeId));
    let buys_wildcards = options.model.allowance().has_wildcards();
    let colors_at = |node: NodeId| {
        let given = served.colors_of(node);
        let needed = if fixed(node).is_some() {
            given.to_vec()
        } else {
            needed_colors(hypergraph, node, &satisfied)
        };
        let is_wildcard =
            served.is_wildcard(node) || fixed(node).is_none() && needed.len() > 1 && buys_wildcards;
        let colors = match (&needed[..], given) {
            ([], [only]) => vec![*only],
            ([], _) => vec![heaviest_color(hypergraph, node)],
            _ if is_wildcard && fixed(node).is_none() => vec![heaviest_color(hypergraph, node)],
            _ => needed,
        };
        (colors, is_wildcard)
    };
    let pieces = map_tasks(hypergraph.node_ranges(GRAIN), |nodes| {
        let mut piece = Assignment::default();
        nodes.map(colors_at).for_each(|(colors, is_wildcard)| piece.push(colors, is_wildcard));
        piece
    });
    let mut all = Assignment::default();
    for piece in pieces {
        (0..piece.node_count() as NodeId).for_each(|node| {
            all.push(piece.colors_of(node).iter().copied(), piece.is_wildcard(node))
        });
    }
    all.other_colors =
        options.fixed.as_ref().map(|fixed| fixed.other_colors.clone()).unwrap_or_default();
    Coloring::Overlapping(all)
}

/// The colors of a node's satisfied edges, by their weight there, the heaviest first.
fn needed_colors(hypergraph: &Hypergraph, node: NodeId, satisfied: &[bool]) -> Vec<ColorId> {
    let weight = |edges: &[EdgeId]| {
        let kept = edges.iter().filter(|&&edge| satisfied[edge as usize]);
        kept.map(|&edge| hypergraph.units(edge)).reduce(|a, b| a + b)
    };
    let mut needed: Vec<_> = hypergraph
        .slots_of(node)
        .filter_map(|slot| Some((Reverse(weight(slot.edges)?), slot.color)))
        .collect();
    needed.sort_unstable();
    needed.into_iter().map(|(_, color)| color).collect()
}

/// How much of the model's budget the nodes that are not fixed use.
pub(crate) fn budget_used(
    assignment: &Assignment,
    model: Model,
    fixed: Option<&Assignment>,
) -> u64 {
    let nodes = 0..assignment.node_count() as NodeId;
    let nodes = nodes.filter(|&node| fixed.is_none_or(|fixed| !fixed.is_given(node)));
    let colors = |node| assignment.colors_of(node).len() as u64;
    match model.allowance() {
        Allowance::ColorsEach(_) if model == Model::Plain => 0,
        Allowance::ColorsEach(_) => nodes.map(colors).max().unwrap_or(0),
        Allowance::SharedColors(_) => nodes.map(|node| colors(node).saturating_sub(1)).sum(),
        Allowance::SharedWildcards(_) => {
            nodes.filter(|&node| assignment.is_wildcard(node)).count() as u64
        }
    }
}

/// The color with the most weight at `node`, the first of those that tie; 0 if it has no edge.
pub(crate) fn heaviest_color(hypergraph: &Hypergraph, node: NodeId) -> ColorId {
    let weight = |edges: &[EdgeId]| edges.iter().map(|&edge| hypergraph.units(edge)).sum::<u64>();
    let heaviest = hypergraph.slots_of(node).min_by_key(|slot| Reverse(weight(slot.edges)));
    heaviest.map_or(0, |slot| slot.color)
}
