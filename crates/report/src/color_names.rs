//! From the name that a user gives to the color that is meant.

use crate::shorten;
use minecc::{ColorId, Hypergraph};
use minecc_formats::ReadOptions;
use minecc_hypergraph::Signed;
use minecc_hypergraph::flag::PROTECT;
use unicode_normalization::UnicodeNormalization;

/// The most colors that an error suggests.
const SUGGESTED: usize = 5;

/// The color to protect. Its name is read as a cell of the input was, under these `options`, and in
/// any Unicode form. The error is a sentence that names the nearest colors.
pub fn find_color(
    hypergraph: &Hypergraph,
    name: &str,
    options: &ReadOptions,
) -> Result<ColorId, String> {
    let cell = name.trim();
    let is_meant = |&color: &ColorId| {
        let own = hypergraph.color_name(color);
        own.nfc().eq(cell.nfc()) || options.join_numbers && spell_one_number(own, cell)
    };
    let found = hypergraph.color_named(name).or_else(|| colors(hypergraph).find(is_meant));
    found.ok_or_else(|| {
        format!(
            "{PROTECT} names `{}`, which no edge has; {}",
            shorten(name),
            nearest(hypergraph, cell)
        )
    })
}

fn colors(hypergraph: &Hypergraph) -> std::ops::Range<ColorId> {
    0..hypergraph.color_count() as ColorId
}

fn spell_one_number(first: &str, second: &str) -> bool {
    first.parse::<Signed>().is_ok_and(|number| second.parse() == Ok(number))
}

/// A clause that lists the colors whose names are most like this one.
fn nearest(hypergraph: &Hypergraph, name: &str) -> String {
    let scored = |color| {
        let own = hypergraph.color_name(color);
        (likeness(own, name), own)
    };
    let mut names: Vec<(f64, &str)> = colors(hypergraph).map(scored).collect();
    names.sort_by(|a, b| b.0.total_cmp(&a.0));
    let quoted = names.iter().take(SUGGESTED).map(|(_, own)| format!("`{}`", shorten(own)));
    let list = quoted.collect::<Vec<_>>().join(", ");
    match names.len() {
        0 => "the input has no colors".into(),
        1..=SUGGESTED => format!("the colors are {list}"),
        count => format!("the nearest of the {count} colors are {list}"),
    }
}

/// From 0 to 1. Only the part of a name that is shown counts, which bounds the time.
fn likeness(first: &str, second: &str) -> f64 {
    if spell_one_number(first, second) {
        return 1.0;
    }
    strsim::jaro_winkler(&shorten(first).to_lowercase(), &shorten(second).to_lowercase())
}
