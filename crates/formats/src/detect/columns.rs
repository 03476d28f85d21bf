//! Which columns of a table hold the nodes, the color, the weight and the edge's id.

use super::header::Top;
use super::{index, sample, unknown};
use crate::ReadOptions;
use crate::advice::{AS_PAIRS, AS_TRIPLES};
use crate::error::{quote, quote_list};
use crate::plan::Columns;
use crate::syntax::brackets::List;
use crate::syntax::headers::{self, COLOR, EDGE, NODE, NODES, WEIGHT, is_among, is_unnamed};
use crate::syntax::weight::is_numeric;
use minecc_hypergraph::flag::{self, Flag, HEADER, NO_HEADER, SKIP_LINES};

/// The roles, while some are still open.
struct Roles<'a> {
    top: &'a Top,
    options: &'a ReadOptions,
    /// Whether a number that is also a name in the header means that name, and not a position.
    numbers_are_names: bool,
    nodes: Vec<usize>,
    rest: Option<usize>,
    /// Whether the rest has no first column that the user named.
    is_rest_open: bool,
    color: Option<usize>,
    weight: Option<usize>,
    edge: Option<usize>,
}

/// Gives each role its column, and passes what the user should check to `say`.
pub(super) fn choose(
    top: &Top,
    options: &ReadOptions,
    say: &mut dyn FnMut(String),
) -> Result<Columns, String> {
    let mut roles = Roles::new(top, options, say);
    roles.take_named()?;
    roles.take_by_order()?;
    roles.take_leftovers()?;
    roles.widen_lone_column()?;
    roles.finish(say)
}

impl<'a> Roles<'a> {
    fn new(top: &'a Top, options: &'a ReadOptions, say: &mut dyn FnMut(String)) -> Self {
        let parts = || options.column_choices().flat_map(|choice| choice.split([',', '-', '.']));
        let numbers = || parts().filter(|part| part.parse::<usize>().is_ok());
        let is_name = |number: &str| top.header.iter().any(|name| name == number);
        let is_position =
            |number: &str| number.parse().is_ok_and(|n: usize| (1..=top.header.len()).contains(&n));
        // `--nodes 1,3` under the header `0,1,2` must not mix the two meanings.
        let numbers_are_names = numbers().all(is_name) || !numbers().all(is_position);
        if numbers_are_names
            && numbers().all(is_position)
            && numbers()
                .any(|number| top.header[number.parse::<usize>().unwrap_or(1) - 1] != number)
        {
            say(format!(
                "warning: the numbers that choose columns were matched as names in the header, \
                 not as positions ({} {NO_HEADER} counts positions)",
                SKIP_LINES.set_to("1")
            ));
        }
        Self {
            top,
            options,
            numbers_are_names,
            nodes: Vec::new(),
            rest: None,
            is_rest_open: false,
            color: None,
            weight: None,
            edge: None,
        }
    }

    /// Takes the columns that the user chose, and those with usual names.
    fn take_named(&mut self) -> Result<(), String> {
        let options = self.options;
        self.color = self.role(&options.color, COLOR, flag::COLOR)?;
        self.weight = self
            .role(&options.weight, WEIGHT, flag::WEIGHT)?
            .filter(|&column| Some(column) != self.color);
        self.edge = self.role(&options.edge, EDGE, flag::EDGE)?;
        match &options.nodes {
            Some(choice) => self.take_chosen_nodes(choice)?,
            None => {
                self.nodes = headers::find_nodes(&self.top.header)?;
                self.nodes.retain(|&column| Some(column) != self.color);
            }
        }
        // A usual name yields to the user's choice of nodes.
        let found = [
            (&mut self.edge, &options.edge),
            (&mut self.weight, &options.weight),
            (&mut self.color, &options.color),
        ];
        for (column, chosen) in found {
            column.take_if(|column| chosen.is_none() && self.nodes.contains(column));
        }
        Ok(())
    }

    fn role(
        &self,
        chosen: &Option<String>,
        usual: &[&str],
        flag: Flag,
    ) -> Result<Option<usize>, String> {
        match chosen.as_deref() {
            Some("none") => Ok(None),
            Some(name) => self.locate(name, flag).map(Some),
            None => headers::find(&self.top.header, None, usual, flag),
        }
    }

    /// Reads `a,b`, `1-3`, `2-` and `rest`.
    fn take_chosen_nodes(&mut self, choice: &str) -> Result<(), String> {
        let header = &self.top.header;
        let is_name = |name: &str| header.iter().any(|own| own.eq_ignore_ascii_case(name));
        let items: Vec<&str> =
            if is_name(choice) { vec![choice] } else { choice.split(',').collect() };
        for item in items {
            let one = |name: &str| self.locate(name.trim(), flag::NODES);
            match item.split_once("..").or_else(|| item.split_once('-')) {
                _ if is_name(item) => self.nodes.push(one(item)?),
                _ if item == "rest" => self.open_rest(),
                Some((first, "")) => self.rest = Some(one(first)?),
                Some((first, last)) if one(item).is_err() => {
                    self.nodes.extend(one(first)?..=one(last)?)
                }
                _ => self.nodes.push(one(item)?),
            }
        }
        Ok(())
    }

    fn open_rest(&mut self) {
        self.rest = Some(0);
        self.is_rest_open = true;
    }

    /// A column by its name or, failing that, its position from 1.
    fn locate(&self, name: &str, flag: Flag) -> Result<usize, String> {
        /// With no row to go by, any position that a table could have is accepted.
        const ANY_WIDTH: usize = 1 << 16;
        let Top { header, sample, .. } = self.top;
        let widest = self.top.width();
        let position = name.parse::<usize>().ok();
        if (position.is_none() || self.numbers_are_names)
            && let Some(column) = headers::find(header, Some(name), &[], flag)?
        {
            return Ok(column);
        }
        match position {
            Some(position)
                if position > 0
                    && (position <= widest
                        || sample.is_empty() && header.is_empty() && position < ANY_WIDTH) =>
            {
                Ok(position - 1)
            }
            Some(_) => {
                Err(format!("{}: the columns are numbered from 1 to {widest}", flag.set_to(name)))
            }
            None if header.is_empty() => Err(format!(
                "{flag}: no header has a column {}; {}",
                quote(name),
                how_split(self.top)
            )),
            None => Err(format!(
                "{flag}: there is no column {}; the header has {}",
                quote(name),
                quote_list(header)
            )),
        }
    }

    fn has_nodes(&self) -> bool {
        !self.nodes.is_empty() || self.rest.is_some()
    }

    /// With no header, the nodes are all but a chosen color, or the order is that of the lines format.
    fn take_by_order(&mut self) -> Result<(), String> {
        if !self.top.header.is_empty() || self.has_nodes() {
            return Ok(());
        }
        if self.color.is_some() {
            self.open_rest();
            return Ok(());
        }
        self.nodes = vec![0];
        self.color = Some(1);
        self.weight =
            self.weight.or(weight_as_in_lines(self.top)?.filter(|_| self.options.weight.is_none()));
        Ok(())
    }

    fn width(&self) -> usize {
        if self.top.header.is_empty() {
            sample::widest(&self.top.sample)
        } else {
            self.top.header.len()
        }
    }

    fn has_role(&self, column: usize) -> bool {
        [self.color, self.weight, self.edge].contains(&Some(column)) || self.nodes.contains(&column)
    }

    /// The first columns that have no role and are no index. No step needs more than two.
    fn free(&self) -> Vec<usize> {
        let end = self.width().min(self.rest.unwrap_or(usize::MAX));
        let is_unnamed =
            |column: usize| self.top.header.get(column).is_some_and(|name| is_unnamed(name));
        (0..end).filter(|&column| !self.has_role(column) && !is_unnamed(column)).take(2).collect()
    }

    /// Gives an open role the one column that is left.
    fn take_leftovers(&mut self) -> Result<(), String> {
        if !self.has_nodes() {
            let only = match self.free()[..] {
                [only] => Some(only),
                [] if self.options.edge.is_none() => self.edge.take(),
                _ => None,
            };
            self.nodes.push(only.ok_or_else(|| self.lacks("the nodes", flag::NODES))?);
        }
        if self.color.is_none() && self.width() == 2 {
            self.color = self.free().pop();
        }
        self.color.map(drop).ok_or_else(|| self.lacks("the color", flag::COLOR))
    }

    /// One column `node` may need an id to join its rows, and a last column `nodes` may run on.
    fn widen_lone_column(&mut self) -> Result<(), String> {
        let header = &self.top.header;
        let [only] = self.nodes[..] else { return Ok(()) };
        let Some(name) = header.get(only) else { return Ok(()) };
        let needs_id = is_among(name, NODE) && self.edge.is_none() && self.options.edge.is_none();
        if needs_id && let Some(&other) = self.free().first() {
            self.edge =
                Some(headers::find(header, None, &["id"], flag::EDGE)?.ok_or_else(|| {
                    format!(
                        "each row could be one node of the edge that a column such as {} names \
                         (choose it with {}), or a whole edge ({})",
                        quote(&header[other]),
                        flag::EDGE,
                        flag::EDGE.set_to("none")
                    )
                })?);
        } else if only + 1 == header.len()
            && is_among(name, NODES)
            && sample::widest(&self.top.sample) > header.len()
        {
            self.rest = Some(only + 1);
        }
        Ok(())
    }

    fn finish(mut self, say: &mut dyn FnMut(String)) -> Result<Columns, String> {
        let has_role = |column| self.has_role(column);
        let index =
            if self.is_rest_open { index::find(self.top, &has_role, say) } else { Vec::new() };
        let rest = self.rest;
        self.nodes.retain(|&column| rest.is_none_or(|rest| column < rest));
        let color = self.color.ok_or_else(|| self.lacks("the color", flag::COLOR))?;
        let mut used: Vec<usize> =
            self.nodes.iter().copied().chain([color]).chain(self.weight).chain(self.edge).collect();
        used.sort_unstable();
        if let Some(twice) = used.windows(2).find(|pair| pair[0] == pair[1]) {
            let name = self
                .top
                .header
                .get(twice[0])
                .map(|name| format!(", {} in the header,", quote(name)));
            return Err(format!(
                "column {}{} is chosen twice",
                twice[0] + 1,
                name.unwrap_or_default()
            ));
        }
        Ok(Columns { nodes: self.nodes, rest, color, weight: self.weight, edge: self.edge, index })
    }

    fn lacks(&self, what: &str, flag: Flag) -> String {
        if self.top.header.is_empty() {
            return format!(
                "there is no usual header; choose the column with {what} by its name or position with {flag}; {}",
                how_split(self.top)
            );
        }
        format!(
            "no column is clearly {what}; choose among {} with {flag}",
            quote_list(&self.top.header)
        )
    }
}

/// With no header and no choice, only the order of the lines format is read, and only where the
/// first column shows lists. Returns the weight's column.
fn weight_as_in_lines(top: &Top) -> Result<Option<usize>, String> {
    let cells = |column: usize| sample::column(&top.sample, column);
    let has_lists = |column: usize| {
        cells(column).any(|cell| {
            cell.contains([',', ';', '|'])
                || List::of(cell).is_some()
                || cell.contains(' ') && cell.split(' ').all(is_numeric)
        })
    };
    match sample::widest(&top.sample) {
        ..=2 if has_lists(0) || !has_lists(1) => Ok(None),
        3 if has_lists(0) && cells(2).any(is_numeric) => Ok(Some(2)),
        _ => Err(format!(
            "no header was recognized, so the columns are ambiguous: for example two nodes and a \
             color (choose with {AS_PAIRS}), a triple ({AS_TRIPLES}), a color and then nodes ({} \
             {}), or a node, a color and a weight ({} {} {}); {}",
            flag::COLOR.set_to("1"),
            flag::NODES.set_to("rest"),
            flag::NODES.set_to("1"),
            flag::COLOR.set_to("2"),
            flag::WEIGHT.set_to("3"),
            how_split(top)
        )),
    }
}

/// For a refusal of a table in which no header was found.
fn how_split(top: &Top) -> String {
    format!("{} ({HEADER} makes the first a header)", unknown::first_rows(&top.sample))
}
