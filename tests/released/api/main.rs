//! The public API of version 0.1.0, one module a crate, used as a dependent would use it.
//!
//! Most of the check is that this builds: each function is bound to a pointer of its released type,
//! and each field and trait is named. Add to these files at a release, and never change a line to
//! make it pass.
#![allow(clippy::type_complexity, reason = "an alias would hide the released types")]
#![allow(
    clippy::extra_unused_lifetimes,
    reason = "a test names the lifetime that a type borrows for"
)]

/// Builds only if the type has all these traits.
macro_rules! implements {
    ($type:ty: $($bounds:tt)+) => {{
        fn check<T: $($bounds)+>() {}
        check::<$type>();
    }};
}

/// Builds only if the type has these public fields, each of exactly this type.
macro_rules! has_fields {
    ($type:ty { $($field:ident: $field_type:ty),+ $(,)? }) => {
        $(let _: fn($type) -> $field_type = |value| value.$field;)+
    };
}

mod check;
mod cli;
mod columns;
mod export;
mod formats;
mod generate;
mod hypergraph;
mod maxflow;
mod network;
mod parallel;
mod report;
mod solver;

use minecc::{Builder, Decimal, Hypergraph};

/// What a dependent can do with any released type: share it among threads, and print it.
trait Plain: Send + Sync + Unpin + std::fmt::Debug {}

impl<T: Send + Sync + Unpin + std::fmt::Debug> Plain for T {}

/// Three edges of three colors, each two of which share a node. The optimum is 2.
fn triangle() -> Hypergraph {
    let mut builder = Builder::new();
    for (nodes, color) in [(["a", "b"], "x"), (["b", "c"], "y"), (["c", "a"], "z")] {
        builder.add_edge(nodes, color, Decimal::ONE);
    }
    builder.build().unwrap()
}
