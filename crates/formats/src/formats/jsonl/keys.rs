//! Which keys of an object hold the nodes, the color, the weight and the edge's id.

use crate::ReadOptions;
use crate::syntax::headers::{self, COLOR, EDGE, NODES, WEIGHT, is_among};
use crate::syntax::json::{Json, Object};
use minecc_hypergraph::flag::{self, Flag};
use std::borrow::Cow;

/// A key, and the way on from it into nested objects.
pub(super) struct Key {
    pub(super) place: usize,
    /// Such as `name`, for `venue.name`.
    pub(super) inner: Option<String>,
}

/// The key of each role, if there is one, or why it is not clear.
pub(super) struct Keys {
    pub(super) color: Result<Option<Key>, String>,
    pub(super) weight: Result<Option<Key>, String>,
    pub(super) edge: Result<Option<Key>, String>,
    /// Beside each, whether its name says that a string holds several nodes.
    pub(super) nodes: Result<Vec<(Key, bool)>, String>,
}

impl Keys {
    pub(super) fn new(keys: &[Cow<str>], options: &ReadOptions) -> Self {
        let role = |chosen: &Option<String>, usual: &[&str], flag: Flag| match chosen.as_deref() {
            Some("none") => Ok(None),
            Some(name) => Key::named(keys, name, flag),
            None => Ok(headers::find(keys, None, usual, flag)?.map(Key::at)),
        };
        let color = role(&options.color, COLOR, flag::COLOR);
        let weight = role(&options.weight, WEIGHT, flag::WEIGHT);
        let edge = role(&options.edge, EDGE, flag::EDGE);
        let taken = [&color, &weight, &edge].into_iter().flatten().flatten().map(|key| key.place);
        let nodes = node_keys(keys, options.nodes.as_deref(), taken.collect()).map(|nodes| {
            let holds_several =
                |key: &Key| is_among(key.inner.as_deref().unwrap_or(&keys[key.place]), NODES);
            nodes
                .into_iter()
                .map(|key| (holds_several(&key), key))
                .map(|(it, key)| (key, it))
                .collect()
        });
        Self { color, weight, edge, nodes }
    }
}

/// None, if one that was chosen is not there. `rest` stands for all that are not `taken`.
fn node_keys(
    keys: &[Cow<str>],
    chosen: Option<&str>,
    mut taken: Vec<usize>,
) -> Result<Vec<Key>, String> {
    let Some(chosen) = chosen else {
        return Ok(headers::find_nodes(keys)?.into_iter().map(Key::at).collect());
    };
    let mut found = Vec::new();
    let mut takes_rest = false;
    for name in chosen.split(',').map(str::trim) {
        match Key::named(keys, name, flag::NODES)? {
            Some(key) => found.push(key),
            None if name == "rest" => takes_rest = true,
            None => return Ok(Vec::new()),
        }
    }
    taken.extend(found.iter().map(|key| key.place));
    let is_free = |place: &usize| !taken.contains(place) && !headers::is_unnamed(&keys[*place]);
    found.extend((0..keys.len()).filter(|place| takes_rest && is_free(place)).map(Key::at));
    Ok(found)
}

impl Key {
    fn at(place: usize) -> Self {
        Self { place, inner: None }
    }

    fn named(keys: &[Cow<str>], name: &str, flag: Flag) -> Result<Option<Self>, String> {
        let splits = name.rmatch_indices('.').map(|(at, _)| (&name[..at], Some(&name[at + 1..])));
        for (outer, inner) in [(name, None)].into_iter().chain(splits) {
            if let Some(place) = headers::find(keys, Some(outer), &[], flag)? {
                return Ok(Some(Self { place, inner: inner.map(String::from) }));
            }
        }
        Ok(None)
    }

    /// Its value, null or not.
    #[inline]
    pub(super) fn value<'a>(&self, object: &Object<'a>) -> Option<Json<'a>> {
        self.within(object.values[self.place])
    }

    /// What the nested keys lead to, from a value of this one.
    #[inline]
    pub(super) fn within<'a>(&self, value: Json<'a>) -> Option<Json<'a>> {
        let Some(inner) = self.inner.as_ref().filter(|_| !value.is_missing()) else {
            return Some(value);
        };
        let object = value.object("").ok()?;
        // The error is dropped, so it does not matter which flag it names.
        Self::named(&object.keys, inner, flag::NODES).ok()??.value(&object)
    }

    /// As the user would name it.
    pub(super) fn name(&self, object: &Object) -> String {
        let outer = &object.keys[self.place];
        self.inner.as_ref().map_or(outer.to_string(), |inner| format!("{outer}.{inner}"))
    }
}
