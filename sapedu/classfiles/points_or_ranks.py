"""Proposing which way a file's numbers run: as points, where more is better, or as ranks."""

import re

import numpy as np

from .cells import quoted, says
from .errors import Fixes, Unreadable
from .tables import Table

POINTS, RANKS = "points?|score|weight|bid|profit|utility", "rank|ranking|order|position|choice"
BEST = r"(best|first|1st|top|favou?rite|highest|most (preferred|wanted))\b"
GOOD = rf"({BEST}|high\b|love|(most|very|really) (interest|like|keen|much)|most\b(?! \w))"
BAD = r"(worst|last|least|lowest|low|not|no interest|none|never|hate)\b"
MEANS = r" ?(=|:|-|\(|is|for|means|being) ?(the |your )?"
LOW, HIGH = r"(?<![\w.,-])[01]", r"(?<![\d.,])([2-9]|\d\d+)"
LOW_WINS = rf"{LOW}{MEANS}{GOOD}|{HIGH}{MEANS}{BAD}"
HIGH_WINS = rf"{HIGH}{MEANS}{GOOD}|{LOW}{MEANS}{BAD}|{GOOD} ?= ?{HIGH}|higher (\w+ )?(is|=) better"
LEGEND = r"\d ?= ?\w|\w ?= ?\d|\b(lower|smaller|low numbers?|penalt\w+|costs?)\b"
ONE_IS = r"\b(semester|term|year|round|block|week|part) 1|^1|(?<![\w.,-])(1\W{0,3}(?!to \d|st\b)[^\W\d])"
EITHER = {"if 1 is the best": {"numbers": "ranks"}, "if a higher number is better": {"numbers": "points"}}


def reversed_scale(value: dict[str, float], last: int = 0) -> Fixes:
    """The scale on which the lowest answer is worth most, and the highest `last`."""
    texts, top = sorted(value, key=lambda text: value[text]), max(value.values(), default=0) + last
    scale = {text: int(points) if (points := top - value[text]) % 1 == 0 else points for text in texts}
    return {"if a lower number is better": {"scale": scale}} if len(scale) <= 50 else {}


def direction(
    table: Table, question: str, values: np.ndarray, value: dict[str, float], numbers: str | None
) -> tuple[str, str]:
    """Whether the numbers are 'points' or 'ranks', and why. `value` has the number in each text."""
    if table.having("moodle"):
        reason = "in Moodle's export a higher number is better, even for ranks"
        if numbers == "ranks":
            raise table.fault(f'{reason}, so numbers="ranks" would read it backwards. Leave it out.')
        return "points", reason
    if numbers:
        return numbers, f'numbers="{numbers}" says so'
    legend = f"{table.title} {question}".casefold()
    ranks = re.search(rf"(?<![\d.,-])1{MEANS}{BEST}", legend)
    low_wins = re.search(LOW_WINS, legend)
    high_wins = re.search(HIGH_WINS, legend)
    if told := (None if low_wins and high_wins else ranks or high_wins):
        return "ranks" if ranks else "points", f"the header says {quoted(told[0])}"
    explains = any(found[2] for found in re.finditer(ONE_IS, question.casefold()))  # in whatever language
    if (low_wins or explains or re.search(LEGEND, legend)) and values.max(initial=0) > 1:
        fixes = dict(reversed_scale(value))
        if values.max() <= values.shape[1]:
            fixes["if they are ranks"] = {"numbers": "ranks"}
        fixes["if a higher number is better"] = {"numbers": "points"}
        raise table.fault(f"the legend in {quoted(legend.strip(' ['))} is not understood.", fixes)
    per_wish, i = bool(table.having("choice")), _ranked_row(values)
    speaks_of_ranks = says(r"rank\w*|order|priorit\w*", question)
    if says(POINTS if per_wish else "points", question) and not speaks_of_ranks:
        return "points", "the header speaks of points"
    if per_wish and says(RANKS, question) and (i is not None or values.max() <= 1):
        return "ranks", f"the heading is {quoted(question)}"
    if i is not None:
        cause = "the numbers look like ranks, and nothing says which way they run."
        numbered = all(map(str.isdigit, table.named(table.having("rating"))))
        fixes = EITHER | ({"if the cells are seminars, best first": {"lists": "ranked"}} if numbered else {})
        raise Unreadable(cause, table.rows[0 if per_wish else i].number, fixes)
    if speaks_of_ranks and values.max(initial=0) > 1:
        raise table.fault("the header speaks of ranks, but not of which way they run.", EITHER)
    if 1 < values.max(initial=0) <= 10 and 1 in values and not (values % 1).any():
        table.guesses.append(
            'A higher number is taken to be better. Confirm with numbers="points", or use scale=.'
        )
    return "points", "they do not look like ranks"


def _ranked_row(values: np.ndarray) -> int | None:
    """A row that looks like ranks, if at least two in five do among the rows that prefer anything."""
    ranked, telling = [], 0
    for i, row in enumerate(values):
        given = np.sort(row[row > 0])
        if len(given) and given[0] != given[-1]:
            telling += 1
            ranked += [i] if _could_be_ranks(given, len(row)) else []
    return ranked[0] if ranked and 5 * len(ranked) >= 2 * telling else None


def _could_be_ranks(given: np.ndarray, seminars: int) -> bool:
    """Whether these increasing numbers are 1, 2, 3, ... up to ties, a slip, or a 99 for 'not at all'."""
    if list(given[:3]) == [1, 2, 3]:
        return True
    given = given[~np.isin(given, (99, 999))]
    steps, count = np.diff(given), len(given)
    if count == 0 or (given * 2 % 1).any() or given[0] < 1:
        return False
    if (given % 1).any():  # ties that share their mean, as in 1.5, 1.5, 3
        return bool(given.sum() == count * (count + 1) / 2 and given[-1] <= count and not steps.all())
    fits = (steps == 0) | (given[1:] == np.arange(2, count + 1))  # 1, 1, 3
    if np.count_nonzero((steps == 0) & (given[1:] < given[-1])) <= max(2, count // 4):
        fits |= steps == 1  # 1, 1, 2; with many such ties it is a rating scale
    with_ties = given[0] == 1 and fits.all()
    one_gap = steps.all() and given[-1] <= count + 1 and (given[-1] <= seminars or count > 3)
    return bool(with_ties or one_gap)
