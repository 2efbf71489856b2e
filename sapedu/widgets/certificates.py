"""A widget in which you set the students' values, and push the bound down."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property, partial

from ipywidgets import Widget

from .._support.wording import number
from ..draw.certificates import NOTCHES, draw_values
from ..draw.engine.scene import Drawing, Scene
from ..draw.parts.history import best_known
from ..model import Instance
from ..proofs.certificates import Grabbing, grabbing
from .engine.activity import Activity, Offline
from .engine.markup import Element, button
from .engine.player import Player
from .engine.svg import Drag, Drop, Touch

MOST_STUDENTS = 12
MOST_SEMINARS = 6

# The buttons that set all values at once.
SECOND_BEST = "Second-best profits"
BEST = "Best profits"
ZERO = "All 0"
STARTS = (SECOND_BEST, BEST, ZERO)


def explore_values(instance: Instance) -> Widget:
    """Drag each student's value, see whom the seminars grab, and push the upper bound down (lesson 12).

    Raises
    ------
    ValueError
        With more than 12 students or 6 seminars.

    Examples
    --------
    >>> from sapedu import examples, widgets
    >>> widget = widgets.explore_values(examples.running())
    """
    n, m = instance.profits.shape
    if n > MOST_STUDENTS or m > MOST_SEMINARS:
        raise ValueError(
            f"There is room for {MOST_STUDENTS} students and {MOST_SEMINARS} seminars, not for {n} and {m}. "
            "upper_bound() finds values for any class."
        )
    return Player(Valuing(instance).start(SECOND_BEST))


@dataclass(frozen=True, eq=False)
class Valuing(Activity):
    """The notch of each student's slider, and the lowest bound of the states before this one."""

    instance: Instance
    notches: tuple[int, ...] = ()
    lowest_bound: float = math.inf

    @cached_property
    def unit(self) -> float:
        """What one notch is worth: the smallest round number with which a slider reaches every profit.

        A round number is 1, 2 or 5 times a power of 10.
        """
        largest_profit = float(self.instance.profits.max(initial=0))
        if largest_profit == 0:
            return 1.0
        least_unit = largest_profit / NOTCHES
        power = 10.0 ** math.floor(math.log10(least_unit))
        return min(factor * power for factor in (1, 2, 5, 10) if factor * power >= least_unit)

    @cached_property
    def grabs(self) -> Grabbing:
        """Whom the seminars grab at these values, and the bound that follows."""
        return grabbing(self.instance, [notch * self.unit for notch in self.notches])

    def move_to(self, notches: list[int]) -> Valuing:
        """Move all the sliders, but no further than their ends."""
        lowest_bound = self.lowest_bound
        if self.notches:
            lowest_bound = min(lowest_bound, self.grabs.bound)
        within_ends = tuple(min(max(notch, 0), NOTCHES) for notch in notches)
        return replace(self, notches=within_ends, lowest_bound=lowest_bound)

    def start(self, name: str) -> Valuing:
        """Value each student at their best profit, at their second-best profit, or at 0."""
        notches = []
        for profits in self.instance.profits:
            best, second_best, *_ = sorted([*profits, 0, 0], reverse=True)  # there may be no two seminars
            value = {BEST: best, SECOND_BEST: second_best, ZERO: 0}[name]
            notches.append(round(value / self.unit))
        return self.move_to(notches)

    def slide(self, notch: int, i: int) -> Valuing:
        """Move the slider of student i."""
        notches = list(self.notches)
        notches[i] = notch
        return self.move_to(notches)

    def step(self) -> Valuing:
        """Take a subgradient step.

        A student whom nobody grabs goes down a notch. One who is grabbed twice goes up a notch, and so on.
        """
        return self.move_to([notch + grabs - 1 for notch, grabs in zip(self.notches, self.grabs.demand)])

    def frames(self) -> list[Drawing]:
        return [self.draw]

    def draw(self, scene: Scene) -> str:
        """Draw the sliders and the table, and say how the bound compares with the best assignment."""
        caption = draw_values(self.grabs, self.unit, scene)
        bound = self.grabs.bound
        best_profit = best_known(self.instance).assignment.profit
        if math.isclose(bound, best_profit):
            return (
                f"The bound is {number(bound)}, and an assignment earns that much. "
                "So that assignment is proven optimal."
            )
        caption += f" The best assignment earns {number(best_profit)}."
        if self.lowest_bound < bound and not math.isclose(self.lowest_bound, bound):
            caption += f" Your lowest bound so far is {number(self.lowest_bound)}."
        return caption

    def touch(self, what: tuple) -> Touch:
        match what:
            case "knob", i:
                return Drag(i)
            case "notch", notch:
                return Drop(partial(self.slide, notch))
            case "nudge", i, change:
                return partial(self.slide, self.notches[i] + change, i)
        return None

    def controls(self) -> list[Element]:
        starts = [button(name, partial(self.start, name)) for name in STARTS]
        return [*starts, button("Take a step", self.step)]

    def hint(self) -> str:
        return "Drag a value, or press − or + beside it."

    def published(self) -> Valuing:
        """The same values with no lowest bound, so that the way to them makes no further states."""
        return replace(self, lowest_bound=math.inf)

    def offline(self) -> Offline:
        return Offline(
            lacking="Moving a single value",
            hint="Choose a start, and take steps.",
            works=[*STARTS, "Take a step"],
            shown=self.notches,
        )
