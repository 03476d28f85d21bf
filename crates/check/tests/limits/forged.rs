//! Proofs that are generated with no solver: by trying every coloring, and at random.

use crate::problem::{COLORS, NODES, Problem};
use fastrand::Rng;
use minecc_check::check_proof;
use minecc_hypergraph::{Assignment, ColorId, ColorPrices, Decimal, EdgeId, LimitKind, NodeId};

/// The shares of one unit.
const SCALE: u64 = 2;

/// The lines of a proof from `unit` on.
struct Forger<'a> {
    problem: &'a Problem,
    rng: Rng,
    lines: Vec<String>,
}

impl<'a> Forger<'a> {
    fn new(problem: &'a Problem, rng: Rng) -> Self {
        let lines = vec![format!("unit {} {SCALE}", problem.hypergraph.unit())];
        let mut forger = Self { problem, rng, lines };
        problem.edges().for_each(|edge| forger.scatter("edge", edge));
        forger
    }

    /// `claim` is the worst loss as `A B`, and counts only under fairness.
    fn check(&self, claim: &str) -> Option<Decimal> {
        let Problem { hypergraph, limit, .. } = self.problem;
        let limit = match limit.kind() {
            LimitKind::MaxSize(nodes) => format!("max-size {nodes}"),
            LimitKind::Protect { color, max_loss } => {
                format!("protect {} {max_loss}", self.color(color))
            }
            LimitKind::Fair(fairness) => format!("fair {} {claim}", fairness.name()),
        };
        let input = format!("{NODES} {} {}", hypergraph.edge_count(), hypergraph.pin_count());
        let body = self.lines.join("\n");
        let text =
            format!("minecc-proof 3\ninput {input}\nmodel plain\nlimit {limit}\n{body}\nend");
        check_proof(hypergraph, &self.problem.rules(), &text).ok()
    }

    fn node(&self, node: NodeId) -> usize {
        self.problem.hypergraph.node_position(node) + 1
    }

    fn color(&self, color: ColorId) -> usize {
        let hypergraph = &self.problem.hypergraph;
        hypergraph.edge_position(hypergraph.edges_with_color(color).start) + 1
    }

    fn colors_at(&self, node: NodeId) -> Vec<ColorId> {
        self.problem.hypergraph.slots_of(node).map(|slot| slot.color).collect()
    }

    fn decide(&mut self, word: &str, node: NodeId, color: ColorId) {
        self.lines.push(format!("{word} {} {}", self.node(node), self.color(color)));
    }

    fn shares(&mut self, word: &str, edge: EdgeId, shares: impl Iterator<Item = (NodeId, u64)>) {
        let pairs: Vec<_> =
            shares.map(|(node, share)| format!("{} {share}", self.node(node))).collect();
        let place = self.problem.hypergraph.edge_position(edge) + 1;
        self.lines.push(format!("{word} {place} {}", pairs.join(" ")));
    }

    fn scatter(&mut self, word: &str, edge: EdgeId) {
        let hypergraph = &self.problem.hypergraph;
        let shares = self.problem.draw_shares(&mut self.rng, edge, SCALE * hypergraph.units(edge));
        self.shares(word, edge, hypergraph.nodes_of(edge).iter().copied().zip(shares));
    }

    fn prices(&mut self, prices: &ColorPrices) {
        let pair = |&(color, price): &(ColorId, u64)| format!("{} {price}", self.color(color));
        let pairs: Vec<_> = prices.of_colors.iter().map(pair).collect();
        self.lines.push(format!("prices {} {}", prices.divisor, pairs.join(" ")));
    }

    /// Branches until every free node is decided. The first ones have these colors.
    fn enumerate(&mut self, colors: &[Option<ColorId>]) {
        let node = colors.len() as NodeId;
        if node == NODES {
            return self.exact_leaf(&self.problem.coloring(|node| colors[node as usize]));
        }
        if !self.problem.fixed.is_given(node) {
            for color in self.colors_at(node) {
                self.decide("branch", node, color);
                self.enumerate(&[colors, &[Some(color)]].concat());
            }
        }
        self.enumerate(&[colors, &[None]].concat());
    }

    /// Puts each lost edge on a node that fails it, and a high price on the color that is pressed
    /// hardest, if it is at its limit or past it.
    fn exact_leaf(&mut self, coloring: &Assignment) {
        let Problem { hypergraph, limit, .. } = self.problem;
        for edge in self.problem.edges() {
            let nodes = hypergraph.nodes_of(edge).iter().copied();
            let node = nodes.min_by_key(|&node| coloring.serves(node, hypergraph.color(edge)));
            let share = SCALE * hypergraph.units(edge);
            self.shares("split", edge, node.into_iter().map(|node| (node, share)));
        }
        let amount = |&color: &ColorId| self.problem.amount(coloring, color);
        let color = limit.color().or((0..COLORS).max_by_key(amount)).unwrap();
        let is_pressed = match limit.kind() {
            LimitKind::MaxSize(nodes) => amount(&color) >= nodes.into(),
            LimitKind::Protect { max_loss, .. } => amount(&color) >= max_loss,
            LimitKind::Fair(_) => true,
        };
        let divisor = limit.fairness().is_none().into();
        self.prices(&ColorPrices {
            divisor,
            of_colors: vec![(color, u64::from(is_pressed) << 62)],
        });
        self.lines.push("leaf".into());
    }

    /// An argument whose steps are drawn, so that some are not allowed.
    fn ramble(&mut self, part: &[NodeId], depth: u32, is_in_group: bool) {
        let separates = depth > 0 && self.rng.u8(..3) == 0;
        if !is_in_group {
            let divisor = if separates { 1 } else { self.problem.draw_divisor(&mut self.rng) };
            let prices = self.problem.draw_prices(&mut self.rng, divisor);
            self.prices(&prices);
            let edge = self.rng.u32(self.problem.edges());
            self.scatter("split", edge);
        }
        if self.rng.u8(..3) == 0 {
            self.lines.push(format!("round {SCALE}"));
        }
        let node = part[self.rng.usize(..part.len())];
        let color = self.rng.choice(self.colors_at(node)).unwrap();
        if separates {
            let (group, _) = part.split_at(self.rng.usize(1..=part.len()));
            let places: Vec<_> = group.iter().map(|&node| self.node(node).to_string()).collect();
            self.lines.push(format!("separate 1\ngroup {}", places.join(" ")));
            self.ramble(group, depth - 1, true);
        } else if depth > 0 {
            self.decide("branch", node, color);
            (0..2).for_each(|_| self.ramble(part, depth - 1, is_in_group));
        } else {
            if let Some(word) = ["ban", "ban", "has"].get(self.rng.usize(..5)) {
                self.decide(word, node, color);
            }
            self.lines.push("leaf".into());
        }
    }
}

/// The optimal worst loss as `A B`, and a claim just above it.
fn claims(optimum: Decimal) -> [String; 2] {
    // Rounded down to 36 digits, a share is still above every smaller one.
    [format!("{optimum} 1"), format!("{:.9} 1", optimum.to_f64() + 1e-6)]
}

#[test]
fn trying_every_coloring_proves_the_optimum_and_no_more() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..300 {
        let problem = Problem::draw(&mut rng);
        let Some(optimum) = problem.optimum() else { continue };
        let mut forger = Forger::new(&problem, rng.fork());
        forger.enumerate(&[]);
        let [exact, above] = claims(optimum);
        assert_eq!(forger.check(&exact), Some(optimum), "{:?}", problem.limit);
        assert_eq!(forger.check(&above).is_none(), problem.limit.fairness().is_some());
    }
}

#[test]
fn no_random_argument_proves_more_than_the_optimum() {
    let mut rng = Rng::with_seed(4);
    let mut tight = std::collections::HashSet::new();
    for _ in 0..400 {
        let problem = Problem::draw(&mut rng);
        let Some(optimum) = problem.optimum() else { continue };
        for round in 0..45 {
            let mut forger = Forger::new(&problem, rng.fork());
            let mut nodes: Vec<NodeId> = (0..NODES).collect();
            rng.shuffle(&mut nodes);
            forger.ramble(&nodes, round % 3, false);
            let bound = claims(optimum).iter().filter_map(|claim| forger.check(claim)).max();
            assert!(bound <= Some(optimum), "{:?} {:#?}", problem.limit, forger.lines);
            if bound == Some(optimum) && optimum > Decimal::ZERO {
                tight.insert((problem.limit.name(), round % 3));
            }
        }
    }
    assert_eq!(tight.len(), 9);
}
