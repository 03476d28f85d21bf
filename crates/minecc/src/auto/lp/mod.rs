//! The canonical LP: how it is solved, and the bound that its dual proves.

pub mod ascent;
pub mod point;
mod priced;
pub mod split;
