//! Tables with a column for each node.

use crate::error::quote;
use crate::plan::TablePlan;

/// The node that a cell puts into its edge, if it puts one.
#[inline]
pub(super) fn node<'a>(
    plan: &'a TablePlan,
    column: usize,
    cell: &str,
) -> Result<Option<&'a str>, String> {
    if matches!(cell, "" | "0") || !is_set(cell)? {
        return Ok(None);
    }
    match plan.header.get(column).filter(|name| !name.is_empty()) {
        Some(name) => Ok(Some(name)),
        None => Err(format!("the header does not name the node of column {}", column + 1)),
    }
}

fn is_set(cell: &str) -> Result<bool, String> {
    let is_among = |words: &[&str]| words.iter().any(|word| cell.eq_ignore_ascii_case(word));
    match cell.parse::<f64>() {
        Ok(number) if !number.is_nan() => Ok(number != 0.0),
        _ if is_among(&["true", "yes", "t", "y", "x"]) => Ok(true),
        _ if is_among(&["false", "no", "f", "n", "?", "-", "NA", "nan"]) => Ok(false),
        _ => Err(format!("{} in a matrix is neither a number nor true or false", quote(cell))),
    }
}
