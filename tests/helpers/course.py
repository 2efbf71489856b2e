"""The notebooks of the course, as the tests read them."""

import re
from functools import cache
from pathlib import Path

import nbformat

ROOT = Path(__file__).parents[2]
LESSONS = sorted((ROOT / "notebooks").glob("*.ipynb"))
LECTURES = sorted((ROOT / "notebooks/lectures").glob("[0-9]*.ipynb"))
SHEETS = sorted((ROOT / "notebooks/lectures").glob("problems-*.ipynb"))
SAMPLES = ROOT / "notebooks" / "samples"


def cells(notebook, tag=None):
    """The cells of the notebook at this path, or only those with this tag."""
    every_cell = nbformat.read(notebook, as_version=4).cells
    if tag is None:
        return every_cell
    return [cell for cell in every_cell if tag in tags(cell)]


def tags(cell):
    return set(cell.metadata.get("tags", []))


def code_cells(notebook):
    return [cell for cell in cells(notebook) if cell.cell_type == "code"]


def widget_cells(notebook):
    """The cells that show a widget before any exercise is solved."""
    return [cell for cell in code_cells(notebook) if "widgets." in cell.source and "yours" not in tags(cell)]


def cell_with_id(notebook, cell_id):
    """The cell with this id. All tests get the same object, so they must not change it."""
    by_id = _cells_by_id(notebook)
    if cell_id not in by_id:
        raise LookupError(f"{notebook.name} has no cell with the id {cell_id!r}.")
    return by_id[cell_id]


@cache
def _cells_by_id(notebook):
    return {cell.id: cell for cell in cells(notebook)}


def code_block(markdown):
    """The one block of Python in a text, such as the code of a solution."""
    (code,) = re.findall(r"(?s)```python\n(.*?)```", markdown)
    return code
