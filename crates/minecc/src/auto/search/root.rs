//! One search from the root: fix by reduced cost, separate the components, and close each.
//!
//! A budget ties the components together, so it is first replaced by its price. That can leave a
//! gap, which only branching under the budget itself closes.

use super::argument::{Argument, Group};
use super::branch::{Bound, Incumbent, Search, opening};
use super::core::close;
use crate::auto::heuristics::crossover::adopt;
use crate::auto::lp::point::Point;
use crate::auto::lp::split::{Fixings, Split};
use crate::auto::parameters::components::COMPONENTS_PER_TASK;
use crate::auto::parameters::root::{FIXED_SHARE, PRICE_DENOMINATORS, TILT};
use crate::auto::presolve::reduce::{Reduction, reduce};
use crate::auto::problem::coupling::Prices;
use crate::auto::problem::forest::Components;
use crate::auto::problem::instance::Instance;
use crate::auto::problem::part::Part;
use crate::auto::problem::types::{Choice, Slot, SlotIndex, Status, Value, Weight};
use crate::proof::step::Step;
use crate::rows::tabulate_rows;
use minecc_parallel::{filter, map_chunks, sum};

/// Returns a bound, and the best choice found. Under a budget, that may spend too much or too little.
pub fn search_priced(
    instance: &Instance,
    point: &Point,
    incumbent: &Incumbent,
    search: &mut Search,
) -> (Bound, Choice) {
    let split = Split::of(instance, point);
    let cutoff = (incumbent.value + Value::from(search.tolerance)).min(split.upper - 1);
    let Fixings { statuses, others_upper } = split.fixings(instance, &point.loads, cutoff);
    let fixed = sum(statuses.len(), |slot| usize::from(statuses[slot] != Status::Open));
    if !instance.coupling.ties_nodes() && fixed < statuses.len() / FIXED_SHARE {
        let mut choice = incumbent.choice.clone();
        return (close_components(instance, point, &mut choice, search), choice);
    }
    let (prices, quantum) = round_prices(instance, point, &split, search.quantum);
    let tolerance = if quantum > 1 { quantum - 1 } else { search.tolerance / 64 };
    let mut open = Open {
        instance,
        point,
        statuses: &statuses,
        search: Search { quantum, tolerance, ..*search },
    };
    let Priced { reduction, rest, choice } = open.close_at(&prices, &incumbent.choice);
    let upper = reduction.kept + rest.upper + instance.coupling.refund(&prices);
    let argument = opening(instance, point, &split)
        .with_fixings(instance, |slot| point.loads[slot].into(), &statuses)
        .with_prices(instance, &prices)
        .with_homes(instance, &reduction.homes)
        .followed_by(rest.argument);
    let upper = search.floor(upper.max(others_upper.unwrap_or(upper)));
    drop(reduction);
    let choice = open.meet_budget(choice, prices.of_purchase(), upper);
    search.steps_left = open.search.steps_left;
    (Bound { upper, argument }, choice)
}

/// An instance with the slots that its reduced costs leave open.
struct Open<'a> {
    instance: &'a Instance,
    point: &'a Point,
    statuses: &'a [Status],
    search: Search<'a>,
}

struct Priced {
    reduction: Reduction,
    /// The bound of what the reduction leaves.
    rest: Bound,
    choice: Choice,
}

impl Open<'_> {
    /// Searches the Lagrangian relaxation.
    fn close_at(&mut self, prices: &Prices, start: &[bool]) -> Priced {
        let Self { instance, point, statuses, search } = *self;
        let given = |slot: SlotIndex| statuses[slot];
        let reduction = reduce(instance, instance.coupling.relaxed(prices), given, || {
            search.run.is_interrupted()
        });
        let part = &reduction.part;
        let mut choice = reduction.part.restrict_choice(start);
        let rest = close_components(
            &part.instance,
            &point.within(instance, part),
            &mut choice,
            &mut self.search,
        );
        Priced { choice: reduction.lift(&choice), reduction, rest }
    }

    /// A choice that is best at the LP's price still misses the budget where purchases tie with that
    /// price. A slightly other price takes the other side of each tie, and the two choices are crossed.
    fn meet_budget(&mut self, choice: Choice, price: Weight, upper: Value) -> Choice {
        let instance = self.instance;
        let Some(budget) = instance.budget() else { return choice };
        let spare = Value::from(budget) - Value::from(instance.spent(&choice));
        let is_best = instance.value(&choice) + spare * Value::from(price) >= upper;
        if spare == 0 || !is_best {
            return choice;
        }
        let mut tilted = Open {
            search: Search { quantum: 1, tolerance: price / (4 * TILT), ..self.search },
            ..*self
        };
        let tilted_price = price - spare.signum() as Weight * (price / TILT);
        let other = tilted.close_at(&instance.coupling.prices(|_, _| tilted_price), &choice).choice;
        self.search.steps_left = tilted.search.steps_left;
        let (mut under, over) = if spare > 0 { (choice, other) } else { (other, choice) };
        if instance.spent(&under) <= budget {
            adopt(instance, &mut under, &over, 0);
        }
        under
    }
}

/// The prices to separate at, and the quantum of the values at those prices.
fn round_prices(
    instance: &Instance,
    point: &Point,
    split: &Split,
    unit: Weight,
) -> (Prices, Weight) {
    if !instance.coupling.ties_nodes() {
        return (split.prices.clone(), unit);
    }
    let rounded = |quantum: Weight| {
        let nearest = |resource, _| (split.prices.of(resource) + quantum / 2) / quantum * quantum;
        (instance.coupling.prices(nearest), quantum)
    };
    let is_as_good = |(prices, _): &(Prices, Weight)| {
        Split::at_prices(instance, &point.loads, prices.clone()).upper
            <= split.upper + Value::from(unit / 4)
    };
    let quanta =
        PRICE_DENOMINATORS.iter().filter(|&&parts| unit % parts == 0).map(|parts| unit / parts);
    quanta.map(rounded).find(is_as_good).unwrap_or_else(|| (split.prices.clone(), 1))
}

/// Searches each component whose choice is not yet proved, in parallel.
fn close_components(
    instance: &Instance,
    point: &Point,
    choice: &mut Choice,
    search: &mut Search,
) -> Bound {
    let components = Components::new(instance);
    if components.count == 1 {
        let bound = close(instance, point, choice, search);
        let group = std::iter::once(Group::of(instance, bound.argument));
        return Bound {
            argument: Argument::about(instance).separate(group, search.quantum),
            ..bound
        };
    }
    let nodes = components.nodes();
    let standings = standings(instance, point, choice);
    let mut uppers = tabulate_rows(&nodes.starts, |label| {
        search.floor(nodes.get(label).iter().map(|&node| standings[node as usize].upper).sum())
    });
    let open = filter(components.count, |label| {
        let value: Value =
            nodes.get(label).iter().map(|&node| standings[node as usize].value).sum();
        value + Value::from(search.tolerance) < uppers[label]
    });
    let parts = components.parts(instance, &open);
    let size = parts.iter().map(|part| part.instance.size()).sum();
    let results = map_chunks(parts.len(), COMPONENTS_PER_TASK, |range| {
        let close_part = |part: &Part| {
            let steps = search.share(part.instance.size(), size);
            let mut own = Search { steps_left: steps, ..*search };
            let mut best = part.restrict(choice);
            let bound = close(&part.instance, &point.within(instance, part), &mut best, &mut own);
            (bound, best, steps - own.steps_left)
        };
        parts[range].iter().map(close_part).collect::<Vec<_>>()
    });
    let mut arguments = vec![None; if instance.origins.is_some() { components.count } else { 0 }];
    for ((part, &label), (bound, best, steps)) in
        parts.iter().zip(&open).zip(results.into_iter().flatten())
    {
        part.lift(&best, choice);
        search.spend(steps);
        uppers[label as usize] = bound.upper;
        if let Some(argument) = arguments.get_mut(label as usize) {
            *argument = Some(bound.argument);
        }
    }
    let groups = arguments.into_iter().enumerate().map(|(label, argument)| Group {
        nodes: instance
            .origins
            .iter()
            .flat_map(|origins| nodes.get(label).iter().map(|&node| origins.nodes[node as usize]))
            .collect(),
        argument: argument.unwrap_or_else(|| Argument::about(instance).then(Step::Leaf)),
    });
    let argument = Argument::about(instance)
        .with_split(instance, &point.shares)
        .separate(groups, search.quantum);
    Bound { upper: uppers.iter().sum(), argument }
}

/// One node's part in the bound, and in the choice's value.
#[derive(Clone, Copy, Default)]
struct Standing {
    upper: Value,
    value: Value,
}

fn standings(instance: &Instance, point: &Point, choice: &[bool]) -> Vec<Standing> {
    // A kept edge counts for its first slot.
    let kept_at = |slot: SlotIndex| {
        let edges = instance.incidence.get(slot).iter().map(|&edge| edge as usize);
        let own = edges.filter(|&edge| {
            instance.pins.get(edge)[0] == slot as Slot && instance.is_kept(edge, choice)
        });
        own.map(|edge| instance.weights[edge]).sum::<Weight>()
    };
    tabulate_rows(&instance.node_starts, |node| {
        let slots = instance.slots_of(node);
        let upper = instance.rules[node].best(&point.loads[slots.clone()], instance.charge());
        let kept: Weight = slots.filter(|&slot| choice[slot]).map(kept_at).sum();
        Standing { upper: upper.into(), value: instance.value_at(node, choice) + Value::from(kept) }
    })
}
