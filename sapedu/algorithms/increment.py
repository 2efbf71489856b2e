"""inc(S), with the gain, cost and density of each member."""

from typing import NamedTuple

import pandas as pd

from ..model import Instance, SelectionLike
from ..seating import Seating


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
    options = []
    for b, current_size in enumerate(seating.size):
        # One trial grows through all the sizes of b, so that no seat is added twice.
        trial = seating.copy()
        gain = 0.0
        for size in seating.instance.sizes[b].up_to(current_size + seating.free):
            if size > current_size:
                gain += trial.add_seats(b, size - trial.size[b])
                options.append(Increment(b, size, gain, cost=size - current_size))
    return options


def densest(options: list[Increment], tolerance: float) -> Increment | None:
    """The first of the increments with the highest density, or None if there are no increments."""
    highest = max((option.density for option in options), default=0.0)
    for option in options:
        if option.density >= highest - tolerance:
            return option
    return None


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
    seating = Seating(instance, instance.selection(selection))
    rows = []
    for option in inc(seating):
        name = instance.seminars[option.seminar]
        rows.append((name, option.size, option.gain, option.cost, option.density))
    return pd.DataFrame(rows, columns=["seminar", "size", "gain", "cost", "density"])
