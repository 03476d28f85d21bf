//! Labels in JSON: `{"a": "red"}`, `{"a": {"color": "red"}}`, `[{"node": "a", "color": "red"}]`, such
//! rows on lines of their own, and HIF.
//! A list stands for several colors, and an object may also have `colors` and `wildcard`.

use super::{Entry, WILDCARD};
use crate::Format;
use crate::bytes::text::{Text, lines, trim};
use crate::formats::hif::schema::{self, Document};
use crate::syntax::headers::{COLOR, LABEL, is_among};
use crate::syntax::json::{Fault, Json};
use std::borrow::Cow;

pub(super) fn entries(text: &Text) -> Result<Vec<Entry<'_>>, Fault<'_>> {
    let rows = lines(text.as_str()).map(trim).filter(|line| !line.is_empty());
    let is_row = |line: &str| {
        Json::parse(line).and_then(|it| it.object("")).is_ok_and(|it| it.get("node").is_some())
    };
    let is_named = Format::from_extension(&text.file) == Some(Format::JsonLines);
    if (is_named || rows.clone().nth(1).is_some()) && rows.clone().next().is_some_and(is_row) {
        return rows.map(|row| from_row(text, Json::parse(row)?)).collect();
    }
    let whole = Json::parse(text.as_str())?;
    if whole.0.starts_with('[') {
        return whole.array("the file")?.into_iter().map(|row| from_row(text, row)).collect();
    }
    let object = whole.object("the file")?;
    if object.get("incidences").is_some_and(|list| list.0.starts_with('[')) {
        let nodes = Document::parse(whole.0)?.nodes;
        return nodes.into_iter().map(|record| from_hif_node(text, record)).collect();
    }
    let members = object.keys.into_iter().zip(object.values);
    members.map(|(node, value)| entry(text.offset(value.0), node, Some(value))).collect()
}

fn from_row<'a>(text: &Text, row: Json<'a>) -> Result<Entry<'a>, Fault<'a>> {
    let node =
        row.object("a row")?.get("node").ok_or_else(|| row.fault("the row has no `node`"))?;
    entry(text.offset(row.0), node.name("a node")?, Some(row))
}

fn from_hif_node<'a>(text: &Text, record: Json<'a>) -> Result<Entry<'a>, Fault<'a>> {
    let node = schema::NODE.check(record)?;
    entry(text.offset(record.0), node.values[0].name("a node")?, node.get("attrs"))
}

/// `value` is a name, a list of names, or an object that has them under the usual keys.
fn entry<'a>(
    offset: usize,
    node: Cow<'a, str>,
    value: Option<Json<'a>>,
) -> Result<Entry<'a>, Fault<'a>> {
    let mut entry = Entry { offset, node, ..Entry::default() };
    let mut labels = match value {
        Some(value) if value.0.starts_with('{') => {
            let object = value.object("a node")?;
            let place = |usual| object.keys.iter().position(|key| is_among(key, usual));
            if let Some(mark) = object.at(place(WILDCARD)) {
                entry.wildcard = mark.name("wildcard").unwrap_or(mark.0.into());
            }
            let mut labels = names(object.at(place(COLOR).or(place(LABEL))))?;
            let main = labels.first().cloned();
            let all = names(object.at(place(&["colors", "colours"])))?;
            labels.extend(all.into_iter().filter(|name| Some(name) != main.as_ref()));
            labels
        }
        value => names(value)?,
    }
    .into_iter();
    entry.label = labels.next().unwrap_or_default();
    entry.more_labels = labels.collect();
    Ok(entry)
}

fn names(value: Option<Json<'_>>) -> Result<Vec<Cow<'_, str>>, Fault<'_>> {
    let items = match value {
        Some(list) if list.0.starts_with('[') => list.array("the colors")?,
        value => value.filter(|value| value.0 != "null").into_iter().collect(),
    };
    items.into_iter().map(|item| item.name("a color")).collect()
}
