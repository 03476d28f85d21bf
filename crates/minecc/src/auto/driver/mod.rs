//! What runs when, and when the solve ends.

pub mod answer;
pub mod effort;
pub mod goal;
pub mod incumbent;
pub mod rounds;
