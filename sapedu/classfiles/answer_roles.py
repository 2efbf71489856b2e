"""Proposing roles for the columns of the preferences file.

A 'choice' column holds seminars. A 'rating' column holds numbers or words: for the seminar in its heading
or, in a file with one row per wish, for the seminar in the 'choice' column.
"""

import re

from . import answer_checks, student_roles
from .answer_columns import ONLY_A_FACT, find_answers, holds_lists, is_grid, no_wish, place
from .cells import is_date, quoted, rank_in, readings, says
from .keywords import Keywords
from .moodle import mark_companions
from .points_or_ranks import EITHER, POINTS, RANKS
from .seminar_catalogue import Catalogue
from .tables import Table

MEASURE = f"{POINTS}|{RANKS}|rating|priority|preference"


def propose(table: Table, catalogue: Catalogue, said: Keywords) -> None:
    """Give the columns their roles, and refuse if another reading could change a profit."""
    table.give("student", said.student or [])
    table.give("choice", said.answers or [])
    columns = table.having("choice") or find_answers(table, catalogue)
    if grid := is_grid(table, catalogue, columns, said):
        table.roles |= dict.fromkeys(columns, "rating")
        mark_companions(table)
    elif not said.answers:
        table.roles |= dict.fromkeys(_in_order(table, catalogue, columns), "choice")
    if said.student is None:
        student_roles.propose(table)
    if not grid:
        answer_checks.about_transposing(table, catalogue, said)
    if not said.answers:
        answer_checks.about_header(table, catalogue)
    if not grid:
        _propose_measure(table, catalogue, said)
    if not said.answers:
        answer_checks.about_answers(table, catalogue, said)


def _in_order(table: Table, catalogue: Catalogue, columns: list[int]) -> list[int]:
    """Numbered columns by their numbers, with the rest of their series, even if that names no seminar."""
    headings = table.header.cells
    places = {c: k for c in columns if (k := place(headings[c])) is not None}
    if not places or holds_lists(table, catalogue, columns):
        return columns
    stems = {re.sub(r"\d", "", headings[c]) for c in places}
    for c, heading in enumerate(headings):
        fellow = (c and re.sub(r"\d", "", heading) in stems) or (rank_in(heading) and not no_wish(heading))
        if fellow and c not in table.roles and (k := place(heading)) is not None and k not in places.values():
            places[c] = k
    before = [c for c in columns if c < min(places)]
    return list(dict.fromkeys([*before, *sorted(places, key=lambda c: places[c]), *columns]))


def _propose_measure(table: Table, catalogue: Catalogue, said: Keywords) -> None:
    """If each row is one wish, find the column that says how strong it is."""
    columns, headings = table.having("choice"), table.headings
    numbered = any(place(table.header.cells[c]) is not None for c in columns)
    if len(columns) > 2 or numbered or holds_lists(table, catalogue, columns):
        return
    columns.sort(key=lambda c: (not catalogue.fills(table.column(c)), says(MEASURE, headings[c])))
    wish, second = columns[0], columns[1:]
    people = [tuple(row.cells[c] for c in table.having("student")) or row.number for row in table.rows]
    repeated = len(set(people)) < len(people)
    headed, varying = [], []
    for c in second or ([] if said.answers else table.unused()):
        cells = table.column(c)
        if catalogue.fills(cell for cell in cells if not readings(cell)) or is_date(cells[0]):
            continue
        telling = repeated or second or (len(set(cells)) > 1 and not says(ONLY_A_FACT, headings[c]))
        if says(MEASURE, headings[c]) and telling:
            headed.append(c)
        if len(set(zip(people, cells))) > len(set(people)):
            varying.append(c)
    if varying:
        headed = [c for c in headed if c in varying]  # a grade is the same in all of a student's rows
    if not (options := headed or varying):
        return
    told = said.numbers or any(said.scale.values())
    named = said.answers and (headed or not catalogue.fills(table.column(options[0])))
    if len(options) == 1 and (told or named or (headed and (repeated or second))):
        table.roles |= {wish: "choice", options[0]: "rating"}
        for c in table.having("mark"):
            if repeated and len(set(table.column(c))) == len(table.rows):
                del table.roles[c]  # it numbers the wishes, not the students
    elif not second and not said.lists and not (said.repeats and not headed):
        fixes: dict = {
            f"if {quoted(headings[c])} rates it": {"answers": table.named([wish, c])} for c in options
        }
        fixes |= EITHER if len(options) == 1 else {}
        fixes["if none does"] = {"answers": [headings[wish]]} | ({"repeats": "last"} if repeated else {})
        raise table.fault(f"each row may be one wish, for the seminar in {quoted(headings[wish])}.", fixes)
