//! The gap over time, as an SVG step chart with a logarithmic axis.

use super::html::rule;
use crate::Quality;
use crate::objective::Objective;
use minecc::Progress;

const LEFT: f64 = 70.0;
const WIDTH: f64 = 880.0;
const TOP: f64 = 12.0;
const HEIGHT: f64 = 170.0;
/// The labels of the axis, from a gap of 1 down by powers of ten. The last stands for no gap.
const LEVELS: [&str; 7] = ["100%", "10%", "1%", "0.1%", "0.01%", "0.001%", "0"];
const LAST_LEVEL: f64 = (LEVELS.len() - 1) as f64;
/// However small a gap is, it is drawn visibly above none.
const LOWEST_OPEN_LEVEL: f64 = LAST_LEVEL - 0.3;
const MAX_POINTS: usize = 200;

struct Point {
    seconds: f64,
    gap: f64,
}

impl Point {
    fn at(progress: &Progress) -> Option<Self> {
        Some(Self { seconds: progress.elapsed.as_secs_f64(), gap: Quality::at(progress)?.gap() })
    }

    fn level(&self) -> f64 {
        if self.gap > 0.0 { (-self.gap.log10()).min(LOWEST_OPEN_LEVEL) } else { LAST_LEVEL }
    }
}

pub(super) fn section(history: &[Progress], objective: Objective) -> String {
    let points: Vec<Point> = history.iter().filter_map(Point::at).collect();
    let end = points.last().map_or(0.0, |point| point.seconds).max(1e-6);
    let title = match objective {
        Objective::Cost => "The gap over time",
        Objective::WorstLoss(_) => "The gap of the worst loss over time",
    };
    format!(
        "<h2>{title}</h2>\n\
         <svg viewBox=\"0 0 990 215\" role=img aria-label=\"{title}\">{}{}{}</svg>\n",
        gap_axis(),
        time_axis(end),
        steps(&points, end)
    )
}

fn y_of(level: f64) -> f64 {
    TOP + HEIGHT * level / LAST_LEVEL
}

fn gap_axis() -> String {
    let levels = LEVELS.iter().zip(0u8..);
    levels.map(|(label, level)| rule(LEFT, LEFT + WIDTH, y_of(level.into()), label)).collect()
}

/// The axis from 0 to `end` seconds.
fn time_axis(end: f64) -> String {
    let (unit, per_second) = match end {
        1.0.. => ("s", 1.0),
        1e-3.. => ("ms", 1e3),
        _ => ("µs", 1e6),
    };
    let label = |share: f64| {
        format!(
            "<text x=\"{}\" y=\"207\" text-anchor=\"middle\">{:.1} {unit}</text>",
            LEFT + WIDTH * share,
            end * share * per_second
        )
    };
    [0.0, 0.25, 0.5, 0.75, 1.0].map(label).concat()
}

fn steps(points: &[Point], end: f64) -> String {
    let mut dots = String::new();
    let mut path = format!("M{LEFT} {TOP}");
    for point in points.iter().step_by(points.len() / MAX_POINTS + 1).chain(points.last()) {
        let x = LEFT + WIDTH * point.seconds / end;
        let y = y_of(point.level());
        path += &format!("H{x:.1}V{y:.1}");
        dots += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"3\"/>");
    }
    format!("{dots}<path d=\"{path}\"/>")
}
