"""The command `sapedu mark`."""

import argparse
import signal
import subprocess
import sys
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

from .._support.commands import INTERRUPTED, jupyterlab_command
from . import MarkingError

COURSE_FOLDER = "nbgrader-course"  # beside the CSV file
WARNING = (
    "Marking runs the students' code with your rights. To contain that code, mark in a container or a "
    'throwaway account, without network. The page "Marking" (docs/marking.md) has a recipe.'
)
FORM_SETTINGS = """\
c = get_config()
c.Exchange.root = "."  # No files are exchanged through nbgrader, but its form complains without this folder.
"""
COURSE_SETTINGS = """
# The form shows this course, whichever course and layout your own nbgrader settings name.
import os
c.CourseDirectory.root = os.getcwd()
c.CourseDirectory.db_url = "sqlite:///" + os.path.abspath("gradebook.db")
c.CourseDirectory.directory_structure = os.path.join("{nbgrader_step}", "{student_id}", "{assignment_id}")
c.CourseDirectory.source_directory = "source"
c.CourseDirectory.release_directory = "release"
c.CourseDirectory.submitted_directory = "submitted"
c.CourseDirectory.autograded_directory = "autograded"
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Describe the command and its arguments."""
    parser.description = f"Mark returned problem sheets with nbgrader, and write a CSV file. {WARNING}"
    parser.epilog = f"The marks that you give are kept in the folder {COURSE_FOLDER}, beside the CSV file."
    parser.add_argument("source", type=Path, help="the sheet's nbgrader source, with solutions and tests")
    parser.add_argument("folder", type=Path, help="the returned files, or a subfolder for each student")
    parser.add_argument("-o", "--output", type=Path, default=Path("marks.csv"), help="default: marks.csv")
    parser.add_argument(
        "--seconds", type=_positive, default=30, help="the time that one cell may take (default: 30)"
    )
    parser.add_argument(
        "--gigabytes", type=_positive, default=2, help="the memory that one notebook may take (default: 2)"
    )
    parser.add_argument(
        "--form", action="store_true", help="run no notebook, but open nbgrader's form to read the proofs"
    )


def _positive(text: str) -> float:
    try:
        if float(text) > 0:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a positive number")


def run(given: argparse.Namespace) -> int:
    """Run the command, and return its exit status."""
    output = given.output.expanduser().resolve()
    usual_handler = signal.signal(signal.SIGTERM, signal.default_int_handler)  # which acts like Ctrl-C
    try:
        _require_nbgrader()
        if given.form:
            return _open_form(output.parent / COURSE_FOLDER)
        _mark(given, output)
        return 0
    except (MarkingError, OSError) as error:
        print(f"sapedu: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("sapedu: interrupted. Run the command again to finish.", file=sys.stderr)
        return INTERRUPTED
    finally:
        signal.signal(signal.SIGTERM, usual_handler)


def _require_nbgrader() -> None:
    if find_spec("nbgrader") is None:
        wheel = f"sapedu-{version('sapedu')}-py3-none-any.whl"
        raise MarkingError(
            "marking needs the extra `marking`, which brings nbgrader. In the folder with the wheel, run\n"
            f'    {sys.executable} -m pip install "{wheel}[marking]"\n'
            'In a clone of the repository, install -e ".[marking]" instead.'
        )


def _mark(given: argparse.Namespace, output: Path) -> None:
    source = given.source.expanduser().resolve()
    folder = given.folder.expanduser().resolve()
    if not source.is_file():
        raise MarkingError(f"there is no file {source}.")
    if not folder.is_dir():
        raise MarkingError(f"{folder} is not a folder. If the files came as a zip file, unpack it first.")
    if output.suffix.lower() != ".csv" or output.is_dir():
        raise MarkingError(f"{output} is not the name of a .csv file.")
    if not output.parent.is_dir():
        raise MarkingError(f"there is no folder {output.parent} for {output.name}.")
    print(WARNING, flush=True)

    from .course import Course
    from .execution import Limits
    from .marking import mark_files
    from .returned import returned_files
    from .table import summary, write_table

    course = Course(output.parent / COURSE_FOLDER, source)
    files = returned_files(folder, leave_out=[source, output, course.folder])
    rows = mark_files(course, files, Limits(given.seconds, given.gigabytes))
    points = course.points()
    write_table(output, rows, points)
    print(summary(output, rows, points))


def _complete_settings(file: Path) -> None:
    """Add what the form needs to the course's own settings, which nbgrader reads after the user's."""
    if not file.exists():
        file.write_text(FORM_SETTINGS, encoding="utf-8")
    if COURSE_SETTINGS not in file.read_text(encoding="utf-8", errors="replace"):
        with file.open("a", encoding="utf-8") as settings:
            settings.write(COURSE_SETTINGS)


def _open_form(course_folder: Path) -> int:
    """Serve nbgrader's form until Ctrl-C. Jupyter's token stays on."""
    if not (course_folder / "gradebook.db").is_file():
        raise MarkingError(f"{course_folder} has no gradebook. Run the command without --form first.")
    _complete_settings(course_folder / "nbgrader_config.py")
    command = jupyterlab_command(course_folder, first_page="/formgrader/gradebook")
    print("When you have read enough, press Ctrl-C, and run the command again without --form.", flush=True)
    server = subprocess.Popen(command, cwd=course_folder)  # nbgrader takes its course from there
    try:
        return server.wait()
    except KeyboardInterrupt:
        server.terminate()
        server.wait()
        return 0
