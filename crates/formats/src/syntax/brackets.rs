//! Lists in brackets, as Python, NumPy, R, Julia, Spark and SQL print them.

use crate::bytes::text::{is_padding, trim};
use crate::error::quote;
use crate::syntax::quotes::{literal_len, split_doubled, split_literal};
use crate::syntax::search::find_any;
use minecc_hypergraph::flag::BRACKETS;
use std::borrow::Cow;

/// The words that stand before a list's bracket.
const TYPES: &[&str] = &[
    "frozenset",
    "set",
    "list",
    "tuple",
    "deque",
    "dict_keys",
    "array",
    "np.array",
    "tensor",
    "Index",
    "c",
    "Set",
    "Any",
    "String",
    "Int64",
    "ARRAY",
    "List",
    "WrappedArray",
    "ArraySeq",
];
/// R's empty vectors.
const EMPTY: &[&str] = &["character(0)", "integer(0)", "numeric(0)", "logical(0)"];
/// The longest of [`TYPES`].
const MAX_TYPE: usize = 12;
/// Brackets of a list's own kind nest this deep, as in `(np.int64(1),)`. The limit keeps a row of
/// opening brackets from being searched once for each.
const MAX_DEPTH: usize = 3;

/// Where the bracket is with which `text` opens a list.
#[inline]
pub(crate) fn opening(text: &str) -> Option<usize> {
    if text.as_bytes().first()?.is_ascii_digit() {
        return None;
    }
    let start = &text.as_bytes()[..text.len().min(MAX_TYPE.next_multiple_of(8))];
    let at = find_any(start, *b"[({")?;
    (at == 0 || TYPES.contains(&&text[..at]) || EMPTY.contains(&text)).then_some(at)
}

/// The length of the list that `text` starts with, if it ends before any byte that `stops` it.
fn len_until(text: &str, stops: impl Fn(u8) -> bool) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut at = opening(text)?;
    let open = bytes[at];
    let close = match open {
        b'[' => b']',
        b'(' => b')',
        _ => b'}',
    };
    let mut depth = 0;
    loop {
        match *bytes.get(at)? {
            byte if byte == close && depth == 1 => return Some(at + 1),
            byte if byte == close => depth -= 1,
            byte if stops(byte) || byte == open && depth == MAX_DEPTH => return None,
            byte if byte == open => depth += 1,
            b'"' | b'\'' if b"[({, \n".contains(&bytes[at - 1]) => {
                at += literal_len(&text[at..])? - 1;
            }
            _ => {}
        }
        at += 1;
    }
}

/// The length of the one-line list that `text` starts with, or 0.
#[inline]
pub(crate) fn list_len(text: &str) -> usize {
    let Some(bracket) = opening(text) else { return 0 };
    let len = len_until(text, |byte| matches!(byte, b'\n' | b'\r')).unwrap_or(0);
    // `c(x` and `y)` may be two names.
    let is_list = bracket == 0 || List::of(&text[..len]).is_some_and(|list| list.is_evident());
    if is_list { len } else { 0 }
}

/// Whether a cell is a list as Python and JSON mostly write one: `['a', 'b']`, with no escape.
/// `take` is given the names as they come, also if the cell then proves to be something else.
#[inline]
pub(crate) fn is_plain_list<'a>(cell: &'a str, mut take: impl FnMut(&'a str)) -> bool {
    let Some(mut rest) = cell.strip_prefix('[') else { return false };
    while let [mark @ (b'\'' | b'"'), inner @ ..] = rest.as_bytes()
        && let Some(len) = find_any(inner, [*mark, b'\\', b'\n', b'\r'])
        && inner[len] == *mark
    {
        take(&rest[1..=len]);
        rest = match inner[len + 1..] {
            [b']'] => return true,
            [b',', b' ', ..] => &rest[len + 4..],
            [b',', ..] => &rest[len + 3..],
            _ => return false,
        };
    }
    false
}

/// A cell that is one list.
pub(crate) struct List<'a> {
    /// What the brackets hold.
    pub(crate) inner: &'a str,
    /// The word before the bracket, such as `c`; often empty.
    pub(crate) kind: &'a str,
}

impl<'a> List<'a> {
    #[inline]
    pub(crate) fn of(cell: &'a str) -> Option<Self> {
        let bracket = opening(cell)?;
        if EMPTY.contains(&cell) {
            return Some(Self { inner: "", kind: "c" });
        }
        len_until(cell, |_| false).filter(|&len| len == cell.len())?;
        let kind = &cell[..bracket];
        let inner = trim(&cell[bracket + 1..cell.len() - 1]);
        // The list proper of `array([1, 2], dtype=int32)` is the first argument.
        let argument = len_until(inner, |_| false).filter(|&len| {
            let rest = &inner[len..];
            bracket > 0 && opening(inner) == Some(0) && (rest.is_empty() || rest.contains('='))
        });
        Some(Self { inner: argument.map_or(inner, |len| trim(&inner[1..len - 1])), kind })
    }

    /// Whether it could hardly be a name: it is empty, or has quoted items or several numbers.
    pub(crate) fn is_evident(&self) -> bool {
        let is_gap = |c| c == ',' || is_padding(c);
        let is_number = |item: &str| item.is_empty() || item.parse::<f64>().is_ok();
        self.inner.is_empty()
            || self.inner.starts_with("np.")
            || split_item(self.inner)
                .is_some_and(|(_, rest)| rest.is_empty() || rest.starts_with(is_gap))
            || self.inner.contains(is_gap) && self.inner.split(is_gap).all(is_number)
    }

    /// Appends the items. Commas divide them or, where there are none and `blanks` do, white space.
    pub(crate) fn items(&self, blanks: bool, names: &mut Vec<Cow<'a, str>>) -> Result<(), String> {
        let by_blanks = blanks && !self.inner.contains(',');
        let ends_item = |c| c == ',' || by_blanks && is_padding(c);
        let mut rest = self.inner;
        loop {
            rest = rest.trim_start_matches(|c| c == ',' || is_padding(c));
            if rest.is_empty() {
                return Ok(());
            }
            let (name, after) = match split_item(rest) {
                Some((_, after)) if after.starts_with(|c| c != ',' && !is_padding(c)) => {
                    return Err(format!(
                        "{} is not a list of names ({} reads it as it is)",
                        quote(self.inner),
                        BRACKETS.set_to("name")
                    ));
                }
                Some(item) => item,
                None => {
                    let (item, after) = rest.split_at(rest.find(ends_item).unwrap_or(rest.len()));
                    (self.without_type(bare_item(trim(item))?).into(), after)
                }
            };
            names.push(name);
            rest = after;
        }
    }

    /// R writes a whole number as `3L`.
    fn without_type<'b>(&self, item: &'b str) -> &'b str {
        let number = item.strip_suffix('L').filter(|_| self.kind == "c");
        number.filter(|number| number.parse::<i64>().is_ok()).unwrap_or(item)
    }

    /// pandas cuts a long list short when it prints one, as in `[a, b, ...`. A limit on a cell's
    /// length does so with no mark, as in `['a', 'b`.
    #[inline]
    pub(crate) fn refuse_cut_off(cell: &str) -> Result<(), String> {
        let Some(bracket) = opening(cell) else { return Ok(()) };
        if cell.starts_with('[') && cell.ends_with("...") {
            return Err(shortened_fault());
        }
        let inner = &cell[bracket + 1..];
        let first = inner.split_once(", ").map(|(first, _)| first);
        let is_list = split_item(inner).is_some_and(|(_, rest)| rest.starts_with(','))
            || first.is_some_and(|first| first.parse::<f64>().is_ok());
        if is_list && !inner.contains([']', ')', '}']) { Err(unclosed_fault()) } else { Ok(()) }
    }
}

fn unclosed_fault() -> String {
    format!(
        "the list is never closed, so it may have been cut off and have lost nodes ({} reads it \
         as it is)",
        BRACKETS.set_to("name")
    )
}

fn shortened_fault() -> String {
    format!(
        "the list was shortened with `...` when it was printed, so nodes are lost; export it in \
         full, as with `tolist()`, or as Parquet ({} reads it as it is)",
        BRACKETS.set_to("name")
    )
}

/// Splits off a quoted item: `'a'`, `u'a'`, `b'a'`, `np.str_('a')`, SQL's `'it''s'` or R's `x = "a"`.
fn split_item(text: &str) -> Option<(Cow<'_, str>, &str)> {
    if let Some(call) = text.strip_prefix("np.str_(") {
        let (name, rest) = split_literal(call)?;
        return Some((name, rest.strip_prefix(')')?));
    }
    let after_label =
        text.trim_start_matches(|c: char| c.is_alphanumeric() || matches!(c, '_' | '.'));
    let unmarked =
        after_label.strip_prefix(" = ").or(text.strip_prefix(['u', 'b'])).unwrap_or(text);
    let (name, rest) = split_literal(unmarked)?;
    if rest.starts_with('\'') && unmarked.starts_with('\'') {
        split_doubled(unmarked, b'\'')
    } else {
        Some((name, rest))
    }
}

/// The name in an item with no quotes.
fn bare_item(item: &str) -> Result<&str, String> {
    let first_word = item.split(' ').next().unwrap_or(item);
    if ["...", "…"].contains(&first_word) {
        return Err(shortened_fault());
    }
    if opening(item) == Some(0) && !item.contains([']', ')', '}']) {
        return Err(format!("the list holds another list, at {}; a node is one name", quote(item)));
    }
    // NumPy 2 prints the numbers in a list as `np.int64(3)`.
    let call = item.strip_prefix("np.").and_then(|call| call.strip_suffix(')')?.split_once('('));
    Ok(call.map_or(item, |(_, number)| number))
}
