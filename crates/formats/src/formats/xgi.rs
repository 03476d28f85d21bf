//! The document of XGI's `write_json`: `edge-dict` has each edge's nodes, `edge-data` its
//! attributes, and `node-data` has every node.

use super::attributes::EdgeKeys;
use crate::bytes::text::Text;
use crate::error::{quote, quote_list};
use crate::notes::{Notes, Remark};
use crate::rows::draft::Draft;
use crate::rows::piece::Piece;
use crate::syntax::json::{Fault, Json, Object, locate};
use crate::syntax::records::ByKeys;
use crate::{Error, ReadOptions};
use hashbrown::HashMap;
use minecc_hypergraph::EdgeList;
use minecc_hypergraph::flag::{self, Flag};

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
    let mut piece = Piece::new(1);
    part("node-data")?.iter().flat_map(|nodes| &nodes.keys).for_each(|it| piece.declared.push(it));
    let mut keys = ByKeys::default();
    for (id, &members) in edges.keys.iter().zip(&edges.values) {
        let edge = Edge { id, members, attributes: attributes.get(&id[..]).copied() };
        edge.add_to(&mut piece, &mut keys, text, options)
            .or_else(|(place, cause)| notes.bad_row(text, text.offset(place), cause))?;
    }
    let mut draft = Draft::join(vec![piece], text)?;
    draft.forget_unless_weighted(Remark::UnweightedAmongOthers);
    draft.finish(text, options, notes)
}

struct Edge<'a, 'i> {
    id: &'i str,
    members: Json<'a>,
    attributes: Option<Json<'a>>,
}

impl<'a> Edge<'a, '_> {
    fn add_to(
        &self,
        piece: &mut Piece,
        keys: &mut ByKeys<EdgeKeys>,
        text: &Text,
        options: &ReadOptions,
    ) -> Result<(), Fault<'a>> {
        let place = self.attributes.unwrap_or(self.members);
        let attributes = self
            .attributes
            .map(|json| json.object("an edge's data"))
            .transpose()?
            .unwrap_or_default();
        let keys = keys.get(&attributes.keys, || EdgeKeys::new(&attributes.keys, options));
        let color = keys.color(place, &attributes)?;
        let color =
            color.ok_or_else(|| place.fault(self.lacks("color", flag::COLOR, &attributes)))?;
        let weight = keys.weight(place, &attributes)?;
        if weight.is_none() && options.weight.is_some() && !options.ignores_weights() {
            return Err(place.fault(self.lacks("weight", flag::WEIGHT, &attributes)));
        }
        let members = self.members.array("an edge's nodes")?;
        let nodes: Vec<_> =
            members.into_iter().map(|node| node.name("a node")).collect::<Result<_, _>>()?;
        let place = text.offset(place.0);
        piece.push(place, &nodes, &color.name("the color")?, weight);
        piece.ids.push(self.id);
        if weight.is_none() {
            piece.findings.add(Remark::UnweightedAmongOthers, place);
        }
        Ok(())
    }

    fn lacks(&self, what: &str, flag: Flag, attributes: &Object) -> String {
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
