//! What runs when, and when the solve ends.

pub mod answer;
pub mod goal;
pub mod incumbent;
pub mod scheduler;
pub mod state;
pub mod subsolver;
pub mod subsolvers;
