//! Which of the JSON formats a text is in.

use crate::Format;
use crate::bytes::text::{holds, split_line, trim};
use crate::syntax::json::{Json, quote_non_finite};
use crate::syntax::quotes::literal_len;

/// The keys that a HIF document may have beside `incidences`.
const HIF_KEYS: &[&str] = &["nodes", "edges", "metadata", "network-type"];

/// The JSON format that the content shows, if it shows one.
pub(super) fn format(content: &str) -> Option<Format> {
    let content = trim(content);
    if let Some(items) = content.strip_prefix('[') {
        return trim(items).starts_with(['{', '[']).then_some(Format::JsonLines);
    }
    if !starts_object(content) {
        return None;
    }
    let (first, rest) = split_line(content);
    Some(if holds(content, "\"edge-dict\"") && has_key(content, |key| key == "edge-dict") {
        Format::Xgi
    } else if rest.is_empty() && holds(first, "\"incidences\"") {
        Format::Hif
    } else if has_key(first.trim_end_matches(','), |key| {
        !rest.is_empty() || !HIF_KEYS.contains(&key)
    }) {
        Format::JsonLines
    } else {
        Format::Hif
    })
}

/// A line of the lines format may start with a brace too, as in `{"a", "b"} red`.
fn starts_object(content: &str) -> bool {
    let Some(inside) = content.strip_prefix('{').map(trim) else { return false };
    let key_len = literal_len(inside).filter(|_| inside.starts_with('"'));
    inside == "}" || key_len.is_some_and(|len| trim(&inside[len..]).starts_with(':'))
}

/// Whether `text` is one object, with a key that `fits`.
fn has_key(text: &str, fits: impl Fn(&str) -> bool) -> bool {
    let valid = quote_non_finite(text);
    let object = Json::parse(valid.as_deref().unwrap_or(text)).and_then(|json| json.object(""));
    object.is_ok_and(|object| object.keys.iter().any(|key| fits(key)))
}
