"""What the book says, as Markdown that calls the functions of book.typ."""

import json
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

from .neighbours import without_neighbours

CAPTION = re.compile(r"<p [^>]*><em>(.*)</em></p>", re.DOTALL)
RESULT = re.compile(r'<img src="data:image/svg\+xml;base64,(.*?)" alt="(.*?)">')
HINTS, SOLUTIONS, ANSWERS = "A. Hints", "B. Solutions", "C. Answers to predictions"
POINTS = 72  # in an inch


class Manuscript:
    """The chapters and the appendices. Their pictures are written to `folder`."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.text: list[str] = []
        self.appendices: dict[str, list[str]] = {HINTS: [], SOLUTIONS: [], ANSWERS: []}
        self.counts = Counter[tuple[str, str]]()
        self.chapter = self.heading = ""

    def add(self, lesson: Path, notebook: NotebookNode) -> None:
        """Add a lesson as the next chapter."""
        cells = without_neighbours(cells_for("book", notebook.cells))
        first, _, cells[0].source = cells[0].source.partition("\n")
        self.chapter = first.removeprefix("# ")
        self.text.append(f"{first} `<lesson-{lesson.stem}>`{{=typst}}")
        for cell, taught in zip(cells, without_drawing_calls(cells)):
            if is_prediction(cell):
                self._prediction(cell.outputs[-1].data["text/html"])
            elif tagged(cell, "solution", "proof"):
                self._hints_and_solution(cell)
            elif tagged(cell, "exercise"):  # paper checks nothing, so only the blank to fill in is left
                self._keep_with_next()
                self._code(re.sub(r"(?m)^check\(.*\)$", "", cell.source))
            elif cell.cell_type == "markdown":
                self._prose(cell.source)
            elif not tagged(cell, "setup"):
                self._code(taught.source)
                if taught.source and _prints(cell):
                    self._keep_with_next()
                self._outputs(cell.outputs)

    def markdown(self) -> str:
        """The whole book."""
        back = [part for name, parts in self.appendices.items() if parts for part in (f"# {name}", *parts)]
        return "\n\n".join([*self.text, _typst("#show: appendices"), *back])

    def _prose(self, markdown: str) -> None:
        self.heading = [self.heading, *HEADING.findall(markdown)][-1]
        self.text.append(
            FOLDED.sub(lambda note: _within("aside", _led(f"**{note[1]}.**", note[2])), markdown)
        )

    def _code(self, source: str) -> None:
        if source.strip():
            self.text.append(f"````python\n{source.strip()}\n````")

    def _keep_with_next(self) -> None:
        last = self.text.pop()
        self.text.append(_within("exercise" if last.startswith("#") else "lead", last))

    def _outputs(self, outputs: list[NotebookNode]) -> None:
        waiting = list(outputs)
        while waiting:
            output = waiting.pop(0)
            data = output.get("data") or {"text/plain": output.text}
            if "image/png" in data:
                svg, alt = data["image/svg+xml"], output.metadata["image/png"]["alt"]
                caption = _as_caption(alt)
                if waiting and (found := CAPTION.fullmatch(waiting[0].get("data", {}).get("text/html", ""))):
                    caption = found[1]
                    del waiting[0]
                elif PLAYER in data:
                    svg = _without_caption(svg, alt)
                self.text.append(self._figure(self.chapter, svg, alt, caption))
            elif "text/html" in data:
                self.text.append(_within("shown", _html(data["text/html"])))
            else:
                self.text.append(data.get("text/markdown") or f"````\n{data['text/plain'].rstrip()}\n````")

    def _prediction(self, html: str) -> None:
        number = self._next("prediction", self.chapter)
        asked, answer = f"asked-{number}", f"answer-{number}"
        question = _html(FOLDED.sub("", html).replace("Predict: ", f"Predict {number}. ", 1))
        self.text.append(_within("aside", question, _see({"Answer": answer}, label=asked)))
        told = _html(RESULT.sub("", FOLDED.sub(r"\2", html)).replace("<b>Predict: </b>", "", 1))
        figures = [
            self._figure(ANSWERS, b64decode(svg).decode(), unescape(alt), _as_caption(unescape(alt)))
            for svg, alt in RESULT.findall(html)
        ]
        self._entry(ANSWERS, f"Predict {number}", answer, {"Asked": asked}, [told, *figures])

    def _hints_and_solution(self, cell: NotebookNode) -> None:
        if stray := FOLDED.sub("", cell.source).strip():
            raise ValueError(f"The book would drop this text, which is in no hint or solution: {stray}")
        hints: list[str] = []
        solution: list[str] = []
        for name, text in FOLDED.findall(cell.source):
            told = text if name in ("Hint", "Solution") else _led(f"*{name}.*", text)
            (hints if name.startswith("Hint") else solution).append(told)
        number = self._next("exercise", self.chapter)
        asked, hinted, solved = (f"{kind}-{number}" for kind in ("exercise", "hint", "solution"))
        to_hints = {"Hints" if len(hints) > 1 else "Hint": hinted} if hints else {}
        to_solution = {"Solution": solved} if solution else {}
        self._keep_with_next()
        self.text.append(_see(to_hints | to_solution, label=asked))
        if hints:
            self._entry(HINTS, self.heading, hinted, {"Asked": asked} | to_solution, hints)
        if solution:
            self._entry(SOLUTIONS, self.heading, solved, {"Asked": asked}, solution)
        self.heading += ", continued"  # an exercise may ask for a test, and then for the proof

    def _entry(self, appendix: str, heading: str, label: str, pages: dict[str, str], body: list[str]) -> None:
        """Put something into an appendix, under its chapter's name."""
        parts = self.appendices[appendix]
        if f"## {self.chapter}" not in parts:
            parts.append(f"## {self.chapter}")
        parts.append(_within(f"entry({_pages(pages)})", f"### {heading} `<{label}>`{{=typst}}"))
        parts.append(_within("together", *body))

    def _figure(self, chapter: str, svg: str, alt: str, caption: str) -> str:
        """A numbered figure. Its `caption` is HTML, with no tag but that for subscripts."""
        number = self._next("figure", chapter)
        (self.folder / f"{number}.svg").write_text(svg, encoding="utf-8")
        share = min(1.0, _size(svg)[0] / (POINTS * WIDTH))  # so that labels have one size in all figures
        pieces = [_quoted(unescape(piece)) for piece in re.split("</?sub>", caption.strip())]
        words = "".join(f"#sub({piece})" if k % 2 else f"#{piece}" for k, piece in enumerate(pieces))
        return _typst(f'#picture("{number}", {_quoted(alt)}, {share:.0%})[{words}]')

    def _next(self, kind: str, chapter: str) -> str:
        """The next number, such as 3.2, for this kind of thing in a chapter."""
        self.counts[kind, chapter] += 1
        return f"{chapter.split('.')[0]}.{self.counts[kind, chapter]}"


def _prints(cell: NotebookNode) -> bool:
    return bool(cell.outputs) and "image/png" not in cell.outputs[0].get("data", {})


def _size(svg: str) -> tuple[float, float]:
    width, height = re.findall(r'viewBox="0 0 (\S+) (\S+)"', svg)[0]
    return float(width), float(height)


def _without_caption(svg: str, caption: str) -> str:
    """A widget's still, less the strip at the bottom in which `Activity.still` wrote the caption."""
    width, height = _size(svg)
    height -= POINTS * caption_height(caption_lines(caption))
    size = f'height="{height:g}pt" viewBox="0 0 {width:g} {height:g}"'
    return re.sub(r'height="\S+" viewBox=".*?"', size, svg, count=1)


def _as_caption(alt: str) -> str:
    """A description as HTML, in which S_i has its subscript again."""
    return re.sub(r"\b([A-Z])_(\w+)", r"\1<sub>\2</sub>", escape(alt))


def _led(lead: str, markdown: str) -> str:
    """Text that begins with its name. Above code, the name has a line of its own."""
    markdown = markdown.strip()
    return f"{_within('lead', lead)}\n\n{markdown}" if markdown.startswith("```") else f"{lead} {markdown}"


def _see(pages: dict[str, str], label: str) -> str:
    return _typst(f"#see({_pages(pages)}) <{label}>")


def _pages(labels: dict[str, str]) -> str:
    return ", ".join(f"{word}: <{label}>" for word, label in labels.items())


def _html(output: str) -> str:
    """An output in HTML, for book.lua to read."""
    return f"````html-output\n{output}\n````"


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _typst(code: str) -> str:
    return f"```{{=typst}}\n{code}\n```"


def _within(function: str, *markdown: str) -> str:
    return "\n\n".join([_typst(f"#{function}["), *markdown, _typst("]")])
