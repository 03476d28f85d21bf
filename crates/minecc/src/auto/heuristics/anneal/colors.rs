//! Annealing under rows on colors, on their augmented Lagrangian.
//!
//! With prices alone, a color that takes a hub takes all that hangs on it, and the prices swing. So a
//! color's price also rises at once with its row's excess, and after each pass keeps a part of that.

use super::chain::{Chain, Classes, draw, typical_weight};
use crate::auto::heuristics::tally::Tally;
use crate::auto::parameters::anneal_colors::{
    FIRST_TEMPERATURE, LAST_TEMPERATURE, LEAST_FIRST_SPREAD, LEAST_MULTIPLIER, MOST_FACTOR_STEP,
    MOST_SIZE_STEP, STEERING,
};
use crate::auto::problem::color_rows::ColorRows;
use crate::auto::problem::instance::Instance;
use crate::auto::problem::types::{Choice, Node, NodeIndex, Value, Weight};
use minecc_parallel::map_chunks;

pub struct ColorAnnealer {
    classes: Classes,
    unit: f64,
}

/// One color's row, at one temperature.
#[derive(Clone, Copy, Default)]
struct Row {
    price: f64,
    /// The use that just meets the row.
    target: f64,
    /// How fast the price rises with the use. It is 0 with no row, and negative for a floor.
    stiffness: f64,
}

impl Row {
    #[inline]
    fn price_at(&self, used: f64) -> f64 {
        let price = self.price + self.stiffness * (used - self.target);
        if price > 0.0 { price } else { 0.0 }
    }
}

/// One run.
struct Melt<'a> {
    chain: Chain<'a>,
    limits: &'a ColorRows,
    rows: Vec<Row>,
    temperature: f64,
    /// What the weight kept counts for, beside the prices.
    own_factor: f64,
    unit: f64,
}

/// What a task knows of the whole choice.
#[derive(Clone)]
struct View {
    uses: Vec<Weight>,
    kept: Weight,
    /// Whether no other task runs beside this one.
    is_alone: bool,
}

impl ColorAnnealer {
    pub fn new(instance: &Instance) -> Self {
        Self { classes: Classes::new(instance), unit: typical_weight(instance) }
    }

    /// The best choice within the rows that was met, if any, and the last, which may break them a little.
    pub fn run(
        &self,
        tally: Tally,
        prices: &[f64],
        passes: u64,
        rng: &mut fastrand::Rng,
        interrupted: impl Fn() -> bool,
    ) -> Vec<Choice> {
        let instance = tally.instance;
        let Some(limits) = instance.color_rows() else { return Vec::new() };
        let mut view = View { uses: instance.uses(limits, &tally.choice), kept: 0, is_alone: true };
        let mut melt = Melt::new(Chain::new(tally), limits, prices, self.unit);
        let mut best: Option<(Value, Choice)> = None;
        for pass in (0..passes).take_while(|_| !interrupted()) {
            melt.cool(pass as f64 / passes as f64, &view);
            for (nodes, per_task) in self.classes.iter() {
                melt.redraw_class(nodes, per_task, &mut view, rng.u64(..));
            }
            melt.steer(&view);
            let value = limits.worst(&view.uses).map_or(view.kept.into(), |(_, value)| value);
            if limits.allows(&view.uses) && best.as_ref().is_none_or(|(best, _)| value > *best) {
                best = Some((value, melt.chain.choice()));
            }
        }
        best.map(|(_, choice)| choice).into_iter().chain([melt.chain.choice()]).collect()
    }
}

impl<'a> Melt<'a> {
    fn new(chain: Chain<'a>, limits: &'a ColorRows, prices: &[f64], unit: f64) -> Self {
        let mut rows = vec![Row::default(); limits.color_count()];
        for (color, side) in limits.rows() {
            rows[color] = Row { price: prices[color], target: side as f64, stiffness: 0.0 };
        }
        let own_factor = if limits.is_fair() { 0.0 } else { 1.0 };
        Self { chain, limits, rows, temperature: 0.0, own_factor, unit }
    }

    /// Sets the temperature and the stiffness, for when this share of the run is `done`.
    ///
    /// A use strays by its *spread*, in nodes or typical weights. That falls to 1 from the square root
    /// of the row's side, since a stiff row would hold every hub where it is.
    fn cool(&mut self, done: f64, view: &View) {
        let between = |first: f64, last: f64| first * (last / first).powf(done);
        self.temperature = self.unit * between(FIRST_TEMPERATURE, LAST_TEMPERATURE);
        let (unit, sign) = if self.limits.counts_nodes() { (1.0, 1.0) } else { (self.unit, -1.0) };
        for (color, side) in self.limits.rows() {
            let spread = unit * between((side as f64 / unit).sqrt().max(LEAST_FIRST_SPREAD), 1.0);
            self.rows[color].stiffness = sign * self.temperature / spread.powi(2);
        }
        if self.limits.is_fair() {
            self.level_targets(view);
        }
    }

    /// Under fairness, aims every color at the losses' mean under the prices. The prices are scaled so
    /// that a typical weight kept counts for 1, which the temperature is made for.
    fn level_targets(&mut self, view: &View) {
        /// Keeps the means defined where every price is 0.
        const TINY: f64 = 1e-9;
        let divisor = |color| self.limits.divisor(color) as f64;
        let mut losses = 0.0;
        let mut divisors = 0.0;
        let mut uses = 0.0;
        let mut worth = 0.0;
        for (color, side) in self.limits.rows() {
            let price = self.rows[color].price + TINY;
            losses += price * (side - view.uses[color]) as f64;
            divisors += price * divisor(color);
            let kept = view.uses[color] as f64 + self.unit;
            uses += price * kept;
            worth += price * price * kept;
        }
        for (color, side) in self.limits.rows() {
            self.rows[color].target = side as f64 - losses / divisors * divisor(color);
            self.rows[color].price = (self.rows[color].price + TINY) * uses / worth;
        }
    }

    /// Each price keeps a part of what its row's excess adds to it.
    fn steer(&mut self, view: &View) {
        for (row, &used) in self.rows.iter_mut().zip(&view.uses) {
            let most = if self.limits.counts_nodes() {
                MOST_SIZE_STEP * self.temperature
            } else {
                MOST_FACTOR_STEP * (self.own_factor + row.price).max(LEAST_MULTIPLIER)
            };
            row.price += (STEERING * (row.price_at(used as f64) - row.price)).clamp(-most, most);
        }
    }

    /// Each task takes its own moves for those of all, so together they meet a row and do not overshoot.
    fn redraw_class(&self, nodes: &[Node], per_task: usize, view: &mut View, seed: u64) {
        let tasks = nodes.len().div_ceil(per_task);
        if tasks <= 1 {
            return self.redraw_all(nodes, view, |uses, color| uses[color] as f64, seed);
        }
        let changes = map_chunks(nodes.len(), per_task, |range| {
            let mut own = View { uses: vec![0; view.uses.len()], kept: 0, is_alone: false };
            let seed = seed ^ (range.start as u64) << 32;
            let used = |changes: &[Weight], color: usize| {
                view.uses[color] as f64 + tasks as f64 * changes[color] as f64
            };
            self.redraw_all(&nodes[range], &mut own, used, seed);
            own
        });
        for change in changes {
            view.kept += change.kept;
            view.uses.iter_mut().zip(change.uses).for_each(|(used, change)| *used += change);
        }
    }

    /// `used(view.uses, color)` is about a color's use.
    fn redraw_all(
        &self,
        nodes: &[Node],
        view: &mut View,
        used: impl Fn(&[Weight], usize) -> f64,
        seed: u64,
    ) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut odds = Vec::new();
        for &node in nodes {
            self.redraw(node as usize, view, &used, &mut rng, &mut odds);
        }
    }

    #[inline]
    fn redraw(
        &self,
        node: NodeIndex,
        view: &mut View,
        used: impl Fn(&[Weight], usize) -> f64,
        rng: &mut fastrand::Rng,
        odds: &mut Vec<f64>,
    ) {
        let Self { chain, limits, .. } = self;
        let slots = chain.instance.slots_of(node);
        let color = |slot: usize| chain.instance.slot_colors[slot] as usize;
        let mut had = None;
        odds.clear();
        for slot in slots.clone() {
            let gain = chain.gain(slot) as f64;
            let is_on = chain.is_on(slot);
            had = if is_on { Some(slot) } else { had };
            // The price halfway between having the slot and lacking it.
            let amount = if limits.counts_nodes() { 1.0 } else { gain };
            let halfway = used(&view.uses, color(slot)) + if is_on { -0.5 } else { 0.5 } * amount;
            let price = self.rows[color(slot)].price_at(halfway);
            odds.push(if limits.counts_nodes() {
                gain - price
            } else {
                gain * (self.own_factor + price)
            });
        }
        odds.extend(limits.counts_nodes().then_some(0.0));
        let drawn = slots.clone().nth(draw(odds, self.temperature, rng));
        if drawn == had {
            return;
        }
        for (slot, sign) in [(had, -1), (drawn, 1)] {
            let Some(slot) = slot else { continue };
            view.kept += sign * chain.gain(slot);
            view.uses[color(slot)] += sign * limits.use_of(chain.gain(slot));
            chain.flip(slot, sign > 0, view.is_alone);
        }
    }
}
