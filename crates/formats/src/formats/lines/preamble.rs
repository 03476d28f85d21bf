//! What the first lines of a file show: titles above the data, and whether it is lines at all.

use super::line::{Line, is_ignored, parse};
use crate::Error;
use crate::bytes::text::{Text, lines, trim};
use crate::notes::Notes;
use crate::rows::tokens::plain_number;
use crate::syntax::headers::is_usual;
use crate::syntax::weight::is_numeric;

/// Lines that are looked at.
const SAMPLE: usize = 1000;
/// The most lines above the data.
const MAX_TITLES: usize = 5;

fn filled(text: &str) -> impl Iterator<Item = &str> + Clone {
    lines(text).filter(|line| !is_ignored(line))
}

/// Whether a table with no header explains the text better: no line is an edge, or tabs divide
/// names that hold spaces.
pub(crate) fn suggests_table(text: &str) -> bool {
    let sample = || filled(text).take(SAMPLE);
    let has_inner_space = |cell: &str| {
        !cell.contains(['"', '[']) && cell.split(',').any(|name| trim(name).contains(' '))
    };
    sample().all(|line| parse(line).is_err())
        || sample().all(|line| line.contains('\t'))
            && sample().any(|line| line.split('\t').any(has_inner_space))
}

/// The text below any titles, which it mentions.
pub(super) fn skip_titles<'a>(text: &'a Text, notes: &mut Notes) -> &'a str {
    let sample: Vec<&str> = filled(text.as_str()).take(SAMPLE).collect();
    let parsed: Vec<Option<Line>> = sample.iter().map(|line| parse(line).ok()).collect();
    let is_title = |i: usize| {
        let below: Vec<&Line> = parsed[i + 1..].iter().flatten().collect();
        let words: Vec<&str> = sample[i].split_whitespace().collect();
        let is_list =
            words[0].trim_end_matches(',').contains(',') || words[0].starts_with(['[', '"']);
        let recurs = |word: &str| {
            below
                .iter()
                .any(|line| line.color == word || line.nodes.iter().any(|node| node == word))
        };
        if words.len() > 1 && words.iter().all(|word| is_usual(word)) && !recurs(words[1]) {
            return true;
        }
        if below.is_empty() || is_list {
            return false;
        }
        if plain_number(words[0].trim_end_matches(',')).is_some() {
            return words.len() == 1 && !words[0].ends_with(',');
        }
        if words.iter().take(2).any(|word| !is_numeric(word) && recurs(word)) {
            return false;
        }
        let all_numbers = below.iter().all(|line| line.nodes.iter().all(|node| is_numeric(node)));
        let is_wordy = words[0].chars().filter(|c| c.is_alphabetic()).count() > 1;
        match &parsed[i] {
            Some(_) => is_wordy && all_numbers && below.iter().any(|line| line.nodes.len() > 1),
            None => all_numbers || words.len() != 3 || !is_numeric(words[2]),
        }
    };
    let titles = (0..sample.len().min(MAX_TITLES)).take_while(|&i| is_title(i)).count();
    sample[..titles].iter().for_each(|line| notes.title(text, line));
    if let [Some(first), rest @ ..] = &parsed[titles..]
        && let [node] = &first.nodes[..]
        && node.starts_with(char::is_uppercase)
        && rest.len() > 1
        && rest.iter().flatten().all(|line| {
            line.nodes.len() > 1 && line.color != first.color && !line.nodes.contains(node)
        })
    {
        let line = text.line(text.offset(sample[titles]));
        notes.say(
            text,
            format!("line {line} was read as an edge; if it is a title, put # before it"),
        );
    }
    sample.get(titles).map_or("", |first| &text.as_str()[text.offset(first)..])
}

/// Refuses a file in which every line could as well be several nodes and a color.
pub(super) fn check_unambiguous(text: &Text, body: &str) -> Result<(), Error> {
    let mut second_is_word = true;
    for line in filled(body) {
        let words: Vec<&str> = line.split_whitespace().take(4).collect();
        let [first, second, third] = words[..] else { return Ok(()) };
        if first.contains([',', '[']) || second.contains(',') || plain_number(third).is_none() {
            return Ok(());
        }
        second_is_word &= is_numeric(first) && !is_numeric(second);
    }
    match filled(body).next() {
        Some(first) if !second_is_word => Err(text.error_at(
            text.offset(first),
            "every line has three fields and no comma, which is ambiguous: two nodes and a color \
             (choose with --nodes 1,2 --color 3), or a node, a color and a weight (choose with \
             --from lines)",
        )),
        _ => Ok(()),
    }
}
