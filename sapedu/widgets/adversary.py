"""A widget that maps the adversary's results over the optimum's two largest sizes."""

import math
import operator
from dataclasses import dataclass
from functools import partial

from ipywidgets import Widget

from .._support.wording import counted
from ..draw.adversary import Programs, draw_valley
from ..draw.engine.scene import Drawing
from .engine.activity import Activity, Offline
from .engine.player import Player

MOST_PAIRS = 700
HINT = "Point at a square to see its staircase."


def explore_valley(programs: Programs) -> Widget:
    """Map the lowest ratio for each pair of sizes, and point at a pair to see its staircase (lesson 13).

    Parameters
    ----------
    programs
        Maps each pair (a, b), of at most 700, to a ratio and the n + 1 densities d(0), ..., d(n). All are
        for one number n of students, with b ≤ a and a + b ≤ n.

    Examples
    --------
    >>> from sapedu import widgets
    >>> widget = widgets.explore_valley({(1, 1): (0.5, [0.5, 0, 0]), (2, 0): (1, [0.5, 0.5, 0])})
    """
    programs = _as_plain_numbers(programs)
    _check(programs)
    return Player(Valley(programs))


def _as_plain_numbers(programs: Programs) -> Programs:
    """A copy in which the sizes are ints, and the ratios and densities are floats."""
    converted = {}
    try:
        for (a, b), (ratio, densities) in programs.items():
            pair = (operator.index(a), operator.index(b))  # unlike `int`, this refuses 1.5
            converted[pair] = (float(ratio), [float(density) for density in densities])
    except (AttributeError, TypeError, ValueError):
        raise ValueError("programs must map each pair (a, b) to a ratio and a list of densities") from None
    return converted


def _check(programs: Programs) -> None:
    """Raise a ValueError unless the programs fit on one map, for one number of students."""
    if not 1 <= len(programs) <= MOST_PAIRS:
        raise ValueError(f"There are {len(programs)} pairs, and the map takes from 1 to {MOST_PAIRS}")
    n = max(len(densities) for _, densities in programs.values()) - 1
    for (a, b), (ratio, densities) in programs.items():
        is_finite = all(math.isfinite(value) for value in [ratio, *densities])
        if len(densities) != n + 1 or not is_finite:
            raise ValueError(f"The pair {(a, b)} needs a ratio and the densities d(0) to d({n}), all finite")
        if not (a > 0 and 0 <= b <= a and a + b <= n):
            students = counted(n, "student")
            raise ValueError(f"{(a, b)} cannot be the two largest sizes, in that order, for {students}")


@dataclass(frozen=True, eq=False)
class Valley(Activity):
    """A single picture. Pointing at a square needs no Python, since the picture holds every staircase."""

    programs: Programs

    def frames(self) -> list[Drawing]:
        return [partial(draw_valley, self.programs)]

    def hint(self) -> str:
        return HINT

    def offline(self) -> Offline:
        return Offline(hint=HINT)
