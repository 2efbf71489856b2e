"""The PDF book, from lessons that have run. Pandoc turns Markdown into Typst, which sets the pages."""

import json
from collections.abc import Mapping
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

import matplotlib
import pypandoc
import typst
from nbformat import NotebookNode

from . import ASSETS
from .manuscript import Manuscript

MARKDOWN = "commonmark+smart+pipe_tables+tex_math_dollars+raw_attribute"


def write_book(notebooks: Mapping[Path, NotebookNode], pdf: Path) -> None:
    """Set the lessons and the appendices. Any warning is an error, and so is HTML that would be dropped."""
    with TemporaryDirectory() as scratch:
        manuscript = Manuscript(Path(scratch))
        for lesson, notebook in notebooks.items():
            manuscript.add(lesson, notebook)
        options = ["--fail-if-warnings", "--wrap=none", f"--lua-filter={ASSETS / 'book.lua'}"]
        body = pypandoc.convert_text(manuscript.markdown(), "typst", MARKDOWN, extra_args=options)
        body = body.replace("plus.circle", "plus.o")  # Pandoc writes a name that Typst has given up
        source = Path(scratch, "book.typ")
        source.write_text((ASSETS / "book.typ").read_text("utf-8") + body, encoding="utf-8")
        pdf.write_bytes(_typeset(source))


def _typeset(source: Path) -> bytes:
    """Set the pages, and again as long as some figure leaves a gap that text could fill if it floated.

    A figure that floats moves all after it, so a round takes only the first of each chapter. Typst would
    give up after five rounds of its own.
    """
    compiler = typst.Compiler(
        str(source),
        font_paths=[str(Path(matplotlib.get_data_path(), "fonts/ttf"))],
        ignore_system_fonts=True,
        sys_inputs={"version": version("sapedu")},
    )
    floating: list[str] = []
    while True:
        source.with_name("floating.json").write_text(json.dumps(floating), encoding="utf-8")
        leaving_a_gap = json.loads(compiler.query("<leaves-a-gap>", field="value"))
        if not leaving_a_gap:
            break
        floating += _first_of_each_chapter(leaving_a_gap)
    content, warnings = compiler.compile_with_warnings()
    if warnings:
        raise SystemExit(f"Typst warned: {[warning.message for warning in warnings]}")
    assert isinstance(content, bytes)  # a PDF is one file
    return content


def _first_of_each_chapter(figure_numbers: list[str]) -> list[str]:
    """From 3.2, 3.5 and 4.1, these are 3.2 and 4.1."""
    first: dict[str, str] = {}
    for number in figure_numbers:
        chapter = number.split(".")[0]
        first.setdefault(chapter, number)
    return list(first.values())
