"""A cell's picture on a page."""

from base64 import b64decode, b64encode
from html import escape

from nbformat import NotebookNode

from ..draw.engine.style import WIDTH


def share(output: NotebookNode) -> float:
    """A picture's width as a share of the usual one, so that labels can be shown at one size in all."""
    pixels = int.from_bytes(b64decode(output.data["image/png"])[16:20])
    return min(1.0, pixels / (100 * WIDTH))


def as_html(output: NotebookNode, vector: bool) -> str:
    """The picture with its description. A `vector` one stays sharp on a projector, but is a larger file."""
    address = f"data:image/png;base64,{output.data['image/png'].strip()}"
    if vector:
        address = f"data:image/svg+xml;base64,{b64encode(output.data['image/svg+xml'].encode()).decode()}"
    image = f'<img src="{address}" alt="{escape(output.metadata["image/png"]["alt"])}">'
    kind = "picture wide" if share(output) > 0.6 else "picture"
    return f'<div class="{kind}" style="--share:{share(output)}">{image}</div>'
