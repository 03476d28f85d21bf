//! `minecc-generate`

use crate::Plain;
use minecc_generate::{Generated, InvalidSpec, Shape, Spec};
use minecc_hypergraph::Hypergraph;

#[test]
fn specs() {
    let _: fn(usize) -> Spec = Spec::new;
    let _: fn(usize, Option<usize>, Option<usize>) -> Spec = Spec::with_counts;
    let _: fn(&Spec) -> Result<Generated, InvalidSpec> = minecc_generate::generate;
    implements!(Spec: Plain + Clone);
    has_fields!(Spec { shape: Shape, edges: usize, nodes: usize, colors: usize, edge_size: f64 });
    has_fields!(Spec { noise: f64, max_weight: u64, log_weights: bool, seed: u64 });
    implements!(Generated: Plain);
    has_fields!(Generated { hypergraph: Hypergraph, planted: Vec<u32> });
    implements!(InvalidSpec: Plain + std::error::Error);
}

#[test]
fn shapes() {
    implements!(Shape: Plain + Copy + Eq);
    let all: &'static [(&'static str, Shape)] = Shape::ALL;
    for released in [
        ("planted", Shape::Planted),
        ("hub", Shape::Hub),
        ("giant-edge", Shape::GiantEdge),
        ("components", Shape::Components),
        ("path", Shape::Path),
        ("grid", Shape::Grid),
        ("triangles", Shape::Triangles),
    ] {
        assert!(all.contains(&released), "{released:?}");
    }
}
