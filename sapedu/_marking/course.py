"""nbgrader's course folder: it generates the assignment there, autogrades, and keeps the gradebook."""

import logging
import os
import re
import sys
import sysconfig
import warnings
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbgrader.api import Gradebook
from nbgrader.converters import Autograde, GenerateAssignment, NbGraderException
from nbgrader.coursedir import CourseDirectory
from nbgrader.preprocessors import Execute
from nbgrader.utils import determine_grade, is_grade, is_task, rmtree

from .._support.wording import listing
from . import MarkingError
from .execution import ExecuteWithinLimits, Limits, incidents, is_test
from .restoring import grade_id_of

KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}
NO_STUDENT = "."  # nbgrader's student for the source and for the released sheet


class _FirstError(logging.Handler):
    """Keeps the first exception that nbgrader logs, since what it then raises names no cause."""

    message = ""

    def emit(self, record: logging.LogRecord) -> None:
        error = sys.exception()
        while error is not None and error.__context__ is not None:
            error = error.__context__
        if error is not None and not self.message:
            first_line = str(error).partition("\n")[0]
            self.message = f"{type(error).__name__}: {first_line}"


class _OneNotebook:
    """Makes a command of nbgrader convert one given notebook, and raise what went wrong with it."""

    def convert(self: Any, step: str, student_id: str) -> None:
        name = self.coursedir.assignment_id
        folder = self.coursedir.format_path(step, student_id, name)
        self.assignments = {folder: [os.path.join(folder, f"{name}.ipynb")]}
        self.force = True
        first_error = _FirstError(level=logging.ERROR)
        self.log = logging.Logger("nbgrader")
        self.log.addHandler(first_error)
        try:
            self.start()
        except NbGraderException as error:
            raise MarkingError(f"nbgrader failed with {first_error.message or error}") from None

    def init_notebooks(self) -> None:
        """nbgrader would search by a pattern here, which fails in a folder such as `Algorithms [2027]`."""


class _GenerateAssignment(_OneNotebook, GenerateAssignment):
    pass


class _Autograde(_OneNotebook, Autograde):
    pass


class Course:
    """One sheet in a course folder. Its assignment and its notebook are both named after the source."""

    def __init__(self, folder: Path, source: Path) -> None:
        self.folder = folder
        self.name = re.sub(r"[^\w-]", "-", source.stem)
        self.source = _read_source(source)
        self.database = f"sqlite:///{folder / 'gradebook.db'}?timeout=60"  # workers wait for each other

    def path(self, step: str, student_id: str = NO_STUDENT) -> Path:
        """Where nbgrader keeps the notebook at the step source, release, submitted or autograded."""
        return self.folder / step / student_id / self.name / f"{self.name}.ipynb"

    def gradebook(self) -> Gradebook:
        return Gradebook(self.database)

    def points(self) -> dict[str, float]:
        """The most that each cell can earn, by its `grade_id`, in the order of the sheet."""
        cells = [cell for cell in self.source.cells if earns_marks(cell)]
        return {grade_id_of(cell): cell.metadata.nbgrader.points for cell in cells}

    def generate_sheet(self) -> NotebookNode:
        """Enter the source in the gradebook, and return the sheet as the students got it."""
        _put_programs_on_path()
        _write(self.source, self.path("source"))
        try:
            _GenerateAssignment(coursedir=self._layout()).convert("source", NO_STUDENT)
        except MarkingError as error:
            if "submissions associated" not in str(error):
                raise MarkingError(f"the source cannot be made into an assignment. {error}") from None
            raise MarkingError(
                f"cells were added to {self.name}, removed or renamed since it was first marked, which "
                "nbgrader does not allow. Undo that, or give the source a new name to mark it afresh."
            ) from None
        return nbformat.read(self.path("release"), as_version=4)

    def check_solutions(self, limits: Limits) -> None:
        """Make sure that the solutions pass every test here, since otherwise right answers would fail."""
        solved, _ = ExecuteWithinLimits(limits).preprocess(self.source)
        _, failed = _passed_and_failed(solved)
        if failed:
            raise MarkingError(
                f"the source's own solutions fail {listing(failed)}, so nothing was marked. "
                f"Is it the source, and not the students' sheet? {_first_fault(solved)}"
            )

    def check_blank(self, limits: Limits) -> list[str]:
        """The tests that a blank sheet passes. A source whose tests it all passes is refused."""
        blank = nbformat.read(self.path("release"), as_version=4)
        tests = {grade_id_of(cell): cell.source for cell in self.source.cells if is_test(cell)}
        for cell in filter(is_test, blank.cells):
            cell.source = tests[grade_id_of(cell)]  # with its hidden part
        blank, _ = ExecuteWithinLimits(limits).preprocess(blank)
        passed, failed = _passed_and_failed(blank)
        if passed and not failed:
            raise MarkingError(
                "a blank sheet passes every test, so nothing was marked. This seems to be the students' "
                "sheet. Give the source, which has the solutions and the hidden tests. The sources of the "
                "course's sheets are in docs/sheets/ of its repository."
            )
        return passed

    def submit(self, student_id: str, notebook: NotebookNode) -> None:
        """Put a notebook in the place of the student's earlier one."""
        _write(notebook, self.path("submitted", student_id))
        autograded = self.path("autograded", student_id).parent
        if autograded.exists():
            rmtree(str(autograded))

    def autograde(self, student_id: str, limits: Limits) -> list[str]:
        """Run a submitted notebook, and enter its marks in the gradebook. Return its incidents."""
        command = _Autograde(coursedir=self._layout())
        steps = command.autograde_preprocessors
        steps[steps.index(Execute)] = ExecuteWithinLimits(limits)
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="nbgrader")  # about its own use of its database
            command.convert("submitted", student_id)
        return incidents(nbformat.read(self.path("autograded", student_id), as_version=4))

    def _layout(self) -> CourseDirectory:
        return CourseDirectory(root=str(self.folder), assignment_id=self.name, db_url=self.database)


def earns_marks(cell: NotebookNode) -> bool:
    """Whether a cell is a test, a written answer, or what nbgrader calls a task."""
    return is_grade(cell) or is_task(cell)


def _passed_and_failed(notebook: NotebookNode) -> tuple[list[str], list[str]]:
    """The ids of the tests that earn all their marks in a notebook that has run, and those of the others."""
    passed = []
    failed = []
    for test in filter(is_test, notebook.cells):
        mark, most = determine_grade(test)
        if mark < most:
            failed.append(grade_id_of(test))
        elif most > 0:
            passed.append(grade_id_of(test))
    return passed, failed


def _put_programs_on_path() -> None:
    """nbgrader makes a gradebook with the program `alembic`, and the environment may not be activated."""
    of_environment = sysconfig.get_path("scripts")
    of_user = sysconfig.get_path("scripts", scheme=sysconfig.get_preferred_scheme("user"))
    os.environ["PATH"] = os.pathsep.join([of_environment, *os.get_exec_path(), of_user])


def _read_source(path: Path) -> NotebookNode:
    try:
        source = nbformat.reads(path.read_text(encoding="utf-8-sig"), as_version=4)
        has_marks = any(earns_marks(cell) for cell in source.cells)
    except (ValueError, AttributeError, TypeError, nbformat.ValidationError):
        raise MarkingError(f"{path.name} cannot be read as a notebook.") from None
    if not has_marks:
        raise MarkingError(f"{path.name} is not an nbgrader source: none of its cells earns marks.")
    source.metadata.kernelspec = KERNEL
    return source


def _write(notebook: NotebookNode, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, path)


def _first_fault(notebook: NotebookNode) -> str:
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            if output.output_type == "error":
                return f"The first error is {output.ename}: {output.evalue}".rstrip(": ")
    return " ".join(incidents(notebook))
