"""Adding one seat to a best matching takes one alternating path, so no fresh matching is needed."""

from dataclasses import dataclass
from typing import NamedTuple

from ..algorithms import Seating
from ..matching import Seat, best_weight, seats
from ..model import Assignment, Instance, SelectionLike
from .claims import Claim, Proof, equal


class BestMove(NamedTuple):
    """The most that a student gains by going from one seminar to another, and who gains that much."""

    gain: float
    student: int


@dataclass(frozen=True, repr=False)
class Augmentation(Proof):
    """The best assignments before and after one more seat, and the path of seminars between them."""

    before: Assignment
    after: Assignment
    path: tuple[int, ...]

    def move(self, source: int | None, target: int) -> BestMove:
        """The best move from the seminar `source` to `target`. The source None stands for being unplaced."""
        profits = self.before.instance.profits
        earnings = self.before.earnings()
        candidates = [i for i, b in enumerate(self.before.seminar_of) if b == source]
        gains = {i: profits[i, target] - earnings[i] for i in candidates}
        # Among students who tie, prefer one who does end up in the target.
        student = max(candidates, key=lambda i: (gains[i], self.after.seminar_of[i] == target))
        return BestMove(float(gains[student]), student)

    def claims(self) -> list[Claim]:
        before, after = self.before, self.after
        grown_seminar = self.path[0]
        new_seat = Seat(grown_seminar, before.selection[grown_seminar])
        open_seats = sorted(seats(before.selection) + [new_seat])
        movers = [i for i, b in enumerate(before.seminar_of) if after.seminar_of[i] != b]
        return [
            Claim("The new seat is the only seat that is added", seats(after.selection) == open_seats),
            equal("One student moves for each seminar on the path", len(movers), len(self.path)),
            equal(
                "The result weighs as much as a best matching found from scratch",
                after.profit,
                best_weight(before.instance, open_seats),
            ),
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
    # Find the best alternating path from the new seat, and move each of its students one seminar along.
    path = seating.best_path(instance.seminars.index(seminar))
    seating.shift(path)
    return Augmentation(before, seating.assignment(), tuple(path))
