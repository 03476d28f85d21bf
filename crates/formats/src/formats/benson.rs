//! The folders of Austin Benson's data page: line i of `hyperedges.txt` has an edge's nodes, and
//! line i of `hyperedge-labels.txt` its color. Line i of a name file names number i.

use crate::bytes::folder::Folder;
use crate::bytes::text::{Text, is_padding};
use crate::error::{counted, label, quote};
use crate::formats::edges::{Pair, TwoFiles, pair_up, rows};
use crate::notes::Notes;
use crate::rows::draft::edges_of;
use crate::rows::piece::Piece;
use crate::{Error, ReadOptions};
use hashbrown::{HashMap, HashSet};
use minecc_hypergraph::EdgeList;
use std::borrow::Cow;
use std::path::PathBuf;

const EDGES: &[&str] = &["hyperedges"];
const LABELS: &[&str] = &["hyperedge-labels"];
const NODE_NAMES: &[&str] = &["node-names", "node-labels"];
const COLOR_NAMES: &[&str] = &["hyperedge-label-identities", "hyperedge-label-names"];

/// The files of a folder that are read.
pub(crate) fn files(folder: &Folder) -> Vec<PathBuf> {
    let kinds = [EDGES, LABELS, NODE_NAMES, COLOR_NAMES];
    let members = kinds.iter().filter_map(|stems| folder.find(stems, None).ok()?);
    members.map(|member| folder.file(&member)).collect()
}

struct Files {
    edges: Text,
    labels: Text,
    node_names: Option<Text>,
    color_names: Option<Text>,
}

impl Files {
    /// An archive may have several folders. Only the files beside the edges belong to them.
    fn load(mut folder: Folder, options: &ReadOptions, notes: &mut Notes) -> Result<Self, Error> {
        let path = folder.path.clone();
        let lacks = |name: &str| {
            let rule = "a folder or zip archive must hold hyperedges.txt and hyperedge-labels.txt side by side, or Parquet files";
            Error::new(&path, None, format!("there is no {name}; {rule}"))
        };
        let home = folder.find(EDGES, None)?.ok_or_else(|| lacks("hyperedges.txt"))?;
        let mut load = |stems| {
            let Some(member) = folder.find(stems, Some(&home))? else {
                if let Ok(Some(other)) = folder.find(stems, None) {
                    notes.say_of(
                        &path,
                        format!(
                            "passed over {}, which is not in the folder of the edges",
                            quote(&other)
                        ),
                    );
                }
                return Ok(None);
            };
            let text = Text::decode(
                &folder.file(&member),
                folder.bytes(&member)?,
                options.encoding.as_deref(),
            )?;
            notes.decoded(&text);
            Ok::<_, Error>(Some(text))
        };
        Ok(Self {
            edges: load(EDGES)?.ok_or_else(|| lacks("hyperedges.txt"))?,
            labels: load(LABELS)?.ok_or_else(|| lacks("hyperedge-labels.txt"))?,
            node_names: load(NODE_NAMES)?,
            color_names: load(COLOR_NAMES)?,
        })
    }
}

pub(crate) fn read(
    folder: Folder,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<EdgeList, Error> {
    let Files { edges, labels, node_names, color_names } = &Files::load(folder, options, notes)?;
    let node_names = node_names.as_ref().map(|text| NameFile::new(text, "node", notes));
    let color_names = color_names.as_ref().map(|text| NameFile::new(text, "label", notes));
    let mut piece = Piece::new(1);
    node_names.iter().flat_map(|file| &file.names).for_each(|name| piece.declared.push(name));
    let mut nodes = Vec::new();
    for Pair { nodes: row, color } in pair_up(edges, labels, options, notes)? {
        nodes.clear();
        let mut fields = row
            .split(|c| matches!(c, ',' | ';') || is_padding(c))
            .filter(|field| !field.is_empty());
        let named = fields
            .try_for_each(|field| NameFile::name(&node_names, field).map(|name| nodes.push(name)));
        if let Err(cause) = named {
            notes.bad_row(edges, edges.offset(row), cause)?;
            continue;
        }
        let named = match color.trim_end_matches([',', ';']) {
            "" => Err("the edge has no color".into()),
            color => NameFile::name(&color_names, color),
        };
        match named {
            Ok(name) => piece.push(labels.offset(color), &nodes, name, None),
            Err(cause) => notes.bad_row(labels, labels.offset(color), cause)?,
        }
    }
    edges_of(piece, &TwoFiles { edges, colors: labels }, options, notes)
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
