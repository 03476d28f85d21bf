//! Why a bound holds, as the steps of a proof.
//!
//! An instance with no origins records nothing, so its arguments stay empty.

use super::variable::Variable;
use crate::NodeId;
use crate::auto::presolve::reduce::NOWHERE;
use crate::auto::problem::coupling::Prices;
use crate::auto::problem::instance::Instance;
use crate::auto::problem::types::{NONE, Slot, SlotIndex, Status, Value, Weight};
use crate::proof::step::{Place, Step};
use crate::rows::{for_each_row, starts_of};
use crate::shares::{Origins, Share, Shares};
use std::sync::Arc;

impl Shares {
    /// The shares that are not 0, of every edge.
    pub fn of_split(
        instance: &Instance,
        origins: Option<Arc<Origins>>,
        shares: &[Weight],
    ) -> Option<Self> {
        Some(Self::new(instance, origins?, |edge| {
            let pins = instance.pins.range(edge).filter(|&pin| shares[pin] > 0);
            pins.map(|pin| (instance.pins.items[pin], shares[pin]))
        }))
    }

    /// Each edge that has a home, with its whole weight there.
    pub fn of_homes(instance: &Instance, homes: &[Slot]) -> Option<Self> {
        Some(Self::new(instance, instance.origins.clone()?, |edge| {
            let home = Some(homes[edge]).filter(|&home| home != NONE && home != NOWHERE);
            home.map(|home| (home, instance.weights[edge])).into_iter()
        }))
    }

    fn new<I: Iterator<Item = (Slot, Weight)>>(
        instance: &Instance,
        origins: Arc<Origins>,
        of_edge: impl Fn(usize) -> I + Sync,
    ) -> Self {
        let starts = starts_of(instance.edge_count(), |edge| of_edge(edge).count());
        let mut shares = vec![Share::default(); starts[instance.edge_count()] as usize];
        for_each_row(&starts, &mut shares, |edge, shares| {
            for (share, (slot, amount)) in shares.iter_mut().zip(of_edge(edge)) {
                *share = Share { node: origins.nodes[instance.node_of(slot)], amount };
            }
        });
        Self { origins, starts, shares }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Argument {
    pub(crate) steps: Vec<Step>,
    is_recorded: bool,
}

impl Argument {
    /// An empty argument about an instance.
    pub fn about(instance: &Instance) -> Self {
        Self { steps: Vec::new(), is_recorded: instance.origins.is_some() }
    }

    pub fn push(&mut self, step: Step) {
        if self.is_recorded {
            self.steps.push(step);
        }
    }

    pub fn then(mut self, step: Step) -> Self {
        self.push(step);
        self
    }

    pub fn followed_by(mut self, rest: Self) -> Self {
        self.steps.extend(rest.steps);
        self
    }

    pub fn with_split(self, instance: &Instance, shares: &[Weight]) -> Self {
        self.with_shares(Shares::of_split(instance, instance.origins.clone(), shares))
    }

    pub fn with_homes(self, instance: &Instance, homes: &[Slot]) -> Self {
        self.with_shares(Shares::of_homes(instance, homes))
    }

    fn with_shares(mut self, shares: Option<Shares>) -> Self {
        self.steps.extend(shares.map(|shares| Step::Split(Arc::new(shares))));
        self
    }

    /// Names the prices of the rows that have a limit.
    pub fn with_prices(self, instance: &Instance, prices: &Prices) -> Self {
        if self.is_recorded && instance.coupling.ties_nodes() {
            self.then(price_step(prices))
        } else {
            self
        }
    }

    pub fn with_fixings(
        mut self,
        instance: &Instance,
        load: impl Fn(SlotIndex) -> Value,
        statuses: &[Status],
    ) -> Self {
        for node in (0..instance.node_count()).filter(|_| instance.origins.is_some()) {
            let with =
                |status| instance.slots_of(node).filter(move |&slot| statuses[slot] == status);
            let banned = with(Status::Banned).max_by_key(|&slot| load(slot));
            self.steps.extend(banned.and_then(|slot| place(instance, slot)).map(Step::Ban));
            self.steps.extend(
                with(Status::Settled).filter_map(|slot| place(instance, slot)).map(Step::Has),
            );
        }
        self
    }

    pub fn branch(
        mut self,
        instance: &Instance,
        variable: Variable,
        has: Self,
        lacks: Self,
    ) -> Self {
        self.steps.extend(match variable {
            Variable::Slot(slot) => place(instance, slot).map(Step::Branch),
            Variable::Wildcard(node) => {
                instance.origins.as_ref().map(|origins| Step::Wildcard(origins.nodes[node]))
            }
        });
        self.followed_by(has).followed_by(lacks)
    }

    /// Ends with a separation into these groups, whose values are multiples of `quantum`. Each edge
    /// must have its whole weight within its group by now.
    pub fn separate(mut self, groups: impl Iterator<Item = Group>, quantum: Weight) -> Self {
        if !self.is_recorded {
            return self;
        }
        let mut later = Vec::new();
        let mut count = 0;
        for Group { nodes, argument } in groups {
            // A group's first splits are made beforehand, where they replace older ones unwritten.
            let mut steps = argument.steps.into_iter().peekable();
            self.steps.extend(std::iter::from_fn(|| {
                steps.next_if(|step| matches!(step, Step::Split(_)))
            }));
            later.push(Step::Group(nodes));
            later.extend((quantum > 1).then_some(Step::Round(quantum)));
            later.extend(steps);
            count += 1;
        }
        self.steps.push(Step::Separate(count));
        self.steps.extend(later);
        self
    }
}

pub struct Group {
    pub nodes: Vec<NodeId>,
    pub argument: Argument,
}

impl Group {
    /// The group of all an instance's nodes.
    pub fn of(instance: &Instance, argument: Argument) -> Self {
        let nodes = instance.origins.as_ref().map(|origins| origins.nodes.clone());
        Self { nodes: nodes.unwrap_or_default(), argument }
    }
}

pub fn price_step(prices: &Prices) -> Step {
    match &prices.colors {
        Some(tariff) => Step::Prices(Arc::new(tariff.written())),
        None => Step::Price(prices.of_purchase()),
    }
}

fn place(instance: &Instance, slot: SlotIndex) -> Option<Place> {
    let node = instance.origins.as_ref()?.nodes[instance.node_of(slot as Slot)];
    Some(Place { node, color: instance.slot_colors[slot] })
}
