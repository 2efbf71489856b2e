"""The lessons, as the tests read them."""

from pathlib import Path

import nbformat

ROOT = Path(__file__).parents[2]
LESSONS = sorted((ROOT / "notebooks").glob("*.ipynb"))
LECTURES = sorted((ROOT / "notebooks/lectures").glob("[0-9]*.ipynb"))
SHEETS = sorted((ROOT / "notebooks/lectures").glob("problems-*.ipynb"))
SAMPLES = ROOT / "notebooks" / "samples"


def cells(lesson, tag=None):
    found = nbformat.read(lesson, as_version=4).cells
    return [cell for cell in found if tag is None or tag in cell.metadata.get("tags", [])]


def widget_cells(lesson):
    """The cells that show a widget before any exercise is solved."""
    waiting = cells(lesson, "yours")
    return [c for c in cells(lesson) if c.cell_type == "code" and "widgets." in c.source and c not in waiting]
