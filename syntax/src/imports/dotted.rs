//! Imports that name a module by a chain of names.

use super::tokens::Token::{self, Sign, Text, Word};
use super::tokens::{divide, skip, words};
use super::{ALL, Import, ImportKind};

const MAX_CHAIN: usize = 64;

/// `a::{b, c::d as e}` gives `a.b`, and `a.c.d` as `e`.
fn expand(tokens: &[Token]) -> Vec<Import> {
    let (mut imports, mut path, mut stems) = (Vec::new(), Vec::new(), Vec::new());
    let (mut is_renamed, mut alias) = (false, None);
    for &token in tokens.iter().chain(&[Sign(',')]) {
        match token {
            Word("as") | Sign('>') => is_renamed = true,
            Word(word) if is_renamed => alias = Some(word),
            Word(word) if path.len() < MAX_CHAIN => path.push(word),
            Sign('*') => path.push(ALL),
            Sign('{') => stems.push(path.len()),
            Sign(end @ (',' | '}')) => {
                if path.len() > stems.last().copied().unwrap_or(0) {
                    imports.push(match &path[..] {
                        [stem @ .., ALL | "_"] => Import::new(stem.join(".")).with_name(ALL),
                        [stem @ .., "self"] => Import::new(stem.join(".")).with_alias(alias),
                        _ => Import::new(path.join(".")).with_alias(alias),
                    });
                }
                stems.pop_if(|_| end == '}');
                path.truncate(stems.last().copied().unwrap_or(0));
                (is_renamed, alias) = (false, None);
            }
            _ => {}
        }
    }
    imports
}

fn chain(tokens: &[Token]) -> String {
    words(tokens).collect::<Vec<_>>().join(".")
}

pub(super) fn jvm(tokens: &[Token]) -> Vec<Import> {
    expand(skip(tokens, &["import", "static", "_root_"]))
}

pub(super) fn csharp(tokens: &[Token]) -> Option<Import> {
    let kind =
        if *tokens.first()? == Word("global") { ImportKind::Global } else { ImportKind::Plain };
    let path = |tokens| chain(skip(divide(tokens, Sign('<')).0, &["global"]));
    let import = match skip(tokens, &["global", "using", "static", "unsafe"]) {
        [Word(alias), Sign('='), rest @ ..] => Import::new(path(rest)).with_alias(Some(alias)),
        rest => Import::new(path(rest)).with_name(ALL),
    };
    Some(import.with_kind(kind))
}

/// `None` if it is no `use`.
pub(super) fn php(tokens: &[Token]) -> Option<Vec<Import>> {
    let is_use = matches!(tokens.first()?, Word(word) if word.eq_ignore_ascii_case("use"));
    is_use.then(|| expand(skip(&tokens[1..], &["function", "const"])))
}

pub(super) fn python(tokens: &[Token]) -> Vec<Import> {
    let (from, names) = divide(tokens, Word("import"));
    let [Word("from"), module @ ..] = from else { return expand(names) };
    let dots = module.iter().take_while(|&&token| token == Sign('.')).count();
    let module = ".".repeat(dots) + &chain(module);
    let take =
        |one: Import| Import { module: module.clone(), name: one.name.or(Some(one.module)), ..one };
    expand(names).into_iter().map(take).collect()
}

/// Reads one item, a `path` attribute, or all items in the input of a macro.
pub(super) fn rust(tokens: &[Token], imports: &mut Vec<Import>) {
    if let [Word("path"), Sign('='), Text(path)] = tokens {
        // The module's name follows with the next statement.
        return imports.push(Import::default().with_kind(ImportKind::Child(Some((*path).into()))));
    }
    for item in tokens.split(|&token| token == Sign(';')) {
        let keyword =
            item.iter().rposition(|token| matches!(token, Word("use" | "mod" | "extern")));
        match &item[keyword.unwrap_or(item.len())..] {
            [Word("mod"), Word(name)] => {
                let attribute = imports.pop_if(|last| last.is_attribute());
                let kind = attribute.map_or(ImportKind::Child(None), |attribute| attribute.kind);
                imports.push(Import::new(*name).with_kind(kind));
            }
            [Word("use"), tree @ ..] | [Word("extern"), Word("crate"), tree @ ..] => {
                imports.extend(expand(tree));
            }
            _ => {}
        }
    }
}

pub(super) fn swift(tokens: &[Token]) -> Option<Import> {
    let (attributes, path) = divide(tokens, Word("import"));
    let kinds = ["class", "struct", "enum", "protocol", "typealias", "func", "let", "var"];
    let is_exported = attributes.contains(&Word("_exported"));
    let kind = if is_exported { ImportKind::Global } else { ImportKind::Plain };
    Some(Import::new(words(skip(path, &kinds)).next()?).with_kind(kind))
}

pub(super) fn elixir(tokens: &[Token]) -> Vec<Import> {
    let [Word(verb), rest @ ..] = tokens else { return Vec::new() };
    // Options start with a word and a colon.
    let options = rest
        .iter()
        .position(|&token| token == Sign(':'))
        .map_or(rest.len(), |at| at.saturating_sub(1));
    let (path, options) = rest.split_at(options);
    let alias = words(divide(options, Word("as")).1).next();
    let finish =
        |one: Import| if *verb == "import" { one.with_name(ALL) } else { one.with_alias(alias) };
    expand(path).into_iter().map(finish).collect()
}

pub(super) fn haskell(tokens: &[Token]) -> Vec<Import> {
    let (head, list) = divide(tokens, Sign('('));
    let (path, alias) = divide(head, Word("as"));
    let is_name = |word: &&str| word.starts_with(char::is_uppercase);
    let module = Import::new(words(path).filter(is_name).collect::<Vec<_>>().join("."));
    let whole = module.clone().with_alias(words(alias).rfind(is_name));
    if head.contains(&Word("qualified")) {
        vec![whole]
    } else if list.is_empty() || head.contains(&Word("hiding")) {
        vec![whole, module.with_name(ALL).with_kind(ImportKind::Private)]
    } else {
        [whole].into_iter().chain(words(list).map(|name| module.clone().with_name(name))).collect()
    }
}
