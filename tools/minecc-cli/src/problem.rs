//! The flags that say which colorings are allowed: the model, the fixed nodes and the limit.

use crate::console::tell;
use crate::input::Input;
use minecc::{Assignment, Budget, ColorId, Fairness, Hypergraph, Limit, Loss, Model};
use minecc_report::GivenLimit;
use std::path::{Path, PathBuf};

/// Stands for the protected color where it does not matter.
const ANY_COLOR: ColorId = 0;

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
    /// Give no color more than N nodes: a count, or a share of the nodes such as 5%
    #[arg(long, help_heading = "Limit on colors", value_name = "N", group = "limit")]
    max_size: Option<Budget>,
    /// Let this color lose no more than --max-loss
    #[arg(long, help_heading = "Limit on colors", value_name = "COLOR", group = "limit")]
    #[arg(requires = "max_loss", allow_negative_numbers = true)]
    protect: Option<String>,
    /// The most that the protected color may lose: a weight, or a share of its own such as 5%
    #[arg(long, help_heading = "Limit on colors", value_name = "L", requires = "protect")]
    #[arg(conflicts_with_all = ["max_size", "fair"])]
    max_loss: Option<Loss>,
    /// Minimize the worst color's lost weight, or the lost share of its weight; the cost breaks ties
    #[arg(long, help_heading = "Limit on colors", value_name = "weight|share", group = "limit")]
    fair: Option<Fairness>,
}

impl Problem {
    /// The model for a hypergraph of this many nodes.
    pub fn model(&self, nodes: usize) -> Model {
        let extra_colors = self.extra_colors.map(|budget| Model::ExtraColors(budget.count(nodes)));
        let wildcards = self.wildcards.map(|budget| Model::Wildcards(budget.count(nodes)));
        self.max_colors.map(Model::MaxColors).or(extra_colors).or(wildcards).unwrap_or_default()
    }

    /// The budget that the nodes share, as it was typed.
    fn budget(&self) -> Option<Budget> {
        self.extra_colors.or(self.wildcards)
    }

    /// That budget, or the limit's amount if it was typed as a share.
    pub fn typed_amount(&self) -> Option<Budget> {
        self.budget().or_else(|| self.given_limit(ANY_COLOR)?.share())
    }

    /// Stands for the limit while the input is not read, so that options can be checked first.
    pub fn unread_limit(&self) -> Option<Limit> {
        self.given_limit(ANY_COLOR).map(GivenLimit::stand_in)
    }

    /// As [`check_problem`], before the input is read.
    pub fn check(&self) -> Result<(), minecc::Error> {
        check_problem(self.model(0), self.unread_limit())
    }

    /// The limit for this hypergraph, if there is one.
    pub fn limit(&self, hypergraph: &Hypergraph, input: &Input) -> anyhow::Result<Option<Limit>> {
        let color = protected_color(self.protect.as_deref(), hypergraph, input)?;
        Ok(self.given_limit(color).map(|given| given.resolve(hypergraph)))
    }

    fn given_limit(&self, color: ColorId) -> Option<GivenLimit> {
        let protect = self.max_loss.map(|max_loss| GivenLimit::Protect { color, max_loss });
        self.max_size.map(GivenLimit::MaxSize).or(protect).or(self.fair.map(GivenLimit::Fair))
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

/// Refuses a limit beside a model that it does not go with, as a solve would.
pub fn check_problem(model: Model, limit: Option<Limit>) -> Result<(), minecc::Error> {
    let mut options = minecc::Options::default();
    options.model = model;
    options.limit = limit;
    options.check()
}

/// The color that `--protect` names; without that flag, any.
pub fn protected_color(
    name: Option<&str>,
    hypergraph: &Hypergraph,
    input: &Input,
) -> anyhow::Result<ColorId> {
    let Some(name) = name else { return Ok(ANY_COLOR) };
    minecc_report::find_color(hypergraph, name, &input.options()).map_err(anyhow::Error::msg)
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
