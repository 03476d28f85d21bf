//! The limits on colors against brute force, with their certificates and proofs.

use crate::brute_force::{build, random_assignment, random_edges};
use crate::proofs::{cancel_at, damage};
use minecc::{
    Assignment, ColorId, Decimal, EdgeId, Error, Fairness, Guess, Hypergraph, Limit, LimitKind,
    Model, NodeId, Options, Solution, Stop, solve, sweep_limits,
};
use minecc_check::{Recount, Rules, Split, Verdict, check_proof};
use minecc_generate::{Spec, generate};

struct Problem {
    hypergraph: Hypergraph,
    limit: Limit,
    fixed: Option<Assignment>,
}

/// The worst loss under fairness, and the cost.
type Standing = (Option<Decimal>, Decimal);

impl Problem {
    fn random(rng: &mut fastrand::Rng, edges: usize) -> Self {
        let mut edges = random_edges(rng, edges);
        let colors = rng.u32(2..=6);
        edges.iter_mut().for_each(|edge| edge.color %= colors);
        let hypergraph = build(&edges);
        let color = rng.u32(..hypergraph.color_count() as ColorId);
        let fair_size = hypergraph.node_count().div_ceil(hypergraph.color_count()) as u64;
        let tenths = hypergraph.weight_of_color(color, |_| true).to_f64() * rng.f64() * 6.0;
        let limits = [
            Limit::max_size(fair_size.saturating_sub(1) + rng.u64(..4)),
            Limit::max_size(fair_size),
            Limit::protect(color, Decimal::new(tenths as u128, -1)),
            Limit::fair(Fairness::Weight),
            Limit::fair(Fairness::Share),
        ];
        let fixed = (rng.u32(..3) == 0).then(|| random_assignment(&hypergraph, rng, 5));
        Self { limit: rng.choice(limits).unwrap(), hypergraph, fixed }
    }

    /// That many problems of up to 15 edges.
    fn small(count: usize, seed: u64) -> impl Iterator<Item = Self> {
        let mut rng = fastrand::Rng::with_seed(seed);
        (0..count).map(move |round| Self::random(&mut rng, 6 + round % 10))
    }

    fn options(&self) -> Options {
        let mut options = Options::default();
        options.limit = Some(self.limit);
        options.fixed.clone_from(&self.fixed);
        options.exact = true;
        options.proof = true;
        options
    }

    fn rules(&self) -> Rules<'_> {
        let rules = Rules::new(&self.hypergraph, Model::Plain, self.fixed.as_ref()).unwrap();
        rules.with_limit(Some(self.limit))
    }

    fn fixed_at(&self, node: NodeId) -> Option<&Assignment> {
        self.fixed.as_ref().filter(|fixed| fixed.is_given(node))
    }

    /// The best over every set of edges to keep; `None` if the limit cannot be kept.
    fn optimum(&self) -> Option<Standing> {
        self.best(0, &vec![None; self.hypergraph.node_count()], 0)
    }

    fn best(&self, edge: EdgeId, colors: &[Option<ColorId>], lost: u32) -> Option<Standing> {
        let hypergraph = &self.hypergraph;
        if edge as usize == hypergraph.edge_count() {
            return self.standing(colors, |edge| lost >> edge & 1 == 1);
        }
        let color = hypergraph.color(edge);
        let mut wider = colors.to_vec();
        let fits = hypergraph.nodes_of(edge).iter().all(|&node| match self.fixed_at(node) {
            Some(fixed) => fixed.serves(node, color),
            None => *wider[node as usize].get_or_insert(color) == color,
        });
        let keeping = fits.then(|| self.best(edge + 1, &wider, lost)).flatten();
        if fits && wider == colors {
            return keeping;
        }
        keeping.into_iter().chain(self.best(edge + 1, colors, lost | 1 << edge)).min()
    }

    fn standing(
        &self,
        colors: &[Option<ColorId>],
        is_lost: impl Fn(EdgeId) -> bool + Sync,
    ) -> Option<Standing> {
        let hypergraph = &self.hypergraph;
        let all = 0..hypergraph.color_count() as ColorId;
        let lost = |color| hypergraph.edges_with_color(color).filter(|&edge| is_lost(edge));
        let units = |color| lost(color).map(|edge| hypergraph.units(edge)).sum::<u64>();
        let cost = hypergraph.amount(all.clone().map(units).sum());
        match self.limit.kind() {
            LimitKind::MaxSize(size) => self.has_room(colors, size).then_some((None, cost)),
            LimitKind::Protect { color, max_loss } => {
                (hypergraph.amount(units(color)) <= max_loss).then_some((None, cost))
            }
            LimitKind::Fair(Fairness::Weight) => {
                Some((all.map(units).max().map(|units| hypergraph.amount(units)), cost))
            }
            LimitKind::Fair(Fairness::Share) => {
                let shares =
                    all.map(|color| (units(color), hypergraph.units_of_color(color).max(1)));
                let (lost, total) = shares.max_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1)))?;
                Some((Decimal::from(lost).quotient(total.into()), cost))
            }
        }
    }

    /// Whether no color is too large, and the nodes with no color yet fit somewhere.
    fn has_room(&self, colors: &[Option<ColorId>], size: u64) -> bool {
        let own = self.hypergraph.color_count();
        let mut sizes = vec![0; own + 1];
        let mut waiting = 0;
        for (color, node) in colors.iter().zip(0..) {
            let given = self.fixed_at(node).map_or(color.as_slice(), |fixed| fixed.colors_of(node));
            given.iter().for_each(|&color| sizes[color as usize] += 1);
            waiting += u64::from(color.is_none() && self.fixed_at(node).is_none());
        }
        sizes.iter().all(|&nodes| nodes <= size)
            && waiting + sizes[..own].iter().sum::<u64>() <= size * own as u64
    }

    /// Holds a solution to the checker, and returns its proof with the bound that this shows.
    fn check(&self, solution: &Solution) -> (String, Decimal) {
        let rules = self.rules();
        let recount = Recount::of(&self.hypergraph, &solution.assignment).unwrap();
        assert_eq!(rules.check(&recount), Ok(()));
        assert_eq!(recount.cost(), solution.cost);
        let worst = self.limit.fairness().map(|_| rules.limit_used(&recount).unwrap().amount);
        assert_eq!(worst, solution.worst_loss);

        let certificate = solution.certificate.as_ref().unwrap();
        let split = Split::from_units(&self.hypergraph, certificate.scale, &certificate.shares);
        let prices = certificate.prices.clone().unwrap_or_default();
        let split = split.unwrap().with_prices(&prices).unwrap();
        let Verdict::Proves { bound: certified, .. } = split.verdict_under(&rules) else {
            panic!()
        };
        assert!(
            solution.certified_bound.unwrap() <= certified && certified <= solution.objective().0
        );

        let mut text = Vec::new();
        solution.proof.as_ref().unwrap().write_to(&mut text).unwrap();
        let text = String::from_utf8(text).unwrap();
        let proved = check_proof(&self.hypergraph, &rules, &text)
            .unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert!(solution.objective().1 <= proved, "{proved}\n{text}");
        (text, proved)
    }
}

fn standing(solution: &Solution) -> Standing {
    (solution.worst_loss, solution.cost)
}

fn objective((worst_loss, cost): Standing) -> Decimal {
    worst_loss.unwrap_or(cost)
}

#[test]
fn exact_equals_brute_force_and_an_impossible_limit_is_refused() {
    let mut proofs = String::new();
    let mut refused = 0;
    for problem in Problem::small(2500, 1) {
        let solved = solve(&problem.hypergraph, &problem.options());
        let Some(optimum) = problem.optimum() else {
            assert!(matches!(solved, Err(Error::Infeasible(_))));
            refused += 1;
            continue;
        };
        let solution = solved.unwrap();
        assert_eq!((standing(&solution), solution.stop), (optimum, Stop::Optimal));
        assert!(solution.lower_bound <= solution.cost);
        let (text, proved) = problem.check(&solution);
        assert_eq!(proved, objective(optimum));
        proofs.extend(text.contains("branch").then_some(text));
    }
    assert!(refused > 100, "{refused}");
    for limit in ["max-size", "protect", "fair weight", "fair share"] {
        assert!(proofs.matches(&format!("limit {limit}")).count() > 10, "{limit}");
    }
}

#[test]
fn the_least_limit_that_a_refusal_names_is_the_least() {
    let mut named = 0;
    for mut problem in Problem::small(1500, 2) {
        let mut options = problem.options();
        options.time_limit = Some(std::time::Duration::ZERO);
        let Err(refusal) = solve(&problem.hypergraph, &options) else { continue };
        let least: u64 = refusal.to_string().rsplit(' ').next().unwrap().parse().unwrap();
        for (amount, is_feasible) in [(least - 1, false), (least, true)] {
            let protect = |color| Limit::protect(color, amount.into());
            problem.limit = problem.limit.color().map_or(Limit::max_size(amount), protect);
            assert_eq!(problem.optimum().is_some(), is_feasible, "{refusal}");
        }
        named += 1;
    }
    assert!(named > 50, "{named}");
}

/// These are too large for brute force, and have deep searches.
#[test]
fn deep_searches_are_proved() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut steps = String::new();
    for round in 0..200 {
        let problem = Problem::random(&mut rng, 25 + round % 30);
        let Ok(solution) = solve(&problem.hypergraph, &problem.options()) else { continue };
        let (text, proved) = problem.check(&solution);
        assert_eq!(proved, solution.objective().0);
        steps += &text;
    }
    for word in ["ban ", "has ", "branch ", "prices "] {
        assert!(steps.matches(word).count() > 50, "{word}");
    }
}

#[test]
fn a_stopped_solve_keeps_the_limit_and_is_no_worse_than_its_start() {
    let mut rng = fastrand::Rng::with_seed(4);
    let mut started = 0;
    for (round, problem) in Problem::small(2000, 4).enumerate() {
        let Some(optimum) = problem.optimum() else { continue };
        let mut options = problem.options();
        options.control = cancel_at(|_| true, round % 12);
        options.guess = [Guess::Own, Guess::Neighbors][round % 2];
        options.start = rng.bool().then(|| random_assignment(&problem.hypergraph, &mut rng, 2));
        let first = solve(&problem.hypergraph, &options).unwrap();
        assert!(problem.check(&first).1 <= objective(optimum));

        options.control = cancel_at(|_| true, rng.usize(..6));
        options.start = Some(first.assignment.clone());
        options.guess = Guess::Own;
        let second = solve(&problem.hypergraph, &options).unwrap();
        problem.check(&second);
        assert!(standing(&second) < standing(&first) || second.assignment == first.assignment);
        started += usize::from(standing(&first) > optimum);
    }
    assert!(started > 100, "{started}");
}

#[test]
fn weights_with_too_many_digits_keep_the_limit_and_a_true_bound() {
    let mut rng = fastrand::Rng::with_seed(5);
    for mut problem in Problem::small(400, 5) {
        let noise: Vec<u128> =
            (0..problem.hypergraph.edge_count()).map(|_| rng.u128(..3)).collect();
        let exact = problem.hypergraph.clone();
        problem.hypergraph = exact.with_weights(|edge| {
            let whole = exact.weight(edge).to_f64() as u128;
            Decimal::new(whole * 10u128.pow(24) + noise[edge as usize], -24)
        });
        let Ok(solution) = solve(&problem.hypergraph, &problem.options()) else { continue };
        assert!(problem.check(&solution).1 <= solution.objective().0);
    }
}

#[test]
fn light_edges_count_beside_huge_weights_under_a_size() {
    let mut priced = 0;
    for mut problem in Problem::small(600, 7) {
        problem.fixed = None;
        let light = problem.hypergraph.clone();
        let with_heavy =
            |heavy| light.with_weights(|edge| if edge == 0 { heavy } else { light.weight(edge) });
        problem.hypergraph = with_heavy(Decimal::new(1, 6));
        let best = problem.optimum().filter(|&(_, cost)| cost < Decimal::new(1, 6));
        let (LimitKind::MaxSize(_), Some((_, best))) = (problem.limit.kind(), best) else {
            continue;
        };
        problem.hypergraph = with_heavy(Decimal::new(1, 20));
        let solution = solve(&problem.hypergraph, &problem.options()).unwrap();
        assert_eq!([solution.cost, problem.check(&solution).1], [best; 2]);
        priced += usize::from(solution.certificate.unwrap().prices.is_some());
    }
    assert!(priced > 10, "{priced}");
}

#[test]
fn no_changed_proof_or_limit_shows_more_than_the_optimum() {
    let mut rng = fastrand::Rng::with_seed(6);
    let mut accepted = 0;
    for mut problem in Problem::small(600, 6) {
        let Ok(solution) = solve(&problem.hypergraph, &problem.options()) else { continue };
        let (text, _) = problem.check(&solution);
        for _ in 0..if text.contains("branch") { 400 } else { 30 } {
            let changed = damage(&text, &mut rng);
            if let Ok(bound) = check_proof(&problem.hypergraph, &problem.rules(), &changed) {
                assert!(bound <= solution.objective().0, "{changed}");
                accepted += 1;
            }
        }
        problem.fixed = None;
        if let Ok(bound) = check_proof(&problem.hypergraph, &problem.rules(), &text) {
            assert!(problem.optimum().is_none_or(|optimum| bound <= objective(optimum)), "{text}");
        }
    }
    assert!(accepted > 2000, "{accepted}");
}

fn noisy(edges: usize) -> Hypergraph {
    let mut spec = Spec::new(edges);
    spec.colors = 5;
    spec.noise = 0.4;
    generate(&spec).unwrap().hypergraph
}

#[test]
fn a_limit_that_does_not_bind_gives_the_plain_optimum_and_its_proof() {
    let hypergraph = noisy(3000);
    let plain = solve(&hypergraph, &Options::default()).unwrap();
    assert!(plain.optimal);
    let size = |color| plain.coloring.iter().filter(|&&own| own == color).count() as u64;
    let loss = hypergraph.weight_of_color(0, |edge| !plain.assignment.satisfies(&hypergraph, edge));
    for limit in [Limit::max_size((0..5).map(size).max().unwrap()), Limit::protect(0, loss)] {
        let problem = Problem { hypergraph: hypergraph.clone(), limit, fixed: None };
        let solution = solve(&hypergraph, &problem.options()).unwrap();
        let (text, proved) = problem.check(&solution);
        assert_eq!([solution.cost, proved], [plain.cost; 2]);
        assert!(!text.contains("limit"));
    }
}

#[test]
fn the_answer_and_its_proof_are_alike_at_any_thread_count() {
    let hypergraph = noisy(30_000);
    let size = hypergraph.node_count().div_ceil(5) as u64;
    for limit in
        [Limit::max_size(size), Limit::protect(0, 100.into()), Limit::fair(Fairness::Share)]
    {
        let problem = Problem { hypergraph: hypergraph.clone(), limit, fixed: None };
        let [one, eight] = [1, 8].map(|threads| {
            let mut options = problem.options();
            options.control = cancel_at(|phase| phase == "ascent", 8);
            options.threads = Some(threads);
            let solution = solve(&hypergraph, &options).unwrap();
            (problem.check(&solution), solution.assignment)
        });
        assert!(one == eight, "{limit:?}");
    }
}

/// The prices must rise through all sizes of weight, also past the plain problem's bound.
#[test]
fn the_gap_is_narrow_though_the_weights_are_spread() {
    let mut spec = Spec::new(30_000);
    spec.colors = 20;
    spec.max_weight = 1_000_000_000;
    spec.log_weights = true;
    let hypergraph = generate(&spec).unwrap().hypergraph;
    let size = hypergraph.node_count().div_ceil(20) as u64;
    let tenth = hypergraph.weight_of_color(0, |_| true).to_f64() as u64 / 10;
    for limit in [Limit::max_size(size), Limit::protect(0, tenth.into())] {
        let mut options = Options::default();
        options.limit = Some(limit);
        options.gap = 0.002;
        assert_eq!(solve(&hypergraph, &options).unwrap().stop, Stop::Gap, "{limit:?}");
    }
}

#[test]
fn a_sweep_goes_from_the_tightest_limit_and_its_cost_falls() {
    let hypergraph = noisy(200);
    let limits = [1000, 0, 3].map(|loss| Limit::protect(0, loss.into()));
    let solutions = sweep_limits(&hypergraph, &limits, &Options::default()).unwrap();
    let solved: Vec<_> = solutions.iter().map(|solution| solution.limit.unwrap()).collect();
    assert_eq!(solved, [limits[1], limits[2], limits[0]]);
    assert!(solutions.windows(2).all(|pair| pair[0].cost > pair[1].cost));
}

#[test]
fn a_limit_refuses_other_models_and_an_unknown_color() {
    let mut options = Options::default();
    options.limit = Some(Limit::protect(5, Decimal::ONE));
    assert!(matches!(solve(&noisy(50), &options), Err(Error::InvalidOption(_))));
    options.model = Model::Wildcards(1);
    assert!(options.check().unwrap_err().to_string().contains("cannot go with --wildcards"));
}
