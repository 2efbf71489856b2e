"""Lemma 1: a maximum-weight matching can be made to fill every seat."""

from dataclasses import dataclass

from ..matching import Matching, as_assignment, best_matching, seats, weight
from ..model import Assignment, Instance, Selection, SelectionLike
from .claims import Claim, Proof, equal, is_best, is_matching, seats_in, students_in


@dataclass(frozen=True, repr=False)
class Filling(Proof):
    """`partial` is a best matching M with no edge of weight 0. `full` is M with a filler per empty seat."""

    instance: Instance
    selection: Selection
    partial: Matching
    full: Matching

    @property
    def assignment(self) -> Assignment:
        """The full matching, read as an assignment."""
        return as_assignment(self.instance, self.full)

    def claims(self) -> list[Claim]:
        v_s = seats(self.selection)
        weight_of_m = weight(self.instance, self.partial)
        return [
            Claim("M is a best matching", is_best(self.instance, self.partial, v_s)),
            Claim("With fillers in its empty seats, M is still a matching", is_matching(self.full, v_s)),
            Claim("Every seminar has exactly its selected size", self.assignment.selection == self.selection),
            equal("The assignment's profit is the weight of M", self.assignment.profit, weight_of_m),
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
    s = instance.selection(selection)
    v_s = seats(s)

    # Any best matching will do. To show the hard case, take one that leaves out its edges of weight 0.
    best = best_matching(instance, v_s)
    partial = frozenset((seat, i) for seat, i in best if instance.profits[i, seat.seminar] > 0)

    # S is feasible, so there is a spare student for each empty seat.
    all_students = set(range(len(instance.students)))
    spare_students = sorted(all_students - students_in(partial))
    empty_seats = sorted(set(v_s) - seats_in(partial))

    # No profit is negative, so seating these students does not lower the weight.
    fillers = frozenset(zip(empty_seats, spare_students))
    return Filling(instance, s, partial, full=partial | fillers)
