//! Long sequences of JSON objects: an array that is read on all threads, and what the keys mean.

use super::json::{Json, Object};
use super::plain_json::after_space;
use crate::ReadProgress;
use crate::bytes::parts::{Part, in_parts};
use crate::bytes::text::PART;
use std::borrow::Cow;

/// An array in a text.
pub(crate) struct Array<'a> {
    pub(crate) text: &'a str,
    /// The place of its opening bracket.
    pub(crate) start: usize,
    /// The arrays and objects around each item, this one among them.
    pub(crate) depth: usize,
    pub(crate) progress: &'a ReadProgress,
}

/// What stopped a part.
enum Stop {
    /// The next item belongs to another.
    Limit,
    /// The array ends before this place.
    End(usize),
    Fault,
}

impl<'a> Array<'a> {
    /// Gives each item to `add`, with its keys and values if it is an object. Each part of the array
    /// has a `new` state, which `finish` ends. Returns the parts and the place after the array, unless
    /// the JSON is invalid or `add` refuses an item.
    pub(crate) fn read<S, T: Send>(
        &self,
        new: impl Fn() -> S + Sync,
        add: impl Fn(&mut S, Json<'a>, Option<&mut Object<'a>>) -> Option<()> + Sync,
        finish: impl Fn(S) -> T + Sync,
    ) -> Option<(Vec<T>, usize)> {
        let first = after_space(self.text, self.start + 1);
        if self.text[first..].starts_with(']') {
            return Some((Vec::new(), first + 1));
        }
        let parts =
            in_parts(first..self.text.len(), &|start| self.cut(start), Vec::new(), &|places| {
                let mut state = new();
                let mut object = Object::default();
                let mut at = places.start;
                let mut stop = Stop::Limit;
                while at < places.end && matches!(stop, Stop::Limit) {
                    stop = self
                        .item(&mut at, &mut object, |item, object| add(&mut state, item, object));
                }
                self.progress.advance(at - places.start);
                let end = if matches!(stop, Stop::Limit) { at } else { usize::MAX };
                Part { span: places.start..end, value: (finish(state), stop) }
            });
        let Stop::End(end) = parts.last()?.1 else { return None };
        Some((parts.into_iter().map(|(part, _)| part).collect(), end))
    }

    /// Reads the item at `at`, and moves on to the next.
    #[inline]
    fn item(
        &self,
        at: &mut usize,
        object: &mut Object<'a>,
        add: impl FnOnce(Json<'a>, Option<&mut Object<'a>>) -> Option<()>,
    ) -> Stop {
        let rest = &self.text[*at..];
        let read = object.read(rest);
        let item = read.or_else(|| Json::first(rest)).filter(|item| item.fits_below(self.depth));
        let Some(item) = item.filter(|&item| add(item, read.map(|_| object)).is_some()) else {
            return Stop::Fault;
        };
        let end = after_space(self.text, *at + item.0.len());
        match self.text.as_bytes().get(end) {
            Some(b',') => *at = after_space(self.text, end + 1),
            Some(b']') => return Stop::End(end + 1),
            _ => return Stop::Fault,
        }
        Stop::Limit
    }

    /// An object that follows another, about a part further on.
    fn cut(&self, start: usize) -> usize {
        let text = self.text;
        let from = text.len().min(start + PART);
        let next_object = |close: usize| {
            let comma = after_space(text, from + close + 1);
            let next = text[comma..].starts_with(',').then(|| after_space(text, comma + 1))?;
            text[next..].starts_with('{').then_some(next)
        };
        let mut closes = memchr::memchr_iter(b'}', &text.as_bytes()[from..]);
        closes.find_map(next_object).unwrap_or(text.len())
    }
}

/// What has been worked out for the last few lists of keys. Most objects of a file have the same.
pub(crate) struct ByKeys<T>(Vec<(Vec<String>, T)>);

impl<T> Default for ByKeys<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> ByKeys<T> {
    #[inline]
    pub(crate) fn get(&mut self, keys: &[Cow<str>], work_out: impl FnOnce() -> T) -> &T {
        const MOST: usize = 16;
        let place = self.0.iter().position(|(own, _)| own == keys).unwrap_or_else(|| {
            self.0.truncate(MOST - 1);
            self.0.insert(0, (keys.iter().map(|key| key.to_string()).collect(), work_out()));
            0
        });
        &self.0[place].1
    }
}
