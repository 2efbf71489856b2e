"""A lesson links to the lessons before and after it. The website and the book need no such links."""

import re
from copy import deepcopy

from nbformat import NotebookNode

LINKS = re.compile(r"^(Previous|Next): .*", re.MULTILINE)


def without_neighbours(cells: list[NotebookNode]) -> list[NotebookNode]:
    """A copy of a lesson's cells, without those links, which are in its first and its last cell."""
    cells = deepcopy(cells)
    for cell in (cells[0], cells[-1]):
        cell.source = LINKS.sub("", cell.source).strip()
    return [cell for cell in cells if cell.source or cell.get("outputs")]
