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
    candidates = list(steps)
    for s in steps:
        candidates += brute.inc(s)
    assert best.profit == max(map(brute.p, candidates))
    assert best.profit >= max(brute.greedy(steps[0]), brute.optimum() / 2)


def steps_and_their_increments(run):
    """Every selection of the run, and every feasible way to raise one seminar in one of them."""
    instance = run.instance
    found = set()
    for step in run.steps:
        s = step.selection
        unplaced = len(instance.students) - sum(s)
        for b, allowed in enumerate(instance.sizes):
            for k in allowed:
                if s[b] <= k <= s[b] + unplaced:
                    found.add((*s[:b], k, *s[b + 1 :]))
    return found


def test_the_bounds_lose_nothing_on_larger_classes():
    times_better = 0
    for seed in range(40):
        base = examples.random_class(40, 7, seed) if seed % 2 else examples.random_instance(25, 5, seed)
        noise = np.random.default_rng(seed).uniform(0.5, 1.5, size=base.profits.shape)
        instance = Instance(base.profits * noise, base.sizes)
        run = greedy(instance)
        expected = max(paper.profit_of(instance, t) for t in steps_and_their_increments(run))
        best = greedy_plus(instance)
        assert best.feasible
        assert best.profit == pytest.approx(expected)
        if best.profit > run.assignment.profit + 1e-9:
            times_better += 1
    assert times_better >= 5


def test_the_real_class(real_data):
    course = read_class(real_data / "sdu-2016/profits.csv", real_data / "sdu-2016/seminars.csv")
    best = greedy_plus(course)
    assert best.feasible and 45809 <= best.profit <= 45834
