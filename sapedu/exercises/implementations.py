"""Exercises whose answer is a function."""

from __future__ import annotations

import math
import random
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations, islice, pairwise, product
from typing import Any

import numpy as np

from .. import proofs
from ..examples import random_instance, running, spoiler
from ..matching import Matching, all_seats
from ..model import Assignment, Instance, Selection
from ..proofs.packing import subsets
from ..proofs.values import grabbing
from . import parts
from .checking import FOR_EXAMPLE, Checker, implementation, same


def _instances() -> Iterator[Instance]:
    return (random_instance(n, m, seed) for n, m, seed in product(range(1, 7), range(1, 4), range(4)))


def _wide_instances() -> Iterator[Instance]:
    """With room for five seminars at once, so that every depth up to 4 makes a difference."""
    yield from _instances()
    yield from (
        Instance(random_instance(7, 5, seed).profits, [[1, 2], [1], [1, 3], [2], [1]]) for seed in range(2)
    )


def _selections() -> Iterator[tuple]:
    for instance in _wide_instances():
        every = parts.seeds(instance, 3)
        yield from (
            (instance, selection) for selection in sorted({every[0], every[len(every) // 2], *every[-2:]})
        )


def _same_selections(got: Any, expected: list[Selection], _: tuple) -> bool:
    return sorted(map(tuple, got)) == sorted(expected)


def _is_a_run(got: Any, _: Any, case: tuple) -> bool:
    """Whether these are Greedy's steps from the start, with ties broken in any way."""
    (instance, start), steps = case, [tuple(step) for step in got]
    for now, following in pairwise(steps):
        base = parts.profit_of(instance, now)
        density = {
            t: (parts.profit_of(instance, t) - base) / (sum(t) - sum(now)) for t in parts.inc(instance, now)
        }
        if density[following] < max(density.values()) - 1e-9:
            return False
    return steps[0] == start and not parts.inc(instance, steps[-1])


def _problems() -> Iterator[tuple]:
    """Profits with no ties, so that all right solvers agree. Some need A2, and some a seed of two."""
    rng = np.random.default_rng(0)
    traps = [spoiler(5), Instance([[3, 2, 0]] * 2 + [[3, 0, 2]] * 2, [[1], [2], [2]]), running()]
    for instance in [*islice(_wide_instances(), 0, None, 4), *traps]:
        profits = 1000 * instance.profits + rng.integers(1, 100, instance.profits.shape)
        yield from ((Instance(profits, instance.sizes), depth) for depth in range(3))


def _solve(instance: Instance, depth: int) -> tuple[float, list[Selection]]:
    runs = (parts.greedy_steps(instance, seed) for seed in parts.seeds(instance, depth))
    steps = max(runs, key=lambda run: parts.profit_of(instance, run[-1]))
    return max(parts.profit_of(instance, steps[-1]), parts.best_single(instance)), steps


def _solves(got: Any, expected: tuple, case: tuple) -> bool:
    (profit, steps), (instance, depth) = got, case
    seed, reached = tuple(steps[0]), parts.profit_of(instance, steps[-1])
    return (
        same([profit, reached], [expected[0], parts.profit_of(instance, expected[1][-1])])
        and seed in parts.seeds(instance, depth)
        and _is_a_run(steps, None, (instance, seed))
    )


def _placements() -> Iterator[tuple]:
    rng = random.Random(0)
    for instance, _ in product(_instances(), range(3)):
        yield instance, rng.choices([None, *range(len(instance.seminars))], k=len(instance.students))


def _overlays() -> Iterator[tuple]:
    def plain(edges: Matching) -> set[tuple[str, int]]:
        return {(f"{'abc'[seat.seminar]}{seat.number + 1}", i) for seat, i in edges}

    rng = random.Random(0)
    for instance in _instances():
        named = [(instance.seminars[b], j + 1) for b, j in all_seats(instance)]
        record = proofs.lemma2(instance, *([seat for seat in named if rng.random() < 0.6] for _ in "XY"))
        x, y = ({name for name, _ in plain(frozenset((s, 0) for s in side))} for side in (record.x, record.y))
        yield plain(record.m_union), plain(record.m_common), [plain(part) for part in record.components], x, y


def _deal(m_union: set, m_common: set, components: list[set], x: set, y: set) -> tuple[set, set]:
    swapped = set().union(*(part for part in components if any(seat in x - y for seat, _ in part)))
    return (m_union & swapped) | (m_common - swapped), (m_common & swapped) | (m_union - swapped)


def _fairly_dealt(got: Any, _: Any, case: tuple) -> bool:
    (m_x, m_y), (m_union, m_common, _, x, y) = got, case
    return Counter([*m_x, *m_y]) == Counter([*m_union, *m_common]) and all(
        len({v for edge in edges for v in edge}) == 2 * len(edges) and all(seat in side for seat, _ in edges)
        for edges, side in [(m_x, x), (m_y, y)]
    )


def _set_functions() -> Iterator[tuple]:
    rng = random.Random(0)
    for size, _ in product(range(1, 5), range(20)):
        covers = [set(rng.sample(range(5), 2)) for _ in range(size)]
        f = {x: len(set().union(*(covers[a] for a in x))) for x in subsets(range(size))}
        f[rng.choice(list(f))] += rng.randrange(3)
        yield (f,)


def promise(costs: Sequence[int], budget: int) -> float:
    """The share of the gap that the repaired Lemma 5 promises to close."""
    return 1 - math.prod(max(0.0, 1 - cost / budget) for cost in costs)


def _coverages() -> Iterator[tuple]:
    rng = random.Random(0)
    for n, m, k in product(range(1, 5), range(1, 6), range(1, 5)):
        yield [set(rng.sample(range(2, 3 * n, 3), rng.randint(1, max(1, n - 1)))) for _ in range(m)], k


def _reduces(got: Any, _: Instance, case: tuple) -> bool:
    """Whether the feasible selections are the covers, and earn what those cover."""
    (sets, k), n = case, len(got.students)
    if len(got.sizes) != len(sets) or len({frozenset(allowed) for allowed in got.sizes}) != 1:
        return False
    feasible = (s for s in product(*got.sizes) if sum(s) <= n)
    earned = sorted((np.count_nonzero(s), parts.profit_of(got, s)) for s in feasible)
    covered = sorted(
        (len(c), len(set().union(*c))) for size in range(k + 1) for c in combinations(sets, size)
    )
    return set(got.profits.flat) <= {0, 1} and earned == covered


def points(lists: list[list[str]], seminars: list[str]) -> list[list[int]]:
    """Rankings as points, by the rule that `read_class` uses."""
    longest = max(map(len, lists))
    return [[longest - ranking.index(b) if b in ranking else 0 for b in seminars] for ranking in lists]


def _rankings() -> Iterator[tuple]:
    rng = random.Random(0)
    for n, m, _ in product(range(1, 4), range(1, 5), range(4)):
        seminars = rng.sample(["Art", "Artistry", "Film", "jazz", "Poetry"], m)
        yield [rng.sample(seminars, rng.randint(0, m)) for _ in range(n)], seminars


def _surpluses() -> Iterator[tuple]:
    rng = random.Random(0)
    for n, _ in product(range(1, 6), range(10)):
        yield rng.choices(range(10), k=n), rng.choices(range(10), k=n), rng.randint(1, n)


def _certificates() -> Iterator[tuple]:
    """Profits just above and below what the values prove, some of which are negative."""
    rng = random.Random(0)
    for instance in _instances():
        for least in (0, 0, -3):
            values = [rng.randint(2 * least, 12) / 2 for _ in instance.students]
            bound = math.floor(grabbing(instance, values).bound)
            yield from ((instance, values, profit) for profit in (bound - 1, bound) if profit >= 0)


def _certifies(instance: Instance, values: list[float], profit: int) -> bool:
    return min(values) >= 0 and grabbing(instance, values).bound < profit + 1


CHECKERS: dict[str, Checker] = {
    "upper bound": implementation(
        lambda: ((i.profits.astype(int).tolist(),) for i in _instances()), lambda rows: sum(map(max, rows))
    ),
    "is feasible": implementation(_placements, lambda i, places: Assignment(i, places).feasible),
    "profit of a selection": implementation(_selections, parts.profit_of),
    "increments": implementation(_selections, parts.inc, _same_selections),
    "greedy steps": implementation(_selections, parts.greedy_steps, _is_a_run, FOR_EXAMPLE),
    "best single": implementation(lambda: ((i,) for i in _instances()), parts.best_single),
    "solver": implementation(_problems, _solve, _solves, FOR_EXAMPLE),
    "deal": implementation(_overlays, _deal, _fairly_dealt, FOR_EXAMPLE),
    "is submodular": implementation(
        _set_functions, lambda f: all(f[x] + f[y] >= f[x | y] + f[x & y] for x, y in combinations(f, 2))
    ),
    "promise": implementation(
        lambda: (
            (list(c), budget) for r in range(4) for c in product([1, 2, 5], repeat=r) for budget in (2, 4)
        ),
        promise,
    ),
    "seeds": implementation(lambda: product(_wide_instances(), range(5)), parts.seeds, _same_selections),
    "reduction": implementation(
        _coverages, lambda sets, k: proofs.theorem1(sets, k).instance, _reduces, FOR_EXAMPLE
    ),
    "points": implementation(_rankings, points),
    "certifies": implementation(_certificates, _certifies),
    "gain bound": implementation(
        _surpluses, lambda p, u, k: sum(sorted(max(0, a - b) for a, b in zip(p, u))[-k:])
    ),
}
