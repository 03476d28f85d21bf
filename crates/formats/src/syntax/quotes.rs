//! Text in quotes, in the two ways to hold a quote within.

use crate::syntax::search::find_any;
use std::borrow::Cow;

/// Splits `"a ""b"" c"rest` into `a "b" c` and `rest`, unless the quote is never closed.
pub(crate) fn split_doubled(text: &str, mark: u8) -> Option<(Cow<'_, str>, &str)> {
    let mut end = 1;
    let mut pair = None;
    loop {
        end += memchr::memchr(mark, &text.as_bytes()[end..])?;
        if text.as_bytes().get(end + 1) != Some(&mark) {
            let inner = &text[1..end];
            let plain = pair.map_or(inner.into(), |pair| inner.replace(pair, &text[..1]).into());
            return Some((plain, &text[end + 1..]));
        }
        pair = Some(&text[end..end + 2]);
        end += 2;
    }
}

/// Splits `"a \"b\" c"rest` into `a "b" c` and `rest`, if the quote is closed on its line.
pub(crate) fn split_escaped(text: &str, mark: u8) -> Option<(Cow<'_, str>, &str)> {
    let end = literal_len(text)?;
    let mark = char::from(mark).to_string();
    Some((text[1..end - 1].replace(&format!("\\{mark}"), &mark).into(), &text[end..]))
}

/// The length of the one-line literal that `text` starts with, quotes included.
pub(crate) fn literal_len(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let quote = *bytes.first()?;
    let mut at = 1;
    loop {
        at += find_any(&bytes[at..], [quote, b'\\', b'\n', b'\r'])?;
        match bytes[at..] {
            [b'\n' | b'\r', ..] | [b'\\'] | [b'\\', b'\n' | b'\r', ..] => return None,
            [b'\\', ..] => at += 2,
            _ => return Some(at + 1),
        }
    }
}

/// Splits off a string literal of JSON or Python.
pub(crate) fn split_literal(text: &str) -> Option<(Cow<'_, str>, &str)> {
    let quote = text.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    let end = literal_len(text)?;
    let (inner, rest) = (&text[1..end - 1], &text[end..]);
    if !inner.contains('\\') {
        return Some((inner.into(), rest));
    }
    let json = (quote == '"').then(|| serde_json::from_str::<String>(&text[..end]).ok()).flatten();
    Some((json.unwrap_or_else(|| unescape(inner)).into(), rest))
}

/// Undoes Python's escapes.
fn unescape(text: &str) -> String {
    let mut plain = String::new();
    let mut chars = text.chars();
    while let Some(c) = chars.next() {
        let Some(escape) = (c == '\\').then(|| chars.next()).flatten() else {
            plain.push(c);
            continue;
        };
        let digits = match escape {
            'x' => 2,
            'u' => 4,
            'U' => 8,
            _ => 0,
        };
        let code = chars.as_str().get(..digits).and_then(|hex| u32::from_str_radix(hex, 16).ok());
        match (escape, code.and_then(char::from_u32)) {
            (_, Some(coded)) => {
                plain.push(coded);
                chars.nth(digits - 1);
            }
            ('n', _) => plain.push('\n'),
            ('r', _) => plain.push('\r'),
            ('t', _) => plain.push('\t'),
            ('\\' | '\'' | '"', _) => plain.push(escape),
            _ => plain.extend(['\\', escape]),
        }
    }
    plain
}
