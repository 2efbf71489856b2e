"""The classes of `examples.exam_instance`, checked against every assignment."""

from itertools import product
from random import Random

import numpy as np
import pytest

from sapedu import examples, greedy
from tests.exam.every_assignment import EveryAssignment

SIZES = [size for size in product(range(3, 9), range(2, 6)) if size != (3, 2)]


def check_promises(instance):
    assert set(instance.profits.ravel()) <= set(range(10))
    truth = EveryAssignment(instance.profits.astype(int).tolist(), instance.sizes)
    assert not truth.has_tied_step()
    assert truth.someone_must_move()
    assert greedy(instance).profit == max(truth.a1, truth.a2) < truth.optimum

    assert len(truth.steps) <= 4
    assert sum(map(len, truth.steps)) <= 16
    assert sum(not truth.inc(S) for S in truth.p) <= 8
    for step in truth.steps:
        assert all(len(truth.best[T]) == 1 for T in step)
    assert truth.count_best(truth.singles) == 1
    assert truth.count_best(truth.p) == 1
    assert truth.a1 != truth.a2


@pytest.mark.slow
@pytest.mark.parametrize("students, seminars", SIZES)
def test_every_accepted_size_keeps_the_promises(students, seminars):
    instance = examples.exam_instance(7, students, seminars)
    assert instance.profits.shape == (students, seminars)
    check_promises(instance)


def test_seeds_give_different_classes_that_keep_the_promises():
    classes = [examples.exam_instance(seed) for seed in range(20)]
    assert len({instance.profits.tobytes() for instance in classes}) == 20
    for instance in classes:
        check_promises(instance)


@pytest.mark.parametrize(
    "arguments, profits, sizes",
    [
        ((0,), "364 103 796 800 810", [[3], [1], [2]]),
        ((1,), "897 019 639 152 306", [[1], [2, 3], [3, 4]]),
        ((2026, 4, 2), "65 57 50 00", [[1, 3], [1, 2]]),
        ((10**30, 8, 5), "22892 57913 73635 99589 68240 00766 16357 81074", [[5], [1], [7], [7], [6]]),
    ],
)
def test_a_seed_always_gives_the_same_class(arguments, profits, sizes):
    """A lecturer may have kept only the seed of an exam. `profits` has a word of digits for each student."""
    instance = examples.exam_instance(*arguments)
    rows = ["".join(map(str, row)) for row in instance.profits.astype(int)]
    assert " ".join(rows) == profits
    assert [list(allowed)[1:] for allowed in instance.sizes] == sizes


def test_a_large_numpy_seed_is_not_rounded():
    seed = 2**60 + 1
    assert examples.exam_instance(np.int64(seed)) == examples.exam_instance(seed)
    assert examples.exam_instance(seed) != examples.exam_instance(seed - 1)


@pytest.mark.parametrize(
    "arguments, cause",
    [
        ((1, 5, 1), "impossible: a student can change seminar only if there are at least 2"),
        ((1, 50, 0), "impossible: a student can change seminar only if there are at least 2"),
        ((1, 2, 9), "impossible: with fewer than 3 students"),
        ((1, 3, 2), "3 students and 2 seminars is impossible"),
        ((1, 9, 3), "^students is 9, but can be at most 8, since a larger class takes too long"),
        ((1, 5, 6), "^seminars is 6, but can be at most 5, since a larger class takes too long"),
        ((-1,), "seed is -1, which is negative"),
        ((1.5,), "seed is 1.5, which is not a whole number"),
        ((None,), "seed is None, which is not a number"),
        ((True,), "seed is True, which is not a number"),
        ((1, "5"), "students is '5', which is not a number"),
        ((1, 5, float("nan")), "seminars is nan, which is not a whole number"),
    ],
)
def test_bad_arguments_are_refused_with_their_cause(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        examples.exam_instance(*arguments)


@pytest.mark.slow
@pytest.mark.parametrize("n, m", [(2, 2), (2, 4), (3, 2)])
def test_at_the_impossible_sizes_a_move_makes_greedy_optimal(n, m):
    random = Random(0)
    with_move = 0
    for _ in range(3000):
        profits = [random.choices(range(10), k=m) for _ in range(n)]
        sizes = [random.sample(range(1, n + 1), k=random.randint(1, n)) for _ in range(m)]
        truth = EveryAssignment(profits, sizes)
        if truth.someone_must_move() and not truth.has_tied_step():
            with_move += 1
            assert max(truth.a1, truth.a2) == truth.optimum
    assert with_move > 20
