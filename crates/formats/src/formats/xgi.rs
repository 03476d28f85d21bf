//! The document of XGI's `write_json`: `edge-dict` has each edge's nodes, `edge-data` its
//! attributes, and `node-data` has every node.

use crate::bytes::text::Text;
use crate::error::{quote, quote_list};
use crate::notes::Notes;
use crate::rows::collector::Collector;
use crate::syntax::headers::{COLOR, WEIGHT};
use crate::syntax::json::{Fault, Json, Object, field, locate};
use crate::{Error, ReadOptions};
use hashbrown::HashMap;
use minecc_hypergraph::{Decimal, EdgeList};

pub(crate) fn read(
    text: &Text,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<EdgeList, Error> {
    let at = |fault| locate(text, fault);
    let document =
        Json::parse(text.as_str()).and_then(|json| json.object("the file")).map_err(at)?;
    let part =
        |key: &str| document.get(key).map(|part| part.object(&quote(key))).transpose().map_err(at);
    let edges = part("edge-dict")?.ok_or_else(|| text.error("XGI's JSON must have `edge-dict`"))?;
    let data = part("edge-data")?.unwrap_or_default();
    let attributes: HashMap<&str, Json> =
        data.keys.iter().map(|id| &id[..]).zip(data.values.iter().copied()).collect();
    let mut collector = Collector::new(text.as_str().len(), options);
    part("node-data")?
        .iter()
        .flat_map(|nodes| &nodes.keys)
        .for_each(|node| collector.declare(node));
    for (id, &members) in edges.keys.iter().zip(&edges.values) {
        let edge = Edge { id, members, attributes: attributes.get(&id[..]).copied() };
        edge.add_to(&mut collector, options)
            .or_else(|(place, cause)| notes.bad_row(text, text.offset(place), cause))?;
    }
    collector.finish(text, notes)
}

struct Edge<'a, 'i> {
    id: &'i str,
    members: Json<'a>,
    attributes: Option<Json<'a>>,
}

impl<'a> Edge<'a, '_> {
    fn add_to(&self, collector: &mut Collector, options: &ReadOptions) -> Result<(), Fault<'a>> {
        let place = self.attributes.unwrap_or(self.members);
        let attributes = self
            .attributes
            .map(|json| json.object("an edge's data"))
            .transpose()?
            .unwrap_or_default();
        let color = field(place, &attributes, &options.color, COLOR, "--color")?
            .filter(|color| !color.is_missing() && color.0 != "\"\"")
            .ok_or_else(|| place.fault(self.lacks("color", "--color", &attributes)))?;
        let weight = match field(place, &attributes, &options.weight, WEIGHT, "--weight")? {
            Some(weight) => weight.weight()?,
            None if options.weight.is_none() || options.ignores_weights() => Decimal::ONE,
            None => return Err(place.fault(self.lacks("weight", "--weight", &attributes))),
        };
        let members = self.members.array("an edge's nodes")?;
        let nodes: Vec<_> =
            members.into_iter().map(|node| node.name("a node")).collect::<Result<_, _>>()?;
        collector
            .push(Some(self.id), &nodes, &color.name("the color")?, weight)
            .map_err(|cause| place.fault(cause))
    }

    fn lacks(&self, what: &str, flag: &str, attributes: &Object) -> String {
        let id = quote(self.id);
        if attributes.keys.is_empty() {
            return format!("edge {id} has no {what}, nor any other attribute in `edge-data`");
        }
        format!(
            "edge {id} has no {what}; its attributes are {} (choose with {flag})",
            quote_list(&attributes.keys)
        )
    }
}
