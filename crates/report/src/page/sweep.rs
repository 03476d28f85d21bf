//! The page of a sweep: two charts over the budget, and the table.

use super::head;
use super::html::{section, table};
use crate::sweep::HEADER;
use crate::{SweepRow, satisfied_share};
use minecc::Hypergraph;

const LEFT: f64 = 70.0;
const WIDTH: f64 = 880.0;
const TOP: f64 = 12.0;
const HEIGHT: f64 = 190.0;
/// The room that one digit of a label takes on the axis of budgets.
const DIGIT_WIDTH: f64 = 9.0;

/// A whole HTML page about the `rows` of a sweep, by rising budget. `title` names the input.
pub fn sweep_page(title: &str, hypergraph: &Hypergraph, rows: &[SweepRow]) -> String {
    let model = rows.first().map_or("budgets", |row| row.model.name());
    let colors = hypergraph.color_count();
    let total = hypergraph.total_weight();
    let percent = |quarter: u8| (f64::from(quarter) / 4.0, format!("{}%", 25 * quarter));
    let satisfied = [
        level_axis(&[0, 1, 2, 3, 4].map(percent)),
        line(rows, "bound", &|row| satisfied_share(row.quality.bound, total)),
        line(rows, "found", &|row| row.satisfied_share),
    ];
    let share_of_colors = |count: usize| count as f64 / colors.max(1) as f64;
    let active = [
        level_axis(
            &[0, colors / 2, colors].map(|count| (share_of_colors(count), count.to_string())),
        ),
        line(rows, "found", &|row| share_of_colors(row.active_colors)),
    ];
    let parts = [
        head(title),
        format!(
            "<p>{} nodes, {} edges and {colors} colors, solved for each budget of {model}.</p>\n",
            hypergraph.node_count(),
            hypergraph.edge_count()
        ),
        section(
            "Weight satisfied",
            "Blue is the coloring that was found. At each budget, no coloring gets above the \
             orange mark.",
            &chart(rows, model, "Weight satisfied by budget", &satisfied.concat()),
        ),
        section(
            "Active colors",
            "The colors with at least a tenth of their weight satisfied.",
            &chart(rows, model, "Active colors by budget", &active.concat()),
        ),
        section("The figures", "The cost is the unsatisfied weight.", &figures(rows)),
    ];
    parts.concat() + "</html>\n"
}

fn chart(rows: &[SweepRow], model: &str, label: &str, content: &str) -> String {
    format!(
        "<svg viewBox=\"0 0 990 250\" role=img aria-label=\"{label}\">{content}{}\
         <text x=\"{}\" y=\"244\" text-anchor=\"middle\">{model}</text></svg>",
        budget_axis(rows),
        LEFT + WIDTH / 2.0
    )
}

fn x_of(rows: &[SweepRow], row: &SweepRow) -> f64 {
    let least = rows.iter().map(SweepRow::budget).min().unwrap_or(0);
    let most = rows.iter().map(SweepRow::budget).max().unwrap_or(0);
    LEFT + WIDTH * (row.budget() - least) as f64 / (most - least).max(1) as f64
}

fn y_of(share: f64) -> f64 {
    TOP + HEIGHT * (1.0 - share)
}

/// A rule and a label at each share of the height.
fn level_axis(levels: &[(f64, String)]) -> String {
    let rule =
        |(share, label): &(f64, String)| super::html::rule(LEFT, LEFT + WIDTH, y_of(*share), label);
    levels.iter().map(rule).collect()
}

/// A label that would run into the one before is left out.
fn budget_axis(rows: &[SweepRow]) -> String {
    let mut svg = String::new();
    let mut free_from = 0.0;
    for row in rows {
        let label = row.budget().to_string();
        let x = x_of(rows, row);
        let half_width = DIGIT_WIDTH * (label.len() + 1) as f64 / 2.0;
        if x - half_width >= free_from {
            svg += &format!("<text x=\"{x:.1}\" y=\"224\" text-anchor=\"middle\">{label}</text>");
            free_from = x + half_width;
        }
    }
    svg
}

fn line(rows: &[SweepRow], class: &str, share: &dyn Fn(&SweepRow) -> f64) -> String {
    let mut dots = String::new();
    let mut path = String::new();
    for row in rows {
        let (x, y) = (x_of(rows, row), y_of(share(row)));
        path += &format!("{}{x:.1} {y:.1}", if path.is_empty() { 'M' } else { 'L' });
        dots += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"4\"/>");
    }
    format!("<g class={class}><path d=\"{path}\"/>{dots}</g>")
}

fn figures(rows: &[SweepRow]) -> String {
    let header = HEADER.map(|name| format!("<th class=number>{name}")).concat();
    let row = |row: &SweepRow| {
        format!("<tr><td class=number>{}\n", row.cells().join("<td class=number>"))
    };
    table(&header, &rows.iter().map(row).collect::<String>())
}
