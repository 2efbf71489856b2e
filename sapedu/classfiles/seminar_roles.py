"""Proposing roles for the columns of the seminars file."""

import re
from collections.abc import Callable, Iterator

from .cells import FACT, excerpt, key, quoted, readings, says, suggestion, words
from .errors import Unreadable
from .keywords import SIZE_ROLES, Keywords
from .seminars import CLOSED, NO, is_size, read_sizes
from .sheets import Row
from .tables import SPACES, Table, width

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
        if width(row) < 2 or any(map(is_size, row.cells)):
            return 0
        roles = set(map(_role, row.cells)) - {None, "active", "closed"}
        return len(roles) + sum(key(cell) in SIZE_WORDS for cell in row.cells) if roles - {"min"} else 0

    scores = list(map(evidence, rows))
    return scores.index(max(scores)) if any(scores) else None


def _numeric(table: Table, c: int) -> bool:
    return all(map(readings, filter(None, table.column(c))))


def _distinct(table: Table, c: int) -> bool:
    return len(set(map(key, table.column(c))) - {""}) == len(table.rows)


def _fix(table: Table, said: Keywords, **columns: int | None) -> dict[str, dict[str, str | None]]:
    """The argument for what was said of the sizes, with these changes. None stands for no column."""
    changes = {role: None if c is None else table.headings[c] for role, c in columns.items()}
    return {"sizes": said.sizes | changes}


def propose(table: Table, said: Keywords) -> None:
    """Choose the columns of sizes and of names. Until the preferences are seen, they refer to the names."""
    if len(table.headings) == 1 and all(" " in cell for cell in table.column(0)):
        raise table.fault(f"there is only one column. {WANTED} {SPACES}")
    for role, heading in zip(["seminar", "title"], dict.fromkeys(said.seminar or [])):
        table.give(role, [heading])
    for role, named in said.sizes.items():
        table.give(role, [] if named is None else [named])
    if not (enough_said := table.having("max", "sizes")):
        for _, doubt in _propose_sizes(table, said):
            raise doubt
    if not table.having("max", "sizes"):
        raise _no_sizes(table, said)
    if not said.seminar:
        if (c := _name_column(table)) is None:
            raise table.fault(f"no column gives the seminars' names. {WANTED}")
        table.roles[c] = "seminar"
    if enough_said:
        _add_sizes(table, said)


def _no_sizes(table: Table, said: Keywords) -> Unreadable:
    numbers = [c for c in table.unused() if all(map(is_size, filter(None, table.column(c))))][-2:]
    full = [row.cells for row in table.rows if all(row.cells[c] for c in numbers)]
    numbers.sort(key=lambda c: [(len(cells[c]), cells[c]) for cells in full])  # the smaller first
    ways = [{"min": numbers[0], "max": numbers[1]}] if len(numbers) == 2 else []
    ways += [{role: c} for c in numbers[-1:] for role in ("max", "sizes")]
    fixes = {f"if that gives the {' and '.join(way)}": _fix(table, said, **way) for way in ways}
    return table.fault(
        f"no header for the sizes was recognised in {excerpt(table.headings)}. {WANTED}", fixes
    )


def _add_sizes(table: Table, said: Keywords) -> None:
    """Find the roles that sizes= leaves out. It is enough to go on with, so a doubt is only a warning."""
    for c, doubt in _propose_sizes(table, said):
        table.roles.pop(c, None)
        table.guesses.append(f"{quoted(table.headings[c])} is ignored: {doubt}")
    found = {c: table.roles.pop(c) for c in table.having(*SIZE_ROLES) if table.roles[c] not in said.sizes}
    for c, role in found.items():
        heading, table.roles[c] = table.headings[c], role
        try:
            read_sizes(table, said)
        except Unreadable as fault:
            del table.roles[c]
            table.guesses.append(f"{quoted(heading)} is ignored, because of row {fault.row}: {fault}")
        else:
            if len(words(heading)) > 1 and not says(OF_PEOPLE, heading):
                table.note(f"Taken for the {role}, which sizes= can change", [heading], guess=True)


def _propose_sizes(table: Table, said: Keywords) -> Iterator[tuple[int, Unreadable]]:
    """Give the roles that were not said. Then yield each column that is in doubt, and why."""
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
        if role in said.sizes:
            continue
        if role and (any(table.column(c)) or (role == "max" and not filled & {"max", "capacity"})):
            rivals.setdefault(role, []).append(c)
    rivals = {role: [c for c in cs if key(headings[c]) == role] or cs for role, cs in rivals.items()}
    table.roles |= {columns[0]: role for role, columns in rivals.items()}
    for role, columns in rivals.items():
        if len(columns) > 1:
            fixes = {f"to use {quoted(table.headings[c])}": _fix(table, said, **{role: c}) for c in columns}
            cause = f"several columns could give the {role}: {excerpt(table.named(columns))}."
            yield columns[0], table.fault(cause, fixes)
    for c in table.having("sizes") if table.having("max") and "sizes" not in said.sizes else []:
        if all(table.column(c)) and _numeric(table, c):  # 'group size' would overrule every max
            fixes = {"to use it": _fix(table, said, sizes=c), "to ignore it": _fix(table, said, sizes=None)}
            cause = f"{quoted(headings[c])} may be the only size of each seminar, or no size."
            yield c, table.fault(cause, fixes)
    for c in table.unused() if table.having("max") and "min" not in {*rivals, *said.sizes} else []:
        if suggestion(headings[c], ["min", "minimum"]) and _numeric(table, c) and c != _name_column(table):
            fixes = {"if it is": _fix(table, said, min=c), "if not": _fix(table, said, min=None)}
            yield c, table.fault(f"the column {quoted(headings[c])} may be the min.", fixes)


def _namelike(table: Table, c: int) -> tuple[bool, bool, bool]:
    heading = re.fullmatch(NAME_HEADING, " ".join(words(table.header.cells[c])))
    return bool(heading), bool(heading and heading[1]), not _numeric(table, c)


def _name_column(table: Table) -> int | None:
    free = [c for c in table.unused() if not _role(table.header.cells[c])]
    return max(free, key=lambda c: _namelike(table, c), default=None)


def propose_codes(table: Table, said: Keywords, matches: Callable[[int], int]) -> None:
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
    if "min" not in said.sizes and not table.having("min", "sizes"):
        most = table.column(table.having("max")[0])
        small = [
            c
            for c in table.unused()
            if not says(f"{FACT}|id|no|nr|number", table.headings[c])
            and all(map(_could_be_min, table.column(c), most))
        ]
        table.note("Ignored, but if one is the min, say so with sizes=", table.named(small), guess=True)


def _could_be_min(low: str, high: str) -> bool:
    return not low or (low.isdecimal() and (not high.isdecimal() or int(low) <= int(high)))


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
