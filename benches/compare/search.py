"""How quickly `find` answers: as a process beside ripgrep, and as a call to `sylva mcp`."""

import csv
import json
import os
import shutil
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from .bench import WORK, Bench, corpus, typical
from .scale import emptied
from .table import Row

QUERIES = [
    "gradient checkpoint",
    "parse the configuration file",
    "Logger",
    "close a connection",
    "thread_pool",
]
EDITS = 3


class Server:
    """`sylva mcp` on a folder."""

    def __init__(self, bench: Bench, folder: Path) -> None:
        environment = os.environ | {"SYLVA_CACHE_DIR": str(WORK / "cache")}
        command = [str(bench.binaries / "sylva"), "mcp", str(folder)]
        self.process = subprocess.Popen(
            command, env=environment, stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        client = {"name": "bench", "version": "1"}
        hello = {"protocolVersion": "2025-06-18", "capabilities": {}, "clientInfo": client}
        self.send({"id": 0, "method": "initialize", "params": hello})
        self.send({"method": "notifications/initialized"})

    def send(self, message: dict[str, object]) -> str:
        """The reply, if the message is a request."""
        assert self.process.stdin and self.process.stdout
        self.process.stdin.write(json.dumps({"jsonrpc": "2.0"} | message).encode() + b"\n")
        self.process.stdin.flush()
        return self.process.stdout.readline().decode() if "id" in message else ""

    def find(self, query: str, expected: str = '"path"') -> float:
        """The seconds that a call takes."""
        call = {"name": "find", "arguments": {"query": query}}
        start = time.perf_counter()
        reply = self.send({"id": time.time_ns() % 2**31, "method": "tools/call", "params": call})
        if expected not in reply:
            raise SystemExit(f"sylva mcp did not find {query!r}: {reply}")
        return time.perf_counter() - start


def time_edit(server: Server, file: Path, name: str) -> float:
    with file.open("a") as source:
        source.write(f"\ndef {name}():\n    pass\n")
    return server.find(name, f'"symbol":"{name}"')


def large_python_file(bench: Bench) -> str:
    """One that is on the saved map, which the largest in a folder, being generated, often are not."""
    bench.sylva("export", "saved", "-o", "files.csv")
    with (WORK / "files.csv").open(newline="") as table:
        files = [row for row in csv.DictReader(table) if row["path"].endswith(".py")]
    return sorted(files, key=lambda row: int(row["bytes"]))[-10]["path"]


def search(bench: Bench) -> Iterator[Row]:
    for name in bench.corpora:
        folder = shutil.copytree(corpus(name), emptied("clone"))
        emptied("cache")
        cold = bench.sylva("map", folder, "--no-picture", "--no-page", "-o", "saved").usage["wall_s"]
        ours = typical(lambda: bench.sylva("find", "-i", "saved", QUERIES[1])).usage["wall_s"]
        theirs = typical(lambda: bench.run("rg", "--ignore-case", "configuration", "clone")).usage["wall_s"]
        yield Row("`find` on a saved map, wall s", name, ours, "ripgrep", theirs, 1)

        server = Server(bench, folder)
        with server.process:
            server.find(QUERIES[0])
            warm = median(server.find(query) for query in QUERIES * 3)
            file = folder / large_python_file(bench)
            edited = median(time_edit(server, file, f"fresh_name_{n}") for n in range(EDITS))
        yield Row("A warm `find` over MCP, wall s", name, warm, "a cold map", cold, 500)
        yield Row("The first after an edit, wall s", name, edited, "a cold map", cold, 20)
