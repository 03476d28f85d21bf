//! What [`solve`] promises, against brute force and on inputs at the edge.

use crate::testing::{
    optimum, random_hypergraph, solve_checked, solve_checked_with, tangled_hypergraph,
};
use crate::{Algorithm, Builder, Control, Hypergraph, Options, Progress, Solution, Stop, solve};
use minecc_generate::{Shape, Spec, generate};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

fn small_inputs(count: usize) -> impl Iterator<Item = Hypergraph> {
    let mut rng = fastrand::Rng::with_seed(3);
    (0..count)
        .map(move |i| [random_hypergraph, tangled_hypergraph][i / 2 % 2](&mut rng, i % 2 == 0))
}

fn generated(shape: Shape, edges: usize, colors: usize, noise: f64) -> Hypergraph {
    let mut spec = Spec::new(edges);
    (spec.shape, spec.colors, spec.noise) = (shape, colors, noise);
    generate(&spec).unwrap().hypergraph
}

fn run(hypergraph: &Hypergraph, algorithm: Algorithm) -> Solution {
    solve(hypergraph, &Options { algorithm, ..Options::default() }).unwrap()
}

fn assert_papers_ratio(hypergraph: &Hypergraph, solution: &Solution) {
    let colors = hypergraph.color_count().max(2) as f64;
    assert!(solution.ratio() <= 2.0 - 2.0 / colors + 1e-12);
}

#[test]
fn the_guarantees_hold() {
    for hypergraph in small_inputs(2000) {
        let flow = solve_checked(&hypergraph, Algorithm::Flow, 0);
        assert_papers_ratio(&hypergraph, &flow);
        assert!(flow.cost <= flow.deleted_weight.unwrap());
        assert_papers_ratio(&hypergraph, &solve_checked(&hypergraph, Algorithm::Auto, 0));
        assert_papers_ratio(
            &hypergraph,
            &solve_checked_with(&hypergraph, &Options { gap: 1.0, ..Options::default() }),
        );
        let rough = solve_checked(&hypergraph, Algorithm::LocalRatio, 0);
        assert!(rough.ratio() <= 2.0);
        assert_eq!(
            rough.lower_bound,
            hypergraph.amount(rough.certificate.unwrap().bound(&hypergraph))
        );
    }
}

#[test]
fn exact_equals_brute_force() {
    let mut searched = 0;
    for (hypergraph, seed) in small_inputs(3000).zip(0..) {
        let solution =
            solve_checked_with(&hypergraph, &Options { exact: true, seed, ..Options::default() });
        assert_eq!(solution.cost, hypergraph.amount(optimum(&hypergraph)));
        assert!(solution.optimal && solution.stop == Stop::Optimal);
        searched += usize::from(solution.certified_bound.unwrap() < solution.lower_bound);
    }
    assert!(searched > 20, "only {searched} inputs needed the search");
}

/// Cancels the solve when `last` of the `counted` events have gone before.
fn cancel_at(last: usize, counted: fn(&Progress) -> bool) -> Control {
    let (seen, handle) = (AtomicUsize::new(0), Arc::new(OnceLock::<Control>::new()));
    let own = handle.clone();
    let control = Control::with_observer(move |progress| {
        if counted(progress) && seen.fetch_add(1, Relaxed) == last {
            own.get().unwrap().cancel();
        }
    });
    handle.get_or_init(|| control).clone()
}

#[test]
fn the_bound_is_true_wherever_the_run_is_stopped() {
    let mut cancelled = 0;
    for hypergraph in small_inputs(200) {
        for (algorithm, events) in [(Algorithm::Flow, 2), (Algorithm::Auto, 20)] {
            for last in 0..events {
                let control = cancel_at(last, |_| true);
                let options = Options { algorithm, control, exact: true, ..Options::default() };
                cancelled +=
                    usize::from(solve_checked_with(&hypergraph, &options).stop == Stop::Cancelled);
            }
        }
    }
    assert!(cancelled > 200);
}

#[test]
fn a_run_that_is_stopped_in_its_first_climb_still_decodes() {
    let hypergraph = generated(Shape::Planted, 5000, 50, 1.0);
    // The first coloring is reported, and then the climb begins.
    let control = cancel_at(1, |progress| progress.cost.is_some());
    let solution = solve(&hypergraph, &Options { control, ..Options::default() }).unwrap();
    assert_eq!(solution.stop, Stop::Cancelled);
    assert!(solution.cost < solution.history[0].cost.unwrap());
}

#[test]
fn threads_do_not_change_the_answer() {
    for hypergraph in [
        generated(Shape::Planted, 20_000, 8, 0.4),
        generated(Shape::Triangles, 3000, 1, 0.0),
        generated(Shape::Grid, 20_000, 4, 0.0),
    ] {
        for algorithm in [Algorithm::Auto, Algorithm::Flow, Algorithm::LocalRatio, Algorithm::Pitt]
        {
            let answers = [1, 2, 8].map(|threads| {
                let solution = solve(
                    &hypergraph,
                    &Options { algorithm, threads: Some(threads), ..Options::default() },
                )
                .unwrap();
                (solution.coloring, solution.lower_bound, solution.certified_bound, solution.stop)
            });
            assert!(answers[0] == answers[1] && answers[0] == answers[2], "{algorithm}");
        }
    }
}

#[test]
fn a_node_with_ten_thousand_colors() {
    let mut builder = Builder::new();
    (0..10_000).for_each(|color| {
        builder.add_edge(["hub", &color.to_string()], &color.to_string(), 1.into())
    });
    let hypergraph = builder.build().unwrap();
    assert!(minecc_network::ColorPairNetwork::new(&hypergraph).unwrap().arc_count() < 100_000);
    let (flow, auto) = (run(&hypergraph, Algorithm::Flow), run(&hypergraph, Algorithm::Auto));
    assert_eq!(
        [flow.lower_bound, flow.cost, auto.lower_bound, auto.cost],
        [5000, 9999, 9999, 9999].map(Into::into)
    );
}

#[test]
fn a_path_of_a_million_edges() {
    let hypergraph = generated(Shape::Path, 1_000_000, 3, 0.0);
    for algorithm in [Algorithm::Flow, Algorithm::Auto] {
        assert_eq!(run(&hypergraph, algorithm).lower_bound, 500_000.into(), "{algorithm}");
    }
    assert!(run(&hypergraph, Algorithm::LocalRatio).ratio() <= 2.0);
}

#[test]
fn hard_inputs_end_by_themselves_with_a_gap() {
    let hypergraph = generated(Shape::Triangles, 6000, 1, 0.0);
    let solution = solve(&hypergraph, &Options { gap: 0.0, ..Options::default() }).unwrap();
    assert_eq!(solution.optimal, solution.stop != Stop::Stalled);
    assert!(solution.certified_bound.unwrap() < solution.lower_bound && solution.ratio() < 1.05);
}

/// Light pairs, and heavy edges that each hold half the nodes.
fn with_giant_edges(seed: u64) -> Hypergraph {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut builder = Builder::new();
    for (count, size, weight) in [(3000, 2, 1), (20, 500, 375)] {
        for _ in 0..count {
            let nodes: Vec<String> = (0..size).map(|_| rng.u32(..1000).to_string()).collect();
            builder.add_edge(nodes, &rng.u32(..8).to_string(), weight.into());
        }
    }
    builder.build().unwrap()
}

#[test]
fn the_default_is_no_worse_than_the_rough_answers() {
    for hypergraph in (0..3).map(with_giant_edges).chain(small_inputs(200)) {
        let auto = run(&hypergraph, Algorithm::Auto);
        for rough in [Algorithm::Flow, Algorithm::LocalRatio] {
            assert!(auto.cost <= run(&hypergraph, rough).cost || auto.stop == Stop::Gap);
        }
        assert!(auto.gap() < 0.01);
    }
}

#[test]
fn progress_shows_about_the_bound_that_a_stop_gives() {
    let hypergraph = generated(Shape::Planted, 5000, 8, 0.7);
    let model = crate::Model::Wildcards(250);
    for events in [6, 9, 12, 15] {
        let control = cancel_at(events, |progress| progress.cost.is_some());
        let solution =
            solve(&hypergraph, &Options { model, control, ..Options::default() }).unwrap();
        assert_eq!(solution.stop, Stop::Cancelled);
        let last = solution.lower_bound;
        let shown = solution.history.iter().filter_map(|progress| progress.lower_bound);
        let before_the_stop = shown.filter(|&bound| bound < last).max().unwrap();
        assert!(last.ratio(before_the_stop) < 1.1, "{before_the_stop} and then {last}");
    }
}
