//! Separators in words, for the line that says how an input was read.

use super::list::{Division, Lists, Separator};
use crate::error::quote;
use minecc_hypergraph::flag::NODE_SEPARATOR;

pub(crate) fn mark_name(mark: &str) -> String {
    match mark {
        "\t" => "tabs".into(),
        "," => "commas".into(),
        ";" => "semicolons".into(),
        " " => "spaces".into(),
        "\n" => "line ends".into(),
        other => quote(other),
    }
}

/// Such as `; commas between nodes`.
pub(crate) fn between(division: &Division) -> String {
    let marks = match &division.separator {
        Separator::None if division.lists == Lists::None => return String::new(),
        Separator::None => return "; nodes in lists".into(),
        Separator::Blanks => return format!("; spaces between nodes (see {NODE_SEPARATOR})"),
        Separator::Initials => "commas, but for those before initials,".into(),
        Separator::Marks(marks) => {
            marks.iter().map(|mark| mark_name(mark)).collect::<Vec<_>>().join(" or ")
        }
    };
    let ranges = if division.has_ranges { "; `1:3` is a range, as in R" } else { "" };
    format!("; {marks} between nodes{ranges}")
}
