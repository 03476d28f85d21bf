//! The ids in a HIF document, and the names that they get.

use super::schema::{Document, EDGE, INCIDENCE, Kind, NODE};
use crate::syntax::json::{Fault, Json, Object};
use hashbrown::HashSet;
use rayon::prelude::*;
use std::borrow::Cow;

/// The id of each record, in the document's order.
pub(super) struct Ids<'a> {
    pub(super) nodes: Vec<Json<'a>>,
    pub(super) edges: Vec<Json<'a>>,
    pub(super) pins: Vec<Pin<'a>>,
    pub(super) of_nodes: Naming<'a>,
    pub(super) of_edges: Naming<'a>,
}

pub(super) struct Pin<'a> {
    pub(super) edge: Json<'a>,
    pub(super) node: Json<'a>,
}

impl<'a> Ids<'a> {
    /// Checks every record against the schema.
    pub(super) fn check(document: &Document<'a>) -> Result<Self, Fault<'a>> {
        let nodes = pick(&document.nodes, &NODE, |node| node.values[0])?;
        let edges = pick(&document.edges, &EDGE, |edge| edge.values[0])?;
        let pins = pick(&document.incidences, &INCIDENCE, |pin| Pin {
            edge: pin.values[0],
            node: pin.values[1],
        })?;
        let of_nodes = Naming::new(nodes.iter().copied().chain(pins.iter().map(|pin| pin.node)));
        let of_edges = Naming::new(edges.iter().copied().chain(pins.iter().map(|pin| pin.edge)));
        Ok(Self { nodes, edges, pins, of_nodes, of_edges })
    }
}

/// Checks the records on all threads, and keeps a part of each.
fn pick<'a, T: Send>(
    records: &[Json<'a>],
    kind: &Kind,
    part: impl Fn(Object<'a>) -> T + Sync,
) -> Result<Vec<T>, Fault<'a>> {
    let check = |&record| kind.check(record).map(&part);
    let parts: Option<Vec<T>> = records.par_iter().map(|record| check(record).ok()).collect();
    // The serial pass finds the first fault.
    parts.map_or_else(|| records.iter().map(check).collect(), Ok)
}

/// Names for ids. HIF tells the number 1 from the string "1", where names would not.
pub(super) struct Naming<'a> {
    /// Numbers that also occur as strings.
    twins: HashSet<&'a str>,
}

impl<'a> Naming<'a> {
    fn new(ids: impl Iterator<Item = Json<'a>> + Clone) -> Self {
        let strings = ids.clone().filter(|id| !id.is_number()).map(|id| id.0.trim_matches('"'));
        let numerals: HashSet<&str> = strings.filter(|id| Json(id).is_number()).collect();
        let twins = ids.filter(|id| id.is_number() && numerals.contains(id.0));
        Self { twins: twins.map(|id| id.0).collect() }
    }

    pub(super) fn name(&self, id: Json<'a>) -> Cow<'a, str> {
        let name = id.name("an id").expect("ids are checked");
        if self.twins.contains(&name[..]) { id.0.into() } else { name }
    }

    /// The digits of an id that occurs both as a number and as a string.
    pub(super) fn twin(&self, id: Json<'a>) -> Option<&'a str> {
        self.twins.get(id.0.trim_matches('"')).copied()
    }

    pub(super) fn first_twin(&self) -> Option<&'a str> {
        self.twins.iter().min().copied()
    }
}
