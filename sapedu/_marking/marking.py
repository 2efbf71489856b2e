"""The steps from the returned files to their rows of marks."""

from collections import Counter
from concurrent.futures import Executor, as_completed
from concurrent.futures.process import BrokenProcessPool
from importlib.metadata import distributions

from nbformat import NotebookNode
from nbgrader.api import Grade, Gradebook, MissingEntry

from .._support.progress import progress
from .._support.wording import counted, listing, number
from . import MarkingError
from .course import Course
from .execution import Limits
from .history import History, Submission, answer_digests, digest
from .restoring import restore
from .returned import ReturnedFile, read_cells, student_of
from .table import Row
from .workers import workers


def mark_files(course: Course, files: list[ReturnedFile], limits: Limits) -> list[Row]:
    """Autograde the files that are new or have changed, and return a row for every file."""
    sheet = course.generate_sheet()
    rows = {file.name: Row(file.name) for file in files}
    notebooks = {}
    for file in files:
        try:
            notebooks[file.name], rows[file.name].reasons = restore(sheet, read_cells(file.path))
        except MarkingError as error:
            rows[file.name].reasons.append(str(error))

    history = History(course.folder / f"{course.name}-files.json")
    submissions = [history.submission_for(name, list(notebooks)) for name in notebooks]
    _autograde_changed(course, history, submissions, notebooks, limits)
    with course.gradebook() as gradebook:
        for submission in submissions:
            row = rows[submission.file_name]
            row.reasons += submission.incidents
            if submission.autograded:
                _enter_marks(row, submission, _grades(gradebook, course, submission))
        gradebook.db.commit()
    history.save()

    _note_further_files(list(rows.values()))
    gone = [submission.file_name for submission in history.submissions if submission.file_name not in rows]
    if gone:
        print(f"Still in the form, but no longer in the folder and so without a row: {listing(gone)}.")
    return list(rows.values())


def _autograde_changed(
    course: Course,
    history: History,
    submissions: list[Submission],
    notebooks: dict[str, NotebookNode],
    limits: Limits,
) -> None:
    """Have nbgrader run each notebook, unless it has run that notebook in the same conditions."""
    source_cells = [(cell.source, cell.metadata.get("nbgrader")) for cell in course.source.cells]
    libraries = sorted({f"{library.name} {library.version}" for library in distributions()})
    conditions = [source_cells, limits, libraries]
    digests = {name: digest([notebook, conditions]) for name, notebook in notebooks.items()}
    changed = []
    for submission in submissions:
        has_result = course.path("autograded", submission.student_id).exists()
        if submission.autograded != digests[submission.file_name] or not has_result:
            changed.append(submission)
    if not changed:
        return

    print(
        f"Running the solutions, a blank sheet, and {counted(len(changed), 'returned notebook')}.", flush=True
    )
    with workers() as pool:
        try:
            _check_source(course, limits, pool)
            jobs = {}
            for submission in changed:
                _submit(course, history, submission, notebooks[submission.file_name])
                jobs[pool.submit(course.autograde, submission.student_id, limits)] = submission
            for job in progress(as_completed(jobs), "Marking", total=len(jobs), disable=None):
                submission = jobs[job]
                try:
                    submission.incidents = job.result()
                    submission.autograded = digests[submission.file_name]
                except MarkingError as error:
                    submission.incidents = [str(error)]
                history.save()
        except BrokenProcessPool:
            raise MarkingError("a process that marks was killed. Run the command again to finish.") from None


def _check_source(course: Course, limits: Limits, pool: Executor) -> None:
    """Make sure that the tests accept the solutions, and refuse a blank sheet."""
    solutions = pool.submit(course.check_solutions, limits)
    blank = pool.submit(course.check_blank, limits)
    passed_by_blank = blank.result()
    solutions.result()
    if passed_by_blank:
        print(f"Warning: even a blank sheet earns the marks of {listing(passed_by_blank)}.", flush=True)


def _submit(course: Course, history: History, submission: Submission, notebook: NotebookNode) -> None:
    """Hand a notebook to nbgrader, and take the manual marks off the answers that have changed."""
    answers = answer_digests(notebook)
    submission.autograded = ""
    course.submit(submission.student_id, notebook)
    with course.gradebook() as gradebook:
        for name, grade in _grades(gradebook, course, submission).items():
            if _has_manual_mark(grade) and answers[name] != submission.answers.get(name):
                submission.withdrawn[name] = grade.score
                grade.manual_score = None
                grade.extra_credit = None
        history.save()  # first, so that an interruption cannot lose a withdrawn mark
        gradebook.db.commit()
    submission.answers = answers
    history.save()


def _grades(gradebook: Gradebook, course: Course, submission: Submission) -> dict[str, Grade]:
    """The gradebook's entries for a submission, by `grade_id`, in the order of the sheet."""
    try:
        notebook = gradebook.find_submission_notebook(course.name, course.name, submission.student_id)
    except MissingEntry:
        return {}
    grades = {grade.name: grade for grade in notebook.grades}
    return {name: grades[name] for name in course.points()}


def _has_manual_mark(grade: Grade) -> bool:
    return grade.manual_score is not None or bool(grade.extra_credit)


def _enter_marks(row: Row, submission: Submission, grades: dict[str, Grade]) -> None:
    if not grades:
        submission.autograded = ""
        row.reasons.append("The gradebook has lost this file. Run the command again.")
        return
    row.marks = {name: grade.score for name, grade in grades.items()}
    for name, grade in grades.items():
        # After autograding again, nbgrader would ask for every answer to be read again.
        grade.needs_manual_grade = grade.manual_score is None and grade.auto_score is None
        if grade.needs_manual_grade:
            row.left_to_read.append(name)
        if _has_manual_mark(grade):
            submission.withdrawn.pop(name, None)
    for name, mark in submission.withdrawn.items():
        row.reasons.append(
            f"The answer for {name} has changed, so your mark of {number(mark)} was withdrawn."
        )


def _note_further_files(rows: list[Row]) -> None:
    file_counts = Counter(student_of(row.file_name) for row in rows)
    for row in rows:
        count = file_counts[student_of(row.file_name)]
        if count > 1:
            row.reasons.append(f"This student has {count} files, each with a row of its own.")
