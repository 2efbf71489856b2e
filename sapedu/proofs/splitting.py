"""Lemma 3 and Claim 2: the gains of single seminars add up to at least p(T) - p(S)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..matching import Matching, Seat, aligned, best_assignment, best_matching, components, seats, weight
from ..model import Instance, Selection, SelectionLike
from .claims import Claim, Proof, at_least, is_best, is_matching


def plus(selection: Selection, b: int, size: int) -> Selection:
    """S ⊕ (b, size): raise seminar b to `size`, unless it is that large already."""
    return (*selection[:b], max(selection[b], size), *selection[b + 1 :])


def blocked(instance: Instance, s: Selection, t: Selection) -> list[int]:
    """The seminars b for which S ⊕ (b, T(b)) is not feasible."""
    free = len(instance.students) - sum(s)
    return [b for b in range(len(s)) if t[b] - s[b] > free]


def comparable(instance: Instance, s: SelectionLike, t: SelectionLike) -> tuple[Selection, Selection]:
    """S and T as tuples, provided that they meet the hypothesis of Lemmas 3 and 4."""
    first, second = instance.selection(s), instance.selection(t)
    for b in blocked(instance, first, second):
        raise ValueError(
            f"The lemma does not apply: S ⊕ ({instance.seminars[b]}, {second[b]}) needs "
            f"{sum(plus(first, b, second[b]))} students, and the class has {len(instance.students)}"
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
        return self.deal(dict(enumerate(self.q)))[0]

    def deal(self, owners: Mapping[int, int]) -> tuple[list[Matching], dict[Seat, int]]:
        """Give component k to the seminar `owners[k]`.

        Returns every M_b, and the new seats that some M_b uses although they belong to another seminar.
        """
        own: list[Matching] = [frozenset()] * len(self.s)
        for k, b in owners.items():
            own[b] |= self.components[k]
        wrong = {
            s: b for b, edges in enumerate(own) for s, _ in edges if s in self.new_seats and s.seminar != b
        }
        return [(self.m_t & edges) | (self.m_s - edges) for edges in own], wrong

    @cached_property
    def gains(self) -> list[float]:
        """Per seminar b: p(S ⊕ (b, T(b))) - p(S)."""
        base = weight(self.instance, self.m_s)
        return [
            best_assignment(self.instance, plus(self.s, b, size)).profit - base if size > self.s[b] else 0.0
            for b, size in enumerate(self.t)
        ]

    def claims(self) -> list[Claim]:
        instance, m = self.instance, len(self.s)
        p_s, p_t = weight(instance, self.m_s), weight(instance, self.m_t)
        best = is_best(instance, self.m_s, seats(self.s)) and is_best(instance, self.m_t, seats(self.t))
        one_each = all(sum(seat in self.new_seats for seat, _ in part) <= 1 for part in self.components)
        fits = all(is_matching(self.m_b[b], seats(plus(self.s, b, self.t[b]))) for b in range(m))
        uses = Counter(edge for matching in self.m_b for edge in matching)
        counts = uses == Counter([*self.m_t, *[*self.m_s] * (m - 1)])
        return [
            Claim("M⟨S⟩ and M⟨T⟩ are best matchings for S and T", best),
            Claim("Claim 2: no component has two new seats", one_each),
            Claim("Each M⟨b⟩ is a matching within S ⊕ (b, T(b))", fits),
            Claim("The M⟨b⟩ together use M⟨T⟩ once and M⟨S⟩ |B| − 1 times", counts),
            at_least(
                "The single-seminar gains add up to at least p(T) − p(S)", sum(self.gains), p_t - p_s, p_s
            ),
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
