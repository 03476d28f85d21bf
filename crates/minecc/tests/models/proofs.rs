//! The solver's proofs before the checker, and the checker before proofs that are wrong.

use crate::brute_force::{Edge, Problem, build, random_edges};
use minecc::{Control, Decimal, Model, Options, Solution, solve};
use minecc_check::{ProofError, Rules, check_proof};
use minecc_generate::{Shape, Spec, generate};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

fn prove(problem: &Problem, mut options: Options) -> (Solution, String) {
    options.proof = true;
    let (solution, mut text) = (solve(&problem.hypergraph, &options).unwrap(), Vec::new());
    solution.proof.as_ref().unwrap().write_to(&mut text).unwrap();
    (solution, String::from_utf8(text).unwrap())
}

fn check(problem: &Problem, text: &str) -> Result<Decimal, ProofError> {
    let rules = Rules::new(&problem.hypergraph, problem.model, problem.fixed.as_ref()).unwrap();
    check_proof(&problem.hypergraph, &rules, text)
}

#[test]
fn the_checked_bound_equals_brute_force() {
    let mut branched = 0;
    for problem in Problem::small(3000, 3) {
        let (_, text) = prove(&problem, problem.options());
        assert_eq!(check(&problem, &text), Ok(problem.optimum()), "{text}");
        branched += usize::from(text.contains("branch"));
    }
    assert!(branched > 30, "only {branched} proofs branch");
}

/// A tree of triangles in three colors each, which falls apart as it is branched on.
fn triangles(rng: &mut fastrand::Rng, count: u32) -> Vec<Edge> {
    let mut edges = Vec::new();
    for triangle in 0..count {
        let corners =
            [rng.u32(..=3 * triangle), 3 * triangle + 1, 3 * triangle + 2, 3 * triangle + 3];
        for [from, to] in [[0, 1], [1, 2], [2, 3], [3, 1]] {
            let weight = if from == 0 { rng.u64(1..4) } else { rng.u64(4..7) };
            edges.push(Edge {
                nodes: vec![corners[from], corners[to]],
                color: rng.u32(..12),
                weight,
            });
        }
    }
    edges
}

/// These are too large for brute force, and have deep searches.
#[test]
fn deep_searches_are_proved_and_a_proof_changes_nothing() {
    let mut rng = fastrand::Rng::with_seed(4);
    let mut steps = String::new();
    for round in 0..300 {
        let edges = if round % 2 == 0 {
            random_edges(&mut rng, 30 + round % 50)
        } else {
            triangles(&mut rng, 14)
        };
        let problem = Problem::random(&mut rng, &edges);
        let (solution, text) = prove(&problem, problem.options());
        assert_eq!(check(&problem, &text), Ok(solution.cost), "{text}");
        assert_eq!(
            solve(&problem.hypergraph, &problem.options()).unwrap().assignment,
            solution.assignment
        );
        steps += &text;
    }
    for word in ["ban ", "has ", "branch ", "group ", "price ", "\nwildcard "] {
        assert!(steps.matches(word).count() > 20, "{word}");
    }
}

#[test]
fn large_cores_are_proved_alike_at_any_thread_count() {
    for model in [Model::Plain, Model::MaxColors(2), Model::ExtraColors(900), Model::Wildcards(900)]
    {
        let mut spec = Spec::new(6000);
        spec.shape = if model == Model::MaxColors(2) { Shape::Triangles } else { Shape::Grid };
        spec.colors = 5;
        let problem =
            Problem { hypergraph: generate(&spec).unwrap().hypergraph, model, fixed: None };
        let [one, four] = [1, 4].map(|threads| {
            let mut options = problem.options();
            options.control = cancel_at(|phase| phase == "ascent", 7);
            options.threads = Some(threads);
            prove(&problem, options)
        });
        assert!(one.1 == four.1, "{model:?}");
        assert!(check(&problem, &one.1).unwrap() >= one.0.lower_bound, "{model:?}");
    }
}

/// Cancels the solve when it has entered a `counted` phase this many times.
pub fn cancel_at(counted: fn(&str) -> bool, times: usize) -> Control {
    let (seen, handle) = (AtomicUsize::new(0), Arc::new(OnceLock::<Control>::new()));
    let own = handle.clone();
    let control = Control::with_observer(move |progress| {
        if counted(progress.phase) && seen.fetch_add(1, Relaxed) == times {
            own.get().unwrap().cancel();
        }
    });
    handle.get_or_init(|| control).clone()
}

#[test]
fn a_stopped_run_proves_the_bound_that_it_has() {
    for (round, problem) in Problem::small(1500, 5).enumerate() {
        let mut options = problem.options();
        options.control = cancel_at(|_| true, round % 15);
        let (solution, text) = prove(&problem, options);
        let checked = check(&problem, &text).unwrap();
        assert!(solution.lower_bound <= checked && checked <= problem.optimum(), "{text}");
    }
}

/// Changes, drops, repeats or moves a line, or changes one of its words.
pub fn damage(text: &str, rng: &mut fastrand::Rng) -> String {
    let mut lines: Vec<String> = text.lines().map(String::from).collect();
    let (at, other) = (rng.usize(3..lines.len()), rng.usize(3..lines.len()));
    let mut words: Vec<String> = lines[at].split(' ').map(String::from).collect();
    let word = rng.usize(..words.len());
    words[word] = match words[word].parse::<u64>() {
        Ok(number) => {
            [number + 1, number.saturating_sub(1), number / 2, number * 2, rng.u64(..9), u64::MAX]
                [rng.usize(..6)]
            .to_string()
        }
        Err(_) => {
            ["ban", "has", "branch", "split", "edge", "round", "price", "leaf", "wildcard", "layer"]
                [rng.usize(..10)]
            .into()
        }
    };
    match rng.u32(..6) {
        0 => _ = lines.remove(at),
        1 => lines.insert(other, lines[at].clone()),
        2 => lines.swap(at, other),
        3 => lines.insert(other, words.join(" ")),
        _ => lines[at] = words.join(" "),
    }
    lines.join("\n")
}

#[test]
fn no_changed_proof_or_input_shows_more_than_the_optimum() {
    let mut rng = fastrand::Rng::with_seed(6);
    let (mut accepted, mut refused) = (0, 0);
    let mut count = |problem: &Problem, optimum, text: &str| match check(problem, text) {
        Ok(bound) => {
            assert!(bound <= optimum, "{text}");
            accepted += 1;
        }
        Err(_) => refused += 1,
    };
    for _ in 0..1500 {
        let mut edges = random_edges(&mut rng, 12);
        let mut problem = Problem::random(&mut rng, &edges);
        let (solution, text) = prove(&problem, problem.options());
        for _ in 0..if text.contains("branch") || text.contains("proof 2") { 1000 } else { 10 } {
            count(&problem, solution.cost, &damage(&text, &mut rng));
        }
        let edge = rng.choice(&mut edges).unwrap();
        match rng.u32(..3) {
            0 => edge.color = rng.u32(..4),
            1 => edge.weight = rng.u64(..9),
            _ => edge.nodes.iter_mut().take(1).for_each(|node| *node = rng.u32(..4)),
        }
        problem.hypergraph = build(&edges);
        problem.fixed = None;
        count(&problem, problem.optimum(), &text);
    }
    assert!(accepted > 5000 && refused > 5000, "{accepted} accepted, {refused} refused");
}

/// A heavy pair in each of many colors, on nodes that one edge holds. An odd budget buys half a pair, whichever are
/// branched on.
fn tied_pairs(count: u32) -> Problem {
    let anchor = Edge { nodes: (0..2 * count).collect(), color: count, weight: 1_000_000 };
    let pair = |color| Edge { nodes: vec![2 * color, 2 * color + 1], color, weight: 1000 };
    let light = |color| Edge { nodes: vec![2 * color], color: count + 1, weight: 1 };
    let edges: Vec<Edge> =
        (0..count).flat_map(|color| [pair(color), light(color)]).chain([anchor]).collect();
    Problem {
        hypergraph: build(&edges),
        model: Model::ExtraColors(u64::from(count) + 1),
        fixed: None,
    }
}

#[test]
fn layers_close_what_branching_cannot_and_no_changed_one_shows_more() {
    let problem = tied_pairs(40);
    let optimum = Decimal::from(20 * 1000 + 39);
    let mut options = problem.options();
    options.exact = false;
    let (solution, text) = prove(&problem, options);
    assert_eq!([solution.cost, solution.lower_bound], [optimum; 2]);
    assert_eq!(check(&problem, &text), Ok(optimum));

    let (first, second) = text.split_once("layer\n").unwrap();
    let twice = format!("{first}layer\n{}", second.replace("end\n", &format!("layer\n{second}")));
    assert!(check(&problem, &twice).unwrap_err().cause.contains("more than the edge's weight"));
    assert!(check(&problem, &text.replace("proof 2", "proof 1")).is_err());
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        assert!(
            check(&problem, &damage(&text, &mut rng)).ok().is_none_or(|bound| bound <= optimum)
        );
    }
}

#[test]
fn a_cut_off_or_foreign_proof_is_refused_with_its_line() {
    let mut problem = Problem::small(100, 7).last().unwrap();
    let (_, text) = prove(&problem, problem.options());
    let lines: Vec<&str> = text.lines().collect();
    for kept in 1..lines.len() {
        let error = check(&problem, &lines[..kept].join("\n")).unwrap_err();
        assert_eq!((error.line, &error.cause[..]), (kept, "the proof is cut off"));
    }
    problem.model = Model::Wildcards(77);
    assert!(
        check(&problem, &text)
            .unwrap_err()
            .to_string()
            .starts_with("line 3: the proof is for another model")
    );
    let other = Problem::small(1, 8).next().unwrap();
    assert!(
        check(&other, &text)
            .unwrap_err()
            .to_string()
            .starts_with("line 2: the proof is for another input")
    );
}
