"""Applying the role 'rating': cells that hold points, ranks, or the words of a scale."""

import re

import numpy as np

from .cells import NO_ANSWER, RANK, excerpt, is_date, key, quoted, rank_in, readings, words
from .errors import Fixes, refuse
from .keywords import Keywords
from .points_or_ranks import GOOD, direction, reversed_scale
from .seminar_catalogue import Catalogue
from .seminars import NO, YES
from .tables import Table

BLANK = {"", "-", "–", "—"}
LONGEST_SCALE = 50
OWN_POINTS = "with your own points in place of the dots"


def points_from_ranks(ranks: np.ndarray, table: Table) -> np.ndarray:
    """With L the longest list, rank 1 gets L, rank 2 gets L - 1, and 0 (not ranked) gets 0."""
    longest = int(max(ranks.max(initial=0), np.count_nonzero(ranks, axis=1).max(initial=0)))
    table.notes.append(f"A first choice is worth {longest}, each later one 1 less, and any other seminar 0.")
    return np.where(ranks > 0, longest + 1 - ranks, 0)


def answers_in(table: Table) -> list[str]:
    """The different texts in the rating columns, as they first appear."""
    columns = table.having("rating")
    texts = dict.fromkeys(row.cells[c] for row in table.rows for c in columns)
    return [text for text in texts if text not in BLANK]


def read_ratings(
    table: Table, catalogue: Catalogue, who: list[int], wishes: list, said: Keywords
) -> np.ndarray:
    """The points, student by seminar. Each row is about student `who[r]`, and its `wishes[r]` if any."""
    columns, texts = table.having("rating"), answers_in(table)
    if not texts:
        raise table.fault(f"there is no answer under {excerpt(table.named(columns))}.")
    scaled = any(said.scale.values())
    value = _scaled(table, texts, said.scale) if scaled else _numbers(table, texts, said.scale)
    worth = {blank: said.scale.get(blank, 0.0) for blank in BLANK} | value
    question, seminars = (table.headings[columns[0]], None) if wishes else _grid(table, catalogue)
    values = np.zeros((max(who) + 1, len(catalogue.names)))
    for r, (_, cells) in enumerate(table.rows):
        if (rated := wishes[r][0] if wishes else seminars) is not None:
            values[who[r], np.atleast_1d(rated)] = [worth[cells[c]] for c in columns]
    unrated = (
        row.number
        for row, chosen in zip(table.rows, wishes)
        if chosen != [None] and row.cells[columns[0]] in BLANK
    )
    table.note("Rows that name a seminar and do not rate it, so that it is worth 0", unrated, guess=True)
    table.notes.append(f"The layout is one {'row per wish' if wishes else 'column per seminar'}.")
    if scaled:
        table.notes.append("The points are those of scale=.")
        return values
    if ordinals := {text for text in texts if value[text] and not readings(text)}:
        _check_ordinals(table, ordinals, {text for text in texts if value[text]} - ordinals, said.numbers)
        numbers, reason = "ranks", f"the cells say {quoted(min(ordinals))} and the like"
    else:
        numbers, reason = direction(table, question, values, value, said.numbers)
    table.notes.append(f"The numbers are read as {numbers}, because {reason}.")
    if numbers == "points":
        return values
    _check_ranks(table, value, who, len(catalogue.names), said)
    return points_from_ranks(values, table)


def _check_ordinals(table: Table, ordinals: set[str], plain: set[str], numbers: str | None) -> None:
    if numbers == "points":
        _refuse(table, ordinals, 'is a rank, so numbers="points" would read it backwards.')
    if not numbers:
        fixes = {"if all are ranks": {"numbers": "ranks"}}
        _refuse(table, plain, "is a plain number among ranks such as 1st.", fixes)


def _check_ranks(
    table: Table, value: dict[str, float], who: list[int], seminars: int, said: Keywords
) -> None:
    beyond = {text for text, rank in value.items() if rank % 1 or rank > seminars}
    _refuse(table, beyond, f"is not a rank from 1 to {seminars}.", reversed_scale(value))
    columns = table.having("rating") if "0" in value else []
    zeros = [i for i, row in zip(who, table.rows) for c in columns if row.cells[c] == "0"]
    if sorted(zeros) == sorted(set(who)):  # one each, so the ranks may count from 0
        if table.having("choice") and not said.numbers:
            fixes = {**reversed_scale(value, last=1), "if it means not ranked": {"numbers": "ranks"}}
            _refuse(table, {"0"}, "may be the best rank.", fixes)
        table.guesses.append("A 0 is taken for not ranked. If it is the best rank, say so with scale=.")


def _grid(table: Table, catalogue: Catalogue) -> tuple[str, np.ndarray]:
    """The question that the rating columns ask, and the seminar of each."""
    columns = table.having("rating")
    found = [catalogue.in_heading(table.header.cells[c], loose=True) or ("", 0) for c in columns]
    column_of = {b: c for c, (_, b) in reversed(list(zip(columns, found)))}
    causes = [
        f"seminar {quoted(catalogue.names[b])} has two columns, {column_of[b] + 1} and {c + 1}."
        for c, (_, b) in zip(columns, found)
        if column_of[b] != c
    ]
    fixes = {"to read the first of each": {"answers": table.named(sorted(column_of.values()))}}
    refuse(((table.header.number, cause) for cause in causes), fixes)
    unrated = (catalogue.names[b] for b in catalogue.open if b not in column_of)
    table.note("Have no column, and are worth 0 to everyone", unrated, guess=True)
    return " ".join(sorted({question for question, _ in found})), np.array([b for _, b in found])


def _refuse(table: Table, texts: set[str], cause: str, fixes: Fixes | None = None) -> None:
    """Blame every row that holds one of the texts, and name the first column that does."""
    columns = table.having("rating") if texts else []
    causes: dict[str, str] = {}
    faults: dict[tuple[int, str], None] = {}
    for number, cells in table.rows:
        for c in (c for c in columns if cells[c] in texts):
            if cells[c] not in causes:
                causes[cells[c]] = f"{quoted(cells[c])} under {quoted(table.headings[c])} {cause}"
            faults[number, causes[cells[c]]] = None
    refuse(faults, fixes)


def _scaled(table: Table, texts: list[str], scale: dict[str, float]) -> dict[str, float]:
    missing = {text for text in texts if key(text) not in scale}
    _refuse(table, missing, f"is not in the scale, which has {excerpt(scale)}.", _draft(texts, scale))
    return {text: scale[key(text)] for text in texts}


def _draft(texts: list[str], scale: dict[str, float]) -> Fixes:
    """A scale to fill in. Only the user knows the order of the words, so each new one gets a blank."""
    spelled = {key(text): text for text in texts}
    if not scale and spelled.keys() <= YES | NO and spelled.keys() & YES:
        ticks = {text: 1 if answer in YES else 0 for answer, text in spelled.items()}
        return {"if a tick or a yes is a wish": {"scale": ticks}}
    draft = {text: scale.get(answer, ...) for answer, text in spelled.items()}
    return {OWN_POINTS: {"scale": draft}} if len(draft) <= LONGEST_SCALE else {}


def _numbers(table: Table, texts: list[str], nothing: dict[str, float]) -> dict[str, float]:
    """The number in each text, be it '2,5' or '2nd'. The texts that stand for `nothing` get 0."""
    value: dict[str, float] = {}
    marks: set[str] = set()  # the decimal marks that some cell leaves no doubt about
    unsure, wordy = set(), set()
    for text in texts:
        found = {} if key(text) in nothing else readings(text)
        if len(set(found.values())) > 1:
            unsure.add(text)
        elif found:
            value[text] = next(iter(found.values()))
            marks.update(found if len(found) == 1 else ())
        elif key(text) in nothing:
            value[text] = 0
        elif rank := _lone_rank(text):
            value[text] = rank
        else:
            wordy.add(text)
    _refuse(table, set(filter(is_date, wordy)), "is a date. A spreadsheet may have made it of a decimal.")
    fixes = dict(_draft(texts, nothing))
    # Among numbers, one word may stand for none. Several have an order, and 'Top choice' is a wish.
    unknown = set(map(key, wordy)) - NO_ANSWER
    if any(value.values()) and len(unknown) <= 1 and not any(re.match(GOOD, word) for word in unknown):
        fixes = {"if that stands for no wish": {"scale": nothing | dict.fromkeys(sorted(wordy), 0)}} | fixes
    _refuse(table, wordy, "is text, not a number.", fixes)
    if not marks and table.delimiter in ("", ",") and not any("," in text for text in unsure):
        marks = {"."}
    if len(marks) != 1:
        _refuse(table, unsure, "is ambiguous: decimals or thousands? Write 1234 or 1.2340 instead.")
    value.update({text: readings(text)[mark] for text in unsure for mark in marks})
    bad = {text for text, number in value.items() if not 0 <= number < 1e100}
    blanks = {"if that stands for no wish": {"scale": nothing | dict.fromkeys(sorted(bad)[:20], 0)}}
    _refuse(table, bad, "is negative or far too large. Points and ranks start from 0.", blanks)
    if marks == {","}:
        table.notes.append("A comma in a number is the decimal mark.")
    return value


def _lone_rank(text: str) -> int | None:
    """The rank in '2nd' or 'Choice 2', but not in '1st, 2nd' or 'not my first choice'."""
    return rank_in(text) if RANK.fullmatch(" ".join(words(re.sub(r"\(\D*\)", "", text)))) else None
