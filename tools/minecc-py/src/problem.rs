//! A model as the Python side names it.

use crate::failure::Failure;
use crate::graph::Graph;
use minecc::{Budget, Model};
use minecc_hypergraph::flag::Flag;
use pyo3::prelude::*;

/// The model's flag or `plain`, and its budget as the flag takes it.
#[derive(FromPyObject, IntoPyObject)]
pub struct ModelName(String, String);

impl ModelName {
    pub fn of(model: Model) -> Self {
        Self(model.name().into(), model.budget().unwrap_or(0).to_string())
    }

    /// The model for a hypergraph of this many nodes.
    pub fn resolve(&self, nodes: usize) -> Result<Model, Failure> {
        let Self(name, budget) = self;
        let flag = Flag::named(name);
        let refuse = |cause: &str| Failure::argument(format!("{flag}: {cause}, not `{budget}`"));
        let count = || match budget.parse::<Budget>() {
            Ok(budget) => Ok(budget.count(nodes)),
            Err(error) => Err(refuse(&error.to_string())),
        };
        Ok(match &name[..] {
            "plain" => Model::Plain,
            "max-colors" => Model::MaxColors(minecc_cli::parse_max_colors(budget).map_err(refuse)?),
            "extra-colors" => Model::ExtraColors(count()?),
            "wildcards" => Model::Wildcards(count()?),
            _ => return Err(Failure::argument(format!("no model is named `{name}`"))),
        })
    }

    /// The budget as it was typed.
    pub fn budget(&self) -> Option<Budget> {
        self.1.parse().ok()
    }

    /// A model that cannot be resolved gets no warning, since it is refused where it is used.
    fn warning(&self, nodes: usize) -> Option<String> {
        minecc_report::budget_warning(self.resolve(nodes).ok()?, self.budget()?, nodes)
    }
}

/// A warning for each budget that is a share, and rounds down to 0.
#[pyfunction]
pub fn budget_doubts(graph: &Graph, models: Vec<ModelName>) -> Vec<String> {
    models.iter().filter_map(|model| model.warning(graph.0.node_count())).collect()
}
