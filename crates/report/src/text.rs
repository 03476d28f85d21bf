//! Names and tables as plain text.

/// The most characters of a name that are shown.
const SHOWN: usize = 48;

/// A user's name for display: on one line, of bounded length, and harmless on a terminal.
pub fn shorten(name: &str) -> String {
    let shown = name.chars().take(SHOWN).map(|c| if c.is_control() { '\u{fffd}' } else { c });
    shown.chain(name.chars().nth(SHOWN).map(|_| '…')).collect()
}

/// Rows in aligned columns: the first `left` of them flush left, the others flush right.
pub fn align(rows: &[Vec<String>], left: usize) -> String {
    let widths = column_widths(rows);
    rows.iter().map(|row| aligned_line(row, &widths, left)).collect()
}

fn column_widths(rows: &[Vec<String>]) -> Vec<usize> {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.chars().count().max(*width);
        }
    }
    widths
}

fn aligned_line(row: &[String], widths: &[usize], left: usize) -> String {
    let mut line = String::new();
    for (column, (cell, &width)) in row.iter().zip(widths).enumerate() {
        let padding = " ".repeat(width - cell.chars().count());
        if column < left {
            line.extend([cell, &padding, "  "]);
        } else {
            line.extend([&padding, cell, "  "]);
        }
    }
    format!("{}\n", line.trim_end())
}
