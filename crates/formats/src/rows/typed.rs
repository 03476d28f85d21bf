//! From a Parquet table to the cells of the columns in use.

use super::draft::Draft;
use super::matrix;
use crate::bytes::limits::Room;
use crate::bytes::text::trim;
use crate::columns::Column;
use crate::columns::edges::EdgeRows;
use crate::columns::tokens::MISSING;
use crate::error::counted;
use crate::grid::parquet::{Parquet, Values};
use crate::notes::{Notes, Origin, Remark};
use crate::plan::{NodeCells, TablePlan};
use crate::{Error, ReadOptions};
use minecc_hypergraph::{BuildError, MAX_COUNT};
use minecc_parallel::{filter, group, map_tasks};

pub(crate) fn draft(
    table: &Parquet,
    plan: &TablePlan,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Draft, Error> {
    check_shape(table, plan)?;
    let reader = Reader { table, plan, options, room: table.room() };
    let of_nodes = plan.node_columns();
    let columns = &plan.columns;
    let mut used: Vec<usize> =
        [Some(columns.color), columns.weight, columns.edge].into_iter().flatten().collect();
    let in_use = used.len() + of_nodes.len();
    options.progress.begin("decoding", in_use * table.rows());
    let is_matrix = plan.cells == NodeCells::Flags;
    used.extend(of_nodes.iter().filter(|_| !is_matrix));
    let values: Vec<Values> =
        map_tasks(used, |it| reader.column(it)).into_iter().collect::<Result<_, _>>()?;
    let nulls: usize = values.iter().map(|values| values.null_items).sum();
    if nulls > 0 {
        notes.say(table, format!("left out {} in lists of nodes", counted(nulls, "null")));
    }
    let mut values = values.into_iter().map(|values| values.column);
    let color = values.next().unwrap_or_default();
    let weight_cells = columns.weight.and_then(|_| values.next());
    let edge = columns.edge.and_then(|_| values.next());
    let mut draft = Draft::of(
        EdgeRows { nodes: values.collect(), color, edge, ..EdgeRows::default() },
        weight_cells,
    );
    if is_matrix || of_nodes.is_empty() {
        reader.add_matrix(&of_nodes, &mut draft)?;
    }
    skip_blank_rows(&mut draft, is_matrix, in_use < table.fields.len());
    skip_rows_above(&mut draft, plan.start);
    Ok(draft)
}

fn check_shape(table: &Parquet, plan: &TablePlan) -> Result<(), Error> {
    let depth = |column: usize| table.fields[column].depth;
    if let Some(column) = plan.node_columns().into_iter().find(|&column| depth(column) > 1) {
        let name = plan.column_name(column);
        return Err(table.fault(&format!("{name} holds lists of lists, but a node is one name")));
    }
    let columns = &plan.columns;
    let mut single = vec![(Some(columns.color), "an edge has one color")];
    single.extend([
        (columns.edge, "an edge has one edge id"),
        (columns.weight, "an edge has one weight"),
    ]);
    if plan.cells == NodeCells::Flags {
        single.extend(plan.node_columns().into_iter().map(|it| (Some(it), "a matrix has none")));
    }
    for (column, rule) in single {
        if let Some(column) = column.filter(|&column| depth(column) > 0) {
            return Err(
                table.fault(&format!("{} holds lists, but {rule}", plan.column_name(column)))
            );
        }
    }
    if table.rows() > MAX_COUNT { Err(table.fault(&BuildError::TooMany("rows"))) } else { Ok(()) }
}

/// A row of nulls is like a blank line. If there are `other_columns`, they might have shown more.
fn skip_blank_rows(draft: &mut Draft, is_matrix: bool, other_columns: bool) {
    let rows = &draft.rows;
    if !rows.color.has(MISSING) {
        return;
    }
    let blank = draft.rows_where(|row| {
        let mut columns = rows.edge.iter().chain(&draft.weight_cells).chain([&rows.color]);
        let has_none = |column: &Column| match is_matrix {
            true => column.cell(row).is_empty(),
            false => column.cell(row) == [MISSING] && column.ends.is_none(),
        };
        columns.all(|column| column.ids[row] == MISSING) && rows.nodes.iter().all(has_none)
    });
    if other_columns {
        draft.remark(Remark::BlankRow, &blank);
    }
    draft.leave_out(&blank);
}

fn skip_rows_above(draft: &mut Draft, start: usize) {
    let above: Vec<u32> = (0..draft.rows.len().min(start - 1) as u32).collect();
    draft.leave_out(&above);
}

struct Reader<'a> {
    table: &'a Parquet,
    plan: &'a TablePlan,
    options: &'a ReadOptions,
    room: Room,
}

/// A column of a matrix.
struct Marks {
    /// The rows whose edges hold its node.
    rows: Vec<u32>,
    /// The rows that cannot be read, and all of the column if there are any.
    faults: Option<(Vec<u32>, Column)>,
}

impl Reader<'_> {
    /// A single value loses its padding, as a cell of text does.
    fn column(&self, index: usize) -> Result<Values, Error> {
        let mut values = self.table.column(index, &self.room, &self.options.progress)?;
        if values.column.ends.is_none() && !self.table.is_own {
            let renamed =
                values.column.rename(|it| Some(trim(it).into()).filter(|_| !trim(it).is_empty()));
            renamed.map_err(|error| self.table.fault(&error))?;
        }
        Ok(values)
    }

    /// Only the set cells are kept, since a matrix may have thousands of columns.
    fn add_matrix(&self, columns: &[usize], draft: &mut Draft) -> Result<(), Error> {
        let marks = map_tasks(columns.to_vec(), |index| self.marks(index));
        let marks: Vec<Marks> = marks.into_iter().collect::<Result<_, _>>()?;
        for (marks, &index) in marks.iter().zip(columns) {
            let Some((rows, column)) = &marks.faults else { continue };
            let rows: Vec<u32> =
                rows.iter().copied().filter(|&row| draft.is_in(row as usize)).collect();
            draft.reject(&rows, |_, at| {
                let cell = column.name(rows[at] as usize).unwrap_or_default();
                matrix::node(self.plan, index, cell).err().unwrap_or_default()
            });
        }
        let header = Column::of_names(columns.len(), |at| &self.plan.header[columns[at]]);
        let header = header.map_err(|error| self.table.fault(&error))?;
        let mut pins = group(columns.len(), draft.rows.len(), |at, out| {
            marks[at].rows.iter().for_each(|&row| out.push(row, header.ids[at]));
        });
        pins.offsets.remove(0);
        draft.rows.nodes =
            vec![Column { names: header.names, ids: pins.items, ends: Some(pins.offsets) }];
        draft.rows.has_loose_nodes = true;
        Ok(())
    }

    fn marks(&self, index: usize) -> Result<Marks, Error> {
        let column = self.column(index)?.column;
        let is_set =
            |id| matrix::node(self.plan, index, column.names.get(id)).ok().map(|it| it.is_some());
        let are_set: Vec<Option<bool>> = (0..column.names.len()).map(is_set).collect();
        let rows_with = |wanted: Option<bool>| {
            filter(column.rows(), |row| are_set.get(column.ids[row] as usize) == Some(&wanted))
        };
        let rows = rows_with(Some(true));
        let faults = are_set.contains(&None).then(|| rows_with(None));
        Ok(Marks { rows, faults: faults.map(|rows| (rows, column)) })
    }
}
