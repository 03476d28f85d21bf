//! Small seeded problems, and their optima by brute force.

use fastrand::Rng;
use minecc_check::{Recount, Rules};
use minecc_hypergraph::{
    Assignment, Builder, ColorId, ColorPrices, Decimal, EdgeId, Fairness, Hypergraph, Limit,
    LimitKind, Model, NodeId,
};

pub const NODES: u32 = 4;
pub const COLORS: u32 = 3;

pub fn number(text: &str) -> Decimal {
    text.parse().unwrap()
}

/// From edges such as `a,b red 5`, with semicolons between them.
pub fn hypergraph(edges: &str) -> Hypergraph {
    let mut builder = Builder::new();
    for edge in edges.split(';') {
        let words: Vec<&str> = edge.split_whitespace().collect();
        builder.add_edge(words[0].split(','), words[1], number(words[2]));
    }
    builder.build().unwrap()
}

pub struct Problem {
    pub hypergraph: Hypergraph,
    pub fixed: Assignment,
    pub limit: Limit,
}

impl Problem {
    pub fn draw(rng: &mut Rng) -> Self {
        let step = [1, 10, 25, 300][rng.usize(..4)];
        let mut builder = Builder::new();
        for edge in 0..rng.u32(NODES..9) {
            let nodes = [edge % NODES, rng.u32(..NODES)].map(|node| node.to_string());
            let color = if edge < COLORS { edge } else { rng.u32(..COLORS) };
            builder.add_edge(nodes, &color.to_string(), Decimal::new(step * rng.u128(..5), -1));
        }
        let mut fixed = Assignment::default();
        for _ in 0..NODES {
            let color = rng.u32(..COLORS);
            match rng.u8(..24) {
                0..3 => fixed.push([color], false),
                3 => fixed.push([color, (color + 1) % COLORS], false),
                4 => fixed.push([color], true),
                _ => fixed.push([], false),
            }
        }
        let limit = match rng.u8(..6) {
            0 | 1 => Limit::max_size([1, 2, 2, 2, 3, u64::MAX][rng.usize(..6)]),
            2 | 3 => Limit::protect(rng.u32(..COLORS), Decimal::new(step * rng.u128(..8) * 5, -2)),
            4 => Limit::fair(Fairness::Weight),
            _ => Limit::fair(Fairness::Share),
        };
        Self { hypergraph: builder.build().unwrap(), fixed, limit }
    }

    pub fn rules(&self) -> Rules<'_> {
        let rules = Rules::new(&self.hypergraph, Model::Plain, Some(&self.fixed)).unwrap();
        rules.with_limit(Some(self.limit))
    }

    pub fn edges(&self) -> std::ops::Range<EdgeId> {
        0..self.hypergraph.edge_count() as EdgeId
    }

    /// The fixed nodes, and the others with these colors.
    pub fn coloring(&self, color_of: impl Fn(NodeId) -> Option<ColorId>) -> Assignment {
        let mut coloring = Assignment::default();
        for node in 0..NODES {
            let own = color_of(node).filter(|_| !self.fixed.is_given(node));
            let colors = self.fixed.colors_of(node).iter().copied().chain(own);
            coloring.push(colors, self.fixed.is_wildcard(node));
        }
        coloring
    }

    pub fn colorings(&self) -> impl Iterator<Item = Assignment> {
        (0..COLORS.pow(NODES))
            .map(|code| self.coloring(|node| Some(code / COLORS.pow(node) % COLORS)))
    }

    /// What the limit measures at one color.
    pub fn amount(&self, coloring: &Assignment, color: ColorId) -> Decimal {
        let is_lost = |edge| !coloring.satisfies(&self.hypergraph, edge);
        match self.limit.kind() {
            LimitKind::MaxSize(_) => {
                let members = (0..NODES).filter(|&node| coloring.colors_of(node).contains(&color));
                (members.count() as u64).into()
            }
            LimitKind::Protect { color: own, .. } if own != color => Decimal::ZERO,
            LimitKind::Protect { .. } => self.hypergraph.weight_of_color(color, is_lost),
            LimitKind::Fair(fairness) => fairness.loss(&self.hypergraph, color, is_lost),
        }
    }

    pub fn largest_amount(&self, coloring: &Assignment) -> Decimal {
        (0..COLORS).map(|color| self.amount(coloring, color)).max().unwrap()
    }

    /// The least cost or worst loss, if any coloring keeps the limit.
    pub fn optimum(&self) -> Option<Decimal> {
        let value = |coloring: Assignment| {
            let largest = self.largest_amount(&coloring);
            let Some(allowed) = self.limit.amount() else { return Some(largest) };
            (largest <= allowed).then(|| Recount::of(&self.hypergraph, &coloring).unwrap().cost())
        };
        self.colorings().filter_map(value).min()
    }

    /// Prices that the limit allows.
    pub fn draw_prices(&self, rng: &mut Rng, divisor: u64) -> ColorPrices {
        let colors = (0..COLORS).filter(|&color| self.limit.color().is_none_or(|own| own == color));
        let prices = colors.map(|color| (color, rng.u64(..9).saturating_sub(3)));
        ColorPrices { divisor, of_colors: prices.filter(|&(_, price)| price > 0).collect() }
    }

    pub fn draw_divisor(&self, rng: &mut Rng) -> u64 {
        rng.u64(u64::from(self.limit.fairness().is_none())..3)
    }

    /// A share for each of an edge's pins, which add up to `sum`.
    pub fn draw_shares(&self, rng: &mut Rng, edge: EdgeId, sum: u64) -> Vec<u64> {
        let first = [0, sum, rng.u64(..=sum)][rng.usize(..3)];
        if self.hypergraph.nodes_of(edge).len() == 1 { vec![sum] } else { vec![first, sum - first] }
    }
}
