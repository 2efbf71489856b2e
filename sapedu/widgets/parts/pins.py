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
    """Demands by name, as `exact` takes them."""

    pinned: Mapping[str, str] = field(default_factory=dict)
    must_run: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.pinned or self.must_run)

    def pin(self, student: str, seminar: str | None) -> Pins:
        """Pin a student, or with None set them free."""
        others = {name: b for name, b in self.pinned.items() if name != student}
        return replace(self, pinned=others if seminar is None else others | {student: seminar})

    def run(self, seminar: str, on: bool) -> Pins:
        """Demand that a seminar runs, or stop doing so."""
        others = tuple(b for b in self.must_run if b != seminar)
        return replace(self, must_run=(*others, seminar) if on else others)


def pin_controls(
    instance: Instance, pins: Pins, i: int, choose: Callable[[int], Any], change: Callable[[Pins], Any]
) -> list[Element]:
    """Menus to add a demand, for student i or for a seminar, and a button to drop each."""
    student, seminars = instance.students[i], dict(enumerate(instance.seminars))
    wishes = {b: f"{isolated(name)} ({number(instance.profits[i, b])})" for b, name in seminars.items()}
    pinned = next((b for b, name in seminars.items() if name == pins.pinned.get(student)), None)

    def pin(b: int | None) -> Any:
        return change(pins.pin(student, None if b is None else seminars[b]))

    def run(b: int | None) -> Any:
        return change(pins if b is None else pins.run(seminars[b], True))

    dropping = {f"{isolated(s)} sits in {isolated(b)}": pins.pin(s, None) for s, b in pins.pinned.items()}
    dropping |= {f"{isolated(b)} runs": pins.run(b, False) for b in pins.must_run}
    whom = menu("Student to pin", dict(enumerate(instance.students)), i, choose)
    where = menu("Seminar to pin to", {None: "any seminar", **wishes}, pinned, pin)
    running = menu("Seminar that must run", {None: "choose one", **seminars}, None, run)
    drops = [button(f"{told} ×", partial(change, r), label=f"Drop: {told}") for told, r in dropping.items()]
    return [
        row("pin", "Pin", whom, "to", where),
        row("run", "Do not cancel", running),
        element("p", "Click a demand to drop it." if pins else "There are no such demands yet.", key="told"),
        row("drop", *drops),
    ]


def cost_in_words(solution: Solution, free: Solution) -> str:
    """What the pins cost, given the solution without them."""
    before = max(free.assignment.profit, solution.assignment.profit)
    cost = before - solution.assignment.profit
    if solution.optimal and free.optimal:
        price = number(cost) if cost > solution.assignment.instance.tolerance else "nothing"
        return f"The pins cost {price}: without them the optimum is {number(before)}."
    least, most = max(0, before - solution.upper_bound), free.upper_bound - solution.assignment.profit
    return f"The pins cost between {number(least)} and {number(most)}."
