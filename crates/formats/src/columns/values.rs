//! One thread's part of a column.

use super::Column;
use super::dictionary::Dictionary;
use super::tokens::Tokens;
use minecc_hypergraph::BuildError;
use minecc_parallel::{defaults, map_tasks, split_mut};

/// The values of consecutive rows: one a row, or a list for each.
#[derive(Default)]
pub(crate) struct Values {
    pub(crate) tokens: Tokens,
    /// Where each row's list ends, if the rows have lists.
    ends: Vec<u64>,
}

impl Values {
    /// Ends a row's list.
    #[inline]
    pub(crate) fn end_list(&mut self) {
        self.ends.push(self.tokens.list.len() as u64);
    }

    /// As [`Tokens::seal`].
    pub(crate) fn seal(&mut self, dictionary: &Dictionary) {
        self.tokens.seal(dictionary);
        self.ends.shrink_to_fit();
    }

    /// The column of consecutive parts. `what` names its values, should they be too many.
    pub(crate) fn join(parts: Vec<Self>, what: &'static str) -> Result<Column, BuildError> {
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
        Ok(Column {
            ends: Some(ends).filter(|ends| !ends.is_empty()),
            ..Column::join(tokens, what)?
        })
    }
}
