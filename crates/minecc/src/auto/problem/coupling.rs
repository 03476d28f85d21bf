//! What ties the nodes together.

use super::types::Weight;

/// A price that no purchase repays.
pub const PROHIBITIVE: Weight = 1 << 62;

/// How purchases are limited.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Payment {
    /// At most this many in all, which ties the nodes together.
    Budget(u64),
    /// Any number, each at this price. With a budget of B, the optimum plus B prices is a bound.
    Price(Weight),
}
