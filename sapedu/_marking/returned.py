"""The files that the students returned: where they are, whose they are, and what cells they have."""

import json
import re
import unicodedata
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

from . import MarkingError

SYSTEM_FILES = {"__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini"}  # and every name with a leading dot
MOODLE = re.compile(r"(?P<name>.+)_(?P<number>\d+)_assignsubmission_")
CANVAS = re.compile(r"(?P<name>[^_]+)_(LATE_|late_)?(?P<number>\d+)_\d+_")
MOST_MEGABYTES = 100


class Student(NamedTuple):
    """Moodle and Canvas add a number to a name, which tells namesakes apart."""

    name: str
    number: str = ""


class ReturnedFile(NamedTuple):
    path: Path
    name: str  # the path within the folder of returned files


@dataclass(eq=False)
class ReturnedCell:
    """The parts of a student's cell that marking uses."""

    cell_type: str
    source: str
    id: str
    grade_id: str
    checksum: str  # nbgrader's checksum of the cell as it was handed out
    attachments: dict[str, Any]  # pictures that were pasted into it


def returned_files(folder: Path, leave_out: Collection[Path]) -> list[ReturnedFile]:
    """Every file in a folder and its subfolders, except those that Jupyter or the system put there."""
    paths = _files_under(folder, leave_out)
    if not paths:
        raise MarkingError(f"{folder} has no returned files.")
    return [ReturnedFile(path, _valid_text(path.relative_to(folder).as_posix())) for path in paths]


def _files_under(folder: Path, leave_out: Collection[Path]) -> list[Path]:
    paths = []
    for path in sorted(folder.iterdir()):
        if path.name.startswith(".") or path.name in SYSTEM_FILES or path in leave_out:
            continue
        if path.is_dir() and not path.is_symlink():
            paths += _files_under(path, leave_out)
        else:
            paths.append(path)
    return paths


def student_of(file_name: str) -> Student:
    """The student is named by the file's subfolder, or else by the file itself."""
    path = PurePosixPath(unicodedata.normalize("NFC", file_name))
    match = MOODLE.match(path.parts[0]) or CANVAS.match(path.parts[0])
    if match:
        return Student(match["name"], match["number"])
    if len(path.parts) > 1:
        return Student(path.parts[0])
    return Student(path.stem)


def read_cells(path: Path) -> list[ReturnedCell]:
    """The cells of a notebook, whatever the file's suffix is. Faults in its outputs do not matter."""
    content = _read_bytes(path)
    if not content.strip():
        raise MarkingError("The file is empty.")
    if content.startswith(b"%PDF"):
        raise MarkingError("The file is a PDF, not a notebook. Mark it by hand.")
    if path.suffix.lower() == ".zip":
        raise MarkingError("The file is a zip file. Unpack it into a subfolder.")
    try:
        return [_cell(stored) for stored in json.loads(content)["cells"]]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        if path.suffix.lower() == ".ipynb":
            raise MarkingError("The file is damaged, and cannot be read as a notebook.") from None
        raise MarkingError("The file is not a notebook.") from None


def _read_bytes(path: Path) -> bytes:
    if not path.is_file():
        raise MarkingError("This is not an ordinary file. It may be a link.")
    try:
        if path.stat().st_size > MOST_MEGABYTES * 10**6:
            raise MarkingError(f"The file has more than {MOST_MEGABYTES} MB.")
        return path.read_bytes()
    except OSError as error:
        raise MarkingError(f"The file cannot be read: {error.strerror}.") from None


def _cell(stored: dict[str, Any]) -> ReturnedCell:
    metadata = stored.get("metadata") or {}
    nbgrader = metadata.get("nbgrader") or {}
    source = "".join(stored["source"])  # which is either a text or a list of lines
    return ReturnedCell(
        cell_type=str(stored["cell_type"]),
        source=_valid_text(source).replace("\r\n", "\n"),
        id=str(stored.get("id", "")),
        grade_id=str(nbgrader.get("grade_id", "")),
        checksum=str(nbgrader.get("checksum", "")),
        attachments=dict(stored.get("attachments") or {}),
    )


def _valid_text(text: str) -> str:
    """A text in which whatever is not Unicode has become an escape sequence."""
    return text.encode("utf-8", errors="backslashreplace").decode("utf-8")
