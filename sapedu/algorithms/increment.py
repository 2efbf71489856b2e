"""inc(S), with the gain, cost and density of each member."""

from typing import NamedTuple

import pandas as pd

from ..model import Instance, SelectionLike
from .seating import Seating


class Increment(NamedTuple):
    """A member of inc(S): one seminar raised to `size`."""

    seminar: int
    size: int
    gain: float
    cost: int

    @property
    def density(self) -> float:
        """Gain per new seat."""
        return self.gain / self.cost


def inc(seating: Seating) -> list[Increment]:
    """All of inc(S), by seminar and then by size."""
    found = []
    for b, now in enumerate(seating.size):
        trial, gain = seating.copy(), 0.0
        for size in seating.instance.sizes[b].up_to(now + seating.free):
            if size > now:
                gain += trial.add_seats(b, size - trial.size[b])
                found.append(Increment(b, size, gain, size - now))
    return found


def densest(options: list[Increment], tolerance: float) -> Increment | None:
    """The first of the increments with the highest density, if there are any."""
    best = max((option.density for option in options), default=0.0)
    return next((option for option in options if option.density >= best - tolerance), None)


def increments(instance: Instance, selection: SelectionLike | None = None) -> pd.DataFrame:
    """inc(S): every feasible way to raise one seminar to a larger size.

    Parameters
    ----------
    selection
        A size per seminar, or a mapping or Series from seminar names to sizes. Empty by default.

    Returns
    -------
    DataFrame
        A row per increment, with its seminar, size, gain, cost and density.

    Examples
    --------
    >>> from sapedu import examples, increments
    >>> table = increments(examples.running(), {"Poetry": 2, "Robotics": 2})
    >>> table[table.seminar == "Drama"].to_dict("records")
    [{'seminar': 'Drama', 'size': 4, 'gain': 20.0, 'cost': 4, 'density': 5.0}]
    """
    options = inc(Seating(instance, instance.selection(selection)))
    rows = [(instance.seminars[o.seminar], o.size, o.gain, o.cost, o.density) for o in options]
    return pd.DataFrame(rows, columns=["seminar", "size", "gain", "cost", "density"])
