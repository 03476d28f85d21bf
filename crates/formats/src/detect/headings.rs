//! The headers of a file of edges and of its file of colors.

use crate::ReadOptions;
use crate::bytes::text::{Text, lines, split_line, trim};
use crate::error::quote;
use crate::grid::delimited::read_line;
use crate::notes::Notes;
use crate::syntax::cells::{Rows, unguard_formula};
use crate::syntax::headers::{COLOR, LABEL, is_among, is_unnamed, is_usual};
use minecc_hypergraph::flag::{HEADER, NO_HEADER};

/// The lines that are neither blank nor comments.
fn filled(text: &Text) -> impl Iterator<Item = &str> + Clone {
    let is_comment = |line: &str| line.starts_with("# ") || line.starts_with('%');
    lines(text.body()).filter(move |line| !trim(line).is_empty() && !is_comment(trim(line)))
}

/// How the first line of a file of colors would be a header.
struct Header {
    separator: u8,
    /// The column with the colors.
    column: usize,
}

impl Header {
    const OF_ONE_COLUMN: Self = Self { separator: b'\t', column: 0 };

    /// It has a usual name, or is what pandas and R write over a series.
    fn of(line: &str) -> Option<Self> {
        b"\t,;".iter().find_map(|&separator| {
            let mut rows = Rows::new(line, separator);
            read_line(&mut rows, 0).ok()?;
            let names = [COLOR, LABEL, &["colors", "labels"]].concat();
            let named = rows.cells.iter().position(|name| is_among(name, &names));
            let is_series = rows.cells.len() == 2 && is_unnamed(&rows.cells[0]);
            let column = named.or(is_series.then_some(1))?;
            let is_csv = line.starts_with('"') && rows.cells.len() == 1;
            Some(Self { separator: if is_csv { b',' } else { separator }, column })
        })
    }

    /// Leaves only its column on each line.
    fn keep_column(&self, colors: &mut Text) {
        let mut kept = String::new();
        for line in lines(colors.as_str()) {
            let mut rows = Rows::new(line, self.separator);
            let is_row = !line.starts_with("# ") && read_line(&mut rows, 0).is_ok();
            let cell = rows.cells.get(self.column).map_or("", |cell| unguard_formula(cell));
            kept.extend([if is_row { cell } else { line }, "\n"]);
        }
        colors.replace(kept);
    }
}

/// Passes over the header of either file, or of both. A header counts only where the files then match.
pub(super) fn skip(edges: &mut Text, colors: &mut Text, options: &ReadOptions, notes: &mut Notes) {
    let (Some(top), Some(colors_top)) = (filled(edges).next(), filled(colors).next()) else {
        return;
    };
    let mut names = top.split([',', ';', '\t', ' ', '"']).filter(|name| !name.is_empty());
    let header =
        Header::of(colors_top).filter(|_| !filled(colors).skip(1).any(|it| it == colors_top));
    let is_chosen = options.header == Some(true);
    let may_have =
        [is_chosen || names.all(is_usual), is_chosen || header.is_some() || colors.has_header()];
    if options.header == Some(false) && !colors.has_header() || may_have == [false; 2] {
        return;
    }
    let color_count = filled(colors).count();
    let claims_the_rest = top.split_whitespace().next() == Some(&(color_count - 1).to_string());
    let (of_edges, of_colors) = match filled(edges).count() as isize - color_count as isize {
        0 if may_have == [true; 2] => (true, true),
        1 if may_have[0] && !colors.has_header() => (true, false),
        -1 if may_have[1] => (false, true),
        // The first line is the header of an hMETIS file.
        _ if may_have[1] && claims_the_rest || colors.has_header() => (false, true),
        0 => {
            let (text, line) = if may_have[0] { (&*edges, top) } else { (&*colors, colors_top) };
            let warning = format!(
                "was read as data, but may be a header; {HEADER} skips the first line of both \
                 files, and {NO_HEADER} confirms it"
            );
            return notes.say(text, format!("warning: {} {warning}", quote(line)));
        }
        _ => return,
    };
    if of_edges {
        let end = mention(edges, top, notes);
        edges.start_body_at(end);
    }
    if of_colors {
        let line = colors.line(colors.offset(colors_top));
        mention(colors, colors_top, notes);
        header.unwrap_or(Header::OF_ONE_COLUMN).keep_column(colors);
        let below = lines(colors.as_str()).nth(line).map(|line| colors.offset(line));
        colors.start_body_at(below.unwrap_or(colors.as_str().len()));
    }
}

/// Gives the offset below a header.
fn mention(text: &Text, header: &str, notes: &mut Notes) -> usize {
    let start = text.offset(header);
    if !text.has_header() {
        let place = text.name_line(start);
        notes.say(
            text,
            format!("skipped {place} as a header: {} ({NO_HEADER} reads it)", quote(header)),
        );
    }
    text.as_str().len() - split_line(&text.as_str()[start..]).1.len()
}
