//! Every flag of every command either changes the result or is named in a warning.
//!
//! The commands and flags are read from the help. A new flag that takes a value needs a line in
//! [`VALUES`], and a new command that takes arguments one in [`CALLS`]. Where a flag cannot apply,
//! the command says so with `ignored::warn`.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use crate::sandbox::Sandbox;

/// How to run a command in the repository; `../saved` is its map, and `OUT` an empty folder. A
/// command that is not here is run with no arguments, and with `--input ../saved`.
const CALLS: &[&str] = &[
    "map --output OUT --size 96x64 --renderer cpu --no-page",
    "map ../saved --output OUT --no-picture --no-page",
    "draw forest ../saved --output OUT/a.png --size 320x200 --renderer cpu",
    "draw treemap . --output OUT/a.svg",
    "draw graph ../saved --output OUT/a.csv",
    "draw cloud ../saved --output OUT/a.html",
    "export",
    "export ../saved --output OUT/a.dot",
    "find socket",
    "find socket --input ../saved",
    "similar retry.py",
    "experts src",
    "experts src --input ../saved",
    "reviewers src/net/retry.py src/ui/menu.py",
    "impact src/net/retry.py src/ui/menu.py",
    "changes v1.0",
    "comment --diff v1.0",
    "completions bash",
    "schema spec",
    "man",
];

/// A value that should change the result, for a flag or for a command and its flag.
const VALUES: &[(&str, &str)] = &[
    ("--input", "src/ui"),
    ("--output", "OUT/other.json"),
    ("--top", "0"),
    ("--filter", "'path ~ src/ui'"),
    ("--rev", "v1.0"),
    ("--topics", "2"),
    ("--topic-method", "nmf"),
    ("--alpha", "50"),
    ("--beta", "50"),
    ("--seed", "7"),
    ("--layout", "mds"),
    ("--like", "../other"),
    ("--unit", "function"),
    ("--include", "src/ui"),
    ("--exclude", "src/ui"),
    ("--keep", "vendor"),
    ("--stop-words", "socket"),
    ("--join", "../risks.csv"),
    ("--text-column", "risk"),
    ("--window", "1"),
    ("--name", "renamed"),
    ("--kind", "lines=nominal"),
    ("--decimal", "comma"),
    ("--dates", "day-first"),
    ("--from", "v1.0"),
    ("--to", "v1.0"),
    ("--series", "tags"),
    ("--table", "skipped"),
    ("--format", "xml"),
    ("--save-spec", "OUT/spec.toml"),
    ("--preset", "no-such-preset"),
    ("--encode", "color=bytes"),
    ("--set", "title=Other"),
    ("--spec", "../forest.toml"),
    ("--font", "no-such-font.ttf"),
    ("--size", "400x300"),
    ("--scale", "2"),
    ("--camera", "0,0,0,10,20,5"),
    ("--zoom", "2"),
    ("--find", "socket"),
    ("--similar", "retry.py"),
    ("--highlight", "'path ~ src/ui'"),
    ("--at", "0.5"),
    ("--seconds", "1"),
    ("--fps", "2"),
    ("--diff", "v1.0"),
    ("comment --diff", "HEAD"),
    ("--without", "Ada"),
    ("--by", "part"),
    ("changes --by", "topic"),
    ("--months", "2"),
    ("--theme", "dark"),
];

/// Flags that change how a result comes about and not what it is, or that not every result shows.
const UNSEEN: &[&str] =
    &["--help", "--quiet", "--threads", "--no-cache", "--renderer", "draw --anonymize"];
/// These run another program, serve standard input, or need glTF files.
const NOT_RUN: &[&str] = &["help", "view", "mcp", "models"];
/// The flags under these headings shape the data, which not every answer shows all of.
const SHARED_HEADINGS: [&str; 2] = ["Analysis:", "Data files:"];

struct Flag {
    name: String,
    /// With its value, if it takes one.
    typed: String,
    is_shared: bool,
}

#[test]
fn every_flag_takes_effect_or_is_named() {
    let Some(sandbox) = Sandbox::with_repository() else { return };
    sandbox.write("vendor/zip.py", "def inflate(stream): pass\n");
    sandbox.write("../risks.csv", "path,risk\nsrc/ui/menu.py,3\n");
    sandbox.write("../forest.toml", "view = 'forest'\nfilter = 'lines > 12'\n");
    sandbox.write("sylva.toml", "[[rules]]\nforbid = 'matches'\nfilter = 'lines > 12'\n");
    sandbox.ok("map -o ../saved --no-page --no-picture");
    sandbox.ok("map -o ../other --no-page --no-picture --topics 2");
    let sandbox = &sandbox;

    let [of_source, of_saved] =
        [".", "../saved"].map(|input| flags_that_leave_data_alone(sandbox, input));
    let calls = commands(sandbox).into_iter().flat_map(|command| {
        let listed = CALLS.iter().filter(|call| call.split(' ').next() == Some(&command));
        let listed: Vec<String> = listed.map(ToString::to_string).collect();
        if listed.is_empty() {
            vec![format!("{command} --input ../saved"), command]
        } else {
            listed
        }
    });
    let faults: Vec<String> = std::thread::scope(|scope| {
        let start = |call: String| {
            let idle = if call.contains("../saved") { &of_saved } else { &of_source };
            scope.spawn(move || faults_of(sandbox, &call, idle))
        };
        let walks: Vec<_> = calls.map(start).collect();
        walks.into_iter().flat_map(|walk| walk.join().unwrap()).collect()
    });
    assert!(faults.is_empty(), "see the top of {}:\n{}", file!(), faults.join("\n"));
}

#[test]
fn a_value_that_is_overruled_is_named() {
    let outcome =
        Sandbox::with_cities().run("export cities.csv --filter population>1 --filter population>2");
    assert!(outcome.stderr.contains("--filter takes one value"), "{}", outcome.stderr);
}

#[test]
fn standard_input_names_the_flags_that_it_ignores() {
    let sandbox = Sandbox::with_cities();
    let table = fs::File::open(sandbox.path("cities.csv")).unwrap();
    let outcome = crate::sandbox::outcome(sandbox.command("export - --exclude Oslo").stdin(table));
    assert!(outcome.stderr.contains("--exclude has no effect"), "{}", outcome.stderr);
}

fn flags_that_leave_data_alone(sandbox: &Sandbox, input: &str) -> Vec<String> {
    let data = |flag: &str| run(sandbox, &format!("export {input} --output OUT/a.sylva {flag}")).0;
    let plain = data("");
    let shared = flags(sandbox, "export").into_iter().filter(|flag| flag.is_shared);
    shared.filter(|flag| data(&flag.typed) == plain).map(|flag| flag.name).collect()
}

/// `idle` are the shared flags that do nothing to the call's input.
fn faults_of(sandbox: &Sandbox, call: &str, idle: &[String]) -> Vec<String> {
    let (plain, message) = run(sandbox, call);
    if plain.code == Some(2) {
        return vec![format!("sylva {call}: {message}")];
    }
    let (idle, others): (Vec<Flag>, Vec<Flag>) = flags(sandbox, call.split(' ').next().unwrap())
        .into_iter()
        .partition(|flag| idle.contains(&flag.name));
    // `--include` stands for the shared flags that do change the data.
    let alone = others.iter().filter(|flag| !flag.is_shared || flag.name == "--include");
    let mut faults = Vec::new();
    for group in alone.map(std::slice::from_ref).chain([&idle[..]]) {
        let line = group.iter().fold(call.to_owned(), with_flag);
        let (result, message) = run(sandbox, &line);
        let is_named =
            |flag: &&Flag| message.split([' ', ',', '\'', '\n']).any(|word| word == flag.name);
        if message.contains("invalid value") || message.contains("value is required") {
            faults.push(format!("sylva {line}: {message}"));
        } else if result == plain || (group.len() > 1 && result.code == Some(0)) {
            let silent = group.iter().filter(|flag| !is_named(flag));
            faults.extend(
                silent.map(|flag| format!("sylva {call}: {} is ignored in silence", flag.typed)),
            );
        }
    }
    faults
}

/// The call with this flag in place of its own use of it, if any.
fn with_flag(call: String, flag: &Flag) -> String {
    let mut words: Vec<&str> = call.split(' ').collect();
    match words.iter().position(|word| *word == flag.name) {
        // The call has the switch already, so it is tried without.
        Some(at) if flag.typed == flag.name => drop(words.remove(at)),
        Some(at) => drop(words.splice(at..at + 2, [&*flag.typed])),
        None => words.push(&flag.typed),
    }
    words.join(" ")
}

#[derive(PartialEq)]
struct Results {
    code: Option<i32>,
    stdout: String,
    files: BTreeMap<String, Vec<u8>>,
}

/// The results and the messages of a run.
fn run(sandbox: &Sandbox, line: &str) -> (Results, String) {
    let folder = tempfile::tempdir_in(sandbox.path("..")).unwrap();
    let out = format!("../{}", folder.path().file_name().unwrap().display());
    let outcome = sandbox.run(&line.replace("OUT", &out));
    let read = |file: &Path| {
        (file.file_name().unwrap().display().to_string(), fs::read(file).unwrap_or_default())
    };
    let files = folder.path().read_dir().unwrap().map(|file| read(&file.unwrap().path())).collect();
    (
        Results { code: outcome.code, stdout: outcome.stdout.replace(&out, "OUT"), files },
        outcome.stderr,
    )
}

fn commands(sandbox: &Sandbox) -> Vec<String> {
    let help = sandbox.ok("--help");
    let listed =
        help.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    let names = listed.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    let names: Vec<String> =
        names.filter(|name| !name.is_empty() && !NOT_RUN.contains(name)).map(Into::into).collect();
    assert!(names.len() > 10, "{help}");
    names
}

fn flags(sandbox: &Sandbox, command: &str) -> Vec<Flag> {
    let (help, mut heading) = (sandbox.ok(&format!("{command} -h")), "");
    let mut flags = Vec::new();
    for line in help.lines() {
        heading = if line.ends_with(':') && !line.starts_with(' ') { line } else { heading };
        // Flags start in the seventh column, after their short form.
        let Some(usage) =
            line.get(6..).filter(|rest| rest.starts_with("--") && line.starts_with("  "))
        else {
            continue;
        };
        let mut words = usage.split(' ');
        let name = words.next().unwrap().to_owned();
        let keys = [format!("{command} {name}"), name.clone()];
        if keys.iter().any(|key| UNSEEN.contains(&key.as_str())) {
            continue;
        }
        let value = keys.iter().find_map(|key| VALUES.iter().find(|(known, _)| known == key));
        let typed = match (words.next().is_some_and(|word| word.starts_with(['<', '['])), value) {
            (false, _) => name.clone(),
            (true, Some((_, value))) => format!("{name} {value}"),
            (true, None) => panic!("give {command} {name} a value in VALUES of {}", file!()),
        };
        flags.push(Flag { name, typed, is_shared: SHARED_HEADINGS.contains(&heading) });
    }
    assert!(help.contains("  -h, --help"), "the layout of the help has changed:\n{help}");
    flags
}
