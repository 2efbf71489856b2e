"""Deciding whether a file's numbers are points, where more is better, or ranks, where 1 is the best.

The page "Class files" has these rules as a table, in the order in which they are tried.
"""

import re
from typing import NamedTuple

import numpy as np

from .cells import has_words
from .errors import Fixes, Unreadable
from .messages import quoted
from .tables import Table

POINTS_WORDS = "points?|score|weight|bid|profit|utility"
RANKS_WORDS = "rank|ranking|order|position|choice"
RANKS_OR_POINTS: Fixes = {
    "if 1 is the best": {"numbers": "ranks"},
    "if a higher number is better": {"numbers": "points"},
}
LONGEST_SCALE = 50  # No message suggests a scale with more answers than this.

# A legend explains the numbers, as in '1 = best' or '5 (love it)'. These are its parts.
LOW_NUMBER = r"(?<![\w.,-])[01]"  # 0 or 1, but not as the end of a longer number or word
HIGH_NUMBER = r"(?<![\d.,])([2-9]|\d\d+)"  # 2 or more
MEANS = r" ?(=|:|-|\(|is|for|means|being) ?(the |your )?"  # what stands between a number and its meaning
BEST = r"(best|first|1st|top|favou?rite|highest|most (preferred|wanted))\b"
GOOD = (
    rf"({BEST}|high\b|love"
    r"|(most|very|really) (interest|like|keen|much)"  # 'very interested'
    r"|most\b(?! \w))"  # 'most' with no word after it
)
BAD = r"(worst|last|least|lowest|low|not|no interest|none|never|hate)\b"

ONE_IS_BEST = re.compile(rf"(?<![\d.,-])1{MEANS}{BEST}")  # '1 = best', but not '11 = best'
LOW_IS_BETTER = re.compile(
    rf"{LOW_NUMBER}{MEANS}{GOOD}"  # '1 = love it'
    rf"|{HIGH_NUMBER}{MEANS}{BAD}"  # '5 = worst'
)
HIGH_IS_BETTER = re.compile(
    rf"{HIGH_NUMBER}{MEANS}{GOOD}"  # '5 = best'
    rf"|{LOW_NUMBER}{MEANS}{BAD}"  # '1 = not interested'
    rf"|{GOOD} ?= ?{HIGH_NUMBER}"  # 'best = 5'
    r"|higher (\w+ )?(is|=) better"
)
ANY_LEGEND = re.compile(
    r"\d ?= ?\w|\w ?= ?\d"  # a digit on either side of an equals sign
    r"|\b(lower|smaller|low numbers?|penalt\w+|costs?)\b"  # a word that suggests that less is better
)
# The first two alternatives only use up a 1 that explains nothing, so that the third cannot match there.
EXPLAINED_ONE = re.compile(
    r"\b(semester|term|year|round|block|week|part) 1"
    r"|^1"  # the number of the question
    r"|(?<![\w.,-])(?P<explained>1\W{0,3}(?!to \d|st\b)[^\W\d])"  # '1 (mucho)', but not '1 to 5' or '1st'
)


class Decision(NamedTuple):
    """How the numbers are read, and why."""

    numbers: str  # 'points' or 'ranks'
    reason: str


def reversed_scale(value_of: dict[str, float], least_points: int = 0) -> Fixes:
    """The fix whose scale gives the most points to the lowest number, and `least_points` to the highest."""
    if len(value_of) > LONGEST_SCALE:
        return {}
    top = max(value_of.values(), default=0) + least_points
    scale = {}
    for text in sorted(value_of, key=lambda text: value_of[text]):
        points = top - value_of[text]
        scale[text] = int(points) if points % 1 == 0 else points
    return {"if a lower number is better": {"scale": scale}}


def points_or_ranks(
    table: Table, question: str, values: np.ndarray, value_of: dict[str, float], numbers: str | None
) -> Decision:
    """Decide by Moodle's rule, the user's `numbers`, a legend, or else the headings and the values.

    `values` has a row per student and a column per seminar. `value_of` has the number in each cell's text.
    """
    if table.having("moodle"):
        reason = "in Moodle's export a higher number is better, even for ranks"
        if numbers == "ranks":
            raise table.header_error(f'{reason}, so numbers="ranks" would read it backwards. Leave it out.')
        return Decision("points", reason)
    if numbers:
        return Decision(numbers, f'numbers="{numbers}" says so')
    return _by_legend(table, question, values, value_of) or _without_legend(table, question, values)


def _by_legend(
    table: Table, question: str, values: np.ndarray, value_of: dict[str, float]
) -> Decision | None:
    """What a legend in the question or above the header says. A legend that is not understood is an error."""
    legend = f"{table.text_above} {question}".casefold()
    one_is_best = ONE_IS_BEST.search(legend)
    low_is_better = LOW_IS_BETTER.search(legend)
    high_is_better = HIGH_IS_BETTER.search(legend)
    if not (low_is_better and high_is_better):
        if one_is_best:
            return Decision("ranks", f"the header says {quoted(one_is_best[0])}")
        if high_is_better:
            return Decision("points", f"the header says {quoted(high_is_better[0])}")

    explains_one = any(match["explained"] for match in EXPLAINED_ONE.finditer(question.casefold()))
    has_legend = low_is_better or explains_one or ANY_LEGEND.search(legend)
    if has_legend and values.max(initial=0) > 1:
        fixes = reversed_scale(value_of)
        seminar_count = values.shape[1]
        if values.max() <= seminar_count:
            fixes["if they are ranks"] = {"numbers": "ranks"}
        fixes["if a higher number is better"] = {"numbers": "points"}
        raise table.header_error(f"the legend in {quoted(legend.strip(' ['))} is not understood.", fixes)
    return None


def _without_legend(table: Table, question: str, values: np.ndarray) -> Decision:
    """Numbers that look like ranks are refused, unless the question says what they are."""
    row_per_wish = bool(table.having("choice"))
    asks_for_ranks = has_words(r"rank\w*|order|priorit\w*", question)
    asks_for_points = has_words(POINTS_WORDS if row_per_wish else "points", question)
    if asks_for_points and not asks_for_ranks:
        return Decision("points", "the header speaks of points")

    largest = values.max(initial=0)
    ranking_student = _student_who_ranks(values)
    if row_per_wish and has_words(RANKS_WORDS, question) and (ranking_student is not None or largest <= 1):
        return Decision("ranks", f"the heading is {quoted(question)}")
    if ranking_student is not None:
        fixes = dict(RANKS_OR_POINTS)
        if all(map(str.isdigit, table.named(table.having("rating")))):
            fixes["if the cells are seminars, best first"] = {"lists": "ranked"}
        row = table.rows[0 if row_per_wish else ranking_student]
        cause = "the numbers look like ranks, and nothing says which way they run."
        raise Unreadable(cause, row.number, fixes)
    if asks_for_ranks and largest > 1:
        raise table.header_error(
            "the header speaks of ranks, but not of which way they run.", RANKS_OR_POINTS
        )

    if 1 < largest <= 10 and 1 in values and _are_whole(values):
        table.warnings.append(
            'A higher number is taken to be better. Confirm with numbers="points", or use scale=.'
        )
    return Decision("points", "they do not look like ranks")


def _are_whole(values: np.ndarray) -> bool:
    return not (values % 1).any()


def _student_who_ranks(values: np.ndarray) -> int | None:
    """The first student whose numbers look like ranks, if that is true of at least two students in five.

    A student whose numbers are all the same shows nothing, and is not counted.
    """
    counted = 0
    ranking = []
    for student, row in enumerate(values):
        given = np.sort(row[row > 0])
        if len(given) == 0 or given[0] == given[-1]:
            continue
        counted += 1
        if _could_be_ranks(given, seminar_count=len(row)):
            ranking.append(student)
    if ranking and 5 * len(ranking) >= 2 * counted:
        return ranking[0]
    return None


def _could_be_ranks(given: np.ndarray, seminar_count: int) -> bool:
    """Whether these increasing numbers are 1, 2, 3, ... but for ties, a slip, or a 99 for 'not at all'."""
    if list(given[:3]) == [1, 2, 3]:
        return True
    given = given[~np.isin(given, (99, 999))]
    count = len(given)
    if count == 0 or given[0] < 1 or not _are_whole(2 * given):
        return False
    highest = given[-1]
    steps = np.diff(given)
    is_tie = steps == 0  # This has an entry for each number but the first.

    if not _are_whole(given):  # Tied seminars may share the mean of their ranks, as in 1.5, 1.5, 3.
        has_sum_of_ranks = given.sum() == count * (count + 1) / 2
        return bool(has_sum_of_ranks and highest <= count and is_tie.any())

    # After a tie, the ranks may go on as in 1, 1, 3.
    fits = is_tie | (given[1:] == np.arange(2, count + 1))
    # They may also go on as in 1, 1, 2. But with many such ties, the numbers are ratings on a scale.
    ties_below_highest = np.count_nonzero(is_tie & (given[1:] < highest))
    if ties_below_highest <= max(2, count // 4):
        fits |= steps == 1
    if given[0] == 1 and fits.all():
        return True

    # Without ties, one rank may have been skipped, as in 1, 2, 4.
    skips_at_most_one = not is_tie.any() and highest <= count + 1
    return bool(skips_at_most_one and (highest <= seminar_count or count > 3))
