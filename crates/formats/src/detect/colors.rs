//! Files whose colors are in a second file: hMETIS, or an edge a line.

use super::decision::{Content, Decision};
use super::{headings, side};
use crate::bytes::compression::without_compression;
use crate::bytes::text::{Text, lines, trim};
use crate::columns::survey::Survey;
use crate::notes::Notes;
use crate::plan::Method;
use crate::syntax::list::{Division, Lists, Separator};
use crate::{Error, Format, ReadOptions};
use minecc_hypergraph::flag::COLORS;
use std::path::{Path, PathBuf};

/// Where the colors of a file are looked for, in order.
pub(crate) fn candidates(file: &Path) -> Vec<PathBuf> {
    const ENDINGS: [&str; 7] = [
        ".colors",
        ".labels",
        ".colors.txt",
        ".colors.gz",
        ".colors.zst",
        ".colors.bz2",
        ".colors.xz",
    ];
    let plain = without_compression(file);
    let beside = |base: &Path| {
        ENDINGS.map(|ending| {
            let mut name = base.as_os_str().to_owned();
            name.push(ending);
            PathBuf::from(name)
        })
    };
    [beside(&plain.with_extension("")), beside(&plain)].concat()
}

/// The file with the colors: the one that was chosen, or one beside `file`.
pub(crate) fn find(file: &Path, options: &ReadOptions) -> Option<PathBuf> {
    options.colors_file.clone().or_else(|| candidates(file).into_iter().find(|path| path.is_file()))
}

/// `format` is hMETIS only if the user or the extension says so.
pub(super) fn decide(
    mut text: Text,
    format: Format,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Decision, Error> {
    let Some(file) = find(&text.file, options) else {
        if format == Format::Edges {
            return Err(
                text.error(format!("the edges have no colors; name a file of them with {COLORS}"))
            );
        }
        // The reader refuses it, once it has looked for faults in the file itself.
        return Ok(Decision::new(format, Method::Hmetis { colors: None }, Content::Text(text)));
    };
    let decode = |path: &Path, bytes| Text::decode(path, bytes, options.encoding.as_deref());
    let mut colors = side::load(&file, &decode, notes)?;
    headings::skip(&mut text, &mut colors, options, notes);
    let is_hmetis =
        format == Format::Hmetis || options.from.is_none() && fits_hmetis(&text, &colors);
    let (format, method) = if is_hmetis {
        (Format::Hmetis, Method::Hmetis { colors: Some(file) })
    } else {
        (Format::Edges, Method::Edges { colors: file, division: division(&text, options, notes)? })
    };
    Ok(Decision::new(format, method, Content::WithColors { text, colors }))
}

fn filled(text: &Text) -> impl Iterator<Item = &str> + Clone {
    lines(text.body()).map(trim).filter(|line| !line.is_empty() && !line.starts_with(['%', '#']))
}

/// Whether the first line is an hMETIS header. It could be an edge too, but then the file would
/// have as many lines as there are colors.
fn fits_hmetis(text: &Text, colors: &Text) -> bool {
    let header = filled(text).next().and_then(|line| line.split('%').next()).unwrap_or("");
    let numbers: Result<Vec<usize>, _> =
        header.split_whitespace().take(4).map(str::parse).collect();
    let is_color =
        |line: &&str| !line.is_empty() && !line.starts_with("# ") && !line.starts_with('%');
    let color_count = lines(colors.body()).map(trim).filter(is_color).count();
    matches!(numbers.as_deref(), Ok([_, _] | [_, _, 0 | 1 | 10 | 11]))
        && filled(text).count() != color_count
}

/// What divides the nodes of a line. Between numbers, anything does.
fn division(text: &Text, options: &ReadOptions, notes: &mut Notes) -> Result<Division, Error> {
    const MARKS: [&str; 4] = [",", ";", "\t", " "];
    let mut survey = Survey::default();
    filled(text).for_each(|line| survey.add(line, 1));
    let is_open = options.node_separators.is_empty() && options.node_separator.is_none();
    let is_numbers =
        |line: &str| line.bytes().all(|byte| byte.is_ascii_digit() || b",; \t".contains(&byte));
    if is_open && filled(text).all(is_numbers) {
        let marks = MARKS.into_iter().filter(|mark| filled(text).any(|line| line.contains(mark)));
        let marks: Vec<String> = marks.map(String::from).collect();
        let separator = if marks.is_empty() { Separator::None } else { Separator::Marks(marks) };
        return Ok(Division::new(separator, Lists::None));
    }
    survey
        .division(options, true, &mut |note| notes.say(text, note))
        .map_err(|cause| text.error(cause))
}
