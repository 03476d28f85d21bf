//! What a command found, both as lines for a person and as keys for a program.
//!
//! Every front end takes its words and its keys from here, so they cannot drift apart.

mod coloring;
mod input;
mod limit;
mod solution;
mod verification;

pub use verification::Evidence;

use minecc::Decimal;

/// Lines for a person, and the same facts and more under keys.
#[derive(Clone, Debug, Default)]
pub struct Facts {
    lines: Vec<Line>,
    /// Printed below the lines.
    table: Option<String>,
    keys: Vec<(&'static str, Value)>,
}

/// One line of a summary.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Line {
    /// A word or two, for the left column.
    pub label: &'static str,
    /// The figure, with what it means.
    pub text: String,
}

/// The value of a key. The kinds are JSON's, with three for numbers.
#[derive(Clone, Debug)]
pub enum Value {
    /// No value.
    Null,
    /// True or false.
    Flag(bool),
    /// A whole number.
    Count(u64),
    /// A weight, a cost or a bound, with every digit.
    Exact(Decimal),
    /// A share, a ratio or a time.
    Float(f64),
    /// A name.
    Text(String),
    /// Values in order.
    List(Vec<Value>),
    /// Values under keys.
    Object(Vec<(&'static str, Value)>),
}

impl Facts {
    /// Adds a line for a person.
    pub fn line(&mut self, label: &'static str, text: impl ToString) {
        self.lines.push(Line { label, text: text.to_string() });
    }

    /// Sets the table below the lines.
    pub fn table(&mut self, table: String) {
        self.table = Some(table);
    }

    /// Adds a key for a program.
    pub fn key(&mut self, key: &'static str, value: impl Into<Value>) {
        self.keys.push((key, value.into()));
    }

    /// The lines, in the order in which they were added.
    pub fn lines(&self) -> &[Line] {
        &self.lines
    }

    /// The lines in two columns, and then the table.
    pub fn to_text(&self) -> String {
        let width = self.lines.iter().map(|line| line.label.len()).max().unwrap_or(0);
        let pad = |line: &Line| format!("{:width$}  {}\n", line.label, line.text);
        let lines: String = self.lines.iter().map(pad).collect();
        match &self.table {
            Some(table) if lines.is_empty() => table.clone(),
            Some(table) => format!("{lines}\n{table}"),
            None => lines,
        }
    }
}

impl From<Facts> for Value {
    /// The keys, as one object.
    fn from(facts: Facts) -> Self {
        Self::Object(facts.keys)
    }
}

impl From<bool> for Value {
    fn from(flag: bool) -> Self {
        Self::Flag(flag)
    }
}

impl From<u64> for Value {
    fn from(count: u64) -> Self {
        Self::Count(count)
    }
}

impl From<usize> for Value {
    fn from(count: usize) -> Self {
        Self::Count(count as u64)
    }
}

impl From<Decimal> for Value {
    fn from(number: Decimal) -> Self {
        Self::Exact(number)
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Float(number)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

impl<T: Into<Value>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}
