"""Lemma 3: the gains of the pieces S ⊕ (b, T(b)), one for each seminar b, sum to at least p(T) - p(S).

`lemma3` carries out the paper's proof, which builds a matching for each piece. `pieces` carries out a shorter
proof, from Lemma 2.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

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
from .claims import Claim, Proof, at_least, is_best, is_matching, seats_in


def infeasible_pieces(instance: Instance, s: Selection, t: Selection) -> list[int]:
    """The seminars b for which the piece S ⊕ (b, T(b)) is not feasible."""
    unplaced = len(instance.students) - sum(s)
    return [b for b in range(len(s)) if t[b] - s[b] > unplaced]


def checked_selections(instance: Instance, s: SelectionLike, t: SelectionLike) -> tuple[Selection, Selection]:
    """S and T as tuples, provided that every piece is feasible, which is the hypothesis of Lemmas 3 and 4."""
    s = instance.selection(s)
    t = instance.selection(t)
    infeasible = infeasible_pieces(instance, s, t)
    if infeasible:
        b = infeasible[0]
        name = isolated_text(instance.seminars[b])
        cost = sum(raised(s, b, t[b]))
        raise ValueError(
            f"The lemma does not apply: S ⊕ ({name}, {t[b]}) needs "
            f"{counted(cost, 'student')}, and the class has {len(instance.students)}"
        )
    return s, t


# The paper's proof.


class Deal(NamedTuple):
    """The result of dealing components to seminars."""

    matchings: list[Matching]  # M_b, for each seminar b
    wrong_seats: dict[Seat, int]  # each new seat that the M_b of another seminar uses, with that seminar b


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
        return frozenset(seats_in(self.m_t) - seats_in(self.m_s))

    @cached_property
    def q(self) -> list[int]:
        """Each component's seminar: that of its new seat if it has one, or else the first that it touches."""
        seminars = []
        for component in self.components:
            own_seats = seats_in(component)
            own_new_seats = own_seats & self.new_seats
            seat = min(own_new_seats) if own_new_seats else min(own_seats)
            seminars.append(seat.seminar)
        return seminars

    @cached_property
    def m_b(self) -> list[Matching]:
        """For each seminar b: the edges of M_T on the components that q gives to b, and of M_S elsewhere."""
        owners = dict(enumerate(self.q))
        return self.deal(owners).matchings

    def deal(self, owners: Mapping[int, int]) -> Deal:
        """Give each component k that `owners` lists to the seminar `owners[k]`, and build every M_b."""
        edges_of: list[Matching] = [frozenset()] * len(self.s)
        for k, b in owners.items():
            edges_of[b] |= self.components[k]

        matchings = []
        wrong_seats = {}
        for b, own_edges in enumerate(edges_of):
            matchings.append((self.m_t & own_edges) | (self.m_s - own_edges))
            for seat, _ in own_edges:
                if seat in self.new_seats and seat.seminar != b:
                    wrong_seats[seat] = b
        return Deal(matchings, wrong_seats)

    @cached_property
    def gains(self) -> list[float]:
        """For each seminar b, the gain of its piece: p(S ⊕ (b, T(b))) - p(S)."""
        p_s = weight(self.instance, self.m_s)
        gains = []
        for b in range(len(self.t)):
            piece = self._piece(b)
            if piece == self.s:
                gains.append(0.0)
            else:
                gains.append(best_assignment(self.instance, piece).profit - p_s)
        return gains

    def claims(self) -> list[Claim]:
        instance = self.instance
        p_s = weight(instance, self.m_s)
        p_t = weight(instance, self.m_t)
        m_s_is_best = is_best(instance, self.m_s, seats(self.s))
        m_t_is_best = is_best(instance, self.m_t, seats(self.t))
        new_seat_counts = [len(seats_in(component) & self.new_seats) for component in self.components]
        m_b_is_valid = [is_matching(edges, seats(self._piece(b))) for b, edges in enumerate(self.m_b)]

        edges_used: Counter[tuple[Seat, int]] = Counter()
        for edges in self.m_b:
            edges_used.update(edges)
        copies_of_m_s = len(self.s) - 1
        edges_expected = Counter(list(self.m_t) + list(self.m_s) * copies_of_m_s)

        return [
            Claim("M⟨S⟩ and M⟨T⟩ are best matchings for S and T", m_s_is_best and m_t_is_best),
            # A new seat ends a path, and the other end is not new. So q can follow the new seat.
            Claim("Claim 2: no component has two new seats", all(count <= 1 for count in new_seat_counts)),
            Claim("Each M⟨b⟩ is a matching that uses only seats of S ⊕ (b, T(b))", all(m_b_is_valid)),
            # A component's edges of M_T are in one M_b, and its edges of M_S are in all the others.
            Claim(
                "Together, the M⟨b⟩ hold one copy of M⟨T⟩ and |B| − 1 copies of M⟨S⟩",
                edges_used == edges_expected,
            ),
            # So the M_b together gain p(T) - p(S) over M_S, and best matchings for the pieces gain no less.
            at_least("The pieces' gains sum to at least p(T) − p(S)", sum(self.gains), p_t - p_s, scale=p_s),
        ]

    def _piece(self, b: int) -> Selection:
        """S ⊕ (b, T(b))."""
        return raised(self.s, b, self.t[b])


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
    s, t = checked_selections(instance, s, t)
    m_s = best_matching(instance, seats(s))
    m_t = best_matching(instance, seats(t))
    return Split(instance, s, t, m_s, aligned(m_t, m_s))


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
    profits = np.array(
        [
            [6, 0, 0],
            [5, 0, 0],
            [4, 4, 0],
            [0, 2, 0],
            [0, 2, 0],
            [0, 4, 3],
            [0, 0, 5],
            [0, 0, 1],
        ]
    )
    students = [f"i{k}" for k in range(1, 9)]
    instance = Instance(profits, sizes=[[2, 3], [2], [2]], students=students, seminars=["b1", "b2", "b3"])
    # The seats are listed from the top of the figure to its bottom. Seat(0, 2) is the new seat.
    seats_of_s = [Seat(0, 0), Seat(0, 1), Seat(1, 0), Seat(1, 1), Seat(2, 0), Seat(2, 1)]
    seats_of_t = [Seat(0, 0), Seat(0, 2), Seat(0, 1), Seat(1, 0), Seat(1, 1), Seat(2, 0), Seat(2, 1)]
    m_s = frozenset(zip(seats_of_s, [0, 1, 2, 5, 6, 7]))
    m_t = frozenset(zip(seats_of_t, [0, 1, 2, 3, 4, 5, 6]))
    return Split(instance, s=(2, 2, 2), t=(3, 2, 2), m_s=m_s, m_t=m_t)


# The short proof, from Lemma 2.


@dataclass(frozen=True, repr=False)
class Pieces(Proof):
    """Per seminar, what its piece gains when added to S `alone`, and `in_turn` after the earlier pieces."""

    instance: Instance
    alone: tuple[float, ...]
    in_turn: tuple[float, ...]
    p_s: float
    p_t: float

    def claims(self) -> list[Claim]:
        claims = []
        for name, alone, in_turn in zip(self.instance.seminars, self.alone, self.in_turn):
            text = (
                f"The piece for {isolated(name)} gains at least as much when added to S alone as when added "
                "after the earlier pieces (Lemma 2)"
            )
            claims.append(at_least(text, alone, in_turn, scale=self.p_t))

        gap = self.p_t - self.p_s
        scale = max(self.p_s, self.p_t)
        return claims + [
            # The gains in turn telescope, and f is monotone.
            at_least(
                "Added one after another, the pieces gain f(V⟨S⟩ ∪ V⟨T⟩) − p(S), which is at least "
                "p(T) − p(S)",
                sum(self.in_turn),
                gap,
                scale=scale,
            ),
            at_least(
                "So the pieces' gains, each added to S alone, sum to at least p(T) − p(S)",
                sum(self.alone),
                gap,
                scale=scale,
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
    s, t = checked_selections(instance, s, t)

    def f(selection: Selection) -> float:
        return best_weight(instance, seats(selection))

    # Add each piece twice: to S alone, and to S with all the earlier pieces.
    p_s = f(s)
    alone = []
    in_turn = []
    with_earlier_pieces = s
    for b, size in enumerate(t):
        piece = raised(s, b, size)
        alone.append(f(piece) - p_s)
        with_this_piece = raised(with_earlier_pieces, b, size)
        in_turn.append(f(with_this_piece) - f(with_earlier_pieces))
        with_earlier_pieces = with_this_piece
    return Pieces(instance, tuple(alone), tuple(in_turn), p_s=p_s, p_t=f(t))
