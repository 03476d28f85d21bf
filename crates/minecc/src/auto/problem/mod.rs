//! The problem as the engine sees it, and how smaller ones are made from it.

pub mod color_rows;
pub mod coupling;
pub mod demand;
pub mod forest;
pub mod instance;
pub mod part;
pub mod rule;
pub mod tariff;
pub mod types;
pub mod whole;
