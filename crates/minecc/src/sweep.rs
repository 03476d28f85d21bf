//! One solve for each of several budgets, or limits.

use crate::{Error, Hypergraph, Limit, Model, Options, Solution, solve};
use std::time::Instant;

/// Solves each of the `models` once, by rising budget, and returns the solutions in that order.
///
/// Each solve starts from the one before, so within one kind of model the cost never rises. The first
/// starts from [`Options::start`]. [`Options::model`] is not used. The time limit is for the whole
/// sweep: each solve may take an equal part of what is left. After a cancellation, the solve in hand
/// ends with its best answer and no other begins.
///
/// ```
/// use minecc::{Builder, Decimal, Model, Options};
///
/// let mut builder = Builder::new();
/// builder.add_edge(["salt", "miso"], "japanese", Decimal::ONE);
/// builder.add_edge(["salt", "basil"], "italian", Decimal::ONE);
/// let models = [1, 0].map(Model::Wildcards);
/// let solutions = minecc::sweep(&builder.build()?, &models, &Options::default())?;
/// assert_eq!([solutions[0].cost, solutions[1].cost], [Decimal::ONE, Decimal::ZERO]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn sweep(
    hypergraph: &Hypergraph,
    models: &[Model],
    options: &Options,
) -> Result<Vec<Solution>, Error> {
    let mut models = models.to_vec();
    models.sort_by_key(|model| (model.budget(), model.name()));
    models.dedup();
    solve_each(hypergraph, &models, options, |options, model| options.model = model)
}

/// As [`sweep`], for each of the `limits`, from the tightest up. [`Options::limit`] is not used.
pub fn sweep_limits(
    hypergraph: &Hypergraph,
    limits: &[Limit],
    options: &Options,
) -> Result<Vec<Solution>, Error> {
    let mut limits = limits.to_vec();
    limits.sort_by_key(|limit| (limit.amount(), limit.name(), limit.color()));
    limits.dedup();
    solve_each(hypergraph, &limits, options, |options, limit| options.limit = Some(limit))
}

fn solve_each<T: Copy>(
    hypergraph: &Hypergraph,
    settings: &[T],
    options: &Options,
    apply: impl Fn(&mut Options, T),
) -> Result<Vec<Solution>, Error> {
    let started = Instant::now();
    let mut step = options.clone();
    let mut solutions = Vec::new();
    for (done, &setting) in settings.iter().enumerate() {
        let to_come = u32::try_from(settings.len() - done).unwrap_or(u32::MAX);
        apply(&mut step, setting);
        step.time_limit =
            options.time_limit.map(|limit| limit.saturating_sub(started.elapsed()) / to_come);
        let solution = solve(hypergraph, &step)?;
        step.start = Some(solution.assignment.clone());
        solutions.push(solution);
        if options.control.is_cancelled() {
            break;
        }
    }
    Ok(solutions)
}
