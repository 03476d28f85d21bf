//! A table as a Parquet file. All threads encode its columns.

use super::table::{Cells, OutputTable};
use crate::grid::parquet::WRITER;
use bytes::Bytes;
use minecc_hypergraph::Signed;
use minecc_parallel::{map_tasks, sum};
use parquet::basic::Compression;
use parquet::column::writer::{ColumnCloseResult, ColumnWriter, get_column_writer};
use parquet::data_type::ByteArray;
use parquet::errors::Result as ParquetResult;
use parquet::file::properties::{WriterProperties, WriterPropertiesPtr};
use parquet::file::writer::{SerializedFileWriter, SerializedPageWriter, TrackedWrite};
use parquet::schema::parser::parse_message_type;
use parquet::schema::types::{ColumnDescPtr, Type};
use std::io::{self, Write};
use std::ops::Range;
use std::sync::Arc;

const ROWS_A_GROUP: usize = 1 << 18;
/// Rows that are handed to the library at a time.
const BATCH: usize = 1 << 12;

/// How a column is stored.
#[derive(Clone, Copy)]
enum Storage {
    Integer,
    Float,
    Text,
    List,
}

pub(super) fn write(table: &OutputTable, out: &mut dyn Write) -> io::Result<()> {
    // The library wants a writer that can go to another thread.
    out.write_all(&encode(table).map_err(io::Error::other)?)
}

fn encode(table: &OutputTable) -> ParquetResult<Vec<u8>> {
    let fields = table.columns.iter().map(|(name, cells)| field(name, storage(cells, table.rows)));
    let schema =
        Type::group_type_builder("schema").with_fields(fields.collect::<ParquetResult<_>>()?);
    let properties = WriterProperties::builder().set_created_by(WRITER.into());
    let properties = Arc::new(properties.set_compression(Compression::SNAPPY).build());
    let mut file =
        SerializedFileWriter::new(Vec::new(), Arc::new(schema.build()?), properties.clone())?;
    let leaves = file.schema_descr().columns().to_vec();
    let groups =
        (0..table.rows).step_by(ROWS_A_GROUP).map(|row| row..table.rows.min(row + ROWS_A_GROUP));
    let groups = map_tasks(groups.collect(), |rows| {
        map_tasks(table.columns.iter().zip(&leaves).collect(), |((_, cells), leaf)| {
            encode_chunk(cells, rows.clone(), leaf.clone(), properties.clone())
        })
    });
    for chunks in groups {
        let mut group = file.next_row_group()?;
        for chunk in chunks {
            let (bytes, summary) = chunk?;
            group.append_column(&bytes, summary)?;
        }
        group.close()?;
    }
    file.into_inner()
}

fn storage(cells: &Cells, rows: usize) -> Storage {
    match cells {
        Cells::Text(_) => Storage::Text,
        Cells::List(_) => Storage::List,
        Cells::Integer(_) => Storage::Integer,
        Cells::Float(_) => Storage::Float,
        Cells::Number { cell, keeps_digits } => {
            let all = |holds: fn(Signed) -> bool| {
                sum(rows, |row| usize::from(!cell(row).is_none_or(holds))) == 0
            };
            if all(|number| number.to_i64().is_some()) {
                Storage::Integer
            } else if !keeps_digits
                || all(|number| number.to_f64().to_string().parse() == Ok(number))
            {
                Storage::Float
            } else {
                Storage::Text
            }
        }
    }
}

fn field(name: &str, storage: Storage) -> ParquetResult<Arc<Type>> {
    let field = match storage {
        Storage::Integer => format!("optional int64 {name};"),
        Storage::Float => format!("optional double {name};"),
        Storage::Text => format!("optional binary {name} (STRING);"),
        Storage::List => {
            format!(
                "required group {name} (LIST) {{ repeated group list {{ required binary element (STRING); }} }}"
            )
        }
    };
    Ok(parse_message_type(&format!("message schema {{ {field} }}"))?.get_fields()[0].clone())
}

/// The pages of one column in one row group.
fn encode_chunk(
    cells: &Cells,
    rows: Range<usize>,
    leaf: ColumnDescPtr,
    properties: WriterPropertiesPtr,
) -> ParquetResult<(Bytes, ColumnCloseResult)> {
    let mut sink = TrackedWrite::new(Vec::new());
    let mut writer =
        get_column_writer(leaf, properties, Box::new(SerializedPageWriter::new(&mut sink)));
    for start in rows.clone().step_by(BATCH) {
        encode_batch(cells, start..rows.end.min(start + BATCH), &mut writer)?;
    }
    let summary = writer.close()?;
    Ok((sink.into_inner()?.into(), summary))
}

fn encode_batch(
    cells: &Cells,
    rows: Range<usize>,
    writer: &mut ColumnWriter,
) -> ParquetResult<usize> {
    use ColumnWriter::{ByteArrayColumnWriter, DoubleColumnWriter, Int64ColumnWriter};
    let mut levels = Levels::default();
    match writer {
        Int64ColumnWriter(writer) => {
            let values = levels.of(rows, |row| match cells {
                Cells::Integer(cell) => cell(row),
                _ => number(cells, row).and_then(Signed::to_i64),
            });
            writer.write_batch(&values, Some(&levels.definitions), None)
        }
        DoubleColumnWriter(writer) => {
            let values = levels.of(rows, |row| match cells {
                Cells::Float(cell) => cell(row),
                _ => number(cells, row).map(Signed::to_f64),
            });
            writer.write_batch(&values, Some(&levels.definitions), None)
        }
        ByteArrayColumnWriter(writer) => {
            let values = match cells {
                Cells::Text(cell) => byte_arrays(&levels.of(rows, cell)),
                Cells::List(cell) => byte_arrays(&levels.of_lists(rows, cell)),
                _ => byte_arrays(&levels.of(rows, |row| Some(number(cells, row)?.to_string()))),
            };
            let repetitions = matches!(cells, Cells::List(_)).then_some(&levels.repetitions[..]);
            writer.write_batch(&values, Some(&levels.definitions), repetitions)
        }
        _ => unreachable!("no column is stored in another way"),
    }
}

/// The texts as slices of one buffer, which spares an allocation for each.
fn byte_arrays<T: AsRef<str>>(texts: &[T]) -> Vec<ByteArray> {
    let mut rest = Bytes::from(texts.iter().map(T::as_ref).collect::<String>());
    texts.iter().map(|text| rest.split_to(text.as_ref().len()).into()).collect()
}

fn number(cells: &Cells, row: usize) -> Option<Signed> {
    if let Cells::Number { cell, .. } = cells { cell(row) } else { None }
}

/// For each place, whether it has a value, and whether it goes on with the list before it.
#[derive(Default)]
struct Levels {
    definitions: Vec<i16>,
    repetitions: Vec<i16>,
}

impl Levels {
    fn of<T>(&mut self, rows: Range<usize>, cell: impl Fn(usize) -> Option<T>) -> Vec<T> {
        rows.map(cell).inspect(|it| self.definitions.push(it.is_some().into())).flatten().collect()
    }

    fn of_lists<'a>(
        &mut self,
        rows: Range<usize>,
        cell: &dyn Fn(usize, &mut Vec<&'a str>),
    ) -> Vec<&'a str> {
        let mut names = Vec::new();
        for row in rows {
            let before = names.len();
            cell(row, &mut names);
            let len = names.len() - before;
            self.definitions.resize(self.definitions.len() + len.max(1), (len > 0).into());
            self.repetitions.push(0);
            self.repetitions.resize(self.definitions.len(), 1);
        }
        names
    }
}
