"""One panel of a picture, to fill half a slide."""

from copy import deepcopy
from itertools import pairwise

from .engine.canvas import Picture, inches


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
