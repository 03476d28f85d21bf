//! From one object to a row.

use super::keys::{Key, Keys};
use crate::bytes::text::Text;
use crate::error::{quote, quote_list};
use crate::notes::Remark;
use crate::rows::cleaning::{Cleaning, prefixed};
use crate::rows::piece::Piece;
use crate::syntax::json::{Fault, Json, Object};
use crate::syntax::list::{Division, Lists, chosen_separator};
use crate::syntax::records::ByKeys;
use crate::{Brackets, ReadOptions};
use minecc_hypergraph::flag::{self, Flag};
use std::borrow::Cow;

/// Fills a piece.
pub(super) struct Reader<'a> {
    keys: ByKeys<Keys>,
    rows: Rows<'a>,
}

struct Rows<'a> {
    text: &'a Text,
    options: &'a ReadOptions,
    /// For nodes that come as one string.
    division: Division,
    /// Whether every string is divided, and not only those under a key such as `nodes`.
    divides_all: bool,
    cleaning: Option<Cleaning>,
    piece: Piece,
    /// The current row's nodes, and what there is to say of them.
    nodes: Vec<Cow<'a, str>>,
    remarks: Vec<Remark>,
    items: Vec<Json<'a>>,
}

/// One edge's object.
#[derive(Clone, Copy)]
struct Record<'a, 'o> {
    whole: Json<'a>,
    object: &'o Object<'a>,
}

/// Edges with an id and those with none are counted apart, since only one kind will be kept.
pub(super) fn unweighted(has_id: bool) -> Remark {
    if has_id { Remark::UnweightedWithId } else { Remark::Unweighted }
}

impl<'a> Reader<'a> {
    pub(super) fn new(text: &'a Text, options: &'a ReadOptions) -> Self {
        let chosen = chosen_separator(options);
        let divides_all = chosen.is_some();
        let mut division = Division::by_commas();
        if let Some(separator) = chosen {
            division.separator = separator;
        }
        if options.brackets == Some(Brackets::Name) {
            division.lists = Lists::None;
        }
        let piece = Piece::new(1);
        let (nodes, remarks, items) = Default::default();
        let rows = Rows {
            text,
            options,
            division,
            divides_all,
            cleaning: Cleaning::of(options),
            piece,
            nodes,
            remarks,
            items,
        };
        Self { keys: ByKeys::default(), rows }
    }

    /// `object` has the keys and values of `whole`, if that is an object.
    pub(super) fn add(&mut self, whole: Json<'a>, object: Option<&Object<'a>>) {
        let Some(object) = object else {
            return self.refuse(whole.expected("an edge", "an object"));
        };
        let keys = self.keys.get(&object.keys, || Keys::new(&object.keys, self.rows.options));
        if let Err(fault) = self.rows.edge(Record { whole, object }, keys) {
            self.refuse(fault);
        }
    }

    pub(super) fn refuse(&mut self, (place, cause): Fault) {
        self.rows.piece.findings.bad_row(|| (self.rows.text.offset(place), cause));
    }

    pub(super) fn comment(&mut self, line: &str) {
        self.rows.piece.findings.add(Remark::Comment, self.rows.text.offset(line));
    }

    pub(super) fn finish(self) -> Piece {
        self.rows.piece
    }
}

impl<'a> Record<'a, '_> {
    fn lacks(self, what: &str, flag: Flag) -> Fault<'a> {
        let keys = quote_list(&self.object.keys);
        let has_objects = self.object.values.iter().any(|value| value.0.contains('{'));
        let nested = if has_objects { ", and name a nested key as outer.inner" } else { "" };
        self.whole.fault(format!(
            "the edge has no {what}; its keys are {keys} (choose with {flag}{nested})"
        ))
    }

    /// The value of a key with a usual name, if there is one. A key that was chosen must be there.
    #[inline]
    fn value(
        self,
        key: &Result<Option<Key>, String>,
        chosen: &Option<String>,
        flag: Flag,
    ) -> Result<Option<Json<'a>>, Fault<'a>> {
        let key = key.as_ref().map_err(|cause| self.whole.fault(cause))?;
        let value = key.as_ref().and_then(|key| key.value(self.object));
        match (value.filter(|value| value.0 != "null"), chosen.as_deref()) {
            (None, Some(key)) if key != "none" => Err(self.lacks(&quote(key), flag)),
            (value, _) => Ok(value),
        }
    }
}

impl<'a> Rows<'a> {
    fn edge(&mut self, record: Record<'a, '_>, keys: &Keys) -> Result<(), Fault<'a>> {
        let options = self.options;
        let color =
            record.value(&keys.color, &options.color, flag::COLOR)?.filter(|it| it.is_color());
        let color = color.ok_or_else(|| record.lacks("color", flag::COLOR))?.name("the color")?;
        let weight = record.value(&keys.weight, &options.weight, flag::WEIGHT)?;
        let weight = weight.map(Json::weight).transpose()?;
        let id = record.value(&keys.edge, &options.edge, flag::EDGE)?;
        let id = id.map(|id| id.name("an edge id")).transpose()?;
        let nodes = keys.nodes.as_ref().map_err(|cause| record.whole.fault(cause))?;
        if nodes.is_empty() {
            return Err(record.lacks("nodes", flag::NODES));
        }
        self.nodes.clear();
        self.remarks.clear();
        for (key, holds_several) in nodes {
            let before = self.nodes.len();
            self.nodes_of(record, key, *holds_several)?;
            for node in self.nodes[before..].iter_mut().filter(|_| options.prefix_nodes) {
                *node = prefixed(&key.name(record.object), node, self.cleaning.as_ref()).into();
            }
        }
        let place = self.text.offset(record.whole.0);
        if weight.is_none() {
            self.piece.findings.add(unweighted(id.is_some()), place);
        }
        self.remarks.drain(..).for_each(|remark| self.piece.mark(remark));
        self.piece.ids.push_option(id.as_deref());
        self.piece.push(place, &self.nodes, &color, weight);
        Ok(())
    }

    fn nodes_of(
        &mut self,
        record: Record<'a, '_>,
        key: &Key,
        holds_several: bool,
    ) -> Result<(), Fault<'a>> {
        let lacks = || record.lacks(&quote(&key.name(record.object)), flag::NODES);
        let outer = record.object.values[key.place];
        // The nested key of a list is that of each of its items.
        let is_list = outer.0.starts_with('[');
        let value = if is_list { outer } else { key.within(outer).ok_or_else(lacks)? };
        if !value.0.starts_with('[') {
            return self.cell(value, holds_several);
        }
        let mut items = std::mem::take(&mut self.items);
        value.read_items(&mut items);
        for item in items.drain(..) {
            let item = if is_list { key.within(item).ok_or_else(lacks)? } else { item };
            self.name(item)?.into_iter().for_each(|name| self.push(name));
        }
        self.items = items;
        Ok(())
    }

    /// A value that is no list.
    fn cell(&mut self, value: Json<'a>, holds_several: bool) -> Result<(), Fault<'a>> {
        let Some(cell) = self.name(value)? else { return Ok(()) };
        if !self.divides_all && !holds_several {
            if cell.contains([';', '|']) {
                self.remark(Remark::ListAsName);
            }
            self.push(cell);
            return Ok(());
        }
        let mut names = Vec::new();
        if self.division.split(&cell, &mut names).map_err(|cause| value.fault(cause))? > 0 {
            self.remark(if cell.is_empty() { Remark::EmptyCell } else { Remark::Padding });
        }
        names.into_iter().for_each(|name| self.push(name.into_owned().into()));
        Ok(())
    }

    /// Data frames pad short edges with null or NaN, as a CSV file does with empty cells.
    #[inline]
    fn name(&mut self, value: Json<'a>) -> Result<Option<Cow<'a, str>>, Fault<'a>> {
        if value.is_missing() {
            self.piece.findings.add(Remark::Null, self.text.offset(value.0));
            return Ok(None);
        }
        value.name("a node").map(Some)
    }

    #[inline]
    fn push(&mut self, name: Cow<'a, str>) {
        if name.is_empty() && !self.options.has_no_missing_values() {
            return self.remark(Remark::EmptyName);
        }
        self.nodes.push(name);
    }

    fn remark(&mut self, remark: Remark) {
        if !self.remarks.contains(&remark) {
            self.remarks.push(remark);
        }
    }
}
