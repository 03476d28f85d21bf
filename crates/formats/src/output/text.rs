//! A table as delimited text or as JSON.

use super::table::{Cells, OutputTable};
use crate::bytes::output::write_rows_with;
use crate::syntax::cells::push_cell;
use crate::syntax::json::push_string;
use crate::syntax::list;
use std::fmt::Write as _;
use std::io::{self, Write};

pub(super) fn write_delimited(
    table: &OutputTable,
    separator: u8,
    out: &mut dyn Write,
) -> io::Result<()> {
    let quote = if table.quotes_header { "\"" } else { "" };
    let header: Vec<String> =
        table.columns.iter().map(|(name, _)| format!("{quote}{name}{quote}")).collect();
    writeln!(out, "{}", header.join(&char::from(separator).to_string()))?;
    write_rows_with(out, table.rows, |row, text, scratch: &mut Scratch| {
        for (place, (_, cells)) in table.columns.iter().enumerate() {
            text.extend((place > 0).then_some(char::from(separator)));
            match cells {
                Cells::Text(cell) => push_cell(text, &cell(row).unwrap_or_default(), separator),
                Cells::List(cell) => {
                    let Scratch { names, joined } = scratch;
                    joined.clear();
                    push_list(joined, cell, row, names, false);
                    let is_blank = names.is_empty() && !table.brackets_empty_lists;
                    push_cell(text, if is_blank { "" } else { joined }, separator);
                }
                numbers => push_number(text, numbers, row, ""),
            }
        }
        text.push('\n');
    })
}

/// An object for each row, on a line of its own.
pub(super) fn write_json(
    table: &OutputTable,
    in_array: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let key = |(name, _): &(String, Cells)| serde_json::Value::from(&name[..]).to_string() + ":";
    let keys: Vec<String> = table.columns.iter().map(key).collect();
    out.write_all(if in_array { b"[\n" } else { b"" })?;
    write_rows_with(out, table.rows, |row, text, scratch: &mut Scratch| {
        text.push('{');
        for (place, (_, cells)) in table.columns.iter().enumerate() {
            text.extend([if place > 0 { "," } else { "" }, &keys[place]]);
            match cells {
                Cells::Text(cell) => match cell(row) {
                    Some(cell) => push_string(text, &cell),
                    None => text.push_str("null"),
                },
                Cells::List(cell) => push_list(text, cell, row, &mut scratch.names, true),
                numbers => push_number(text, numbers, row, "null"),
            }
        }
        text.push_str(if in_array && row + 1 < table.rows { "},\n" } else { "}\n" });
    })?;
    out.write_all(if in_array { b"]\n" } else { b"" })
}

/// Room for a row's list, which the next row uses again.
#[derive(Default)]
struct Scratch<'a> {
    names: Vec<&'a str>,
    joined: String,
}

fn push_number(text: &mut String, cells: &Cells, row: usize, none: &str) {
    let mut push_whole = |whole: i64| text.push_str(itoa::Buffer::new().format(whole));
    match cells {
        Cells::Integer(cell) if let Some(whole) = cell(row) => push_whole(whole),
        Cells::Number { cell, .. } if let Some(number) = cell(row) => match number.to_i64() {
            Some(whole) => push_whole(whole),
            None => _ = write!(text, "{number}"),
        },
        Cells::Float(cell) if let Some(number) = cell(row) => _ = write!(text, "{number:?}"),
        _ => text.push_str(none),
    }
}

fn push_list<'a>(
    text: &mut String,
    cell: &dyn Fn(usize, &mut Vec<&'a str>),
    row: usize,
    names: &mut Vec<&'a str>,
    bracketed: bool,
) {
    names.clear();
    cell(row, names);
    list::push(text, names.iter().copied(), bracketed);
}
