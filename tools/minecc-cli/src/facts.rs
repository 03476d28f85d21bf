//! A command's result, both as lines for a person and as a JSON object.

use minecc::{Decimal, Hypergraph};
use serde_json::{Map, Value};

#[derive(Default)]
pub struct Facts {
    lines: Vec<Line>,
    /// Printed below the lines.
    table: Option<String>,
    json: Map<String, Value>,
}

struct Line {
    label: &'static str,
    text: String,
}

impl Facts {
    /// Starts with the hypergraph's counts, as JSON only.
    pub fn about(hypergraph: &Hypergraph) -> Self {
        let mut facts = Self::default();
        facts.key("nodes", hypergraph.node_count());
        facts.key("edges", hypergraph.edge_count());
        facts.key("colors", hypergraph.color_count());
        facts.key("pins", hypergraph.pin_count());
        facts.key("total_weight", exact(hypergraph.total_weight()));
        facts
    }

    pub fn line(&mut self, label: &'static str, text: impl ToString) {
        self.lines.push(Line { label, text: text.to_string() });
    }

    pub fn table(&mut self, table: String) {
        self.table = Some(table);
    }

    pub fn key(&mut self, key: &str, value: impl Into<Value>) {
        self.json.insert(key.into(), value.into());
    }

    pub fn into_json(self) -> Value {
        Value::Object(self.json)
    }

    pub fn render(self, as_json: bool) -> String {
        if as_json {
            return format!("{}\n", self.into_json());
        }
        let width = self.lines.iter().map(|line| line.label.len()).max().unwrap_or(0);
        let pad = |line: &Line| format!("{:width$}  {}\n", line.label, line.text);
        let lines: String = self.lines.iter().map(pad).collect();
        match self.table {
            Some(table) if lines.is_empty() => table,
            Some(table) => format!("{lines}\n{table}"),
            None => lines,
        }
    }
}

/// A JSON number with every digit.
pub fn exact(number: Decimal) -> Value {
    Value::Number(number.to_string().parse().expect("a decimal prints as a JSON number"))
}
