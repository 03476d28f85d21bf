//! The pieces of text that several formats share: cells, lists, JSON values, weights and headers.

pub(crate) mod brackets;
pub(crate) mod cells;
pub(crate) mod headers;
pub(crate) mod json;
pub(crate) mod line;
pub(crate) mod list;
pub(crate) mod marks;
pub(crate) mod numbers;
pub(crate) mod persons;
pub(crate) mod plain_json;
pub(crate) mod quotes;
pub(crate) mod records;
pub(crate) mod search;
pub(crate) mod time;
pub(crate) mod weight;
