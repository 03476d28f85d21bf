//! Files that give nodes a label: colorings, and known classes to compare them with.

mod columns;
mod json;
mod table;

use super::{ByName, encoding};
use crate::bytes::text::{Text, lines, trim};
use crate::columns::lookalikes;
use crate::detect::side;
use crate::error::{counted, quote};
use crate::notes::{Notes, Origin};
use crate::rows::cleaning::Cleaning;
use crate::rows::suspects::missing_values;
use crate::syntax::json::locate;
use crate::syntax::numbers::shortest_spelling;
use crate::{Error, ReadOptions};
use columns::WILDCARD;
use hashbrown::HashMap;
use minecc_hypergraph::flag::JOIN_NUMBERS;
use minecc_hypergraph::{ColorId, Hypergraph, Interner, NodeId};
use std::borrow::Cow;
use std::path::Path;
use unicode_normalization::UnicodeNormalization;

/// Known labels of some nodes.
#[derive(Debug)]
#[non_exhaustive]
pub struct Labels {
    /// Indexed by node: the place of its label in `names`.
    pub of_node: Vec<Option<u32>>,
    /// The distinct labels.
    pub names: Vec<String>,
    /// Lines for standard error.
    pub notes: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Strictness {
    /// Each row must name its node.
    Coloring,
    /// The file may also be one label a line.
    Truth,
}

/// What one row or one JSON value says about a node.
#[derive(Default)]
pub(super) struct Entry<'a> {
    /// The place that says it.
    pub(super) offset: usize,
    pub(super) node: Cow<'a, str>,
    pub(super) label: Cow<'a, str>,
    /// The colors after the main one, which JSON can list.
    pub(super) more_labels: Vec<Cow<'a, str>>,
    /// As it is written; empty if it is not.
    pub(super) wildcard: Cow<'a, str>,
}

impl Entry<'_> {
    /// Treats missing values and numbers as they were in the hypergraph. A name that it has stays.
    fn clean(&mut self, known: &ByName, cleaning: &Cleaning) {
        let cleaned = |name: &str| cleaning.name(name).map(|name| Cow::Owned(name.into_owned()));
        if !known.nodes.contains_key(&self.node[..])
            && let Some(name) = cleaned(&self.node)
        {
            self.node = name;
        }
        let labels = self.more_labels.iter_mut().chain([&mut self.label]);
        for label in labels.filter(|label| !known.colors.contains_key(&label[..])) {
            *label = cleaned(label).unwrap_or_default();
        }
    }

    /// The `fault` continues the words "node `a`".
    pub(super) fn error(&self, origin: &dyn Origin, fault: &str) -> Error {
        origin.fault_at(self.offset, &format!("node {} {fault}", quote(&self.node)))
    }
}

/// Reads node labels in any form of a coloring, or as one label a line for nodes 1, 2 and so on.
pub fn read_labels(hypergraph: &Hypergraph, path: &Path) -> Result<Labels, Error> {
    read_labels_with(hypergraph, path, &ReadOptions::default())
}

/// As [`read_labels`], with the encoding, missing values and numbers of the hypergraph's `options`. A
/// file that is valid UTF-8, as all that minecc writes is, is still read as that.
pub fn read_labels_with(
    hypergraph: &Hypergraph,
    path: &Path,
    options: &ReadOptions,
) -> Result<Labels, Error> {
    let mut notes = Notes::new(false);
    let text = load(path, options, &mut notes)?;
    let known = ByName::of(hypergraph);
    let entries = entries(&text, Strictness::Truth, &known, options, &mut notes)?;
    of_entries(&known, &text, &entries, options, notes)
}

/// Other nodes, empty labels and repeated rows are passed over.
pub(super) fn of_entries(
    known: &ByName,
    origin: &dyn Origin,
    entries: &[Entry],
    options: &ReadOptions,
    mut notes: Notes,
) -> Result<Labels, Error> {
    let mut labelling = Labelling::new(known.hypergraph);
    for entry in entries {
        let node = find_name(&known.nodes, &entry.node);
        labelling.add(node, &entry.label).map_err(|fault| entry.error(origin, fault))?;
    }
    if labelling.names.is_empty() && !known.nodes.is_empty() {
        let cause = "it labels no node of the hypergraph; a row is a node's name and its label";
        return Err(origin.fault(&cause));
    }
    for warning in labelling.doubts(&known.colors, options) {
        notes.say(origin, warning);
    }
    labelling.finish(origin, notes)
}

/// The text of a file of labels, in any form.
pub(super) fn load(path: &Path, options: &ReadOptions, notes: &mut Notes) -> Result<Text, Error> {
    side::load(path, &|path, bytes| encoding::decode(path, bytes, options), notes)
}

/// All that a table or a JSON document says, in its order.
pub(super) fn entries<'a>(
    text: &'a Text,
    strictness: Strictness,
    known: &ByName,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Vec<Entry<'a>>, Error> {
    let mut entries = if trim(text.as_str()).starts_with(['{', '[']) {
        json::entries(text).map_err(|fault| locate(text, fault))
    } else if let Some(line) = wrapped_json(text) {
        Err(text.error_at(text.offset(line), "JSON begins here; remove the lines around it"))
    } else {
        table::entries(text, strictness, &|name| known.nodes.contains_key(name), notes)
    }?;
    if let Some(cleaning) = Cleaning::of(options) {
        entries.iter_mut().for_each(|entry| entry.clean(known, &cleaning));
    }
    Ok(entries)
}

/// Where JSON begins below a code fence or a comment. Read as a table, it would name no node.
fn wrapped_json(text: &Text) -> Option<&str> {
    let is_wrapping = |line: &str| ["```", "//"].iter().any(|mark| trim(line).starts_with(mark));
    let first = lines(text.as_str()).find(|line| !is_wrapping(line))?;
    trim(first).starts_with(['{', '[']).then_some(first)
}

/// An editor may have changed a name's Unicode form, so the other forms are tried too.
pub(super) fn find_name(numbers: &HashMap<&str, u32>, name: &str) -> Option<u32> {
    let find = |form: &str| numbers.get(form).copied();
    find(name)
        .or_else(|| find(&name.nfc().collect::<String>()))
        .or_else(|| find(&name.nfd().collect::<String>()))
}

/// The labels that have been read so far.
struct Labelling {
    of_node: Vec<Option<u32>>,
    names: Interner,
    /// The number of entries about nodes that the hypergraph lacks.
    strangers: usize,
}

impl Labelling {
    fn new(hypergraph: &Hypergraph) -> Self {
        let of_node = vec![None; hypergraph.node_count()];
        Self { of_node, names: Interner::default(), strangers: 0 }
    }

    /// A fault continues the words "node `a`".
    fn add(&mut self, node: Option<NodeId>, label: &str) -> Result<(), &'static str> {
        match node {
            None => self.strangers += 1,
            Some(_) if label.is_empty() => {}
            Some(node) => {
                let id = self.names.intern(label);
                if self.of_node[node as usize].replace(id).is_some_and(|before| before != id) {
                    return Err("is listed twice");
                }
            }
        }
        Ok(())
    }

    /// Warnings about labels that would count as wrong for their spelling alone.
    fn doubts(&self, colors: &HashMap<&str, ColorId>, options: &ReadOptions) -> Vec<String> {
        let names = (0..self.names.len() as u32).map(|id| self.names.name(id));
        let others: Vec<&str> = names.filter(|name| !colors.contains_key(name)).collect();
        let spells_color = |name: &&&str| {
            shortest_spelling(name).is_some_and(|number| colors.contains_key(&number[..]))
        };
        let respelled = others.iter().find(spells_color).map(|name| {
            format!(
                "warning: the label {} spells a color's number in another way; {JOIN_NUMBERS} \
                 joins them",
                quote(name)
            )
        });
        let mut color_names: Vec<&str> = colors.keys().copied().collect();
        color_names.sort_unstable();
        let alike = lookalikes::of_labels(&color_names, &others);
        missing_values("label", &others, options)
            .into_iter()
            .chain(respelled)
            .chain(alike)
            .collect()
    }

    fn finish(self, origin: &dyn Origin, mut notes: Notes) -> Result<Labels, Error> {
        if self.strangers > 0 {
            let strangers = counted(self.strangers, "node");
            notes
                .say(origin, format!("warning: passed over {strangers} that the hypergraph lacks"));
        }
        let names = (0..self.names.len() as u32).map(|id| self.names.name(id).to_owned()).collect();
        Ok(Labels { of_node: self.of_node, names, notes: notes.finish(0)? })
    }
}
