//! The coupling rows: constraints on a sum over all nodes.
//!
//! A row with a limit ties the nodes together. In the Lagrangian relaxation it has a price instead,
//! and the nodes come apart. At any prices, the relaxation's optimum plus each limit times its price
//! is a bound. A budget is one row, and a limit on colors has [one for each](super::color_rows).

use super::color_rows::ColorRows;
use super::tariff::Tariff;
use super::types::{Value, Weight};
use std::sync::Arc;

/// A price that nothing repays.
pub const PROHIBITIVE: Weight = 1 << 62;

/// What a row counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resource {
    /// The extra slots or wildcards that the nodes' rules let them buy.
    Purchases,
}

/// The terms on which a resource can be had.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Terms {
    /// At most this much in all.
    Limit(u64),
    /// Any amount, each unit at this price.
    Price(Weight),
}

#[derive(Clone, Copy, Debug)]
struct Row {
    resource: Resource,
    terms: Terms,
}

/// An instance's rows, at most one for each resource. A resource with no row cannot be had.
#[derive(Clone, Debug, Default)]
pub struct Coupling {
    rows: Vec<Row>,
    pub colors: Option<Arc<ColorRows>>,
}

/// A price for each row of a [`Coupling`]: the Lagrange multipliers.
#[derive(Clone, Debug, Default)]
pub struct Prices {
    resources: Vec<(Resource, Weight)>,
    pub colors: Option<Arc<Tariff>>,
}

impl Coupling {
    pub fn with_row(mut self, resource: Resource, terms: Terms) -> Self {
        self.rows.push(Row { resource, terms });
        self
    }

    #[inline]
    pub fn terms(&self, resource: Resource) -> Terms {
        let row = self.rows.iter().find(|row| row.resource == resource);
        row.map_or(Terms::Price(PROHIBITIVE), |row| row.terms)
    }

    /// Whether some row has a limit, so that the instance does not separate.
    pub fn ties_nodes(&self) -> bool {
        self.limits().next().is_some() || self.binding_colors().is_some()
    }

    /// The rows on colors, if they tie the nodes together.
    #[inline]
    pub fn binding_colors(&self) -> Option<&ColorRows> {
        self.colors.as_deref().filter(|rows| rows.binds())
    }

    /// The prices for a proof where no row binds, or one is broken: what is used up is prohibitive.
    pub fn resting_prices(&self) -> Prices {
        let colors = self.colors.as_ref().map(|rows| Arc::new(Tariff::nearest(rows, &[])));
        Prices { resources: Vec::new(), colors }
    }

    fn limits(&self) -> impl Iterator<Item = (Resource, u64)> {
        self.rows.iter().filter_map(|row| match row.terms {
            Terms::Limit(limit) => Some((row.resource, limit)),
            Terms::Price(_) => None,
        })
    }

    /// Whether a choice that makes this `use_of` each resource keeps all limits.
    pub fn allows(&self, use_of: impl Fn(Resource) -> u64) -> bool {
        self.limits().all(|(resource, limit)| use_of(resource) <= limit)
    }

    /// The rows' own prices, and `price_of(resource, limit)` for those with a limit.
    pub fn prices(&self, price_of: impl Fn(Resource, u64) -> Weight) -> Prices {
        let price = |row: &Row| match row.terms {
            Terms::Limit(limit) => (row.resource, price_of(row.resource, limit)),
            Terms::Price(price) => (row.resource, price),
        };
        Prices { resources: self.rows.iter().map(price).collect(), colors: None }
    }

    /// The Lagrangian relaxation at these prices. No row on colors may bind.
    pub fn relaxed(&self, prices: &Prices) -> Self {
        let priced = |row: &Row| Row { terms: Terms::Price(prices.of(row.resource)), ..*row };
        Self { rows: self.rows.iter().map(priced).collect(), colors: self.colors.clone() }
    }

    /// What a bound on the relaxation needs on top, to be one on the instance.
    pub fn refund(&self, prices: &Prices) -> Value {
        let refund = |(resource, limit)| Value::from(prices.of(resource)) * Value::from(limit);
        self.limits().map(refund).sum()
    }

    /// What this `use_of` each resource costs, in the rows that have a price.
    pub fn cost(&self, use_of: impl Fn(Resource) -> u64) -> Value {
        let cost = |row: &Row| match row.terms {
            Terms::Limit(_) => 0,
            Terms::Price(price) => Value::from(price) * Value::from(use_of(row.resource)),
        };
        self.rows.iter().map(cost).sum()
    }

    /// What is left after this `use_of` each resource. A row that is used up is gone.
    pub fn after(&self, use_of: impl Fn(Resource) -> u64) -> Self {
        let rest = |row: &Row| match row.terms {
            Terms::Limit(limit) => {
                let left = limit.saturating_sub(use_of(row.resource));
                (left > 0).then_some(Row { terms: Terms::Limit(left), ..*row })
            }
            Terms::Price(_) => Some(*row),
        };
        Self { rows: self.rows.iter().filter_map(rest).collect(), colors: self.colors.clone() }
    }
}

impl Prices {
    pub fn of_colors(tariff: Tariff) -> Self {
        Self { resources: Vec::new(), colors: Some(Arc::new(tariff)) }
    }

    #[inline]
    pub fn of(&self, resource: Resource) -> Weight {
        let found = self.resources.iter().find(|(other, _)| *other == resource);
        found.map_or(PROHIBITIVE, |&(_, price)| price)
    }

    pub fn of_purchase(&self) -> Weight {
        self.of(Resource::Purchases)
    }
}
