//! What a split and its prices prove under each limit on the colors. `docs/proofs.md` derives it.

use super::{Split, Verdict};
use crate::Rules;
use crate::capacity::{ColorShares, free_places};
use crate::fraction::Fraction;
use minecc_hypergraph::{ColorId, Decimal, Fairness, LimitKind, Model, NodeId, Slot};
use num_bigint::{BigInt, BigUint};
use rayon::prelude::*;

impl Split<'_> {
    pub(super) fn verdict_within(&self, limit: LimitKind, rules: &Rules) -> Verdict {
        let has_divisor = self.prices.divisor != BigUint::ZERO;
        let is_known = |color| (color as usize) < self.hypergraph.color_count();
        let priced_loss = match limit {
            LimitKind::Fair(fairness) => return self.worst_loss_verdict(fairness, rules),
            LimitKind::MaxSize(max_size) if has_divisor && rules.model() == Model::Plain => {
                self.loss_with_sizes(max_size, rules)
            }
            LimitKind::Protect { color, max_loss } if has_divisor && is_known(color) => {
                self.loss_with_protection(color, max_loss, rules)
            }
            // A limit only removes colorings, so the bound without it holds.
            LimitKind::MaxSize(_) | LimitKind::Protect { .. } => {
                return self.unpriced_verdict(rules);
            }
        };
        let priced_loss = priced_loss.to_biguint().unwrap_or_default();
        let lost = (priced_loss + &self.prices.divisor - 1u8) / &self.prices.divisor;
        // More than all shares are lost only if no coloring keeps the limit.
        self.cost_verdict(lost.min(self.shares.iter().flatten().sum()))
    }

    /// The divisor times the shares that are lost, if no color has over `max_size` nodes.
    fn loss_with_sizes(&self, max_size: u64, rules: &Rules) -> BigInt {
        let nodes = (0..self.hypergraph.node_count() as NodeId).into_par_iter();
        let failed: BigUint = nodes.map(|node| self.failed_and_paid(node, rules)).sum();
        let places = free_places(self.hypergraph, rules, max_size).into_iter().zip(0..);
        let refund = places.map(|(left, color)| BigInt::from(self.price_of_place(color)) * left);
        BigInt::from(failed) - refund.sum::<BigInt>()
    }

    fn price_of_place(&self, color: ColorId) -> BigUint {
        self.prices.of(color) * &self.given_share
    }

    /// The least that a node fails, times the divisor, and pays for its place.
    fn failed_and_paid(&self, node: NodeId, rules: &Rules) -> BigUint {
        let load = |slot: Slot| self.load(slot) * &self.prices.divisor;
        if rules.fixing(node).is_some() {
            return self.failed_load(node, rules, &load, &mut Vec::new());
        }
        let mut total = BigUint::ZERO;
        let mut value = BigUint::ZERO;
        for slot in self.hypergraph.slots_of(node) {
            let price = self.price_of_place(slot.color);
            let load = load(slot);
            total += &load;
            if load > price {
                value = value.max(load - price);
            }
        }
        total - value
    }

    /// The divisor times the shares that are lost, if `color` loses at most `max_loss`.
    fn loss_with_protection(&self, color: ColorId, max_loss: Decimal, rules: &Rules) -> BigInt {
        let protected = self.prices.multiplier(color);
        let failed = self.least_failed_load(rules, &|slot| {
            let multiplier = if slot.color == color { &protected } else { &self.prices.divisor };
            self.load(slot) * multiplier
        });
        let unit = Fraction { numerator: 1u8.into(), denominator: self.scale.clone() };
        let shares = ColorShares::new(self.hypergraph, unit, |edge| self.sum_of(edge));
        let refund = self.prices.of(color) * shares.losable_within(color, &max_loss.into());
        BigInt::from(failed) - BigInt::from(refund)
    }

    /// The worst loss is at least any weighted mean of the colors' losses.
    fn worst_loss_verdict(&self, fairness: Fairness, rules: &Rules) -> Verdict {
        let colors = 0..self.hypergraph.color_count() as ColorId;
        let divisors: Vec<_> =
            colors.map(|color| fairness.divisor(self.hypergraph, color)).collect();
        let terms = divisors.iter().zip(0..);
        let total = Fraction::weighted_sum(
            terms.map(|(&divisor, color)| (divisor, self.prices.multiplier(color))),
        );
        if total.numerator == BigUint::ZERO {
            return Verdict::Proves { bound: Decimal::ZERO, unrounded: Decimal::ZERO };
        }
        let failed = self
            .least_failed_load(rules, &|slot| self.load(slot) * self.prices.multiplier(slot.color));
        let mean = Fraction { numerator: failed, denominator: self.scale.clone() }.over(&total);
        // A loss has the digits of a quotient, and a bound with more could pass it.
        let unrounded = mean.round_down().quotient(Decimal::ONE).unwrap_or_default();
        if self.hypergraph.is_rounded() {
            return Verdict::Proves { bound: unrounded, unrounded };
        }
        let next_loss =
            |&divisor: &Decimal| self.rounded_up(&mean.product(&divisor.into())).quotient(divisor);
        let bound = divisors.iter().filter_map(next_loss).min().unwrap_or(unrounded);
        Verdict::Proves { bound, unrounded }
    }
}
