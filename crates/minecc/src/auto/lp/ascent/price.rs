//! The price of a purchase under a budget.
//!
//! The price at which the nodes just spend the budget takes several projections to find. So it is
//! mostly a dual variable like the shares, which moves by the extrapolated excess of the last
//! projection. Only where that excess is large is the clearing price searched for.

use crate::auto::parameters::price::{
    BUDGET_TOLERANCE, FALL_MEMORY, FORECAST_RANGE, MAX_PRICE_TRIALS, NEARLY_SPENT, PRICE_STEP,
};

/// What all nodes would buy at a price, and how fast that falls as the price rises.
#[derive(Clone, Copy, Default)]
pub(super) struct Demand {
    pub(super) amount: f64,
    pub(super) fall: f64,
}

#[derive(Default)]
pub(super) struct Pricing {
    /// The price of the next step, unless that must be searched for.
    pub(super) forecast: Option<f64>,
    last_excess: f64,
    /// The demand's fall, or a part of the larger ones before it.
    fall: f64,
}

impl Pricing {
    /// Takes the `demand` of a step at this `price`, and forecasts the next.
    pub(super) fn observe(&mut self, price: f64, budget: f64, demand: Demand) {
        let excess = demand.amount - budget;
        let extrapolated = 2.0 * excess - std::mem::replace(&mut self.last_excess, excess);
        self.fall = demand.fall.max(FALL_MEMORY * self.fall);
        let is_near = excess.abs() <= FORECAST_RANGE * budget && demand.fall > 0.0;
        self.forecast = match price {
            0.0 if excess <= 0.0 => Some(0.0),
            _ => is_near.then(|| (price + PRICE_STEP * extrapolated / self.fall).max(0.0)),
        };
    }
}

/// The price at which the nodes just spend the budget, by Newton's method within a bracket. Nothing
/// is bought at the `most` price.
pub(super) fn clearing_price(
    mut price: f64,
    budget: f64,
    most: impl Fn() -> f64,
    mut demand_at: impl FnMut(f64) -> Demand,
) -> f64 {
    let mut low = f64::NEG_INFINITY;
    let mut high = f64::INFINITY;
    for _ in 0..MAX_PRICE_TRIALS {
        let demand = demand_at(price);
        let excess = demand.amount - budget;
        if excess.abs() <= BUDGET_TOLERANCE * budget || excess < 0.0 && price == 0.0 {
            break;
        }
        *(if excess > 0.0 { &mut low } else { &mut high }) = price;
        let newton = (price + excess / demand.fall).max(0.0);
        if low < newton && newton < high {
            price = newton;
            if excess.abs() <= NEARLY_SPENT * budget {
                break;
            }
        } else {
            price = low.max(0.0).midpoint(if high.is_finite() {
                high
            } else {
                most().max(2.0 * price)
            });
        }
    }
    price
}
