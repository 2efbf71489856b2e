"""Lemma 4: Greedy's step has a density of at least (p(T) - p(S)) / c(T)."""

from collections.abc import Iterable
from dataclasses import dataclass

from ..algorithms import Increment, Seating
from ..algorithms.increment import inc
from ..model import Instance, Selection, SelectionLike
from .claims import Claim, Proof, at_least
from .lemma_3 import checked_selections


@dataclass(frozen=True, repr=False)
class Density(Proof):
    """The `pieces` S ⊕ (b, T(b)) that add seats to S, beside Greedy's step from S.

    `gap` is p(T) - p(S), `budget` is c(T), and `best` is the highest density in inc(S).
    """

    instance: Instance
    pieces: tuple[Increment, ...]
    gap: float
    budget: int
    best: float

    def claims(self) -> list[Claim]:
        total_gain = sum(piece.gain for piece in self.pieces)
        total_cost = sum(piece.cost for piece in self.pieces)
        average_density = total_gain / total_cost if total_cost > 0 else 0.0
        highest_density = max((piece.density for piece in self.pieces), default=0.0)
        scale = self.instance.profits.max(initial=0.0)
        return [
            # The pieces have a large total gain, and a small total cost.
            at_least("The pieces' gains sum to at least p(T) − p(S) (Lemma 3)", total_gain, self.gap, scale),
            at_least("c(T) is at least the total cost of the pieces", self.budget, total_cost),
            # Some piece is at least as dense as their average.
            at_least(
                "The highest density of a piece is at least the total gain over the total cost",
                highest_density,
                average_density,
                scale,
            ),
            # Every piece is in inc(S), and Greedy takes the densest member of inc(S).
            at_least("Greedy's step is at least as dense as every piece", self.best, highest_density, scale),
            at_least(
                "So Greedy's step has density at least (p(T) − p(S)) / c(T)",
                self.best,
                self.gap / self.budget,
                scale,
            ),
        ]


def lemma4(instance: Instance, s: SelectionLike, t: SelectionLike) -> Density:
    """Show that Greedy's step from S has a density of at least (p(T) - p(S)) / c(T).

    Parameters
    ----------
    s, t
        Two selections. Each S ⊕ (b, T(b)) must be feasible, inc(S) must not be empty, and T must have at
        least one seat.

    Returns
    -------
    Density
        A frozen record with `claims()` and `holds`. It has the increments toward T as `pieces`, p(T) - p(S)
        as `gap`, c(T) as `budget`, and Greedy's density as `best`.

    Examples
    --------
    >>> from sapedu import examples, proofs
    >>> record = proofs.lemma4(examples.running(), (2, 2, 0, 0), (2, 0, 4, 2))
    >>> record.best, record.gap / record.budget
    (6.5, 3.0)

    References
    ----------
    Bar-Noy and Rabanca (2016), Lemma 4. Lesson 6.
    """
    s, t = checked_selections(instance, s, t)
    seating = Seating(instance, s)
    options = inc(seating)
    if not options or sum(t) == 0:
        raise ValueError("The lemma does not apply: inc(S) must not be empty, and T must have a seat")
    pieces = increments_to(t, options)
    gap = Seating(instance, t).profit - seating.profit
    best = max(option.density for option in options)
    return Density(instance, pieces, gap, budget=sum(t), best=best)


def increments_to(t: Selection, options: Iterable[Increment]) -> tuple[Increment, ...]:
    """Those of the options that raise a seminar to its size in T."""
    return tuple(option for option in options if option.size == t[option.seminar])
