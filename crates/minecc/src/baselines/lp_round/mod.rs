//! The canonical LP, solved by HiGHS and rounded: each node takes its nearest color.
//!
//! Only a node with several colors gets variables, and only for the colors that it meets. Any
//! other color can stay at distance 1, so the value is that of the paper's LP_ECC.
//!
//! The dual value of a pin's row is that pin's share of its edge. Made whole and clipped to the
//! edge's weight, the shares are a certificate, so the bound owes nothing to the LP's tolerances.

mod interrupt;

use crate::colorings::heaviest_color;
use crate::run::Run;
use crate::solution::Outcome;
use crate::{Certificate, EdgeId, Error, Hypergraph, NodeId, Stop};
use highs::{HighsModelStatus, RowProblem, Sense};
use std::ops::Range;

/// Costs are scaled down to this, since the simplex method's tolerances are absolute.
const MAX_COST: f64 = 1e7;
/// HiGHS counts nonzeros in an `i32`, and a pin makes at most three.
const MAX_PINS: usize = i32::MAX as usize / 3;

pub(crate) fn solve(hypergraph: &Hypergraph, run: &Run) -> Result<Outcome, Error> {
    if hypergraph.pin_count().max(hypergraph.edge_count()) > MAX_PINS {
        return Err(Error::TooLarge(format!(
            "lp-round takes at most {MAX_PINS} pins or edges; auto bounds the same LP at any size"
        )));
    }
    run.phase("build");
    let (problem, layout) = Layout::build(hypergraph);
    run.phase("lp");
    let failed = |status| Error::Failed(format!("HiGHS could not solve the LP: {status}"));
    let solved = problem
        .try_optimise(Sense::Minimise)
        .and_then(|model| interrupt::solve_until_interrupted(model, run))
        .map_err(|status| failed(format!("{status:?}")))?;
    match solved.status() {
        HighsModelStatus::Optimal | HighsModelStatus::ModelEmpty => {}
        // HiGHS has no solution to give halfway, so the answer is that of the quickest algorithm.
        HighsModelStatus::ReachedTimeLimit | HighsModelStatus::ReachedInterrupt => {
            let stop = run.interruption().unwrap_or(Stop::TimeLimit);
            return Ok(Outcome { stop, ..crate::paper::local_ratio::solve(hypergraph, run)? });
        }
        status => return Err(failed(format!("{status:?}"))),
    }
    run.phase("round");
    let values = solved.get_solution();
    let nearest = |(node, columns): (NodeId, &Range<usize>)| {
        let slots = hypergraph.slots_of(node).zip(&values.columns()[columns.clone()]);
        let nearest = slots.min_by(|a, b| a.1.total_cmp(b.1));
        nearest.map_or_else(|| heaviest_color(hypergraph, node), |(slot, _)| slot.color)
    };
    let coloring = (0..).zip(&layout.distances).map(nearest).collect();
    let certificate = layout.certificate(hypergraph, values.dual_rows());
    let units = solved.objective_value() * layout.units_per_cost;
    Ok(Outcome {
        lp_value: Some(units * hypergraph.unit().to_f64()),
        ..Outcome::proved_by(certificate, hypergraph, coloring)
    })
}

/// What the LP's columns and rows stand for.
struct Layout {
    /// Each node's columns x, one for each of its slots; none if it has only one.
    distances: Vec<Range<usize>>,
    /// The row `z >= x` of each pin that has one.
    pin_rows: Vec<Option<u32>>,
    units_per_cost: f64,
}

impl Layout {
    fn build(hypergraph: &Hypergraph) -> (RowProblem, Self) {
        let units =
            (0..hypergraph.edge_count() as EdgeId).map(|edge| hypergraph.units(edge) as f64);
        let mut layout = Self {
            distances: vec![0..0; hypergraph.node_count()],
            pin_rows: vec![None; hypergraph.pin_count()],
            units_per_cost: units.clone().fold(MAX_COST, f64::max) / MAX_COST,
        };
        let mut problem = RowProblem::new();
        // With no upper bound on z, the duals of an edge's rows add up to at most its cost.
        let failures: Vec<_> =
            units.map(|units| problem.add_column(units / layout.units_per_cost, 0.0..)).collect();
        let nodes = 0..hypergraph.node_count() as NodeId;
        for node in nodes.filter(|&node| hypergraph.is_contested(node)) {
            let first = problem.num_cols();
            let mut terms = Vec::new();
            for slot in hypergraph.slots_of(node) {
                let distance = problem.add_column(0.0, 0.0..=1.0);
                terms.push((distance, 1.0));
                for (&edge, &rank) in slot.edges.iter().zip(slot.ranks) {
                    layout.pin_rows[hypergraph.pin(edge, rank)] = Some(problem.num_rows() as u32);
                    problem.add_row(0.0.., [(failures[edge as usize], 1.0), (distance, -1.0)]);
                }
            }
            let others = (terms.len() - 1) as f64;
            problem.add_row(others..=others, terms);
            layout.distances[node as usize] = first..problem.num_cols();
        }
        (problem, layout)
    }

    fn certificate(&self, hypergraph: &Hypergraph, duals: &[f64]) -> Certificate {
        let scale = Certificate::fine_scale(hypergraph);
        let mut shares = Vec::with_capacity(hypergraph.pin_count());
        for edge in 0..hypergraph.edge_count() as EdgeId {
            let mut left = hypergraph.units(edge) * scale;
            for row in &self.pin_rows[hypergraph.pins_of(edge)] {
                let dual = row.map_or(0.0, |row| duals[row as usize]);
                // The cast makes a negative dual 0.
                let share = left.min((dual * self.units_per_cost * scale as f64).round() as u64);
                left -= share;
                shares.push(share);
            }
        }
        Certificate::new(scale, shares)
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{random_hypergraph, solve_checked};
    use crate::{Algorithm, Builder, Control, Decimal, Hypergraph, Options, Stop, solve};
    use std::time::Duration;

    #[test]
    fn the_bound_is_the_lp_value_rounded_up() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut fractional = 0;
        for round in 0..400 {
            let hypergraph = random_hypergraph(&mut rng, round % 2 == 0);
            let solution = solve_checked(&hypergraph, Algorithm::LpRound, 0);
            let value = solution.lp_value.unwrap() / hypergraph.unit().to_f64();
            assert_eq!(solution.lower_bound, hypergraph.amount((value - 1e-6).ceil() as u64));
            assert!(solution.cost.to_f64() <= 2.0 * solution.lp_value.unwrap() + 1e-6);
            fractional += usize::from((value - value.round()).abs() > 0.1);
        }
        assert!(fractional > 0);
    }

    /// A ring of pairs, each with its own color.
    fn ring(weights: &[&str]) -> Hypergraph {
        let mut builder = Builder::new();
        for (i, weight) in weights.iter().enumerate() {
            let nodes = [i, (i + 1) % weights.len()].map(|node| node.to_string());
            builder.add_edge(nodes, &i.to_string(), weight.parse().unwrap());
        }
        builder.build().unwrap()
    }

    #[test]
    fn takes_decimal_and_huge_weights() {
        let small = solve_checked(&ring(&["0.1"; 3]), Algorithm::LpRound, 0);
        assert!((small.lp_value.unwrap() - 0.15).abs() < 1e-9);
        assert_eq!(small.lower_bound.to_string(), "0.2");
        let huge = ring(&["300000000000000001", "3e17", "3e17"]);
        let huge = solve_checked(&huge, Algorithm::LpRound, 0);
        assert!((huge.lower_bound.to_f64() / 4.5e17 - 1.0).abs() < 1e-9);
    }

    #[test]
    fn an_interrupted_run_still_answers() {
        let mut rng = fastrand::Rng::with_seed(2);
        let mut builder = Builder::new();
        for _ in 0..2000 {
            let nodes = [(); 3].map(|()| rng.u32(..500).to_string());
            builder.add_edge(nodes, &rng.u32(..9).to_string(), Decimal::ONE);
        }
        let hypergraph = builder.build().unwrap();
        let options = Options { algorithm: Algorithm::LpRound, ..Options::default() };
        let late = Options { time_limit: Some(Duration::ZERO), ..options.clone() };
        let cancelled = Options { control: Control::default(), ..options };
        cancelled.control.cancel();
        for (options, stop) in [(late, Stop::TimeLimit), (cancelled, Stop::Cancelled)] {
            let solution = solve(&hypergraph, &options).unwrap();
            assert_eq!((solution.stop, solution.lp_value), (stop, None));
            assert!(solution.ratio() <= 2.0);
        }
    }
}
