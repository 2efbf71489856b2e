"""A notebook that a lecturer has edited or written, made as regular as those of the course."""

import json
import re
from copy import deepcopy
from pathlib import Path
from urllib.parse import quote

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_raw_cell

from .._support.wording import listing
from . import PublishingError
from .cells import html_output
from .media import NOTEBOOK_ONLY_TAGS, is_folded, tagged
from .outline import (
    SLIDE_STARTS,
    begins_with_heading,
    describe_cell,
    given_slide_type,
    kind_of_notebook,
    slide_type,
)
from .pictures import is_picture
from .running import WIDGET_VIEW, describe_pictures, error_of, take_stderr

NEW_CELL = {"code": new_code_cell, "markdown": new_markdown_cell, "raw": new_raw_cell}
USED_METADATA = ["slideshow", "tags", "jupyter", "alt"]
SIGNS_OF_NOTES = [
    r"<details[^>]*>\s*<summary>\s*(Speaker\S* )?Notes\b",  # the fold that the course's notes have
    r"^\*\*(Say|Misconception|The prediction's answer):\*\*",  # the labels of their paragraphs
    r"^\*\*Ask:\*\*.*\*\*Answer:\*\*",
    r"^\**(Speaker\S* )?Notes:",
]
START_OF_NOTES = re.compile("|".join(SIGNS_OF_NOTES), re.MULTILINE | re.IGNORECASE)
SHOWABLE = {"image/png", "image/jpeg", "image/svg+xml", "text/html", "text/markdown", "text/latex"}
PROGRESS_BAR = re.compile(r"\d%\||\[\d+:\d\d")
MATPLOTLIB_OBJECT = re.compile(r"[\[({]?(<matplotlib\.|<Axes|<\w+Container |Text\()")
FOREIGN_WIDGET = '<p class="needs-python">This widget needs Python: open the notebook.</p>'
BELOW_NOTES = (
    "No slide begins between the last notes and this cell, so it joins the slide of those notes. "
    "If it is left over from a slide that you dropped, give it the slide type Skip."
)


def read_notebook(path: Path, kind: str | None) -> tuple[NotebookNode, list[str]]:
    """A notebook with no outputs, which is of this kind if one is given, and the warnings about it."""
    notebook = _read(path)
    warnings = []
    for index, cell in enumerate(notebook.cells):
        if _has_stray_notes(cell):
            problem = "It has speaker's notes, but its slide type is not Notes. They are kept off the slide."
            warnings.append(_warning(notebook, index, problem))
            text_for_slide, _ = _split_at_notes(cell.source)
            if not text_for_slide:
                _set_slide_type(cell, "notes")
        elif _may_continue_notes(notebook.cells, index):
            problem = "It follows notes and has no slide type, so it is projected. Give it a slide type."
            warnings.append(_warning(notebook, index, problem))
        if cell.cell_type == "raw" and slide_type(cell) == "notes":
            cell.cell_type = "markdown"
    notebook.metadata["sapedu"]["kind"] = kind or kind_of_notebook(notebook)
    return notebook, warnings


def _read(path: Path) -> NotebookNode:
    """Only what slides need is taken from the file, so an oddity elsewhere in it does no harm."""
    try:
        text = json.dumps(json.loads(path.read_bytes()))  # `json` finds out the encoding of bytes
        stored = nbformat.convert(nbformat.reader.reads(text), to_version=4)
        cells = [_fresh_cell(cell, index) for index, cell in enumerate(stored.cells)]
        about = {"kind": stored.metadata.get("sapedu", {}).get("kind")}
        language = stored.metadata.get("kernelspec", {}).get("language", "python")
        notebook = new_notebook(cells=cells, metadata={"sapedu": about})
    except json.JSONDecodeError as error:
        raise PublishingError(
            f"{path} is no notebook, or it is damaged at line {error.lineno}. JupyterLab may have an earlier "
            "copy in the folder .ipynb_checkpoints."
        ) from error
    except (ValueError, TypeError, LookupError, AttributeError, nbformat.ValidationError) as error:
        cause = str(error).partition("\n")[0]
        raise PublishingError(f"{path} is no notebook, or it is damaged: {cause}") from error
    if str(language).lower() != "python":
        raise PublishingError(f"{path} is written in {language}, and only Python can be run.")
    return notebook


def _fresh_cell(stored: NotebookNode, index: int) -> NotebookNode:
    """A cell with an id of its own, since a stored one may be missing or be that of another cell."""
    metadata = {key: value for key, value in stored.get("metadata", {}).items() if key in USED_METADATA}
    source = stored.source.replace("\r\n", "\n")
    cell = NEW_CELL[stored.cell_type](source, id=f"cell-{index + 1}", metadata=nbformat.from_dict(metadata))
    if stored.cell_type == "markdown" and stored.get("attachments"):
        cell.attachments = stored.attachments
    return cell


def _has_stray_notes(cell: NotebookNode) -> bool:
    """Whether a cell that would be projected has notes, as after a paste or a merge of cells."""
    is_projected = slide_type(cell) not in ("notes", "skip")
    return cell.cell_type == "markdown" and is_projected and START_OF_NOTES.search(cell.source) is not None


def _may_continue_notes(cells: list[NotebookNode], index: int) -> bool:
    """Whether this is new text right below notes, which could be meant for the slide or for the speaker."""
    cell = cells[index]
    if index == 0 or slide_type(cells[index - 1]) != "notes":
        return False
    is_text = cell.cell_type == "markdown" and bool(cell.source.strip())
    return is_text and given_slide_type(cell) is None and not begins_with_heading(cell)


def _split_at_notes(source: str) -> tuple[str, str]:
    """A cell's text for the slide, and its notes. Notes end with their fold, or else with the cell."""
    start = START_OF_NOTES.search(source)
    if start is None:
        return source.strip(), ""
    notes, end_of_fold, after = source[start.start() :].partition("</details>")
    later_text, later_notes = _split_at_notes(after)
    text = f"{source[: start.start()]}\n\n{later_text}"
    return text.strip(), f"{notes}{end_of_fold}\n\n{later_notes}".strip()


def _set_slide_type(cell: NotebookNode, new_type: str) -> None:
    cell.metadata["slideshow"] = {"slide_type": new_type}


def _warning(notebook: NotebookNode, index: int, problem: str) -> str:
    return f"{describe_cell(notebook.cells, index)}:\n  {problem}"


def tidy_outputs(notebook: NotebookNode) -> list[str]:
    """Make the outputs of a notebook that has run fit for slides, and return the warnings about them."""
    warnings = []
    for index, cell in enumerate(notebook.cells):
        if cell.cell_type != "code":
            continue
        problems = _messages(take_stderr(cell))
        error = error_of(cell)
        if error:
            problems.append(f"It raised {error}. Its tag raises-exception lets the run go on.")
        if _reason_to_leave_out(notebook.cells, index) is None:
            problems += _keep_showable_outputs(cell)
            if not describe_pictures(cell, fallback="A picture"):
                problems.append('For screen readers, describe its picture as "alt" in the cell\'s metadata.')
        else:
            cell.outputs = []
        warnings += [_warning(notebook, index, problem) for problem in problems]
    return warnings


def _messages(stderr: str) -> list[str]:
    """What a cell wrote as a warning, apart from progress bars."""
    lines = [line for line in stderr.splitlines() if line.strip() and not PROGRESS_BAR.search(line)]
    if not lines:
        return []
    return ["\n    ".join(["It wrote this, which is not on the slide:", *lines])]


def _keep_showable_outputs(cell: NotebookNode) -> list[str]:
    """Drop or replace the outputs that a page cannot show, and say which those were."""
    problems = []
    kept = []
    has_picture = any(is_picture(output) for output in cell.outputs)
    for output in cell.outputs:
        data = output.get("data", {})
        forms = set(data) - {"text/plain"}
        if WIDGET_VIEW in forms and not forms & SHOWABLE:
            problems.append("Its widget needs Python, and the slide says so in its place.")
            kept.append(html_output(FOREIGN_WIDGET))
        elif forms and not forms & SHOWABLE:
            problems.append(f"Its output of the type {listing(sorted(forms))} cannot be shown on a slide.")
        elif not forms and has_picture and MATPLOTLIB_OBJECT.match(data.get("text/plain", "")):
            continue  # such as [<matplotlib.lines.Line2D>], which a last call to pyplot returns
        else:
            data.pop(WIDGET_VIEW, None)
            data.pop("application/javascript", None)  # which nbconvert would prefer to any other form
            kept.append(output)
    cell.outputs = kept
    return problems


def cells_below_notes(notebook: NotebookNode) -> list[str]:
    """A warning for each slide that goes on after its notes, as when the next one has lost its heading."""
    warnings = []
    slide_has_ended = False
    for index, cell in enumerate(notebook.cells):
        if slide_type(cell) in SLIDE_STARTS:
            slide_has_ended = False
        elif _reason_to_leave_out(notebook.cells, index) or not cell.source.strip():
            continue
        elif slide_type(cell) == "notes":
            slide_has_ended = True
        elif slide_has_ended:
            slide_has_ended = False
            if not _may_continue_notes(notebook.cells, index):  # which has a warning of its own
                warnings.append(_warning(notebook, index, BELOW_NOTES))
    return warnings


def left_out_cells(notebook: NotebookNode) -> list[str]:
    """A line for each reason why cells are on no slide, with the numbers of those cells."""
    numbers_for: dict[str, list[int]] = {}
    for index in range(len(notebook.cells)):
        reason = _reason_to_leave_out(notebook.cells, index)
        if reason:
            numbers_for.setdefault(reason, []).append(index + 1)
    lines = []
    for reason, numbers in numbers_for.items():
        noun = "cell" if len(numbers) == 1 else "cells"
        lines.append(f"Not shown: {noun} {listing(numbers, most=len(numbers))} ({reason}).")
    return lines


def _reason_to_leave_out(cells: list[NotebookNode], index: int) -> str | None:
    cell = cells[index]
    if slide_type(cell) == "skip":
        return "slide type Skip"
    for tag in NOTEBOOK_ONLY_TAGS:
        if tagged(cell, tag):
            return f"tag {tag}"
    if cell.cell_type == "raw":
        return "raw text"
    if all(_is_silent_new_code(earlier) for earlier in cells[: index + 1]) and cell.source.strip():
        return "code with no output, above the first slide"
    if cell.cell_type == "code" and not cell.outputs and is_folded(cell):
        return "folded code with no output"
    return None


def _is_silent_new_code(cell: NotebookNode) -> bool:
    """Whether this is code that gave no output and has no slide type, such as a cell of imports."""
    return cell.cell_type == "code" and not cell.outputs and given_slide_type(cell) is None


def for_slides(notebook: NotebookNode) -> NotebookNode:
    """A copy with only the cells that are shown, and with notes and attachments where slides expect them."""
    cells = []
    start_is_due = False
    for index, original in enumerate(notebook.cells):
        if _reason_to_leave_out(notebook.cells, index) or not original.source.strip():
            start_is_due = start_is_due or slide_type(original) in SLIDE_STARTS
            continue
        cell = deepcopy(original)
        if start_is_due and slide_type(cell) != "notes":  # the cell that began this slide is not shown
            _set_slide_type(cell, "slide")
            start_is_due = False
        if cell.cell_type == "markdown":
            cell.source = _with_attachments(cell.source, cell.pop("attachments", {}))
        cells.append(cell)
        if _has_stray_notes(cell):
            cell.source, notes = _split_at_notes(cell.source)
            cells.append(new_markdown_cell(notes, id=f"{cell.id}-notes"))
            _set_slide_type(cells[-1], "notes")
    return new_notebook(cells=cells, metadata=notebook.metadata)


def _with_attachments(source: str, attachments: dict[str, dict[str, str]]) -> str:
    """Markdown that holds its pasted images itself, so that it can be cut into a heading and the rest."""
    for name in sorted(attachments, key=len, reverse=True):  # a.png must not be found in a.png.png
        for media_type, content in attachments[name].items():
            if content.lstrip().startswith("<"):  # an SVG may be stored as text
                address = f"data:{media_type},{quote(content)}"
            else:
                address = f"data:{media_type};base64,{''.join(content.split())}"
            for spelling in (name, quote(name)):
                source = source.replace(f"attachment:{spelling}", address)
    # nbconvert would fail on an attachment that is missing. As a path, it is reported like any missing image.
    return re.sub(r"""(\]\(<?|src=["']|\]: *)attachment:""", r"\1./attachment:", source)
