"""Lemma 3 from Lemma 2: the pieces gain at least as much apart as one after another."""

from __future__ import annotations

from dataclasses import dataclass

from ..matching import best_weight, seats
from ..model import Instance, Selection, SelectionLike
from .claims import Claim, Proof, at_least
from .splitting import comparable, plus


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
            at_least(f"Lemma 2: {name} gains alone at least what it gains in turn", alone, in_turn, self.p_t)
            for name, alone, in_turn in zip(self.instance.seminars, self.alone, self.in_turn)
        )
        gap, scale = self.p_t - self.p_s, max(self.p_s, self.p_t)
        return [
            *each,
            at_least(
                "In turn they gain f(V⟨S⟩ ∪ V⟨T⟩) − p(S), at least p(T) − p(S)", sum(self.in_turn), gap, scale
            ),
            at_least("So alone they gain at least p(T) − p(S)", sum(self.alone), gap, scale),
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

    base, so_far, alone, in_turn = f(first), first, [], []
    for b, size in enumerate(second):
        grown = plus(so_far, b, size)
        alone.append(f(plus(first, b, size)) - base)
        in_turn.append(f(grown) - f(so_far))
        so_far = grown
    return Pieces(instance, tuple(alone), tuple(in_turn), base, f(second))
