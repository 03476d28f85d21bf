//! From a limit on the hypergraph's colors to the rows of the whole instance.

use super::color_rows::{ColorRows, Kind};
use super::instance::Instance;
use super::types::{Status, Weight};
use crate::colorings::Coloring;
use crate::limits::{Levels, Seats, lost_units_allowed};
use crate::{Assignment, ColorId, Hypergraph, Limit, LimitKind};
use std::sync::Arc;

/// What is asked of the colors, in units.
#[derive(Clone)]
pub enum Demand {
    MaxSize(u64),
    /// The most that each color may lose.
    MaxLosses(Vec<u64>),
    LeastWorstLoss(Arc<Levels>),
}

impl Demand {
    pub fn new(hypergraph: &Hypergraph, limit: Limit) -> Self {
        match limit.kind() {
            LimitKind::MaxSize(size) => Self::MaxSize(size),
            LimitKind::Protect { color, max_loss } => {
                let mut losses = vec![u64::MAX; hypergraph.color_count()];
                losses[color as usize] = lost_units_allowed(hypergraph, max_loss);
                Self::MaxLosses(losses)
            }
            LimitKind::Fair(fairness) => {
                Self::LeastWorstLoss(Arc::new(Levels::new(hypergraph, fairness)))
            }
        }
    }

    pub fn levels(&self) -> Option<&Levels> {
        match self {
            Self::LeastWorstLoss(levels) => Some(levels),
            Self::MaxSize(_) | Self::MaxLosses(_) => None,
        }
    }

    /// The demand on colorings that may take the place of this one. Under fairness, no color may
    /// pass its worst loss.
    pub fn beside(&self, hypergraph: &Hypergraph, coloring: &Coloring) -> Self {
        let Some(levels) = self.levels() else { return self.clone() };
        let worst = levels.of_coloring(hypergraph, coloring);
        let colors = 0..hypergraph.color_count();
        Self::MaxLosses(colors.map(|color| levels.units_within(color, worst)).collect())
    }
}

impl Instance {
    /// The whole instance, in which a unit counts `scale` times, with the rows of a demand.
    pub fn under(
        mut self,
        demand: &Demand,
        hypergraph: &Hypergraph,
        scale: Weight,
        fixed: Option<&Assignment>,
    ) -> Self {
        let colors = hypergraph.color_count();
        let total = hypergraph.total_units() as Weight * scale;
        let rows = |kind, sides| ColorRows::new(kind, sides, scale, total);
        // An edge with no node is never lost.
        let at_stake = |color: usize| {
            let edges = hypergraph.edges_with_color(color as ColorId);
            let can_be_lost = edges.filter(|&edge| !hypergraph.nodes_of(edge).is_empty());
            can_be_lost.map(|edge| hypergraph.units(edge)).sum::<u64>()
        };
        let rows = match demand {
            &Demand::MaxSize(size) => {
                let blank = rows(Kind::Sizes, vec![None; colors]);
                let [settled, open] = [Status::Settled, Status::Open].map(|status| {
                    self.sum_by_color(&blank, |slot| {
                        (self.fixed_status(fixed, slot) == status).into()
                    })
                });
                let room = Seats::new(hypergraph, size, fixed).room;
                // The fixed nodes' slots will be counted again as they are settled.
                let side = |color: usize| {
                    let room = room[color] as Weight;
                    (open[color] > room).then_some(room + settled[color])
                };
                rows(Kind::Sizes, (0..colors).map(side).collect())
            }
            Demand::MaxLosses(losses) => {
                let floor = |color: usize| {
                    let units = at_stake(color).saturating_sub(losses[color]);
                    (units > 0).then_some(units as Weight * scale)
                };
                rows(Kind::Floors, (0..colors).map(floor).collect())
            }
            Demand::LeastWorstLoss(levels) => {
                let side = |color| Some(at_stake(color) as Weight * scale);
                rows(Kind::Worst(levels.clone()), (0..colors).map(side).collect())
            }
        };
        self.coupling.colors = Some(Arc::new(rows));
        self
    }
}
