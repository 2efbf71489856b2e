"""Where the course's own files are."""

from pathlib import Path


def course_folder() -> Path:
    """Where the lessons are: inside the installed package, or beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    if (package / "notebooks").is_dir():
        return package / "notebooks"
    return package.parent / "notebooks"


def lessons() -> list[Path]:
    """The lessons, in teaching order."""
    return sorted(course_folder().glob("[0-9][0-9]-*.ipynb"))


def lectures() -> list[Path]:
    """The three lectures, in order."""
    return sorted(course_folder().glob("lectures/[0-9]-*.ipynb"))


def problem_sheets() -> list[Path]:
    """A sheet for each lecture."""
    return sorted(course_folder().glob("lectures/problems-[0-9].ipynb"))


def all_notebooks() -> list[Path]:
    """The lessons, the lectures and their sheets."""
    return [*lessons(), *lectures(), *problem_sheets()]


def sample_files() -> list[Path]:
    """The made-up class files of lesson 9."""
    return sorted(course_folder().glob("samples/*.csv"))
