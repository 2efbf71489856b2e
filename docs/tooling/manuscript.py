"""What the book says, as Markdown that calls the functions of book.typ."""

import re
from base64 import b64decode
from collections import Counter
from html import escape, unescape
from pathlib import Path

from nbformat import NotebookNode

from sapedu._publish.media import (
    FOLDED,
    HEADING,
    cells_for,
    is_prediction,
    tagged,
    without_drawing_calls,
)
from sapedu.draw.engine.style import WIDTH
from sapedu.widgets.engine.activity import caption_height, caption_lines
from sapedu.widgets.engine.handout import PLAYER

from . import typst_markup as typst
from .neighbours import without_neighbours

CAPTION = re.compile(r"<p [^>]*><em>(.*)</em></p>", re.DOTALL)
PICTURE_OF_ANSWER = re.compile(r'<img src="data:image/svg\+xml;base64,(.*?)" alt="(.*?)">')
CHECK_LINE = re.compile(r"^check\(.*\)$", re.MULTILINE)
HINTS = "A. Hints"
SOLUTIONS = "B. Solutions"
ANSWERS = "C. Answers to predictions"
POINTS_PER_INCH = 72


class Manuscript:
    """The chapters and the appendices. Their pictures are written to `folder`."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.text: list[str] = []
        self.appendices: dict[str, list[str]] = {HINTS: [], SOLUTIONS: [], ANSWERS: []}
        self.counts = Counter[tuple[str, str]]()  # for each kind of numbered thing, in each chapter
        self.chapter = ""  # the title of the current chapter
        self.heading = ""  # the latest heading in it

    def add(self, lesson: Path, notebook: NotebookNode) -> None:
        """Add a lesson as the next chapter."""
        cells = without_neighbours(cells_for("book", notebook.cells))
        title, _, opening = cells[0].source.partition("\n")
        cells[0].source = opening
        self.chapter = title.removeprefix("# ")
        self.text.append(f"{title} {typst.label(f'lesson-{lesson.stem}')}")
        for cell, without_drawing in zip(cells, without_drawing_calls(cells)):
            if is_prediction(cell):
                self._prediction(cell.outputs[-1].data["text/html"])
            elif tagged(cell, "solution", "proof"):
                self._hints_and_solution(cell)
            elif tagged(cell, "exercise"):  # paper checks nothing, so only the blank to fill in is left
                self._keep_with_next()
                self._code(CHECK_LINE.sub("", cell.source))
            elif cell.cell_type == "markdown":
                self._prose(cell.source)
            elif not tagged(cell, "setup"):
                self._code(without_drawing.source)
                if without_drawing.source and _prints(cell):
                    self._keep_with_next()
                self._outputs(cell.outputs)

    def markdown(self) -> str:
        """The whole book."""
        parts = [*self.text, typst.raw("#show: appendices")]
        for name, entries in self.appendices.items():
            if entries:
                parts += [f"# {name}", *entries]
        return "\n\n".join(parts)

    def _prose(self, markdown: str) -> None:
        headings = HEADING.findall(markdown)
        if headings:
            self.heading = headings[-1]
        self.text.append(FOLDED.sub(_as_aside, markdown))

    def _code(self, source: str) -> None:
        if source.strip():
            self.text.append(f"````python\n{source.strip()}\n````")

    def _keep_with_next(self) -> None:
        """Forbid a page break after what was added last."""
        last = self.text.pop()
        function = "exercise" if last.startswith("#") else "lead"
        self.text.append(typst.within(function, last))

    def _outputs(self, outputs: list[NotebookNode]) -> None:
        waiting = list(outputs)
        while waiting:
            output = waiting.pop(0)
            data = output.get("data") or {"text/plain": output.text}
            if "image/png" in data:
                self._picture(output, caption=_take_caption(waiting))
            elif "text/html" in data:
                self.text.append(typst.within("shown", typst.html_output(data["text/html"])))
            elif data.get("text/markdown"):
                self.text.append(data["text/markdown"])
            else:
                self.text.append(f"````\n{data['text/plain'].rstrip()}\n````")

    def _picture(self, output: NotebookNode, caption: str | None) -> None:
        """Add a picture. If it has no caption of its own, its description serves as one."""
        svg = output.data["image/svg+xml"]
        alt = output.metadata["image/png"]["alt"]
        if caption is None:
            caption = _as_caption(alt)
            if PLAYER in output.data:
                svg = _without_caption(svg, alt)
        self.text.append(self._figure(self.chapter, svg, alt, caption))

    def _prediction(self, html: str) -> None:
        """Add a prediction's question to the chapter, and its answer to the appendix."""
        number = self._next_number("prediction", self.chapter)
        question_label = f"asked-{number}"
        answer_label = f"answer-{number}"

        question = FOLDED.sub("", html).replace("Predict: ", f"Predict {number}. ", 1)
        see_answer = typst.see_pages({"Answer": answer_label}, question_label)
        self.text.append(typst.within("aside", typst.html_output(question), see_answer))

        unfolded = FOLDED.sub(r"\2", html)
        words = PICTURE_OF_ANSWER.sub("", unfolded).replace("<b>Predict: </b>", "", 1)
        answer = [typst.html_output(words)]
        for encoded_svg, escaped_alt in PICTURE_OF_ANSWER.findall(html):
            svg = b64decode(encoded_svg).decode()
            alt = unescape(escaped_alt)
            answer.append(self._figure(ANSWERS, svg, alt, _as_caption(alt)))
        self._entry(ANSWERS, f"Predict {number}", answer_label, {"Asked": question_label}, answer)

    def _hints_and_solution(self, cell: NotebookNode) -> None:
        """Add an exercise's hints and solution to the appendices, with page references both ways."""
        hints, solution = _split_folds(cell.source)
        number = self._next_number("exercise", self.chapter)
        exercise_label = f"exercise-{number}"
        hint_label = f"hint-{number}"
        solution_label = f"solution-{number}"

        to_exercise = {"Asked": exercise_label}
        to_hints = {}
        to_solution = {}
        if solution:
            to_solution["Solution"] = solution_label
            self._entry(SOLUTIONS, self.heading, solution_label, to_exercise, solution)
        if hints:
            word = "Hints" if len(hints) > 1 else "Hint"
            to_hints[word] = hint_label
            self._entry(HINTS, self.heading, hint_label, to_exercise | to_solution, hints)
        self._keep_with_next()
        self.text.append(typst.see_pages(to_hints | to_solution, exercise_label))
        self.heading += ", continued"  # an exercise may ask for a test, and then for the proof

    def _entry(self, appendix: str, heading: str, label: str, pages: dict[str, str], body: list[str]) -> None:
        """Put something into an appendix, under its chapter's name."""
        parts = self.appendices[appendix]
        if f"## {self.chapter}" not in parts:
            parts.append(f"## {self.chapter}")
        function = f"entry({typst.page_arguments(pages)})"
        parts.append(typst.within(function, f"### {heading} {typst.label(label)}"))
        parts.append(typst.within("together", *body))

    def _figure(self, chapter: str, svg: str, alt: str, caption: str) -> str:
        """Write a picture to its file, and return the numbered figure that shows it."""
        number = self._next_number("figure", chapter)
        (self.folder / f"{number}.svg").write_text(svg, encoding="utf-8")
        width, _ = _size(svg)
        share = min(1.0, width / (POINTS_PER_INCH * WIDTH))  # so that labels have one size in all figures
        return typst.picture(number, alt, share, caption)

    def _next_number(self, kind: str, chapter: str) -> str:
        """The next number, such as 3.2, for this kind of thing in a chapter."""
        self.counts[kind, chapter] += 1
        chapter_number = chapter.split(".")[0]
        return f"{chapter_number}.{self.counts[kind, chapter]}"


def _as_aside(folded_note: re.Match[str]) -> str:
    name, text = folded_note.groups()
    return typst.within("aside", typst.with_lead(f"**{name}.**", text))


def _split_folds(markdown: str) -> tuple[list[str], list[str]]:
    """The folds of a cell that are hints, and those that make up the solution."""
    stray_text = FOLDED.sub("", markdown).strip()
    if stray_text:
        raise ValueError(f"The book would drop this text, which is in no hint or solution: {stray_text}")
    hints = []
    solution = []
    for name, text in FOLDED.findall(markdown):
        if name not in ("Hint", "Solution"):
            text = typst.with_lead(f"*{name}.*", text)
        if name.startswith("Hint"):
            hints.append(text)
        else:
            solution.append(text)
    return hints, solution


def _take_caption(outputs: list[NotebookNode]) -> str | None:
    """If the first of these outputs is a caption, remove it from the list and return its HTML."""
    if not outputs:
        return None
    html = outputs[0].get("data", {}).get("text/html", "")
    caption = CAPTION.fullmatch(html)
    if caption is None:
        return None
    del outputs[0]
    return caption[1]


def _prints(cell: NotebookNode) -> bool:
    """Whether the cell's first output is something other than a picture."""
    return bool(cell.outputs) and "image/png" not in cell.outputs[0].get("data", {})


def _size(svg: str) -> tuple[float, float]:
    width, height = re.findall(r'viewBox="0 0 (\S+) (\S+)"', svg)[0]
    return float(width), float(height)


def _without_caption(svg: str, caption: str) -> str:
    """A widget's still, less the strip at the bottom in which `Activity.still` wrote the caption."""
    width, height = _size(svg)
    height -= POINTS_PER_INCH * caption_height(caption_lines(caption))
    size = f'height="{height:g}pt" viewBox="0 0 {width:g} {height:g}"'
    return re.sub(r'height="\S+" viewBox=".*?"', size, svg, count=1)


def _as_caption(alt: str) -> str:
    """A description as HTML, in which S_i has its subscript again."""
    return re.sub(r"\b([A-Z])_(\w+)", r"\1<sub>\2</sub>", escape(alt))
