//! A check as SARIF 2.1.0, which code scanning services and editors read.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};
use sylva_analysis::Check;
use sylva_questions::{Rule, Violation};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const IN_URI: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');

/// `folder` is where the source lies in its repository, with a slash unless it is empty.
pub(super) fn log(check: &Check, folder: &str) -> Value {
    let ids = rule_ids(&check.rules);
    let rule = |(rule, id): (&Rule, &String)| {
        json!({
            "id": id,
            "shortDescription": { "text": rule.name() },
            "defaultConfiguration": { "level": rule.level() },
        })
    };
    let result = |violation: &Violation| {
        let uri = utf8_percent_encode(&format!("{folder}{}", violation.path), IN_URI).to_string();
        json!({
            "ruleId": ids[violation.rule_index],
            "ruleIndex": violation.rule_index,
            "level": violation.level,
            "message": { "text": message(&violation.reason) },
            "locations": [{ "physicalLocation": {
                "artifactLocation": { "uri": uri, "uriBaseId": "%SRCROOT%" },
                "region": { "startLine": violation.line.unwrap_or(1) },
            } }],
        })
    };
    let notification =
        |warning: &String| json!({ "level": "warning", "message": { "text": message(warning) } });
    json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": {
                "name": "Sylva",
                "semanticVersion": env!("CARGO_PKG_VERSION"),
                "rules": check.rules.iter().zip(&ids).map(rule).collect::<Value>(),
            } },
            "invocations": [{
                "executionSuccessful": true,
                "toolExecutionNotifications": check.warnings.iter().map(notification).collect::<Value>(),
            }],
            "results": check.violations.iter().map(result).collect::<Value>(),
        }],
    })
}

/// Made from the names, so that a service knows a rule again after others were added or moved.
fn rule_ids(rules: &[Rule]) -> Vec<String> {
    let mut ids: Vec<String> = Vec::new();
    for rule in rules {
        let name = rule.name().to_lowercase();
        let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        let stem =
            words.map(String::from).reduce(|a, b| format!("{a}-{b}")).unwrap_or("rule".into());
        let mut spellings =
            std::iter::once(stem.clone()).chain((2..).map(|number| format!("{stem}-{number}")));
        ids.extend(spellings.find(|id| !ids.contains(id)));
    }
    ids
}

/// In a message, square brackets make links and braces make placeholders.
fn message(text: &str) -> String {
    text.replace('[', "\\[").replace(']', "\\]").replace('{', "{{").replace('}', "}}")
}
