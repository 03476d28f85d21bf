//! The proof checker's fuzz target.

use minecc_check::{Rules, check_proof};
use minecc_hypergraph::{Builder, Decimal, Hypergraph, Model};
use std::sync::LazyLock;

/// Two triangles that share no node.
static TRIANGLES: LazyLock<Hypergraph> = LazyLock::new(|| {
    let mut builder = Builder::new();
    for [a, b, c] in [["a", "b", "c"], ["d", "e", "f"]] {
        builder.add_edge([a, b], "red", 5.into());
        builder.add_edge([b, c], "blue", 4.into());
        builder.add_edge([c, a], "green", 4.into());
    }
    builder.build().unwrap()
});

/// A proof, which must never show more than the optimum, under any model.
pub fn proof(bytes: &[u8]) {
    let optima = [
        (Model::Plain, 16),
        (Model::MaxColors(2), 0),
        (Model::ExtraColors(1), 12),
        (Model::Wildcards(2), 8),
    ];
    for (model, optimum) in optima {
        let rules = Rules::new(&TRIANGLES, model, None).unwrap();
        if let Ok(bound) = check_proof(&TRIANGLES, &rules, &String::from_utf8_lossy(bytes)) {
            assert!(bound <= Decimal::from(optimum));
        }
    }
}
