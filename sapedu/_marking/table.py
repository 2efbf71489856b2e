"""The CSV file of marks."""

import csv
import io
import re
from dataclasses import dataclass, field
from pathlib import Path

from .._support.csv_text import kept_as_text
from .._support.files import replace_file
from .._support.wording import counted, number
from . import MarkingError
from .returned import student_of

PROBLEM = re.compile(r"p(\d+)")


@dataclass
class Row:
    """The result for one returned file."""

    file_name: str
    marks: dict[str, float] | None = None  # by `grade_id`, unless the file could not be marked
    left_to_read: list[str] = field(default_factory=list)
    reasons: list[str] = field(default_factory=list)


def problem_of(grade_id: str) -> str:
    """The heading of the column that a cell counts in: "problem 2" for p2a-test, and "bonus" for bonus."""
    match = PROBLEM.match(grade_id)
    return f"problem {int(match[1])}" if match else grade_id


def _by_problem(marks: dict[str, float]) -> dict[str, float]:
    sums: dict[str, float] = {}
    for grade_id, mark in marks.items():
        problem = problem_of(grade_id)
        sums[problem] = sums.get(problem, 0) + mark
    return sums


def write_table(path: Path, rows: list[Row], points: dict[str, float]) -> None:
    """Write a line for each row. A file that could not be marked gets empty cells, and not zeros."""
    problems = list(_by_problem(points))
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["student", "file", *problems, "total", "left to read", "reason"])
    for row in rows:
        figures = [""] * (len(problems) + 1)
        if row.marks is not None:
            sums = _by_problem(row.marks)
            figures = [number(sums[problem]) for problem in problems]
            figures.append(number(sum(sums.values())))
        student = kept_as_text(student_of(row.file_name).name)
        left_to_read = kept_as_text(" ".join(row.left_to_read))
        reasons = kept_as_text(" ".join(row.reasons))
        writer.writerow([student, kept_as_text(row.file_name), *figures, left_to_read, reasons])
    try:
        replace_file(path, text.getvalue().encode("utf-8-sig"))  # without that mark, Excel garbles accents
    except OSError as error:
        raise MarkingError(
            f"cannot write {path}: {error.strerror}. If it is open in a spreadsheet, close it. "
            "The marks are in the gradebook, so running the command again will be quick."
        ) from None


def summary(path: Path, rows: list[Row], points: dict[str, float]) -> str:
    """What the command says at its end."""
    marked = sum(row.marks is not None for row in rows)
    with_reason = sum(bool(row.reasons) for row in rows)
    left_to_read = sum(len(row.left_to_read) for row in rows)
    most = number(sum(points.values()))
    lines = [f"Wrote {path}. Marked {marked} of {counted(len(rows), 'file')}, out of {most} marks."]
    if with_reason:
        lines.append(f'See the column "reason" for {counted(with_reason, "file")}.')
    if left_to_read:
        answers = counted(left_to_read, "written answer")
        lines.append(f"Left to read: {answers}. Add --form to this command to open nbgrader's form.")
    return "\n".join(lines)
