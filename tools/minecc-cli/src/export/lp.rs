//! CPLEX's LP format.

use super::Model;
use std::io::{self, Write};

/// Terms on one line, since readers limit a line's length.
const PER_LINE: usize = 6;

pub fn write_lp(model: &Model, out: &mut dyn Write) -> io::Result<()> {
    let gap = |term: usize| if term > 0 && term.is_multiple_of(PER_LINE) { "\n  " } else { " " };
    write!(out, "Minimize\n cost:")?;
    for (variable, cost) in
        model.variables().map_while(|variable| Some((variable, model.cost(variable)?)))
    {
        write!(out, "{}+ {cost} {}", gap(variable), model.name(variable))?;
    }
    writeln!(out, "\nSubject To")?;
    let mut rows = 0u64;
    model.for_each_row(|row| {
        rows += 1;
        write!(out, " r{rows}:")?;
        for (term, &(variable, subtracted)) in row.terms.iter().enumerate() {
            write!(
                out,
                "{}{} {}",
                gap(term),
                if subtracted { '-' } else { '+' },
                model.name(variable)
            )?;
        }
        writeln!(out, " {} {}", if row.is_equation { "=" } else { ">=" }, row.right)
    })?;
    let (section, bound) = if model.binary { ("Binary", "") } else { ("Bounds", " <= 1") };
    writeln!(out, "{section}")?;
    model.variables().try_for_each(|variable| writeln!(out, " {}{bound}", model.name(variable)))?;
    writeln!(out, "End")
}
