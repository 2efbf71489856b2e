"""A best assignment that grows one seat at a time, each by one alternating path."""

from __future__ import annotations

import copy
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from .model import Assignment, Instance, Selection

UNPLACED = -1

# These three are numbers of students. They affect only the speed.
SMALLEST_BLOCK = 500  # numpy looks at this many about as fast as at one
SCANNED_AT_ONCE = 200  # the search for an unplaced student looks at this many in one go
SCANNED_PER_SEAT = 4000  # looking at this many takes about as long as adding one seat


class Seating:
    """The best assignment for the seats opened so far.

    A new seat is filled along a heaviest path in the move graph of lesson 10, whose vertices are seminars,
    not seats. `move[a, c]` is the best gain from moving one of c's students to a. `price[b]` is never below
    the gain of one more seat in b. The prices satisfy `price[a] >= move[a, c] + price[c]`, which lets
    Dijkstra's algorithm find the path.

    Adding a seat should not need a look at the whole class. So the students are cut into blocks by their
    index, and `block_move[k]` is `move` for the students of block k alone. Each seminar also ranks the
    students, and keeps a bookmark in its ranking, from which it looks for an unplaced student.

    With `wanted_only`, nobody may sit at zero profit. A new seat can then lower the profit. If no path can
    fill the seat, the gain and the profit become -inf.
    """

    def __init__(self, instance: Instance, selection: Selection = (), wanted_only: bool = False) -> None:
        n, m = instance.profits.shape
        self.instance = instance
        self.profits = instance.profits
        if wanted_only:
            self.profits = np.where(self.profits > 0, self.profits, -np.inf)
        self.weights = np.ascontiguousarray(self.profits.T)  # the same profits, with a row per seminar

        # The assignment
        self.place = np.full(n, UNPLACED)  # each student's seminar
        self.earning = np.zeros(n)  # each student's profit in that seminar
        self.size = [0] * m
        self.free = n  # the number of unplaced students
        self.profit = 0.0

        # What the search for a path uses
        self.ranking = np.argsort(-self.weights, axis=1, kind="stable")  # per seminar, best student first
        self.bookmark = [0] * m  # everyone before bookmark[b] in ranking[b] is placed
        self.price = self.weights.max(axis=1, initial=0.0)
        self.move = np.full((m, m), -np.inf)
        # The number of students in a block. Each block needs m × m numbers, so many seminars need big blocks.
        self.block = max(SMALLEST_BLOCK, 4 * m * m)
        block_count = n // self.block + 1
        self.block_move = np.full((block_count, m, m), -np.inf)

        # What has changed since this seating was made or copied
        self.moves: list[tuple[int, int]] = []  # (student, new seminar)
        self.gain = 0.0  # this has less rounding error than a difference of two profits

        for b, size in enumerate(selection):
            self.add_seats(b, size)

    def copy(self) -> Seating:
        """An independent seating, for trying something out. It shares only the arrays that never change."""
        duplicate = copy.copy(self)
        duplicate.place = self.place.copy()
        duplicate.earning = self.earning.copy()
        duplicate.size = self.size.copy()
        duplicate.bookmark = self.bookmark.copy()
        duplicate.price = self.price.copy()
        duplicate.move = self.move.copy()
        duplicate.block_move = self.block_move.copy()
        duplicate.moves = []
        duplicate.gain = 0.0
        return duplicate

    def assignment(self) -> Assignment:
        """Where everyone sits."""
        seminar_of = tuple(None if b == UNPLACED else b for b in self.place.tolist())
        return Assignment(self.instance, seminar_of)

    def add_seats(self, b: int, count: int) -> float:
        """Open `count` more seats in seminar b, and return the gain."""
        gain = 0.0
        for _ in range(count):
            path = self.best_path(b)
            if not path:
                self.profit = -np.inf
                self.gain = -np.inf
                return -np.inf
            gain += self.shift(path)
        return gain

    def gain_bound(self, b: int, count: int) -> float:
        """An upper bound on the gain of `count` more seats in b, found without moving anyone (lesson 12)."""
        scan_costs_more_than_seats = count * SCANNED_PER_SEAT < len(self.place)
        if count == 1 or scan_costs_more_than_seats:  # a look at every student would not pay
            return count * self.price[b]
        # A placed student's value is their earning minus the price of their seminar. An unplaced student's
        # value is 0: their place is -1, which indexes the price 0 that is appended here.
        own_price = np.append(self.price, 0.0)[self.place]
        surplus = self.weights[b] - self.earning + own_price  # each student's profit in b, minus their value
        could_gain = (surplus > 0) & (self.place != b)
        gains = surplus[could_gain]
        gains.sort()
        return gains[-count:].sum()

    def best_path(self, b: int) -> list[int]:
        """The seminars along the best path for a new seat in b, or an empty list if there is no path.

        The path begins at b. Each seminar takes a student from the next one, and the last seminar takes an
        unplaced student. The search also lowers the prices to those that hold after `shift(path)`.

        This is Dijkstra's algorithm. The distance of a path is its loss: how much less than `price[b]` it
        gains. The step from a to c loses `price[a] - move[a, c] - price[c]`, which is never negative.
        """
        price = self.price
        settled: dict[int, float] = {}  # the seminars whose distance from b is known, with that distance
        frontier = np.full(len(price), np.inf)  # the least distance found so far to each other seminar
        parent = np.zeros(len(price), dtype=int)  # the seminar before each one, on the best way to it
        unsettled_price = price.copy()  # -inf for a settled seminar, so that no step leads back to it
        least_loss = np.inf  # the loss of the best whole path so far
        last = b  # the last seminar of that path

        a = b
        loss = 0.0
        while loss < least_loss:
            settled[a] = loss
            # The path may end at a, which then takes an unplaced student.
            loss_if_last = loss + price[a] - self.weights[a, self._best_unplaced(a)]
            if loss_if_last < least_loss:
                least_loss = loss_if_last
                last = a
            if least_loss <= loss:
                break  # a longer path cannot lose less
            # Or the path goes on to another seminar. The nearest one is settled next.
            frontier[a] = np.inf
            unsettled_price[a] = -np.inf
            loss_through_a = (loss + price[a]) - (self.move[a] + unsettled_price)
            parent[loss_through_a < frontier] = a
            np.minimum(frontier, loss_through_a, out=frontier)
            a = int(frontier.argmin())
            loss = frontier[a]
        if least_loss == np.inf:
            return []

        # At these new prices, no step has a negative loss once the students have moved along the path.
        for a, loss in settled.items():
            price[a] -= least_loss - loss

        path = [last]
        while path[-1] != b:
            path.append(int(parent[path[-1]]))
        path.reverse()
        return path

    def shift(self, path: list[int]) -> float:
        """Open a seat in the path's first seminar, move students along the path, and return the gain."""
        gain = 0.0
        for a, c in pairwise(path):
            mover = self._release_best_mover(c, a)
            gain += self._seat(mover, a)
        last = path[-1]
        newcomer = self._best_unplaced(last)
        gain += self._seat(newcomer, last)

        self.size[path[0]] += 1
        self.free -= 1
        self.profit += gain
        self.gain += gain
        return gain

    def _best_unplaced(self, a: int) -> int:
        """The unplaced student who would earn most in seminar a."""
        ranking = self.ranking[a]
        position = self.bookmark[a]
        while self.place[ranking[position]] != UNPLACED:
            students = ranking[position : position + SCANNED_AT_ONCE]
            is_unplaced = self.place[students] == UNPLACED
            first = int(is_unplaced.argmax())  # the index of the first True, if there is one
            position += first if is_unplaced[first] else len(students)
        self.bookmark[a] = position
        return int(ranking[position])

    def _members(self, c: int, k: int) -> np.ndarray:
        """The students of block k who sit in seminar c."""
        first = k * self.block
        sits_in_c = self.place[first : first + self.block] == c
        return first + sits_in_c.nonzero()[0]

    def _release_best_mover(self, c: int, a: int) -> int:
        """Return the student of c who gains most by moving to a, and drop their moves from `block_move`."""
        k = int(self.block_move[:, a, c].argmax())  # the block that holds this student
        members = self._members(c, k)
        gains_in_a = self.weights[a][members] - self.earning[members]
        mover = int(members[gains_in_a.argmax()])

        staying = members[members != mover]
        gains = self.profits[staying] - self.earning[staying, np.newaxis]  # student by seminar
        self.block_move[k, :, c] = gains.max(axis=0, initial=-np.inf)
        return mover

    def _seat(self, i: int, a: int) -> float:
        """Put student i in seminar a, update the best moves out of a, and return the student's gain."""
        earning = self.weights[a, i]
        gain = float(earning - self.earning[i])
        self.place[i] = a
        self.earning[i] = earning
        self.moves.append((i, a))

        k = i // self.block
        moves_out_of_a = self.block_move[k, :, a]  # a view, so the next line changes block_move
        np.maximum(moves_out_of_a, self.profits[i] - earning, out=moves_out_of_a)
        self.move[:, a] = self.block_move[:, :, a].max(axis=0)
        return gain


def best_seating(instance: Instance, seat_counts: Sequence[int]) -> Seating:
    """A best seating with this many seats in each seminar. Seats stay empty only if the students run out."""
    if sum(seat_counts) <= len(instance.students):
        return Seating(instance, tuple(seat_counts))

    # If each new seat is the one that gains most, the seating stays the best with its number of seats.
    seating = Seating(instance)
    while seating.free > 0:
        has_empty_seat = np.less(seating.size, seat_counts)
        seating.shift(_path_that_gains_most(seating, has_empty_seat))
    return seating


def _path_that_gains_most(seating: Seating, has_empty_seat: np.ndarray) -> list[int]:
    """The best of the paths for a new seat, among the seminars that have an empty one.

    A price is never below its seminar's gain, and the search for that seminar's path makes the two equal.
    So once the seminar with the highest price has been searched, no other seminar can gain more.
    """
    path_of: dict[int, list[int]] = {}
    while True:
        prices = np.where(has_empty_seat, seating.price, -np.inf)
        b = int(prices.argmax())
        if b in path_of:
            return path_of[b]
        path_of[b] = seating.best_path(b)
