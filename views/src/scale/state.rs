//! From a column or an expression to the items that are anomalies.

use sylva_dataset::{Column, Filter, ItemId, Selection, Table, schema};

use super::{NumberScale, Sample};
use crate::encoding::Encoding;

/// The share of items that count as a column's outliers.
const OUTLIER_SHARE: f64 = 0.02;
const NO_WORDS: [&str; 6] = ["", "false", "no", "n", "0", "none"];

/// The items for which a state holds, and the rule in words.
///
/// A text column holds unless it says no. A column of 0 and 1 holds at 1. Other numbers hold inside the
/// encoding's domain, or else in their top 2 %. What names no column is a filter expression.
pub(crate) fn select_state(text: &str, table: &Table) -> Result<(Selection, String), String> {
    let encoding = match Encoding::parse(text, table) {
        Ok(encoding) => encoding,
        Err(reason) if !text.contains(['<', '>', '=', '~', ' ']) => return Err(reason),
        Err(_) => {
            let selected = Filter::parse(text).and_then(|filter| filter.select(table));
            return selected
                .map(|items| (items, text.to_owned()))
                .map_err(|error| error.to_string());
        }
    };
    let column = table.require(&encoding.column).map_err(|error| error.to_string())?;
    let title = schema::title(column.name());
    if column.is_text() {
        let says_yes = |text: &str| !NO_WORDS.contains(&text.trim().to_lowercase().as_str());
        let holds = |&item: &ItemId| {
            column.text(item).is_some_and(|text| says_yes(text) != encoding.reverse)
        };
        return Ok((
            table.ids().filter(holds).collect(),
            if encoding.reverse { format!("not {title}") } else { title },
        ));
    }
    let [low, high] = if encoding.domain == [None, None] {
        outliers(column, table, encoding.reverse)
    } else {
        encoding.domain
    };
    let inside =
        |value: f64| low.is_none_or(|low| value >= low) && high.is_none_or(|high| value <= high);
    let scale = NumberScale::fit(&encoding, &Sample::of_table(table));
    let rule = match [low, high]
        .map(|end| end.filter(|end| end.is_finite()).map(|end| scale.label(end)))
    {
        [Some(low), Some(high)] => format!("{title} {low} to {high}"),
        [Some(low), None] => format!("{title} from {low}"),
        [None, Some(high)] => format!("{title} up to {high}"),
        [None, None] => format!("outliers of {title}"),
    };
    Ok((table.ids().filter(|&item| column.number(item).is_some_and(inside)).collect(), rule))
}

fn outliers(column: &Column, table: &Table, lowest: bool) -> [Option<f64>; 2] {
    let sign = if lowest { -1.0 } else { 1.0 };
    let mut values: Vec<f64> =
        table.ids().filter_map(|item| column.number(item)).map(|value| sign * value).collect();
    values.sort_unstable_by(|a, b| b.total_cmp(a));
    let threshold = if !lowest && values.iter().all(|&value| value == 0.0 || value == 1.0) {
        1.0
    } else {
        // Values that tie with the bulk are no outliers.
        let count = (values.len() as f64 * OUTLIER_SHARE).ceil() as usize;
        let bulk = values.get(count).copied().unwrap_or(f64::INFINITY);
        values.iter().copied().take_while(|&value| value > bulk).last().unwrap_or(f64::INFINITY)
    };
    if lowest { [None, Some(-threshold)] } else { [Some(threshold), None] }
}
