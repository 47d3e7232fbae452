"""Graphviz's dot as the peer of the layered layout, its inputs, and a scorer for both.

Usage: layers.py generate NODES OUT.csv                (a seeded graph without cycles)
       layers.py {files,folders} EDGES.csv OUT.csv     (the imports of `sylva export --table edges`)
       layers.py dot GRAPH.csv ROUTES.csv
       layers.py score GRAPH.csv ROUTES.csv
A graph is `source,target`, and its nodes measure 54 by 36, as dot's do by default. Routes are
`edge,x,y`: the points of each edge's line. dot is timed as a whole process. crossings is how often
the lines of two edges without a common node cross, as drawn.
"""

import argparse
import csv
import random
import subprocess
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from common import Matrix, read_table, report, timed, write_table

# Each cubic piece of dot's splines becomes this many straight ones.
PIECES = 4


def write_graph(target: Path, edges: Iterable[tuple[int, int]]) -> None:
    target.write_text("source,target\n" + "".join(f"{a},{b}\n" for a, b in sorted(set(edges))))


def read_graph(source: Path) -> np.ndarray:
    return np.loadtxt(source, dtype=np.int64, delimiter=",", skiprows=1, ndmin=2)


def generate(nodes: int, target: Path) -> None:
    """As in code, each node imports a few earlier ones: most of them nearby, some anywhere."""
    chance = random.Random(1)

    def imported(node: int) -> int:
        return chance.randrange(node) if chance.random() < 0.3 else chance.randrange(max(0, node - 60), node)

    write_graph(
        target, ((node, imported(node)) for node in range(1, nodes) for _ in range(chance.randint(1, 3)))
    )


def imports(source: Path, target: Path, by_folder: bool) -> None:
    with source.open(newline="") as file:
        pairs = [(row["source"], row["target"]) for row in csv.DictReader(file) if row["kind"] == "import"]
    if by_folder:
        pairs = [(a.rpartition("/")[0], b.rpartition("/")[0]) for a, b in pairs]
    pairs = [(a, b) for a, b in pairs if a != b]
    numbers = {name: number for number, name in enumerate(sorted({name for pair in pairs for name in pair}))}
    write_graph(target, ((numbers[a], numbers[b]) for a, b in pairs))


def flattened(controls: Matrix) -> Matrix:
    t = np.arange(PIECES)[:, None] / PIECES
    weights = np.hstack([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])
    return np.vstack(
        [*(weights @ controls[at : at + 4] for at in range(0, len(controls) - 1, 3)), controls[-1:]]
    )


def dot(source: Path, target: Path) -> None:
    edges = {(a, b): number for number, (a, b) in enumerate(read_graph(source).tolist())}
    graph = 'digraph { node [shape=box, label=""]; ' + "".join(f"{a}->{b};" for a, b in edges) + " }"
    with timed() as seconds:
        plain = subprocess.check_output(["dot", "-Tplain"], input=graph, text=True)
    numbers, lines = [], []
    for words in (line.split() for line in plain.splitlines() if line.startswith("edge")):
        lines.append(flattened(np.array(words[4 : 4 + 2 * int(words[3])], dtype=float).reshape(-1, 2)))
        numbers += [edges[int(words[1]), int(words[2])]] * len(lines[-1])
    write_table(target, ["edge", "x", "y"], numbers, np.vstack(lines))
    report(peer="dot", edges=len(edges), **seconds)


def score(source: Path, routes: Path) -> None:
    _, labels, points = read_table(routes)
    edges = np.array(labels, dtype=np.int64)
    pieces = np.flatnonzero(edges[:-1] == edges[1:])
    pieces = pieces[np.argsort(np.minimum(points[pieces, 1], points[pieces + 1, 1]))]
    starts, ends, nodes = points[pieces], points[pieces + 1], read_graph(source)[edges[pieces]]
    lows, highs = np.minimum(starts, ends)[:, 1], np.maximum(starts, ends)[:, 1]

    def is_left(a: Matrix, b: Matrix, point: Matrix) -> np.ndarray:
        way, to_point = b - a, point - a
        return np.asarray(way[..., 0] * to_point[..., 1] > way[..., 1] * to_point[..., 0])

    crossings = 0
    for at, (a, b) in enumerate(zip(starts, ends, strict=True)):
        near = slice(at + 1, np.searchsorted(lows, highs[at]))
        c, d = starts[near], ends[near]
        crosses = (is_left(a, b, c) != is_left(a, b, d)) & (is_left(c, d, a) != is_left(c, d, b))
        crossings += int((~np.isin(nodes[near][crosses], nodes[at]).any(axis=1)).sum())
    report(crossings=crossings)


def main() -> None:
    cli = argparse.ArgumentParser(usage=__doc__)
    cli.add_argument("command", choices=["generate", "files", "folders", "dot", "score"])
    cli.add_argument("source")
    cli.add_argument("target", type=Path)
    a = cli.parse_args()
    if a.command == "generate":
        generate(int(a.source), a.target)
    elif a.command in ("files", "folders"):
        imports(Path(a.source), a.target, by_folder=a.command == "folders")
    else:
        {"dot": dot, "score": score}[a.command](Path(a.source), a.target)


if __name__ == "__main__":
    main()
