"""Widgets that walk through the stages of a finished proof record."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ipywidgets import Widget

from ..draw import packing
from ..draw.scene import Drawing
from ..draw.stages import frames
from ..proofs.claims import Proof
from ..proofs.packing import Search
from .activity import Activity, Offline
from .markup import Element, menu
from .player import Player


def walk_through(record: Proof) -> Widget:
    """Step through the stages of a proof.

    Parameters
    ----------
    record
        What a function of `sapedu.proofs` returned.

    Examples
    --------
    >>> from sapedu import examples, proofs, widgets
    >>> widget = widgets.walk_through(proofs.theorem4(examples.electives()))
    """
    return Player(Walking(list(frames(record).values())))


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
    ranked = sorted(record.trails, key=lambda trail: (-trail[-1].value, -len(trail)))
    return Player(Starting(replace(record, trails=tuple(ranked))))


@dataclass(frozen=True, eq=False)
class Walking(Activity):
    """The stages of one record."""

    stages: list[Drawing]

    def frames(self) -> list[Drawing]:
        return self.stages

    def telling(self) -> Drawing:
        return self.stages[-2:][0]  # the last is a summary, and the one before it has the work


@dataclass(frozen=True, eq=False)
class Starting(Activity):
    """A search with its best trails first, and which of them is shown."""

    record: Search
    chosen: int = 0

    def frames(self) -> list[Drawing]:
        return list(packing.search_stages(self.record, self.record.trails[self.chosen]).values())

    def controls(self) -> list[Element]:
        starts = {
            k: f"Start: {packing.named(self.record, trail[0])}" for k, trail in enumerate(self.record.trails)
        }
        return [menu("Start", starts, self.chosen, lambda k: replace(self, chosen=k, land_on=0))]

    def offline(self) -> Offline:
        return Offline(works=["Start"], shown=self.chosen)

    def telling(self) -> Drawing:
        return self.frames()[-2]
