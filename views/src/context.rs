//! A spec resolved against a dataset: what a view's module reads its settings from.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use sylva_dataset::{Column, Dataset, Filter, Selection, Table};
use sylva_render::Fonts;

use crate::encoding::{self, Encoding};
use crate::scale::{self, CategoryScale, ColorScale, NumberScale, Palette, Sample};
use crate::theme::Theme;
use crate::{Description, Error, Preset, Spec};

/// The option whose file brings channels of its own.
const MODELS_OPTION: &str = "models";

pub(crate) struct Context {
    pub dataset: Arc<Dataset>,
    pub spec: Spec,
    /// The items that pass the filter.
    pub shown: Selection,
    pub theme: &'static Theme,
    pub fonts: Fonts,
    pub preset: Option<&'static Preset>,
    encodings: BTreeMap<String, String>,
    options: BTreeMap<&'static str, String>,
    warnings: Mutex<Vec<String>>,
}

impl Context {
    pub fn new(dataset: Arc<Dataset>, spec: &Spec) -> Result<Self, Error> {
        let dataset = crate::topic_share::add_columns(dataset, spec)?;
        let description = spec.view().description();
        let preset = spec.preset().map(|name| find_preset(spec, name, &dataset)).transpose()?;
        let mut options = resolve_options(spec, description, preset)?;
        let takes_any_channel = options.get(MODELS_OPTION).is_some_and(|path| !path.is_empty());
        let encodings = resolve_encodings(spec, preset, dataset.items(), takes_any_channel)?;
        let shown = match spec.filter() {
            Some(expression) => select(expression, &dataset, &mut options)?,
            None => Selection::all(dataset.len()),
        };
        let fonts = match options["font"].as_str() {
            "" => Fonts::new(),
            path => Fonts::open(path).map_err(|error| Error::setting("font", path, error))?,
        };
        let theme = if options["theme"] == "dark" { &Theme::DARK } else { &Theme::LIGHT };
        let context = Self {
            dataset,
            spec: spec.clone(),
            shown,
            theme,
            fonts,
            preset,
            encodings,
            options,
            warnings: Mutex::default(),
        };
        if context.shown.is_empty() && spec.filter().is_some() {
            context.warn(format!("no {} matches the filter", context.dataset.unit()));
        }
        Ok(context)
    }

    /// Whether the same layout serves both.
    pub fn arranges_like(&self, other: &Self) -> bool {
        let description = self.spec.view().description();
        let mut channels = description.channels().iter().filter(|channel| channel.arranges);
        let mut options = description.options().filter(|option| option.arranges);
        (self.spec.view(), &self.shown) == (other.spec.view(), &other.shown)
            && channels.all(|channel| {
                self.encoding_text(channel.name) == other.encoding_text(channel.name)
            })
            && options.all(|option| self.text(option.name) == other.text(option.name))
    }

    /// What the preset asks, unless it gives the usual picture.
    pub fn question(&self) -> Option<&'static str> {
        self.preset.filter(|preset| preset.name != "topics").map(|preset| preset.help)
    }

    pub fn warn(&self, warning: impl Into<String>) {
        self.warnings.lock().unwrap_or_else(PoisonError::into_inner).push(warning.into());
    }

    pub fn take_warnings(&self) -> Vec<String> {
        std::mem::take(&mut self.warnings.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// An option's value, or `None` if it is empty. Values were checked against their kind.
    pub fn text(&self, option: &str) -> Option<&str> {
        self.options.get(option).map(String::as_str).filter(|value| !value.is_empty())
    }

    pub fn choice(&self, option: &str) -> &str {
        self.text(option).unwrap_or_default()
    }

    pub fn flag(&self, option: &str) -> bool {
        self.text(option) == Some("true")
    }

    pub fn number(&self, option: &str) -> Option<f32> {
        self.text(option)?.parse().ok()
    }

    pub fn count(&self, option: &str) -> Option<usize> {
        self.text(option)?.parse().ok()
    }

    /// The channel's encoding as text, from the user, the preset or the defaults; `None` if it is off.
    pub fn encoding_text(&self, channel: &str) -> Option<&str> {
        self.encodings.get(channel).map(String::as_str)
    }

    pub fn encoding_text_in(&self, channel: &str, table: &Table) -> Option<&str> {
        choose_encoding(&self.spec, self.preset, channel, table)
    }

    /// The channels that the user set and the description does not know.
    pub fn extra_channels(&self) -> impl Iterator<Item = &str> {
        self.encodings
            .keys()
            .map(String::as_str)
            .filter(|name| self.spec.view().description().channel(name).is_none())
    }

    pub fn encoding(&self, channel: &str) -> Result<Option<Encoding>, Error> {
        self.encoding_in(channel, self.dataset.items())
    }

    /// The channel's encoding over a table of the view's own making, such as words or rolled-up folders.
    pub fn encoding_in(&self, channel: &str, table: &Table) -> Result<Option<Encoding>, Error> {
        let chosen = self.encoding_text_in(channel, table);
        let parse = |text| {
            Encoding::parse(text, table).map_err(|reason| Error::setting(channel, text, reason))
        };
        chosen.map(parse).transpose()
    }

    pub fn column(&self, channel: &str) -> Result<Option<&Column>, Error> {
        Ok(self
            .encoding(channel)?
            .and_then(|encoding| self.dataset.items().column(&encoding.column)))
    }

    /// The shown items in every revision, so that a scale's domain holds through a series.
    pub fn sample(&self) -> Sample<'_> {
        Sample::of_dataset(&self.dataset, &self.shown)
    }

    pub fn numbers(&self, channel: &str) -> Result<Option<NumberScale>, Error> {
        Ok(self.encoding(channel)?.map(|encoding| NumberScale::fit(&encoding, &self.sample())))
    }

    pub fn categories(&self, channel: &str) -> Result<Option<CategoryScale>, Error> {
        Ok(self.encoding(channel)?.map(|encoding| CategoryScale::fit(&encoding, &self.sample())))
    }

    /// `ramp` is for amounts, unless the encoding names a palette.
    pub fn colors(&self, channel: &str, ramp: Palette) -> Result<Option<ColorScale>, Error> {
        Ok(self
            .encoding(channel)?
            .map(|encoding| ColorScale::fit(&encoding, &self.sample(), ramp, self.theme)))
    }

    /// The items for which a state channel holds, and the rule in words.
    pub fn state(
        &self,
        channel: &str,
        table: &Table,
    ) -> Result<Option<(Selection, String)>, Error> {
        let select = |text| {
            scale::select_state(text, table).map_err(|reason| Error::setting(channel, text, reason))
        };
        self.encoding_text(channel).map(select).transpose()
    }
}

/// The items that pass a filter. A filter on a cloud's own words becomes its option `where` instead.
fn select(
    expression: &str,
    dataset: &Dataset,
    options: &mut BTreeMap<&'static str, String>,
) -> Result<Selection, Error> {
    let filter = Filter::parse(expression)?;
    match (filter.select(dataset.items()), options.get_mut("where")) {
        (Err(_), Some(own)) if crate::cloud::is_word_filter(&filter, dataset.items()) => {
            *own = if own.is_empty() {
                expression.into()
            } else {
                format!("({own}) and ({expression})")
            };
            Ok(Selection::all(dataset.len()))
        }
        (selected, _) => Ok(selected?),
    }
}

fn find_preset(spec: &Spec, name: &str, dataset: &Dataset) -> Result<&'static Preset, Error> {
    let presets = spec.view().description().presets();
    let unknown = || {
        Error::unknown(
            format!("{} preset", spec.view()),
            name,
            presets.iter().map(|preset| preset.name),
        )
    };
    let preset =
        presets.iter().find(|preset| preset.name.eq_ignore_ascii_case(name)).ok_or_else(unknown)?;
    match preset.needs {
        Some((channel, way_out))
            if !preset.fits(dataset) && spec.encodings().all(|(set, _)| set != channel) =>
        {
            let column = preset
                .candidates(channel)
                .first()
                .and_then(|text| text.split(':').next())
                .unwrap_or(channel);
            Err(Error::data(format!(
                "the preset {name} needs the column {column:?}, which has no data here; {way_out}"
            )))
        }
        _ => Ok(preset),
    }
}

fn resolve_options(
    spec: &Spec,
    description: &Description,
    preset: Option<&Preset>,
) -> Result<BTreeMap<&'static str, String>, Error> {
    let mut options: BTreeMap<_, _> =
        description.options().map(|option| (option.name, option.default.to_owned())).collect();
    for (name, value) in
        preset.iter().flat_map(|preset| preset.options.iter().copied()).chain(spec.options())
    {
        let known = description.options().map(|option| option.name);
        let option = description
            .option(name)
            .ok_or_else(|| Error::unknown(format!("{} option", spec.view()), name, known))?;
        options.insert(option.name, option.normalize(value)?);
    }
    Ok(options)
}

fn resolve_encodings(
    spec: &Spec,
    preset: Option<&Preset>,
    table: &Table,
    takes_any_channel: bool,
) -> Result<BTreeMap<String, String>, Error> {
    let description = spec.view().description();
    let known = || description.channels().iter().map(|channel| channel.name);
    let set = || spec.encodings().map(|(name, _)| name);
    if let Some(name) = set().find(|name| !takes_any_channel && description.channel(name).is_none())
    {
        return Err(Error::unknown(format!("{} channel", spec.view()), name, known()));
    }
    let chosen = |name: &str| {
        Some((name.to_owned(), choose_encoding(spec, preset, name, table)?.to_owned()))
    };
    Ok(known().filter_map(chosen).chain(set().filter_map(chosen)).collect())
}

fn choose_encoding<'a>(
    spec: &'a Spec,
    preset: Option<&Preset>,
    channel: &str,
    table: &Table,
) -> Option<&'a str> {
    let set = spec.encodings().find(|(name, _)| *name == channel).map(|(_, text)| text.trim());
    let from_preset = || Encoding::first_with_data(preset?.candidates(channel), table);
    let default =
        || Encoding::first_with_data(spec.view().description().channel(channel)?.defaults, table);
    set.or_else(from_preset)
        .or_else(default)
        .filter(|&text| !text.is_empty() && text != encoding::NONE)
}
