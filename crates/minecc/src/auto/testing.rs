//! Small instances and brute force for the tests of `auto`'s parts.

use super::instance::{Choice, Instance, NONE};
use super::reduce::reduce;
use crate::testing::{random_hypergraph, tangled_hypergraph};

pub(super) const SCALE: u64 = 1 << 20;

pub(super) fn random_instances(count: usize) -> impl Iterator<Item = Instance> {
    let mut rng = fastrand::Rng::with_seed(7);
    (0..count).map(move |round| {
        let draw = if round % 4 < 2 { random_hypergraph } else { tangled_hypergraph };
        Instance::new(&draw(&mut rng, round % 2 == 0), SCALE)
    })
}

/// What reduction leaves of that many instances, where it leaves something.
pub(super) fn reduced_instances(count: usize) -> impl Iterator<Item = Instance> {
    random_instances(count)
        .map(|instance| reduce(&instance, |_| false, || false).part.instance)
        .filter(|instance| instance.edge_count() > 0)
}

pub(super) fn all_choices(instance: &Instance) -> impl Iterator<Item = Choice> {
    let nodes = || (0..instance.node_count()).map(|node| instance.slots_of(node));
    (0..nodes().map(|slots| slots.len().max(1)).product()).map(move |mut code: usize| {
        let digit = |slots: std::ops::Range<usize>| {
            let place = code % slots.len().max(1);
            code /= slots.len().max(1);
            slots.clone().nth(place).map_or(NONE, |slot| slot as u32)
        };
        nodes().map(digit).collect()
    })
}

pub(super) fn best_choice(instance: &Instance) -> (u64, Choice) {
    all_choices(instance).map(|choice| (instance.value(&choice), choice)).max().unwrap()
}
