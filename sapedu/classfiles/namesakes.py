"""Doubts about who is who: a column that is not used may hold the rest of the students' names."""

import re

from .answer_columns import no_wish
from .cells import excerpt, is_date, key, quoted, says
from .errors import Fixes, Unreadable, with_advice
from .keywords import Keywords
from .seminars import NO, YES
from .student_roles import NOT_THE_STUDENT, counts_rows, kind
from .students import filled
from .tables import Table

NAME = re.compile(r"[^\W\d][^\d\s@;:!?]*( [^\d\s@;:!?]+){0,3}")  # up to four words, in any script


def name_parts(table: Table) -> list[int]:
    """The unused columns that could be part of a name. Their cells decide, so any language will do."""

    def holds_words(c: int) -> bool:
        cells = [cell for cell in table.column(c) if filled(cell) and NAME.fullmatch(cell)]
        return 2 * len(cells) > len(table.rows) and not set(map(key, cells)) <= YES | NO

    if not any(map(holds_words, table.having("student"))):
        return []  # an ID or an e-mail address is whole
    free = [c for c in table.unused() if not says(NOT_THE_STUDENT, table.headings[c])]
    return [c for c in free if holds_words(c) and not no_wish(table.headings[c])]


def check_namesakes(table: Table, who: list[int], per_wish: bool, said: Keywords) -> Fixes:
    """Refuse or warn if rows that count as one student may be two. Return the arguments that part them."""
    parts, differing = name_parts(table), _differing(table, who, per_wish)
    doubtful = [c for c in differing if c in parts]
    fixes = _joined(table, doubtful)
    # With a row per wish, a column far from the names more likely tells of the wish.
    likely = [c for c in doubtful if _is_beside(table, c) or not per_wish]
    if likely and said.student is None:
        c = likely[0]
        first, other = (table.rows[r] for r in differing[c])
        cause = (
            f"this row and row {first.number} have the same name, but may be two people: under "
            f"{quoted(table.headings[c])} they have {quoted(other.cells[c])} and {quoted(first.cells[c])}."
        )
        whole = {"if the names are whole as they are": {"student": table.named(table.having("student"))}}
        raise Unreadable(cause, other.number, {**fixes, **whole})
    if shown := (doubtful if per_wish else list(differing)):
        doubt = f"Rows taken for one student differ under {excerpt(table.named(shown))}, and may be several."
        table.guesses.append(with_advice(doubt, fixes))
    if said.student is None:
        _warn_of_halves(table, parts, max(who) + 1)
    else:
        _warn_of_shared_marks(table, who)
    return fixes


def _joined(table: Table, parts: list[int]) -> Fixes:
    """For each of the parts, the argument that adds it to the names."""
    fixes = {}
    for c in parts:
        headings = table.named(sorted([*table.having("student"), c]))
        fixes[f"if {quoted(table.headings[c])} is part of the name"] = {"student": headings}
    return fixes


def _is_beside(table: Table, c: int) -> bool:
    return any(abs(c - other) == 1 for other in table.having("student"))


def _differing(table: Table, who: list[int], per_wish: bool) -> dict[int, tuple[int, int]]:
    """The unused columns in which two rows differ that only their name makes one student, with two such."""
    marks = [table.column(c) for c in table.having("mark")]
    first_row: dict[int, int] = {}
    pairs = []
    for r, student in enumerate(who):
        first = first_row.setdefault(student, r)
        if first != r and not any(filled(mark[r]) and key(mark[r]) == key(mark[first]) for mark in marks):
            pairs.append((first, r))
    wishes = table.column(table.having("choice")[0]) if per_wish else []
    found = {}
    for c in table.unused() if pairs else []:
        cells = table.column(c)
        if is_date(cells[0]) or no_wish(table.headings[c]) or counts_rows(table, c):
            continue  # these differ for someone who answers twice, too
        if per_wish and len(set(zip(wishes, cells))) == len(set(wishes)):
            continue  # it goes with the seminar, as a lecturer does
        if unequal := [(first, r) for first, r in pairs if key(cells[first]) != key(cells[r])]:
            found[c] = unequal[0]
    return found


def _warn_of_halves(table: Table, parts: list[int], students: int) -> None:
    """Warn of the `parts` that may be missing from the names. A subject or a town has few values."""
    if not parts or len(columns := table.having("student")) > 1:
        return
    beside = [c for c in parts if _is_beside(table, c)]
    varied = [c for c in parts if len(set(table.column(c))) > max(students / 2, 5)]
    one_word = 2 * sum(" " not in name for name in table.column(columns[0])) > len(table.rows)
    if one_word or kind(table.headings[columns[0]]) in ("first", "last"):
        likely = [c for c in parts if c in beside or c in varied]
    else:  # the names look whole, so it takes more to doubt them
        likely = [c for c in beside if c in varied]
    if likely:
        doubt = f"The names come from {excerpt(table.named(columns))} alone."
        table.guesses.append(with_advice(doubt, _joined(table, likely)))


def _warn_of_shared_marks(table: Table, who: list[int]) -> None:
    """With student=, an e-mail or an ID no longer joins rows. Say where it would have."""
    for c in table.unused():
        if kind(table.headings[c]) in ("email", "id"):
            owned = {(key(cell), student) for cell, student in zip(table.column(c), who) if filled(cell)}
            if len(owned) > len({mark for mark, _ in owned}):
                table.note("Rows taken for different students share a value under", table.named([c]), True)
