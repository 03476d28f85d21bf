//! A limit on colors as the Python side names it.

use crate::command::read_options;
use crate::failure::Failure;
use crate::graph::Graph;
use minecc::{Budget, ColorId, Hypergraph, Limit, LimitKind};
use minecc_hypergraph::flag::{FAIR, Flag, MAX_LOSS, MAX_SIZE};
use minecc_report::GivenLimit;
use pyo3::prelude::*;
use std::ffi::OsString;
use std::fmt::Display;
use std::str::FromStr;

/// A [`GivenLimit`] in plain values.
#[derive(FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
pub struct LimitName {
    /// The limit's flag.
    name: String,
    /// The size, the loss or the kind of fairness, as its flag takes it.
    value: String,
    /// The protected color.
    color: Option<ColorId>,
}

impl LimitName {
    pub fn of(limit: Limit) -> Self {
        let value = match limit.kind() {
            LimitKind::MaxSize(nodes) => nodes.to_string(),
            LimitKind::Protect { max_loss, .. } => max_loss.to_string(),
            LimitKind::Fair(fairness) => fairness.name().into(),
        };
        Self { name: limit.name().into(), value, color: limit.color() }
    }

    pub fn given(&self, hypergraph: &Hypergraph) -> Result<GivenLimit, Failure> {
        let color = self.color.filter(|&color| (color as usize) < hypergraph.color_count());
        Ok(match (&self.name[..], color) {
            ("max-size", _) => GivenLimit::MaxSize(self.parse(MAX_SIZE)?),
            ("protect", Some(color)) => {
                GivenLimit::Protect { color, max_loss: self.parse(MAX_LOSS)? }
            }
            ("fair", _) => GivenLimit::Fair(self.parse(FAIR)?),
            (name, _) => {
                return Err(Failure::argument(format!("`{name}` is no limit on these colors")));
            }
        })
    }

    fn parse<T: FromStr<Err: Display>>(&self, flag: Flag) -> Result<T, Failure> {
        let value = &self.value;
        value.parse().map_err(|cause| Failure::argument(format!("{flag}: {cause}, not `{value}`")))
    }
}

/// The limit for this hypergraph, if one is named.
pub fn resolve(
    limit: Option<&LimitName>,
    hypergraph: &Hypergraph,
) -> Result<Option<Limit>, Failure> {
    limit.map(|limit| Ok(limit.given(hypergraph)?.resolve(hypergraph))).transpose()
}

/// The limit's amount, if it was typed as a share.
pub fn share(limit: Option<&LimitName>, hypergraph: &Hypergraph) -> Option<Budget> {
    limit?.given(hypergraph).ok()?.share()
}

/// The color that a text stands for, in a hypergraph that was read with these `flags`.
#[pyfunction]
pub fn find_color(graph: &Graph, name: &str, flags: Vec<OsString>) -> Result<ColorId, Failure> {
    minecc_report::find_color(&graph.0, name, &read_options(flags)?).map_err(Failure::Argument)
}
