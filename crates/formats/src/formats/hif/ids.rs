//! The names that the ids of a HIF document get. HIF tells the number 1 from the string "1", where
//! names would not.

use crate::columns::Column;
use crate::syntax::json::Json;
use hashbrown::HashSet;
use minecc_hypergraph::BuildError;
use minecc_parallel::filter;

/// The numbers that also occur as strings.
pub(super) struct Twins(HashSet<String>);

impl Twins {
    /// Gives names to the ids in these columns, which have them as they were written.
    pub(super) fn name(columns: Vec<&mut Column>) -> Result<Self, BuildError> {
        let ids_where = |test: &(dyn Fn(&str) -> bool + Sync)| -> HashSet<String> {
            let of_column = |column: &&mut Column| {
                let found = filter(column.names.len(), |id| test(column.names.get(id)));
                let digits = |id: u32| column.names.get(id as usize).trim_matches('"').to_owned();
                found.into_iter().map(digits).collect::<Vec<_>>()
            };
            columns.iter().flat_map(of_column).collect()
        };
        let mut twins = HashSet::new();
        let has_numbers = |column: &&mut Column| {
            (0..column.names.len()).any(|id| Json(column.names.get(id)).is_number())
        };
        if columns.iter().any(has_numbers) {
            let numerals =
                ids_where(&|id| id.strip_prefix('"').is_some_and(|it| Json(it).is_number()));
            twins =
                if numerals.is_empty() { numerals } else { ids_where(&|id| numerals.contains(id)) };
        }
        for column in columns {
            column.rename(|id| {
                let name = Json(id).name("an id").ok()?;
                Some(if !twins.is_empty() && twins.contains(&name[..]) { id.into() } else { name })
            })?;
        }
        Ok(Self(twins))
    }

    /// The digits of a name whose id occurs both as a number and as a string.
    pub(super) fn of(&self, name: &str) -> Option<&String> {
        self.0.get(name.trim_matches('"'))
    }

    pub(super) fn first(&self) -> Option<&String> {
        self.0.iter().min()
    }
}
