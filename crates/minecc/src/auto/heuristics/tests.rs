//! Each heuristic beside what would be there without it.

use super::anneal::{ColorAnnealer, WildcardAnnealer};
use super::budget::fit_budget;
use super::crossover::adopt;
use super::decode::decode;
use super::dive::dive;
use super::exchange::Pass;
use super::polish::polish;
use super::tally::Tally;
use crate::auto::lp::ascent::Bookmark;
use crate::auto::lp::point::lp_value;
use crate::auto::lp::split::Split;
use crate::auto::problem::instance::Instance;
use crate::auto::problem::types::{Choice, Value};
use crate::auto::testing::{
    SCALE, best_choice, climbed, generated, limited, reduced_instances, under,
};
use crate::{Builder, Decimal, Fairness, Hypergraph, Limit, Model};
use minecc_generate::Shape;
use std::sync::Arc;

/// Each node at its largest base.
fn first_choice(instance: &Instance) -> Choice {
    let mut choice = vec![false; instance.slot_count()];
    instance.fit_rules(&mut choice);
    choice
}

/// Local search until it gains nothing.
fn polished(instance: &Instance, choice: Choice) -> Tally<'_> {
    let mut tally = Tally::new(instance, choice);
    while polish(&mut tally, |_| true, Pass::whole(0), || false) > 0 {}
    tally
}

#[test]
fn decoding_finds_the_optimum_where_the_lp_has_just_one() {
    let mut beyond_the_first = 0;
    for instance in reduced_instances(1500) {
        let fractions = climbed(&instance, 300).fractions(&instance);
        let best = best_choice(&instance).0;
        let is_whole = fractions.iter().all(|fraction| fraction.min(1.0 - fraction) < 1e-6);
        if is_whole && lp_value(&instance, &fractions) > best as f64 - 0.1 * SCALE as f64 {
            assert_eq!(instance.value(&decode(&instance, &fractions, 0)), best);
            beyond_the_first += usize::from(instance.value(&first_choice(&instance)) < best);
        }
    }
    assert!(beyond_the_first > 50, "{beyond_the_first}");
}

#[test]
fn a_dive_beats_rounding_and_leaves_the_ascent_where_it_was() {
    let instance = generated(Shape::Grid, 6000, 0.0, Model::Plain);
    let mut ascent = climbed(&instance, 64);
    let point = Arc::new(ascent.point(&instance));
    let dived = dive(&instance, &mut ascent, Bookmark::Point(point.clone()), 64, || false);
    let value = |fractions: &[f64]| instance.value(&decode(&instance, fractions, 0));
    assert!(value(&dived) > value(&point.fractions));
    assert_eq!(ascent.fractions(&instance), point.fractions);
}

#[test]
fn a_dive_from_a_sketch_comes_back_to_the_same_bound() {
    for instance in limited_instances(2000) {
        let mut ascent = climbed(&instance, 64);
        let before = Split::of(&instance, &ascent.point(&instance)).upper;
        assert_eq!(ascent.split(&instance).upper, before);
        let sketch = ascent.sketch(&instance);
        dive(&instance, &mut ascent, sketch, 64, || false);
        for after in [ascent.split(&instance), ascent.estimate(&instance)] {
            assert!((after.upper - before).abs() < Value::from(SCALE) / 100);
        }
    }
}

#[test]
fn a_budget_is_spent_and_an_excess_is_sold() {
    for model in [Model::ExtraColors(40), Model::Wildcards(40)] {
        let instance = generated(Shape::Planted, 2000, 0.5, model);
        let unspent = first_choice(&instance);
        for choice in [unspent.clone(), vec![true; instance.slot_count()]] {
            let mut tally = Tally::new(&instance, choice);
            fit_budget(&mut tally, 40);
            assert_eq!(instance.spent(&tally.choice), 40);
            assert!(instance.value(&tally.choice) > instance.value(&unspent));
        }
    }
}

#[test]
fn local_search_gains_under_every_model() {
    for model in [Model::Plain, Model::MaxColors(2), Model::ExtraColors(40), Model::Wildcards(40)] {
        let instance = generated(Shape::Planted, 2000, 0.8, model);
        let mut tally = Tally::new(&instance, first_choice(&instance));
        let gain = polish(&mut tally, |_| true, Pass::whole(0), || false);
        assert!(gain > 0 && instance.allows(&tally.choice), "{model:?}");
        assert_eq!(instance.value(&tally.choice), tally.value());
    }
}

#[test]
fn crossover_beats_both_of_two_roundings() {
    let instance = generated(Shape::Grid, 6000, 0.0, Model::Plain);
    let fractions = climbed(&instance, 64).fractions(&instance);
    let [mut choice, other] = [1, 2].map(|seed| decode(&instance, &fractions, seed));
    let better = instance.value(&choice).max(instance.value(&other));
    adopt(&instance, &mut choice, &other, 0);
    assert!(instance.value(&choice) > better);
}

#[test]
fn annealing_leaves_a_local_optimum_alike_at_any_thread_count() {
    let instance = generated(Shape::Planted, 20_000, 0.7, Model::Wildcards(1500));
    let ascent = climbed(&instance, 64);
    let stuck = polished(&instance, decode(&instance, &ascent.fractions(&instance), 0));
    let price = ascent.estimate(&instance).prices.of_purchase();
    let [one, eight] = [1, 8].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            WildcardAnnealer::new(&instance, price).run(&instance, &stuck.choice, 100, 1, || false)
        })
    });
    assert!(one == eight);
    let annealed = polished(&instance, one);
    assert!(instance.allows(&annealed.choice));
    assert!(annealed.value() > stuck.value() + 5 * Value::from(SCALE));
}

/// One limit of each kind, all tight.
fn limited_instances(edges: usize) -> [Instance; 3] {
    let even_size = |hypergraph: &Hypergraph| hypergraph.node_count().div_ceil(6) as u64;
    [
        limited(edges, |hypergraph| Limit::max_size(even_size(hypergraph))),
        limited(edges, |_| Limit::protect(0, (edges as u64 / 20).into())),
        limited(edges, |_| Limit::fair(Fairness::Weight)),
    ]
}

#[test]
fn repair_brings_a_choice_within_a_size_or_a_floor() {
    for instance in &limited_instances(2000)[..2] {
        let last = |slot: usize| slot + 1 == instance.slots_of(instance.node_of(slot as u32)).end;
        let choice: Choice = (0..instance.slot_count()).map(last).collect();
        assert!(!instance.allows(&choice));
        assert!(instance.allows(&polished(instance, choice).choice));
    }
}

#[test]
fn a_color_that_no_single_node_can_help_gets_a_whole_edge() {
    let mut builder = Builder::new();
    builder.add_edge(["a", "b", "c"], "small", Decimal::ONE);
    for node in ["a", "b", "c", "d", "e", "f"] {
        builder.add_edge([node], "large", Decimal::ONE);
    }
    let hypergraph = builder.build().unwrap();
    let instance = under(&hypergraph, Limit::fair(Fairness::Share));
    let large = hypergraph.color_named("large").unwrap();
    let starved: Choice = instance.slot_colors.iter().map(|&color| color == large).collect();
    let whole_share = instance.value(&starved);
    assert_eq!(2 * instance.value(&polished(&instance, starved).choice), whole_share);
}

#[test]
fn annealing_gains_under_each_limit_alike_at_any_thread_count() {
    for instance in limited_instances(20_000) {
        let ascent = climbed(&instance, 64);
        let stuck = polished(&instance, decode(&instance, &ascent.fractions(&instance), 0)).choice;
        let [one, eight] = [1, 8].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let tally = Tally::new(&instance, stuck.clone());
            let mut rng = fastrand::Rng::with_seed(1);
            let annealer = ColorAnnealer::new(&instance);
            pool.install(|| annealer.run(tally, ascent.color_prices(), 100, &mut rng, || false))
        });
        assert!(one == eight);
        let choices = one.into_iter().map(|choice| polished(&instance, choice).choice);
        let allowed = choices.filter(|choice| instance.allows(choice));
        let best = allowed.map(|choice| instance.value(&choice)).max().unwrap();
        assert!(best > instance.value(&stuck) + 5 * Value::from(SCALE));
    }
}
