//! What a name or an address says by itself.

use unicode_normalization::UnicodeNormalization;

/// Names that many unrelated people commit under, folded.
#[rustfmt::skip]
const SHARED_NAMES: [&str; 10] = [
    "", "admin", "administrator", "root", "ubuntu", "unknown", "user", "yourname", "noauthor", "dev",
];
/// Mailboxes that many unrelated people commit under.
const SHARED_MAILBOXES: [&str; 10] =
    ["", "root", "noreply", "no-reply", "none", "nobody", "unknown", "you", "user", "devnull"];
/// Programs that do not call themselves a bot, folded.
#[rustfmt::skip]
const BOTS: [&str; 14] = [
    "bors", "copybaraservice", "dependabot", "dependabotpreview", "githubaction", "githubactions",
    "greenkeeper", "imgbot", "jenkins", "precommitci", "renovate", "tensorflowergardener",
    "travisci", "weblate",
];
/// How the names of coding agents start, folded. People are called Claude, Devin and Jules too, so
/// those are known by their addresses.
#[rustfmt::skip]
const AGENT_NAMES: [&str; 20] = [
    "copilot", "githubcopilot", "claudebot", "claudecode", "claudeopus", "claudesonnet",
    "claudehaiku", "cursoragent", "devinai", "googlelabsjules", "geminicodeassist", "geminicli",
    "openhands", "openaicodex", "chatgpt", "codexcli", "qwencode", "factorydroid", "amazonq",
    "coderabbit",
];
#[rustfmt::skip]
const AGENT_ADDRESSES: [&str; 14] = [
    "noreply@anthropic.com", "claude@anthropic.com", "claude@users.noreply.github.com",
    "copilot@users.noreply.github.com", "copilot@github.com", "cursoragent@cursor.com",
    "codex@openai.com", "noreply@openai.com", "aider@aider.chat", "noreply@aider.chat",
    "amp@ampcode.com", "junie@jetbrains.com", "agent@warp.dev", "noreply@opencode.ai",
];
/// What may follow a comma without being a given name, folded.
const SUFFIXES: [&str; 12] =
    ["jr", "sr", "ii", "iii", "iv", "phd", "md", "inc", "llc", "ltd", "gmbh", "esq"];
const GITHUB_HOST: &str = "users.noreply.github.com";

/// A name as it is shown: without a host, and with the given name first.
pub(super) fn tidy(name: &str) -> String {
    // The tool aider adds its own name to that of its user.
    let words = name.trim_end_matches(" (aider)").split_whitespace().map(|word| {
        match word.split_once('@') {
            Some((mailbox, host)) if !mailbox.is_empty() && host.contains('.') => mailbox,
            _ => word,
        }
    });
    let name = words.collect::<Vec<_>>().join(" ");
    let is_name = |part: &str| {
        !part.trim().is_empty() && part.chars().all(|c| c.is_alphabetic() || " .-'".contains(c))
    };
    match name.split_once(',') {
        Some((family, given))
            if is_name(family) && is_name(given) && !SUFFIXES.contains(&&*fold(given)) =>
        {
            format!("{} {}", given.trim(), family.trim())
        }
        _ => name,
    }
}

/// A name without case, accents, spaces and punctuation.
pub(super) fn fold(name: &str) -> String {
    name.nfkd().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

pub(super) fn is_shared(folded_name: &str) -> bool {
    SHARED_NAMES.contains(&folded_name)
}

/// The address, if it is a person's own. GitHub's two forms of a private address are one.
pub(super) fn own_address(email: &str) -> Option<&str> {
    let (mailbox, host) = email.split_once('@')?;
    if host == GITHUB_HOST {
        return email.rsplit('+').next();
    }
    let is_shared = SHARED_MAILBOXES.contains(&mailbox) || host.starts_with("localhost");
    (!is_shared).then_some(email)
}

/// The account that a private address of GitHub stands for.
pub(super) fn login(email: &str) -> Option<&str> {
    own_address(email)?.strip_suffix(GITHUB_HOST)?.strip_suffix('@')
}

/// Whether this is a program that does chores, such as raising versions.
pub(super) fn is_bot(name: &str) -> bool {
    let lower = name.to_lowercase();
    let mut words = lower.split(|letter: char| !letter.is_alphanumeric());
    words.any(|word| matches!(word, "bot" | "robot" | "buildbot" | "automation"))
        || name.ends_with("Bot")
        || BOTS.contains(&fold(name).as_str())
}

/// Whether this is a program that writes code as a person does. The address is in lower case.
pub(super) fn is_agent(name: &str, email: &str) -> bool {
    let (name, address) = (fold(name), email.rsplit('+').next().unwrap_or(email));
    AGENT_ADDRESSES.contains(&address) || AGENT_NAMES.iter().any(|start| name.starts_with(start))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_given_name_moves_to_the_front() {
        let names = ["Alder, Ina", "de Vries,Jan P.", "Ina Alder, Jr.", "Oak, Inc.", "a, b, c"];
        let shown = ["Ina Alder", "Jan P. de Vries", "Ina Alder, Jr.", "Oak, Inc.", "a, b, c"];
        assert_eq!(names.map(tidy), shown);
    }
}
