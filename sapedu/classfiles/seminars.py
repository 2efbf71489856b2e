"""Applying the roles in the seminars file: each seminar's name and allowed sizes."""

import re
from collections import Counter

from ..model import Sizes
from .cells import excerpt, is_date, key, quoted, readings
from .errors import refuse
from .keywords import SIZE_ROLES, Keywords
from .tables import Table

CLOSED = {"closed", "cancelled", "canceled", "inactive"}
YES, NO = {"1", "yes", "y", "true", "ja", "x", "open", "active"}, {"0", "no", "n", "false", "nein", *CLOSED}
UNLIMITED = {"unlimited", "no limit", "no max", "no maximum", "infinite", "infinity", "inf", "∞"}
TERM = re.compile(
    r"(?P<low>\d+),(?P<next>\d+),\.\.\.,(?P<last>\d+)"
    r"|(?P<start>\d+)(?: ?(?:-|to|\.\.) ?(?P<end>\d+)(?: ?\(?(?P<parity>even|odd)\b\)?)?)?"
)
DATE_ADVICE = "Format the column as text and type the sizes again, or write '3 to 4'."


def is_size(cell: str) -> bool:
    """Whether a cell could stand under a heading for sizes, and so is no heading itself."""
    return cell[:1].isdigit() or key(cell) in UNLIMITED


def read_sizes(table: Table, said: Keywords, students: int = 1) -> list[Sizes]:
    """The sizes in each row. A seminar without a limit can take all the `students`."""
    columns = {table.roles[c]: c for c in table.having(*SIZE_ROLES)}
    sizes, faults = [], []
    for (number, cells), name in zip(table.rows, read_names(table)):
        try:
            sizes.append(_sizes({role: cells[c] for role, c in columns.items()}, students))
        except ValueError as error:
            faults.append((number, f"for seminar {quoted(name)}, {error}"))
    unclear = [role for role in ("active", "closed") if role in columns]
    flagged = any("whether it runs" in cause for _, cause in faults)
    fixes = {
        f"to ignore {quoted(table.headings[columns[role]])}": {"sizes": said.sizes | {role: None}}
        for role in unclear
    }
    refuse(faults, fixes if flagged else {})
    return sizes


def read_names(table: Table) -> list[str]:
    """The name to show for each row: its title, with its code if another row has the same title."""
    codes = table.column(table.having("seminar")[0])
    titles = table.column(table.having("seminar", "title")[-1])
    uses = Counter(map(key, titles))
    return [
        f"{title} ({code})" if title and title != code and uses[key(title)] > 1 else title or code
        for code, title in zip(codes, titles)
    ]


def check_seminars(table: Table, sizes: list[Sizes]) -> None:
    """Refuse blank and repeated seminars, and note how the others were read."""
    seen: dict[str, int] = {}
    faults, names = [], read_names(table)
    for (number, _), code in zip(table.rows, table.column(table.having("seminar")[0])):
        if not code:
            faults.append((number, "the seminar has no name."))
        elif (first := seen.setdefault(key(code), number)) != number:
            faults.append((number, f"seminar {quoted(code)} appears twice, here and in row {first}."))
    refuse(faults)
    table.notes.append(
        f"{len(names)} seminars, with names from {excerpt(table.named(table.having('seminar', 'title')))} "
        f"and sizes from {excerpt(table.named(table.having(*SIZE_ROLES)))}."
    )
    if not table.having("min", "sizes"):
        table.notes.append("There is no 'min' column, so a seminar may run with one student.")
    for c in [] if table.having("sizes") else table.having("min"):
        table.note(
            "The min is blank, and read as 1", (s for s, low in zip(names, table.column(c)) if not low)
        )
    closed = [name for name, allowed in zip(names, sizes) if allowed.after(0) is None]
    table.note("Closed", closed)
    limits = table.having("max", "sizes")
    # Such a row may be a remark, or its max forgotten.
    blank = [s for s, row in zip(names, table.rows) if not any(row.cells[c] for c in limits)]
    lead = "The max is blank, and read as no limit (write 'unlimited' to confirm, or 0 to close)"
    table.note(lead, (name for name in blank if name not in closed), guess=True)


def parse_sizes(text: str) -> Sizes:
    """The sizes in a text such as '3-4 6-8', '4, 6, 8', '4-12 even' or 'closed'."""
    plain = key(text).strip("{}[] ").removeprefix("'")
    if plain in CLOSED:
        return Sizes()
    if not plain:
        raise ValueError("no sizes are given. Write 0 or 'closed' for a seminar that does not run.")
    if is_date(plain) or re.fullmatch(r"0\d[-.]\d+\.?|\d+[-.]0\d\.?", plain):
        raise ValueError(
            f"{quoted(text)} looks like sizes that a spreadsheet turned into a date. {DATE_ADVICE}"
        )
    if re.search(r"\b0\d|\d{16}", plain) or not re.fullmatch(r"([ ,;]|or|and)*", TERM.sub("", plain)):
        raise ValueError(
            f"{quoted(text)} is not a list of sizes. Write them as '4, 6, 8', '3-4 6-8' or '4-12 even'."
        )
    if not (terms := list(TERM.finditer(plain))):
        raise ValueError(f"{quoted(text)} holds no size.")
    return Sizes(*map(_range, terms))


def _range(term: re.Match[str]) -> range:
    low = int(term["low"] or term["start"])
    high = int(term["last"] or term["end"] or low)
    if low > high:
        raise ValueError(f"the range {quoted(term[0])} runs backwards: its min is above its max.")
    sizes = range(low, high + 1)
    if term["parity"]:
        sizes = sizes[(low + (term["parity"] == "odd")) % 2 :: 2]
    if term["next"]:
        step = int(term["next"]) - low
        sizes = sizes[::step] if step > 0 and (high - low) % step == 0 else range(0)
    if not sizes:
        raise ValueError(f"no sizes fit {quoted(term[0])}.")
    return sizes[1:] if sizes[0] == 0 else sizes


def _sizes(cell: dict[str, str], students: int) -> Sizes:
    closed = "yes" if key(cell.get("closed", "")) in CLOSED else cell.get("closed") or "no"
    if not _yes(cell.get("active", "yes")) or _yes(closed):
        return Sizes()
    low, high = (_bound(cell.get(role, ""), role) for role in ("min", "max"))
    if high == 0:
        return Sizes()
    if cell.get("sizes") or "max" not in cell:
        text = re.sub(r"^0*(\d+)([.,]00?)?$", r"\1", cell["sizes"])
        if re.fullmatch(r"4\d{4}", text):  # spreadsheets count days from 1900
            raise ValueError(f"{text} looks like sizes that a spreadsheet turned into a date. {DATE_ADVICE}")
        sizes = parse_sizes(text)
        smallest = sizes.after(0)
        if (low and smallest and smallest < low) or (high and sizes.after(high)):
            raise ValueError(f"the sizes {quoted(text)} go beyond its min or max. Give one or the other.")
        return sizes
    if high is None:
        high = max(students, low or 1)
    if low and low > high:
        raise ValueError(f"min {low} is above max {high}.")
    return Sizes(range(low or 1, high + 1))


def _yes(text: str) -> bool:
    if key(text) not in YES | NO:
        raise ValueError(f"{quoted(text)} does not say whether it runs. Write 1 or 0.")
    return key(text) in YES


def _bound(text: str, role: str) -> int | None:
    if not text or (role == "max" and key(text) in UNLIMITED):
        return None
    if key(text) in CLOSED:
        return 0
    values = set(readings(text).values())
    if not values and is_date(text):
        raise ValueError(f"the {role} is {quoted(text)}, which looks like a date.")
    if len(values) > 1:
        raise ValueError(f"the {role} {quoted(text)} is ambiguous. Write it with digits alone.")
    if not values or not 0 <= (value := values.pop()) < 1e15 or value % 1:
        raise ValueError(f"the {role} is {quoted(text)}, which is not a whole number of students.")
    return int(value)
