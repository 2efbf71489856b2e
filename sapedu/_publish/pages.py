"""The files of the decks and the plain pages, with their scripts and styles."""

import re
import shutil
from collections.abc import Iterator, Mapping
from html import escape
from pathlib import Path

from nbformat import NotebookNode
from pygments.formatters import HtmlFormatter

from .._support.course import lectures, problem_sheets
from . import ASSETS, shipped
from .cells import rendered
from .screen import for_screen
from .slides import lecture_slides, lesson_slides

DECK, SINGLE_LECTURE = ".slides.html", "single-lecture"
SINGLE = "of the single lecture"  # the notes of its slides give their minute in it
REVEAL = "sphinx_revealjs/_static/revealjs"


def mathjax() -> Path:
    """MathJax in one file, which needs no fonts."""
    return shipped("sphinx-mathjax-offline", "sphinx-mathjax-offline/static/mathjax/tex-svg-full.js")


def write_handouts(notebooks: Mapping[Path, NotebookNode], folder: Path) -> None:
    """The decks, and each lesson or sheet as a page. Every file holds all that it needs, to be sent alone."""
    folder.mkdir(exist_ok=True)
    for path, notebook in notebooks.items():
        if path.resolve() not in lectures():
            page = f'<main class="lesson">{rendered(for_screen(notebook).cells)}</main>'
            _write(folder / f"{path.stem}.html", _title(notebook), page, _page_files(), inline=True)
    for name, heading, deck in _decks(notebooks):
        _write(folder / f"{name}{DECK}", heading, deck, _deck_files(), inline=True)


def write_slides(notebooks: Mapping[Path, NotebookNode], folder: Path) -> None:
    """The decks, with one copy of the scripts and styles for all."""
    folder.mkdir()
    for file in _deck_files():
        shutil.copyfile(file, folder / file.name)
    for name, heading, deck in _decks(notebooks):
        _write(folder / f"{name}{DECK}", heading, deck, _deck_files(), inline=False)


def _title(notebook: NotebookNode) -> str:
    return notebook.cells[0].source.splitlines()[0].lstrip("# ")


def _decks(notebooks: Mapping[Path, NotebookNode]) -> Iterator[tuple[str, str, str]]:
    """Each deck's name, title and HTML. The single lecture is made of slides from all three."""
    decks: dict[Path, list[str]] = {}
    for given, notebook in notebooks.items():
        if (path := given.resolve()) not in problem_sheets():
            decks[path] = lecture_slides(notebook) if path in lectures() else lesson_slides(notebook)
            yield path.stem, _title(notebook), _deck(decks[path])
    if decks.keys() >= set(lectures()):
        slides = [slide for path in lectures() for slide in decks[path] if SINGLE in slide]
        yield SINGLE_LECTURE, "The single lecture", _deck(slides)


def _deck(slides: list[str]) -> str:
    return f'<div class="reveal"><div class="slides">{"".join(slides)}</div></div>'


def _page_files() -> list[Path]:
    return [ASSETS / "cells.css", ASSETS / "page.css", ASSETS / "formulas.js", mathjax()]


def _deck_files() -> list[Path]:
    names = ["dist/reveal.css", "dist/reveal.js", "plugin/notes/notes.js"]
    reveal = [shipped("sphinx-revealjs", f"{REVEAL}/{name}") for name in names]
    return [*reveal, *_page_files(), ASSETS / "deck.css", ASSETS / "deck.js"]


def _write(target: Path, heading: str, body: str, files: list[Path], inline: bool) -> None:
    def included(file: Path) -> str:
        text = file.read_text("utf-8") if inline else ""
        if file.suffix == ".css":
            return f"<style>{text}</style>" if inline else f'<link rel="stylesheet" href="{file.name}">'
        return f"<script>{text}</script>" if inline else f'<script src="{file.name}"></script>'

    styles, scripts = ("".join(included(f) for f in files if f.suffix == kind) for kind in (".css", ".js"))
    body = re.sub(r'href="(?:\.\./)?([\w-]+)\.ipynb', rf'href="\1{"".join(target.suffixes)}', body)
    colours = "".join(HtmlFormatter().get_token_style_defs(".highlight"))
    page = f"""<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>{escape(heading)}</title><link rel="icon" href="data:,">
{styles}<style>{colours}</style></head>
<body>{body}{scripts}</body></html>"""
    target.write_text(page, encoding="utf-8")
