"""Saying why no answers were found in the preferences file, or no header over them."""

import re

from .cells import is_date, is_number
from .errors import Unreadable
from .messages import excerpt, quoted
from .namesakes import possible_name_parts
from .seminar_catalogue import Catalogue
from .tables import NO_SPACES, TOP_ROWS, Table

NEEDED_COLUMNS = "A preferences file needs columns that hold seminars, or one column headed by each seminar."
LIST_SEPARATOR = re.compile(r"[;,>|]")


def check_answers_were_found(table: Table, catalogue: Catalogue) -> None:
    """Refuse a table without answers or without a recognised header, and give the likeliest cause."""
    answers = table.named(table.having("choice", "rating"))
    if answers and table.header_is_recognised:
        return
    _check_not_separated_by_spaces(table, catalogue)
    _check_spelling(table, catalogue)

    advice = f"{NEEDED_COLUMNS} The seminars in {catalogue.file} are {excerpt(catalogue.codes)}."
    has_choices = any(catalogue.mostly_in(table.cells_in(column)) for column in table.having("choice"))
    if not has_choices and not table.having("rating"):
        raise table.header_error(
            f"no seminars were found under {excerpt(table.headings)}, "
            f"where the first row has {excerpt(table.rows[0].cells)}. {advice}"
        )

    fix = {"student": table.named(table.having("student")), "answers": answers}
    if possible_name_parts(table):
        del fix["student"]  # With that argument, the user would confirm what may be half a name.
    cause = f"no header was recognised in {excerpt(table.headings)}. {advice}"
    raise table.header_error(cause, {"if that is right, best first": fix})


def _check_not_separated_by_spaces(table: Table, catalogue: Catalogue) -> None:
    """Where spaces separate the columns, the first cell of a row holds a student and then more."""
    first_cells = table.cells_in(0)[:TOP_ROWS]
    spaced = [cell for cell in first_cells if " " in cell and not catalogue.knows(cell)]
    if len(spaced) <= len(first_cells) / 2:
        return
    first_words = [cell.split()[0] for cell in spaced]
    if len(first_words) > 1 and len(set(first_words)) == 1:
        return  # 'Course Art' over 'Course Law' is another spelling of the seminars.
    are_row_numbers = all(map(str.isdigit, first_words)) and len(set(first_words)) == len(first_words)
    if catalogue.mostly_in(first_words) and not are_row_numbers:
        return  # The cells are lists of seminars, which may have spaces.

    with_seminar = [cell for cell in spaced if catalogue.in_heading(cell, loose=True)]
    top_cells = [table.header.cells[0], *first_cells[:5]]
    one_column_hints_at_seminars = len(table.headings) == 1 and any(map(catalogue.nearest, top_cells))
    if len(with_seminar) > len(spaced) / 2 or one_column_hints_at_seminars:
        row = table.rows[first_cells.index(spaced[0])]
        raise Unreadable(f"{quoted(spaced[0])} is one cell. {NO_SPACES}", row.number)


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
