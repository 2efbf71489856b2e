"""Cells as reveal.js slides: a lesson's one below the other, and a lecture's words beside its pictures."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import nbformat
from nbformat import NotebookNode

from ..widgets.engine.handout import PLAYER
from .cells import rendered
from .media import FOLDED, HEADING, cells_for, is_prediction, without_drawing_calls
from .pictures import as_html, share
from .screen import for_screen

WIDEST_BESIDE = 0.75  # as a share of the usual width. A wider picture goes below its words.


class Cell(NamedTuple):
    """A cell as it ran, as a screen shows it, and its HTML for print if that is different."""

    ran: NotebookNode
    shown: NotebookNode
    printed: str | None

    @property
    def kind(self) -> str:
        """Its slide type."""
        return self.ran.metadata.get("slideshow", {}).get("slide_type", "-")

    def html(self) -> str:
        """Both forms, of which the styles show one."""
        if self.printed is None:
            return rendered([self.shown])
        return (
            f'<div class="on-screen">{rendered([self.shown])}</div><div class="on-paper">{self.printed}</div>'
        )


def lesson_slides(notebook: NotebookNode) -> list[str]:
    """A slide with no heading of its own repeats the last one."""
    sections, heading = [], ""
    for slide in _slides(notebook):
        first = slide[0].shown
        titled = first.cell_type == "markdown" and HEADING.match(first.source)
        title = "" if titled else rendered([nbformat.v4.new_markdown_cell(f"### {heading}")])
        sections.append(_section("lesson", title + "".join(cell.html() for cell in slide)))
        prose = "\n".join(cell.shown.source for cell in slide if cell.shown.cell_type == "markdown")
        heading = [heading, *HEADING.findall(re.sub(r"(?s)```.*?```", "", prose))][-1]
    return sections


def lecture_slides(notebook: NotebookNode) -> list[str]:
    """Each slide has its speaker's notes."""
    return [_lecture_slide(slide) for slide in _slides(notebook)]


def _lecture_slide(slide: list[Cell]) -> str:
    """A fragment is one more line. A picture appears with the line before it, and covers the last picture."""
    words, pictures, step, wide = [], [], 0, False
    for cell in slide[1:]:
        step += cell.kind == "fragment"
        turn = f' class="fragment" data-fragment-index="{step}"' if step else ""
        if cell.kind == "notes":
            continue
        if cell.shown.cell_type == "markdown" or is_prediction(cell.ran):
            words.append(f"<div{turn}>{cell.html()}</div>")
        else:
            cell.shown.outputs = cell.shown.outputs[:1]  # the words take the place of its caption
            pictures.append(f"<div{turn}>{cell.html()}</div>")
            wide |= share(cell.ran.outputs[0]) > WIDEST_BESIDE
    heading, _, opening = slide[0].shown.source.partition("\n")
    top, first = (rendered([nbformat.v4.new_markdown_cell(text)]) for text in (heading, opening))
    body = f'{top}<div class="said">{first}{"".join(words)}</div><div class="shown">{"".join(pictures)}</div>'
    notes = f'<aside class="notes">{_notes(slide)}</aside>'
    return _section("lesson lecture wide" if wide else "lesson lecture", body, notes)


def _notes(slide: list[Cell]) -> str:
    """The speaker's notes, which the notebook keeps folded."""
    texts = (FOLDED.sub(r"**\1**\2", cell.shown.source) for cell in slide if cell.kind == "notes")
    return rendered([nbformat.v4.new_markdown_cell(text) for text in texts])


def _section(classes: str, body: str, notes: str = "") -> str:
    return f'<section><div class="{classes}">{body}</div>{notes}</section>'


def _slides(notebook: NotebookNode) -> list[list[Cell]]:
    slides: list[list[Cell]] = []
    for cell in _cells(notebook):
        if not slides or (cell.kind in ("slide", "subslide") and not _only_a_heading(slides[-1])):
            slides.append([])
        if cell.kind != "skip":
            slides[-1].append(cell)
    return slides


def _only_a_heading(slide: Iterable[Cell]) -> bool:
    return all(re.fullmatch("## .*", cell.shown.source) for cell in slide)


def _cells(notebook: NotebookNode) -> Iterator[Cell]:
    """The cells without their drawing calls, and without any code that the notebook folds."""
    ran = {cell.id: cell for cell in notebook.cells}
    on_paper = {cell.id: cell for cell in cells_for("book", notebook.cells)}
    for shown in without_drawing_calls(for_screen(notebook, vector=True).cells):
        if shown.cell_type == "code" and (not shown.source or "jupyter" in shown.metadata):
            shown.metadata.tags = ["remove-input"]
        yield Cell(ran[shown.id], shown, _printed(shown, on_paper.get(shown.id)))


def _printed(shown: NotebookNode, paper: NotebookNode | None) -> str | None:
    """Paper has the book's sentences, a still for a widget, and a prediction's question alone."""
    if paper is None:
        return ""
    if shown.cell_type == "markdown":
        return None if paper.source == shown.source else rendered([paper])
    for output in paper.outputs:
        if PLAYER in output.get("data", {}):
            still = as_html(output, vector=True)
            if is_prediction(paper):
                still = FOLDED.sub("", output.data["text/html"])
            cell = nbformat.v4.new_code_cell(shown.source, metadata=shown.metadata)
            cell.outputs = [nbformat.v4.new_output("display_data", {"text/html": still})]
            return rendered([cell])
    return None
