//! The lines of a proof, and the numbers in them.

use minecc_hypergraph::Decimal;

pub(super) struct Lines<'a> {
    lines: std::str::Lines<'a>,
    /// That of the line last read, from 1.
    pub(super) number: usize,
}

impl<'a> Lines<'a> {
    pub(super) fn of(text: &'a str) -> Self {
        Self { lines: text.lines(), number: 0 }
    }

    /// Reads the words of the next line that has any.
    pub(super) fn next(&mut self, words: &mut Vec<&'a str>) -> Result<(), String> {
        words.clear();
        while words.is_empty() {
            words.extend(self.lines.next().ok_or("the proof is cut off")?.split_ascii_whitespace());
            self.number += 1;
        }
        Ok(())
    }
}

/// The item at a place that counts from 1.
pub(super) fn pick(items: &[u32], place: &str, what: &str) -> Result<u32, String> {
    let item = items.get((number(place)? as usize).wrapping_sub(1));
    item.copied().ok_or_else(|| format!("the input has no {what} {place}"))
}

pub(super) fn number(word: &str) -> Result<u64, String> {
    let number = word.parse().ok().filter(|_| word.len() <= 20 && !word.starts_with('+'));
    number.ok_or_else(|| format!("{} is not a whole number below 2^64", quote(word)))
}

pub(super) fn decimal(word: &str, what: &str) -> Result<Decimal, String> {
    word.parse().map_err(|cause| format!("the {what} {} {cause}", quote(word)))
}

/// The start of a text from the file, harmless on a terminal.
pub(super) fn quote(text: &str) -> String {
    format!("`{}`", text.chars().take(60).flat_map(char::escape_debug).collect::<String>())
}
