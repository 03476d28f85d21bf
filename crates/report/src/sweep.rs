//! A sweep over budgets, as figures and as a table.

use crate::{Quality, Recount, active_colors, align, edges_by_color, satisfied_share, short_bound};
use minecc::{Budget, Hypergraph, Model, Solution, Stop};

/// What one budget of a [`minecc::sweep`] gave.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SweepRow {
    /// The model, with its budget.
    pub model: Model,
    /// How much of the budget the coloring uses.
    pub budget_used: u64,
    /// The recounted cost, and the bound.
    pub quality: Quality,
    /// The share of the weight that is satisfied.
    pub satisfied_share: f64,
    /// The number of colors with at least a tenth of their weight satisfied.
    pub active_colors: usize,
    /// Why the solve ended.
    pub stop: Stop,
    /// The budget as the user gave it, for the page.
    pub given: Option<Budget>,
}

pub(crate) const HEADER: [&str; 7] =
    ["budget", "used", "cost", "lower bound", "gap", "satisfied", "active colors"];

impl SweepRow {
    /// Recounts a solution for this hypergraph.
    pub fn new(hypergraph: &Hypergraph, solution: &Solution) -> Result<Self, minecc_check::Error> {
        let recount = Recount::of(hypergraph, &solution.assignment)?;
        let cost = recount.cost();
        Ok(Self {
            model: solution.model,
            budget_used: solution.budget_used,
            quality: Quality::new(cost, solution.lower_bound),
            satisfied_share: satisfied_share(cost, hypergraph.total_weight()),
            active_colors: active_colors(&edges_by_color(&recount)),
            stop: solution.stop,
            given: None,
        })
    }

    /// A row for each solution, with the one among the `given` budgets that it is for.
    pub fn all(
        hypergraph: &Hypergraph,
        solutions: &[Solution],
        given: &[Budget],
    ) -> Result<Vec<Self>, minecc_check::Error> {
        let row = |solution| {
            let row = Self::new(hypergraph, solution)?;
            let is_own = |budget: &Budget| budget.count(hypergraph.node_count()) == row.budget();
            Ok(Self { given: given.iter().copied().find(is_own), ..row })
        };
        solutions.iter().map(row).collect()
    }

    pub(crate) fn budget(&self) -> u64 {
        self.model.budget().unwrap_or(0)
    }

    /// The figures under [`HEADER`].
    pub(crate) fn cells(&self) -> Vec<String> {
        vec![
            self.budget().to_string(),
            self.budget_used.to_string(),
            self.quality.short_cost(),
            short_bound(self.quality.bound),
            self.quality.gap_or_optimal(),
            format!("{:.2}%", 100.0 * self.satisfied_share),
            self.active_colors.to_string(),
        ]
    }
}

/// The rows as aligned text under a header.
pub fn sweep_table(rows: &[SweepRow]) -> String {
    let mut lines = vec![HEADER.map(String::from).to_vec()];
    lines.extend(rows.iter().map(SweepRow::cells));
    align(&lines, 0)
}
