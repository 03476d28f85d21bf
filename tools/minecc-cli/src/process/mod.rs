//! How the process ends before its time, and what it clears away first.

pub mod cleanup;
pub mod signals;
mod system;
