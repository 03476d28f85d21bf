//! All rows of a file as numbered columns, from which bad rows are yet to be taken out.

use super::cleaning::Cleaning;
use super::piece::{Piece, Places};
use crate::bins::Scale;
use crate::columns::edges::{Dispute, EdgeRows, Joining};
use crate::columns::tokens::{MISSING, Tokens};
use crate::columns::values::Values;
use crate::columns::{Column, Role};
use crate::error::{counted, quote};
use crate::notes::{Findings, Notes, Origin, Remark, Tally};
use crate::{Error, ReadOptions};
use minecc_hypergraph::flag::{SKIP_BAD_ROWS, WEIGHT};
use minecc_hypergraph::{BuildError, Decimal, EdgeList, MAX_COUNT};
use minecc_parallel::{filter, map_tasks, split_mut, sum, tabulate};
use std::mem::take;

#[derive(Default)]
pub(crate) struct Draft {
    pub(crate) rows: EdgeRows,
    /// A table's weights, until they are parsed.
    pub(crate) weight_cells: Option<Column>,
    pub(crate) findings: Findings,
    /// By rising row.
    marks: Vec<(usize, Remark)>,
    /// Each piece's first row and its places. With none, a row's place is its number from 1.
    places: Vec<(usize, Places)>,
    /// Indexed by row, or empty if no row is left out.
    is_left_out: Vec<bool>,
}

/// The edges of a file that one thread has read.
pub(crate) fn edges_of(
    piece: Piece,
    origin: &dyn Origin,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<EdgeList, Error> {
    Draft::join(vec![piece], origin)?.finish(origin, options, notes)
}

impl Draft {
    pub(crate) fn of(rows: EdgeRows, weight_cells: Option<Column>) -> Self {
        Self { rows, weight_cells, ..Self::default() }
    }

    /// Joins consecutive pieces. If there are none, it has one column of nodes.
    pub(crate) fn join(mut pieces: Vec<Piece>, origin: &dyn Origin) -> Result<Self, Error> {
        let mut draft = Self::default();
        draft.rows.weights.values = join_weights(&mut pieces);
        let mut rows = 0;
        for piece in &mut pieces {
            draft.findings.merge(take(&mut piece.findings), piece.base);
            draft.marks.extend(piece.marks.drain(..).map(|(row, remark)| (rows + row, remark)));
            let len = piece.rows();
            piece.places.first += piece.base;
            draft.places.push((rows, take(&mut piece.places)));
            rows += len;
        }
        let joined = match rows {
            ..=MAX_COUNT => draft.join_columns(pieces),
            _ => Err(BuildError::TooMany("rows")),
        };
        joined.map_err(|error| origin.fault(&error))?;
        Ok(draft)
    }

    fn join_columns(&mut self, mut pieces: Vec<Piece>) -> Result<(), BuildError> {
        let mut join = |part: fn(&mut Piece) -> &mut Tokens, what| {
            let parts = pieces.iter_mut().map(|piece| take(part(piece))).collect();
            Column::join(parts, what).map(|column| Some(column).filter(|it| it.rows() > 0))
        };
        self.rows.declared = join(|piece| &mut piece.declared, "nodes")?;
        self.rows.color = join(|piece| &mut piece.colors, "colors")?.unwrap_or_default();
        self.rows.edge = join(|piece| &mut piece.ids, "edges")?;
        self.weight_cells = join(|piece| &mut piece.weight_cells, "weights")?;
        // The last to be joined may free most of the dictionary, before it makes its names.
        for index in 0..pieces.first().map_or(1, |piece| piece.nodes.len()) {
            let parts = pieces.iter_mut().map(|piece| take(&mut piece.nodes[index]));
            self.rows.nodes.push(Values::join(parts.collect(), "nodes")?);
        }
        Ok(())
    }

    pub(crate) fn place(&self, row: usize) -> usize {
        let pieces = self.places.partition_point(|&(first, _)| first <= row);
        self.places[..pieces].last().map_or(row + 1, |(first, places)| {
            places.first + places.distances[row - first] as usize
        })
    }

    #[inline]
    pub(crate) fn is_in(&self, row: usize) -> bool {
        self.is_left_out.get(row) != Some(&true)
    }

    /// The rows that pass `test`, and are not left out.
    pub(crate) fn rows_where(&self, test: impl Fn(usize) -> bool + Sync) -> Vec<u32> {
        filter(self.rows.len(), |row| test(row) && self.is_in(row))
    }

    pub(crate) fn remark(&mut self, remark: Remark, rows: &[u32]) {
        if let Some(&first) = rows.first() {
            let first = self.place(first as usize);
            self.findings.add_tally(remark, Tally { count: rows.len(), first });
        }
    }

    /// Takes back a remark on rows with no weight, if no row has one.
    pub(crate) fn forget_unless_weighted(&mut self, remark: Remark) {
        if self.rows.weights.values.is_empty() {
            self.findings.forget(remark);
        }
    }

    pub(crate) fn leave_out(&mut self, rows: &[u32]) {
        if !rows.is_empty() && self.is_left_out.is_empty() {
            self.is_left_out = vec![false; self.rows.len()];
        }
        rows.iter().for_each(|&row| self.is_left_out[row as usize] = true);
    }

    /// Makes bad rows of these. `cause` is given a place among them.
    pub(crate) fn reject(&mut self, rows: &[u32], cause: impl Fn(&Self, usize) -> String) {
        let mut findings = Findings::default();
        for (at, &row) in rows.iter().enumerate() {
            findings.bad_row(|| {
                let is_hashed = self.marks.contains(&(row as usize, Remark::Hashed));
                let advice = is_hashed.then(Remark::hashed_advice);
                (self.place(row as usize), cause(self, at) + &advice.unwrap_or_default())
            });
        }
        self.findings.merge(findings, 0);
        self.leave_out(rows);
    }

    /// Makes a bad row of each that `test` finds.
    pub(crate) fn reject_where(
        &mut self,
        test: impl Fn(&Self, usize) -> bool + Sync,
        cause: impl Fn(&Self, usize) -> String,
    ) {
        let rows = self.rows_where(|row| test(self, row));
        self.reject(&rows, |draft, at| cause(draft, rows[at] as usize));
    }

    /// Says what was found, and gives the edges of the good rows.
    pub(crate) fn finish(
        mut self,
        origin: &dyn Origin,
        options: &ReadOptions,
        notes: &mut Notes,
    ) -> Result<EdgeList, Error> {
        let fail = |error: BuildError| origin.fault(&error);
        let cleaning = Cleaning::of(options);
        cleaning.iter().try_for_each(|cleaning| self.clean_edges(cleaning)).map_err(fail)?;
        self.reject_unbinnable(options).map_err(|cause| origin.fault(&cause))?;
        let joining = self.keep_good_rows().map_err(fail)?;
        for (row, remark) in take(&mut self.marks) {
            if self.is_in(row) || remark == Remark::Hashed {
                self.findings.add(remark, self.place(row));
            }
        }
        let Self { mut rows, findings, .. } = self;
        findings.report(origin, notes)?;
        let missing = cleaning.map_or(Ok(0), |it| clean_nodes(&mut rows, &it)).map_err(fail)?;
        if missing > 0 {
            let missing = counted(missing, "missing value");
            notes.say(origin, format!("left out {missing} among the nodes"));
        }
        rows.into_edges(joining).map_err(fail)
    }

    /// The bins are cut later, when rows have become edges and no longer know their lines.
    fn reject_unbinnable(&mut self, options: &ReadOptions) -> Result<(), String> {
        let Some(bins) = options.bins else { return Ok(()) };
        let names = self.rows.color.names.clone();
        let scale = Scale::of(&names, bins, options.date_order)?;
        let is_stray = tabulate(names.len(), |id| scale.fault(names.get(id)).is_some());
        self.reject_where(
            |draft, row| is_stray.get(draft.rows.color.ids[row] as usize) == Some(&true),
            |draft, row| {
                draft.rows.color.name(row).and_then(|it| scale.fault(it)).unwrap_or_default()
            },
        );
        Ok(())
    }

    /// Cleans the ids and the colors, which a row cannot do without.
    fn clean_edges(&mut self, cleaning: &Cleaning) -> Result<(), BuildError> {
        let mut edge = self.rows.edge.take();
        edge.iter_mut().try_for_each(|edge| self.clean_required(edge, "edge id", cleaning))?;
        self.rows.edge = edge;
        let mut color = self.rows.color.clone();
        self.clean_required(&mut color, "color", cleaning)?;
        self.rows.color = color;
        Ok(())
    }

    fn clean_required(
        &mut self,
        column: &mut Column,
        what: &str,
        cleaning: &Cleaning,
    ) -> Result<(), BuildError> {
        let given = column.clone();
        column.rename(|name| cleaning.name(name))?;
        self.reject_where(
            |_, row| column.ids[row] == MISSING,
            |_, row| {
                let name = quote(given.name(row).unwrap_or_default());
                format!(
                    "the row has no {what}, as {name} is a missing value ({SKIP_BAD_ROWS} leaves \
                     such rows out)"
                )
            },
        );
        Ok(())
    }

    /// Takes out the rows that are left out, and then those that disagree with their edge's first.
    fn keep_good_rows(&mut self) -> Result<Option<Joining>, BuildError> {
        let len = self.rows.len();
        let kept = (!self.is_left_out.is_empty()).then(|| self.rows_where(|_| true));
        kept.iter().for_each(|kept| self.rows.keep(kept));
        let Some(joining) = self.rows.joining()? else { return Ok(None) };
        let disagreeing = self.rows.disagreeing(&joining);
        if disagreeing.is_empty() {
            return Ok(Some(joining));
        }
        let in_file = |row: u32| kept.as_ref().map_or(row, |kept| kept[row as usize]);
        let bad: Vec<u32> = disagreeing.iter().map(|&row| in_file(row)).collect();
        self.is_left_out.resize(len, false);
        self.reject(&bad, |draft, at| {
            let Dispute { role, claim, own, first, .. } =
                draft.rows.dispute(&joining, disagreeing[at] as usize);
            let advice = if role == Role::Weight {
                format!(" ({} ignores weights)", WEIGHT.set_to("none"))
            } else {
                String::new()
            };
            format!("{claim}, {first} and {own}{advice}")
        });
        let good = filter(self.rows.len(), |row| self.is_in(in_file(row as u32) as usize));
        self.rows.keep(&good);
        self.rows.joining()
    }
}

/// Returns how many nodes of edges became missing values.
fn clean_nodes(rows: &mut EdgeRows, cleaning: &Cleaning) -> Result<usize, BuildError> {
    let count =
        |column: &Column| sum(column.ids.len(), |at| usize::from(column.ids[at] == MISSING));
    let mut missing = 0;
    for column in &mut rows.nodes {
        let before = count(column);
        column.rename(|name| cleaning.name(name))?;
        missing += count(column) - before;
    }
    rows.declared.iter_mut().try_for_each(|column| column.rename(|name| cleaning.name(name)))?;
    Ok(missing)
}

/// Empty if no row has a weight.
fn join_weights(pieces: &mut [Piece]) -> Vec<Decimal> {
    if pieces.iter().all(|piece| piece.weights.is_empty()) {
        return Vec::new();
    }
    let mut weights = tabulate(pieces.iter().map(Piece::rows).sum(), |_| Decimal::ONE);
    let parts = split_mut(&mut weights, pieces.iter().map(Piece::rows));
    map_tasks(parts.into_iter().zip(pieces).collect(), |(part, piece)| {
        part[..piece.weights.len()].copy_from_slice(&take(&mut piece.weights));
    });
    weights
}
