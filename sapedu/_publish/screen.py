"""A notebook that has run, as a page with no Python shows it."""

import re

from nbformat import NotebookNode
from nbformat.v4 import new_notebook

from ..exercises import CHECKERS
from ..exercises.predictions import Prediction
from ..widgets.engine.handout import PLAYER
from .answer_box import answer_box
from .cells import hide_code, html_output
from .media import cells_for, is_prediction, tagged
from .pictures import for_page, for_slide, is_picture

NEEDS_PYTHON = '<p class="needs-python">Checking your answer needs Python: open the notebook.</p>'
CHECK_CALL = re.compile(r"""^check\(["'](?P<name>.*?)["']""", re.MULTILINE)


def for_screen(notebook: NotebookNode, on_slides: bool = False) -> NotebookNode:
    """A copy whose outputs need no kernel, and whose predictions do not give themselves away."""
    picture_as_html = for_slide if on_slides else for_page
    cells = cells_for("page", notebook.cells)
    for cell in cells:
        for output in cell.get("outputs", []):
            if is_picture(output):
                output.data = {"text/html": output.data.get(PLAYER) or picture_as_html(output)}
        if cell.cell_type == "code" and tagged(cell, "exercise"):
            _offer_check(cell)
        if is_prediction(cell):
            cell.source = "# A prediction."
            hide_code(cell)
    return new_notebook(cells=cells, metadata=notebook.metadata)


def _offer_check(cell: NotebookNode) -> None:
    """A box takes the place of an exercise's code if the answer can be typed. Any other needs Python."""
    call = CHECK_CALL.search(cell.source)
    checker = CHECKERS.get(call["name"]) if call else None
    if isinstance(checker, Prediction):
        cell.source = "# A box for the answer."
        hide_code(cell)
        cell.outputs = [html_output(answer_box(checker))]
    else:
        cell.outputs = [html_output(NEEDS_PYTHON)]
