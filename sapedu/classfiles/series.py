"""Finding the columns of seminars that plainly form one series, such as 'choice 1' and 'choice 2'.

The cells cannot tell a further wish from a seminar that is barred. So only the numbers in the headings join
columns, and a column outside a series is not read together with it. Only a 'Reserve' is suggested with it.
"""

import re
from collections import defaultdict

from .answer_columns import asks_for_choices, asks_for_no_wish, choice_number, holds_lists
from .cells import ORDINALS, has_words, rank_in, words
from .errors import Fixes, UnclearLayout, as_code
from .messages import quoted
from .seminar_catalogue import Catalogue
from .tables import Table

UNWANTED = r"veto\w*|avoid\w*|dislike\w*|exclu\w+|barred|not want|not like"
RESERVE = r"^(reserve|back ?up|fall ?back)( choice)?$"  # the heading of a last wish
TIME_SLOTS = {"term", "semester", "block", "period", "day", "week", "slot"}  # 'Block 2' is no second choice.
NUMBER = re.compile(r"(?P<digits>\d{1,3})(st|nd|rd|th)?")
NUMBER_AND_LETTER = re.compile(r"\d[a-z]$")  # 'Q1a' may go with 'Q1b' as well as with 'Q2a'.

Series = dict[int, int]  # the column that has each number


def _numberings(heading: str) -> list[tuple[str, int]]:
    """Each way to read a heading as the name of a series and a number in it.

    'T1_2' is number 1 of 't # 2', or number 2 of 't 1 #'. 'Wunsch 2 (optional)' is also number 2 of 'wunsch'.
    """
    numberings = []
    only_number = choice_number(heading)
    if rank_in(heading) is not None and only_number is not None:
        numberings.append(("any choice", only_number))

    parts = [str(ORDINALS.index(word) + 1) if word in ORDINALS else word for word in words(heading)]
    for position, part in enumerate(parts):
        number = NUMBER.fullmatch(part)
        before = parts[:position]
        after = parts[position + 1 :]
        if not number or (before and before[-1] in TIME_SLOTS):
            continue
        numberings.append((" ".join([*before, "#", *after]), int(number["digits"])))
        word_beside = "".join(before[-1:] or after[:1])
        if only_number is not None and len(word_beside) > 1:  # The 'Q' of 'Q2' only counts the questions.
            numberings.append((word_beside, only_number))
    return numberings


def find_series(table: Table, catalogue: Catalogue, columns: list[int]) -> list[Series]:
    """The series among the columns. Each also gets the rest of its columns, such as an empty 'choice 3'."""
    header = table.header.cells
    numbered: dict[str, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for column in sorted(columns):
        if not has_words(UNWANTED, header[column]):
            for name, number in _numberings(header[column]):
                numbered[name][number].append(column)

    if not holds_lists(table, catalogue, columns):
        for column in table.columns[1:]:
            is_free = column not in table.roles and column not in columns
            if is_free and not asks_for_no_wish(header[column]):
                for name, number in _numberings(header[column]):
                    if name in numbered:
                        numbered[name].setdefault(number, [column])

    all_series = []
    for name, columns_with in numbered.items():
        uses = {len(same_number) for same_number in columns_with.values()}
        # Numbers may repeat only if the very same headings stand there again, as a further series.
        if uses == {1} or (len(uses) == 1 and "#" in name):
            for one_of_each in zip(*columns_with.values()):
                all_series.append(dict(zip(columns_with, one_of_each)))
    return all_series


def best_first(series: Series) -> list[int]:
    """The columns of a series, in the order of their numbers."""
    return [series[number] for number in sorted(series)]


def is_complete(series: Series) -> bool:
    """Whether the numbers count 1, 2, 3, ... or 0, 1, 2, ..."""
    return min(series) <= 1 and max(series) - min(series) == len(series) - 1


def possible_wishes(table: Table, catalogue: Catalogue, columns: list[int]) -> Fixes:
    """A fix for each complete series among the columns, and for a column that could hold the wishes alone."""
    all_series = [series for series in find_series(table, catalogue, columns) if len(series) > 1]
    readings = _longest_complete(all_series)
    readings = [reading for reading in readings if not NUMBER_AND_LETTER.search(table.headings[reading[0]])]

    in_series = set().union(*(series.values() for series in all_series))
    lone = [column for column in columns if column not in in_series]
    lone = [column for column in lone if not has_words(UNWANTED, table.headings[column])]
    lists = [column for column in lone if holds_lists(table, catalogue, [column])]
    singles = [column for column in lone if column not in lists]

    if len(singles) > 1:  # They may be the wishes together, and then no other reading is right.
        readings = [reading for reading in readings if asks_for_choices(table.headings[reading[0]])]
    elif singles and has_words(RESERVE, table.headings[singles[0]]):
        readings += [reading + singles for reading in readings]
    elif any(map(asks_for_choices, table.named(in_series))):
        readings += [[column] for column in lists if asks_for_choices(table.headings[column])]
    elif readings or not all_series:
        readings += [[column] for column in lone]
    return fixes_for(table, readings)


def _longest_complete(all_series: list[Series]) -> list[list[int]]:
    """The columns of each complete series that is no part of another. Neighbouring columns come first."""
    complete = [best_first(series) for series in all_series if is_complete(series)]
    longest = []
    for columns in sorted(complete, key=lambda columns: max(columns) - min(columns)):
        is_part_of_another = any(set(columns) < set(other) for other in complete)
        if not is_part_of_another and columns not in longest:
            longest.append(columns)
    return longest


def fixes_for(table: Table, readings: list[list[int]]) -> Fixes:
    """A fix for each reading, which is a list of columns with the best wish first."""
    fixes: Fixes = {}
    for columns in readings:
        first, *later = map(quoted, table.named(columns))
        condition = f"if {first} alone holds the wishes"
        if later:
            condition = f"if the wishes run from {first} to {later[-1]}"
        fixes[condition] = {"answers": table.named(columns)}
    return fixes


def no_single_series_error(table: Table, catalogue: Catalogue, columns: list[int]) -> UnclearLayout:
    """The error for columns of seminars that are not one complete series."""
    cause = (
        "several columns hold seminars, but the header does not say which choices are the wishes, "
        f"as 'choice 1', 'choice 2' and so on would. {how_to_name_wishes(table, columns)}"
    )
    return UnclearLayout(cause, table.header.number, possible_wishes(table, catalogue, columns))


def how_to_name_wishes(table: Table, columns: list[int]) -> str:
    """Advice that leaves the choice among these columns to the user."""
    return (
        f"The columns are {as_code(table.named(sorted(columns)))}. Take out of this list any that holds "
        "no wishes, such as barred seminars, and pass the rest as answers=, with the best wish first."
    )
