"""From source files to a map: whole, and stage by stage."""

import csv
from collections.abc import Iterator
from functools import partial
from statistics import median

from .bench import CACHE, REPEATS, WORK, Bench, Figures, corpus, mean, typical
from .table import Row

WORDS_ONLY = ["--no-metrics", "--no-history", "--keep-all"]
LEAST_SAME_DIRECTORY = {"small": 0.39, "medium": 0.29}
PAPER = "the paper's pipeline"
LIZARD = str(CACHE / "venv" / "bin" / "lizard")


def score_neighbors(bench: Bench, name: str, seed: int) -> Figures:
    """Not the default layout, which takes the folders as input."""
    options = [*WORDS_ONLY, "--no-cache", "--layout", "neighbors", "--seed", str(seed)]
    bench.sylva("export", corpus(name), *options, "-o", "files.csv")
    with (WORK / "files.csv").open(newline="") as files, (WORK / "map.csv").open("w", newline="") as out:
        writer = csv.DictWriter(out, ["path", "x", "y"], extrasaction="ignore")
        writer.writeheader()
        writer.writerows(csv.DictReader(files))
    return bench.script("score_layout.py", "map.csv").figures()


def pipeline(bench: Bench) -> Iterator[Row]:
    for name in bench.corpora:
        paper = bench.peer("paper_pipeline.py", corpus(name), f"paper-{name}.csv")
        options = [*WORDS_ONLY, "--no-cache", "--layout", "mds", "--topics", "50", "--threads", "1"]
        job = typical(partial(bench.sylva, "export", corpus(name), *options, "-o", "files.csv")).usage
        yield Row("The paper's job, CPU s", name, job["cpu_s"], PAPER, paper.figures("total")["cpu_s"], 35)

        stages = ["stages", str(corpus(name)), *WORDS_ONLY, "--no-topics"]
        for task, flags in [("Reading words", ["--no-search-index"]), ("Words and search index", [])]:
            words = bench.ours(*stages, *flags).figures("total")["cpu_s"]
            yield Row(f"{task}, CPU s", name, words, PAPER, paper.figures("words")["cpu_s"], 15)

        ours = mean(score_neighbors(bench, name, seed) for seed in bench.seeds)["same_directory"]
        theirs = bench.peer("score_layout.py", f"paper-{name}.csv").figures()["same_directory"]
        target = LEAST_SAME_DIRECTORY[name] / theirs
        yield Row("Neighbors in the same folder", name, ours, PAPER, theirs, target, higher_is_better=True)


def metrics(bench: Bench) -> Iterator[Row]:
    for name in bench.corpora:
        stages = ["stages", str(corpus(name)), "--no-history", "--no-topics", "--keep-all"]
        ours = bench.ours(*stages).figures("metrics")["cpu_s"]
        theirs = bench.peer(LIZARD, "--csv", "--ignore_warnings=-1", corpus(name)).usage["cpu_s"]
        yield Row("Metrics, CPU s", name, ours, "lizard", theirs, 3)


def history(bench: Bench) -> Iterator[Row]:
    source, name = bench.repository, bench.repository.name
    log = bench.peer("git", "-C", source, "log", "--numstat", "-M").usage["wall_s"]
    stages = bench.ours("stages", source, "--no-metrics", "--no-topics", threads=0)
    yield Row("History, wall s", name, stages.figures("history")["wall_s"], "git log", log, 1)


def threads(bench: Bench) -> Iterator[Row]:
    name = bench.corpora[-1]
    command = ["map", str(corpus(name)), "--no-cache", "--renderer", "cpu", "-o", "map"]
    # In turns, so that a slow spell of the machine falls on both.
    times = [bench.sylva(*command, "--threads", n).usage["wall_s"] for n in (1, 2) * REPEATS]
    one, two = median(times[::2]), median(times[1::2])
    yield Row("Whole map on two threads, wall s", name, two, "one thread", one, 1.7)


def large(bench: Bench) -> Iterator[Row]:
    ours = bench.sylva("map", corpus("large"), "--no-cache", "-o", "large-map").usage
    words = bench.peer("paper_pipeline.py", corpus("large")).figures("words")
    yield Row("Whole map, wall s", "large", ours["wall_s"], f"{PAPER}, words only", words["wall_s"], 1)
    yield Row("Whole map, peak MB", "large", ours["peak_mb"], "the budget", 1200, 1)
