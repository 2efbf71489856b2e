"""Making a student's copy of the course, and bringing it up to date without losing any of her work."""

import json
import os
import shutil
from datetime import date
from pathlib import Path

from .course import all_notebooks, course_folder, sample_files
from .wording import counted, listing


def copy_course(folder: Path, update: bool = False) -> str:
    """Copy whatever `folder` lacks, and say what was done. No file is ever overwritten.

    With `update`, the files that differ from the course's are first moved to a new backup folder.
    """
    originals = all_notebooks() + sample_files()
    names = [original.relative_to(course_folder()) for original in originals]
    differing = [name for name in names if _differs(folder / name, course_folder() / name)]
    backup_message = ""
    if update and differing:
        backup_message = _back_up(folder, differing)

    missing = [name for name in names if not os.path.lexists(folder / name)]
    try:
        for name in missing:
            _write_new(folder / name, (course_folder() / name).read_bytes())
    except OSError as error:
        raise OSError(f"{error}. {backup_message}".strip()) from error
    except KeyboardInterrupt:
        raise KeyboardInterrupt(backup_message) from None

    if missing:
        summary = f"Copied {counted(len(missing), 'file')} to {folder}."
    else:
        summary = f"The course is already in {folder}."
    details = backup_message or _describe_kept(folder, differing)
    return f"{summary} {details}".strip()


def _differs(copy: Path, original: Path) -> bool:
    """Whether something other than the original is in the copy's place, be it a folder or a broken link."""
    if not os.path.lexists(copy):
        return False
    return not copy.is_file() or copy.read_bytes() != original.read_bytes()


def _describe_kept(folder: Path, names: list[Path]) -> str:
    """Say which files stay as they are, and which of them come from another edition of their lesson."""
    if not names:
        return ""
    message = f"Kept your own {_file_names(names)}; rename a file to get a fresh copy."
    outdated = [name.name for name in names if _is_outdated(folder / name, course_folder() / name)]
    if outdated:
        message += (
            f"\nNewer lessons exist for {listing(outdated)}. To get them, run this command again with "
            "--update. It first moves every file named above to a backup folder."
        )
    return message


def _file_names(paths: list[Path]) -> str:
    return ", ".join(path.name for path in paths)


def _is_outdated(copy: Path, original: Path) -> bool:
    """Whether a lesson was released with another stamp. Running or editing it leaves the stamp as it is."""
    try:
        return _stamp(copy) != _stamp(original)
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return False  # the file is no notebook


def _stamp(notebook: Path) -> object:
    metadata = json.loads(notebook.read_bytes())["metadata"]
    return metadata.get("sapedu")


def _back_up(folder: Path, names: list[Path]) -> str:
    """Move these files of the folder to a new backup folder inside it, and say where they are."""
    backup = _new_backup_folder(folder)
    try:
        for name in names:
            _move(folder / name, backup / name)
    except OSError as error:
        raise OSError(f"{error}. Any files moved so far are in {backup}.") from error
    except KeyboardInterrupt:
        raise KeyboardInterrupt(f"Any files moved so far are in {backup}.") from None
    return f"Your own {_file_names(names)} can now be found in {backup}."


def _new_backup_folder(folder: Path) -> Path:
    """Make a folder that is named for today. A further backup on the same day gets a number."""
    name = f"backup-{date.today()}"
    backup = folder / name
    number = 1
    while os.path.lexists(backup):
        number += 1
        backup = folder / f"{name}-{number}"
    backup.mkdir()
    return backup


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(exist_ok=True)
    if source.is_symlink():  # a relative link would lead nowhere once it is moved
        target.symlink_to(os.path.realpath(source))
        source.unlink()
    else:
        shutil.move(source, target)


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
