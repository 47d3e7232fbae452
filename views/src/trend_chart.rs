//! The chart of a code base's trends: four panels over one axis of months.

use sylva_dataset::counted;
use sylva_questions::{Month, Trend, Trends};
use sylva_render::{Anchor, Baseline, Color, Drawing, Fonts, Rect, Shape, Stroke, Text, TextStyle};

use crate::scale::{KIND_COLORS, format_number};
use crate::theme::Theme;

/// The chart is laid out at this width, and scaled to the one that is asked for.
const WIDTH: f32 = 1280.0;
const MARGIN: f32 = 32.0;
const AXIS_WIDTH: f32 = 46.0;
const GAP: f32 = 36.0;
/// Above this many months, the bars of a quarter are joined into one.
const MAX_MONTHLY_BARS: usize = 72;
const MAX_TICKS: usize = 8;

/// Size, complexity, churn and people over time, by part.
///
/// ```no_run
/// use sylva_dataset::Dataset;
/// use sylva_questions::Index;
/// use sylva_views::TrendChart;
///
/// let dataset = Dataset::open("sylva-map")?;
/// let trends = Index::new(&dataset).trends()?;
/// let svg = TrendChart::new(dataset.name(), &trends).drawing([1280.0, 800.0]).to_svg();
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct TrendChart<'a> {
    title: &'a str,
    trends: &'a Trends,
    theme: &'static Theme,
}

/// One color of the chart: a part, or several small ones.
struct Band<'a> {
    name: String,
    color: Color,
    trends: &'a [Trend],
}

type Measure = fn(&Month) -> f64;

impl<'a> TrendChart<'a> {
    /// A chart in the light theme.
    pub fn new(title: &'a str, trends: &'a Trends) -> Self {
        Self { title, trends, theme: &Theme::LIGHT }
    }

    /// Whether to use the dark theme.
    #[must_use]
    pub fn with_dark_theme(self, on: bool) -> Self {
        Self { theme: if on { &Theme::DARK } else { &Theme::LIGHT }, ..self }
    }

    /// Draws it at a size in pixels.
    pub fn drawing(&self, size: [f32; 2]) -> Drawing {
        let scale = (size[0] / WIDTH).min(size[1] / (WIDTH / 2.0)).max(f32::MIN_POSITIVE);
        let [width, height] = size.map(|side| side / scale);
        let mut sheet = Sheet {
            drawing: Drawing::new([width, height]),
            theme: self.theme,
            months: &self.trends.whole.months,
        };
        let bands = self.bands();
        let top = sheet.heading(self.title, &self.subtitle(), &bands);
        let cell = [(width - 2.0 * MARGIN - GAP) / 2.0, (height - top - MARGIN / 2.0) / 2.0];
        let panel = |column: f32, row: f32| {
            Rect::new([MARGIN + column * (cell[0] + GAP), top + row * cell[1]], cell)
        };

        sheet.areas(panel(0.0, 0.0), ["Size", "lines"], &bands, |month| month.lines as f64);
        if sheet.months.iter().any(|month| month.complexity.is_some()) {
            let title = ["Complexity", "cyclomatic; estimated for the past"];
            sheet.areas(panel(1.0, 0.0), title, &bands, |month| {
                month.complexity.unwrap_or(0) as f64
            });
        } else {
            sheet.bars(panel(1.0, 0.0), ["Commits", "to each part"], &bands, |month| {
                month.commits.into()
            });
        }
        sheet.bars(panel(0.0, 1.0), ["Churn", "lines added and removed"], &bands, |month| {
            month.churn as f64
        });
        sheet.people(panel(1.0, 1.0));

        let mut drawing =
            Drawing::new(size).with_background(self.theme.background).with_title(self.title);
        drawing.append(sheet.drawing, [0.0; 2], scale);
        drawing
    }

    fn subtitle(&self) -> String {
        let months = &self.trends.whole.months;
        let (Some(first), Some(last)) = (months.first(), months.last()) else {
            return String::new();
        };
        let span = format!("{} to {}", first.month, last.month);
        format!("Source code from {span}, now {}", counted(last.lines as usize, "line"))
    }

    /// The largest parts have a color each, and the rest share a gray.
    fn bands(&self) -> Vec<Band<'a>> {
        let parts = &self.trends.parts;
        let is_alive = |part: &Trend| part.months.last().is_some_and(|month| month.lines > 0);
        let (alive, gone) = parts.split_at(parts.iter().take_while(|part| is_alive(part)).count());
        let (named, rest) = alive.split_at(alive.len().min(KIND_COLORS.len()));
        let own =
            named.chunks(1).zip(KIND_COLORS.map(|color| color.mix(self.theme.background, 0.14)));
        let bands = own
            .chain([(rest, self.theme.other), (gone, self.theme.unknown)])
            .filter(|(trends, _)| !trends.is_empty());
        let band = |(trends, color): (&'a [Trend], Color)| {
            let name = match trends {
                [only] => only.part.clone().unwrap_or_default(),
                _ => counted(trends.len(), "other part"),
            };
            Band { name, color, trends }
        };
        bands.map(band).collect()
    }
}

impl Band<'_> {
    fn value(&self, month: usize, measure: Measure) -> f64 {
        self.trends.iter().filter_map(|trend| trend.months.get(month)).map(measure).sum()
    }
}

struct Sheet<'a> {
    drawing: Drawing,
    theme: &'a Theme,
    months: &'a [Month],
}

/// The inside of a panel's axes.
struct Plot {
    area: Rect,
    months: f32,
    top_value: f64,
}

impl Plot {
    /// `month` counts from the start of the first.
    fn point(&self, month: usize, value: f64) -> [f32; 2] {
        let height = (value / self.top_value) as f32 * self.area.height();
        [
            self.area.min[0] + month as f32 / self.months * self.area.width(),
            self.area.max[1] - height,
        ]
    }
}

impl Sheet<'_> {
    fn fonts(&self) -> &Fonts {
        self.drawing.fonts()
    }

    /// Draws the title and the legend, and returns where they end.
    fn heading(&mut self, title: &str, subtitle: &str, bands: &[Band]) -> f32 {
        let (bold, plain) = (TextStyle::new(26.0).with_bold(true), TextStyle::new(13.0));
        let right = self.drawing.size()[0] - MARGIN;
        let title = self.fonts().ellipsize(title, bold, right / 2.0);
        let after = MARGIN + self.fonts().measure(&title, bold).width + 14.0;
        self.drawing.push(Text::new(title, [MARGIN, 48.0], bold).with_color(self.theme.text));
        self.drawing.push(
            Text::new(subtitle, [after, 48.0], TextStyle::new(15.0)).with_color(self.theme.muted),
        );
        let [mut x, mut y] = [MARGIN, 76.0];
        for band in bands {
            let name = self.fonts().ellipsize(&band.name, plain, 260.0);
            let width = 18.0 + self.fonts().measure(&name, plain).width;
            if x + width > right {
                [x, y] = [MARGIN, y + 22.0];
            }
            self.drawing.push(
                Shape::rounded_rect(Rect::new([x, y - 6.0], [12.0; 2]), 2.0).with_fill(band.color),
            );
            self.drawing.push(
                Text::new(name, [x + 18.0, y], plain)
                    .with_color(self.theme.text)
                    .with_baseline(Baseline::Middle),
            );
            x += width + 20.0;
        }
        y + 18.0
    }

    /// Draws a panel's title and axes, for values of up to `most`.
    fn plot(&mut self, panel: Rect, [title, unit]: [&str; 2], most: f64) -> Plot {
        let (bold, small) = (TextStyle::new(16.0).with_bold(true), TextStyle::new(12.0));
        let ([left, top], muted) = (panel.min, self.theme.muted);
        let after = left + self.fonts().measure(title, bold).width + 8.0;
        self.drawing.push(Text::new(title, [left, top + 26.0], bold).with_color(self.theme.text));
        self.drawing
            .push(Text::new(unit, [after, top + 26.0], TextStyle::new(13.0)).with_color(muted));

        let step = round_step(most / 6.0);
        let steps = (most / step).ceil().max(1.0);
        let area = Rect::from_corners(
            [left + AXIS_WIDTH, top + 44.0],
            [panel.max[0], panel.max[1] - 28.0],
        );
        let plot = Plot { area, months: self.months.len().max(1) as f32, top_value: steps * step };
        let hairline = Stroke::new(self.theme.line, 0.7);
        for value in (0..=steps as u32).map(|count| f64::from(count) * step) {
            let [x, y] = plot.point(0, value);
            self.drawing.push(Shape::line([x, y], [area.max[0], y]).with_stroke(hairline.clone()));
            let label = Text::new(format_number(value), [x - 8.0, y], small).with_color(muted);
            self.drawing.push(label.with_anchor(Anchor::End).with_baseline(Baseline::Middle));
        }
        for (month, label) in ticks(self.months) {
            let [x, y] = plot.point(month, 0.0);
            self.drawing
                .push(Shape::line([x, y], [x, y + 5.0]).with_stroke(Stroke::new(muted, 0.7)));
            self.drawing.push(
                Text::new(label, [x, y + 19.0], small)
                    .with_color(muted)
                    .with_anchor(Anchor::Middle),
            );
        }
        plot
    }

    /// Stacked areas, for what is measured at the end of each month.
    fn areas(&mut self, panel: Rect, title: [&str; 2], bands: &[Band], measure: Measure) {
        let total = |month| bands.iter().map(|band| band.value(month, measure)).sum::<f64>();
        let plot = self.plot(panel, title, (0..self.months.len()).map(total).fold(0.0, f64::max));
        let outline = |values: &[f64]| -> Vec<_> {
            values
                .first()
                .into_iter()
                .chain(values)
                .enumerate()
                .map(|(month, &value)| plot.point(month, value))
                .collect()
        };
        let mut floor = vec![0.0; self.months.len()];
        for band in bands {
            let roof: Vec<f64> = floor
                .iter()
                .enumerate()
                .map(|(month, below)| below + band.value(month, measure))
                .collect();
            let points = outline(&roof).into_iter().chain(outline(&floor).into_iter().rev());
            self.drawing
                .push(Shape::polygon(points).with_fill(band.color).with_tooltip(&band.name));
            let edge = Stroke::new(self.theme.background.with_alpha(150), 0.6);
            self.drawing.push(Shape::polyline(outline(&roof)).with_stroke(edge));
            floor = roof;
        }
    }

    /// Stacked bars, for what adds up over time.
    fn bars(&mut self, panel: Rect, [title, unit]: [&str; 2], bands: &[Band], measure: Measure) {
        let is_monthly = self.months.len() <= MAX_MONTHLY_BARS;
        let all: Vec<usize> = (0..self.months.len()).collect();
        let periods: Vec<&[usize]> = all
            .chunk_by(|_, &next| !is_monthly && !number(&self.months[next]).is_multiple_of(3))
            .collect();
        let sum = |band: &Band, period: &[usize]| {
            period.iter().map(|&month| band.value(month, measure)).sum::<f64>()
        };
        let most = periods
            .iter()
            .map(|period| bands.iter().map(|band| sum(band, period)).sum())
            .fold(0.0, f64::max);
        let plot = self.plot(
            panel,
            [title, &format!("{unit} in a {}", if is_monthly { "month" } else { "quarter" })],
            most,
        );
        for period in periods {
            let mut floor = 0.0;
            for band in bands.iter().filter(|band| sum(band, period) > 0.0) {
                let value = sum(band, period);
                let (mut from, mut to) = (
                    plot.point(period[0], floor),
                    plot.point(period[0] + period.len(), floor + value),
                );
                let inset = 0.09 * (to[0] - from[0]);
                (from[0], to[0], floor) = (from[0] + inset, to[0] - inset, floor + value);
                let tooltip = format!("{}, {}: {value}", band.name, self.months[period[0]].month);
                self.drawing.push(
                    Shape::rect(Rect::from_corners(from, to))
                        .with_fill(band.color)
                        .with_tooltip(tooltip),
                );
            }
        }
    }

    /// One person can work on several parts, so people are not stacked.
    fn people(&mut self, panel: Rect) {
        let most = self.months.iter().map(|month| month.people).max().unwrap_or(0);
        let plot =
            self.plot(panel, ["People", "with a commit in a month, to any part"], most as f64);
        let level = |(index, month): (usize, &Month)| {
            [index, index + 1].map(|at| plot.point(at, month.people as f64))
        };
        let steps: Vec<_> = self.months.iter().enumerate().flat_map(level).collect();
        let ground = [self.months.len(), 0].map(|month| plot.point(month, 0.0));
        let ink = self.theme.text.mix(self.theme.muted, 0.5);
        self.drawing.push(
            Shape::polygon(steps.iter().copied().chain(ground)).with_fill(ink.with_alpha(46)),
        );
        self.drawing.push(Shape::polyline(steps).with_stroke(Stroke::new(ink, 1.2)));
    }
}

/// The least of 1, 2, 5, 10, 20 and so on that is at least `least`.
fn round_step(least: f64) -> f64 {
    let power = 10_f64.powf(least.max(1.0).log10().floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|digit| digit * power)
        .find(|&step| step >= least)
        .unwrap_or(10.0 * power)
}

/// The months since the start of the year 0.
fn number(month: &Month) -> usize {
    let (year, month) = month.month.split_once('-').unwrap_or_default();
    12 * year.parse::<usize>().unwrap_or(0) + month.parse::<usize>().unwrap_or(1).saturating_sub(1)
}

/// The months that get a label: round ones, and few.
fn ticks(months: &[Month]) -> impl Iterator<Item = (usize, &str)> {
    let every = [1, 2, 3, 6, 12, 24, 60, 120]
        .into_iter()
        .find(|every| months.len() <= MAX_TICKS * every)
        .unwrap_or(240);
    let round =
        months.iter().enumerate().filter(move |(_, month)| number(month).is_multiple_of(every));
    round.map(move |(index, month)| {
        (index, month.month.strip_suffix("-01").filter(|_| every >= 12).unwrap_or(&month.month))
    })
}
