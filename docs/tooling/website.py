"""The website, built by Sphinx from the notebooks, the README, docs/ and the public docstrings."""

import inspect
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

from . import ASSETS, ROOT
from .front_page import front_page
from .manual import GUIDES, manual
from .neighbours import without_neighbours
from .results import with_titled_results
from .wheel import write_wheel

BOOK = "sapedu.pdf"
SLIDES = "slides"
DOWNLOADS = "downloads"
PUBLIC_MODULES = [
    "sapedu",
    "sapedu.paper",
    "sapedu.examples",
    "sapedu.exam",
    "sapedu.proofs",
    "sapedu.draw",
    "sapedu.widgets",
    "sapedu.report",
    "sapedu.classfiles",
    "sapedu.exercises",
    "sapedu.exercises.parts",
]
STYLES = [PAGE_ASSETS / "cells.css", ASSETS / "website.css"]
SCRIPTS = [ASSETS / "website.js"]
PAGES = ["*.md", "*.rst", "*.ipynb"]  # what Sphinx would make a page of


def write_website(notebooks: Mapping[Path, NotebookNode], folder: Path) -> None:
    """Lay the sources out as in a checkout, so that their links hold, and build with warnings as errors."""
    downloads = folder / DOWNLOADS
    downloads.mkdir()
    for path in notebooks:
        shutil.copyfile(path, downloads / path.name)
    wheel = write_wheel(ROOT, downloads)

    with TemporaryDirectory() as scratch:
        source = Path(scratch, "source")
        _copy_linked_files(source)
        for name, text in _sources(notebooks, wheel).items():
            (source / name).parent.mkdir(parents=True, exist_ok=True)
            (source / name).write_text(text, encoding="utf-8")
        options = ["--quiet", "--fail-on-warning", "--doctree-dir", str(Path(scratch, "trees"))]
        status = build_main([*options, str(source), str(folder)])
    if status != 0:
        raise SystemExit("Sphinx could not build the website without warnings.")


def _copy_linked_files(source: Path) -> None:
    """Copy the files that are no pages. Sphinx publishes only those that a page shows or links to."""
    shutil.copytree(ROOT / "docs", source / "docs", ignore=shutil.ignore_patterns(*PAGES))
    shutil.copytree(course_folder() / "samples", source / "notebooks/samples")
    (source / "sapedu").mkdir()
    shutil.copy(ROOT / "sapedu/paper.py", source / "sapedu")  # the README links to it


def _sources(notebooks: Mapping[Path, NotebookNode], wheel: Path) -> dict[str, str]:
    """The path and the text of Sphinx's settings, and of every page."""
    pages = {path: _page(path, notebook) for path, notebook in notebooks.items()}
    sources = manual(ROOT, wheel=f"{DOWNLOADS}/{wheel.name}")
    sources["conf.py"] = "\n".join(f"{name} = {value!r}" for name, value in _settings().items())
    sources["index.ipynb"] = nbformat.writes(front_page(ROOT, pages, BOOK, _contents()))
    for path, page in pages.items():
        sources[path.relative_to(ROOT).as_posix()] = nbformat.writes(page)
    for module in PUBLIC_MODULES:
        sources[f"reference/{module}.rst"] = _reference(module)
    return sources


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
            "back_to_top_button": False,  # it would cover the widgets' captions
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
    lectures_and_sheets = []
    for lecture, sheet in zip(lectures(), problem_sheets()):
        lectures_and_sheets.append(f"notebooks/lectures/{lecture.stem}")
        lectures_and_sheets.append(f"notebooks/lectures/{sheet.stem}")
    guides = [f"docs/{name}" for name in GUIDES]
    tables = [
        _table_of_contents("Lessons", ["notebooks/*"]),
        _table_of_contents("Lectures", lectures_and_sheets),
        _table_of_contents("Manual", ["README", *guides]),
        _table_of_contents("Library reference", [f"reference/{module}" for module in PUBLIC_MODULES]),
    ]
    return "\n\n".join(tables)


def _table_of_contents(caption: str, entries: list[str]) -> str:
    return "\n".join(["```{toctree}", ":hidden:", ":glob:", f":caption: {caption}", *entries, "```"])


def _page(path: Path, notebook: NotebookNode) -> NotebookNode:
    """A notebook as the website shows it, with links to its other forms under the title."""
    if path in lectures():
        cells = [_outline(notebook)]
    elif path in problem_sheets():
        cells = for_screen(notebook).cells
    else:
        cells = without_neighbours(for_screen(notebook).cells)  # the theme has those links
        for cell in cells:
            if cell.cell_type == "markdown":
                cell.source = with_titled_results(cell.source, lesson=path.stem[:2])
    cells[0].source = cells[0].source.replace("\n", f"\n\n{_links_to_other_forms(path)}\n", 1)
    return nbformat.v4.new_notebook(cells=cells, metadata=notebook.metadata)


def _links_to_other_forms(path: Path) -> str:
    """A line of HTML that leads from a notebook's page to its file, its slides and the book."""
    deck = f"{SLIDES}/{path.stem}{DECK}"
    classes = "formats"
    if path in lectures():
        site_root = "../.."
        forms = {
            "Slides": deck,
            "Slides to print": f"{deck}?print-pdf",
            "All three in 90 minutes": f"{SLIDES}/{SINGLE_LECTURE}{DECK}",
        }
    elif path in problem_sheets():
        site_root = "../.."
        forms = {}
        classes += " of-a-sheet"  # by this, the styles for print know a problem sheet
    else:
        site_root = ".."
        forms = {"Slides": deck, "PDF book": BOOK}
    links = [f'<a href="{site_root}/{DOWNLOADS}/{path.name}" download>Download the notebook</a>']
    for name, address in forms.items():
        links.append(f'<a href="{site_root}/{address}">{name}</a>')
    return f'<p class="{classes}">{" · ".join(links)}</p>'


def _outline(lecture: NotebookNode) -> NotebookNode:
    """A lecture's first words, and the headings of its other slides."""
    first_lines = [cell.source.partition("\n")[0] for cell in lecture.cells]
    headings = [line.removeprefix("## ") for line in first_lines if line.startswith("## ")]
    numbered = "\n".join(f"{number}. {heading}" for number, heading in enumerate(headings, start=2))
    keys = "In the slides, Space goes on, and S opens the speaker's notes."
    return nbformat.v4.new_markdown_cell(f"{lecture.cells[0].source}\n\n{keys}\n\n{numbered}")


def _reference(module_name: str) -> str:
    """A module's docstring, and those of its public functions and classes."""
    module = import_module(module_name)
    underline = "=" * len(module_name)
    parts = [f"{module_name}\n{underline}", f".. automodule:: {module_name}"]
    for name in module.__all__:
        thing = getattr(module, name)
        if inspect.isclass(thing):
            parts.append(f".. autoclass:: {name}\n   :members:")
        elif callable(thing):
            parts.append(f".. autofunction:: {name}")
    return "\n\n".join(parts)
