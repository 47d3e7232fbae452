"""Runs Sylva and its peers, and reads their figures."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

ROOT = Path(__file__).resolve().parents[2]
PEERS = ROOT / "benches" / "peers"
CACHE = Path(os.environ.get("PEERS_CACHE") or Path.home() / ".cache" / "map-peers").resolve()
WORK = CACHE / "work"
STORED = WORK / "peers.json"
# One short run can be off by half on a shared machine.
REPEATS, SHORT_SECONDS = 5, 5

Figures = dict[str, float]
Word = str | int | Path


@dataclass
class Run:
    """What a process printed, and its own wall_s, cpu_s and peak_mb."""

    output: str
    usage: Figures

    def lines(self) -> list[dict[str, object]]:
        return [json.loads(line) for line in self.output.splitlines() if line.startswith("{")]

    def figures(self, stage: str | None = None) -> Figures:
        """The numbers of the last line of JSON, or their sums over the lines of a stage."""
        lines = [line for line in self.lines() if line.get("stage") == stage]
        sums: Figures = {}
        for line in lines if stage else lines[-1:]:
            for name, value in numbers(line).items():
                sums[name] = sums.get(name, 0) + value
        return sums


def numbers(line: dict[str, object]) -> Figures:
    """The numbers of a JSON object, with names such as `fastest.cpu_s` for those of inner objects."""
    found: Figures = {}
    for name, value in line.items():
        if isinstance(value, dict):
            found |= {f"{name}.{inner}": number for inner, number in numbers(value).items()}
        elif isinstance(value, int | float):
            found[name] = value
    return found


def mean(runs: Iterable[Figures]) -> Figures:
    listed = list(runs)
    return {name: fmean(run[name] for run in listed) for name in listed[0]}


def typical(run: Callable[[], Run]) -> Run:
    """The only run of a long command, or that of a short one's several with the median time."""
    runs = [run()]
    if runs[0].usage["wall_s"] < SHORT_SECONDS:
        runs += (run() for _ in range(REPEATS - 1))
    return sorted(runs, key=lambda each: each.usage["wall_s"])[len(runs) // 2]


def corpus(name: str) -> Path:
    return CACHE / "corpora" / name


@dataclass
class Bench:
    """Commands run in the folder WORK, so their relative paths lie there."""

    binaries: Path
    corpora: list[str]
    repository: Path
    projects: list[Path]
    release: Path | None
    seeds: range
    reuse: bool

    def __post_init__(self) -> None:
        WORK.mkdir(parents=True, exist_ok=True)
        stored = json.loads(STORED.read_text()) if self.reuse and STORED.exists() else {}
        self.peer_runs = {command: Run(**run) for command, run in stored.items()}

    def run(self, *command: Word, threads: int = 0) -> Run:
        """Runs a command, on all threads unless told otherwise, and exits if it fails."""
        words = list(map(str, command))
        print("$", *words, file=sys.stderr)
        settings = {
            "PEERS_CACHE": str(CACHE),
            "SYLVA_CACHE_DIR": str(WORK / "cache"),
            "RAYON_NUM_THREADS": str(threads),
        }
        with tempfile.TemporaryFile("w+") as output:
            start = time.perf_counter()
            process = subprocess.Popen(words, cwd=WORK, env=os.environ | settings, stdout=output)
            _, status, usage = os.wait4(process.pid, 0)
            wall = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
            if process.returncode != 0:
                raise SystemExit(f"{words[0]} failed with status {process.returncode}")
            output.seek(0)
            peak = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
            spent = {"wall_s": wall, "cpu_s": usage.ru_utime + usage.ru_stime, "peak_mb": peak}
            # Only lines of JSON are of use, and a git log is long.
            return Run("".join(line for line in output if line.startswith("{")), spent)

    def sylva(self, *arguments: Word, threads: int = 0) -> Run:
        return self.run(self.binaries / "sylva", *arguments, threads=threads)

    def ours(self, *arguments: Word, threads: int = 1) -> Run:
        """A typical run of sylva-bench, by default on one thread, as the peers run."""
        return typical(lambda: self.run(self.binaries / "sylva-bench", *arguments, threads=threads))

    def script(self, program: str, *arguments: Word) -> Run:
        """Runs a script of the peers' folder, or another program."""
        launchers: dict[str, list[Word]] = {
            ".py": [CACHE / "venv" / "bin" / "python", PEERS / program],
            ".mjs": ["node", "--max-old-space-size=4096", PEERS / program],
        }
        return self.run(*launchers.get(Path(program).suffix, [program]), *arguments)

    def peer(self, program: str, *arguments: Word) -> Run:
        """A typical run of a `script`, which is stored, so that it is measured only once."""
        key = " ".join(map(str, [program, *arguments]))
        if key not in self.peer_runs:
            self.peer_runs[key] = typical(lambda: self.script(program, *arguments))
            STORED.write_text(json.dumps({key: vars(run) for key, run in self.peer_runs.items()}))
        return self.peer_runs[key]
