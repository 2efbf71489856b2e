"""Refreshing the outputs that are stored in a notebook, which GitHub shows and nbval compares."""

from hashlib import sha256
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from sapedu._publish.running import executed


def refresh(path: Path) -> None:
    """Run a notebook, and store its outputs and its edition in it."""
    notebook = executed(path)
    notebook.metadata.setdefault("sapedu", {})
    notebook.metadata["sapedu"]["edition"] = edition(notebook)
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8")


def edition(notebook: NotebookNode) -> str:
    """A stamp of a notebook's text and code, by which `sapedu copy` knows an outdated copy."""
    text = "\n".join(cell.source for cell in notebook.cells)
    return sha256(text.encode()).hexdigest()[:12]
