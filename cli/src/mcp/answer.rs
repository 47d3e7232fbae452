//! Answers that are short enough for a model to read, and say what was cut.

use anyhow::Result;
use rmcp::model::CallToolResult;
use serde::Serialize;
use serde_json::{Map, Value, json};
use sylva_dataset::Dataset;

/// About 1,000 tokens.
const BUDGET_BYTES: usize = 3600;
const DEFAULT_ROWS: usize = 10;
/// Of a list inside a row, such as the files of a cycle.
const INNER_ENTRIES: usize = 5;

/// The fields of an answer, as they are gathered.
pub(super) struct Answer {
    fields: Map<String, Value>,
    notes: Vec<String>,
    /// How many rows the caller asked for. Only without that is there a budget.
    top: Option<usize>,
}

impl Answer {
    /// An answer that names the commit at which a dataset was read.
    pub fn about(dataset: &Dataset, warnings: &[String], top: Option<usize>) -> Self {
        let commit = dataset.origins().first().and_then(|origin| origin.commit.as_deref());
        let fields = Map::from_iter([("revision".into(), json!(commit))]);
        Self { fields, notes: warnings.to_vec(), top }
    }

    /// The number of rows to ask a question for: one more than is shown tells that there are more.
    pub fn wanted(top: Option<usize>) -> usize {
        top.unwrap_or(DEFAULT_ROWS).saturating_add(1)
    }

    pub fn with_notes(mut self, notes: impl IntoIterator<Item = String>) -> Self {
        self.notes.extend(notes);
        self
    }

    /// Ends with rows, best first.
    pub fn rows(self, rows: &[impl Serialize]) -> Result<CallToolResult> {
        self.object(&json!({ "results": rows }))
    }

    /// Ends with the fields of an object, whose lists are best first.
    pub fn object(self, object: &impl Serialize) -> Result<CallToolResult> {
        let Value::Object(whole) = serde_json::to_value(object)? else {
            anyhow::bail!("the answer is not an object");
        };
        let mut rows = self.top.unwrap_or(DEFAULT_ROWS);
        loop {
            let answer = self.shortened(&whole, rows);
            if self.top.is_some() || rows == 1 || answer.to_string().len() <= BUDGET_BYTES {
                return Ok(CallToolResult::structured(answer));
            }
            rows -= 1;
        }
    }

    fn shortened(&self, whole: &Map<String, Value>, rows: usize) -> Value {
        let mut fields = self.fields.clone();
        let mut cut = Vec::new();
        let inner = self.top.unwrap_or(rows.min(INNER_ENTRIES));
        for (name, value) in
            whole.iter().filter(|(name, value)| *name == "results" || !is_blank(value))
        {
            if value.as_array().is_some_and(|list| list.len() > rows) {
                cut.push(name.as_str());
            }
            let value = match value {
                Value::Array(list) => list.iter().take(rows).map(|row| tidy(row, inner)).collect(),
                other => tidy(other, inner),
            };
            fields.insert(name.clone(), value);
        }
        if !cut.is_empty() {
            let lists = cut.join(", ");
            let note = format!("only the first {rows} of {lists} are shown; raise `top` for more");
            fields.insert("cut".into(), note.into());
        }
        if !self.notes.is_empty() {
            fields.insert("notes".into(), json!(self.notes));
        }
        fields.into()
    }
}

fn is_blank(value: &Value) -> bool {
    value.is_null() || value.as_array().is_some_and(Vec::is_empty)
}

/// Rounds numbers, drops unknown and empty fields, cuts lists to `most` with a count of the rest, and spells a
/// path and a line as one `location`.
fn tidy(value: &Value, most: usize) -> Value {
    match value {
        Value::Number(number) if number.is_f64() => {
            json!(number.as_f64().map(|number| (number * 1000.0).round() / 1000.0))
        }
        Value::Array(list) => list.iter().map(|entry| tidy(entry, most)).collect(),
        Value::Object(object) => {
            let mut fields = Map::new();
            if let (Some(Value::String(path)), Some(Value::Number(line))) =
                (object.get("path"), object.get("line"))
            {
                fields.insert("location".into(), format!("{path}:{line}").into());
            }
            for (name, value) in object.iter().filter(|(_, value)| !is_blank(value)) {
                match value.as_array().and_then(|list| list.split_at_checked(most)) {
                    Some((first, rest)) if !rest.is_empty() => {
                        fields.insert(name.clone(), first.iter().map(|v| tidy(v, most)).collect());
                        fields.insert(format!("{name}_cut"), rest.len().into());
                    }
                    _ => drop(fields.insert(name.clone(), tidy(value, most))),
                }
            }
            fields.into()
        }
        other => other.clone(),
    }
}
