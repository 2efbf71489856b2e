"""A sheet is what any file is loaded as: numbered rows of text, up to a limit on their size."""

from bisect import bisect_left
from dataclasses import dataclass, field
from typing import NamedTuple

from .errors import Unreadable
from .messages import excerpt

MOST_BYTES = 400_000_000
MOST_ROWS = 100_000
MOST_CELLS = 50_000_000
FORMULA_WITHOUT_VALUE = "\0"  # This text stands in a workbook's cell whose formula was never computed.
SAVE_AS = "Save it as .xlsx or as CSV UTF-8."


class Row(NamedTuple):
    """The cells of a row, with the number that a spreadsheet shows beside it."""

    number: int
    cells: list[str]

    @property
    def filled(self) -> int:
        """How many of the cells are not blank."""
        return sum(map(bool, self.cells))


class CellRange(NamedTuple):
    """A rectangle of cells. It may reach far beyond the rows and the columns that hold anything."""

    numbers: range  # These are the numbers of its rows.
    columns: range

    def rows_among(self, rows: list[Row]) -> list[Row]:
        """Those of the rows that it covers."""
        start = bisect_left(rows, self.numbers.start, key=lambda row: row.number)
        stop = bisect_left(rows, self.numbers.stop, key=lambda row: row.number)
        return rows[start:stop]

    def columns_within(self, width: int) -> range:
        """The columns that it covers in a row of this width."""
        return range(self.columns.start, min(self.columns.stop, width))

    def first_text(self, rows: list[Row]) -> str:
        """The text of its top left cell, which is blank if the rows do not have that cell."""
        position = bisect_left(rows, self.numbers.start, key=lambda row: row.number)
        if position == len(rows) or rows[position].number != self.numbers.start:
            return ""
        cells = rows[position].cells
        return cells[self.columns.start] if self.columns.start < len(cells) else ""


@dataclass
class Sheet:
    """The rows that are not empty. Only a workbook's sheet has a title, and only a text has a delimiter."""

    rows: list[Row]
    title: str = ""
    delimiter: str = ""
    warnings: list[str] = field(default_factory=list)
    merged: list[CellRange] = field(default_factory=list)  # Each has its text in its first cell alone.


def check_size(*, file_bytes: int = 0, rows: int = 0, cells: int = 0) -> None:
    """Refuse a file if one of these counts is over its limit."""
    if file_bytes > MOST_BYTES or rows > MOST_ROWS or cells > MOST_CELLS:
        raise Unreadable(
            f"this is too large. The limit is {MOST_ROWS:,} rows, {MOST_CELLS:,} cells "
            f"(or students times seminars) and {MOST_BYTES // 10**6} MB."
        )


def check_formulas(rows: list[Row]) -> None:
    """Refuse these rows of a workbook if a formula in them was never calculated."""
    faulty_rows = [row for row in rows if FORMULA_WITHOUT_VALUE in row.cells]
    if not faulty_rows:
        return
    names = []
    for number, cells in faulty_rows:
        names += [
            cell_name(number, column) for column, cell in enumerate(cells) if cell == FORMULA_WITHOUT_VALUE
        ]
    # Unless it is told to recalculate, LibreOffice saves XlsxWriter's 0 as if it were the result.
    raise Unreadable(
        f"a formula has no saved value, in cell {excerpt(names)}. Open the file in a spreadsheet program, "
        "recalculate it (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice), and save it again. "
        "Or put the values in place of the formulas.",
        row=faulty_rows[0].number,
    )


def cell_name(number: int, column: int) -> str:
    """What a spreadsheet calls a cell: 'B3' is in row 3 and column 1."""
    from openpyxl.utils import get_column_letter  # It is slow to import, and most classes come as CSV.

    return f"{get_column_letter(column + 1)}{number}"
