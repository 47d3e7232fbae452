"""Checks that every dependency's license suits MIT OR Apache-2.0.

With an argument, also writes the license texts that a binary archive must carry to that file.
"""

import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

ALLOWED = {
    "0BSD",
    "Apache-2.0",
    "Apache-2.0 WITH LLVM-exception",
    "BSD-2-Clause",
    "BSD-3-Clause",
    "BSL-1.0",
    "CC0-1.0",
    "ISC",
    "MIT",
    "MIT-0",
    # Binds only its own files, which we use unchanged.
    "MPL-2.0",
    "OFL-1.1",
    "Ubuntu-font-1.0",
    "Unicode-3.0",
    "Unlicense",
    "Zlib",
}
NOTICE_FILE = re.compile(r"licen[cs]e|copying|notice|^ofl|^ufl", re.IGNORECASE)

Package = dict[str, Any]


def is_allowed(expression: str) -> bool:
    """Whether some choice in an SPDX expression uses allowed licenses alone."""
    while group := re.search(r"\(([^()]*)\)", expression):
        verdict = "MIT" if is_allowed(group[1]) else "refused"
        expression = expression[: group.start()] + verdict + expression[group.end() :]
    choices = re.split(r" OR |/", expression)
    return any(all(name.strip() in ALLOWED for name in choice.split(" AND ")) for choice in choices)


def dependencies() -> list[Package]:
    """Every package from outside the workspace, on any platform."""
    command = ["cargo", "metadata", "--quiet", "--locked", "--format-version", "1"]
    metadata = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
    return [package for package in metadata["packages"] if package["source"]]


def notices(packages: list[Package]) -> str:
    """A list of the packages, then each distinct license text with those that carry it."""
    users: dict[str, list[str]] = {}
    for package in packages:
        folder = Path(package["manifest_path"]).parent
        for path in sorted([*folder.glob("*"), *folder.glob("fonts/*"), *folder.glob("*/COPYING")]):
            if path.is_file() and NOTICE_FILE.search(path.name):
                text = path.read_text(encoding="utf-8", errors="replace").strip()
                users.setdefault(text, []).append(package["name"])
    index = [f"{p['name']} {p['version']}: {p['license']} {p['repository'] or ''}" for p in packages]
    texts = [f"{'=' * 80}\n{', '.join(names)}\n\n{text}\n" for text, names in users.items()]
    return "\n".join(["Sylva is built with these packages.\n", *index, "", *texts])


def main() -> None:
    packages = dependencies()
    refused = [f"{p['name']}: {p['license']}" for p in packages if not is_allowed(p["license"] or "")]
    if refused:
        sys.exit("These licenses are not known to suit MIT OR Apache-2.0:\n" + "\n".join(refused))
    if len(sys.argv) > 1:
        Path(sys.argv[1]).write_text(notices(packages), encoding="utf-8")


if __name__ == "__main__":
    main()
