//! Readers and writers for edge-colored hypergraphs, colorings and certificates.
#![allow(dead_code)]

mod atomic;
mod cells;
mod error;
mod foreign;
mod format;
mod options;
mod read;
mod source;
mod text;
mod write;

pub use atomic::write_atomically;
pub use error::Error;
pub use format::{Format, UnknownFormat};
pub use options::ReadOptions;
pub use read::{Loaded, read};
pub use write::{write, write_hif};
