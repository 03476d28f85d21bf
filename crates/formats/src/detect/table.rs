//! The plan for a table, as far as its first rows show it. Once those and the header are known,
//! text, sheets and Parquet are treated alike.

use super::dialect::Layout;
use super::header::Top;
use super::matrix::{is_flag, is_matrix};
use super::sample::{MAX_ROWS, SampleRow};
use super::{columns, sample};
use crate::bytes::text::{Text, split_line, trim};
use crate::grid::delimited::Delimited;
use crate::grid::parquet::Parquet;
use crate::grid::sheet::Sheet;
use crate::grid::{Grid, Kind, Row, fold_rows};
use crate::notes::{Notes, Origin};
use crate::plan::{Columns, DecimalMark, Method, NodeCells, TablePlan, TableSource};
use crate::syntax::list::{Division, Lists, Separator};
use crate::{Error, ReadOptions, ReadProgress};
use minecc_parallel::map_tasks;
use std::ops::ControlFlow;

pub(super) fn of_text(
    text: &Text,
    mut layout: Layout,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Method, Error> {
    layout.settle_trust(text);
    let grid = Delimited { text, dialect: layout.dialect.clone() };
    let mut options = options.clone();
    if layout.dialect.is_rdf && options.nodes.is_none() && options.color.is_none() {
        options.nodes = Some("1,3".into());
        options.color = Some("2".into());
    }
    let mut comments = layout.comments;
    // Comments between the titles and the header lie above where the reader starts.
    grid.scan(layout.start..grid.end(), &mut |row| {
        if row.place >= layout.top.place {
            return ControlFlow::Break(());
        }
        if !row.is_data() {
            comments.add(row.place);
        }
        ControlFlow::Continue(())
    });
    notes.comments(text, comments);
    for title in &layout.top.titles {
        notes.title(text, split_line(&text.as_str()[title.place..]).0);
    }
    let start = start_of_data(&grid, &layout.top).max(layout.start);
    let all_are_flags = &|columns: &Columns| has_only_flags(&grid, start, columns);
    let table = Table { origin: text, top: &layout.top, start, all_are_flags, options: &options };
    Ok(Method::Table(table.plan(TableSource::Text(layout.dialect), notes)?))
}

pub(super) fn of_sheet(
    sheet: &Sheet,
    name: String,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Method, Error> {
    let first = first_row(options);
    let top = Top::find(sample::take(sheet, first), options, &|_| false);
    for title in &top.titles {
        notes.title_at(sheet, title.place, title.cells.join(" ").trim());
    }
    let start = start_of_data(sheet, &top).max(first);
    let all_are_flags = &|columns: &Columns| has_only_flags(sheet, start, columns);
    let table = Table { origin: sheet, top: &top, start, all_are_flags, options };
    let plan = table.plan(TableSource::Sheet(name), notes)?;
    for column in sheet.columns_of_zero_formulas().into_iter().filter(|&it| plan.columns.uses(it)) {
        notes.say(sheet, format!(
            "warning: every formula in {} has the saved value 0, which writers such as XlsxWriter \
             put in place of a result; open the workbook in Excel and save it, to calculate them",
            plan.column_name(column)
        ));
    }
    Ok(Method::Table(plan))
}

pub(super) fn of_parquet(
    table: &Parquet,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Method, Error> {
    let fields = &table.fields;
    let mut top = Top {
        header: fields.iter().map(|field| field.name.clone()).collect(),
        stored_indexes: (0..fields.len()).filter(|&column| fields[column].is_index).collect(),
        ..Top::default()
    };
    // The header alone shows which columns may be in use, and only those are looked at.
    let roles = columns::choose(&top, options, &mut drop).map_err(|cause| table.fault(&cause))?;
    let of_nodes = |columns: &Columns| columns.of_nodes(fields.len()).collect::<Vec<_>>();
    top.sample = first_rows(table, of_nodes(&roles))?;
    let all_are_flags = &|columns: &Columns| {
        let room = table.room();
        let has_flags = |column: usize| {
            let values = table.column(column, &room, &ReadProgress::default()).ok();
            let names = values.filter(|_| fields[column].depth == 0).map(|it| it.column.names);
            names.is_some_and(|names| (0..names.len()).all(|id| is_flag(trim(names.get(id)))))
        };
        !map_tasks(of_nodes(columns), has_flags).contains(&false)
    };
    let have_lists = fields.iter().map(|field| field.depth > 0).collect();
    let source = TableSource::Parquet { parts: table.parts(), have_lists };
    let table =
        Table { origin: table, top: &top, start: first_row(options), all_are_flags, options };
    Ok(Method::Table(table.plan(source, notes)?))
}

/// The number of the first row that the user does not skip.
fn first_row(options: &ReadOptions) -> usize {
    options.skip_lines.unwrap_or(0).saturating_add(1)
}

/// The first rows, with only these columns filled. A list is shown by its bracket.
fn first_rows(table: &Parquet, columns: Vec<usize>) -> Result<Vec<SampleRow>, Error> {
    let width = table.fields.len();
    let row =
        |place| SampleRow { place, cells: vec![String::new(); width], width, kind: Kind::Plain };
    let mut rows: Vec<SampleRow> = (1..=table.rows().min(MAX_ROWS)).map(row).collect();
    let room = table.room();
    let top =
        |index: usize| (table.fields[index].depth == 0).then(|| table.top(index, MAX_ROWS, &room));
    for (top, &index) in map_tasks(columns.clone(), top).into_iter().zip(&columns) {
        let top = top.transpose()?;
        for (at, row) in rows.iter_mut().enumerate() {
            let cell = top.as_ref().map(|top| (at < top.rows()).then(|| top.name(at)).flatten());
            row.cells[index] = cell.map_or("[…]", |cell| trim(cell.unwrap_or_default())).into();
        }
    }
    Ok(rows)
}

/// The place of the first row below the header, whatever it is.
fn start_of_data(grid: &dyn Grid, top: &Top) -> usize {
    if top.header.is_empty() {
        return top.place;
    }
    let mut start = grid.end();
    grid.scan(top.place..grid.end(), &mut |row| {
        if row.place == top.place {
            return ControlFlow::Continue(());
        }
        start = row.place;
        ControlFlow::Break(())
    });
    start
}

fn has_only_flags(grid: &dyn Grid, start: usize, columns: &Columns) -> bool {
    let add = |has_other: &mut bool, row: &Row| {
        *has_other =
            *has_other || columns.of_nodes(row.cells.len()).any(|it| !is_flag(row.cell(it)));
    };
    !fold_rows(grid, start, add).contains(&true)
}

struct Table<'a> {
    origin: &'a dyn Origin,
    top: &'a Top,
    start: usize,
    all_are_flags: &'a dyn Fn(&Columns) -> bool,
    options: &'a ReadOptions,
}

impl Table<'_> {
    fn plan(&self, source: TableSource, notes: &mut Notes) -> Result<Box<TablePlan>, Error> {
        let Self { origin, top, options, .. } = *self;
        let mut say = |note: String| notes.say(origin, note);
        if let Some(doubt) = &top.doubt {
            say(doubt.clone());
        }
        let columns = columns::choose(top, options, &mut say)
            .map_err(|cause| origin.fault_at(top.place, &cause))?;
        let is_matrix = is_matrix(top, &columns, self.all_are_flags, options, &mut say)
            .map_err(|cause| origin.fault(&cause))?;
        let whole = NodeCells::Names(Division::new(Separator::None, Lists::None));
        let dialect = if let TableSource::Text(dialect) = &source { Some(dialect) } else { None };
        let is_open = columns.rest.is_some() || dialect.is_some_and(|dialect| dialect.is_rdf);
        let usual_width =
            dialect.and_then(|it| it.width).filter(|_| top.header.is_empty() && !is_open);
        Ok(Box::new(TablePlan {
            start: self.start,
            header: top.header.clone(),
            header_may_repeat: top.known > 1 || options.header == Some(true),
            width: top.width(),
            usual_width,
            most_cells: if is_open {
                usize::MAX
            } else {
                usual_width.unwrap_or_else(|| self.most_cells(&columns))
            },
            cells: if is_matrix { NodeCells::Flags } else { whole },
            decimal_mark: DecimalMark::Open,
            source,
            columns,
        }))
    }

    /// Those of the header, or else of the narrowest row that has all columns in use.
    fn most_cells(&self, columns: &Columns) -> usize {
        if !self.top.header.is_empty() {
            return self.top.header.len();
        }
        let roles = columns.weight.into_iter().chain(columns.edge).chain([columns.color]);
        let in_use = roles.chain(columns.nodes.iter().copied()).max().map_or(0, |last| last + 1);
        self.top.sample.iter().map(|row| row.cells.len().max(in_use)).min().unwrap_or(in_use)
    }
}
