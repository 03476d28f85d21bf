//! The rules of HIF's JSON schema.

use crate::error::{quote, quote_list};
use crate::syntax::json::{Fault, Json, Object};

/// A document that keeps the rules, down to its records.
pub(crate) struct Document<'a> {
    pub(crate) nodes: Vec<Json<'a>>,
    pub(crate) edges: Vec<Json<'a>>,
    pub(crate) incidences: Vec<Json<'a>>,
}

/// A record's fields; first those that it must have.
pub(crate) struct Kind {
    name: &'static str,
    fields: &'static [&'static str],
    required: usize,
}

pub(super) const DOCUMENT: Kind = Kind {
    name: "a HIF document",
    fields: &["incidences", "nodes", "edges", "metadata", "network-type"],
    required: 1,
};
pub(crate) const NODE: Kind =
    Kind { name: "a node", fields: &["node", "weight", "attrs"], required: 1 };
pub(crate) const EDGE: Kind =
    Kind { name: "an edge", fields: &["edge", "weight", "attrs"], required: 1 };
pub(crate) const INCIDENCE: Kind = Kind {
    name: "an incidence",
    fields: &["edge", "node", "weight", "direction", "attrs"],
    required: 2,
};

impl<'a> Document<'a> {
    pub(crate) fn parse(text: &'a str) -> Result<Self, Fault<'a>> {
        let top = DOCUMENT.check(Json::parse(text)?)?;
        let list = |key: &str| top.get(key).map_or(Ok(Vec::new()), |list| list.array(&quote(key)));
        Ok(Self { nodes: list("nodes")?, edges: list("edges")?, incidences: list("incidences")? })
    }

    pub(super) fn check_records(&self) -> Result<(), Fault<'a>> {
        let lists = [(&NODE, &self.nodes), (&EDGE, &self.edges), (&INCIDENCE, &self.incidences)];
        for (kind, records) in lists {
            records.iter().try_for_each(|&record| kind.check(record).map(drop))?;
        }
        let attrs = |&edge: &Json<'a>| EDGE.check(edge).ok()?.get("attrs");
        self.edges.iter().filter_map(attrs).try_for_each(|it| it.object("`attrs`").map(drop))
    }
}

impl Kind {
    /// The record's fields, if it keeps the rules. Its required fields come first, in their order.
    pub(crate) fn check<'a>(&self, record: Json<'a>) -> Result<Object<'a>, Fault<'a>> {
        let mut object = record.object(self.name)?;
        self.check_fields(record, &mut object).map(|()| object)
    }

    /// As [`Self::check`], with the record's keys and values at hand.
    #[inline(always)]
    pub(super) fn check_fields<'a>(
        &self,
        record: Json<'a>,
        object: &mut Object<'a>,
    ) -> Result<(), Fault<'a>> {
        for (i, (key, &value)) in object.keys.iter().zip(&object.values).enumerate() {
            if !self.fields.contains(&&key[..]) {
                let (name, fields) = (self.name, quote_list(self.fields));
                return Err(value.fault(format!(
                    "{name} has the unknown field {}; HIF allows {fields}",
                    quote(key)
                )));
            }
            if object.keys[..i].contains(key) {
                return Err(value.fault(format!(
                    "{} has the field {} twice",
                    self.name,
                    quote(key)
                )));
            }
            let is_one_of =
                |words: &[&str]| value.string().is_some_and(|word| words.contains(&&word[..]));
            let is_integer = || {
                value.is_number()
                    && value
                        .0
                        .strip_suffix(".0")
                        .unwrap_or(value.0)
                        .bytes()
                        .all(|it| !b".eE".contains(&it))
            };
            let (fits, kind) = match &key[..] {
                "node" | "edge" => (
                    value.string().is_some() && !value.is_nan() || is_integer(),
                    "a string or an integer",
                ),
                "weight" => (value.is_number() || value.is_non_finite(), "a number"),
                "attrs" | "metadata" => (value.0.starts_with('{'), "an object"),
                "direction" => (is_one_of(&["head", "tail"]), "`head` or `tail`"),
                "network-type" => (
                    is_one_of(&["undirected", "directed", "asc"]),
                    "`undirected`, `directed` or `asc`",
                ),
                _ => (value.0.starts_with('['), "an array"),
            };
            if !fits {
                return Err(value.expected(&quote(key), kind));
            }
        }
        for (i, field) in self.fields[..self.required].iter().enumerate() {
            let place = object.keys.iter().position(|key| key == field);
            let place = place.ok_or_else(|| {
                record.fault(format!("{} lacks the required field `{field}`", self.name))
            })?;
            object.keys.swap(i, place);
            object.values.swap(i, place);
        }
        Ok(())
    }
}
