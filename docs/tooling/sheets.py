"""Writing the students' problem sheets and the page of solutions from the sources in docs/sheets/.

A source is an nbgrader assignment. The id of each answer or test starts with its problem and its part, as in
`p2a-written`. The page of solutions is made of the solution regions of the written cells. In those, a
paragraph that starts with **Marks for (a).** becomes a row of the problem's table of marks.
"""

import re
from copy import deepcopy
from dataclasses import dataclass, field
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbgrader.preprocessors import (
    CheckCellMetadata,
    ClearHiddenTests,
    ClearMarkScheme,
    ClearOutput,
    ClearSolutions,
    ComputeChecksums,
    LockCells,
)
from nbgrader.utils import is_grade, is_solution, is_task

from .outputs import refresh

ROOT = Path(__file__).parents[2]

GRADE_ID = re.compile(r"p(?P<problem>\d+)(?P<part>[a-z])\b")
PROBLEM_HEADING = re.compile(r"## (?P<heading>(?P<problem>\d+)\. .*)")
SOLUTION_REGION = re.compile(r"(?s)BEGIN SOLUTION[^\n]*\n(.*?)\n[^\n]*END SOLUTION")
MARKING_NOTE = re.compile(r"(?s)\*\*Marks for \((?P<part>[a-z])\)\.\*\* (?P<note>.*)")

INTRODUCTION = """\
<!-- `make sheets` writes this page from the notebooks in docs/sheets/. Make your changes there. -->

# Solutions to the problem sheets

This page is for teachers. It is kept out of the wheel and the website, but anyone with a clone of the
repository can read it. The tests in [`tests/sheets/`](../tests/sheets) recompute its numbers by brute force,
and try its claims on small instances.

In a notebook that is handed in, a program gives the automatic marks, and you give the written ones. On paper
you give both. Any correct argument earns full marks, and a slip in arithmetic costs a mark only once. The
program cannot follow a slip from one part to the next, so overrule it where the working shows one.

The sheets have not been tried with a class, so the wrong answers below are the ones we expect. A selection is
written as its sizes, in the order of the table's columns."""


@dataclass
class Part:
    """The marks of one part of a problem, and what they are given for."""

    automatic: float = 0
    written: float = 0
    note: str = ""


@dataclass
class Problem:
    """What the page of solutions says about one problem."""

    heading: str
    paragraphs: list[str] = field(default_factory=list)
    parts: dict[str, Part] = field(default_factory=dict)
    table_position: int = 0  # the table of marks stands where the last marking note stood


def write_sheets(root: Path) -> None:
    """Write the sheets and the solutions of a checkout. If a source has a fault, nothing is written."""
    sheets = {}
    sections = [INTRODUCTION]
    for path in sorted((root / "docs/sheets").glob("problems-[0-9].ipynb")):
        try:
            source = nbformat.read(path, as_version=4)
            sheets[root / "notebooks/lectures" / path.name] = students_sheet(source)
            sections.append(solutions(source, path.name))
        except (ValueError, RuntimeError, nbformat.ValidationError) as error:
            cause = error.__context__ or error  # nbgrader hides the fault behind a general message
            raise SystemExit(f"Nothing was written, since {path.name} has a fault: {cause}") from error

    for path, sheet in sheets.items():
        nbformat.write(sheet, path)
        refresh(path)
    (root / "docs/solutions.md").write_text("\n\n".join(sections) + "\n", encoding="utf-8")


def students_sheet(source: NotebookNode) -> NotebookNode:
    """A copy of a source without its solutions, marking notes and hidden tests."""
    for cell in source.cells:
        _check_regions(cell)
    sheet = deepcopy(source)
    # nbgrader's own stub for code raises an error. Here `answer = ...` stands before the solution instead.
    # The stub for text stays nbgrader's own, since it knows a blank written answer by its checksum.
    clear_solutions = ClearSolutions(code_stub={"python": ""})
    for step in [CheckCellMetadata(), clear_solutions, ClearHiddenTests(), ClearMarkScheme(), ClearOutput()]:
        step.preprocess(sheet, resources={})

    for cell in sheet.cells:
        if MARKING_NOTE.search(cell.source):
            raise ValueError(f"This cell has a marking note outside its solution:\n{cell.source}")
        if cell.cell_type == "code":
            cell.source = cell.source.strip()
        if is_solution(cell) or is_grade(cell):
            _add_tag(cell, "notebook")  # a page or a printed sheet leaves the cell out
            if cell.cell_type == "code":
                _add_tag(cell, "raises-exception")  # Run All goes on after a student's mistake

    for step in [LockCells(), ComputeChecksums()]:
        step.preprocess(sheet, resources={})
    return sheet


def _check_regions(cell: NotebookNode) -> None:
    """nbgrader overlooks a region whose first line is missing or misspelt, and would hand out its content."""
    for region in ["SOLUTION", "HIDDEN TESTS", "MARK SCHEME"]:
        if cell.source.count(f"END {region}") > cell.source.count(f"BEGIN {region}"):
            raise ValueError(
                f"This cell has END {region}, but no line that begins that region:\n{cell.source}"
            )


def _add_tag(cell: NotebookNode, tag: str) -> None:
    tags = cell.metadata.setdefault("tags", [])
    if tag not in tags:
        tags.append(tag)


def solutions(source: NotebookNode, file_name: str) -> str:
    """One sheet's section of the page of solutions."""
    title = source.cells[0].source.splitlines()[0].removeprefix("# ")
    problems = _problems(source)
    automatic = 0.0
    written = 0.0
    for problem in problems:
        automatic += sum(part.automatic for part in problem.parts.values())
        written += sum(part.written for part in problem.parts.values())

    blocks = [
        f"## {title}",
        f"[The sheet](../notebooks/lectures/{file_name}) has {_marks(automatic + written)} marks: "
        f"{_marks(automatic)} automatic and {_marks(written)} written. "
        f"[Its source](sheets/{file_name}) has the hidden tests.",
    ]
    for problem in problems:
        blocks.append(f"### {problem.heading}")
        blocks += problem.paragraphs[: problem.table_position]
        blocks.append(_table_of_marks(problem))
        blocks += problem.paragraphs[problem.table_position :]
    return "\n\n".join(blocks)


def _problems(source: NotebookNode) -> list[Problem]:
    """The problems of a source, each with the marks and solutions of the cells below its heading."""
    problems: list[Problem] = []
    number = None  # of the last heading
    for cell in source.cells:
        if is_task(cell):
            raise ValueError(f"Make this task a manually graded answer, with a solution:\n{cell.source}")
        if is_grade(cell):
            grade_id = cell.metadata.nbgrader.grade_id
            place = GRADE_ID.match(grade_id)
            if place is None or place["problem"] != number:
                raise ValueError(
                    f"The id {grade_id!r} does not name the problem that its cell is in. Below the heading "
                    "'## 2. Title', an id starts with p2 and the letter of its part, as in p2a-test."
                )
            _add_cell(problems[-1], place["part"], cell)
            continue
        heading = PROBLEM_HEADING.match(cell.source)
        if heading and cell.cell_type == "markdown":
            number = heading["problem"]
            problems.append(Problem(heading["heading"]))
    return problems


def _add_cell(problem: Problem, letter: str, cell: NotebookNode) -> None:
    """Add a cell's marks to its part. If it is a written cell, add its solution and marking notes too."""
    part = problem.parts.setdefault(letter, Part())
    if not is_solution(cell):
        part.automatic += cell.metadata.nbgrader.points
        return
    part.written += cell.metadata.nbgrader.points

    regions = SOLUTION_REGION.findall(cell.source) or [cell.source]  # with no region, all is solution
    text = "\n\n".join(regions).strip()
    for paragraph in re.split(r"\n\s*\n", text):
        marking_note = MARKING_NOTE.fullmatch(paragraph)
        if marking_note:
            noted_part = problem.parts.setdefault(marking_note["part"], Part())
            noted_part.note = marking_note["note"].replace("\n", " ")
            problem.table_position = len(problem.paragraphs)
        else:
            problem.paragraphs.append(paragraph)


def _table_of_marks(problem: Problem) -> str:
    lines = ["| Part | Automatic | Written | Marking |", "|---|---|---|---|"]
    for letter, part in sorted(problem.parts.items()):
        lines.append(f"| ({letter}) | {_marks(part.automatic)} | {_marks(part.written)} | {part.note} |")
    return "\n".join(lines)


def _marks(points: float) -> str:
    """A number of marks as the sheets write it, such as 2, ½ or 1½."""
    if points == 0.5:
        return "½"
    if points % 1 == 0.5:
        return f"{int(points)}½"
    return f"{points:g}"


if __name__ == "__main__":
    write_sheets(ROOT)
