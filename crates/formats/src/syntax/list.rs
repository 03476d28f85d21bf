//! The names in one cell: `a, b`, `[1, 2]`, `['a', 'b']` or `"a b"; c`.

use crate::ReadOptions;
use crate::bytes::text::{is_padding, trim};
use crate::syntax::brackets::{List, is_plain_list, opening};
use crate::syntax::persons::split_persons;
use crate::syntax::quotes::split_doubled;
use crate::syntax::search::find_any;
use std::borrow::Cow;

/// The most numbers that one of R's ranges, such as `1:3`, may stand for.
const MAX_RANGE: u64 = 1000;

/// What lies between the names of a cell.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Separator {
    /// Nothing: a cell is one name.
    None,
    /// Any run of white space.
    Blanks,
    /// Any of these texts, none of which is empty.
    Marks(Vec<String>),
    /// Commas, but for those before a person's initials.
    Initials,
}

/// Which cells in brackets are lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lists {
    None,
    /// Those that could be nothing else, and those that hold the separator.
    Evident,
    All,
}

/// How the cells of a column are cut into names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Division {
    pub(crate) separator: Separator,
    pub(crate) lists: Lists,
    /// Whether `[a b]` is two names, as NumPy prints them, or one, as Spark does.
    pub(crate) blanks_in_lists: bool,
    /// Whether `1:3` is three names, as R writes them.
    pub(crate) has_ranges: bool,
}

impl Division {
    pub(crate) fn new(separator: Separator, lists: Lists) -> Self {
        Self { separator, lists, blanks_in_lists: true, has_ranges: false }
    }

    pub(crate) fn by_commas() -> Self {
        Self::new(Separator::Marks(vec![",".into()]), Lists::All)
    }

    /// Appends the names in `cell`, and counts the gaps: the places beside a separator that hold
    /// nothing. Empty names count only in quotes inside brackets.
    #[inline]
    pub(crate) fn split<'a>(
        &self,
        cell: &'a str,
        names: &mut Vec<Cow<'a, str>>,
    ) -> Result<usize, String> {
        if self.lists != Lists::None {
            let before = names.len();
            if is_plain_list(cell, |name| names.push(name.into())) {
                return Ok(0);
            }
            names.truncate(before);
            if let Some(list) = List::of(cell) {
                return self.split_bracketed(cell, &list, names).map(|()| 0);
            }
            List::refuse_cut_off(cell)?;
        }
        if self.has_ranges
            && let Some(range) = range(cell)
        {
            if range.end() - range.start() >= MAX_RANGE {
                return Err(format!(
                    "the range `{cell}` has more than {MAX_RANGE} nodes; write them out"
                ));
            }
            names.extend(range.map(|number| number.to_string().into()));
            return Ok(0);
        }
        Ok(self.separator.split(cell, names))
    }

    /// Why a cell is refused.
    pub(crate) fn fault(&self, cell: &str) -> String {
        self.split(cell, &mut Vec::new()).err().unwrap_or_default()
    }

    /// Whether every cell is one name, as it stands.
    pub(crate) fn is_whole(&self) -> bool {
        self.separator == Separator::None && self.lists != Lists::All
    }

    fn split_bracketed<'a>(
        &self,
        cell: &'a str,
        list: &List<'a>,
        names: &mut Vec<Cow<'a, str>>,
    ) -> Result<(), String> {
        let is_own_mark = |mark: &String| mark != "," && list.inner.contains(mark);
        let has_own_mark =
            matches!(&self.separator, Separator::Marks(marks) if marks.iter().any(is_own_mark));
        if list.is_evident() {
            return list.items(true, names);
        }
        if has_own_mark {
            self.separator.split(list.inner, names);
        } else if self.lists == Lists::All || list.inner.contains(',') && self.separator.is_comma()
        {
            list.items(self.blanks_in_lists, names)?;
        } else {
            names.push(cell.into());
        }
        Ok(())
    }
}

/// The separator that the user chose.
pub(crate) fn chosen_separator(options: &ReadOptions) -> Option<Separator> {
    let mut marks = options.node_separators.clone();
    if marks.is_empty() {
        marks.push(options.node_separator?.into());
    }
    marks.retain(|mark| !mark.is_empty());
    Some(match marks.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] | ["none"] => Separator::None,
        ["initials"] => Separator::Initials,
        [" "] => Separator::Blanks,
        _ => Separator::Marks(marks),
    })
}

/// The numbers that R writes as `3:5` or `5:3`.
fn range(cell: &str) -> Option<std::ops::RangeInclusive<u64>> {
    let (first, last) = cell.split_once(':')?;
    let first: u64 = first.parse().ok()?;
    let last: u64 = last.parse().ok()?;
    Some(first.min(last)..=first.max(last))
}

impl Separator {
    fn is_comma(&self) -> bool {
        matches!(self, Self::Marks(marks) if marks.iter().any(|mark| mark == ","))
    }

    /// Counts the gaps.
    #[inline]
    fn split<'a>(&self, cell: &'a str, names: &mut Vec<Cow<'a, str>>) -> usize {
        let before = names.len();
        let places = match self {
            Self::Marks(marks)
                if marks.len() == 1 && marks[0].len() == 1 && !cell.contains('"') =>
            {
                split_at_byte(cell, marks[0].as_bytes()[0], names)
            }
            Self::Marks(_) => self.split_with_quotes(cell, names),
            Self::None | Self::Initials | Self::Blanks => {
                match self {
                    Self::None => push_filled(cell, names),
                    Self::Initials => split_persons(cell, names),
                    _ => _ = self.split_with_quotes(cell, names),
                }
                return 0;
            }
        };
        places - (names.len() - before)
    }

    /// The length of the separator that `text` starts with.
    fn len_at(&self, text: &str) -> Option<usize> {
        match self {
            Self::Marks(marks) => {
                marks.iter().filter(|mark| text.starts_with(*mark)).map(String::len).max()
            }
            _ => text.chars().next().filter(|&c| is_padding(c)).map(char::len_utf8),
        }
    }

    /// The text before the first separator, and that after it.
    fn cut<'a>(&self, text: &'a str) -> (&'a str, &'a str) {
        let cut_at = |(at, _)| Some((&text[..at], &text[at + self.len_at(&text[at..])?..]));
        text.char_indices().find_map(cut_at).unwrap_or((text, ""))
    }

    /// Counts the places for a name.
    fn split_with_quotes<'a>(&self, mut rest: &'a str, names: &mut Vec<Cow<'a, str>>) -> usize {
        let mut places = 0;
        while !rest.is_empty() {
            places += 1;
            let (name, after) = self.cut(rest);
            let is_quoted = trim(name).starts_with('"');
            let quoted =
                is_quoted.then(|| split_doubled(rest.trim_start_matches(is_padding), b'"'));
            match quoted.flatten().map(|(name, tail)| (name, self.cut(tail))) {
                Some((name, (gap, after))) if trim(gap).is_empty() => {
                    names.extend(Some(name).filter(|name| !name.is_empty()));
                    rest = after;
                }
                _ => {
                    push_filled(trim(name), names);
                    rest = after;
                }
            }
        }
        places
    }
}

#[inline]
fn push_filled<'a>(name: &'a str, names: &mut Vec<Cow<'a, str>>) {
    if !name.is_empty() {
        names.push(name.into());
    }
}

/// The usual case, which is worth a loop of its own. Counts the places for a name.
fn split_at_byte<'a>(cell: &'a str, separator: u8, names: &mut Vec<Cow<'a, str>>) -> usize {
    let mut start = 0;
    let mut places = 1;
    while let Some(len) = find_any(&cell.as_bytes()[start..], [separator]) {
        push_filled(trim(&cell[start..start + len]), names);
        start += len + 1;
        places += 1;
    }
    push_filled(trim(&cell[start..]), names);
    places
}

/// Whether a name can stand in a list, or in the lines format, as it is.
pub(crate) fn is_plain(name: &str) -> bool {
    let is_special =
        |c: char| matches!(c, ',' | ';' | '|' | '"') || is_padding(c) || c.is_control();
    let is_word = name.bytes().all(|byte| byte.is_ascii_alphanumeric());
    !name.is_empty()
        && (is_word
            || !name.starts_with(['#', '[', '(', '{', '\''])
                && !name.contains(is_special)
                && opening(name).is_none())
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
