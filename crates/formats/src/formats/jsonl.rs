//! JSON Lines: an object for each edge, such as `{"nodes": ["a", "b"], "color": "red"}`.

use crate::bytes::output::write_rows;
use crate::bytes::text::{Text, lines, trim};
use crate::error::{quote, quote_list};
use crate::formats::node_names;
use crate::notes::{Notes, Tally};
use crate::rows::collector::Collector;
use crate::syntax::headers::{self, COLOR, EDGE, NODES, WEIGHT, is_among};
use crate::syntax::json::{Fault, Json, Object, field, locate, push_string};
use crate::syntax::line::is_comment;
use crate::syntax::list::{self, Division, Lists, chosen_separator};
use crate::{Brackets, Error, ReadOptions};
use minecc_hypergraph::{Decimal, EdgeList, Hypergraph};
use std::borrow::Cow;
use std::io::{self, Write};

pub(crate) fn read(
    text: &Text,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<EdgeList, Error> {
    let mut reader = Reader::new(text, options);
    let mut comments = Tally::default();
    if trim(text.as_str()).starts_with('[') {
        let edges = Json::parse(text.as_str()).and_then(|all| all.array("the file"));
        for edge in edges.map_err(|fault| locate(text, fault))? {
            reader.add(Ok(edge), notes)?;
        }
    } else {
        for line in lines(text.as_str()).map(trim).filter(|line| !line.is_empty()) {
            if is_comment(line, options.comment_mark()) {
                comments.add(text.offset(line));
            } else {
                reader.add(Json::parse(line.trim_end_matches(',')), notes)?;
            }
        }
    }
    notes.comments(text, comments);
    notes.tally(text, reader.nulls, "null", "left out {} among the nodes");
    if reader.has_weights {
        notes.tally(text, reader.unweighted, "edge", "gave the weight 1 to {} with none");
    }
    reader.edges.finish(text, notes)
}

struct Reader<'a> {
    text: &'a Text,
    options: &'a ReadOptions,
    /// For nodes that come as one string.
    division: Division,
    /// Whether every string is divided, and not only those under a key such as `nodes`.
    divides_all: bool,
    edges: Collector,
    /// What the first edge showed.
    has_ids: Option<bool>,
    has_weights: bool,
    unweighted: Tally,
    nulls: Tally,
}

/// One edge's object.
struct Record<'a> {
    whole: Json<'a>,
    object: Object<'a>,
}

impl<'a> Record<'a> {
    fn lacks(&self, what: &str, flag: &str) -> Fault<'a> {
        let keys = quote_list(&self.object.keys);
        self.whole
            .fault(format!("the edge has no {what}; its keys are {keys} (choose with {flag})"))
    }

    /// The value of a key with a usual name, if there is one. A key that was chosen must be there.
    fn value(
        &self,
        chosen: &Option<String>,
        usual: &[&str],
        flag: &str,
    ) -> Result<Option<Json<'a>>, Fault<'a>> {
        match (field(self.whole, &self.object, chosen, usual, flag)?, chosen.as_deref()) {
            (None, Some(key)) if key != "none" => Err(self.lacks(&quote(key), flag)),
            (value, _) => Ok(value),
        }
    }

    /// The places of the keys that hold nodes.
    fn node_keys(&self, chosen: &Option<String>) -> Result<Vec<usize>, Fault<'a>> {
        let keys = &self.object.keys;
        let places = match chosen {
            None => headers::find_nodes(keys),
            Some(chosen) => chosen
                .split(',')
                .map(|key| headers::find(keys, Some(key.trim()), &[], "--nodes"))
                .collect::<Result<Option<_>, _>>()
                .map(Option::unwrap_or_default),
        };
        let places = places.map_err(|cause| self.whole.fault(cause))?;
        if places.is_empty() { Err(self.lacks("nodes", "--nodes")) } else { Ok(places) }
    }
}

impl<'a> Reader<'a> {
    fn new(text: &'a Text, options: &'a ReadOptions) -> Self {
        let chosen = chosen_separator(options);
        let divides_all = chosen.is_some();
        let mut division = Division::by_commas();
        if let Some(separator) = chosen {
            division.separator = separator;
        }
        if options.brackets == Some(Brackets::Name) {
            division.lists = Lists::None;
        }
        Self {
            text,
            options,
            division,
            divides_all,
            edges: Collector::new(text.as_str().len(), options),
            has_ids: None,
            has_weights: false,
            unweighted: Tally::default(),
            nulls: Tally::default(),
        }
    }

    fn add(&mut self, edge: Result<Json<'a>, Fault<'a>>, notes: &mut Notes) -> Result<(), Error> {
        let added = edge.and_then(|edge| self.edge(edge).map_err(|fault| self.advise(edge, fault)));
        added.or_else(|(place, cause)| notes.bad_row(self.text, self.text.offset(place), cause))
    }

    /// A file that is one object of arrays or objects is more likely a data frame than an edge.
    fn advise(&self, edge: Json<'a>, (place, mut cause): Fault<'a>) -> Fault<'a> {
        let is_nested =
            |object: Object| object.values.iter().all(|value| value.0.starts_with(['[', '{']));
        if edge.0.len() == trim(self.text.as_str()).len() && edge.object("").is_ok_and(is_nested) {
            cause += "; write a data frame with an object for each row, as with orient=\"records\"";
        }
        (place, cause)
    }

    fn edge(&mut self, whole: Json<'a>) -> Result<(), Fault<'a>> {
        let options = self.options;
        let record = Record { whole, object: whole.object("an edge")? };
        let color = record.value(&options.color, COLOR, "--color")?;
        let color = color.filter(|color| color.0 != "\"\"" && !color.is_missing());
        let color = color.ok_or_else(|| record.lacks("color", "--color"))?.name("the color")?;
        let weight =
            record.value(&options.weight, WEIGHT, "--weight")?.map(Json::weight).transpose()?;
        let id = record
            .value(&options.edge, EDGE, "--edge")?
            .map(|id| id.name("an edge id"))
            .transpose()?;
        let nodes = self.nodes(&record)?;
        if *self.has_ids.get_or_insert(id.is_some()) != id.is_some() {
            return Err(
                whole.fault("some edges have an id and some have none (--edge none ignores ids)")
            );
        }
        match weight {
            Some(_) => self.has_weights = true,
            None => self.unweighted.add(self.text.offset(whole.0)),
        }
        let pushed = self.edges.push(id.as_deref(), &nodes, &color, weight.unwrap_or(Decimal::ONE));
        pushed.map_err(|cause| whole.fault(cause))
    }

    fn nodes(&mut self, record: &Record<'a>) -> Result<Vec<Cow<'a, str>>, Fault<'a>> {
        let mut nodes = Vec::new();
        for place in record.node_keys(&self.options.nodes)? {
            let value = record.object.values[place];
            if value.0.starts_with('[') {
                for node in value.array("the nodes")? {
                    nodes.extend(self.node(node)?);
                }
            } else if let Some(cell) = self.node(value)? {
                if self.divides_all || is_among(&record.object.keys[place], NODES) {
                    let mut names = Vec::new();
                    self.division.split(&cell, &mut names).map_err(|cause| value.fault(cause))?;
                    nodes.extend(names.into_iter().map(|name| name.into_owned().into()));
                } else {
                    nodes.push(cell);
                }
            }
        }
        Ok(nodes)
    }

    /// Data frames pad short edges with null or NaN, as a CSV file does with empty cells.
    fn node(&mut self, value: Json<'a>) -> Result<Option<Cow<'a, str>>, Fault<'a>> {
        if value.is_missing() {
            self.nulls.add(self.text.offset(value.0));
            return Ok(None);
        }
        value.name("a node").map(Some)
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
