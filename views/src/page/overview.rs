//! The overview as markup, which can be read without the player. A row's value names its selection.

use html_escape::{encode_double_quoted_attribute as attribute, encode_text as text};
use sylva_dataset::{Dataset, ItemId, Selection, counted, schema};
use sylva_questions::{Index, Overview};

const READ_FIRST: usize = 6;
const HOTSPOTS: usize = 10;

/// `index` answers about the items that are shown.
pub(super) fn markup(index: &Index, shown: &Selection) -> String {
    let (dataset, overview) = (index.dataset(), index.overview(READ_FIRST));
    let is_code = dataset.items().column(schema::ROLE).is_some();
    let item_row = |item: ItemId, figure: &str, note: &str| {
        row(&selection_of(dataset, item), dataset.key(item), figure, note)
    };
    let hotspots = index.hotspots(HOTSPOTS).unwrap_or_default();
    let hotspots = hotspots
        .iter()
        .map(|spot| item_row(spot.item, &format!("{:.2}", spot.score), &spot.reason));
    let reading = overview.reading_order.iter().filter(|_| is_code);
    let risks = overview.risks.iter().map(|risk| {
        format!(
            "<p class=\"risk\"><b>{}</b> <small>{}</small></p>",
            text(&risk.subject),
            text(&risk.reason)
        )
    });
    let parts = parts(dataset, &overview, shown);
    let has_parts = !parts.is_empty();
    [
        format!("<p id=\"summary\">{}</p>", text(&summary(dataset, &overview, is_code))),
        section("parts", "Parts", true, parts),
        section(
            "reading",
            "Read first",
            true,
            reading.map(|file| item_row(file.item, "", &file.reason)),
        ),
        section("hotspots", "Hotspots", true, hotspots),
        section("risks", "Risks", true, risks),
        section("topics", "Topics", !has_parts, topics(dataset, shown)),
    ]
    .concat()
}

fn summary(dataset: &Dataset, overview: &Overview, is_code: bool) -> String {
    let mut facts = vec![counted(overview.files, dataset.unit())];
    if is_code {
        facts.push(format!("{} of source code", counted(overview.code_lines as usize, "line")));
    }
    let languages = overview.languages.iter().take(3);
    facts.extend(languages.map(|one| format!("{} {:.0} %", one.language, 100.0 * one.share)));
    facts.extend(overview.date.clone());
    facts.join(" · ")
}

/// The parts of the product, the largest first, and then the others, such as that of the docs.
fn parts(dataset: &Dataset, overview: &Overview, shown: &Selection) -> Vec<String> {
    let Some(column) = dataset.items().column(schema::PART) else { return Vec::new() };
    let mut sizes = vec![0; column.categories().len()];
    shown.iter().filter_map(|item| column.category(item)).for_each(|part| sizes[part] += 1);
    let summary =
        |name: &str| overview.parts.iter().enumerate().find(|(_, part)| part.name == name);
    let mut parts: Vec<_> =
        column.categories().iter().zip(sizes).filter(|&(_, size)| size > 0).collect();
    parts.sort_by_key(|&(name, size)| (summary(name).is_none(), std::cmp::Reverse(size)));
    let describe = |(name, size): (&String, usize)| {
        let note = summary(name).map(|(_, part)| {
            let lines = part.folder.iter().cloned().chain([part.topics.join(", ")]);
            lines.filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" · ")
        });
        row(
            &format!("part:{name}"),
            name,
            &counted(size, dataset.unit()),
            &note.unwrap_or_default(),
        )
    };
    parts.into_iter().map(describe).collect()
}

fn topics(dataset: &Dataset, shown: &Selection) -> Vec<String> {
    let Some(model) = dataset.topics() else { return Vec::new() };
    let mut sizes = vec![0; model.topics().len()];
    shown.iter().filter_map(|item| model.dominant(item)).for_each(|topic| sizes[topic] += 1);
    let mut topics: Vec<_> =
        model.topics().iter().zip(sizes).filter(|&(_, size)| size > 0).collect();
    topics.sort_by_key(|&(_, size)| std::cmp::Reverse(size));
    let describe = |(topic, size): (&sylva_dataset::Topic, usize)| {
        let words = topic.top_words[..topic.top_words.len().min(6)].join(", ");
        row(&format!("topic:{}", topic.label), &topic.label, &counted(size, dataset.unit()), &words)
    };
    topics.into_iter().map(describe).collect()
}

/// Keys outlast a map, but need not be unique.
fn selection_of(dataset: &Dataset, item: ItemId) -> String {
    let key = dataset.key(item);
    match dataset.items().ids().find(|&other| dataset.key(other) == key) == Some(item) {
        true => format!("item:{key}"),
        false => format!("row:{}", item.index()),
    }
}

fn section(id: &str, title: &str, is_open: bool, rows: impl IntoIterator<Item = String>) -> String {
    let rows: String =
        rows.into_iter().flat_map(|row| ["<li>".into(), row, "</li>".into()]).collect();
    let open = if is_open { " open" } else { "" };
    match rows.is_empty() {
        true => rows,
        false => format!(
            "<details id=\"{id}\"{open}><summary><h2>{title}</h2></summary><ul>{rows}</ul></details>"
        ),
    }
}

fn row(selection: &str, title: &str, figure: &str, note: &str) -> String {
    format!(
        "<button class=\"row\" value=\"{}\"><span>{}</span><span class=\"figure\">{}</span><small>{}</small></button>",
        attribute(selection),
        text(title).replace('/', "/<wbr>"),
        text(figure),
        text(note),
    )
}
