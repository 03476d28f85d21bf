//! Passing the usual JSON quickly: strings with no escape, whole numbers, and arrays and objects of
//! those. Any other value, and any fault, is left to `serde_json`.

use super::search::find_any_or_below;
use serde::Deserialize;
use serde_json::value::RawValue;

/// Deeper values are left to the library, which needs no stack for them.
const MAX_DEPTH: usize = 4;

/// The place after the white space at `at`.
#[inline(always)]
pub(crate) fn after_space(text: &str, mut at: usize) -> usize {
    while let Some(b' ' | b'\t' | b'\n' | b'\r') = text.as_bytes().get(at) {
        at += 1;
    }
    at
}

/// The place after the value that starts at `at`, if that is valid.
#[inline(always)]
pub(super) fn after_value(text: &str, at: usize) -> Option<usize> {
    after_plain(text, at, 0).or_else(|| after_any(text, at))
}

fn after_any(text: &str, at: usize) -> Option<usize> {
    let raw = <&RawValue>::deserialize(&mut serde_json::Deserializer::from_str(&text[at..]));
    raw.ok().map(|raw| after_space(text, at) + raw.get().len())
}

#[inline(always)]
fn after_plain(text: &str, at: usize, depth: usize) -> Option<usize> {
    let bytes = &text.as_bytes()[at..];
    match bytes.first()? {
        b'"' => {
            let len = 1 + find_any_or_below(&bytes[1..], *b"\"\\", b' ')?;
            (bytes[len] == b'"').then_some(at + len + 1)
        }
        first @ b'0'..=b'9' => {
            let len = bytes.iter().take_while(|byte| byte.is_ascii_digit()).count();
            let goes_on = matches!(bytes.get(len), Some(b'.' | b'e' | b'E'));
            (!goes_on && (len == 1 || *first != b'0')).then_some(at + len)
        }
        b'[' | b'{' if depth < MAX_DEPTH => after_plain_nest(text, at, depth + 1),
        _ => None,
    }
}

fn after_plain_nest(text: &str, at: usize, depth: usize) -> Option<usize> {
    let value = |at: usize| after_plain(text, at, depth);
    if text.as_bytes()[at] == b'[' {
        return after_items(text, at, b']', value);
    }
    after_items(text, at, b'}', |key| {
        value(after_colon(text, value(key).filter(|_| text.as_bytes()[key] == b'"')?)?)
    })
}

/// The place of the value of the key that ends at `at`.
#[inline(always)]
pub(super) fn after_colon(text: &str, at: usize) -> Option<usize> {
    let at = after_space(text, at);
    (text.as_bytes().get(at) == Some(&b':')).then(|| after_space(text, at + 1))
}

/// The place after the array or the object whose bracket is at `open`. `after_item` passes an item.
#[inline(always)]
pub(super) fn after_items(
    text: &str,
    open: usize,
    close: u8,
    mut after_item: impl FnMut(usize) -> Option<usize>,
) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut at = after_space(text, open + 1);
    if bytes.get(at) == Some(&close) {
        return Some(at + 1);
    }
    loop {
        let end = after_space(text, after_item(at)?);
        match *bytes.get(end)? {
            b',' => at = after_space(text, end + 1),
            byte => return (byte == close).then_some(end + 1),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn passes_only_what_the_library_does() {
        let pieces = [
            "[", "]", "{", "}", ",", ":", " ", "\"a\"", "\"a\":", "\"", "\\", "\n", "0", "17", ".",
            "e",
        ];
        let mut rng = fastrand::Rng::with_seed(1);
        let mut nests = 0;
        for _ in 0..200_000 {
            let text: String =
                (0..rng.usize(1..9)).map(|_| *rng.choice(&pieces).unwrap()).collect();
            if let Some(end) = after_plain(&text, 0, 0) {
                assert_eq!(after_any(&text, 0), Some(end), "{text}");
                nests += usize::from(end > 4 && text.starts_with(['[', '{']));
            }
        }
        assert!(nests > 50);
    }
}
