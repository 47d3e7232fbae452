"""How the cost grows with files and commits, and how little of it an update pays again."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from .bench import WORK, Bench, corpus
from .table import Row

STAGES = ["files", "words", "metrics", "topics", "layout"]
# Ten times the input may cost fifteen times the time, and ten times the commits twice the memory.
MOST_TIME, MOST_MEMORY = 15, 2


def emptied(name: str) -> Path:
    shutil.rmtree(WORK / name, ignore_errors=True)
    return WORK / name


def commit(bench: Bench, folder: Path) -> None:
    bench.run("git", "-C", folder, "add", "--all")
    person = ["-c", "user.name=Bench", "-c", "user.email=bench@example.org"]
    bench.run("git", "-C", folder, *person, "-c", "gc.auto=0", "commit", "--quiet", "--message=Change")


def update_row(bench: Bench, name: str, folder: Path) -> Row:
    """Maps a work tree, commits a line to its largest source file, and maps it again."""
    emptied("cache")
    command = ["map", str(folder), "--no-picture", "--no-page", "--threads", "1"]
    cold = bench.sylva(*command, "-o", "old").usage["cpu_s"]
    sources = (path for path in folder.rglob("*") if path.suffix in {".cpp", ".py", ".rs"})
    with max(sources, key=lambda path: path.stat().st_size).open("a") as source:
        source.write("\nfresh_name = other_name;\n")
    commit(bench, folder)
    warm = bench.sylva(*command, "--like", "old", "-o", "new").usage["cpu_s"]
    return Row("Update after a commit, CPU s", name, warm, "a cold run", cold, 15)


def update(bench: Bench) -> Iterator[Row]:
    bench.run("git", "clone", "--quiet", bench.repository, emptied("clone"))
    yield update_row(bench, bench.repository.name, WORK / "clone")
    for name in bench.corpora:
        folder = shutil.copytree(corpus(name), emptied("clone"))
        bench.run("git", "init", "--quiet", folder)
        commit(bench, folder)
        yield update_row(bench, name, folder)


def commits(bench: Bench) -> Iterator[Row]:
    def read(count: int) -> tuple[float, float]:
        bench.run(bench.binaries / "sylva-bench", "long-history", emptied("history"), "--commits", count)
        run = bench.ours("stages", "history", "--no-metrics", "--no-topics")
        return run.figures("history")["cpu_s"], run.usage["peak_mb"]

    (short_time, short_peak), (time, peak) = read(10_000), read(100_000)
    source, baseline = "100,000 commits", "a tenth of them"
    yield Row("Growth of history, CPU s", source, time, baseline, short_time, 1 / MOST_TIME)
    yield Row("Growth of history, peak MB", source, peak, baseline, short_peak, 1 / MOST_MEMORY)


def files(bench: Bench) -> Iterator[Row]:
    whole, part = corpus("large"), emptied("tenth")
    for path in sorted(path for path in whole.rglob("*") if path.is_file())[::10]:
        link = part / path.relative_to(whole)
        link.parent.mkdir(parents=True, exist_ok=True)
        link.hardlink_to(path)
    few, many = (bench.ours("stages", folder, "--topics", 50) for folder in (part, whole))
    for stage in STAGES:
        ours, tenth = (run.figures(stage)["cpu_s"] for run in (many, few))
        yield Row(f"Growth of {stage}, CPU s", "large", ours, "every tenth file", tenth, 1 / MOST_TIME)
