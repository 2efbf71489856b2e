"""Finding the columns of answers, and the header over them: by the cells first, and the headings second."""

import re

from . import seminar_roles
from .cells import CHOICE, FACT, rank_in, readings, says
from .keywords import Keywords
from .seminar_catalogue import Catalogue
from .sheets import Row
from .student_roles import kind
from .tables import TOP, Table, is_comment, peek, width

NO_WISH = r"why|reasons?|comments?|explain|motivation|notes?|taken|previous\w*|last year|allocat\w+|assigned"
ONLY_A_FACT = rf"^((study|current|your|lab|tutorial) )?({FACT})( points| score| number| of stud\w+)?$"


def place(heading: str) -> int | None:
    """2 for 'choice 2', 'Pick your top 3 [2nd]' and 'Wunsch 2'."""
    label, bare = re.search(r"\[([^\[]*)\]$", heading), re.fullmatch(r"\D*(\d{1,3})\D*", heading)
    return (label and rank_in(label[1])) or rank_in(heading) or (int(bare[1]) if bare else None)


def no_wish(heading: str) -> bool:
    """Whether a heading, apart from its brackets, asks for a remark or for the past."""
    return says(NO_WISH, re.sub(r"\(.*\)", "", heading))


def may_ignore(heading: str) -> bool:
    """Whether a column that holds seminars can be left out on the word of its heading."""
    return no_wish(heading) and not says(f"{CHOICE}s?", heading)


def holds_lists(table: Table, catalogue: Catalogue, columns: list[int]) -> bool:
    return any(catalogue.mentioned(cell) > 1 for c in columns for cell in set(table.column(c)))


def holding_seminars(table: Table, catalogue: Catalogue) -> tuple[list[int], list[int]]:
    """The unused columns that name seminars; then those of numbers, which may match by chance."""
    plain, numeric = [], []
    for c in table.unused():
        heading, cells = table.header.cells[c], table.column(c)
        if kind(heading) or not catalogue.fills(cells):
            continue
        if any(catalogue.mentioned(cell) and not readings(cell) for cell in cells):
            plain.append(c)
        elif not says(ONLY_A_FACT, heading) and (c or heading):  # a first column with no heading is an index
            numeric.append(c)
    return plain, numeric


def is_grid(table: Table, catalogue: Catalogue, columns: list[int], said: Keywords) -> bool:
    """Whether the columns are headed by seminars, and do not hold any."""
    headings = [table.header.cells[c] for c in columns]
    if not columns or not all(catalogue.in_heading(heading, loose=True) for heading in headings):
        return False
    cells = [row.cells[c] for row in table.rows[:TOP] for c in columns]
    if catalogue.fills(cell for cell in cells if not readings(cell)) and not any(said.scale.values()):
        return False
    if said.numbers or any(said.scale.values()) or not catalogue.fills(cells):
        return True
    # The seminars are numbered, so the cells could be either. '1', '2', '3' over ten seminars are choices.
    few = all(map(str.isdigit, headings)) and 2 * len(columns) <= len(catalogue.names)
    return all(map(catalogue.in_heading, headings)) and not few and not said.lists


def find_answers(table: Table, catalogue: Catalogue) -> list[int]:
    """The columns that look most like answers."""
    headings = {c: heading for c, heading in enumerate(table.header.cells) if c not in table.roles}
    grid = [c for c in headings if catalogue.in_heading(headings[c])]
    if 2 * len(grid) > len(catalogue.names) and is_grid(table, catalogue, grid, Keywords()):
        return grid
    plain, numeric = holding_seminars(table, catalogue)
    placed = [c for c in headings if rank_in(headings[c]) and not no_wish(headings[c]) and c not in grid]
    likely = [c for c in numeric if c in placed or holds_lists(table, catalogue, [c])]
    held = sorted([c for c in plain if not may_ignore(headings[c])] + likely) or plain
    if 2 * sum(len({row.cells[c] for c in numeric}) < 0.7 * len(numeric) for row in table.rows[:TOP]) > TOP:
        numeric = []  # nobody chooses the same seminars again and again, so these are ratings
    loose = [c for c in headings if catalogue.in_heading(headings[c], loose=True)]
    return held or placed or numeric or grid or (loose if len(loose) >= len(catalogue.open) else [])


def find_header(rows: list[Row], catalogue: Catalogue) -> int | None:
    """The header is about as wide as the table, and no wide row above it names a seminar."""
    widest, merits = max(map(width, rows)), {}
    for h, row in enumerate(rows):
        if is_comment(row, widest) and len(row.cells) < widest:
            continue  # a header may start with #, but this is too short to be one
        asks_who = width(row) > 1 and any(map(kind, row.cells))
        named = sum(bool(catalogue.in_heading(cell) or catalogue.mentioned(cell)) for cell in row.cells)
        if asks_who or 2 * width(row) >= widest:
            all_or_none = not 0 < 2 * named <= len(catalogue.names)
            merits[h] = asks_who, not is_comment(row, widest), all_or_none, width(row)
        if named and (asks_who or 2 * width(row) > widest) and not is_comment(row, widest):
            break
    likeliest = sorted(merits, key=lambda h: merits[h], reverse=True)[:5]
    return next((h for h in likeliest if _has_header(peek(rows, h), catalogue)), None)


def _has_header(table: Table, catalogue: Catalogue) -> bool:
    columns = find_answers(table, catalogue)
    headings = [table.header.cells[c] for c in columns]
    if not columns:
        return False
    cells = [cell for c in columns for cell in table.column(c) if cell]
    if 2 * sum(cell in headings and not readings(cell) for cell in cells) > len(cells):
        return False  # the rows under it say the same, so it is a student's
    grid = is_grid(table, catalogue, columns, Keywords())
    if (
        all(map(str.isdigit, headings))
        and catalogue.fills(headings)
        and catalogue.fills(table.column(columns[0]))
    ):
        # Numbered seminars over numbered seminars: a student's choices, unless something shows a header.
        asks_who = not table.header.cells[0] or any(map(kind, table.header.cells))
        return asks_who or (grid and headings == list(catalogue.codes))
    if grid or any(map(catalogue.mentioned, headings)):
        return grid
    return any(map(place, headings)) or seminar_roles.find_header([table.header]) is None


def matches(rows: list[Row], catalogue: Catalogue) -> int:
    """How many of the answers in a sheet's top rows are about these seminars."""
    h = find_header(rows, catalogue)
    table = peek(rows, h or 0)
    columns = find_answers(table, catalogue)
    if is_grid(table, catalogue, columns, Keywords()):
        return len(columns) * len(table.rows)
    if seminar_roles.find_header([table.header]) is not None and h is None:
        return 0  # the workbook's own sheet of seminars
    return sum(catalogue.mentioned(cell) for c in columns for cell in table.column(c))
