"""Greedy and the optimum by listing every assignment, in exact fractions. Nothing here is the library's."""

from collections import defaultdict
from fractions import Fraction
from itertools import pairwise, product


class EveryAssignment:
    """An instance, given by a row of exact profits for each student and the allowed sizes of each seminar."""

    def __init__(self, profits, sizes):
        n, m = len(profits), len(sizes)
        self.empty = (0,) * m
        self.p = {}  # for each feasible selection
        self.best = defaultdict(list)  # for each feasible selection, all its best assignments
        for S in product(*[sorted({0, *allowed}) for allowed in sizes]):
            if sum(S) > n:
                continue
            earned = {}
            for places in assignments(S, n):
                earned[places] = sum(profits[i][b] for i, b in enumerate(places) if b is not None)
            self.p[S] = max(earned.values())
            self.best[S] = [places for places in earned if earned[places] == self.p[S]]

        self.selections = [self.empty]
        self.steps = []  # for each step, the density of each increment
        while self.inc(self.selections[-1]):
            S = self.selections[-1]
            densities = {T: Fraction(self.p[T] - self.p[S], sum(T) - sum(S)) for T in self.inc(S)}
            self.steps.append(densities)
            self.selections.append(max(densities, key=densities.get))
        self.singles = [self.empty, *self.inc(self.empty)]
        self.a1 = self.p[self.selections[-1]]
        self.a2 = max(self.p[S] for S in self.singles)
        self.optimum = max(self.p.values())

    def inc(self, S):
        """The feasible increments of S, by seminar and then by size."""
        found = []
        for T in self.p:
            changed = [b for b in range(len(S)) if T[b] != S[b]]
            if len(changed) == 1 and sum(T) > sum(S):
                found.append((changed[0], T))
        return [T for _, T in sorted(found)]

    def has_tied_step(self):
        return any(list(step.values()).count(max(step.values())) > 1 for step in self.steps)

    def someone_must_move(self):
        """Whether there is a step in which a student changes seminar, whichever best assignments are used."""
        for S, T in pairwise(self.selections):
            if all(has_move(before, after) for before, after in product(self.best[S], self.best[T])):
                return True
        return False

    def count_best(self, selections):
        """How many assignments earn the most, among those with one of these selections."""
        highest = max(self.p[S] for S in selections)
        return sum(len(self.best[S]) for S in selections if self.p[S] == highest)


def assignments(S, n):
    """Every way to give n students a seminar or None, with the sizes S."""
    if n == 0:
        yield ()
        return
    if sum(S) < n:
        for rest in assignments(S, n - 1):
            yield (None, *rest)
    for b, size in enumerate(S):
        if size > 0:
            for rest in assignments((*S[:b], size - 1, *S[b + 1 :]), n - 1):
                yield (b, *rest)


def has_move(before, after):
    return any(None not in (old, new) and old != new for old, new in zip(before, after))
