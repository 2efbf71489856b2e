"""Cells as HTML, by nbconvert."""

from functools import cache

import nbformat
from nbconvert import HTMLExporter
from nbformat import NotebookNode
from traitlets.config import Config


def rendered(cells: list[NotebookNode]) -> str:
    """The cells with no prompts, and without the code of those that are tagged `remove-input`."""
    return _exporter().from_notebook_node(nbformat.v4.new_notebook(cells=cells))[0]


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
