"""Sets up the peers, runs them and Sylva on the same inputs, and prints the table of ratios.

Usage: python3 -m benches.compare [SECTION...] [--corpus small medium] [--repository DIR]
Without sections it runs all, which takes half an hour to an hour, most of it the peers'.
"""

import argparse
import os
import subprocess
from collections.abc import Callable, Iterator
from pathlib import Path

from . import analysis, pictures, scale, search, topics, waiting
from .bench import PEERS, ROOT, Bench
from .table import HEADER, Row, machine

SECTIONS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    "lda": topics.lda,
    "embed": topics.embed,
    "pipeline": analysis.pipeline,
    "metrics": analysis.metrics,
    "trees": pictures.trees,
    "force": pictures.force,
    "layers": pictures.layers,
    "pack": pictures.pack,
    "cloud": pictures.cloud,
    "frames": pictures.frames,
    "cold": waiting.cold,
    "floors": waiting.floors,
    "question": waiting.question,
    "update": scale.update,
    "search": search.search,
    "commits": scale.commits,
    "files": scale.files,
    "history": analysis.history,
    "threads": analysis.threads,
    "large": analysis.large,
}


def parse_arguments() -> argparse.Namespace:
    cli = argparse.ArgumentParser(usage=__doc__)
    cli.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(SECTIONS))
    cli.add_argument("--corpus", nargs="+", choices=["small", "medium"], default=["small", "medium"])
    cli.add_argument("--repository", type=Path, default=ROOT, help="for `history`, `layers` and `update`")
    cli.add_argument("--projects", nargs="+", type=Path, default=[], help="for `cold`, `floors`, `question`")
    cli.add_argument("--release", type=Path, help="the program `sylva` of release 1, which `cold` needs")
    cli.add_argument("--seeds", type=int, choices=range(1, 10), default=3, metavar="N")
    cli.add_argument("--binaries", type=Path, help="a folder with sylva and sylva-bench, already built")
    cli.add_argument("--reuse", action="store_true", help="take the peers' figures from earlier runs")
    arguments = cli.parse_args()
    if unknown := set(arguments.sections) - set(SECTIONS):
        cli.error(f"there is no section {min(unknown)!r}; choose from {', '.join(SECTIONS)}")
    if "cold" in arguments.sections and not arguments.release:
        cli.error("the section 'cold' needs --release")
    return arguments


def build() -> Path:
    target = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()
    packages = ["-p", "sylva-cli", "-p", "sylva-benches"]
    subprocess.run(["cargo", "build", "--release", "--target-dir", target, *packages], cwd=ROOT, check=True)
    return target / "release"


def main() -> None:
    arguments = parse_arguments()
    sections = arguments.sections or list(SECTIONS)
    bench = Bench(
        binaries=(arguments.binaries or build()).resolve(),
        corpora=arguments.corpus,
        repository=arguments.repository.resolve(),
        projects=[project.resolve() for project in arguments.projects],
        release=arguments.release and arguments.release.resolve(),
        seeds=range(1, arguments.seeds + 1),
        reuse=arguments.reuse,
    )
    bench.run("bash", PEERS / "setup.sh")
    kernel = ["large"] if {"files", "large"} & set(sections) else []
    bench.run("bash", PEERS / "corpora.sh", *bench.corpora, *kernel)
    print(machine(), HEADER, sep="\n\n", flush=True)
    for name in sections:
        for row in SECTIONS[name](bench):
            print(row, flush=True)


main()
