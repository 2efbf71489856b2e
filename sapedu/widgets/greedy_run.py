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
PREVIEW_HINT = "Point at an increment to preview its paths."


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
    return Player(Stepping(history, own_moments=(history.start,)))


@dataclass(frozen=True, eq=False)
class Stepping(Activity):
    """Greedy's run, and the moments of a second run whose increments the user chooses."""

    history: History
    own_moments: tuple[Moment, ...]
    by_hand: bool = False  # whether the user's run is shown
    shows_profits: bool = False

    def take(self, option: Raise | None) -> Stepping:
        """Take one more increment. None is the menu's first entry, which takes nothing."""
        if option is None:
            return self
        b, size = option
        next_moment = self.own_moments[-1].after(b, size)
        return replace(self, own_moments=(*self.own_moments, next_moment))

    def undo(self) -> Stepping:
        """Take back the last increment, if there is one."""
        if len(self.own_moments) == 1:
            return self
        return replace(self, own_moments=self.own_moments[:-1])

    def restart(self) -> Stepping:
        """Take back every increment."""
        return replace(self, own_moments=self.own_moments[:1])

    def toggle_profits(self) -> Stepping:
        """Switch between the chart and the profit table."""
        return replace(self, shows_profits=not self.shows_profits)

    def switch_to(self, mode: str) -> Stepping:
        """Show Greedy's run or the user's."""
        return replace(self, by_hand=mode == BY_HAND)

    def frames(self) -> list[Drawing]:
        pictures = RunPictures(self.history, self.shows_profits)
        if self.by_hand:
            return [partial(pictures.by_hand, self.own_moments)]
        return pictures.frames()

    def touch(self, what: tuple) -> Touch:
        match what:
            case "increment", b, size if self.by_hand:
                return partial(self.take, (b, size))
        return None

    def controls(self) -> list[Element]:
        mode = BY_HAND if self.by_hand else self.history.name
        controls = [
            switch("Mode", [self.history.name, BY_HAND], mode, self.switch_to),
            button("Profits", self.toggle_profits, pressed=self.shows_profits),
        ]
        if self.by_hand:
            controls.append(button("Undo", self.undo))
            controls.append(button("Restart", self.restart))
            if not self.own_moments[-1].lists_all:
                controls.append(self.increments_menu())
        return controls

    def increments_menu(self) -> Element:
        """A menu of all increments, for when the table has only the next size of each seminar."""
        options: dict[Raise | None, str] = {None: "Any increment…"}
        for b, size in self.own_moments[-1].fitting:
            options[b, size] = named(self.history.instance, b, size)
        return menu("Any increment", options, None, self.take)

    def hint(self) -> str:
        return f"{PREVIEW_HINT} Click it to take it." if self.by_hand else PREVIEW_HINT

    def offline(self) -> Offline:
        is_small = all_fit(self.history.instance, MOST_TO_CLICK) and self.own_moments[0].lists_all
        if not is_small:
            return Offline(
                lacking="Choosing the increments yourself",
                hint=PREVIEW_HINT,
                works=["Profits"],
                shown=self.shows_profits,
            )
        # The user's selections are kept in both modes, but they change the frames only in one.
        own_selections = tuple(tuple(moment.seating.size) for moment in self.own_moments)
        return Offline(
            hint=self.hint(),
            works=[self.history.name, BY_HAND, "Profits", "Undo", "Restart", "increment"],
            shown=(self.shows_profits, own_selections if self.by_hand else False),
            hidden=own_selections,
        )

    def still_frame(self) -> Drawing:
        return RunPictures(self.history).still_frame()
