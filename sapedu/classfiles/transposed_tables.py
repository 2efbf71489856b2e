"""Noticing a preferences file that has a column per student, where it should have a row per student.

The errors here offer no argument, since answers= would make a student of each row.
"""

from itertools import pairwise

from .answer_columns import asks_for_choices, choice_number, holds_lists
from .cells import is_number, rank_in
from .errors import UnclearLayout
from .keywords import Keywords
from .seminar_catalogue import Catalogue
from .student_roles import identity_kind
from .tables import Table

TRANSPOSE = "Transpose the table, so that it has a row per student."


def check_not_transposed(table: Table, catalogue: Catalogue, keywords: Keywords) -> None:
    """Refuse a table that seems to be transposed, and warn of one that could be."""
    is_grid = bool(table.having("rating"))
    if is_grid and (keywords.numbers or keywords.scale):
        return
    if is_grid and any(map(identity_kind, table.headings)) and not _may_number_students(table, catalogue):
        return
    seminar_columns = []
    for column in table.columns:
        if catalogue.mostly_in(row.cells[column] for row in table.rows):
            seminar_columns.append(column)
    headed_as_choices = sum(map(asks_for_choices, table.named(seminar_columns)))
    if headed_as_choices >= len(seminar_columns) / 2:
        return

    # 'Student 1' heads the choices of one student, and not the names of all.
    name_columns = []
    for column in table.having("student"):
        if column not in seminar_columns and choice_number(table.header.cells[column]) is None:
            name_columns.append(column)

    if len(seminar_columns) > 1:
        _check_columns_of_choices(table, keywords, seminar_columns, name_columns)
    elif (
        not name_columns
        and not is_grid
        and not keywords.answers
        and _has_row_per_seminar(table, catalogue, seminar_columns[0])
    ):
        raise UnclearLayout(f"the rows seem to be seminars. {TRANSPOSE}", table.header.number)


def _may_number_students(table: Table, catalogue: Catalogue) -> bool:
    """Whether a header such as 'student,1,2,3' has a number that is no seminar, or stands over 'choice 1'."""
    has_other_number = any(cell.isdigit() and not catalogue.knows(cell) for cell in table.header.cells)
    return has_other_number or rank_in(table.rows[0].cells[0]) == 1


def _check_columns_of_choices(
    table: Table, keywords: Keywords, columns: list[int], name_columns: list[int]
) -> None:
    """Several columns hold seminars. Each may be one choice of all students, or one student's choices."""
    # Many students choose the same seminar, but hardly any student chooses a seminar twice.
    first_row_may_be_header = not any(table.header.cells) and _top_row_counts_up(table, columns)
    start = 1 if first_row_may_be_header else 0
    if most_have_repeats([table.cells_in(column)[start:] for column in columns]):
        return
    cells_look_transposed = _look_transposed(table, columns, name_columns)

    header_may_hold_names = (
        any(table.header.cells)
        and not name_columns
        and not table.having("rating")
        and not any(_is_numbered_choice(table, column) for column in columns)
        and len(table.having("choice")) != 1  # Beside a single choice column, the others match by chance.
    )
    if (cells_look_transposed or header_may_hold_names) and not keywords.answers:
        cause = (
            f"there seems to be a column per student. {TRANSPOSE} "
            "If each row is a student already, give the table a header as in the plain layout below."
        )
        raise UnclearLayout(cause, table.header.number)

    names_are_headed = any(map(identity_kind, table.named(name_columns)))
    is_wide = len(columns) > len(table.rows) and not table.having("rating")
    if cells_look_transposed or (is_wide and not names_are_headed):
        table.warnings.append(f"Each row is taken for a student. Is there a column per student? {TRANSPOSE}")


def _look_transposed(table: Table, columns: list[int], name_columns: list[int]) -> bool:
    """Whether the rows are labelled as choices, the columns are numbered as students, or the rows repeat."""
    labels = [cell for cell in table.cells_in(0) if not identity_kind(cell)]
    counting = list(range(1, len(table.rows) + 1))
    if list(map(rank_in, labels)) == counting:
        return True

    rows_are_numbered = list(map(choice_number, labels)) == counting
    names_are_headed = any(map(identity_kind, table.named(name_columns)))
    all_are_numbered = all(_is_numbered_choice(table, column) for column in columns)
    if name_columns and not rows_are_numbered and (names_are_headed or all_are_numbered):
        return False  # The rows may well repeat, as ratings and two series of wishes do.

    heads_a_grid = table.having("rating") and not rows_are_numbered
    is_wide = len(columns) + 1 >= len(table.rows)
    if is_wide and not names_are_headed and not heads_a_grid and _top_row_counts_up(table, columns):
        return True
    return len(columns) > 2 and most_have_repeats(table.rows_of(columns))


def _top_row_counts_up(table: Table, columns: list[int]) -> bool:
    top_row = table.header if any(table.header.cells) else table.rows[0]
    cells = [top_row.cells[column] for column in columns]
    return all(map(str.isdecimal, cells)) and all(
        int(left) + 1 == int(right) for left, right in pairwise(cells)
    )


def _is_numbered_choice(table: Table, column: int) -> bool:
    """'Wunsch 1' is the heading of a numbered choice, but 'Student 1' is not."""
    has_number = any(map(str.isdigit, table.header.cells[column])) or bool(rank_in(table.headings[column]))
    return has_number and not identity_kind(table.headings[column])


def most_have_repeats(rows_or_columns: list[list[str]]) -> bool:
    """Whether some answer occurs twice in more than half of these lists of cells."""
    with_repeats = 0
    for cells in rows_or_columns:
        answers = [cell for cell in cells if cell]
        if len(set(answers)) < len(answers):
            with_repeats += 1
    return with_repeats > len(rows_or_columns) / 2


def _has_row_per_seminar(table: Table, catalogue: Catalogue, seminar_column: int) -> bool:
    """Whether this column names no seminar twice, and the other columns hold ratings."""
    seminars = set(map(catalogue.find, table.cells_in(seminar_column)))
    if len(seminars) < len(table.rows) or holds_lists(table, catalogue, [seminar_column]):
        return False

    answer_sets = [set(table.cells_in(column)) - {""} for column in table.columns if column != seminar_column]
    sets_of_numbers = [answers for answers in answer_sets if answers and all(map(is_number, answers))]
    if len(sets_of_numbers) > 1:
        return True
    # The words of a scale come up in one column after another.
    all_answers = set().union(*answer_sets)
    columns_share_words = len(all_answers) <= sum(map(len, answer_sets)) / 2
    return len(answer_sets) > 1 and columns_share_words and seminars >= set(catalogue.open)
