"""Applying the roles that say who each row of the preferences file is."""

from collections import defaultdict

from .cells import excerpt, is_date, key, quoted
from .errors import Fixes, refuse
from .tables import Table

UNNAMED = {"", "-", "n/a", "anonymous", "anonym", "anonyme"}


def filled(cell: str) -> bool:
    return key(cell) not in UNNAMED


def read_students(table: Table) -> list[str]:
    """A name for each row. Drops the rows that are nobody."""
    if not (columns := table.having("student")):
        return [f"Student {i + 1}" for i in range(len(table.rows))]
    sources = [columns, *([c] for c in table.having("spare", "mark"))]
    answers = table.having("choice", "rating")
    names, kept, nobody, nameless, borrowed = [], [], [], [], []
    for row in table.rows:
        given = [" ".join(row.cells[c] for c in source if filled(row.cells[c])) for source in sources]
        if any(given):
            names.append(next(filter(None, given)))
            kept.append(row)
            borrowed += [] if given[0] else [row.number]
        elif any(row.cells[c] for c in answers):
            nameless.append(row.number)
        else:
            nobody.append(row.number)
    cause = f"the student has no name in {excerpt(table.named(columns))}."
    refuse(((number, cause) for number in nameless), {"to number all the students": {"student": []}})
    table.rows = kept
    if not kept:
        raise table.fault("there is no student under the header.")
    table.note("Students' names come from", table.named(columns))
    table.note("Rows without a name there, named from another column", borrowed)
    table.note("Rows ignored for having neither a name nor an answer", nobody)
    return _told_apart(table, names)


def _told_apart(table: Table, names: list[str]) -> list[str]:
    """Namesakes with different e-mails or IDs are two people."""
    marks = [table.column(c) for c in table.having("mark")]
    groups = defaultdict(list)
    for i, name in enumerate(names):
        groups[key(name)].append(i)
    for group in groups.values():
        for mark in marks:
            if all(filled(mark[i]) for i in group) and len({key(mark[i]) for i in group}) > 1:
                for i in group:
                    names[i] += f" ({mark[i]})"
                break
    split = dict.fromkeys(name for name in names if key(name) not in groups)
    table.note("Namesakes, taken for different people", split, guess=True)
    return names


def identify(table: Table, names: list[str]) -> list[int]:
    """Each row's student, counted from 0. Rows that share a name, an e-mail or an ID are one person."""
    known: dict[tuple[int, str], int] = {}
    who, count = [], 0
    for given in zip(names, *map(table.column, table.having("mark"))):
        signs = [(k, key(sign)) for k, sign in enumerate(given) if filled(sign)]
        who.append(next((known[sign] for sign in signs if sign in known), count))
        known |= dict.fromkeys(signs, who[-1])
        count = max(count, who[-1] + 1)
    return who


def rows_to_keep(
    table: Table, names: list[str], entries: list, repeats: str | None, apart: Fixes, joined: Fixes
) -> list[int]:
    """One row for each of the `entries`. A refusal also offers to keep repeated rows `apart`, or `joined`."""
    kept: dict[object, int] = {}
    faults = []
    for r, entry in enumerate(entries):
        if (first := kept.setdefault(entry, r)) != r:
            cause = f"student {quoted(names[r])} appears twice, here and in row {table.rows[first].number}."
            if key(names[r]) != key(names[first]):
                cause += f" There the name is {quoted(names[first])}, but the e-mail or ID is the same."
            faults.append((table.rows[r].number, cause))
            kept[entry] = r if repeats == "last" else first
    if faults and not repeats:
        fixes = dict(apart)
        fixes |= {f"to keep each one's {which} row": {"repeats": which} for which in ("last", "first")}
        for c in [] if apart else [*table.having("student"), *table.unused()]:
            columns = list(dict.fromkeys([*table.having("student"), c]))
            distinct = len({tuple(key(row.cells[c]) for c in columns) for row in table.rows}) == len(names)
            if distinct and not is_date(table.rows[0].cells[c]) and all(table.column(c)):
                fixes.setdefault("if they are different people", {"student": table.named(columns)})
        refuse(faults, fixes | {f"to join the rows, {when}": fix for when, fix in joined.items()})
    dropped = [table.rows[r].number for r in sorted(set(range(len(entries))) - set(kept.values()))]
    table.note(f"repeats= dropped {len(dropped)} of {len(entries)} rows. Their numbers", dropped, guess=True)
    return list(kept.values())
