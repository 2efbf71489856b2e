"""Saying why no answers were found in the preferences file, or no header over them."""

import re

from .answer_columns import holds_lists
from .cells import is_date, is_number
from .errors import Fixes, UnclearLayout, Unreadable
from .messages import excerpt
from .namesakes import possible_name_parts
from .seminar_catalogue import SEPARATORS, Catalogue
from .series import condition_for, possible_wishes
from .tables import TOP_ROWS, Table

RATINGS_NEED_HEADER = "Ranks or points need a header that names the seminar of each column."
LIST_SEPARATOR = re.compile(r"[;,>|]")


def check_answers_were_found(table: Table, catalogue: Catalogue) -> None:
    """Refuse a table without answers or without a recognised header, and give the cause."""
    if table.having("choice", "rating") and table.header_is_recognised:
        return
    check_columns_are_separated(table, catalogue)
    _check_spelling(table, catalogue)

    choices = table.having("choice")
    if not any(catalogue.mostly_in(table.cells_in(column)) for column in choices):
        cause = (
            f"no seminars were found under {excerpt(table.headings)}, "
            f"where the first row has {excerpt(table.rows[0].cells)}. "
            f"The seminars in {catalogue.file} are {excerpt(catalogue.codes)}. "
            "The file needs a header, and then columns that hold seminars or a column headed by each seminar."
        )
        raise UnclearLayout(cause, table.header.number)

    if any(table.header.cells):
        cause = f"no header was recognised in {excerpt(table.headings)}."
        raise UnclearLayout(cause, table.header.number, possible_wishes(table, catalogue, choices))
    raise _no_header_error(table, catalogue)


def _no_header_error(table: Table, catalogue: Catalogue) -> UnclearLayout:
    """The error for a file that begins with a student. It offers what can be read without a header."""
    cause = f"no header was recognised: the first row has {excerpt(table.rows[0].cells)}."
    names = table.having("student")
    choices = table.having("choice")
    first_cells = table.cells_in(0)
    first_may_be_wish = 0 not in choices and all(map(catalogue.knows, first_cells))
    if first_may_be_wish or not names:
        cause += " If there is a column per student, transpose the table."

    lists = [column for column in choices if holds_lists(table, catalogue, [column])]
    numeric = {column for column in table.columns if table.holds_numbers(column)}
    has_number_per_seminar = numeric.issuperset(choices) and len(numeric) >= len(catalogue.open)
    if has_number_per_seminar and not lists:
        cause += f" The numbers may be seminars, or ranks or points. {RATINGS_NEED_HEADER}"
        return UnclearLayout(cause, table.header.number)

    single_choices = [column for column in choices if column not in lists]
    readings = [single_choices] if single_choices else []
    readings += [[column] for column in lists]
    fixes: Fixes = {}
    for reading in readings:
        fix = {"student": table.named(names), "answers": table.named(reading)}
        if possible_name_parts(table):
            del fix["student"]  # With that argument, the user would confirm what may be half a name.
        fixes[condition_for(table, reading)] = fix
    if first_may_be_wish and not lists:
        fixes["if the first column is a wish too"] = {"student": [], "answers": table.named([0, *choices])}
    return UnclearLayout(cause, table.header.number, fixes)


def check_columns_are_separated(table: Table, catalogue: Catalogue) -> None:
    """If the file's separator is not one that is read, the first cell of a row holds a student and more."""
    first_cells = table.cells_in(0)[:TOP_ROWS]
    separator = table.mark_in_first_cells()
    if not separator or sum(map(catalogue.knows, first_cells)) > len(first_cells) / 2:
        return
    first_parts = [cell.split(separator)[0].strip() for cell in first_cells]
    row_numbers = [str(count) for count in range(1, len(first_parts) + 1)]
    count_the_students = first_parts == row_numbers and len(row_numbers) > 3  # Fewer may do so by chance.
    lists = sum(_begins_with_seminar(cell, catalogue) for cell in first_cells)
    if lists > len(first_cells) / 2 and not count_the_students:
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
