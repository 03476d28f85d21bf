//! The coupling rows of a limit on colors: one for each color that it can bind.
//!
//! | Kind | A color's use | Its row | The objective |
//! |---|---|---|---|
//! | Sizes | Its chosen slots | use ≤ side | The weight kept |
//! | Floors | The weight that it keeps | use ≥ side | The weight kept |
//! | Worst | The weight that it keeps | side − use ≤ t · its divisor | −t |
//!
//! Each free node then takes one slot. Under sizes it may take none, and goes wherever there is room.

use super::types::{Value, Weight};
use crate::limits::Levels;
use crate::{ColorId, Fairness};
use std::sync::Arc;

#[derive(Clone, Debug)]
pub enum Kind {
    Sizes,
    Floors,
    Worst(Arc<Levels>),
}

#[derive(Clone, Debug)]
pub struct ColorRows {
    pub kind: Kind,
    /// Each color's right-hand side; `None` if no choice can break its row. A color that is full
    /// keeps its row, since a proof must go on pricing the slots that it has lost.
    pub sides: Vec<Option<Weight>>,
    /// The fine units in one unit, and in all edges.
    pub scale: Weight,
    pub total: Weight,
    binds: bool,
}

impl ColorRows {
    pub fn new(kind: Kind, sides: Vec<Option<Weight>>, scale: Weight, total: Weight) -> Self {
        let binds = matches!(kind, Kind::Worst(_)) || sides.iter().flatten().any(|&side| side > 0);
        Self { kind, sides, scale, total, binds }
    }

    /// Whether some row ties the nodes together.
    pub fn binds(&self) -> bool {
        self.binds
    }

    pub fn color_count(&self) -> usize {
        self.sides.len()
    }

    /// Each color that has a row, with its side.
    pub fn rows(&self) -> impl Iterator<Item = (usize, Weight)> {
        self.sides.iter().enumerate().filter_map(|(color, side)| Some((color, (*side)?)))
    }

    #[inline]
    pub fn counts_nodes(&self) -> bool {
        matches!(self.kind, Kind::Sizes)
    }

    /// Whether the objective is the worst loss.
    #[inline]
    pub fn is_fair(&self) -> bool {
        matches!(self.kind, Kind::Worst(_))
    }

    /// Whether a slot of this color needs room that others may want.
    #[inline]
    pub fn is_scarce(&self, color: ColorId) -> bool {
        self.counts_nodes() && self.sides[color as usize].is_some()
    }

    /// Whether what this color keeps can count for more than its weight.
    #[inline]
    pub fn is_favored(&self, color: ColorId) -> bool {
        !self.counts_nodes() && self.sides[color as usize].is_some()
    }

    /// What a slot that keeps this much adds to its color's use.
    #[inline]
    pub fn use_of(&self, gain: Weight) -> Weight {
        if self.counts_nodes() { 1 } else { gain }
    }

    /// By how much this use breaks a color's row, and below 0 what it has to spare.
    #[inline]
    pub fn excess(&self, side: Weight, used: Weight) -> Weight {
        if self.counts_nodes() { used - side } else { side - used }
    }

    pub fn allows(&self, uses: &[Weight]) -> bool {
        self.is_fair() || self.rows().all(|(color, side)| self.excess(side, uses[color]) <= 0)
    }

    /// What a color's loss is divided by before it is compared, in fine units for a share.
    #[inline]
    pub fn divisor(&self, color: usize) -> Value {
        match &self.kind {
            Kind::Worst(levels) if levels.fairness == Fairness::Share => {
                Value::from(levels.divisor(color)) * Value::from(self.scale)
            }
            Kind::Sizes | Kind::Floors | Kind::Worst(_) => 1,
        }
    }

    /// The color with the worst loss at these uses, and the objective; `None` if that is the weight kept.
    pub fn worst(&self, uses: &[Weight]) -> Option<(usize, Value)> {
        let Kind::Worst(levels) = &self.kind else { return None };
        let value = |(color, side): (usize, Weight)| {
            // The loads of an estimate can add up to a little more than the weights.
            let lost = (side - uses[color]).max(0) as u128;
            (color, -Value::from(levels.of_fraction(lost, self.divisor(color) as u128)))
        };
        Some(self.rows().map(value).min_by_key(|&(_, value)| value).unwrap_or_default())
    }

    /// Where shares are compared: the least value above this one that a choice can have.
    pub fn next_share_above(&self, value: Value) -> Option<Value> {
        let Kind::Worst(levels) = &self.kind else { return None };
        let before =
            (levels.fairness == Fairness::Share).then(|| levels.before(-value as u64))??;
        Some(-Value::from(before))
    }

    /// The rows that are left after these `uses`, where each color has this many `open` slots.
    pub fn after(&self, uses: &[Weight], open: &[Weight]) -> Self {
        let rest = |(color, side): (usize, &Option<Weight>)| {
            let left = (*side)? - uses[color];
            let can_bind = match self.kind {
                Kind::Sizes => left <= 0 || open[color] > left,
                Kind::Floors => left > 0,
                Kind::Worst(_) => true,
            };
            can_bind.then_some(left)
        };
        let sides = self.sides.iter().enumerate().map(rest).collect();
        Self::new(self.kind.clone(), sides, self.scale, self.total)
    }
}
