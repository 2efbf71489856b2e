"""The definitions, computed by trying everything. Nothing here comes from the module."""

from fractions import Fraction
from functools import cache
from itertools import combinations, product

from hypothesis import settings
from hypothesis import strategies as st


class Brute:
    def __init__(self, profits, sizes):
        self.profits, self.sizes = profits, [sorted({0, *allowed}) for allowed in sizes]
        self.n, self.m = len(profits), len(sizes)
        self.selections = [s for s in product(*self.sizes) if sum(s) <= self.n]
        self.fill = cache(self._fill)

    def __repr__(self):
        return f"Brute({self.profits}, {self.sizes})"

    def _fill(self, i, left, wanted_only=False, all_seats=True):
        """The best profit of the students from i on, with left[b] seats in each seminar."""
        if i == self.n:
            return -float("inf") if all_seats and any(left) else 0
        rest = (wanted_only, all_seats)
        options = [self.fill(i + 1, left, *rest)]
        for b, profit in enumerate(self.profits[i]):
            if left[b] and (profit or not wanted_only):
                options.append(profit + self.fill(i + 1, (*left[:b], left[b] - 1, *left[b + 1 :]), *rest))
        return max(options)

    def p(self, selection):
        return self.fill(0, tuple(selection))

    def f(self, seats):
        return self.fill(0, tuple(sum(seat[0] == b for seat in seats) for b in range(self.m)), False, False)

    def bound(self, values):
        """The bound from the students' values, by trying every group that a seminar could grab."""
        gains = (
            max(
                sum(self.profits[i][b] - values[i] for i in group)
                for k in {0, *allowed}
                for group in combinations(range(self.n), k)
            )
            for b, allowed in enumerate(self.sizes)
        )
        return sum(values) + sum(gains)

    def optimum(self, place_everyone=False, wanted_only=False):
        options = (s for s in self.selections if sum(s) == self.n or not place_everyone)
        return max((self.fill(0, s, wanted_only) for s in options), default=-float("inf"))

    def inc(self, s):
        found = ((*s[:b], k, *s[b + 1 :]) for b in range(self.m) for k in self.sizes[b] if k > s[b])
        return [t for t in found if sum(t) <= self.n]

    def density(self, s, t):
        return Fraction(self.p(t) - self.p(s)) / (sum(t) - sum(s))

    def steps(self, start):
        steps = [start]
        while options := self.inc(steps[-1]):
            steps.append(max(options, key=lambda t: self.density(steps[-1], t)))
        return steps

    def a2(self, start):
        empty = (0,) * self.m
        singles = (t for t in self.inc(empty) if not any(k and k0 for k, k0 in zip(t, start)))
        return max([empty, *singles], key=self.p)

    def greedy(self, start):
        return max(self.p(self.steps(start)[-1]), self.p(self.a2(start)))

    def check(self, assignment):
        """Assert that an assignment is feasible and reports its own sizes and profit."""
        sizes = tuple(assignment.seminar_of.count(b) for b in range(self.m))
        assert len(assignment.seminar_of) == self.n
        assert assignment.selection == sizes
        assert sizes in self.selections
        assert assignment.profit == self.earned(assignment)

    def earned(self, assignment):
        return sum(self.profits[i][b] for i, b in enumerate(assignment.seminar_of) if b is not None)


@st.composite
def problems(draw, fixed=False):
    n, m = (
        draw(st.sampled_from([0, 1, 2, 3, 4, 5, 6, 6, 7, 7, 8, 8])),
        draw(st.sampled_from([0, 1, 2, 3, 3, 4, 4, 5])),
    )
    rng = draw(
        st.randoms(use_true_random=True)
    )  # seeded by Hypothesis, and less fond of zeros than its lists
    values = draw(st.sampled_from([range(10), [0, 1], [0, 0, 1, 2, 3], [0, 0, 0, 1, 7, 100], [0]]))
    sizes = [
        rng.choices([1, 1, 2, 2, 3, 3, 4, 5, 9], k=rng.randint(0, 1) or (1 if fixed else 3)) for _ in range(m)
    ]
    return Brute([rng.choices(values, k=m) for _ in range(n)], sizes)


def trials(count):
    """Settings for about this many examples, or a twentieth of them in `make quick`."""
    return settings(max_examples=count * settings.default.max_examples // 200)


def brute_of(instance):
    """Brute force for one of the library's instances. Whole profits become ints, to be exact."""
    profits = [[p if p % 1 else int(p) for p in row] for row in instance.profits.tolist()]
    return Brute(profits, instance.sizes)


def pieces(s, t):
    """S ⊕ (b, T(b)), for each seminar b."""
    return [(*s[:b], max(s[b], t[b]), *s[b + 1 :]) for b in range(len(s))]
