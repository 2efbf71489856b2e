"""Lemma 1: a maximum-weight matching can be made to fill every seat."""

from dataclasses import dataclass

from ..matching import Matching, as_assignment, best_matching, seats, weight
from ..model import Assignment, Instance, Selection, SelectionLike
from .claims import Claim, Proof, equal, is_best, is_matching


@dataclass(frozen=True, repr=False)
class Filling(Proof):
    """`partial` is a best matching with no zero edges; `full` adds students until no seat is empty."""

    instance: Instance
    selection: Selection
    partial: Matching
    full: Matching

    @property
    def assignment(self) -> Assignment:
        """The full matching, read as an assignment."""
        return as_assignment(self.instance, self.full)

    def claims(self) -> list[Claim]:
        chosen, start = seats(self.selection), weight(self.instance, self.partial)
        return [
            Claim("M is a best matching", is_best(self.instance, self.partial, chosen)),
            Claim("With fillers in its empty seats, M is still a matching", is_matching(self.full, chosen)),
            Claim("Every seminar has exactly its selected size", self.assignment.selection == self.selection),
            equal("The assignment's profit is the weight of M", self.assignment.profit, start),
        ]


def lemma1(instance: Instance, selection: SelectionLike) -> Filling:
    """Turn a maximum-weight matching that may leave seats empty into an assignment of the same profit.

    Parameters
    ----------
    selection
        A size per seminar, or a mapping or Series from seminar names to sizes.

    Returns
    -------
    Filling
        A frozen record with `claims()` and `holds`. The matching `partial` has no edge of weight 0, `full`
        fills every seat, and `assignment` is the result.

    Examples
    --------
    >>> from sapedu import examples, proofs
    >>> record = proofs.lemma1(examples.running(), {"Robotics": 4, "Drama": 4})
    >>> record.holds, len(record.partial), len(record.full)
    (True, 7, 8)

    References
    ----------
    Bar-Noy and Rabanca (2016), Lemma 1. Lesson 2.
    """
    chosen = instance.selection(selection)
    # Any best matching will do. To show the hard case, take one that leaves out its edges of weight 0.
    best = best_matching(instance, seats(chosen))
    partial = frozenset((seat, i) for seat, i in best if instance.profits[i, seat.seminar] > 0)
    # S is feasible, so there is a spare student for each empty seat. No profit is negative, so none is lost.
    empty = sorted(set(seats(chosen)) - {seat for seat, _ in partial})
    spare = sorted(set(range(len(instance.students))) - {i for _, i in partial})
    return Filling(instance, chosen, partial, partial | frozenset(zip(empty, spare)))
