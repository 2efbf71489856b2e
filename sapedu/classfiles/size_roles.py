"""Proposing which columns of the seminars file give the allowed sizes."""

from collections.abc import Iterator

from .cells import CLOSED, FACT_WORDS, NO, count_up, has_words, is_date, normalized, smallest_value, words
from .errors import Fixes, UnclearLayout, Unreadable
from .keywords import SIZE_ROLES, Keywords
from .messages import closest_spelling, excerpt, quoted
from .seminar_header import NEEDED_COLUMNS, mostly_sizes, name_column, suggested_role
from .seminars import is_size, read_sizes
from .tables import Table

HEAD_COUNT_WORDS = r"students?|sizes?|participants?|pupils|people|enrol\w+|cap\w*|seats|places"
NO_SIZE_WORDS = "^(id|no|nr|number|code|room|year|semester|term|credits|ects)$"  # as a whole heading

Objection = tuple[int, Unreadable]  # a column whose role is unclear, and the error that says why


def propose_sizes(table: Table, keywords: Keywords) -> None:
    """Find the columns of sizes, when sizes= names no 'max' or 'sizes'. An unclear column is an error."""
    for _, error in _give_roles(table, keywords):
        raise error
    limits = table.having("max", "sizes")
    if all(_is_size_word_by_chance(table, column) for column in limits):
        raise _no_sizes_error(table, keywords)


def _is_size_word_by_chance(table: Table, column: int) -> bool:
    """Whether a heading of several words, such as 'Meeting places', stands over no sizes."""
    return len(words(table.headings[column])) > 1 and not mostly_sizes(table.cells_in(column))


def propose_further_sizes(table: Table, keywords: Keywords) -> None:
    """Find the roles that sizes= leaves out. They are optional, so a problem is only a warning."""
    for column, error in _give_roles(table, keywords):
        table.roles.pop(column, None)
        table.warnings.append(f"{quoted(table.headings[column])} is ignored: {error}")

    # Take the proposed roles away, and give them back one by one, to see which of them can be read.
    proposed = {}
    for column in table.having(*SIZE_ROLES):
        if table.roles[column] not in keywords.sizes:
            proposed[column] = table.roles.pop(column)
    for column, role in proposed.items():
        heading = table.headings[column]
        table.roles[column] = role
        try:
            read_sizes(table, keywords)
        except Unreadable as error:
            del table.roles[column]
            table.warnings.append(f"{quoted(heading)} is ignored, because of row {error.row}: {error}")
        else:
            if len(words(heading)) > 1 and not has_words(HEAD_COUNT_WORDS, heading):
                table.warn(f"Taken for the {role}, which sizes= can change", [heading])


def _give_roles(table: Table, keywords: Keywords) -> Iterator[Objection]:
    """Give each role that sizes= leaves out to its first candidate, and then yield the objections.

    The caller may take a role away after an objection, and the later checks see that.
    """
    candidates = _candidates(table, keywords)
    for role, columns in candidates.items():
        table.roles[columns[0]] = role

    yield from _rival_columns(table, keywords, candidates)
    if table.having("max") and "sizes" not in keywords.sizes:
        yield from _single_sizes_beside_max(table, keywords)
    if table.having("max") and "min" not in candidates and "min" not in keywords.sizes:
        yield from _misspelled_mins(table, keywords)


def _candidates(table: Table, keywords: Keywords) -> dict[str, list[int]]:
    """The columns that could have each role."""
    header = table.header.cells
    suggested = {
        column: suggested_role(header[column]) for column in table.columns if column not in table.roles
    }
    filled = [column for column in suggested if any(table.cells_in(column))]
    has_filled_limit = any(suggested[column] in ("max", "capacity") for column in filled)
    max_headings = [header[column] for column in filled if suggested[column] == "max"]
    has_sure_max = any(map(_surely_counts_students, max_headings))

    candidates: dict[str, list[int]] = {}
    for column, role in suggested.items():
        cells = set(map(normalized, table.cells_in(column)))
        if role is None and cells & CLOSED:
            role = "active"  # The heading may be 'Status'.
        if role == "active" and not cells & NO:
            continue  # The column closes no seminar.
        if role == "capacity":
            role = None if has_sure_max else "max"  # Beside a max, it may be the capacity of the room.
        if role is None or role in keywords.sizes:
            continue
        # An empty column counts only as a max, and only if no other column gives a limit.
        if column in filled or (role == "max" and not has_filled_limit):
            candidates.setdefault(role, []).append(column)

    for role, columns in candidates.items():
        exactly_named = [column for column in columns if normalized(header[column]) == role]
        candidates[role] = exactly_named or columns
    return candidates


def _surely_counts_students(heading: str) -> bool:
    """'Max' and 'Max. students' do, but 'Max. hours' does not."""
    return len(words(heading)) == 1 or has_words(HEAD_COUNT_WORDS, heading)


def _rival_columns(table: Table, keywords: Keywords, candidates: dict[str, list[int]]) -> Iterator[Objection]:
    """Object to a role that has several candidates."""
    for role, columns in candidates.items():
        if len(columns) > 1:
            fixes = {}
            for heading in table.named(columns):
                fixes[f"to use {quoted(heading)}"] = _sizes_argument(keywords, {role: heading})
            cause = f"several columns could give the {role}: {excerpt(table.named(columns))}."
            yield columns[0], table.header_error(cause, fixes)


def _single_sizes_beside_max(table: Table, keywords: Keywords) -> Iterator[Objection]:
    """Object to a column such as 'group size' with one number in each row, which would overrule every max."""
    for column in table.having("sizes"):
        if all(table.cells_in(column)) and table.holds_numbers(column):
            heading = table.headings[column]
            fixes = {
                "to use it": _sizes_argument(keywords, {"sizes": heading}),
                "to ignore it": _sizes_argument(keywords, {"sizes": None}),
            }
            cause = f"{quoted(table.header.cells[column])} may be the only size of each seminar, or no size."
            yield column, table.header_error(cause, fixes)


def _misspelled_mins(table: Table, keywords: Keywords) -> Iterator[Objection]:
    """Object to a column of numbers with a heading such as 'mn'."""
    for column in table.unused():
        heading = table.header.cells[column]
        looks_like_min = closest_spelling(heading, ["min", "minimum"]) and table.holds_numbers(column)
        if looks_like_min and column != name_column(table):
            fixes = {
                "if it is": _sizes_argument(keywords, {"min": table.headings[column]}),
                "if not": _sizes_argument(keywords, {"min": None}),
            }
            yield column, table.header_error(f"the column {quoted(heading)} may be the min.", fixes)


def _no_sizes_error(table: Table, keywords: Keywords) -> Unreadable:
    """The error for a file without a known heading for sizes. It offers the last two columns of numbers."""
    columns = [column for column in table.unused() if _could_give_sizes(table, column)][-2:]
    headings = table.named(
        sorted(columns, key=lambda column: max(map(smallest_value, table.cells_in(column))))
    )
    fixes: Fixes = {}
    if len(headings) == 2:
        smaller, larger = headings
        fixes["if that gives the min and max"] = _sizes_argument(keywords, {"min": smaller, "max": larger})
    if headings:
        fixes["if that gives the max"] = _sizes_argument(keywords, {"max": headings[-1]})
        fixes["if that gives the sizes"] = _sizes_argument(keywords, {"sizes": headings[-1]})
    cause = f"no header for the sizes was recognised in {excerpt(table.headings)}. {NEEDED_COLUMNS}"
    return UnclearLayout(cause, table.header.number, fixes)


def _could_give_sizes(table: Table, column: int) -> bool:
    """Whether a column holds numbers that are no dates, no count of the rows and no other known quantity."""
    cells = table.cells_in(column)
    counts_rows = len(cells) > 2 and count_up(cells)
    if counts_rows or has_words(NO_SIZE_WORDS, table.headings[column]):
        return False
    return all(is_size(cell) and not is_date(cell) for cell in cells if cell)


def _sizes_argument(keywords: Keywords, changes: dict[str, str | None]) -> dict[str, dict[str, str | None]]:
    """The user's sizes= argument, with some changes."""
    return {"sizes": keywords.sizes | changes}


def warn_of_ignored_min(table: Table, keywords: Keywords) -> None:
    """If there is no min, point out the unused columns whose numbers are never above the max."""
    if "min" in keywords.sizes or table.having("min", "sizes"):
        return
    maxima = table.cells_in(table.having("max")[0])
    possible = []
    for column in table.unused():
        heading = table.headings[column]
        if has_words(f"{FACT_WORDS}|id|no|nr|number", heading):
            continue
        if all(map(_could_be_min, table.cells_in(column), maxima)):
            possible.append(heading)
    table.warn("Ignored, but if one is the min, say so with sizes=", possible)


def _could_be_min(cell: str, maximum: str) -> bool:
    if not cell:
        return True
    if not cell.isdecimal():
        return False
    return not maximum.isdecimal() or int(cell) <= int(maximum)
