"""Why a file is refused, and which arguments would settle it."""

import json
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from .cells import excerpt

MOST_CAUSES = 20
Fixes = Mapping[str, Mapping[str, Any]]  # 'if 1 is the best' -> {'numbers': 'ranks'}


class Unreadable(ValueError):
    """A fault in a file, told without the file's name."""

    def __init__(self, cause: str, row: int | None = None, fixes: Fixes | None = None) -> None:
        self.row, self.fixes = row, fixes or {}
        advice = ", or ".join(f"{as_arguments(fix)} {when}" for when, fix in self.fixes.items())
        gap = "\n" if "\n" in cause else " "
        super().__init__(f"{cause}{gap}Say {advice}." if advice else cause)


def as_arguments(keywords: Mapping[str, Any]) -> str:
    """Keyword arguments as Python code."""
    return ", ".join(f"{name}={json.dumps(value, ensure_ascii=False)}" for name, value in keywords.items())


def refuse(faults: Iterable[tuple[int, str]], fixes: Fixes | None = None) -> None:
    """Raise all the (row, cause) pairs as one error, if there are any."""
    rows: dict[str, dict[int, None]] = defaultdict(dict)
    for row, cause in faults:
        rows[cause][row] = None
    lines: list[str] = []
    for cause, (first, *others) in list(rows.items())[:MOST_CAUSES]:
        also = f" The same in row {excerpt(others, MOST_CAUSES)}." if others else ""
        lines.append(f"row {first}: {cause}{also}" if lines else cause + also)
    if len(rows) > MOST_CAUSES:
        lines.append(f"There are {len(rows) - MOST_CAUSES} more.")
    if lines:
        raise Unreadable("\n".join(lines), min(next(iter(rows.values()))), fixes)
