"""Refusing the proposed columns of answers where another reading could change a profit."""

from .answer_columns import (
    asks_for_a_fact,
    asks_for_choices,
    choice_number,
    columns_of_seminars,
    holds_lists,
    may_ignore,
)
from .cells import as_numbers, has_words, is_number, rank_in, smallest_value
from .errors import Fixes, refuse_rows
from .keywords import Keywords
from .messages import excerpt, quoted
from .seminar_catalogue import Catalogue
from .student_roles import identity_kind
from .tables import TOP_ROWS, Table

UNWANTED = r"veto\w*|avoid\w*|dislike\w*|exclu\w+|not want|not like"
WORST_FIRST = (
    r"^((?!most|best|highest).)*"  # any text in which none of these words begins,
    r"((?<!at )least|worst|lowest)"  # and then one of these, though not 'at least'
)
TIME_SLOT = r"(term|semester|block|period|day|week|slot) \d+"  # 'block 1'


def check_answers(table: Table, catalogue: Catalogue, keywords: Keywords) -> None:
    """Check the columns that were proposed as answers, and those that were not."""
    if table.having("choice"):
        _check_order_of_choices(table, catalogue)
        _check_choices_are_no_ratings(table, catalogue, keywords)
    else:
        _check_grid(table, catalogue)
    _check_unused_columns(table, catalogue)


def _check_order_of_choices(table: Table, catalogue: Catalogue) -> None:
    """The choice columns must hold wishes, best first. They must count 1, 2, 3, ... or 0, 1, 2, ..."""
    columns = table.having("choice")
    headings = table.named(columns)
    fixes: Fixes = {"with those that count, best first": {"answers": headings}}

    if has_words(WORST_FIRST, headings[0]):
        cause = f"{quoted(headings[0])} may put the least wanted first. If so, give the places a scale=."
        raise table.header_error(cause, fixes)

    no_wishes = []
    for heading in headings:
        is_time_slot = len(columns) > 1 and has_words(TIME_SLOT, heading) and not rank_in(heading)
        if is_time_slot or has_words(UNWANTED, heading):
            no_wishes.append(heading)
    if no_wishes:
        raise table.header_error(
            f"{excerpt(no_wishes)} holds seminars, but perhaps not wishes in order.", fixes
        )

    has_lists = holds_lists(table, catalogue, columns)
    if len(columns) == 1 and (has_lists or not rank_in(headings[0])):
        return  # A single column needs no number.

    numbers = [choice_number(table.header.cells[column]) for column in columns]
    if None in numbers and has_lists:
        cause = f"it is not clear which of these columns is the ranking: {excerpt(headings)}."
        raise table.header_error(cause, fixes)
    if None in numbers:
        numbered = [heading for heading, number in zip(headings, numbers) if number is not None]
        unnumbered = [heading for heading, number in zip(headings, numbers) if number is None]
        if numbered:
            fixes["to ignore it"] = {"answers": numbered}
        cause = f"{excerpt(unnumbered)} holds seminars, but its heading does not say which choice it is."
        raise table.header_error(cause, fixes)

    counting_from_0 = list(range(len(columns)))
    counting_from_1 = list(range(1, len(columns) + 1))
    if numbers not in (counting_from_0, counting_from_1):
        raise table.header_error(f"the choice columns do not count 1, 2, 3, ...: {excerpt(headings)}.", fixes)


def _check_choices_are_no_ratings(table: Table, catalogue: Catalogue, keywords: Keywords) -> None:
    """If the seminars are numbered, then what looks like choices may be ratings."""
    columns = table.having("choice")
    headings = table.named(columns)
    if asks_for_choices(headings[0]) or table.having("rating") or keywords.lists:
        return

    only_numbers = all(map(table.holds_numbers, columns)) and not holds_lists(table, catalogue, columns)
    seminars_in_headings = {catalogue.find(str(choice_number(heading))) for heading in headings}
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
    if unexplained:
        fixes: Fixes = {
            "to ignore it": {"answers": table.named(table.having("choice", "rating"))},
            "to count it, best first": {"answers": table.named(choices + unexplained)},
        }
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
