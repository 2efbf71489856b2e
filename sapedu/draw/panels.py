"""Pictures that fill half a slide: one panel of a wide picture, or a picture on narrow axes."""

from copy import deepcopy
from itertools import pairwise
from numbers import Real

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .engine.canvas import Picture, inches
from .engine.style import HEIGHT, WIDTH

NARROWEST = 2  # inches


def panel(picture: Picture, index: int, text: str | None = None) -> Picture:
    """One of a picture's panels, as a picture of its own. The whole picture stays as it is.

    Parameters
    ----------
    picture
        A drawing on a figure of its own.
    index
        The panel's place: 0 is the leftmost, and -1 the rightmost.
    text
        What the panel shows; by default the description of the whole picture.

    Returns
    -------
    Picture
        The `figure`, and a `text` that describes it.

    Examples
    --------
    >>> from sapedu import draw, examples, greedy
    >>> draw.panel(draw.step(greedy(examples.running()), 0), 1, "The first increments.")
    The first increments.
    """
    if not isinstance(picture, Picture):
        raise ValueError(f"Expected a picture from sapedu.draw, not {type(picture).__name__}")
    if picture.ax.get_position().bounds != (0, 0, 1, 1):
        raise ValueError("This picture does not fill its figure. Draw it without `ax`.")

    start, end = picture.ax.get_xlim()
    spans = list(pairwise([start, *picture.cuts, end]))
    if not isinstance(index, int) or not -len(spans) <= index < len(spans):
        raise ValueError(f"There is no panel {index!r}; the panels are {list(range(len(spans)))}")
    left, right = spans[index]
    _, height = inches(picture.ax)

    # The panel is a copy of the whole picture, with the other panels out of view.
    cropped = Picture(deepcopy(picture.ax), picture.text if text is None else text)
    cropped.ax.set_xlim(left, right)
    cropped.figure.set_size_inches(right - left, height)
    return cropped


def narrow(width: float = 5.1) -> Axes:
    """Axes for a picture that is narrow enough to stand beside its words on a slide.

    Parameters
    ----------
    width
        In inches, from 2 to 10. A slide puts a picture that is wider than 7.5 inches below its words.

    Returns
    -------
    matplotlib.axes.Axes
        They fill a new figure of the usual height. Give them to a drawing as `ax`.

    Examples
    --------
    >>> from sapedu import draw
    >>> picture = draw.bars({"Greedy": 53, "the optimum": 58}, "Profit", ax=draw.narrow(6))
    >>> picture.figure.get_size_inches().tolist()
    [6.0, 4.2]
    """
    if not isinstance(width, Real) or not NARROWEST <= width <= WIDTH:
        raise ValueError(f"width must be a number of inches from {NARROWEST} to {WIDTH:g}, not {width!r}")
    figure = Figure(figsize=(float(width), HEIGHT))
    return figure.add_axes((0, 0, 1, 1))
