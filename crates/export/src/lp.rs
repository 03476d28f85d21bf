//! CPLEX's LP format.

use crate::model::{Model, number};
use crate::row::Sense;
use minecc::Decimal;
use std::io::{self, Write};

/// Terms on one line, since readers limit a line's length.
const PER_LINE: usize = 6;

/// Writes a model in CPLEX's LP format.
pub fn write_lp(model: &Model, out: &mut dyn Write) -> io::Result<()> {
    if model.variables().is_empty() {
        // GLPK wants a term in the objective and a row, so z0 stands for no edge.
        return writeln!(out, "Minimize\n cost: + 0 z0\nSubject To\n r0: + z0 = 0\nEnd");
    }
    write_objective(model, out)?;
    write_rows(model, out)?;
    write_bounds(model, out)?;
    writeln!(out, "End")
}

/// What goes before the term at this place in a sum.
fn space_before(place: usize) -> &'static str {
    if place > 0 && place.is_multiple_of(PER_LINE) { "\n  " } else { " " }
}

fn write_objective(model: &Model, out: &mut dyn Write) -> io::Result<()> {
    write!(out, "Minimize\n cost:")?;
    for (place, variable) in model.objective().enumerate() {
        write!(out, "{}+ {} {}", space_before(place), model.cost(variable), model.name(variable))?;
    }
    writeln!(out)
}

fn write_rows(model: &Model, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "Subject To")?;
    let mut count = 0u64;
    model.for_each_row(&mut |row| {
        count += 1;
        write!(out, " r{count}:")?;
        for (place, term) in row.terms.iter().enumerate() {
            let sign = if term.is_subtracted { '-' } else { '+' };
            write!(out, "{}{sign} ", space_before(place))?;
            if term.factor != Decimal::ONE {
                write!(out, "{} ", number(term.factor))?;
            }
            write!(out, "{}", model.name(term.variable))?;
        }
        let relation = match row.sense {
            Sense::AtLeast => ">=",
            Sense::AtMost => "<=",
            Sense::Equal => "=",
        };
        writeln!(out, " {relation} {}", number(row.right))
    })?;
    if count == 0 {
        // GLPK rejects a model with no row. This one only repeats a bound.
        writeln!(out, " r0: + {} >= 0", model.name(0))?;
    }
    Ok(())
}

fn write_bounds(model: &Model, out: &mut dyn Write) -> io::Result<()> {
    let mut names = model.variables().map(|variable| model.name(variable));
    if model.options.binary {
        writeln!(out, "Binary")?;
        names.try_for_each(|name| writeln!(out, " {name}"))
    } else {
        writeln!(out, "Bounds")?;
        names.try_for_each(|name| writeln!(out, " {name} <= 1"))
    }
}
