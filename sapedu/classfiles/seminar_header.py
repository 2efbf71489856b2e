"""Recognising the header of the seminars file, and what its headings suggest."""

import re
from typing import NamedTuple

from .cells import CLOSED, has_words, normalized, plain_words
from .seminars import is_size
from .sheets import Row
from .tables import Table

NEEDED_COLUMNS = "A seminars file needs a name column, and 'sizes', or 'min' and 'max', or 'capacity'."
# A heading suggests the first of these roles whose words it has. 'capacity' later becomes 'max', or nothing.
ROLE_WORDS = {
    "min": r"m[ií]n|m[ií]ni\w*|min(size|dest\w*|students)|least|fewest|lower",
    "max": r"m[aá]x|m[aá]xi\w*|max(size|students)|most|upper",
    "capacity": r"capacity|cap|places|seats|spots|limit|kapazität|plätze",
    "sizes": r"sizes?",
    # For these two, the word must be the whole heading, or follow 'is'.
    "active": r"^(is )?(activ[eoa]|actif|aktiv|enabled|open|offered|running|available)$",
    "closed": r"^(is )?(inactive|disabled|closed|cancell?ed)$",
}
OTHER_QUANTITIES = "age|year|gpa|grade|klasse|level|credits|ects|score|duration|length"
NAME_HEADING = re.compile(
    r"(?P<seminar>(seminar|course|topic|project|workshop|module)s?( name| title)?)"  # 'course', 'course name'
    r"|name|title"
)


def suggested_role(heading: str) -> str | None:
    """The role that a heading's words suggest. 'Min. students' suggests 'min', and 'Min. grade' nothing."""
    if has_words(OTHER_QUANTITIES, heading) and not has_words("students", heading):
        return None
    for role, pattern in ROLE_WORDS.items():
        if has_words(pattern, heading):
            return role
    return None


def find_seminars_header(rows: list[Row]) -> int | None:
    """The position of the row that names the most size columns."""
    scores = [_header_score(row, rows[position + 1 :]) for position, row in enumerate(rows)]
    if not any(scores):
        return None
    return scores.index(max(scores))


def _header_score(row: Row, rows_below: list[Row]) -> int:
    """Each role that a row suggests scores 1, and so does each cell that is exactly the name of a role."""
    if row.filled < 2 or any(map(is_size, row.cells)):
        return 0  # A row with a number in it is a seminar, even if that is called 'Max Weber'.
    roles = set()
    for column, heading in enumerate(row.cells):
        role = suggested_role(heading)
        if role not in (None, "active", "closed"):
            cells_below = [below.cells[column] for below in rows_below if column < len(below.cells)]
            if cells_below and mostly_sizes(cells_below):  # 'Sacred places' stands over other titles.
                roles.add(role)
    if roles <= {"min"}:
        return 0
    exact_names = sum(normalized(cell) in ROLE_WORDS for cell in row.cells)
    return len(roles) + exact_names


def mostly_sizes(cells: list[str]) -> bool:
    """Whether at least half of the cells that are not blank could be sizes."""
    filled = [cell for cell in cells if cell]
    sizes = [cell for cell in filled if is_size(cell.lstrip("'[{")) or normalized(cell) in CLOSED]
    return len(sizes) >= len(filled) / 2


class NameEvidence(NamedTuple):
    """What suggests that a column holds the seminars' names. In a comparison, the first field counts most."""

    has_name_heading: bool
    heading_speaks_of_seminars: bool
    holds_text: bool


def name_evidence(table: Table, column: int) -> NameEvidence:
    """How much a column looks like the seminars' names."""
    heading = NAME_HEADING.fullmatch(plain_words(table.header.cells[column]))
    return NameEvidence(
        has_name_heading=bool(heading),
        heading_speaks_of_seminars=bool(heading and heading["seminar"]),
        holds_text=not table.holds_numbers(column),
    )


def name_column(table: Table) -> int | None:
    """The unused column that looks most like the seminars' names."""
    columns = [column for column in table.unused() if not suggested_role(table.header.cells[column])]
    return max(columns, key=lambda column: name_evidence(table, column), default=None)
