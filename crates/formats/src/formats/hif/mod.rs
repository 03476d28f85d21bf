//! HIF, the Hypergraph Interchange Format: a JSON document of nodes, edges and incidences.

pub(crate) mod schema;
mod write;

pub(crate) use write::write;

use crate::bytes::text::Text;
use crate::error::{quote, quote_list};
use crate::formats::jsonl::field;
use crate::notes::Notes;
use crate::rows::collector::Collector;
use crate::syntax::headers::{COLOR, WEIGHT};
use crate::syntax::json::{Fault, Json, Object, locate};
use crate::{Error, ReadOptions};
use hashbrown::HashSet;
use minecc_hypergraph::{Decimal, EdgeList, Interner};
use rayon::prelude::*;
use schema::{Document, EDGE, INCIDENCE, Kind, NODE};
use std::borrow::Cow;

pub(crate) fn read(
    text: &Text,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<EdgeList, Error> {
    let at = |fault| locate(text, fault);
    let document = Document::parse(text.as_str()).map_err(at)?;
    let nodes = ids(&document.nodes, &NODE).map_err(at)?;
    let edges = ids(&document.edges, &EDGE).map_err(at)?;
    let pins = ids(&document.incidences, &INCIDENCE).map_err(at)?;
    let node_ids = Ids::new(nodes.iter().chain(&pins).map(|ids| ids[1]));
    let edge_ids = Ids::new(edges.iter().chain(&pins).map(|ids| ids[0]));

    let mut collector = Collector::new(text.as_str().len());
    nodes.iter().for_each(|ids| collector.declared.push(&node_ids.name(ids[1])));
    let (mut uncolored, mut keys) = (Vec::new(), Interner::default());
    let (mut skipped, mut colored, mut weighted) = (HashSet::new(), false, false);
    for (&record, ids) in document.edges.iter().zip(&edges) {
        let (object, id) = (EDGE.check(record).map_err(at)?, edge_ids.name(ids[0]));
        let attrs = object
            .get("attrs")
            .map(|attrs| attrs.object("`attrs`"))
            .transpose()
            .map_err(at)?
            .unwrap_or_default();
        attrs.keys.iter().for_each(|key| _ = keys.intern(key));
        let Some(color) = field(record, &attrs, &options.color, COLOR, "--color")
            .map_err(at)?
            .filter(|color| color.0 != "\"\"")
        else {
            uncolored.push(ids[0]);
            continue;
        };
        colored = true;
        let added = weight(record, &object, &attrs, options).and_then(|weight| {
            weighted |= weight.is_some();
            let pushed = collector.push::<&str>(
                Some(&id),
                &[],
                &color.name("the color")?,
                weight.unwrap_or(Decimal::ONE),
            );
            pushed.map_err(|cause| record.fault(cause))
        });
        if let Err((place, cause)) = added {
            notes.bad_row(text, text.offset(place), cause)?;
            skipped.insert(id);
        }
    }
    let choices = || match keys.len() {
        0 => "the edges have no attributes".to_owned(),
        count => format!(
            "the edge attributes are {}",
            quote_list((0..count as u32).map(|key| keys.name(key)))
        ),
    };
    if !colored && edges.len() + pins.len() > 0 {
        let wanted = options
            .color
            .as_ref()
            .map_or(String::new(), |name| format!(" in an attribute {}", quote(name)));
        return Err(text.error(format!("this is valid HIF, but its edges have no color{wanted}; --color names the edge attribute that holds it, and {}", choices())));
    }
    if let Some(name) =
        options.weight.as_ref().filter(|_| colored && !weighted && !options.ignores_weights())
    {
        return Err(text.error(format!(
            "--weight: no edge has an attribute {}; {}",
            quote(name),
            choices()
        )));
    }
    for &[edge, node] in &pins {
        if !collector.push_member(&edge_ids.name(edge), &node_ids.name(node)) {
            uncolored.push(edge);
        }
    }
    for edge in uncolored {
        let id = edge_ids.name(edge);
        if !collector.has_edge(&id) && skipped.insert(id.clone()) {
            notes.bad_row(
                text,
                text.offset(edge.0),
                format_args!("edge {} has no color", quote(&id)),
            )?;
        }
    }
    notes.say(
        text,
        if document.is_directed { "read as HIF; directions are ignored" } else { "read as HIF" },
    );
    for id in node_ids.twins.iter().min().into_iter().chain(edge_ids.twins.iter().min()) {
        notes.say(text, format!("the ids {id} and \"{id}\" are kept apart; such a string keeps its quotes in its name"));
    }
    collector.finish().map_err(|error| text.error(error))
}

/// Checks the records, and returns the first and the last required field of each.
fn ids<'a>(records: &[Json<'a>], kind: &Kind) -> Result<Vec<[Json<'a>; 2]>, Fault<'a>> {
    let check = |&record| {
        kind.check(record)
            .map(|object| [object.values[0], object.get("node").unwrap_or(object.values[0])])
    };
    // The serial pass finds the first fault.
    records
        .par_iter()
        .map(|record| check(record).ok())
        .collect::<Option<_>>()
        .map_or_else(|| records.iter().map(check).collect(), Ok)
}

/// An edge's weight, from its own field or an attribute. Tools fill the unused one with 1.
fn weight<'a>(
    record: Json<'a>,
    edge: &Object<'a>,
    attrs: &Object<'a>,
    options: &ReadOptions,
) -> Result<Option<Decimal>, Fault<'a>> {
    let attribute =
        field(record, attrs, &options.weight, WEIGHT, "--weight")?.map(Json::weight).transpose()?;
    let own = edge.get("weight").filter(|_| {
        options.weight.as_ref().is_none_or(|name| name == "weight" && attribute.is_none())
    });
    match (own.map(Json::weight).transpose()?, attribute) {
        (Some(own), Some(other)) if own != other && own != Decimal::ONE && other != Decimal::ONE => Err(record.fault(format!(
            "the edge weighs {own}, but its weight attribute is {other}; --weight weight chooses the attribute"
        ))),
        (Some(Decimal::ONE), Some(other)) => Ok(Some(other)),
        (own, attribute) => Ok(own.or(attribute)),
    }
}

/// Names for ids. HIF tells the number 1 from the string "1", where names would not.
struct Ids<'a> {
    /// Numbers that also occur as strings.
    twins: HashSet<&'a str>,
}

impl<'a> Ids<'a> {
    fn new(ids: impl Iterator<Item = Json<'a>> + Clone) -> Self {
        let strings = ids.clone().filter(|id| !id.is_number()).map(|id| id.0.trim_matches('"'));
        let numerals: HashSet<&str> = strings.filter(|id| Json(id).is_number()).collect();
        Self {
            twins: ids
                .filter(|id| id.is_number() && numerals.contains(id.0))
                .map(|id| id.0)
                .collect(),
        }
    }

    fn name(&self, id: Json<'a>) -> Cow<'a, str> {
        let name = id.name("an id").expect("ids are checked");
        if self.twins.contains(&name[..]) { id.0.into() } else { name }
    }
}
