//! The records of a HIF document, read on all threads. An id is kept as it is written, quotes and all.

use super::schema::{DOCUMENT, Document, EDGE, INCIDENCE, NODE};
use crate::bytes::text::Text;
use crate::columns::dictionary::Dictionary;
use crate::formats::attributes::EdgeKeys;
use crate::notes::Remark;
use crate::rows::piece::Piece;
use crate::syntax::json::{Fault, Json, Object, locate};
use crate::syntax::plain_json::after_space;
use crate::syntax::records::{Array, ByKeys};
use crate::{Error, ReadOptions};
use minecc_hypergraph::Decimal;
use minecc_hypergraph::flag::WEIGHT;

/// The arrays and objects around a record.
const DEPTH: usize = 2;

#[derive(Default)]
pub(super) struct Records {
    /// Only the declared nodes.
    pub(super) nodes: Vec<Piece>,
    /// A row with no node for each edge. It has no color if its record has none, or is bad.
    pub(super) edges: Vec<EdgePiece>,
    /// A row with an id and one node for each incidence.
    pub(super) incidences: Vec<Piece>,
    pub(super) is_directed: bool,
    dictionary: Dictionary,
}

pub(super) struct EdgePiece {
    pub(super) piece: Piece,
    /// The names of the attributes. They may repeat.
    pub(super) keys: Vec<String>,
    /// The rows whose records are bad.
    pub(super) bad_rows: Vec<usize>,
    /// The first record in which several attributes could be the color.
    pub(super) unclear: Option<Error>,
}

impl Records {
    pub(super) fn read(text: &Text, options: &ReadOptions) -> Result<Self, Error> {
        options.progress.begin("parsing", text.as_str().len());
        let mut records = Self::default();
        if records.read_document(text, options).is_some() {
            return Ok(records);
        }
        // One thread finds the first fault, and the words for it.
        let fault = Document::parse(text.as_str()).and_then(|document| document.check_records());
        Err(fault.err().map_or_else(|| text.error("the JSON is invalid"), |it| locate(text, it)))
    }

    /// `None` if the document breaks a rule of JSON or of the schema.
    fn read_document(&mut self, text: &Text, options: &ReadOptions) -> Option<()> {
        let all = text.as_str();
        let after = |at: usize, mark: char| {
            let at = after_space(all, at);
            all[at..].starts_with(mark).then(|| after_space(all, at + 1))
        };
        let mut top = Object::default();
        let mut at = after(0, '{')?;
        loop {
            let key = Json::first(&all[at..])?;
            let start = after(at + key.0.len(), ':')?;
            let key = key.string()?;
            let array = Array { text: all, start, depth: DEPTH, progress: &options.progress };
            let end = match &key[..] {
                "nodes" | "edges" | "incidences" if all[start..].starts_with('[') => {
                    self.read_array(&key, &array, text, options)?
                }
                _ => start + Json::first(&all[start..]).filter(|it| it.fits_below(1))?.0.len(),
            };
            top.keys.push(key);
            top.values.push(Json(&all[start..end]));
            match after(end, ',') {
                Some(next) => at = next,
                None if after(end, '}')? == all.len() => break,
                None => return None,
            }
        }
        self.is_directed = top.get("network-type").is_some_and(|kind| kind.0 == "\"directed\"");
        DOCUMENT.check_fields(Json(all), &mut top).ok()
    }

    /// Gives the place after the array.
    fn read_array<'a>(
        &mut self,
        key: &str,
        array: &Array<'a>,
        text: &'a Text,
        options: &'a ReadOptions,
    ) -> Option<usize> {
        let seal = |piece: Piece| piece.sealed(&self.dictionary);
        let end;
        if key == "nodes" {
            let add = |piece: &mut Piece, record, object: Option<&mut Object<'a>>| {
                let object = object?;
                NODE.check_fields(record, object).ok()?;
                piece.declared.push(object.values[0].0);
                Some(())
            };
            (self.nodes, end) = array.read(|| Piece::new(1), add, seal)?;
        } else if key == "edges" {
            let add = |reader: &mut EdgeReader<'a>, record, object: Option<&mut Object<'a>>| {
                reader.add(record, object?)
            };
            (self.edges, end) = array.read(
                || EdgeReader::new(text, options),
                add,
                |reader| EdgePiece { piece: seal(reader.out.piece), ..reader.out },
            )?;
        } else {
            let add = |piece: &mut Piece, record, object: Option<&mut Object<'a>>| {
                let object = object?;
                INCIDENCE.check_fields(record, object).ok()?;
                piece.ids.push(object.values[0].0);
                piece.nodes[0].tokens.push(object.values[1].0);
                piece.nodes[0].end_list();
                piece.colors.push_option(None);
                piece.end_row(text.offset(object.values[0].0), None);
                Some(())
            };
            (self.incidences, end) = array.read(|| Piece::new(1), add, seal)?;
        }
        Some(end)
    }
}

struct EdgeReader<'a> {
    text: &'a Text,
    options: &'a ReadOptions,
    attrs: Object<'a>,
    keys: ByKeys<EdgeKeys>,
    out: EdgePiece,
}

impl<'a> EdgeReader<'a> {
    fn new(text: &'a Text, options: &'a ReadOptions) -> Self {
        let out = EdgePiece {
            piece: Piece::new(1),
            keys: Vec::new(),
            bad_rows: Vec::new(),
            unclear: None,
        };
        Self { text, options, attrs: Object::default(), keys: ByKeys::default(), out }
    }

    fn add(&mut self, record: Json<'a>, edge: &mut Object<'a>) -> Option<()> {
        EDGE.check_fields(record, edge).ok()?;
        let Self { text, options, attrs, out, .. } = self;
        attrs.read(edge.get("attrs").map_or("{}", |attrs| attrs.0))?;
        let keys = self.keys.get(&attrs.keys, || {
            out.keys.extend(attrs.keys.iter().map(|key| key.to_string()));
            EdgeKeys::new(&attrs.keys, options)
        });
        let color = keys.color(record, attrs).unwrap_or_else(|fault| {
            out.unclear.get_or_insert_with(|| locate(text, fault));
            None
        });
        let read = |color: Json<'a>| {
            let weight = weight(record, edge, keys.weight(record, attrs)?, options)?;
            Ok((color.name("the color")?, weight))
        };
        let piece = &mut out.piece;
        let row = color.map(read).transpose().unwrap_or_else(|(place, cause): Fault| {
            piece.findings.bad_row(|| (text.offset(place), cause));
            out.bad_rows.push(piece.rows());
            None
        });
        let id = edge.values[0].0;
        let place = text.offset(if row.is_some() { record.0 } else { id });
        if matches!(row, Some((_, None))) {
            piece.findings.add(Remark::UnweightedAmongOthers, place);
        }
        piece.ids.push(id);
        piece.nodes[0].end_list();
        piece.colors.push_option(row.as_ref().map(|(color, _)| &color[..]));
        piece.end_row(place, row.and_then(|(_, weight)| weight));
        Some(())
    }
}

/// An edge's weight, from its own field or an attribute. Tools fill the unused one with 1.
fn weight<'a>(
    record: Json<'a>,
    edge: &Object<'a>,
    attribute: Option<Decimal>,
    options: &ReadOptions,
) -> Result<Option<Decimal>, Fault<'a>> {
    let own = edge.get("weight").filter(|_| {
        options.weight.as_ref().is_none_or(|name| name == "weight" && attribute.is_none())
    });
    match (own.map(Json::weight).transpose()?, attribute) {
        (Some(own), Some(other))
            if own != other && own != Decimal::ONE && other != Decimal::ONE =>
        {
            Err(record.fault(format!(
                "the edge weighs {own}, but its weight attribute is {other}; {} chooses the \
                 attribute",
                WEIGHT.set_to("weight")
            )))
        }
        (Some(Decimal::ONE), Some(other)) => Ok(Some(other)),
        (own, attribute) => Ok(own.or(attribute)),
    }
}
