"""Lemma 2 and Claim 1: the partial matching function f is submodular.

The proof lays best matchings for X ∪ Y and for X ∩ Y over each other. It then deals their edges out again,
one component of this overlay at a time, to a matching for X and a matching for Y.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..examples import running
from ..matching import Matching, Seat, aligned, all_seats, best_matching, best_weight, components, weight
from ..model import Instance
from .claims import Claim, Proof, at_least, equal, is_best, is_matching, seats_in

NamedSeat = tuple[str, int]  # such as ("Poetry", 1)
NamedEdges = Iterable[tuple[NamedSeat, str]]  # pairs of a seat and a student's name


class Deal(NamedTuple):
    """The result of dealing components to the sides "X" and "Y"."""

    matchings: dict[str, Matching]  # by side
    wrong_seats: dict[Seat, str]  # each seat that a side uses although it is not in its set, with that side


@dataclass(frozen=True, repr=False)
class Exchange(Proof):
    """Best matchings for X ∪ Y and X ∩ Y, and their edges dealt out again between X and Y."""

    instance: Instance
    x: frozenset[Seat]
    y: frozenset[Seat]
    m_union: Matching
    m_common: Matching

    @cached_property
    def components(self) -> list[Matching]:
        """The paths, cycles and shared edges of the overlay."""
        return components(self.m_union, self.m_common)

    @cached_property
    def p_x(self) -> list[Matching]:
        """P_X: the components with a seat that is in X but not in Y."""
        return self._components_touching(self.x - self.y)

    @cached_property
    def p_y(self) -> list[Matching]:
        """P_Y: the components with a seat that is in Y but not in X."""
        return self._components_touching(self.y - self.x)

    @property
    def m_x(self) -> Matching:
        """M_X: the edges of M_union on the paths of P_X, and those of M_common everywhere else."""
        return self._dealt["X"]

    @property
    def m_y(self) -> Matching:
        """M_Y: the edges of M_common on the paths of P_X, and those of M_union everywhere else."""
        return self._dealt["Y"]

    def deal(self, sides: Mapping[int, str]) -> Deal:
        """Deal out each component k that `sides` lists.

        Its edges of M_union go to the side `sides[k]`, which is "X" or "Y". Its edges of M_common go to the
        other side.
        """
        matchings: dict[str, Matching] = {"X": frozenset(), "Y": frozenset()}
        for k, side in sides.items():
            other_side = "Y" if side == "X" else "X"
            matchings[side] |= self.components[k] & self.m_union
            matchings[other_side] |= self.components[k] & self.m_common

        wrong_seats = {}
        for side, own_seats in [("X", self.x), ("Y", self.y)]:
            for seat in sorted(seats_in(matchings[side]) - own_seats):
                wrong_seats[seat] = side
        return Deal(matchings, wrong_seats)

    def f(self, chosen: Iterable[Seat]) -> float:
        """The partial matching function: the weight of a best matching of the chosen seats."""
        return best_weight(self.instance, chosen)

    def claims(self) -> list[Claim]:
        instance = self.instance
        f = self.f
        x, y = self.x, self.y
        both_are_best = is_best(instance, self.m_union, x | y) and is_best(instance, self.m_common, x & y)
        edges_before = Counter(self.m_union) + Counter(self.m_common)
        edges_after = Counter(self.m_x) + Counter(self.m_y)
        weight_before = weight(instance, self.m_union) + weight(instance, self.m_common)
        weight_after = weight(instance, self.m_x) + weight(instance, self.m_y)
        return [
            # The set-up: lay the two matchings over each other.
            Claim("M⟨∪⟩ and M⟨∩⟩ are best matchings for X ∪ Y and X ∩ Y", both_are_best),
            # Parity: after its first seat, a path meets only seats of X ∩ Y.
            Claim("Claim 1: no component is in both P⟨X⟩ and P⟨Y⟩", set(self.p_x).isdisjoint(self.p_y)),
            # The swap: each side gets a matching of its own seats, and no weight is lost.
            Claim("M⟨X⟩ is a matching that uses only seats of X", is_matching(self.m_x, x)),
            Claim("M⟨Y⟩ is a matching that uses only seats of Y", is_matching(self.m_y, y)),
            Claim("M⟨X⟩ and M⟨Y⟩ use every edge as often as M⟨∪⟩ and M⟨∩⟩ do", edges_after == edges_before),
            equal("w(M⟨X⟩) + w(M⟨Y⟩) = w(M⟨∪⟩) + w(M⟨∩⟩)", weight_after, weight_before),
            # The conclusion: best matchings for X and for Y weigh at least as much as M_X and M_Y.
            at_least("f(X) + f(Y) ≥ f(X ∪ Y) + f(X ∩ Y)", f(x) + f(y), f(x | y) + f(x & y)),
        ]

    @cached_property
    def _dealt(self) -> dict[str, Matching]:
        """The proof's own deal: the components of P_X go to X, and all the others go to Y."""
        sides = {}
        for k, component in enumerate(self.components):
            sides[k] = "X" if component in self.p_x else "Y"
        return self.deal(sides).matchings

    def _components_touching(self, chosen: frozenset[Seat]) -> list[Matching]:
        return [component for component in self.components if seats_in(component) & chosen]


def lemma2(
    instance: Instance,
    x: Iterable[NamedSeat],
    y: Iterable[NamedSeat],
    *,
    matchings: tuple[NamedEdges, NamedEdges] | None = None,
) -> Exchange:
    """Carry out the exchange that shows f(X) + f(Y) ≥ f(X ∪ Y) + f(X ∩ Y).

    Parameters
    ----------
    x, y
        Two sets of seats, each seat written like `("Poetry", 1)`.
    matchings
        Your own best matchings for X ∪ Y and for X ∩ Y, each as pairs of a seat and a student's name.

    Returns
    -------
    Exchange
        A frozen record with `claims()` and `holds`. The best matchings `m_union` and `m_common` form
        `components`, which are dealt out again as `m_x` and `m_y`.

    Examples
    --------
    >>> from sapedu import examples, proofs
    >>> record = proofs.lemma2(examples.running(), [("Robotics", 1), ("Robotics", 2)], [("Botany", 1)])
    >>> record.holds, record.claims()[-1].evidence
    (True, '25 ≥ 23')

    References
    ----------
    Bar-Noy and Rabanca (2016), Lemma 2 and Claim 1. Lesson 4.
    """
    x_seats = frozenset(_seats_named(instance, x))
    y_seats = frozenset(_seats_named(instance, y))
    if matchings is None:
        return exchange(instance, x_seats, y_seats)
    m_union = _given_matching(instance, matchings[0], x_seats | y_seats, set_name="X ∪ Y")
    m_common = _given_matching(instance, matchings[1], x_seats & y_seats, set_name="X ∩ Y")
    return Exchange(instance, x_seats, y_seats, m_union, m_common)


def exchange(instance: Instance, x: Iterable[Seat], y: Iterable[Seat]) -> Exchange:
    """The record of Lemma 2 for two sets of seats.

    A student whom both best matchings put in the same seminar has the same seat in both.
    """
    x, y = frozenset(x), frozenset(y)
    m_common = best_matching(instance, x & y)
    m_union = aligned(best_matching(instance, x | y), m_common)
    return Exchange(instance, x, y, m_union, m_common)


def _seats_named(instance: Instance, names: Iterable[NamedSeat]) -> list[Seat]:
    """The seats with these names. A name counts a seminar's seats from 1, and a `Seat` counts them from 0."""
    seat_by_name = {(instance.seminars[seat.seminar], seat.number + 1): seat for seat in all_seats(instance)}
    found = []
    for name in names:
        if not isinstance(name, tuple) or name not in seat_by_name:
            raise ValueError(f"{name!r} is not a seat. A seat is (seminar name, 1 up to the largest size).")
        found.append(seat_by_name[name])
    return found


def _given_matching(
    instance: Instance, edges: NamedEdges, chosen: frozenset[Seat], set_name: str
) -> Matching:
    """The user's edges as a matching, provided that they are a best matching of the chosen seats."""
    edges = list(edges)
    filled_seats = _seats_named(instance, (seat_name for seat_name, _ in edges))
    students = []
    for _, student_name in edges:
        if student_name not in instance.students:
            raise ValueError(f"{student_name!r} is not one of the students")
        students.append(instance.students.index(student_name))
    matching = frozenset(zip(filled_seats, students))
    if not is_best(instance, matching, chosen):
        raise ValueError(f"The edges given for {set_name} are not a best matching of its seats")
    return matching


def figure1() -> Exchange:
    """The paper's Fig. 1, with weights chosen so that its two matchings are the only best ones.

    Like `lemma2`, it returns a frozen record with `claims()` and `holds`.

    Examples
    --------
    >>> from sapedu import proofs
    >>> record = proofs.figure1()
    >>> record.holds, len(record.m_union), len(record.m_common)
    (True, 8, 3)
    """
    students = [f"i{k}" for k in range(1, 9)]
    seminars = [f"v{k}" for k in range(1, 9)]  # each has one seat
    # M_union has the edges v1-i1, v2-i2 and so on.
    profits = np.diag([3, 3, 3, 2, 2, 2, 3, 3])
    # M_common has the edges v4-i2, v5-i6 and v6-i8.
    profits[1, 3] = 3
    profits[5, 4] = 3
    profits[7, 5] = 3
    instance = Instance(profits, sizes=[[1]] * 8, students=students, seminars=seminars)
    named_seats = [(name, 1) for name in seminars]
    return lemma2(instance, x=named_seats[:6], y=named_seats[3:])


def every_case() -> Exchange:
    """Seats of the running example for which the overlay has every kind of component, and Lemma 2 is strict.

    Its cycle comes from seating two students of Poetry the other way round in one matching. Like `lemma2`,
    it returns a frozen record with `claims()` and `holds`.

    Examples
    --------
    >>> from sapedu import proofs
    >>> proofs.every_case().claims()[-1].evidence
    '100 ≥ 94'
    """
    common = [("Poetry", 1), ("Poetry", 2), ("Poetry", 3), ("Drama", 1), ("Botany", 1)]
    x = common + [("Robotics", 1), ("Drama", 2)]
    y = common + [("Robotics", 2)]
    return _with_two_students_swapped(lemma2(running(), x, y))


def with_cycle() -> Exchange:
    """An overlay with a shared edge and a cycle, which needs a tie that the matchings break differently.

    Like `lemma2`, it returns a frozen record with `claims()` and `holds`.

    Examples
    --------
    >>> from sapedu import proofs
    >>> [len(edges) for edges in proofs.with_cycle().components]  # the first is the cycle
    [4, 1, 1, 1]
    """
    # The first two students earn 7 in A and B either way round, so they may swap seats.
    profits = [
        [4, 5, 0, 0],
        [2, 3, 0, 0],
        [0, 0, 6, 0],
        [0, 0, 0, 5],
        [0, 0, 0, 2],
    ]
    students = [f"i{k}" for k in range(1, 6)]
    instance = Instance(profits, sizes=[[1], [1], [1], [1, 2]], students=students, seminars=list("ABCD"))
    common = [("A", 1), ("B", 1), ("C", 1)]
    x = common + [("D", 1)]
    y = common + [("D", 2)]
    return _with_two_students_swapped(lemma2(instance, x, y))


def _with_two_students_swapped(record: Exchange) -> Exchange:
    """Turn the first two shared edges into a cycle, by letting their students swap seats in M_common."""
    shared_edges = sorted(record.m_union & record.m_common)
    first_seat, first_student = shared_edges[0]
    second_seat, second_student = shared_edges[1]
    old_edges = {(first_seat, first_student), (second_seat, second_student)}
    new_edges = {(first_seat, second_student), (second_seat, first_student)}
    return replace(record, m_common=(record.m_common - old_edges) | new_edges)
