"""What the tests of several sheets compute by trying everything. Nothing here comes from the library."""

import random
from itertools import combinations, pairwise, permutations

from tests.helpers.brute import Brute, resized


def two_small_sizes(rng, class_size):
    return rng.choices([1, 1, 2, 2, 3, 4], k=2)


def random_instances(count, allowed_sizes=two_small_sizes, students=(2, 6), seminars=(2, 4)):
    """The same random instances on every run. `students` and `seminars` give the fewest and the most."""
    rng = random.Random(0)
    for _ in range(count):
        n = rng.randint(*students)
        m = rng.randint(*seminars)
        possible_profits = rng.choice([range(10), [0, 1], [0, 0, 1, 2, 3], [0, 0, 0, 1, 7, 100]])
        sizes = [allowed_sizes(rng, n) for _ in range(m)]
        profits = [rng.choices(possible_profits, k=m) for _ in range(n)]
        yield Brute(profits, sizes)


def earned(brute, seating):
    """The profit of a seating, which has the seminar of each student, or None for an unplaced student."""
    return sum(row[b] for row, b in zip(brute.profits, seating) if b is not None)


def only_best_seating(brute, s):
    """The best seating for the selection s. There must be no other that is as good."""
    seats = [None] * (brute.n - sum(s))
    for b, size in enumerate(s):
        seats += [b] * size
    best = {seating for seating in permutations(seats) if earned(brute, seating) == brute.p(s)}
    assert len(best) == 1
    return best.pop()


def groups(brute, s):
    """The names of the students in each seminar, in the only best assignment for s."""
    members = [[] for _ in range(brute.m)]
    for name, b in zip(brute.students, only_best_seating(brute, s)):
        if b is not None:
            members[b].append(name)
    return members


def named_groups(brute, s):
    """The only best assignment for s, as a dict from each seminar that runs to its students."""
    return {seminar: members for seminar, members in zip(brute.seminars, groups(brute, s)) if members}


def earnings_by_seminar(brute, s):
    """What each seminar earns in one best assignment for s."""
    earnings = [0] * brute.m
    free_seats = s
    for i, row in enumerate(brute.profits):
        # Seat student i in the first seminar that still leads to a best assignment, if there is one.
        for b in range(brute.m):
            if free_seats[b] == 0:
                continue
            remaining_seats = resized(free_seats, b, free_seats[b] - 1)
            if row[b] + brute.fill(i + 1, remaining_seats) == brute.fill(i, free_seats):
                earnings[b] += row[b]
                free_seats = remaining_seats
                break
    return earnings


def only_optimal_selection(brute):
    optimum = brute.optimum()
    optimal = [s for s in brute.selections if brute.p(s) == optimum]
    assert len(optimal) == 1
    return optimal[0]


def selections_with_no_increment(brute):
    return [s for s in brute.selections if not brute.inc(s)]


def g(brute, chosen):
    """The weight of a best matching for all the seats of the chosen seminars. Seats may stay empty."""
    seats = []
    for b in chosen:
        seats += [(b, number) for number in range(max(brute.sizes[b]))]
    return brute.f(seats)


def a1_profit(brute):
    return brute.p(brute.a1(brute.empty))


def a2_profit(brute):
    return brute.p(brute.a2(brute.empty))


def a1_and_a2_in_words(brute):
    return f"A1 earns {a1_profit(brute)} and A2 earns {a2_profit(brute)}"


def raised_seminar(s, t):
    """The one seminar that is larger in t than in s."""
    (b,) = [b for b in range(len(s)) if s[b] != t[b]]
    return b


def assert_no_ties(brute, start):
    """The sheets promise that no two increments tie for the highest density."""
    for s, taken in pairwise(brute.steps(start)):
        for t in brute.inc(s):
            assert t == taken or brute.density(s, t) < brute.density(s, taken)


def table_of_increments(brute):
    """A row for every increment at every step of Greedy, with Greedy's choices in bold."""
    assert_no_ties(brute, brute.empty)
    rows = []
    for s, taken in pairwise(brute.steps(brute.empty)):
        for t in brute.inc(s):
            b = raised_seminar(s, t)
            name = f"{brute.seminars[b]} → {t[b]}"
            if t == taken:
                name = f"**{name}**"
            density = round(float(brute.density(s, t)), 2)
            rows.append([s, name, brute.gain(s, t), f"{density:g}"])
    return rows


def with_bonus(brute, t):
    """The instance in which every profit is higher by t."""
    profits = []
    for row in brute.profits:
        profits.append([profit + t for profit in row])
    return Brute(profits, brute.sizes)


def worth_of_first(profits, sizes):
    """The rise in the optimum when the student of the first row joins the others."""
    return Brute(profits, sizes).optimum() - Brute(profits[1:], sizes).optimum()


def careless_steps(brute, beta, s):
    """The selections that a careless run may take after s."""
    densities = {t: brute.density(s, t) for t in brute.inc(s)}
    return [t for t in densities if densities[t] >= beta * max(densities.values())]


def careless_runs(brute, beta, s):
    """Every careless run from s, as its list of selections."""
    runs = []
    for t in careless_steps(brute, beta, s):
        runs += [[s, *rest] for rest in careless_runs(brute, beta, t)]
    return runs or [[s]]


def results_in_turn(brute, departments, chosen=frozenset()):
    """What the departments earn if they choose in turn, for every way of breaking ties."""
    if not departments:
        return [g(brute, chosen)]
    values = {b: g(brute, chosen | {b}) for b in departments[0]}
    results = []
    for b, value in values.items():
        if value == max(values.values()):
            results += results_in_turn(brute, departments[1:], chosen | {b})
    return results


def reduced_optimum(sets, size, dummies):
    """The optimum of SAP with a seminar of this size for each set, and a student for each element."""
    profits = []
    for element in set().union(*sets):
        profits.append([int(element in members) for members in sets])
    profits += [[0] * len(sets)] * dummies
    return Brute(profits, [[size]] * len(sets)).optimum()


def most_covered(sets, k):
    """The optimum of Maximum Coverage."""
    choices = combinations(sets, min(k, len(sets)))
    return max(len(set().union(*choice)) for choice in choices)
