"""The explorer of Lemma 3: choose S and T, then follow the proof or deal the edges."""

from __future__ import annotations

from functools import partial

from ipywidgets import Widget

from .. import proofs
from ..algorithms import greedy
from ..draw.engine.scene import Scene
from ..draw.lemma_3 import draw_split_deal
from ..draw.parts.history import best_known
from ..model import Instance, Selection
from ..proofs.lemma_3 import Split
from .engine.markup import Element
from .engine.player import Player
from .engine.svg import Touch
from .parts.overlay import OWN, POINTING, Overlaying
from .parts.seats import size_menus, toggled


def explore_lemma3(instance: Instance) -> Widget:
    """Click seats into the selections S and T, and follow how every M_b is built or deal it yourself.

    Parameters
    ----------
    instance
        The example to start with. T starts as its optimum, and S as one of Greedy's selections (lesson 6).

    Examples
    --------
    >>> from sapedu import examples, widgets
    >>> widget = widgets.explore_lemma3(examples.running())
    """
    t = best_known(instance).assignment.selection
    # S is the last of Greedy's selections that leaves enough students for any seminar of T.
    most_seats = len(instance.students) - max(t, default=0)
    small_enough = [step.selection for step in greedy(instance).steps if sum(step.selection) <= most_seats]
    record = proofs.lemma3(instance, small_enough[-1], t)
    presets = {OWN: record, "Fig. 2": proofs.figure2()}
    return Player(Splitting(presets, record))


class Splitting(Overlaying[Split]):
    """The record of Lemma 3 for the chosen selections S and T."""

    def choose(self, letter: str, selection: Selection) -> Splitting:
        """Replace S or T."""
        record = self.record
        s = selection if letter == "S" else record.s
        t = selection if letter == "T" else record.t
        return self.show(proofs.lemma3(record.instance, s, t))

    def touch(self, what: tuple) -> Touch:
        match what:
            case "chip" | "seat", "S" | "T" as letter, seat:
                selection = self.record.s if letter == "S" else self.record.t
                return lambda: self.choose(letter, toggled(self.record.instance, selection, seat))
        return super().touch(what)

    def draw_deal(self, scene: Scene) -> str:
        return draw_split_deal(self.record, self.dealt, scene)

    def seat_menus(self) -> list[Element]:
        record = self.record
        return [
            *size_menus("S", record.instance, record.s, partial(self.choose, "S")),
            *size_menus("T", record.instance, record.t, partial(self.choose, "T")),
        ]

    def hint(self) -> str:
        return f"Click the boxes beside a seat to open or close it in S or T. {POINTING}"
