"""Filling seats: all of a selection's at once (Lemma 1), or one more by an alternating path."""

from __future__ import annotations

from dataclasses import dataclass

from ..matching import Matching, Seat, as_assignment, best_matching, best_weight, seats, weight
from ..model import Assignment, Instance, Selection, SelectionLike
from ..seating import Seating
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
            Claim("M is a maximum-weight matching", is_best(self.instance, self.partial, chosen)),
            Claim("After filling it is still a matching", is_matching(self.full, chosen)),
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
    best = best_matching(instance, seats(chosen))
    partial = frozenset((seat, i) for seat, i in best if instance.profits[i, seat.seminar] > 0)
    empty = sorted(set(seats(chosen)) - {seat for seat, _ in partial})
    spare = sorted(set(range(len(instance.students))) - {i for _, i in partial})
    return Filling(instance, chosen, partial, partial | frozenset(zip(empty, spare)))


@dataclass(frozen=True, repr=False)
class Augmentation(Proof):
    """The best assignments before and after one more seat, and the path of seminars between them."""

    before: Assignment
    after: Assignment
    path: tuple[int, ...]

    def claims(self) -> list[Claim]:
        instance, b = self.before.instance, self.path[0]
        chosen = [*seats(self.before.selection), Seat(b, self.before.selection[b])]
        moved = sum(old != new for old, new in zip(self.before.seminar_of, self.after.seminar_of))
        fresh = best_weight(instance, chosen)
        return [
            Claim("Exactly the one new seat is added", seats(self.after.selection) == sorted(chosen)),
            equal("One student moves per seminar on the path", moved, len(self.path)),
            equal("The result is as good as a fresh matching", self.after.profit, fresh),
        ]


def one_more_seat(instance: Instance, selection: SelectionLike, seminar: str) -> Augmentation:
    """Add one seat to a seminar by the best alternating path, whether or not that size is allowed.

    Parameters
    ----------
    selection
        A size per seminar, or a mapping or Series from seminar names to sizes. It must leave a student over.
    seminar
        The name of the seminar that grows.

    Returns
    -------
    Augmentation
        A frozen record with `claims()` and `holds`. It has the assignments `before` and `after`, and the
        `path` of seminar indices, from the one that grows to the one that an unplaced student joins.

    Examples
    --------
    >>> from sapedu import examples, proofs
    >>> record = proofs.one_more_seat(examples.running(), {"Poetry": 2, "Robotics": 2}, "Botany")
    >>> record.before.profit, record.after.profit, record.after.selection
    (32.0, 39.0, (2, 2, 0, 1))

    References
    ----------
    One step of the Hungarian method. Lesson 10.
    """
    seating = Seating(instance, instance.selection(selection))
    if seminar not in instance.seminars:
        raise ValueError(f"{seminar!r} is not one of the seminars")
    if not seating.free:
        raise ValueError(f"Everyone is placed, so there is no student for one more seat in {seminar!r}")
    before = seating.assignment()
    path = seating.best_path(instance.seminars.index(seminar))
    seating.shift(path)
    return Augmentation(before, seating.assignment(), tuple(path))
