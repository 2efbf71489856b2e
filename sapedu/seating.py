"""A best assignment that grows one seat at a time, each by one alternating path."""

from __future__ import annotations

import numpy as np

from .model import Assignment, Instance, Selection

UNPLACED = -1


class Seating:
    """The best assignment for the seats opened so far.

    The search runs over seminars, not seats: `move[a, c]` is the best gain from moving one of c's
    students to a. `price[b]` is never below the gain of one more seat in b, and the prices satisfy
    `price[a] >= move[a, c] + price[c]`, which is what lets Dijkstra's algorithm find the best path.

    So that a seat need not look at the whole class, the students are cut into blocks by their index, and
    `peak[k]` is `move` for block k alone. The unplaced are found by a bookmark in each seminar's ranking.
    """

    def __init__(self, instance: Instance, selection: Selection = ()) -> None:
        n, m = instance.profits.shape
        self.instance = instance
        self.wishes = np.ascontiguousarray(instance.profits.T)  # seminar by student
        self.place = np.full(n, UNPLACED)
        self.earning = np.zeros(n)
        self.ranking = np.argsort(-self.wishes, axis=1, kind="stable")
        self.bookmark = [0] * m  # everyone before it in the ranking is placed
        self.size = [0] * m
        self.free = n
        self.profit = 0.0
        self.price = self.wishes.max(axis=1, initial=0.0)
        self.move = np.full((m, m), -np.inf)
        self.block = max(500, 4 * m * m)
        self.peak = np.full((n // self.block + 1, m, m), -np.inf)
        self.moves: list[tuple[int, int]] = []  # (student, new seminar), since the last copy
        for b, size in enumerate(selection):
            self.add_seats(b, size)

    def copy(self) -> Seating:
        """An independent seating, for trying something out."""
        twin = object.__new__(Seating)
        vars(twin).update(vars(self), moves=[])
        for name in ("place", "earning", "bookmark", "size", "price", "move", "peak"):
            setattr(twin, name, getattr(self, name).copy())
        return twin

    def keenest(self, a: int) -> int:
        """The unplaced student who would earn most in seminar a."""
        ranking, k = self.ranking[a], self.bookmark[a]
        while self.place[ranking[k]] != UNPLACED:
            unplaced = self.place[ranking[k : k + 200]] == UNPLACED
            k += int(unplaced.argmax()) or len(unplaced)
        self.bookmark[a] = k
        return int(ranking[k])

    def members(self, c: int, k: int) -> np.ndarray:
        """The students of block k who sit in seminar c."""
        first = k * self.block
        return first + (self.place[first : first + self.block] == c).nonzero()[0]

    def best_path(self, b: int) -> list[int]:
        """The seminars along the best path for a new seat in b.

        Each takes a student from the one after it, and the last takes an unplaced student.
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
            ending = loss + price[a] - self.wishes[a, self.keenest(a)]
            if ending < least:
                least, last = ending, a
            if least <= loss:
                break
            frontier[a], shifted[a] = np.inf, -np.inf
            through = (loss + price[a]) - (self.move[a] + shifted)
            parent[through < frontier] = a
            np.minimum(frontier, through, out=frontier)
            a = int(frontier.argmin())
            loss = frontier[a]
        for a, loss in settled.items():
            price[a] -= least - loss
        path = [last]
        while path[-1] != b:
            path.append(int(parent[path[-1]]))
        return path[::-1]

    def shift(self, path: list[int]) -> float:
        """Open a seat in the path's first seminar, move students along the path, and return the gain."""
        b, gain, profits = path[0], 0.0, self.instance.profits
        for a, c in zip(path, [*path[1:], UNPLACED]):
            if c == UNPLACED:
                i = self.keenest(a)
            else:
                k = int(self.peak[:, a, c].argmax())
                members = self.members(c, k)
                i = int(members[(self.wishes[a][members] - self.earning[members]).argmax()])
                stay = members[members != i]
                self.peak[k, :, c] = (profits[stay] - self.earning[stay, None]).max(axis=0, initial=-np.inf)
            gain += self.wishes[a, i] - self.earning[i]
            self.place[i], self.earning[i] = a, self.wishes[a, i]
            self.moves.append((i, a))
            column = self.peak[i // self.block, :, a]
            np.maximum(column, profits[i] - self.earning[i], out=column)
            self.move[:, a] = self.peak[:, :, a].max(axis=0)
        self.size[b] += 1
        self.free -= 1
        self.profit += float(gain)
        return float(gain)

    def add_seats(self, b: int, count: int) -> float:
        """Open `count` more seats in seminar b, and return the gain."""
        return sum((self.shift(self.best_path(b)) for _ in range(count)), 0.0)

    def gain_bound(self, b: int, count: int) -> float:
        """At least the gain of `count` more seats in b, found without moving anyone."""
        if count == 1 or count * 4000 < len(self.place):  # a look at everyone would cost more than it saves
            return count * self.price[b]
        # A placed student is worth u = earning - price where they sit; an unplaced one is worth 0.
        surplus = self.wishes[b] - self.earning + np.append(self.price, 0.0)[self.place]
        surplus = surplus[(surplus > 0) & (self.place != b)]
        surplus.sort()
        return surplus[-count:].sum()

    def assignment(self) -> Assignment:
        """Where everyone sits now."""
        return Assignment(self.instance, tuple(None if b == UNPLACED else b for b in self.place.tolist()))
