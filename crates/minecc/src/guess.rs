//! Colors for the nodes that are in no satisfied edge, by a vote of their neighbors.
//!
//! No satisfied edge holds such a node, so no change of its color can raise the cost.

use crate::colorings::Coloring;
use crate::limits::Seats;
use crate::{Assignment, ColorId, EdgeId, Hypergraph, NodeId, Options};
use minecc_parallel::{GRAIN, Groups, group, map_tasks, tabulate};

/// The nodes of one edge that vote for one color.
#[derive(Clone, Copy, Default)]
struct Block {
    color: ColorId,
    voters: u32,
}

/// As [`by_neighbors`], as far as the colors have room. No color loses more, so other limits hold.
pub(crate) fn within_limit(
    hypergraph: &Hypergraph,
    options: &Options,
    given: Coloring,
) -> Coloring {
    let fixed = options.fixed.as_ref();
    let Some(size) = options.max_size() else {
        return by_neighbors(hypergraph, &given.into_assignment(), fixed);
    };
    let guessed = by_neighbors(hypergraph, &given.clone().into_assignment(), fixed);
    let mut seats = Seats::new(hypergraph, size, fixed);
    seats.seat_by_evidence(&given);
    seats.seat_all(|node| guessed.main_color(node));
    seats.seat_all(|node| given.main_color(node));
    seats.finish()
}

/// The coloring in which each free node with no satisfied edge has the color that wins its vote.
fn by_neighbors(
    hypergraph: &Hypergraph,
    given: &Assignment,
    fixed: Option<&Assignment>,
) -> Coloring {
    let satisfied =
        tabulate(hypergraph.edge_count(), |edge| given.satisfies(hypergraph, edge as EdgeId));
    let has_evidence = tabulate(hypergraph.node_count(), |node| {
        hypergraph.edges_of(node as NodeId).iter().any(|&edge| satisfied[edge as usize])
    });
    let blocks = blocks_by_edge(hypergraph, given, &has_evidence);
    let guess = |node: NodeId| {
        let is_free = !given.is_wildcard(node) && fixed.is_none_or(|fixed| !fixed.is_given(node));
        let own = given.colors_of(node).first().copied();
        (is_free && !has_evidence[node as usize]).then(|| winner(hypergraph, &blocks, node, own))?
    };
    let mut guesses = vec![None; hypergraph.node_count()];
    let pieces = map_tasks(hypergraph.node_ranges(GRAIN), |nodes| {
        (nodes.start as usize, nodes.map(guess).collect::<Vec<_>>())
    });
    for (start, piece) in pieces {
        guesses[start..start + piece.len()].copy_from_slice(&piece);
    }
    let mut guessed = Assignment::default();
    for (guess, node) in guesses.into_iter().zip(0..) {
        match guess {
            Some(color) => guessed.push([color], false),
            None => guessed.push(given.colors_of(node).iter().copied(), given.is_wildcard(node)),
        }
    }
    guessed.other_colors.clone_from(&given.other_colors);
    Coloring::Overlapping(guessed)
}

/// The votes in each edge that has a node with no evidence. They are counted once for all its nodes.
/// A node votes for its main color. A wildcard does not vote, and none does for a color of no edge.
fn blocks_by_edge(
    hypergraph: &Hypergraph,
    given: &Assignment,
    has_evidence: &[bool],
) -> Groups<Block> {
    let vote = |&node: &NodeId| {
        let color = given.colors_of(node).first().copied();
        let may_vote = has_evidence[node as usize] && !given.is_wildcard(node);
        color.filter(|&color| may_vote && (color as usize) < hypergraph.color_count())
    };
    group(hypergraph.edge_count(), hypergraph.edge_count(), |edge, blocks| {
        let nodes = hypergraph.nodes_of(edge as EdgeId);
        if nodes.iter().all(|&node| has_evidence[node as usize]) {
            return;
        }
        let mut votes: Vec<ColorId> = nodes.iter().filter_map(vote).collect();
        votes.sort_unstable();
        for run in votes.chunk_by(ColorId::eq) {
            blocks.push(edge as u32, Block { color: run[0], voters: run.len() as u32 });
        }
    })
}

/// The color with the most votes, if any has some. The node's `own` wins a tie, and then the first.
fn winner(
    hypergraph: &Hypergraph,
    blocks: &Groups<Block>,
    node: NodeId,
    own: Option<ColorId>,
) -> Option<ColorId> {
    /// Sums of fractions that differ by less than this share are a tie.
    const TIE: f64 = 1e-12;
    let mut votes: Vec<(ColorId, f64)> = Vec::new();
    for &edge in hypergraph.edges_of(node) {
        let each = hypergraph.units(edge) as f64 / (hypergraph.nodes_of(edge).len() - 1) as f64;
        let blocks = blocks.get(edge as usize).iter();
        votes.extend(blocks.map(|block| (block.color, each * f64::from(block.voters))));
    }
    votes.sort_by_key(|&(color, _)| color);
    let total = |run: &[(ColorId, f64)]| (run[0].0, run.iter().map(|vote| vote.1).sum::<f64>());
    let totals = || votes.chunk_by(|a, b| a.0 == b.0).map(total);
    let most = totals().map(|(_, total)| total).fold(0.0, f64::max);
    let leaders = totals().filter(|&(_, total)| total > most * (1.0 - TIE));
    leaders.map(|(color, _)| color).min_by_key(|&color| Some(color) != own)
}
