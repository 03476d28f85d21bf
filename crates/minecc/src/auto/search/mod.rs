//! Branch and bound on what the LP leaves of the gap.

pub mod argument;
pub mod branch;
pub mod components;
pub mod core;
pub mod regions;
pub mod root;
pub mod variable;
