//! The prices of the rows on colors, in whole numbers, and the bound that they give.
//!
//! With the divisor D and a color's price P, a slot's *priced load* is D·load − P under sizes, and
//! else (D + P)·load. Each node takes its largest, so the rows are gone and the nodes come apart.

use super::color_rows::{ColorRows, Kind};
use super::types::{Value, Weight};
use crate::{ColorId, ColorPrices};

/// A floor's price is a multiple of one over this, and at most this.
pub const FLOOR_DIVISOR: Weight = 1 << 30;
/// Under fairness only the prices' ratios count, and the largest is this.
const LARGEST_FACTOR: Weight = 1 << 50;
/// At this price, a floor that is missed at all outweighs every edge.
const PROHIBITIVE: Weight = 1 << 62;

#[derive(Clone, Debug)]
pub struct Tariff {
    divisor: Weight,
    prices: Vec<Weight>,
}

impl Tariff {
    /// The nearest to the ascent's prices, which may be missing.
    pub fn nearest(rows: &ColorRows, floats: &[f64]) -> Self {
        let float = |color: usize| floats.get(color).copied();
        let largest = floats.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let price = |(color, side): (usize, &Option<Weight>)| match (&rows.kind, *side) {
            (_, None) => 0,
            (Kind::Sizes, Some(..=0)) => rows.total,
            (Kind::Sizes, _) => (float(color).unwrap_or(0.0) as Weight).clamp(0, rows.total),
            (Kind::Floors, _) => ((float(color).unwrap_or(0.0) * FLOOR_DIVISOR as f64) as Weight)
                .clamp(0, FLOOR_DIVISOR * FLOOR_DIVISOR),
            (Kind::Worst(_), _) => ((float(color).unwrap_or(largest) / largest
                * LARGEST_FACTOR as f64) as Weight)
                .max(1),
        };
        let prices: Vec<Weight> = rows.sides.iter().enumerate().map(price).collect();
        let divisor = match rows.kind {
            Kind::Floors if prices.iter().any(|&price| price > 0) => FLOOR_DIVISOR,
            Kind::Sizes | Kind::Floors => 1,
            Kind::Worst(_) => 0,
        };
        Self { divisor, prices }
    }

    /// The prices at which one color alone counts, if its row is the tightest even when it keeps all
    /// that is within its `reach`. They end a branch that the ascent would only creep out of.
    pub fn of_tightest(rows: &ColorRows, reach: &[Weight]) -> Option<Self> {
        let (color, divisor, price) = match rows.kind {
            Kind::Sizes => return None,
            Kind::Floors => {
                (rows.rows().find(|&(color, side)| side > reach[color])?.0, 1, PROHIBITIVE)
            }
            Kind::Worst(_) => (rows.worst(reach)?.0, 0, 1),
        };
        let mut prices = vec![0; rows.color_count()];
        *prices.get_mut(color)? = price;
        Some(Self { divisor, prices })
    }

    #[inline]
    pub fn priced(&self, rows: &ColorRows, color: ColorId, load: Weight) -> Value {
        let price = self.prices[color as usize];
        if rows.counts_nodes() {
            Value::from(load - price)
        } else {
            Value::from(self.divisor + price) * Value::from(load)
        }
    }

    /// The bound on the objective, if the nodes' largest priced loads have this `sum`.
    pub fn bound(&self, rows: &ColorRows, sum: Value) -> Value {
        let worth =
            |(color, side): (usize, Weight)| Value::from(self.prices[color]) * Value::from(side);
        let sides: Value = rows.rows().map(worth).sum();
        match &rows.kind {
            Kind::Sizes => sum + sides,
            Kind::Floors => (sum - sides).div_euclid(self.divisor.into()),
            Kind::Worst(levels) => {
                let lost = (sides - sum).max(0) as u128;
                -Value::from(levels.of_fraction(lost, self.divisor_of_losses(rows) as u128))
            }
        }
    }

    fn divisor_of_losses(&self, rows: &ColorRows) -> Value {
        let part = |(color, _)| Value::from(self.prices[color]) * rows.divisor(color);
        rows.rows().map(part).sum::<Value>().max(1)
    }

    /// By how much at least the bound falls for each unit of priced load that a node gives up.
    pub fn rate(&self, rows: &ColorRows) -> f64 {
        /// Far more than the error of the floats.
        const MARGIN: f64 = 1e-12;
        (1.0 - MARGIN)
            * match &rows.kind {
                Kind::Sizes | Kind::Floors => 1.0 / self.divisor as f64,
                Kind::Worst(levels) => levels.of_one() / self.divisor_of_losses(rows) as f64,
            }
    }

    /// As a certificate or a proof holds them.
    pub fn written(&self) -> ColorPrices {
        let priced = (0..).zip(&self.prices).filter(|(_, price)| **price > 0);
        let of_colors = priced.map(|(color, &price)| (color, price as u64)).collect();
        ColorPrices { divisor: self.divisor as u64, of_colors }
    }
}
