//! The lines that the source pane shows: a file, or what a step of a series did to it.

use gix_imara_diff::{Algorithm, Diff, InternedInput};
use sylva_analysis::SourceText;
use sylva_dataset::{ItemId, schema};

use super::Project;
use super::jobs::Outcome;

/// A longer line is minified code or data, and is cut.
const MOST_CHARACTERS: usize = 1000;

pub struct Listing {
    pub path: String,
    /// In a series, which revisions these are.
    pub caption: Option<String>,
    pub is_diff: bool,
    pub lines: Vec<Line>,
    /// The line where the item starts.
    pub(super) start: u32,
}

/// In a diff, an added line has no `old` number and a removed one no `new`.
pub struct Line {
    pub old: Option<u32>,
    pub new: Option<u32>,
    pub text: String,
    pub is_cut: bool,
}

impl Line {
    fn new(old: Option<u32>, new: Option<u32>, text: &str) -> Self {
        let end = text.char_indices().nth(MOST_CHARACTERS).map(|(end, _)| end);
        let text = end.map_or_else(|| text.into(), |end| format!("{} …", &text[..end]));
        Self { old, new, text, is_cut: end.is_some() }
    }

    pub fn is_changed(&self) -> bool {
        self.old.is_none() || self.new.is_none()
    }
}

impl Listing {
    pub(super) fn read(project: &Project, item: ItemId, revision: Option<usize>) -> Outcome<Self> {
        let is_in_file = matches!(project.dataset.unit(), "class" | "function");
        let file = project.dataset.items().column(schema::FILE).filter(|_| is_in_file);
        let path =
            file.and_then(|files| files.text(item)).unwrap_or(project.key_at(item, revision));
        let Some(end) = revision else {
            return Ok(Self::of_file(path, None, &project.read_source(item)?));
        };
        let revisions = project.dataset.revisions();
        let (former, latter) = (&revisions[end.saturating_sub(1)], &revisions[end]);
        let [old, new] = [former, latter].map(|state| project.read_source_at(state, item));
        let span = format!("from {} to {}", former.name, latter.name);
        match (old?, new?) {
            (None, None) => Err(format!("{path} is not in {}.", latter.name)),
            (_, Some(new)) if end == 0 => {
                Ok(Self::of_file(path, Some(format!("in {}", latter.name)), &new))
            }
            (Some(old), Some(new)) if old.text == new.text => {
                Ok(Self::of_file(path, Some(format!("the same text {span}")), &new))
            }
            (old, new) => {
                let start = new.as_ref().map_or(1, |new| new.line as u32);
                let [old, new] = [old, new].map(|one| one.map(|one| one.text).unwrap_or_default());
                let lines = diff(&old, &new);
                let added = lines.iter().filter(|line| line.old.is_none()).count();
                let removed = lines.iter().filter(|line| line.new.is_none()).count();
                let caption = Some(format!("+{added} -{removed} {span}"));
                Ok(Self { path: path.into(), caption, is_diff: true, lines, start })
            }
        }
    }

    fn of_file(path: &str, caption: Option<String>, source: &SourceText) -> Self {
        let lines = (1..).zip(source.text.lines());
        let lines =
            lines.map(|(number, text)| Line::new(Some(number), Some(number), text)).collect();
        Self { path: path.into(), caption, is_diff: false, lines, start: source.line as u32 }
    }

    /// The row of a line of the newer text, or the last row if the text is shorter.
    pub(super) fn row_of(&self, line: u32) -> usize {
        let row = self.lines.iter().position(|own| own.new >= Some(line));
        row.unwrap_or(self.lines.len().saturating_sub(1))
    }
}

/// Where a line of one text is in a later one, or the next line that is left of it.
pub(super) fn moved_line(line: u32, old: &str, new: &str) -> u32 {
    let [old, new] = [old, new].map(|text| text.replace("\r\n", "\n"));
    let lines = diff(&old, &new);
    let from_there = lines.iter().skip_while(|own| own.old != Some(line));
    from_there.chain(lines.iter().rev()).find_map(|own| own.new).unwrap_or(1)
}

/// All lines of both texts, with the removed ones before those that replace them.
fn diff(old: &str, new: &str) -> Vec<Line> {
    let input = InternedInput::new(old, new);
    let mut diff = Diff::compute(Algorithm::Histogram, &input);
    diff.postprocess_lines(&input);
    let [mut old, mut new] = [old, new].map(|text| (0..).zip(text.lines()).peekable());
    let mut lines = Vec::new();
    loop {
        lines.push(if let Some((row, text)) = old.next_if(|&(row, _)| diff.is_removed(row)) {
            Line::new(Some(row + 1), None, text)
        } else if let Some((row, text)) = new.next_if(|&(row, _)| diff.is_added(row)) {
            Line::new(None, Some(row + 1), text)
        } else if let Some(((before, _), (after, text))) = old.next().zip(new.next()) {
            Line::new(Some(before + 1), Some(after + 1), text)
        } else {
            return lines;
        });
    }
}
