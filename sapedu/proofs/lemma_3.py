"""Lemma 3: the gains of single seminars add up to at least p(T) - p(S). It has two proofs."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .._support.wording import counted, isolated, isolated_text
from ..matching import (
    Matching,
    Seat,
    aligned,
    best_assignment,
    best_matching,
    best_weight,
    components,
    seats,
    weight,
)
from ..model import Instance, Selection, SelectionLike
from ..paper import raised
from .claims import Claim, Proof, at_least, is_best, is_matching


def blocked(instance: Instance, s: Selection, t: Selection) -> list[int]:
    """The seminars b for which S ⊕ (b, T(b)) is not feasible."""
    free = len(instance.students) - sum(s)
    return [b for b in range(len(s)) if t[b] - s[b] > free]


def comparable(instance: Instance, s: SelectionLike, t: SelectionLike) -> tuple[Selection, Selection]:
    """S and T as tuples, provided that they meet the hypothesis of Lemmas 3 and 4."""
    first, second = instance.selection(s), instance.selection(t)
    for b in blocked(instance, first, second):
        name = isolated_text(instance.seminars[b])
        needed = counted(sum(raised(first, b, second[b])), "student")
        raise ValueError(
            f"The lemma does not apply: S ⊕ ({name}, {second[b]}) needs "
            f"{needed}, and the class has {len(instance.students)}"
        )
    return first, second


@dataclass(frozen=True, repr=False)
class Split(Proof):
    """Best matchings for S and T, and the matchings M_b that share out the difference between them."""

    instance: Instance
    s: Selection
    t: Selection
    m_s: Matching
    m_t: Matching

    @cached_property
    def components(self) -> list[Matching]:
        """The paths, cycles and shared edges of the overlay."""
        return components(self.m_s, self.m_t)

    @cached_property
    def new_seats(self) -> frozenset[Seat]:
        """The seats that M_T fills and M_S does not."""
        return frozenset({seat for seat, _ in self.m_t} - {seat for seat, _ in self.m_s})

    @cached_property
    def q(self) -> list[int]:
        """Each component's seminar: that of its new seat if it has one, or else the first it touches."""
        touched = [{seat for seat, _ in part} for part in self.components]
        return [min(group & self.new_seats or group).seminar for group in touched]

    @cached_property
    def m_b(self) -> list[Matching]:
        """Per seminar b: M_T on the components that q gives to b, and M_S on all the others."""
        matchings, _ = self.deal(dict(enumerate(self.q)))
        return matchings

    def deal(self, owners: Mapping[int, int]) -> tuple[list[Matching], dict[Seat, int]]:
        """Give component k to the seminar `owners[k]`.

        Returns every M_b, and the new seats that some M_b uses although they belong to another seminar.
        """
        own: list[Matching] = [frozenset()] * len(self.s)
        for k, b in owners.items():
            own[b] |= self.components[k]
        used = [(seat, b) for b, edges in enumerate(own) for seat, _ in edges if seat in self.new_seats]
        wrong = {seat: b for seat, b in used if seat.seminar != b}
        return [(self.m_t & edges) | (self.m_s - edges) for edges in own], wrong

    @cached_property
    def gains(self) -> list[float]:
        """Per seminar b: p(S ⊕ (b, T(b))) - p(S)."""
        base = weight(self.instance, self.m_s)
        return [
            best_assignment(self.instance, raised(self.s, b, size)).profit - base if size > self.s[b] else 0.0
            for b, size in enumerate(self.t)
        ]

    def claims(self) -> list[Claim]:
        instance, m = self.instance, len(self.s)
        p_s, p_t, total = weight(instance, self.m_s), weight(instance, self.m_t), sum(self.gains)
        best = is_best(instance, self.m_s, seats(self.s)) and is_best(instance, self.m_t, seats(self.t))
        one_each = all(sum(seat in self.new_seats for seat, _ in part) <= 1 for part in self.components)
        fits = all(is_matching(self.m_b[b], seats(raised(self.s, b, self.t[b]))) for b in range(m))
        uses = Counter(edge for matching in self.m_b for edge in matching)
        counts = uses == Counter(list(self.m_t) + list(self.m_s) * (m - 1))
        return [
            Claim("M⟨S⟩ and M⟨T⟩ are best matchings for S and T", best),
            # A new seat ends a path, and the other end is not new. So q can follow the new seat.
            Claim("Claim 2: no component has two new seats", one_each),
            Claim("Each M⟨b⟩ is a matching that uses only seats of S ⊕ (b, T(b))", fits),
            # Each component takes its M_T edges in one M_b, and its M_S edges in all the others.
            Claim("Together, the M⟨b⟩ hold one copy of M⟨T⟩ and |B| − 1 copies of M⟨S⟩", counts),
            # So the M_b together gain p(T) - p(S) over M_S, and best matchings gain no less.
            at_least("The pieces' gains sum to at least p(T) − p(S)", total, p_t - p_s, p_s),
        ]


def lemma3(instance: Instance, s: SelectionLike, t: SelectionLike) -> Split:
    """Build the matchings M_b, which show that single seminars gain at least p(T) - p(S) in all.

    Parameters
    ----------
    s, t
        Two selections. Each S ⊕ (b, T(b)) must be feasible.

    Returns
    -------
    Split
        A frozen record with `claims()` and `holds`. The best matchings `m_s` and `m_t` form `components`,
        which are dealt out as `m_b`. `gains[b]` is p(S ⊕ (b, T(b))) - p(S).

    Examples
    --------
    >>> from sapedu import examples, proofs
    >>> record = proofs.lemma3(examples.running(), (2, 2, 0, 0), (2, 0, 4, 2))
    >>> record.gains, record.claims()[-1].evidence
    ([0.0, 0.0, 20.0, 13.0], '33 ≥ 24')

    References
    ----------
    Bar-Noy and Rabanca (2016), Lemma 3 and Claim 2. Lesson 6.
    """
    first, second = comparable(instance, s, t)
    m_s = best_matching(instance, seats(first))
    return Split(instance, first, second, m_s, aligned(best_matching(instance, seats(second)), m_s))


def figure2() -> Split:
    """The paper's Fig. 2. Its third path needs a tie, so the choice among best matchings is given.

    Like `lemma3`, it returns a frozen record with `claims()` and `holds`.

    Examples
    --------
    >>> from sapedu import proofs
    >>> record = proofs.figure2()
    >>> record.s, record.t, record.gains
    ((2, 2, 2), (3, 2, 2), [2.0, 0.0, 0.0])
    """
    order = [Seat(0, 0), Seat(0, 2), Seat(0, 1), Seat(1, 0), Seat(1, 1), Seat(2, 0), Seat(2, 1)]
    m_t = frozenset(zip(order, range(7)))
    m_s = frozenset(zip([order[0], *order[2:]], [0, 1, 2, 5, 6, 7]))
    profits = np.zeros((8, 3))
    profits[[0, 1, 2], 0] = 6, 5, 4
    profits[[2, 3, 4, 5], 1] = 4, 2, 2, 4
    profits[[5, 6, 7], 2] = 3, 5, 1
    instance = Instance(profits, [[2, 3], [2], [2]], [f"i{k}" for k in range(1, 9)], ["b1", "b2", "b3"])
    return Split(instance, (2, 2, 2), (3, 2, 2), m_s, m_t)


@dataclass(frozen=True, repr=False)
class Pieces(Proof):
    """Per seminar, what its piece gains when added to S `alone`, and `in_turn` after the earlier pieces."""

    instance: Instance
    alone: tuple[float, ...]
    in_turn: tuple[float, ...]
    p_s: float
    p_t: float

    def claims(self) -> list[Claim]:
        each = (
            at_least(
                f"The piece for {name} gains at least as much when added to S alone as when added after the "
                "earlier pieces (Lemma 2)",
                alone,
                in_turn,
                self.p_t,
            )
            for name, alone, in_turn in zip(map(isolated, self.instance.seminars), self.alone, self.in_turn)
        )
        total, gap, scale = sum(self.in_turn), self.p_t - self.p_s, max(self.p_s, self.p_t)
        return [
            *each,
            # The gains in turn telescope, and f is monotone.
            at_least(
                "Added one after another, the pieces gain f(V⟨S⟩ ∪ V⟨T⟩) − p(S), which is at least "
                "p(T) − p(S)",
                total,
                gap,
                scale,
            ),
            at_least(
                "So the pieces' gains, each added to S alone, sum to at least p(T) − p(S)",
                sum(self.alone),
                gap,
                scale,
            ),
        ]


def pieces(instance: Instance, s: SelectionLike, t: SelectionLike) -> Pieces:
    """The short proof of Lemma 3, from Lemma 2.

    Parameters
    ----------
    s, t
        Two selections. Each S ⊕ (b, T(b)) must be feasible, but their union need not be.

    Returns
    -------
    Pieces
        A frozen record with `claims()` and `holds`. Per seminar, it has what its piece gains when added to S
        `alone`, and `in_turn` after the earlier pieces.

    Examples
    --------
    >>> from sapedu import examples, proofs
    >>> record = proofs.pieces(examples.running(), (2, 2, 0, 0), (2, 0, 4, 2))
    >>> record.alone, record.in_turn
    ((0.0, 0.0, 20.0, 13.0), (0.0, 0.0, 20.0, 8.0))

    References
    ----------
    Lesson 6.
    """
    first, second = comparable(instance, s, t)

    def f(sizes: Selection) -> float:
        return best_weight(instance, seats(sizes))

    # Add each piece twice: to S alone, and to S with all the earlier pieces.
    base, so_far, alone, in_turn = f(first), first, [], []
    for b, size in enumerate(second):
        grown = raised(so_far, b, size)
        alone.append(f(raised(first, b, size)) - base)
        in_turn.append(f(grown) - f(so_far))
        so_far = grown
    return Pieces(instance, tuple(alone), tuple(in_turn), base, f(second))
