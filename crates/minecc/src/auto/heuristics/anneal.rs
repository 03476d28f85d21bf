//! Simulated annealing, for wildcards.
//!
//! Where their LP is weak, a good set of wildcards is far from any rounding of it, and no move of a
//! few nodes gains. So each node in turn draws one of its slots, or being a wildcard, with odds that
//! grow with what that keeps. A wildcard pays a price, which is steered so that the budget is spent.

use super::tally::Tally;
use crate::auto::problem::rule::Purchase;
use crate::auto::problem::types::{NodeIndex, Slot, Weight};
use minecc_parallel::filter;

/// The temperature falls from the first to the last, in units of the median weight of an edge.
const FIRST_TEMPERATURE: f64 = 0.18;
const LAST_TEMPERATURE: f64 = 0.08;
/// For e^−x the odds are (1 − x/n)^n with n = 2^SQUARINGS, which is quick and the same on every machine.
const SQUARINGS: u32 = 4;
/// After a pass, the price moves by this many temperatures times the share by which the budget is
/// missed, which counts up to `MOST_EXCESS`.
const STEERING: f64 = 10.0;
const MOST_EXCESS: f64 = 0.1;

/// Makes this many passes over the nodes, beginning at this `price`. The choice may then
/// be a little over the `budget`.
pub fn anneal(
    tally: &mut Tally,
    price: Weight,
    passes: u64,
    seed: u64,
    interrupted: impl Fn() -> bool,
) {
    let instance = tally.instance;
    let (Some(budget), Some(unit)) = (instance.budget(), median(&instance.weights)) else { return };
    let nodes = filter(instance.node_count(), |node| instance.rules[node].free == 1);
    let mut chain = Chain {
        tally,
        price: price as f64,
        temperature: FIRST_TEMPERATURE * unit as f64,
        rng: fastrand::Rng::with_seed(seed),
        odds: Vec::new(),
    };
    let cooling = (LAST_TEMPERATURE / FIRST_TEMPERATURE).powf(1.0 / passes as f64);
    for _ in (0..passes).take_while(|_| !interrupted()) {
        nodes.iter().for_each(|&node| chain.redraw(node as usize));
        let excess =
            (chain.tally.spent as f64 / budget as f64 - 1.0).clamp(-MOST_EXCESS, MOST_EXCESS);
        chain.price = (chain.price + STEERING * excess * chain.temperature).max(0.0);
        chain.temperature *= cooling;
    }
}

fn median(weights: &[Weight]) -> Option<Weight> {
    let middle = weights.len() / 2;
    (!weights.is_empty()).then(|| *weights.to_vec().select_nth_unstable(middle).1)
}

struct Chain<'a, 'b> {
    tally: &'a mut Tally<'b>,
    price: f64,
    temperature: f64,
    rng: fastrand::Rng,
    /// Room for a node's options: its slots, and then being a wildcard.
    odds: Vec<f64>,
}

impl Chain<'_, '_> {
    fn redraw(&mut self, node: NodeIndex) {
        let slots = self.tally.instance.slots_of(node);
        let gains = &self.tally.gains[slots.clone()];
        self.odds.clear();
        self.odds.extend(gains.iter().map(|&gain| gain as f64));
        if self.tally.instance.rules[node].purchase == Purchase::Wildcard {
            self.odds.push(self.odds.iter().sum::<f64>() - self.price);
        }
        let drawn = self.draw();
        for (option, slot) in slots.clone().enumerate() {
            if self.tally.choice[slot] != (drawn == option || drawn == slots.len()) {
                self.tally.flip(slot as Slot);
            }
        }
    }

    /// Turns what the options keep into their odds, and draws one.
    fn draw(&mut self) -> usize {
        let best = self.odds.iter().copied().fold(f64::MIN, f64::max);
        let mut total = 0.0;
        for odds in &mut self.odds {
            let base =
                (1.0 - (best - *odds) / (f64::from(1 << SQUARINGS) * self.temperature)).max(0.0);
            total += (0..SQUARINGS).fold(base, |power, _| power * power);
            *odds = total;
        }
        let point = self.rng.f64() * total;
        self.odds.iter().position(|&sum| point < sum).unwrap_or(0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::auto::heuristics::polish::polish;
    use crate::auto::testing::{SCALE, best_choice, random_choice, reduced_instances};

    #[test]
    fn leads_to_a_feasible_choice_and_mostly_to_the_best() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut tried = 0;
        let mut solved = 0;
        for instance in reduced_instances(3000) {
            let has_wildcards =
                instance.rules.iter().any(|rule| rule.purchase == Purchase::Wildcard);
            let Some(budget) = instance.budget().filter(|_| has_wildcards) else { continue };
            let mut tally = Tally::new(&instance, random_choice(&instance, &mut rng));
            anneal(&mut tally, SCALE, 50, rng.u64(..), || false);
            polish(&mut tally, |_| true, 0, || false);
            assert!(instance.spent(&tally.choice) <= budget);
            assert_eq!(instance.value(&tally.choice), tally.value());
            tried += 1;
            solved += usize::from(tally.value() == best_choice(&instance).0);
        }
        assert!(2 * solved > tried, "{solved} of {tried}");
    }
}
