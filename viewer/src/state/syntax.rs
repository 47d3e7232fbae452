//! Tells the kinds of token in a listing apart, for the source pane to color.

use std::sync::{Arc, LazyLock};

use syntect::easy::HighlightLines;
use syntect::highlighting::{Color, StyleModifier, Theme, ThemeItem, ThemeSettings};
use syntect::parsing::SyntaxSet;

use super::{Line, Listing};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Plain,
    Comment,
    Text,
    Constant,
    Keyword,
    Function,
    Type,
}

/// A run of one kind of token, which starts where the one before ends.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    /// In bytes from the start of the line.
    pub end: usize,
    pub token: Token,
}

const SCOPES: [(Token, &str); 7] = [
    (Token::Plain, "keyword.operator, meta.interpolation, meta.template.expression"),
    (Token::Comment, "comment, markup.quote"),
    (Token::Text, "string, markup.raw, markup.underline.link"),
    (Token::Constant, "constant, variable.language, entity.other.attribute-name"),
    (
        Token::Keyword,
        "keyword, storage, keyword.operator.word, keyword.operator.logical.python, markup.heading",
    ),
    (Token::Function, "entity.name.function, support.function, variable.function, entity.name.tag"),
    (Token::Type, "entity.name, entity.other.inherited-class, support.type, support.class"),
];

static SYNTAXES: LazyLock<SyntaxSet> = LazyLock::new(two_face::syntax::extra_newlines);

/// The red of each color is a place in [`SCOPES`], so the window's theme can choose the real one.
static THEME: LazyLock<Theme> = LazyLock::new(|| {
    let color = |place| Some(Color { r: place, ..Color::BLACK });
    let item = |(place, (_, scopes)): (u8, (Token, &str))| {
        let style = StyleModifier { foreground: color(place), ..StyleModifier::default() };
        Some(ThemeItem { scope: scopes.parse().ok()?, style })
    };
    Theme {
        settings: ThemeSettings { foreground: color(0), ..ThemeSettings::default() },
        scopes: (0..).zip(SCOPES).filter_map(item).collect(),
        ..Theme::default()
    }
});

/// The spans of each line; none where the language is unknown. It stops early once no one else
/// holds the listing.
pub(super) fn spans(listing: &Arc<Listing>) -> Vec<Vec<Span>> {
    let name = listing.path.rsplit('/').next().unwrap_or_default();
    let ending = match name.rsplit('.').next().unwrap_or_default() {
        // These endings belong to rarer languages too.
        "h" => "cpp",
        "jsx" | "mjs" | "cjs" => "tsx",
        ending => ending,
    };
    let syntax = (SYNTAXES.find_syntax_by_extension(name))
        .or_else(|| SYNTAXES.find_syntax_by_extension(ending))
        .or_else(|| SYNTAXES.find_syntax_by_first_line(&listing.lines.first()?.text));
    let Some(syntax) = syntax else { return Vec::new() };
    // Each side of a diff is a text of its own.
    let [mut old, mut new] = [(); 2].map(|()| HighlightLines::new(syntax, &THEME));
    let lines = listing.lines.iter().take_while(|_| Arc::strong_count(listing) > 1);
    let of_line = |line: &Line| {
        let before = (listing.is_diff && line.old.is_some()).then(|| read(&mut old, line));
        line.new.map(|_| read(&mut new, line)).or(before).unwrap_or_default()
    };
    lines.map(of_line).collect()
}

fn read(side: &mut HighlightLines, line: &Line) -> Vec<Span> {
    // Half a line could leave a string open for the rest of the file.
    if line.is_cut {
        return Vec::new();
    }
    let (text, mut end) = (format!("{}\n", line.text), 0);
    let runs = side.highlight_line(&text, &SYNTAXES).unwrap_or_default();
    let span = |(style, run): (syntect::highlighting::Style, &str)| {
        end += run.len();
        Span { end: end.min(line.text.len()), token: SCOPES[usize::from(style.foreground.r)].0 }
    };
    runs.into_iter().map(span).collect()
}

/// The notices that the built-in syntax definitions ask for, as Markdown.
pub fn syntax_licenses() -> String {
    let mut text = String::new();
    two_face::acknowledgement::listing()
        .for_syntaxes()
        .iter()
        .for_each(|one| one.write_md(&mut text));
    text
}
