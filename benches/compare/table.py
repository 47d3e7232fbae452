"""The table of ratios, in Markdown."""

import os
import platform
from dataclasses import dataclass
from pathlib import Path

HEADER = """| Task | Input | Sylva | Baseline | Its figure | Ratio | Target | Met |
|---|---|--:|---|--:|--:|--:|---|"""


@dataclass
class Row:
    """One comparison. Its ratio is above 1 where Sylva is better, and should reach any target."""

    task: str
    source: str
    ours: float
    baseline: str
    theirs: float
    target: float | None
    higher_is_better: bool = False

    def __str__(self) -> str:
        ratio = self.ours / self.theirs if self.higher_is_better else self.theirs / self.ours
        figures = [f"{self.ours:.4g}", self.baseline, f"{self.theirs:.4g}", f"{ratio:.3g}"]
        verdict = ["", ""]
        if self.target is not None:
            verdict = [f"{self.target:.3g}", "yes" if ratio >= self.target else "**no**"]
        return f"| {' | '.join([self.task, self.source, *figures, *verdict])} |"


def machine() -> str:
    """The processor and the system, for the line above the table."""
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    models = (line.split(":")[1].strip() for line in lines if line.startswith("model name"))
    return f"{next(models, platform.machine())}, {os.cpu_count()} threads, {platform.system()}."
