"""A cell's picture on a page or a slide."""

import struct
import uuid
from base64 import b64decode, b64encode
from html import escape

from nbformat import NotebookNode

from ..draw.engine.canvas import DPI
from ..draw.engine.scene import BROAD
from ..draw.engine.style import WIDTH
from ..widgets.engine.markup import as_markup, element
from ..widgets.engine.svg import SCALE, panels
from . import ASSETS

# A picture that a cell draws by itself can have any shape. Those of the library fit a slide as they are.
WITHIN_A_SLIDE = "max-height:580px;object-fit:contain"


def is_picture(output: NotebookNode) -> bool:
    """Whether an output is a picture, or a widget with its still."""
    return "image/png" in output.get("data", {})


def size_in_inches(output: NotebookNode) -> tuple[float, float]:
    """A picture's width and height."""
    png = b64decode(output.data["image/png"])
    width, height = struct.unpack(">II", png[16:24])  # where a PNG's header has its size in pixels
    return width / DPI, height / DPI


def share(output: NotebookNode) -> float:
    """A picture's width as a share of the usual one, so that labels can be shown at one size in all."""
    width, _ = size_in_inches(output)
    return min(1.0, width / WIDTH)


def for_slide(output: NotebookNode) -> str:
    """A picture as HTML. It is an SVG if possible, which stays sharp on a projector but is a larger file."""
    address = _png_address(output)
    if "image/svg+xml" in output.data:
        encoded = b64encode(output.data["image/svg+xml"].encode()).decode()
        address = f"data:image/svg+xml;base64,{encoded}"
    is_from_library = "cuts" in output.metadata["image/png"]
    style = None if is_from_library else WITHIN_A_SLIDE
    image = element("img", src=address, alt=_alt(output), style=style)
    return _framed(output, "picture", as_markup(image))


def for_page(output: NotebookNode) -> str:
    """A picture as HTML. On a phone its panels are stacked, and a broad picture with no panels scrolls."""
    styles = f"<style>{(ASSETS / 'panels.css').read_text('utf-8')}</style>"
    cuts = output.metadata["image/png"].get("cuts")
    if cuts:
        return styles + _framed(output, "picture stacking", _in_panels(output, cuts))
    image = as_markup(element("img", src=_png_address(output), alt=_alt(output)))
    width, _ = size_in_inches(output)
    if width > BROAD:
        return styles + _framed(output, "picture broad", image)
    return _framed(output, "picture", image)


def _in_panels(output: NotebookNode, cuts: list[float]) -> str:
    """The picture in panels, as a widget has them. The first holds the image, and the others refer to it."""
    width, height = size_in_inches(output)
    image_id = f"picture-{uuid.uuid4().hex}"
    address = _png_address(output)
    image = element("image", id=image_id, href=address, width=width * SCALE, height=height * SCALE)
    reference = element("use", href=f"#{image_id}")
    contents = [[image]] + [[reference]] * len(cuts)
    svgs = "".join(as_markup(svg) for svg in panels(contents, cuts, width, height))
    return f'<div class="panels" role="img" aria-label="{escape(_alt(output))}">{svgs}</div>'


def _framed(output: NotebookNode, classes: str, html: str) -> str:
    return f'<div class="{classes}" style="--share:{share(output):g}">{html}</div>'


def _png_address(output: NotebookNode) -> str:
    return f"data:image/png;base64,{output.data['image/png'].strip()}"


def _alt(output: NotebookNode) -> str:
    return output.metadata["image/png"]["alt"]
