"""Stepping through Greedy."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial

from ipywidgets import Widget

from .._support.wording import kind_of
from ..algorithms import greedy
from ..draw.engine.scene import Drawing
from ..draw.greedy_run import RunPictures
from ..draw.parts.board import MOST_TO_CLICK, all_fit
from ..draw.parts.history import History, Moment, Raise, replayed
from ..draw.parts.increments import named
from ..model import Assignment, Instance, Result, SelectionLike
from .engine.activity import Activity, Offline
from .engine.markup import Element, button, menu, switch
from .engine.player import Player
from .engine.svg import Touch

BY_HAND = "You choose"
PREVIEW = "Point at an increment to preview its paths."


def step_through(
    instance: Instance, start: SelectionLike | None = None, *, steps: Iterable[SelectionLike] | None = None
) -> Widget:
    """Greedy in two beats per step, with a mode in which you choose the increments (lesson 3).

    Parameters
    ----------
    start
        The selection to start from. By default, every seminar is closed.
    steps
        The selections S_0, S_1, ... of a run of your own, to show instead.

    Raises
    ------
    ValueError
        If a step is not an increment of the one before, if both `start` and `steps` are given, or if a
        result stands where an instance or a selection belongs.

    Examples
    --------
    >>> from sapedu import examples, widgets
    >>> widget = widgets.step_through(examples.running(), steps=[[0, 0, 0, 0], [0, 0, 4, 0]])
    """
    if not isinstance(instance, Instance):
        raise ValueError(
            f"step_through needs an Instance, but it was given {kind_of(instance)}. It runs Greedy itself: "
            "write step_through(instance), or step_through(instance, best_seed(instance)) for the winning "
            "run of seeded_greedy."
        )
    for given in (start, steps):
        if isinstance(given, Assignment | Result):
            raise ValueError(
                f"step_through needs a selection, which is a size per seminar, but it was given "
                f"{kind_of(given)}. Write step_through(instance, best_seed(instance)) for the winning run of "
                "seeded_greedy, or step_through(instance, run.steps[0].selection) to see a run again."
            )
    if steps is None:
        history = History(greedy(instance, start))
    elif start is None:
        history = History(replayed(instance, steps), name="Your code")
    else:
        raise ValueError("Give either start or steps. The first of the steps is the start.")
    return Player(Stepping(history, (history.start,)))


@dataclass(frozen=True, eq=False)
class Stepping(Activity):
    """Greedy's run, and the moments `own` of the run that the class chooses."""

    history: History
    own: tuple[Moment, ...]
    by_hand: bool = False
    profits: bool = False

    def take(self, option: Raise | None) -> Stepping:
        """Take one more increment."""
        return replace(self, own=(*self.own, self.own[-1].after(*option))) if option else self

    def frames(self) -> list[Drawing]:
        pictures = RunPictures(self.history, self.profits)
        return [partial(pictures.by_hand, self.own)] if self.by_hand else pictures.frames()

    def touch(self, what: tuple) -> Touch:
        match what:
            case "increment", b, size if self.by_hand:
                return partial(self.take, (b, size))
        return None

    def controls(self) -> list[Element]:
        modes, chosen = (self.history.name, BY_HAND), BY_HAND if self.by_hand else self.history.name
        always = [
            switch("Mode", modes, chosen, lambda mode: replace(self, by_hand=mode == BY_HAND)),
            button("Profits", lambda: replace(self, profits=not self.profits), self.profits),
        ]
        if not self.by_hand:
            return always
        now, instance = self.own[-1], self.history.instance
        every = {None: "Any increment…"} | {option: named(instance, *option) for option in now.fitting}
        return [
            *always,
            button("Undo", lambda: replace(self, own=self.own[:-1] or self.own)),
            button("Restart", lambda: replace(self, own=self.own[:1])),
            *([] if now.lists_all else [menu("Any increment", every, None, self.take)]),
        ]

    def hint(self) -> str:
        return f"{PREVIEW} Click it to take it." if self.by_hand else PREVIEW

    def offline(self) -> Offline:
        if not all_fit(self.history.instance, MOST_TO_CLICK) or not self.own[0].lists_all:
            return Offline("Choosing the increments yourself", PREVIEW, ["Profits"], self.profits)
        works = [self.history.name, BY_HAND, "Profits", "Undo", "Restart", "increment"]
        taken = tuple(tuple(moment.seating.size) for moment in self.own)
        return Offline("", self.hint(), works, (self.profits, self.by_hand and taken), taken)

    def still_frame(self) -> Drawing:
        return RunPictures(self.history).still_frame()
