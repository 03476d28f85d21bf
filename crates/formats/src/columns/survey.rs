//! What divides the nodes in a cell, judged by all the cells of its column.

use crate::error::quote;
use crate::syntax::brackets::{List, is_plain_list};
use crate::syntax::list::{Division, Lists, Separator, chosen_separator};
use crate::syntax::persons::has_surnames_and_initials;
use crate::{Brackets, ReadOptions};
use minecc_hypergraph::flag::{BRACKETS, NODE_SEPARATOR};

/// The characters that divide nodes wherever they are found.
const MARKS: [char; 3] = [',', ';', '|'];
/// Texts that divide nodes if no mark does, and if they stand in enough cells. The first is the
/// one between persons.
const LINKS: [&str; 8] = [" and ", " AND ", " & ", " + ", " / ", " // ", " - ", " -> "];

/// What the cells of a column hold. All fields count cells.
#[derive(Default)]
pub(crate) struct Survey {
    bracketed: usize,
    /// In brackets, but not evidently lists.
    doubtful: usize,
    /// Of those, the ones with a comma.
    doubtful_with_commas: usize,
    /// What one of them has in place of commas, as `[a; b]` does.
    inner_mark: Option<char>,
    r_vectors: usize,
    /// Not in brackets. The fields below are about these.
    plain: usize,
    marks: [usize; MARKS.len()],
    links: [usize; LINKS.len()],
    line_ends: usize,
    tabs: usize,
    spaces: usize,
    /// Such as `Ann Alder`.
    like_full_names: usize,
    /// Such as `Alder, A., Birch, B.`
    like_surnames_and_initials: usize,
    /// Such as `Alder, Ann, Birch, Bo`: capitalized words in pairs.
    like_inverted_names: usize,
    /// The first with a mark inside brackets, such as `flour (white, sifted)`.
    cut_bracket: Option<String>,
}

impl Survey {
    /// Counts a cell that occurs this many `times`.
    pub(crate) fn add(&mut self, cell: &str, times: usize) {
        if is_plain_list(cell, |_| {}) {
            self.bracketed += times;
            return;
        }
        match List::of(cell) {
            _ if cell.is_empty() => {}
            Some(list) => self.add_bracketed(&list, times),
            None if cell.contains('"') => {
                self.add_plain(&cell.split('"').step_by(2).collect::<Vec<_>>().join("_"), times);
            }
            None => self.add_plain(cell, times),
        }
    }

    /// These cells, and those that follow them.
    pub(crate) fn merge(self, later: Self) -> Self {
        Self {
            bracketed: self.bracketed + later.bracketed,
            doubtful: self.doubtful + later.doubtful,
            doubtful_with_commas: self.doubtful_with_commas + later.doubtful_with_commas,
            inner_mark: self.inner_mark.or(later.inner_mark),
            r_vectors: self.r_vectors + later.r_vectors,
            plain: self.plain + later.plain,
            marks: std::array::from_fn(|mark| self.marks[mark] + later.marks[mark]),
            links: std::array::from_fn(|link| self.links[link] + later.links[link]),
            line_ends: self.line_ends + later.line_ends,
            tabs: self.tabs + later.tabs,
            spaces: self.spaces + later.spaces,
            like_full_names: self.like_full_names + later.like_full_names,
            like_surnames_and_initials: self.like_surnames_and_initials
                + later.like_surnames_and_initials,
            like_inverted_names: self.like_inverted_names + later.like_inverted_names,
            cut_bracket: self.cut_bracket.or(later.cut_bracket),
        }
    }

    fn add_bracketed(&mut self, list: &List, times: usize) {
        self.bracketed += times;
        if list.is_evident() {
            self.r_vectors += times * usize::from(list.kind == "c");
        } else {
            self.doubtful += times;
            self.doubtful_with_commas += times * usize::from(list.inner.contains(','));
            self.inner_mark =
                self.inner_mark.or(list.inner.chars().find(|c| matches!(c, ';' | '|')));
        }
    }

    fn add_plain(&mut self, cell: &str, times: usize) {
        let signs = Signs::of(cell);
        let count = |mark: u8| times * usize::from(signs.has(mark));
        self.plain += times;
        self.marks.iter_mut().zip(MARKS).for_each(|(cells, mark)| *cells += count(mark as u8));
        self.line_ends += count(b'\n');
        self.tabs += count(b'\t');
        if signs.has(b' ') {
            self.add_spaced(cell, &signs, times);
        }
        let has_bracket = b"([{".iter().any(|&bracket| signs.has(bracket));
        if self.cut_bracket.is_none() && has_bracket && has_mark_in_brackets(cell) {
            self.cut_bracket = Some(cell.into());
        }
    }

    fn add_spaced(&mut self, cell: &str, signs: &Signs, times: usize) {
        let count = |holds: bool| times * usize::from(holds);
        self.spaces += times;
        for (cells, link) in self.links.iter_mut().zip(LINKS) {
            *cells += count(link.bytes().all(|byte| signs.has(byte)) && cell.contains(link));
        }
        let is_capitalized = |word: &str| word.starts_with(char::is_uppercase);
        self.like_full_names += count(
            is_capitalized(cell)
                && cell.split(' ').all(is_capitalized)
                && cell.contains(char::is_lowercase),
        );
        if signs.has(b',') {
            let is_word =
                |piece: &str| is_capitalized(piece) && piece.ends_with(char::is_lowercase);
            self.like_inverted_names +=
                count(cell.split(", ").all(is_word) && cell.matches(", ").count() % 2 == 1);
            self.like_surnames_and_initials += count(has_surnames_and_initials(cell));
        }
    }

    /// The division that the cells suggest, as far as the user has chosen none. Guesses that may
    /// well be wrong are passed to `say`.
    pub(crate) fn division(
        &self,
        options: &ReadOptions,
        may_cut_at_spaces: bool,
        say: &mut dyn FnMut(String),
    ) -> Result<Division, String> {
        let chosen = chosen_separator(options);
        let is_chosen = chosen.is_some();
        let separator = match chosen {
            Some(separator) => separator,
            None => self.separator(may_cut_at_spaces, say)?,
        };
        let lists = match options.brackets {
            Some(Brackets::List) => Lists::All,
            Some(Brackets::Name) => Lists::None,
            None if separator == Separator::None => Lists::None,
            None => self.lists(say),
        };
        if let Some(cell) = self.cut_bracket.as_ref().filter(|_| !is_chosen) {
            say(format!(
                "warning: cells such as {} are cut inside their brackets too; put such names in \
                 double quotes, or choose with {NODE_SEPARATOR}",
                quote(cell)
            ));
        }
        let blanks_in_lists =
            separator == Separator::Blanks || !is_chosen && self.doubtful_with_commas == 0;
        let has_ranges = self.r_vectors > 0 && lists != Lists::None;
        Ok(Division { separator, lists, blanks_in_lists, has_ranges })
    }

    /// Brackets hold lists if they are the column's way to write one. Beside lists that have none,
    /// they are a part of a name.
    fn lists(&self, say: &mut dyn FnMut(String)) -> Lists {
        let has_plain_lists = self.marks.iter().any(|&count| count > 0);
        let is_usual =
            self.plain == 0 || self.bracketed > self.doubtful || self.doubtful_with_commas > 0;
        let is_all = is_usual && !has_plain_lists;
        if self.doubtful > 0 && self.plain > 0 {
            say(if is_all {
                format!(
                    "cells in brackets were read as lists ({} keeps the brackets)",
                    BRACKETS.set_to("name")
                )
            } else {
                format!(
                    "a cell in brackets with no separator in it was read as one name ({} takes \
                     the brackets off)",
                    BRACKETS.set_to("list")
                )
            });
        }
        if is_all { Lists::All } else { Lists::Evident }
    }

    fn separator(
        &self,
        may_cut_at_spaces: bool,
        say: &mut dyn FnMut(String),
    ) -> Result<Separator, String> {
        let one = |mark: &str| Separator::Marks(vec![mark.into()]);
        let found: Vec<usize> = (0..MARKS.len()).filter(|&index| self.marks[index] > 0).collect();
        match found[..] {
            [a, b, ..] => Err(format!(
                "the nodes in a cell could be divided by `{}` or by `{}`; choose with \
                 {NODE_SEPARATOR}",
                MARKS[a], MARKS[b]
            )),
            [only]
                if MARKS[only] == ','
                    && 4 * self.like_surnames_and_initials > 3 * self.marks[only] =>
            {
                say(format!(
                    "warning: the cells look like surnames with initials, which were kept \
                     together ({} confirms it, and {} cuts at every comma)",
                    NODE_SEPARATOR.set_to("initials"),
                    NODE_SEPARATOR.set_to(",")
                ));
                Ok(Separator::Initials)
            }
            [only] => {
                self.doubt_mark(only, say);
                Ok(one(&MARKS[only].to_string()))
            }
            [] if self.doubtful_with_commas == 0
                && let Some(mark) = self.inner_mark =>
            {
                Ok(one(&mark.to_string()))
            }
            [] if self.line_ends > 0 => Ok(one("\n")),
            [] if self.tabs > 0 && self.spaces > 0 && may_cut_at_spaces => Ok(one("\t")),
            [] if self.spaces + self.tabs > 0 && may_cut_at_spaces => Ok(self.among_spaces(say)),
            [] => Ok(one(",")),
        }
    }

    /// The link that stands in over a quarter of `cells`.
    fn common_link(&self, cells: usize) -> Option<&'static str> {
        let (count, link) = self.links.into_iter().zip(LINKS).max()?;
        (4 * count > cells).then_some(link)
    }

    /// Warns if something else may divide the nodes, beside the mark or in its place.
    fn doubt_mark(&self, index: usize, say: &mut dyn FnMut(String)) {
        let mark = MARKS[index];
        if mark == ',' && self.like_inverted_names == self.plain {
            say(format!(
                "warning: cells were cut at every comma, though they may be names such as `Alder, \
                 Ann`; {} keeps each cell whole, and {} confirms the cut",
                NODE_SEPARATOR.set_to("none"),
                NODE_SEPARATOR.set_to(",")
            ));
        }
        let rival = self
            .common_link(self.marks[index].max(self.spaces))
            .or((self.line_ends > 0).then_some("\\n"));
        if let Some(link) = rival {
            say(format!(
                "warning: cells were cut at `{mark}` and not at `{link}`; {} cuts there, and may \
                 be given twice for both",
                NODE_SEPARATOR.quoting(link)
            ));
        }
    }

    fn among_spaces(&self, say: &mut dyn FnMut(String)) -> Separator {
        let has_persons = 2 * (self.like_full_names + self.links[0]) > self.spaces;
        let between_persons = (has_persons && self.links[0] > 0).then_some(LINKS[0]);
        if let Some(link) = self.common_link(self.spaces).or(between_persons) {
            say(format!(
                "warning: cells were cut at `{link}` and not at every space; choose with \
                 {NODE_SEPARATOR}"
            ));
            return Separator::Marks(vec![link.into()]);
        }
        if 2 * self.like_full_names > self.spaces {
            say(format!(
                "warning: cells were cut at spaces, though they look like names of several words; \
                 {} keeps each whole, and {} confirms the cut",
                NODE_SEPARATOR.set_to("none"),
                NODE_SEPARATOR.quoting(" ")
            ));
        }
        Separator::Blanks
    }
}

/// The bytes that a cell has. One pass for these spares most searches.
struct Signs([bool; 256]);

impl Signs {
    fn of(cell: &str) -> Self {
        let mut signs = [false; 256];
        cell.bytes().for_each(|byte| signs[usize::from(byte)] = true);
        Self(signs)
    }

    fn has(&self, byte: u8) -> bool {
        self.0[usize::from(byte)]
    }
}

fn has_mark_in_brackets(cell: &str) -> bool {
    let mut is_open = false;
    let mut has_mark = false;
    cell.chars().any(|c| {
        let closes = matches!(c, ')' | ']' | '}');
        let is_found = closes && has_mark;
        is_open = matches!(c, '(' | '[' | '{') || is_open && !closes;
        has_mark = is_open && (has_mark || MARKS.contains(&c));
        is_found
    })
}
