"""Lemma 4: Greedy's step has a density of at least (p(T) - p(S)) / c(T)."""

from dataclasses import dataclass

from ..algorithms import Increment, Seating
from ..algorithms.increment import inc
from ..model import Instance, SelectionLike
from .claims import Claim, Proof, at_least
from .lemma_3 import comparable


@dataclass(frozen=True, repr=False)
class Density(Proof):
    """The increments S ⊕ (b, T(b)) as `pieces`, the gap p(T) - p(S), c(T), and the best density in inc(S)."""

    instance: Instance
    pieces: tuple[Increment, ...]
    gap: float
    budget: int
    best: float

    def claims(self) -> list[Claim]:
        gain, cost = sum(p.gain for p in self.pieces), sum(p.cost for p in self.pieces)
        densest = max((p.density for p in self.pieces), default=0.0)
        needed, scale = self.gap / self.budget, self.instance.profits.max(initial=0.0)
        return [
            # Together the pieces gain much and cost little.
            at_least("The pieces' gains sum to at least p(T) − p(S) (Lemma 3)", gain, self.gap, scale),
            at_least("c(T) is at least the total cost of the pieces", self.budget, cost),
            # Averaging: one of them is dense, and it is in inc(S).
            at_least(
                "The highest density of a piece is at least the total gain over the total cost",
                densest,
                gain / max(cost, 1),
                scale,
            ),
            at_least("Greedy's step is at least as dense as every piece", self.best, densest, scale),
            at_least("So Greedy's step has density at least (p(T) − p(S)) / c(T)", self.best, needed, scale),
        ]


def lemma4(instance: Instance, s: SelectionLike, t: SelectionLike) -> Density:
    """Show that Greedy's step from S has a density of at least (p(T) - p(S)) / c(T).

    Parameters
    ----------
    s, t
        Two selections. Each S ⊕ (b, T(b)) must be feasible, inc(S) must have a member, and T a seat.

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
    first, second = comparable(instance, s, t)
    seating = Seating(instance, first)
    options = inc(seating)
    if not options or not sum(second):
        raise ValueError("The lemma does not apply: inc(S) must not be empty, and T must have a seat")
    pieces = tuple(o for o in options if o.size == second[o.seminar])
    gap = Seating(instance, second).profit - seating.profit
    return Density(instance, pieces, gap, sum(second), max(o.density for o in options))
