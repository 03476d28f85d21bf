//! Readers and writers for edge-colored hypergraphs, colorings and certificates.
//!
//! ```no_run
//! use minecc_formats::{ReadOptions, read, write};
//!
//! let mut options = ReadOptions::default();
//! options.color = Some("cuisine".into());
//! let loaded = read("recipes.csv".as_ref(), &options)?;
//! loaded.notes.iter().for_each(|note| eprintln!("{note}"));
//! write(&loaded.hypergraph, "recipes.ecc".as_ref(), None)?;
//! # Ok::<(), minecc_formats::Error>(())
//! ```

mod atomic;
mod benson;
mod cells;
mod collector;
mod error;
mod folder;
mod foreign;
mod format;
mod headers;
mod hif;
mod hmetis;
mod json;
mod jsonl;
mod lines;
mod list;
mod lookalikes;
mod notes;
mod options;
mod read;
mod results;
mod source;
mod table;
mod text;
mod tokens;
mod weight;
mod write;

pub use atomic::write_atomically;
pub use cells::push_cell;
pub use error::Error;
pub use format::{Format, UnknownFormat};
pub use options::ReadOptions;
pub use read::{Loaded, read};
pub use results::{
    Labels, Verdict, check_certificate, read_coloring, read_labels, write_certificate,
    write_coloring, write_unsatisfied,
};
pub use write::{output_format, write};
