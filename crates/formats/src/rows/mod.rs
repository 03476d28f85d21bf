//! From the rows of a file to columns, and on to edges, with all that is said about them.
//!
//! Each thread fills a `Piece`. The pieces are joined into a `Draft`, whose names are numbered.
//! Whatever depends on a name alone is then done once for each distinct name.

pub(crate) mod cleaning;
pub(crate) mod draft;
pub(crate) mod gather;
pub(crate) mod matrix;
pub(crate) mod piece;
pub(crate) mod suspects;
pub(crate) mod table;
pub(crate) mod typed;
