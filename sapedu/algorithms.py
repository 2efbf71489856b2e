"""The paper's Greedy, from the empty selection (Theorem 4) and from every small seed (Corollary 1)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import pandas as pd

from .effort import COUNTED_UP_TO, progress, refuse_above
from .model import Assignment, Instance, Selection, SelectionLike, html_table, number
from .seating import Seating
from .sizes import whole_number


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
        The (student, new seminar) pairs of indices that led here. In S_0 they seat the start.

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
class Run:
    """A run of Greedy: its steps, and the two assignments it compares at the end.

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
    >>> run.a1.profit, run.a2.profit, run.assignment is run.a2
    (2.0, 8.0, True)
    """

    steps: tuple[Step, ...]
    a1: Assignment
    a2: Assignment
    trials: int

    @property
    def assignment(self) -> Assignment:
        """The better of A1 and A2; A1 if they tie."""
        return self.a2 if self.a2.profit > self.a1.profit + self.a1.instance.tolerance else self.a1

    def assignment_at(self, step: int) -> Assignment:
        """Where everyone sits in `steps[step]`."""
        if step not in range(-len(self.steps), len(self.steps)):
            raise IndexError(f"There is no step {step!r}: the run has the steps 0 to {len(self.steps) - 1}")
        so_far = self.steps[: range(len(self.steps))[step] + 1]
        place = {i: b for earlier in so_far for i, b in earlier.moves}
        return Assignment(self.a1.instance, tuple(map(place.get, range(len(self.a1.seminar_of)))))

    def table(self) -> pd.DataFrame:
        """One row per step."""
        rows = [(self.a1.instance.describe(s.selection), sum(s.selection), s.profit) for s in self.steps]
        return pd.DataFrame(rows, columns=["selection", "seats", "profit"]).rename_axis("step")

    def __repr__(self) -> str:
        a1, a2 = number(self.a1.profit), number(self.a2.profit)
        return f"<Run: {len(self.steps) - 1} steps; A1 = {a1}, A2 = {a2}>"

    def _repr_html_(self) -> str:
        caption = f"A1 earns {number(self.a1.profit)} and A2 earns {number(self.a2.profit)}."
        return html_table(self.table(), caption)


class Increment(NamedTuple):
    """A member of inc(S): one seminar raised to `size`."""

    seminar: int
    size: int
    gain: float
    cost: int

    @property
    def density(self) -> float:
        """Gain per new seat."""
        return self.gain / self.cost


def inc(seating: Seating) -> list[Increment]:
    """All of inc(S), by seminar and then by size."""
    found = []
    for b, now in enumerate(seating.size):
        trial, gain = seating.copy(), 0.0
        for size in seating.instance.sizes[b].up_to(now + seating.free):
            if size > now:
                gain += trial.add_seats(b, size - trial.size[b])
                found.append(Increment(b, size, gain, size - now))
    return found


def densest(options: list[Increment], tolerance: float) -> Increment | None:
    """The first of the increments with the highest density, if there are any."""
    best = max((option.density for option in options), default=0.0)
    return next((option for option in options if option.density >= best - tolerance), None)


def increments(instance: Instance, selection: SelectionLike | None = None) -> pd.DataFrame:
    """inc(S): every feasible way to raise one seminar to a larger size.

    Parameters
    ----------
    selection
        A size per seminar, or a mapping or Series from seminar names to sizes. Empty by default.

    Returns
    -------
    DataFrame
        A row per increment, with its seminar, size, gain, cost and density.

    Examples
    --------
    >>> from sapedu import examples, increments
    >>> table = increments(examples.running(), {"Poetry": 2, "Robotics": 2})
    >>> table[table.seminar == "Drama"].to_dict("records")
    [{'seminar': 'Drama', 'size': 4, 'gain': 20.0, 'cost': 4, 'density': 5.0}]
    """
    options = inc(Seating(instance, instance.selection(selection)))
    rows = [(instance.seminars[o.seminar], o.size, o.gain, o.cost, o.density) for o in options]
    return pd.DataFrame(rows, columns=["seminar", "size", "gain", "cost", "density"])


def greedy(instance: Instance, start: SelectionLike | None = None) -> Run:
    """Take the densest increment until none is feasible, then compare with the best single seminar.

    Ties go to the first seminar, then to the smallest size.

    Parameters
    ----------
    start
        S_0. A size per seminar, or a mapping or Series from seminar names to sizes. Empty by default.

    Returns
    -------
    Run
        The `steps`, `a1` and `a2`, and the better of the two as `assignment`. From the empty selection,
        that earns at least ½(1 - 1/e) of the optimum.

    Examples
    --------
    >>> from sapedu import examples, greedy
    >>> greedy(examples.running()).assignment
    <Assignment: 3 in Poetry, 2 in Robotics, 3 in Botany; profit 53>

    References
    ----------
    Bar-Noy and Rabanca (2016), Theorem 4. Lessons 3 and 6; lesson 10 for the lazy evaluation.
    """
    seating = Seating(instance, instance.selection(start))
    work: Counter[str] = Counter()
    steps = []
    with progress(None, "Greedy", len(instance.students), unit=" seats") as bar:
        for state in climb(seating, work):
            steps.append(Step(tuple(state.size), state.profit, tuple(state.moves)))
            bar.update(len(instance.students) - state.free - bar.n)
    return Run(tuple(steps), state.assignment(), best_single(instance, steps[0].selection), work["trials"])


def climb(seating: Seating, work: Counter[str]) -> Iterator[Seating]:
    """Yield the seatings for S_0, S_1, and so on.

    Only a seminar's next size can be its densest increment, and densities only fall. So `ceiling[b]`,
    the last thing known about b's density, stays an upper bound, and only the leader needs a closer look.
    """
    yield seating
    instance = seating.instance
    ceiling = seating.price.copy()

    def leader() -> int:
        return int((ceiling >= ceiling[ceiling.argmax()] - instance.tolerance).argmax())

    while len(ceiling) and ceiling[b := leader()] > -np.inf:
        size = instance.sizes[b].after(seating.size[b])
        if size is None or (cost := size - seating.size[b]) > seating.free:
            ceiling[b] = -np.inf
            continue
        ceiling[b] = min(ceiling[b], seating.gain_bound(b, cost) / cost)
        if leader() == b:
            work["trials"] += 1
            trial = seating.copy()
            ceiling[b] = trial.add_seats(b, cost) / cost
            if leader() == b:
                seating = trial
                yield seating


def best_single(instance: Instance, start: Selection) -> Assignment:
    """A2: the best assignment that uses one seminar only, among those closed in `start`."""
    n = len(instance.students)
    best = 0.0
    place: dict[int, int] = {}
    for b, allowed in enumerate(instance.sizes):
        column = instance.profits[:, b]
        useful = min(allowed.largest(n), int(np.count_nonzero(column)))
        if start[b] == 0 and useful:
            keenest = np.argsort(-column, kind="stable")[: allowed.after(useful - 1)]
            if (profit := column[keenest].sum()) > best + instance.tolerance:
                best, place = profit, dict.fromkeys(keenest.tolist(), b)
    return Assignment(instance, tuple(map(place.get, range(n))))


def seeded_greedy(instance: Instance, depth: int = 3, *, force: bool = False) -> Assignment:
    """The best result of Greedy over all feasible seeds of at most `depth` seminars.

    Parameters
    ----------
    depth
        The most seminars that a seed opens. From 2 on, the result is at least 1 - 1/e of the optimum.
    force
        Whether to run a search that could take hours.

    Returns
    -------
    Assignment
        The best one found. It is never worse than that of `greedy`.

    Raises
    ------
    ValueError
        If there are too many seeds, unless `force` is true.

    Examples
    --------
    >>> from sapedu import examples, greedy, seeded_greedy
    >>> greedy(examples.running()).assignment.profit, seeded_greedy(examples.running()).profit
    (53.0, 58.0)

    References
    ----------
    Bar-Noy and Rabanca (2016), Theorem 5 and Corollary 1. Lesson 7.
    """
    count = count_seeds(instance, depth)
    if not force:
        n = len(instance.students)
        limit = 2e7 / (100 + n + n**2 / 5000)  # a run's time grows with the class
        refuse_above(limit, count, "seeds", "a smaller depth, greedy() or exact()")
    best = greedy(instance).assignment  # its A2 is at least that of any other seed
    visited: set[Selection] = set()
    for seed in progress(seeds(Seating(instance), int(depth)), "Seeds", count, unit=" seeds"):
        for state in climb(seed, Counter()):
            if tuple(state.size) in visited:
                break  # an earlier run stood here, and the rest of this one would repeat it
            visited.add(tuple(state.size))
        else:
            if state.profit > best.profit + instance.tolerance:
                best = state.assignment()
    return best


def seeds(seating: Seating, depth: int, first: int = 0) -> Iterator[Seating]:
    """`seating`, and every feasible way to open up to `depth` more seminars, from `first` on."""
    yield seating
    for b in range(first, len(seating.size) if depth else 0):
        grown = seating
        for size in seating.instance.sizes[b].up_to(seating.free)[1:]:
            grown = grown.copy()
            grown.add_seats(b, size - grown.size[b])
            yield from seeds(grown, depth - 1, b + 1)


def count_seeds(instance: Instance, depth: int) -> int:
    """How many seeds `seeded_greedy` would try, without listing them.

    Parameters
    ----------
    depth
        The most seminars that a seed opens.

    Returns
    -------
    int
        The number of feasible seeds, the empty one included. Counting stops once it passes `10**12`.

    Examples
    --------
    >>> from sapedu import count_seeds, examples
    >>> [count_seeds(examples.electives(), depth) for depth in range(4)]
    [1, 8, 29, 64]
    """
    n = len(instance.students)
    depth = whole_number(depth, "depth")
    ways = np.zeros((min(depth, len(instance.sizes)) + 1, n + 1))  # by open seminars, then by seats
    ways[0, 0] = 1
    for allowed in instance.sizes:
        before = ways[:-1].copy()
        used = np.flatnonzero(before.any(axis=0))
        sizes = np.array(allowed.up_to(n)[1:], dtype=int)
        if len(used) < len(sizes):  # loop over the shorter of the two
            for seats in used:
                ways[1:, seats + sizes[sizes <= n - seats]] += before[:, seats, None]
        else:
            for size in sizes:
                ways[1:, size:] += before[:, :-size]
        if ways.sum() > COUNTED_UP_TO:
            break
    return int(ways.sum())
