//! What the first lines of a file show: titles above the data, and whether it is lines at all.

use super::above::after_skipped_lines;
use crate::advice::{AS_PAIRS, AS_TRIPLES};
use crate::bytes::text::{Text, lines, trim};
use crate::notes::{Notes, Tally};
use crate::syntax::headers::is_usual;
use crate::syntax::line::{Line, is_blank, is_comment, parse};
use crate::syntax::numbers::plain_number;
use crate::syntax::weight::is_numeric;
use crate::{Error, ReadOptions};
use minecc_hypergraph::flag::FROM;

/// Lines that are looked at.
const SAMPLE: usize = 1000;
/// The most lines above the data.
const MAX_TITLES: usize = 5;

/// The lines from `start` on that are neither blank nor comments.
fn filled<'a>(
    text: &'a Text,
    start: usize,
    options: &'a ReadOptions,
) -> impl Iterator<Item = &'a str> + Clone {
    lines(&text.as_str()[start..])
        .filter(|line| !is_blank(line) && !is_comment(line, options.comment_mark()))
}

/// Whether none of the first lines is an edge.
pub(super) fn has_no_edge(text: &Text, options: &ReadOptions) -> bool {
    let lines = filled(text, after_skipped_lines(text, options), options);
    lines.take(SAMPLE).all(|line| parse(line).is_err())
}

/// Whether a table with no header explains the text better: no line is an edge, or tabs divide
/// names that hold spaces.
pub(super) fn suggests_table(text: &Text, options: &ReadOptions) -> bool {
    let sample = || filled(text, after_skipped_lines(text, options), options).take(SAMPLE);
    let has_inner_space = |cell: &str| {
        !cell.contains(['"', '[']) && cell.split(',').any(|name| trim(name).contains(' '))
    };
    has_no_edge(text, options)
        || sample().all(|line| line.contains('\t'))
            && sample().any(|line| line.split('\t').any(has_inner_space))
}

/// The offset below any titles, which it mentions.
pub(super) fn start(text: &Text, options: &ReadOptions, notes: &mut Notes) -> Result<usize, Error> {
    let start = match options.skip_lines {
        Some(_) => after_skipped_lines(text, options),
        None => skip_titles(text, options, notes),
    };
    if options.from.is_none() {
        check_unambiguous(text, filled(text, start, options))?;
    }
    Ok(start)
}

fn skip_titles(text: &Text, options: &ReadOptions, notes: &mut Notes) -> usize {
    let sample: Vec<&str> = filled(text, 0, options).take(SAMPLE).collect();
    let parsed: Vec<Option<Line>> = sample.iter().map(|line| parse(line).ok()).collect();
    let top = 0..sample.len().min(MAX_TITLES);
    let titles =
        top.take_while(|&i| is_title(sample[i], parsed[i].is_some(), &parsed[i + 1..])).count();
    sample[..titles].iter().for_each(|line| notes.title(text, line));
    if may_be_title(&parsed[titles..]) {
        let line = text.line(text.offset(sample[titles]));
        notes.say(
            text,
            format!("line {line} was read as an edge; if it is a title, put # before it"),
        );
    }
    let Some(last) = sample[..titles].last() else { return 0 };
    let start = text.offset(last) + last.len();
    let mut comments = Tally::default();
    let above =
        lines(&text.as_str()[..start]).filter(|line| is_comment(line, options.comment_mark()));
    above.for_each(|line| comments.add(text.offset(line)));
    notes.comments(text, comments);
    start
}

fn is_title(line: &str, is_edge: bool, below: &[Option<Line>]) -> bool {
    let below: Vec<&Line> = below.iter().flatten().collect();
    let words: Vec<&str> = line.split_whitespace().collect();
    let recurs = |word: &str| {
        below.iter().any(|line| line.color == word || line.nodes.iter().any(|node| node == word))
    };
    if words.len() > 1 && words.iter().all(|word| is_usual(word)) && !recurs(words[1]) {
        return true;
    }
    let first = words[0].trim_end_matches(',');
    if below.is_empty() || first.contains(',') || first.starts_with(['[', '"']) {
        return false;
    }
    if plain_number(first).is_some() {
        return words.len() == 1 && !words[0].ends_with(',');
    }
    if words.iter().take(2).any(|word| !is_numeric(word) && recurs(word)) {
        return false;
    }
    let all_numbers = below.iter().all(|line| line.nodes.iter().all(|node| is_numeric(node)));
    if is_edge {
        let is_wordy = first.chars().filter(|c| c.is_alphabetic()).count() > 1;
        is_wordy && all_numbers && below.iter().any(|line| line.nodes.len() > 1)
    } else {
        all_numbers || words.len() != 3 || !is_numeric(words[2])
    }
}

/// Whether the first edge is one capitalized word and a color, both unlike all that follow.
fn may_be_title(parsed: &[Option<Line>]) -> bool {
    let [Some(first), rest @ ..] = parsed else { return false };
    let [node] = &first.nodes[..] else { return false };
    let is_unlike = |line: &Line| {
        line.nodes.len() > 1 && line.color != first.color && !line.nodes.contains(node)
    };
    node.starts_with(char::is_uppercase) && rest.len() > 1 && rest.iter().flatten().all(is_unlike)
}

/// Refuses a file in which every line could as well be several nodes and a color.
fn check_unambiguous<'a>(
    text: &Text,
    mut body: impl Iterator<Item = &'a str> + Clone,
) -> Result<(), Error> {
    let mut second_is_word = true;
    for line in body.clone() {
        let words: Vec<&str> = line.split_whitespace().take(4).collect();
        let [first, second, third] = words[..] else { return Ok(()) };
        if first.contains([',', '[']) || second.contains(',') || plain_number(third).is_none() {
            return Ok(());
        }
        second_is_word &= is_numeric(first) && !is_numeric(second);
    }
    match body.next() {
        Some(first) if !second_is_word => Err(text.error_at(
            text.offset(first),
            format!(
                "every line has three fields and no comma, which is ambiguous: two nodes and a \
                 color (choose with {AS_PAIRS}), a triple ({AS_TRIPLES}), or a node, a color and \
                 a weight (choose with {})",
                FROM.set_to("lines")
            ),
        )),
        _ => Ok(()),
    }
}
