//! Which columns of a table of labels hold the node, its label and the mark of a wildcard.

use crate::error::quote;
use crate::syntax::headers::{self, COLOR, LABEL, NODE, is_among, is_unnamed};
use std::borrow::Cow;

pub(super) const WILDCARD: &[&str] = &["wildcard", "wildcards", "is_wildcard"];

#[derive(Clone, Copy)]
pub(super) struct Columns {
    pub(super) node: usize,
    pub(super) label: usize,
    pub(super) wildcard: Option<usize>,
    /// The cells that a row should have at most.
    pub(super) width: usize,
}

pub(super) const WITHOUT_HEADER: Columns = Columns { node: 0, label: 1, wildcard: None, width: 2 };

/// The columns that a header names.
#[derive(Clone, Copy)]
pub(super) struct Header {
    node: Option<usize>,
    label: Option<usize>,
    wildcard: Option<usize>,
    width: usize,
    /// Whether the first column is called what a data frame calls its index.
    may_have_index: bool,
}

impl Header {
    /// `None` if these cells are no header.
    pub(super) fn of(cells: &[Cow<str>], starts_with_node: bool) -> Option<Self> {
        let find = |usual: &[&str]| cells.iter().position(|name| is_among(name, usual));
        let node = find(NODE).or(find(&["id", "name", "nodes"]));
        let (label, wildcard) = (find(COLOR).or(find(LABEL)), find(WILDCARD));
        let may_have_index = is_unnamed(cells.first()?) || is_among(&cells[0], &["index"]);
        let has_usual_name = cells.iter().any(|name| headers::is_usual(name));
        let is_header = node.is_some() && (label.is_some() || wildcard.is_some())
            || !starts_with_node && (has_usual_name || may_have_index && cells.len() > 2);
        is_header.then_some(Self { node, label, wildcard, width: cells.len(), may_have_index })
    }

    /// A warning, if several of the header's `cells` are usual names for a label.
    pub(super) fn doubt(self, cells: &[Cow<str>]) -> Option<String> {
        let label = self.label?;
        let is_rival =
            |&place: &usize| place != label && is_among(&cells[place], &[COLOR, LABEL].concat());
        let rival = (0..cells.len()).find(is_rival)?;
        Some(format!(
            "warning: the labels were read from the column {}, though {} could be meant too; rename \
             or remove the one that is not",
            quote(&cells[label]),
            quote(&cells[rival])
        ))
    }

    /// The columns, in view of the first row below. Whatever is guessed is passed to `say`.
    pub(super) fn columns(
        self,
        first: &[Cow<str>],
        is_quoted: bool,
        say: &mut dyn FnMut(String),
    ) -> Columns {
        let is_counted = first.first().is_some_and(|cell| ["0", "1"].contains(&&cell[..]));
        let is_longer = first.len() == self.width + 1 && !first[self.width].is_empty();
        let shift = usize::from(is_longer && (is_counted || is_quoted));
        if shift == 1 {
            say("the header is one cell short, so the first column was read as R's row names"
                .into());
        }
        let unnamed_roles = usize::from(self.node.is_none()) + usize::from(self.label.is_none());
        let named = [self.node, self.label, self.wildcard];
        let has_choice = self.width > named.iter().flatten().count() + unnamed_roles;
        // With no column to spare, an index holds the nodes.
        let skipped = usize::from(self.may_have_index && is_counted && has_choice);
        let mut unclaimed = (skipped..).filter(|&place| !named.contains(&Some(place)));
        let mut place =
            |named: Option<usize>| named.or_else(|| unclaimed.next()).unwrap_or(0) + shift;
        let (node, label) = (place(self.node), place(self.label));
        if unnamed_roles > 0 && has_choice && (self.node.is_none() || self.wildcard.is_none()) {
            say(format!(
                "warning: column {} was read as the node and column {} as its label; the headers \
                 `node` and `color` choose others",
                node + 1,
                label + 1
            ));
        }
        let wildcard = self.wildcard.map(|place| place + shift);
        Columns { node, label, wildcard, width: self.width + shift }
    }
}
