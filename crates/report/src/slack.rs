//! How far each color is from a limit, and so which changes the limit bars.
//!
//! A limit bars a change that raises a color's size or loss to more than the ceiling. Under
//! fairness, the ceiling is the present worst loss.

use crate::Recount;
use minecc::{ColorId, Decimal, EdgeId, Fairness, Limit, LimitKind, NodeId};
use minecc_check::Rules;
use minecc_hypergraph::FineWeights;
use minecc_parallel::tabulate;

pub(crate) struct Slack<'a> {
    recount: &'a Recount<'a>,
    weights: FineWeights<'a>,
    limit: Limit,
    ceiling: Decimal,
    /// Indexed by color. A color that no edge has is left out.
    standings: Vec<Standing>,
}

#[derive(Clone, Copy, Default)]
struct Standing {
    nodes: u64,
    /// In the multiples of [`FineWeights`].
    lost: i128,
    /// What the lost weight is divided by, under fair shares.
    divisor: Option<Decimal>,
}

impl<'a> Slack<'a> {
    /// `None` if there is no limit.
    pub(crate) fn under(recount: &'a Recount<'a>, limit: Option<Limit>) -> Option<Self> {
        let limit = limit?;
        let worst = || Some(Rules::default().with_limit(Some(limit)).limit_used(recount)?.amount);
        Some(Self {
            recount,
            weights: recount.hypergraph().fine_weights(),
            limit,
            ceiling: limit.amount().or_else(worst)?,
            standings: standings(recount, limit),
        })
    }

    pub(crate) fn limit(&self) -> Limit {
        self.limit
    }

    /// The weight of a color's unsatisfied edges.
    pub(crate) fn lost_weight(&self, color: ColorId) -> Decimal {
        self.weights.amount(self.standings[color as usize].lost).size()
    }

    /// Whether the color has no place for one more node.
    pub(crate) fn is_full(&self, color: ColorId) -> bool {
        match self.limit.kind() {
            LimitKind::MaxSize(nodes) => self.standings[color as usize].nodes >= nodes,
            LimitKind::Protect { .. } | LimitKind::Fair(_) => false,
        }
    }

    /// Whether the color may not lose `more` weight, in the multiples of [`FineWeights`].
    pub(crate) fn bars_loss(&self, color: ColorId, more: i128) -> bool {
        more > 0 && self.loss_after(color, more).is_some_and(|loss| loss > self.ceiling)
    }

    /// Whether the color is full, is protected and can lose no other edge, or has the worst loss.
    pub(crate) fn is_at_limit(&self, color: ColorId) -> bool {
        let is_at_ceiling = self.loss_after(color, 0).is_some_and(|loss| loss >= self.ceiling);
        match self.limit.kind() {
            LimitKind::MaxSize(_) => self.is_full(color),
            LimitKind::Protect { color: protected, .. } => {
                color == protected
                    && (is_at_ceiling || self.bars_loss(color, self.lightest_kept(color)))
            }
            LimitKind::Fair(_) => is_at_ceiling && self.ceiling > Decimal::ZERO,
        }
    }

    /// The color's loss as the limit measures it, if it lost `more`; `None` if that is not limited.
    fn loss_after(&self, color: ColorId, more: i128) -> Option<Decimal> {
        let standing = self.standings[color as usize];
        let is_limited = self.limit.fairness().is_some() || self.limit.color() == Some(color);
        let lost = is_limited.then(|| self.weights.amount(standing.lost + more).size())?;
        standing.divisor.map_or(Some(lost), |divisor| lost.quotient(divisor))
    }

    /// The least positive weight of a satisfied edge of this color; 0 if there is none.
    fn lightest_kept(&self, color: ColorId) -> i128 {
        let edges = self.recount.hypergraph().edges_with_color(color);
        let kept = edges.filter(|&edge| self.recount.is_satisfied(edge));
        kept.map(|edge| self.weights.of(edge)).filter(|&weight| weight > 0).min().unwrap_or(0)
    }
}

fn standings(recount: &Recount, limit: Limit) -> Vec<Standing> {
    let hypergraph = recount.hypergraph();
    let weights = hypergraph.fine_weights();
    let by_share = limit.fairness().filter(|&fairness| fairness == Fairness::Share);
    let mut standings: Vec<Standing> = tabulate(hypergraph.color_count(), |color| {
        let edges = hypergraph.edges_with_color(color as ColorId);
        let lost = edges.filter(|&edge: &EdgeId| !recount.is_satisfied(edge));
        Standing {
            nodes: 0,
            lost: lost.map(|edge| weights.of(edge)).sum(),
            divisor: by_share.map(|fairness| fairness.divisor(hypergraph, color as ColorId)),
        }
    });
    let nodes = 0..hypergraph.node_count() as NodeId;
    for &color in nodes.flat_map(|node| recount.colors_of(node)) {
        if let Some(standing) = standings.get_mut(color as usize) {
            standing.nodes += 1;
        }
    }
    standings
}
