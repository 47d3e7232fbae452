"""Lists what scripts can rely on in the two programs, by running them on a small repository.

That is their commands and flags, the views' channels, options and presets, the keys of sylva.toml,
and the columns and JSON fields of the results. With --check, fails if anything that a release
offered is gone or changed, instead of printing the list.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from releases import ROOT, breaks, line_facts

# An entry of a help text, with its wrapped lines.
ENTRY = re.compile(r"^ {2,6}(\S.*(?:\n+ {7,}\S.*)*)", re.MULTILINE)
FLAG = re.compile(r"(?:(-\w), )?(--[\w-]+)( <[^>]+>)?")
# The values that --help names only in prose.
FLAG_VALUES = {
    "--layout": ["atlas", "neighbors", "mds"],
    "--unit": ["file", "class", "function", "project"],
    "--topic-method": ["lda", "nmf"],
    "--topics": ["auto", "search", "3"],
    "--series": ["tags", "tags:v*", "months", "years", "2"],
    "--kind": ["a=nominal", "a=ordinal", "a=ordinal:S,M", "a=ratio", "a=date"],
}
SETTINGS = """version = 1; name = "a"; rev = "v1"; seed = 2; like = "old.sylva"; join = ["lcov.info"]
unit = "file"; unit = "class"; unit = "function"; unit = "project"; join = "lcov.info"
topics = 3; topics = "auto"; topics = "search"; layout = "atlas"; layout = "neighbors"; layout = "mds"
include = ["*.py"]; include = "*.py"; exclude = ["ui"]; exclude = "ui"; keep = ["ui"]; keep = "ui"
keep_all = true; stop_words = ["menu"]; stop_words = "menu"; metrics = false; history = false
topic_method = "lda"; topic_method = "nmf"; alpha = 0.5; beta = 0.5
recent_days = 30; text_column = "a"; cache = false; threads = 1
authors.Ada = ["ada@example.org"]; topic_names.Network = ["socket"]
roles.test = ["ui"]; parts.Screen = ["ui"]; part_names.Screen = ["ui"]; rules = [{ forbid = "cycles" }]
rules = [{ name = "a", forbid = "imports", from = "store", to = ["ui"], level = "warning" }]
rules = [{ forbid = "hotspot_growth", by = 10 }]; rules = [{ forbid = "matches", filter = "lines > 9" }]"""
TABLES = ["files", "topics", "doc-topics", "topic-words", "edges", "skipped"]
RESULTS = [
    *(f"export --table {table} --topics 3 --format json" for table in TABLES),
    *(f"export --unit {unit} --format json" for unit in ["class", "function", "project"]),
    *(f"export --unit {unit} --table edges --format json" for unit in ["class", "function"]),
    "export --from v1 --to v2 --format json",
    "export --join lcov.info --format json",
    *(f"draw {view} -o - --format json" for view in ["graph", "cloud"]),
    *(f"{question} --json" for question in ["topics", "hotspots", "find socket", "changes v1 v2"]),
    *(f"{question} net/socket.py --json" for question in ["similar", "experts", "reviewers"]),
    *(f"{question} --json" for question in ["overview", "structure", "people", "trends"]),
    "impact net/socket.py --json",
    "impact --diff v1 --json",
]
FOLDERS = {
    "net": ("Ada", ["socket", "packet", "timeout", "proxy"]),
    "ui": ("Grace", ["button", "theme", "window", "menu"]),
    "store": ("Linus", ["backup", "journal", "disk", "snapshot"]),
}


def run(program: Path, *arguments: str) -> str | None:
    """What the program prints, or None if it fails."""
    result = subprocess.run([program, *arguments], capture_output=True, encoding="utf-8")
    return result.stdout if result.returncode == 0 else None


def sections(help_text: str) -> dict[str, list[str]]:
    """The entries under each heading, each as one line."""
    parts = re.split(r"^(\S.*):\n", help_text, flags=re.MULTILINE)
    pairs = zip(parts[1::2], parts[2::2], strict=True)
    return {title: [" ".join(entry.split()) for entry in ENTRY.findall(body)] for title, body in pairs}


def possible_values(entry: str) -> list[str]:
    if listed := re.search(r"\[possible values: (.*?)\]", entry):
        return listed[1].split(", ")
    return re.findall(r" - ([\w-]+)", entry.partition("Possible values:")[2])


def command_facts(program: Path, title: str, *command: str) -> Iterator[str]:
    help_sections = sections(run(program, *command, "--help") or "")
    yield title
    for place, entry in enumerate(help_sections.get("Arguments", []), 1):
        argument, usage = f"{title} argument {place}", entry.split()[0]
        yield argument
        yield from (f"{argument} takes {value}" for value in possible_values(entry))
        if usage.startswith("["):
            yield f"{argument} is optional"
        if usage.endswith("..."):
            yield f"{argument} repeats"
    for entry in (entry for entries in help_sections.values() for entry in entries):
        if flag := FLAG.match(entry):
            yield f"{title} {flag[2]}{' VALUE' if flag[3] else ''}"
            yield from (f"{title} {flag[2]} takes {value}" for value in possible_values(entry))
            if flag[1]:
                yield f"{title} {flag[1]} is {flag[2]}"
    for name in (entry.split()[0] for entry in help_sections.get("Commands", [])):
        if name != "help":
            yield from command_facts(program, f"{title} {name}", *command, name)


def view_facts(sylva: Path) -> Iterator[str]:
    for view in (entry.split()[0] for entry in sections(run(sylva, "draw", "--help") or "")["Views"]):
        for title, entries in sections(run(sylva, "draw", view, "--help") or "").items():
            if not (flag := re.search(r"\((--encode|--set|--preset) ", title)):
                continue
            for entry in entries:
                name = f"sylva draw {view} {flag[1]} {entry.split()[0]}"
                yield name
                values = re.search(r"\[([^\[;]*)(;[^\[]*)?\]$", entry) if flag[1] == "--set" else None
                if values and " to " in values[1]:
                    yield f"{name} from {values[1]}"
                elif values:
                    yield from (f"{name} takes {value}" for value in values[1].split(", "))


def accepted_facts(sylva: Path) -> Iterator[str]:
    for flag, values in FLAG_VALUES.items():
        # Values are parsed before --help is seen.
        accepted = (value for value in values if run(sylva, "map", flag, value, "--help"))
        yield from (f"sylva map {flag} takes {value}" for value in accepted)
    for setting in re.split(r"; |\n", SETTINGS):
        Path("sylva.toml").write_text(setting, "utf-8")
        if run(sylva, "export", "--table", "skipped"):
            yield f"sylva.toml takes {setting}"
    Path("sylva.toml").unlink()


def json_facts(path: str, value: object) -> Iterator[str]:
    yield path
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from json_facts(f"{path}.{key}", inner)
    elif isinstance(value, list):
        for inner in value:
            yield from json_facts(f"{path}[]", inner)
    elif value is not None:
        kind = "text" if isinstance(value, str) else "a boolean" if isinstance(value, bool) else "a number"
        yield f"{path} is {kind}"
        if "--table edges" in path and path.endswith(".kind"):
            yield f"{path} can be {value}"


def result_facts(sylva: Path) -> Iterator[str]:
    for command in RESULTS:
        if output := run(sylva, *command.split()):
            rows = json.loads(output)
            if "topic-words" in command:
                # Its other columns are the repository's words.
                rows = [{"topic": row["topic"]} for row in rows if "topic" in row]
            yield from json_facts(f"sylva {command}: $", rows)


def commit(author: str, day: int) -> None:
    date = f"2024-01-{day:02}T12:00:00Z"
    person = ["-c", f"user.name={author}", "-c", f"user.email={author.lower()}@example.org"]
    dated = {**os.environ, "GIT_AUTHOR_DATE": date, "GIT_COMMITTER_DATE": date}
    subprocess.run(["git", "add", "."], check=True)
    subprocess.run(["git", *person, "commit", "--quiet", "-m", "Retry late packets"], check=True, env=dated)


def write_module(folder: str, words: list[str], index: int, branches: int) -> None:
    own, base = words[index], words[index - 1]
    head = f"from .{base} import {base}, open_{base}\n\nclass {own}({base}):" if index else f"class {own}:"
    body = "".join(f"        if {word}:\n            open_{own}({word})\n" for word in words * branches)
    text = f"{head}\n    def send(self, {', '.join(words)}):\n{body}\ndef open_{own}(a):\n    return a\n"
    Path(folder).mkdir(exist_ok=True)
    Path(folder, f"{own}.py").write_text(text, "utf-8")


def make_repository() -> None:
    """Fills the current folder with three packages, three authors and the tags v1 and v2."""
    subprocess.run(["git", "init", "--quiet", "--initial-branch=main"], check=True)
    Path("logo.bin").write_bytes(bytes(64))
    for day, (folder, (author, words)) in enumerate(FOLDERS.items(), 1):
        for index in range(len(words)):
            write_module(folder, words, index, 1)
        commit(author, day)
    subprocess.run(["git", "tag", "v1"], check=True)
    Path("ui/menu.py").rename("ui/menus.py")
    for day in range(4, 10):
        for index in range(2):
            write_module("net", FOLDERS["net"][1], index, day)
        commit("Ada", day)
    subprocess.run(["git", "tag", "v2"], check=True)
    Path(".git/info").mkdir(exist_ok=True)
    Path(".git/info/exclude").write_text("lcov.info\n", "utf-8")
    Path("lcov.info").write_text("SF:net/socket.py\nDA:3,1\nDA:4,0\nend_of_record\n", "utf-8")


def listing(sylva: Path, viewer: Path) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        os.environ.update(SYLVA_CACHE_DIR=f"{scratch}/cache", GIT_CONFIG_GLOBAL=os.devnull)
        Path(scratch, "project").mkdir()
        os.chdir(Path(scratch, "project"))
        make_repository()
        facts = {*command_facts(sylva, "sylva"), *view_facts(sylva)}
        facts |= {*command_facts(viewer, "sylva-viewer"), *result_facts(sylva), *accepted_facts(sylva)}
        os.chdir(ROOT)
    return "".join(f"{fact}\n" for fact in sorted(facts))


def program(name: str) -> Path:
    if not (found := shutil.which(name)):
        raise argparse.ArgumentTypeError(f"there is no {name}; run cargo build --workspace")
    return Path(found).resolve()


def main() -> None:
    built = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "debug"
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    parser.add_argument("--sylva", type=program, default=str(built / "sylva"))
    parser.add_argument("--viewer", type=program, default=str(built / "sylva-viewer"))
    arguments = parser.parse_args()
    current = listing(arguments.sylva, arguments.viewer)
    if not arguments.check:
        sys.stdout.write(current)
    elif problems := breaks("programs.txt", current, line_facts):
        sys.exit("\n".join(problems))


if __name__ == "__main__":
    main()
