"""Proposing roles for the columns of the preferences file, and above all 'choice' and 'rating'."""

from .answer_checks import check_answers, check_header_is_no_student, check_numbers_have_header
from .answer_columns import (
    asks_for_a_fact,
    choice_number,
    columns_of_seminars,
    find_answers,
    holds_lists,
    is_grid,
)
from .cells import has_words, is_date
from .errors import Fixes, Unreadable
from .keywords import Keywords
from .messages import quoted
from .missing_answers import check_answers_were_found, check_columns_are_separated
from .moodle import recognise_moodle
from .points_or_ranks import POINTS_WORDS, RANKS_OR_POINTS, RANKS_WORDS
from .seminar_catalogue import Catalogue
from .series import best_first, find_series
from .student_roles import propose_student_roles
from .tables import Table
from .transposed_tables import check_not_transposed

RATING_WORDS = f"{POINTS_WORDS}|{RANKS_WORDS}|rating|priority|preference"


def propose_answer_roles(table: Table, catalogue: Catalogue, keywords: Keywords) -> None:
    """Give the columns their roles, and refuse the file if another reading could change a profit."""
    if len(table.headings) == 1:
        check_columns_are_separated(table, catalogue)
    table.give_role("student", keywords.student or [])
    table.give_role("choice", keywords.answers or [])  # In a grid, these become ratings below.
    columns = table.having("choice") or find_answers(table, catalogue)
    grid = is_grid(table, catalogue, columns, keywords)
    if grid:
        table.roles |= dict.fromkeys(columns, "rating")
        recognise_moodle(table)
    elif not keywords.answers:
        table.roles |= dict.fromkeys(_best_first(table, catalogue, columns), "choice")
    table.naming_seminars = _naming_seminars(table, catalogue)
    if keywords.student is None:
        propose_student_roles(table)

    check_not_transposed(table, catalogue, keywords)
    if not keywords.answers:
        check_answers_were_found(table, catalogue)
    if not grid and _may_have_row_per_wish(table, catalogue):
        _propose_rating_of_wish(table, catalogue, keywords)
    check_numbers_have_header(table, catalogue, keywords)
    check_header_is_no_student(table, keywords)
    if not keywords.answers:
        check_answers(table, catalogue, keywords)


def _best_first(table: Table, catalogue: Catalogue, columns: list[int]) -> list[int]:
    """The longest series that has all these columns. If there is none, they stay as they are."""
    orders = [best_first(series) for series in find_series(table, catalogue, columns)]
    return max((order for order in orders if set(columns) <= set(order)), key=len, default=columns)


def _naming_seminars(table: Table, catalogue: Catalogue) -> set[int]:
    """The unused columns of seminars. Numbers may be IDs, unless their heading is like 'Wunsch 2'."""
    in_words, in_numbers = columns_of_seminars(table, catalogue)
    numbered = [column for column in in_numbers if any(map(str.isdigit, table.header.cells[column]))]
    return {*in_words, *numbered}


def _may_have_row_per_wish(table: Table, catalogue: Catalogue) -> bool:
    """Such a file has one column of seminars. Its ratings may have been taken for a second one."""
    columns = table.having("choice")
    is_numbered = any(choice_number(table.header.cells[column]) is not None for column in columns)
    return len(columns) <= 2 and not is_numbered and not holds_lists(table, catalogue, columns)


def _propose_rating_of_wish(table: Table, catalogue: Catalogue, keywords: Keywords) -> None:
    """If each row is one wish, give the role 'rating' to the column that says how strong the wish is."""

    def unlike_seminars(column: int) -> tuple[bool, bool]:
        return not catalogue.mostly_in(table.cells_in(column)), has_words(
            RATING_WORDS, table.headings[column]
        )

    wish_column, *other_choices = sorted(table.having("choice"), key=unlike_seminars)
    people = _person_in_each_row(table)
    people_repeat = len(set(people)) < len(people)
    layout_is_likely = people_repeat or bool(other_choices)

    candidates = other_choices
    if not other_choices and not keywords.answers:
        candidates = table.unused()
    candidates = [column for column in candidates if _could_be_ratings(table, catalogue, column)]
    headed = [column for column in candidates if _is_headed_as_rating(table, column, layout_is_likely)]
    varying = [column for column in candidates if _varies_for_a_person(table, column, people)]
    if varying:
        headed = [column for column in headed if column in varying]  # A grade is the same for each wish.
    options = headed or varying
    if not options:
        return

    user_spoke_of_ratings = keywords.numbers or keywords.scale_gives_points
    user_named_it = keywords.answers and (headed or not catalogue.mostly_in(table.cells_in(options[0])))
    file_shows_it = headed and layout_is_likely
    if len(options) == 1 and (user_spoke_of_ratings or user_named_it or file_shows_it):
        table.roles[options[0]] = "rating"
        if people_repeat:
            _ignore_ids_of_wishes(table)
        return

    user_explained_rows = keywords.lists or (keywords.repeats and not headed)
    if not other_choices and not user_explained_rows:
        raise _row_per_wish_error(table, wish_column, options, people_repeat)


def _person_in_each_row(table: Table) -> list[object]:
    """Values that are equal for the rows of one student. Without names, each row is another student."""
    name_columns = table.having("student")
    people: list[object] = []
    for row in table.rows:
        name = tuple(row.cells[column] for column in name_columns)
        people.append(name or row.number)
    return people


def _could_be_ratings(table: Table, catalogue: Catalogue, column: int) -> bool:
    cells = table.cells_in(column)
    return not catalogue.mostly_in_words(cells) and not is_date(cells[0])


def _is_headed_as_rating(table: Table, column: int, layout_is_likely: bool) -> bool:
    """If nothing else suggests a row per wish, the cells must differ, and not be a fact such as a score."""
    heading = table.headings[column]
    if not has_words(RATING_WORDS, heading):
        return False
    return layout_is_likely or (len(set(table.cells_in(column))) > 1 and not asks_for_a_fact(heading))


def _varies_for_a_person(table: Table, column: int, people: list[object]) -> bool:
    """Whether two rows of one student differ in this column."""
    return len(set(zip(people, table.cells_in(column)))) > len(set(people))


def _ignore_ids_of_wishes(table: Table) -> None:
    """Students have several rows here, so an ID that differs in every row is that of the wish."""
    for column in table.having("mark"):
        if len(set(table.cells_in(column))) == len(table.rows):
            del table.roles[column]


def _row_per_wish_error(
    table: Table, wish_column: int, options: list[int], people_repeat: bool
) -> Unreadable:
    """The error that asks which of the columns rates the wish, if any does."""
    wish_heading = table.headings[wish_column]
    fixes: Fixes = {}
    for heading in table.named(options):
        fixes[f"if {quoted(heading)} rates it"] = {"answers": [wish_heading, heading]}
    if len(options) == 1:
        fixes |= RANKS_OR_POINTS
    fixes["if none does"] = {"answers": [wish_heading]}
    if people_repeat:
        fixes["if none does"]["repeats"] = "last"
    return table.header_error(f"each row may be one wish, for the seminar in {quoted(wish_heading)}.", fixes)
