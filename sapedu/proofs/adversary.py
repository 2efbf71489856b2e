"""The computer's part in the proof of Theorem 13.4: Greedy earns at least 0.4294 of the optimum.

Read this file beside the third sitting of lesson 13, whose names it uses. The optimum counts as 1, and seats
are shares of the class. R is Greedy's profit, and h(x) and d(x) are the gap and the density after x seats.
The optimum's two largest seminars have the sizes a ≥ b, and w = 1 - a - b is left for the others.

The proof rests on the first four parts of this file:

1. `program` writes down the rows of the linear program for a box of pairs (a, b).
2. `proved_by` forms a weighted sum of these rows in exact fractions, which gives a lower bound on R.
3. `bounds_on_power_of_e` bounds the powers of e in the rows by fractions.
4. `LowerBound` checks that the boxes cover the triangle of pairs, and that every box has a good enough bound.

Part 5 searches for the boxes and the weights. The proof does not rest on it, since part 4 checks its result.
"""

import math
from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.optimize import linprog

from .._support.progress import progress
from ..model import whole_number
from .claims import Claim, Proof

# Part 1. The linear program for a box.


class Box(NamedTuple):
    """The pairs (a, b) with a0 ≤ a ≤ a1 and b0 ≤ b ≤ b1."""

    a0: Fraction
    a1: Fraction
    b0: Fraction
    b1: Fraction

    def halves(self) -> list["Box"]:
        """The box, cut across its longer side. A half is left out if it has no b ≤ a with a + b < 1."""
        if self.a1 - self.a0 >= self.b1 - self.b0:
            middle = (self.a0 + self.a1) / 2
            both = [self._replace(a1=middle), self._replace(a0=middle)]
        else:
            middle = (self.b0 + self.b1) / 2
            both = [self._replace(b1=middle), self._replace(b0=middle)]
        return [half for half in both if half.b0 <= half.a1 and half.a0 + half.b0 < 1]


class Sizes(NamedTuple):
    """The sizes of the optimum's two largest seminars, and the seats that are left for the others."""

    a: Fraction
    b: Fraction
    w: Fraction


class Fact(NamedTuple):
    """A line in the lesson's table of three facts: h ≤ times_R × R + size × d."""

    times_R: int
    size: Fraction


class Stretch(NamedTuple):
    """The part of the run from one deadline to the next, cut into equal slices."""

    length: Fraction
    slices: int
    facts: list[Fact]  # those that apply in the whole stretch
    rate: str  # the unknown for the height of the staircase at the end of the stretch


class Row(NamedTuple):
    """An inequality: the unknowns, times their `factors`, add up to at least `least`."""

    factors: dict[str, Fraction | int]
    least: int


def largest_sizes(box: Box) -> Sizes:
    """Upper bounds on a, b and w that hold for every pair in the box."""
    return Sizes(a=box.a1, b=min(box.b1, box.a1), w=1 - box.a0 - box.b0)


def deadlines(box: Box) -> dict[str, Fraction]:
    """The places x at which the staircase has the heights D, E and F.

    They come from upper bounds on the sizes, so they are no later than the deadlines of any pair in the box.
    """
    a, b, w = largest_sizes(box)
    return {"D": 1 - a, "E": 1 - b, "F": 1 - min(b, w)}


def stretches(box: Box, slices: int) -> list[Stretch]:
    """The three stretches of the run. The first has this many slices, and the others have one each."""
    # Each size that multiplies d is at its largest in the box. For 1 - a, that is 1 - a0.
    fact_1 = Fact(times_R=0, size=Fraction(1))  # h ≤ d, up to the first deadline
    fact_2 = Fact(times_R=1, size=1 - box.a0)  # h ≤ R + (1 - a) d, up to the second deadline
    fact_3 = Fact(times_R=2, size=largest_sizes(box).w)  # h ≤ 2R + w d, up to the third deadline
    first, second, third = deadlines(box).values()
    return [
        Stretch(length=first, slices=slices, facts=[fact_1, fact_2, fact_3], rate="D"),
        Stretch(length=second - first, slices=1, facts=[fact_2, fact_3], rate="E"),
        Stretch(length=third - second, slices=1, facts=[fact_3], rate="F"),
    ]


def program(box: Box, slices: int) -> list[Row]:
    """The rows that every run of Greedy obeys, if the pair (a, b) of its optimum is in the box.

    The unknowns are R, the heights D, E and F, the gap h0 at the start, and the gaps h1, h2, ... at the ends
    of the slices. The comment at each row gives its inequality as the lesson writes it.
    """
    rows = [
        Row({"h0": -1}, least=-1),  # h0 ≤ 1
        Row({"D": 1, "E": -1}, least=0),  # D ≥ E
        Row({"E": 1, "F": -1}, least=0),  # E ≥ F
    ]

    k = 0  # how many slices have their rows
    for stretch in stretches(box, slices):
        t = stretch.length / stretch.slices
        # By each fact, h - times_R × R shrinks over a slice by the factor e**(-t / size), or more.
        powers = [bounds_on_power_of_e(t / fact.size) for fact in stretch.facts]
        for _ in range(stretch.slices):
            h = f"h{k}"
            h_new = f"h{k + 1}"
            for fact, (low, high) in zip(stretch.facts, powers):
                # h_new ≤ high × h + times_R × R × (1 - low)
                rows.append(Row({h: high, "R": fact.times_R * (1 - low), h_new: -1}, least=0))
            # h_new ≤ h - t D, with E or F in place of D in the later stretches
            rows.append(Row({h: 1, stretch.rate: -t, h_new: -1}, least=0))
            k += 1

    h_last = f"h{k}"
    a, b, w = largest_sizes(box)
    # Inequality (2) at the last deadline is h_last ≤ min(R, a D) + b E + w F, which is two rows.
    rows.append(Row({"R": 1, "E": b, "F": w, h_last: -1}, least=0))  # h_last ≤ R + b E + w F
    rows.append(Row({"D": a, "E": b, "F": w, h_last: -1}, least=0))  # h_last ≤ a D + b E + w F
    # The area under the whole staircase is at most R.
    rows.append(Row({"R": 1, h_last: 1}, least=1))  # h_last ≥ 1 - R
    return rows


def unknowns(rows: list[Row]) -> list[str]:
    """The names of the unknowns in these rows, sorted."""
    names: set[str] = set()
    for row in rows:
        names.update(row.factors)
    return sorted(names)


# Part 2. Checking the solver's answer.


def proved_by(weights: tuple[float, ...], box: Box, slices: int) -> Fraction:
    """The lower bound on R that follows from adding up the box's rows with these weights. Nothing is rounded.

    If the check refuses the weights, the bound is 0.
    """
    rows = program(box, slices)
    if len(weights) != len(rows) or not all(0 <= weight < math.inf for weight in weights):
        return Fraction(0)

    # Write the weighted sum of the rows as R + remainder ≥ total.
    total = Fraction(0)
    remainder: dict[str, Fraction] = defaultdict(Fraction)  # the factor of each unknown
    for row, weight in zip(rows, weights):
        if weight == 0:  # most weights are 0, so skipping them saves time
            continue
        exact_weight = Fraction(weight)
        total += exact_weight * row.least
        for unknown, factor in row.factors.items():
            remainder[unknown] += exact_weight * factor
    remainder["R"] -= 1  # one R stands outside the remainder

    # Bound the remainder one term at a time. No unknown is below 0, so only positive factors count.
    limits = upper_limits(box, rows)
    largest_remainder = Fraction(0)
    for unknown, factor in remainder.items():
        if factor > 0:
            if unknown not in limits:
                return Fraction(0)
            largest_remainder += factor * limits[unknown]
    return total - largest_remainder


def upper_limits(box: Box, rows: list[Row]) -> dict[str, Fraction]:
    """The upper limit on each unknown of the box's rows. The height d(0) has none, and is left out."""
    place_of_height = deadlines(box)
    # R and the gaps are at most the optimum, which is 1.
    limits = {unknown: Fraction(1) for unknown in unknowns(rows) if unknown not in place_of_height}
    # The area up to x is at least x × d(x) and at most 1, so d(x) ≤ 1/x.
    for height, x in place_of_height.items():
        if x != 0:
            limits[height] = 1 / x
    return limits


# Part 3. The powers of e.


def bounds_on_power_of_e(t: Fraction) -> tuple[Fraction, Fraction]:
    """Two fractions with low ≤ e**-t ≤ high, for t ≥ 0."""
    # Add up the series e**t = 1 + t + t**2/2! + ..., as far as the term t**19/19!.
    term = Fraction(1)
    partial_sum = term
    for k in range(1, 20):
        term *= t / k
        partial_sum += term

    # No later term is negative, so e**t ≥ partial_sum.
    high = 1 / partial_sum
    # If t ≤ 10, each later term is at most half of the one before, so e**t ≤ partial_sum + term.
    low = 1 / (partial_sum + term) if t <= 10 else Fraction(0)

    # Short fractions are quicker to work with. Rounding low down and high up keeps both bounds true.
    denominator = 2**50
    low = Fraction(math.floor(low * denominator), denominator)
    high = Fraction(math.ceil(high * denominator), denominator)
    return low, high


# Part 4. Boxes that cover the triangle.

# This box contains the triangle of pairs with b ≤ a and a + b ≤ 1.
WHOLE = Box(a0=Fraction(0), a1=Fraction(1), b0=Fraction(0), b1=Fraction(1, 2))
NARROWEST = Fraction(1, 2**16)  # no box of a proof has a smaller width a1 - a0


@dataclass(frozen=True, repr=False)
class LowerBound(Proof):
    """Boxes, each with weights for its rows, that are meant to prove R ≥ `ratio`.

    `cells` is the number of slices in the first stretch. The claims trust neither the boxes nor the weights,
    and check both afresh.
    """

    ratio: Fraction
    cells: int
    boxes: tuple[Box, ...]
    weights: tuple[tuple[float, ...], ...]
    failed_at: tuple[float, float] | None = None

    @property
    def proved(self) -> bool:
        """Whether Greedy is shown to earn at least this ratio on every instance."""
        return self.holds

    @cached_property
    def bounds(self) -> list[Fraction]:
        """The lower bound on R that the weights prove in each box. A box without weights has the bound 0."""
        weights_of = dict(zip(self.boxes, self.weights))
        return [proved_by(weights_of.get(box, ()), box, slices=self.cells) for box in self.boxes]

    def uncovered(self) -> Box | None:
        """A tiny box that the proof's boxes leave uncovered, or None if they cover the triangle.

        A box is covered if it is one of the proof's boxes, or if its halves are covered.
        """
        proof_boxes = set(self.boxes)
        to_cover = [WHOLE]
        while to_cover:
            box = to_cover.pop()
            if box in proof_boxes:
                continue
            if box.a1 - box.a0 < NARROWEST:
                return box
            to_cover += box.halves()
        return None

    def claims(self) -> list[Claim]:
        ratio = float(self.ratio)
        lowest_bound = min(self.bounds, default=Fraction(0))
        rounded_down = math.floor(max(lowest_bound, Fraction(0)) * 10**7) / 10**7
        if self.failed_at:
            a, b = self.failed_at
            cover_evidence = f"the search stopped at a = {a:.3f}, b = {b:.3f}"
        else:
            cover_evidence = f"{len(self.boxes)} boxes"
        return [
            # With a + b = 1 the optimum has at most two seminars, and A2 alone earns at least half of it.
            Claim("If a + b = 1, A2 earns at least the ratio", 2 * self.ratio <= 1, f"0.5 ≥ {ratio}"),
            Claim("Every other pair (a, b) is in a box", self.uncovered() is None, cover_evidence),
            Claim(
                "In every box, the weights prove the ratio without rounding",
                lowest_bound >= self.ratio,
                f"{rounded_down} ≥ {ratio}",
            ),
        ]


# Part 5. The search. The proof does not rest on anything below.

MOST_BOXES = 3000
MOST_SLICES = 200


def guarantee_at_least(ratio: float, cells: int = 24) -> LowerBound:
    """Try to prove that Greedy, from the empty selection, always earns at least this share of the optimum.

    A box whose program is too weak is halved. The search gives up at a box narrower than 2**-16, or after
    3,000 boxes. That may mean too few cells, and does not show that the ratio is false.

    Parameters
    ----------
    ratio
        Above 0 and at most 1. It is read as the decimal that it prints as, so 0.429 is 429/1000.
    cells
        Into how many slices the first stretch of seats is cut, from 1 to 200. More are slower, and sharper.

    Returns
    -------
    LowerBound
        A frozen record with `claims()`, and `proved` if they all hold. It has the `boxes`, their `weights`
        and the `bounds` that these prove. `failed_at` is the (a, b) where the search gave up, or None.

    Examples
    --------
    >>> from sapedu import proofs
    >>> proofs.guarantee_at_least(0.4).proved, proofs.guarantee_at_least(0.44).proved
    (True, False)

    References
    ----------
    Lesson 13. We found no publication of this bound, and it has not been peer reviewed.
    """
    is_number = isinstance(ratio, float | int | Fraction | np.floating) and not isinstance(ratio, bool)
    if not is_number or not 0 < ratio <= 1:
        raise ValueError(f"ratio is {ratio!r}, but must be a number above 0 and at most 1")
    slices = whole_number(cells, "cells")
    if not 1 <= slices <= MOST_SLICES:
        raise ValueError(f"cells is {slices}, but must be from 1 to {MOST_SLICES}")
    return search(Fraction(str(ratio)), slices)


def search(ratio: Fraction, slices: int) -> LowerBound:
    """Halve boxes until the solver's weights prove the ratio in each, or until the search gives up."""
    weights_of: dict[Box, tuple[float, ...]] = {}  # for the boxes in which the ratio is proved
    to_halve = [WHOLE]
    failed_at = None
    with progress(None, "Proving", total=math.inf, delay=20, unit=" boxes") as bar:
        while to_halve:
            box = to_halve.pop()
            if box.a1 - box.a0 < 2 * NARROWEST or len(weights_of) >= MOST_BOXES:
                failed_at = (float(box.a0), float(box.b0))
                break
            weak_bounds = {}
            for half in box.halves():
                weights = suggested_weights(half, slices)
                bound = proved_by(weights, half, slices)
                if bound >= ratio:
                    weights_of[half] = weights
                    bar.update()
                else:
                    weak_bounds[half] = bound
            # The half with the lower bound goes last and is halved next, so that a failure is found soon.
            to_halve += sorted(weak_bounds, key=lambda half: (-weak_bounds[half], half))
    return LowerBound(ratio, slices, tuple(weights_of), tuple(weights_of.values()), failed_at)


def suggested_weights(box: Box, slices: int) -> tuple[float, ...]:
    """The solver's weights for the rows, its dual solution. Bad ones give a weak bound, never a false one."""
    rows = program(box, slices)
    column = {unknown: j for j, unknown in enumerate(unknowns(rows))}
    objective = np.zeros(len(column))
    objective[column["R"]] = 1
    factors = np.zeros((len(rows), len(column)))
    for i, row in enumerate(rows):
        for unknown, factor in row.factors.items():
            factors[i, column[unknown]] = float(factor)
    right_sides = np.array([row.least for row in rows])

    # linprog expects rows with ≤. So the rows are negated, and the weights that it returns are negated back.
    result = linprog(c=objective, A_ub=-factors, b_ub=-right_sides)
    if not result.success:
        return ()
    return tuple(max(0.0, -float(weight)) for weight in result.ineqlin.marginals)
