//! A table as delimited text or as JSON.

use super::table::{Cells, OutputTable};
use crate::bytes::output::write_rows;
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
    write_rows(out, table.rows, |row, text| {
        for (place, (_, cells)) in table.columns.iter().enumerate() {
            text.extend((place > 0).then_some(char::from(separator)));
            match cells {
                Cells::Text(cell) => push_cell(text, &cell(row).unwrap_or_default(), separator),
                Cells::Integer(cell) => push_number(text, cell(row), ""),
                Cells::Number(cell) => push_number(text, cell(row), ""),
                Cells::List(cell) => {
                    let mut names = String::new();
                    push_list(&mut names, cell, row, false);
                    push_cell(text, &names, separator);
                }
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
    write_rows(out, table.rows, |row, text| {
        text.push('{');
        for (place, (_, cells)) in table.columns.iter().enumerate() {
            text.extend([if place > 0 { "," } else { "" }, &keys[place]]);
            match cells {
                Cells::Text(cell) => match cell(row) {
                    Some(cell) => push_string(text, &cell),
                    None => text.push_str("null"),
                },
                Cells::Integer(cell) => push_number(text, cell(row), "null"),
                Cells::Number(cell) => push_number(text, cell(row), "null"),
                Cells::List(cell) => push_list(text, cell, row, true),
            }
        }
        text.push_str(if in_array && row + 1 < table.rows { "},\n" } else { "}\n" });
    })?;
    out.write_all(if in_array { b"]\n" } else { b"" })
}

fn push_number(text: &mut String, number: Option<impl std::fmt::Display>, none: &str) {
    match number {
        Some(number) => _ = write!(text, "{number}"),
        None => text.push_str(none),
    }
}

fn push_list<'a>(
    text: &mut String,
    cell: &dyn Fn(usize, &mut Vec<&'a str>),
    row: usize,
    bracketed: bool,
) {
    let mut names = Vec::new();
    cell(row, &mut names);
    list::push(text, names.into_iter(), bracketed);
}
