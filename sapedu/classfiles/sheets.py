"""A sheet is what any file is loaded as: numbered rows of text, up to a limit on their size."""

from dataclasses import dataclass, field
from typing import NamedTuple

from .errors import Unreadable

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


@dataclass
class Sheet:
    """The rows that are not empty. Only a workbook's sheet has a title, and only a text has a delimiter."""

    rows: list[Row]
    title: str = ""
    delimiter: str = ""
    warnings: list[str] = field(default_factory=list)


def check_size(*, file_bytes: int = 0, rows: int = 0, cells: int = 0) -> None:
    """Refuse a file if one of these counts is over its limit."""
    if file_bytes > MOST_BYTES or rows > MOST_ROWS or cells > MOST_CELLS:
        raise Unreadable(
            f"this is too large. The limit is {MOST_ROWS:,} rows, {MOST_CELLS:,} cells "
            f"(or students times seminars) and {MOST_BYTES // 10**6} MB."
        )
