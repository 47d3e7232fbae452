//! Behaving well in a shell: pipes, signals, terminals and manuals.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::sandbox::{Sandbox, outcome};

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let sandbox = Sandbox::with_cities();
    for line in ["export cities.csv", "export cities.csv --format json", "completions bash", "man"]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let outcome = outcome(sandbox.command(line).stdout(writer));
        assert_eq!((outcome.code, outcome.stderr.as_str()), (Some(0), ""), "{line}");
    }
}

#[cfg(unix)]
#[test]
fn ctrl_c_leaves_the_old_file_and_no_other() {
    let sandbox = Sandbox::with_cities();
    sandbox.write("film.gif", "old");
    let mut command = sandbox.command(
        "draw forest cities.csv -o film.gif --size 160x100 --renderer cpu --seconds 600 --fps 50",
    );
    let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(child.stderr.take().unwrap()).lines();
    lines.find(|line| line.as_ref().unwrap().starts_with("Drawing")).unwrap().unwrap();
    outcome(sandbox.program("sh").args(["-c", &format!("kill -INT {}", child.id())]));
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_eq!(
        (sandbox.text("film.gif").as_str(), sandbox.path("").read_dir().unwrap().count()),
        ("old", 2)
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_a_failure() {
    let sandbox = Sandbox::with_cities();
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let outcome = outcome(sandbox.command("export cities.csv").stdout(full));
    assert!(
        outcome.code == Some(1) && outcome.stderr.contains("No space left"),
        "{}",
        outcome.stderr
    );
}

#[cfg(unix)]
#[test]
fn names_cannot_steer_the_terminal() {
    let sandbox = Sandbox::with_project();
    sandbox.write("src/\x1b[2J\u{202e}zeppelin\n.py", "def fly_zeppelin(): pass\n");
    sandbox.write("t.csv", "name,size\na,1\nb,\x1b[2J\nc,3\n");
    let shown = sandbox.ok("find zeppelin") + &sandbox.run("export t.csv").stderr;
    assert!(shown.contains("\\u{1b}[2J") && !shown.contains(['\x1b', '\u{202e}']), "{shown}");
}

#[test]
fn quiet_prints_only_the_result() {
    let outcome = Sandbox::with_project().run("topics --quiet");
    assert_eq!((outcome.stdout.starts_with("TOPIC"), outcome.stderr.as_str()), (true, ""));
}

#[test]
fn completions_and_man_pages_know_the_commands() {
    let sandbox = Sandbox::new();
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(sandbox.ok(&format!("completions {shell}")).contains("keep-all"), "{shell}");
    }
    assert!(sandbox.ok("man").contains("hotspots"));
    sandbox.ok("man -o man1");
    assert!(sandbox.text("man1/sylva-draw.1").contains("turntable"));
}

#[cfg(unix)]
#[test]
fn view_hands_over_to_the_viewer_beside_it() {
    let sandbox = Sandbox::new();
    // A link takes no time to make, but must be on the binary's own file system.
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let (sylva, viewer) = (folder.path().join("sylva"), folder.path().join("sylva-viewer"));
    std::fs::hard_link(crate::sandbox::SYLVA, &sylva).unwrap();
    let view = || {
        outcome(
            sandbox.program(&sylva).env("PATH", sandbox.path("")).args(["view", "here", "--dark"]),
        )
    };
    assert!(view().stderr.contains("cargo install"));

    // A shell writes the script, since a file that this process has open for writing cannot be run.
    let script = r#"printf '#!/bin/sh\necho "$@"\n' > "$0" && chmod +x "$0""#;
    outcome(sandbox.program("sh").args(["-c", script]).arg(viewer));
    assert_eq!(view().stdout, "here --dark\n");
}

#[test]
fn the_schema_of_the_settings_offers_only_what_they_take() {
    let sandbox = Sandbox::with_project();
    let schema = sandbox.json("schema settings");
    assert_eq!(schema["additionalProperties"], false);
    for key in ["unit", "layout", "topic_method"] {
        for value in schema["properties"][key]["enum"].as_array().unwrap() {
            sandbox.write("sylva.toml", format!("{key} = {value}"));
            sandbox.ok("export --table skipped");
        }
    }
    assert_eq!(sandbox.json("schema spec")["required"][0], "view");
}
