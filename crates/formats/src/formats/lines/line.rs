//! One line of the lines format, in every form that is accepted.

use crate::bytes::text::{is_padding, trim};
use crate::error::quote;
use crate::syntax::brackets::list_len;
use crate::syntax::cells::split_quoted;
use crate::syntax::{list, weight};
use minecc_hypergraph::Decimal;
use std::borrow::Cow;

const FORM: &str = "a line is `node,node,node color [weight]`";

#[derive(Debug)]
pub(super) struct Line<'a> {
    pub(super) nodes: Vec<Cow<'a, str>>,
    pub(super) color: Cow<'a, str>,
    pub(super) weight: Option<Decimal>,
}

/// Whether a line is blank, all separators, or a comment.
pub(super) fn is_ignored(line: &str) -> bool {
    trim(line).starts_with('#') || line.chars().all(is_filler)
}

fn is_filler(c: char) -> bool {
    is_padding(c) || matches!(c, ',' | ';')
}

pub(super) fn parse(whole: &str) -> Result<Line<'_>, String> {
    let line = whole.trim_start_matches(is_padding).trim_end_matches(is_filler);
    let mut nodes = Vec::new();
    let listed = list_len(line);
    if listed > 0 && line[listed..].starts_with(is_padding) {
        list::split(&line[..listed], None, &mut nodes);
        return finish(nodes, &line[listed..]);
    }
    // `1,2, red` ends its list with a comma, where `1, 2, 3 red` goes on.
    let (mut rest, mut tight, mut early_end) = (line, false, None);
    loop {
        let name;
        (name, rest) = word(rest, true)?;
        nodes.extend(Some(name).filter(|name| !name.is_empty()));
        let Some(after) = rest.trim_start_matches(' ').strip_prefix(',') else { break };
        rest = after.trim_start_matches(' ');
        if after.starts_with('\t') || nodes.is_empty() && rest.len() < after.len() {
            break;
        }
        early_end = (tight && rest.len() < after.len()).then_some((nodes.len(), rest));
        tight = rest.len() == after.len();
    }
    if let [Cow::Borrowed(cell)] = nodes[..]
        && line.starts_with('"')
        && (cell.contains(',') || list::is_bracketed(cell))
    {
        nodes.clear();
        list::split(cell, Some(','), &mut nodes);
    }
    if rest.is_empty() && whole.starts_with([' ', '\t']) && !line.contains(',') {
        return finish(Vec::new(), line);
    }
    let shorter = early_end.and_then(|(count, rest)| finish(nodes[..count].to_vec(), rest).ok());
    match (finish(nodes, rest), shorter) {
        (Ok(longer), Some(shorter)) => Err(format!(
            "the color is {} if the list of nodes ends at the last comma, and {} if it goes on; remove the comma or the space after it",
            quote(&shorter.color),
            quote(&longer.color)
        )),
        (longer, shorter) => shorter.map_or(longer, Ok),
    }
}

/// Reads the color and the weight.
fn finish<'a>(nodes: Vec<Cow<'a, str>>, rest: &'a str) -> Result<Line<'a>, String> {
    let rest = trim(rest);
    if rest.is_empty() {
        return Err(format!("the edge has no color; {FORM}"));
    }
    let (color, after) = if rest.starts_with("[\"") && list_len(rest) > 0 {
        let (literal, after) = rest.split_at(list_len(rest));
        let mut names = Vec::new();
        list::split(literal, None, &mut names);
        let [color] = names.try_into().map_err(|_| "the edge has more than one color")?;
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
            "there are more than three fields; {FORM} (for a table, choose columns with --nodes and --color)"
        ));
    }
    let weight = (!number.is_empty()).then(|| weight::parse(&number, false)).transpose()?;
    Ok(Line { nodes, color, weight })
}

/// Splits off a name, plain or in double quotes.
fn word(text: &str, in_list: bool) -> Result<(Cow<'_, str>, &str), String> {
    let is_end = |c| is_padding(c) || in_list && c == ',';
    if text.starts_with('"') {
        let (name, rest) = split_quoted(text).ok_or("a quote is opened and never closed")?;
        if rest.is_empty() || rest.starts_with(is_end) {
            return Ok((name, rest));
        }
        return Err(format!("a space must follow the quoted {}; {FORM}", quote(&name)));
    }
    let (name, rest) = text.split_at(text.find(is_end).unwrap_or(text.len()));
    Ok((name.into(), rest))
}
