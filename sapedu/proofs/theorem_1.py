"""Theorem 1: Maximum Coverage is SAP in disguise."""

import math
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from .._support.progress import refuse_above
from ..model import Assignment, Instance, whole_number
from .claims import Claim, Proof, at_least, equal
from .theorems_4_and_5 import optimum


@dataclass(frozen=True, repr=False)
class Reduction(Proof):
    """A coverage problem and its SAP instance: a seminar per set, a student per element, then the dummies."""

    sets: tuple[frozenset, ...]
    elements: tuple[Hashable, ...]
    k: int
    instance: Instance

    def covered(self, chosen: Iterable[str]) -> frozenset:
        """The elements in at least one of the named sets."""
        return frozenset().union(*(self.sets[b] for b in self._indices(chosen)))

    def to_assignment(self, chosen: Iterable[str]) -> Assignment:
        """Seat each covered element in a chosen set that has it, and fill up with whoever is left."""
        opened, n = self._indices(chosen), len(self.elements)
        if len(opened) > self.k:
            raise ValueError(f"{len(opened)} sets are chosen, but k is {self.k}")
        # Each covered element goes to the first chosen set that has it.
        place = {i: b for b in reversed(opened) for i, e in enumerate(self.elements) if e in self.sets[b]}
        # The dummies alone can be too few to fill the rest, so the uncovered elements fill seats too.
        empty = [b for b in opened for _ in range(n - list(place.values()).count(b))]
        dummies_first = [*range(n, self.k * n), *(i for i in range(n) if i not in place)]
        place.update(zip(dummies_first, empty))
        return Assignment(self.instance, tuple(map(place.get, range(self.k * n))))

    def to_cover(self, assignment: Assignment) -> tuple[str, ...]:
        """The sets whose seminars run."""
        return tuple(name for name, size in zip(self.instance.seminars, assignment.selection) if size)

    @cached_property
    def best_cover(self) -> tuple[str, ...]:
        """An optimal cover, by trying every choice."""
        choices = combinations(self.instance.seminars, min(self.k, len(self.sets)))
        return max(choices, key=lambda chosen: len(self.covered(chosen)))

    @cached_property
    def opt(self) -> Assignment:
        """An optimal assignment, found without looking at the sets."""
        return optimum(self.instance)

    def claims(self) -> list[Claim]:
        most, there = len(self.covered(self.best_cover)), self.to_assignment(self.best_cover)
        back = self.to_cover(self.opt)
        return [
            # Cover to assignment: the optimum of SAP is at least that of coverage.
            Claim("The best cover becomes a feasible assignment", there.feasible),
            equal("That assignment's profit is the number of elements covered", there.profit, most),
            # Assignment to cover: and it is no more.
            at_least("k is at least the number of seminars that the best assignment runs", self.k, len(back)),
            at_least(
                "The sets of those seminars cover at least as many elements as the best assignment earns",
                len(self.covered(back)),
                self.opt.profit,
            ),
            equal("The optima of the two problems are equal", most, self.opt.profit),
        ]

    def _indices(self, chosen: Iterable[str]) -> list[int]:
        names = list(dict.fromkeys(chosen))
        for name in names:
            if name not in self.instance.seminars:
                raise ValueError(f"{name!r} is not one of the sets")
        return sorted(map(self.instance.seminars.index, names))


def theorem1(
    sets: Mapping[str, Iterable[Hashable]] | Iterable[Iterable[Hashable]], k: int, *, force: bool = False
) -> Reduction:
    """Build the SAP instance for covering as many elements as possible with at most k of the sets.

    Parameters
    ----------
    sets
        The sets, in a list or by name.
    k
        How many may be chosen, at least 1.
    force
        Whether to accept more than ten million ways to choose them. The claims try every one.

    Returns
    -------
    Reduction
        A frozen record with `claims()` and `holds`. It has the `instance`, a `best_cover` and an optimal
        assignment `opt`. `to_assignment(names)` and `to_cover(assignment)` translate solutions.

    Examples
    --------
    >>> from sapedu import proofs
    >>> record = proofs.theorem1({"A": {1, 2, 3}, "B": {3, 4}, "C": {4, 5}}, k=2)
    >>> record.instance, record.best_cover, record.opt.profit
    (<Instance: 10 students, 3 seminars>, ('A', 'C'), 5.0)

    References
    ----------
    Bar-Noy and Rabanca (2016), Theorem 1. Lesson 8.
    """
    if (k := whole_number(k, "k")) < 1:
        raise ValueError("k is 0, but must be at least 1")
    named = sets if isinstance(sets, Mapping) else {f"Set {j + 1}": members for j, members in enumerate(sets)}
    family = tuple(frozenset(members) for members in named.values())
    if not force:
        choices = math.comb(len(family), min(k, len(family)))
        refuse_above(10**7, choices, "choices of sets", "fewer sets or a smaller k")
    elements = tuple(sorted(frozenset().union(*family), key=lambda e: (len(str(e)), str(e))))
    n, dummies = len(elements), len(elements) * (k - 1)
    # An element earns 1 in each set that has it. With the dummies, the class can fill k seminars and no more.
    profits = [[int(e in members) for members in family] for e in elements] + [[0] * len(family)] * dummies
    students = [f"element {e}" for e in elements] + [f"dummy {d + 1}" for d in range(dummies)]
    return Reduction(family, elements, k, Instance(profits, [[n]] * len(family), students, list(named)))
