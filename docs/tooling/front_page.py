"""The website's first page."""

import re
from collections.abc import Mapping
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

LESSON, CELL = "03-greedy.ipynb", "widgets.step_through(example)"
OPENING = """# Seminar assignment

Students earn different profits in different seminars, and a seminar runs only at certain sizes. At each step,
Greedy enlarges one seminar (an *increment*), for the most gain per seat (the highest *density*). Press
**Next** to watch it, or **You choose** to try to beat it."""


def front_page(root: Path, pages: Mapping[Path, NotebookNode], book: str, contents: str) -> NotebookNode:
    """The step-through from a lesson's page, then the README's opening and its table of lessons."""
    (lesson,) = (page for path, page in pages.items() if path.name == LESSON)
    played = next((cell.outputs for cell in lesson.cells if cell.source == CELL), None)
    if not played:
        raise SystemExit(f"The front page shows the cell `{CELL}` of {LESSON}, which has no such cell.")
    readme = (root / "README.md").read_text("utf-8")
    about = readme.split("\n\n")[1]
    (table,) = re.findall(r"(?ms)^## Lessons$.*?(?=^## )", readme)
    ways = (
        "Read the lessons here, with widgets that play in the browser. Each links to its slides and its "
        f'notebook, and all of them make <a href="{book}">a PDF book</a>. To do the exercises that need '
        "code, or to try an instance of your own, [install the course](docs/installing.md)."
    )
    cells = [
        new_markdown_cell(OPENING),
        new_code_cell(CELL, outputs=played, metadata={"tags": ["remove-input"]}),
        new_markdown_cell("\n\n".join(["## The course", about, ways, table, contents])),
    ]
    return new_notebook(cells=cells, metadata=lesson.metadata)
