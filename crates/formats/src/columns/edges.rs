//! What an edge has once, though several rows may give it: its id, its color and its weight.

use super::{Column, Fault, Role};
use crate::bytes::text::trim;
use crate::error::quote;
use minecc_hypergraph::{BuildError, Decimal};
use minecc_parallel::{filter, tabulate};

/// A column of weights, with each distinct one parsed once.
pub(super) struct Weights<'a> {
    ids: &'a [u32],
    values: Vec<Decimal>,
}

impl<'a> Weights<'a> {
    pub(super) fn parse(column: &'a Column) -> Result<Self, Fault> {
        // No comma is taken for a decimal mark: a point in another cell might then divide thousands.
        let parse = |id: usize| {
            let text = trim(column.names.get(id));
            text.parse().map_err(|fault| format!("the weight {} {fault}", quote(text)))
        };
        let values = tabulate(column.names.len(), |id| parse(id).ok());
        if let Some(row) = column.ids.iter().position(|&id| values[id as usize].is_none()) {
            let cause = parse(column.ids[row] as usize).err().unwrap_or_default();
            return Err(Fault::at(Role::Weight, row, cause));
        }
        Ok(Self {
            ids: &column.ids,
            values: tabulate(values.len(), |id| values[id].unwrap_or_default()),
        })
    }

    pub(super) fn of(&self, row: usize) -> Decimal {
        self.values[self.ids[row] as usize]
    }
}

/// Which rows make one edge.
pub(super) struct Joining<'a> {
    pub(super) ids: &'a Column,
    /// Indexed by edge.
    pub(super) first_rows: Vec<u32>,
    /// Whether each edge's rows follow one another.
    pub(super) are_adjacent: bool,
}

impl<'a> Joining<'a> {
    pub(super) fn new(ids: &'a Column) -> Result<Self, BuildError> {
        let mut first_rows = Vec::with_capacity(ids.names.len());
        let mut are_adjacent = true;
        for (&id, row) in ids.ids.iter().zip(0..) {
            if id as usize == first_rows.len() {
                first_rows.push(row);
            } else if id as usize > first_rows.len() {
                return Err(BuildError::Invalid("its edge ids are not numbered as they appear"));
            } else {
                are_adjacent &= id as usize + 1 == first_rows.len();
            }
        }
        Ok(Self { ids, first_rows, are_adjacent })
    }

    pub(super) fn check_colors(&self, colors: &Column) -> Result<(), Fault> {
        let show = |id: u32| quote(colors.names.get(id as usize));
        self.check_agreement(Role::Color, "colors", |row| colors.ids[row], show)
    }

    pub(super) fn check_weights(&self, weights: &Weights) -> Result<(), Fault> {
        self.check_agreement(Role::Weight, "weights", |row| weights.of(row), |it| it.to_string())
    }

    /// Refuses a row whose `value` is not that in its edge's first row.
    fn check_agreement<T: PartialEq>(
        &self,
        role: Role,
        what: &str,
        value: impl Fn(usize) -> T + Sync,
        show: impl Fn(T) -> String,
    ) -> Result<(), Fault> {
        let edge_of = |row: usize| self.ids.ids[row] as usize;
        let first_row = |row: usize| self.first_rows[edge_of(row)] as usize;
        let others = filter(self.ids.rows(), |row| value(row) != value(first_row(row)));
        let Some(row) = others.first().map(|&row| row as usize) else { return Ok(()) };
        let cause = format!(
            "edge {} has two {what}, {} here and {} in row {}",
            quote(self.ids.names.get(edge_of(row))),
            show(value(row)),
            show(value(first_row(row))),
            first_row(row)
        );
        Err(Fault::at(role, row, cause))
    }
}
