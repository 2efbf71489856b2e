"""A run of Greedy, moment by moment, with all that its pictures show. Each part is computed once."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

from ...algorithms import Increment, Run, Seating, Step
from ...algorithms.fast_greedy import best_single
from ...algorithms.increment import densest
from ...matching import Matching, aligned, seated
from ...model import Assignment, Instance, Selection, SelectionLike
from ...optimum import Solution, exact

Raise = tuple[int, int]  # a seminar, and the size to raise it to

SECONDS_FOR_OPTIMUM = 3
MOST_LISTED = 12  # if the seminars have more sizes than this in all, only the next size of each is tried
SMALL_CLASS = 40  # with up to this many students, they keep their seats through a whole run
QUICK_TO_SOLVE = 200  # with more students than this, only the last picture waits for the solver
MOST_KEPT = 64  # moments kept in memory. Each holds a table with a row and a column for every seminar.


@lru_cache(maxsize=4)
def best_known(instance: Instance) -> Solution:
    """The optimum to compare with, or the best that a short search finds."""
    return exact(instance, time_limit=SECONDS_FOR_OPTIMUM)


def optimum_or_bound(solution: Solution) -> tuple[str, float]:
    """What to call the solver's bound on the profit, and that bound."""
    name = "optimum" if solution.optimal else "upper bound"
    return name, solution.upper_bound


@dataclass(frozen=True, eq=False)
class Moment:
    """The selection S_index with its best matching.

    The increment `taken` led here from the matching `before`.
    """

    index: int
    seating: Seating
    matching: Matching
    before: Matching
    taken: Increment | None = None

    @classmethod
    def of(cls, seating: Seating, index: int, like: Matching = frozenset()) -> Moment:
        """A moment with no step before it. Students keep the seats that they have in `like` if they can."""
        matching = aligned(seated(seating.assignment()), like)
        return cls(index, seating, matching, before=matching)

    def after(self, b: int, size: int) -> Moment:
        """The moment after raising seminar b to `size`."""
        seating, taken = self._raised(b, size)
        matching = aligned(seated(seating.assignment()), self.matching)
        return Moment(self.index + 1, seating, matching, before=self.matching, taken=taken)

    @cached_property
    def sizes(self) -> list[Raise]:
        """Every size that the class is large enough for, whether or not it is an increment now."""
        instance = self.seating.instance
        n = len(instance.students)
        sizes = []
        for b, allowed in enumerate(instance.sizes):
            sizes += [(b, size) for size in allowed.up_to(n) if size > 0]
        return sizes

    @cached_property
    def fitting(self) -> list[Raise]:
        """All of inc(S), without the gains."""
        return [(b, size) for b, size in self.sizes if 0 < size - self.seating.size[b] <= self.seating.free]

    @property
    def lists_all(self) -> bool:
        """Whether `listed` leaves no size out."""
        return self.listed == self.sizes

    @cached_property
    def listed(self) -> list[Raise]:
        """All sizes if they are few. Otherwise each seminar's next size, which is its densest."""
        if len(self.sizes) <= MOST_LISTED:
            return self.sizes
        next_sizes = []
        for b, allowed in enumerate(self.seating.instance.sizes):
            size = allowed.after(self.seating.size[b])
            if size is not None:
                next_sizes.append((b, size))
        return next_sizes

    @cached_property
    def options(self) -> dict[Raise, Increment]:
        """The listed sizes that are in inc(S), with their gains."""
        return {option: increment for option, (increment, _) in self._trials.items()}

    @property
    def densest(self) -> Increment | None:
        """What Greedy would take."""
        return densest(list(self.options.values()), self.seating.instance.tolerance)

    def outcome(self, option: Raise) -> Matching:
        """The matching that one of the options would lead to."""
        instance = self.seating.instance
        _, moves = self._trials[option]
        seminar_of = {i: seat.seminar for seat, i in self.matching}
        seminar_of.update(moves)
        places = tuple(seminar_of.get(i) for i in range(len(instance.students)))
        return aligned(seated(Assignment(instance, places)), self.matching)

    @cached_property
    def _trials(self) -> dict[Raise, tuple[Increment, dict[int, int]]]:
        """For each option, its increment, and the new seminar of each student who would move."""
        trials = {}
        for b, size in sorted(set(self.listed) & set(self.fitting)):
            seating, increment = self._raised(b, size)
            trials[b, size] = (increment, dict(seating.moves))
        return trials

    def _raised(self, b: int, size: int) -> tuple[Seating, Increment]:
        """A copy of the seating with seminar b raised to `size`, and the increment that this is."""
        seating = self.seating.copy()
        cost = size - seating.size[b]
        gain = seating.add_seats(b, cost)
        return seating, Increment(b, size, gain, cost)


def _differences(before: Selection, after: Selection) -> list[Raise]:
    """The seminars whose sizes differ between two selections, each with its size in `after`."""
    return [(b, size) for b, size in enumerate(after) if size != before[b]]


def replayed(instance: Instance, selections: Iterable[SelectionLike]) -> Run:
    """The run that passes through these selections. Each must be an increment of the one before."""
    checked_selections = []
    for index, selection in enumerate(selections):
        try:
            checked_selections.append(instance.selection(selection))
        except ValueError as error:
            raise ValueError(f"steps[{index}]: {error}") from None
    if not checked_selections:
        raise ValueError("steps must hold at least the selection to start from")

    start = checked_selections[0]
    seating = Seating(instance, start)
    steps = [Step(start, seating.profit, tuple(seating.moves))]
    for index, (before, after) in enumerate(pairwise(checked_selections), start=1):
        differences = _differences(before, after)
        if len(differences) != 1 or sum(after) < sum(before):
            raise ValueError(
                f"steps[{index}], {after}, is not an increment of {before}: it must raise one seminar"
            )
        b, size = differences[0]
        seating = seating.copy()  # a copy starts with no moves
        seating.add_seats(b, size - before[b])
        steps.append(Step(after, seating.profit, tuple(seating.moves)))
    return Run(tuple(steps), a1=seating.assignment(), a2=best_single(instance, start), trials=0)


class History:
    """The moments of a run. They are made when first asked for, so a long run opens at once.

    At the start, students keep the seats that they have in `seated_before` if they can. `name` says whose
    run it is.
    """

    def __init__(self, run: Run, seated_before: Matching = frozenset(), name: str = "Greedy") -> None:
        self.run = run
        self.instance = run.a1.instance
        self.name = name
        self.last = len(run.steps) - 1  # the index of the last moment
        first_seating = Seating(self.instance, run.steps[0].selection)
        self.start = Moment.of(first_seating, index=0, like=seated_before)
        self._known: dict[int, Moment] = {}

    def raised(self, index: int) -> Raise:
        """The seminar that the run raises after moment `index`, and its new size."""
        before = self.run.steps[index].selection
        after = self.run.steps[index + 1].selection
        return _differences(before, after)[0]

    def moment(self, index: int) -> Moment:
        """The moment after `index` steps."""
        if index == 0:
            return self.start
        if index not in self._known:
            if len(self._known) >= MOST_KEPT:
                oldest = next(iter(self._known))
                del self._known[oldest]
            b, size = self.raised(index - 1)
            self._known[index] = self._reach(index - 1).after(b, size)
        return self._known[index]

    @cached_property
    def ceiling(self) -> tuple[str, float]:
        """The name and the value of what the steps are measured against.

        That is the optimum. In a large class, it is the profit if every student had their favourite seminar.
        """
        if len(self.instance.students) <= QUICK_TO_SOLVE:
            return optimum_or_bound(self.solution)
        best_profits = self.instance.profits.max(axis=1, initial=0.0)
        return "upper bound", float(best_profits.sum())

    @property
    def solution(self) -> Solution:
        """What the result of the run is measured against."""
        return best_known(self.instance)

    def _reach(self, index: int) -> Moment:
        """Like `moment`, but in a large class the moments on the way are not made, which saves time."""
        if index in self._known or len(self.instance.students) <= SMALL_CLASS:
            return self.moment(index)
        latest_known = max((k for k in self._known if k < index), default=0)
        seating = self.moment(latest_known).seating.copy()
        for k in range(latest_known, index):
            b, size = self.raised(k)
            seating.add_seats(b, size - seating.size[b])
        return Moment.of(seating, index)
