//! JSON values that keep their place in the text, for line numbers, and their digits, for weights.

use crate::Error;
use crate::bytes::text::{Text, holds, split_line};
use crate::error::quote;
use crate::syntax::plain_json::{after_colon, after_items, after_value};
use crate::syntax::quotes::literal_len;
use crate::syntax::search::find_any;
use crate::syntax::weight;
use minecc_hypergraph::Decimal;
use serde_json::value::RawValue;
use std::borrow::Cow;

/// Arrays and objects nest at most this deep.
const MAX_DEPTH: usize = 128;

/// What Python's bare `NaN` becomes: a string that reads `NaN`, in a spelling that no tool writes.
const NAN: &str = r#""\u004eaN""#;

/// One valid JSON value, as a slice of the text.
#[derive(Clone, Copy)]
pub(crate) struct Json<'a>(pub(crate) &'a str);

/// An object's keys, and its values beside them.
#[derive(Default)]
pub(crate) struct Object<'a> {
    pub(crate) keys: Vec<Cow<'a, str>>,
    pub(crate) values: Vec<Json<'a>>,
}

/// A fault, with the slice of the text that it is about.
pub(crate) type Fault<'a> = (&'a str, String);

pub(crate) fn locate(text: &Text, (place, cause): Fault) -> Error {
    text.error_at(text.offset(place), cause)
}

impl<'a> Json<'a> {
    pub(crate) fn parse(text: &'a str) -> Result<Self, Fault<'a>> {
        check_depth(text, 0)?;
        serde_json::from_str::<&RawValue>(text).map(|raw| Self(raw.get())).map_err(|error| {
            let place = text.split('\n').nth(error.line().saturating_sub(1)).unwrap_or(text);
            let cause = error.to_string();
            let cause = cause.rsplit_once(" at line ").map_or(&cause[..], |(cause, _)| cause);
            (place, format!("the JSON is invalid at column {}: {cause}", error.column()))
        })
    }

    /// The value that `text` starts with, if that is valid.
    pub(crate) fn first(text: &'a str) -> Option<Self> {
        after_value(text, 0).map(|end| Self(&text[..end]))
    }

    /// Whether it keeps the limit on nesting, inside this many arrays and objects.
    #[inline]
    pub(crate) fn fits_below(self, depth: usize) -> bool {
        let opens = || self.0.bytes().filter(|byte| matches!(byte, b'[' | b'{')).count();
        depth + self.0.len() / 2 <= MAX_DEPTH
            || depth + opens() <= MAX_DEPTH
            || check_depth(self.0, depth).is_ok()
    }

    pub(crate) fn fault(self, cause: impl Into<String>) -> Fault<'a> {
        (self.0, cause.into())
    }

    pub(crate) fn expected(self, what: &str, kind: &str) -> Fault<'a> {
        self.fault(format!("{what} must be {kind}, not {}", quote(&self.0.replace(NAN, "NaN"))))
    }

    /// Whether this is Python's bare `NaN`.
    pub(crate) fn is_nan(self) -> bool {
        self.0 == NAN
    }

    /// Whether this is `NaN` or an infinity, as [`quote_non_finite`] leaves them.
    pub(crate) fn is_non_finite(self) -> bool {
        self.is_nan() || matches!(self.0, "\"Infinity\"" | "\"-Infinity\"")
    }

    /// Whether this stands for no name.
    pub(crate) fn is_missing(self) -> bool {
        self.0 == "null" || self.is_nan()
    }

    /// Whether this is meant as a color, and does not stand for none.
    #[inline]
    pub(crate) fn is_color(self) -> bool {
        self.0 != "\"\"" && !self.is_missing()
    }

    #[inline]
    pub(crate) fn is_number(self) -> bool {
        self.0.starts_with(|c: char| c == '-' || c.is_ascii_digit())
    }

    #[inline(always)]
    pub(crate) fn string(self) -> Option<Cow<'a, str>> {
        let inner = self.0.strip_prefix('"')?.strip_suffix('"')?;
        if find_any(inner.as_bytes(), *b"\\").is_some() {
            serde_json::from_str::<String>(self.0).ok().map(Cow::from)
        } else {
            Some(inner.into())
        }
    }

    /// A string, or a number or boolean as it is written; `1.0` is `1`, as JSON has one number type.
    #[inline]
    pub(crate) fn name(self, what: &str) -> Result<Cow<'a, str>, Fault<'a>> {
        if self.is_number() || matches!(self.0, "true" | "false") {
            return Ok(self.0.strip_suffix(".0").unwrap_or(self.0).into());
        }
        self.string().ok_or_else(|| self.expected(what, "a string or a number"))
    }

    pub(crate) fn weight(self) -> Result<Decimal, Fault<'a>> {
        weight::parse(&self.string().unwrap_or(self.0.into()), false)
            .map_err(|cause| self.fault(cause))
    }

    pub(crate) fn array(self, what: &str) -> Result<Vec<Self>, Fault<'a>> {
        let mut items = Vec::new();
        self.read_items(&mut items).then_some(items).ok_or_else(|| self.expected(what, "an array"))
    }

    /// Appends the items, and says whether this is an array.
    pub(crate) fn read_items(self, items: &mut Vec<Self>) -> bool {
        let item =
            |at: usize| after_value(self.0, at).inspect(|&end| items.push(Self(&self.0[at..end])));
        self.0.starts_with('[') && after_items(self.0, 0, b']', item).is_some()
    }

    pub(crate) fn object(self, what: &str) -> Result<Object<'a>, Fault<'a>> {
        let mut object = Object::default();
        object.read(self.0).map(|_| object).ok_or_else(|| self.expected(what, "an object"))
    }
}

impl<'a> Object<'a> {
    /// Takes the keys and values of the object that `text` starts with, and gives all of that object.
    #[inline]
    pub(crate) fn read(&mut self, text: &'a str) -> Option<Json<'a>> {
        self.keys.clear();
        self.values.clear();
        if !text.starts_with('{') {
            return None;
        }
        let end = after_items(text, 0, b'}', |at| {
            let key_end = after_value(text, at)?;
            self.keys.push(Json(&text[at..key_end]).string()?);
            let at = after_colon(text, key_end)?;
            after_value(text, at).inspect(|&end| self.values.push(Json(&text[at..end])))
        })?;
        Some(Json(&text[..end]))
    }

    /// The value of `key`, unless it is absent or null.
    pub(crate) fn get(&self, key: &str) -> Option<Json<'a>> {
        self.at(self.keys.iter().position(|own| own == key))
    }

    /// The value at a place among the keys, unless it is null.
    pub(crate) fn at(&self, place: Option<usize>) -> Option<Json<'a>> {
        place.map(|place| self.values[place]).filter(|value| value.0 != "null")
    }
}

/// The text with the bare `NaN` and `Infinity` of Python's `json` in quotes, if it has any. They
/// then fail only where a value is needed.
pub(crate) fn quote_non_finite(text: &str) -> Option<String> {
    const WORDS: [(&str, &str); 3] =
        [("NaN", NAN), ("Infinity", "\"Infinity\""), ("-Infinity", "\"-Infinity\"")];
    if !holds(text, "NaN") && !holds(text, "Infinity") {
        return None;
    }
    let mut valid = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(at) = rest.find(['"', 'N', 'I', '-']) {
        valid.push_str(&rest[..at]);
        rest = &rest[at..];
        let len = match rest.starts_with('"') {
            true => literal_len(rest).unwrap_or_else(|| split_line(rest).0.len()),
            false => 1,
        };
        let word = WORDS.into_iter().find(|(word, _)| rest.starts_with(word));
        let (old, new) = word.unwrap_or((&rest[..len], &rest[..len]));
        valid.push_str(new);
        rest = &rest[old.len()..];
    }
    Some(valid + rest)
}

fn check_depth(text: &str, mut depth: usize) -> Result<(), Fault<'_>> {
    let mut in_string = false;
    let mut escaped = false;
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' if in_string => escaped = true,
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string && depth == MAX_DEPTH => {
                return Err((
                    &text[at..],
                    format!("the JSON nests deeper than the limit of {MAX_DEPTH}"),
                ));
            }
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

pub(crate) fn push_string(out: &mut String, text: &str) {
    out.push_str(&serde_json::to_string(text).expect("a string is valid JSON"));
}
