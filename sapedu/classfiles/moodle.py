"""Recognising the export of Moodle's Fair Allocation.

Each column X of ratings has two companions there, which in English are 'X - Text' and 'X - Allocation'.
"""

import re
from collections import defaultdict

from .cells import normalized
from .tables import Table

WARNING = (
    "In Moodle a rating of 0 means never, so solve with wanted_only=True. "
    "Its export leaves out the students who did not rate: add them if they need a place."
)
COMPANION_HEADING = re.compile(r"(?P<seminar>.+?) ?- (?P<suffix>\w+)")  # 'poetry - text', 'poetry- texte'


def recognise_moodle(table: Table) -> None:
    """If every column of ratings has its companions, give the companions the role 'moodle'."""
    suffixed = _suffixed_columns(table)

    def companions(column: int) -> list[int]:
        column_with_suffix = suffixed[normalized(table.header.cells[column])]
        if _are_companions(table, column_with_suffix):
            return list(column_with_suffix.values())
        return []

    if not all(map(companions, table.having("rating"))):
        return
    for column in table.columns:
        for companion in companions(column):
            table.roles.setdefault(column, "unlisted")
            table.roles[companion] = "moodle"
    table.warnings.append(WARNING)
    _drop_row_of_groups(table)


def _suffixed_columns(table: Table) -> dict[str, dict[str, int]]:
    """The columns without a role whose heading has a suffix. 'X - Text' is filed under 'x', then 'text'."""
    suffixed: dict[str, dict[str, int]] = defaultdict(dict)
    for column, heading in enumerate(table.header.cells):
        parts = COMPANION_HEADING.fullmatch(normalized(heading))
        if parts and column not in table.roles:
            suffixed[parts["seminar"]][parts["suffix"]] = column
    return suffixed


def _are_companions(table: Table, column_with_suffix: dict[str, int]) -> bool:
    """In a language other than English, there must be two columns, of which the second says yes or no."""
    if "text" in column_with_suffix or "allocation" in column_with_suffix:
        return True
    if len(column_with_suffix) != 2:
        return False
    second_column = max(column_with_suffix.values())
    answers = set(table.cells_in(second_column)[1:])  # The first row may list groups.
    return len(answers) <= 2 and all(answer.isalpha() for answer in answers)


def _drop_row_of_groups(table: Table) -> None:
    """Drop the first row if it is blank in all the columns that describe a student."""
    if len(table.rows) <= 1:
        return
    first_row = table.rows[0]
    about_seminars = table.having("rating", "unlisted", "moodle")
    if not any(first_row.cells[column] for column in table.columns if column not in about_seminars):
        del table.rows[0]
        table.notes.append(f"Row {first_row.number} is ignored: Moodle lists groups there.")
