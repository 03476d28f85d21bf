//! A summary and a chart by color, to stand inside another page such as a notebook.
//!
//! Its styles are inline, so that they neither reach the page around it nor depend on it.

use super::html::{KEPT, LOST, NO_FORMULAS, escape, text};
use crate::{Cluster, Recount, clusters};

/// Colors with a bar of their own. The others share one.
const SHOWN: usize = 12;

/// An HTML element with a `summary` in plain text, and a bar for each of the first [`clusters`].
pub fn card(summary: &str, recount: &Recount) -> String {
    let clusters = clusters(recount);
    let (shown, others) = clusters.split_at(clusters.len().min(SHOWN));
    let rest = Cluster::total(others);
    let widest = Cluster::most_units(shown).max(rest.units) as f64;
    let row_of = |cluster: &Cluster| row(&text(recount.color_name(cluster.color)), cluster, widest);
    let mut rows: String = shown.iter().map(row_of).collect();
    if !others.is_empty() {
        rows += &row(&format!("<i>{} more</i>", others.len()), &rest, widest);
    }
    format!(
        "<div class=\"{NO_FORMULAS}\"><pre>{}</pre>\n<table><thead><tr><th>color</th><th>nodes</th>\
         <th>satisfied</th><th style=\"text-align:left\">weight: <span style=\"color:{KEPT}\">satisfied\
         </span> and <span style=\"color:{LOST}\">lost</span></th></tr></thead>\n<tbody>{rows}</tbody>\
         </table></div>\n",
        escape(summary)
    )
}

/// A bar of the full width stands for `full_units`.
fn row(name: &str, cluster: &Cluster, full_units: f64) -> String {
    let piece = |units: u64, color: &str| {
        let percent = 100.0 * units as f64 / full_units;
        format!("<div style=\"width:{percent:.2}%;background:{color}\"></div>")
    };
    format!(
        "<tr><th>{name}</th><td>{}</td><td>{:.1}%</td>\
         <td><div style=\"display:flex;width:20em;height:0.9em\">{}{}</div></td></tr>\n",
        cluster.nodes,
        100.0 * cluster.satisfied_share(),
        piece(cluster.satisfied_units, KEPT),
        piece(cluster.units - cluster.satisfied_units, LOST),
    )
}
