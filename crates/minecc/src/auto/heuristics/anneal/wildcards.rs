//! Annealing under a budget of wildcards. A node draws one of its slots, or pays to be a wildcard.

use super::chain::{Chain, Classes, draw, typical_weight};
use crate::auto::heuristics::tally::Tally;
use crate::auto::parameters::anneal::{FIRST_TEMPERATURE, LAST_TEMPERATURE, MOST_EXCESS, STEERING};
use crate::auto::problem::instance::Instance;
use crate::auto::problem::rule::Purchase;
use crate::auto::problem::types::{Choice, Node, NodeIndex, Weight};
use minecc_parallel::map_chunks;

pub struct WildcardAnnealer {
    classes: Classes,
    unit: f64,
    temperature: f64,
    /// A run goes on from where the last has steered it.
    price: f64,
}

impl WildcardAnnealer {
    pub fn new(instance: &Instance, price: Weight) -> Self {
        let unit = typical_weight(instance);
        Self { classes: Classes::new(instance), unit, temperature: 0.0, price: price as f64 }
    }

    /// The choice after this many passes from `start`. It may be a little over the budget.
    pub fn run(
        &mut self,
        instance: &Instance,
        start: &[bool],
        passes: u64,
        seed: u64,
        interrupted: impl Fn() -> bool,
    ) -> Choice {
        let tally = Tally::new(instance, start.to_vec());
        let budget = instance.budget().unwrap_or(0).max(1) as f64;
        let mut spent = tally.spent as i64;
        let chain = Chain::new(tally);
        self.temperature = FIRST_TEMPERATURE * self.unit;
        let cooling = (LAST_TEMPERATURE / FIRST_TEMPERATURE).powf(1.0 / passes as f64);
        let mut rng = fastrand::Rng::with_seed(seed);
        for _ in (0..passes).take_while(|_| !interrupted()) {
            for (nodes, per_task) in self.classes.iter() {
                spent += self.redraw_class(&chain, nodes, per_task, rng.u64(..));
            }
            let excess = (spent as f64 / budget - 1.0).clamp(-MOST_EXCESS, MOST_EXCESS);
            self.price = (self.price + STEERING * excess * self.temperature).max(0.0);
            self.temperature *= cooling;
        }
        chain.choice()
    }

    /// Returns by how many the wildcards have grown.
    fn redraw_class(&self, chain: &Chain, nodes: &[Node], per_task: usize, seed: u64) -> i64 {
        let redraw = |range: std::ops::Range<usize>| {
            let mut rng = fastrand::Rng::with_seed(seed ^ (range.start as u64) << 32);
            let mut odds = Vec::new();
            nodes[range]
                .iter()
                .map(|&node| self.redraw(chain, node as usize, &mut rng, &mut odds))
                .sum::<i64>()
        };
        map_chunks(nodes.len(), per_task, redraw).into_iter().sum()
    }

    #[inline]
    fn redraw(
        &self,
        chain: &Chain,
        node: NodeIndex,
        rng: &mut fastrand::Rng,
        odds: &mut Vec<f64>,
    ) -> i64 {
        let slots = chain.instance.slots_of(node);
        odds.clear();
        odds.extend(slots.clone().map(|slot| chain.gain(slot) as f64));
        if chain.instance.rules[node].purchase == Purchase::Wildcard {
            odds.push(odds.iter().sum::<f64>() - self.price);
        }
        let drawn = draw(odds, self.temperature, rng);
        let is_wildcard = drawn == slots.len();
        let mut had = 0;
        for (option, slot) in slots.enumerate() {
            let was_on = chain.is_on(slot);
            had += usize::from(was_on);
            if was_on != (is_wildcard || drawn == option) {
                chain.flip(slot, !was_on, false);
            }
        }
        i64::from(is_wildcard) - i64::from(had > 1)
    }
}
