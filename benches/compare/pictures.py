"""The layouts of trees, graphs, boxes and words, and the time that frames take."""

from collections.abc import Iterator

from .bench import Bench, Figures
from .table import Row


def generated(bench: Bench, name: str) -> str:
    bench.peer("layouts.mjs", "generate", "inputs")
    return f"inputs/{name}.csv"


def scored(bench: Bench, name: str, command: str, peer: str, scorer: str) -> tuple[Figures, Figures]:
    """The times and scores of our layout of an input, and of the peer's."""
    source, layout = generated(bench, name), f"{peer}-{name}.csv"
    ours = bench.ours(command, source, "out.csv").figures()
    ours |= bench.script("layouts.py", scorer, source, "out.csv").figures()
    theirs = bench.peer("layouts.py", peer, source, layout).figures()
    return ours, theirs | bench.peer("layouts.py", scorer, source, layout).figures()


def trees(bench: Bench) -> Iterator[Row]:
    for name in ["tree-100k", "tree-1m"]:
        source = generated(bench, name)
        ours = bench.ours("tree", source, "out.csv").figures()["cpu_s"]
        theirs = bench.peer("layouts.mjs", "flextree", source, "peer.csv").figures()["fastest.cpu_s"]
        yield Row("Compact tree, CPU s", name, ours, "d3-flextree", theirs, 30)


def force(bench: Bench) -> Iterator[Row]:
    for shape in ["grid", "tree", "scalefree"]:
        name = f"graph-{shape}-10k"
        ours, peer = scored(bench, name, "force", "sfdp", "score-graph")
        yield Row("Force layout, CPU s", name, ours["cpu_s"], "sfdp", peer["cpu_s"], 4)
        yield Row("Force layout, stress", name, ours["stress"], "sfdp", peer["stress"], 1)
        if shape != "scalefree":
            kept, their_kept = ours["neighbours"], peer["neighbours"]
            yield Row(
                "Force layout, neighbors kept", name, kept, "sfdp", their_kept, 0.9, higher_is_better=True
            )


def layered(bench: Bench, name: str) -> tuple[Figures, Figures]:
    """The times and crossings of our layers of a graph, and of dot's."""
    source, routes = f"{name}.csv", f"dot-{name}.csv"
    ours = bench.ours("layers", source, "out.csv").figures()
    ours |= bench.script("layers.py", "score", source, "out.csv").figures()
    theirs = bench.peer("layers.py", "dot", source, routes).figures()
    return ours, theirs | bench.peer("layers.py", "score", source, routes).figures()


def layers(bench: Bench) -> Iterator[Row]:
    bench.script("layers.py", "generate", 1000, "dag-1k.csv")
    ours, peer = layered(bench, "dag-1k")
    yield Row("Layers, CPU s", "dag-1k", ours["cpu_s"], "dot", peer["cpu_s"], 10)
    yield Row("Layers, crossings", "dag-1k", ours["crossings"], "dot", peer["crossings"], 1 / 1.1)
    bench.sylva("export", bench.repository, "--no-history", "--table", "edges", "-o", "edges.csv")
    name = f"{bench.repository.name}-folders"
    bench.script("layers.py", "folders", "edges.csv", f"{name}.csv")
    # A ratio needs at least one crossing on each side.
    ours_crossed, peer_crossed = (max(side["crossings"], 1) for side in layered(bench, name))
    yield Row("Layers, crossings", name, ours_crossed, "dot", peer_crossed, 1 / 1.1)


def pack(bench: Bench) -> Iterator[Row]:
    for name in ["boxes-1k", "boxes-10k"]:
        ours, peer = scored(bench, name, "pack", "skyline", "score-pack")
        yield Row("Packing, CPU s", name, ours["cpu_s"], "rectpack", peer["cpu_s"], 50)
        yield Row("Packing, fill", name, ours["fill"], "rectpack", peer["fill"], 1, higher_is_better=True)


def cloud(bench: Bench) -> Iterator[Row]:
    name = "words-2000"
    source = generated(bench, name)
    ours = bench.ours("cloud", source, "out.csv").figures()
    peer = bench.peer("layouts.py", "wordcloud", source, "peer.csv").figures()
    yield Row("Tag cloud, CPU s", name, ours["cpu_s"], "wordcloud", peer["cpu_s"], 30)
    placed, target = ours["placed"], ours["words"] / peer["placed"]
    yield Row(
        "Tag cloud, words placed", name, placed, "wordcloud", peer["placed"], target, higher_is_better=True
    )


def frames(bench: Bench) -> Iterator[Row]:
    for task, comparison, baseline in [
        ("Forest frame", "forest", "a tenth of the trees"),
        ("Galaxy frame", "galaxy", "its forest"),
        ("Changing cuboids", "cuboids", "still cuboids"),
        ("Pick", "picking", "a frame"),
    ]:
        run = bench.ours("frames", comparison, threads=0).figures()
        source, target = f"{run['items']:,.0f} items", 1 / run["target_ratio"]
        yield Row(f"{task}, CPU s", source, run["cpu_s"], baseline, run["baseline.cpu_s"], target)
