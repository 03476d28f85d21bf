//! Writing.

/// What the files that minecc writes give as their maker.
pub(super) const WRITER: &str = "minecc";
