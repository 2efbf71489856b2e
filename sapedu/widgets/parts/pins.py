"""The class widget's further demands: students pinned to a seminar, and seminars that must run."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from ..._support.wording import isolated_text, number
from ...classfiles.seminars import is_closed
from ...optimum import Solution
from ..engine.markup import Element, button, element, menu, row
from .class_roster import NotInClass, Roster, Seminar, Student


class Pin(NamedTuple):
    """A student who must sit in a seminar. With no student, the seminar must merely run."""

    student: Student | None
    seminar: Seminar

    def in_words(self) -> str:
        """The demand, such as 'Ada sits in Film'."""
        return _in_words(self.student.label if self.student else None, self.seminar.label)


Pins = tuple[Pin, ...]  # in the order in which they were made


class PinsInClass:
    """What the pins come to in one class. They may have been made for earlier files."""

    def __init__(self) -> None:
        self.pinned: dict[str, str] = {}  # as `exact` takes it
        self.must_run: list[str] = []  # as `exact` takes it
        self.holding: dict[str, Pin] = {}  # the pins that hold, each under its demand in words
        self.renewed: Pins = ()  # the same pins, as if they had been made for this class
        self.notices: list[str] = []  # a sentence on each pin that does not hold, or that the user must check

    @classmethod
    def of(cls, pins: Pins, roster: Roster) -> PinsInClass:
        """Look for each pin's student and seminar in the class."""
        in_class = cls()
        for pin in reversed(pins):  # If two pins turn out to be about one student, the later one holds.
            try:
                in_class._add(pin, roster)
            except NotInClass as reason:
                in_class.notices.insert(0, f"“{pin.in_words()}” is not demanded: {reason}.")
        return in_class

    def _add(self, pin: Pin, roster: Roster) -> None:
        student = roster.students[roster.find_student(pin.student)] if pin.student else None
        seminar = roster.seminars[roster.find_open_seminar(pin.seminar)]
        if student and student.label in self.pinned:
            raise NotInClass("a later pin is about the same student")
        if student:
            self.pinned[student.label] = seminar.label
        elif seminar.label not in self.must_run:
            self.must_run.append(seminar.label)

        renewed = Pin(student, seminar)
        self.holding[renewed.in_words()] = pin
        self.renewed = (renewed, *self.renewed)
        if student and pin.student and not student.is_plainly(pin.student):
            change = f"“{pin.in_words()}” has become “{renewed.in_words()}”."
            self.notices.insert(0, f"{change} If that is another student, drop it under Pins.")


def _in_words(student: str | None, seminar: str) -> str:
    if student is None:
        return f"{isolated_text(seminar)} runs"
    return f"{isolated_text(student)} sits in {isolated_text(seminar)}"


def pin_controls(
    roster: Roster,
    pins: Pins,
    in_class: PinsInClass,
    i: int,
    turn_to: Callable[[int], Any],
    change: Callable[[Pins], Any],
) -> list[Element]:
    """Menus to add a demand, for student i or for a seminar, and a button to drop each demand."""
    instance = roster.instance
    student = instance.students[i]
    current_seminar = in_class.pinned.get(student)

    def without(demand: str) -> Pins:
        return tuple(pin for pin in pins if pin is not in_class.holding.get(demand))

    def pin_to(b: int | None) -> Any:
        others = pins if current_seminar is None else without(_in_words(student, current_seminar))
        if b is None:
            return change(others)
        return change((*others, Pin(roster.students[i], open_seminar(b))))

    def require(b: int | None) -> Any:
        if b is None or instance.seminars[b] in in_class.must_run:
            return change(pins)
        return change((*pins, Pin(None, open_seminar(b))))

    def open_seminar(b: int) -> Seminar:
        if is_closed(instance.sizes[b]):
            raise ValueError(f"{isolated_text(instance.seminars[b])} is closed: its only allowed size is 0.")
        return roster.seminars[b]

    places: dict[int | None, str] = {None: "any seminar"}
    for b, seminar in enumerate(instance.seminars):
        places[b] = f"{isolated_text(seminar)} ({number(instance.profits[i, b])})"
    pinned_to = None if current_seminar is None else instance.seminars.index(current_seminar)
    seminars = {None: "choose one"} | dict(enumerate(instance.seminars))

    drop_buttons = []
    for demand in reversed(in_class.holding):
        drop_buttons.append(button(f"{demand} ×", partial(change, without(demand)), label=f"Drop: {demand}"))

    student_menu = menu("Student to pin", dict(enumerate(instance.students)), i, turn_to)
    place_menu = menu("Seminar to pin to", places, pinned_to, pin_to)
    hint = "Click a demand to drop it." if drop_buttons else "There are no such demands yet."
    return [
        row("pin", "Pin", student_menu, "to", place_menu),
        row("run", "Do not cancel", menu("Seminar that must run", seminars, None, require)),
        element("p", hint, key="told"),
        row("drop", *drop_buttons),
    ]


def cost_in_words(with_pins: Solution, without_pins: Solution) -> str:
    """A sentence on what the pins cost. If the solver ran out of time, it gives a range."""
    profit = with_pins.assignment.profit
    # An assignment that obeys the pins is also allowed without them.
    free_profit = max(without_pins.assignment.profit, profit)
    if with_pins.optimal and without_pins.optimal:
        cost = free_profit - profit
        amount = number(cost) if cost > with_pins.assignment.instance.tolerance else "nothing"
        return f"The pins cost {amount}: without them the optimum is {number(free_profit)}."
    least = max(0, free_profit - with_pins.upper_bound)
    most = without_pins.upper_bound - profit
    return f"The pins cost between {number(least)} and {number(most)}."
