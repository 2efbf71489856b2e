"""The export of Moodle's Fair Allocation, which adds 'X - Text' and 'X - Allocation' to each column X."""

import re
from collections import defaultdict

from .cells import key
from .tables import Table

WARNING = (
    "In Moodle a rating of 0 means never, so solve with wanted_only=True. "
    "Its export leaves out the students who did not rate: add them if they need a place."
)


def mark_companions(table: Table) -> None:
    """If every rating has its two companions, in whatever language, give these the role 'moodle'."""
    suffixed: dict[str, dict[str, int]] = defaultdict(dict)  # 'x - text' is filed under 'x', then 'text'
    for c, heading in enumerate(table.header.cells):
        if c not in table.roles and (split := re.fullmatch(r"(.+?) ?- (\w+)", key(heading))):
            suffixed[split[1]][split[2]] = c

    def companions(c: int) -> list[int]:
        found = suffixed[key(table.header.cells[c])]
        last = set(table.column(max(found.values()))[1:]) if len(found) == 2 else {""}
        yes_or_no = len(last) <= 2 and all(map(str.isalpha, last))
        return list(found.values()) if yes_or_no or found.keys() & {"text", "allocation"} else []

    if not all(map(companions, table.having("rating"))):
        return
    for c in range(len(table.headings)):
        if others := companions(c):
            table.roles |= {c: table.roles.get(c, "unlisted")} | dict.fromkeys(others, "moodle")
    table.guesses.append(WARNING)
    rated = table.having("rating", "unlisted", "moodle")
    if len(table.rows) > 1 and not any(cell for c, cell in enumerate(table.rows[0].cells) if c not in rated):
        table.notes.append(f"Row {table.rows.pop(0).number} is ignored: Moodle lists groups there.")
