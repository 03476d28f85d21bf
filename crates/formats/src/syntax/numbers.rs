//! Names that are numbers.

use minecc_hypergraph::Decimal;

/// The value of a name that is a whole number of at most 15 digits, as it would be printed.
#[inline]
pub(crate) fn plain_number(name: &str) -> Option<u64> {
    if !(1..=15).contains(&name.len()) || name.len() > 1 && name.starts_with('0') {
        return None;
    }
    name.bytes().try_fold(0, |value, byte| {
        byte.is_ascii_digit().then(|| value * 10 + u64::from(byte - b'0'))
    })
}

/// The one spelling of the number that `name` spells: `3` for `3.0`, `03`, `+3` and `3e0`.
pub(crate) fn shortest_spelling(name: &str) -> Option<String> {
    let unsigned = name.strip_prefix('-').filter(|rest| !rest.starts_with(['+', '-']));
    let value: Decimal = unsigned.unwrap_or(name).parse().ok()?;
    let sign = if unsigned.is_some() && value != Decimal::ZERO { "-" } else { "" };
    Some(format!("{sign}{value}"))
}
