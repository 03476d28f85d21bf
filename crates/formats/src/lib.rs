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

mod advice;
mod ahead;
mod attributes;
mod bin_options;
mod bins;
mod bytes;
pub mod columns;
mod detect;
mod error;
mod format;
mod formats;
mod grid;
mod inputs;
mod notes;
mod options;
mod output;
mod plan;
mod progress;
mod read;
mod results;
mod rows;
mod syntax;

pub use bin_options::{Bins, DateOrder, Period, UnknownBins};
pub use bytes::atomic::write_atomically;
pub use bytes::drafts::abandon_writes;
pub use bytes::targets::check_outputs;
pub use error::Error;
pub use format::{Format, UnknownFormat};
pub use inputs::input_files;
pub use options::{Brackets, Quote, ReadOptions};
pub use output::{Content, OutputTable, check_output_name, output_format, write};
pub use plan::Plan;
pub use progress::ReadProgress;
pub use read::{Loaded, plan, read};
pub use results::{
    ColoringOptions, LabelRow, LabelRows, Labels, Verdict, check_certificate,
    check_certificate_under, check_certificate_with, check_proof_file, read_assignment,
    read_coloring, read_coloring_with, read_labels, read_labels_with, read_partial_assignment,
    write_assignment, write_certificate, write_coloring, write_priced_certificate,
    write_unsatisfied, write_unsatisfied_of,
};
pub use syntax::cells::push_cell;
