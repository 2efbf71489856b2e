"""Finding the columns of the preferences file that hold answers, by their cells and then their headings."""

import re

from .cells import CHOICE_WORD, FACT_WORDS, has_words, is_number, rank_in, without_parentheses
from .keywords import Keywords
from .seminar_catalogue import Catalogue
from .student_roles import identity_kind
from .tables import TOP_ROWS, Table

REMARK_OR_PAST = (
    r"why|reasons?|comments?|explain|motivation|notes?"  # a remark
    r"|taken|previous\w*|last year|allocat\w+|assigned"  # a seminar that the student has had
)
ONLY_A_FACT = (
    r"^((study|current|your|lab|tutorial) )?"  # perhaps a word before it, as in 'current semester'
    rf"({FACT_WORDS})"
    r"( points| score| number| of stud\w+)?$"  # perhaps words after it, as in 'year of study'
)
LABEL_AT_END = re.compile(r"\[(?P<label>[^\[]*)\]$")  # the '[2nd]' of 'Pick your top 3 [2nd]'
ONE_SMALL_NUMBER = re.compile(r"\D*(?P<number>\d{1,3})\D*")  # 'Wunsch 2', with no other digits


def choice_number(heading: str) -> int | None:
    """Which choice a heading asks for: 2 for 'choice 2', 'Pick your top 3 [2nd]' and 'Wunsch 2'."""
    labelled = LABEL_AT_END.search(heading)
    rank_in_label = rank_in(labelled["label"]) if labelled else None
    rank = rank_in_label or rank_in(heading)
    if rank:
        return rank
    numbered = ONE_SMALL_NUMBER.fullmatch(heading)
    return int(numbered["number"]) if numbered else None


def asks_for_no_wish(heading: str) -> bool:
    """Whether a heading, apart from what it has in parentheses, asks for a remark or about the past."""
    return has_words(REMARK_OR_PAST, without_parentheses(heading))


def asks_for_choices(heading: str) -> bool:
    """Whether a heading has a word such as 'choices', 'ranking' or 'first'."""
    return has_words(rf"{CHOICE_WORD}\w*|order|first", heading)


def asks_for_a_fact(heading: str) -> bool:
    """Whether a heading names a fact such as the year of study, and nothing else."""
    return has_words(ONLY_A_FACT, heading)


def may_ignore(heading: str) -> bool:
    """Whether its heading is reason enough to leave out a column that holds seminars."""
    return asks_for_no_wish(heading) and not has_words(f"{CHOICE_WORD}s?", heading)


def holds_lists(table: Table, catalogue: Catalogue, columns: list[int]) -> bool:
    """Whether some cell of these columns names several seminars."""
    for column in columns:
        if any(catalogue.count_in(cell) > 1 for cell in set(table.cells_in(column))):
            return True
    return False


def columns_of_seminars(table: Table, catalogue: Catalogue) -> tuple[list[int], list[int]]:
    """The unused columns that name seminars in words, and those that do so in numbers, perhaps by chance."""
    in_words = []
    in_numbers = []
    for column in table.unused():
        heading = table.header.cells[column]
        cells = table.cells_in(column)
        if identity_kind(heading) or not catalogue.mostly_in(cells):
            continue
        is_index = column == 0 and not heading
        if any(catalogue.count_in(cell) and not is_number(cell) for cell in cells):
            in_words.append(column)
        elif not asks_for_a_fact(heading) and not is_index:
            in_numbers.append(column)
    return in_words, in_numbers


def is_grid(table: Table, catalogue: Catalogue, columns: list[int], keywords: Keywords) -> bool:
    """Whether the columns are headed by seminars, and hold ratings rather than seminars."""
    headings = [table.header.cells[column] for column in columns]
    if not columns or not all(catalogue.in_heading(heading, loose=True) for heading in headings):
        return False
    if keywords.scale_gives_points:
        return True
    cells = list(table.cells_by_row(columns, most_rows=TOP_ROWS))
    if catalogue.mostly_in_words(cells):
        return False
    if keywords.numbers or not catalogue.mostly_in(cells):
        return True

    # The seminars are numbered, so the cells could be ratings or seminars.
    # If there are ten seminars, the headings '1', '2' and '3' count the choices.
    counts_choices = all(map(str.isdigit, headings)) and len(columns) <= len(catalogue.names) / 2
    return all(map(catalogue.in_heading, headings)) and not counts_choices and not keywords.lists


def find_answers(table: Table, catalogue: Catalogue) -> list[int]:
    """The columns that look most like answers. The strongest kind of evidence is tried first."""
    header = table.header.cells
    free = [column for column in table.columns if column not in table.roles]

    headed_by_seminars = [column for column in free if catalogue.in_heading(header[column])]
    has_most_seminars = len(headed_by_seminars) > len(catalogue.names) / 2
    if has_most_seminars and is_grid(table, catalogue, headed_by_seminars, Keywords()):
        return headed_by_seminars

    headed_by_ranks = []
    for column in free:
        if (
            rank_in(header[column])
            and not asks_for_no_wish(header[column])
            and column not in headed_by_seminars
        ):
            headed_by_ranks.append(column)

    in_words, in_numbers = columns_of_seminars(table, catalogue)
    likely = [column for column in in_words if not may_ignore(header[column])]
    for column in in_numbers:
        if column in headed_by_ranks or holds_lists(table, catalogue, [column]):
            likely.append(column)
    if likely:
        return sorted(likely)
    if in_words:
        return in_words
    if headed_by_ranks:
        return headed_by_ranks
    if in_numbers and not _repeat_within_rows(table, in_numbers):
        return in_numbers
    if headed_by_seminars:
        return headed_by_seminars
    loosely_headed = [column for column in free if catalogue.in_heading(header[column], loose=True)]
    return loosely_headed if len(loosely_headed) >= len(catalogue.open) else []


def _repeat_within_rows(table: Table, columns: list[int]) -> bool:
    """Whether many rows repeat their numbers. Ratings do, but nobody chooses a seminar again and again."""
    repetitive_rows = 0
    for row in table.rows[:TOP_ROWS]:
        different_cells = {row.cells[column] for column in columns}
        if len(different_cells) < 0.7 * len(columns):
            repetitive_rows += 1
    return repetitive_rows > TOP_ROWS / 2
