//! Colorings and solutions as plain values, for pickles. Arrays are little-endian, as in `.ecc` files.

use crate::failure::Failure;
use crate::problem::ModelName;
use bytemuck::{cast_slice, pod_collect_to_vec};
use minecc::{Assignment, ColorId, Decimal, Hypergraph, NodeId, Progress, Solution, Stop};
use pyo3::prelude::*;
use std::time::Duration;

fn damaged() -> Failure {
    Failure::input("the pickle is damaged")
}

/// An [`Assignment`].
#[derive(FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
pub struct StoredAssignment {
    /// The number of colors at each node, in 32 bits.
    counts: Vec<u8>,
    /// The colors, node after node, in 32 bits.
    colors: Vec<u8>,
    /// A byte for each node.
    wildcards: Vec<u8>,
    other_colors: Vec<String>,
}

impl StoredAssignment {
    pub fn of(assignment: &Assignment) -> Self {
        let nodes = || 0..assignment.node_count() as NodeId;
        let count = |node| assignment.colors_of(node).len() as u32;
        Self {
            counts: nodes().flat_map(|node| count(node).to_le_bytes()).collect(),
            colors: nodes()
                .flat_map(|node| cast_slice(assignment.colors_of(node)))
                .copied()
                .collect(),
            wildcards: nodes().map(|node| assignment.is_wildcard(node).into()).collect(),
            other_colors: assignment.other_colors.clone(),
        }
    }

    pub fn restore(self, hypergraph: &Hypergraph) -> Result<Assignment, Failure> {
        let counts: Vec<u32> = pod_collect_to_vec(&self.counts);
        let colors: Vec<ColorId> = pod_collect_to_vec(&self.colors);
        let mut rest = &colors[..];
        let mut assignment = Assignment::default();
        for (count, is_wildcard) in counts.into_iter().zip(self.wildcards) {
            let own = rest.split_off(..count as usize).ok_or_else(damaged)?;
            assignment.push(own.iter().copied(), is_wildcard != 0);
        }
        assignment.other_colors = self.other_colors;
        let fits = assignment.node_count() == hypergraph.node_count();
        fits.then_some(assignment).ok_or_else(damaged)
    }
}

/// A [`Decimal`], as its digits and its exponent. Sums can have more digits than a text may.
#[derive(FromPyObject, IntoPyObject)]
struct StoredNumber(u128, i32);

impl From<Decimal> for StoredNumber {
    fn from(number: Decimal) -> Self {
        Self(number.digits(), number.exponent())
    }
}

impl From<StoredNumber> for Decimal {
    fn from(StoredNumber(digits, exponent): StoredNumber) -> Self {
        Self::new(digits, exponent)
    }
}

#[derive(FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
struct StoredProgress {
    nanoseconds: u64,
    cost: Option<StoredNumber>,
    lower_bound: Option<StoredNumber>,
}

/// What the report shows of a [`Solution`], but for the limit, which the Python side keeps.
#[derive(FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
pub struct StoredFigures {
    algorithm: String,
    model: ModelName,
    budget_used: u64,
    cost: StoredNumber,
    lower_bound: StoredNumber,
    #[pyo3(default)]
    worst_loss: Option<StoredNumber>,
    #[pyo3(default)]
    worst_loss_bound: Option<StoredNumber>,
    history: Vec<StoredProgress>,
    #[pyo3(default)]
    stop: String,
}

impl StoredFigures {
    pub fn of(solution: &Solution) -> Self {
        let store = |moment: &Progress| StoredProgress {
            nanoseconds: moment.elapsed.as_nanos() as u64,
            cost: moment.cost.map(Into::into),
            lower_bound: moment.lower_bound.map(Into::into),
        };
        Self {
            algorithm: solution.algorithm.name().into(),
            model: ModelName::of(solution.model),
            budget_used: solution.budget_used,
            cost: solution.cost.into(),
            lower_bound: solution.lower_bound.into(),
            worst_loss: solution.worst_loss.map(Into::into),
            worst_loss_bound: solution.worst_loss_bound.map(Into::into),
            history: solution.history.iter().map(store).collect(),
            stop: solution.stop.name().into(),
        }
    }

    pub fn restore(self) -> Result<Solution, Failure> {
        let restore = |stored: StoredProgress| {
            let mut moment = Progress::default();
            moment.elapsed = Duration::from_nanos(stored.nanoseconds);
            moment.cost = stored.cost.map(Into::into);
            moment.lower_bound = stored.lower_bound.map(Into::into);
            moment
        };
        let mut solution = Solution::default();
        solution.algorithm = self.algorithm.parse()?;
        solution.model = self.model.resolve(0)?;
        solution.budget_used = self.budget_used;
        solution.cost = self.cost.into();
        solution.lower_bound = self.lower_bound.into();
        solution.worst_loss = self.worst_loss.map(Into::into);
        solution.worst_loss_bound = self.worst_loss_bound.map(Into::into);
        let (value, bound) = solution.objective();
        solution.optimal = value == bound;
        let mut shown_stops = [Stop::TimeLimit, Stop::Cancelled].into_iter();
        solution.stop = shown_stops.find(|stop| stop.name() == self.stop).unwrap_or_default();
        solution.history = self.history.into_iter().map(restore).collect();
        Ok(solution)
    }
}
