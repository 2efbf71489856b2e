"""Cells as HTML, by nbconvert."""

from functools import cache

from nbconvert import HTMLExporter
from nbformat import NotebookNode
from nbformat.v4 import new_notebook, new_output
from traitlets.config import Config

from .media import tagged

HIDDEN_CODE = "remove-input"  # the tag of a cell that shows only its outputs. Sphinx knows it too.


def rendered(cells: list[NotebookNode]) -> str:
    """The cells as HTML, with no prompts."""
    html, _ = _exporter().from_notebook_node(new_notebook(cells=cells))
    return html


def hide_code(cell: NotebookNode) -> None:
    """Let a cell show only its outputs."""
    if not tagged(cell, HIDDEN_CODE):
        cell.metadata["tags"] = [*cell.metadata.get("tags", []), HIDDEN_CODE]


def html_output(html: str) -> NotebookNode:
    """An output that shows this HTML."""
    return new_output("display_data", data={"text/html": html})


@cache
def _exporter() -> HTMLExporter:
    config = Config()
    config.TagRemovePreprocessor.enabled = True
    config.TagRemovePreprocessor.remove_input_tags = {HIDDEN_CODE}
    return HTMLExporter(
        config=config,
        template_name="basic",
        exclude_input_prompt=True,
        exclude_output_prompt=True,
        exclude_anchor_links=True,
    )
