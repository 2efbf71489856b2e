"""A widget in which you place the students yourself."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

from ipywidgets import Widget

from ..draw.assignments import can_drag, draw_attempt
from ..draw.engine.scene import Drawing
from ..draw.parts.history import best_known
from ..model import Assignment, Instance
from ..report import favourites
from .engine.activity import Activity, Offline
from .engine.markup import Element, button, menu
from .engine.player import Player
from .engine.svg import Drag, Drop, Touch


def assign_yourself(instance: Instance) -> Widget:
    """Place each student by hand, and see the size rules and your profit against the optimum (lesson 1).

    Examples
    --------
    >>> from sapedu import examples, widgets
    >>> widget = widgets.assign_yourself(examples.running())
    """
    return Player(Placing.empty(instance))


@dataclass(frozen=True, eq=False)
class Placing(Activity):
    """An assignment so far. In a class too large to draw, menus choose a `student` and their seminar."""

    attempt: Assignment
    student: int = 0

    @classmethod
    def empty(cls, instance: Instance) -> Placing:
        """The state in which nobody is placed yet."""
        return cls(Assignment(instance, (None,) * len(instance.students)))

    @property
    def instance(self) -> Instance:
        return self.attempt.instance

    def place(self, b: int | None, i: int) -> Placing:
        """Send student i to seminar b. With None for b, the student becomes unplaced."""
        places = list(self.attempt.seminar_of)
        places[i] = b
        return replace(self, attempt=Assignment(self.instance, tuple(places)))

    def frames(self) -> list[Drawing]:
        return [partial(draw_attempt, self.attempt, best_known(self.instance))]

    def touch(self, what: tuple) -> Touch:
        match what:
            case "cell", i, b:
                is_there = self.attempt.seminar_of[i] == b
                return partial(self.place, None if is_there else b, i)
            case "student", i:
                return Drag(i)
            case "seminar", b:
                return Drop(partial(self.place, b))
        return None

    def controls(self) -> list[Element]:
        instance = self.instance
        start_over = button("Start over", partial(Placing.empty, instance))
        if can_drag(instance) or not instance.students:
            return [start_over]
        students = dict(enumerate(instance.students))
        places = {None: "unplaced"} | dict(enumerate(instance.seminars))
        return [
            menu("Student", students, self.student, lambda i: replace(self, student=i)),
            menu(
                "Seminar",
                places,
                self.attempt.seminar_of[self.student],
                lambda b: self.place(b, self.student),
            ),
            start_over,
        ]

    def hint(self) -> str:
        if can_drag(self.instance):
            return "Drag a student to a seminar, or click a cell of the profit table."
        return "Choose a student, and then their seminar."

    def offline(self) -> Offline:
        return Offline(lacking="Placing the students yourself")

    def published(self) -> Placing:
        """An unfinished attempt, in which the first third of the class have their favourite seminars."""
        third = len(self.instance.students) / 3
        favourite_seminars = favourites(self.instance).seminar_of
        places = [b if i < third else None for i, b in enumerate(favourite_seminars)]
        return Placing(Assignment(self.instance, tuple(places)))

    def still_frame(self) -> Drawing:
        draw_sample = self.published().frames()[0]
        return lambda scene: f"This is an unfinished sample attempt, not yours. {draw_sample(scene)}"
