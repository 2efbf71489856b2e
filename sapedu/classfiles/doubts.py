"""Refusing the proposed answers where another reading could change a profit."""

from .answer_columns import ONLY_A_FACT, holding_seminars, holds_lists, may_ignore, place
from .catalogue import Catalogue
from .cells import CHOICE, excerpt, quoted, rank_in, readings, says, suggestion
from .faults import refuse
from .keywords import Said
from .student_roles import kind
from .tables import TOP, Table

UNWANTED = r"veto\w*|avoid\w*|dislike\w*|exclu\w+|not want|not like"
BACKWARDS = r"^((?!most|best|highest).)*((?<!at )least|worst|lowest)"
SLOTS = r"(term|semester|block|period|day|week|slot) \d+"
WANTED = "A preferences file needs columns that hold seminars, or one column headed by each seminar."


def about_header(table: Table, catalogue: Catalogue) -> None:
    answers = table.named(table.having("choice", "rating"))
    if not answers or not table.recognised:
        fix = {"student": table.named(table.having("student")), "answers": answers}
        cause = f"no header was recognised in {excerpt(table.headings)}. {WANTED}"
        cause += f" The seminars in {catalogue.file} are {excerpt(catalogue.codes)}."
        raise table.fault(cause, {"if that is right, best first": fix} if answers else {})


def about_answers(table: Table, catalogue: Catalogue, said: Said) -> None:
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


def _about_kind(table: Table, catalogue: Catalogue, said: Said) -> None:
    """What looks like choices may be ratings of numbered seminars, or the names in a transposed grid."""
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
    if len(columns) == 1:
        numeric = [c for c in table.unused() if all(map(readings, filter(None, table.column(c))))]
        if len(numeric) > 1 and not table.having("student") and len(set(cells)) == len(table.rows):
            raise table.fault("the rows seem to be seminars. Transpose the table, so that they are students.")
    table.note("Taken for the wishes, which answers= can change", headings, guess=True)


def _about_grid(table: Table, catalogue: Catalogue) -> None:
    """Every open seminar needs a column, and a further column like theirs is a seminar that is missing."""
    columns = table.having("rating")
    found = [pair for c in columns if (pair := catalogue.in_heading(table.header.cells[c], loose=True))]
    questions = {question for question, _ in found} - {""}
    missing = [catalogue.codes[b] for b in sorted(set(catalogue.open) - {b for _, b in found})]
    causes = []
    for c, heading in enumerate(table.headings):
        if table.roles.get(c, "unlisted") != "unlisted" or kind(heading):
            continue
        asked = [heading.removeprefix(q).removesuffix("]") for q in questions if heading.startswith(q)]
        bare = not questions and not table.having("moodle")
        if asked or c in table.roles or (bare and _alike(table, c)) or suggestion(heading, missing):
            causes.append(catalogue.unknown(asked[0] if asked else heading))
    causes += [f"seminar {quoted(name)} of {catalogue.file} has no column." for name in missing]
    fixes: dict = {"to read just these columns": {"answers": table.named(columns)}}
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
