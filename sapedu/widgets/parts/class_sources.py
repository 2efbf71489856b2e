"""The class widget's two files, each a typed path or an upload, and reading them."""

import filecmp
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from ..._support.course import sample_files
from ...classfiles.errors import Unreadable
from ...classfiles.keywords import Keywords
from ...classfiles.loading import load_sheets
from ...classfiles.reading import PREFERENCES, SEMINARS, Reading
from ...classfiles.sheets import MOST_BYTES
from ..engine.markup import Element, element, text_box
from .column_choices import ChosenArguments, Fitting

# The two files, in the order in which a `Reading` numbers them.
FILE_LABELS = ("Preferences", "Seminars")


class Source(NamedTuple):
    """A path, or the name and content of an upload."""

    name: str
    content: bytes | None = None

    def plain_name(self) -> str:
        """The name without the spaces and quotes that come with a copied path."""
        return self.name.strip().strip('"')

    def path(self, folder: Path) -> Path:
        """The file to read. An upload is put in `folder` under its own name, which messages will use."""
        if self.content is None:
            return Path(self.plain_name())
        folder.mkdir(exist_ok=True)
        path = folder / Path(self.name).name
        path.write_bytes(self.content)
        return path

    def is_sample(self) -> bool:
        """Whether this is the path of one of the course's made-up files, or of an unchanged copy."""
        if self.content is not None:
            return False
        try:
            return any(filecmp.cmp(self.plain_name(), sample) for sample in sample_files())
        except (OSError, ValueError):  # The reader will say what is wrong with the path.
            return False

    def own_fault(self) -> str:
        """Why the file holds no table at all. Any other fault shows only beside the other file."""
        with TemporaryDirectory() as folder:
            path = self.path(Path(folder))
            try:
                sheets = load_sheets(path)
            except Unreadable as error:
                place = path.name if error.row is None else f"{path.name}, row {error.row}"
                return f"{place}: {error}"
        return "" if sheets else f"{path.name}: the file is empty."


def read_files(sources: Sequence[Source], chosen: ChosenArguments) -> tuple[Reading, Fitting]:
    """Read both files with those of the chosen arguments that fit them."""
    with TemporaryDirectory() as folder:
        # Two uploads may have the same name, so each has a folder of its own.
        preferences = sources[PREFERENCES].path(Path(folder, FILE_LABELS[PREFERENCES]))
        seminars = sources[SEMINARS].path(Path(folder, FILE_LABELS[SEMINARS]))

        # Only a reading shows what columns a file has, and it reaches the preferences only if the seminars
        # can be read. So each round may find more arguments that do not fit.
        arguments = chosen.values
        notices: list[str] = []
        while True:
            reading = Reading(preferences, seminars, Keywords(**arguments))
            fitting = replace(chosen, values=arguments).fitting(reading.tables)
            if not fitting.notices:
                return reading, Fitting(arguments, notices)
            arguments = fitting.arguments
            notices += fitting.notices


def source_controls(file: int, source: Source, load: Callable[..., Any]) -> list[Element]:
    """A box for a file's path, and a button to upload it. `load` takes a name, and an upload's content."""
    label = FILE_LABELS[file]
    shown_name = source.name if source.content is None else f"{source.name} (uploaded)"
    path_box = text_box(label, shown_name, load, placeholder="a path, or upload a file")
    file_chooser = element(
        "input",
        action=load,
        key=f"upload {file}",
        type="file",
        accept=".csv,.tsv,.txt,.xlsx",
        data_most=MOST_BYTES,
        aria_label=f"Upload the {label.lower()}",
    )
    return [
        element("label", label, path_box, class_="wide"),
        element("label", "Upload", file_chooser, class_="upload"),
    ]
