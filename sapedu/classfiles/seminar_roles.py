"""Proposing roles for the columns of the seminars file."""

import re
from collections.abc import Callable

from .cells import FACT, excerpt, key, quoted, readings, says, suggestion, words
from .keywords import SIZE_ROLES, Said
from .seminars import CLOSED, NO
from .sheets import Row
from .tables import Table, width

WANTED = "A seminars file needs a name column, and 'sizes', or 'min' and 'max', or 'capacity'."
# The first role that a word of the heading matches is the column's.
SIZE_WORDS = {
    "min": r"m[ií]n|m[ií]ni\w*|min(size|dest\w*|students)|least|fewest|lower",
    "max": r"m[aá]x|m[aá]xi\w*|max(size|students)|most|upper",
    "capacity": r"capacity|cap|places|seats|spots|limit|kapazität|plätze",
    "sizes": r"sizes?",
    "active": r"^(is )?(activ[eoa]|actif|aktiv|enabled|open|offered|running|available)$",
    "closed": r"^(is )?(inactive|disabled|closed|cancell?ed)$",
}
OF_PEOPLE = r"students?|sizes?|participants?|pupils|people|enrol\w+|cap\w*|seats|places"
NO_TITLE = "lecturer|teacher|supervisor|tutor|room|description|e ?mail"
NAME_HEADING = r"((seminar|course|topic|project|workshop|module)s?( name| title)?)|name|title"


def _role(heading: str) -> str | None:
    if says("age|year|gpa|grade|klasse|level|credits|ects|score|duration|length", heading) and not says(
        "students", heading
    ):
        return None  # 'Min. grade' is no size
    return next((role for role, pattern in SIZE_WORDS.items() if says(pattern, heading)), None)


def find_header(rows: list[Row]) -> int | None:
    """The row that names the most size columns. A row with a number in it is a seminar, even 'Max Weber'."""

    def evidence(row: Row) -> int:
        if width(row) < 2 or any(cell[:1].isdigit() for cell in row.cells):
            return 0
        roles = set(map(_role, row.cells)) - {None, "active", "closed"}
        return len(roles) + sum(key(cell) in SIZE_WORDS for cell in row.cells) if roles - {"min"} else 0

    scores = list(map(evidence, rows))
    return scores.index(max(scores)) if any(scores) else None


def _numeric(table: Table, c: int) -> bool:
    return all(map(readings, filter(None, table.column(c))))


def _distinct(table: Table, c: int) -> bool:
    return len(set(map(key, table.column(c))) - {""}) == len(table.rows)


def _fix(table: Table, **columns: int) -> dict[str, dict[str, str]]:
    """The argument for the sizes' present roles, with these changes."""
    roles = {table.roles[c]: c for c in table.having(*SIZE_ROLES)} | columns
    return {"sizes": {role: table.headings[c] for role, c in roles.items()}}


def propose(table: Table, said: Said) -> None:
    """Choose the columns of sizes and of names. Until the preferences are seen, they refer to the names."""
    for role, heading in zip(["seminar", "title"], dict.fromkeys(said.seminar or [])):
        table.give(role, [heading])
    for role, heading in said.sizes.items():
        table.give(role, [heading])
    if not said.sizes:
        _propose_sizes(table)
    if not table.having("max", "sizes"):
        numbers = [c for c in table.unused() if all(cell[:1].isdigit() for cell in table.column(c) if cell)]
        numbers = sorted(numbers[-2:], key=lambda c: [(len(cell), cell) for cell in table.column(c)])
        ways = [{"min": numbers[0], "max": numbers[1]}] if len(numbers) == 2 else []
        ways += [{role: c} for c in numbers[-1:] for role in ("max", "sizes")]
        fixes = {f"if that gives the {' and '.join(way)}": _fix(table, **way) for way in ways}
        raise table.fault(
            f"no header for the sizes was recognised in {excerpt(table.headings)}. {WANTED}", fixes
        )
    if not said.seminar:
        if (c := _name_column(table)) is None:
            raise table.fault(f"no column gives the seminars' names. {WANTED}")
        table.roles[c] = "seminar"


def _propose_sizes(table: Table) -> None:
    headings = table.header.cells
    roles = {c: _role(heading) for c, heading in enumerate(headings) if c not in table.roles}
    filled = {role for c, role in roles.items() if any(table.column(c))}
    maxima = [headings[c] for c, role in roles.items() if role == "max" and any(table.column(c))]
    sure_of_max = any(len(words(heading)) == 1 or says(OF_PEOPLE, heading) for heading in maxima)
    rivals: dict[str, list[int]] = {}
    for c, role in roles.items():
        if role is None and set(map(key, table.column(c))) & CLOSED:
            role = "active"  # a column such as 'Status'
        if role == "active" and not set(map(key, table.column(c))) & NO:
            continue
        if role == "capacity":  # it gives way to a max that is surely about the students
            role = None if sure_of_max else "max"
        if role and (any(table.column(c)) or (role == "max" and not filled & {"max", "capacity"})):
            rivals.setdefault(role, []).append(c)
    rivals = {role: [c for c in cs if key(headings[c]) == role] or cs for role, cs in rivals.items()}
    table.roles |= {columns[0]: role for role, columns in rivals.items()}
    for role, columns in rivals.items():
        if len(columns) > 1:
            fixes = {f"to use {quoted(table.headings[c])}": _fix(table, **{role: c}) for c in columns}
            raise table.fault(
                f"several columns could give the {role}: {excerpt(table.named(columns))}.", fixes
            )
    for c in table.having("sizes") if table.having("max") else []:
        if all(table.column(c)) and _numeric(table, c):  # 'group size' would overrule every max
            plain = {role: name for role, name in _fix(table)["sizes"].items() if role != "sizes"}
            fixes = {"to use it": _fix(table), "to ignore it": {"sizes": plain}}
            raise table.fault(
                f"{quoted(headings[c])} may be the only size of each seminar, or no size.", fixes
            )
    for c in table.unused() if table.having("max") and not table.having("min") else []:
        if suggestion(headings[c], ["min", "minimum"]) and _numeric(table, c) and c != _name_column(table):
            fixes = {"if it is": _fix(table, min=c), "if not": _fix(table)}
            raise table.fault(f"the column {quoted(headings[c])} may be the min.", fixes)


def _namelike(table: Table, c: int) -> tuple[bool, bool, bool]:
    heading = re.fullmatch(NAME_HEADING, " ".join(words(table.header.cells[c])))
    return bool(heading), bool(heading and heading[1]), not _numeric(table, c)


def _name_column(table: Table) -> int | None:
    free = [c for c in table.unused() if not _role(table.header.cells[c])]
    return max(free, key=lambda c: _namelike(table, c), default=None)


def propose_codes(table: Table, said: Said, matches: Callable[[int], int]) -> None:
    """Let the preferences refer to the column that `matches` most of them, and find titles to show for it."""
    code = table.having("seminar")[0]
    if not said.seminar:
        others = [c for c in table.unused() if _distinct(table, c)]
        score = {c: matches(c) for c in [code, *others]} if others else {code: 0}
        best = [c for c in score if score[c] == max(score.values())]
        if code not in best and len({tuple(table.column(c)) for c in best}) > 1:
            fixes = {f"for {quoted(heading)}": {"seminar": heading} for heading in table.named(best)}
            raise table.fault("the preferences could refer to more than one of the columns.", fixes)
        if best[0] != code and not says(r"\w*id|no|nr|number|code|key", table.headings[best[0]]):
            table.note("Taken for the IDs, which seminar= can change", table.named(best[:1]), guess=True)
        del table.roles[code]
        table.roles[code := best[0]] = "seminar"
    if len(said.seminar or []) < 2:
        _propose_title(table, code, bool(said.seminar))
    if not said.sizes and not table.having("min", "sizes"):
        most = table.column(table.having("max")[0])
        small = [
            c
            for c in table.unused()
            if not says(f"{FACT}|id|no|nr|number", table.headings[c])
            and all(
                a.isdecimal() and b.isdecimal() and int(a) <= int(b) for a, b in zip(table.column(c), most)
            )
        ]
        table.note("Ignored, but if one is the min, say so with sizes=", table.named(small), guess=True)


def _propose_title(table: Table, code: int, said: bool) -> None:
    """A column with a better claim to the names than the codes. Any 'title' has, if these are `said`."""
    better = [c for c in table.unused() if _namelike(table, c) > _namelike(table, code)]
    better += [c for c in table.unused() if said and says("title", table.headings[c])]
    headed = [c for c in better if _namelike(table, c)[0] and not _numeric(table, c)]
    guessed = [c for c in better if _distinct(table, c) and not _numeric(table, c)]
    guessed = [c for c in guessed if not says(NO_TITLE, table.headings[c])]
    guessed.sort(key=lambda c: not says(r"tit\w+", table.headings[c]))
    if headed:
        table.roles[max(headed, key=lambda c: _namelike(table, c))] = "title"
    elif guessed:
        table.roles[guessed[0]] = "title"
        table.note("Taken for the titles, which seminar= can change", table.named(guessed[:1]), guess=True)
