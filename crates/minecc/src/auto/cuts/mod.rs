//! Cutting planes, which make the LP stronger.

pub mod majority;
pub mod triples;
