"""A table is a header, the rows under it, and a role for each column that is used.

A column of the seminars file can have these roles:

- 'seminar' holds the codes by which the preferences refer to the seminars. They may be names or IDs.
- 'title' holds the names to show in place of the codes.
- 'min', 'max', 'sizes', 'active' and 'closed' give the allowed sizes.

A column of the preferences file can have these:

- 'student' holds the students' names, or a part of them.
- 'spare' holds names for the rows in which 'student' is blank.
- 'mark' holds e-mail addresses or IDs, which no two people share.
- 'choice' holds seminars.
- 'rating' holds numbers or words. They rate the seminar in the column's heading or, in a file with one row
  per wish, the seminar in the 'choice' column.
- 'moodle' is one of the two columns that Moodle adds to each rating.
- 'unlisted' has those two columns beside it, but was not taken for a rating.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

from .cells import is_number, normalized
from .errors import Fixes, UnclearLayout, Unreadable
from .messages import did_you_mean, excerpt, quoted
from .sheets import Row

TOP_ROWS = 60  # The header is looked for in this many rows. Quick checks look no further either.
PARTS_OF_NAMES = set(".-_'\"@()[]{}")  # These marks are not taken for a separator of columns.


@dataclass
class Table:
    """Every row is as wide as the header. A column without one of the `roles` is ignored."""

    header: Row
    rows: list[Row]
    text_above: str = ""
    delimiter: str = ""
    header_is_recognised: bool = True  # If it is not, the header is just the first wide row, or is blank.
    roles: dict[int, str] = field(default_factory=dict)
    naming_seminars: set[int] = field(default_factory=set)  # These columns are no part of a student's name.
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    # For a row's number, these are the columns in which the row shares a merged cell with the row above.
    merged_from_above: dict[int, set[int]] = field(default_factory=dict)

    @cached_property
    def headings(self) -> list[str]:
        """What each column is called: its cell in the header, or 'column 3' if that is blank or shared."""
        uses = Counter(map(normalized, self.header.cells))
        headings = []
        for column, cell in enumerate(self.header.cells):
            is_unique = cell and uses[normalized(cell)] == 1
            headings.append(cell if is_unique else f"column {column + 1}")
        return headings

    @property
    def columns(self) -> range:
        """All the columns, used or not."""
        return range(len(self.header.cells))

    def cells_in(self, column: int) -> list[str]:
        """The cells of one column, without its heading."""
        return [row.cells[column] for row in self.rows]

    def cells_by_column(self, columns: list[int]) -> Iterator[str]:
        """The cells of several columns, one column after another."""
        for column in columns:
            yield from self.cells_in(column)

    def cells_by_row(self, columns: list[int], most_rows: int | None = None) -> Iterator[str]:
        """The cells of several columns, one row after another."""
        for row in self.rows[:most_rows]:
            cells = row.cells
            for column in columns:
                yield cells[column]

    def rows_of(self, columns: list[int]) -> list[list[str]]:
        """For each row, its cells in these columns."""
        return [list(cells) for cells in zip(*map(self.cells_in, columns))]

    def holds_numbers(self, column: int) -> bool:
        """Whether every cell of a column is a number or blank."""
        return all(is_number(cell) for cell in self.cells_in(column) if cell)

    def having(self, *roles: str) -> list[int]:
        """The columns with these roles, in the order in which they were given them."""
        return [column for column, role in self.roles.items() if role in roles]

    def named(self, columns: Iterable[int]) -> list[str]:
        """The headings of the columns."""
        return [self.headings[column] for column in columns]

    def unused(self) -> list[int]:
        """The columns that have no role, and are not empty."""
        return [column for column in self.columns if column not in self.roles and any(self.cells_in(column))]

    def give_role(self, role: str, headings: Iterable[str]) -> None:
        """Give a role to the columns that the user has named, by their headings or as 'column 3'."""
        column_called = {f"column {column + 1}": column for column in self.columns}
        column_called |= {normalized(self.headings[column]): column for column in self.columns}
        for heading in headings:
            column = column_called.get(normalized(heading))
            if column is None:
                raise self.header_error(
                    f"no single column is headed {quoted(heading)}.{did_you_mean(heading, self.headings)} "
                    f"The columns are {excerpt(self.headings, most=30)}."
                )
            if column in self.roles:
                raise self.header_error(f"the column {quoted(heading)} is named twice in the arguments.")
            self.roles[column] = role

    def header_error(self, cause: str, fixes: Fixes | None = None) -> Unreadable:
        """An error that points at the header's row."""
        return Unreadable(cause, self.header.number, fixes)

    def mark_in_first_cells(self) -> str | None:
        """A mark that most cells of the first column hold, or else a space if most of them hold that."""
        cells = self.cells_in(0)[:TOP_ROWS]
        cells_with: Counter[str] = Counter()
        for cell in cells:
            cells_with.update(character for character in dict.fromkeys(cell) if not character.isalnum())
        marks = [mark for mark, count in cells_with.most_common() if count > len(cells) / 2]
        marks = [mark for mark in marks if mark not in PARTS_OF_NAMES]
        heading = self.header.cells[0]
        return max(marks, key=lambda mark: (mark in heading, mark != " "), default=None)

    def separator_error(self, separator: str) -> UnclearLayout:
        """The error for a table whose first column holds several columns, with this mark between them."""
        row = next(row for row in self.rows if separator in row.cells[0])
        cause = f"{quoted(row.cells[0])} is one cell. "
        if separator in ",;|":
            cause += f"Split the cells at each {separator!r}, and put no quotation marks around whole rows."
        else:
            name = "spaces" if separator == " " else repr(separator)
            cause += f"Columns cannot be separated by {name}: put commas, semicolons or tabs between them."
        return UnclearLayout(cause, row.number)

    def note(self, label: str, items: Iterable[object]) -> None:
        """Add the note 'label: items.', unless there are no items."""
        listed = excerpt(items)
        if listed:
            self.notes.append(f"{label}: {listed}.")

    def warn(self, label: str, items: Iterable[object]) -> None:
        """Add the warning 'label: items.', unless there are no items."""
        listed = excerpt(items)
        if listed:
            self.warnings.append(f"{label}: {listed}.")
