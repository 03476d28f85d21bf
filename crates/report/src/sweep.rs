//! A sweep over budgets or limits, as figures and as a table.

use crate::digits::amount_as_given;
use crate::{
    GivenLimit, Quality, Recount, active_colors, align, edges_by_color, satisfied_share, short,
    short_bound,
};
use minecc::{Budget, Decimal, Hypergraph, Limit, LimitKind, Model, Solution, Stop};
use minecc_check::Rules;

/// What one budget of a [`minecc::sweep`] gave, or one limit of [`minecc::sweep_limits`].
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
    /// The budget or the limit as the user gave it, if that is known.
    pub given: Option<Budget>,
    /// The limit on the colors.
    pub limit: Option<Limit>,
    /// The size of the largest color, the protected color's loss or the worst loss; 0 with no limit.
    pub limit_used: Decimal,
}

impl SweepRow {
    /// Recounts a solution for this hypergraph.
    pub fn new(hypergraph: &Hypergraph, solution: &Solution) -> Result<Self, minecc_check::Error> {
        let recount = Recount::of(hypergraph, &solution.assignment)?;
        let cost = recount.cost();
        let used = Rules::default().with_limit(solution.limit).limit_used(&recount);
        Ok(Self {
            model: solution.model,
            budget_used: solution.budget_used,
            quality: Quality::new(cost, solution.lower_bound),
            satisfied_share: satisfied_share(cost, hypergraph.total_weight()),
            active_colors: active_colors(&edges_by_color(&recount)),
            stop: solution.stop,
            given: None,
            limit: solution.limit,
            limit_used: used.map_or(Decimal::ZERO, |used| used.amount),
        })
    }

    /// A row for each solution, with the one among the `given` budgets that it is for.
    pub fn all(
        hypergraph: &Hypergraph,
        solutions: &[Solution],
        given: &[Budget],
    ) -> Result<Vec<Self>, minecc_check::Error> {
        let row = |solution: &Solution| {
            let budget = solution.model.budget().unwrap_or(0);
            let is_own = |given: &Budget| given.count(hypergraph.node_count()) == budget;
            Ok(Self {
                given: given.iter().copied().find(is_own),
                ..Self::new(hypergraph, solution)?
            })
        };
        solutions.iter().map(row).collect()
    }

    /// As [`Self::all`], for a sweep over the `given` limits.
    pub fn all_limited(
        hypergraph: &Hypergraph,
        solutions: &[Solution],
        given: &[GivenLimit],
    ) -> Result<Vec<Self>, minecc_check::Error> {
        let row = |solution: &Solution| {
            let own = given.iter().find(|given| Some(given.resolve(hypergraph)) == solution.limit);
            Ok(Self { given: own.and_then(|own| own.share()), ..Self::new(hypergraph, solution)? })
        };
        solutions.iter().map(row).collect()
    }

    /// What the sweep varies: the limit's amount, or else the budget.
    pub(crate) fn setting(&self) -> Decimal {
        self.limit.and_then(Limit::amount).unwrap_or(self.model.budget().unwrap_or(0).into())
    }

    pub(crate) fn setting_as_given(&self) -> String {
        amount_as_given(self.setting(), self.given)
    }

    /// The word for that.
    pub(crate) fn noun(&self) -> &'static str {
        if self.limit.is_some() { "limit" } else { "budget" }
    }

    /// The figures under the [`header`].
    pub(crate) fn cells(&self) -> Vec<String> {
        let (setting, used) = match self.limit {
            Some(_) => (self.setting_as_given(), self.limit_used),
            None => (short(self.setting()), self.budget_used.into()),
        };
        vec![
            setting,
            short(used),
            self.quality.short_cost(),
            short_bound(self.quality.bound),
            self.quality.gap_or_optimal(),
            format!("{:.2}%", 100.0 * self.satisfied_share),
            self.active_colors.to_string(),
        ]
    }
}

pub(crate) fn header(rows: &[SweepRow]) -> [&'static str; 7] {
    let [setting, used] = match rows.first().and_then(|row| row.limit).map(Limit::kind) {
        Some(LimitKind::MaxSize(_)) => ["max size", "largest"],
        Some(LimitKind::Protect { .. }) => ["max loss", "lost"],
        Some(LimitKind::Fair(_)) => ["budget", "worst loss"],
        None => ["budget", "used"],
    };
    [setting, used, "cost", "lower bound", "gap", "satisfied", "active colors"]
}

/// The rows as aligned text under a header.
pub fn sweep_table(rows: &[SweepRow]) -> String {
    let mut lines = vec![header(rows).map(String::from).to_vec()];
    lines.extend(rows.iter().map(SweepRow::cells));
    align(&lines, 0)
}
