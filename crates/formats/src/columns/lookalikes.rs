//! Warnings about names that a person would take for the same.

use crate::bytes::text::trim;
use crate::error::quote;
use hashbrown::HashMap;
use minecc_hypergraph::Names;
use minecc_parallel::filter;
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// Pairs that are named; the rest are only counted.
const SHOWN: usize = 3;

pub(crate) fn warnings(nodes: &Names, colors: &Names) -> Vec<String> {
    let composed = |name: &str| trim(name).nfc().collect::<String>();
    let mut warnings = pairs("colors", &[], all(colors), gist);
    let is_composed = |name: &str| (name.is_ascii() || is_nfc(name)) && trim(name) == name;
    if !filter(nodes.len(), |node| !is_composed(nodes.get(node))).is_empty() {
        warnings.extend(pairs("nodes", &[], all(nodes), composed));
    }
    warnings
}

/// Of known labels that are no colors, those that look like a color or like each other.
pub(crate) fn of_labels(colors: &[&str], labels: &[&str]) -> Vec<String> {
    pairs("labels", colors, labels.iter().copied(), gist)
}

fn all(names: &Names) -> impl Iterator<Item = &str> {
    (0..names.len()).map(|id| names.get(id))
}

/// What is left of a label without the ways in which people type it differently.
fn gist(name: &str) -> String {
    name.trim().trim_end_matches('.').nfkc().collect::<String>().to_lowercase()
}

/// Warns of each name whose key is that of an earlier one, or of one that is `known`.
fn pairs<'a>(
    what: &str,
    known: &[&'a str],
    names: impl Iterator<Item = &'a str>,
    key: impl Fn(&str) -> String,
) -> Vec<String> {
    let mut first: HashMap<_, _> = known.iter().map(|&name| (key(name), name)).collect();
    let mut pairs =
        names.map(|name| (*first.entry(key(name)).or_insert(name), name)).filter(|(a, b)| a != b);
    let describe = |(a, b): (&str, &str)| {
        let how = if a.nfc().eq(b.nfc()) {
            format!(
                "Unicode form ({} and {})",
                quote(&a.escape_default().to_string()),
                quote(&b.escape_default().to_string())
            )
        } else if a.to_lowercase().nfc().eq(b.to_lowercase().nfc()) {
            "letter case".into()
        } else {
            "outer spaces, a final period or the style of letters".into()
        };
        format!(
            "warning: the {what} {} and {} differ only in {how}; they are kept apart",
            quote(a),
            quote(b)
        )
    };
    let mut warnings: Vec<String> = pairs.by_ref().take(SHOWN).map(describe).collect();
    warnings.extend(
        Some(pairs.count())
            .filter(|&more| more > 0)
            .map(|more| format!("warning: and {more} more such {what}")),
    );
    warnings
}
