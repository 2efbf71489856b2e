"""What a lesson says and shows in each medium: the `notebook` itself, a `page` with no Python, the `book`.

A sentence that is true in only some of them names those: <span class="notebook page">Click a seat.</span>
One that the notebook must not show is a comment: <!-- page book: Here is an attempt. -->
A whole cell that is only for the notebook has the tag `notebook`.
"""

import ast
import re
from copy import deepcopy

from nbformat import NotebookNode

MEDIA = {"notebook", "page", "book"}
MARKED = re.compile(r'<span class="(.*?)">(.*?)</span>|<!-- ([a-z ]+): (.*?) -->', re.DOTALL)
FOLDED = re.compile(r"<details><summary>(.*?)</summary>(.*?)</details>", re.DOTALL)
HEADING = re.compile(r"(?m)^#+ (.*)")


def tagged(cell: NotebookNode, *tags: str) -> bool:
    """Whether a cell has any of these tags."""
    return not set(tags).isdisjoint(cell.metadata.get("tags", []))


def is_prediction(cell: NotebookNode) -> bool:
    """Whether a cell asks for a guess. Its code holds the answer."""
    return cell.cell_type == "code" and "widgets.predict(" in cell.source


def worded_for(medium: str, text: str) -> str:
    """Markdown with only the sentences that are true in this medium."""

    def chosen(found: re.Match[str]) -> str:
        media, words = set((found[1] or found[3]).split()), found[2] or found[4]
        if not media <= MEDIA:
            raise ValueError(f"The media are {sorted(MEDIA)}, so this mark is wrong: {found[0]}")
        return words if medium in media else ""

    text = MARKED.sub(chosen, text)
    if re.search("<span|<!--", text):
        raise ValueError(f"This text has a mark that is not understood: {text}")
    return text.strip()


def cells_for(medium: str, cells: list[NotebookNode]) -> list[NotebookNode]:
    """A copy of the cells for a reader with no Python, who has no result of their own to show."""
    kept = [cell for cell in deepcopy(cells) if not tagged(cell, "yours", "notebook")]
    for cell in kept:
        if cell.cell_type == "markdown":
            cell.source = worded_for(medium, cell.source)
    return [cell for cell in kept if cell.source]


def without_drawing_calls(cells: list[NotebookNode]) -> list[NotebookNode]:
    """A copy of the cells with only the code that teaches. A cell with none keeps just its outputs.

    A call that shows a picture or a widget goes, and with it each definition in its cell that no remaining
    code reads.
    """
    cells, read = deepcopy(cells), set[str]()
    for cell in reversed(cells):
        if is_prediction(cell):
            cell.source = ""
        elif cell.cell_type == "code":
            cell.source = _teaching(cell, read)
    return cells


def _teaching(cell: NotebookNode, read: set[str]) -> str:
    """A cell's code that teaches. `read` has the names that later code needs, and is brought up to date."""
    statements, lines = ast.parse(cell.source).body, cell.source.splitlines()
    draws = any(_draws(statement, cell) for statement in statements)
    for statement in reversed(statements):
        assigned = _defined(statement)
        if _draws(statement, cell) or (draws and assigned and not assigned & read):
            del lines[statement.lineno - 1 : statement.end_lineno]
        else:
            read -= assigned
            read |= _names(statement, ast.Load)
    return "\n".join(lines).strip()


def _draws(statement: ast.stmt, cell: NotebookNode) -> bool:
    """Whether this is a call that only draws. Drawing with networkx is something that the lessons teach."""
    match statement:
        case ast.Expr(ast.Call(ast.Attribute(ast.Name("draw" | "widgets")))):
            return True
        case ast.Expr(ast.Call()):
            return "alt" in cell.metadata and "nx.draw" not in cell.source
    return False


def _defined(statement: ast.stmt) -> set[str]:
    if isinstance(statement, ast.FunctionDef):
        return {statement.name}
    return {name for target in getattr(statement, "targets", []) for name in _names(target, ast.Store)}


def _names(statement: ast.stmt, use: type) -> set[str]:
    return {
        node.id for node in ast.walk(statement) if isinstance(node, ast.Name) and isinstance(node.ctx, use)
    }
