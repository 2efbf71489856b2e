"""Lemma 2 and Claim 1: the partial matching function is submodular."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..examples import running
from ..matching import Matching, Seat, aligned, all_seats, best_matching, best_weight, components, weight
from ..model import Instance
from .claims import Claim, Proof, at_least, equal, is_best, is_matching

NamedSeat = tuple[str, int]  # such as ("Poetry", 1)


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
        """The components with a seat in X only."""
        return self._touching(self.x - self.y)

    @cached_property
    def p_y(self) -> list[Matching]:
        """The components with a seat in Y only."""
        return self._touching(self.y - self.x)

    @property
    def m_x(self) -> Matching:
        """M_union on the paths of P_X, and M_common everywhere else."""
        return self._dealt["X"]

    @property
    def m_y(self) -> Matching:
        """M_common on the paths of P_X, and M_union everywhere else."""
        return self._dealt["Y"]

    def deal(self, sides: Mapping[int, str]) -> tuple[dict[str, Matching], dict[Seat, str]]:
        """Give component k's M_union edges to the side `sides[k]`, "X" or "Y", and its others to the other.

        Returns each side's matching, and the seats that a side uses although they are not in its set.
        """
        dealt: dict[str, Matching] = {"X": frozenset(), "Y": frozenset()}
        for k, side in sides.items():
            dealt[side] |= self.components[k] & self.m_union
            dealt["Y" if side == "X" else "X"] |= self.components[k] & self.m_common
        own = {"X": self.x, "Y": self.y}
        wrong = {seat: side for side in dealt for seat, _ in sorted(dealt[side]) if seat not in own[side]}
        return dealt, wrong

    def f(self, chosen: Iterable[Seat]) -> float:
        """The partial matching function."""
        return best_weight(self.instance, chosen)

    def claims(self) -> list[Claim]:
        x, y, instance = self.x, self.y, self.instance
        before = weight(instance, self.m_union) + weight(instance, self.m_common)
        after = weight(instance, self.m_x) + weight(instance, self.m_y)
        apart, together = self.f(x) + self.f(y), self.f(x | y) + self.f(x & y)
        best = is_best(instance, self.m_union, x | y) and is_best(instance, self.m_common, x & y)
        same_edges = Counter([*self.m_x, *self.m_y]) == Counter([*self.m_union, *self.m_common])
        return [
            # The set-up: lay the two matchings over each other.
            Claim("M⟨∪⟩ and M⟨∩⟩ are best matchings for X ∪ Y and X ∩ Y", best),
            # Parity: after its first seat, a path meets only seats of X ∩ Y.
            Claim("Claim 1: no component is in both P⟨X⟩ and P⟨Y⟩", not set(self.p_x) & set(self.p_y)),
            # The swap: each side gets a matching of its own seats, and no weight is lost.
            Claim("M⟨X⟩ is a matching that uses only seats of X", is_matching(self.m_x, x)),
            Claim("M⟨Y⟩ is a matching that uses only seats of Y", is_matching(self.m_y, y)),
            Claim("M⟨X⟩ and M⟨Y⟩ use every edge as often as M⟨∪⟩ and M⟨∩⟩ do", same_edges),
            equal("w(M⟨X⟩) + w(M⟨Y⟩) = w(M⟨∪⟩) + w(M⟨∩⟩)", after, before),
            # The conclusion: best matchings for X and for Y weigh at least as much as these two.
            at_least("f(X) + f(Y) ≥ f(X ∪ Y) + f(X ∩ Y)", apart, together),
        ]

    @cached_property
    def _dealt(self) -> dict[str, Matching]:
        dealt, _ = self.deal({k: "X" if part in self.p_x else "Y" for k, part in enumerate(self.components)})
        return dealt

    def _touching(self, chosen: frozenset[Seat]) -> list[Matching]:
        return [part for part in self.components if any(seat in chosen for seat, _ in part)]


def lemma2(
    instance: Instance,
    x: Iterable[NamedSeat],
    y: Iterable[NamedSeat],
    *,
    matchings: tuple[Iterable[tuple[NamedSeat, str]], Iterable[tuple[NamedSeat, str]]] | None = None,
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
    known = {(instance.seminars[seat.seminar], seat.number + 1): seat for seat in all_seats(instance)}

    def find(seat: NamedSeat) -> Seat:
        if not isinstance(seat, tuple) or seat not in known:
            raise ValueError(f"{seat!r} is not a seat. A seat is (seminar name, 1 up to the largest size).")
        return known[seat]

    def own(edges: Iterable[tuple[NamedSeat, str]], chosen: frozenset[Seat], name: str) -> Matching:
        pairs = [(find(seat), student) for seat, student in edges]
        if unknown := [student for _, student in pairs if student not in instance.students]:
            raise ValueError(f"{unknown[0]!r} is not one of the students")
        matching = frozenset((seat, instance.students.index(student)) for seat, student in pairs)
        if not is_best(instance, matching, chosen):
            raise ValueError(f"The edges given for {name} are not a best matching of its seats")
        return matching

    xs, ys = frozenset(map(find, x)), frozenset(map(find, y))
    if matchings is None:
        return exchange(instance, xs, ys)
    return Exchange(
        instance, xs, ys, own(matchings[0], xs | ys, "X ∪ Y"), own(matchings[1], xs & ys, "X ∩ Y")
    )


def exchange(instance: Instance, x: Iterable[Seat], y: Iterable[Seat]) -> Exchange:
    """The best matchings for the union and the intersection, as alike as they can be within a seminar."""
    xs, ys = frozenset(x), frozenset(y)
    m_common = best_matching(instance, xs & ys)
    return Exchange(instance, xs, ys, aligned(best_matching(instance, xs | ys), m_common), m_common)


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
    profits = np.diag([3, 3, 3, 2, 2, 2, 3, 3])
    profits[[1, 5, 7], [3, 4, 5]] = 3
    instance = Instance(profits, [[1]] * 8, [f"i{k}" for k in range(1, 9)], [f"v{k}" for k in range(1, 9)])
    chosen = [(name, 1) for name in instance.seminars]
    return lemma2(instance, chosen[:6], chosen[3:])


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
    record = lemma2(running(), [*common, ("Robotics", 1), ("Drama", 2)], [*common, ("Robotics", 2)])
    # Two shared edges become a cycle when their students swap seats in one of the matchings.
    (a, i), (b, j) = sorted(record.m_union & record.m_common)[:2]
    return replace(record, m_common=record.m_common - {(a, i), (b, j)} | {(a, j), (b, i)})


def with_cycle() -> Exchange:
    """An overlay with a shared edge and a cycle, which needs a tie that the matchings break differently.

    Like `lemma2`, it returns a frozen record with `claims()` and `holds`.

    Examples
    --------
    >>> from sapedu import proofs
    >>> [len(edges) for edges in proofs.with_cycle().components]  # the first is the cycle
    [4, 1, 1, 1]
    """
    profits = [[4, 5, 0, 0], [2, 3, 0, 0], [0, 0, 6, 0], [0, 0, 0, 5], [0, 0, 0, 2]]
    instance = Instance(profits, [[1], [1], [1], [1, 2]], [f"i{k}" for k in range(1, 6)], list("ABCD"))
    common = [("A", 1), ("B", 1), ("C", 1)]
    record = lemma2(instance, [*common, ("D", 1)], [*common, ("D", 2)])
    # The first two students earn 7 either way round, so M_common may seat them the other way.
    return replace(record, m_common=frozenset((s, 1 - i if i < 2 else i) for s, i in record.m_common))
