//! Finds the code in files that also hold something else. Every byte keeps its offset and line.

use std::sync::LazyLock;

use regex::Regex;

/// The `<script>` elements of a Vue, Svelte or Astro component, and Astro's front matter.
pub(crate) fn scripts(text: &str) -> String {
    static SCRIPT: LazyLock<Regex> = LazyLock::new(|| {
        let attributes = r#"(?:"[^"]*"|'[^']*'|[^'">])*"#;
        let script = format!(r"<script(?:[ \t\r\n]{attributes})?>(.*?)</script>");
        Regex::new(&format!(r"(?s)<!--.*?-->|\A---(.*?)\n---|{script}"))
            .expect("the pattern is valid")
    });
    let mut code = String::with_capacity(text.len());
    for script in SCRIPT.captures_iter(text).filter_map(|found| found.get(1).or(found.get(2))) {
        if !text[code.len()..script.start()].trim_end_matches(['"', '>']).ends_with("json") {
            let markup = text[code.len()..script.start()].bytes();
            code.extend(markup.map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
            code.push_str(script.as_str());
        }
    }
    code
}

/// A notebook's cells without IPython's magic and shell commands, which become comments.
pub(crate) fn without_magic(text: &str) -> String {
    let mut code = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let command = line.trim_start().strip_prefix(['%', '!']);
        match command.filter(|command| !command.starts_with([' ', '=', '('])) {
            Some(command) => code.extend([&line[..line.len() - command.len() - 1], "#", command]),
            None => code.push_str(line),
        }
    }
    code
}
