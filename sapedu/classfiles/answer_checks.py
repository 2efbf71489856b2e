"""Refusing the proposed answers where another reading could change a profit."""

import re

from .answer_columns import ONLY_A_FACT, holding_seminars, holds_lists, may_ignore, place
from .cells import CHOICE, excerpt, is_date, quoted, rank_in, readings, says
from .errors import Unreadable, refuse
from .keywords import Keywords
from .namesakes import name_parts
from .seminar_catalogue import Catalogue
from .student_roles import kind
from .tables import SPACES, TOP, Table

UNWANTED = r"veto\w*|avoid\w*|dislike\w*|exclu\w+|not want|not like"
BACKWARDS = r"^((?!most|best|highest).)*((?<!at )least|worst|lowest)"
SLOTS = r"(term|semester|block|period|day|week|slot) \d+"
WANTED = "A preferences file needs columns that hold seminars, or one column headed by each seminar."
TRANSPOSE = "Transpose the table, so that it has a row per student."


def about_header(table: Table, catalogue: Catalogue) -> None:
    """Say why no answers were found, or no header over them."""
    answers = table.named(table.having("choice", "rating"))
    if answers and table.recognised:
        return
    _about_spaces(table, catalogue)
    _about_spelling(table, catalogue)
    seminars = f"The seminars in {catalogue.file} are {excerpt(catalogue.codes)}."
    if not (table.having("rating") or any(catalogue.fills(table.column(c)) for c in table.having("choice"))):
        cause = f"no seminars were found under {excerpt(table.headings)}, where the first row has"
        raise table.fault(f"{cause} {excerpt(table.rows[0].cells)}. {WANTED} {seminars}")
    fix = {"student": table.named(table.having("student")), "answers": answers}
    if name_parts(table):
        del fix["student"]  # that would vouch for what may be half a name
    cause = f"no header was recognised in {excerpt(table.headings)}. {WANTED} {seminars}"
    raise table.fault(cause, {"if that is right, best first": fix})


def _about_spaces(table: Table, catalogue: Catalogue) -> None:
    """Where spaces separate the columns, the first cell holds a student and then more."""
    lines = [cell for cell in table.column(0)[:TOP] if " " in cell and catalogue.find(cell) is None]
    starts = [line.split()[0] for line in lines]
    if 2 * len(lines) <= len(table.rows[:TOP]) or len(set(starts)) == 1 < len(starts):
        return  # 'Course Art' over 'Course Law' is another spelling
    counting = all(map(str.isdigit, starts)) and len(set(starts)) == len(starts)
    if catalogue.fills(starts) and not counting:
        return  # these are lists, which may have spaces
    ending = sum(bool(catalogue.in_heading(line, loose=True)) for line in lines)
    texts = [table.header.cells[0], *table.column(0)[:5]]
    if 2 * ending > len(lines) or (len(table.headings) == 1 and any(map(catalogue.nearest, texts))):
        row = next(row for row in table.rows if row.cells[0] == lines[0])
        raise Unreadable(f"{quoted(lines[0])} is one cell. {SPACES}", row.number)


def _about_spelling(table: Table, catalogue: Catalogue) -> None:
    """Refuse if most of a column's first cells, or most headings, are nearly seminars."""
    columns = [*table.having("choice", "rating"), *table.unused()][:30]
    lines = [[(row.number, row.cells[c]) for row in table.rows[:5]] for c in columns]
    lines.append([(table.header.number, table.header.cells[c]) for c in columns])
    for line in lines:
        texts = [(row, cell) for row, cell in line if cell and not readings(cell) and not is_date(cell)]
        names = [(row, re.split(r"[;,>|]", cell)[0].strip()) for row, cell in texts]  # the first of a list
        near = [
            (row, name) for row, name in names if catalogue.find(name) is None and catalogue.nearest(name)
        ]
        if 2 * len(near) > len(names):
            row, name = near[0]
            raise Unreadable(f"{catalogue.unknown(name)} Spell the seminars alike in both files.", row)


def about_transposing(table: Table, catalogue: Catalogue, said: Keywords) -> None:
    """With a column per student, answers= would make a student of each row, so it is not offered."""
    columns = [c for c in range(len(table.headings)) if catalogue.fills(row.cells[c] for row in table.rows)]
    headings = table.named(columns)
    if 2 * sum(says(rf"{CHOICE}\w*|order|first", heading) for heading in headings) >= len(columns):
        return
    # 'Student 1' heads a student, and not the students' names.
    named = [c for c in table.having("student") if c not in columns and place(table.header.cells[c]) is None]
    if len(columns) == 1:
        if not named and not said.answers and _is_grid_by_seminar(table, catalogue, columns[0]):
            raise table.fault(f"the rows seem to be seminars. {TRANSPOSE}")
        return
    # Many students choose the same seminar, but hardly any chooses one twice.
    if _mostly_repeat([table.column(c) for c in columns]):
        return
    shared = len(columns) > 2 and _mostly_repeat([[row.cells[c] for c in columns] for row in table.rows])
    labelled = [rank_in(cell) for cell in table.column(0)] == list(range(1, len(table.rows) + 1))
    numbered = any(place(table.header.cells[c]) is not None and not kind(table.headings[c]) for c in columns)
    several = len(table.having("choice")) != 1  # or else the others hold numbers that match by chance
    nameless = several and any(table.header.cells) and not named and not numbered
    if (shared or labelled or nameless) and not said.answers:
        hint = "If it has that already, head the wishes 'choice 1', 'choice 2' and so on."
        raise table.fault(f"there seems to be a column per student. {TRANSPOSE} {hint}")
    if shared or labelled or (len(columns) > len(table.rows) and not any(map(kind, table.named(named)))):
        table.guesses.append(f"Each row is taken for a student. Is there a column per student? {TRANSPOSE}")


def _mostly_repeat(lines: list[list[str]]) -> bool:
    """Whether in more than half of the lines some answer occurs twice."""
    answers = [list(filter(None, line)) for line in lines]
    return 2 * sum(len(set(line)) < len(line) for line in answers) > len(lines)


def _is_grid_by_seminar(table: Table, catalogue: Catalogue, c: int) -> bool:
    """Whether the column names no seminar twice, and the others hold ratings."""
    seminars = set(map(catalogue.find, table.column(c)))
    if len(seminars) < len(table.rows) or holds_lists(table, catalogue, [c]):
        return False
    others = [set(table.column(other)) - {""} for other in range(len(table.headings)) if other != c]
    numeric = [cells for cells in others if cells and all(map(readings, cells))]
    same_words = 2 * len(set().union(*others)) <= sum(map(len, others))
    return len(numeric) > 1 or (len(others) > 1 and same_words and seminars >= set(catalogue.open))


def about_answers(table: Table, catalogue: Catalogue, said: Keywords) -> None:
    if table.having("choice"):
        _about_order(table, catalogue)
        _about_kind(table, catalogue, said)
    else:
        _about_grid(table, catalogue)
    _about_unused(table, catalogue)


def _about_order(table: Table, catalogue: Catalogue) -> None:
    """The choice columns must count 1, 2, 3, ... or 0, 1, 2, ..."""
    columns = table.having("choice")
    headings, places = table.named(columns), [place(table.header.cells[c]) for c in columns]
    lists = holds_lists(table, catalogue, columns)
    fixes = {"with those that count, best first": {"answers": headings}}
    if says(BACKWARDS, headings[0]):
        cause = f"{quoted(headings[0])} may put the least wanted first. If so, give the places a scale=."
    elif odd := [
        h for h in headings if says(UNWANTED, h) or (len(columns) > 1 and says(SLOTS, h) and not rank_in(h))
    ]:
        cause = f"{excerpt(odd)} holds seminars, but perhaps not wishes in order."
    elif len(columns) == 1 and (lists or not rank_in(headings[0])):
        return
    elif lists and None in places:
        cause = f"it is not clear which of these columns is the ranking: {excerpt(headings)}."
    elif None in places:
        unplaced = excerpt(heading for heading, k in zip(headings, places) if k is None)
        cause = f"{unplaced} holds seminars, but its heading does not say which choice it is."
        if numbered := [heading for heading, k in zip(headings, places) if k is not None]:
            fixes["to ignore it"] = {"answers": numbered}
    elif places not in (list(range(len(places))), list(range(1, len(places) + 1))):
        cause = f"the choice columns do not count 1, 2, 3, ...: {excerpt(headings)}."
    else:
        return
    raise table.fault(cause, fixes)


def _about_kind(table: Table, catalogue: Catalogue, said: Keywords) -> None:
    """What looks like choices may be ratings of numbered seminars."""
    columns = table.having("choice")
    headings, cells = table.named(columns), [cell for c in columns for cell in table.column(c) if cell]
    if says(rf"{CHOICE}\w*|order|first", headings[0]) or table.having("rating") or said.lists:
        return
    numbers = all(map(readings, cells)) and not holds_lists(table, catalogue, columns)
    numbered = {catalogue.find(str(place(heading))) for heading in headings}
    if numbers and (len(columns) == 1 or numbered >= set(catalogue.open)):
        fixes: dict = {"if they are seminars": {"answers": headings}}
        if all(catalogue.in_heading(heading, loose=True) for heading in headings):
            fixes["if they rank the seminars in the headings"] = {"answers": headings, "numbers": "ranks"}
        raise table.fault(f"the numbers under {excerpt(headings)} may be seminars, or ratings.", fixes)
    table.note("Taken for the wishes, which answers= can change", headings, guess=True)


def _about_grid(table: Table, catalogue: Catalogue) -> None:
    """Every open seminar needs a column, and a further column like theirs is a seminar that is missing."""
    columns = table.having("rating")
    found = [pair for c in columns if (pair := catalogue.in_heading(table.header.cells[c], loose=True))]
    questions = {question for question, _ in found} - {""}
    missing = [catalogue.codes[b] for b in sorted(set(catalogue.open) - {b for _, b in found})]
    columnless = set(catalogue.codes) - {catalogue.codes[b] for _, b in found}  # closed ones too
    causes, misspelled = [], False
    for c, heading in enumerate(table.headings):
        if table.roles.get(c, "unlisted") != "unlisted" or kind(heading):
            continue
        asked = [heading.removeprefix(q).removesuffix("]") for q in questions if heading.startswith(q)]
        bare = not questions and not table.having("moodle")
        name = asked[0] if asked else heading
        near = catalogue.nearest(name) if columnless else None
        if asked or c in table.roles or (bare and _alike(table, c)) or near in missing:
            causes.append(catalogue.unknown(name))
            misspelled = misspelled or near in columnless
    causes += [f"seminar {quoted(name)} of {catalogue.file} has no column." for name in missing]
    # Leaving out a misspelled column would lose the wishes in it.
    fixes: dict = {} if misspelled else {"to read just these columns": {"answers": table.named(columns)}}
    if all(map(str.isdigit, table.named(columns))):
        fixes["if the cells are seminars"] = {"answers": table.named(columns), "lists": "ranked"}
    refuse(((table.header.number, cause) for cause in causes), fixes)


def _alike(table: Table, c: int) -> bool:
    """Whether a column holds answers of the same kind and size as the grid's."""
    columns, heading = table.having("rating"), table.header.cells[c]
    if says(ONLY_A_FACT, heading) or (not heading and c < min(columns)):
        return False
    answers = {row.cells[a] for row in table.rows[:TOP] for a in columns}
    largest = max((value for text in answers for value in readings(text).values()), default=len(columns))
    cells = set(table.column(c)) - {"", "-"}
    values = [min(readings(cell).values(), default=0) for cell in cells]
    same_kind = all(readings(cell) or rank_in(cell) or cell in answers for cell in cells)
    return bool(cells) and same_kind and min(values) <= 10 * largest


def _about_unused(table: Table, catalogue: Catalogue) -> None:
    """A column that names seminars is not ignored in silence."""
    plain, numeric = holding_seminars(table, catalogue)
    choices = [] if table.having("rating") else table.having("choice")
    for c in numeric if choices else []:
        repeating = sum(row.cells[c] in [row.cells[a] for a in choices] for row in table.rows)
        if repeating < len(table.rows) / 10:  # as a further choice would, and a number such as a year not
            plain.append(c)
    if doubtful := [c for c in plain if not may_ignore(table.headings[c])]:
        fixes = {"to ignore it": {"answers": table.named(table.having("choice", "rating"))}}
        fixes["to count it, best first"] = {"answers": table.named([*choices, *doubtful])}
        raise table.fault(f"{excerpt(table.named(doubtful))} holds seminars, but would not be used.", fixes)
    for c in table.unused():
        if c in plain or any(catalogue.find(t) is not None and not readings(t) for t in set(table.column(c))):
            table.note("Ignored though it names seminars, which answers= can change", table.named([c]), True)
