"""The PDF book, from lessons that have run. Pandoc turns Markdown into Typst, which sets the pages."""

import json
import re
from base64 import b64decode
from collections.abc import Mapping
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

import matplotlib
import pypandoc
import typst
from nbformat import NotebookNode

from . import ASSETS
from .media import cells_for, is_prediction, tagged, without_neighbours
from .pages import title
from .pictures import share

FOLDED = re.compile(r"<details><summary>(.*?)</summary>(.*?)</details>", re.DOTALL)
MARKDOWN = "commonmark+pipe_tables+tex_math_dollars+raw_attribute"


def write_book(notebooks: Mapping[Path, NotebookNode], pdf: Path) -> None:
    """Set the lessons and the appendix. Any warning is an error, and so is HTML that would be dropped."""
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        chapters = [Chapter(lesson, notebook, folder) for lesson, notebook in notebooks.items()]
        parts = [part for chapter in chapters for part in chapter.text]
        parts += ["# Hints and solutions", *(part for chapter in chapters for part in chapter.appendix)]
        options = ["--fail-if-warnings", "--wrap=none", f"--lua-filter={ASSETS / 'book.lua'}"]
        body = pypandoc.convert_text("\n\n".join(parts), "typst", MARKDOWN, extra_args=options)
        body = body.replace("plus.circle", "plus.o")  # Pandoc writes a name that Typst has given up
        (folder / "book.typ").write_text((ASSETS / "book.typ").read_text("utf-8") + body, encoding="utf-8")
        content, warnings = typst.compile_with_warnings(
            str(folder / "book.typ"),
            font_paths=[str(Path(matplotlib.get_data_path(), "fonts/ttf"))],
            ignore_system_fonts=True,
            sys_inputs={"version": version("sapedu")},
        )
    if warnings:
        raise SystemExit(f"Typst warned: {[warning.message for warning in warnings]}")
    pdf.write_bytes(content)


class Chapter:
    """A lesson as pieces of Markdown: its `text`, and what goes into the `appendix`."""

    def __init__(self, lesson: Path, notebook: NotebookNode, folder: Path) -> None:
        self.name, self.folder = lesson.stem, folder
        self.text: list[str] = []
        self.appendix = [f"## {title(lesson)}"]
        self.heading, self.predictions = "", 0
        for cell in without_neighbours(cells_for("book", notebook.cells)):
            if cell.cell_type == "code":
                self._code(cell)
            else:
                self._prose(cell)
        self.text[0] = self.text[0].replace("\n", f" `<lesson-{self.name}>`{{=typst}}\n", 1)

    def _prose(self, cell: NotebookNode) -> None:
        if {"solution", "proof"} & set(cell.metadata.get("tags", [])):
            unfolded = FOLDED.sub(lambda found: _within("lead", found[1]) + found[2], cell.source)
            self._defer("Hints and solution", self.heading, unfolded)
            return
        self.heading = [self.heading, *re.findall(r"(?m)^#+ (.*)", cell.source)][-1]
        with_asides = FOLDED.sub(lambda found: _within("aside", f"**{found[1]}**\n{found[2]}"), cell.source)
        self.text.append(with_asides)

    def _code(self, cell: NotebookNode) -> None:
        if is_prediction(cell):
            asked = cell.outputs[-1].data["text/html"]
            self.predictions += 1
            self.text.append(_within("aside", self._html(FOLDED.sub("", asked))))
            told = _within("together", self._html(FOLDED.sub(r"\2", asked)))
            self._defer("Answer", f"Prediction {self.predictions}", told)
            return
        self.text.append(f"````python\n{cell.source}\n````")
        if not tagged(cell, "exercise"):
            self.text += map(self._output, cell.outputs)

    def _output(self, output: NotebookNode) -> str:
        data = output.get("data") or {"text/plain": output.text}
        if "image/png" in data:
            name = self._saved(data["image/png"])
            alt = json.dumps(output.metadata["image/png"]["alt"], ensure_ascii=False)
            return _typst(f'#picture("{name}", {alt}, {share(output):.0%})')
        if "text/html" in data:
            return self._html(data["text/html"])
        return data.get("text/markdown") or f"````\n{data['text/plain'].rstrip()}\n````"

    def _html(self, output: str) -> str:
        """An output in HTML, for book.lua to read."""
        output = re.sub(r'data:image/png;base64,([^"]*)', lambda found: self._saved(found[1]), output)
        return f"````html-output\n{output}\n````"

    def _saved(self, png: str) -> str:
        """Write a picture to a file, and return its name."""
        name = f"{sha256(png.encode()).hexdigest()}.png"
        (self.folder / name).write_bytes(b64decode(png))
        return name

    def _defer(self, what: str, heading: str, markdown: str) -> None:
        """Put something into the appendix, with a page reference to it and one back."""
        label = f"{self.name}-{len(self.appendix)}"
        self.text.append(_typst(f'#see("{what}", <to-{label}>) <from-{label}>'))
        self.appendix += [
            f"### {heading}",
            _typst(f'#see("Asked", <from-{label}>, sticky: true) <to-{label}>'),
            markdown,
        ]


def _typst(code: str) -> str:
    return f"```{{=typst}}\n{code}\n```"


def _within(function: str, markdown: str) -> str:
    return "\n\n".join([_typst(f"#{function}["), markdown, _typst("]")])
