//! One line of the lines format, in every form that is accepted.

use crate::advice::{AS_PAIRS, AS_TRIPLES};
use crate::bytes::text::{is_padding, trim};
use crate::error::quote;
use crate::syntax::brackets::{List, list_len};
use crate::syntax::list::Division;
use crate::syntax::quotes::split_doubled;
use crate::syntax::weight;
use minecc_hypergraph::Decimal;
use minecc_hypergraph::flag::{COLOR, COLORS, NODES};
use std::borrow::Cow;

const FORM: &str = "a line is `node,node,node color [weight]`";

#[derive(Debug)]
pub(crate) struct Line<'a> {
    pub(crate) nodes: Vec<Cow<'a, str>>,
    pub(crate) color: Cow<'a, str>,
    pub(crate) weight: Option<Decimal>,
}

/// Whether a line is blank or all separators.
pub(crate) fn is_blank(line: &str) -> bool {
    line.chars().all(is_filler)
}

pub(crate) fn is_comment(line: &str, mark: Option<&str>) -> bool {
    mark.is_some_and(|mark| line.trim_start_matches(is_padding).starts_with(mark))
}

fn is_filler(c: char) -> bool {
    is_padding(c) || matches!(c, ',' | ';')
}

pub(crate) fn parse(whole: &str) -> Result<Line<'_>, String> {
    let line = whole.trim_start_matches(is_padding).trim_end_matches(is_filler);
    let (list, after_list) = line.split_at(list_len(line));
    if !list.is_empty() && after_list.starts_with(is_padding) {
        return finish(names_in(list)?, after_list);
    }
    let Names { mut nodes, rest, early_end } = Names::split_off(line)?;
    if let [Cow::Borrowed(cell)] = nodes[..]
        && line.starts_with('"')
        && (cell.contains(',') || List::of(cell).is_some())
    {
        nodes = names_in(cell)?;
    }
    if rest.is_empty() && whole.starts_with([' ', '\t']) && !line.contains(',') {
        return finish(Vec::new(), line);
    }
    let shorter = early_end.and_then(|end| finish(nodes[..end.count].to_vec(), end.rest).ok());
    match (finish(nodes, rest), shorter) {
        (Ok(longer), Some(shorter)) => Err(format!(
            "the color is {} if the list of nodes ends at the last comma, and {} if it goes on; remove the comma or the space after it",
            quote(&shorter.color),
            quote(&longer.color)
        )),
        (longer, shorter) => shorter.map_or(longer, Ok),
    }
}

fn names_in(cell: &str) -> Result<Vec<Cow<'_, str>>, String> {
    let mut names = Vec::new();
    Division::by_commas().split(cell, &mut names)?;
    Ok(names)
}

/// The names with commas between them that a line starts with.
struct Names<'a> {
    nodes: Vec<Cow<'a, str>>,
    rest: &'a str,
    /// `1,2, red` ends its list with a comma, where `1, 2, 3 red` goes on.
    early_end: Option<EarlyEnd<'a>>,
}

struct EarlyEnd<'a> {
    count: usize,
    rest: &'a str,
}

impl<'a> Names<'a> {
    fn split_off(line: &'a str) -> Result<Self, String> {
        let mut names = Self { nodes: Vec::new(), rest: line, early_end: None };
        let mut was_tight = false;
        loop {
            let (name, rest) = word(names.rest, true)?;
            names.rest = rest;
            names.nodes.extend(Some(name).filter(|name| !name.is_empty()));
            let Some(after) = rest.trim_start_matches(' ').strip_prefix(',') else { break };
            names.rest = after.trim_start_matches(' ');
            let is_tight = names.rest.len() == after.len();
            if after.starts_with('\t') || names.nodes.is_empty() && !is_tight {
                break;
            }
            let end = EarlyEnd { count: names.nodes.len(), rest: names.rest };
            names.early_end = (was_tight && !is_tight).then_some(end);
            was_tight = is_tight;
        }
        Ok(names)
    }
}

/// Reads the color and the weight.
fn finish<'a>(nodes: Vec<Cow<'a, str>>, rest: &'a str) -> Result<Line<'a>, String> {
    let rest = trim(rest);
    if rest.is_empty() {
        return Err(format!(
            "the edge has no color; {FORM} ({COLORS} names a second file with the colors)"
        ));
    }
    let (color, after) = if rest.starts_with("[\"") && list_len(rest) > 0 {
        let (literal, after) = rest.split_at(list_len(rest));
        let [color] =
            names_in(literal)?.try_into().map_err(|_| "the edge has more than one color")?;
        (color, after)
    } else {
        let (color, after) = word(rest, false)?;
        if color.is_empty() || !rest.starts_with('"') && color.contains(',') {
            return Err(format!(
                "{} is not a color; {FORM}, and a name with a space or a comma goes in double quotes",
                quote(&color)
            ));
        }
        (color, after)
    };
    let (number, extra) = word(trim(after), false)?;
    if !extra.is_empty() {
        return Err(format!(
            "there are more than three fields; {FORM} (for a table, choose columns with {NODES} \
             and {COLOR}; for edges alone, name the file of their colors with {COLORS})"
        ));
    }
    let weight = (!number.is_empty()).then(|| weight::parse(&number, false)).transpose();
    let weight = weight.map_err(|cause| match weight::is_numeric(&number) || nodes.len() > 1 {
        true => cause,
        false => {
            format!("{cause}; for triples, choose the columns with {AS_TRIPLES} or with {AS_PAIRS}")
        }
    })?;
    Ok(Line { nodes, color, weight })
}

/// Splits off a name, plain or in double quotes.
fn word(text: &str, in_list: bool) -> Result<(Cow<'_, str>, &str), String> {
    let is_end = |c| is_padding(c) || in_list && c == ',';
    if text.starts_with('"') {
        let (name, rest) = split_doubled(text, b'"').ok_or("a quote is opened and never closed")?;
        if rest.is_empty() || rest.starts_with(is_end) {
            return Ok((name, rest));
        }
        return Err(format!("a space must follow the quoted {}; {FORM}", quote(&name)));
    }
    let (name, rest) = text.split_at(text.find(is_end).unwrap_or(text.len()));
    Ok((name.into(), rest))
}
