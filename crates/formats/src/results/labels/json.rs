//! Labels in JSON: `{"a": "red"}`, `{"a": {"color": "red"}}`, `[{"node": "a", "color": "red"}]`, HIF.

use super::{Entry, LABEL};
use crate::bytes::text::Text;
use crate::formats::hif::schema::{self, Document};
use crate::syntax::headers::{COLOR, is_among};
use crate::syntax::json::{Fault, Json};
use std::borrow::Cow;

pub(super) fn entries(text: &Text) -> Result<Vec<Entry<'_>>, Fault<'_>> {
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
    members
        .map(|(node, value)| Ok(Entry { offset: text.offset(value.0), node, label: label(value)? }))
        .collect()
}

fn from_row<'a>(text: &Text, row: Json<'a>) -> Result<Entry<'a>, Fault<'a>> {
    let node =
        row.object("a row")?.get("node").ok_or_else(|| row.fault("the row has no `node`"))?;
    Ok(Entry { offset: text.offset(row.0), node: node.name("a node")?, label: label(row)? })
}

fn from_hif_node<'a>(text: &Text, record: Json<'a>) -> Result<Entry<'a>, Fault<'a>> {
    let node = schema::NODE.check(record)?;
    Ok(Entry {
        offset: text.offset(record.0),
        node: node.values[0].name("a node")?,
        label: node.get("attrs").map_or(Ok("".into()), label)?,
    })
}

/// A name, or the member of an object that has a usual key; empty if it has none.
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
