//! The gap over time, as an SVG step chart with a logarithmic axis.

use crate::results::gap;
use minecc::Progress;

const LEFT: f64 = 70.0;
const WIDTH: f64 = 880.0;
const TOP: f64 = 12.0;
const HEIGHT: f64 = 170.0;
/// The labels of the axis, from a gap of 1 down by powers of ten. The last stands for no gap.
const LEVELS: [&str; 7] = ["100%", "10%", "1%", "0.1%", "0.01%", "0.001%", "0"];
const MAX_POINTS: usize = 200;

pub fn draw(history: &[Progress]) -> String {
    let points: Vec<(f64, f64)> = history
        .iter()
        .filter_map(|at| Some((at.elapsed.as_secs_f64(), gap(at.cost?, at.lower_bound?))))
        .collect();
    let end = points.last().map_or(0.0, |point| point.0).max(1e-6);
    let last_level = (LEVELS.len() - 1) as f64;
    let height = |level: f64| TOP + HEIGHT * level / last_level;
    let place = |&(time, gap): &(f64, f64)| {
        (
            LEFT + WIDTH * time / end,
            height(if gap > 0.0 { (-gap.log10()).min(last_level - 0.3) } else { last_level }),
        )
    };
    let mut svg =
        String::from("<svg viewBox=\"0 0 990 215\" role=img aria-label=\"The gap over time\">");
    for (label, level) in LEVELS.iter().zip(0..) {
        let y = height(level.into());
        svg += &format!(
            "<line x1=\"{LEFT}\" x2=\"{}\" y1=\"{y:.1}\" y2=\"{y:.1}\"/><text x=\"{}\" y=\"{:.1}\" text-anchor=\"end\">{label}</text>",
            LEFT + WIDTH,
            LEFT - 8.0,
            y + 4.0
        );
    }
    let (unit, per_second) = match end {
        1.0.. => ("s", 1.0),
        1e-3.. => ("ms", 1e3),
        _ => ("µs", 1e6),
    };
    for share in [0.0, 0.25, 0.5, 0.75, 1.0] {
        let time = format!("{:.1} {unit}", end * share * per_second);
        svg += &format!(
            "<text x=\"{}\" y=\"207\" text-anchor=\"middle\">{time}</text>",
            LEFT + WIDTH * share
        );
    }
    let mut path = format!("M{LEFT} {TOP}");
    for (x, y) in
        points.iter().step_by(points.len() / MAX_POINTS + 1).chain(points.last()).map(place)
    {
        path += &format!("H{x:.1}V{y:.1}");
        svg += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"3\"/>");
    }
    svg + &format!("<path d=\"{path}\"/></svg>")
}
