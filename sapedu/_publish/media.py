"""What a lesson says and shows in each medium: the `notebook` itself, a `page` with no Python, the `book`.

A sentence that is true in only some of them names those: <span class="notebook page">Click a seat.</span>
One that the notebook must not show is a comment: <!-- page book: Here is an attempt. -->
A whole cell that is only for the notebook has the tag `notebook`.
"""

import ast
import re
from copy import deepcopy

from nbformat import NotebookNode

from . import PublishingError

NOTEBOOK_ONLY_TAGS = ("notebook", "yours")
NAMES_OF_MEDIA = r"(?:notebook|page|book)(?: (?:notebook|page|book))*"
MARKS = [
    re.compile(rf'<span class="(?P<media>{NAMES_OF_MEDIA})">(?P<words>.*?)</span>', re.DOTALL),
    re.compile(rf"<!-- (?P<media>{NAMES_OF_MEDIA}): (?P<words>.*?) -->", re.DOTALL),
]
FOLDED = re.compile(r"<details><summary>(.*?)</summary>(.*?)</details>", re.DOTALL)
HEADING = re.compile(r"^#+ (.*)", re.MULTILINE)
PREDICT_CALL = re.compile(r"widgets\.predict\(|^predict\(", re.MULTILINE)


def tagged(cell: NotebookNode, *tags: str) -> bool:
    """Whether a cell has any of these tags."""
    own_tags = cell.metadata.get("tags", [])
    return any(tag in own_tags for tag in tags)


def is_folded(cell: NotebookNode) -> bool:
    """Whether JupyterLab hides a cell's source."""
    return bool(cell.metadata.get("jupyter", {}).get("source_hidden"))


def is_prediction(cell: NotebookNode) -> bool:
    """Whether a cell asks for a guess. Its code holds the answer."""
    return cell.cell_type == "code" and PREDICT_CALL.search(cell.source) is not None


def worded_for(medium: str, text: str) -> str:
    """Markdown with only the sentences that are true in this medium. Any other HTML stays as it is."""

    def words_if_true(mark: re.Match[str]) -> str:
        return mark["words"] if medium in mark["media"].split() else ""

    for pattern in MARKS:
        text = pattern.sub(words_if_true, text)
    return text.strip()


def check_marks(text: str) -> None:
    """In the course's own notebooks, a span or a comment that is no mark is a mistyped one."""
    if re.search("<span|<!--", worded_for("notebook", text)):
        raise PublishingError(f"The media are notebook, page and book. This text has a wrong mark: {text}")


def cells_for(medium: str, cells: list[NotebookNode]) -> list[NotebookNode]:
    """A copy of the cells for a reader with no Python, who has no result of their own to show."""
    kept = [cell for cell in deepcopy(cells) if not tagged(cell, *NOTEBOOK_ONLY_TAGS)]
    for cell in kept:
        if cell.cell_type == "markdown":
            cell.source = worded_for(medium, cell.source)
    return [cell for cell in kept if cell.source]


def without_drawing_calls(cells: list[NotebookNode]) -> list[NotebookNode]:
    """A copy of the cells with only the code that teaches. A cell with none keeps just its outputs.

    A call that shows a picture or a widget goes, and with it each definition in its cell that no remaining
    code reads.
    """
    cells = deepcopy(cells)
    needed_later: set[str] = set()
    for cell in reversed(cells):
        if is_prediction(cell):
            cell.source = ""
        elif cell.cell_type == "code":
            cell.source = _code_that_teaches(cell, needed_later)
    return cells


def _code_that_teaches(cell: NotebookNode, needed_later: set[str]) -> str:
    """`needed_later` has the names that later code reads, and is brought up to date."""
    try:
        statements = ast.parse(cell.source).body
    except SyntaxError:  # such as IPython's %time, or a student's slip
        return cell.source
    lines = cell.source.split("\n")
    cell_draws = any(_draws(statement, cell) for statement in statements)
    for statement in reversed(statements):
        defined = _defined_names(statement)
        only_serves_the_drawing = cell_draws and defined and defined.isdisjoint(needed_later)
        if _draws(statement, cell) or only_serves_the_drawing:
            del lines[statement.lineno - 1 : statement.end_lineno]
        else:
            needed_later -= defined
            needed_later |= _names(statement, ast.Load)
    return "\n".join(lines).strip()


def _draws(statement: ast.stmt, cell: NotebookNode) -> bool:
    """Whether this is a call that only draws. Drawing with networkx is something that the lessons teach."""
    if not (isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Call)):
        return False
    function = ast.unparse(statement.value.func)
    if re.fullmatch(r"(draw|widgets)\.\w+", function):
        return True
    return "alt" in cell.metadata and "nx.draw" not in cell.source


def _defined_names(statement: ast.stmt) -> set[str]:
    """The names that a `def` or an assignment gives a value."""
    if isinstance(statement, ast.FunctionDef):
        return {statement.name}
    names = set()
    if isinstance(statement, ast.Assign):
        for target in statement.targets:
            names |= _names(target, ast.Store)
    return names


def _names(code: ast.AST, use: type) -> set[str]:
    """The names that this code reads, if `use` is ast.Load, or assigns to, if it is ast.Store."""
    return {node.id for node in ast.walk(code) if isinstance(node, ast.Name) and isinstance(node.ctx, use)}
