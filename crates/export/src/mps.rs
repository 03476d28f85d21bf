//! The free MPS format, which lists the matrix column by column.

use crate::model::{Model, Program, number};
use crate::row::{Sense, Variable};
use minecc::Decimal;
use minecc_hypergraph::flag::MODEL;
use std::collections::HashMap;
use std::io::{self, Write};

/// The matrix is sorted by column in memory, at 16 bytes a bad pair.
const MAX_PAIRS: u64 = 100_000_000;

/// The constraints, turned from rows into columns.
struct Matrix {
    /// Each variable's rows, numbered from 1 and negative where the variable is subtracted.
    columns: Vec<Vec<i64>>,
    /// The factors that are not 1, by their variable and their entry in its column.
    factors: HashMap<(Variable, i64), Decimal>,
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
    write_rights(model, out)?;
    write_bounds(model, out)?;
    writeln!(out, "ENDATA")
}

/// Declares the rows, and keeps their content for the later sections.
fn write_rows(model: &Model, out: &mut dyn Write) -> io::Result<Matrix> {
    writeln!(out, "ROWS\n N cost")?;
    let mut columns = vec![Vec::new(); model.variables().chain(model.worst_loss()).count()];
    let mut factors = HashMap::new();
    let mut count = 0i64;
    model.for_each_row(&mut |row| {
        count += 1;
        for term in row.terms {
            let entry = if term.is_subtracted { -count } else { count };
            columns[term.variable].push(entry);
            if term.factor != Decimal::ONE {
                factors.insert((term.variable, entry), term.factor);
            }
        }
        let kind = match row.sense {
            Sense::AtLeast => 'G',
            Sense::AtMost => 'L',
            Sense::Equal => 'E',
        };
        writeln!(out, " {kind} r{count}")
    })?;
    Ok(Matrix { columns, factors })
}

fn write_columns(model: &Model, matrix: &Matrix, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "COLUMNS")?;
    for (variable, rows) in matrix.columns.iter().enumerate() {
        let name = model.name(variable);
        writeln!(out, " {name} cost {}", model.cost(variable))?;
        for &row in rows {
            let sign = if row < 0 { "-" } else { "" };
            match matrix.factors.get(&(variable, row)) {
                Some(&factor) => writeln!(out, " {name} r{} {sign}{}", row.abs(), number(factor))?,
                None => writeln!(out, " {name} r{} {sign}1", row.abs())?,
            }
        }
    }
    Ok(())
}

/// Makes the rows again, since their right-hand sides would take more memory than the matrix.
fn write_rights(model: &Model, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "RHS")?;
    let mut count = 0u64;
    model.for_each_row(&mut |row| {
        count += 1;
        if row.right > Decimal::ZERO {
            writeln!(out, " right r{count} {}", number(row.right))?;
        }
        Ok(())
    })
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
