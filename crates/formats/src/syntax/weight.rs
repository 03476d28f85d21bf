//! Weights as people write them.

use crate::error::quote;
use minecc_hypergraph::Decimal;

/// Reads a weight with a decimal point or comma. `1,500` could be 1.5 or 1500, so it is read only
/// where the file shows that `commas_are_decimal`.
pub(crate) fn parse(text: &str, commas_are_decimal: bool) -> Result<Decimal, String> {
    let fail = |fault: &dyn std::fmt::Display| format!("the weight {} {fault}", quote(text));
    let plain = match (text.rfind(','), text.rfind('.')) {
        (None, _) => return text.parse().map_err(|fault| fail(&fault)),
        (Some(comma), Some(point)) => {
            let (whole, fraction) = text.split_at(comma.max(point));
            let mark = if comma < point { ',' } else { '.' };
            if is_grouped(whole, mark) {
                format!("{}.{}", whole.replace(mark, ""), &fraction[1..])
            } else {
                text.into()
            }
        }
        _ if !commas_are_decimal && is_grouped(text, ',') => {
            return Err(fail(
                &"may have a decimal comma or a thousands mark; write it with a decimal point, or with no mark",
            ));
        }
        _ => text.replace(',', "."),
    };
    plain.parse().map_err(|fault| fail(&fault))
}

/// Reads a weight whose decimal mark is known, so that the other one can only divide thousands.
pub(crate) fn parse_with_mark(text: &str, mark: char) -> Result<Decimal, String> {
    let other = if mark == ',' { '.' } else { ',' };
    let (whole, fraction) = text.split_at(text.find(mark).unwrap_or(text.len()));
    if whole.contains(other) && !is_grouped(whole, other) || fraction.contains(other) {
        return Err(format!(
            "the weight {} is not a number with the decimal mark `{mark}`",
            quote(text)
        ));
    }
    parse(&text.replace(other, ""), true)
}

/// Whether `text` is a whole number with `mark` between its thousands.
pub(crate) fn is_grouped(text: &str, mark: char) -> bool {
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    text.trim_start_matches('+').split_once(mark).is_some_and(|(first, rest)| {
        (1..=3).contains(&first.len())
            && !first.starts_with('0')
            && is_digits(first)
            && rest.split(mark).all(|group| group.len() == 3 && is_digits(group))
    })
}

/// Whether `text` is meant as a number, even one that is no valid weight.
pub(crate) fn is_numeric(text: &str) -> bool {
    text.replace(',', ".").parse::<f64>().is_ok()
}
