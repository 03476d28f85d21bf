//! The pieces of HTML that the page's sections share.

use crate::shorten;

/// The colors of what is satisfied and what is lost, where the page's style sheet does not reach.
pub(super) const KEPT: &str = "#3b82d0";
pub(super) const LOST: &str = "#e08a3c";
/// Notebooks would read what lies between two dollar signs as a formula.
pub(super) const NO_FORMULAS: &str = "tex2jax_ignore mathjax_ignore";

/// A user's name as HTML text.
pub(super) fn text(name: &str) -> String {
    escape(&shorten(name))
}

pub(super) fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// A bar of `kept` and then `lost`, both shares of the full width.
pub(super) fn bar(kept: f64, lost: f64) -> String {
    format!(
        "<div class=bar><span class=kept style=\"width:{:.2}%\"></span>\
         <span class=lost style=\"width:{:.2}%\"></span></div>",
        100.0 * kept,
        100.0 * lost
    )
}

/// A large figure in a box, above its meaning.
pub(super) fn figure(value: &str, meaning: &str) -> String {
    format!("<div><b>{value}</b>{meaning}</div>")
}

pub(super) fn table(header: &str, rows: &str) -> String {
    if rows.is_empty() {
        "<p>None.</p>".into()
    } else {
        format!("<table><thead><tr>{header}<tbody>\n{rows}</table>")
    }
}

/// A heading, a sentence on how to read what follows, and the content.
pub(super) fn section(heading: &str, explanation: &str, content: &str) -> String {
    format!("<h2>{heading}</h2>\n<p>{explanation}</p>\n{content}\n")
}

/// A paragraph that stands out, about a solve that was cut short.
pub(super) fn notice(sentence: &str) -> String {
    format!("<p class=notice>{}</p>\n", escape(sentence))
}

/// A level line across an SVG chart, with its label on the left.
pub(super) fn rule(left: f64, right: f64, y: f64, label: &str) -> String {
    format!(
        "<line x1=\"{left}\" x2=\"{right}\" y1=\"{y:.1}\" y2=\"{y:.1}\" stroke=\"#8884\"/>\
         <text x=\"{}\" y=\"{:.1}\" text-anchor=\"end\">{label}</text>",
        left - 8.0,
        y + 4.0
    )
}
