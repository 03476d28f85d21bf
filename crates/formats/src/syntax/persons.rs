//! Lists of persons, in which commas also stand between a surname and its initials.

use crate::bytes::text::trim;
use std::borrow::Cow;

/// `A`, `AB`, `A. B.`, `J.-P.` and `Jr.`
fn is_initials(text: &str) -> bool {
    let letters = || text.chars().filter(|c| !matches!(c, '.' | '-' | ' '));
    let most = if text.contains('.') { 5 } else { 3 };
    ["Jr", "Sr"].contains(&text.trim_end_matches('.'))
        || (1..=most).contains(&letters().count()) && letters().all(char::is_uppercase)
}

/// Cuts `Alder, A., Birch, B., & Cedar, C.` into persons.
pub(crate) fn split_persons<'a>(cell: &'a str, names: &mut Vec<Cow<'a, str>>) {
    let mut push = |person: &'a str| {
        for name in person.split(" & ").flat_map(|part| part.split(" and ")) {
            names.extend(Some(trim(name)).filter(|name| !name.is_empty()).map(Cow::from));
        }
    };
    let mut start = 0;
    for (at, _) in cell.match_indices(',') {
        let piece = cell[at + 1..].split(',').next().unwrap_or("");
        let first = piece.split(" & ").flat_map(|part| part.split(" and ")).next().unwrap_or("");
        if !is_initials(trim(first)) {
            push(&cell[start..at]);
            start = at + 1;
        }
    }
    push(&cell[start..]);
}

/// Whether the pieces between commas are a surname and initials in turn.
pub(crate) fn has_surnames_and_initials(cell: &str) -> bool {
    let parts = cell
        .split(", ")
        .flat_map(|piece| piece.split(" and "))
        .flat_map(|piece| piece.split(" & "));
    let mut pieces = parts.map(trim).filter(|piece| !piece.starts_with("Jr") && *piece != "et al.");
    let mut persons = 0;
    while let Some(surname) = pieces.next() {
        let is_surname = surname.contains(char::is_alphabetic) && !is_initials(surname);
        if !is_surname || !pieces.next().is_some_and(is_initials) {
            return false;
        }
        persons += 1;
    }
    persons > 0 && cell.contains(',')
}
