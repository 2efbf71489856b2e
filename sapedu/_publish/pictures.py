"""A cell's picture on a page."""

from base64 import b64decode, b64encode
from html import escape
from io import BytesIO

import numpy as np
from matplotlib.image import imread, imsave
from nbformat import NotebookNode

from ..draw.engine.scene import BROAD
from ..draw.engine.style import WIDTH

DPI = 100
ROW, GAP = 550, 15  # pixels: the most that stacked panels take side by side, and the space under each


def share(output: NotebookNode) -> float:
    """A picture's width as a share of the usual one, so that labels can be shown at one size in all."""
    pixels = int.from_bytes(b64decode(output.data["image/png"])[16:20])
    return min(1.0, pixels / (DPI * WIDTH))


def as_html(output: NotebookNode, vector: bool) -> str:
    """The picture with its description. A `vector` one stays sharp on a projector, but is a larger file."""
    address = f"data:image/png;base64,{output.data['image/png'].strip()}"
    if vector:
        address = f"data:image/svg+xml;base64,{b64encode(output.data['image/svg+xml'].encode()).decode()}"
    image = f'<img src="{address}" alt="{escape(output.metadata["image/png"]["alt"])}">'
    kind = "picture broad" if share(output) * WIDTH > BROAD else "picture"
    if output.metadata["image/png"].get("cuts") and not vector:
        narrow = f"data:image/png;base64,{b64encode(stacked(output)).decode()}"
        source = f'<source media="(max-width: 640px)" srcset="{narrow} 1.4x">'
        kind, image = "picture stacking", f"<picture>{source}{image}</picture>"
    return f'<div class="{kind}" style="--share:{share(output)}">{image}</div>'


def stacked(output: NotebookNode) -> bytes:
    """The picture as a PNG for a phone: its panels are under each other, or in pairs if they are narrow."""
    whole = imread(BytesIO(b64decode(output.data["image/png"])))[..., :3]
    first, *others = np.hsplit(whole, [round(DPI * cut) for cut in output.metadata["image/png"]["cuts"]])
    rows = [first]
    for panel in others:
        if rows[-1].shape[1] + panel.shape[1] <= ROW:
            panel = np.hstack([rows.pop(), panel])
        rows.append(panel)
    width, file = max(row.shape[1] for row in rows), BytesIO()
    imsave(file, np.vstack([_centred(row, width) for row in rows]), format="png")
    return file.getvalue()


def _centred(row: np.ndarray, width: int) -> np.ndarray:
    """A row of panels in the middle of this width, without the blank at its foot."""
    inked = np.flatnonzero((row < 1).any(axis=(1, 2)))
    spare = width - row.shape[1]
    margins = (0, GAP), (spare // 2, spare - spare // 2), (0, 0)
    return np.pad(row[: inked.max(initial=0) + 1], margins, constant_values=1)
