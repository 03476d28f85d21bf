//! What a limit leaves to each color: places for free nodes, or shares that it may lose. Certificates
//! and proofs multiply these by their prices.

use crate::Rules;
use crate::fraction::Fraction;
use minecc_hypergraph::{ColorId, EdgeId, Hypergraph, NodeId};
use num_bigint::BigUint;
use std::ops::Rem;

/// The most free nodes of each color; negative where the fixed ones alone are too many.
pub(crate) fn free_places(hypergraph: &Hypergraph, rules: &Rules, max_size: u64) -> Vec<i64> {
    let nodes = hypergraph.node_count();
    let mut places = vec![max_size.min(nodes as u64) as i64; hypergraph.color_count()];
    for node in 0..nodes as NodeId {
        for &color in rules.fixing(node).map_or(&[][..], |fixed| fixed.colors_of(node)) {
            if let Some(left) = places.get_mut(color as usize) {
                *left -= 1;
            }
        }
    }
    places
}

/// The shares of a split, color by color.
pub(crate) struct ColorShares {
    /// What one share weighs.
    unit: Fraction,
    totals: Vec<BigUint>,
    /// It divides each edge's sum of shares, and so whatever a color loses.
    grain: BigUint,
}

impl ColorShares {
    pub(crate) fn new(
        hypergraph: &Hypergraph,
        unit: Fraction,
        sum_of: impl Fn(EdgeId) -> BigUint,
    ) -> Self {
        let mut totals = vec![BigUint::ZERO; hypergraph.color_count()];
        let mut grain = BigUint::ZERO;
        for edge in 0..hypergraph.edge_count() as EdgeId {
            let sum = sum_of(edge);
            totals[hypergraph.color(edge) as usize] += &sum;
            grain = gcd(sum, grain);
        }
        Self { unit, totals, grain }
    }

    pub(crate) fn total(&self, color: ColorId) -> &BigUint {
        &self.totals[color as usize]
    }

    /// The most shares that a color can lose, if they weigh at most `weight`.
    pub(crate) fn losable_within(&self, color: ColorId, weight: &Fraction) -> BigUint {
        self.losable(color, |step| weight.div_floor(step))
    }

    /// The most shares that a color can lose, if they weigh less than `weight` or are none.
    pub(crate) fn losable_below(&self, color: ColorId, weight: &Fraction) -> BigUint {
        self.losable(color, |step| weight.div_ceil(step).max(1u8.into()) - 1u8)
    }

    /// `count` says how many grains are allowed, from the weight of one.
    fn losable(&self, color: ColorId, count: impl Fn(&Fraction) -> BigUint) -> BigUint {
        let total = self.total(color).clone();
        let step = self.unit.times(self.grain.clone());
        if step.numerator == BigUint::ZERO { total } else { total.min(count(&step) * &self.grain) }
    }
}

pub(crate) fn gcd<T: Default + PartialEq>(mut a: T, mut b: T) -> T
where
    for<'a> &'a T: Rem<&'a T, Output = T>,
{
    while b != T::default() {
        a = &a % &b;
        std::mem::swap(&mut a, &mut b);
    }
    a
}
