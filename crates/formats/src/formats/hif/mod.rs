//! HIF, the Hypergraph Interchange Format: a JSON document of nodes, edges and incidences.
//!
//! It is read as a table with ids: a row for each edge, and then one for each incidence, which takes
//! its edge's color and weight.

mod ids;
mod records;
pub(crate) mod schema;
mod write;

pub(crate) use write::write;

use crate::bytes::text::{Text, holds};
use crate::columns::edges::Weights;
use crate::columns::tokens::MISSING;
use crate::error::{quote, quote_list};
use crate::notes::{Notes, Origin, Remark};
use crate::rows::cleaning::Cleaning;
use crate::rows::draft::Draft;
use crate::{Error, ReadOptions};
use hashbrown::HashSet;
use ids::Twins;
use minecc_hypergraph::flag::{COLOR, WEIGHT};
use minecc_hypergraph::{BuildError, EdgeList};
use minecc_parallel::tabulate;
use records::Records;
use std::mem::take;

pub(crate) fn read(
    text: &Text,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<EdgeList, Error> {
    let fail = |error: BuildError| text.fault(&error);
    let records = Records::read(text, options).inspect_err(|_| doubt_layout(text, notes))?;
    let Records { nodes: mut pieces, edges, incidences, is_directed, .. } = records;
    let mut summary = Edges::default();
    for edges in edges {
        edges.unclear.map_or(Ok(()), Err)?;
        summary.keys.extend(edges.keys);
        summary.bad_rows.extend(edges.bad_rows.iter().map(|row| summary.rows + row));
        summary.rows += edges.piece.rows();
        pieces.push(edges.piece);
    }
    pieces.extend(incidences);
    let mut draft = Draft::join(pieces, text)?;
    summary.check_attributes(&draft, options).map_err(|cause| text.error(cause))?;
    let rows = &mut draft.rows;
    let of_nodes =
        Twins::name(rows.nodes.iter_mut().chain(&mut rows.declared).collect()).map_err(fail)?;
    let of_edges = Twins::name(rows.edge.iter_mut().collect()).map_err(fail)?;
    let uncolored = summary.pass_on_colors(&mut draft, options).map_err(fail)?;
    if is_directed {
        notes.say(text, "directions are ignored");
    }
    for id in [&of_nodes, &of_edges].into_iter().filter_map(Twins::first) {
        notes.say(text, format!("the ids {id} and \"{id}\" are kept apart; such a string keeps its quotes in its name"));
    }
    draft.forget_unless_weighted(Remark::UnweightedAmongOthers);
    let list = draft.finish(text, options, notes)?;
    for (place, name) in uncolored {
        let mut cause = format!("edge {} has no color", quote(&name));
        if let Some(twin) = of_edges.of(&name) {
            cause += &format!(
                "; in HIF the number {twin} and the string \"{twin}\" are different ids, and the file has both"
            );
        }
        notes.bad_row(text, place, cause)?;
    }
    Ok(list)
}

fn doubt_layout(text: &Text, notes: &mut Notes) {
    if !holds(text.as_str(), "\"incidences\"") {
        let start: String = text.as_str().split_whitespace().take(20).collect();
        notes.suspect(format!(
            "the layout is not understood: of JSON, only HIF, XGI's and an object for each edge are \
             read, and this begins {}",
            quote(&start)
        ));
    }
}

/// What the records of the edges show. They are the draft's first rows.
#[derive(Default)]
struct Edges {
    rows: usize,
    /// The names of the attributes. They may repeat.
    keys: Vec<String>,
    bad_rows: Vec<usize>,
}

impl Edges {
    /// Refuses a file in which no edge has the color, or the weight that was chosen.
    fn check_attributes(&self, draft: &Draft, options: &ReadOptions) -> Result<(), String> {
        let mut seen = HashSet::new();
        let choices = match self.keys.len() {
            0 => "the edges have no attributes".to_owned(),
            _ => format!(
                "the edge attributes are {}",
                quote_list(self.keys.iter().filter(|&key| seen.insert(key)))
            ),
        };
        if !self.bad_rows.is_empty() || draft.rows.len() == 0 {
            return Ok(());
        }
        if draft.rows.color.names.is_empty() {
            let wanted =
                options.color.as_ref().map(|name| format!(" in an attribute {}", quote(name)));
            return Err(format!(
                "this is valid HIF, but its edges have no color{}; {COLOR} names the edge \
                 attribute that holds it, and {choices}",
                wanted.unwrap_or_default()
            ));
        }
        match &options.weight {
            Some(name) if draft.rows.weights.values.is_empty() && !options.ignores_weights() => {
                Err(format!("{WEIGHT}: no edge has an attribute {}; {choices}", quote(name)))
            }
            _ => Ok(()),
        }
    }

    /// Gives each incidence the color and the weight of its edge's first good record, and leaves out
    /// all rows that then have no color. Returns the place and the name of each edge that has none.
    fn pass_on_colors(
        &self,
        draft: &mut Draft,
        options: &ReadOptions,
    ) -> Result<Vec<(usize, String)>, BuildError> {
        let Some(mut edge) = draft.rows.edge.take() else { return Ok(Vec::new()) };
        let cleaning = Cleaning::of(options);
        if let Some(cleaning) = &cleaning {
            edge.rename(|name| Some(cleaning.name(name).unwrap_or(name.into())))?;
        }
        let colors = &draft.rows.color;
        let is_lost = |name: Option<&str>| {
            cleaning.as_ref().zip(name).is_some_and(|(it, name)| it.name(name).is_none())
        };
        let mut records = vec![MISSING; edge.names.len()];
        let mut is_told = vec![false; edge.names.len()];
        self.bad_rows.iter().for_each(|&row| is_told[edge.ids[row] as usize] = true);
        for row in (0..self.rows).rev().filter(|&row| colors.ids[row] != MISSING) {
            // A record with a missing value is a bad row, which the draft will tell of.
            match cleaning.is_some() && (is_lost(colors.name(row)) || is_lost(edge.name(row))) {
                true => is_told[edge.ids[row] as usize] = true,
                false => records[edge.ids[row] as usize] = row as u32,
            }
        }
        let sources = tabulate(edge.rows(), |row| {
            if row < self.rows { row as u32 } else { records[edge.ids[row] as usize] }
        });
        let color_of =
            |row: usize| colors.ids.get(sources[row] as usize).copied().unwrap_or(MISSING);
        draft.rows.color.ids = tabulate(edge.rows(), color_of);
        let mut weights = take(&mut draft.rows.weights.values);
        weights.truncate(self.rows);
        draft.rows.weights = Weights::at(weights, sources);
        let without = draft.rows_where(|row| draft.rows.color.ids[row] == MISSING);
        draft.leave_out(&without);
        let is_new = |&row: &usize| {
            let id = edge.ids[row] as usize;
            records[id] == MISSING && !std::mem::replace(&mut is_told[id], true)
        };
        let describe =
            |row: usize| (draft.place(row), edge.name(row).unwrap_or_default().to_owned());
        let uncolored =
            without.iter().map(|&row| row as usize).filter(is_new).map(describe).collect();
        draft.rows.edge = Some(edge);
        Ok(uncolored)
    }
}
