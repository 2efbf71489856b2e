"""Reading each seminar's name and allowed sizes, once the columns of the seminars file have their roles."""

import re
from collections import Counter

from ..model import Sizes
from .cells import CLOSED, NO, YES, as_numbers, is_date, normalized
from .errors import Fixes, refuse_rows
from .keywords import SIZE_ROLES, Keywords
from .messages import excerpt, quoted
from .tables import Table

UNLIMITED = {"unlimited", "no limit", "no max", "no maximum", "infinite", "infinity", "inf", "∞"}
DATE_ADVICE = "Format the column as text and type the sizes again, or write '3 to 4'."

# A list of sizes consists of such terms. They are matched in normalized text, with no spaces around commas.
SIZE_TERM = re.compile(
    r"(?P<first>\d+),(?P<second>\d+),\.\.\.,(?P<last>\d+)"  # '3,6,...,12'
    r"|(?P<start>\d+)"  # or '4',
    r"(?: ?(?:-|to|\.\.) ?(?P<end>\d+)"  # which may go on with '-12', ' to 12' or '..12',
    r"(?: ?\(?(?P<parity>even|odd)\b\)?)?)?"  # and then with ' even' or ' (odd)'
)
BETWEEN_TERMS = re.compile(r"([ ,;]|or|and)*")
NO_REAL_SIZE = re.compile(
    r"\b0\d"  # a leading zero, as in the second half of '1,000'
    r"|\d{16}"  # far too many digits
)
DAY_AND_MONTH = re.compile(
    r"0\d[-.]\d+\.?"  # '03-4' or '03.04.'
    r"|\d+[-.]0\d\.?"  # '3-04' or '3.04.'
)
DATE_AS_DAYS = re.compile(r"4\d{4}")  # A spreadsheet stores a date as the number of days since 1900.
PADDED_NUMBER = re.compile(r"^0*(?P<digits>[1-9]\d*|0)([.,]00?)?$")  # '04', '4.0' or '4,00'


def is_size(cell: str) -> bool:
    """Whether a cell could stand under a heading for sizes, and so is no heading itself."""
    return cell[:1].isdigit() or normalized(cell) in UNLIMITED


def is_closed(sizes: Sizes) -> bool:
    """Whether 0 is the only allowed size."""
    return sizes.after(0) is None


def read_names(table: Table) -> list[str]:
    """The name to show for each row. It is the title, with the code if another row has the same title."""
    codes = table.cells_in(table.having("seminar")[0])
    titles = table.cells_in(table.having("seminar", "title")[-1])
    uses = Counter(map(normalized, titles))
    names = []
    for code, title in zip(codes, titles):
        if not title or title == code:
            names.append(code)
        elif uses[normalized(title)] > 1:
            names.append(f"{title} ({code})")
        else:
            names.append(title)
    return names


def check_codes(table: Table) -> None:
    """Refuse seminars whose code is blank, or is that of an earlier seminar."""
    codes = table.cells_in(table.having("seminar")[0])
    first_row_of: dict[str, int] = {}
    problems = []
    for row, code in zip(table.rows, codes):
        if not code:
            problems.append((row.number, "the seminar has no name."))
            continue
        first_row = first_row_of.setdefault(normalized(code), row.number)
        if first_row != row.number:
            problems.append(
                (row.number, f"seminar {quoted(code)} appears twice, here and in row {first_row}.")
            )
    refuse_rows(problems)


def note_seminars(table: Table, sizes: list[Sizes]) -> None:
    """Note how the seminars were read, and warn of those without a max."""
    names = read_names(table)
    name_headings = excerpt(table.named(table.having("seminar", "title")))
    size_headings = excerpt(table.named(table.having(*SIZE_ROLES)))
    table.notes.append(
        f"{len(names)} seminars, with names from {name_headings} and sizes from {size_headings}."
    )

    if not table.having("min", "sizes"):
        table.notes.append("There is no 'min' column, so a seminar may run with one student.")
    elif not table.having("sizes"):
        minima = table.cells_in(table.having("min")[0])
        without_min = [name for name, minimum in zip(names, minima) if not minimum]
        table.note("The min is blank, and read as 1", without_min)

    closed = [name for name, allowed in zip(names, sizes) if is_closed(allowed)]
    table.note("Closed", closed)

    # A row without a limit may be a remark, or its max may have been forgotten.
    limit_columns = table.having("max", "sizes")
    without_limit = []
    for name, row in zip(names, table.rows):
        if not any(row.cells[column] for column in limit_columns) and name not in closed:
            without_limit.append(name)
    label = "The max is blank, and read as no limit (write 'unlimited' to confirm, or 0 to close)"
    table.warn(label, without_limit)


def read_sizes(table: Table, keywords: Keywords, class_size: int = 1) -> list[Sizes]:
    """The allowed sizes in each row. A seminar without a limit can take the whole class."""
    column_of = {table.roles[column]: column for column in table.having(*SIZE_ROLES)}
    sizes = []
    problems = []
    for row, name in zip(table.rows, read_names(table)):
        cell_of = {role: row.cells[column] for role, column in column_of.items()}
        try:
            sizes.append(_sizes_in_row(cell_of, class_size))
        except ValueError as error:
            problems.append((row.number, f"for seminar {quoted(name)}, {error}"))

    fixes: Fixes = {}
    if any("whether it runs" in cause for _, cause in problems):  # This is the error of `_is_yes`.
        for role in ("active", "closed"):
            if role in column_of:
                heading = table.headings[column_of[role]]
                fixes[f"to ignore {quoted(heading)}"] = {"sizes": keywords.sizes | {role: None}}
    refuse_rows(problems, fixes)
    return sizes


def _sizes_in_row(cell_of: dict[str, str], class_size: int) -> Sizes:
    """The allowed sizes of one seminar, from its cell for each role that the table has."""
    if not _seminar_runs(cell_of):
        return Sizes()
    minimum = _read_bound(cell_of.get("min", ""), role="min")
    maximum = _read_bound(cell_of.get("max", ""), role="max")
    if maximum == 0:
        return Sizes()
    if cell_of.get("sizes") or "max" not in cell_of:
        return _listed_sizes(cell_of["sizes"], minimum, maximum)

    minimum = minimum or 1
    if maximum is None:
        maximum = max(class_size, minimum)
    if minimum > maximum:
        raise ValueError(f"min {minimum} is above max {maximum}.")
    return Sizes(range(minimum, maximum + 1))


def _seminar_runs(cell_of: dict[str, str]) -> bool:
    if not _is_yes(cell_of.get("active", "yes")):
        return False
    closed = cell_of.get("closed") or "no"
    # The word 'closed' is a no under the heading 'active', but a yes under the heading 'closed'.
    return not (normalized(closed) in CLOSED or _is_yes(closed))


def _is_yes(text: str) -> bool:
    if normalized(text) not in YES | NO:
        raise ValueError(f"{quoted(text)} does not say whether it runs. Write 1 or 0.")
    return normalized(text) in YES


def _read_bound(text: str, role: str) -> int | None:
    """The number in a cell for the min or the max, or None if the cell sets no bound."""
    if not text or (role == "max" and normalized(text) in UNLIMITED):
        return None
    if normalized(text) in CLOSED:
        return 0
    values = set(as_numbers(text).values())
    if len(values) > 1:
        raise ValueError(f"the {role} {quoted(text)} is ambiguous. Write it with digits alone.")
    if values:
        value = values.pop()
        if 0 <= value < 1e15 and value.is_integer():
            return int(value)
    elif is_date(text):
        raise ValueError(f"the {role} is {quoted(text)}, which looks like a date.")
    raise ValueError(f"the {role} is {quoted(text)}, which is not a whole number of students.")


def _listed_sizes(cell: str, minimum: int | None, maximum: int | None) -> Sizes:
    """The sizes in a cell of the 'sizes' column. They must lie within any min and max of the row."""
    text = PADDED_NUMBER.sub(r"\g<digits>", cell)
    if DATE_AS_DAYS.fullmatch(text):
        raise ValueError(f"{text} looks like sizes that a spreadsheet turned into a date. {DATE_ADVICE}")
    sizes = parse_sizes(text)
    smallest = sizes.after(0)
    goes_below_min = minimum and smallest and smallest < minimum
    goes_above_max = maximum and sizes.after(maximum)
    if goes_below_min or goes_above_max:
        raise ValueError(f"the sizes {quoted(text)} go beyond its min or max. Give one or the other.")
    return sizes


def parse_sizes(text: str) -> Sizes:
    """The sizes in a text such as '3-4 6-8', '4, 6, 8', '4-12 even' or 'closed'."""
    plain = normalized(text).strip("{}[] ")
    plain = plain.removeprefix("'")  # People type an apostrophe to keep a spreadsheet from making a date.
    if plain in CLOSED:
        return Sizes()
    if not plain:
        raise ValueError("no sizes are given. Write 0 or 'closed' for a seminar that does not run.")
    if is_date(plain) or DAY_AND_MONTH.fullmatch(plain):
        raise ValueError(
            f"{quoted(text)} looks like sizes that a spreadsheet turned into a date. {DATE_ADVICE}"
        )
    without_terms = SIZE_TERM.sub("", plain)
    if NO_REAL_SIZE.search(plain) or not BETWEEN_TERMS.fullmatch(without_terms):
        raise ValueError(
            f"{quoted(text)} is not a list of sizes. Write them as '4, 6, 8', '3-4 6-8' or '4-12 even'."
        )
    ranges = [_range_of(term) for term in SIZE_TERM.finditer(plain)]
    if not ranges:
        raise ValueError(f"{quoted(text)} holds no size.")
    return Sizes(*ranges)


def _range_of(term: re.Match[str]) -> range:
    """The sizes above 0 in one match of SIZE_TERM."""
    low = int(term["first"] or term["start"])
    high = int(term["last"] or term["end"] or low)
    if low > high:
        raise ValueError(f"the range {quoted(term[0])} runs backwards: its min is above its max.")

    sizes = range(low, high + 1)
    if term["parity"]:
        remainder = 1 if term["parity"] == "odd" else 0
        start = low if low % 2 == remainder else low + 1
        sizes = range(start, high + 1, 2)
    if term["second"]:
        step = int(term["second"]) - low
        reaches_last = step > 0 and (high - low) % step == 0
        sizes = range(low, high + 1, step) if reaches_last else range(0)
    if not sizes:
        raise ValueError(f"no sizes fit {quoted(term[0])}.")
    return sizes[1:] if sizes[0] == 0 else sizes
