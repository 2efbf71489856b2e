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
from ...model import Assignment, Instance, SelectionLike, Sizes
from ...optimum import Solution, exact

Raise = tuple[int, int]  # a seminar, and the size to raise it to

SECONDS_FOR_OPTIMUM = 3
MOST_LISTED = 12  # with more sizes than this in all, only each seminar's next size is tried
SMALL_CLASS = 40  # up to here, students keep their seats through a whole run
QUICK_TO_SOLVE = 200  # students; above this, only the last picture waits for the solver
MOST_KEPT = 64  # moments; each holds a table of seminars by seminars


@lru_cache(maxsize=4)
def best_known(instance: Instance) -> Solution:
    """The optimum to compare with, or the best that a short search finds."""
    return exact(instance, SECONDS_FOR_OPTIMUM)


def optimum_or_bound(solution: Solution) -> tuple[str, float]:
    """A profit that nothing exceeds, and what to call it."""
    return "optimum" if solution.optimal else "upper bound", solution.upper_bound


@dataclass(frozen=True, eq=False)
class Moment:
    """The selection S_index with its best matching, and the increment `taken` that led here from `before`."""

    index: int
    seating: Seating
    matching: Matching
    before: Matching
    taken: Increment | None = None

    @classmethod
    def of(cls, seating: Seating, index: int, like: Matching = frozenset()) -> Moment:
        """A moment with no past, seated as much `like` another matching as it can be."""
        matching = aligned(seated(seating.assignment()), like)
        return cls(index, seating, matching, matching)

    def after(self, b: int, size: int) -> Moment:
        """The moment after raising seminar b to `size`."""
        seating, cost = self.seating.copy(), size - self.seating.size[b]
        taken = Increment(b, size, seating.add_seats(b, cost), cost)
        matching = aligned(seated(seating.assignment()), self.matching)
        return Moment(self.index + 1, seating, matching, self.matching, taken)

    @cached_property
    def sizes(self) -> list[Raise]:
        """Every size that the class is large enough for, whether or not it is an increment now."""
        instance = self.seating.instance
        n = len(instance.students)
        return [(b, size) for b, allowed in enumerate(instance.sizes) for size in allowed.up_to(n)[1:]]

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
        following = map(Sizes.after, self.seating.instance.sizes, self.seating.size)
        return [(b, size) for b, size in enumerate(following) if size is not None]

    @cached_property
    def options(self) -> dict[Raise, Increment]:
        """The listed sizes that are in inc(S), with their gains."""
        return {key: increment for key, (increment, _) in self._trials.items()}

    @property
    def densest(self) -> Increment | None:
        """What Greedy would take."""
        return densest(list(self.options.values()), self.seating.instance.tolerance)

    def outcome(self, option: Raise) -> Matching:
        """The matching that one of the options would lead to."""
        _, moves = self._trials[option]
        place = {i: seat.seminar for seat, i in self.matching} | moves
        instance = self.seating.instance
        moved = Assignment(instance, tuple(map(place.get, range(len(instance.students)))))
        return aligned(seated(moved), self.matching)

    @cached_property
    def _trials(self) -> dict[Raise, tuple[Increment, dict[int, int]]]:
        trials = {}
        for b, size in sorted(set(self.listed) & set(self.fitting)):
            trial, cost = self.seating.copy(), size - self.seating.size[b]
            trials[b, size] = Increment(b, size, trial.add_seats(b, cost), cost), dict(trial.moves)
        return trials


def replayed(instance: Instance, selections: Iterable[SelectionLike]) -> Run:
    """The run that passes through these selections. Each must be an increment of the one before."""
    chosen = []
    for index, selection in enumerate(selections):
        try:
            chosen.append(instance.selection(selection))
        except ValueError as error:
            raise ValueError(f"steps[{index}]: {error}") from None
    if not chosen:
        raise ValueError("steps must hold at least the selection to start from")
    seating = Seating(instance, chosen[0])
    steps = [Step(chosen[0], seating.profit, tuple(seating.moves))]
    for index, (before, after) in enumerate(pairwise(chosen), 1):
        changes = [(b, size - before[b]) for b, size in enumerate(after) if size != before[b]]
        if len(changes) != 1 or sum(after) < sum(before):
            cause = f"steps[{index}], {after}, is not an increment of {before}"
            raise ValueError(f"{cause}: it must raise one seminar")
        seating = seating.copy()
        seating.add_seats(*changes[0])
        steps.append(Step(after, seating.profit, tuple(seating.moves)))
    return Run(tuple(steps), seating.assignment(), best_single(instance, chosen[0]), 0)


class History:
    """The moments of a run. They are made when first asked for, so a long run opens at once."""

    def __init__(self, run: Run, seated_before: Matching = frozenset(), name: str = "Greedy") -> None:
        """At the start, students keep the seats that they have in `seated_before` where they can."""
        self.run, self.instance, self.name = run, run.a1.instance, name
        self.last = len(run.steps) - 1
        self.start = Moment.of(Seating(self.instance, run.steps[0].selection), 0, seated_before)
        self._known: dict[int, Moment] = {}

    def raised(self, index: int) -> Raise:
        """What the run does after moment `index`."""
        before, after = self.run.steps[index].selection, self.run.steps[index + 1].selection
        return next((b, size) for b, size in enumerate(after) if size != before[b])

    def moment(self, index: int) -> Moment:
        """The moment after `index` steps."""
        if index == 0:
            return self.start
        if index not in self._known:
            if len(self._known) >= MOST_KEPT:
                del self._known[next(iter(self._known))]
            self._known[index] = self._reach(index - 1).after(*self.raised(index - 1))
        return self._known[index]

    @cached_property
    def ceiling(self) -> tuple[str, float]:
        """What to measure the steps against: the optimum, or in a large class everyone's favourite."""
        if len(self.instance.students) <= QUICK_TO_SOLVE:
            return optimum_or_bound(self.solution)
        return "upper bound", float(self.instance.profits.max(axis=1, initial=0.0).sum())

    @property
    def solution(self) -> Solution:
        """What to measure the result against."""
        return best_known(self.instance)

    def _reach(self, index: int) -> Moment:
        """Like `moment`, but in a large class it only replays the seating on the way."""
        if index in self._known or len(self.instance.students) <= SMALL_CLASS:
            return self.moment(index)
        known = max((k for k in self._known if k < index), default=0)
        seating = self.moment(known).seating.copy()
        for b, size in map(self.raised, range(known, index)):
            seating.add_seats(b, size - seating.size[b])
        return Moment.of(seating, index)
