//! Cutting the texts of a column into lists of names. Each distinct text is cut once.

use super::Column;
use super::dictionary::Dictionary;
use super::survey::Survey;
use super::tokens::MISSING;
use super::values::Values;
use crate::syntax::list::Division;
use minecc_hypergraph::BuildError;
use minecc_parallel::{GRAIN, as_atomic_u32, defaults, map_chunks};
use std::sync::atomic::Ordering::Relaxed;

/// What became of a text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cut {
    Whole,
    /// Nothing stood between two of its separators, or after the last.
    WithGaps,
    Refused,
}

/// The lists in a column's distinct texts.
pub(crate) struct Divided {
    /// A row for each text.
    pub(crate) lists: Column,
    /// Beside the rows of `lists`.
    pub(crate) cuts: Vec<Cut>,
}

/// Gives the part of a name that is looked at, such as all but its padding.
pub(crate) type Strip = fn(&str) -> &str;

impl Column {
    /// What the cells hold.
    pub(crate) fn survey(&self, strip: Strip) -> Survey {
        let counts = self.counts();
        let surveys = map_chunks(self.names.len(), GRAIN, |ids| {
            let mut survey = Survey::default();
            ids.for_each(|id| survey.add(strip(self.names.get(id)), counts[id] as usize));
            survey
        });
        surveys.into_iter().fold(Survey::default(), Survey::merge)
    }

    /// How often each name occurs.
    fn counts(&self) -> Vec<u32> {
        let mut counts = defaults(self.names.len());
        let shared = as_atomic_u32(&mut counts);
        map_chunks(self.ids.len(), Self::PIECE, |places| {
            let runs = self.ids[places].chunk_by(u32::eq).filter(|run| run[0] != MISSING);
            runs.for_each(|run| _ = shared[run[0] as usize].fetch_add(run.len() as u32, Relaxed));
        });
        counts
    }

    pub(crate) fn divide(&self, division: &Division, strip: Strip) -> Result<Divided, BuildError> {
        let dictionary = Dictionary::default();
        let pieces = map_chunks(self.names.len(), GRAIN / 2, |ids| {
            let mut lists = Values::default();
            let mut names = Vec::new();
            let cut = |id: usize| {
                let cut = match division.split(strip(self.names.get(id)), &mut names) {
                    Ok(0) => Cut::Whole,
                    Ok(_) => Cut::WithGaps,
                    Err(_) => Cut::Refused,
                };
                names.drain(..).for_each(|name| lists.tokens.push(&name));
                lists.end_list();
                cut
            };
            let cuts: Vec<Cut> = ids.map(cut).collect();
            lists.seal(&dictionary);
            (lists, cuts)
        });
        drop(dictionary);
        let (lists, cuts): (Vec<Values>, Vec<Vec<Cut>>) = pieces.into_iter().unzip();
        Ok(Divided { lists: Values::join(lists, "nodes")?, cuts: cuts.concat() })
    }
}

impl Divided {
    /// The first text in a row of the divided `column` that was cut in this way.
    pub(crate) fn find<'a>(&self, column: &'a Column, row: usize, cut: Cut) -> Option<&'a str> {
        let id = column.cell(row).iter().find(|&&id| self.cuts.get(id as usize) == Some(&cut))?;
        Some(column.names.get(*id as usize))
    }
}
