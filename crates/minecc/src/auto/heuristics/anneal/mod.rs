//! Simulated annealing, for wildcards and for limits on colors.
//!
//! Where the LP is weak, a good choice is far from any rounding of it, and no move of a few nodes
//! gains. So each node in turn draws one of its options, with odds that grow with what that keeps at
//! the present prices. The prices are steered so that the coupling rows are just met.

mod chain;
mod colors;
mod wildcards;

pub use chain::steps_of_pass;
pub use colors::ColorAnnealer;
pub use wildcards::WildcardAnnealer;
