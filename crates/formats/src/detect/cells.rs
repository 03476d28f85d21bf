//! What only whole columns can show: how cells hold their nodes, and the decimal mark of weights.
//! It looks at the distinct cells, once they have been gathered.

use crate::columns::Column;
use crate::columns::survey::Survey;
use crate::columns::tokens::MISSING;
use crate::error::quote;
use crate::plan::{DecimalMark, NodeCells, TablePlan, TableSource};
use crate::rows::draft::Draft;
use crate::syntax::brackets::List;
use crate::syntax::headers::{NODE, NODES};
use crate::syntax::list::{Division, Lists, Separator, chosen_separator};
use crate::syntax::search::find_any;
use crate::syntax::weight;
use crate::{Brackets, ReadOptions};
use hashbrown::HashSet;
use minecc_hypergraph::Names;
use minecc_hypergraph::flag::{BRACKETS, NODE_SEPARATOR};
use minecc_parallel::filter;

/// Completes a plan, and passes what the user should check to `say`.
pub(crate) fn settle(
    plan: &mut TablePlan,
    draft: &Draft,
    options: &ReadOptions,
    say: &mut dyn FnMut(String),
) -> Result<(), String> {
    if plan.cells != NodeCells::Flags {
        plan.cells = NodeCells::Names(division(plan, draft, options, say)?);
    }
    plan.decimal_mark = decimal_mark(plan, draft.weight_cells.as_ref(), options);
    Ok(())
}

fn division(
    plan: &TablePlan,
    draft: &Draft,
    options: &ReadOptions,
    say: &mut dyn FnMut(String),
) -> Result<Division, String> {
    let used = plan.node_columns();
    let columns = draft.rows.nodes.iter().zip(&used);
    let texts: Vec<&Column> =
        columns.filter(|&(_, &index)| !plan.has_lists(index)).map(|(column, _)| column).collect();
    let is_chosen = chosen_separator(options).is_some();
    if used.iter().any(|&column| plan.has_lists(column)) && !is_chosen {
        doubt_names(&texts, options, say);
        return Ok(Division::new(Separator::None, Lists::Evident));
    }
    if is_chosen || matches!(used[..], [only] if !has_row_for_each_pin(plan, draft, only)) {
        let surveys = texts.iter().map(|column| column.survey(|cell| cell));
        let may_cut_at_spaces = !used.iter().any(|&column| plan.is_named(column, NODE));
        return surveys.fold(Survey::default(), Survey::merge).division(
            options,
            may_cut_at_spaces,
            say,
        );
    }
    if options.brackets == Some(Brackets::List) {
        return Ok(Division::new(Separator::None, Lists::All));
    }
    if !matches!(&plan.source, TableSource::Text(dialect) if dialect.is_rdf) {
        doubt_names(&texts, options, say);
    }
    Ok(Division::new(Separator::None, Lists::None))
}

fn has_row_for_each_pin(plan: &TablePlan, draft: &Draft, nodes: usize) -> bool {
    let repeats = |ids: &Column| ids.names.len() + usize::from(ids.has(MISSING)) < ids.rows();
    plan.columns.edge.is_some()
        && !plan.is_named(nodes, NODES)
        && (plan.is_named(nodes, NODE) || draft.rows.edge.as_ref().is_some_and(repeats))
}

/// Warns of cells that are read as one name, and look like several.
fn doubt_names(columns: &[&Column], options: &ReadOptions, say: &mut dyn FnMut(String)) {
    let names = || columns.iter().map(|column| &column.names);
    if let Some(cell) = names().find_map(bracketed_list) {
        if options.brackets.is_none() {
            say(format!(
                "warning: a cell such as {} was read as one node; {} reads it as a list, and {} \
                 confirms it",
                quote(cell),
                BRACKETS.set_to("list"),
                BRACKETS.set_to("name")
            ));
        }
    } else if let Some((cell, mark)) = names().find_map(marked_list) {
        say(format!(
            "warning: a cell such as {} was read as one node; {} cuts it, and {} confirms it",
            quote(cell),
            NODE_SEPARATOR.quoting(&mark.to_string()),
            NODE_SEPARATOR.set_to("none")
        ));
    }
}

/// Here `(1, 2)` is more often one node, such as a point of a grid, than two.
fn bracketed_list(names: &Names) -> Option<&str> {
    let is_list =
        |cell: &str| !cell.starts_with('(') && List::of(cell).is_some_and(|list| list.is_evident());
    filter(names.len(), |id| is_list(names.get(id))).first().map(|&id| names.get(id as usize))
}

/// A cell such as `ann;bo`, and its mark. A name may hold a mark too, above all a comma, so it takes
/// more: parts that are names of their own, or a mark in many cells.
fn marked_list(names: &Names) -> Option<(&str, char)> {
    let has_mark =
        |cell: &str| find_any(cell.as_bytes(), *b";|,").is_some() && List::of(cell).is_none();
    let marked = filter(names.len(), |id| has_mark(names.get(id)));
    if marked.is_empty() {
        return None;
    }
    let known: HashSet<&str> = (0..names.len()).map(|id| names.get(id)).collect();
    [';', '|', ','].into_iter().find_map(|mark| {
        let cells = marked.iter().map(|&id| names.get(id as usize)).filter(|it| it.contains(mark));
        let is_common = 10 * cells.clone().count() >= names.len();
        let is_list = |cell: &&str| {
            let mut are_known = cell.split(mark).map(|part| known.contains(part.trim()));
            if is_common { mark != ',' || are_known.any(|it| it) } else { are_known.all(|it| it) }
        };
        Some((cells.clone().find(is_list)?, mark))
    })
}

/// One weight such as `0,5`, anywhere, shows what `1,250` means. So do semicolons between cells.
fn decimal_mark(plan: &TablePlan, cells: Option<&Column>, options: &ReadOptions) -> DecimalMark {
    if let Some(is_comma) = options.decimal_comma {
        return DecimalMark::Chosen(if is_comma { ',' } else { '.' });
    }
    let has_semicolons =
        matches!(&plan.source, TableSource::Text(dialect) if dialect.separator == b';');
    let shows_comma = |cell: &str| {
        cell.contains(',')
            && (has_semicolons || !weight::is_grouped(cell, ',') && !cell.contains('.'))
    };
    let has_one =
        |it: &Column| !filter(it.names.len(), |id| shows_comma(it.names.get(id))).is_empty();
    if cells.is_some_and(has_one) { DecimalMark::LikelyComma } else { DecimalMark::Open }
}
