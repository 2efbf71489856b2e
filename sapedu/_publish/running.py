"""Running a lesson: to store its outputs, or for readers who have no kernel."""

import os
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbformat import NotebookNode

from ..draw.engine.canvas import PUBLISHING
from ..widgets.engine.saved import IN_JUPYTER

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
BOTH_FORMATS = ["--InlineBackend.figure_formats=png", "--InlineBackend.figure_formats=svg"]  # for pyplot


def executed(lesson: Path, publishing: bool = False) -> NotebookNode:
    """A lesson after one clean run from top to bottom, with nothing in it that needs a kernel."""
    print(lesson.name, flush=True)
    notebook = nbformat.read(lesson, as_version=4)
    client = NotebookClient(
        notebook,
        timeout=600,
        force_raise_errors=True,  # in the exercises too, whose tag lets a student's run go on after an error
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        extra_arguments=BOTH_FORMATS if publishing else [],
    )
    environment = {**os.environ, IN_JUPYTER: "", PUBLISHING: "1" if publishing else ""}
    client.execute(cwd=str(lesson.parent), env=environment)
    notebook.metadata.pop("widgets", None)
    notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET_VIEW, None)
            if "image/png" in output.get("data", {}):
                output.metadata.setdefault("image/png", {})["alt"] = _alt(lesson, cell, output)
    return notebook


def _alt(lesson: Path, cell: NotebookNode, output: NotebookNode) -> str:
    """The library's pictures describe themselves. One that a cell draws is described in its metadata."""
    if alt := output.metadata.get("image/png", {}).get("alt") or cell.metadata.get("alt"):
        return str(alt)
    raise ValueError(f"{lesson.name}: describe this cell's picture as `alt` in its metadata:\n{cell.source}")


def for_readers(lesson: Path) -> NotebookNode:
    """A lesson that has run, with every picture also as SVG, and every widget also as a page can play it."""
    notebook = executed(lesson, publishing=True)
    for cell in notebook.cells:
        if cell.cell_type != "code":
            continue
        if any("Warning" in output.text for output in cell.outputs if output.get("name") == "stderr"):
            raise RuntimeError(f"{lesson.name} gave a warning: {cell.outputs}")
        cell.outputs = [output for output in cell.outputs if output.get("name") != "stderr"]  # progress bars
    return notebook
