"""Running a lesson: to store its outputs, or for readers who have no kernel."""

import os
import re
from base64 import b64decode
from copy import deepcopy
from hashlib import sha256
from html import escape
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbformat import NotebookNode

from ..draw.engine.style import WIDTH
from ..widgets.engine.handout import HANDOUT
from ..widgets.engine.saved import IN_JUPYTER

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
NEEDS_PYTHON = {  # by a cell's tag
    "exercise": "Checking your answer needs Python: open the notebook.",
    "yours": "Showing your own result needs Python: open the notebook.",
}


def executed(lesson: Path, **environment: str) -> NotebookNode:
    """A lesson after one clean run from top to bottom, with nothing in it that needs a kernel."""
    print(lesson.name, flush=True)
    notebook = nbformat.read(lesson, as_version=4)
    client = NotebookClient(
        notebook, timeout=600, record_timing=False, store_widget_state=False, coalesce_streams=True
    )
    client.execute(cwd=str(lesson.parent), env={**os.environ, IN_JUPYTER: "", **environment})
    notebook.metadata.pop("widgets", None)
    notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET_VIEW, None)
            if "image/png" in output.get("data", {}):
                output.metadata["image/png"] = {"alt": _alt(lesson, cell, output)}
    return notebook


def _alt(lesson: Path, cell: NotebookNode, output: NotebookNode) -> str:
    """The library's pictures describe themselves. One that a cell draws is described in its metadata."""
    if alt := output.metadata.get("image/png", {}).get("alt") or cell.metadata.get("alt"):
        return str(alt)
    raise ValueError(f"{lesson.name}: describe this cell's picture as `alt` in its metadata:\n{cell.source}")


def edition(notebook: NotebookNode) -> str:
    """A stamp of a lesson's text and code, by which `sapedu copy` knows an outdated copy."""
    return sha256("\n".join(cell.source for cell in notebook.cells).encode()).hexdigest()[:12]


def refresh(lesson: Path) -> NotebookNode:
    """Store a lesson's outputs and its edition in it."""
    notebook = executed(lesson)
    notebook.metadata.sapedu = {"edition": edition(notebook)}
    lesson.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8")
    return notebook


def is_prediction(cell: NotebookNode) -> bool:
    """Whether a cell's code is folded, because it holds an answer."""
    return bool(cell.metadata.get("jupyter", {}).get("source_hidden"))


def share(png: str) -> float:
    """A picture's width as a share of the usual one, so that labels can be shown at one size in all."""
    pixels = int.from_bytes(b64decode(png)[16:20])
    return min(1.0, pixels / (100 * WIDTH))


def _picture(png: str, alt: str) -> str:
    image = f'<img src="data:image/png;base64,{png.strip()}" alt="{escape(alt)}">'
    kind = "picture wide" if share(png) > 0.6 else "picture"
    return f'<div class="{kind}" style="--share:{share(png)}">{image}</div>'


def for_readers(lesson: Path) -> NotebookNode:
    """A lesson whose widgets play with no kernel, and whose predictions do not give themselves away."""
    notebook = executed(lesson, **{HANDOUT: "1"})
    for cell in notebook.cells:
        if cell.cell_type != "code":
            continue
        for output in cell.outputs:
            if "image/png" in output.get("data", {}):
                png, alt = output.data["image/png"], output.metadata["image/png"]["alt"]
                output.data = {"text/html": _picture(png, alt)}
        if any("Warning" in output.text for output in cell.outputs if output.get("name") == "stderr"):
            raise RuntimeError(f"{lesson.name} gave a warning: {cell.outputs}")
        cell.outputs = [output for output in cell.outputs if output.get("name") != "stderr"]  # progress bars
        for tag in NEEDS_PYTHON.keys() & cell.metadata.get("tags", []):
            note = {"text/html": f'<p class="needs-python">{NEEDS_PYTHON[tag]}</p>'}
            cell.outputs = [nbformat.v4.new_output("display_data", note)]
        if is_prediction(cell):
            cell.source, cell.metadata.tags = "# A prediction.", ["remove-input"]
    return notebook


def without_neighbours(cells: list[NotebookNode]) -> list[NotebookNode]:
    """A copy of a lesson's cells, without the links to the lessons before and after it."""
    cells = deepcopy(cells)
    for cell in (cells[0], cells[-1]):
        cell.source = re.sub(r"(?m)^(Previous|Next): .*", "", cell.source).strip()
    return [cell for cell in cells if cell.source or cell.get("outputs")]
