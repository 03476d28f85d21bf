//! The flags that say which colorings are allowed: the model and the fixed nodes.

use crate::console::tell;
use crate::input::Input;
use minecc::{Assignment, Budget, Hypergraph, Model};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Problem {
    /// Let each node take up to B colors
    #[arg(long, help_heading = "Model", value_name = "B", group = "budget", value_parser = parse_max_colors)]
    max_colors: Option<u64>,
    /// Give out B more colors in all: a count, or a share of the nodes such as 5%
    #[arg(long, help_heading = "Model", value_name = "B", group = "budget")]
    extra_colors: Option<Budget>,
    /// Let up to B nodes match every color: a count, or a share of the nodes such as 5%
    #[arg(long, help_heading = "Model", value_name = "B", group = "budget")]
    wildcards: Option<Budget>,
    /// A partial coloring, whose nodes keep exactly what it gives them and spend no budget
    #[arg(long, help_heading = "Model", value_name = "FILE")]
    pub fixed: Option<PathBuf>,
}

impl Problem {
    /// The model for a hypergraph of this many nodes.
    pub fn model(&self, nodes: usize) -> Model {
        let extra_colors = self.extra_colors.map(|budget| Model::ExtraColors(budget.count(nodes)));
        let wildcards = self.wildcards.map(|budget| Model::Wildcards(budget.count(nodes)));
        self.max_colors.map(Model::MaxColors).or(extra_colors).or(wildcards).unwrap_or_default()
    }

    /// The budget that the nodes share, as it was typed.
    pub fn budget(&self) -> Option<Budget> {
        self.extra_colors.or(self.wildcards)
    }

    /// Warns if the budget is a share that rounds down to 0.
    pub fn doubt_budget(&self, nodes: usize) {
        doubt_budgets(self.model(nodes), self.budget().as_slice(), nodes);
    }

    /// Reads the fixed nodes, if there are any.
    pub fn load_fixed(
        &self,
        hypergraph: &Hypergraph,
        input: &Input,
    ) -> anyhow::Result<Option<Assignment>> {
        load_fixed(self.fixed.as_deref(), self.model(0), hypergraph, input)
    }
}

/// Warns of each share that rounds down to 0, among those `given` for this kind of model.
pub fn doubt_budgets(model: Model, given: &[Budget], nodes: usize) {
    let doubt = |&budget| minecc_report::budget_warning(model, budget, nodes);
    given.iter().filter_map(doubt).for_each(|warning| tell(&warning));
}

/// Reads the budget of `--max-colors`.
pub fn parse_max_colors(text: &str) -> Result<u64, &'static str> {
    let count = text.trim().parse().ok().filter(|&count| count > 0);
    count.ok_or("expected a number of colors, at least 1")
}

/// Reads a partial coloring, if one is named, and prints its warnings.
pub fn load_partial(
    path: Option<&Path>,
    hypergraph: &Hypergraph,
    input: &Input,
) -> anyhow::Result<Option<Assignment>> {
    let Some(path) = path else { return Ok(None) };
    let (coloring, notes) =
        minecc_formats::read_partial_assignment(hypergraph, path, &input.options())?;
    notes.iter().for_each(|note| tell(note));
    Ok(Some(coloring))
}

/// As [`load_partial`], with the warning that only fixed nodes need.
pub fn load_fixed(
    path: Option<&Path>,
    model: Model,
    hypergraph: &Hypergraph,
    input: &Input,
) -> anyhow::Result<Option<Assignment>> {
    let fixed = load_partial(path, hypergraph, input)?;
    if let Some((fixed, path)) = fixed.as_ref().zip(path)
        && let Some(warning) = minecc_report::fixed_warning(hypergraph, fixed, model)
    {
        tell(&format!("{}: {warning}", path.display()));
    }
    Ok(fixed)
}

/// Stands for a partial coloring that is not read yet, so that options can be checked first.
pub fn unread(path: Option<&Path>) -> Option<Assignment> {
    path.map(|_| Assignment::default())
}
