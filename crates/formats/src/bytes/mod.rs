//! Files, archives, encodings and safe writes. Nothing here knows of hypergraphs.

pub(crate) mod atomic;
pub(crate) mod compression;
pub(crate) mod drafts;
pub(crate) mod encoding;
pub(crate) mod folder;
pub(crate) mod foreign;
pub(crate) mod guard;
pub(crate) mod limits;
pub(crate) mod line_ends;
pub(crate) mod output;
pub(crate) mod parts;
pub(crate) mod source;
pub(crate) mod targets;
pub(crate) mod text;
