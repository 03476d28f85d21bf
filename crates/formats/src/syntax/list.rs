//! The names in one cell: `a, b`, `[1, 2]`, `['a', 'b']` or `"a b"; c`.

use crate::bytes::text::{is_padding, trim};
use crate::syntax::brackets::{closing_bracket, list_len, literal_len};
use crate::syntax::cells::split_quoted;
use std::borrow::Cow;

/// Whether the whole cell is one list in brackets.
pub(crate) fn is_bracketed(cell: &str) -> bool {
    closing_bracket(cell).is_some() && list_len(cell) == cell.len()
}

/// Appends the names in `cell`. Outside brackets, `separator` divides them; a space stands for any
/// blanks. Empty names count only in quotes inside brackets.
pub(crate) fn split<'a>(cell: &'a str, separator: Option<char>, names: &mut Vec<Cow<'a, str>>) {
    if is_bracketed(cell) {
        return split_bracketed(&cell[1..cell.len() - 1], names);
    }
    let is_separator = |c| Some(c) == separator || separator == Some(' ') && is_padding(c);
    let mut rest = cell;
    while !rest.is_empty() {
        rest = rest.trim_start_matches(|c| is_padding(c) || is_separator(c));
        let ends_there = |(_, after): &(_, &str)| {
            trim(after).is_empty()
                || after.starts_with(is_separator)
                || trim(after).starts_with(is_separator)
        };
        let quoted = (separator.is_some() && rest.starts_with('"'))
            .then(|| split_quoted(rest))
            .flatten()
            .filter(ends_there);
        let name;
        (name, rest) = quoted.unwrap_or_else(|| {
            let (name, after) = rest.split_at(rest.find(is_separator).unwrap_or(rest.len()));
            (trim(name).into(), after)
        });
        names.extend(Some(name).filter(|name| !name.is_empty()));
    }
}

/// Items are divided by commas. NumPy prints lists with blanks alone.
fn split_bracketed<'a>(mut rest: &'a str, names: &mut Vec<Cow<'a, str>>) {
    let has_commas = rest.contains(',');
    let is_gap = |c| c == ',' || is_padding(c);
    loop {
        rest = rest.trim_start_matches(is_gap);
        let name;
        (name, rest) = match split_literal(rest) {
            _ if rest.is_empty() => return,
            Some(literal) => literal,
            None => {
                let end = if has_commas { rest.find(',') } else { rest.find(is_padding) };
                let (name, after) = rest.split_at(end.unwrap_or(rest.len()));
                (trim(name).into(), after)
            }
        };
        names.push(name);
    }
}

/// Splits off a string literal of JSON or Python.
fn split_literal(text: &str) -> Option<(Cow<'_, str>, &str)> {
    let quote = text.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    let end = literal_len(text)?;
    let (inner, rest) = (&text[1..end - 1], &text[end..]);
    if !inner.contains('\\') {
        return Some((inner.into(), rest));
    }
    let json = (quote == '"').then(|| serde_json::from_str::<String>(&text[..end]).ok()).flatten();
    Some((json.unwrap_or_else(|| unescape(inner)).into(), rest))
}

/// Undoes Python's escapes.
fn unescape(text: &str) -> String {
    let (mut plain, mut chars) = (String::new(), text.chars());
    while let Some(c) = chars.next() {
        let Some(escape) = (c == '\\').then(|| chars.next()).flatten() else {
            plain.push(c);
            continue;
        };
        let digits = [('x', 2), ('u', 4), ('U', 8)]
            .into_iter()
            .find(|code| code.0 == escape)
            .map_or(0, |code| code.1);
        let code = chars.as_str().get(..digits).and_then(|hex| u32::from_str_radix(hex, 16).ok());
        match (escape, code.and_then(char::from_u32)) {
            (_, Some(coded)) => {
                plain.push(coded);
                chars.nth(digits - 1);
            }
            ('n', _) => plain.push('\n'),
            ('r', _) => plain.push('\r'),
            ('t', _) => plain.push('\t'),
            ('\\' | '\'' | '"', _) => plain.push(escape),
            _ => plain.extend(['\\', escape]),
        }
    }
    plain
}

/// Whether a name can stand in a list, or in the lines format, as it is.
pub(crate) fn is_plain(name: &str) -> bool {
    let is_special =
        |c: char| matches!(c, ',' | ';' | '|' | '"') || is_padding(c) || c.is_control();
    !name.is_empty() && !name.starts_with(['#', '[', '(', '{', '\'']) && !name.contains(is_special)
}

/// Appends names with commas between them, or as a JSON array if they need it or `bracketed` asks.
pub(crate) fn push<'a>(
    out: &mut String,
    names: impl Iterator<Item = &'a str> + Clone,
    bracketed: bool,
) {
    let bracketed = bracketed || names.clone().next().is_none() || !names.clone().all(is_plain);
    out.extend(bracketed.then_some('['));
    for (i, name) in names.enumerate() {
        out.extend((i > 0).then_some(','));
        if bracketed { crate::syntax::json::push_string(out, name) } else { out.push_str(name) }
    }
    out.extend(bracketed.then_some(']'));
}
