"""Best matchings in a class that is too large for a table of seats by students."""

import tracemalloc
from itertools import product

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from sapedu import Instance, best_assignment, draw, matching, proofs, widgets
from sapedu.matching import Seat, best_matching, best_weight, weight

PROFITS = {
    "ties": lambda rng, shape: rng.integers(0, 2, shape),
    "sparse wishes": lambda rng, shape: rng.integers(1, 6, shape) * (rng.random(shape) < 0.3),
    "real ratings": lambda rng, shape: rng.random(shape),
    "near ties": lambda rng, shape: rng.integers(0, 3, shape) + 1e-11 * rng.random(shape),
    "tiny": lambda rng, shape: 1e-30 * rng.random(shape),
    "long paths": lambda rng, shape: np.outer(rng.random(shape[0]), rng.random(shape[1])),
}


@pytest.fixture
def every_class_is_large(monkeypatch):
    monkeypatch.setattr(matching, "MOST_WEIGHTS", 0)
    monkeypatch.setattr(matching, "MOST_WEIGHTS_PER_PROFIT", 0)


def with_any_sizes(profits):
    n, m = profits.shape
    return Instance(profits, [range(1, n + 1)] * m)


def random_seats(rng, instance):
    """Any of the seats, so that there may be gaps between them, and more of them than students."""
    share = rng.random() ** 2
    return [seat for seat in matching.all_seats(instance) if rng.random() < share]


def weight_by_brute_force(instance, chosen):
    n, m = instance.profits.shape
    seat_counts = np.bincount([seat.seminar for seat in chosen], minlength=m)
    best = 0
    for places in product([None, *range(m)], repeat=n):
        if all(places.count(b) <= seat_counts[b] for b in range(m)):
            best = max(best, sum(instance.profits[i, b] for i, b in enumerate(places) if b is not None))
    return best


def weight_by_table(instance, chosen):
    weights = instance.profits[:, [seat.seminar for seat in chosen]]
    return weights[linear_sum_assignment(weights, maximize=True)].sum()


@pytest.mark.parametrize("kind", PROFITS)
@pytest.mark.parametrize(
    "most_students, most_seminars, reference", [(5, 3, weight_by_brute_force), (60, 8, weight_by_table)]
)
def test_the_paths_give_a_best_matching(every_class_is_large, kind, most_students, most_seminars, reference):
    rng = np.random.default_rng(0)
    for _ in range(100):
        n = rng.integers(1, most_students + 1)
        m = rng.integers(1, most_seminars + 1)
        instance = with_any_sizes(PROFITS[kind](rng, (n, m)))
        chosen = random_seats(rng, instance)

        found = best_matching(instance, chosen)
        filled_seats = {seat for seat, _ in found}
        students = {i for _, i in found}
        assert len(found) == len(filled_seats) == len(students) == min(n, len(chosen))
        assert filled_seats <= set(chosen)
        assert weight(instance, found) == pytest.approx(reference(instance, chosen), rel=1e-14, abs=0)


def test_a_small_class_breaks_ties_as_the_table_does():
    rng = np.random.default_rng(0)
    for _ in range(100):
        instance = with_any_sizes(rng.integers(0, 2, (12, 3)))
        seminars = [0] * 4 + [1] * 3 + [2] * 4
        _, students = linear_sum_assignment(instance.profits.T[seminars], maximize=True)
        seminar_of = best_assignment(instance, [4, 3, 4]).seminar_of
        assert [seminar_of[i] for i in students] == seminars


@pytest.mark.slow
def test_a_large_class_gets_its_sizes_and_the_best_profit():
    instance = with_any_sizes(np.random.default_rng(0).random((1100, 5)))
    selection = (300, 0, 400, 1, 300)
    assignment = best_assignment(instance, selection)
    assert assignment.selection == selection
    assert assignment.profit == pytest.approx(weight_by_table(instance, matching.seats(selection)), rel=1e-14)


def weight_with_spare_seats(instance, selection):
    return best_weight(instance, [Seat(b, j) for b, j in product(range(4), range(2 * selection[0]))])


def peak_memory(call, students):
    instance = with_any_sizes(np.random.default_rng(0).integers(0, 9, (students, 4)))
    tracemalloc.start()
    try:
        call(instance, [students // 4] * 4)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    return peak


@pytest.mark.slow
@pytest.mark.parametrize(
    "call", [best_assignment, weight_with_spare_seats, draw.bipartite, proofs.lemma1, widgets.pick_sizes]
)
def test_memory_grows_in_proportion_to_the_class(call):
    peak_memory(call, students=20)  # the first call loads modules and fonts
    growth = peak_memory(call, students=4800) / peak_memory(call, students=1200)
    assert growth < 7  # a table of seats by students would grow 16 times


def test_the_caption_of_a_large_graph_speaks_of_tiles():
    picture = draw.bipartite(with_any_sizes(np.ones((40, 2))), [20, 20])
    assert picture.text.endswith("so tiles show the sizes. A best matching has weight 40.")
