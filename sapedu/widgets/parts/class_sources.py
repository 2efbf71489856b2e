"""Where the class widget gets its two files from: a typed path, or an upload."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from ...classfiles.sheets import MOST_BYTES
from ..engine.markup import Element, element, text_box

# The two files, numbered as in a `Reading`.
PREFERENCES = 0
SEMINARS = 1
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
        folder.mkdir()
        path = folder / Path(self.name).name
        path.write_bytes(self.content)
        return path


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
