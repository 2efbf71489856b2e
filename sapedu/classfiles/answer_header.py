"""Recognising the header of the preferences file, by trying rows until answers are found under one."""

from typing import NamedTuple

from .answer_columns import choice_number, find_answers, is_grid
from .cells import is_number
from .keywords import Keywords
from .seminar_catalogue import Catalogue
from .seminar_header import find_seminars_header
from .sheets import Row
from .student_roles import identity_kind
from .table_finding import is_comment, trial_table
from .tables import TOP_ROWS, Table


class HeaderEvidence(NamedTuple):
    """What suggests that a row is the header. In a comparison, the first field counts most."""

    asks_who: bool
    is_no_comment: bool
    names_most_seminars_or_none: bool  # A student's row names a few.
    filled_cells: int


def find_answers_header(rows: list[Row], catalogue: Catalogue) -> int | None:
    """The position of the header among the rows, if there is one."""
    evidence = _candidates(rows, catalogue)
    likeliest = sorted(evidence, key=lambda position: evidence[position], reverse=True)
    for position in likeliest[:5]:
        if _has_true_header(trial_table(rows, position), catalogue):
            return position
    return None


def _candidates(rows: list[Row], catalogue: Catalogue) -> dict[int, HeaderEvidence]:
    """The rows that could be the header: those about as wide as the table, and those that ask for a name."""
    table_width = max(row.filled for row in rows)
    candidates = {}
    for position, row in enumerate(rows):
        looks_like_comment = is_comment(row, table_width)
        if looks_like_comment and len(row.cells) < table_width:
            continue  # A header may start with #, but this row is too short to be one.
        asks_who = row.filled > 1 and any(map(identity_kind, row.cells))
        seminars = sum(bool(catalogue.in_heading(cell) or catalogue.count_in(cell)) for cell in row.cells)
        if asks_who or row.filled >= table_width / 2:
            candidates[position] = HeaderEvidence(
                asks_who=asks_who,
                is_no_comment=not looks_like_comment,
                names_most_seminars_or_none=seminars == 0 or seminars > len(catalogue.names) / 2,
                filled_cells=row.filled,
            )
        if seminars and not looks_like_comment and (asks_who or row.filled > table_width / 2):
            break  # This row is the header or a student, so no later row is the header.
    return candidates


def _has_true_header(table: Table, catalogue: Catalogue) -> bool:
    """Whether a trial table has answers, and its header is neither a student nor the seminars' header."""
    columns = find_answers(table, catalogue)
    if not columns:
        return False
    headings = [table.header.cells[column] for column in columns]
    cells = list(filter(None, table.cells_by_column(columns)))
    like_a_heading = sum(cell in headings and not is_number(cell) for cell in cells)
    if like_a_heading > len(cells) / 2:
        return False  # The rows under it say the same, so the first row is a student too.

    grid = is_grid(table, catalogue, columns, Keywords())
    headed_by_numbered_seminars = all(map(str.isdigit, headings)) and catalogue.mostly_in(headings)
    if headed_by_numbered_seminars and catalogue.mostly_in(table.cells_in(columns[0])):
        # These are one student's choices over those of the others, unless something shows a header.
        return not may_be_a_student(table.header) or (grid and headings == list(catalogue.codes))
    if grid:
        return True
    if any(map(catalogue.count_in, headings)):
        return False
    return any(map(choice_number, headings)) or not _lists_seminars(table)


def may_be_a_student(header: Row) -> bool:
    """Whether a header of numbers lacks a blank corner and a heading for names. 'Student 1' is no heading."""
    without_digits = [cell for cell in header.cells if not any(map(str.isdigit, cell))]
    return bool(header.cells[0]) and not any(map(identity_kind, without_digits))


def _lists_seminars(table: Table) -> bool:
    """Whether the header would do for a seminars file. One workbook may serve as both files."""
    return find_seminars_header([table.header, *table.rows[:TOP_ROWS]]) == 0


def count_matching_answers(rows: list[Row], catalogue: Catalogue) -> int:
    """How many of the answers in the top rows of a sheet are about the seminars of this catalogue."""
    header_at = find_answers_header(rows, catalogue)
    table = trial_table(rows, header_at or 0)
    columns = find_answers(table, catalogue)
    if is_grid(table, catalogue, columns, Keywords()):
        return len(columns) * len(table.rows)
    if header_at is None and _lists_seminars(table):
        return 0
    return sum(map(catalogue.count_in, table.cells_by_column(columns)))
