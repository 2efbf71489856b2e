"""Saying why no answers were found in the preferences file, or no header over them."""

import re

from .answer_columns import choice_number, holds_lists
from .cells import count_up, is_date, is_number
from .errors import UnclearLayout, Unreadable
from .messages import excerpt
from .seminar_catalogue import SEPARATORS, Catalogue
from .series import fixes_for, possible_wishes
from .student_roles import identity_kind
from .tables import TOP_ROWS, Table

RATINGS_NEED_HEADER = "Ranks or points need a header that names the seminar of each column."
LIST_SEPARATOR = re.compile(r"[;,>|]")
OPEN_BRACKET = re.compile(r"[(\[{][^)\]}]*")  # the '(4' of '(4, 2, 3)'


def check_answers_were_found(table: Table, catalogue: Catalogue) -> None:
    """Refuse a table without answers or without a recognised header, and give the cause."""
    if table.having("choice", "rating") and table.header_is_recognised:
        return
    check_columns_are_separated(table, catalogue)
    _check_spelling(table, catalogue)

    choices = table.having("choice")
    if not any(catalogue.mostly_in(table.cells_in(column)) for column in choices):
        cause = (
            f"no seminars were found in the header or under it. The header has {excerpt(table.headings)}, "
            f"and the next row has {excerpt(table.rows[0].cells)}. "
            f"The seminars in {catalogue.file} are {excerpt(catalogue.codes)}. "
            f"Choices must name these seminars. {RATINGS_NEED_HEADER}"
        )
        raise UnclearLayout(cause, table.header.number)

    if any(table.header.cells):
        cause = f"no header was recognised in {excerpt(table.headings)}."
        raise UnclearLayout(cause, table.header.number, possible_wishes(table, catalogue, choices))
    raise _no_header_error(table, catalogue)


def _no_header_error(table: Table, catalogue: Catalogue) -> UnclearLayout:
    """The error for a file that begins with a student. Only a header can join columns to a series."""
    first_row = table.rows[0].cells
    cause = f"no header was recognised: the first row has {excerpt(first_row)}."
    if any(map(OPEN_BRACKET.fullmatch, first_row)):
        cause += " A list in brackets is cut into several cells. Put quotation marks around each list."
        return UnclearLayout(cause, table.header.number)

    cause += " Add a header above it, as in the plain layout below."
    choices = table.having("choice")
    if all(holds_lists(table, catalogue, [column]) for column in choices):
        fixes = fixes_for(table, [[column] for column in choices])
        return UnclearLayout(cause, table.header.number, fixes)

    cause += ' Or list the wishes in answers=, best first. The columns are "column 1", "column 2" and so on.'
    if all(map(table.holds_numbers, choices)):
        cause += f" {RATINGS_NEED_HEADER}"
    if catalogue.mostly_in(table.cells_in(0)):
        cause += " If there is a column per student, transpose the table."
    return UnclearLayout(cause, table.header.number)


def check_columns_are_separated(table: Table, catalogue: Catalogue) -> None:
    """If the file's separator is not one that is read, the first cell of a row holds a student and more."""
    first_cells = table.cells_in(0)[:TOP_ROWS]
    separator = table.mark_in_first_cells()
    if not separator or sum(map(catalogue.knows, first_cells)) > len(first_cells) / 2:
        return
    first_parts = [cell.split(separator)[0].strip() for cell in first_cells]
    count_the_students = count_up(first_parts) and len(first_parts) > 3  # Fewer may do so by chance.
    lists = sum(_begins_with_seminar(cell, catalogue) for cell in first_cells)
    headings = table.header.cells[0].split(separator)  # perhaps 'student', 'choice1' and 'choice2'
    names_are_headed = identity_kind(headings[0]) and choice_number(headings[-1]) == len(headings) - 1
    if lists > len(first_cells) / 2 and not count_the_students and not names_are_headed:
        return
    if len(first_parts) > 1 and len(set(first_parts)) == 1:
        return  # 'Course Art' over 'Course Law' is another spelling of the seminars.

    with_seminar = [cell for cell in first_cells if catalogue.in_heading(cell, loose=True)]
    if len(table.headings) == 1 or len(with_seminar) > len(first_cells) / 2:
        raise table.separator_error(separator)


def _begins_with_seminar(cell: str, catalogue: Catalogue) -> bool:
    first_names = []
    for separator in SEPARATORS:
        first_names += catalogue.split(cell, separator)[:1]
    return any(map(catalogue.knows, first_names))


def _check_spelling(table: Table, catalogue: Catalogue) -> None:
    """Refuse the table if most of a column's first cells, or most of the headings, are nearly seminars."""
    columns = [*table.having("choice", "rating"), *table.unused()][:30]
    for column in columns:
        _check_spelling_of([(row.number, row.cells[column]) for row in table.rows[:5]], catalogue)
    _check_spelling_of([(table.header.number, table.header.cells[column]) for column in columns], catalogue)


def _check_spelling_of(numbered_cells: list[tuple[int, str]], catalogue: Catalogue) -> None:
    """Each cell comes with the number of its row. Of a list, only the first name is looked at."""
    texts = 0
    misspelled = []
    for number, cell in numbered_cells:
        if not cell or is_number(cell) or is_date(cell):
            continue
        texts += 1
        name = LIST_SEPARATOR.split(cell)[0].strip()
        if not catalogue.knows(name) and catalogue.nearest(name):
            misspelled.append((number, name))
    if len(misspelled) > texts / 2:
        number, name = misspelled[0]
        raise Unreadable(f"{catalogue.explain_unknown(name)} Spell the seminars alike in both files.", number)
