//! The problem as the engine sees it, and how smaller ones are made from it.

pub mod coupling;
pub mod forest;
pub mod instance;
pub mod part;
pub mod rule;
pub mod types;
pub mod whole;
