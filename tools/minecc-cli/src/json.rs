//! A command's facts as JSON.

use minecc_report::{Facts, Value};
use serde_json::Value as Json;

/// One object, and a line end.
pub fn render(facts: Facts) -> String {
    format!("{}\n", convert(facts.into()))
}

fn convert(value: Value) -> Json {
    match value {
        Value::Null => Json::Null,
        Value::Flag(flag) => flag.into(),
        Value::Count(count) => count.into(),
        Value::Exact(number) => {
            Json::Number(number.to_string().parse().expect("a decimal prints as a JSON number"))
        }
        Value::Float(number) => number.into(),
        Value::Text(text) => text.into(),
        Value::List(items) => items.into_iter().map(convert).collect(),
        Value::Object(keys) => keys.into_iter().map(|(key, value)| (key, convert(value))).collect(),
    }
}
