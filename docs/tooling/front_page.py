"""The website's first page."""

import re
from collections.abc import Mapping
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

LESSON = "03-greedy.ipynb"
CELL = "747cefd5"  # the id of the cell with its step-through
OPENING = """# Seminar assignment

Students earn different profits in different seminars, and a seminar runs only at certain sizes. At each step,
Greedy enlarges one seminar (an *increment*), for the most gain per seat (the highest *density*). Press
**Next** to watch it, or **You choose** to try to beat it."""


def front_page(root: Path, pages: Mapping[Path, NotebookNode], book: str, contents: str) -> NotebookNode:
    """The step-through from a lesson's page, then the README's opening and its table of lessons."""
    lesson = pages[root / "notebooks" / LESSON]
    cells_by_id = {cell.id: cell for cell in lesson.cells}
    if CELL not in cells_by_id:
        raise SystemExit(f"The front page shows the cell {CELL} of {LESSON}, which has no such cell.")
    widget = cells_by_id[CELL]
    readme = (root / "README.md").read_text("utf-8")
    opening_paragraph = readme.split("\n\n")[1]
    (lessons_section,) = re.findall(r"(?ms)^## Lessons$.*?(?=^## )", readme)
    how_to_use = (
        "Read the lessons here, with widgets that play in the browser. Each links to its slides and its "
        f'notebook, and all of them make <a href="{book}">a PDF book</a>. To do the exercises that need '
        "code, or to try an instance of your own, [install the course](docs/installing.md)."
    )
    cells = [
        new_markdown_cell(OPENING),
        new_code_cell(widget.source, outputs=widget.outputs, metadata={"tags": ["remove-input"]}),
        new_markdown_cell(
            "\n\n".join(["## The course", opening_paragraph, how_to_use, lessons_section, contents])
        ),
    ]
    return new_notebook(cells=cells, metadata=lesson.metadata)
