//! The free MPS format, which lists the matrix column by column.

use crate::rows::Sense;
use crate::{Model, Program};
use minecc_hypergraph::flag::MODEL;
use std::io::{self, Write};

/// The matrix is sorted by column in memory, at 24 bytes a bad pair.
const MAX_PAIRS: u64 = 100_000_000;

/// The constraints, turned from rows into columns.
struct Matrix {
    /// Each variable's rows, numbered from 1 and negative where the variable is subtracted.
    columns: Vec<Vec<i64>>,
    /// Each row's right-hand side.
    rights: Vec<usize>,
}

/// Refuses a model that [`write_mps`] would need gigabytes to sort, without making its rows.
pub fn check_mps_size(model: &Model) -> Result<(), minecc::Error> {
    if model.options.program != Program::Vc {
        return Ok(());
    }
    let pairs = minecc::count_bad_pairs(model.hypergraph);
    if pairs <= MAX_PAIRS {
        return Ok(());
    }
    Err(minecc::Error::TooLarge(format!(
        "LP_VC has {pairs} rows, past the limit of {MAX_PAIRS} for MPS; export it as lp, or use \
         {}, which has the same value",
        MODEL.set_to("cp")
    )))
}

/// Writes a model in free MPS format. It holds the whole matrix in memory: see [`check_mps_size`].
pub fn write_mps(model: &Model, out: &mut dyn Write) -> io::Result<()> {
    // Without the word FREE, CBC expects each field in a fixed column.
    writeln!(out, "NAME minecc FREE")?;
    let matrix = write_rows(model, out)?;
    write_columns(model, &matrix, out)?;
    write_rights(&matrix, out)?;
    write_bounds(model, out)?;
    writeln!(out, "ENDATA")
}

/// Declares the rows, and keeps their content for the later sections.
fn write_rows(model: &Model, out: &mut dyn Write) -> io::Result<Matrix> {
    writeln!(out, "ROWS\n N cost")?;
    let mut columns = vec![Vec::new(); model.variables().len()];
    let mut rights = Vec::new();
    model.for_each_row(&mut |row| {
        rights.push(row.right);
        let number = rights.len() as i64;
        for term in row.terms {
            columns[term.variable].push(if term.is_subtracted { -number } else { number });
        }
        let kind = match row.sense {
            Sense::AtLeast => 'G',
            Sense::AtMost => 'L',
            Sense::Equal => 'E',
        };
        writeln!(out, " {kind} r{number}")
    })?;
    Ok(Matrix { columns, rights })
}

fn write_columns(model: &Model, matrix: &Matrix, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "COLUMNS")?;
    for (variable, rows) in matrix.columns.iter().enumerate() {
        let name = model.name(variable);
        writeln!(out, " {name} cost {}", model.cost(variable))?;
        rows.iter().try_for_each(|row| writeln!(out, " {name} r{} {}", row.abs(), row.signum()))?;
    }
    Ok(())
}

fn write_rights(matrix: &Matrix, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "RHS")?;
    for (&right, row) in matrix.rights.iter().zip(1u64..) {
        if right > 0 {
            writeln!(out, " right r{row} {right}")?;
        }
    }
    Ok(())
}

fn write_bounds(model: &Model, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "BOUNDS")?;
    let mut names = model.variables().map(|variable| model.name(variable));
    if model.options.binary {
        names.try_for_each(|name| writeln!(out, " BV bound {name}"))
    } else {
        names.try_for_each(|name| writeln!(out, " UP bound {name} 1"))
    }
}
