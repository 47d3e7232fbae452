//! From a column's values to amounts between 0 and 1.

use rustc_hash::FxHashMap;
use sylva_dataset::{Column, ColumnKind, ItemId, Table, Value, schema};

use super::{Sample, format_number};
use crate::encoding::Encoding;

/// Where the default scale lifts the median of a skewed column to. Lower than the middle, so that most of
/// the range is left for the large values to differ in.
const MEDIAN_AMOUNT: f64 = 0.3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ScaleKind {
    Linear,
    Log,
    Rank,
    Tanh,
}

impl ScaleKind {
    pub const NAMED: [(&str, Self); 4] =
        [("linear", Self::Linear), ("log", Self::Log), ("rank", Self::Rank), ("tanh", Self::Tanh)];
}

/// A rising function; the scale stretches it over the domain.
#[derive(Clone, Debug)]
enum Curve {
    Linear,
    /// Linear within `knee` of `origin`, and logarithmic beyond, so that 0 and negatives have a place.
    Log {
        origin: f64,
        knee: f64,
    },
    Rank {
        sorted: Vec<f64>,
    },
    Tanh {
        mean: f64,
        deviation: f64,
    },
}

impl Curve {
    fn fit(kind: Option<ScaleKind>, sorted: Vec<f64>, domain: [f64; 2]) -> Self {
        match kind {
            None => Self::for_skew(&sorted, domain),
            Some(ScaleKind::Linear) => Self::Linear,
            Some(ScaleKind::Log) => {
                let least = sorted
                    .iter()
                    .chain(&domain)
                    .map(|value| value.abs())
                    .filter(|&size| size > 0.0)
                    .reduce(f64::min);
                Self::Log {
                    origin: 0.0,
                    knee: least.unwrap_or(1.0) * if domain[0] > 0.0 { 1e-6 } else { 1.0 },
                }
            }
            Some(ScaleKind::Rank) => Self::Rank { sorted },
            Some(ScaleKind::Tanh) => {
                let count = sorted.len().max(1) as f64;
                let mean = sorted.iter().map(|value| value / count).sum::<f64>();
                let deviation =
                    sorted.iter().map(|value| value - mean).fold(0.0, f64::hypot) / count.sqrt();
                Self::Tanh { mean, deviation: deviation.max(f64::MIN_POSITIVE) }
            }
        }
    }

    /// Bends a linear scale toward a logarithmic one, just far enough to lift the median.
    fn for_skew(sorted: &[f64], [low, high]: [f64; 2]) -> Self {
        let above = &sorted[sorted.partition_point(|&value| value <= low)..];
        let Some(median) = above.get(above.len() / 2) else { return Self::Linear };
        let (median, span) = (median - low, high - low);
        if !span.is_finite() || median >= 0.7 * MEDIAN_AMOUNT * span {
            return Self::Linear;
        }
        let (mut small, mut large) = (span * 1e-60, span * 10.0);
        for _ in 0..40 {
            let knee = small.sqrt() * large.sqrt();
            let amount = (median / knee).ln_1p() / (span / knee).ln_1p();
            *if amount > MEDIAN_AMOUNT { &mut small } else { &mut large } = knee;
        }
        Self::Log { origin: low, knee: large }
    }

    fn at(&self, value: f64) -> f64 {
        match self {
            Self::Linear => value / 2.0,
            Self::Log { origin, knee } => {
                ((value - origin).abs() / knee).ln_1p().copysign(value - origin)
            }
            Self::Rank { sorted } => {
                (sorted.partition_point(|&other| other < value)
                    + sorted.partition_point(|&other| other <= value)) as f64
            }
            Self::Tanh { mean, deviation } => ((value - mean) / deviation).tanh(),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct NumberScale {
    pub column: String,
    pub domain: [f64; 2],
    /// Whether any fitted cell is unknown.
    pub has_unknown: bool,
    curve: Curve,
    range: [f64; 2],
    reverse: bool,
    is_date: bool,
    is_whole: bool,
    /// The texts of a text column, in the order that counts as rising.
    levels: Vec<String>,
    places: FxHashMap<String, usize>,
}

impl NumberScale {
    pub fn fit(encoding: &Encoding, sample: &Sample<'_>) -> Self {
        let column = sample.column(&encoding.column);
        let kind = column.map(Column::kind);
        let mut levels = column.map_or(Vec::new(), |column| column.categories().to_vec());
        if kind == Some(ColumnKind::Nominal) {
            levels.sort();
        }
        let places = levels.iter().cloned().zip(0..).collect();
        let cells: Vec<Option<f64>> = sample
            .cells(&encoding.column)
            .map(|(column, item)| read(column, item, &places))
            .collect();
        let mut sorted: Vec<f64> = cells.iter().flatten().copied().collect();
        sorted.sort_unstable_by(f64::total_cmp);

        let low = encoding.domain[0].or(sorted.first().copied()).unwrap_or(0.0);
        let high = encoding.domain[1].or(sorted.last().copied()).unwrap_or(low);
        let domain =
            if encoding.domain[1].is_some() { [low.min(high), high] } else { [low, high.max(low)] };
        let (has_unknown, is_whole) =
            (sorted.len() < cells.len(), sorted.iter().all(|value| value.fract() == 0.0));
        let curve = Curve::fit(
            encoding.scale.or((kind != Some(ColumnKind::Ratio)).then_some(ScaleKind::Linear)),
            sorted,
            domain,
        );
        Self {
            column: encoding.column.clone(),
            domain,
            has_unknown,
            range: domain.map(|end| curve.at(end)),
            curve,
            reverse: encoding.reverse,
            is_date: kind == Some(ColumnKind::Date),
            is_whole,
            levels,
            places,
        }
    }

    pub fn title(&self) -> String {
        if let Some(topic) = crate::topic_share::topic_of(&self.column) {
            return format!("share of topic {topic}");
        }
        schema::title(&self.column)
    }

    /// The amount for a value. If all values are equal it is a half.
    pub fn at(&self, value: f64) -> f32 {
        let rise = self.rise(value);
        (if self.reverse { 1.0 - rise } else { rise }) as f32
    }

    fn rise(&self, value: f64) -> f64 {
        let share = (self.curve.at(value) - self.range[0]) / (self.range[1] - self.range[0]);
        if share.is_nan() { 0.5 } else { share.clamp(0.0, 1.0) }
    }

    /// The item's amount in this table, or `None` if its value is unknown.
    pub fn of(&self, table: &Table, item: ItemId) -> Option<f32> {
        self.read(table.column(&self.column)?, item)
    }

    /// As [`of`](Self::of), without looking the column up.
    pub fn read(&self, column: &Column, item: ItemId) -> Option<f32> {
        read(column, item, &self.places).map(|value| self.at(value))
    }

    /// Up to `count` round values from the least to the greatest, as their amounts and labels.
    pub fn ticks(&self, count: usize) -> Vec<(f32, String)> {
        let value = |index: usize| match index {
            0 => self.domain[0],
            _ if index + 1 == count => self.domain[1],
            _ => self.round_value_near(index as f64 / (count - 1) as f64, 0.2 / (count - 1) as f64),
        };
        let values: Vec<f64> = (0..count).map(value).collect();
        // Where most dates are recent, their years alone would not tell the ticks apart.
        let is_vague = values.windows(2).any(|pair| self.label(pair[0]) == self.label(pair[1]));
        let mut ticks: Vec<(f32, String)> = Vec::new();
        for value in values {
            let label = self.finer_label(value, usize::from(is_vague));
            if ticks.last().is_none_or(|(_, last)| *last != label) {
                ticks.push((self.at(value), label));
            }
        }
        ticks
    }

    /// The least value in each of `count` equal stretches of amounts; `None` for one that holds none.
    pub fn starts(&self, count: usize, sample: &Sample<'_>) -> Vec<Option<String>> {
        let mut starts: Vec<Option<f64>> = vec![None; count];
        let cells = sample.cells(&self.column);
        for value in cells.filter_map(|(column, item)| read(column, item, &self.places)) {
            let start = &mut starts[((self.at(value) * count as f32) as usize).min(count - 1)];
            *start = Some(start.map_or(value, |known| known.min(value)));
        }
        starts.into_iter().map(|start| Some(self.finer_label(start?, 2))).collect()
    }

    /// The value with the fewest digits whose rise is within `tolerance` of the wanted one.
    fn round_value_near(&self, rise: f64, tolerance: f64) -> f64 {
        let [mut low, mut high] = self.domain;
        for _ in 0..200 {
            let middle = low.midpoint(high);
            *if self.rise(middle) < rise { &mut low } else { &mut high } = middle;
        }
        let exact = if self.is_whole { high.round() } else { high };
        let magnitude = exact.abs().log10().floor();
        let steps = (0..6)
            .map(|digit| 10f64.powf(magnitude - f64::from(digit)))
            .filter(|&step| step >= 1.0 || !self.is_whole);
        let mut rounded = steps.map(|step| (exact / step).round() * step);
        rounded
            .find(|&value| value.is_finite() && (self.rise(value) - rise).abs() <= tolerance)
            .unwrap_or(exact)
    }

    pub fn label(&self, value: f64) -> String {
        self.finer_label(value, 0)
    }

    /// A date gets `more_parts` beyond those that the domain's length calls for: its month, then its day.
    fn finer_label(&self, value: f64, more_parts: usize) -> String {
        const YEAR: f64 = 365.25 * 86_400.0;
        if self.is_date {
            let day = Value::Date(value as i64).to_string();
            let parts_dropped = [0.5 * YEAR, 6.0 * YEAR]
                .iter()
                .filter(|&&span| self.domain[1] - self.domain[0] > span)
                .count()
                .saturating_sub(more_parts);
            return day.rsplitn(parts_dropped + 1, '-').last().unwrap_or_default().to_owned();
        }
        self.levels.get(value.round() as usize).cloned().unwrap_or_else(|| format_number(value))
    }
}

fn read(column: &Column, item: ItemId, places: &FxHashMap<String, usize>) -> Option<f64> {
    match column.text(item) {
        Some(text) => places.get(text).map(|&place| place as f64),
        None => column.number(item),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn fit(values: &[f64], encoding: &str) -> NumberScale {
        let table =
            Table::from_columns([Column::from_numbers("v", values.iter().copied().map(Some))])
                .unwrap();
        NumberScale::fit(&Encoding::parse(encoding, &table).unwrap(), &Sample::of_table(&table))
    }

    #[test]
    fn each_scale_follows_its_formula() {
        let near = |scale: &str, value: f64, expected: f32| {
            (fit(&[1.0, 10.0, 100.0], scale).at(value) - expected).abs() < 1e-4
        };
        assert!(near("v:linear", 10.0, 9.0 / 99.0));
        assert!(near("v:log", 10.0, 0.5));
        assert!(near("v:rank", 10.0, 0.5));
        assert!(near("v:linear:reverse:0..50", 10.0, 0.8));
        let tanh = |value: f32| ((value - 37.0) / 1998f32.sqrt()).tanh();
        assert!(near("v:tanh", 10.0, (tanh(10.0) - tanh(1.0)) / (tanh(100.0) - tanh(1.0))));
    }

    #[test]
    fn the_default_lifts_a_skewed_median_and_keeps_the_outlier_apart() {
        for outlier in [5e4, 1e21] {
            let scale = fit(&[0.0, 20.0, 50.0, 100.0, 300.0, outlier], "v");
            assert!((scale.at(100.0) - 0.3).abs() < 0.01);
            assert!(scale.at(outlier) - scale.at(300.0) > 0.5);
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 64, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn amounts_rise_with_values_and_stay_in_range(
            mut values in prop::collection::vec(prop_oneof![Just(0.0), Just(1e21), Just(f64::MAX), Just(f64::MIN), -1e3..1e3], 1..12),
            encoding in prop::sample::select(vec!["v", "v:linear", "v:log", "v:rank", "v:tanh"]),
        ) {
            values.sort_by(f64::total_cmp);
            let scale = fit(&values, encoding);
            let amounts: Vec<f32> = values.iter().map(|&value| scale.at(value)).collect();
            prop_assert!(amounts.is_sorted() && amounts.iter().all(|amount| (0.0..=1.0).contains(amount)));
            prop_assert!(!scale.ticks(4).is_empty());
        }
    }
}
