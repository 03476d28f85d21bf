//! Models for other solvers. They hold numbers only, so no user's name can become syntax.

mod dimacs;
mod lp;
mod model;
mod mps;

pub use dimacs::write_dimacs;
pub use lp::write_lp;
pub use model::{Model, Program, write_legend};
pub use mps::write_mps;
