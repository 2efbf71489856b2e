"""A widget in which you choose the sizes, and the best matching follows."""

from __future__ import annotations

from dataclasses import dataclass

from ipywidgets import Widget

from .._support.wording import counted, number
from ..draw.assignments import draw_profits
from ..draw.engine.scene import Drawing, Scene
from ..draw.parts.board import MOST_TO_CLICK, all_fit
from ..draw.parts.changes import fixed_board, who_moves
from ..matching import Matching, aligned, as_assignment, best_matching, moves, seats
from ..model import Instance, Selection, SelectionLike
from .engine.activity import Activity, Offline
from .engine.markup import Element
from .engine.player import Player
from .engine.svg import Touch
from .parts.seats import size_menus, toggled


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
    return Player(Sizing(instance, before=best, matching=best))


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
        """Go to other sizes. Students keep their seats if they can."""
        best = best_matching(self.instance, seats(selection))
        return Sizing(self.instance, before=self.matching, matching=aligned(best, self.matching))

    def frames(self) -> list[Drawing]:
        return [self.draw]

    def draw(self, scene: Scene) -> str:
        """Draw the board beside the profit table."""
        instance = self.instance
        assignment = as_assignment(instance, self.matching)
        left, right = scene.panels(board=1, table=1)
        fixed_board(left, instance).change("A best matching", self.before, self.matching)
        draw_profits(assignment, right)

        profit = f"p(S) = {number(assignment.profit)}"
        cost = f"c(S) = {len(self.matching)} in a class of {counted(len(instance.students), 'student')}"
        movers = who_moves(instance, moves(self.before, self.matching))
        return f"{profit}, and {cost}. {movers}".strip()

    def touch(self, what: tuple) -> Touch:
        match what:
            case "seat", _, seat:
                return lambda: self.choose(toggled(self.instance, self.selection, seat))
        return None

    def controls(self) -> list[Element]:
        return size_menus("Sizes", self.instance, self.selection, self.choose)

    @property
    def has_menus(self) -> bool:
        """Whether menus choose the sizes, because the seats are too many to click on."""
        return not all_fit(self.instance, MOST_TO_CLICK)

    def hint(self) -> str:
        return "Choose each seminar's size." if self.has_menus else "Click a seat to open or close it."

    def offline(self) -> Offline:
        if self.has_menus:
            return Offline(lacking="Choosing the sizes")
        return Offline(hint=self.hint(), works=["seat"], shown=(self.before, self.matching))
