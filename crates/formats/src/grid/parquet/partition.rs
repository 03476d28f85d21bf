//! A folder of Parquet files, as Spark, Hive, Dask, DuckDB, Polars and PyArrow write one.

use super::Member;
use crate::Error;
use crate::bytes::folder::{Folder, MemberPath};
use crate::error::{counted, quote, quote_list};
use crate::notes::Notes;
use crate::{Format, bytes::foreign};

/// What Hive calls a folder for null.
const NULL: &str = "__HIVE_DEFAULT_PARTITION__";

/// A column, and its value in one part, from a folder such as `color=red`.
pub(crate) struct Key {
    pub(super) name: String,
    pub(super) value: Option<String>,
}

fn steps(member: &str) -> impl Iterator<Item = &str> {
    member.split(['/', '\\'])
}

/// Writers keep their own records, such as `_SUCCESS`, under these names.
fn is_hidden(member: &str) -> bool {
    steps(member).any(|step| step.starts_with(['_', '.']) && !step.contains('='))
        || member.ends_with('/')
}

fn has_extension(member: &str) -> bool {
    Format::from_extension(member.as_ref()) == Some(Format::Parquet)
}

/// Whether a folder's files are named as Parquet.
pub(crate) fn is_evident(folder: &Folder) -> bool {
    folder.members.iter().any(|member| has_extension(member) && !is_hidden(member))
}

/// The files that may be parts, in the order of their names and numbers. Hive gives no extension.
pub(crate) fn candidates(folder: &Folder) -> Vec<String> {
    let is_part = |member: &&String| {
        !is_hidden(member) && (has_extension(member) || !MemberPath::of(member).name.contains('.'))
    };
    let mut parts: Vec<String> = folder.members.iter().filter(is_part).cloned().collect();
    parts.sort_by_cached_key(|member| (sort_key(member), member.clone()));
    parts
}

/// Puts `part-2` before `part-10`.
fn sort_key(member: &str) -> Vec<(usize, Vec<u8>)> {
    let runs = member.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { 0 }, run.to_vec())).collect()
}

/// Loads the parts, of which there is at least one, and mentions the other files.
pub(crate) fn load(mut folder: Folder, notes: &mut Notes) -> Result<Vec<Member>, Error> {
    let is_log =
        |step: &str| ["_delta_log", ".hoodie"].contains(&step) || step.ends_with(".metadata.json");
    if let Some(log) = folder.members.iter().flat_map(|member| steps(member)).find(|it| is_log(it))
    {
        let cause = format!(
            "{} shows a Delta Lake, Hudi or Iceberg table, whose files also hold rows that were \
             deleted; load it with its own library, and write it as plain Parquet",
            quote(log)
        );
        return Err(Error::new(&folder.path, None, cause));
    }
    let mut others: hashbrown::HashSet<String> = folder.members.iter().cloned().collect();
    let mut members = Vec::new();
    for name in candidates(&folder) {
        let bytes = folder.bytes(&name)?;
        if has_extension(&name) || foreign::is_parquet(&bytes) {
            let partition = steps(MemberPath::of(&name).folder).filter_map(key).collect();
            members.push(Member { path: folder.file(&name), bytes, partition });
            others.remove(&name);
        }
    }
    let mut others: Vec<String> = others.into_iter().filter(|name| !is_hidden(name)).collect();
    others.sort();
    if !others.is_empty() {
        let count = counted(others.len(), "other file");
        notes.say_of(&folder.path, format!("passed over {count}: {}", quote_list(others)));
    }
    if members.is_empty() {
        return Err(Error::new(&folder.path, None, "the folder holds no Parquet file"));
    }
    Ok(members)
}

fn key(step: &str) -> Option<Key> {
    let (name, value) = step.split_once('=')?;
    Some(Key { name: unescape(name), value: (value != NULL).then(|| unescape(value)) })
}

/// Undoes escapes such as `%2F`.
fn unescape(text: &str) -> String {
    let plain = percent_encoding::percent_decode_str(text).decode_utf8();
    plain.map_or_else(|_| text.into(), String::from)
}
