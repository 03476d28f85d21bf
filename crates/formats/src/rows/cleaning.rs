//! What the user asked to have done to names: missing values left out, and numbers spelled one way.

use crate::ReadOptions;
use crate::syntax::numbers::shortest_spelling;
use std::borrow::Cow;

pub(crate) struct Cleaning {
    missing: Vec<String>,
    joins_numbers: bool,
}

impl Cleaning {
    /// `None` if all names stay as they are.
    pub(crate) fn of(options: &ReadOptions) -> Option<Self> {
        let missing = options.missing.iter().flatten().filter(|name| !name.is_empty());
        let missing: Vec<String> = missing.cloned().collect();
        (!missing.is_empty() || options.join_numbers)
            .then_some(Self { missing, joins_numbers: options.join_numbers })
    }

    /// The name to use, unless it stands for no value.
    pub(crate) fn name<'a>(&self, name: &'a str) -> Option<Cow<'a, str>> {
        let joined = self.joins_numbers.then(|| shortest_spelling(name)).flatten();
        let clean = joined.map_or(Cow::from(name), Cow::from);
        (!self.missing.iter().any(|missing| *missing == name || *missing == clean)).then_some(clean)
    }
}

/// The node `column=value`. A value that stands for none stays as it is, to be left out with the others.
pub(crate) fn prefixed(column: &str, value: &str, cleaning: Option<&Cleaning>) -> String {
    let clean = cleaning.map_or(Some(value.into()), |cleaning| cleaning.name(value));
    clean.map_or_else(|| value.into(), |clean| format!("{column}={clean}"))
}
