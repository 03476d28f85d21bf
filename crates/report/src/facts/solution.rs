//! Facts that a solve gives.

use super::{Facts, Value};
use crate::objective::Objective;
use crate::{Quality, SweepRow, short, short_bound, stop_reason, sweep_table};
use minecc::{Hypergraph, Model, Solution};
use minecc_hypergraph::flag::PROOF;
use std::time::Duration;

impl Facts {
    /// Adds the algorithm, the model, the cost and its bounds, and why the solve ended.
    pub fn add_solution(&mut self, solution: &Solution) {
        self.key("algorithm", solution.algorithm.name());
        self.add_model(solution.model, solution.budget_used);
        let objective = Objective::under(solution.limit);
        let reached = Quality::of(solution);
        let total = Quality::new(solution.cost, solution.lower_bound);
        match objective {
            Objective::Cost => self.add_quality(total),
            Objective::WorstLoss(_) => self.add_worst_loss(objective, reached, total),
        }
        if let Some(bound) = solution.certified_bound {
            self.key("certified_bound", bound);
            if bound != reached.bound {
                let bound = objective.show_bound(bound);
                self.line(
                    "certified",
                    format!("{bound} by the LP alone; {PROOF} writes all of the bound"),
                );
            }
        }
        if let Some(weight) = solution.deleted_weight {
            self.key("deleted_weight", weight);
        }
        if let Some(value) = solution.lp_value {
            self.key("lp_value", value);
        }
        self.key("stop", solution.stop.name());
        self.key("threads", solution.threads);
        if let Some(reason) = stop_reason(solution.stop) {
            self.line("stopped", reason);
        }
    }

    /// Adds the line that says how long it took to get this solution.
    pub fn add_time(&mut self, solution: &Solution, total: Duration) {
        let Solution { algorithm, threads, .. } = solution;
        let seconds = total.as_secs_f64();
        self.line("time", format!("{seconds:.3} s with {algorithm} (threads: {threads})"));
    }

    /// What a sweep over one kind of model or limit gave.
    pub fn of_sweep(hypergraph: &Hypergraph, rows: &[SweepRow]) -> Self {
        let mut facts = Self::about(hypergraph);
        facts.key("model", rows.first().map(|row| row.model.name()));
        if let Some(limit) = rows.first().and_then(|row| row.limit) {
            facts.key("limit", limit.name());
        }
        let of_row = |row| Self::of_sweep_row(hypergraph, row);
        facts.key("rows", rows.iter().map(of_row).collect::<Value>());
        facts.table(sweep_table(rows));
        facts
    }

    fn of_sweep_row(hypergraph: &Hypergraph, row: &SweepRow) -> Self {
        let mut facts = Self::default();
        facts.add_model(row.model, row.budget_used);
        if let Some(limit) = row.limit {
            facts.add_limit_amounts(hypergraph, limit, row.limit_used);
        }
        facts.add_quality(row.quality);
        facts.key("satisfied_share", row.satisfied_share);
        facts.key("active_colors", row.active_colors);
        facts.key("stop", row.stop.name());
        facts
    }

    pub(super) fn add_model(&mut self, model: Model, budget_used: u64) {
        self.key("model", model.name());
        self.key("budget", model.budget());
        self.key("budget_used", budget_used);
        if let Some(budget) = model.budget() {
            self.line("model", format!("{} {budget} ({budget_used} used)", model.name()));
        }
    }

    pub(super) fn add_quality(&mut self, quality: Quality) {
        self.line("cost", quality.short_cost());
        self.line("lower bound", short_bound(quality.bound));
        self.key("cost", quality.cost);
        self.key("lower_bound", quality.bound);
        self.add_gap(quality);
    }

    /// As [`Self::add_quality`], where the gap is that of the `worst` loss and not of the `total` cost.
    pub(super) fn add_worst_loss(&mut self, objective: Objective, worst: Quality, total: Quality) {
        self.line(objective.name(), objective.show_reached(worst));
        self.line("its bound", objective.show_bound(worst.bound));
        self.key("worst_loss", worst.cost);
        self.key("worst_loss_bound", worst.bound);
        self.add_gap(worst);
        self.line("cost", format!("{} in all", short(total.cost)));
        self.key("cost", total.cost);
        self.key("lower_bound", total.bound);
    }

    fn add_gap(&mut self, quality: Quality) {
        if quality.is_optimal() {
            self.line("ratio", "1 (optimal)");
        } else {
            self.line("ratio", format!("{:.6} (gap {})", quality.ratio(), quality.short_gap()));
        }
        self.key("ratio", quality.ratio());
        self.key("gap", quality.gap());
        self.key("optimal", quality.is_optimal());
    }
}
