//! How the satisfied weight is spread over the colors, and whether one color has taken it all.

use crate::{Cluster, Recount, shorten};
use minecc::{Budget, Decimal, Model, NodeId, Solution, Stop};
use minecc_hypergraph::flag::{SWEEP, WILDCARDS};
use minecc_parallel::tabulate;
use std::cmp::Reverse;

/// An answer has collapsed if one color has this share of the satisfied weight...
const LEADER_SHARE: f64 = 0.85;
/// ...though the others have this share of all weight...
const OTHERS_SHARE: f64 = 0.25;
/// ...and keep no more than this share of their own.
const OTHERS_KEPT: f64 = 0.1;
/// With fewer unsatisfied edges, a user can see what happened.
const MIN_LOST_EDGES: usize = 100;
const HUBS_NAMED: usize = 3;
/// The share of the nodes that the hint suggests as wildcards.
const SUGGESTED_PERCENT: u128 = 5;

/// The number of colors that have weight, and at least a tenth of it satisfied.
pub fn active_colors(clusters: &[Cluster]) -> usize {
    clusters.iter().filter(|cluster| cluster.is_active()).count()
}

/// A line for standard error, if a plain coloring satisfies little but the edges of one color.
/// `clusters` need only their [edges counted](crate::edges_by_color).
pub fn collapse_hint(recount: &Recount, clusters: &[Cluster]) -> Option<String> {
    let leader = clusters.iter().max_by_key(|cluster| cluster.satisfied_units)?;
    let all = Cluster::total(clusters);
    let others = (all.units - leader.units) as f64;
    let others_kept = (all.satisfied_units - leader.satisfied_units) as f64;
    let leader_share = leader.satisfied_units as f64 / all.satisfied_units as f64;
    let has_collapsed = leader_share >= LEADER_SHARE
        && others >= OTHERS_SHARE * all.units as f64
        && others_kept <= OTHERS_KEPT * others
        && all.edges - all.satisfied_edges >= MIN_LOST_EDGES;
    if !has_collapsed {
        return None;
    }
    let hypergraph = recount.hypergraph();
    let name = |node| format!("`{}`", shorten(hypergraph.node_name(node)));
    let hubs: Vec<String> = hubs(recount).into_iter().map(name).collect();
    Some(format!(
        "hint: the color `{}` has {:.0}% of the satisfied weight, since hubs such as {} must each \
         take one color. To let them match every color, try {}; {SWEEP} compares budgets",
        shorten(hypergraph.color_name(leader.color)),
        (100.0 * leader_share).floor(),
        hubs.join(", "),
        WILDCARDS.set_to(&suggested_budget(hypergraph.node_count()))
    ))
}

/// A share of the nodes, or a count where that would round down to 0.
fn suggested_budget(nodes: usize) -> String {
    match Budget::Percent(Decimal::new(SUGGESTED_PERCENT, 0)).count(nodes) {
        0 => "1".into(),
        _ => format!("{SUGGESTED_PERCENT}%"),
    }
}

/// The [`collapse_hint`] for a solution of the plain model. A solve that was cut short gets none,
/// since it says little about the input. Nor does one under a limit, which takes no wildcards.
pub fn solution_hint(
    solution: &Solution,
    recount: &Recount,
    clusters: &[Cluster],
) -> Option<String> {
    let is_whole = !matches!(solution.stop, Stop::TimeLimit | Stop::Cancelled);
    let is_plain = solution.model == Model::Plain && solution.limit.is_none();
    (is_plain && is_whole).then(|| collapse_hint(recount, clusters)).flatten()
}

/// The nodes with the most weight in edges of colors other than their own.
fn hubs(recount: &Recount) -> Vec<NodeId> {
    let hypergraph = recount.hypergraph();
    let refused: Vec<u64> = tabulate(hypergraph.node_count(), |node| {
        let edges = hypergraph.edges_of(node as NodeId).iter();
        let others = edges.filter(|&&edge| hypergraph.color(edge) != recount.coloring()[node]);
        others.map(|&edge| hypergraph.units(edge)).sum()
    });
    let mut nodes: Vec<NodeId> = (0..).take(refused.len()).collect();
    nodes.retain(|&node| refused[node as usize] > 0);
    let rank = |&node: &NodeId| (Reverse(refused[node as usize]), node);
    if nodes.len() > HUBS_NAMED {
        nodes.select_nth_unstable_by_key(HUBS_NAMED, rank);
        nodes.truncate(HUBS_NAMED);
    }
    nodes.sort_unstable_by_key(rank);
    nodes
}
