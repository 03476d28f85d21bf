//! How the process ends before its time, and what it clears away first.

mod allocator;
pub mod cleanup;
pub mod memory;
pub mod signals;
mod system;
