"""A table: the header and the rows under it, found in a file that may hold more."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property

from .cells import excerpt, key, quoted, readings, suggestion
from .errors import Fixes, Unreadable, refuse
from .sheets import UNCOMPUTED, Row, Sheet, check_size

TOP = 60  # the header is among this many rows, not counting empty ones
TOTALS = {"total", "totals", "grand total", "sum", "average", "summe", "gesamt"}
SPACES = "Columns cannot be separated by spaces: put commas, semicolons or tabs between them."
RULE = re.compile(r"[-=_*`~#]{3,}")  # a line drawn across the table is as good as empty


@dataclass
class Table:
    """Every row is as wide as the header. A column without one of the `roles` is ignored."""

    header: Row
    rows: list[Row]
    title: str = ""
    delimiter: str = ""
    recognised: bool = True  # if not, the header is only the first wide row, or blank
    roles: dict[int, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    guesses: list[str] = field(default_factory=list)

    @cached_property
    def headings(self) -> list[str]:
        """What each column is called: its heading, or 'column 3' if that is blank or shared."""
        uses = Counter(map(key, self.header.cells))
        return [h if h and uses[key(h)] == 1 else f"column {c + 1}" for c, h in enumerate(self.header.cells)]

    def column(self, c: int) -> list[str]:
        return [row.cells[c] for row in self.rows]

    def having(self, *roles: str) -> list[int]:
        """The columns with these roles, in the order in which they were given them."""
        return [c for c, role in self.roles.items() if role in roles]

    def named(self, columns: Iterable[int]) -> list[str]:
        return [self.headings[c] for c in columns]

    def unused(self) -> list[int]:
        """The columns that have no role, and are not empty."""
        return [c for c in range(len(self.headings)) if c not in self.roles and any(self.column(c))]

    def give(self, role: str, headings: Iterable[str]) -> None:
        """Give a role to the columns that the user has named."""
        columns = {f"column {c + 1}": c for c in range(len(self.headings))}
        columns |= {key(heading): c for c, heading in enumerate(self.headings)}
        for heading in headings:
            if (c := columns.get(key(heading))) is None:
                hint = f"{suggestion(heading, self.headings)} The columns are {excerpt(self.headings, 30)}."
                raise self.fault(f"no single column is headed {quoted(heading)}.{hint}")
            if c in self.roles:
                raise self.fault(f"the column {quoted(heading)} is named twice in the arguments.")
            self.roles[c] = role

    def fault(self, cause: str, fixes: Fixes | None = None) -> Unreadable:
        """A fault in the header."""
        return Unreadable(cause, self.header.number, fixes)

    def note(self, lead: str, items: Iterable[object], guess: bool = False) -> None:
        """Note a list of things, unless there are none. A guess becomes a warning."""
        if shown := excerpt(items):
            (self.guesses if guess else self.notes).append(f"{lead}: {shown}.")


def width(row: Row) -> int:
    return sum(map(bool, row.cells))


def is_comment(row: Row, full: int) -> bool:
    """'# ...' is a comment, as is Qualtrics' row of IDs. '#12' or '#art' may be a name, in a `full` row."""
    lone = width(row) == 1 or len(row.cells) < full
    return bool(
        re.match(r'(#+|//)( |$)|\{"ImportId"', row.cells[0]) or (lone and re.match(r"#\D|//", row.cells[0]))
    )


def peek(rows: list[Row], h: int) -> Table:
    """The table that would result if row h were the header."""
    full = len(rows[h].cells)
    under = (row for row in rows[h + 1 :] if not is_comment(row, full))
    return Table(rows[h], [Row(number, (cells + [""] * full)[:full]) for number, cells in under])


def find_table(
    sheets: list[Sheet],
    headings: list[str],
    find_header: Callable[[list[Row]], int | None],
    is_data: Callable[[str], object],
) -> Table:
    """The table under the row that has the user's `headings`, or else under the one `find_header` knows.

    Failing both, the first wide row is the header, unless one of its cells `is_data`.
    """

    def has_headings(rows: list[Row]) -> int | None:
        wanted = {key(heading) for heading in headings if not re.fullmatch(r"column \d+", heading)}
        fitting = [h for h, row in enumerate(rows) if wanted and wanted <= set(map(key, row.cells))]
        return fitting[0] if fitting else None

    if not (sheets := [sheet for sheet in sheets if sheet.rows]):
        raise Unreadable("the file is empty.")
    named, known = (
        [(sheet, h) for sheet in sheets if (h := finder(sheet.rows[:TOP])) is not None]
        for finder in (has_headings, find_header)
    )
    found = [pair for pair in named if pair in known] or named or known
    if len(found) > 1:
        titles = excerpt(sheet.title for sheet, _ in found)
        raise Unreadable(f"several sheets could be meant ({titles}). Hide or delete all but one.")
    sheet, h = found[0] if found else (sheets[0], _first_wide(sheets[0].rows[:TOP]))
    header, rows = sheet.rows[h], sheet.rows[h + 1 :]
    if not found and any(map(is_data, header.cells)):
        header, rows = Row(header.number, [""] * max(len(row.cells) for row in sheet.rows)), sheet.rows[h:]
    title = " ".join(cell for row in sheet.rows[:h] for cell in row.cells if cell)
    table = Table(header, rows, title, sheet.delimiter, bool(found), guesses=list(sheet.guesses))
    table.note(f"Of {len(sheets)} sheets, this one is read", [sheet.title] if len(sheets) > 1 else [])
    table.note("Rows ignored above the header", (row.number for row in sheet.rows[:h]))
    return _trimmed(table)


def _first_wide(rows: list[Row]) -> int:
    plain = [h for h, row in enumerate(rows) if not is_comment(row, 0)] or [0]
    widest = max(width(rows[h]) for h in plain)
    return next(h for h in plain if 2 * width(rows[h]) > widest)


def _ends_in_totals(rows: list[Row]) -> bool:
    """Whether the last row is labelled as totals, or holds the sums of the rows above it."""
    label, *rest = filter(None, rows[-1].cells)
    if not all(cell == UNCOMPUTED or readings(cell) for cell in rest):
        return False
    if key(label).rstrip(":") in TOTALS or (not rest and re.match(r"total\b.*\d", key(label))):
        return True

    def value(row: Row, c: int) -> float:
        return min(readings(row.cells[c]).values(), default=0) if c < len(row.cells) else 0

    numbers = [c for c in range(1, len(rows[-1].cells)) if value(rows[-1], c)]
    enough = len(rows) > 3 and len(numbers) >= (1 if re.match("tot|sum|gesamt", key(label)) else 3)
    return enough and all(
        math.isclose(value(rows[-1], c), sum(value(row, c) for row in rows[:-1])) for c in numbers
    )


def _trimmed(table: Table) -> Table:
    """Drop rules, comments and totals, and make every row as wide as the header."""
    full = len(table.header.cells)
    rows = [row for row in table.rows if any(row.cells[1:]) or not RULE.fullmatch(row.cells[0])]
    table.note("Rows ignored as comments", (row.number for row in rows if is_comment(row, full)), guess=True)
    table.rows = rows = [row for row in rows if not is_comment(row, full)]
    while rows and _ends_in_totals(rows):
        table.notes.append(f"Row {rows.pop().number} is ignored as a row of totals.")
    if not rows:
        raise table.fault("there is nothing under the header.")
    check_size(cells=len(rows) * full)
    table.note("Short rows, filled up with blanks", (row.number for row in rows if len(row.cells) < full))
    lone = (row.number for row in rows if len(row.cells) == 1 < full)
    table.note("Rows of a single cell, taken for an entry and not for a remark", lone, guess=True)
    cause = "a formula has no saved value. Open the file in a spreadsheet program and save it again."
    refuse((n, cause) for n, cells in [table.header, *rows] if not table.delimiter and UNCOMPUTED in cells)
    cause = f"and the header has {full}. Put quotes around a cell that holds {table.delimiter!r}."
    refuse((n, f"the row has {len(cells)} cells {cause}") for n, cells in rows if any(cells[full:]))
    for _, cells in rows:
        cells[full:] = [""] * (full - len(cells))
    return table
