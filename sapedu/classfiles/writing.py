"""The seminar list, as a CSV file or a workbook."""

import csv
import errno
import io
import os
import re
import shutil
from pathlib import Path
from uuid import uuid4

import pandas as pd

from .._support.wording import number
from ..model import Assignment, Result, assignment_of
from ..model.labels import positions
from .cells import MONTH

UNPLACED = "(unplaced)"
# What a spreadsheet would take for a formula, a truth value, a number, a date or a time.
CONVERTED = re.compile(
    rf"\s*[=+\-@#＝＋－＠].*|[\t\r\n].*|\s*(true|false)\s*|(?=.*\d)([\W\d]|{MONTH}|(?<=\d)e|[ap]m)+",
    re.IGNORECASE | re.DOTALL,
)
NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

Rows = list[list[str | float]]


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
        If `path` has another suffix, or if the index of `carry` does not match the students.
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
    writers = {".csv": _csv, ".xlsx": _xlsx}
    if path.suffix.lower() not in writers:
        raise ValueError(f"{path.name}: the name must end in .csv or .xlsx.")
    assignment = assignment_of(assignment)
    content = writers[path.suffix.lower()](assignment, _carried(assignment, carry))
    try:
        _replace(path.resolve(), content)
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), str(path)) from None


def _replace(path: Path, content: bytes) -> None:
    if path.exists() and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, "The file is read-only")
    draft = path.with_name(f".{uuid4().hex}.tmp")
    try:
        with draft.open("xb") as file:
            if path.exists():
                shutil.copymode(path, draft)
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def _carried(assignment: Assignment, carry: pd.DataFrame | None) -> Rows:
    """The further headings, then the further cells of each student."""
    students = assignment.instance.students
    if carry is None:
        return [[] for _ in range(len(students) + 1)]
    if not isinstance(carry, pd.DataFrame | pd.Series):
        raise ValueError(f"carry must be a DataFrame indexed by the students' names, not {carry!r:.60}")
    frame = pd.DataFrame(carry)
    frame = frame.take(positions(list(map(str, frame.index)), students, "carry and the students"))
    cells = frame.astype(object).where(frame.notna(), "").to_numpy()
    return [[str(cell) for cell in row] for row in [frame.columns, *cells]]


def _by_student(assignment: Assignment, carried: Rows) -> Rows:
    instance = assignment.instance
    rows: Rows = [["student", "seminar", "profit"]]
    for student, b, profit in zip(instance.students, assignment.seminar_of, assignment.earnings()):
        rows.append([student, UNPLACED if b is None else instance.seminars[b], profit])
    return [row + further for row, further in zip(rows, carried)]


def _by_seminar(assignment: Assignment, carried: Rows) -> Rows:
    instance, profits = assignment.instance, assignment.earnings()
    rows: Rows = [["seminar", "size", "student", "profit", *carried[0]]]
    for b, seminar in [*enumerate(instance.seminars), (None, UNPLACED)]:
        members = assignment.members(b)
        rows += [[seminar, len(members), instance.students[i], profits[i], *carried[i + 1]] for i in members]
        if not members and b is not None:
            rows.append([seminar, 0, "(cancelled)"])
    return rows


def _csv(assignment: Assignment, carried: Rows) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(map(_csv_cell, row) for row in _by_student(assignment, carried))
    return text.getvalue().encode("utf-8-sig")  # without the byte-order mark, Excel garbles accents


def _csv_cell(value: str | float) -> str:
    """CSV has no types, so only a leading apostrophe keeps '=1+1' or '007' text. A plain 101 needs none."""
    if not isinstance(value, str):
        return number(value, 12)
    return f"'{value}" if CONVERTED.fullmatch(value) and not re.fullmatch(r"[1-9]\d{0,10}", value) else value


def _xlsx(assignment: Assignment, carried: Rows) -> bytes:
    from openpyxl import Workbook  # slow to import
    from openpyxl.styles import Font

    book = Workbook()
    book.remove(book.worksheets[0])
    for title, listed in [("By student", _by_student), ("By seminar", _by_seminar)]:
        sheet, rows = book.create_sheet(title), listed(assignment, carried)
        for r, row in enumerate(rows, 1):
            for c, value in enumerate(row, 1):
                if isinstance(value, str):
                    cell = sheet.cell(r, c, NOT_IN_XML.sub("\ufffd", value))
                    cell.data_type, cell.number_format = "s", "@"
                else:
                    sheet.cell(r, c, value)
        for c, heading in enumerate(sheet[1]):
            heading.font = Font(bold=True)
            longest = max(len(str(row[c])) for row in rows if c < len(row))
            sheet.column_dimensions[heading.column_letter].width = min(longest + 3, 60)
        sheet.freeze_panes = "A2"
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()
