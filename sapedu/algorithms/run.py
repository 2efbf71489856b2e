"""The record of a run of Greedy."""

from dataclasses import dataclass, field

import pandas as pd

from .._support.wording import counted, html_table, number
from ..model import Assignment, Result, Selection


@dataclass(frozen=True)
class Step:
    """One selection S_i in a run of Greedy.

    Attributes
    ----------
    selection
        The size of each seminar.
    profit
        p(S_i).
    moves
        The moves that led to this selection, each a pair of indices (student, new seminar). The moves of
        S_0 fill the seats that the run starts with.

    Examples
    --------
    >>> from sapedu import examples, greedy
    >>> greedy(examples.running()).steps[2]
    Step(selection=(1, 2, 0, 0), profit=25.0)
    """

    selection: Selection
    profit: float
    moves: tuple[tuple[int, int], ...] = field(repr=False)


@dataclass(frozen=True, repr=False)
class Run(Result):
    """A run of Greedy: its steps, and the two assignments it compares at the end.

    The better of the two is its `assignment`. A run has the `profit`, `selection`, `seminar_of`, `feasible`,
    `instance`, `members` and `earnings` of that assignment. The run's own `table` lists the steps.

    Attributes
    ----------
    steps
        A `Step` for each selection, from S_0 on.
    a1
        The best assignment for the last selection.
    a2
        The best assignment that uses one seminar only, among those closed in S_0.
    trials
        How many increments had their gain computed. Bounds ruled out all the others.

    Examples
    --------
    >>> from sapedu import examples, greedy
    >>> run = greedy(examples.spoiler(8))
    >>> run.a1.profit, run.a2.profit, run.profit
    (2.0, 8.0, 8.0)
    """

    steps: tuple[Step, ...]
    a1: Assignment
    a2: Assignment
    trials: int

    @property
    def assignment(self) -> Assignment:
        """The better of A1 and A2; A1 if they tie."""
        if self.a2.profit > self.a1.profit + self.a1.instance.tolerance:
            return self.a2
        return self.a1

    def assignment_at(self, step: int) -> Assignment:
        """Where everyone sits in `steps[step]`."""
        if step not in range(-len(self.steps), len(self.steps)):
            raise IndexError(f"There is no step {step!r}: the run has the steps 0 to {len(self.steps) - 1}")
        step_numbers = range(len(self.steps))
        last = step_numbers[step]  # a negative step counts from the end
        instance = self.a1.instance
        seminar_of: list[int | None] = [None] * len(instance.students)
        for earlier_step in self.steps[: last + 1]:
            for i, b in earlier_step.moves:
                seminar_of[i] = b
        return Assignment(instance, tuple(seminar_of))

    def table(self) -> pd.DataFrame:
        """One row per step. `assignment.table()` has one per student."""
        instance = self.a1.instance
        rows = [(instance.describe(step.selection), sum(step.selection), step.profit) for step in self.steps]
        return pd.DataFrame(rows, columns=["selection", "seats", "profit"]).rename_axis("step")

    def __repr__(self) -> str:
        steps_taken = counted(len(self.steps) - 1, "step")
        return f"<Run: {steps_taken}; A1 = {number(self.a1.profit)}, A2 = {number(self.a2.profit)}>"

    def _repr_html_(self) -> str:
        caption = f"A1 earns {number(self.a1.profit)} and A2 earns {number(self.a2.profit)}."
        return html_table(self.table(), caption)
