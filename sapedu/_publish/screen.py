"""A notebook that has run, as a page with no Python shows it."""

import re

import nbformat
from nbformat import NotebookNode

from ..exercises import CHECKERS
from ..exercises.predictions import Prediction
from ..widgets.engine.handout import PLAYER
from .answer_box import answer_box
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
            _offer_check(cell)
        if is_prediction(cell):
            cell.source, cell.metadata.tags = "# A prediction.", ["remove-input"]
    return nbformat.v4.new_notebook(cells=cells, metadata=notebook.metadata)


def _offer_check(cell: NotebookNode) -> None:
    """A box takes the place of an exercise's code if the answer can be typed. Any other needs Python."""
    (name,) = re.findall(r'(?m)^check\("(.*?)"', cell.source)
    html = NEEDS_PYTHON
    if isinstance(checker := CHECKERS[name], Prediction):
        html, cell.source = answer_box(checker), "# A box for the answer."
        cell.metadata.tags.append("remove-input")
    cell.outputs = [nbformat.v4.new_output("display_data", {"text/html": html})]
