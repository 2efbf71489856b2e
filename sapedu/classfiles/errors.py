"""The error for a file that is refused, with the arguments that would settle it."""

import json
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from .messages import excerpt

MOST_CAUSES = 20  # One error lists no more causes than this, and no more rows for a cause.

# A fix is some arguments of `read_class`. Each fix is filed under the condition on which it is right,
# as in {"if 1 is the best": {"numbers": "ranks"}}.
Fixes = dict[str, dict[str, Any]]


class Unreadable(ValueError):
    """Something is wrong in a file. `Reading` puts the file's name and the `row` before the message."""

    def __init__(self, cause: str, row: int | None = None, fixes: Fixes | None = None) -> None:
        self.row = row
        self.cause = cause
        self.fixes = fixes or {}
        super().__init__(with_advice(cause, self.fixes))


class UnclearLayout(Unreadable):
    """It is not clear what the columns are. `Reading` then shows the plain layout to copy the data into."""


def with_advice(cause: str, fixes: Fixes) -> str:
    """The cause, followed by each fix and its condition."""
    if not fixes:
        return cause
    advice = ", or ".join(f"{as_arguments(fix)} {condition}" for condition, fix in fixes.items())
    return f"{cause} Say {advice}."


def as_arguments(keywords: Mapping[str, Any]) -> str:
    """Keyword arguments as Python code."""
    return ", ".join(f"{name}={as_code(value)}" for name, value in keywords.items())


def as_code(value: Any) -> str:
    """Like `repr`, but with double quotation marks."""
    if isinstance(value, Mapping):
        entries = [f"{as_code(name)}: {as_code(item)}" for name, item in value.items()]
        return "{" + ", ".join(entries) + "}"
    if value is ...:  # The user is to fill this in.
        return "..."
    if value is None:
        return "None"
    return json.dumps(value, ensure_ascii=False)


def refuse_rows(problems: Iterable[tuple[int, str]], fixes: Fixes | None = None) -> None:
    """Raise one error for all the problems, if there are any. A problem is a row's number and a cause."""
    rows_with: dict[str, list[int]] = defaultdict(list)
    for row, cause in dict.fromkeys(problems):  # This drops repeats, and keeps the order.
        rows_with[cause].append(row)
    if not rows_with:
        return

    causes = list(rows_with)
    lines = []
    for cause in causes[:MOST_CAUSES]:
        first_row, *other_rows = rows_with[cause]
        line = cause
        if cause != causes[0]:  # The row of the first cause is shown beside the file's name.
            line = f"row {first_row}: {cause}"
        if other_rows:
            line += f" The same in row {excerpt(other_rows, most=MOST_CAUSES)}."
        lines.append(line)
    if len(causes) > MOST_CAUSES:
        lines.append(f"There are {len(causes) - MOST_CAUSES} more.")
    raise Unreadable("\n".join(lines), row=min(rows_with[causes[0]]), fixes=fixes)
