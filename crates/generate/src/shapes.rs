//! Drawing one edge of each shape. Node v's home color is v modulo the number of colors.
//!
//! Each function appends the nodes of edge number `edge` to `nodes`, and returns its color.

use crate::{Shape, Spec};
use fastrand::Rng;

const EDGES_PER_COMPONENT: usize = 6;
const NODES_PER_COMPONENT: usize = 4;
/// 2^64 over the golden ratio, which sends neighboring numbers to unrelated seeds.
const SEED_SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;

pub(crate) fn draw_edge(spec: &Spec, edge: usize, rng: &mut Rng, nodes: &mut Vec<usize>) -> usize {
    match spec.shape {
        Shape::GiantEdge if edge == 0 => giant(spec, rng, nodes),
        Shape::Planted | Shape::GiantEdge => planted(spec, rng, nodes),
        Shape::Hub => with_hub(spec, rng, nodes),
        Shape::Components => in_component(spec, edge, rng, nodes),
        Shape::Path => on_path(spec, edge, nodes),
        Shape::Grid => in_grid(spec, edge, rng, nodes),
        Shape::Triangles => in_triangle(spec, edge, nodes),
    }
}

fn planted(spec: &Spec, rng: &mut Rng, nodes: &mut Vec<usize>) -> usize {
    let skewed = rng.f64();
    let color = (spec.colors as f64 * skewed * skewed.sqrt()) as usize;
    for _ in 0..draw_size(spec, rng) {
        let home = if rng.f64() < spec.noise { rng.usize(..spec.colors) } else { color };
        nodes.push(draw_node(spec, home, rng));
    }
    color
}

/// Geometric, with the mean that was asked for, and at least 2 if that mean allows.
fn draw_size(spec: &Spec, rng: &mut Rng) -> usize {
    let least = spec.edge_size.min(2.0).floor();
    let mut size = least as usize;
    while rng.f64() * (spec.edge_size - least + 1.0) >= 1.0 {
        size += 1;
    }
    size
}

/// One of the nodes whose home color is `home`, the first of them most often.
fn draw_node(spec: &Spec, home: usize, rng: &mut Rng) -> usize {
    let candidates = (spec.nodes - home).div_ceil(spec.colors);
    let draw = rng.f64();
    (candidates as f64 * draw * draw) as usize * spec.colors + home
}

fn with_hub(spec: &Spec, rng: &mut Rng, nodes: &mut Vec<usize>) -> usize {
    nodes.push(spec.nodes);
    planted(spec, rng, nodes)
}

fn giant(spec: &Spec, rng: &mut Rng, nodes: &mut Vec<usize>) -> usize {
    nodes.extend(0..spec.nodes);
    rng.usize(..spec.colors)
}

fn in_component(spec: &Spec, edge: usize, rng: &mut Rng, nodes: &mut Vec<usize>) -> usize {
    let first = edge / EDGES_PER_COMPONENT * NODES_PER_COMPONENT;
    nodes.push(first + rng.usize(..NODES_PER_COMPONENT));
    nodes.push(first + rng.usize(..NODES_PER_COMPONENT));
    rng.usize(..spec.colors)
}

fn on_path(spec: &Spec, edge: usize, nodes: &mut Vec<usize>) -> usize {
    nodes.extend([edge, edge + 1]);
    edge % spec.colors
}

/// Each cell has an edge to the right, and then one downward.
fn in_grid(spec: &Spec, edge: usize, rng: &mut Rng, nodes: &mut Vec<usize>) -> usize {
    let cell = edge / 2;
    let side = (spec.edges / 2).isqrt().max(1);
    // Rows are one node longer than they have cells, so that they do not join end to end.
    let node = cell + cell / side;
    let step = if edge.is_multiple_of(2) { 1 } else { side + 1 };
    nodes.extend([node, node + step]);
    rng.usize(..spec.colors)
}

fn in_triangle(spec: &Spec, edge: usize, nodes: &mut Vec<usize>) -> usize {
    // A triangle's three edges draw the same corners, close to one another.
    let mut rng = Rng::with_seed(spec.seed ^ (edge as u64 / 3).wrapping_mul(SEED_SPREAD));
    let first = rng.usize(..spec.nodes);
    let second = first + rng.usize(1..4);
    let third = second + rng.usize(1..4);
    let corners = [first, second, third];
    nodes.extend([corners[edge % 3], corners[(edge + 1) % 3]]);
    edge
}
