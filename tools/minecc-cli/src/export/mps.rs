//! The free MPS format, which lists the matrix column by column.

use super::Model;
use std::io::{self, Write};

pub fn write_mps(model: &Model, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "NAME minecc\nROWS\n N cost")?;
    // Each column's rows, numbered from 1 and negative where the variable is subtracted.
    let mut columns: Vec<Vec<i64>> = vec![Vec::new(); model.variables().len()];
    let mut rights = Vec::new();
    model.for_each_row(|row| {
        rights.push(row.right);
        let number = rights.len() as i64;
        row.terms.iter().for_each(|&(variable, subtracted)| {
            columns[variable].push(if subtracted { -number } else { number })
        });
        writeln!(out, " {} r{number}", if row.is_equation { 'E' } else { 'G' })
    })?;
    writeln!(out, "COLUMNS")?;
    for (variable, rows) in columns.iter().enumerate() {
        let name = model.name(variable);
        writeln!(out, " {name} cost {}", model.cost(variable).unwrap_or_default())?;
        rows.iter().try_for_each(|row| writeln!(out, " {name} r{} {}", row.abs(), row.signum()))?;
    }
    writeln!(out, "RHS")?;
    for (right, row) in rights.into_iter().zip(1u64..).filter(|&(right, _)| right > 0) {
        writeln!(out, " right r{row} {right}")?;
    }
    writeln!(out, "BOUNDS")?;
    let (kind, bound) = if model.binary { ("BV", "") } else { ("UP", " 1") };
    model
        .variables()
        .try_for_each(|variable| writeln!(out, " {kind} bound {}{bound}", model.name(variable)))?;
    writeln!(out, "ENDATA")
}
