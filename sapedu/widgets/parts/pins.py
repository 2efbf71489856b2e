"""The class widget's further demands: students pinned to a seminar, and seminars that must run."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from ..._support.wording import isolated, number
from ...model import Instance
from ...optimum import Solution
from ..engine.markup import Element, button, element, menu, row


@dataclass(frozen=True)
class Pins:
    """The seminar of each pinned student, and the seminars that must run. All are names, as in `exact`."""

    pinned: Mapping[str, str] = field(default_factory=dict)
    must_run: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.pinned or self.must_run)

    def pin(self, student: str, seminar: str | None) -> Pins:
        """Pin a student to a seminar. The seminar None sets the student free."""
        pinned = {other: place for other, place in self.pinned.items() if other != student}
        if seminar is not None:
            pinned[student] = seminar
        return replace(self, pinned=pinned)

    def require(self, seminar: str, on: bool) -> Pins:
        """Demand that a seminar runs, or stop doing so."""
        must_run = [other for other in self.must_run if other != seminar]
        if on:
            must_run.append(seminar)
        return replace(self, must_run=tuple(must_run))


def pin_controls(
    instance: Instance, pins: Pins, i: int, turn_to: Callable[[int], Any], change: Callable[[Pins], Any]
) -> list[Element]:
    """Menus to add a demand, for student i or for a seminar, and a button to drop each demand."""
    student = instance.students[i]

    def pin(b: int | None) -> Any:
        seminar = None if b is None else instance.seminars[b]
        return change(pins.pin(student, seminar))

    def require(b: int | None) -> Any:
        if b is None:
            return change(pins)
        return change(pins.require(instance.seminars[b], on=True))

    places: dict[int | None, str] = {None: "any seminar"}
    pinned_to = None
    for b, seminar in enumerate(instance.seminars):
        places[b] = f"{isolated(seminar)} ({number(instance.profits[i, b])})"
        if pins.pinned.get(student) == seminar:
            pinned_to = b
    seminars = {None: "choose one"} | dict(enumerate(instance.seminars))

    student_menu = menu("Student to pin", dict(enumerate(instance.students)), i, turn_to)
    place_menu = menu("Seminar to pin to", places, pinned_to, pin)
    hint = "Click a demand to drop it." if pins else "There are no such demands yet."
    return [
        row("pin", "Pin", student_menu, "to", place_menu),
        row("run", "Do not cancel", menu("Seminar that must run", seminars, None, require)),
        element("p", hint, key="told"),
        row("drop", *_drop_buttons(pins, change)),
    ]


def _drop_buttons(pins: Pins, change: Callable[[Pins], Any]) -> list[Element]:
    pins_without = {}  # for each demand in words, the pins that are left when it is dropped
    for student, seminar in pins.pinned.items():
        pins_without[f"{isolated(student)} sits in {isolated(seminar)}"] = pins.pin(student, None)
    for seminar in pins.must_run:
        pins_without[f"{isolated(seminar)} runs"] = pins.require(seminar, on=False)
    return [
        button(f"{demand} ×", partial(change, other_pins), label=f"Drop: {demand}")
        for demand, other_pins in pins_without.items()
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
