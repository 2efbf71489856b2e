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
    kind, cut = "picture", output.metadata["image/png"].get("cuts")
    if not vector and (cut or share(output) * WIDTH > BROAD):
        kind, narrow = ("picture stacking", stacked(output)) if cut else ("picture broad", _clear(output))
        address = f"data:image/png;base64,{b64encode(narrow).decode()}"
        image = f'<picture><source media="(max-width: 640px)" srcset="{address} 1.4x">{image}</picture>'
    return f'<div class="{kind}" style="--share:{share(output)}">{image}</div>'


def stacked(output: NotebookNode) -> bytes:
    """The picture as a PNG for a phone: its panels are under each other, or in pairs if they are narrow."""
    cuts = [round(DPI * cut) for cut in output.metadata["image/png"]["cuts"]]
    first, *others = np.hsplit(_pixels(output), cuts)
    rows = [first]
    for panel in others:
        if rows[-1].shape[1] + panel.shape[1] <= ROW:
            panel = np.hstack([rows.pop(), panel])
        rows.append(panel)
    width = max(row.shape[1] for row in rows)
    return _png(np.vstack([_centred(row, width) for row in rows]))


def _centred(row: np.ndarray, width: int) -> np.ndarray:
    """A row of panels in the middle of this width, without the blank at its foot."""
    inked = np.flatnonzero((row < 1).any(axis=(1, 2)))
    spare = width - row.shape[1]
    margins = (0, GAP), (spare // 2, spare - spare // 2), (0, 0)
    return np.pad(row[: inked.max(initial=0) + 1], margins, constant_values=1)


def _clear(output: NotebookNode) -> bytes:
    """The picture as a PNG without its white, so that the sign that it scrolls can be seen behind it."""
    ink = 1 - _pixels(output)
    opacity = ink.max(axis=2, keepdims=True)
    return _png(np.dstack([1 - ink / opacity.clip(min=1e-6), opacity]))


def _pixels(output: NotebookNode) -> np.ndarray:
    return imread(BytesIO(b64decode(output.data["image/png"])))[..., :3]


def _png(pixels: np.ndarray) -> bytes:
    imsave(file := BytesIO(), pixels, format="png")
    return file.getvalue()
