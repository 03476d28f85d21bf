//! The table that `minecc compare` prints.

use crate::output::{align, shorten};
use minecc::Algorithm;
use minecc_formats::push_cell;
use serde_json::{Value, json};
use std::path::Path;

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

/// Means over the runs; the memory is the largest.
pub struct Figures {
    cost: f64,
    lower_bound: f64,
    ratio: f64,
    seconds: f64,
    deviation: f64,
    memory: Option<u64>,
}

/// The figures, or why there are none.
pub type Cell = Result<Figures, &'static str>;

impl Figures {
    /// From the JSON of each run.
    pub fn of(runs: &[Value]) -> Self {
        let values = |key: &'static str| {
            runs.iter()
                .map(move |run| run.pointer(key).and_then(Value::as_f64).unwrap_or(f64::INFINITY))
        };
        let mean = |key| values(key).sum::<f64>() / runs.len() as f64;
        let seconds = mean("/seconds/solve");
        let squares: f64 = values("/seconds/solve").map(|time| (time - seconds).powi(2)).sum();
        Self {
            cost: mean("/cost"),
            lower_bound: mean("/lower_bound"),
            ratio: mean("/ratio"),
            seconds,
            deviation: (squares / (runs.len() - 1).max(1) as f64).sqrt(),
            memory: runs.iter().filter_map(|run| run["peak_memory_bytes"].as_u64()).max(),
        }
    }
}

pub fn render(algorithms: &[Algorithm], rows: &[(String, Vec<Cell>)], style: Style) -> String {
    let cells = rows.iter().flat_map(|(input, cells)| {
        algorithms.iter().zip(cells).map(move |(algorithm, cell)| (input, algorithm.name(), cell))
    });
    let records: Vec<Value> = cells.clone().map(record).collect();
    let header =
        ["input", "algorithm", "cost", "ratio", "seconds", "memory"].map(String::from).to_vec();
    let mut table = vec![header];
    for (input, algorithm, cell) in cells {
        let plus_minus = if style == Style::Latex { "$\\pm$" } else { "±" };
        let mut row = vec![escape(&shorten(input), style), algorithm.into()];
        row.extend(match cell {
            Ok(figures) => [
                figures.cost.to_string(),
                format!("{:.4}", figures.ratio),
                format!("{:.3} {plus_minus} {:.3}", figures.seconds, figures.deviation),
                figures.memory.map_or("-".into(), |bytes| format!("{:.0} MB", bytes as f64 / 1e6)),
            ],
            Err(mark) => ["-", "-", mark, "-"].map(String::from),
        });
        table.push(row);
    }
    let lines = |rows: &[Vec<String>], [open, between, close]: [&str; 3]| {
        rows.iter().map(|row| format!("{open}{}{close}\n", row.join(between))).collect::<String>()
    };
    match style {
        Style::Table => align(&table, 2),
        Style::Json => format!("{:#}\n", Value::Array(records)),
        Style::Csv => csv(&records),
        Style::Markdown => [&table[..1], &table[1..]]
            .map(|rows| lines(rows, ["| ", " | ", " |"]))
            .join("|---|---|--:|--:|--:|--:|\n"),
        Style::Latex => {
            let body = [&table[..1], &table[1..]]
                .map(|rows| lines(rows, ["", " & ", " \\\\"]))
                .join("\\hline\n");
            format!("\\begin{{tabular}}{{llrrrr}}\n{body}\\end{{tabular}}\n")
        }
    }
}

fn record((input, algorithm, cell): (&String, &str, &Cell)) -> Value {
    let figure = |pick: fn(&Figures) -> f64| cell.as_ref().ok().map(pick);
    json!({
        "input": input,
        "algorithm": algorithm,
        "status": cell.as_ref().err().unwrap_or(&"ok"),
        "cost": figure(|figures| figures.cost),
        "lower_bound": figure(|figures| figures.lower_bound),
        "ratio": figure(|figures| figures.ratio),
        "mean_seconds": figure(|figures| figures.seconds),
        "deviation_seconds": figure(|figures| figures.deviation),
        "peak_memory_bytes": cell.as_ref().ok().and_then(|figures| figures.memory),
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
