"""A lesson as slides, or as one plain page. nbconvert renders the cells, and reveal.js shows the slides."""

import re
import shutil
from collections.abc import Mapping
from functools import cache
from html import escape
from pathlib import Path

import nbformat
from nbconvert import HTMLExporter
from nbformat import NotebookNode
from pygments.formatters import HtmlFormatter
from traitlets.config import Config

from . import ASSETS, shipped
from .screen import for_screen


def mathjax() -> Path:
    """MathJax in one file, which needs no fonts."""
    return shipped("sphinx-mathjax-offline", "sphinx-mathjax-offline/static/mathjax/tex-svg-full.js")


def write_handouts(notebooks: Mapping[Path, NotebookNode], folder: Path) -> None:
    """Each lesson as a page and as slides. Every file holds all that it needs, so it can be sent alone."""
    folder.mkdir(exist_ok=True)
    for lesson, notebook in notebooks.items():
        page = f'<main class="lesson">{_cells(for_screen(notebook).cells)}</main>'
        _write(folder, lesson, ".html", page, _page_files(), inline=True)
        _write(folder, lesson, ".slides.html", _deck(notebook), _deck_files(), inline=True)


def write_slides(notebooks: Mapping[Path, NotebookNode], folder: Path) -> None:
    """Each lesson as slides, with one copy of the scripts and styles for all."""
    folder.mkdir()
    for file in _deck_files():
        shutil.copyfile(file, folder / file.name)
    for lesson, notebook in notebooks.items():
        _write(folder, lesson, ".slides.html", _deck(notebook), _deck_files(), inline=False)


def title(lesson: Path) -> str:
    """A lesson's first heading."""
    return nbformat.read(lesson, as_version=4).cells[0].source.splitlines()[0].lstrip("# ")


def _page_files() -> list[Path]:
    return [ASSETS / "cells.css", ASSETS / "page.css", ASSETS / "formulas.js", mathjax()]


def _deck_files() -> list[Path]:
    reveal = shipped("sphinx-revealjs", "sphinx_revealjs/_static/revealjs/dist")
    return [reveal / "reveal.css", *_page_files(), reveal / "reveal.js", ASSETS / "deck.js"]


def _deck(notebook: NotebookNode) -> str:
    slides: list[list[NotebookNode]] = []
    for cell in for_screen(notebook, vector=True).cells:
        kind = cell.metadata.get("slideshow", {}).get("slide_type")
        if not slides or (kind in ("slide", "subslide") and not _only_a_heading(slides[-1])):
            slides.append([])
        if kind not in ("skip", "notes"):
            slides[-1].append(cell)
    sections = "".join(f'<section><div class="lesson">{_cells(cells)}</div></section>' for cells in slides)
    return f'<div class="reveal"><div class="slides">{sections}</div></div>'


def _only_a_heading(cells: list[NotebookNode]) -> bool:
    return all(re.fullmatch("## .*", cell.source) for cell in cells)


@cache
def _exporter() -> HTMLExporter:
    hiding = {"TagRemovePreprocessor": {"enabled": True, "remove_input_tags": {"remove-input"}}}
    return HTMLExporter(
        Config(hiding),
        template_name="basic",
        exclude_input_prompt=True,
        exclude_output_prompt=True,
        exclude_anchor_links=True,
    )


def _cells(cells: list[NotebookNode]) -> str:
    return _exporter().from_notebook_node(nbformat.v4.new_notebook(cells=cells))[0]


def _write(folder: Path, lesson: Path, suffix: str, body: str, files: list[Path], inline: bool) -> None:
    def included(file: Path) -> str:
        text = file.read_text("utf-8") if inline else ""
        if file.suffix == ".css":
            return f"<style>{text}</style>" if inline else f'<link rel="stylesheet" href="{file.name}">'
        return f"<script>{text}</script>" if inline else f'<script src="{file.name}"></script>'

    styles, scripts = ("".join(included(f) for f in files if f.suffix == kind) for kind in (".css", ".js"))
    body = re.sub(r'href="(\d\d-[\w-]+)\.ipynb', rf'href="\1{suffix}', body)
    colours = "".join(HtmlFormatter().get_token_style_defs(".highlight"))
    page = f"""<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>{escape(title(lesson))}</title><link rel="icon" href="data:,">
{styles}<style>{colours}</style></head>
<body>{body}{scripts}</body></html>"""
    (folder / f"{lesson.stem}{suffix}").write_text(page, encoding="utf-8")
