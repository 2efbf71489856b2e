"""Noticing that two people may be taken for one, because an unused column holds the rest of their names."""

import re

from .answer_columns import asks_for_no_wish
from .cells import NO, YES, has_words, is_date, normalized
from .errors import Fixes, Unreadable, with_advice
from .keywords import Keywords
from .messages import excerpt, quoted
from .sheets import Row
from .student_roles import NOT_THE_STUDENT, counts_rows, identity_kind
from .students import is_given
from .tables import Table

NAME = re.compile(
    r"[^\W\d][^\d\s@;:!?]*"  # a word that begins with a letter of any script, and has no digit or @;:!?
    r"( [^\d\s@;:!?]+){0,3}"  # up to three more words
)

RowPair = tuple[Row, Row]  # a student's first row, and a later one


def possible_name_parts(table: Table) -> list[int]:
    """The unused columns that could be part of a name. Their cells decide, so any language will do."""
    if not any(_holds_names(table, column) for column in table.having("student")):
        return []  # An ID or an e-mail address needs no other part.
    parts = []
    for column in table.unused():
        heading = table.headings[column]
        is_about_other_things = has_words(NOT_THE_STUDENT, heading) or asks_for_no_wish(heading)
        if not is_about_other_things and column not in table.naming_seminars and _holds_names(table, column):
            parts.append(column)
    return parts


def _holds_names(table: Table, column: int) -> bool:
    names = [cell for cell in table.cells_in(column) if is_given(cell) and NAME.fullmatch(cell)]
    only_yes_and_no = set(map(normalized, names)) <= YES | NO
    return len(names) > len(table.rows) / 2 and not only_yes_and_no


def check_namesakes(table: Table, student_of_row: list[int], row_per_wish: bool, keywords: Keywords) -> Fixes:
    """Refuse or warn if rows that count as one student may be two. Return the arguments that part them."""
    name_parts = possible_name_parts(table)
    differences = _differences(table, student_of_row, row_per_wish)
    differing_parts = [column for column in differences if column in name_parts]
    fixes = _fixes_that_part(table, name_parts, list(differences))

    if keywords.student is None:
        for column in differing_parts:
            # With a row per wish, a column far from the names is more likely to be about the wish.
            if not row_per_wish or _is_beside_names(table, column):
                raise _two_people_error(table, column, differences[column], fixes)

    worth_a_warning = list(differences)
    if row_per_wish:
        worth_a_warning = [
            column for column in differences if column in name_parts or _may_be_class(table, column)
        ]
    if worth_a_warning:
        headings = excerpt(table.named(worth_a_warning))
        warning = f"Rows taken for one student differ under {headings}, and may be several."
        table.warnings.append(with_advice(warning, fixes))
    if keywords.student is None:
        _warn_of_half_names(table, name_parts, class_size=max(student_of_row) + 1)
    else:
        _warn_of_shared_marks(table, student_of_row)
    return fixes


def _two_people_error(table: Table, column: int, rows: RowPair, fixes: Fixes) -> Unreadable:
    first, later = rows
    cause = (
        f"this row and row {first.number} have the same name, but may be two people: "
        f"under {quoted(table.headings[column])} they have "
        f"{quoted(later.cells[column])} and {quoted(first.cells[column])}."
    )
    as_they_are = {"if the names are whole as they are": {"student": table.named(table.having("student"))}}
    return Unreadable(cause, later.number, fixes | as_they_are)


def _fixes_that_part(table: Table, name_parts: list[int], differing: list[int]) -> Fixes:
    """The arguments that add a differing column to the names, alone or with all that could be a name."""
    names = table.having("student")
    differing = [column for column in differing if column not in table.naming_seminars]
    fixes = _fixes_that_add(table, [column for column in differing if column in name_parts])
    for column in differing:
        if column not in name_parts:  # It may be the class.
            fixes[f"if {quoted(table.headings[column])} tells namesakes apart"] = {
                "student": table.named([*names, column])
            }
    further = sorted({*name_parts, *differing})
    if differing and len(further) > 1:
        fixes["if it takes all of these to name a student"] = {
            "student": table.named(sorted(names + further))
        }
    return fixes


def _fixes_that_add(table: Table, columns: list[int]) -> Fixes:
    """For each of the columns, the argument that adds it to the names."""
    fixes = {}
    for column in columns:
        headings = table.named(sorted([*table.having("student"), column]))
        fixes[f"if {quoted(table.headings[column])} is part of the name"] = {"student": headings}
    return fixes


def _may_be_class(table: Table, column: int) -> bool:
    """Whether a column stands before the wishes, and has few different values."""
    return column < min(table.having("choice")) and len(set(table.cells_in(column))) <= len(table.rows) / 2


def _is_beside_names(table: Table, column: int) -> bool:
    return any(abs(column - name_column) == 1 for name_column in table.having("student"))


def _differences(table: Table, student_of_row: list[int], row_per_wish: bool) -> dict[int, RowPair]:
    """The unused columns in which two rows with the same name differ, each with the first such pair."""
    pairs = _joined_by_name_alone(table, student_of_row)
    if not pairs:
        return {}
    differences = {}
    for column in table.unused():
        if is_date(table.rows[0].cells[column]) or asks_for_no_wish(table.headings[column]):
            continue  # A time or a remark also differs for someone who answers twice.
        if counts_rows(table, column) or (row_per_wish and _depends_on_seminar(table, column)):
            continue
        for first, later in pairs:
            if normalized(first.cells[column]) != normalized(later.cells[column]):
                differences[column] = (first, later)
                break
    return differences


def _joined_by_name_alone(table: Table, student_of_row: list[int]) -> list[RowPair]:
    """The pairs of rows that count as one student, but share no e-mail address or ID."""
    mark_columns = table.having("mark")
    first_row_of: dict[int, Row] = {}
    pairs = []
    for row, student in zip(table.rows, student_of_row):
        first = first_row_of.setdefault(student, row)
        if first is row:
            continue
        if not any(_is_same_mark(first.cells[column], row.cells[column]) for column in mark_columns):
            pairs.append((first, row))
    return pairs


def _is_same_mark(one: str, other: str) -> bool:
    return is_given(one) and normalized(one) == normalized(other)


def _depends_on_seminar(table: Table, column: int) -> bool:
    """Whether all the wishes for one seminar have the same cell in this column, as they do for a lecturer."""
    wishes = table.cells_in(table.having("choice")[0])
    return len(set(zip(wishes, table.cells_in(column)))) == len(set(wishes))


def _warn_of_half_names(table: Table, name_parts: list[int], class_size: int) -> None:
    """If the names come from one column, warn of the parts that may be missing from them."""
    if not name_parts or len(table.having("student")) > 1:
        return
    name_column = table.having("student")[0]
    heading = table.headings[name_column]
    single_words = sum(" " not in name for name in table.cells_in(name_column))
    look_like_halves = single_words > len(table.rows) / 2 or identity_kind(heading) in ("first", "last")
    signs_needed = 1 if look_like_halves else 2

    likely_parts = []
    for column in name_parts:
        # Names have many different values, while subjects or towns have few.
        is_varied = len(set(table.cells_in(column))) > max(class_size / 2, 5)
        signs = [is_varied, _is_beside_names(table, column)]
        if sum(signs) >= signs_needed:
            likely_parts.append(column)
    if likely_parts:
        warning = f"The names come from {quoted(heading)} alone."
        table.warnings.append(with_advice(warning, _fixes_that_add(table, likely_parts)))


def _warn_of_shared_marks(table: Table, student_of_row: list[int]) -> None:
    """With student=, an e-mail address or an ID no longer joins rows. Say where it would have done so."""
    for column in table.unused():
        heading = table.headings[column]
        if identity_kind(heading) not in ("email", "id"):
            continue
        owners: dict[str, set[int]] = {}
        for cell, student in zip(table.cells_in(column), student_of_row):
            if is_given(cell):
                owners.setdefault(normalized(cell), set()).add(student)
        if any(len(students) > 1 for students in owners.values()):
            table.warn("Rows taken for different students share a value under", [heading])
