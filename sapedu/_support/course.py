"""The course's own files: where they are, and how a student's copy is made and brought up to date."""

import json
import os
import shutil
from datetime import date
from itertools import count
from pathlib import Path

from .wording import counted, listing


def course_folder() -> Path:
    """Where the lessons are: inside the installed package, or beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    return package / "notebooks" if (package / "notebooks").is_dir() else package.parent / "notebooks"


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


def copy_course(folder: Path, update: bool = False) -> str:
    """Copy whatever `folder` lacks, and say what was done. No file is ever overwritten.

    With `update`, the files that differ from the course's are first moved to a new backup folder.
    """
    names = [source.relative_to(course_folder()) for source in [*all_notebooks(), *sample_files()]]
    differing = [name for name in names if _differs(folder / name, course_folder() / name)]
    moved = _back_up(folder, differing) if update and differing else ""
    missing = [name for name in names if not os.path.lexists(folder / name)]
    try:
        for name in missing:
            _write_new(folder / name, (course_folder() / name).read_bytes())
    except OSError as error:
        raise OSError(f"{error}. {moved}".strip()) from error
    except KeyboardInterrupt:
        raise KeyboardInterrupt(moved) from None
    did = f"Copied {counted(len(missing), 'file')} to" if missing else "The course is already in"
    return f"{did} {folder}. {moved or _kept(folder, differing)}".strip()


def _differs(copy: Path, original: Path) -> bool:
    return os.path.lexists(copy) and not (copy.is_file() and copy.read_bytes() == original.read_bytes())


def _kept(folder: Path, names: list[Path]) -> str:
    """Which files stay as they are, and which of them come from another edition of their lesson."""
    if not names:
        return ""
    told = f"Kept your own {', '.join(name.name for name in names)}; rename a file to get a fresh copy."
    older = [name.name for name in names if _outdated(folder / name, course_folder() / name)]
    if older:
        told += (
            f"\nNewer lessons exist for {listing(older)}. To get them, run this command again with --update. "
            "It first moves every file named above to a backup folder."
        )
    return told


def _outdated(copy: Path, original: Path) -> bool:
    """Whether a lesson was released with another stamp. Running or editing it leaves the stamp as it is."""
    try:
        theirs, ours = (json.loads(path.read_bytes())["metadata"] for path in (copy, original))
        return theirs.get("sapedu") != ours.get("sapedu")
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return False  # it is no lesson


def _back_up(folder: Path, names: list[Path]) -> str:
    today = f"backup-{date.today()}"
    places = (folder / (today if k == 1 else f"{today}-{k}") for k in count(1))
    backup = next(place for place in places if not os.path.lexists(place))
    backup.mkdir()
    try:
        for name in names:
            (backup / name).parent.mkdir(exist_ok=True)
            if (folder / name).is_symlink():  # a relative link would lead nowhere once it is moved
                (backup / name).symlink_to(os.path.realpath(folder / name))
                (folder / name).unlink()
            else:
                shutil.move(folder / name, backup / name)
    except OSError as error:
        raise OSError(f"{error}. Any files moved so far are in {backup}.") from error
    except KeyboardInterrupt:
        raise KeyboardInterrupt(f"Any files moved so far are in {backup}.") from None
    return f"Your own {', '.join(name.name for name in names)} can now be found in {backup}."


def _write_new(target: Path, content: bytes) -> None:
    """A file gets its name only once it is whole. Half a lesson would pass for an edited one next time."""
    target.parent.mkdir(parents=True, exist_ok=True)
    partial = target.with_name(f".{target.name}.{os.getpid()}.partial")
    try:
        partial.write_bytes(content)
        if not os.path.lexists(target):
            partial.rename(target)
    finally:
        partial.unlink(missing_ok=True)
