"""The value of each different text in the 'rating' columns: its number, or its points on the user's scale."""

import re

from .cells import NO, NO_ANSWER, RANK, YES, as_numbers, is_date, normalized, plain_words, rank_in
from .errors import Fixes, refuse_rows
from .messages import excerpt, quoted
from .points_or_ranks import GOOD, LONGEST_SCALE
from .tables import Table

OWN_POINTS = "with your own points in place of the dots"
REMARK_IN_PARENTHESES = re.compile(r"\([^\d(]*\)")  # the '(favourite)' of '1st (favourite)', with no digits


def refuse_ratings(table: Table, texts: set[str], complaint: str, fixes: Fixes | None = None) -> None:
    """Refuse every row that holds one of the texts, and name the column in which each text first appears."""
    if not texts:
        return
    columns = table.having("rating")
    cause_for: dict[str, str] = {}
    problems = []
    for number, cells in table.rows:
        causes = {}  # A dictionary keeps each cause once, and in order.
        for column in columns:
            text = cells[column]
            if text in texts:
                if text not in cause_for:
                    cause_for[text] = f"{quoted(text)} under {quoted(table.headings[column])} {complaint}"
                causes[text] = cause_for[text]
        problems += [(number, cause) for cause in causes.values()]
    refuse_rows(problems, fixes)


def values_on_scale(table: Table, texts: list[str], scale: dict[str, float]) -> dict[str, float]:
    """The points that the user's scale gives each text."""
    missing = {text for text in texts if normalized(text) not in scale}
    complaint = f"is not in the scale, which has {excerpt(scale)}."
    refuse_ratings(table, missing, complaint, _scale_to_fill_in(texts, scale))
    return {text: scale[normalized(text)] for text in texts}


def values_as_numbers(table: Table, texts: list[str], no_wish: dict[str, float]) -> dict[str, float]:
    """The number in each text, be it '2,5' or '2nd'. `no_wish` is the user's scale, which has only zeros."""
    value_of: dict[str, float] = {}
    decimal_marks: set[str] = set()  # Each of these is the only one that makes sense of some cell.
    ambiguous = set()
    no_numbers = set()
    for text in texts:
        if normalized(text) in no_wish:
            value_of[text] = 0
            continue
        value_by_mark = as_numbers(text)
        values = set(value_by_mark.values())
        if len(values) > 1:
            ambiguous.add(text)
        elif values:
            value_of[text] = values.pop()
            if len(value_by_mark) == 1:
                decimal_marks.update(value_by_mark)
        elif _is_one_rank(text):
            value_of[text] = rank_in(text) or 0
        else:
            no_numbers.add(text)

    _refuse_words(table, no_numbers, texts, no_wish, has_numbers=any(value_of.values()))
    if ambiguous:
        mark = _decimal_mark(table, decimal_marks, ambiguous)
        for text in ambiguous:
            value_of[text] = as_numbers(text)[mark]

    out_of_range = {text for text, value in value_of.items() if not 0 <= value < 1e100}
    complaint = "is negative or far too large. Points and ranks start from 0."
    refuse_ratings(table, out_of_range, complaint, _as_no_wish(sorted(out_of_range)[:20], no_wish))
    if decimal_marks == {","}:
        table.notes.append("A comma in a number is the decimal mark.")
    return value_of


def _is_one_rank(text: str) -> bool:
    """'2nd' and 'Choice 2' are, but '1st, 2nd', 'not my first choice' and 'Choice 0' are not."""
    without_remark = REMARK_IN_PARENTHESES.sub("", text)
    return bool(RANK.fullmatch(plain_words(without_remark)) and rank_in(text))


def _refuse_words(
    table: Table, no_numbers: set[str], texts: list[str], no_wish: dict[str, float], has_numbers: bool
) -> None:
    """Refuse those of the texts that are no numbers, and offer a scale for them."""
    dates = {text for text in no_numbers if is_date(text)}
    refuse_ratings(table, dates, "is a date. A spreadsheet may have made it of a decimal.")

    # Among numbers, one word may stand for no wish. Several words have an order, and 'Top choice' is a wish.
    unknown_words = set(map(normalized, no_numbers)) - NO_ANSWER
    sounds_like_wish = any(re.match(GOOD, word) for word in unknown_words)
    fixes: Fixes = {}
    if has_numbers and len(unknown_words) <= 1 and not sounds_like_wish:
        fixes |= _as_no_wish(sorted(no_numbers), no_wish)
    fixes |= _scale_to_fill_in(texts, no_wish)
    refuse_ratings(table, no_numbers, "is text, not a number.", fixes)


def _decimal_mark(table: Table, marks_seen: set[str], ambiguous: set[str]) -> str:
    """The decimal mark for ambiguous texts such as '1,234'. They are refused if the file does not show it."""
    if len(marks_seen) == 1:
        return next(iter(marks_seen))
    # Where people write decimal commas, their spreadsheets put semicolons or tabs between the cells.
    may_use_commas = table.delimiter not in ("", ",") or any("," in text for text in ambiguous)
    if marks_seen or may_use_commas:
        refuse_ratings(table, ambiguous, "is ambiguous: decimals or thousands? Write 1234 or 1.2340 instead.")
    return "."


def _as_no_wish(texts: list[str], scale: dict[str, float]) -> Fixes:
    """The fix that adds the texts to the scale, with 0 points."""
    return {"if that stands for no wish": {"scale": scale | dict.fromkeys(texts, 0)}}


def _scale_to_fill_in(texts: list[str], scale: dict[str, float]) -> Fixes:
    """A scale for all the texts. Only the user knows the order of the words, so each new one gets '...'."""
    spelling_of = {normalized(text): text for text in texts}
    answers = set(spelling_of)
    if not scale and answers <= YES | NO and answers & YES:
        ticks = {text: 1 if answer in YES else 0 for answer, text in spelling_of.items()}
        return {"if a tick or a yes is a wish": {"scale": ticks}}
    if len(answers) > LONGEST_SCALE:
        return {}
    draft = {text: scale.get(answer, ...) for answer, text in spelling_of.items()}
    return {OWN_POINTS: {"scale": draft}}
