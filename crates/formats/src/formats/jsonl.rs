//! JSON Lines: an object for each edge, such as `{"nodes": ["a", "b"], "color": "red"}`.

use crate::bytes::output::write_rows;
use crate::bytes::text::{Text, lines, trim};
use crate::error::{quote, quote_list};
use crate::formats::node_names;
use crate::notes::Notes;
use crate::rows::collector::Collector;
use crate::syntax::headers::{self, COLOR, EDGE, NODES, WEIGHT, is_among};
use crate::syntax::json::{Fault, Json, Object, locate, push_string};
use crate::syntax::list;
use crate::{Error, ReadOptions};
use minecc_hypergraph::{Decimal, EdgeList, Hypergraph};
use std::io::{self, Write};

pub(crate) fn read(
    text: &Text,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<EdgeList, Error> {
    let mut reader = Reader { options, edges: Collector::new(text.as_str().len()), has_ids: None };
    let mut add = |edge: Result<Json, Fault>| {
        edge.map_err(|fault| (text.offset(fault.0), fault.1))
            .and_then(|edge| reader.edge(edge).map_err(|fault| (text.offset(fault.0), fault.1)))
            .or_else(|(offset, cause)| notes.bad_row(text, offset, cause))
    };
    if trim(text.as_str()).starts_with('[') {
        let edges = Json::parse(text.as_str()).and_then(|all| all.array("the file"));
        edges
            .map_err(|fault| locate(text, fault))?
            .into_iter()
            .try_for_each(|edge| add(Ok(edge)))?;
    } else {
        let filled = lines(text.as_str())
            .map(trim)
            .filter(|line| !line.is_empty() && !line.starts_with('#'));
        filled.map(|line| Json::parse(line.trim_end_matches(','))).try_for_each(add)?;
    }
    notes.say(text, "read as JSON Lines, an edge an object");
    reader.edges.finish().map_err(|error| text.error(error))
}

struct Reader<'a> {
    options: &'a ReadOptions,
    edges: Collector,
    /// What the first edge showed.
    has_ids: Option<bool>,
}

/// The value of the key that `flag` chose or, with no choice, that has a `usual` name.
pub(crate) fn field<'a>(
    whole: Json<'a>,
    object: &Object<'a>,
    chosen: &Option<String>,
    usual: &[&str],
    flag: &str,
) -> Result<Option<Json<'a>>, Fault<'a>> {
    if chosen.as_deref() == Some("none") {
        return Ok(None);
    }
    Ok(object.at(headers::find(&object.keys, chosen.as_deref(), usual, flag)
        .map_err(|cause| whole.fault(cause))?))
}

impl Reader<'_> {
    fn edge<'a>(&mut self, edge: Json<'a>) -> Result<(), Fault<'a>> {
        let (options, object) = (self.options, edge.object("an edge")?);
        let lacks = |what: &str, flag| {
            edge.fault(format!(
                "the edge has no {what}; its keys are {} (choose with {flag})",
                quote_list(&object.keys)
            ))
        };
        let optional = |chosen: &Option<String>, usual, flag| match (
            field(edge, &object, chosen, usual, flag)?,
            chosen.as_deref(),
        ) {
            (None, Some(key)) if key != "none" => Err(lacks(&quote(key), flag)),
            (value, _) => Ok(value),
        };
        let color = optional(&options.color, COLOR, "--color")?
            .filter(|color| color.0 != "\"\"")
            .ok_or_else(|| lacks("color", "--color"))?;
        let weight = optional(&options.weight, WEIGHT, "--weight")?
            .map_or(Ok(Decimal::ONE), Json::weight)?;
        let id =
            optional(&options.edge, EDGE, "--edge")?.map(|id| id.name("an edge id")).transpose()?;
        let places = match &options.nodes {
            None => headers::find_nodes(&object.keys),
            Some(keys) => keys
                .split(',')
                .map(|key| headers::find(&object.keys, Some(key.trim()), &[], "--nodes"))
                .collect::<Result<Option<_>, _>>()
                .map(Option::unwrap_or_default),
        };
        let places =
            Some(places.map_err(|cause| edge.fault(cause))?).filter(|places| !places.is_empty());
        let places = places.ok_or_else(|| lacks("nodes", "--nodes"))?;
        let mut nodes = Vec::new();
        for &place in &places {
            let value = object.values[place];
            if value.0.starts_with('[') {
                value
                    .array("the nodes")?
                    .into_iter()
                    .try_for_each(|node| node.name("a node").map(|name| nodes.push(name)))?;
            } else if options.node_separator.is_some() || is_among(&object.keys[place], NODES) {
                let (cell, mut names) = (value.name("the nodes")?, Vec::new());
                list::split(&cell, options.node_separator.or(Some(',')), &mut names);
                nodes.extend(names.into_iter().map(|name| name.into_owned().into()));
            } else {
                nodes.push(value.name("a node")?);
            }
        }
        let color = color.name("the color")?;
        if *self.has_ids.get_or_insert(id.is_some()) != id.is_some() {
            return Err(
                edge.fault("some edges have an id and some have none (--edge none ignores ids)")
            );
        }
        self.edges.push(id.as_deref(), &nodes, &color, weight).map_err(|cause| edge.fault(cause))
    }
}

pub(crate) fn write(hypergraph: &Hypergraph, out: &mut dyn Write) -> io::Result<()> {
    let edges = hypergraph.edges_in_input_order();
    write_rows(out, edges.len(), |i, row| {
        row.push('{');
        if let Some(name) = hypergraph.edge_name(edges[i]) {
            row.push_str("\"edge\":");
            push_string(row, name);
            row.push(',');
        }
        row.push_str("\"nodes\":");
        list::push(row, node_names(hypergraph, edges[i]), true);
        row.push_str(",\"color\":");
        push_string(row, hypergraph.color_name(hypergraph.color(edges[i])));
        row.push_str(&format!(",\"weight\":{}}}\n", hypergraph.weight(edges[i])));
    })
}
