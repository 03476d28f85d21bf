//! The plan for a table. Once its rows and header are known, text and frames are treated alike.

use super::dialect::Layout;
use super::division::{Survey, TELLING};
use super::header::Top;
use super::{columns, sample};
use crate::bytes::text::{Text, split_line};
use crate::error::{counted, quote};
use crate::grid::delimited::Delimited;
use crate::grid::frame::Frame;
use crate::grid::{Grid, all_rows};
use crate::notes::{Notes, Origin};
use crate::plan::{Columns, DecimalMark, Method, NodeCells, TablePlan, TableSource};
use crate::syntax::brackets::List;
use crate::syntax::headers::{NODE, NODES, is_among, is_usual};
use crate::syntax::list::{Division, Lists, Separator, chosen_separator};
use crate::syntax::weight::{self, is_numeric};
use crate::{Brackets, Error, ReadOptions};
use hashbrown::HashSet;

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
    grid.scan(layout.start, &mut |row| {
        if row.place >= layout.top.place {
            return std::ops::ControlFlow::Break(());
        }
        if !row.is_data() {
            comments.add(row.place);
        }
        std::ops::ControlFlow::Continue(())
    });
    notes.comments(text, comments);
    for title in &layout.top.titles {
        notes.title(text, split_line(&text.as_str()[title.place..]).0);
    }
    let start = start_of_data(&grid, &layout.top).max(layout.start);
    Table { grid: &grid, top: &layout.top, start, options: &options }
        .plan(TableSource::Text(layout.dialect), notes)
}

pub(super) fn of_frame(
    frame: &Frame,
    source: TableSource,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Method, Error> {
    let first = options.skip_lines.unwrap_or(0).saturating_add(1);
    let rows = sample::take(frame, first);
    let top = match &frame.names {
        Some(names) => Top { header: names.clone(), sample: rows, ..Top::default() },
        None => Top::find(rows, options, &|_| false),
    };
    for title in &top.titles {
        notes.title_at(frame, title.place, title.cells.join(" ").trim());
    }
    let start = start_of_data(frame, &top).max(first);
    let method = Table { grid: frame, top: &top, start, options }.plan(source, notes)?;
    if let Method::Table(plan) = &method {
        check_lists(frame, plan, notes)?;
    }
    Ok(method)
}

/// Refuses lists of lists among the nodes, and mentions the nulls that were left out.
fn check_lists(frame: &Frame, plan: &TablePlan, notes: &mut Notes) -> Result<(), Error> {
    let mut nulls = 0;
    for index in plan.columns.of_nodes(frame.columns.len()) {
        let Some(column) = frame.columns.get(index) else { continue };
        if column.is_nested {
            let name = plan.column_name(index);
            return Err(
                frame.fault(&format!("{name} holds lists of lists, but a node is one name"))
            );
        }
        nulls += column.null_items;
    }
    if nulls > 0 {
        notes.say(frame, format!("left out {} in lists of nodes", counted(nulls, "null")));
    }
    Ok(())
}

/// The place of the first row below the header, whatever it is.
fn start_of_data(grid: &dyn Grid, top: &Top) -> usize {
    if top.header.is_empty() {
        return top.place;
    }
    let mut start = if grid.is_text() { grid.size() } else { usize::MAX };
    grid.scan(top.place, &mut |row| {
        if row.place == top.place {
            return std::ops::ControlFlow::Continue(());
        }
        start = row.place;
        std::ops::ControlFlow::Break(())
    });
    start
}

struct Table<'a> {
    grid: &'a dyn Grid,
    top: &'a Top,
    start: usize,
    options: &'a ReadOptions,
}

impl Table<'_> {
    fn plan(&self, source: TableSource, notes: &mut Notes) -> Result<Method, Error> {
        let grid = self.grid;
        let mut say = |note: String| notes.say(grid, note);
        if let Some(doubt) = self.top.doubt {
            say(doubt.into());
        }
        let columns = columns::choose(self.top, self.options, &mut say)
            .map_err(|cause| grid.fault_at(self.top.place, &cause))?;
        let cells = self.node_cells(&columns, &mut say).map_err(|cause| grid.fault(&cause))?;
        let has_semicolons =
            matches!(&source, TableSource::Text(dialect) if dialect.separator == b';');
        Ok(Method::Table(Box::new(TablePlan {
            source,
            start: self.start,
            header: self.top.header.clone(),
            header_may_repeat: self.top.known > 1 || self.options.header == Some(true),
            decimal_mark: self.decimal_mark(&columns, has_semicolons),
            columns,
            cells,
        })))
    }

    fn is_named(&self, column: usize, usual: &[&str]) -> bool {
        self.top.header.get(column).is_some_and(|name| is_among(name, usual))
    }

    fn node_cells(
        &self,
        columns: &Columns,
        say: &mut dyn FnMut(String),
    ) -> Result<NodeCells, String> {
        let width = sample::widest(&self.top.sample).max(self.top.header.len());
        let used: Vec<usize> = columns.of_nodes(width).collect();
        if self.is_matrix(columns, &used, say)? {
            return Ok(NodeCells::Flags);
        }
        let is_chosen = chosen_separator(self.options).is_some();
        if used.iter().any(|&column| self.grid.has_lists(column)) && !is_chosen {
            return Ok(NodeCells::Names(Division::new(Separator::None, Lists::Evident)));
        }
        let has_lists = match used[..] {
            _ if is_chosen => true,
            [only] => !self.has_row_for_each_pin(columns, only),
            _ => false,
        };
        if !has_lists {
            return Ok(NodeCells::Names(self.one_name_a_cell(&used, say)));
        }
        let may_cut_at_spaces = !used.iter().any(|&column| self.is_named(column, NODE));
        self.survey(columns).division(self.options, may_cut_at_spaces, say).map(NodeCells::Names)
    }

    fn has_row_for_each_pin(&self, columns: &Columns, nodes: usize) -> bool {
        let Some(edge) = columns.edge.filter(|_| !self.is_named(nodes, NODES)) else {
            return false;
        };
        let mut ids = HashSet::new();
        self.is_named(nodes, NODE)
            || !all_rows(self.grid, self.start, |row| ids.insert(row.cell(edge).to_owned()))
    }

    /// Here `(1, 2)` is more often one node, such as a point of a grid, than two.
    fn one_name_a_cell(&self, used: &[usize], say: &mut dyn FnMut(String)) -> Division {
        if self.options.brackets == Some(Brackets::List) {
            return Division::new(Separator::None, Lists::All);
        }
        let mut cells = self
            .top
            .sample
            .iter()
            .flat_map(|row| used.iter().map_while(|&column| row.cells.get(column)));
        let is_list = |cell: &&String| {
            !cell.starts_with('(') && List::of(cell).is_some_and(|list| list.is_evident())
        };
        if let Some(cell) = cells.find(is_list).filter(|_| self.options.brackets.is_none()) {
            say(format!(
                "warning: a cell such as {} was read as one node; --brackets list reads it as a list, and --brackets name confirms it",
                quote(cell)
            ));
        }
        Division::new(Separator::None, Lists::None)
    }

    /// Looks at every cell of nodes, until the rest of the table cannot change the outcome.
    fn survey(&self, columns: &Columns) -> Survey {
        let holds = |characters: &[u8]| self.grid.may_hold(self.start, characters);
        let marks: Vec<u8> = b",;|".iter().copied().filter(|&mark| holds(&[mark])).collect();
        let only_mark = (marks.len() <= 1 && !holds(TELLING)).then(|| marks.first().copied());
        let mut survey = Survey::default();
        all_rows(self.grid, self.start, |row| {
            let mut is_settled = only_mark == Some(None);
            for cell in columns.of_nodes(row.cells.len()).map(|column| row.cell(column)) {
                survey.add(cell);
                is_settled |=
                    only_mark.flatten().is_some_and(|mark| cell.contains(char::from(mark)));
            }
            !is_settled
        });
        survey
    }

    /// Whether the table has a column for each node, with 0 or 1 in its cells.
    fn is_matrix(
        &self,
        columns: &Columns,
        used: &[usize],
        say: &mut dyn FnMut(String),
    ) -> Result<bool, String> {
        let header = &self.top.header;
        match self.options.matrix {
            Some(true) if header.is_empty() => {
                return Err("--matrix needs a header that names the nodes (--header)".into());
            }
            Some(choice) => return Ok(choice),
            None => {}
        }
        let names_node = |&column: &usize| header.get(column).is_some_and(|name| !is_usual(name));
        let is_wide = used.len() > 2 || used.len() == 2 && columns.rest.is_some();
        if !is_wide || !used.iter().all(names_node) || self.top.sample.is_empty() {
            return Ok(false);
        }
        let is_flag = |cell: &str| {
            ["", "0", "1", "0.0", "1.0", "true", "false", "yes", "no"]
                .iter()
                .any(|flag| cell.eq_ignore_ascii_case(flag))
        };
        let has_flags = all_rows(self.grid, self.start, |row| {
            columns.of_nodes(row.cells.len()).all(|column| is_flag(row.cell(column)))
        });
        if has_flags {
            say("warning: every cell is 0, 1, true, false or empty, so each column was read as one \
                 node; --no-matrix reads the cells as names, and --matrix confirms it".into());
        } else if self.has_repeats(used) {
            say("warning: most rows hold one value several times, as a matrix with a column for each \
                 node does; --matrix reads it so, and --no-matrix confirms that the cells are names".into());
        }
        Ok(has_flags)
    }

    /// Whether most of the first rows have the same number, or mark of one letter, in several cells.
    fn has_repeats(&self, used: &[usize]) -> bool {
        let repeats = |row: &&sample::SampleRow| {
            let mut seen = HashSet::new();
            let cells = used.iter().filter_map(|&column| row.cells.get(column));
            cells.filter(|cell| cell.len() == 1 || is_numeric(cell)).any(|cell| !seen.insert(cell))
        };
        2 * self.top.sample.iter().filter(repeats).count() > self.top.sample.len()
    }

    /// One weight such as `0,5`, anywhere, shows what `1,250` means. So do semicolons between cells.
    fn decimal_mark(&self, columns: &Columns, has_semicolons: bool) -> DecimalMark {
        if let Some(is_comma) = self.options.decimal_comma {
            return DecimalMark::Chosen(if is_comma { ',' } else { '.' });
        }
        let Some(column) = columns.weight else { return DecimalMark::Open };
        let shows_comma = |cell: &str| {
            cell.contains(',')
                && (has_semicolons || !weight::is_grouped(cell, ',') && !cell.contains('.'))
        };
        let has_none = !self.grid.may_hold(self.start, b",")
            || all_rows(self.grid, self.start, |row| !shows_comma(row.cell(column)));
        if has_none { DecimalMark::Open } else { DecimalMark::LikelyComma }
    }
}
