//! Literals that no table of quotes describes, and in which a comment mark means nothing.

use tokei::LanguageType as Kind;

/// Whether the language writes regular expressions between slashes.
pub(crate) fn has_regexes(language: Kind) -> bool {
    use Kind::{Astro, Groovy, JavaScript, Jsx, Perl, Ruby, Svelte, Tsx, TypeScript, Vue};
    matches!(
        language,
        Astro | Groovy | JavaScript | Jsx | Perl | Ruby | Svelte | Tsx | TypeScript | Vue
    )
}

pub(crate) fn has_here_documents(language: Kind) -> bool {
    use Kind::{Crystal, Hcl, Perl, Php, Rakefile, Ruby};
    is_shell(language) || matches!(language, Crystal | Hcl | Perl | Php | Rakefile | Ruby)
}

fn is_shell(language: Kind) -> bool {
    matches!(language, Kind::Bash | Kind::Dockerfile | Kind::Ksh | Kind::Sh | Kind::Zsh)
}

/// The length of the regular expression that `rest` starts with. After a value, a slash divides.
pub(crate) fn regex_length(before: &[u8], rest: &[u8]) -> Option<usize> {
    let before = before.trim_ascii_end();
    let expects_value = before.last().is_none_or(|last| b"(,=:[!&|?{;~".contains(last))
        || before.ends_with(b"=>")
        || before.ends_with(b"return");
    if !expects_value || matches!(rest, [_, b'/' | b'*' | b'>', ..]) {
        return None;
    }
    let (mut at, mut is_in_class) = (1, false);
    loop {
        match rest.get(at)? {
            b'\\' => at += 1,
            b'[' => is_in_class = true,
            b']' => is_in_class = false,
            b'/' if !is_in_class => return Some(at + 1),
            _ => {}
        }
        at += 1;
    }
}

/// The word that ends the here-document which `rest` opens, as `<<-EOT` does.
pub(crate) fn here_document_end(language: Kind, rest: &[u8]) -> Option<&[u8]> {
    let after = rest.strip_prefix(if language == Kind::Php { &b"<<<"[..] } else { b"<<" })?;
    let may_space = is_shell(language) || language == Kind::Php;
    let is_sign = |byte: &&u8| b"-~'\"\\".contains(byte) || may_space && **byte == b' ';
    let (signs, word) = after.split_at(after.iter().take(4).take_while(is_sign).count());
    let word = &word[..word.iter().take_while(|&&byte| is_word(byte)).count()];
    // Otherwise it is a shift, as in `1 <<n`.
    let first = word.first().filter(|first| !first.is_ascii_digit())?;
    (may_space || !signs.is_empty() || first.is_ascii_uppercase()).then_some(word)
}

/// Whether a line ends a here-document. PHP goes on with the statement there.
pub(crate) fn ends_here_document(line: &[u8], end: &[u8]) -> bool {
    let rest = line.trim_ascii().strip_prefix(end);
    rest.is_some_and(|rest| rest.first().is_none_or(|next| b";,)".contains(next)))
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}
