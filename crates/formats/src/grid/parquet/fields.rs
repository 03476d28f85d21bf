//! The columns of a Parquet file, as its user knows them. A field of a struct is `outer.inner`.

use super::partition::Key;
use crate::ReadOptions;
use crate::syntax::headers::{EDGE, is_among, is_usual, same};
use parquet::basic::{ConvertedType, Repetition};
use parquet::file::metadata::FileMetaData;
use parquet::schema::types::{SchemaDescriptor, Type};
use serde_json::Value;

#[derive(Clone)]
pub(crate) struct Field {
    pub(crate) name: String,
    /// 0 for single values, 1 for lists of them, and so on.
    pub(crate) depth: usize,
    /// Whether pandas stored its index here.
    pub(crate) is_index: bool,
    /// Its place in its file.
    pub(super) place: usize,
    pub(super) storage: Storage,
}

#[derive(Clone)]
pub(super) enum Storage {
    /// The file's column with this number.
    Leaf(usize),
    /// The value that the name of a folder gives every row.
    Constant(Option<String>),
    /// An index that pandas only describes.
    Range { start: i64, step: i64 },
}

/// The file's own columns, then a range index if it is wanted, and last those of the partition.
pub(super) fn of(footer: &FileMetaData, partition: Vec<Key>, options: &ReadOptions) -> Vec<Field> {
    let schema = footer.schema_descr();
    let indexes = pandas_indexes(footer);
    let is_chosen = |name: &str| options.column_choices().any(|choice| same(choice, name));
    let mut fields = Vec::new();
    for leaf in 0..schema.num_columns() {
        let path = path(schema, leaf);
        let name = name(&path);
        let is_index = indexes.iter().any(|index| *index == *name);
        let depth = schema.column(leaf).max_rep_level() as usize;
        fields.push(Field { name, depth, is_index, place: leaf, storage: Storage::Leaf(leaf) });
    }
    // `lines` also names `lines.item`.
    for place in 0..fields.len() {
        let short = short_name(&fields[place].name);
        if (is_chosen(&short) || is_usual(&short) && !is_chosen(&fields[place].name))
            && fields.iter().all(|field| field.name != short)
        {
            fields[place].name = short;
        }
    }
    // Row numbers that are called `edge` join no rows.
    let is_wanted = |name: &str| is_chosen(name) || is_usual(name) && !is_among(name, EDGE);
    let ranges = indexes.iter().filter_map(range).filter(|(name, _)| is_wanted(name));
    let constants = partition.into_iter().map(|key| (key.name, Storage::Constant(key.value)));
    for (name, storage) in ranges.chain(constants) {
        if fields.iter().all(|field| field.name != name) {
            let is_index = matches!(storage, Storage::Range { .. });
            fields.push(Field { name, depth: 0, is_index, place: fields.len(), storage });
        }
    }
    fields
}

/// Each is the name of a column, or an object that describes a range.
fn pandas_indexes(footer: &FileMetaData) -> Vec<Value> {
    let entry = footer.key_value_metadata().into_iter().flatten().find(|it| it.key == "pandas");
    let description = entry.and_then(|it| serde_json::from_str::<Value>(it.value.as_ref()?).ok());
    description.and_then(|it| it["index_columns"].as_array().cloned()).unwrap_or_default()
}

fn range(index: &Value) -> Option<(String, Storage)> {
    let storage = Storage::Range { start: index["start"].as_i64()?, step: index["step"].as_i64()? };
    Some((index["name"].as_str()?.into(), storage))
}

/// The groups that lead to a column, and the column itself.
fn path(schema: &SchemaDescriptor, leaf: usize) -> Vec<&Type> {
    let mut path = vec![schema.get_column_root(leaf)];
    for part in &schema.columns()[leaf].path().parts()[1..] {
        let parent = path[path.len() - 1];
        let children = if parent.is_group() { parent.get_fields() } else { &[] };
        path.extend(children.iter().find(|child| child.name() == part).map(|child| &**child));
    }
    path
}

fn is_repeated(field: &Type) -> bool {
    field.get_basic_info().repetition() == Repetition::REPEATED
}

/// Writers wrap a list's items in a repeated group, and mostly in one more. Their names say nothing.
fn name(path: &[&Type]) -> String {
    let holds_items = |at: usize| {
        at > 0
            && is_repeated(path[at])
            && path[at - 1].get_basic_info().converted_type() == ConvertedType::LIST
    };
    let is_item = |at: usize| {
        let parent = path[at - 1];
        holds_items(at - 1)
            && parent.get_fields().len() == 1
            && parent.name() != "array"
            && !parent.name().ends_with("_tuple")
    };
    let named = (0..path.len()).filter(|&at| at == 0 || !holds_items(at) && !is_item(at));
    named.map(|at| path[at].name()).collect::<Vec<_>>().join(".")
}

/// The name without the words that wrap items, wherever they stand.
fn short_name(name: &str) -> String {
    let says_something = |&(at, part): &(usize, &str)| {
        at == 0 || !["list", "element", "item", "array", "bag"].contains(&part)
    };
    let parts = name.split('.').enumerate().filter(says_something);
    parts.map(|(_, part)| part).collect::<Vec<_>>().join(".")
}

/// The definition level from which a column's list has an item, null or not.
pub(super) fn item_level(schema: &SchemaDescriptor, leaf: usize) -> i16 {
    let path = path(schema, leaf);
    let to_items = path.iter().rposition(|field| is_repeated(field)).map_or(0, |last| last + 1);
    let is_optional = |field: &&&Type| field.get_basic_info().repetition() != Repetition::REQUIRED;
    path[..to_items].iter().filter(is_optional).count() as i16
}
