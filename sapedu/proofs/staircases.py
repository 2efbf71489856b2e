"""Greedy's falling densities, and what they say about every piece of the optimum, fitting or not."""

from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

from .._support.wording import counted
from ..algorithms import Run, greedy
from ..matching import best_weight, seats
from ..model import Assignment, Instance, whole_number
from ..paper import opened, raised
from .claims import Claim, Proof, at_least
from .theorems_4_and_5 import optimum


@dataclass(frozen=True, repr=False)
class Staircase(Proof):
    """A run of Greedy from the empty selection, seat by seat, against an optimum."""

    run: Run
    opt: Assignment
    fitting_only: bool = False

    @cached_property
    def densities(self) -> list[float]:
        """d(x) for x from 0 to |I|: the density of the step that buys the seat after the first x, or 0."""
        found: list[float] = []
        for before, after in pairwise(self.run.steps):
            cost = sum(after.selection) - sum(before.selection)
            found += [(after.profit - before.profit) / cost] * cost
        return found + [0.0] * (len(self.opt.instance.students) + 1 - len(found))

    @cached_property
    def gaps(self) -> list[float]:
        """h(x): the optimum, less the area under the first x seats of the staircase."""
        return [self.opt.profit - area for area in accumulate(self.densities[:-1], initial=0.0)]

    def caps(self, x: int) -> dict[int, float]:
        """The most that each seminar of the optimum can gain as a piece, once Greedy has x seats."""
        x, caps = self._seats(x), {}
        for b, size in opened(self.opt.selection):
            deadline = len(self.opt.instance.students) - size  # the last x at which it is sure to fit
            cap = min(self.run.assignment.profit, size * self.densities[min(x, deadline)])
            caps[b] = 0.0 if self.fitting_only and x > deadline else cap
        return caps

    def gains(self, x: int) -> dict[int, float]:
        """What each piece does gain there, measured with f."""
        used = [sum(step.selection) for step in self.run.steps]
        return self._gains_by_step[bisect_right(used, self._seats(x)) - 1]

    def claims(self) -> list[Claim]:
        def everywhere(text: str, sides: list[tuple[int, float, float]]) -> Claim:
            x, left, right = min(sides, key=lambda side: side[1] - side[2], default=(0, 0.0, 0.0))
            claim = at_least(text, left, right, self.opt.profit)
            return claim._replace(evidence=f"{claim.evidence} at x = {x}, where the margin is smallest")

        d, places = self.densities, list(enumerate(self.gaps))
        pieces = [(x, cap, self.gains(x)[b]) for x, _ in places for b, cap in self.caps(x).items()]
        return [
            # By Lemma 2, the staircase only goes down.
            everywhere("d(x) ≥ d(x + 1)", [(x, *pair) for x, pair in enumerate(pairwise(d))]),
            # A piece that fits lost to Greedy's step. One that no longer fits lost to it earlier.
            everywhere("Each piece's cap is at least its gain", pieces),
            # The sum-of-gains inequality.
            everywhere(
                "The pieces' gains sum to at least h(x)",
                [(x, sum(self.gains(x).values()), h) for x, h in places],
            ),
            everywhere(
                "The pieces' caps sum to at least h(x)",
                [(x, sum(self.caps(x).values()), h) for x, h in places],
            ),
        ]

    def _seats(self, x: int) -> int:
        if (x := whole_number(x, "x")) > len(self.opt.instance.students):
            students = counted(len(self.opt.instance.students), "student")
            raise ValueError(f"x is {x}, but the class has only {students}")
        return x

    @cached_property
    def _gains_by_step(self) -> list[dict[int, float]]:
        instance, pieces = self.opt.instance, opened(self.opt.selection)
        return [
            {b: best_weight(instance, seats(raised(step.selection, b, k))) - step.profit for b, k in pieces}
            for step in self.run.steps
        ]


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
    return Staircase(greedy(instance), optimum(instance), fitting_only)
