//! The tables that explain, and the guess, against recounts of whole colorings.

use minecc::{
    Algorithm, Assignment, Builder, ColorId, Decimal, EdgeId, Fairness, Guess, Hypergraph, Limit,
    Model, NodeId, Options,
};
use minecc_report::{Recount, explain_edges, explain_nodes, explain_nodes_under};

const MODELS: [Model; 4] =
    [Model::Plain, Model::MaxColors(2), Model::ExtraColors(2), Model::Wildcards(1)];

/// With isolated nodes, empty edges and weights of 0.
fn drawn(rng: &mut fastrand::Rng, nodes: u32, edges: usize) -> Hypergraph {
    let mut builder = Builder::new();
    (0..nodes + 1).for_each(|node| builder.add_node(&node.to_string()));
    for _ in 0..edges {
        let members: Vec<String> =
            (0..rng.usize(0..=4)).map(|_| rng.u32(..nodes).to_string()).collect();
        builder.add_edge(members, &rng.u32(..4).to_string(), Decimal::from(rng.u64(0..=9)));
    }
    builder.build().unwrap()
}

fn solved(hypergraph: &Hypergraph, change: impl FnOnce(&mut Options)) -> minecc::Solution {
    let mut options = Options::default();
    change(&mut options);
    minecc::solve(hypergraph, &options).unwrap()
}

fn weight(hypergraph: &Hypergraph, chosen: impl Fn(EdgeId) -> bool + Sync) -> i64 {
    hypergraph.weight_of(chosen).to_string().parse().unwrap()
}

fn cost(hypergraph: &Hypergraph, coloring: &Assignment) -> i64 {
    weight(hypergraph, |edge| !coloring.satisfies(hypergraph, edge))
}

/// The coloring in which `moved` has `color` in place of its main color, or of being a wildcard.
fn with_move(coloring: &Assignment, moved: NodeId, color: ColorId) -> Assignment {
    let mut changed = Assignment::default();
    for node in 0..coloring.node_count() as NodeId {
        let own = coloring.colors_of(node).iter().copied();
        match (node == moved, coloring.is_wildcard(node)) {
            (false, is_wildcard) => changed.push(own, is_wildcard),
            (true, true) => changed.push([color], false),
            (true, false) => changed.push(own.skip(1).chain([color]), false),
        }
    }
    changed
}

/// Optima under each model, and a coloring that is none.
fn colorings(rng: &mut fastrand::Rng, hypergraph: &Hypergraph) -> Vec<Assignment> {
    let optimum = |model| solved(hypergraph, |options| options.model = model).assignment;
    let mut random = Assignment::default();
    for _ in 0..hypergraph.node_count() {
        let count = rng.usize(1..=2);
        let colors = rng.choose_multiple(0..hypergraph.color_count() as ColorId, count);
        random.push(colors, rng.u32(..6) == 0);
    }
    MODELS.map(optimum).into_iter().chain([random]).collect()
}

#[test]
fn margins_equal_a_recount_of_each_move() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut signs = [0; 3];
    for _ in 0..150 {
        let hypergraph = &drawn(&mut rng, 7, 14);
        for coloring in colorings(&mut rng, hypergraph) {
            let recount = Recount::of(hypergraph, &coloring).unwrap();
            let explained = explain_nodes(&recount, Model::Plain);
            assert!(
                explained.rows().iter().map(|row| row.node).eq(hypergraph.nodes_in_input_order())
            );
            for row in explained.rows() {
                let (node, unused) = (row.node, hypergraph.color_count() as ColorId);
                let rise = |color| {
                    cost(hypergraph, &with_move(&coloring, node, color))
                        - cost(hypergraph, &coloring)
                };
                let is_open = |&color: &ColorId| {
                    coloring.is_wildcard(node) || !coloring.colors_of(node).contains(&color)
                };
                let least = (0..=unused).filter(is_open).map(rise).min().unwrap();
                assert_eq!(row.margin.to_i64(), Some(least));
                assert_eq!(rise(row.runner_up.unwrap_or(unused)), least);
                signs[(least.signum() + 1) as usize] += 1;

                let holds = |edge| hypergraph.nodes_of(edge).contains(&node);
                let all = weight(hypergraph, holds);
                let own =
                    weight(hypergraph, |e| holds(e) && Some(hypergraph.color(e)) == row.color);
                let kept = weight(hypergraph, |e| holds(e) && coloring.satisfies(hypergraph, e));
                assert_eq!(
                    [row.weight, row.satisfied_weight].map(|it| it.to_i64()),
                    [all, kept].map(Some)
                );
                assert_eq!(row.share, (all > 0).then(|| own as f64 / all as f64));
            }
        }
    }
    assert!(signs.iter().all(|&count| count > 100), "{signs:?}");
}

/// What a limit measures at each color, as a fraction. A color that it leaves alone has 0.
fn measures(hypergraph: &Hypergraph, coloring: &Assignment, limit: Limit) -> Vec<(i64, i64)> {
    let measure = |color| {
        let is_own = |edge| hypergraph.color(edge) == color;
        let lost = weight(hypergraph, |edge| is_own(edge) && !coloring.satisfies(hypergraph, edge));
        let nodes = 0..hypergraph.node_count() as NodeId;
        let size = nodes.filter(|&node| coloring.colors_of(node).contains(&color)).count();
        match (limit.fairness(), limit.color()) {
            (Some(Fairness::Share), _) => (lost, weight(hypergraph, is_own).max(1)),
            (Some(Fairness::Weight), _) => (lost, 1),
            (None, Some(protected)) => (if color == protected { lost } else { 0 }, 1),
            (None, None) => (size as i64, 1),
        }
    };
    (0..hypergraph.color_count() as ColorId).map(measure).collect()
}

/// Whether the change raises some color past the limit, or under fairness past all present losses.
fn is_barred(limit: Limit, before: &[(i64, i64)], after: &[(i64, i64)]) -> bool {
    let exceeds = |a: &(i64, i64), b: &(i64, i64)| a.0 * b.1 > b.0 * a.1;
    let ceilings = match limit.amount() {
        Some(amount) => vec![(amount.to_f64() as i64, 1)],
        None => before.to_vec(),
    };
    let is_past = |new| ceilings.iter().all(|ceiling| exceeds(new, ceiling));
    after.iter().zip(before).any(|(new, old)| exceeds(new, old) && is_past(new))
}

#[test]
fn a_move_is_barred_just_if_a_recount_breaks_the_limit() {
    let mut rng = fastrand::Rng::with_seed(5);
    let mut counts = [[0; 2]; 4];
    for _ in 0..100 {
        let hypergraph = &drawn(&mut rng, 7, 14);
        let limits = [
            Limit::max_size(rng.u64(1..=4)),
            Limit::protect(0, rng.u64(..15).into()),
            Limit::fair(Fairness::Weight),
            Limit::fair(Fairness::Share),
        ];
        for coloring in colorings(&mut rng, hypergraph) {
            let recount = Recount::of(hypergraph, &coloring).unwrap();
            let unlimited = explain_nodes(&recount, Model::Plain);
            for (limit, counts) in limits.into_iter().zip(&mut counts) {
                let before = measures(hypergraph, &coloring, limit);
                let explained = explain_nodes_under(&recount, Model::Plain, Some(limit));
                for (row, plain) in explained.rows().iter().zip(unlimited.rows()) {
                    assert_eq!((row.runner_up, row.margin), (plain.runner_up, plain.margin));
                    let moved = row.runner_up.map(|color| with_move(&coloring, row.node, color));
                    let after = moved.map(|moved| measures(hypergraph, &moved, limit));
                    let expected = after.is_some_and(|after| is_barred(limit, &before, &after));
                    assert_eq!(row.is_barred, expected, "{limit:?}");
                    counts[usize::from(expected)] += 1;
                }
            }
        }
    }
    assert!(counts.as_flattened().iter().all(|&count| count > 100), "{counts:?}");
}

#[test]
fn a_margin_keeps_the_digits_that_the_solver_rounds_off() {
    let mut builder = Builder::new();
    builder.add_edge(["big"], "x", "1e20".parse().unwrap());
    builder.add_edge(["a"], "x", "0.003".parse().unwrap());
    builder.add_edge(["a"], "y", "0.001".parse().unwrap());
    let hypergraph = builder.build().unwrap();
    assert!(hypergraph.is_rounded());
    let recount = Recount::new(&hypergraph, &[0, 0]).unwrap();
    assert_eq!(explain_nodes(&recount, Model::Plain).rows()[1].margin.to_string(), "0.002");
}

#[test]
fn an_edge_names_the_nodes_that_fail_it_and_their_commonest_color() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..60 {
        let hypergraph = &drawn(&mut rng, 7, 14);
        for coloring in colorings(&mut rng, hypergraph) {
            let recount = Recount::of(hypergraph, &coloring).unwrap();
            let explained = explain_edges(&recount);
            assert!(
                explained.rows().iter().map(|row| row.edge).eq(hypergraph.edges_in_input_order())
            );
            for row in explained.rows() {
                let mut failing = hypergraph.nodes_of(row.edge).to_vec();
                failing.retain(|&node| !coloring.serves(node, hypergraph.color(row.edge)));
                assert_eq!(explained.failing_nodes(row).collect::<Vec<_>>(), failing);
                assert_eq!(row.failing as usize, failing.len());
                let main = |&node: &NodeId| coloring.colors_of(node)[0];
                let count = |color| failing.iter().map(main).filter(|&it| it == color).count();
                let rival = failing.iter().map(main).min_by_key(|&it| (!count(it), it));
                assert_eq!(row.rival, rival);
            }
        }
    }
}

/// Each color's votes at a node, in sixths of a weight: an edge has at most three other nodes.
fn votes(recount: &Recount, node: NodeId) -> Vec<u64> {
    let hypergraph = recount.hypergraph();
    let mut votes = vec![0; hypergraph.color_count()];
    for &edge in hypergraph.edges_of(node) {
        let nodes = hypergraph.nodes_of(edge);
        for &voter in
            nodes.iter().filter(|&&it| !recount.is_unsupported(it) && !recount.is_wildcard(it))
        {
            votes[recount.coloring()[voter as usize] as usize] +=
                6 * hypergraph.units(edge) / (nodes.len() as u64 - 1);
        }
    }
    votes
}

#[test]
fn a_guess_follows_the_vote_and_moves_only_free_nodes_with_no_evidence() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut moves = 0;
    for model in MODELS.into_iter().cycle().take(300) {
        let hypergraph = &drawn(&mut rng, 12, 14);
        let mut fixed = Assignment::default();
        for _ in 0..hypergraph.node_count() {
            fixed.push(
                (rng.u32(..5) == 0).then(|| rng.u32(..hypergraph.color_count() as u32)),
                false,
            );
        }
        let [own, guessed] = [Guess::Own, Guess::Neighbors].map(|guess| {
            solved(hypergraph, |it| {
                (it.model, it.guess, it.fixed) = (model, guess, Some(fixed.clone()))
            })
        });
        assert!(guessed.cost <= own.cost && guessed.budget_used <= own.budget_used);
        assert_eq!(guessed.cost.to_string(), cost(hypergraph, &guessed.assignment).to_string());
        let recount = Recount::of(hypergraph, &own.assignment).unwrap();
        for node in 0..hypergraph.node_count() as NodeId {
            let [before, after] = [&own, &guessed].map(|it| it.assignment.colors_of(node));
            if fixed.is_given(node) || !recount.is_unsupported(node) {
                assert_eq!(before, after);
                continue;
            }
            let votes = votes(&recount, node);
            assert_eq!(Some(&votes[after[0] as usize]), votes.iter().max());
            assert!(before == after || votes[before[0] as usize] < votes[after[0] as usize]);
            moves += usize::from(before != after);
        }
    }
    assert!(moves > 50, "{moves}");
}

#[test]
fn a_guess_is_the_same_at_any_thread_count() {
    let hypergraph = &drawn(&mut fastrand::Rng::with_seed(4), 30_000, 50_000);
    let guessed = |guess, threads| {
        let algorithm = Algorithm::LocalRatio;
        solved(hypergraph, |it| {
            (it.algorithm, it.guess, it.threads) = (algorithm, guess, Some(threads))
        })
    };
    let (own, one) = (guessed(Guess::Own, 1), guessed(Guess::Neighbors, 1));
    assert!(one.cost <= own.cost && one.coloring != own.coloring);
    assert!(
        [2, 8].iter().all(|&threads| guessed(Guess::Neighbors, threads).coloring == one.coloring)
    );
}
