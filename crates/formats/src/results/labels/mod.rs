//! Files that give nodes a label: colorings, and known classes to compare them with.

mod columns;
mod json;
mod table;

use super::{encoding, nodes_by_name};
use crate::bytes::text::{Text, lines, trim};
use crate::error::{counted, quote};
use crate::notes::Notes;
use crate::rows::cleaning::Cleaning;
use crate::rows::suspects::missing_values;
use crate::syntax::json::locate;
use crate::syntax::numbers::shortest_spelling;
use crate::{Error, ReadOptions};
use columns::{LABEL, WILDCARD};
use hashbrown::{HashMap, HashSet};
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
    /// The place in the text that says it.
    pub(super) offset: usize,
    pub(super) node: Cow<'a, str>,
    pub(super) label: Cow<'a, str>,
    /// The colors after the main one, which JSON can list.
    pub(super) more_labels: Vec<Cow<'a, str>>,
    /// As it is written; empty if it is not.
    pub(super) wildcard: Cow<'a, str>,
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
    let labels = read(hypergraph, path, options)?;
    if labels.names.is_empty() && hypergraph.node_count() > 0 {
        return Err(Error::new(
            path,
            None,
            "it labels no node of the hypergraph; a row is a node's name and its label",
        ));
    }
    Ok(labels)
}

/// Other nodes, empty labels and repeated rows are passed over.
fn read(hypergraph: &Hypergraph, path: &Path, options: &ReadOptions) -> Result<Labels, Error> {
    let text = encoding::load(path, options)?;
    let mut notes = Notes::new(false);
    notes.decoded(&text);
    let nodes = nodes_by_name(hypergraph);
    let mut labelling = Labelling::new(hypergraph);
    let mut entries = entries(&text, Strictness::Truth, &nodes, &mut notes)?;
    clean(&mut entries, hypergraph, &nodes, options);
    for entry in entries {
        labelling.add(find_name(&nodes, &entry.node), &entry.label).map_err(|fault| {
            text.error_at(entry.offset, format!("node {} {fault}", quote(&entry.node)))
        })?;
    }
    for warning in labelling.doubts(hypergraph, options) {
        notes.say(&text, warning);
    }
    labelling.finish(&text, notes)
}

fn color_names(hypergraph: &Hypergraph) -> HashSet<&str> {
    (0..hypergraph.color_count() as ColorId).map(|color| hypergraph.color_name(color)).collect()
}

/// Treats missing values and numbers as they were in the hypergraph. A name that it has stays.
pub(super) fn clean(
    entries: &mut [Entry],
    hypergraph: &Hypergraph,
    nodes: &HashMap<&str, NodeId>,
    options: &ReadOptions,
) {
    let Some(cleaning) = Cleaning::of(options) else { return };
    let colors = color_names(hypergraph);
    let cleaned = |name: &str| cleaning.name(name).map(|name| Cow::Owned(name.into_owned()));
    for Entry { node, label, more_labels, .. } in entries {
        if !nodes.contains_key(&node[..])
            && let Some(name) = cleaned(node)
        {
            *node = name;
        }
        for label in
            more_labels.iter_mut().chain([label]).filter(|label| !colors.contains(&label[..]))
        {
            *label = cleaned(label).unwrap_or_default();
        }
    }
}

/// All that a table or a JSON document says, in its order.
pub(super) fn entries<'a>(
    text: &'a Text,
    strictness: Strictness,
    nodes: &HashMap<&str, NodeId>,
    notes: &mut Notes,
) -> Result<Vec<Entry<'a>>, Error> {
    if trim(text.as_str()).starts_with(['{', '[']) {
        json::entries(text).map_err(|fault| locate(text, fault))
    } else if let Some(line) = wrapped_json(text) {
        Err(text.error_at(text.offset(line), "JSON begins here; remove the lines around it"))
    } else {
        table::entries(text, strictness, &|name| nodes.contains_key(name), notes)
    }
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
    fn doubts(&self, hypergraph: &Hypergraph, options: &ReadOptions) -> Vec<String> {
        let colors = color_names(hypergraph);
        let names = (0..self.names.len() as u32).map(|id| self.names.name(id));
        let others: Vec<&str> = names.filter(|name| !colors.contains(name)).collect();
        let spells_color = |name: &&&str| {
            shortest_spelling(name).is_some_and(|number| colors.contains(&number[..]))
        };
        let respelled = others.iter().find(spells_color).map(|name| {
            format!("warning: the label {} spells a color's number in another way; --join-numbers joins them", quote(name))
        });
        missing_values("label", &others, options).into_iter().chain(respelled).collect()
    }

    fn finish(self, text: &Text, mut notes: Notes) -> Result<Labels, Error> {
        if self.strangers > 0 {
            let strangers = counted(self.strangers, "node");
            notes.say(text, format!("warning: passed over {strangers} that the hypergraph lacks"));
        }
        let names = (0..self.names.len() as u32).map(|id| self.names.name(id).to_owned()).collect();
        Ok(Labels { of_node: self.of_node, names, notes: notes.finish(0)? })
    }
}
