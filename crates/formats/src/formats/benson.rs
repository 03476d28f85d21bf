//! The folders of Austin Benson's data page: line i of `hyperedges.txt` has an edge's nodes, and
//! line i of `hyperedge-labels.txt` its color. Line i of a name file names number i.

use crate::bytes::folder::Folder;
use crate::bytes::text::{Text, is_padding, lines, trim};
use crate::error::{counted, label, quote};
use crate::notes::Notes;
use crate::rows::collector::Collector;
use crate::{Error, ReadOptions};
use hashbrown::{HashMap, HashSet};
use minecc_hypergraph::{Decimal, EdgeList};
use std::borrow::Cow;
use std::path::PathBuf;

const EDGES: &[&str] = &["hyperedges"];
const LABELS: &[&str] = &["hyperedge-labels"];
const NODE_NAMES: &[&str] = &["node-names", "node-labels"];
const COLOR_NAMES: &[&str] = &["hyperedge-label-identities", "hyperedge-label-names"];

/// The files of a folder that are read.
pub(crate) fn files(folder: &Folder) -> Vec<PathBuf> {
    [EDGES, LABELS, NODE_NAMES, COLOR_NAMES].iter().filter_map(|stems| folder.file(stems)).collect()
}

pub(crate) fn read(
    mut folder: Folder,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<EdgeList, Error> {
    let path = folder.path;
    let mut load = |stems| {
        let text = folder.text(stems, options.encoding.as_deref())?;
        text.iter().for_each(|text| notes.decoded(text));
        Ok::<_, Error>(text)
    };
    let lacks = |name: &str| {
        Error::new(
            path,
            None,
            format!(
                "there is no {name}; a folder or zip archive must hold hyperedges.txt and hyperedge-labels.txt"
            ),
        )
    };
    let edges = load(EDGES)?.ok_or_else(|| lacks("hyperedges.txt"))?;
    let labels = load(LABELS)?.ok_or_else(|| lacks("hyperedge-labels.txt"))?;
    let node_file = load(NODE_NAMES)?;
    let color_file = load(COLOR_NAMES)?;
    let node_names = node_file.as_ref().map(|text| NameFile::new(text, "node", notes));
    let color_names = color_file.as_ref().map(|text| NameFile::new(text, "label", notes));

    let mut collector = Collector::new(edges.as_str().len());
    node_names.iter().flat_map(|file| &file.names).for_each(|name| collector.declared.push(name));
    for (row, color) in pair_up(&edges, &labels)? {
        let fields = row
            .split(|c| matches!(c, ',' | ';') || is_padding(c))
            .filter(|field| !field.is_empty());
        let nodes: Result<Vec<&str>, _> =
            fields.map(|field| NameFile::name(&node_names, field)).collect();
        let named = match color.trim_end_matches([',', ';']) {
            "" => Err("the edge has no color".into()),
            color => NameFile::name(&color_names, color),
        };
        match (nodes, named) {
            (Err(cause), _) => notes.bad_row(&edges, edges.offset(row), cause)?,
            (_, Err(cause)) => notes.bad_row(&labels, labels.offset(color), cause)?,
            (Ok(nodes), Ok(color)) => collector
                .push(None, &nodes, color, Decimal::ONE)
                .map_err(|cause| edges.error(cause))?,
        }
    }
    collector.finish().map_err(|error| edges.error(error))
}

/// The lines of a file, without the blank ones at its end.
fn rows(text: &Text) -> impl Iterator<Item = &str> + Clone {
    lines(text.as_str().trim_end_matches(is_padding)).map(trim)
}

/// Each edge's line with its label's. A blank line is an edge with no node, or one with no color,
/// only if the files do not match without it.
fn pair_up<'a>(edges: &'a Text, labels: &'a Text) -> Result<Vec<(&'a str, &'a str)>, Error> {
    let filled = |text| rows(text).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let counts = [edges, labels].map(|text| filled(text).count());
    if counts[0] == counts[1] {
        return Ok(filled(edges).zip(filled(labels)).collect());
    }
    let uncommented =
        |text: &'a Text| lines(text.as_str()).map(trim).filter(|line| !line.starts_with('#'));
    if uncommented(edges).count() == uncommented(labels).count() {
        return Ok(uncommented(edges)
            .zip(uncommented(labels))
            .filter(|&pair| pair != ("", ""))
            .collect());
    }
    let (longer, shared) =
        (if counts[0] > counts[1] { edges } else { labels }, counts[0].min(counts[1]));
    let cause = format!(
        "the files differ in length: {} has {}, and {} has {}",
        label(&edges.file),
        counted(counts[0], "edge"),
        label(&labels.file),
        counted(counts[1], "label")
    );
    Err(longer.error_at(filled(longer).nth(shared).map_or(0, |line| longer.offset(line)), cause))
}

struct NameFile<'a> {
    text: &'a Text,
    what: &'static str,
    names: Vec<Cow<'a, str>>,
}

impl<'a> NameFile<'a> {
    /// Numbers with one name stay apart: each gets its number after the name.
    fn new(text: &'a Text, what: &'static str, notes: &mut Notes) -> Self {
        let mut uses: HashMap<&str, usize> = HashMap::new();
        rows(text).for_each(|name| *uses.entry(name).or_default() += 1);
        let mut made = HashSet::new();
        let distinct = |(name, number): (&'a str, usize)| {
            if uses[name] == 1 && !name.is_empty() {
                return name.into();
            }
            let mut longer = format!("{name} ({number})").trim_start().to_owned();
            while uses.contains_key(&longer[..]) || !made.insert(longer.clone()) {
                longer.push('\'');
            }
            longer.into()
        };
        let names: Vec<Cow<str>> = rows(text).zip(1..).map(distinct).collect();
        if let Some(example) = names.iter().find(|name| matches!(name, Cow::Owned(_))) {
            notes.say(
                text,
                format!(
                    "{} are empty or shared; each has its number added, as in {}",
                    counted(made.len(), "name"),
                    quote(example)
                ),
            );
        }
        Self { text, what, names }
    }

    /// The name of a number; with no file, the field itself.
    fn name<'b>(file: &'b Option<Self>, field: &'b str) -> Result<&'b str, String> {
        let Some(Self { text, what, names }) = file else { return Ok(field) };
        let name = field.parse::<usize>().ok().and_then(|number| names.get(number.checked_sub(1)?));
        name.map(|name| &name[..]).ok_or_else(|| {
            format!(
                "{what} {} is not a number from 1 to {}, the names in {}",
                quote(field),
                names.len(),
                label(&text.file)
            )
        })
    }
}
