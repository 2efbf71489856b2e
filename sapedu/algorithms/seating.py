"""A best assignment that grows one seat at a time, each by one alternating path."""

from __future__ import annotations

import numpy as np

from ..model import Assignment, Instance, Selection

UNPLACED = -1
SMALLEST_BLOCK = 500  # students; numpy looks at this many about as fast as at one
SCAN = 200  # students whom the search for an unplaced one looks at in one go
SCANNED_PER_SEAT = 4000  # looking at this many students takes about as long as adding one seat


class Seating:
    """The best assignment for the seats opened so far.

    The search runs over seminars, not seats: `move[a, c]` is the best gain from moving one of c's
    students to a. `price[b]` is never below the gain of one more seat in b, and the prices satisfy
    `price[a] >= move[a, c] + price[c]`, which is what lets Dijkstra's algorithm find the best path.

    So that a seat need not look at the whole class, the students are cut into blocks by their index, and
    `block_move[k]` is `move` for block k alone. A bookmark in each seminar's ranking finds the unplaced.

    With `wanted_only`, nobody may sit at zero profit. A seat can then lose profit, and if no path can fill
    it, the gain and the profit become -inf.
    """

    def __init__(self, instance: Instance, selection: Selection = (), wanted_only: bool = False) -> None:
        n, m = instance.profits.shape
        self.instance = instance
        self.profits = instance.profits
        if wanted_only:
            self.profits = np.where(self.profits > 0, self.profits, -np.inf)
        self.weights = np.ascontiguousarray(self.profits.T)  # seminar by student
        self.place = np.full(n, UNPLACED)
        self.earning = np.zeros(n)
        self.ranking = np.argsort(-self.weights, axis=1, kind="stable")
        self.bookmark = [0] * m  # everyone before it in the ranking is placed
        self.size = [0] * m
        self.free = n
        self.profit = 0.0
        self.price = self.weights.max(axis=1, initial=0.0)
        self.move = np.full((m, m), -np.inf)
        self.block = max(SMALLEST_BLOCK, 4 * m * m)  # so that block_move stays smaller than the class
        self.block_move = np.full((n // self.block + 1, m, m), -np.inf)
        self.moves: list[tuple[int, int]] = []  # (student, new seminar), since the last copy
        self.gain = 0.0  # since the last copy, and so with less rounding than a difference of profits
        for b, size in enumerate(selection):
            self.add_seats(b, size)

    def copy(self) -> Seating:
        """An independent seating, for trying something out."""
        twin = object.__new__(Seating)
        vars(twin).update(vars(self), moves=[], gain=0.0)
        for name in ("place", "earning", "bookmark", "size", "price", "move", "block_move"):
            setattr(twin, name, getattr(self, name).copy())
        return twin

    def best_unplaced(self, a: int) -> int:
        """The unplaced student who would earn most in seminar a."""
        ranking, k = self.ranking[a], self.bookmark[a]
        while self.place[ranking[k]] != UNPLACED:
            unplaced = self.place[ranking[k : k + SCAN]] == UNPLACED
            k += int(unplaced.argmax()) or len(unplaced)
        self.bookmark[a] = k
        return int(ranking[k])

    def members(self, c: int, k: int) -> np.ndarray:
        """The students of block k who sit in seminar c."""
        first = k * self.block
        return first + (self.place[first : first + self.block] == c).nonzero()[0]

    def best_path(self, b: int) -> list[int]:
        """The seminars along the best path for a new seat in b.

        Each takes a student from the one after it, and the last takes an unplaced student. If there is no
        such path, it is empty.
        """
        price = self.price
        # Distances count the loss against price[b]. An edge a -> c loses price[a] - move[a, c] - price[c].
        a, loss = b, 0.0
        settled: dict[int, float] = {}
        least, last = np.inf, b
        frontier = np.full(len(price), np.inf)
        parent = np.zeros(len(price), dtype=int)
        shifted = price.copy()  # -inf once settled, so that no edge leads back
        while loss < least:
            settled[a] = loss
            # The path may end here, with an unplaced student.
            ending = loss + price[a] - self.weights[a, self.best_unplaced(a)]
            if ending < least:
                least, last = ending, a
            if least <= loss:
                break
            # Or it goes on to another seminar, and the nearest is settled next.
            frontier[a], shifted[a] = np.inf, -np.inf
            through = (loss + price[a]) - (self.move[a] + shifted)
            parent[through < frontier] = a
            np.minimum(frontier, through, out=frontier)
            a = int(frontier.argmin())
            loss = frontier[a]
        if least == np.inf:
            return []
        for a, loss in settled.items():  # new prices, at which no edge has a negative loss after the shift
            price[a] -= least - loss
        path = [last]
        while path[-1] != b:
            path.append(int(parent[path[-1]]))
        return path[::-1]

    def shift(self, path: list[int]) -> float:
        """Open a seat in the path's first seminar, move students along the path, and return the gain."""
        b, gain, profits = path[0], 0.0, self.profits
        for a, c in zip(path, [*path[1:], UNPLACED]):
            if c == UNPLACED:
                i = self.best_unplaced(a)
            else:  # c's best student for a, found in the block that holds them
                k = int(self.block_move[:, a, c].argmax())
                members = self.members(c, k)
                i = int(members[(self.weights[a][members] - self.earning[members]).argmax()])
                stay = members[members != i]
                gains = profits[stay] - self.earning[stay, None]
                self.block_move[k, :, c] = gains.max(axis=0, initial=-np.inf)
            gain += self.weights[a, i] - self.earning[i]
            self.place[i], self.earning[i] = a, self.weights[a, i]
            self.moves.append((i, a))
            column = self.block_move[i // self.block, :, a]
            np.maximum(column, profits[i] - self.earning[i], out=column)
            self.move[:, a] = self.block_move[:, :, a].max(axis=0)
        self.size[b] += 1
        self.free -= 1
        self.profit += float(gain)
        self.gain += float(gain)
        return float(gain)

    def add_seats(self, b: int, count: int) -> float:
        """Open `count` more seats in seminar b, and return the gain."""
        gain = 0.0
        for _ in range(count):
            if not (path := self.best_path(b)):
                self.profit = self.gain = -np.inf
                return -np.inf
            gain += self.shift(path)
        return gain

    def gain_bound(self, b: int, count: int) -> float:
        """At least the gain of `count` more seats in b, found without moving anyone."""
        if count == 1 or count * SCANNED_PER_SEAT < len(self.place):  # a closer look would not pay
            return count * self.price[b]
        # A placed student is worth u = earning - price where they sit; an unplaced one is worth 0.
        surplus = self.weights[b] - self.earning + np.append(self.price, 0.0)[self.place]
        surplus = surplus[(surplus > 0) & (self.place != b)]
        surplus.sort()
        return surplus[-count:].sum()

    def assignment(self) -> Assignment:
        """Where everyone sits now."""
        return Assignment(self.instance, tuple(None if b == UNPLACED else b for b in self.place.tolist()))
