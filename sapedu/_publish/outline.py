"""What a notebook says about its slides: where they begin, which cells are notes, and its kind."""

import re
from collections import Counter

from nbformat import NotebookNode

from .media import HEADING, tagged

SLIDE_STARTS = ("slide", "subslide")
CODE_BLOCK = re.compile(r"```.*?```", re.DOTALL)
LONGEST_QUOTE = 70  # characters of a cell that a message shows


def given_slide_type(cell: NotebookNode) -> str | None:
    """The slide type in a cell's metadata. A new cell has none."""
    slideshow = cell.metadata.get("slideshow") or {}
    return slideshow.get("slide_type") or None


def slide_type(cell: NotebookNode) -> str:
    """A cell's slide type. If it has none, a heading begins a slide, and any other cell goes on with one."""
    given = given_slide_type(cell)
    if given:
        return given
    return "slide" if begins_with_heading(cell) else "-"


def begins_with_heading(cell: NotebookNode) -> bool:
    """Whether a cell is Markdown whose first line is a heading."""
    return cell.cell_type == "markdown" and HEADING.match(cell.source.lstrip()) is not None


def headings(cells: list[NotebookNode]) -> list[str]:
    """The text of every heading in these cells, apart from their notes."""
    found = []
    for cell in cells:
        if cell.cell_type == "markdown" and slide_type(cell) != "notes":
            prose = CODE_BLOCK.sub("", cell.source)  # a comment in code looks like a heading
            found += HEADING.findall(prose)
    return found


def title(notebook: NotebookNode) -> str:
    """A notebook's first heading, or nothing."""
    found = headings(notebook.cells)
    return found[0] if found else ""


def kind_of_notebook(notebook: NotebookNode) -> str:
    """Either "lecture" or "lesson": what the metadata says, or else what the cells look like.

    A lecture has notes and fragments where a lesson has subslides and exercises.
    """
    stated = notebook.metadata.get("sapedu", {}).get("kind")
    if stated in ("lecture", "lesson"):
        return stated
    counts = Counter(slide_type(cell) for cell in notebook.cells)
    exercises = [cell for cell in notebook.cells if tagged(cell, "exercise")]
    signs_of_a_lecture = counts["notes"] + counts["fragment"]
    signs_of_a_lesson = counts["subslide"] + len(exercises)
    if signs_of_a_lecture > signs_of_a_lesson or title(notebook).startswith("Lecture"):
        return "lecture"
    return "lesson"


def describe_cell(cells: list[NotebookNode], index: int) -> str:
    """Words by which an author finds a cell: its number, the heading above it, and its first line."""
    description = f"cell {index + 1}"
    headings_so_far = headings(cells[: index + 1])
    if headings_so_far:
        description += f' on the slide "{headings_so_far[-1]}"'
    first_line = cells[index].source.strip().partition("\n")[0]
    if len(first_line) > LONGEST_QUOTE:
        first_line = first_line[:LONGEST_QUOTE] + "…"
    return f"{description}, which begins `{first_line}`"
