"""`greedy_plus` against the literal rule."""

import numpy as np
import pytest
from hypothesis import given

from sapedu import Instance, examples, greedy, greedy_plus, paper, read_class
from tests.helpers.brute import problems, trials


@trials(1500)
@given(problems())
def test_it_is_the_best_of_all_that_greedy_passes(brute):
    steps = brute.steps((0,) * brute.m)
    best = greedy_plus(Instance(brute.profits, brute.sizes))
    brute.check(best)
    assert best.profit == max(map(brute.p, [*steps, *(t for s in steps for t in brute.inc(s))]))
    assert best.profit >= max(brute.greedy(steps[0]), brute.optimum() / 2)


def test_the_bounds_lose_nothing_on_larger_classes():
    better = 0
    for seed in range(40):
        base = examples.random_class(40, 7, seed) if seed % 2 else examples.random_instance(25, 5, seed)
        instance = Instance(
            base.profits * np.random.default_rng(seed).uniform(0.5, 1.5, base.profits.shape), base.sizes
        )
        run, n = greedy(instance), len(instance.students)
        raised = {
            (*s[:b], k, *s[b + 1 :])
            for s in (step.selection for step in run.steps)
            for b, allowed in enumerate(instance.sizes)
            for k in allowed
            if 0 <= k - s[b] <= n - sum(s)
        }
        best = greedy_plus(instance)
        assert best.feasible and best.profit == pytest.approx(
            max(paper.profit_of(instance, t) for t in raised)
        )
        better += best.profit > run.assignment.profit + 1e-9
    assert better >= 5


def test_the_real_class(real_data):
    course = read_class(real_data / "sdu-2016/profits.csv", real_data / "sdu-2016/seminars.csv")
    best = greedy_plus(course)
    assert best.feasible and 45809 <= best.profit <= 45834
