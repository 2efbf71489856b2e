"""What earlier runs have marked: which file is which student of the gradebook, and what its answers were."""

import hashlib
import json
import re
from dataclasses import asdict, dataclass, field
from pathlib import Path

from nbformat import NotebookNode
from nbgrader.utils import is_locked, is_solution, is_task

from .._support.files import replace_file
from . import MarkingError
from .course import earns_marks
from .restoring import grade_id_of, is_written
from .returned import student_of
from .table import problem_of


@dataclass
class Submission:
    """One returned notebook. nbgrader knows one notebook for each student, so each has an id of its own."""

    student_id: str
    file_name: str
    autograded: str = ""  # a digest of all that its automatic marks depend on, once it has them
    incidents: list[str] = field(default_factory=list)
    answers: dict[str, str] = field(default_factory=dict)  # the result of `answer_digests`
    withdrawn: dict[str, float] = field(default_factory=dict)  # manual marks of answers that then changed


class History:
    """The submissions for one sheet, which are kept in a JSON file."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.submissions: list[Submission] = []
        if path.exists():
            try:
                self.submissions = [Submission(**stored) for stored in json.loads(path.read_bytes())]
            except (ValueError, TypeError):
                raise MarkingError(f"{path} is damaged. Restore it from a backup.") from None

    def save(self) -> None:
        stored = [asdict(submission) for submission in self.submissions]
        replace_file(self.path, json.dumps(stored, indent=1).encode())

    def submission_for(self, file_name: str, notebook_names: list[str]) -> Submission:
        """A file's submission. A new file takes over from a file of the same student that has gone."""
        for submission in self.submissions:
            if submission.file_name == file_name:
                return submission
        for submission in self.submissions:
            has_gone = submission.file_name not in notebook_names
            if has_gone and student_of(submission.file_name) == student_of(file_name):
                submission.file_name = file_name
                return submission
        submission = Submission(self._new_id(student_of(file_name).name), file_name)
        self.submissions.append(submission)
        return submission

    def _new_id(self, name: str) -> str:
        """An id that is safe as a folder's name, also where upper and lower case count as the same."""
        stem = re.sub(r"\W+", "-", name).strip("-")[:40]
        return f"{stem}-{len(self.submissions) + 1}".lstrip("-")


def digest(content: object) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def answer_digests(notebook: NotebookNode) -> dict[str, str]:
    """For each cell that earns marks, a digest of the work that a manual mark for that cell judges."""
    digests = {}
    for cell in filter(earns_marks, notebook.cells):
        work = [(part.source.strip(), part.get("attachments")) for part in _judged_cells(cell, notebook)]
        digests[grade_id_of(cell)] = digest(work)
    return digests


def _judged_cells(cell: NotebookNode, notebook: NotebookNode) -> list[NotebookNode]:
    if is_written(cell):
        return [cell]
    editable = [other for other in notebook.cells if not is_locked(other)]
    if is_task(cell):
        return editable
    code = [other for other in editable if other.cell_type == "code"]
    problem = problem_of(grade_id_of(cell))
    answers = [other for other in code if is_solution(other) and problem_of(grade_id_of(other)) == problem]
    if not answers:
        return code
    return answers + [other for other in code if not is_solution(other)]
