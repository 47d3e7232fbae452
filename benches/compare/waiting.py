"""What a user waits for: a cold map beside release 1 and its floors, and a question beside grep."""

import shutil
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from .bench import REPEATS, Bench, Run, corpus, typical
from .scale import commit, emptied
from .table import Row


def middle(runs: list[Run], figure: str) -> float:
    return median(run.usage[figure] for run in runs)


def cold(bench: Bench) -> Iterator[Row]:
    if bench.release is None:
        return
    for source in [*bench.projects, corpus(bench.corpora[-1])]:
        ours: list[Run] = []
        theirs: list[Run] = []
        # In turns, so that a slow spell of the machine falls on both.
        for _ in range(REPEATS):
            for program, runs in [(bench.binaries / "sylva", ours), (bench.release, theirs)]:
                emptied("cache")
                runs.append(bench.run(program, "map", source, "-o", emptied("map")))
        for task, figure, target in [("Cold map, CPU s", "cpu_s", 1.5), ("Cold map, peak MB", "peak_mb", 1)]:
            yield Row(task, source.name, middle(ours, figure), "release 1", middle(theirs, figure), target)


def floors(bench: Bench) -> Iterator[Row]:
    for source in [*bench.projects, corpus(bench.corpora[-1])]:
        ours = bench.ours("stages", source, "--no-topics", "--save", "floors.sylva")
        least = bench.ours("floors", source, "floors.sylva")
        for stage, baseline in [("words", "reading the files"), ("metrics", "tree-sitter alone")]:
            spent, floor = (run.figures(stage)["cpu_s"] for run in (ours, least))
            yield Row(f"Stage of {stage}, CPU s", source.name, spent, baseline, floor, None)
        if history := ours.figures("history"):
            unpack = 'git -C "$0" cat-file --batch --batch-all-objects --unordered >/dev/null'
            floor = bench.peer("sh", "-c", unpack, source).usage["cpu_s"]
            yield Row("Stage of history, CPU s", source.name, history["cpu_s"], "git cat-file", floor, None)


def question_row(bench: Bench, name: str, folder: Path) -> Row:
    emptied("cache")
    command = ["find", "-i", str(folder), "parse the configuration file"]
    bench.sylva(*command)
    ours = typical(lambda: bench.sylva(*command)).usage["cpu_s"]
    grep = typical(lambda: bench.run("grep", "-rc", "--exclude-dir=.git", "configuration", folder))
    return Row("`find` in an unchanged tree, CPU s", name, ours, "grep -rc", grep.usage["cpu_s"], 1)


def question(bench: Bench) -> Iterator[Row]:
    for project in bench.projects:
        yield question_row(bench, project.name, project)
    name = bench.corpora[-1]
    folder = shutil.copytree(corpus(name), emptied("clone"))
    bench.run("git", "init", "--quiet", folder)
    commit(bench, folder)
    yield question_row(bench, name, folder)
