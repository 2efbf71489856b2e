"""Refusing the proposed columns of answers where another reading could change a profit."""

from string import digits

from .answer_columns import (
    asks_for_a_fact,
    asks_for_choices,
    columns_of_seminars,
    holds_lists,
    may_ignore,
)
from .answer_header import may_be_a_student
from .cells import as_numbers, has_words, is_number, rank_in, smallest_value, words
from .errors import Fixes, UnclearLayout, refuse_rows
from .keywords import Keywords
from .messages import excerpt, quoted
from .missing_answers import RATINGS_NEED_HEADER
from .seminar_catalogue import Catalogue
from .series import (
    UNWANTED,
    best_first,
    find_series,
    fixes_for,
    how_to_name_wishes,
    is_complete,
    no_single_series_error,
    possible_wishes,
)
from .student_roles import identity_kind
from .tables import TOP_ROWS, Table
from .transposed_tables import most_have_repeats

WORST_FIRST = (
    r"^((?!most|best|highest).)*"  # any text in which none of these words begins,
    r"((?<!at )least|worst|lowest)"  # and then one of these, though not 'at least'
)


def check_answers(table: Table, catalogue: Catalogue, keywords: Keywords) -> None:
    """Check the columns that were proposed as answers, and those that were not."""
    if table.having("choice"):
        _check_order_of_choices(table, catalogue)
        _check_choices_are_alike(table, catalogue, keywords)
        _check_choices_are_no_ratings(table, catalogue, keywords)
    else:
        _check_grid(table, catalogue)
    _check_unused_columns(table, catalogue)


def check_numbers_have_header(table: Table, catalogue: Catalogue, keywords: Keywords) -> None:
    """Ranks and points need a header that names the seminars. Without one, they would be read as seminars."""
    choices = table.having("choice")
    if len(choices) < 2 or not keywords.numbers or keywords.lists:
        return
    if _hold_single_numbers(table, catalogue, choices) and not asks_for_choices(table.headings[choices[0]]):
        cause = (
            f"the numbers are to be {keywords.numbers}, but no header says of which seminars. "
            f"{RATINGS_NEED_HEADER} If the numbers are seminars, leave out the argument numbers."
        )
        raise UnclearLayout(cause, table.header.number)


def check_header_is_no_student(table: Table, keywords: Keywords) -> None:
    """If the seminars are numbered, then a first student who ranks them in order looks just like a header."""
    columns = table.having("choice", "rating")
    headings = {table.header.cells[column] for column in columns}
    if not all(map(str.isdigit, headings)) or not may_be_a_student(table.header):
        return
    if not set(table.cells_by_row(columns, most_rows=TOP_ROWS)) <= headings | {""}:
        return
    given_headings = (keywords.student or []) + (keywords.answers or [])
    if any(heading in table.header.cells for heading in given_headings):
        return
    cause = (
        f"the row {excerpt(table.header.cells)} may be the header, or the first student. "
        "If it is the header, head the column of names 'student'. If it is a student, add a header above it."
    )
    rows = table.rows_of(columns)
    user_says_how_to_read = keywords.numbers or keywords.scale or keywords.lists
    if given_headings or _begins_with_an_id(table) or not (user_says_how_to_read or most_have_repeats(rows)):
        raise UnclearLayout(f"{cause} {RATINGS_NEED_HEADER}", table.header.number)
    table.warnings.append(f"The first student may be missing: {cause}")


def _hold_single_numbers(table: Table, catalogue: Catalogue, columns: list[int]) -> bool:
    """Whether the columns hold only numbers, and these are no lists of seminars such as '3,4'."""
    return all(map(table.holds_numbers, columns)) and not holds_lists(table, catalogue, columns)


def _begins_with_an_id(table: Table) -> bool:
    """Whether the first heading is like the cell under it, as 's1' is over 's2'. pandas writes '0' there."""
    heading = table.header.cells[0]
    cell = table.rows[0].cells[0]
    return heading != "0" and heading.rstrip(digits) == cell.rstrip(digits)


def _check_order_of_choices(table: Table, catalogue: Catalogue) -> None:
    """The choice columns must hold wishes, best first. Several must be one complete series."""
    columns = table.having("choice")
    headings = table.named(columns)
    if len(columns) == 1 and has_words(UNWANTED, headings[0]):
        cause = f"{quoted(headings[0])} holds seminars, but perhaps not wishes."
        raise UnclearLayout(cause, table.header.number, {"if they are wishes": {"answers": headings}})

    needs_no_number = len(columns) == 1 and (
        holds_lists(table, catalogue, columns) or not rank_in(headings[0])
    )
    complete = [series for series in find_series(table, catalogue, columns) if is_complete(series)]
    if not needs_no_number and columns not in map(best_first, complete):
        raise no_single_series_error(table, catalogue, columns)

    if has_words(WORST_FIRST, headings[0]):
        cause = f"{quoted(headings[0])} may put the least wanted first. If so, give the places a scale=."
        raise table.header_error(cause, {"if the most wanted comes first": {"answers": headings}})


def _check_choices_are_alike(table: Table, catalogue: Catalogue, keywords: Keywords) -> None:
    """Headings such as 'Q1' and 'Q2' may count questions. Then a column of lists answers another question."""
    columns = table.having("choice")
    if keywords.lists or table.having("rating") or asks_for_choices(table.headings[columns[0]]):
        return
    lists = [column for column in columns if holds_lists(table, catalogue, [column])]
    singles = [column for column in columns if column not in lists]
    if not lists or not singles:
        return

    cells = [cell for cell in table.cells_by_column(lists) if cell]
    with_several = [cell for cell in cells if catalogue.count_in(cell) > 1]
    if len(with_several) < max(2, len(cells) / 4):
        return  # These are slips, and are refused later with their rows.
    cause = (
        f"under {quoted(table.headings[lists[0]])}, {quoted(with_several[0])} names several seminars, but "
        f"other columns hold single ones. {how_to_name_wishes(table, columns)}"
    )
    readings = [singles] + [[column] for column in lists]
    raise UnclearLayout(cause, table.header.number, fixes_for(table, readings))


def _check_choices_are_no_ratings(table: Table, catalogue: Catalogue, keywords: Keywords) -> None:
    """If the seminars are numbered, then what looks like choices may be ratings."""
    columns = table.having("choice")
    headings = table.named(columns)
    if asks_for_choices(headings[0]) or table.having("rating") or keywords.lists:
        return

    only_numbers = _hold_single_numbers(table, catalogue, columns)
    seminars_in_headings: set[int | None] = set()
    for heading in headings:  # 'Q3_2' may ask for the rank of the seminar 2.
        seminars_in_headings.update(map(catalogue.find, words(heading)))
    has_column_per_seminar = seminars_in_headings >= set(catalogue.open)
    if only_numbers and (len(columns) == 1 or has_column_per_seminar):
        fixes: Fixes = {"if they are seminars": {"answers": headings}}
        if all(catalogue.in_heading(heading, loose=True) for heading in headings):
            fixes["if they rank the seminars in the headings"] = {"answers": headings, "numbers": "ranks"}
        raise table.header_error(f"the numbers under {excerpt(headings)} may be seminars, or ratings.", fixes)
    table.warn("Taken for the wishes, which answers= can change", headings)


def _check_grid(table: Table, catalogue: Catalogue) -> None:
    """Every open seminar needs a column, and a further column like theirs is a seminar that is not known."""
    columns = table.having("rating")
    questions = set()
    rated = set()
    for column in columns:
        grid_heading = catalogue.in_heading(table.header.cells[column], loose=True)
        if grid_heading:
            questions.add(grid_heading.question)
            rated.add(grid_heading.seminar)
    questions.discard("")
    headings_are_bare_names = not questions and not table.having("moodle")
    missing = [catalogue.codes[b] for b in catalogue.open if b not in rated]
    missing_or_closed = {code for b, code in enumerate(catalogue.codes) if b not in rated}

    causes = []
    has_misspelled_column = False
    for column, heading in enumerate(table.headings):
        role = table.roles.get(column)
        if role not in (None, "unlisted") or identity_kind(heading):
            continue
        name_in_question = _name_after_question(heading, questions)
        name = heading if name_in_question is None else name_in_question
        nearest = catalogue.nearest(name) if missing_or_closed else None
        belongs_to_grid = (
            name_in_question is not None
            or role == "unlisted"
            or (headings_are_bare_names and _holds_answers_like_grid(table, column))
            or nearest in missing
        )
        if belongs_to_grid:
            causes.append(catalogue.explain_unknown(name))
            if nearest in missing_or_closed:
                has_misspelled_column = True
    causes += [f"seminar {quoted(code)} of {catalogue.file} has no column." for code in missing]

    headings = table.named(columns)
    fixes: Fixes = {}
    if not has_misspelled_column:  # Leaving out a misspelled column would lose the wishes in it.
        fixes["to read just these columns"] = {"answers": headings}
    if all(map(str.isdigit, headings)):
        fixes["if the cells are seminars"] = {"answers": headings, "lists": "ranked"}
    refuse_rows([(table.header.number, cause) for cause in causes], fixes)


def _name_after_question(heading: str, questions: set[str]) -> str | None:
    """The 'Yoga' of 'Rate this [Yoga]', if 'Rate this [' is one of the questions."""
    for question in questions:
        if heading.startswith(question):
            return heading.removeprefix(question).removesuffix("]")
    return None


def _holds_answers_like_grid(table: Table, column: int) -> bool:
    """Whether a column holds answers of the same kind and magnitude as the grid's."""
    grid = table.having("rating")
    heading = table.header.cells[column]
    is_index = not heading and column < min(grid)
    cells = set(table.cells_in(column)) - {"", "-"}
    if asks_for_a_fact(heading) or is_index or not cells:
        return False

    grid_answers = set(table.cells_by_row(grid, most_rows=TOP_ROWS))
    if not all(is_number(cell) or rank_in(cell) or cell in grid_answers for cell in cells):
        return False
    grid_values: list[float] = []
    for answer in grid_answers:
        grid_values += as_numbers(answer).values()
    largest_in_grid = max(grid_values, default=len(grid))
    return min(map(smallest_value, cells)) <= 10 * largest_in_grid


def _check_unused_columns(table: Table, catalogue: Catalogue) -> None:
    """A column that names seminars is not ignored in silence."""
    with_seminars, in_numbers = columns_of_seminars(table, catalogue)
    choices = [] if table.having("rating") else table.having("choice")
    if choices:
        with_seminars += [column for column in in_numbers if _differs_from_choices(table, column, choices)]

    unexplained = [column for column in with_seminars if not may_ignore(table.headings[column])]
    if unexplained and choices:
        raise no_single_series_error(table, catalogue, choices + unexplained)
    if unexplained:
        fixes: Fixes = {"to ignore it": {"answers": table.named(table.having("choice", "rating"))}}
        fixes |= possible_wishes(table, catalogue, unexplained)
        cause = f"{excerpt(table.named(unexplained))} holds seminars, but would not be used."
        raise table.header_error(cause, fixes)

    for column in table.unused():
        cells = set(table.cells_in(column))
        if column in with_seminars or any(catalogue.knows(cell) and not is_number(cell) for cell in cells):
            table.warn(
                "Ignored though it names seminars, which answers= can change", [table.headings[column]]
            )


def _differs_from_choices(table: Table, column: int, choices: list[int]) -> bool:
    """Whether a column seldom repeats a choice of its row, as is true of a further choice but not a year."""
    repeats = 0
    for row in table.rows:
        if any(row.cells[column] == row.cells[choice] for choice in choices):
            repeats += 1
    return repeats < len(table.rows) / 10
