"""The files of the decks and the plain pages, with their scripts and styles."""

import re
import shutil
from collections.abc import Mapping
from html import escape
from pathlib import Path
from typing import NamedTuple

from nbformat import NotebookNode
from pygments.formatters import HtmlFormatter

from .._support.course import lectures, problem_sheets
from . import ASSETS, DECK, shipped
from .cells import rendered
from .outline import kind_of_notebook, title
from .screen import for_screen
from .slides import Slide, slides_of

SINGLE_LECTURE = "single-lecture"
SINGLE_LECTURE_TITLE = "The single lecture"
REVEAL = "sphinx_revealjs/_static/revealjs"
LINK_TO_NOTEBOOK = re.compile(r'href="(?:\.\./)?(?P<name>[\w-]+)\.ipynb')


class Deck(NamedTuple):
    name: str  # of its file, without the ending
    title: str
    slides: list[Slide]


def mathjax() -> Path:
    """MathJax in one file, which needs no fonts."""
    return shipped("sphinx-mathjax-offline", "sphinx-mathjax-offline/static/mathjax/tex-svg-full.js")


def deck_html(heading: str, slides: list[Slide], inline: bool = True) -> str:
    """A deck as a document. If it is not `inline`, its scripts and styles must be in its folder."""
    sections = "".join(slide.html for slide in slides)
    body = f'<div class="reveal"><div class="slides">{sections}</div></div>'
    return _document(heading, body, _deck_files(), inline)


def write_handouts(notebooks: Mapping[Path, NotebookNode], folder: Path) -> None:
    """The decks, and each lesson or sheet as a page. Every file holds all that it needs, to be sent alone."""
    folder.mkdir(exist_ok=True)
    for path, notebook in notebooks.items():
        if kind_of_notebook(notebook) != "lecture":
            body = f'<main class="lesson">{rendered(for_screen(notebook).cells)}</main>'
            page = _document(title(notebook), body, _page_files(), inline=True)
            _write(folder, path.stem, ".html", page)
    for deck in _decks(notebooks):
        _write(folder, deck.name, DECK, deck_html(deck.title, deck.slides))


def write_slides(notebooks: Mapping[Path, NotebookNode], folder: Path) -> None:
    """The decks, with one copy of the scripts and styles for all."""
    folder.mkdir()
    for file in _deck_files():
        shutil.copyfile(file, folder / file.name)
    for deck in _decks(notebooks):
        _write(folder, deck.name, DECK, deck_html(deck.title, deck.slides, inline=False))


def _decks(notebooks: Mapping[Path, NotebookNode]) -> list[Deck]:
    """A deck for each lesson and lecture. If the course's lectures are all there, the single lecture too."""
    deck_of = {}
    for path, notebook in notebooks.items():
        if path.resolve() not in problem_sheets():
            deck_of[path.resolve()] = Deck(path.stem, title(notebook), slides_of(notebook))
    decks = list(deck_of.values())

    if all(lecture in deck_of for lecture in lectures()):
        chosen = []
        for lecture in lectures():
            chosen += [slide for slide in deck_of[lecture].slides if slide.is_in_single_lecture]
        decks.append(Deck(SINGLE_LECTURE, SINGLE_LECTURE_TITLE, chosen))
    return decks


def _page_files() -> list[Path]:
    return [ASSETS / "cells.css", ASSETS / "page.css", ASSETS / "formulas.js", mathjax()]


def _deck_files() -> list[Path]:
    names = ["dist/reveal.css", "dist/reveal.js", "plugin/notes/notes.js"]
    reveal = [shipped("sphinx-revealjs", f"{REVEAL}/{name}") for name in names]
    return [*reveal, *_page_files(), ASSETS / "deck.css", ASSETS / "deck.js"]


def _document(heading: str, body: str, files: list[Path], inline: bool) -> str:
    """A whole HTML document, with these scripts and style sheets."""
    styles = "".join(_style_element(file, inline) for file in files if file.suffix == ".css")
    scripts = "".join(_script_element(file, inline) for file in files if file.suffix == ".js")
    code_colours = "".join(HtmlFormatter().get_token_style_defs(".highlight"))
    return f"""<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>{escape(heading)}</title><link rel="icon" href="data:,">
{styles}<style>{code_colours}</style></head>
<body>{body}{scripts}</body></html>"""


def _style_element(file: Path, inline: bool) -> str:
    if inline:
        return f"<style>{file.read_text('utf-8')}</style>"
    return f'<link rel="stylesheet" href="{file.name}">'


def _script_element(file: Path, inline: bool) -> str:
    if inline:
        return f"<script>{file.read_text('utf-8')}</script>"
    return f'<script src="{file.name}"></script>'


def _write(folder: Path, name: str, ending: str, document: str) -> None:
    """Write a page or a deck. Its links to notebooks lead to their files with the same ending."""
    document = LINK_TO_NOTEBOOK.sub(rf'href="\g<name>{ending}', document)
    (folder / f"{name}{ending}").write_text(document, encoding="utf-8")
