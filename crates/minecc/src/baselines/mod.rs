//! The earlier algorithms that the paper measures its own against.

#[cfg(feature = "highs")]
pub(crate) mod lp_round;
pub(crate) mod majority;
pub(crate) mod matching;
pub(crate) mod pitt;
