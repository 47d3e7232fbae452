"""Lists each library's public API in api/, so that a change to it shows in review.

Reads the pages of `cargo doc`. With --check, fails if a listing is out of date instead of writing it.
"""

import difflib
import html
import os
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LIBRARIES = sorted(path.parent.parent.name for path in ROOT.glob("*/src/lib.rs"))
ITEM_PAGE = re.compile(r"(struct|enum|fn|trait|type|constant|static|macro)\.\w+\.html")
SIGNATURE = re.compile(r'<h([34]) class="code-header">(.*?)</h\1>', re.DOTALL)


def plain(markup: str) -> str:
    """HTML as one line of text."""
    markup = re.sub(r"<summary.*?</summary>|<a href=\"#\" class=\"tooltip\".*?</a>", "", markup)
    text = " ".join(html.unescape(re.sub(r"<[^>]+>", "", markup.replace("<div", " <div"))).split())
    return text.replace("( ", "(").replace(", )", ")").replace("]pub", "] pub")


def describe(page: str) -> list[str]:
    """An item's declaration, its own methods, and the traits that it implements."""
    declaration = re.search(r'<pre class="rust item-decl">(.*?)</pre>', page, re.DOTALL)
    if not declaration:
        return []
    written = re.split(r'<h2 id="(?:synthetic|blanket)-implementations"', page)[0]
    own, _, traits = written.partition('<h2 id="trait-implementations"')
    own = own.partition('<h2 id="implementations"')[2].partition('<h2 id="deref-methods')[0]
    methods = [plain(code) for level, code in SIGNATURE.findall(own) if level == "4"]
    headers = [plain(code) for level, code in SIGNATURE.findall(traits) if level == "3"]
    names = [re.sub(r"^impl(<.*?>)? | for .*", "", header) for header in headers]
    names = sorted(name for name in names if name != "StructuralPartialEq")
    lines = sorted(methods) + ([f"impl {', '.join(names)}"] if names else [])
    return [plain(declaration[1]), *(f"    {line}" for line in lines)]


def listing(docs: Path) -> str:
    pages = sorted(path for path in docs.glob("*.html") if ITEM_PAGE.fullmatch(path.name))
    return "".join(f"{line}\n" for page in pages for line in describe(page.read_text("utf-8")))


def main() -> None:
    subprocess.run(["cargo", "doc", "--workspace", "--no-deps", "--locked"], check=True, cwd=ROOT)
    docs = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "doc"
    changes: list[str] = []
    for library in LIBRARIES:
        path, current = ROOT / "api" / f"{library}.txt", listing(docs / f"sylva_{library}")
        if "--check" in sys.argv:
            old = path.read_text("utf-8").splitlines()
            changes += difflib.unified_diff(old, current.splitlines(), path.name, "now", n=0)
        else:
            path.write_text(current, "utf-8")
    if changes:
        sys.exit("\n".join([*changes, "The public API changed. If on purpose, run scripts/api.py."]))


if __name__ == "__main__":
    main()
