//! Where the files of a source can be read on the web. An unknown host gets no link.

use serde_json::{Value, json};
use sylva_dataset::Origin;

/// A file's address is `base`, its path, and for a line `line` with the number in place of each `{}`.
pub(super) fn describe(origin: &Origin) -> Option<Value> {
    let (base, line) = pattern(origin.web_url.as_deref()?, origin.commit.as_deref()?)?;
    Some(
        json!({ "prefix": origin.key_prefix, "subfolder": origin.subfolder, "base": base, "line": line }),
    )
}

fn pattern(address: &str, commit: &str) -> Option<(String, &'static str)> {
    let (scheme, rest) = address.split_once("://")?;
    let (authority, path) = rest.split(['?', '#']).next()?.split_once('/')?;
    // Credentials stay behind.
    let place = authority.rsplit('@').next()?.to_ascii_lowercase();
    let (host, path) = (place.split(':').next()?, path.trim_matches('/'));
    if !["https", "http"].contains(&scheme) || path.is_empty() {
        return None;
    }
    // An SSH alias such as `github.com-work` or `work.github.com` stands for the public host.
    let is = |public: &str| {
        host.strip_prefix(public)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with(['-', '_']))
            || host.strip_suffix(public).is_some_and(|rest| rest.ends_with('.'))
    };
    let public = ["github.com", "gitlab.com", "bitbucket.org", "codeberg.org"]
        .into_iter()
        .find(|host| is(host));
    let site = public.map_or(format!("{scheme}://{place}"), |host| format!("https://{host}"));
    if is("dev.azure.com") || is("visualstudio.com") {
        let repository = match path.split('/').collect::<Vec<_>>()[..] {
            ["v3", owner, project, name] => {
                format!("https://dev.azure.com/{owner}/{project}/_git/{name}")
            }
            [.., "_git", _] => format!("{site}/{path}"),
            _ => return None,
        };
        let line = "&line={}&lineEnd={}&lineStartColumn=1&lineEndColumn=1";
        return Some((format!("{repository}?version=GC{commit}&path=/"), line));
    }
    // A server of one's own is known by its first name, as in `gitlab.example.org`. With only one
    // more, as in `gitlab.work`, it is an alias of no one knows what.
    let kind = public
        .unwrap_or(host)
        .split('.')
        .next()
        .filter(|_| public.is_some() || host.matches('.').count() > 1)?;
    let (files, line) = match kind {
        "github" => ("blob", "#L{}"),
        "gitlab" => ("-/blob", "#L{}"),
        "bitbucket" if public.is_some() => ("src", "#lines-{}"),
        "codeberg" | "gitea" | "forgejo" => ("src/commit", "#L{}"),
        _ => return None,
    };
    Some((format!("{site}/{path}/{files}/{commit}/"), line))
}

#[cfg(test)]
mod tests {
    use super::pattern;

    fn link(address: &str) -> Option<String> {
        pattern(address, "c0").map(|(base, line)| format!("{base}a.py{}", line.replace("{}", "2")))
    }

    #[test]
    fn each_host_has_its_own_form() {
        let azure = "https://dev.azure.com/o/p/_git/r?version=GCc0&path=/a.py\
            &line=2&lineEnd=2&lineStartColumn=1&lineEndColumn=1";
        for (address, expected) in [
            ("https://github.com/o/r", "https://github.com/o/r/blob/c0/a.py#L2"),
            ("https://github.com-work/o/r", "https://github.com/o/r/blob/c0/a.py#L2"),
            ("https://ssh.github.com/o/r", "https://github.com/o/r/blob/c0/a.py#L2"),
            ("https://u:p@gitlab.com/o/g/r", "https://gitlab.com/o/g/r/-/blob/c0/a.py#L2"),
            ("http://gitlab.a.org:8080/o/r", "http://gitlab.a.org:8080/o/r/-/blob/c0/a.py#L2"),
            ("https://bitbucket.org/o/r", "https://bitbucket.org/o/r/src/c0/a.py#lines-2"),
            ("https://codeberg.org/o/r", "https://codeberg.org/o/r/src/commit/c0/a.py#L2"),
            ("https://o@dev.azure.com/o/p/_git/r", azure),
            ("https://ssh.dev.azure.com/v3/o/p/r", azure),
            ("https://vs-ssh.visualstudio.com/v3/o/p/r", azure),
        ] {
            assert_eq!(link(address).as_deref(), Some(expected));
        }
    }

    #[test]
    fn a_host_of_unknown_kind_has_none() {
        for address in [
            "https://git.example.org/o/r",
            "https://github.work/o/r",
            "https://bitbucket.example.org/scm/o/r",
            "https://notgithub.com/o/r",
            "javascript://github.com/o/r",
        ] {
            assert_eq!(link(address), None, "{address}");
        }
    }
}
