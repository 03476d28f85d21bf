//! Whether a table has a column for each node, with 0 or 1 in its cells.

use super::header::Top;
use super::sample::SampleRow;
use crate::ReadOptions;
use crate::plan::Columns;
use crate::syntax::headers::is_usual;
use crate::syntax::weight::is_numeric;
use hashbrown::HashSet;
use minecc_hypergraph::flag::{HEADER, MATRIX, NO_MATRIX};

pub(super) fn is_flag(cell: &str) -> bool {
    ["", "0", "1", "0.0", "1.0", "true", "false", "yes", "no"]
        .iter()
        .any(|flag| cell.eq_ignore_ascii_case(flag))
}

/// `all_are_flags` goes through the whole table, and is asked only if the first rows leave it open.
pub(super) fn is_matrix(
    top: &Top,
    columns: &Columns,
    all_are_flags: &dyn Fn(&Columns) -> bool,
    options: &ReadOptions,
    say: &mut dyn FnMut(String),
) -> Result<bool, String> {
    match options.matrix {
        Some(true) if top.header.is_empty() => {
            return Err(format!("{MATRIX} needs a header that names the nodes ({HEADER})"));
        }
        Some(choice) => return Ok(choice),
        None if options.prefix_nodes => return Ok(false),
        None => {}
    }
    let used: Vec<usize> = columns.of_nodes(top.width()).collect();
    let names_node = |&column: &usize| top.header.get(column).is_some_and(|name| !is_usual(name));
    let is_wide = used.len() > 2 || used.len() == 2 && columns.rest.is_some();
    if !is_wide || !used.iter().all(names_node) || top.sample.is_empty() {
        return Ok(false);
    }
    let has_flags =
        top.sample.iter().all(|row| cells(row, &used).all(is_flag)) && all_are_flags(columns);
    if has_flags {
        say(format!(
            "warning: every cell is 0, 1, true, false or empty, so each column was read as one \
             node; {NO_MATRIX} reads the cells as names, and {MATRIX} confirms it"
        ));
    } else if 2 * top.sample.iter().filter(|row| has_repeats(row, &used)).count() > top.sample.len()
    {
        say(format!(
            "warning: most rows hold one value several times, as a matrix with a column for each \
             node does; {MATRIX} reads it so, and {NO_MATRIX} confirms that the cells are names"
        ));
    }
    Ok(has_flags)
}

fn cells<'a>(row: &'a SampleRow, used: &[usize]) -> impl Iterator<Item = &'a str> {
    used.iter().filter_map(|&column| row.cells.get(column)).map(String::as_str)
}

/// Whether a row has the same number, flag, or mark of one letter in several cells.
fn has_repeats(row: &SampleRow, used: &[usize]) -> bool {
    let mut seen = HashSet::new();
    let is_mark =
        |cell: &&str| cell.len() == 1 || is_numeric(cell) || is_flag(cell) && !cell.is_empty();
    cells(row, used).filter(is_mark).any(|cell| !seen.insert(cell))
}
