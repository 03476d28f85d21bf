//! The losses of all colors on one scale of whole numbers, for fairness.
//!
//! By weight, a loss's *level* is its units. By share, it is the share of [`WHOLE`], rounded up. Two
//! shares with one level are equal, unless their colors' units multiply to more than that.

use crate::colorings::Coloring;
use crate::{ColorId, Decimal, Fairness, Hypergraph};

/// The level of a share of 1.
const WHOLE: u128 = 1 << BITS;
const BITS: u32 = 62;

#[derive(Debug)]
pub(crate) struct Levels {
    pub(crate) fairness: Fairness,
    unit: Decimal,
    /// What each color's lost units are divided by. Where the weights are rounded down, a share's
    /// divisor is rounded up, so that a bound on the level is one on the true share.
    divisors: Vec<u64>,
}

impl Levels {
    pub(crate) fn new(hypergraph: &Hypergraph, fairness: Fairness) -> Self {
        let divisor = |color| match fairness {
            Fairness::Weight => 1,
            Fairness::Share => {
                let cut_off = if hypergraph.is_rounded() {
                    hypergraph.edges_with_color(color).len()
                } else {
                    0
                };
                (hypergraph.units_of_color(color) + cut_off as u64).max(1)
            }
        };
        let divisors = (0..hypergraph.color_count() as ColorId).map(divisor).collect();
        Self { fairness, unit: hypergraph.unit(), divisors }
    }

    #[inline]
    pub(crate) fn divisor(&self, color: usize) -> u64 {
        self.divisors[color]
    }

    /// The levels of a loss that equals its divisor.
    pub(crate) fn of_one(&self) -> f64 {
        match self.fairness {
            Fairness::Weight => 1.0,
            Fairness::Share => WHOLE as f64,
        }
    }

    /// The level of `lost / divisor`, rounded up. A share is at most 1, and its divisor below 2^127.
    pub(crate) fn of_fraction(&self, lost: u128, divisor: u128) -> u64 {
        if self.fairness == Fairness::Weight {
            return lost.div_ceil(divisor) as u64;
        }
        if let Some(scaled) = lost.checked_mul(WHOLE) {
            return scaled.div_ceil(divisor) as u64;
        }
        let mut level = (lost / divisor) as u64;
        let mut rest = lost % divisor;
        for _ in 0..BITS {
            let bit = 2 * rest >= divisor;
            level = 2 * level + u64::from(bit);
            rest = 2 * rest - u128::from(bit) * divisor;
        }
        level + u64::from(rest > 0)
    }

    fn of_units(&self, color: usize, units: u64) -> u64 {
        self.of_fraction(units.into(), self.divisors[color].into())
    }

    /// The level of a coloring's worst loss.
    pub(crate) fn of_coloring(&self, hypergraph: &Hypergraph, coloring: &Coloring) -> u64 {
        let level = |color: usize| {
            let edges = hypergraph.edges_with_color(color as ColorId);
            let lost = edges.filter(|&edge| !coloring.satisfies(hypergraph, edge));
            self.of_units(color, lost.map(|edge| hypergraph.units(edge)).sum())
        };
        (0..self.divisors.len()).map(level).max().unwrap_or(0)
    }

    /// The most units that a color loses at this level.
    pub(crate) fn units_within(&self, color: usize, level: u64) -> u64 {
        match self.fairness {
            Fairness::Weight => level,
            Fairness::Share => {
                (u128::from(level) * u128::from(self.divisors[color]) / WHOLE) as u64
            }
        }
    }

    /// The highest level below this one that some color can have.
    pub(crate) fn before(&self, level: u64) -> Option<u64> {
        let below = level.checked_sub(1)?;
        let colors = 0..self.divisors.len();
        colors.map(|color| self.of_units(color, self.units_within(color, below))).max()
    }

    /// The least loss at this level or above that some color can have: its units, and their divisor.
    fn least_loss_from(&self, level: u64) -> (u64, u64) {
        let Some(below) = level.checked_sub(1) else { return (0, 1) };
        let loss = |color| (self.units_within(color, below) + 1, self.divisors[color]);
        let cross = |a: &(u64, u64), b: &(u64, u64)| u128::from(a.0) * u128::from(b.1);
        let losses = (0..self.divisors.len()).map(loss);
        losses.min_by(|a, b| cross(a, b).cmp(&cross(b, a))).unwrap_or((0, 1))
    }

    /// The least level from this one up that some color can have.
    pub(crate) fn round_up(&self, level: u64) -> u64 {
        let (units, divisor) = self.least_loss_from(level);
        self.of_fraction(units.into(), divisor.into())
    }

    /// The bound on the worst loss that one on its level gives, as a numerator and a denominator.
    pub(crate) fn fraction(&self, level: u64) -> (Decimal, Decimal) {
        let (units, divisor) = self.least_loss_from(level);
        match self.fairness {
            Fairness::Weight => {
                let digits = self.unit.digits() * u128::from(units);
                (Decimal::new(digits, self.unit.exponent()), Decimal::ONE)
            }
            Fairness::Share => (units.into(), divisor.into()),
        }
    }

    /// That fraction as one number.
    pub(crate) fn amount(&self, level: u64) -> Decimal {
        let (numerator, denominator) = self.fraction(level);
        numerator.quotient(denominator).expect("no divisor is 0")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn levels_step_through_the_shares_that_colors_can_have() {
        let levels = Levels { fairness: Fairness::Share, unit: Decimal::ONE, divisors: vec![3, 4] };
        let shares = [(0, 1), (1, 4), (1, 3), (2, 4), (2, 3), (3, 4), (3, 3)];
        let of = |(lost, divisor): (u64, u64)| levels.of_fraction(lost.into(), divisor.into());
        for pair in shares.windows(2) {
            let (lost, divisor) = pair[1];
            assert_eq!(levels.round_up(of(pair[0]) + 1), of(pair[1]));
            assert_eq!(levels.before(of(pair[1])), Some(of(pair[0])));
            assert_eq!(levels.fraction(of(pair[0]) + 1), (lost.into(), divisor.into()));
            let [lost, divisor] = [lost, divisor].map(|number| u128::from(number) << 100);
            assert_eq!(levels.of_fraction(lost, divisor), of(pair[1]));
        }
    }
}
