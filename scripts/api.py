"""Lists each library's public API in api/, so that a change to it shows in review.

Reads the pages of `cargo doc`, and fails if anything that a release offered is gone or changed.
With --check, also fails if a listing is out of date, instead of writing it.
"""

import difflib
import html
import os
import re
import subprocess
import sys
from pathlib import Path

from releases import RELEASES, ROOT, breaks, rust_facts

LIBRARIES = sorted(path.parent.parent.name for path in ROOT.glob("*/src/lib.rs"))
ITEM_PAGE = re.compile(r"(struct|enum|fn|trait|type|constant|static|macro)\.\w+\.html")
SIGNATURE = re.compile(r'<h([34]) class="code-header">(.*?)</h\1>', re.DOTALL)
REEXPORT = re.compile(r'<dt id="reexport\.\w+"><code>.*?href="([^"]+)"')
LINK = re.compile(r'title="\w+ (sylva_\w+)::(?:\w+::)*(\w+)">\2</a>')


def plain(markup: str) -> str:
    """HTML as one line of text."""
    markup = re.sub(r"<summary.*?</summary>|<a href=\"#\" class=\"tooltip\".*?</a>", "", markup)
    text = " ".join(html.unescape(re.sub(r"<[^>]+>", "", markup.replace("<div", " <div"))).split())
    return text.replace("( ", "(").replace(", )", ")").replace("]pub", "] pub")


def qualified(markup: str, docs: Path) -> str:
    """Tells another crate's `Error`, for example, from that of the crate in `docs`."""

    def link(found: re.Match[str]) -> str:
        is_ambiguous = found[1] != docs.name and any(docs.glob(f"*.{found[2]}.html"))
        return f">{found[1]}::{found[2]}</a>" if is_ambiguous else found[0]

    return LINK.sub(link, markup) if " fn " in markup else markup


def describe(page: str, docs: Path) -> list[str]:
    """An item's declaration, its own methods, and the traits that it implements."""
    declaration = re.search(r'<pre class="rust item-decl">(.*?)</pre>', page, re.DOTALL)
    if not declaration:
        return []
    written = re.split(r'<h2 id="(?:synthetic|blanket)-implementations"', page)[0]
    own, _, traits = written.partition('<h2 id="trait-implementations"')
    own = own.partition('<h2 id="implementations"')[2].partition('<h2 id="deref-methods')[0]
    methods = [plain(qualified(code, docs)) for level, code in SIGNATURE.findall(own) if level == "4"]
    headers = [plain(code) for level, code in SIGNATURE.findall(traits) if level == "3"]
    names = [re.sub(r"^impl(<.*?>)? | for .*", "", header) for header in headers]
    names = sorted(name for name in names if name != "StructuralPartialEq")
    lines = sorted(methods) + ([f"impl {', '.join(names)}"] if names else [])
    if auto := [name for name in ("Send", "Sync") if is_automatic(name, page)]:
        lines.append(f"auto {', '.join(auto)}")
    return [plain(qualified(declaration[1], docs)), *(f"    {line}" for line in lines)]


def is_automatic(trait: str, page: str) -> bool:
    automatic = page.partition('<h2 id="synthetic-')[2].partition('<h2 id="blanket-')[0]
    return any(f" {trait} for " in plain(code) for _, code in SIGNATURE.findall(automatic))


def listing(docs: Path, module: tuple[str, ...] = ()) -> str:
    """The items of a module, re-exported ones included, and then its public modules."""
    folder = docs.joinpath(*module)
    index = (folder / "index.html").read_text("utf-8")
    own = [folder / name for name in set(re.findall(r'<dt><a [^>]*href="([^"]+)"', index))]
    linked = own + [folder / target for target in REEXPORT.findall(index)]
    pages = sorted((path for path in linked if ITEM_PAGE.fullmatch(path.name)), key=lambda path: path.name)
    lines = [f"pub mod {'::'.join(module)}"] if module else []
    lines += [line for page in pages for line in describe(page.read_text("utf-8"), docs)]
    modules = sorted(path.parent.name for path in own if path.name == "index.html")
    return "".join([*(f"{line}\n" for line in lines), *(listing(docs, (*module, name)) for name in modules)])


def main() -> None:
    cargo = os.environ.get("CARGO", "cargo")
    command = [cargo, "doc", "--workspace", "--all-features", "--no-deps", "--locked"]
    subprocess.run(command, check=True, cwd=ROOT)
    docs = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "doc"
    released = {path.stem for path in RELEASES.glob("*/*.txt")} - {"programs"}
    problems = [f"the library {name} is gone" for name in sorted(released - set(LIBRARIES))]
    changes: list[str] = []
    for library in LIBRARIES:
        path, current = ROOT / "api" / f"{library}.txt", listing(docs / f"sylva_{library}")
        problems += breaks(path.name, current, rust_facts)
        if "--check" in sys.argv:
            old = path.read_text("utf-8").splitlines() if path.exists() else []
            changes += difflib.unified_diff(old, current.splitlines(), path.name, "now", n=0, lineterm="")
        else:
            path.write_text(current, "utf-8")
    if changes:
        changes.append("The public API changed. If on purpose, run scripts/api.py.")
    if changes or problems:
        sys.exit("\n".join(changes + problems))


if __name__ == "__main__":
    main()
