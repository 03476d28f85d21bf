//! Reading colorings in which a node can have several colors or none, or be a wildcard.

use super::ByName;
use super::labels::{Entry, Strictness, entries, find_name, load};
use crate::error::{counted, quote, quote_list};
use crate::notes::{Notes, Origin};
use crate::{Error, ReadOptions};
use hashbrown::{HashMap, HashSet};
use minecc_hypergraph::{Assignment, ColorId, Decimal, Hypergraph, Interner, NodeId};
use std::path::Path;

/// How much of the hypergraph a file must cover.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    /// Every node, with exactly one color.
    Plain,
    /// Every node.
    Whole,
    /// Any nodes. Unknown nodes, rows with no color and repeated rows are passed over.
    Partial,
}

/// Reads a coloring of every node under any model, and warnings about it. Whether it keeps a budget
/// is for [`minecc_check::Rules`] to say. The encoding is as in [`crate::read_coloring_with`].
pub fn read_assignment(
    hypergraph: &Hypergraph,
    path: &Path,
    options: &ReadOptions,
) -> Result<(Assignment, Vec<String>), Error> {
    read(hypergraph, path, options, Extent::Whole)
}

/// As [`read_assignment`], for a file that may leave nodes out. Nodes that the hypergraph lacks get
/// a warning. Rows that disagree on whether a node is a wildcard are an error.
pub fn read_partial_assignment(
    hypergraph: &Hypergraph,
    path: &Path,
    options: &ReadOptions,
) -> Result<(Assignment, Vec<String>), Error> {
    read(hypergraph, path, options, Extent::Partial)
}

pub(super) fn read(
    hypergraph: &Hypergraph,
    path: &Path,
    options: &ReadOptions,
    extent: Extent,
) -> Result<(Assignment, Vec<String>), Error> {
    let mut notes = Notes::new(false);
    let text = load(path, options, &mut notes)?;
    let known = ByName::of(hypergraph);
    let entries = entries(&text, Strictness::Coloring, &known, options, &mut notes)?;
    of_entries(&known, &text, &entries, extent, notes)
}

/// Gives the entries' nodes their colors, and adds the warnings to `notes`.
pub(super) fn of_entries(
    known: &ByName,
    origin: &dyn Origin,
    entries: &[Entry],
    extent: Extent,
    mut notes: Notes,
) -> Result<(Assignment, Vec<String>), Error> {
    let mut reader = Reader::new(known, origin, extent);
    for entry in entries {
        let node = find_name(&known.nodes, &entry.node);
        reader.add(node, entry).map_err(|fault| entry.error(origin, &fault))?;
    }
    let assignment = reader.assignment();
    if extent != Extent::Partial {
        check_complete(known.hypergraph, &assignment, origin)?;
    }
    reader.warn(&assignment, &mut notes);
    Ok((assignment, notes.finish(0)?))
}

/// What a row says on whether its node is a wildcard.
#[derive(Clone, Copy)]
struct Mark {
    is_wildcard: bool,
    offset: usize,
}

/// One color of one node.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Choice {
    node: NodeId,
    color: ColorId,
}

/// The rows that have been read so far.
struct Reader<'a> {
    origin: &'a dyn Origin,
    extent: Extent,
    known_colors: &'a HashMap<&'a str, ColorId>,
    other_colors: Interner,
    /// In the file's order.
    choices: Vec<Choice>,
    /// The place of each choice; under [`Extent::Plain`], of each node's only one.
    places: HashMap<Choice, usize>,
    /// Indexed by node.
    marks: Vec<Option<Mark>>,
    strangers: Vec<&'a Entry<'a>>,
    blanks: Vec<&'a Entry<'a>>,
}

impl<'a> Reader<'a> {
    fn new(known: &'a ByName, origin: &'a dyn Origin, extent: Extent) -> Self {
        Self {
            origin,
            extent,
            known_colors: &known.colors,
            other_colors: Interner::default(),
            choices: Vec::new(),
            places: HashMap::new(),
            marks: vec![None; known.hypergraph.node_count()],
            strangers: Vec::new(),
            blanks: Vec::new(),
        }
    }

    /// A fault continues the words "node `a`".
    fn add(&mut self, node: Option<NodeId>, entry: &'a Entry<'a>) -> Result<(), String> {
        let is_partial = self.extent == Extent::Partial;
        let Some(node) = node else {
            self.strangers.push(entry);
            return if is_partial { Ok(()) } else { Err("is not in the hypergraph".into()) };
        };
        let is_wildcard = self.mark(node, entry)?;
        // Without edges there are no colors, and a whole coloring's cells are empty.
        let needs_name = is_partial || !self.known_colors.is_empty();
        if entry.label.is_empty() && needs_name && entry.more_labels.is_empty() {
            if !is_wildcard {
                self.blanks.push(entry);
            }
            return if is_wildcard || is_partial { Ok(()) } else { Err("has no color".into()) };
        }
        let names = [&entry.label].into_iter().chain(&entry.more_labels);
        names
            .filter(|name| !name.is_empty() || !needs_name)
            .try_for_each(|name| self.give(node, name, entry.offset))
    }

    /// Keeps what the entry says of wildcards, and returns whether it makes its node one.
    fn mark(&mut self, node: NodeId, entry: &Entry) -> Result<bool, String> {
        let Some(is_wildcard) = parse_mark(&entry.wildcard)? else { return Ok(false) };
        if is_wildcard && self.extent == Extent::Plain {
            return Err("is a wildcard, and a plain coloring has none".into());
        }
        let mark = Mark { is_wildcard, offset: entry.offset };
        let first = *self.marks[node as usize].get_or_insert(mark);
        if first.is_wildcard == is_wildcard {
            return Ok(is_wildcard);
        }
        let place = self.origin.name_place(first.offset);
        Err(if is_wildcard {
            format!("is a wildcard here, but not on {place}")
        } else {
            format!("is no wildcard here, but is one on {place}")
        })
    }

    fn give(&mut self, node: NodeId, name: &str, offset: usize) -> Result<(), String> {
        let color = find_name(self.known_colors, name)
            .unwrap_or_else(|| self.known_colors.len() as ColorId + self.other_colors.intern(name));
        let key = Choice { node, color: if self.extent == Extent::Plain { 0 } else { color } };
        match self.places.insert(key, offset) {
            None => self.choices.push(Choice { node, color }),
            Some(_) if self.extent == Extent::Partial => {}
            Some(first) => {
                return Err(format!("is listed twice, first on {}", self.origin.name_place(first)));
            }
        }
        Ok(())
    }

    fn assignment(&mut self) -> Assignment {
        // The sort is stable, so each node's first row stays its main color.
        self.choices.sort_by_key(|choice| choice.node);
        let mut rest = &self.choices[..];
        let mut assignment = Assignment::default();
        for (node, mark) in (0..).zip(&self.marks) {
            let count = rest.iter().take_while(|choice| choice.node == node).count();
            let colors = rest[..count].iter().map(|choice| choice.color);
            assignment.push(colors, mark.is_some_and(|mark| mark.is_wildcard));
            rest = &rest[count..];
        }
        let others = 0..self.other_colors.len() as u32;
        assignment.other_colors = others.map(|id| self.other_colors.name(id).into()).collect();
        assignment
    }

    fn warn(&self, assignment: &Assignment, notes: &mut Notes) {
        let passed_over = [
            (&self.strangers, "that the hypergraph lacks"),
            (&self.blanks, "in rows with no color"),
        ];
        for (entries, reason) in passed_over {
            let Some(first) = entries.first() else { continue };
            let mut seen = HashSet::new();
            let names = entries.iter().map(|entry| &entry.node[..]);
            let names: Vec<&str> = names.filter(|&name| seen.insert(name)).collect();
            let count = counted(names.len(), "node");
            let place = self.origin.name_place(first.offset);
            let names = quote_list(names);
            let warning = format!("passed over {count} {reason}, first on {place}: {names}");
            notes.say(self.origin, format!("warning: {warning}"));
        }
        if !assignment.other_colors.is_empty() && !self.known_colors.is_empty() {
            let names = quote_list(&assignment.other_colors);
            notes.say(self.origin, format!("warning: no edge has the color {names}"));
        }
        let mut nodes = 0..assignment.node_count() as NodeId;
        if self.extent == Extent::Partial && !nodes.any(|node| assignment.is_given(node)) {
            notes.say(self.origin, "warning: it colors no node; a row is a node and its color");
        }
    }
}

/// An empty cell says nothing. Spreadsheets and data frames spell 0 and 1 in several ways.
fn parse_mark(cell: &str) -> Result<Option<bool>, String> {
    match (&cell.to_ascii_lowercase()[..], cell.parse()) {
        ("", _) => Ok(None),
        ("true" | "yes", _) | (_, Ok(Decimal::ONE)) => Ok(Some(true)),
        ("false" | "no", _) | (_, Ok(Decimal::ZERO)) => Ok(Some(false)),
        _ => Err(format!("has {} for `wildcard`, which must be 0 or 1", quote(cell))),
    }
}

fn check_complete(
    hypergraph: &Hypergraph,
    read: &Assignment,
    origin: &dyn Origin,
) -> Result<(), Error> {
    let mut missing = hypergraph.nodes_in_input_order();
    missing.retain(|&node| !read.is_given(node));
    let Some(&first) = missing.first() else { return Ok(()) };
    let count = counted(missing.len(), "node");
    let name = quote(hypergraph.node_name(first));
    Err(origin.fault(&format!("the coloring is missing {count}, first {name}")))
}
