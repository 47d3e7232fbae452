//! Specs as TOML files.

use std::path::Path;

use toml::{Table, Value};

use crate::text_file::read_text;
use crate::{Error, OptionKind, Spec};

pub(crate) const VERSION: i64 = 1;
const KEYS: [&str; 6] = ["version", "view", "preset", "filter", "encode", "set"];
const MOST_MEBIBYTES: u64 = 1;

impl Spec {
    /// Reads a spec file of at most 1 MiB. Paths in its options are relative to the file.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let text = read_text(path, "a spec", MOST_MEBIBYTES)?;
        let spec = parse(&text).map_err(|reason| Error::file(path, reason))?;
        Ok(spec.map_paths(|value| path.with_file_name(value).to_string_lossy().into_owned()))
    }

    /// Writes a spec file, replacing any old one only when the new one is whole.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        let absolute = |path: &Path| std::path::absolute(path).unwrap_or_else(|_| path.into());
        let folder = absolute(path).with_file_name("");
        let spec = self.clone().map_paths(|value| {
            let target = absolute(Path::new(value));
            target.strip_prefix(&folder).unwrap_or(&target).to_string_lossy().into_owned()
        });
        Ok(sylva_dataset::write_atomically(path, |out| {
            out.write_all(spec.to_table().to_string().as_bytes())
        })?)
    }

    fn to_table(&self) -> Table {
        let table = |entries: Vec<(&str, &str)>| {
            let entries: Table =
                entries.into_iter().map(|(name, value)| (name.into(), value.into())).collect();
            Some(entries).filter(|entries| !entries.is_empty()).map(Value::Table)
        };
        let values = [
            Some(VERSION.into()),
            Some(self.view().name().into()),
            self.preset().map(Value::from),
            self.filter().map(Value::from),
            table(self.encodings().collect()),
            table(self.options().collect()),
        ];
        KEYS.into_iter()
            .zip(values)
            .filter_map(|(key, value)| Some((key.to_owned(), value?)))
            .collect()
    }

    fn map_paths(self, change: impl Fn(&str) -> String) -> Self {
        let description = self.view().description();
        let is_path = |name: &str| {
            description.option(name).is_some_and(|option| option.kind == OptionKind::Path)
        };
        let paths = self.options().filter(|(name, value)| is_path(name) && !value.is_empty());
        paths.fold(self.clone(), |spec, (name, value)| spec.with_option(name, &change(value)))
    }
}

/// In the shape of a spec file, but with paths left as they are.
#[cfg(feature = "serde")]
impl serde::Serialize for Spec {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_table().serialize(serializer)
    }
}

/// Needs a format that describes itself, such as JSON or TOML.
#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Spec {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        from_table(&Table::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}

fn parse(text: &str) -> Result<Spec, String> {
    from_table(&text.parse().map_err(|error: toml::de::Error| error.to_string())?)
}

fn from_table(table: &Table) -> Result<Spec, String> {
    match table.get("version").map(|version| version.as_integer()) {
        None | Some(Some(VERSION)) => {}
        Some(Some(newer)) if newer > VERSION => {
            return Err(format!(
                "this spec has version {newer}, and this Sylva reads up to {VERSION}; upgrade Sylva"
            ));
        }
        Some(_) => return Err(format!("the version must be a number; write version = {VERSION}")),
    }
    if let Some(key) = table.keys().find(|key| !KEYS.contains(&key.as_str())) {
        return Err(Error::unknown("key", key, KEYS).to_string());
    }
    let text_of = |key: &str| table.get(key).map_or(Ok(String::new()), |value| scalar(key, value));
    if !table.contains_key("view") {
        return Err("no view is named; add a line such as view = \"forest\"".into());
    }
    let view = text_of("view")?.parse().map_err(|error: Error| error.to_string())?;
    let mut spec =
        Spec::new(view).with_preset(&text_of("preset")?).with_filter(&text_of("filter")?);
    for (channel, encoding) in section(table, "encode")? {
        spec = spec.with_encoding(channel, &encoding);
    }
    for (name, value) in section(table, "set")? {
        spec = spec.with_option(name, &value);
    }
    Ok(spec)
}

fn section<'a>(table: &'a Table, name: &str) -> Result<Vec<(&'a str, String)>, String> {
    match table.get(name) {
        None => Ok(Vec::new()),
        Some(Value::Table(entries)) => {
            entries.iter().map(|(key, value)| Ok((key.as_str(), scalar(key, value)?))).collect()
        }
        Some(_) => {
            Err(format!("{name} must be a table; write [{name}] with a line for each entry"))
        }
    }
}

fn scalar(key: &str, value: &Value) -> Result<String, String> {
    match value {
        Value::String(text) => Ok(text.clone()),
        Value::Array(_) | Value::Table(_) => {
            Err(format!("{key} must be text, a number, true or false"))
        }
        other => Ok(other.to_string()),
    }
}
