//! Ways to find a good choice. None of them proves anything.

pub mod anneal;
pub mod budget;
pub mod crossover;
pub mod decode;
pub mod dive;
pub mod exchange;
pub mod ledger;
mod level;
pub mod polish;
pub mod repair;
pub mod tally;
#[cfg(test)]
mod tests;
