//! The models, fixed nodes, starts and proofs, against brute force.

mod brute_force;
mod limits;
mod proofs;
mod starts;

use brute_force::{Problem, random_assignment};
use minecc::{
    Algorithm, Assignment, Decimal, EdgeId, Error, Model, NodeId, Options, Solution, Stop, solve,
};
use minecc_generate::{Spec, generate};
use std::time::Duration;

/// Asserts that the coloring keeps the rules, costs what is said, and has nothing that it can spare
/// but what its start has.
fn assert_valid(problem: &Problem, solution: &Solution, start: Option<&Assignment>) {
    let (hypergraph, assignment) = (&problem.hypergraph, &solution.assignment);
    let is_satisfied = |edge: EdgeId| assignment.satisfies(hypergraph, edge);
    assert_eq!(solution.cost, hypergraph.weight_of(|edge| !is_satisfied(edge)));
    assert_eq!(solution.coloring, assignment.main_colors());
    let mut counts = Vec::new();
    for node in 0..hypergraph.node_count() as NodeId {
        let (colors, is_wildcard) = (assignment.colors_of(node), assignment.is_wildcard(node));
        if let Some(fixed) = problem.fixed_at(node) {
            assert_eq!((colors, is_wildcard), (fixed.colors_of(node), fixed.is_wildcard(node)));
            continue;
        }
        let needed = hypergraph
            .slots_of(node)
            .filter(|slot| slot.edges.iter().any(|&edge| is_satisfied(edge)))
            .count();
        let uses_wildcards = matches!(problem.model, Model::Wildcards(_));
        let has_from_start = |start: &Assignment| {
            start.is_wildcard(node) == is_wildcard
                && (is_wildcard || colors.iter().all(|&color| start.serves(node, color)))
        };
        if !start.is_some_and(has_from_start) {
            assert_eq!(is_wildcard, uses_wildcards && needed > 1);
            assert_eq!(colors.len(), if uses_wildcards { 1 } else { needed.max(1) });
        }
        assert!(if uses_wildcards { colors.len() == 1 } else { !is_wildcard });
        counts.push((colors.len() + usize::from(is_wildcard)) as u64);
    }
    assert!(problem.allows(counts.into_iter()));
    assert!(solution.budget_used <= problem.model.budget().unwrap_or(0));
}

/// What the certificate proves under the problem's model, by the textbook formula.
fn certified(problem: &Problem, solution: &Solution) -> Decimal {
    let (hypergraph, certificate) = (&problem.hypergraph, solution.certificate.as_ref().unwrap());
    for edge in 0..hypergraph.edge_count() as EdgeId {
        let shares = &certificate.shares[hypergraph.pins_of(edge)];
        assert!(shares.iter().sum::<u64>() <= hypergraph.units(edge) * certificate.scale);
    }
    let (mut lost, mut for_sale) = (0, Vec::<u64>::new());
    for node in 0..hypergraph.node_count() as NodeId {
        let fixed = problem.fixed_at(node);
        let slots = hypergraph
            .slots_of(node)
            .filter(|slot| fixed.is_none_or(|fixed| !fixed.serves(node, slot.color)));
        let load = |slot: minecc_hypergraph::Slot| {
            slot.edges
                .iter()
                .zip(slot.ranks)
                .map(|(&edge, &rank)| certificate.shares[hypergraph.pin(edge, rank)])
                .sum()
        };
        let mut loads: Vec<u64> = slots.map(load).collect();
        loads.sort_unstable_by(|a, b| b.cmp(a));
        let free = match problem.model {
            _ if fixed.is_some() => 0,
            Model::MaxColors(colors) => colors as usize,
            _ => 1,
        };
        let others = loads.get(free..).unwrap_or_default();
        lost += others.iter().sum::<u64>();
        match problem.model {
            Model::ExtraColors(_) if fixed.is_none() => for_sale.extend(others),
            Model::Wildcards(_) if fixed.is_none() => for_sale.push(others.iter().sum()),
            _ => {}
        }
    }
    for_sale.sort_unstable_by(|a, b| b.cmp(a));
    lost -= for_sale.iter().take(problem.model.budget().unwrap_or(0) as usize).sum::<u64>();
    hypergraph.amount(lost.div_ceil(certificate.scale))
}

#[test]
fn exact_equals_brute_force() {
    let mut searched = 0;
    for problem in Problem::small(4000, 1) {
        let solution = solve(&problem.hypergraph, &problem.options()).unwrap();
        assert_valid(&problem, &solution, None);
        assert_eq!([solution.cost, solution.lower_bound], [problem.optimum(); 2]);
        assert_eq!(solution.stop, Stop::Optimal);
        let certified = certified(&problem, &solution);
        assert!(solution.certified_bound.unwrap() <= certified && certified <= solution.cost);
        searched += usize::from(certified < solution.cost);
    }
    assert!(searched > 50, "only {searched} problems needed the search");
}

#[test]
fn a_loose_or_stopped_solve_keeps_the_rules_and_is_no_worse_than_its_start() {
    let (mut rng, mut feasible) = (fastrand::Rng::with_seed(2), 0);
    for (round, problem) in Problem::small(2000, 2).enumerate() {
        let best = solve(&problem.hypergraph, &problem.options()).unwrap();
        let mut options = problem.options();
        options.exact = false;
        options.gap = 1.0;
        options.time_limit = (round % 2 == 0).then_some(Duration::ZERO);
        let starts_well = rng.bool();
        let rarity = rng.u32(1..3);
        options.start = Some(if starts_well {
            best.assignment
        } else {
            random_assignment(&problem.hypergraph, &mut rng, rarity)
        });
        let solution = solve(&problem.hypergraph, &options).unwrap();
        assert_valid(&problem, &solution, options.start.as_ref());
        assert!(
            solution.lower_bound <= best.cost
                && solution.certified_bound.unwrap() <= certified(&problem, &solution)
        );
        assert!(!starts_well || solution.cost == best.cost);
        feasible += usize::from(starts_well);
    }
    assert!(feasible > 500);
}

fn noisy(edges: usize) -> minecc::Hypergraph {
    let mut spec = Spec::new(edges);
    spec.colors = 8;
    spec.noise = 0.3;
    generate(&spec).unwrap().hypergraph
}

fn solve_model(hypergraph: &minecc::Hypergraph, model: Model, threads: usize) -> Solution {
    let mut options = Options::default();
    options.model = model;
    options.threads = Some(threads);
    options.gap = 0.002;
    solve(hypergraph, &options).unwrap()
}

#[test]
fn no_budget_is_the_plain_problem_and_a_full_one_loses_nothing() {
    let hypergraph = noisy(2000);
    let plain = solve_model(&hypergraph, Model::Plain, 2);
    for model in [Model::MaxColors(1), Model::ExtraColors(0), Model::Wildcards(0)] {
        let solution = solve_model(&hypergraph, model, 2);
        assert_eq!(
            (&solution.coloring, solution.lower_bound),
            (&plain.coloring, plain.lower_bound)
        );
    }
    for budget in [hypergraph.pin_count() as u64, u64::MAX] {
        for model in [Model::MaxColors, Model::ExtraColors, Model::Wildcards] {
            assert_eq!(solve_model(&hypergraph, model(budget), 2).cost, Decimal::ZERO);
        }
    }
}

#[test]
fn threads_do_not_change_the_answer() {
    let hypergraph = noisy(20_000);
    for model in [Model::MaxColors(2), Model::ExtraColors(3000), Model::Wildcards(3000)] {
        let [one, two, eight] = [1, 2, 8].map(|threads| {
            let solution = solve_model(&hypergraph, model, threads);
            (solution.assignment, solution.lower_bound, solution.certificate)
        });
        assert!(one == two && one == eight, "{model:?}");
    }
}

#[test]
fn other_algorithms_refuse_the_models_and_say_why() {
    let (hypergraph, mut options) = (noisy(10), Options::default());
    options.model = Model::Wildcards(1);
    for &algorithm in Algorithm::ALL.iter().filter(|&&algorithm| algorithm != Algorithm::Auto) {
        options.algorithm = algorithm;
        let error = solve(&hypergraph, &options).unwrap_err();
        assert!(
            matches!(error, Error::Unsupported(why) if why.contains("one color for each node"))
        );
    }
    options.model = Model::MaxColors(0);
    assert!(matches!(solve(&hypergraph, &options), Err(Error::InvalidOption(_))));
}
