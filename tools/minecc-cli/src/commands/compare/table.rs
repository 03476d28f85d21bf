//! The table that `minecc compare` prints.

use super::figures::Figures;
use super::run::Failure;
use minecc::Algorithm;
use minecc_formats::{Format, OutputTable};
use minecc_report::{align, short, shorten};
use serde_json::{Value, json};
use std::io::{self, Write};
use std::path::Path;

const HEADER: [&str; 6] = ["input", "algorithm", "cost", "ratio", "seconds", "memory"];

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Style {
    Table,
    Csv,
    Json,
    Markdown,
    Latex,
}

impl Style {
    pub fn of(path: &Path) -> Option<Self> {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let has = |wanted: &str| name.split('.').skip(1).any(|extension| extension == wanted);
        match Format::from_extension(path) {
            Some(Format::Csv | Format::Tsv | Format::Parquet | Format::JsonLines) => None,
            Some(Format::Hif) => Some(Self::Json),
            _ if has("md") => Some(Self::Markdown),
            _ if has("tex") => Some(Self::Latex),
            _ => Some(Self::Table),
        }
    }
}

/// How one algorithm did on one input.
pub struct Row {
    pub input: String,
    pub algorithm: Algorithm,
    pub outcome: Result<Figures, Failure>,
}

pub fn write(rows: &[Row], style: Style, out: &mut dyn Write) -> io::Result<()> {
    let header = || HEADER.map(String::from).to_vec();
    let body = rows.iter().map(|row| cells(row, style));
    let records = rows.iter().map(record);
    let text = match style {
        Style::Table => align(&[header()].into_iter().chain(body).collect::<Vec<_>>(), 2),
        Style::Json => format!("{:#}\n", records.collect::<Value>()),
        Style::Csv => return for_programs(rows).write_delimited(b',', out),
        Style::Markdown => format!(
            "{}|---|---|--:|--:|--:|--:|\n{}",
            markdown_line(header()),
            body.map(markdown_line).collect::<String>()
        ),
        Style::Latex => format!(
            "\\begin{{tabular}}{{llrrrr}}\n{}\\hline\n{}\\end{{tabular}}\n",
            latex_line(header()),
            body.map(latex_line).collect::<String>()
        ),
    };
    out.write_all(text.as_bytes())
}

fn markdown_line(cells: Vec<String>) -> String {
    format!("| {} |\n", cells.join(" | "))
}

fn latex_line(cells: Vec<String>) -> String {
    format!("{} \\\\\n", cells.join(" & "))
}

/// A row for people, under [`HEADER`].
fn cells(row: &Row, style: Style) -> Vec<String> {
    let plus_minus = if style == Style::Latex { "$\\pm$" } else { "±" };
    let mut cells = vec![escape(&shorten(&row.input), style), row.algorithm.name().into()];
    cells.extend(match &row.outcome {
        Ok(figures) => [
            short_mean(figures.cost),
            format!("{:.4}", figures.ratio),
            format!("{:.3} {plus_minus} {:.3}", figures.seconds, figures.deviation),
            figures.memory.map_or("-".into(), |bytes| format!("{:.0} MB", bytes as f64 / 1e6)),
        ],
        Err(failure) => ["-", "-", failure.status, "-"].map(String::from),
    });
    cells
}

fn short_mean(mean: f64) -> String {
    let text = mean.to_string();
    text.parse().map_or(text, short)
}

/// A row for programs.
fn record(row: &Row) -> Value {
    let figures = row.outcome.as_ref().ok();
    json!({
        "input": row.input,
        "algorithm": row.algorithm.name(),
        "status": row.outcome.as_ref().map_or_else(|failure| failure.status, |_| "ok"),
        "cost": figures.map(|figures| figures.cost),
        "lower_bound": figures.map(|figures| figures.lower_bound),
        "ratio": figures.map(|figures| figures.ratio),
        "mean_seconds": figures.map(|figures| figures.seconds),
        "deviation_seconds": figures.map(|figures| figures.deviation),
        "peak_memory_bytes": figures.and_then(|figures| figures.memory),
    })
}

/// The [`record`] of each row, in columns.
pub fn for_programs(rows: &[Row]) -> OutputTable<'_> {
    /// The first columns name the run, and all others are figures.
    const TEXTS: usize = 3;
    let keys = rows.iter().take(1).flat_map(|row| record(row).as_object().cloned()).flatten();
    keys.enumerate().fold(OutputTable::new(rows.len()), |table, (place, (key, _))| {
        let name = key.clone();
        let value = move |row: usize| record(&rows[row])[&key].take();
        match place {
            ..TEXTS => {
                table.text(&name, move |row| value(row).as_str().map(|it| it.to_owned().into()))
            }
            _ => table.number(&name, move |row| value(row).to_string().parse().ok()),
        }
    })
}

/// A file's name as plain text in the table's language.
fn escape(name: &str, style: Style) -> String {
    let escaped = |c: char| match (style, c) {
        (Style::Markdown, '<') => "&lt;".into(),
        (Style::Markdown, '\\' | '|' | '*' | '_' | '`' | '[' | ']' | '&' | '~' | '$')
        | (Style::Latex, '&' | '%' | '$' | '#' | '_' | '{' | '}') => format!("\\{c}"),
        (Style::Latex, '\\' | '^' | '~' | '<' | '>' | '|' | '[' | '*') => {
            format!("\\symbol{{{}}}", c as u32)
        }
        _ => c.to_string(),
    };
    name.chars().map(escaped).collect()
}
