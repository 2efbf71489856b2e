"""A widget that follows Sviridenko's algorithm from the start that you choose."""

from dataclasses import dataclass, replace

from ipywidgets import Widget

from ..draw.engine.scene import Drawing
from ..draw.theorems_2_and_3 import named, search_stages
from ..proofs.theorems_2_and_3 import Search
from .engine.activity import Activity, Offline
from .engine.markup import Element, menu
from .engine.player import Player


def explore_starts(record: Search) -> Widget:
    """Choose where Sviridenko's algorithm starts, and follow it from there (lesson 5).

    Parameters
    ----------
    record
        What `proofs.theorem2` or `proofs.theorem3` returned.

    Examples
    --------
    >>> from sapedu import examples, proofs, widgets
    >>> widget = widgets.explore_starts(proofs.theorem3(examples.electives()))
    """
    # The trail with the highest value comes first. Of two with the same value, the longer one does.
    ranked = sorted(record.trails, key=lambda trail: (trail[-1].value, len(trail)), reverse=True)
    return Player(Starting(replace(record, trails=tuple(ranked))))


@dataclass(frozen=True, eq=False)
class Starting(Activity):
    """A search with its best trails first, and which of them is shown."""

    record: Search
    chosen: int = 0

    def frames(self) -> list[Drawing]:
        trail = self.record.trails[self.chosen]
        return list(search_stages(self.record, trail).values())

    def controls(self) -> list[Element]:
        starts = [f"Start: {named(self.record, trail[0])}" for trail in self.record.trails]
        options = dict(enumerate(starts))
        return [menu("Start", options, self.chosen, lambda k: replace(self, chosen=k, land_on=0))]

    def offline(self) -> Offline:
        return Offline(works=["Start"], shown=self.chosen)

    def still_frame(self) -> Drawing:
        """The stage before the last, since the last one is only a summary."""
        return self.frames()[-2]
