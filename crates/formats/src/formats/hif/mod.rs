//! HIF, the Hypergraph Interchange Format: a JSON document of nodes, edges and incidences.

mod ids;
pub(crate) mod schema;
mod write;

pub(crate) use write::write;

use crate::bytes::text::Text;
use crate::error::{quote, quote_list};
use crate::notes::Notes;
use crate::rows::collector::Collector;
use crate::syntax::headers::{COLOR, WEIGHT};
use crate::syntax::json::{Fault, Json, Object, field, locate};
use crate::{Error, ReadOptions};
use hashbrown::HashSet;
use ids::{Ids, Pin};
use minecc_hypergraph::{Decimal, EdgeList, Interner};
use schema::{Document, EDGE};
use std::borrow::Cow;

pub(crate) fn read(
    text: &Text,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<EdgeList, Error> {
    let at = |fault| locate(text, fault);
    let document = Document::parse(text.as_str()).map_err(at)?;
    let ids = Ids::check(&document).map_err(at)?;
    let mut reader = Reader {
        text,
        options,
        ids: &ids,
        collector: Collector::new(text.as_str().len(), options),
        keys: Interner::default(),
        uncolored: Vec::new(),
        skipped: HashSet::new(),
        has_colors: false,
        has_weights: false,
    };
    ids.nodes.iter().for_each(|&node| reader.collector.declare(&ids.of_nodes.name(node)));
    for (&record, &id) in document.edges.iter().zip(&ids.edges) {
        reader.edge(record, id, notes)?;
    }
    reader.check_attributes()?;
    ids.pins.iter().for_each(|pin| reader.pin(pin));
    reader.refuse_uncolored(notes)?;
    if document.is_directed {
        notes.say(text, "directions are ignored");
    }
    for id in [&ids.of_nodes, &ids.of_edges].into_iter().filter_map(|names| names.first_twin()) {
        notes.say(text, format!("the ids {id} and \"{id}\" are kept apart; such a string keeps its quotes in its name"));
    }
    reader.collector.finish(text, notes)
}

struct Reader<'a> {
    text: &'a Text,
    options: &'a ReadOptions,
    ids: &'a Ids<'a>,
    collector: Collector,
    /// The names of all edge attributes.
    keys: Interner,
    /// Ids that were met with no color. Another record may still give one.
    uncolored: Vec<Json<'a>>,
    /// Edges that were counted as bad rows.
    skipped: HashSet<Cow<'a, str>>,
    has_colors: bool,
    has_weights: bool,
}

impl<'a> Reader<'a> {
    fn edge(&mut self, record: Json<'a>, id: Json<'a>, notes: &mut Notes) -> Result<(), Error> {
        let text = self.text;
        let at = |fault| locate(text, fault);
        let object = EDGE.check(record).map_err(at)?;
        let attrs = object.get("attrs").map(|attrs| attrs.object("`attrs`"));
        let attrs = attrs.transpose().map_err(at)?.unwrap_or_default();
        attrs.keys.iter().for_each(|key| _ = self.keys.intern(key));
        let color = field(record, &attrs, &self.options.color, COLOR, "--color").map_err(at)?;
        let Some(color) = color.filter(|color| color.0 != "\"\"" && !color.is_missing()) else {
            self.uncolored.push(id);
            return Ok(());
        };
        self.has_colors = true;
        let name = self.ids.of_edges.name(id);
        let added = weight(record, &object, &attrs, self.options).and_then(|weight| {
            self.has_weights |= weight.is_some();
            let color = color.name("the color")?;
            let pushed = self.collector.push::<&str>(
                Some(&name),
                &[],
                &color,
                weight.unwrap_or(Decimal::ONE),
            );
            pushed.map_err(|cause| record.fault(cause))
        });
        if let Err((place, cause)) = added {
            notes.bad_row(text, text.offset(place), cause)?;
            self.skipped.insert(name);
        }
        Ok(())
    }

    /// Refuses a file in which no edge has the color, or the weight that was chosen.
    fn check_attributes(&self) -> Result<(), Error> {
        let choices = match self.keys.len() as u32 {
            0 => "the edges have no attributes".to_owned(),
            count => format!(
                "the edge attributes are {}",
                quote_list((0..count).map(|key| self.keys.name(key)))
            ),
        };
        if !self.has_colors && self.ids.edges.len() + self.ids.pins.len() > 0 {
            let wanted =
                self.options.color.as_ref().map(|name| format!(" in an attribute {}", quote(name)));
            return Err(self.text.error(format!(
                "this is valid HIF, but its edges have no color{}; --color names the edge \
                 attribute that holds it, and {choices}",
                wanted.unwrap_or_default()
            )));
        }
        match &self.options.weight {
            Some(name)
                if self.has_colors && !self.has_weights && !self.options.ignores_weights() =>
            {
                Err(self.text.error(format!(
                    "--weight: no edge has an attribute {}; {choices}",
                    quote(name)
                )))
            }
            _ => Ok(()),
        }
    }

    fn pin(&mut self, pin: &Pin<'a>) {
        let edge = self.ids.of_edges.name(pin.edge);
        if !self.collector.push_member(&edge, &self.ids.of_nodes.name(pin.node)) {
            self.uncolored.push(pin.edge);
        }
    }

    fn refuse_uncolored(&mut self, notes: &mut Notes) -> Result<(), Error> {
        for &id in &self.uncolored {
            let name = self.ids.of_edges.name(id);
            if self.collector.has_edge(&name) || !self.skipped.insert(name.clone()) {
                continue;
            }
            let mut cause = format!("edge {} has no color", quote(&name));
            if let Some(twin) = self.ids.of_edges.twin(id) {
                cause += &format!(
                    "; in HIF the number {twin} and the string \"{twin}\" are different ids, and the file has both"
                );
            }
            notes.bad_row(self.text, self.text.offset(id.0), cause)?;
        }
        Ok(())
    }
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
