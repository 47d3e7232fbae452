//! The JSON Schema of spec files, made from the views' descriptions.

use serde_json::{Map, Value, json};

use crate::spec_file::VERSION;
use crate::{OptionKind, Spec, ViewKind, ViewOption};

impl Spec {
    /// A JSON Schema (draft 7) of spec files, with every view's channels, options and presets.
    ///
    /// Editors use it to complete and check a spec. It knows only the usual spelling of each name.
    pub fn json_schema() -> String {
        let views: Vec<_> = ViewKind::ALL.iter().map(|view| view.name()).collect();
        let schema = json!({
            "$schema": "http://json-schema.org/draft-07/schema#",
            "title": "Sylva spec",
            "type": "object",
            "required": ["view"],
            "additionalProperties": false,
            "properties": {
                "version": {"const": VERSION, "description": "The version of this format."},
                "view": {"enum": views, "description": "The view to draw."},
                "preset": {"type": "string", "description": "Ready-made settings to start from."},
                "filter": {"type": "string", "description": "Shows only the items that match."},
                "encode": {"type": "object", "description": "The column for each channel."},
                "set": {"type": "object", "description": "The view's options."},
            },
            "allOf": ViewKind::ALL.iter().copied().map(view_rule).collect::<Value>(),
        });
        format!("{schema:#}")
    }
}

fn view_rule(view: ViewKind) -> Value {
    let description = view.description();
    let channels: Map<_, _> = (description.channels().iter())
        .map(|channel| {
            (channel.name.into(), json!({"type": "string", "description": channel.help}))
        })
        .collect();
    let options: Map<_, _> =
        description.options().map(|option| (option.name.into(), option_rule(option))).collect();
    let presets: Value =
        description.presets().iter().map(|preset| preset.name).chain([""]).collect();
    // A model set brings channels of its own.
    let other_channels =
        if options.contains_key("models") { json!({"type": "string"}) } else { false.into() };
    json!({
        "if": {"properties": {"view": {"const": view.name()}}, "required": ["view"]},
        "then": {"properties": {
            "preset": {"enum": presets},
            "encode": {"properties": channels, "additionalProperties": other_channels},
            "set": {"properties": options, "additionalProperties": false},
        }},
    })
}

/// Saved specs have every value as text, so text is allowed beside each type.
fn option_rule(option: &ViewOption) -> Value {
    let mut rule = match option.kind {
        OptionKind::Flag => json!({"enum": [true, false, "true", "false"]}),
        OptionKind::Choice(choices) => json!({"enum": choices}),
        OptionKind::Number(least, most) => json!({
            "type": ["number", "string"], "minimum": least, "maximum": most, "pattern": "^[-+.0-9eE]*$",
        }),
        OptionKind::Count(least, most) => json!({
            "type": ["integer", "string"], "minimum": least, "maximum": most, "pattern": "^[0-9]*$",
        }),
        OptionKind::Text => json!({"type": ["string", "number"]}),
        OptionKind::Path => json!({"type": "string"}),
    };
    rule["description"] = option.help.into();
    if !option.default.is_empty() {
        rule["default"] = option.default.into();
    }
    rule
}
