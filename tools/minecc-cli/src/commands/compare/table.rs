//! The table that `minecc compare` prints.

use super::figures::Figures;
use super::run::Failure;
use minecc::Algorithm;
use minecc_formats::push_cell;
use minecc_report::{align, short, shorten};
use serde_json::{Value, json};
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
    pub fn of(path: &Path) -> Self {
        match path.extension().and_then(|extension| extension.to_str()) {
            Some("csv") => Self::Csv,
            Some("json") => Self::Json,
            Some("md") => Self::Markdown,
            Some("tex") => Self::Latex,
            _ => Self::Table,
        }
    }
}

/// How one algorithm did on one input.
pub struct Row {
    pub input: String,
    pub algorithm: Algorithm,
    pub outcome: Result<Figures, Failure>,
}

pub fn render(rows: &[Row], style: Style) -> String {
    let header = || HEADER.map(String::from).to_vec();
    let body = rows.iter().map(|row| cells(row, style));
    let records = rows.iter().map(record);
    match style {
        Style::Table => align(&[header()].into_iter().chain(body).collect::<Vec<_>>(), 2),
        Style::Json => format!("{:#}\n", records.collect::<Value>()),
        Style::Csv => csv(&records.collect::<Vec<_>>()),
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
    }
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

fn csv(records: &[Value]) -> String {
    let mut text = String::new();
    for record in records.iter().filter_map(Value::as_object) {
        if text.is_empty() {
            text = record.keys().cloned().collect::<Vec<_>>().join(",") + "\n";
        }
        for value in record.values() {
            match value {
                Value::String(cell) => push_cell(&mut text, cell, b','),
                Value::Null => {}
                number => text += &number.to_string(),
            }
            text.push(',');
        }
        text.pop();
        text.push('\n');
    }
    text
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
