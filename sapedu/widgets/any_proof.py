"""A widget that walks through the stages of any proof record."""

from dataclasses import dataclass

from ipywidgets import Widget

from ..draw.any_proof import frames
from ..draw.engine.scene import Drawing
from ..proofs.claims import Proof
from .engine.activity import Activity
from .engine.player import Player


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


@dataclass(frozen=True, eq=False)
class Walking(Activity):
    """The stages of one record."""

    stages: list[Drawing]

    def frames(self) -> list[Drawing]:
        return self.stages

    def still_frame(self) -> Drawing:
        """The stage before the last, since the last one is only a summary."""
        return self.stages[-2] if len(self.stages) > 1 else self.stages[0]
