"""Cells as reveal.js slides: a lesson's one below the other, and a lecture's words beside its pictures."""

import re
from copy import deepcopy
from typing import NamedTuple

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from ..widgets.engine.handout import PLAYER
from .cells import hide_code, html_output, rendered
from .media import FOLDED, cells_for, is_folded, tagged, without_drawing_calls
from .outline import SLIDE_STARTS, begins_with_heading, headings, kind_of_notebook, slide_type
from .pictures import for_slide, is_picture, share, size_in_inches
from .screen import for_screen

# A picture goes below its words if it is both wide and flat. Any other stands beside them.
WIDEST_BESIDE = 0.75  # as a share of the usual width
TALLEST_BELOW = 0.6  # as a share of its own width
SINGLE_LECTURE_MARK = "of the single lecture"  # the notes of its slides give their minute in it


class Slide(NamedTuple):
    """A finished slide. Its `html` holds its notes too, where only the speaker's window shows them."""

    html: str
    heading: str
    notes: str  # as Markdown

    @property
    def is_in_single_lecture(self) -> bool:
        on_one_line = " ".join(self.notes.split())
        return SINGLE_LECTURE_MARK in on_one_line.lower()


class Cell(NamedTuple):
    """A cell as it ran, as a screen shows it, and its HTML for print if that is different."""

    ran: NotebookNode
    shown: NotebookNode
    printed: str | None

    def html(self) -> str:
        """Both forms, of which the styles show one."""
        on_screen = rendered([self.shown])
        if self.printed is None:
            return on_screen
        return f'<div class="on-screen">{on_screen}</div><div class="on-paper">{self.printed}</div>'


def slides_of(notebook: NotebookNode) -> list[Slide]:
    """The slides of a notebook that has run. A slide with no heading of its own repeats the last one."""
    is_lecture = kind_of_notebook(notebook) == "lecture"
    if is_lecture:
        notebook = _with_one_output_per_cell(notebook)

    slides = []
    last_heading = ""
    for group in _grouped_by_slide(_cells(notebook), join_bare_headings=not is_lecture):
        notes = [cell.shown for cell in group if slide_type(cell.ran) == "notes"]
        cells = [cell for cell in group if slide_type(cell.ran) != "notes"]
        if not cells:
            continue  # a notebook with nothing but notes
        own_headings = headings([cell.shown for cell in cells])
        heading = own_headings[0] if begins_with_heading(cells[0].shown) else last_heading
        body = _lecture_slide(cells, heading) if is_lecture else _lesson_slide(cells, heading)
        html = f"<section>{body}{_speakers_notes(notes)}</section>"
        slides.append(Slide(html, heading, notes="\n".join(note.source for note in notes)))
        if own_headings:
            last_heading = own_headings[-1]
    return slides


def _lesson_slide(cells: list[Cell], heading: str) -> str:
    parts = []
    if heading and not begins_with_heading(cells[0].shown):
        parts.append(_markdown(f"### {heading}"))
    step = 0
    for cell in cells:
        if slide_type(cell.ran) == "fragment":
            step += 1
        parts.append(_at_step(step, cell) if step else cell.html())
    return f'<div class="lesson">{"".join(parts)}</div>'


def _lecture_slide(cells: list[Cell], heading: str) -> str:
    """A quotation right under the heading is the slide's claim, which stands above words and pictures."""
    if begins_with_heading(cells[0].shown):
        heading_line, claim, opening = _opening_parts(cells[0].shown.source)
        cells = cells[1:]
    else:
        heading_line = f"## {heading}" if heading else ""
        claim = ""
        opening = ""
    words, pictures = _words_and_pictures(cells)

    classes = ["lecture", "lesson"]
    if any(_goes_below_the_words(cell) for cell in cells):
        classes.append("wide")
    top = _markdown(heading_line)
    if claim:
        classes.append("with-claim")
        top += f'<div class="claim">{_markdown(claim)}</div>'
    body = f'<div class="top">{top}</div><div class="said">{_markdown(opening)}{words}</div>'
    if pictures:
        body += f'<div class="shown">{pictures}</div>'
    else:
        classes.append("words-only")
    return f'<div class="{" ".join(classes)}">{body}</div>'


def _opening_parts(source: str) -> tuple[str, str, str]:
    """A slide's first cell as its heading, the quotation under the heading if there is one, and the rest."""
    heading, _, rest = source.partition("\n")
    rest = rest.strip()
    if not rest.startswith(">"):
        return heading, "", rest
    claim, _, rest = rest.partition("\n\n")
    return heading, claim, rest


def _words_and_pictures(cells: list[Cell]) -> tuple[str, str]:
    """The HTML of the two halves of a lecture's slide.

    A fragment is one more step. A picture appears with the line before it, and covers the last picture.
    So a second picture for the same line gets a step of its own, or the first would never be seen.
    """
    words = ""
    pictures = ""
    step = 0
    step_of_last_picture = None
    for cell in cells:
        if slide_type(cell.ran) == "fragment":
            step += 1
        if _shows_a_picture(cell):
            if step == step_of_last_picture:
                step += 1
            step_of_last_picture = step
            pictures += _at_step(step, cell)
        else:
            words += _at_step(step, cell)
    return words, pictures


def _at_step(step: int, cell: Cell) -> str:
    """A cell that appears at this step of its slide. At step 0, it is there from the start."""
    if step == 0:
        return f"<div>{cell.html()}</div>"
    return f'<div class="fragment" data-fragment-index="{step}">{cell.html()}</div>'


def _shows_a_picture(cell: Cell) -> bool:
    """Whether a lecture's cell shows a picture or a widget. A prediction belongs among the words."""
    outputs = cell.ran.get("outputs", [])
    return bool(outputs) and is_picture(outputs[0]) and not _is_prediction(outputs[0])


def _goes_below_the_words(cell: Cell) -> bool:
    if not _shows_a_picture(cell):
        return False
    picture = cell.ran.outputs[0]
    width, height = size_in_inches(picture)
    is_widget = PLAYER in picture.data
    return is_widget or (share(picture) > WIDEST_BESIDE and height <= TALLEST_BELOW * width)


def _is_prediction(output: NotebookNode) -> bool:
    """A prediction is the one widget that also comes as plain HTML, with its answer folded."""
    data = output.get("data", {})
    return PLAYER in data and "text/html" in data


def _markdown(text: str) -> str:
    return rendered([new_markdown_cell(text)])


def _speakers_notes(notes: list[NotebookNode]) -> str:
    """The notes of one slide, which the notebook keeps folded."""
    if not notes:
        return ""
    unfolded = []
    for cell in notes:
        if cell.cell_type == "markdown":
            cell = new_markdown_cell(FOLDED.sub(r"**\1**\2", cell.source))
        unfolded.append(cell)
    return f'<aside class="notes">{rendered(unfolded)}</aside>'


def _with_one_output_per_cell(lecture: NotebookNode) -> NotebookNode:
    """A copy of a lecture in which each output is a cell, so that it can join the words or the pictures."""
    cells = []
    for cell in lecture.cells:
        if cell.get("outputs") and not tagged(cell, "exercise"):
            cells += _split_by_output(cell)
        else:
            cells.append(cell)
    return new_notebook(cells=cells, metadata=lecture.metadata)


def _split_by_output(cell: NotebookNode) -> list[NotebookNode]:
    """A lecture shows no code that draws, and its words take the place of a picture's caption."""
    outputs = [output for output in cell.outputs if not output.get("metadata", {}).get("is_caption")]
    draws = any(is_picture(output) for output in outputs)
    parts = []
    for index, output in enumerate(outputs):
        part = new_code_cell(cell.source, id=f"{cell.id}-{index}", metadata=deepcopy(cell.metadata))
        part.outputs = [output]
        if draws or index > 0:
            hide_code(part)
        if index > 0 and slide_type(cell) in (*SLIDE_STARTS, "fragment"):
            part.metadata.slideshow.slide_type = "-"  # the first part has begun the slide or the step
        parts.append(part)
    return parts


def _grouped_by_slide(cells: list[Cell], join_bare_headings: bool) -> list[list[Cell]]:
    """The cells of each slide, with its notes. Notes above the first slide belong to the first slide."""
    groups: list[list[Cell]] = [[]]
    for cell in cells:
        if slide_type(cell.ran) == "skip":
            continue
        if slide_type(cell.ran) in SLIDE_STARTS:
            so_far = [earlier.shown for earlier in groups[-1] if slide_type(earlier.ran) != "notes"]
            is_bare_heading = all(re.fullmatch("## .*", earlier.source) for earlier in so_far)
            if so_far and not (join_bare_headings and is_bare_heading):
                groups.append([])
        groups[-1].append(cell)
    return groups


def _cells(notebook: NotebookNode) -> list[Cell]:
    """The cells without their drawing calls, and without any code that the notebook folds."""
    as_run = {cell.id: cell for cell in notebook.cells}
    on_paper = {cell.id: cell for cell in cells_for("book", notebook.cells)}
    cells = []
    for shown in without_drawing_calls(for_screen(notebook, on_slides=True).cells):
        if shown.cell_type == "code" and (is_folded(shown) or not shown.source):
            hide_code(shown)
        printed = _printed(shown, on_paper.get(shown.id))
        cells.append(Cell(as_run[shown.id], shown, printed))
    return cells


def _printed(shown: NotebookNode, paper: NotebookNode | None) -> str | None:
    """Paper has the book's sentences, a still for a widget, and a prediction's question alone."""
    if paper is None:
        return ""
    if shown.cell_type == "markdown":
        return None if paper.source == shown.source else rendered([paper])
    has_widget = any(PLAYER in output.get("data", {}) for output in paper.outputs)
    if not has_widget or tagged(shown, "exercise"):
        return None

    printed = deepcopy(shown)
    for index, output in enumerate(paper.outputs):
        if _is_prediction(output):
            printed.outputs[index] = html_output(FOLDED.sub("", output.data["text/html"]))
        elif is_picture(output):
            printed.outputs[index] = html_output(for_slide(output))
    return rendered([printed])
