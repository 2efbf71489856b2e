"""A widget in which you choose the seed, and Greedy goes on from it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

from ipywidgets import Widget

from ..algorithms import greedy
from ..draw.engine.scene import Drawing
from ..draw.greedy_run import RunPictures
from ..draw.parts.board import MOST_TO_CLICK, all_fit
from ..draw.parts.history import History
from ..matching import Matching
from ..model import Instance, Selection, SelectionLike
from .engine.activity import Activity, Offline
from .engine.markup import Element, button
from .engine.player import Player
from .engine.svg import Touch
from .parts.seats import size_menus, toggled


def explore_seeds(instance: Instance, seed: SelectionLike | None = None) -> Widget:
    """Choose a seed, and see where Greedy goes from it (lesson 7).

    Parameters
    ----------
    seed
        The selection to start with. By default, every seminar is closed.

    Examples
    --------
    >>> from sapedu import examples, widgets
    >>> widget = widgets.explore_seeds(examples.running(), {"Drama": 4})
    """
    history = History(greedy(instance, seed))
    return Player(Seeding(history, before=history.start.matching))


@dataclass(frozen=True, eq=False)
class Seeding(Activity):
    """The run from the chosen seed. The first frame shows who has moved since the matching `before`."""

    history: History
    before: Matching
    shows_profits: bool = False

    @property
    def seed(self) -> Selection:
        """The chosen sizes."""
        return self.history.run.steps[0].selection

    def choose(self, seed: Selection) -> Seeding:
        """Run Greedy from another seed."""
        before = self.history.start.matching
        history = History(greedy(self.history.instance, seed), seated_before=before)
        return replace(self, history=history, before=before, land_on=0)

    def back_to_seed(self) -> Seeding:
        """Go to the first frame, with nobody on the move."""
        return replace(self, before=self.history.start.matching, land_on=0)

    def toggle_profits(self) -> Seeding:
        """Switch between the chart and the profit table."""
        return replace(self, shows_profits=not self.shows_profits)

    def frames(self) -> list[Drawing]:
        pictures = RunPictures(self.history, self.shows_profits)
        return [partial(pictures.seed, self.before), *pictures.frames()]

    def touch(self, what: tuple) -> Touch:
        match what:
            case "seat", "seed", seat:
                return lambda: self.choose(toggled(self.history.instance, self.seed, seat))
        return None

    def controls(self) -> list[Element]:
        return [
            *size_menus("Seed", self.history.instance, self.seed, self.choose),
            button("Change the seed", self.back_to_seed),
            button("Profits", self.toggle_profits, pressed=self.shows_profits),
        ]

    def hint(self) -> str:
        return "In the first frame, click seats to change the seed. Then step through Greedy's run from it."

    def published(self) -> Seeding:
        """The same seed, as if there had been none before it."""
        history = History(self.history.run)
        return replace(self, history=history, before=history.start.matching)

    def offline(self) -> Offline:
        if not all_fit(self.history.instance, MOST_TO_CLICK):
            return Offline(lacking="Changing the seed", works=["Profits"], shown=self.shows_profits)
        return Offline(
            hint=self.hint(),
            works=["seat", "Change the seed", "Profits"],
            shown=(self.seed, self.shows_profits),
        )
