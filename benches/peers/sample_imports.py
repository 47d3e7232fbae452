"""Prints 30 random import edges of one language, each with the lines that may show it, to be judged.

Usage: sample_imports.py ENDING FOLDER EDGES.csv

EDGES.csv is from `sylva export FOLDER --table edges`. The lines are found by words alone, without
Sylva: those of the source that hold the target's name, or else a name that the target seems to define.
"""

import csv
import random
import re
import sys
from pathlib import Path

SAMPLE, SEED, LINES_SHOWN = 30, 1, 2
KEYWORDS = (
    "class|interface|struct|enum|trait|object|module|protocol|record|typealias|fun|func|function|val|let"
)
DEFINITION = re.compile(rf"\b(?:{KEYWORDS}|defmodule) +(?:<.*?> )?(?:[\w<>?]+\.)*(\w{{3,}})|(\w+)\(this ")
COMMENT = re.compile(r"\s*(\*|/\*|//|# |--)")


def evidence(source: Path, target: Path) -> list[str]:
    lines = [line for line in source.read_text(errors="replace").splitlines() if not COMMENT.match(line)]
    stem = target.name.split(".")[0]
    own = target.parent.name if stem in ("init", "index") else stem
    defined = ["".join(groups) for groups in DEFINITION.findall(target.read_text(errors="replace"))]
    for names in ([own, own.title().replace("_", "")], sorted(defined, key=len, reverse=True)):
        for name in names:
            if found := [line.strip() for line in lines if re.search(rf"\b{re.escape(name)}\b", line)]:
                return [f"{name}: {line[:110]}" for line in found[:LINES_SHOWN]]
    return []


def main() -> None:
    ending, folder, table = sys.argv[1:]
    with Path(table).open(newline="") as rows:
        imports = [row for row in csv.DictReader(rows) if row["kind"] == "import"]
    edges = sorted((row["source"], row["target"]) for row in imports if row["source"].endswith(ending))
    print(len(edges), "edges")
    for source, target in random.Random(SEED).sample(edges, min(SAMPLE, len(edges))):
        print(source, ">", target)
        for line in evidence(Path(folder, source), Path(folder, target)):
            print("   ", line)


if __name__ == "__main__":
    main()
