"""Scores Sylva's import edges against an ecosystem's own answer.

Usage: imports.py {typescript,go,python,rust} FOLDER EDGES.csv [--list]

EDGES.csv is from `sylva export FOLDER --keep-all --table edges`. Prints a line of JSON, and with
--list the edges on which the two differ. No dependency of FOLDER is fetched and none of its code runs.
"""

import csv
import json
import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

Edges = set[tuple[str, str]]
# The true edges, and the node that a file belongs to, if the tool looks at that file.
Answer = tuple[Edges, Callable[[str], str | None]]

SCRIPT_ENDINGS = (".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs")


def output(folder: Path, *command: str | Path, **settings: str) -> str:
    env = os.environ | settings
    return subprocess.run(command, cwd=folder, env=env, check=True, stdout=subprocess.PIPE, text=True).stdout


def typescript(folder: Path) -> Answer:
    """By file, from the compiler's resolver."""
    lines = output(folder, "node", Path(__file__).resolve().with_name("ts_imports.mjs"), ".").splitlines()
    edges = {(source, target) for source, target in (line.split("\t") for line in lines)}

    def node(path: str) -> str | None:
        is_hidden = any(name.startswith(".") for name in path.split("/"))
        return path if path.endswith(SCRIPT_ENDINGS) and not is_hidden else None

    return {edge for edge in edges if all(map(node, edge))}, node


def go(folder: Path) -> Answer:
    """By package, tests included, from `go list` in each module."""
    template = "{{.Dir}}|{{.ImportPath}}|{{.Imports}}{{.TestImports}}{{.XTestImports}}|{{.IgnoredGoFiles}}"
    folders: dict[str, str] = {}
    imports: list[tuple[str, str]] = []
    ignored: set[str] = set()
    for module in folder.rglob("go.mod"):
        command = ["go", "list", "-e", "-f", template, "./..."]
        for line in output(module.parent, *command, GOPROXY="off", GOWORK="off").splitlines():
            place, name, imported, others = line.replace("[", " ").replace("]", " ").split("|")
            own = Path(place).relative_to(folder)
            folders[name] = str(own)
            imports += ((str(own), other) for other in imported.split())
            ignored |= {str(own / file) for file in others.split()}

    def node(path: str) -> str | None:
        own = str(Path(path).parent)
        return own if path.endswith(".go") and path not in ignored and own in folders.values() else None

    return {(source, folders[name]) for source, name in imports if name in folders}, node


def python(folder: Path) -> Answer:
    """By module, from grimp, for the packages at the top of the folder or of its `src`."""
    import grimp

    root = folder / "src" if (folder / "src").is_dir() else folder
    names = [init.parent.name for init in root.glob("*/__init__.py") if init.parent.name != "tests"]
    sys.path.insert(0, str(root))
    graph = grimp.build_graph(*names, cache_dir=None)

    def node(path: str) -> str | None:
        name = os.path.relpath(folder / path, root).removesuffix(".py").removesuffix("/__init__")
        return name.replace("/", ".") if name.replace("/", ".") in graph.modules else None

    modules = graph.modules
    return {(one, other) for one in modules for other in graph.find_modules_directly_imported_by(one)}, node


def rust(folder: Path) -> Answer:
    """By crate, from the dependencies that `cargo metadata` lists for the workspace."""
    command = ["cargo", "metadata", "--no-deps", "--offline", "--format-version", "1"]
    packages = json.loads(output(folder, *command))["packages"]
    crates = {Path(package["manifest_path"]).parent: package["name"] for package in packages}
    paths = ((one["name"], other.get("path")) for one in packages for other in one["dependencies"])

    def node(path: str) -> str | None:
        home = next((at for at in (folder / path).parents if (at / "Cargo.toml").exists()), folder)
        return crates.get(home) if path.endswith(".rs") else None

    return {(name, crates[Path(path)]) for name, path in paths if path and Path(path) in crates}, node


def main() -> None:
    language, folder, table = sys.argv[1:4]
    ask = {"typescript": typescript, "go": go, "python": python, "rust": rust}[language]
    truth, node = ask(Path(folder).resolve())
    with Path(table).open(newline="") as rows:
        imports = (row for row in csv.DictReader(rows) if row["kind"] == "import")
        pairs = [(node(row["source"]), node(row["target"])) for row in imports]
    ours = {(source, target) for source, target in pairs if source and target and source != target}
    truth = {(source, target) for source, target in truth if source != target}
    if "--list" in sys.argv:
        for source, target in sorted(ours ^ truth):
            print("missed" if (source, target) in truth else "extra", source, target)
    right = len(ours & truth)
    scores = {"precision": right / max(len(ours), 1), "recall": right / max(len(truth), 1)}
    print(json.dumps({"edges": len(truth)} | {name: round(score, 3) for name, score in scores.items()}))


if __name__ == "__main__":
    main()
