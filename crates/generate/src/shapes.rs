//! Drawing one edge of each shape. Node v's home color is v modulo the number of colors.

use crate::{Shape, Spec};
use fastrand::Rng;

/// Appends the nodes of edge number `edge`, and returns its color.
pub(crate) fn draw_edge(spec: &Spec, edge: usize, rng: &mut Rng, nodes: &mut Vec<usize>) -> usize {
    match spec.shape {
        Shape::Planted => return planted(spec, rng, nodes),
        Shape::Hub => {
            nodes.push(spec.nodes);
            return planted(spec, rng, nodes);
        }
        Shape::GiantEdge if edge == 0 => nodes.extend(0..spec.nodes),
        Shape::GiantEdge => return planted(spec, rng, nodes),
        Shape::Components => nodes.extend([(); 2].map(|()| edge / 6 * 4 + rng.usize(..4))),
        Shape::Path => {
            nodes.extend([edge, edge + 1]);
            return edge % spec.colors;
        }
        Shape::Grid => {
            let (node, side) = (edge / 2, (spec.edges / 2).isqrt().max(1));
            // Rows are one node longer than they have cells, so that they do not join end to end.
            let node = node + node / side;
            nodes.extend([node, node + [1, side + 1][edge % 2]]);
        }
        Shape::Triangles => {
            // A triangle's three edges draw the same corners, close to one another.
            let mut corners =
                Rng::with_seed(spec.seed ^ (edge as u64 / 3).wrapping_mul(0x9e37_79b9_7f4a_7c15));
            let (base, near) = (corners.usize(..spec.nodes), corners.usize(1..4));
            let triangle = [base, base + near, base + near + corners.usize(1..4)];
            nodes.extend([triangle[edge % 3], triangle[(edge + 1) % 3]]);
            return edge;
        }
    }
    rng.usize(..spec.colors)
}

fn planted(spec: &Spec, rng: &mut Rng, nodes: &mut Vec<usize>) -> usize {
    let skewed = rng.f64();
    let color = (spec.colors as f64 * skewed * skewed.sqrt()) as usize;
    let least = spec.edge_size.min(2.0).floor();
    let mut size = least as usize;
    while rng.f64() * (spec.edge_size - least + 1.0) >= 1.0 {
        size += 1;
    }
    for _ in 0..size {
        let home = if rng.f64() < spec.noise { rng.usize(..spec.colors) } else { color };
        let (homes, draw) = ((spec.nodes - home).div_ceil(spec.colors), rng.f64());
        nodes.push((homes as f64 * draw * draw) as usize * spec.colors + home);
    }
    color
}
