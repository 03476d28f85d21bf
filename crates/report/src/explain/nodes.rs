//! How much of each node's weight is in its color, and how firmly it holds that color.

use super::edges::failing_nodes;
use crate::Recount;
use crate::slack::Slack;
use minecc::{ColorId, EdgeId, Limit, Model, NodeId};
use minecc_formats::OutputTable;
use minecc_hypergraph::{FineWeights, Signed, Slot};
use minecc_parallel::{GRAIN, map_tasks, tabulate};
use std::cmp::Reverse;

/// What there is to say of one node.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct NodeRow {
    /// The node.
    pub node: NodeId,
    /// Its main color.
    pub color: Option<ColorId>,
    /// The weight of all its edges.
    pub weight: Signed,
    /// The share of that weight which is in edges of its main color; `None` if there is no weight.
    pub share: Option<f64>,
    /// The weight of its satisfied edges.
    pub satisfied_weight: Signed,
    /// Among the colors of its edges that it lacks, the best to take in place of its main color. For
    /// a wildcard, the best single color. Of those that tie, it has the most weight at the node.
    pub runner_up: Option<ColorId>,
    /// What the cost would rise by if this node alone took `runner_up`, or with none a color that no
    /// edge has. It is negative where that change would pay.
    pub margin: Signed,
    /// Whether a limit bars the move to `runner_up`: that color is full, the protected color would
    /// pass its loss, or the worst loss would rise.
    pub is_barred: bool,
}

/// A row for each node.
#[derive(Debug)]
pub struct ExplainedNodes<'a> {
    recount: &'a Recount<'a>,
    model: Model,
    has_limit: bool,
    rows: Vec<NodeRow>,
}

/// Explains every node. The `model` only chooses the table's columns.
///
/// ```
/// use minecc::{Builder, Decimal, Model, Options};
/// use minecc_report::{Recount, explain_nodes};
///
/// let mut builder = Builder::new();
/// builder.add_edge(["rice", "nori"], "japanese", Decimal::from(3));
/// builder.add_edge(["rice"], "spanish", Decimal::ONE);
/// let hypergraph = builder.build()?;
/// let solution = minecc::solve(&hypergraph, &Options::default())?;
///
/// let recount = Recount::of(&hypergraph, &solution.assignment)?;
/// let rice = explain_nodes(&recount, Model::Plain).rows()[0];
/// assert_eq!((rice.share, rice.margin.to_i64()), (Some(0.75), Some(2)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn explain_nodes<'a>(recount: &'a Recount<'a>, model: Model) -> ExplainedNodes<'a> {
    explain_nodes_under(recount, model, None)
}

/// As [`explain_nodes`], and says of each move whether the `limit` bars it.
pub fn explain_nodes_under<'a>(
    recount: &'a Recount<'a>,
    model: Model,
    limit: Option<Limit>,
) -> ExplainedNodes<'a> {
    let hypergraph = recount.hypergraph();
    let failures = tabulate(hypergraph.edge_count(), |edge| {
        failing_nodes(recount, edge as EdgeId).take(2).count() as u8
    });
    let slack = Slack::under(recount, limit);
    let counter = Counter { recount, weights: hypergraph.fine_weights(), failures, slack };
    let pieces = map_tasks(hypergraph.node_ranges(GRAIN), |nodes| {
        nodes.map(|node| counter.row(node)).collect::<Vec<_>>()
    });
    // The ranges may leave out nodes in no edge.
    let blank = |node| NodeRow {
        node,
        color: recount.colors_of(node).first().copied(),
        ..NodeRow::default()
    };
    let mut rows: Vec<NodeRow> = hypergraph.nodes_in_input_order().into_iter().map(blank).collect();
    pieces.into_iter().flatten().for_each(|row| rows[hypergraph.node_position(row.node)] = row);
    ExplainedNodes { recount, model, has_limit: limit.is_some(), rows }
}

impl ExplainedNodes<'_> {
    /// The rows, in the input's order.
    pub fn rows(&self) -> &[NodeRow] {
        &self.rows
    }

    /// Whether the table has the column `wildcard`.
    pub fn shows_wildcards(&self) -> bool {
        self.model.allowance().has_wildcards() || self.recount.has_wildcards()
    }

    /// Whether the table has the column `other_colors`, for those after a node's main color.
    pub fn shows_other_colors(&self) -> bool {
        self.model.is_overlapping() || self.recount.has_shared_nodes()
    }

    /// The table, with names for numbers.
    pub fn table(&self) -> OutputTable<'_> {
        let (recount, rows) = (self.recount, &self.rows[..]);
        let name = move |color: ColorId| recount.color_name(color).into();
        let mut table = OutputTable::new(rows.len())
            .text("node", |at| Some(recount.hypergraph().node_name(rows[at].node).into()))
            .text("color", move |at| rows[at].color.map(name))
            .amount("weight", |at| Some(rows[at].weight))
            .float("share", |at| rows[at].share)
            .amount("satisfied_weight", |at| Some(rows[at].satisfied_weight))
            .text("runner_up", move |at| rows[at].runner_up.map(name))
            .amount("margin", |at| Some(rows[at].margin));
        if self.has_limit {
            table = table.integer("barred", |at| Some(rows[at].is_barred.into()));
        }
        if self.shows_wildcards() {
            table = table.integer("wildcard", |at| Some(recount.is_wildcard(rows[at].node).into()));
        }
        if self.shows_other_colors() {
            table = table.list("other_colors", |at, names| {
                let others = recount.colors_of(rows[at].node).iter().skip(1);
                names.extend(others.map(|&color| recount.color_name(color)));
            });
        }
        table
    }
}

struct Counter<'a> {
    recount: &'a Recount<'a>,
    weights: FineWeights<'a>,
    /// The number of nodes that fail each edge, up to 2.
    failures: Vec<u8>,
    slack: Option<Slack<'a>>,
}

/// The edges of one color at one node.
#[derive(Clone, Copy)]
struct Stake {
    color: ColorId,
    weight: i128,
    /// The weight that is satisfied if the node serves this color, as no other node fails it.
    within_reach: i128,
}

impl Counter<'_> {
    fn stake(&self, slot: Slot, is_served: bool) -> Stake {
        let mut stake = Stake { color: slot.color, weight: 0, within_reach: 0 };
        for &edge in slot.edges {
            let weight = self.weights.of(edge);
            stake.weight += weight;
            if self.failures[edge as usize] == u8::from(!is_served) {
                stake.within_reach += weight;
            }
        }
        stake
    }

    fn row(&self, node: NodeId) -> NodeRow {
        let (held, is_wildcard) = (self.recount.colors_of(node), self.recount.is_wildcard(node));
        let color = held.first().copied();
        let (mut weight, mut in_color, mut satisfied, mut given_up) = (0, 0, 0, 0);
        let mut best: Option<Stake> = None;
        for slot in self.recount.hypergraph().slots_of(node) {
            let is_served = is_wildcard || held.contains(&slot.color);
            let is_main = Some(slot.color) == color;
            let stake = self.stake(slot, is_served);
            weight += stake.weight;
            in_color += if is_main { stake.weight } else { 0 };
            satisfied += if is_served { stake.within_reach } else { 0 };
            given_up += if is_main || is_wildcard { stake.within_reach } else { 0 };
            if is_wildcard || !is_served {
                let rank = |it: &Stake| (it.within_reach, it.weight, Reverse(it.color));
                best = best.into_iter().chain([stake]).max_by_key(rank);
            }
        }
        NodeRow {
            node,
            color,
            weight: self.weights.amount(weight),
            share: (weight > 0).then(|| in_color as f64 / weight as f64),
            satisfied_weight: self.weights.amount(satisfied),
            runner_up: best.map(|stake| stake.color),
            margin: self.weights.amount(given_up - best.map_or(0, |stake| stake.within_reach)),
            is_barred: best.is_some_and(|stake| self.is_barred(node, stake.color)),
        }
    }

    /// Whether the limit bars a node from taking `taken` in place of its main color or its wildcard.
    fn is_barred(&self, node: NodeId, taken: ColorId) -> bool {
        let Some(slack) = &self.slack else { return false };
        let held = self.recount.colors_of(node);
        let is_wildcard = self.recount.is_wildcard(node);
        let is_given_up =
            |slot: &Slot| slot.color != taken && (is_wildcard || held.first() == Some(&slot.color));
        let mut given_up = self.recount.hypergraph().slots_of(node).filter(is_given_up);
        slack.is_full(taken) && !held.contains(&taken)
            || given_up.any(|slot| slack.bars_loss(slot.color, self.stake(slot, true).within_reach))
    }
}
