"""The website, built by Sphinx from the notebooks, the README, docs/ and the public docstrings."""

import inspect
import re
import shutil
from collections.abc import Mapping
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import nbformat
from nbformat import NotebookNode
from sphinx.cmd.build import build_main

from sapedu._publish import ASSETS as PAGE_ASSETS
from sapedu._publish.pages import DECK, SINGLE_LECTURE, mathjax
from sapedu._publish.screen import for_screen
from sapedu._support.course import course_folder, lectures, problem_sheets

from . import ASSETS
from .front_page import front_page
from .manual import GUIDES, manual
from .neighbours import without_neighbours
from .wheel import write_wheel

BOOK, SLIDES, DOWNLOADS = "sapedu.pdf", "slides", "downloads"
PUBLIC = ["paper", "examples", "proofs", "draw", "widgets", "report", "classfiles", "exercises"]
MODULES = ["sapedu", *(f"sapedu.{name}" for name in PUBLIC), "sapedu.exercises.parts"]
STYLES = [PAGE_ASSETS / "cells.css", ASSETS / "website.css"]
SCRIPTS = [ASSETS / "website.js"]
PAGES = ["*.md", "*.rst", "*.ipynb"]  # what Sphinx would make a page of


def write_website(notebooks: Mapping[Path, NotebookNode], folder: Path) -> None:
    """Lay the sources out as in a checkout, so that their links hold, and build with warnings as errors."""
    root = course_folder().parent
    (folder / DOWNLOADS).mkdir()
    for lesson in notebooks:
        shutil.copyfile(lesson, folder / DOWNLOADS / lesson.name)
    wheel = write_wheel(root, folder / DOWNLOADS)
    with TemporaryDirectory() as scratch:
        source = Path(scratch, "source")
        # Of these other files, Sphinx publishes only the ones that a page shows or links to.
        shutil.copytree(root / "docs", source / "docs", ignore=shutil.ignore_patterns(*PAGES))
        shutil.copytree(course_folder() / "samples", source / "notebooks/samples")
        (source / "sapedu").mkdir()
        shutil.copy(root / "sapedu/paper.py", source / "sapedu")  # the README links to it
        pages = {lesson: _page(lesson, notebook) for lesson, notebook in notebooks.items()}
        texts = {
            "conf.py": "\n".join(f"{name} = {value!r}" for name, value in _settings().items()),
            "index.ipynb": nbformat.writes(front_page(root, pages, BOOK, _contents())),
            **manual(root, f"{DOWNLOADS}/{wheel.name}"),
            **{path.relative_to(root).as_posix(): nbformat.writes(page) for path, page in pages.items()},
            **{f"reference/{name}.rst": _reference(name) for name in MODULES},
        }
        for name, text in texts.items():
            (source / name).parent.mkdir(parents=True, exist_ok=True)
            (source / name).write_text(text, encoding="utf-8")
        if build_main(["-q", "-W", "-d", str(Path(scratch, "trees")), str(source), str(folder)]):
            raise SystemExit("Sphinx could not build the website without warnings.")


def _settings() -> dict[str, Any]:
    return {
        "project": "sapedu",
        "author": "",
        "release": version("sapedu"),
        "extensions": ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon"],
        "default_role": "code",
        "nb_execution_mode": "off",
        "myst_enable_extensions": ["dollarmath"],
        "myst_dmath_double_inline": True,
        "myst_heading_anchors": 3,
        "mathjax_path": mathjax().name,
        "mathjax3_config": {"options": {"enableMenu": False}},  # the menu would load more files
        "autodoc_preserve_defaults": True,
        "napoleon_use_ivar": True,
        "napoleon_attr_annotations": False,
        "python_maximum_signature_line_length": 80,
        "python_use_unqualified_type_names": True,
        "html_title": "sapedu",
        "html_theme": "sphinx_book_theme",
        "html_theme_options": {
            "use_download_button": False,
            "use_fullscreen_button": False,
            "navbar_persistent": [],  # a second search box
            "footer_content_items": [],
            "extra_footer": "Built with Sphinx and MathJax. The slides use reveal.js.",
        },
        "html_context": {"default_mode": "auto"},
        "html_static_path": [str(file) for file in [*STYLES, *SCRIPTS, mathjax()]],
        "html_css_files": [file.name for file in STYLES],
        "html_js_files": [file.name for file in SCRIPTS],
        "html_favicon": str(ASSETS / "icon.svg"),
        "html_use_index": False,
        "html_copy_source": False,
        "html_show_search_summary": False,  # it fetches each page, which file:// forbids
    }


def _contents() -> str:
    """The sidebar, as hidden tables of contents."""
    contents = {
        "Lessons": ["notebooks/*"],
        "Lectures": [
            f"notebooks/lectures/{path.stem}" for pair in zip(lectures(), problem_sheets()) for path in pair
        ],
        "Manual": ["README", *(f"docs/{name}" for name in GUIDES)],
        "Library reference": [f"reference/{name}" for name in MODULES],
    }
    return "\n\n".join(
        "\n".join(["```{toctree}", ":hidden:", ":glob:", f":caption: {caption}", *entries, "```"])
        for caption, entries in contents.items()
    )


def _page(path: Path, notebook: NotebookNode) -> NotebookNode:
    """A notebook with its other forms under the title. The theme links to its neighbours."""
    deck = f"{SLIDES}/{path.stem}{DECK}"
    if path in lectures():
        cells, top = [_outline(notebook)], "../.."
        forms = {"Slides": deck, "Slides to print": f"{deck}?print-pdf"}
        forms["All three in 90 minutes"] = f"{SLIDES}/{SINGLE_LECTURE}{DECK}"
    elif path in problem_sheets():
        cells, top, forms = for_screen(notebook).cells, "../..", {}
    else:
        cells, top = without_neighbours(for_screen(notebook).cells), ".."
        forms = {"Slides": deck, "PDF book": BOOK}
    links = [f'<a href="{top}/{DOWNLOADS}/{path.name}" download>Download the notebook</a>']
    links += [f'<a href="{top}/{address}">{name}</a>' for name, address in forms.items()]
    cells[0].source = cells[0].source.replace("\n", f'\n\n<p class="formats">{" · ".join(links)}</p>\n', 1)
    return nbformat.v4.new_notebook(cells=cells, metadata=notebook.metadata)


def _outline(lecture: NotebookNode) -> NotebookNode:
    """A lecture's first words, and the headings of its other slides."""
    headings = (found[1] for cell in lecture.cells if (found := re.match("## (.*)", cell.source)))
    listed = "\n".join(f"{number}. {heading}" for number, heading in enumerate(headings, 2))
    keys = "In the slides, Space goes on, and S opens the speaker's notes."
    return nbformat.v4.new_markdown_cell(f"{lecture.cells[0].source}\n\n{keys}\n\n{listed}")


def _reference(name: str) -> str:
    """A module's docstring, and those of its public functions and classes."""
    module = import_module(name)
    parts = [f"{name}\n{'=' * len(name)}", f".. automodule:: {name}"]
    for public in module.__all__:
        if inspect.isclass(getattr(module, public)):
            parts.append(f".. autoclass:: {public}\n   :members:")
        elif callable(getattr(module, public)):
            parts.append(f".. autofunction:: {public}")
    return "\n\n".join(parts)
