//! Small instances and brute force for the tests of `auto`'s parts.

use super::lp::ascent::Ascent;
use super::lp::point::Point;
use super::presolve::reduce::reduce;
use super::problem::demand::Demand;
use super::problem::instance::Instance;
use super::problem::rule::Purchase;
use super::problem::types::{Choice, Status, Value, Weight};
use crate::testing::{random_hypergraph, tangled_hypergraph};
use crate::{Hypergraph, Limit, Model};
use minecc_generate::{Shape, Spec, generate};

pub(super) const SCALE: Weight = 1 << 20;

/// Instances under every rule, with budgets and with prices.
pub(super) fn random_instances(count: usize) -> impl Iterator<Item = Instance> {
    let mut rng = fastrand::Rng::with_seed(7);
    (0..count)
        .map(move |round| {
            let draw = if round % 4 < 2 { random_hypergraph } else { tangled_hypergraph };
            let budget = rng.u64(1..4);
            let models = [
                Model::Plain,
                Model::MaxColors(2),
                Model::ExtraColors(budget),
                Model::Wildcards(budget),
            ];
            let model = rng.choice(models).unwrap();
            let mut instance =
                Instance::whole(&draw(&mut rng, round % 2 == 0), SCALE, model, None, false);
            if instance.budget().is_some() && rng.bool() {
                let price = rng.i64(..).rem_euclid(if round % 2 == 0 { 12 } else { 3 }) * SCALE;
                instance.coupling =
                    instance.coupling.relaxed(&instance.coupling.prices(|_, _| price));
            }
            instance
        })
        .filter(|instance| instance.slot_count() <= 16)
}

/// What reduction leaves of that many instances, where it leaves something.
pub(super) fn reduced_instances(count: usize) -> impl Iterator<Item = Instance> {
    random_instances(count)
        .map(|instance| reduced(&instance))
        .filter(|instance| instance.edge_count() > 0)
}

pub(super) fn is_plain(instance: &Instance) -> bool {
    instance.rules.iter().all(|rule| rule.free == 1 && rule.purchase == Purchase::Nothing)
}

/// Every feasible choice that leaves no free room unused.
pub(super) fn all_choices(instance: &Instance) -> impl Iterator<Item = Choice> {
    let mut choices = vec![Choice::new()];
    for (node, rule) in instance.rules.iter().enumerate() {
        let slots = instance.slots_of(node).len() as u32;
        let free = rule.free.min(slots);
        let fits = |set: &u32| match rule.purchase {
            Purchase::Nothing => set.count_ones() == free,
            Purchase::Slot => set.count_ones() >= free,
            Purchase::Wildcard => [free, slots].contains(&set.count_ones()),
        };
        let extend = |choice: &Choice, set: u32| {
            choice.iter().copied().chain((0..slots).map(|slot| set >> slot & 1 == 1)).collect()
        };
        let sets = (0..1 << slots).filter(fits);
        choices =
            sets.flat_map(|set| choices.iter().map(move |choice| extend(choice, set))).collect();
    }
    choices.into_iter().filter(|choice| instance.allows(choice))
}

pub(super) fn random_choice(instance: &Instance, rng: &mut fastrand::Rng) -> Choice {
    rng.choice(all_choices(instance).collect::<Vec<_>>()).unwrap()
}

pub(super) fn best_choice(instance: &Instance) -> (Value, Choice) {
    all_choices(instance).map(|choice| (instance.value(&choice), choice)).max().unwrap()
}

/// A hypergraph in 6 colors that is too large for brute force.
fn in_six_colors(shape: Shape, edges: usize, noise: f64) -> Hypergraph {
    let mut spec = Spec::new(edges);
    spec.shape = shape;
    spec.colors = 6;
    spec.noise = noise;
    generate(&spec).unwrap().hypergraph
}

fn reduced(whole: &Instance) -> Instance {
    reduce(whole, whole.coupling.clone(), |_| Status::Open, || false).part.instance
}

/// What reduction leaves of a generated hypergraph.
pub fn generated(shape: Shape, edges: usize, noise: f64, model: Model) -> Instance {
    reduced(&Instance::whole(&in_six_colors(shape, edges, noise), SCALE, model, None, false))
}

/// The same for pure noise, under the limit that `limit` gives for it.
pub fn limited(edges: usize, limit: impl Fn(&Hypergraph) -> Limit) -> Instance {
    let hypergraph = in_six_colors(Shape::Planted, edges, 1.0);
    reduced(&under(&hypergraph, limit(&hypergraph)))
}

pub fn under(hypergraph: &Hypergraph, limit: Limit) -> Instance {
    let whole = Instance::whole(hypergraph, SCALE, Model::Plain, None, false);
    whole.under(&Demand::new(hypergraph, limit), hypergraph, SCALE, None)
}

/// The ascent after this many sweeps from an even split.
pub fn climbed(instance: &Instance, sweeps: usize) -> Ascent {
    let mut ascent = Ascent::new(instance, &Point::even(instance));
    (0..sweeps).for_each(|_| ascent.sweep(instance));
    ascent
}
