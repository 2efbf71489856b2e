"""Answers as students might write them: for each exercise, right ones unlike its solution, and wrong ones."""

import math
from collections import Counter
from fractions import Fraction
from functools import reduce
from itertools import combinations, permutations, product

import networkx as nx
import numpy as np

from sapedu import Instance, exact, examples, greedy, seeded_greedy
from sapedu.exercises import parts
from tests.helpers.brute import Brute


def brute(instance):
    return Brute(
        [[Fraction(p) if p % 1 else int(p) for p in row] for row in instance.profits], instance.sizes
    )


def optimum(instance):
    return exact(instance).assignment.profit


def climb(instance, start, key, order=list, stop=lambda gain: False):
    p, steps = brute(instance), [start]
    while options := order(p.inc(steps[-1])):
        best = max(options, key=lambda t: key(p.p(t) - p.p(steps[-1]), sum(t) - sum(steps[-1])))
        if stop(p.p(best) - p.p(steps[-1])):
            break
        steps.append(best)
    return steps


def backwards(items):
    return list(items)[::-1]


def solver(instance, depth, order=list, a2=True):
    p = brute(instance)
    seeds = order([s for s in p.selections if sum(map(bool, s)) <= depth])
    steps = max((climb(instance, s, Fraction, order) for s in seeds), key=lambda run: p.p(run[-1]))
    return max(p.p(steps[-1]), a2 * p.p(p.a2((0,) * p.m))), steps


def seeds(instance, depth):
    return [s for s in brute(instance).selections if sum(map(bool, s)) <= depth]


def deal(first_gets_union):
    def dealt(m_union, m_common, components, x, y):
        m_x, m_y = [], []
        for part in components:
            to_x, to_y = (
                (m_union, m_common) if first_gets_union({s for s, _ in part}, x, y) else (m_common, m_union)
            )
            m_x += part & to_x
            m_y += part & to_y
        return m_x, m_y

    return dealt


def disguise(sets, k, dummies=lambda n, k: n * (k - 1), size=lambda n: [n]):
    elements = sorted(set().union(*sets), reverse=True)
    rows = [[0] * len(sets)] * dummies(len(elements), k) + [[e in s for s in sets] for e in elements]
    return Instance(rows, [size(len(elements))] * len(sets))


def points(rankings, seminars, top=None):
    worth = [{b: (top or max(map(len, rankings))) - k for k, b in enumerate(r)} for r in rankings]
    return [[row.get(b, 0) for b in seminars] for row in worth]


def small(instance, share=lambda n, k: 1 - k / n, profit=lambda run: run.a1.profit):
    n = len(instance.students)
    k = max(k for allowed in instance.sizes for k in allowed if k <= n)
    return profit(greedy(instance)), optimum(instance) * -math.expm1(-share(n, k))


def cycles(edges, longest=None):
    graph = nx.DiGraph([(a, c, {"gain": gain}) for a, c, gain in edges])
    return [nx.path_weight(graph, [*ring, ring[0]], "gain") for ring in nx.simple_cycles(graph, longest)]


def weighed(rows, weights, r=1):
    """The least that R - (the weighted left sides - their right sides) is at any corner of the cube."""
    corners = product([0, 1], repeat=len(rows[0][0]))
    return min(
        r * x[0] - sum(w * (np.dot(factors, x) - least) for w, (factors, least) in zip(weights, rows))
        for x in corners
    )


def prize(items, decoy):
    return lambda x: 100 * (set(items) <= x) + decoy * ("z" in x)


def diagonal(n, value, rest):
    return [[value if i == b < n - 1 else rest for b in range(n)] for i in range(n)]


def one_large(n, small_profit, first=True):
    rows = [[1] + [small_profit * (b == i) for b in range(n)] for i in range(n)]
    order = slice(None, None, 1 if first else -1)
    return Instance([row[order] for row in rows], ([[n]] + [[1]] * n)[order])


def trap(worth, tutorial):
    rows = [
        [0, *(x * (j == a) for a in range(4)), x * (r == 0), x * (r == 1)]
        for r in (0, 1)
        for j, x in enumerate([*worth, 0, 0])
    ]
    return Instance([[tutorial] + [0] * 6, *rows], [[1]] + [[2]] * 4 + [[7]] * 2)


def queue(n, step, names=None):
    rows = [[9 * (b == i) + (9 - step) * (b == i + 1) for b in range(n)] for i in range(n - 1)]
    return Instance([*rows, [0] * (n - 1) + [1]], [[1]] * n, None, names)


EXACT = [49, 42, 36, 216 / 7, 1296 / 7]
SMALLER = examples.three_lectures(14, 3)
PREDICTIONS = {  # the right value, and mistakes
    "guarantee": (127, [126, 126.4]),
    "drama alone": (29, [36, 24]),
    "two pairs": (29, [31, 27]),
    "slack": (4, [-4, 2]),
    "starts": (14, [13, 11]),
    "two steps": (60, [70, 40]),
    "set aside": (44, [31, 63]),
    "bracket": (24, [18, 37]),
    "count seeds": (16, [19, 15]),
    "class size": (21, [14, 28]),
    "short list": (3, [1, 4]),
    "grab": (5, [7, 2]),
    "lazy": (2, [1, 4]),
    "three caps": (32, [8, 20]),
    "sharper": (388, [387, 317]),
}
ANSWERS = {  # right ones, wrong ones
    **{name: ([float(x), np.int64(x), Fraction(x)], wrong) for name, (x, wrong) in PREDICTIONS.items()},
    "after drama": (["poetry", " Poetry ", "Poetry → 1"], ["Botany", "Robotics"]),
    "seats paid twice": ([[10, 69], np.array([10.0, 69.0])], [(69, 10), (90, 31)]),
    "upper bound": (
        [lambda p: np.max(p, axis=1).sum(), lambda p: float(sum(sorted(row)[-1] for row in p))],
        [lambda p: max(map(max, p)), lambda p: sum(map(sum, p))],
    ),
    "is feasible": (
        [
            lambda i, s: all(k in i.sizes[b] for b, k in Counter(s).items() if b is not None),
            lambda i, s: np.all([sum(c == b for c in s) in set(k) for b, k in enumerate(i.sizes)]),
        ],
        [
            lambda i, s: None not in s and all(s.count(b) in k for b, k in enumerate(i.sizes)),
            lambda i, s: any(s.count(b) in k for b, k in enumerate(i.sizes)),
            lambda i, s: all(k in i.sizes[b] for b, k in Counter(s).items() if b),
        ],
    ),
    "profit of a selection": (
        [lambda i, s: brute(i).p(s), parts.profit_of],
        [
            lambda i, s: sum(sum(sorted(i.profits[:, b])[::-1][:k]) for b, k in enumerate(s)),
            lambda i, s: brute(i).p([min(k, 1) for k in s]),
            lambda i, s: round(brute(i).p(s)),
        ],
    ),
    "increments": (
        [lambda i, s: set(brute(i).inc(s)), lambda i, s: (list(t) for t in backwards(brute(i).inc(s)))],
        [
            lambda i, s: [t for t in brute(i).inc(s) if sum(t) < len(i.students)],
            lambda i, s: [s, *brute(i).inc(s)],
            lambda i, s: [t for t in brute(i).inc(s) if t.count(0) < s.count(0)],
        ],
    ),
    "greedy steps": (
        [lambda i, s: climb(i, s, Fraction, backwards), lambda i, s: map(list, brute(i).steps(s))],
        [
            lambda i, s: climb(i, s, lambda gain, cost: gain),
            lambda i, s: climb(i, s, Fraction, stop=lambda gain: gain == 0),
            lambda i, s: brute(i).steps(s)[1:],
            lambda i, s: climb(i, s, lambda gain, cost: Fraction(int(gain), cost)),
            lambda i, s: brute(i).steps((0,) * len(s)),
        ],
    ),
    "best single": (
        [lambda i: greedy(i).a2.profit, lambda i: max(map(brute(i).p, seeds(i, 1)))],
        [
            lambda i: i.profits.sum(axis=0).max(),
            lambda i: i.profits.max(),
            lambda i: int(greedy(i).a2.profit),
        ],
    ),
    "seeds": (
        [lambda i, d: set(seeds(i, d)), lambda i, d: (list(s) for s in backwards(seeds(i, d)))],
        [lambda i, d: seeds(i, min(d, 2)), lambda i, d: seeds(i, min(d, 3)), lambda i, d: seeds(i, d)[1:]],
    ),
    "solver": (
        [solver, lambda i, d: list(solver(i, d, backwards))],
        [
            lambda i, d: solver(i, d, a2=False),
            lambda i, d: solver(i, min(d, 1)),
            lambda i, d: solver(i, d + 1),
            lambda i, d: (int(solver(i, d)[0]), solver(i, d)[1]),
            lambda i, d: (solver(i, d)[0], parts.greedy_steps(i, i.selection())),
        ],
    ),
    "deal": (
        [deal(lambda seats, x, y: seats & (x - y)), deal(lambda seats, x, y: not seats & (y - x))],
        [deal(lambda seats, x, y: seats & (y - x)), lambda union, common, *_: (union, common)],
    ),
    "is submodular": (
        [
            lambda f: all(
                f[x | {a}] - f[x] >= f[y | {a}] - f[y]
                for x in f
                for y in f
                if x <= y
                for a in max(f, key=len) - y
            ),
            lambda f: not any(f[x] + f[y] < f[x | y] + f[x & y] for x, y in permutations(f, 2)),
        ],
        [
            lambda f: all(f[x] + f[y] >= f[x | y] for x, y in product(f, f)),
            lambda f: all(f[x] + f[y] > f[x | y] + f[x & y] for x, y in combinations(f, 2)),
            lambda f: all(f[x] <= f[y] for x in f for y in f if x <= y),
        ],
    ),
    "promise": (
        [
            lambda c, b: 1 - np.prod(np.clip(1 - np.array(c) / b, 0, None)),
            lambda c, b: reduce(lambda done, a: done + (1 - done) * min(1, Fraction(a, b)), c, 0),
        ],
        [lambda c, b: 1 - math.exp(-sum(c) / b), lambda c, b: min(1, 1 - math.prod(1 - a / b for a in c))],
    ),
    "reduction": (
        [disguise, lambda sets, k: disguise(sets[::-1], min(k, len(sets)))],
        [
            lambda sets, k: disguise(sets, k, dummies=lambda n, k: n * (k > 1)),
            lambda sets, k: disguise(sets, k, dummies=lambda n, k: n * min(k - 1, 2)),
            lambda sets, k: disguise(sets, k, size=lambda n: range(n + 1)),
        ],
    ),
    "points": (
        [points, lambda r, s: np.array(points(r, s))],
        [lambda r, s: points(r, sorted(s)), lambda r, s: points(r, s, top=len(s))],
    ),
    "certifies": (
        [
            lambda i, u, p: all(x >= 0 for x in u) and brute(i).bound(u) < p + 1,  # too few raise an error
            lambda i, u, p: min(u) >= 0 and brute(i).bound([*u, *[0] * (len(i.students) - len(u))]) < p + 1,
            lambda i, u, p: np.min(u) >= 0 and brute(i).bound(u) // 1 <= p,
        ],
        [
            lambda i, u, p: min(u) >= 0 and brute(i).bound(u) <= p,
            lambda i, u, p: min(u) >= 0 and brute(i).bound(u) <= p + 1,
            lambda i, u, p: optimum(i) <= p,
            lambda i, u, p: min(u) >= 0 and Brute(i.profits[: len(u)], i.sizes).bound(u) < p + 1,
        ],
    ),
    "positive cycle": (
        [
            lambda edges: any(gain > 0 for gain in cycles(edges)),
            lambda edges: max(cycles(edges), default=0) > 0,
        ],
        [
            lambda edges: any(gain >= 0 for gain in cycles(edges)),
            lambda edges: any(gain > 0 for gain in cycles(edges, longest=3)),
            lambda edges: any(gain > 0 for *_, gain in edges),
        ],
    ),
    "gain bound": (
        [
            lambda p, u, k: np.sort(np.maximum(0, np.subtract(p, u)))[-k:].sum(),
            lambda p, u, k: max(sum(c) for j in range(k + 1) for c in combinations(np.subtract(p, u), j)),
        ],
        [
            lambda p, u, k: sum(max(0, a - b) for a, b in sorted(zip(p, u))[-k:]),
            lambda p, u, k: k * max(0, *np.subtract(p, u)),
        ],
    ),
    "share of one seminar": (
        [
            lambda i: [parts.best_single(i), optimum(i) / len(i.sizes)],
            lambda i: np.array([greedy(i).a2.profit, brute(i).optimum() / i.profits.shape[1]]),
        ],
        [
            lambda i: (greedy(i).a1.profit, optimum(i) / len(i.sizes)),
            lambda i: (greedy(i).a2.profit, optimum(i)),
        ],
    ),
    "small seminars": (
        [small, lambda i: list(small(i, lambda n, k: (n - k) / n))],
        [lambda i: small(i, lambda n, k: 1), lambda i: small(i, profit=lambda run: run.assignment.profit)],
    ),
    "one seminar seeds": (
        [
            lambda i: (solver(i, 1)[0], optimum(i) * 0.5),
            lambda i: [seeded_greedy(i, depth=1).profit, optimum(i) / 2],
        ],
        [
            lambda i: (greedy(i).assignment.profit, optimum(i) / 2),
            lambda i: (seeded_greedy(i).profit, optimum(i) / 2),
        ],
    ),
    "no holes": (
        [
            lambda i: [greedy(i).steps[-1].profit, optimum(i)],
            lambda i: (greedy(i).a1.profit, brute(i).optimum()),
        ],
        [
            lambda i: (greedy(i).a2.profit, optimum(i)),
            lambda i: (greedy(i).a1.profit, i.profits.max(axis=1).sum()),
        ],
    ),
    "knapsack trap": (
        [([(1, 1), (50, 50)], 50), ([(50, 50), (1, 1)], 50), [[[0.2, 0.1], [9, 10]], 10]],
        [([(1, 1), (10, 10)], 10), ([(2, 1), (100, 100)], 101)],
    ),
    "left out": (
        [Instance([[9, 0]] * 2 + [[0, 0]], [[2], [3]]), Instance([[0, 1], [0, 0]], [[2], [1]])],
        [Instance([[2, 1], [0, 1]], [[1], [2]]), examples.running(), Instance([[5], [1]], [[1]])],
    ),
    "heaviest first": (
        [
            (Instance(rows, [[1], [1]]), {"Seminar 1": 1, "Seminar 2": 1})
            for rows in ([[1, 1], [1, 0]], [[0, 1], [1, 1]])
        ],
        [(Instance([[6, 5], [5, 0]], [[1], [1]]), [1, 1]), (Instance([[10, 9], [9, 0]], [[1], [1]]), [1, 0])],
    ),
    "negative matching": (
        [([[3], [-0.5]], (2,)), (np.array([[-1] * 8] * 20), [1] * 8)],
        [([[0]], [1]), ([[-1]], [0])],
    ),
    "gain first": (
        [one_large(4, 3.5), one_large(4, 4), one_large(4, 4, first=False)],
        [one_large(3, 3), one_large(5, 6)],
    ),
    "low ratio": (
        [
            Instance([[0, 0, 5]] * 6 + [[0, 6, 0]] * 5 + [[6, 6, 0]], [[1], [6], [6]]),
            Instance([[1.001, 1, 0]] + [[0, 1, 0]] * 5 + [[0, 0, 0.83]] * 6, [[1], [6], [6]]),
        ],
        [examples.near_half(6), examples.near_half(20)],
    ),
    "lower ratio": (
        [trap(EXACT, 191 / 7), trap([49, 42, 36, 30.9, 185.1], 27.2)],
        [examples.below_half(), examples.below_half(9)],
    ),
    "passed by": (
        [
            Instance([[9, 0, 0], [0, 3, 2], [0, 0, 2]], [[1], [1], [2]]),
            Instance([[0, 0, 5], [0.5, 0.6, 0], [0.5, 0, 0]], [[2], [1], [1]]),
        ],
        [examples.spoiler(4), examples.near_half(2), examples.below_half()],
    ),
    "not bipartite": (
        [([(1, 2, 0.5)], [1], [2]), ([("a", "s", 1), ("s", "t", 1), ("t", "b", 1)], {"a"}, {"b"})],
        [([("a", "b", 1)], {"a", "b"}, {"a"}), ([("a", "b", -1)], {"a"}, {"b"})],
    ),
    "not submodular": (
        [(prize("abcde", 0), dict.fromkeys(order, 1), 5) for order in ("abcdez", "zabcde")],
        [
            (prize("abcd", 1), dict.fromkeys("zabcd", 1), 4),
            (lambda x: 9 - len(x), {"a": 1}, 1),
            (len, {"a": 1}, 1),
        ],
    ),
    "negative factor": (
        [
            (Instance([[1]] * 2 + [[0]] * 30, [[1, 2, 32]]), {"Seminar 1": 2}),
            (Instance([[1]] * 3 + [[0]] * 37, [[1, 2, 3, 40]]), (3,)),
        ],
        [(Instance([[8], [8]] + [[0]] * 8, [[1, 2, 10]]), [2]), (examples.running(), [1, 0, 4, 3])],
    ),
    "negative profits": (
        [(diagonal(9, 1, -50), [[1]] * 9), (np.array(diagonal(12, 2.5, -1e6)), [range(2)] * 12)],
        [(diagonal(4, 5, -100), [[1]] * 4), (diagonal(9, 5, 0), [[1]] * 9)],
    ),
    "one is not enough": (
        [examples.near_half(4), Instance([[0, 2.5, 3]] * 3 + [[2.5, 0, 3]] * 3, [[3], [3], [1]])],
        [
            Instance([[3, 2, 0, 0]] * 2 + [[3, 0, 2, 0]] * 2 + [[3, 0, 0, 2]] * 2, [[1], [2], [2], [2]]),
            examples.running(),
        ],
    ),
    "missing dummies": ([([{1}, {2}, {3}], 2), (["ab", "c"], 1)], [([{1, 2}, {2}], 1), ([{1}], 3)]),
    "caps": (
        [
            lambda d, sizes, r, x: sum(min(r, c * max(d[x], d[-1 - c])) for c in sizes),
            lambda d, sizes, r, x: np.minimum(r, [c * d[: len(d) - c][: x + 1][-1] for c in sizes]).sum(),
        ],
        [
            lambda d, sizes, r, x: sum(min(r, c * d[x]) for c in sizes),
            lambda d, sizes, r, x: sum(min(r, c * max(d[x], d[-1 - c])) for c in sizes[:2]),
            lambda d, sizes, r, x: sum(min(r, c * d[min(x, len(d) - c)]) for c in sizes),
        ],
    ),
    "weights": (
        [weighed, lambda rows, weights: weighed(rows[::-1], [Fraction(w) for w in weights[::-1]])],
        [
            lambda rows, weights: weighed(rows, weights, r=0),
            lambda rows, weights: np.dot(weights, [k for _, k in rows]),
        ],
    ),
    "smaller trap": (
        [Instance(SMALLER.profits * 7, SMALLER.sizes), Instance(SMALLER.profits[::-1], SMALLER.sizes)],
        [examples.three_lectures(12, 2), examples.three_lectures()],
    ),
    "lasting gap": (
        [
            Instance([[5, 0], [0, 4], [0, 0]], [[2], [2]]),
            Instance([[1, 0], [0, 1], *[[0, 0]] * 3], [[3], [3]]),
        ],
        [
            Instance([[1, 0, 1], [1, 1, 0], [0, 1, 1]], [[2]] * 3),
            Instance([[9, 0], [0, 1], [0, 0]], [[2], [2]]),
        ],
    ),
    "useful filler": (
        [Instance([[1], [0]], [[2]]), Instance([[9, 4], [0, 0]], [[2], [1]])],
        [Instance([[8, 4], [0, 0]], [[2], [1]]), Instance([[3], [3], [1]], [[3]])],
    ),
    "long path": (
        [
            (queue(4, 1), [0, 1, 1, 1], "Seminar 1"),
            (queue(6, 0.001, list("ABCDEF")), dict.fromkeys("BCDEF", 1), "A"),
        ],
        [
            (queue(3, 1), [0, 1, 1], "Seminar 1"),
            (
                Instance([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1], [0, 0, 0, 0]], [[1]] * 4),
                [0, 1, 1, 1],
                "Seminar 1",
            ),
            (Instance([[1] * 4] * 4, [[1]] * 4), [0, 1, 1, 1], "Seminar 1"),
        ],
    ),
}
