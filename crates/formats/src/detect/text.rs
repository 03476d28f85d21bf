//! Which format a text is in.

use super::decision::{Content, Decision};
use super::dialect::Layout;
use super::{colors, json, lines, table, unknown};
use crate::advice::AS_PAIRS;
use crate::bytes::text::{Text, trim};
use crate::notes::Notes;
use crate::plan::Method;
use crate::syntax::json::quote_non_finite;
use crate::{Error, Format, ReadOptions};

/// `named` is the format that the user or the extension names.
pub(super) fn decide(
    mut text: Text,
    named: Option<Format>,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Decision, Error> {
    let format = settled_format(&text, named, options);
    let method = match format {
        Some(Format::Hif) => Method::Hif,
        Some(Format::Xgi) => Method::Xgi,
        Some(Format::JsonLines) => {
            Method::JsonLines { is_array: trim(text.as_str()).starts_with('[') }
        }
        Some(format @ (Format::Hmetis | Format::Edges)) => {
            return colors::decide(text, format, options, notes);
        }
        Some(Format::Lines) => return as_lines(text, options, notes),
        _ => return as_table_or_lines(text, format, options, notes),
    };
    if let Some(valid) = quote_non_finite(text.as_str()) {
        text.replace(valid);
    }
    Ok(Decision::new(format.unwrap_or(Format::Hif), method, Content::Text(text)))
}

/// The format, unless only the rows can tell lines from a table. `.txt` is a name for anything.
fn settled_format(text: &Text, named: Option<Format>, options: &ReadOptions) -> Option<Format> {
    if options.from.is_some() || named == Some(Format::JsonLines) {
        return named;
    }
    let has_colors = options.colors_file.is_some() && !options.implies_table();
    json::format(text.as_str()).or(match named {
        Some(Format::Hif | Format::Hmetis) => named,
        _ if has_colors => Some(Format::Edges),
        Some(Format::Csv | Format::Tsv) => named,
        _ => options.implies_table().then_some(Format::Table),
    })
}

fn as_table_or_lines(
    text: Text,
    format: Option<Format>,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Decision, Error> {
    let layout = Layout::find(&text, format, options)?;
    let is_table = format.is_some()
        || layout.is_evident()
        || layout.has_lists_or_tabs() && lines::suggests_table(&text, options);
    if options.skip_lines.is_none() {
        unknown::doubt_sections(&text, notes);
    }
    if !is_table {
        if layout.divides_most_rows() && lines::has_no_edge(&text, options) {
            notes.suspect(format!(
                "the layout is not understood; as a table, {}, and {AS_PAIRS} or the like chooses \
                 among those columns",
                unknown::first_rows(&layout.top.sample)
            ));
        }
        return as_lines(text, options, notes);
    }
    let method = table::of_text(&text, layout, options, notes)?;
    Ok(Decision::new(format.unwrap_or(Format::Table), method, Content::Text(text)))
}

fn as_lines(text: Text, options: &ReadOptions, notes: &mut Notes) -> Result<Decision, Error> {
    let start = lines::start(&text, options, notes)?;
    Ok(Decision::new(Format::Lines, Method::Lines { start }, Content::Text(text)))
}
