//! Imports that name a module by a string. One that is computed is passed over.

use super::tokens::Token::{self, Sign, Text, Word};
use super::tokens::{divide, texts, words};
use super::{ALL, DEFAULT, Import, ImportKind, UNKNOWN_FOLDER};

pub(super) fn ecmascript(tokens: &[Token]) -> Vec<Import> {
    let (is_export, rest) = match tokens {
        [Word("import"), Sign('('), ..] => return call(tokens),
        [Word(verb @ ("import" | "export")), rest @ ..] => (*verb == "export", rest),
        _ => return call(tokens),
    };
    let is_module = |pair: &[Token]| matches!(pair, [Word("from"), Text(_)]);
    let end = rest.windows(2).position(is_module).unwrap_or(rest.len());
    let (kind, clause) = match &rest[..end] {
        [Word("type" | "typeof"), next, ..] if *next != Sign(',') => {
            (ImportKind::Type, &rest[1..end])
        }
        clause => (ImportKind::Plain, clause),
    };
    if clause.contains(&Sign('=')) {
        return call(clause).into_iter().map(|import| import.with_kind(kind.clone())).collect();
    }
    let module = texts(&rest[end..]).chain(texts(rest).filter(|_| !is_export)).next();
    let whole = Import::new(module.unwrap_or_default()).with_kind(kind);
    let (head, list) = divide(clause, Sign('{'));
    let outside = head.split(|&token| token == Sign(',')).filter_map(|part| match part {
        [Word(alias)] => Some(whole.clone().with_name(DEFAULT).with_alias(Some(alias))),
        [Sign('*')] => Some(whole.clone().with_name(ALL)),
        [Sign('*'), Word("as"), Word(alias)] => Some(whole.clone().with_alias(Some(alias))),
        _ => None,
    });
    let mut imports: Vec<_> = outside.chain(listed(&whole, list)).collect();
    if module.is_none() {
        // Of the file's own names, only those that it renames are news.
        imports.retain(|import| import.alias.is_some());
    } else if imports.is_empty() {
        imports.push(whole);
    }
    imports
}

/// The names in `a, b as c, type D }` or `a, b: c }`.
fn listed(whole: &Import, list: &[Token]) -> Vec<Import> {
    let parts = divide(list, Sign('}')).0.split(|&token| token == Sign(','));
    let imports = parts.filter_map(|part| {
        let (whole, part) = match part {
            [Word("type"), Word(_)] | [Word("type"), _, Word("as"), _] => {
                (whole.clone().with_kind(ImportKind::Type), &part[1..])
            }
            _ => (whole.clone(), part),
        };
        match part {
            [Word(name), Word("as") | Sign(':'), Word(alias), ..] => {
                Some(whole.with_name(name).with_alias(Some(alias)))
            }
            [Word(name), ..] => Some(whole.with_name(name)),
            _ => None,
        }
    });
    imports.collect()
}

/// `require("a")` or the like, perhaps with `x =` or `{ x } =` before it, and `.y` after it.
pub(super) fn call(tokens: &[Token]) -> Vec<Import> {
    let is_callee = |token: &Token| matches!(token, Word("require" | "import"));
    let Some(callee) = tokens.iter().position(is_callee) else { return Vec::new() };
    let (module, after) = match &tokens[callee + 1..] {
        [Sign('('), Text(module), Sign(')' | ','), after @ ..] | [Text(module), after @ ..]
            if !module.is_empty() && !module.contains("${") =>
        {
            (Import::new(*module), after)
        }
        _ => return Vec::new(),
    };
    let pattern = divide(&tokens[..callee], Sign('=')).0;
    let alias = words(divide(pattern, Sign(':')).0).next_back();
    match (pattern, after) {
        ([Sign('{'), list @ ..], []) => listed(&module, list),
        ([Sign('{' | '['), ..], _) => vec![module],
        (_, [Sign('.'), Word(name), ..]) => vec![module.with_name(name).with_alias(alias)],
        _ => vec![module.with_alias(alias)],
    }
}

pub(super) fn go(tokens: &[Token]) -> Option<Import> {
    let import = Import::new(texts(tokens).next()?).with_alias(words(tokens).next());
    Some(if tokens[0] == Sign('.') { import.with_name(ALL) } else { import })
}

pub(super) fn dart(tokens: &[Token]) -> Vec<Import> {
    let kind = match tokens {
        [Word("part"), Word("of"), ..] => ImportKind::Parent,
        [Word("import"), ..] => ImportKind::Private,
        _ => ImportKind::Plain,
    };
    let alias = words(divide(tokens, Word("as")).1).next();
    let import = |module| match alias {
        Some(_) => Import::new(module).with_alias(alias),
        None => Import::new(module).with_name(ALL).with_kind(kind.clone()),
    };
    // A condition such as `if (dart.library.io == "true")` may offer other modules.
    texts(tokens).filter(|text| text.ends_with(".dart")).map(import).collect()
}

/// `require` and `include`.
pub(super) fn php(tokens: &[Token]) -> Vec<Import> {
    let last = tokens.iter().rfind(|&&token| token != Sign(')'));
    let Some(Text(path)) = last.filter(|last| !matches!(last, Text(path) if path.contains('$')))
    else {
        return Vec::new();
    };
    let mut levels = words(tokens).filter(|&word| word == "dirname").count();
    levels = words(tokens).find_map(|word| word.parse().ok()).filter(|&n| n < 16).unwrap_or(levels);
    let start = if tokens.contains(&Word("__DIR__")) {
        format!("./{}", "../".repeat(levels))
    } else if tokens.contains(&Word("__FILE__")) {
        format!("./{}", "../".repeat(levels.saturating_sub(1)))
    } else {
        UNKNOWN_FOLDER.to_owned()
    };
    vec![Import::new(start + path.trim_start_matches('/'))]
}

/// A path from the file's own folder starts with `./`.
pub(super) fn ruby(tokens: &[Token]) -> Option<Import> {
    let path = texts(tokens).collect::<Vec<_>>().join("/");
    let has = |word| tokens.contains(&Word(word));
    let path = if has("__FILE__") && !has("dirname") {
        format!("./{}", path.strip_prefix("../")?)
    } else if has("require_relative") || has("__FILE__") || has("__dir__") {
        format!("./{path}")
    } else {
        // Any other word is a call or variable, apart from the constant that `autoload` names.
        Some(path).filter(|_| words(tokens).count() <= 1 + usize::from(has("autoload")))?
    };
    (texts(tokens).next().is_some() && !path.contains("#{")).then(|| Import::new(path))
}

/// The argument of `source`. Of a path with variables, only what follows the last one is known.
pub(super) fn shell(argument: &str) -> Option<Import> {
    let path = argument.replace(['"', '\''], "");
    let path = match path.rfind(['$', ')', '}', '`']) {
        Some(last) => format!("{UNKNOWN_FOLDER}{}", path[last..].split_once('/')?.1),
        None => path,
    };
    Some(Import::new(path).with_name(ALL))
}
