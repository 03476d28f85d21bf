//! The proof checker's fuzz target.

use minecc_check::{Rules, check_proof};
use minecc_hypergraph::{Builder, Decimal, Fairness, Hypergraph, Limit, Model};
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

/// A proof, which must never show more than the optimum, under any model or limit.
pub fn proof(bytes: &[u8]) {
    let optima = [
        (Model::Plain, 16),
        (Model::MaxColors(2), 0),
        (Model::ExtraColors(1), 12),
        (Model::Wildcards(2), 8),
    ];
    let check = |rules: Rules, optimum: u64| {
        if let Ok(bound) = check_proof(&TRIANGLES, &rules, &String::from_utf8_lossy(bytes)) {
            assert!(bound <= Decimal::from(optimum));
        }
    };
    for (model, optimum) in optima {
        check(Rules::new(&TRIANGLES, model, None).unwrap(), optimum);
    }
    let blue = TRIANGLES.color_named("blue").unwrap();
    for (limit, optimum) in [
        (Limit::max_size(2), 17),
        (Limit::protect(blue, 4.into()), 17),
        (Limit::fair(Fairness::Weight), 8),
        (Limit::fair(Fairness::Share), 1),
    ] {
        check(Rules::default().with_limit(Some(limit)), optimum);
    }
}
