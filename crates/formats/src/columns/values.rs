//! One thread's part of a column.

use super::Column;
use super::dictionary::Dictionary;
use super::tokens::{Tokens, line_up, number};
use minecc_hypergraph::BuildError;
use minecc_parallel::{defaults, map_tasks, split_mut};

/// The values of consecutive rows: one a row, or a list for each.
#[derive(Default)]
pub(crate) struct Values {
    pub(crate) tokens: Tokens,
    /// Where each row's list ends, if the rows have lists.
    ends: Vec<u64>,
    /// Whether the values are texts that will be cut into names. Equal ones need not share an id.
    pub(crate) are_texts: bool,
}

impl Values {
    /// Appends a table's cell. An empty one has no value.
    #[inline(always)]
    pub(crate) fn push_cell(&mut self, cell: &str) {
        if self.are_texts && !cell.is_empty() {
            self.tokens.push_text(cell)
        } else {
            self.tokens.push_cell(cell)
        }
    }

    /// Ends a row's list.
    #[inline]
    pub(crate) fn end_list(&mut self) {
        self.ends.push(self.tokens.list.len() as u64);
    }

    /// As [`Tokens::seal`].
    pub(crate) fn seal(&mut self, dictionary: &Dictionary) {
        if self.are_texts {
            self.tokens.seal_apart()
        } else {
            self.tokens.seal(dictionary)
        }
        self.ends.shrink_to_fit();
    }

    /// The column of consecutive parts. `what` names its values, should they be too many.
    pub(crate) fn join(parts: Vec<Self>, what: &'static str) -> Result<Column, BuildError> {
        let join = if parts.iter().any(|part| part.are_texts) { line_up } else { number };
        let mut ends = defaults(parts.iter().map(|part| part.ends.len()).sum());
        let pieces = split_mut(&mut ends, parts.iter().map(|part| part.ends.len()));
        let mut start = 0;
        let mut tasks = Vec::new();
        for (piece, part) in pieces.into_iter().zip(parts) {
            let len = part.tokens.list.len() as u64;
            tasks.push((piece, part, start));
            start += len;
        }
        let tokens = map_tasks(tasks, |(ends, part, start)| {
            ends.iter_mut().zip(part.ends).for_each(|(to, end)| *to = start + end);
            part.tokens
        });
        let (ids, names) = join(tokens, what)?;
        Ok(Column { names, ids, ends: Some(ends).filter(|ends| !ends.is_empty()) })
    }
}
