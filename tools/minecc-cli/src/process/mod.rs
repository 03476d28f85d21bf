//! How the process starts a child, how it ends before its time, and what it clears away first.

pub mod allocator;
pub mod cleanup;
pub mod launcher;
pub mod memory;
pub mod signals;
mod system;
