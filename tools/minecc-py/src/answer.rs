//! What a solve or a sweep hands to Python.

use crate::coloring::Coloring;
use crate::facts::Told;
use crate::failure::Failure;
use crate::limit::LimitName;
use crate::solution::Solution;
use minecc::Hypergraph;
use minecc_report::{Facts, Recount, SweepRow, Value};
use pyo3::prelude::*;
use std::time::Duration;

/// What a solve or a sweep ends with.
#[derive(IntoPyObject)]
#[expect(clippy::large_enum_variant, reason = "there is one for each search")]
pub enum Outcome {
    One(Answer),
    Several(Answers),
}

/// One solve's answer.
#[derive(IntoPyObject)]
pub struct Answer {
    coloring: Coloring,
    solution: Solution,
    facts: Told,
    hint: Option<String>,
    limit: Option<LimitName>,
}

impl Answer {
    pub fn new(hypergraph: &Hypergraph, mut solution: minecc::Solution) -> Result<Self, Failure> {
        let recount = Recount::of(hypergraph, &solution.assignment)?;
        let by_color = minecc_report::edges_by_color(&recount);
        let mut facts = Facts::about(hypergraph);
        facts.add_limit(&recount, solution.limit);
        facts.add_solution(&solution);
        facts.add_support(&recount, &by_color, solution.cost);
        let total: Duration = solution.phases.iter().map(|&(_, time)| time).sum();
        let steps = solution.phases.iter().copied().chain([("solve", total)]);
        let seconds = steps.map(|(name, time)| (name, time.as_secs_f64().into()));
        facts.key("seconds", Value::Object(seconds.collect()));
        facts.add_time(&solution, total);
        let hint = minecc_report::solution_hint(&solution, &recount, &by_color);
        let coloring = Coloring::of(hypergraph, std::mem::take(&mut solution.assignment));
        let limit = solution.limit.map(LimitName::of);
        Ok(Self { coloring, solution: solution.into(), facts: facts.into(), hint, limit })
    }
}

/// A sweep's answers, and what is told of them together.
#[derive(IntoPyObject)]
pub struct Answers {
    answers: Vec<Answer>,
    facts: Told,
    page: String,
    card: String,
    /// A sentence for each solve that was cut short.
    stops: Vec<String>,
}

impl Answers {
    pub fn new(
        hypergraph: &Hypergraph,
        solutions: Vec<minecc::Solution>,
        rows: &[SweepRow],
        stops: Vec<String>,
        title: &str,
    ) -> Result<Self, Failure> {
        let answers = solutions.into_iter().map(|solution| Answer::new(hypergraph, solution));
        Ok(Self {
            answers: answers.collect::<Result<_, _>>()?,
            facts: Facts::of_sweep(hypergraph, rows).into(),
            page: minecc_report::sweep_page(title, hypergraph, rows),
            card: minecc_report::sweep_card(hypergraph, rows),
            stops,
        })
    }
}
