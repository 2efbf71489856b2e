"""Writing an assignment as a CSV file or an xlsx workbook."""

import csv
import io
import os
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from .._support.csv_text import kept_as_text
from .._support.files import replace_file
from .._support.wording import number
from ..model import Assignment, Result, assignment_of
from ..model.labels import positions
from .messages import quoted
from .xlsx_text import escaped

UNPLACED = "(unplaced)"
MOST_CHARACTERS_IN_A_CELL = 32_767  # This is the limit of a workbook.

Rows = list[list[str | float]]


class FurtherColumns(NamedTuple):
    """The columns of `carry`, as text."""

    headings: list[str]
    cells_of: list[list[str]]  # This has a list for each student, in the order of the instance.


def write_assignment(
    assignment: Assignment | Result, path: str | os.PathLike[str], carry: pd.DataFrame | None = None
) -> None:
    """Write who sits where, the unplaced too. If writing fails, an existing file stays as it was.

    Parameters
    ----------
    assignment
        An `Assignment`, a `Run` or a `Solution`.
    path
        A .csv file gets a row per student. An .xlsx file gets a sheet by student and one by seminar.
    carry
        Further columns, indexed by the students' names, such as some of `understand(...).details`.

    Raises
    ------
    ValueError
        If `path` has another suffix, if the index of `carry` does not match the students, or if a text
        is too long for a cell of a workbook.
    OSError
        If the file cannot be written.

    Notes
    -----
    The page "Class files" says how names such as `=1+1` are kept as text.

    Examples
    --------
    >>> import pathlib, tempfile, sapedu
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     sapedu.write_assignment(sapedu.greedy(sapedu.examples.running()), f"{folder}/list.csv")
    ...     pathlib.Path(folder, "list.csv").read_text("utf-8-sig").splitlines()[:2]
    ['student,seminar,profit', 'Ana,Poetry,9']
    """
    path = Path(path).expanduser()
    suffix = path.suffix.lower()
    if suffix not in (".csv", ".xlsx"):
        raise ValueError(f"{path.name}: the name must end in .csv or .xlsx.")
    assignment = assignment_of(assignment)
    further = _further_columns(assignment, carry)
    content = _as_csv(assignment, further) if suffix == ".csv" else _as_xlsx(assignment, further)
    try:
        replace_file(path, content)
    except OSError as error:  # The error should name the user's path, and not that of the draft.
        raise OSError(error.errno, error.strerror or str(error), str(path)) from None


def _further_columns(assignment: Assignment, carry: pd.DataFrame | None) -> FurtherColumns:
    students = assignment.instance.students
    if carry is None:
        return FurtherColumns(headings=[], cells_of=[[] for _ in students])
    if not isinstance(carry, pd.DataFrame | pd.Series):
        raise ValueError(f"carry must be a DataFrame indexed by the students' names, not {carry!r:.60}")
    frame = pd.DataFrame(carry)
    names = [str(name) for name in frame.index]
    frame = frame.take(positions(names, students, "carry and the students"))
    values = frame.astype(object).where(frame.notna(), other="").to_numpy()
    return FurtherColumns(
        headings=[str(heading) for heading in frame.columns],
        cells_of=[list(map(str, row)) for row in values],
    )


def _rows_by_student(assignment: Assignment, further: FurtherColumns) -> Rows:
    instance = assignment.instance
    profits = assignment.earnings()
    rows: Rows = [["student", "seminar", "profit", *further.headings]]
    for i, b in enumerate(assignment.seminar_of):
        seminar = UNPLACED if b is None else instance.seminars[b]
        rows.append([instance.students[i], seminar, profits[i], *further.cells_of[i]])
    return rows


def _rows_by_seminar(assignment: Assignment, further: FurtherColumns) -> Rows:
    instance = assignment.instance
    profits = assignment.earnings()
    rows: Rows = [["seminar", "size", "student", "profit", *further.headings]]
    for b, seminar in [*enumerate(instance.seminars), (None, UNPLACED)]:
        members = assignment.members(b)
        for i in members:
            rows.append([seminar, len(members), instance.students[i], profits[i], *further.cells_of[i]])
        if not members and b is not None:
            rows.append([seminar, 0, "(cancelled)"])
    return rows


def _as_csv(assignment: Assignment, further: FurtherColumns) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    for row in _rows_by_student(assignment, further):
        writer.writerow([_csv_cell(value) for value in row])
    return text.getvalue().encode("utf-8-sig")  # Without the byte-order mark, Excel garbles accents.


def _csv_cell(value: str | float) -> str:
    return kept_as_text(value) if isinstance(value, str) else number(value, digits=12)


def _as_xlsx(assignment: Assignment, further: FurtherColumns) -> bytes:
    from openpyxl import Workbook  # It is slow to import.

    book = Workbook()
    book.remove(book.worksheets[0])  # A new workbook comes with one empty sheet.
    _fill_sheet(book.create_sheet("By student"), _rows_by_student(assignment, further))
    _fill_sheet(book.create_sheet("By seminar"), _rows_by_seminar(assignment, further))
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _fill_sheet(sheet: Any, rows: Rows) -> None:
    """Enter the rows under a bold header that stays in sight, in columns that are wide enough."""
    from openpyxl.styles import Font

    for row_number, row in enumerate(rows, start=1):
        for column_number, value in enumerate(row, start=1):
            cell = sheet.cell(row=row_number, column=column_number)
            if isinstance(value, str):
                cell.value = _xlsx_text(value)
                cell.data_type = "s"  # The cell holds a string, even if that begins with '='.
                cell.number_format = "@"  # This format keeps it a text when someone edits it.
            else:
                cell.value = value

    for column, heading in enumerate(sheet[1]):
        heading.font = Font(bold=True)
        longest = max(len(str(row[column])) for row in rows if column < len(row))
        sheet.column_dimensions[heading.column_letter].width = min(longest + 3, 60)
    sheet.freeze_panes = "A2"


def _xlsx_text(text: str) -> str:
    """The text as a workbook stores it. openpyxl would cut a long one short without a word."""
    stored = escaped(text)
    if len(stored) > MOST_CHARACTERS_IN_A_CELL:
        raise ValueError(f"{quoted(text)} is too long for a cell of a workbook. Write a .csv file instead.")
    return stored
