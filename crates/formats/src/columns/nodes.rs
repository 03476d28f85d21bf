//! From the columns of nodes to each edge's pins.

use super::{Column, Fault, Role};
use crate::error::counted;
use minecc_hypergraph::{BuildError, EdgeList, Names};
use minecc_parallel::{filter, group, tabulate};

/// With fewer columns, a row is one pin or the two ends of a graph's edge, and is never padded.
const LEAST_PADDED_WIDTH: usize = 3;
const REMEDY: &str = "--skip-missing-nodes leaves such nodes out";

/// Refuses a missing node, unless it only pads a short row. Padding gets a warning.
pub(super) fn check_missing(columns: &[Column]) -> Result<Option<Fault>, Fault> {
    let Some(first) = columns.iter().filter_map(Column::first_missing).min() else {
        return Ok(None);
    };
    let gap =
        |row: usize| columns.iter().position(|column| column.cell(row).contains(&Column::MISSING));
    let is_padding = |row: usize, place: usize| {
        let is_empty = |column: &Column| column.cell(row) == [Column::MISSING];
        columns.len() >= LEAST_PADDED_WIDTH && place > 0 && columns[place..].iter().all(is_empty)
    };
    let fault =
        |row: usize, cause: String| Fault::at(Role::Nodes(gap(row).unwrap_or(0)), row, cause);
    let rows = columns[0].rows();
    if let Some(row) =
        (first..rows).find(|&row| gap(row).is_some_and(|place| !is_padding(row, place)))
    {
        return Err(fault(row, format!("a node is missing; {REMEDY}")));
    }
    let short = counted(filter(rows, |row| gap(row).is_some()).len(), "row");
    Ok(Some(fault(
        first,
        format!(
            "warning: the missing values at the end of {short}, from this one on, were read as \
             padding; --skip-missing-nodes confirms it"
        ),
    )))
}

/// As [`fill`], for one column with no missing value, whose rows are in the order of their edges.
/// Its values are then the pins as they stand.
pub(super) fn fill_in_order(
    list: &mut EdgeList,
    column: &mut Column,
    edges: usize,
    first_row: impl Fn(usize) -> usize + Sync,
) {
    let next_row = |edge: usize| if edge + 1 < edges { first_row(edge + 1) } else { column.rows() };
    list.ends = tabulate(edges, |edge| column.start(next_row(edge)) as u64);
    list.node_names = column.names.clone();
    list.pins = std::mem::take(&mut column.ids);
}

/// Sets the list's pins, their ends and the nodes' names. `edge_of` gives each row's edge.
pub(super) fn fill(
    list: &mut EdgeList,
    declared: Option<&Column>,
    columns: &[Column],
    edges: usize,
    edge_of: impl Fn(usize) -> u32 + Sync,
) -> Result<(), BuildError> {
    let union = Union::of(declared.into_iter().chain(columns))?;
    let shared = &union.ids[usize::from(declared.is_some())..];
    let mut pins = group(columns[0].rows(), edges, |row, out| {
        for (column, shared) in columns.iter().zip(shared) {
            let present = column.cell(row).iter().filter(|&&id| id != Column::MISSING);
            present.for_each(|&id| out.push(edge_of(row), shared[id as usize]));
        }
    });
    let mut order = FirstSeen::new(union.names.len());
    for &id in declared.iter().flat_map(|column| &column.ids) {
        order.number(union.ids[0][id as usize]);
    }
    pins.items.iter_mut().for_each(|node| *node = order.number(*node));
    list.node_names =
        Names::from_fn(order.seen.len(), |node| union.names.get(order.seen[node] as usize));
    pins.offsets.remove(0);
    list.ends = pins.offsets;
    list.pins = pins.items;
    Ok(())
}

/// The names of several columns, each once.
struct Union {
    names: Names,
    /// For each column, the place here of each of its own names.
    ids: Vec<Vec<u32>>,
}

impl Union {
    fn of<'a>(columns: impl Iterator<Item = &'a Column>) -> Result<Self, BuildError> {
        let lists: Vec<&Names> = columns.map(|column| &column.names).collect();
        let all = lists.iter().flat_map(|names| (0..names.len()).map(|id| names.get(id)));
        let all: Vec<&str> = all.collect();
        let joined = Column::of_names(all.len(), |place| all[place])?;
        let mut ids = joined.ids.into_iter();
        let ids = lists.iter().map(|names| ids.by_ref().take(names.len()).collect()).collect();
        Ok(Self { names: joined.names, ids })
    }
}

/// Numbers ids anew, in the order in which they come.
struct FirstSeen {
    numbers: Vec<u32>,
    seen: Vec<u32>,
}

impl FirstSeen {
    fn new(ids: usize) -> Self {
        Self { numbers: vec![Column::MISSING; ids], seen: Vec::new() }
    }

    #[inline]
    fn number(&mut self, id: u32) -> u32 {
        let number = &mut self.numbers[id as usize];
        if *number == Column::MISSING {
            *number = self.seen.len() as u32;
            self.seen.push(id);
        }
        *number
    }
}
