"""Proposing the columns that say who a row of the preferences file is."""

import re

from .cells import FACT, is_date, key, readings, says, words
from .students import filled
from .tables import Table

FILLER = r"\b(what|is|your|please|enter|type|the|full|of|s|and|here|university|school|\d+)\b"
PERSON = r"(student|participant|pupil|person|respondent|user)s?"
# A heading is of a kind if it says this and no more, so 'Name of supervisor' is of none.
KINDS = {
    "first": r"(first|given|fore) ?names?|first|vorname|prénom",
    "last": r"(last|family|sur) ?names?|last|nachname|nom de famille",
    "id": r"id( ?number)?|user ?name|login|number|no|nr|matric\w*( number| no)?|matrikel\w*",
    "email": r"e ?mail( address| adresse| id)?",
    "name": r"(full)?names?|(first last|last first) names?|first name last name|name surname|nom|nombre|naam",
}
NOT_THE_STUDENT = (
    f"{FACT}|grades|(re)?marks?|average|time|date|supervisor|teacher|tutor|parent|partner|comments?"
)


def kind(heading: str) -> str | None:
    """What a heading says of a student: 'name', 'first', 'last', 'email', 'id' or nothing."""
    said = " ".join(re.sub(FILLER, "", " ".join(words(re.sub(r"\(.*\)", "", heading)))).split())
    if re.fullmatch(PERSON, said):
        return "name"
    bare = re.sub(rf"^{PERSON} ?(?=.)| {PERSON}$", "", said)
    return next(
        (k for k, pattern in KINDS.items() if any(re.fullmatch(pattern, s) for s in (said, bare))), None
    )


def propose(table: Table) -> None:
    """A 'student' column gives the name, a 'spare' one fills its blanks, and no two people share a 'mark'."""
    found: dict[str | None, list[int]] = {k: [] for k in [*KINDS, None]}
    for c in table.unused():
        if cells := list(filter(filled, table.column(c))):
            own = len(set(cells)) == len(cells) and not says(NOT_THE_STUDENT, table.headings[c])
            headed = kind(table.header.cells[c])
            addresses = all(re.fullmatch(r"\S+@\S+", cell) for cell in cells)
            found["email" if addresses and (headed or own) else headed].append(c)
    first, last, full = found["first"][:1], found["last"][:1], found["name"]
    if first and last:
        named = [first + last, *([c] for c in full)]
    elif first or last:
        named = [first + full[-1:] + last]
    else:
        named = [[c] for c in full]
    named.sort(key=lambda source: (-sum(map(filled, table.column(source[0]))), _is_code(table, source[0])))
    counters = [c for c in found["id"] if counts_rows(table, c)]
    marks = found["email"] + [c for c in found["id"] if c not in counters]
    if not named:
        guesses = [c for c in found[None] if _could_name(table, c)]
        guesses = [c for c in guesses if _holds_names(table, c)] if marks else sorted(guesses + counters)
        guesses.sort(key=lambda c: _doubts(table, c))
        named = [[c] for c in (guesses or marks)[:1]]
        unsure = [c for c in guesses[:1] if c not in counters and (c or table.header.cells[c])]
        table.note(
            "Taken for the students' names, which student= can change", table.named(unsure), guess=True
        )
    if not named:
        table.guesses.append("No column seems to give names, so the students are numbered. See student=.")
    table.roles |= {c: "spare" if k else "student" for k, source in enumerate(named) for c in source}
    table.roles |= {c: "mark" for c in marks if c not in table.roles}


def _doubts(table: Table, c: int) -> tuple[bool, ...]:
    """What speaks against naming the students by a column, weightiest first. A grade is short, and shared."""
    cells, code = table.column(c), _is_code(table, c)
    short, shared = max(map(len, cells)) <= 3, len(set(cells)) < len(cells)
    return not _holds_names(table, c), code, code and short, code and shared, not table.header.cells[c]


def _is_code(table: Table, c: int) -> bool:
    return all(readings(cell) or len(cell) <= 2 for cell in table.column(c))


def counts_rows(table: Table, c: int) -> bool:
    """Microsoft Forms' 'ID' stands before the start time and numbers the responses, not the students."""
    before_time = any(map(is_date, table.rows[0].cells[c + 1 : c + 2]))
    counting = table.column(c) == [str(i + 1) for i in range(len(table.rows))]
    return key(table.header.cells[c]) in ("id", "no", "no.", "nr", "nr.") and (before_time or counting)


def _holds_names(table: Table, c: int) -> bool:
    """Whether nearly every cell is a different name of two to five words, with capitals."""
    cells = table.column(c)
    names = {cell for cell in cells if re.fullmatch(r"[^\s\d]+( [^\s\d]+){1,4}", cell)}
    return sum(name[0].isupper() and name.split()[-1][0].isupper() for name in names) > 0.7 * len(cells)


def _could_name(table: Table, c: int) -> bool:
    """Not a time, a grade or a remark, and different enough from row to row."""
    cells, answers = table.column(c), table.having("choice", "rating")
    about_id = says("id|number|no|nr", table.headings[c])
    if any(map(is_date, cells[:3])) or (says(NOT_THE_STUDENT, table.headings[c]) and not about_id):
        return False
    if all(readings(cell) for cell in cells if cell) and not all(map(str.isdigit, cells)):
        return False
    if c > min(answers, default=0):
        codes = all(len(cell) > 3 and re.fullmatch(r"\S*\d\S*", cell) for cell in cells)
        return (codes and len(set(cells)) == len(cells)) or _holds_names(table, c)
    wishes = [table.column(a) for a in answers if key(table.headings[a]) not in ("rank", "points")]
    one_wish_a_row = len(wishes) == 1 and len(set(zip(cells, *wishes))) == len(cells)
    return one_wish_a_row or 2 * len(set(cells)) >= len(cells)
