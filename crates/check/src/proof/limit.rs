//! The prices of a limit on the colors: what they make of a load, and of the sum of all values.
//!
//! A priced load is at most 2^63 times its load, and all loads are at most 2^63. A refund is at most
//! 2^62 for each share, or for each pair of a color and a node. So every sum is within 1.5 × 2^126.

use crate::Rules;
use crate::capacity::{ColorShares, free_places, gcd};
use crate::fraction::Fraction;
use minecc_hypergraph::{ColorId, Decimal, Fairness, Hypergraph};
use num_bigint::BigUint;

/// The largest divisor or price.
const MAX_PRICE: u64 = 1 << 62;

/// The colorings that a proof speaks of, by its `limit` line.
#[derive(Clone, Copy)]
pub(super) enum Premise {
    MaxSize(u64),
    Protect {
        color: ColorId,
        max_loss: Decimal,
    },
    /// Every color's loss is below this fraction. The proof must show that there is no such coloring.
    Fairer {
        fairness: Fairness,
        numerator: Decimal,
        denominator: Decimal,
    },
}

pub(super) struct LimitPrices {
    premise: Premise,
    /// What each color's price is multiplied by in the refund: its free places, or less the shares
    /// that it must keep.
    capacities: Vec<i128>,
    /// The sum of all shares.
    total: i128,
    divisor: i128,
    of_colors: Vec<Option<u64>>,
    refund: i128,
    /// The greatest common divisor of the prices.
    common_factor: u64,
}

impl LimitPrices {
    /// No color has a price yet. `sums` are the edges' sums of shares, and a share weighs `unit`.
    pub(super) fn new(
        hypergraph: &Hypergraph,
        rules: &Rules,
        premise: Premise,
        unit: &Fraction,
        sums: &[u128],
    ) -> Self {
        let shares = ColorShares::new(hypergraph, unit.clone(), |edge| sums[edge as usize].into());
        let capacities = match premise {
            Premise::MaxSize(max_size) => {
                free_places(hypergraph, rules, max_size).into_iter().map(i128::from).collect()
            }
            Premise::Protect { color, max_loss } => {
                let mut capacities = vec![0; hypergraph.color_count()];
                let losable = shares.losable_within(color, &max_loss.into());
                capacities[color as usize] = -must_keep(&shares, color, losable);
                capacities
            }
            Premise::Fairer { fairness, numerator, denominator } => {
                let loss = Fraction::from(numerator).over(&denominator.into());
                let capacity = |color| {
                    let weight = loss.product(&fairness.divisor(hypergraph, color).into());
                    -must_keep(&shares, color, shares.losable_below(color, &weight))
                };
                (0..hypergraph.color_count() as ColorId).map(capacity).collect()
            }
        };
        Self {
            premise,
            capacities,
            total: sums.iter().sum::<u128>() as i128,
            divisor: 1,
            of_colors: vec![None; hypergraph.color_count()],
            refund: 0,
            common_factor: 0,
        }
    }

    /// Replaces all prices.
    pub(super) fn set(
        &mut self,
        divisor: u64,
        prices: &[(ColorId, u64)],
    ) -> Result<(), &'static str> {
        if divisor > MAX_PRICE || prices.iter().any(|&(_, price)| price > MAX_PRICE) {
            return Err("the divisor or a price is more than 2^62");
        }
        if divisor == 0 && !matches!(self.premise, Premise::Fairer { .. }) {
            return Err("only fairness can have the divisor 0");
        }
        self.divisor = divisor.into();
        self.of_colors.fill(None);
        self.refund = 0;
        self.common_factor = 0;
        prices.iter().try_for_each(|&(color, price)| self.add(color, price))
    }

    fn add(&mut self, color: ColorId, price: u64) -> Result<(), &'static str> {
        if matches!(self.premise, Premise::Protect { color: own, .. } if own != color) {
            return Err("only the protected color can have a price");
        }
        if self.of_colors[color as usize].replace(price).is_some() {
            return Err("a color has a second price");
        }
        self.refund += i128::from(price) * self.capacities[color as usize];
        self.common_factor = gcd::<u64>(price, self.common_factor);
        Ok(())
    }

    /// What a node's value is if it has this color. A fixed node has paid for its place.
    pub(super) fn priced(&self, color: ColorId, load: i128, is_fixed: bool) -> i128 {
        let price = i128::from(self.of_colors[color as usize].unwrap_or(0));
        match self.premise {
            Premise::MaxSize(_) if is_fixed => self.divisor * load,
            Premise::MaxSize(_) => self.divisor * load - price,
            Premise::Protect { .. } | Premise::Fairer { .. } => (self.divisor + price) * load,
        }
    }

    /// The most shares that are kept if all nodes' values have this sum; `None` if no coloring can
    /// meet the premise.
    pub(super) fn kept(&self, sum: i128) -> Option<i128> {
        let priced = sum + self.refund;
        priced.checked_div_euclid(self.divisor).or((priced >= 0).then_some(self.total))
    }

    /// Whether the results of groups are in shares, so that they can be added to a present bound.
    pub(super) fn allows_groups(&self) -> bool {
        self.divisor == 1
    }

    /// Whether priced loads are multiples of `grain` wherever the loads are.
    pub(super) fn are_whole(&self, grain: u64) -> bool {
        !matches!(self.premise, Premise::MaxSize(_)) || self.common_factor.is_multiple_of(grain)
    }
}

fn must_keep(shares: &ColorShares, color: ColorId, losable: BigUint) -> i128 {
    (shares.total(color) - losable).try_into().expect("all shares are at most 2^63")
}
