//! What to tell the user of a layout that is not understood.

use super::sample::SampleRow;
use crate::bytes::text::{Text, lines, trim};
use crate::error::{quote, quote_list};
use crate::notes::Notes;
use minecc_hypergraph::flag::SKIP_LINES;

/// Such as ``the first rows were split as `a`, `b` / `c`, `d` ``.
pub(super) fn first_rows(rows: &[SampleRow]) -> String {
    const SHOWN: usize = 3;
    let rows: Vec<String> = rows.iter().take(SHOWN).map(|row| quote_list(&row.cells)).collect();
    format!("the first rows were split as {}", rows.join(" / "))
}

/// Whether a line is such as `#EDGES`, `*Vertices 3` or `[edges]`.
fn is_heading(line: &str) -> bool {
    let is_word = |word: &str| word.len() > 2 && word.bytes().all(|it| it.is_ascii_alphabetic());
    let is_capitals = |word: &str| is_word(word) && word.bytes().all(|it| it.is_ascii_uppercase());
    match line.split_at_checked(1) {
        Some(("#", words)) => words.split(' ').all(is_capitals),
        Some(("*", words)) => {
            is_word(words.trim_end_matches(|c: char| c == ' ' || c.is_ascii_digit()))
        }
        Some(("[", words)) => words.strip_suffix(']').is_some_and(is_word),
        _ => false,
    }
}

/// Warns of a text that starts with a heading, and has another below some rows. The rows of its
/// sections mean different things.
pub(super) fn doubt_sections(text: &Text, notes: &mut Notes) {
    let mut filled = lines(text.as_str()).map(trim).filter(|line| !line.is_empty());
    let Some(first) = filled.next().filter(|line| is_heading(line)) else { return };
    let mut below = filled.skip_while(|line| is_heading(line)).peekable();
    let Some(&row) = below.peek() else { return };
    let later: Vec<&str> = below.filter(|line| is_heading(line)).collect();
    let Some(last) = later.last() else { return };
    let doubt = format!(
        "this looks like a file of sections ({}), a layout that is not understood: the rows of all \
         sections count alike, from {} on; keep only the section with the edges (if that is the \
         last, {} does so)",
        quote_list([&first].into_iter().chain(&later)),
        quote(row),
        SKIP_LINES.set_to(&text.line(text.offset(last)).to_string())
    );
    notes.say(text, format!("warning: {doubt}"));
    notes.suspect(doubt);
}
