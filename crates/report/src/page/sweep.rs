//! The page of a sweep, with two charts over the budget or limit and the table, and its card for a notebook.

use super::head;
use super::html::{KEPT, LOST, NO_FORMULAS, escape, notice, section, table, text};
use crate::sweep::header;
use crate::{SweepRow, satisfied_share, short, sweep_stops, sweep_table};
use minecc::{Decimal, Hypergraph, Stop};

const LEFT: f64 = 70.0;
const WIDTH: f64 = 880.0;
const TOP: f64 = 12.0;
const HEIGHT: f64 = 190.0;
/// The room that one digit of a label takes on the axis of budgets or limits.
const DIGIT_WIDTH: f64 = 9.0;

/// How a line is drawn: by its class on the page, and in its color elsewhere.
struct Pen {
    class: &'static str,
    color: &'static str,
}

const FOUND: Pen = Pen { class: "found", color: KEPT };
const BOUND: Pen = Pen { class: "bound", color: LOST };

/// A whole HTML page about the `rows` of a sweep, by rising budget or limit. `title` names the input.
pub fn sweep_page(title: &str, hypergraph: &Hypergraph, rows: &[SweepRow]) -> String {
    let noun = noun(rows);
    let colors = hypergraph.color_count();
    let share_of_colors = |count: usize| count as f64 / colors.max(1) as f64;
    let active = [
        level_axis(
            &[0, colors / 2, colors].map(|count| (share_of_colors(count), count.to_string())),
        ),
        line(rows, FOUND, &|row| share_of_colors(row.active_colors)),
    ];
    let parts = [
        head(title),
        stops(rows),
        format!(
            "<p>{} nodes, {} edges and {colors} colors, solved for each {}.</p>\n",
            hypergraph.node_count(),
            hypergraph.edge_count(),
            subject(hypergraph, rows)
        ),
        section(
            "Weight satisfied",
            &format!(
                "Blue is the coloring that was found. At each {noun}, no coloring gets above the \
                 orange mark."
            ),
            &satisfied_chart(hypergraph, rows),
        ),
        section(
            "Active colors",
            "The colors with at least a tenth of their weight satisfied.",
            &chart(rows, "Active colors", &active.concat()),
        ),
        section("The figures", "The cost is the unsatisfied weight.", &figures(rows)),
    ];
    parts.concat() + "</html>\n"
}

/// An HTML element with a sweep's table and a chart, to stand inside a page such as a notebook.
pub fn sweep_card(hypergraph: &Hypergraph, rows: &[SweepRow]) -> String {
    format!(
        "<div class=\"{NO_FORMULAS}\" style=\"max-width:60em\">{}<pre>{}</pre>\n<p>Weight satisfied: \
         <span style=\"color:{KEPT}\">found</span>, and <span style=\"color:{LOST}\">the most \
         possible</span></p>{}</div>\n",
        stops(rows),
        escape(&sweep_table(rows)),
        satisfied_chart(hypergraph, rows)
    )
}

fn noun(rows: &[SweepRow]) -> &'static str {
    rows.first().map_or("budget", SweepRow::noun)
}

/// The name of the model, or of the limit's amount.
fn setting_name(rows: &[SweepRow]) -> &'static str {
    match rows.first() {
        Some(SweepRow { limit: None, model, .. }) => model.name(),
        Some(_) => header(rows)[0],
        None => "budgets",
    }
}

/// Continues the words "solved for each".
fn subject(hypergraph: &Hypergraph, rows: &[SweepRow]) -> String {
    let Some(limit) = rows.first().and_then(|row| row.limit) else {
        return format!("budget of {}", setting_name(rows));
    };
    match limit.color() {
        Some(color) => {
            format!("limit on the weight that <b>{}</b> loses", text(hypergraph.color_name(color)))
        }
        None => "limit on the nodes of a color".into(),
    }
}

/// A notice for each solve that a limit or a signal ended.
fn stops(rows: &[SweepRow]) -> String {
    let mut notices: Vec<String> =
        sweep_stops(rows, &[]).iter().map(|stop| format!("Not final: {stop}.")).collect();
    if rows.last().is_some_and(|row| row.stop == Stop::Cancelled) {
        notices.push(format!("No larger {} was solved.", noun(rows)));
    }
    notices.iter().map(|sentence| notice(sentence)).collect()
}

fn satisfied_chart(hypergraph: &Hypergraph, rows: &[SweepRow]) -> String {
    let total = hypergraph.total_weight();
    let percent = |quarter: u8| (f64::from(quarter) / 4.0, format!("{}%", 25 * quarter));
    let parts = [
        level_axis(&[0, 1, 2, 3, 4].map(percent)),
        line(rows, BOUND, &|row| satisfied_share(row.quality.bound, total)),
        line(rows, FOUND, &|row| row.satisfied_share),
    ];
    chart(rows, "Weight satisfied", &parts.concat())
}

fn chart(rows: &[SweepRow], label: &str, content: &str) -> String {
    let noun = noun(rows);
    let name = setting_name(rows);
    format!(
        "<svg viewBox=\"0 0 990 250\" fill=currentColor role=img aria-label=\"{label} by {noun}\">{content}{}\
         <text x=\"{}\" y=\"244\" text-anchor=\"middle\">{name}</text></svg>",
        setting_axis(rows),
        LEFT + WIDTH / 2.0
    )
}

fn x_of(rows: &[SweepRow], row: &SweepRow) -> f64 {
    let most = rows.iter().map(SweepRow::setting).max().unwrap_or(Decimal::ZERO);
    let least = rows.iter().map(SweepRow::setting).min().unwrap_or(Decimal::ZERO);
    // As shares of the largest, since a weight may be beyond the range of floats.
    let start = least.ratio(most);
    let place = (row.setting().ratio(most) - start) / (1.0 - start);
    LEFT + WIDTH * if place.is_finite() { place } else { 0.0 }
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
fn setting_axis(rows: &[SweepRow]) -> String {
    let mut svg = String::new();
    let mut free_from = 0.0;
    for row in rows {
        let label = row.given.map_or_else(|| short(row.setting()), |given| given.to_string());
        let x = x_of(rows, row);
        let half_width = DIGIT_WIDTH * (label.len() + 1) as f64 / 2.0;
        if x - half_width >= free_from {
            svg += &format!("<text x=\"{x:.1}\" y=\"224\" text-anchor=\"middle\">{label}</text>");
            free_from = x + half_width;
        }
    }
    svg
}

fn line(rows: &[SweepRow], Pen { class, color }: Pen, share: &dyn Fn(&SweepRow) -> f64) -> String {
    let mut dots = String::new();
    let mut path = String::new();
    for row in rows {
        let (x, y) = (x_of(rows, row), y_of(share(row)));
        path += &format!("{}{x:.1} {y:.1}", if path.is_empty() { 'M' } else { 'L' });
        dots += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"4\"/>");
    }
    format!(
        "<g class={class} fill=\"{color}\"><path d=\"{path}\" fill=none stroke=\"{color}\" />{dots}</g>"
    )
}

fn figures(rows: &[SweepRow]) -> String {
    let header = header(rows).map(|name| format!("<th class=number>{name}")).concat();
    let row = |row: &SweepRow| {
        let mut cells = row.cells();
        cells[0] = row.setting_as_given();
        format!("<tr><td class=number>{}\n", cells.join("<td class=number>"))
    };
    table(&header, &rows.iter().map(row).collect::<String>())
}
