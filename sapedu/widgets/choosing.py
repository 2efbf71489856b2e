"""Widgets in which you make the choices: an assignment, or a selection."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

from ipywidgets import Widget

from ..draw.assignments import draw_profits
from ..draw.matchings import fixed_stage, who_moves
from ..draw.rooms import draw_attempt, has_rooms
from ..draw.scene import Drawing, Sheet
from ..history import reference
from ..matching import Matching, aligned, as_assignment, best_matching, moves, seats
from ..model import Assignment, Instance, Selection, SelectionLike, number
from ..report import favourites
from .activity import Activity, Offline
from .markup import Element, button, menu
from .player import Player
from .seats import size_menus, toggled
from .svg import Drag, Drop, Touch


def assign_yourself(instance: Instance) -> Widget:
    """Place each student by hand, and see the size rules and your profit against the optimum (lesson 1).

    Examples
    --------
    >>> from sapedu import examples, widgets
    >>> widget = widgets.assign_yourself(examples.running())
    """
    return Player(Placing(Assignment(instance, (None,) * len(instance.students))))


def pick_sizes(instance: Instance, selection: SelectionLike | None = None) -> Widget:
    """Open and close seats, and watch the best matching re-form (lesson 2).

    Parameters
    ----------
    selection
        The sizes to start with. By default, every seminar is closed.

    Examples
    --------
    >>> from sapedu import examples, widgets
    >>> widget = widgets.pick_sizes(examples.running(), {"Poetry": 2, "Robotics": 2})
    """
    best = best_matching(instance, seats(instance.selection(selection)))
    return Player(Sizing(instance, best, best))


@dataclass(frozen=True, eq=False)
class Placing(Activity):
    """An assignment so far. In a class too large to draw, menus place the student `current`."""

    mine: Assignment
    current: int = 0

    def place(self, b: int | None, i: int) -> Placing:
        """Send student i to seminar b."""
        places = self.mine.seminar_of
        return replace(self, mine=Assignment(self.mine.instance, (*places[:i], b, *places[i + 1 :])))

    def frames(self) -> list[Drawing]:
        return [partial(draw_attempt, self.mine, reference(self.mine.instance))]

    def touch(self, what: tuple) -> Touch:
        match what:
            case "cell", i, b:
                return partial(self.place, None if self.mine.seminar_of[i] == b else b, i)
            case "student", i:
                return Drag(i)
            case "room", b:
                return Drop(partial(self.place, b))
        return None

    def controls(self) -> list[Element]:
        instance, i = self.mine.instance, self.current
        restart = button(
            "Start over", lambda: Placing(Assignment(instance, (None,) * len(instance.students)))
        )
        if has_rooms(instance) or not instance.students:
            return [restart]
        places = {None: "unplaced"} | dict(enumerate(instance.seminars))
        return [
            menu("Student", dict(enumerate(instance.students)), i, lambda i: replace(self, current=i)),
            menu("Seminar", places, self.mine.seminar_of[i], lambda b: self.place(b, i)),
            restart,
        ]

    def hint(self) -> str:
        if has_rooms(self.mine.instance):
            return "Drag a student to a seminar, or click a cell of the profit table."
        return "Choose a student, and then their seminar."

    def offline(self) -> Offline:
        return Offline("Placing the students yourself")

    def published(self) -> Placing:
        """An attempt in the making: a third of the class have their favourites."""
        instance = self.mine.instance
        places = (
            b if 3 * i < len(instance.students) else None
            for i, b in enumerate(favourites(instance).seminar_of)
        )
        return Placing(Assignment(instance, tuple(places)))

    def telling(self) -> Drawing:
        (attempt,) = self.published().frames()
        return lambda sheet: f"An attempt in the making. {attempt(sheet)}"


@dataclass(frozen=True, eq=False)
class Sizing(Activity):
    """The best matching for the chosen sizes, and the one before the last click."""

    instance: Instance
    before: Matching
    matching: Matching

    @property
    def selection(self) -> Selection:
        """The chosen sizes."""
        return as_assignment(self.instance, self.matching).selection

    def choose(self, selection: Selection) -> Sizing:
        """Go to other sizes."""
        best = best_matching(self.instance, seats(selection))
        return Sizing(self.instance, self.matching, aligned(best, self.matching))

    def frames(self) -> list[Drawing]:
        return [self.draw]

    def draw(self, sheet: Sheet) -> str:
        """The board beside the profit table."""
        instance, best = self.instance, as_assignment(self.instance, self.matching)
        left, right = sheet.panels(board=1, table=1)
        fixed_stage(left, instance).change("The best matching", self.before, self.matching)
        draw_profits(best, right)
        cost = f"c(S) = {len(self.matching)} of {len(instance.students)}"
        told = who_moves(instance, moves(self.before, self.matching))
        return f"p(S) = {number(best.profit)}, and {cost}. {told}"

    def touch(self, what: tuple) -> Touch:
        match what:
            case "seat", _, seat:
                return lambda: self.choose(toggled(self.instance, self.selection, seat))
        return None

    def controls(self) -> list[Element]:
        return size_menus("Sizes", self.instance, self.selection, self.choose)

    def hint(self) -> str:
        return "Choose each seminar's size." if self.controls() else "Click a seat to open or close it."

    def offline(self) -> Offline:
        if self.controls():
            return Offline("Choosing the sizes")
        return Offline(hint=self.hint(), works=["seat"], shown=(self.before, self.matching))
