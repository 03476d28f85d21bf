//! Files that give nodes a label: colorings, and known classes to compare them with.

use super::{encoding, nodes_by_name};
use crate::bytes::text::{Text, split_line, trim};
use crate::error::{counted, quote};
use crate::formats::hif::schema::{self, Document};
use crate::notes::Notes;
use crate::syntax::cells::{Rows, unguard_formula};
use crate::syntax::headers::{self, COLOR, NODE, is_among};
use crate::syntax::json::{Fault, Json, locate};
use crate::{Error, ReadOptions};
use minecc_hypergraph::{Hypergraph, Interner};
use std::borrow::Cow;
use std::path::Path;
use unicode_normalization::UnicodeNormalization;

const LABEL: &[&str] = &["class", "truth", "cluster", "community"];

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
    /// Each row must be about another node of the hypergraph.
    Coloring,
    /// Other nodes, empty labels and repeated rows are passed over.
    Truth,
}

/// A node's name and its label, with the place in the text that gives them.
type Entry<'a> = (usize, Cow<'a, str>, Cow<'a, str>);

/// Reads node labels in any form of a coloring, or as one label a line for nodes 1, 2 and so on.
pub fn read_labels(hypergraph: &Hypergraph, path: &Path) -> Result<Labels, Error> {
    read_labels_with(hypergraph, path, &ReadOptions::default())
}

/// As [`read_labels`], in the [`ReadOptions::encoding`] of the hypergraph. A file that is valid
/// UTF-8, as all that minecc writes is, is still read as that.
pub fn read_labels_with(
    hypergraph: &Hypergraph,
    path: &Path,
    options: &ReadOptions,
) -> Result<Labels, Error> {
    let labels = read(hypergraph, path, options, Strictness::Truth)?;
    if labels.names.is_empty() && hypergraph.node_count() > 0 {
        return Err(Error::new(
            path,
            None,
            "it labels no node of the hypergraph; a row is a node's name and its label",
        ));
    }
    Ok(labels)
}

pub(super) fn read(
    hypergraph: &Hypergraph,
    path: &Path,
    options: &ReadOptions,
    strictness: Strictness,
) -> Result<Labels, Error> {
    let text = encoding::load(path, options)?;
    let mut notes = Notes::new(false);
    notes.decoded(&text);
    let nodes = nodes_by_name(hypergraph);
    let entries = if trim(text.as_str()).starts_with(['{', '[']) {
        json_entries(&text).map_err(|fault| locate(&text, fault))?
    } else {
        table_entries(&text, strictness, |name| nodes.contains_key(name), &mut notes)?
    };
    let (mut of_node, mut names, mut strangers) =
        (vec![None; hypergraph.node_count()], Interner::default(), 0);
    for (offset, name, label) in entries {
        let fail =
            |fault: &str| Err(text.error_at(offset, format!("node {} {fault}", quote(&name))));
        // An editor may have changed a name's Unicode form.
        let respelled = || {
            [name.nfc().collect(), name.nfd().collect()]
                .iter()
                .find_map(|form: &String| nodes.get(&form[..]))
        };
        match (nodes.get(&name[..]).or_else(respelled), strictness) {
            (None, Strictness::Coloring) => return fail("is not in the hypergraph"),
            (None, Strictness::Truth) => strangers += 1,
            (_, Strictness::Truth) if label.is_empty() => {}
            _ if label.is_empty() && hypergraph.color_count() > 0 => return fail("has no color"),
            (Some(&node), _) => {
                let id = names.intern(&label);
                if of_node[node as usize]
                    .replace(id)
                    .is_some_and(|before| before != id || strictness == Strictness::Coloring)
                {
                    return fail("is listed twice");
                }
            }
        }
    }
    if strangers > 0 {
        notes.say(
            &text,
            format!(
                "warning: passed over {} that the hypergraph lacks",
                counted(strangers, "node")
            ),
        );
    }
    let names = (0..names.len() as u32).map(|id| names.name(id).to_owned()).collect();
    Ok(Labels { of_node, names, notes: notes.finish(0)? })
}

fn table_entries<'a>(
    text: &'a Text,
    strictness: Strictness,
    is_node: impl Fn(&str) -> bool,
    notes: &mut Notes,
) -> Result<Vec<Entry<'a>>, Error> {
    let wide_rows = |separator: u8| {
        let mut rows = Rows::new(text.as_str(), separator);
        let widths: Vec<usize> =
            (0..20).map_while(|_| rows.advance().ok()?.then_some(rows.cells.len())).collect();
        Some(widths.iter().filter(|&&width| width > 1).count())
            .filter(|wide| 2 * wide >= widths.len().max(1))
    };
    // Spaces are also inside names, so they come last whatever their count.
    let separator = b"|,;\t".iter().copied().max_by_key(|&separator| wide_rows(separator));
    let separator =
        separator.into_iter().chain([b' ']).find(|&separator| wide_rows(separator).is_some());
    if separator.is_none() && strictness == Strictness::Truth {
        notes.say(text, "read as one label a line, for the nodes named 1, 2 and so on");
        let entry = |(line, number): (&'a str, usize)| {
            (text.offset(line), number.to_string().into(), trim(line).into())
        };
        return Ok(crate::bytes::text::lines(text.as_str()).zip(1..).map(entry).collect());
    }
    let mut rows = Rows::new(text.as_str(), separator.unwrap_or(b'\t'));
    let (mut entries, mut columns) = (Vec::new(), None);
    while rows.advance().map_err(|cause| text.error_at(rows.offset, cause))? {
        let cells = &rows.cells;
        let cell = |column: usize| match cells.get(column) {
            Some(Cow::Borrowed(cell)) => unguard_formula(cell).into(),
            cell => Cow::from(cell.map_or("", |cell| unguard_formula(cell)).to_owned()),
        };
        if columns.is_none() {
            let find = |usual: &[&str]| cells.iter().position(|name| is_among(name, usual));
            let (node, label) =
                (find(NODE).or(find(&["id", "name", "nodes"])), find(COLOR).or(find(LABEL)));
            if node.is_some() && label.is_some()
                || !is_node(&cell(0)) && cells.iter().any(|name| headers::is_usual(name))
            {
                columns = Some((
                    node.unwrap_or(usize::from(label == Some(0))),
                    label.unwrap_or(usize::from(node != Some(1))),
                ));
                continue;
            }
            if cell(1).is_empty()
                && !is_node(&cell(0))
                && rows.end() < text.as_str().len().min(1024)
            {
                notes.title(text, split_line(&text.as_str()[rows.offset..]).0);
                continue;
            }
        }
        let (node, label) = *columns.get_or_insert((0, 1));
        if separator == Some(b' ') && cells.len() > 2 && node + label == 1 {
            return Err(text.error_at(
                rows.offset,
                "a row is a node and its label; put a name with spaces in double quotes",
            ));
        }
        entries.push((rows.offset, cell(node), cell(label)));
    }
    Ok(entries)
}

/// Reads `{"a": "red"}`, `{"a": {"color": "red"}}`, `[{"node": "a", "color": "red"}]` and HIF.
fn json_entries(text: &Text) -> Result<Vec<Entry<'_>>, Fault<'_>> {
    fn label(value: Json<'_>) -> Result<Cow<'_, str>, Fault<'_>> {
        if !value.0.starts_with('{') {
            return value.name("a color");
        }
        let object = value.object("a node")?;
        let place = [COLOR, LABEL]
            .iter()
            .find_map(|usual| object.keys.iter().position(|key| is_among(key, usual)));
        object.at(place).map_or(Ok("".into()), |color| color.name("a color"))
    }
    let whole = Json::parse(text.as_str())?;
    let offset = |value: Json| text.offset(value.0);
    if whole.0.starts_with('[') {
        let entry = |record| {
            let node = Json::object(record, "a row")?
                .get("node")
                .ok_or_else(|| record.fault("the row has no `node`"))?;
            Ok((offset(record), node.name("a node")?, label(record)?))
        };
        return whole.array("the file")?.into_iter().map(entry).collect();
    }
    let object = whole.object("the file")?;
    if object.get("incidences").is_some_and(|list| list.0.starts_with('[')) {
        let entry = |record| {
            let node = schema::NODE.check(record)?;
            Ok((
                offset(record),
                node.values[0].name("a node")?,
                node.get("attrs").map_or(Ok("".into()), label)?,
            ))
        };
        return Document::parse(whole.0)?.nodes.into_iter().map(entry).collect();
    }
    object
        .keys
        .into_iter()
        .zip(object.values)
        .map(|(node, value)| Ok((offset(value), node, label(value)?)))
        .collect()
}
