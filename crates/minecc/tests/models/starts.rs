//! A start is kept wherever a change gains nothing.

use crate::brute_force::{Problem, random_assignment};
use crate::{assert_valid, noisy};
use minecc::{Assignment, ColorId, Model, NodeId, Options, solve};

#[test]
fn an_optimal_start_comes_back_unchanged() {
    let large = [Model::Plain, Model::MaxColors(2), Model::ExtraColors(60)];
    let large = large.map(|model| Problem { hypergraph: noisy(1500), model, fixed: None });
    let mut another_optimum = 0;
    for problem in Problem::small(1500, 9).chain(large) {
        let mut options = problem.options();
        let own = solve(&problem.hypergraph, &options).unwrap().assignment;
        // A random start leads to another of the optima.
        options.start =
            Some(random_assignment(&problem.hypergraph, &mut fastrand::Rng::with_seed(1), 1));
        let start = solve(&problem.hypergraph, &options).unwrap().assignment;
        another_optimum += usize::from(start != own);
        options.start = Some(start.clone());
        assert_eq!(solve(&problem.hypergraph, &options).unwrap().assignment, start);
    }
    assert!(another_optimum > 500, "{another_optimum}");
}

#[test]
fn each_node_that_leaves_its_start_gains_by_it() {
    let mut rng = fastrand::Rng::with_seed(10);
    let mut moved = 0;
    for problem in Problem::small(3000, 10).filter(|problem| problem.model.gives_one_color()) {
        let hypergraph = &problem.hypergraph;
        let nodes = 0..hypergraph.node_count() as NodeId;
        let start: Vec<ColorId> =
            nodes.clone().map(|_| rng.u32(..hypergraph.color_count() as u32)).collect();
        let mut options: Options = problem.options();
        options.start = Some(Assignment::from_coloring(&start));
        let solution = solve(hypergraph, &options).unwrap();
        assert_valid(&problem, &solution, options.start.as_ref());
        assert_eq!(solution.cost, problem.optimum());
        let has_moved = |&node: &NodeId| solution.coloring[node as usize] != start[node as usize];
        for node in nodes.filter(has_moved).filter(|&node| problem.fixed_at(node).is_none()) {
            let breaks = |edge| {
                hypergraph.nodes_of(edge).contains(&node)
                    && hypergraph.color(edge) != start[node as usize]
            };
            let is_served = |edge, other| {
                other == node || solution.assignment.serves(other, hypergraph.color(edge))
            };
            let is_lost = |edge| {
                breaks(edge)
                    || !hypergraph.nodes_of(edge).iter().all(|&other| is_served(edge, other))
            };
            assert!(hypergraph.weight_of(is_lost) > solution.cost);
            moved += 1;
        }
    }
    assert!(moved > 500, "{moved}");
}
