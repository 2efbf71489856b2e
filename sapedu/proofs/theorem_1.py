"""Theorem 1: Maximum Coverage reduces to the Seminar Assignment Problem (SAP)."""

import math
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from .._support.progress import refuse_above
from ..model import Assignment, Instance, whole_number
from .claims import Claim, Proof, at_least, equal, proven_optimum

MOST_CHOICES = 10**7


@dataclass(frozen=True, repr=False)
class Reduction(Proof):
    """A coverage problem and its SAP instance: a seminar per set, a student per element, then the dummies."""

    sets: tuple[frozenset, ...]
    elements: tuple[Hashable, ...]
    k: int
    instance: Instance

    def covered(self, chosen: Iterable[str]) -> frozenset:
        """The elements in at least one of the named sets."""
        chosen_sets = [self.sets[b] for b in self._indices(chosen)]
        return frozenset().union(*chosen_sets)

    def to_assignment(self, chosen: Iterable[str]) -> Assignment:
        """Seat each covered element in a chosen set that has it, and fill up with whoever is left."""
        open_seminars = self._indices(chosen)
        if len(open_seminars) > self.k:
            raise ValueError(f"{len(open_seminars)} sets are chosen, but k is {self.k}")
        n = len(self.elements)  # also the size of every open seminar
        seminar_of: list[int | None] = [None] * (self.k * n)

        # Each covered element goes to the first chosen set that has it.
        for b in open_seminars:
            for i, element in enumerate(self.elements):
                if seminar_of[i] is None and element in self.sets[b]:
                    seminar_of[i] = b

        empty_seats = []  # each seat as its seminar
        for b in open_seminars:
            empty_seats += [b] * (n - seminar_of.count(b))

        # The dummies alone can be too few to fill the empty seats, so the uncovered elements fill seats too.
        dummies = list(range(n, self.k * n))
        uncovered = [i for i in range(n) if seminar_of[i] is None]
        for i, b in zip(dummies + uncovered, empty_seats):
            seminar_of[i] = b
        return Assignment(self.instance, tuple(seminar_of))

    def to_cover(self, assignment: Assignment) -> tuple[str, ...]:
        """The sets whose seminars run."""
        return tuple(name for name, size in zip(self.instance.seminars, assignment.selection) if size > 0)

    @cached_property
    def best_cover(self) -> tuple[str, ...]:
        """An optimal cover, found by trying every choice."""
        choices = combinations(self.instance.seminars, min(self.k, len(self.sets)))
        return max(choices, key=lambda chosen: len(self.covered(chosen)))

    @cached_property
    def opt(self) -> Assignment:
        """An optimal assignment, found without looking at the sets."""
        return proven_optimum(self.instance)

    def claims(self) -> list[Claim]:
        most_covered = len(self.covered(self.best_cover))
        assignment = self.to_assignment(self.best_cover)
        cover = self.to_cover(self.opt)
        return [
            # From a cover to an assignment: the optimum of SAP is at least the optimum of coverage.
            Claim("The best cover becomes a feasible assignment", assignment.feasible),
            equal(
                "That assignment's profit is the number of elements covered", assignment.profit, most_covered
            ),
            # From an assignment to a cover: the optimum of SAP is at most the optimum of coverage.
            at_least(
                "k is at least the number of seminars that the best assignment runs", self.k, len(cover)
            ),
            at_least(
                "The sets of those seminars cover at least as many elements as the best assignment earns",
                len(self.covered(cover)),
                self.opt.profit,
            ),
            equal("The optima of the two problems are equal", most_covered, self.opt.profit),
        ]

    def _indices(self, chosen: Iterable[str]) -> list[int]:
        """The indices of the named sets, sorted and without repeats."""
        indices = set()
        for name in chosen:
            if name not in self.instance.seminars:
                raise ValueError(f"{name!r} is not one of the sets")
            indices.add(self.instance.seminars.index(name))
        return sorted(indices)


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
    k = whole_number(k, "k")
    if k == 0:
        raise ValueError("k is 0, but must be at least 1")
    if not isinstance(sets, Mapping):
        sets = {f"Set {j}": members for j, members in enumerate(sets, start=1)}
    family = tuple(frozenset(members) for members in sets.values())
    if not force:
        choices = math.comb(len(family), min(k, len(family)))
        refuse_above(MOST_CHOICES, choices, what="choices of sets", instead="fewer sets or a smaller k")
    elements = tuple(sorted(frozenset().union(*family), key=_shortest_first))
    n = len(elements)

    # Each set becomes a seminar for exactly n students.
    seminars = list(sets)
    sizes = [[n]] * len(family)

    # Each element becomes a student, who earns 1 in every set that has the element.
    students = []
    profits = []
    for element in elements:
        students.append(f"element {element}")
        profits.append([1 if element in members else 0 for members in family])

    # Dummies, who earn nothing, bring the class to k × n students. So k seminars can run, and no more.
    for j in range((k - 1) * n):
        students.append(f"dummy {j + 1}")
        profits.append([0] * len(family))

    return Reduction(family, elements, k, Instance(profits, sizes, students, seminars))


def _shortest_first(element: Hashable) -> tuple[int, str]:
    """A key that sorts elements of any type, and puts 9 before 10."""
    text = str(element)
    return len(text), text
