"""A notebook that has run, as a page with no Python shows it."""

import nbformat
from nbformat import NotebookNode

from ..widgets.engine.handout import PLAYER
from .media import cells_for, is_prediction, tagged
from .pictures import as_html

NEEDS_PYTHON = '<p class="needs-python">Checking your answer needs Python: open the notebook.</p>'


def for_screen(notebook: NotebookNode, vector: bool = False) -> NotebookNode:
    """A copy whose outputs need no kernel, and whose predictions do not give themselves away."""
    cells = cells_for("page", notebook.cells)
    for cell in cells:
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            if "image/png" in data:  # a picture, or a widget with its still
                output.data = {"text/html": data.get(PLAYER) or as_html(output, vector)}
        if tagged(cell, "exercise"):
            cell.outputs = [nbformat.v4.new_output("display_data", {"text/html": NEEDS_PYTHON})]
        if is_prediction(cell):
            cell.source, cell.metadata.tags = "# A prediction.", ["remove-input"]
    return nbformat.v4.new_notebook(cells=cells, metadata=notebook.metadata)
