"""Compares a listing with those of earlier releases, in api/releases/.

A listing is broken into facts that a user's program can rely on, such as "this struct has this field".
A later version is compatible if every fact still holds, so additions pass.
"""

import re
from collections.abc import Callable, Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
RELEASES = ROOT / "api" / "releases"
NON_EXHAUSTIVE = "#[non_exhaustive] "
PRIVATE = "/* private fields */"
TYPE = re.compile(r"(.*?pub (?:struct|enum) (\w+)[^{(;]*?) ?(?:[{(](.*)[})])?;?")
VARIANT = re.compile(r"#\[non_exhaustive\] (\w+) \{(.*)\}")
RANGE = re.compile(r"(.*) from (\S+) to (\S+)")


def split(text: str) -> list[str]:
    """The parts between commas that are outside all brackets."""
    parts, depth, start = [], 0, 0
    for index, character in enumerate(text.replace("->", "  ")):
        depth += (character in "<([{") - (character in ">)]}")
        if character == "," and depth == 0:
            parts.append(text[start:index])
            start = index + 1
    return [part.strip() for part in [*parts, text[start:]] if part.strip()]


def function_facts(signature: str) -> Iterator[str]:
    """Callers do not see the names of parameters, and `const` may be gained but not lost."""
    signature = re.sub(r"(\(|, )(?:mut )?(?:\w+|\[[\w, ]+\]|\([\w, ]+\)): ", r"\1", signature)
    yield signature
    yield signature.replace("pub const fn ", "pub fn ")


def type_facts(header: str, body: str) -> Iterator[str]:
    """Users can build and match an exhaustive type, so its members count only as a whole."""
    members, name = split(body), header.replace(NON_EXHAUSTIVE, "")
    yield name
    if NON_EXHAUSTIVE not in header and PRIVATE not in members:
        outline = (VARIANT.sub(r"\1 { .. }", member) for member in members)
        yield f"{name} has only {', '.join(outline)}"
    for member in members:
        if variant := VARIANT.fullmatch(member):
            yield from (f"{name} has {variant[1]} {{ {field}, .. }}" for field in split(variant[2]))
        elif member != PRIVATE:
            yield f"{name} has {member}"


def rust_facts(listing: str) -> set[str]:
    facts: set[str] = set()
    module, name = "", ""
    for line in listing.splitlines():
        if line.startswith("pub mod "):
            module = f"{line.removeprefix('pub mod ')}: "
            facts.add(line)
        elif line.startswith(("    impl ", "    auto ")):
            facts.update(f"{module}{name}: impl {trait}" for trait in split(line[len("    impl ") :]))
        elif line.startswith("    "):
            # The page of a re-exported type has its name in place of `Self`.
            method = re.sub(r"\bSelf\b", name, line.strip())
            facts.update(f"{module}{name}: {fact}" for fact in function_facts(method))
        elif declared := TYPE.fullmatch(line):
            name = declared[2]
            facts.update(module + fact for fact in type_facts(declared[1], declared[3] or ""))
        else:
            facts.update(module + fact for fact in function_facts(line))
    return facts


def line_facts(listing: str) -> set[str]:
    return set(listing.splitlines())


def lost(earlier: set[str], current: set[str]) -> list[str]:
    """The earlier facts that no longer hold. A range of numbers may grow."""
    ranges = {found[1]: found for fact in current if (found := RANGE.fullmatch(fact))}

    def has_grown(fact: str) -> bool:
        old = RANGE.fullmatch(fact)
        if not old or not (new := ranges.get(old[1])):
            return False
        return float(new[2]) <= float(old[2]) and float(old[3]) <= float(new[3])

    return sorted(fact for fact in earlier - current if not has_grown(fact))


def breaks(file_name: str, listing: str, facts: Callable[[str], set[str]]) -> list[str]:
    """A message for each fact of a release's listing of this name that is missing from `listing`."""
    return [
        f"{path.relative_to(ROOT)}: gone or changed: {fact}"
        for path in sorted(RELEASES.glob(f"*/{file_name}"))
        for fact in lost(facts(path.read_text("utf-8")), facts(listing))
    ]
