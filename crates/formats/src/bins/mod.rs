//! Colors from a column of numbers or times: each edge takes the bin of its value.

mod choice;
mod cut;
mod scale;

pub use choice::{Bins, DateOrder, Period, UnknownBins};
pub(crate) use cut::recolor;
pub(crate) use scale::Scale;
