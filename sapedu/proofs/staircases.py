"""Lemmas 13.1 and 13.2: Greedy's densities never rise, and they cap the gain of every piece of the optimum.

As in lesson 13, there are n students, R is Greedy's profit, and d(x) and h(x) are the density and the gap
after x seats.
"""

from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

from .._support.wording import counted
from ..algorithms import Run, greedy
from ..matching import best_weight, seats
from ..model import Assignment, Instance, whole_number
from ..paper import opened, raised
from .claims import Claim, Proof, at_least, proven_optimum


class Sides(NamedTuple):
    """The two sides of an inequality left ≥ right, after x seats."""

    x: int
    left: float
    right: float


@dataclass(frozen=True, repr=False)
class Staircase(Proof):
    """A run of Greedy from the empty selection, seat by seat, against an optimum."""

    run: Run
    opt: Assignment
    fitting_only: bool = False

    @cached_property
    def densities(self) -> list[float]:
        """d(x) for x from 0 to n: the density of the step that opens seat number x + 1, or 0 if none does."""
        n = len(self.opt.instance.students)
        heights = [0.0] * (n + 1)
        for before, after in pairwise(self.run.steps):
            seats_before = sum(before.selection)
            seats_after = sum(after.selection)
            density = (after.profit - before.profit) / (seats_after - seats_before)
            for x in range(seats_before, seats_after):
                heights[x] = density
        return heights

    @cached_property
    def gaps(self) -> list[float]:
        """h(x) for x from 0 to n: the optimum, less the area under the first x seats of the staircase."""
        areas = accumulate(self.densities[:-1], initial=0.0)
        return [self.opt.profit - area for area in areas]

    def caps(self, x: int) -> dict[int, float]:
        """For each seminar of the optimum, the most that its piece can gain once Greedy has x seats."""
        x = self._checked_seat_count(x)
        n = len(self.opt.instance.students)
        R = self.run.assignment.profit
        caps = {}
        for b, size in opened(self.opt.selection):
            deadline = n - size  # the last x at which the piece is sure to fit
            if self.fitting_only and x > deadline:
                caps[b] = 0.0
            else:
                height = self.densities[min(x, deadline)]
                caps[b] = min(R, size * height)
        return caps

    def gains(self, x: int) -> dict[int, float]:
        """What each piece gains at Greedy's last selection with at most x seats, measured with f."""
        x = self._checked_seat_count(x)
        seat_counts = [sum(step.selection) for step in self.run.steps]
        last_step = bisect_right(seat_counts, x) - 1
        return self._gains_by_step[last_step]

    def claims(self) -> list[Claim]:
        d = self.densities
        height_and_next = [Sides(x, d[x], d[x + 1]) for x in range(len(d) - 1)]
        cap_and_gain = []
        gains_and_gap = []
        caps_and_gap = []
        for x, gap in enumerate(self.gaps):
            caps = self.caps(x)
            gains = self.gains(x)
            for b in caps:
                cap_and_gain.append(Sides(x, caps[b], gains[b]))
            gains_and_gap.append(Sides(x, sum(gains.values()), gap))
            caps_and_gap.append(Sides(x, sum(caps.values()), gap))
        return [
            # Lemma 13.1: by Lemma 2, the staircase never rises.
            self._claim_for_every_x("d(x) ≥ d(x + 1)", height_and_next),
            # Steps 2 to 5 of Lemma 13.2: a piece that fits is at most as dense as Greedy's step. After its
            # deadline, a piece gains at most what it could gain at the deadline.
            self._claim_for_every_x("Each piece's cap is at least its gain", cap_and_gain),
            # Step 1 of Lemma 13.2: the sum-of-gains inequality.
            self._claim_for_every_x("The pieces' gains sum to at least h(x)", gains_and_gap),
            # Together, these steps prove Lemma 13.2.
            self._claim_for_every_x("The pieces' caps sum to at least h(x)", caps_and_gap),
        ]

    def _claim_for_every_x(self, text: str, cases: list[Sides]) -> Claim:
        """The claim that left ≥ right in every case. It is checked where the margin is smallest."""
        closest = min(cases, key=lambda case: case.left - case.right, default=Sides(0, 0.0, 0.0))
        claim = at_least(text, closest.left, closest.right, scale=self.opt.profit)
        evidence = f"{claim.evidence} at x = {closest.x}, where the margin is smallest"
        return Claim(text, claim.holds, evidence)

    def _checked_seat_count(self, x: int) -> int:
        x = whole_number(x, "x")
        n = len(self.opt.instance.students)
        if x > n:
            raise ValueError(f"x is {x}, but the class has only {counted(n, 'student')}")
        return x

    @cached_property
    def _gains_by_step(self) -> list[dict[int, float]]:
        """For each selection of the run, what each piece of the optimum gains there."""
        gains_by_step = []
        for step in self.run.steps:
            gains = {}
            for b, size in opened(self.opt.selection):
                piece = raised(step.selection, b, size)
                gains[b] = best_weight(self.opt.instance, seats(piece)) - step.profit
            gains_by_step.append(gains)
        return gains_by_step


def staircase(instance: Instance, *, fitting_only: bool = False) -> Staircase:
    """Show that Greedy's gap h(x) is at most the sum of min(R, c × d(min(x, n - c))) over the optimum.

    There are n students. R is Greedy's profit, d(x) its density once it has x seats, and c the size of a
    seminar of the optimum.

    Parameters
    ----------
    fitting_only
        Whether to leave a piece out once x is above n - c. Then the inequality can fail.

    Returns
    -------
    Staircase
        A frozen record with `claims()` and `holds`. It has Greedy's `run` and an optimum `opt`. For each x
        it has the `densities` and `gaps`, and by seminar the `caps(x)` and the true `gains(x)`.

    Raises
    ------
    TimeoutError
        If `exact` cannot prove an optimum in a minute.

    Examples
    --------
    >>> from sapedu import examples, proofs
    >>> record = proofs.staircase(examples.running())
    >>> record.densities, record.holds
    ([9.0, 8.0, 8.0, 7.0, 6.5, 6.5, 5.0, 3.0, 0.0], True)

    References
    ----------
    Lesson 13.
    """
    return Staircase(greedy(instance), proven_optimum(instance), fitting_only)
