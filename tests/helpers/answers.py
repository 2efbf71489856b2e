"""Answers as students might write them: for each exercise, right ones unlike its solution, and wrong ones.

The answers are terse and varied on purpose, since a checker must accept any style. The functions at the top
are right with their default arguments, and the other arguments build a mistake in.
"""

import math
from collections import Counter
from fractions import Fraction
from functools import reduce
from itertools import combinations, permutations, product
from typing import NamedTuple

import networkx as nx
import numpy as np

from sapedu import Instance, exact, examples, greedy, seeded_greedy
from sapedu.exercises import parts
from tests.helpers.brute import Brute


class Answers(NamedTuple):
    right: list
    wrong: list


def brute(instance):
    """Brute force in exact arithmetic, so that equal densities tie."""
    profits = []
    for row in instance.profits:
        profits.append([int(profit) if profit % 1 == 0 else Fraction(profit) for profit in row])
    return Brute(profits, instance.sizes)


def optimum(instance):
    return exact(instance).assignment.profit


def backwards(items):
    return list(items)[::-1]


def climb(instance, start, merit=Fraction, order=list, stop_at_gain_0=False):
    """A run that takes the increment with the highest `merit(gain, cost)`. Ties go by `order`."""
    known = brute(instance)
    steps = [start]
    while known.inc(steps[-1]):
        s = steps[-1]
        merits = {t: merit(known.gain(s, t), sum(t) - sum(s)) for t in order(known.inc(s))}
        best = max(merits, key=merits.get)
        if stop_at_gain_0 and known.gain(s, best) == 0:
            break
        steps.append(best)
    return steps


def seeds(instance, depth):
    return brute(instance).seeds(depth)


def solver(instance, depth, order=list, with_a2=True):
    """The best profit from any seed, and the best run."""
    known = brute(instance)
    runs = [climb(instance, seed, order=order) for seed in order(known.seeds(depth))]
    best_run = max(runs, key=lambda steps: known.p(steps[-1]))
    profit = known.p(best_run[-1])
    if with_a2:
        profit = max(profit, known.p(known.a2(known.empty)))
    return profit, best_run


def dealer(x_gets_union):
    """A deal that gives M_X a component's edges of M_∪ if `x_gets_union(its seats, X, Y)`."""

    def deal(m_union, m_common, components, x, y):
        m_x = []
        m_y = []
        for component in components:
            seats = {seat for seat, _ in component}
            if x_gets_union(seats, x, y):
                m_x += component & m_union
                m_y += component & m_common
            else:
                m_x += component & m_common
                m_y += component & m_union
        return m_x, m_y

    return deal


def has_diminishing_returns(f):
    """Whether no single item gains more at a larger set. The function f is a dictionary."""
    items = max(f, key=len)
    for x, y in product(f, f):
        if x <= y and any(f[x | {a}] - f[x] < f[y | {a}] - f[y] for a in items - y):
            return False
    return True


def disguise(sets, k, dummies=lambda n, k: n * (k - 1), allowed=lambda n: [n]):
    """The reduction from Maximum Coverage, with the dummies first and the elements in reverse order."""
    elements = sorted(set().union(*sets), reverse=True)
    n = len(elements)
    profits = [[0] * len(sets)] * dummies(n, k)
    for element in elements:
        profits.append([element in members for members in sets])
    return Instance(profits, sizes=[allowed(n)] * len(sets))


def points(rankings, seminars, first_choice=None):
    """The profits for these rankings, if a first choice is worth `first_choice`."""
    if first_choice is None:
        first_choice = max(len(ranking) for ranking in rankings)
    profits = []
    for ranking in rankings:
        worth = {seminar: first_choice - place for place, seminar in enumerate(ranking)}
        profits.append([worth.get(seminar, 0) for seminar in seminars])
    return profits


def small_seminar_sides(instance, budgets=lambda n, k: 1 - k / n, profit=lambda run: run.a1.profit):
    """The two sides of the bound for small seminars. Greedy is sure to spend `budgets(n, largest size)`."""
    n = len(instance.students)
    largest_size = max(max(allowed.up_to(n)) for allowed in instance.sizes)
    share = -math.expm1(-budgets(n, largest_size))
    return profit(greedy(instance)), optimum(instance) * share


def cycle_gains(edges, longest=None):
    graph = nx.DiGraph([(source, target, {"gain": gain}) for source, target, gain in edges])
    cycles = nx.simple_cycles(graph, length_bound=longest)
    return [nx.path_weight(graph, [*cycle, cycle[0]], weight="gain") for cycle in cycles]


def best_group(profits, values, k):
    """The largest surplus of any group of at most k students."""
    surpluses = np.subtract(profits, values)
    totals = []
    for size in range(k + 1):
        totals += [sum(group) for group in combinations(surpluses, size)]
    return max(totals)


def proved_at_corners(rows, weights, factor_of_r=1):
    """The least value of R - (the weighted left sides - their right sides) at any corner of the cube.

    R is the first unknown.
    """
    first_factors, _ = rows[0]
    values = []
    for corner in product([0, 1], repeat=len(first_factors)):
        slacks = [np.dot(factors, corner) - least for factors, least in rows]
        weighted_slack = sum(weight * slack for weight, slack in zip(weights, slacks))
        values.append(factor_of_r * corner[0] - weighted_slack)
    return min(values)


def prize(items, decoy):
    """A set function that pays 100 for having all the items, and `decoy` for having the item z."""

    def value(chosen):
        for_the_items = 100 if set(items) <= chosen else 0
        for_the_decoy = decoy if "z" in chosen else 0
        return for_the_items + for_the_decoy

    return value


def diagonal(n, value, rest):
    """Profits in which every student but the last earns `value` in a seminar of their own."""
    profits = [[rest] * n for _ in range(n)]
    for i in range(n - 1):
        profits[i][i] = value
    return profits


def lecture_and_tutorials(n, tutorial_profit, lecture_first=True):
    """A lecture in which all n students earn 1, and a tutorial for each student."""
    profits = [[1] + [0] * n for _ in range(n)]
    for i in range(n):
        profits[i][1 + i] = tutorial_profit
    sizes = [[n]] + [[1]] * n
    if lecture_first:
        return Instance(profits, sizes)
    return Instance([backwards(row) for row in profits], backwards(sizes))


def trap(worths, tutorial):
    """The trap of lesson 11, with other profits for the first five students of a row and the tutorial."""
    profits = [[tutorial] + [0] * 6]
    for row in range(2):
        for position, worth in enumerate([*worths, 0, 0]):
            in_columns = [worth if column == position else 0 for column in range(4)]
            in_rows = [worth if other == row else 0 for other in range(2)]
            profits.append([0, *in_columns, *in_rows])
    return Instance(profits, sizes=[[1]] + [[2]] * 4 + [[7]] * 2)


def queue(n, step, seminars=None):
    """Student i earns 9 in seminar i, and `step` less in the next. The last student wants only the last."""
    profits = [[0] * n for _ in range(n)]
    for i in range(n - 1):
        profits[i][i] = 9
        profits[i][i + 1] = 9 - step
    profits[-1][-1] = 1
    return Instance(profits, sizes=[[1]] * n, seminars=seminars)


def one_number(right, wrong):
    """The answers to a prediction, with the right number in three types."""
    return Answers(right=[float(right), np.int64(right), Fraction(right)], wrong=wrong)


WORTHS_THAT_TIE = [49, 42, 36, 216 / 7, 1296 / 7]  # with these, every column ties exactly with a row
SMALLER_TRAP = examples.three_lectures(14, 3)
PREDICTIONS = {
    "guarantee": one_number(127, wrong=[126, 126.4]),
    "drama alone": one_number(29, wrong=[36, 24]),
    "two pairs": one_number(29, wrong=[31, 27]),
    "slack": one_number(4, wrong=[-4, 2]),
    "starts": one_number(14, wrong=[13, 11]),
    "two steps": one_number(60, wrong=[70, 40]),
    "set aside": one_number(44, wrong=[31, 63]),
    "bracket": one_number(24, wrong=[18, 37]),
    "count seeds": one_number(16, wrong=[19, 15]),
    "class size": one_number(21, wrong=[14, 28]),
    "short list": one_number(3, wrong=[1, 4]),
    "grab": one_number(5, wrong=[7, 2]),
    "lazy": one_number(2, wrong=[1, 4]),
    "three caps": one_number(32, wrong=[8, 20]),
    "sharper": one_number(388, wrong=[387, 317]),
}
TYPED = [*PREDICTIONS, "after drama", "seats paid twice"]  # the exercises that are answered without code
ANSWERS = {
    **PREDICTIONS,
    "after drama": Answers(
        right=["poetry", " Poetry ", "Poetry → 1"],
        wrong=["Botany", "Robotics"],
    ),
    "seats paid twice": Answers(
        right=[[10, 69], np.array([10.0, 69.0])],
        wrong=[(69, 10), (90, 31)],
    ),
    "upper bound": Answers(
        right=[
            lambda profits: np.max(profits, axis=1).sum(),
            lambda profits: float(sum(sorted(row)[-1] for row in profits)),
        ],
        wrong=[lambda profits: max(map(max, profits)), lambda profits: sum(map(sum, profits))],
    ),
    "is feasible": Answers(
        right=[
            lambda instance, seminar_of: all(
                k in instance.sizes[b] for b, k in Counter(seminar_of).items() if b is not None
            ),
            lambda instance, seminar_of: np.all(
                [sum(c == b for c in seminar_of) in set(k) for b, k in enumerate(instance.sizes)]
            ),
        ],
        wrong=[
            lambda instance, seminar_of: (
                None not in seminar_of and all(seminar_of.count(b) in k for b, k in enumerate(instance.sizes))
            ),
            lambda instance, seminar_of: any(seminar_of.count(b) in k for b, k in enumerate(instance.sizes)),
            lambda instance, seminar_of: all(
                k in instance.sizes[b] for b, k in Counter(seminar_of).items() if b
            ),
        ],
    ),
    "profit of a selection": Answers(
        right=[lambda instance, s: brute(instance).p(s), parts.profit_of],
        wrong=[
            lambda instance, s: sum(sum(sorted(instance.profits[:, b])[::-1][:k]) for b, k in enumerate(s)),
            lambda instance, s: brute(instance).p([min(k, 1) for k in s]),
            lambda instance, s: round(brute(instance).p(s)),
        ],
    ),
    "increments": Answers(
        right=[
            lambda instance, s: set(brute(instance).inc(s)),
            lambda instance, s: (list(t) for t in backwards(brute(instance).inc(s))),
        ],
        wrong=[
            lambda instance, s: [t for t in brute(instance).inc(s) if sum(t) < len(instance.students)],
            lambda instance, s: [s, *brute(instance).inc(s)],
            lambda instance, s: [t for t in brute(instance).inc(s) if t.count(0) < s.count(0)],
        ],
    ),
    "greedy steps": Answers(
        right=[
            lambda instance, s: climb(instance, s, order=backwards),
            lambda instance, s: map(list, brute(instance).steps(s)),
        ],
        wrong=[
            lambda instance, s: climb(instance, s, merit=lambda gain, cost: gain),
            lambda instance, s: climb(instance, s, stop_at_gain_0=True),
            lambda instance, s: brute(instance).steps(s)[1:],
            lambda instance, s: climb(instance, s, merit=lambda gain, cost: Fraction(int(gain), cost)),
            lambda instance, s: brute(instance).steps((0,) * len(s)),
        ],
    ),
    "best single": Answers(
        right=[
            lambda instance: greedy(instance).a2.profit,
            lambda instance: max(map(brute(instance).p, seeds(instance, 1))),
        ],
        wrong=[
            lambda instance: instance.profits.sum(axis=0).max(),
            lambda instance: instance.profits.max(),
            lambda instance: int(greedy(instance).a2.profit),
        ],
    ),
    "seeds": Answers(
        right=[
            lambda instance, depth: set(seeds(instance, depth)),
            lambda instance, depth: (list(s) for s in backwards(seeds(instance, depth))),
        ],
        wrong=[
            lambda instance, depth: seeds(instance, min(depth, 2)),
            lambda instance, depth: seeds(instance, min(depth, 3)),
            lambda instance, depth: seeds(instance, depth)[1:],
        ],
    ),
    "solver": Answers(
        right=[solver, lambda instance, depth: list(solver(instance, depth, order=backwards))],
        wrong=[
            lambda instance, depth: solver(instance, depth, with_a2=False),
            lambda instance, depth: solver(instance, min(depth, 1)),
            lambda instance, depth: solver(instance, depth + 1),
            lambda instance, depth: (int(solver(instance, depth)[0]), solver(instance, depth)[1]),
            lambda instance, depth: (
                solver(instance, depth)[0],
                parts.greedy_steps(instance, instance.selection()),
            ),
        ],
    ),
    "deal": Answers(
        right=[dealer(lambda seats, x, y: seats & (x - y)), dealer(lambda seats, x, y: not seats & (y - x))],
        wrong=[dealer(lambda seats, x, y: seats & (y - x)), lambda union, common, *_: (union, common)],
    ),
    "is submodular": Answers(
        right=[
            has_diminishing_returns,
            lambda f: not any(f[x] + f[y] < f[x | y] + f[x & y] for x, y in permutations(f, 2)),
        ],
        wrong=[
            lambda f: all(f[x] + f[y] >= f[x | y] for x, y in product(f, f)),
            lambda f: all(f[x] + f[y] > f[x | y] + f[x & y] for x, y in combinations(f, 2)),
            lambda f: all(f[x] <= f[y] for x in f for y in f if x <= y),
        ],
    ),
    "promise": Answers(
        right=[
            lambda costs, budget: 1 - np.prod(np.clip(1 - np.array(costs) / budget, 0, None)),
            lambda costs, budget: reduce(
                lambda done, cost: done + (1 - done) * min(1, Fraction(cost, budget)), costs, 0
            ),
        ],
        wrong=[
            lambda costs, budget: 1 - math.exp(-sum(costs) / budget),
            lambda costs, budget: min(1, 1 - math.prod(1 - cost / budget for cost in costs)),
        ],
    ),
    "reduction": Answers(
        right=[disguise, lambda sets, k: disguise(sets[::-1], min(k, len(sets)))],
        wrong=[
            lambda sets, k: disguise(sets, k, dummies=lambda n, k: n * (k > 1)),
            lambda sets, k: disguise(sets, k, dummies=lambda n, k: n * min(k - 1, 2)),
            lambda sets, k: disguise(sets, k, allowed=lambda n: range(n + 1)),
        ],
    ),
    "points": Answers(
        right=[points, lambda rankings, seminars: np.array(points(rankings, seminars))],
        wrong=[
            lambda rankings, seminars: points(rankings, sorted(seminars)),
            lambda rankings, seminars: points(rankings, seminars, first_choice=len(seminars)),
        ],
    ),
    "certifies": Answers(
        right=[
            lambda instance, u, profit: (
                all(x >= 0 for x in u) and brute(instance).bound(u) < profit + 1
            ),  # too few raise an error
            lambda instance, u, profit: (
                min(u) >= 0
                and brute(instance).bound([*u, *[0] * (len(instance.students) - len(u))]) < profit + 1
            ),
            lambda instance, u, profit: np.min(u) >= 0 and brute(instance).bound(u) // 1 <= profit,
        ],
        wrong=[
            lambda instance, u, profit: min(u) >= 0 and brute(instance).bound(u) <= profit,
            lambda instance, u, profit: min(u) >= 0 and brute(instance).bound(u) <= profit + 1,
            lambda instance, u, profit: optimum(instance) <= profit,
            lambda instance, u, profit: (
                min(u) >= 0 and Brute(instance.profits[: len(u)], instance.sizes).bound(u) < profit + 1
            ),
        ],
    ),
    "positive cycle": Answers(
        right=[
            lambda edges: any(gain > 0 for gain in cycle_gains(edges)),
            lambda edges: max(cycle_gains(edges), default=0) > 0,
        ],
        wrong=[
            lambda edges: any(gain >= 0 for gain in cycle_gains(edges)),
            lambda edges: any(gain > 0 for gain in cycle_gains(edges, longest=3)),
            lambda edges: any(gain > 0 for *_, gain in edges),
        ],
    ),
    "gain bound": Answers(
        right=[
            lambda p, u, k: np.sort(np.maximum(0, np.subtract(p, u)))[-k:].sum(),
            best_group,
        ],
        wrong=[
            lambda p, u, k: sum(max(0, a - b) for a, b in sorted(zip(p, u))[-k:]),
            lambda p, u, k: k * max(0, *np.subtract(p, u)),
        ],
    ),
    "share of one seminar": Answers(
        right=[
            lambda instance: [parts.best_single(instance), optimum(instance) / len(instance.sizes)],
            lambda instance: np.array(
                [greedy(instance).a2.profit, brute(instance).optimum() / instance.profits.shape[1]]
            ),
        ],
        wrong=[
            lambda instance: (greedy(instance).a1.profit, optimum(instance) / len(instance.sizes)),
            lambda instance: (greedy(instance).a2.profit, optimum(instance)),
        ],
    ),
    "small seminars": Answers(
        right=[
            small_seminar_sides,
            lambda instance: list(small_seminar_sides(instance, budgets=lambda n, k: (n - k) / n)),
        ],
        wrong=[
            lambda instance: small_seminar_sides(instance, budgets=lambda n, k: 1),
            lambda instance: small_seminar_sides(instance, profit=lambda run: run.assignment.profit),
        ],
    ),
    "one seminar seeds": Answers(
        right=[
            lambda instance: (solver(instance, 1)[0], optimum(instance) * 0.5),
            lambda instance: [seeded_greedy(instance, depth=1).profit, optimum(instance) / 2],
        ],
        wrong=[
            lambda instance: (greedy(instance).assignment.profit, optimum(instance) / 2),
            lambda instance: (seeded_greedy(instance).profit, optimum(instance) / 2),
        ],
    ),
    "no holes": Answers(
        right=[
            lambda instance: [greedy(instance).steps[-1].profit, optimum(instance)],
            lambda instance: (greedy(instance).a1.profit, brute(instance).optimum()),
        ],
        wrong=[
            lambda instance: (greedy(instance).a2.profit, optimum(instance)),
            lambda instance: (greedy(instance).a1.profit, instance.profits.max(axis=1).sum()),
        ],
    ),
    "knapsack trap": Answers(
        right=[([(1, 1), (50, 50)], 50), ([(50, 50), (1, 1)], 50), [[[0.2, 0.1], [9, 10]], 10]],
        wrong=[([(1, 1), (10, 10)], 10), ([(2, 1), (100, 100)], 101)],
    ),
    "left out": Answers(
        right=[Instance([[9, 0]] * 2 + [[0, 0]], [[2], [3]]), Instance([[0, 1], [0, 0]], [[2], [1]])],
        wrong=[Instance([[2, 1], [0, 1]], [[1], [2]]), examples.running(), Instance([[5], [1]], [[1]])],
    ),
    "heaviest first": Answers(
        right=[
            (Instance(rows, [[1], [1]]), {"Seminar 1": 1, "Seminar 2": 1})
            for rows in ([[1, 1], [1, 0]], [[0, 1], [1, 1]])
        ],
        wrong=[
            (Instance([[6, 5], [5, 0]], [[1], [1]]), [1, 1]),
            (Instance([[10, 9], [9, 0]], [[1], [1]]), [1, 0]),
        ],
    ),
    "negative matching": Answers(
        right=[([[3], [-0.5]], (2,)), (np.array([[-1] * 8] * 20), [1] * 8)],
        wrong=[([[0]], [1]), ([[-1]], [0])],
    ),
    "gain first": Answers(
        right=[
            lecture_and_tutorials(4, tutorial_profit=3.5),
            lecture_and_tutorials(4, tutorial_profit=4),
            lecture_and_tutorials(4, tutorial_profit=4, lecture_first=False),
        ],
        wrong=[lecture_and_tutorials(3, tutorial_profit=3), lecture_and_tutorials(5, tutorial_profit=6)],
    ),
    "low ratio": Answers(
        right=[
            Instance([[0, 0, 5]] * 6 + [[0, 6, 0]] * 5 + [[6, 6, 0]], [[1], [6], [6]]),
            Instance([[1.001, 1, 0]] + [[0, 1, 0]] * 5 + [[0, 0, 0.83]] * 6, [[1], [6], [6]]),
        ],
        wrong=[examples.near_half(6), examples.near_half(20)],
    ),
    "lower ratio": Answers(
        right=[trap(WORTHS_THAT_TIE, tutorial=191 / 7), trap([49, 42, 36, 30.9, 185.1], tutorial=27.2)],
        wrong=[examples.below_half(), examples.below_half(9)],
    ),
    "passed by": Answers(
        right=[
            Instance([[9, 0, 0], [0, 3, 2], [0, 0, 2]], [[1], [1], [2]]),
            Instance([[0, 0, 5], [0.5, 0.6, 0], [0.5, 0, 0]], [[2], [1], [1]]),
        ],
        wrong=[examples.spoiler(4), examples.near_half(2), examples.below_half()],
    ),
    "not bipartite": Answers(
        right=[([(1, 2, 0.5)], [1], [2]), ([("a", "s", 1), ("s", "t", 1), ("t", "b", 1)], {"a"}, {"b"})],
        wrong=[([("a", "b", 1)], {"a", "b"}, {"a"}), ([("a", "b", -1)], {"a"}, {"b"})],
    ),
    "not submodular": Answers(
        right=[(prize("abcde", decoy=0), dict.fromkeys(order, 1), 5) for order in ("abcdez", "zabcde")],
        wrong=[
            (prize("abcd", decoy=1), dict.fromkeys("zabcd", 1), 4),
            (lambda x: 9 - len(x), {"a": 1}, 1),
            (len, {"a": 1}, 1),
        ],
    ),
    "negative factor": Answers(
        right=[
            (Instance([[1]] * 2 + [[0]] * 30, [[1, 2, 32]]), {"Seminar 1": 2}),
            (Instance([[1]] * 3 + [[0]] * 37, [[1, 2, 3, 40]]), (3,)),
        ],
        wrong=[(Instance([[8], [8]] + [[0]] * 8, [[1, 2, 10]]), [2]), (examples.running(), [1, 0, 4, 3])],
    ),
    "negative profits": Answers(
        right=[
            (diagonal(9, value=1, rest=-50), [[1]] * 9),
            (np.array(diagonal(12, value=2.5, rest=-1e6)), [range(2)] * 12),
        ],
        wrong=[(diagonal(4, value=5, rest=-100), [[1]] * 4), (diagonal(9, value=5, rest=0), [[1]] * 9)],
    ),
    "one is not enough": Answers(
        right=[examples.near_half(4), Instance([[0, 2.5, 3]] * 3 + [[2.5, 0, 3]] * 3, [[3], [3], [1]])],
        wrong=[
            Instance([[3, 2, 0, 0]] * 2 + [[3, 0, 2, 0]] * 2 + [[3, 0, 0, 2]] * 2, [[1], [2], [2], [2]]),
            examples.running(),
        ],
    ),
    "missing dummies": Answers(
        right=[([{1}, {2}, {3}], 2), (["ab", "c"], 1)],
        wrong=[([{1, 2}, {2}], 1), ([{1}], 3)],
    ),
    "caps": Answers(
        right=[
            lambda d, sizes, r, x: sum(min(r, c * max(d[x], d[-1 - c])) for c in sizes),
            lambda d, sizes, r, x: np.minimum(r, [c * d[: len(d) - c][: x + 1][-1] for c in sizes]).sum(),
        ],
        wrong=[
            lambda d, sizes, r, x: sum(min(r, c * d[x]) for c in sizes),
            lambda d, sizes, r, x: sum(min(r, c * max(d[x], d[-1 - c])) for c in sizes[:2]),
            lambda d, sizes, r, x: sum(min(r, c * d[min(x, len(d) - c)]) for c in sizes),
        ],
    ),
    "weights": Answers(
        right=[
            proved_at_corners,
            lambda rows, weights: proved_at_corners(rows[::-1], [Fraction(w) for w in weights[::-1]]),
        ],
        wrong=[
            lambda rows, weights: proved_at_corners(rows, weights, factor_of_r=0),
            lambda rows, weights: np.dot(weights, [k for _, k in rows]),
        ],
    ),
    "smaller trap": Answers(
        right=[
            Instance(SMALLER_TRAP.profits * 7, SMALLER_TRAP.sizes),
            Instance(SMALLER_TRAP.profits[::-1], SMALLER_TRAP.sizes),
        ],
        wrong=[examples.three_lectures(12, 2), examples.three_lectures()],
    ),
    "lasting gap": Answers(
        right=[
            Instance([[5, 0], [0, 4], [0, 0]], [[2], [2]]),
            Instance([[1, 0], [0, 1], *[[0, 0]] * 3], [[3], [3]]),
        ],
        wrong=[
            Instance([[1, 0, 1], [1, 1, 0], [0, 1, 1]], [[2]] * 3),
            Instance([[9, 0], [0, 1], [0, 0]], [[2], [2]]),
        ],
    ),
    "useful filler": Answers(
        right=[Instance([[1], [0]], [[2]]), Instance([[9, 4], [0, 0]], [[2], [1]])],
        wrong=[Instance([[8, 4], [0, 0]], [[2], [1]]), Instance([[3], [3], [1]], [[3]])],
    ),
    "long path": Answers(
        right=[
            (queue(4, step=1), [0, 1, 1, 1], "Seminar 1"),
            (queue(6, step=0.001, seminars=list("ABCDEF")), dict.fromkeys("BCDEF", 1), "A"),
        ],
        wrong=[
            (queue(3, step=1), [0, 1, 1], "Seminar 1"),
            (
                Instance([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1], [0, 0, 0, 0]], [[1]] * 4),
                [0, 1, 1, 1],
                "Seminar 1",
            ),
            (Instance([[1] * 4] * 4, [[1]] * 4), [0, 1, 1, 1], "Seminar 1"),
        ],
    ),
}
