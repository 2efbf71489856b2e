"""The definitions, computed by trying everything. Nothing here comes from the library.

A selection is a tuple with a size for each seminar, and a seat is a pair of a seminar's index and a number.
"""

import math
from fractions import Fraction
from functools import cache
from itertools import combinations, product

from hypothesis import settings
from hypothesis import strategies as st

USUAL_TRIALS = 200  # how many examples Hypothesis tries in a full run
SHARE = 1 - 1 / math.e  # the share of the optimum that the paper's main algorithm guarantees


class Brute:
    """An instance, given by a row of profits for each student and the allowed sizes of each seminar."""

    def __init__(self, profits, sizes):
        self.profits = profits
        self.sizes = [sorted({0, *allowed}) for allowed in sizes]
        self.n = len(profits)  # the number of students
        self.m = len(sizes)  # the number of seminars
        self.empty = (0,) * self.m
        self.selections = [s for s in product(*self.sizes) if sum(s) <= self.n]  # the feasible ones
        self.fill = cache(self._fill)

    def __repr__(self):
        return f"Brute({self.profits}, {self.sizes})"

    def _fill(self, i, free_seats, wanted_only=False, all_seats=True):
        """The most that the students from i on can earn, if seminar b has `free_seats[b]` seats for them.

        With `wanted_only`, nobody may sit at profit 0. With `all_seats`, every seat must be filled, and the
        result is minus infinity if that is impossible.
        """
        if i == self.n:
            if all_seats and any(free_seats):
                return -math.inf
            return 0

        best = self.fill(i + 1, free_seats, wanted_only, all_seats)  # student i stays unplaced
        for b, profit in enumerate(self.profits[i]):
            if free_seats[b] == 0 or (wanted_only and profit == 0):
                continue
            remaining_seats = resized(free_seats, b, free_seats[b] - 1)
            best = max(best, profit + self.fill(i + 1, remaining_seats, wanted_only, all_seats))
        return best

    def p(self, selection):
        """The profit of a selection: the most that an assignment with exactly these sizes earns."""
        return self.fill(0, tuple(selection))

    def p_without_fillers(self, selection):
        """The profit of a selection if nobody may sit at profit 0, or minus infinity if someone must."""
        return self.fill(0, tuple(selection), wanted_only=True)

    def f(self, seats):
        """The weight of a best matching for these seats, which may leave some of them empty."""
        counts = [0] * self.m
        for b, _ in seats:
            counts[b] += 1
        return self.fill(0, tuple(counts), all_seats=False)

    def optimum(self, place_everyone=False, wanted_only=False):
        """The largest profit of a feasible assignment, or minus infinity if none meets the demands."""
        selections = self.selections
        if place_everyone:
            selections = [s for s in selections if sum(s) == self.n]
        profits = [self.fill(0, s, wanted_only) for s in selections]
        return max(profits, default=-math.inf)

    def inc(self, s):
        """The feasible increments of s, in the order in which Greedy breaks ties."""
        increments = []
        for b, allowed in enumerate(self.sizes):
            for size in allowed:
                t = resized(s, b, size)
                if size > s[b] and sum(t) <= self.n:
                    increments.append(t)
        return increments

    def gain(self, s, t):
        return self.p(t) - self.p(s)

    def density(self, s, t):
        """The gain per seat of going from s to t, as an exact fraction."""
        cost = sum(t) - sum(s)
        return Fraction(self.gain(s, t)) / cost

    def steps(self, start):
        """The selections of Greedy's run, beginning with the start."""
        steps = [start]
        while True:
            s = steps[-1]
            densities = {t: self.density(s, t) for t in self.inc(s)}
            if not densities:
                return steps
            steps.append(max(densities, key=densities.get))

    def a1(self, start):
        """The selection of A1, which is the last of Greedy's run."""
        return self.steps(start)[-1]

    def a2(self, start):
        """The selection of A2: the best one that opens at most one seminar, which is closed in the start."""
        candidates = [self.empty]
        for t in self.inc(self.empty):
            (b,) = opened(t)
            if start[b] == 0:
                candidates.append(t)
        return max(candidates, key=self.p)

    def greedy(self, start):
        """The profit that Greedy returns."""
        return max(self.p(self.a1(start)), self.p(self.a2(start)))

    def best_candidate(self, start):
        """The most profitable selection that Greedy's run takes or evaluates."""
        candidates = []
        for s in self.steps(start):
            candidates += [s, *self.inc(s)]
        return max(candidates, key=self.p)

    def seeds(self, depth):
        """The feasible selections that open at most `depth` seminars."""
        return [s for s in self.selections if len(opened(s)) <= depth]

    def seeded_greedy(self, depth):
        """The most that Greedy returns from any seed."""
        return max(self.greedy(seed) for seed in self.seeds(depth))

    def all_fit(self, s, t):
        """Whether every piece of t fits at s."""
        return all(sum(piece) <= self.n for piece in pieces(s, t))

    def highest_density(self, s):
        """The density of Greedy's step from s."""
        return max(self.density(s, t) for t in self.inc(s))

    def optimum_with(self, student, seminar):
        """The largest profit of a feasible assignment that has this student in this seminar."""
        bonus = 1 + sum(map(sum, self.profits))
        profits = [list(row) for row in self.profits]
        profits[student][seminar] += bonus
        return Brute(profits, self.sizes).optimum() - bonus

    def keep(self, b, values):
        """The largest surplus of any group that seminar b could grab, at these values of the students."""
        surpluses = []
        for size in self.sizes[b]:
            for group in combinations(range(self.n), size):
                surpluses.append(sum(self.profits[i][b] - values[i] for i in group))
        return max(surpluses)

    def bound(self, values):
        """The upper bound on the optimum that these values of the students give."""
        return sum(values) + sum(self.keep(b, values) for b in range(self.m))

    def earned(self, assignment):
        """The profit of one of the library's assignments, added up from its seats."""
        return sum(self.profits[i][b] for i, b in enumerate(assignment.seminar_of) if b is not None)

    def check(self, assignment):
        """Assert that an assignment is feasible and reports its own sizes and profit."""
        sizes = tuple(assignment.seminar_of.count(b) for b in range(self.m))
        assert len(assignment.seminar_of) == self.n
        assert assignment.selection == sizes
        assert sizes in self.selections
        assert assignment.profit == self.earned(assignment)


class WithoutFillers(Brute):
    """An instance in which nobody may sit at profit 0, so that Greedy skips what needs a filler."""

    def p(self, selection):
        return self.p_without_fillers(selection)

    def inc(self, s):
        return [t for t in super().inc(s) if self.p(t) > -math.inf]


def brute_of(instance):
    """Brute force for one of the library's instances. Whole profits become ints, to be exact."""
    profits = []
    for row in instance.profits.tolist():
        profits.append([int(profit) if profit % 1 == 0 else profit for profit in row])
    return Brute(profits, instance.sizes)


def resized(s, b, size):
    """The selection s with seminar b set to this size."""
    sizes = list(s)
    sizes[b] = size
    return tuple(sizes)


def raised(s, b, size):
    """S ⊕ (b, size): the selection s with seminar b raised to this size, unless b is larger already."""
    return resized(s, b, max(s[b], size))


def pieces(s, t):
    """S ⊕ (b, T(b)), for each seminar b."""
    return [raised(s, b, t[b]) for b in range(len(s))]


def opened(s):
    """The seminars that are open in s."""
    return [b for b, size in enumerate(s) if size > 0]


def contains(t, s):
    """Whether every seminar is at least as large in t as in s."""
    return all(size_in_t >= size_in_s for size_in_t, size_in_s in zip(t, s))


def seats_of(s):
    """V_S, the set of the seats that s opens."""
    seats = set()
    for b, size in enumerate(s):
        seats |= {(b, number) for number in range(size)}
    return seats


def heaviest_edge_first(brute, selection):
    """The seminar of each student that is placed by filling the seats from the highest profit down."""
    pairs = list(product(range(brute.n), range(brute.m)))
    pairs.sort(key=lambda pair: brute.profits[pair[0]][pair[1]], reverse=True)
    free_seats = list(selection)
    seminar_of = {}
    for i, b in pairs:
        if free_seats[b] > 0 and i not in seminar_of:
            seminar_of[i] = b
            free_seats[b] -= 1
    return seminar_of


def subsets(items):
    """Every subset of the items, from the smallest to the largest."""
    found = []
    for size in range(len(items) + 1):
        found += [frozenset(subset) for subset in combinations(items, size)]
    return found


@st.composite
def problems(draw, fixed=False):
    """Small random instances, as `Brute`s. With `fixed`, each seminar has just one size besides 0."""
    # A number that is listed twice is drawn twice as often.
    n = draw(st.sampled_from([0, 1, 2, 3, 4, 5, 6, 6, 7, 7, 8, 8]))
    m = draw(st.sampled_from([0, 1, 2, 3, 3, 4, 4, 5]))
    # Hypothesis seeds this generator. Its own lists of numbers would have too many zeros.
    rng = draw(st.randoms(use_true_random=True))
    possible_profits = draw(st.sampled_from([range(10), [0, 1], [0, 0, 1, 2, 3], [0, 0, 0, 1, 7, 100], [0]]))

    sizes = []
    for _ in range(m):
        has_one_size = rng.randint(0, 1) == 1 or fixed
        count = 1 if has_one_size else 3
        sizes.append(rng.choices([1, 1, 2, 2, 3, 3, 4, 5, 9], k=count))
    profits = [rng.choices(possible_profits, k=m) for _ in range(n)]
    return Brute(profits, sizes)


def trials(count):
    """Settings for about this many examples, or a twentieth of them in `make quick`."""
    return settings(max_examples=count * settings.default.max_examples // USUAL_TRIALS)
