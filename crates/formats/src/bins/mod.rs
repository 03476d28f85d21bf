//! Colors from a column of numbers or times: each edge takes the bin of its value.

mod cut;
mod scale;

pub(crate) use cut::recolor;
pub(crate) use scale::Scale;
