//! Runs the commands in the manual, on the sandbox's small repository.

use std::fs;
use std::path::PathBuf;

use crate::sandbox::{SYLVA, Sandbox, has_program, outcome, repository_root};

/// The real repositories that the manual uses as examples. Here they are all the sandbox's.
const EXAMPLE_REPOSITORIES: [&str; 7] =
    ["flask", "ripgrep", "cpplocate", "calculator", "notepad-plus-plus", "bitcoin", "tensorflow"];
/// Names inside those repositories, and their counterparts in the sandbox.
const COUNTERPARTS: [(&str, &str); 3] = [
    ("src/flask/sessions.py", "src/ui/menu.py"),
    ("src/flask/json", "src/store"),
    ("HEAD~20", "HEAD~2"),
];

/// Draws small, so that the test is quick, and opens no window.
const RUN: &str = r#"sylva() {
    case $1 in
        draw) "$SYLVA" "$@" --size 240x160 --renderer cpu --seconds 1 --fps 2 ;;
        map) "$SYLVA" "$@" --size 240x160 --renderer cpu ${PAGE---no-page} ;;
        view) ;;
        *) "$SYLVA" "$@" ;;
    esac
}"#;
/// Checks the flags and their values, which are parsed before `--help` is seen.
const PARSE: &str = r#"sylva() { [ "$1" = view ] || "$SYLVA" "$@" --help >/dev/null; }"#;

fn pages() -> Vec<PathBuf> {
    let docs =
        fs::read_dir(repository_root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let readmes = ["README.md", "cli/README.md"].map(|name| repository_root().join(name));
    docs.filter(|path| path.extension().is_some_and(|ending| ending == "md"))
        .chain(readmes)
        .collect()
}

fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    page.split("```")
        .skip(1)
        .step_by(2)
        .filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n'))
        .collect()
}

/// Fails with the command that failed, and what it said.
fn run_script(sandbox: &Sandbox, script: &str, variables: &[(&str, &str)]) -> Result<(), String> {
    let mut bash = sandbox.program("bash");
    bash.args(["-exo", "pipefail", "-c", script]).env("SYLVA", SYLVA);
    let outcome = outcome(bash.envs(variables.iter().copied()));
    let last_command = outcome.stderr.rfind("+ sylva").unwrap_or(0);
    if outcome.code == Some(0) { Ok(()) } else { Err(outcome.stderr[last_command..].into()) }
}

fn repository() -> Option<Sandbox> {
    has_program("bash", "--version", "tools").then(Sandbox::with_repository)?
}

#[test]
fn the_documented_commands_work() {
    let mut failures = Vec::new();
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let script = blocks(&text, "sh").concat().replace("\\\n", " ");
        let script =
            COUNTERPARTS.iter().fold(script, |script, (theirs, ours)| script.replace(theirs, ours));
        let commands: Vec<&str> =
            script.lines().filter(|line| line.starts_with("sylva ")).collect();
        if commands.is_empty() {
            continue;
        }
        let Some(sandbox) = repository() else { return };
        for name in EXAMPLE_REPOSITORIES
            .into_iter()
            .filter(|name| script.split_whitespace().any(|word| word == *name))
        {
            sandbox.git(&["clone", ".", name]);
        }
        // Such a page is about that repository's own files and tags.
        let needs_download = script.contains("git clone");
        let script =
            format!("{}\n{}", if needs_download { PARSE } else { RUN }, commands.join("\n"));
        if let Err(failure) = run_script(&sandbox, &script, &[]) {
            failures.push(format!("{}: {failure}", page.display()));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn the_reference_names_every_flag() {
    let (sandbox, reference) =
        (Sandbox::new(), fs::read_to_string(repository_root().join("docs/commands.md")).unwrap());
    for command in [
        "map",
        "draw",
        "export",
        "reviewers",
        "changes",
        "structure",
        "check",
        "comment",
        "models",
        "man",
    ] {
        let help = sandbox.ok(&format!("{command} --help"));
        let flags = help.split([' ', '\n']).filter(|word| {
            word.starts_with("--") && word.chars().all(|c| c.is_ascii_lowercase() || c == '-')
        });
        flags.for_each(|flag| assert!(reference.contains(flag), "sylva {command} {flag}"));
    }
}

/// The recipe at this place in the page.
fn recipe(index: usize) -> String {
    blocks(&fs::read_to_string(repository_root().join("docs/ci.md")).unwrap(), "yaml")[index]
        .to_owned()
}

/// The scripts of a recipe, which are its literal blocks.
fn scripts(recipe: &str) -> Vec<String> {
    let indent = |line: &str| line.len() - line.trim_start().len();
    let script = |rest: &str| {
        let lines = rest.lines().take_while(|line| indent(line) >= indent(rest));
        format!("{RUN}\n{}", lines.collect::<Vec<_>>().join("\n"))
    };
    recipe.split(" |\n").skip(1).map(script).collect()
}

#[test]
fn the_github_recipe_summarizes_publishes_and_commits() {
    let Some(sandbox) = repository() else { return };
    sandbox.git(&["clone", "--bare", ".", "../remote.git"]);
    sandbox.git(&["remote", "add", "origin", "../remote.git"]);
    sandbox.git(&["push", "--set-upstream", "origin", "main"]);
    let variables = [
        ("BASE", "v1.0"),
        ("GITHUB_STEP_SUMMARY", "../summary.md"),
        ("RUNNER_TEMP", ".."),
        ("PAGE", ""),
    ];
    scripts(&recipe(0)).iter().for_each(|script| run_script(&sandbox, script, &variables).unwrap());
    let summary = sandbox.text("../summary.md");
    assert!(summary.contains("retry.py") && summary.contains("### Impact"), "{summary}");
    assert!(sandbox.text("../site/index.html").contains("</html>"));
    sandbox.git(&["--git-dir=../remote.git", "cat-file", "-e", "main:docs/map.svg"]);
}

#[test]
fn the_gitlab_recipe_publishes_and_summarizes() {
    let Some(sandbox) = repository() else { return };
    scripts(&recipe(1)).iter().for_each(|script| {
        run_script(&sandbox, script, &[("CI_MERGE_REQUEST_DIFF_BASE_SHA", "v1.0")]).unwrap()
    });
    assert!(
        sandbox.text("public/map.svg").contains("</svg>")
            && sandbox.text("summary.md").contains("retry.py")
    );
}

#[test]
fn actionlint_accepts_the_github_recipe() {
    if has_program("actionlint", "-version", "actionlint") {
        let sandbox = Sandbox::new();
        sandbox.write("sylva.yml", recipe(0));
        let outcome = outcome(sandbox.program("actionlint").arg("sylva.yml"));
        assert_eq!(outcome.code, Some(0), "{}", outcome.stdout);
    }
}
