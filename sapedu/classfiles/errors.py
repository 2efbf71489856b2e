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
        super().__init__(with_advice(cause, self.fixes))


def with_advice(cause: str, fixes: Fixes) -> str:
    """The cause, followed by each fix and when it applies."""
    advice = ", or ".join(f"{as_arguments(fix)} {when}" for when, fix in fixes.items())
    gap = "\n" if "\n" in cause else " "
    return f"{cause}{gap}Say {advice}." if advice else cause


def as_arguments(keywords: Mapping[str, Any]) -> str:
    """Keyword arguments as Python code."""
    return ", ".join(f"{name}={_as_code(value)}" for name, value in keywords.items())


def _as_code(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_as_code(name)}: {_as_code(item)}" for name, item in value.items()) + "}"
    if value is ...:  # a blank for the user to fill in
        return "..."
    return "None" if value is None else json.dumps(value, ensure_ascii=False)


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
