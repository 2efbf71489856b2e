"""What the lessons state in prose and in the exercises headed Prove, by trying everything."""

import math
import re
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from sapedu import Instance, exact, examples, greedy, greedy_plus, proofs, seeded_greedy
from sapedu.algorithms import Seating
from sapedu.draw.known_bounds import FIRST_TRAP
from sapedu.proofs.certificates import grabbing
from tests.helpers.brute import Brute, problems, trials


def ratio(instance):
    return greedy(instance).assignment.profit / exact(instance).assignment.profit


@given(problems())
def test_without_holes_one_matching_and_greedy_are_optimal(brute):
    brute = Brute(brute.profits, [range(min(max(allowed), 4) + 1) for allowed in brute.sizes])
    every_seat = [(b, j) for b, allowed in enumerate(brute.sizes) for j in range(max(allowed))]
    steps = brute.steps((0,) * brute.m)
    assert brute.f(every_seat) == brute.p(steps[-1]) == brute.optimum()
    assert all(
        brute.p(s) == max(brute.p(t) for t in brute.selections if sum(t) == i) for i, s in enumerate(steps)
    )


@given(problems())
def test_pairs_are_one_matching_in_a_general_graph(brute):
    bonus, graph = 1 + sum(map(sum, brute.profits)), nx.Graph()
    for b in range(brute.m):
        graph.add_edge((b, 0), (b, 1), weight=2 * bonus)
        graph.add_weighted_edges_from(
            ((b, j), i, row[b] + bonus) for j in (0, 1) for i, row in enumerate(brute.profits)
        )
    weight = sum(graph.edges[edge]["weight"] for edge in nx.max_weight_matching(graph))
    assert weight - 2 * brute.m * bonus == Brute(brute.profits, [[2]] * brute.m).optimum()


@given(problems(), st.data())
def test_heaviest_edge_first_earns_half(brute, data):
    selection = data.draw(st.sampled_from(brute.selections))
    free, placed = list(selection), {}
    for profit, i, b in sorted(
        ((p, i, b) for i, row in enumerate(brute.profits) for b, p in enumerate(row)), reverse=True
    ):
        if free[b] and i not in placed:
            free[b], placed[i] = free[b] - 1, profit
    assert 2 * sum(placed.values()) >= brute.p(selection)


@trials(400)
@given(problems())
def test_the_bounds_for_a2_small_seminars_and_seeds_of_one(brute):
    assume(brute.n and brute.m)
    empty, best = (0,) * brute.m, brute.optimum()
    share = max(k for allowed in brute.sizes for k in allowed if k <= brute.n) / brute.n
    assert brute.m * brute.p(brute.a2(empty)) >= best
    assert brute.p(brute.steps(empty)[-1]) >= (1 - math.exp(share - 1)) * best
    seeds = [s for s in brute.selections if sum(map(bool, s)) <= 1]
    without_a2 = max(brute.p(brute.steps(s)[-1]) for s in seeds)
    assert without_a2 == max(map(brute.greedy, seeds)) >= best / 2


@given(problems(), st.data())
def test_where_no_increment_gains_no_target_with_fitting_pieces_is_better(brute, data):
    for s in brute.selections:
        if all(brute.p(t) == brute.p(s) for t in brute.inc(s)):
            t = data.draw(st.sampled_from(brute.selections))
            assert brute.p(s) >= brute.p(t) or any(sum(s) + k - j > brute.n for j, k in zip(s, t))


@given(problems())
def test_a1_is_good_if_the_largest_seminar_is_poor(brute):
    """A seminar for extra students who earn little is often the largest of the optimum."""
    n, largest = brute.n, max(map(max, brute.sizes), default=0) + 1
    rows = [[*row, 0] for row in brute.profits] + [[0] * brute.m + [1e-3]] * largest
    record = proofs.theorem4(Instance(rows, [*brute.sizes, [largest]]))
    assume(n and record.set_aside <= record.opt.profit / 10)
    assert record.progress.run.a1.profit >= 0.56 * record.opt.profit


@given(st.lists(st.sets(st.integers(0, 9)), min_size=1, max_size=7), st.integers(1, 3))
def test_with_equal_costs_every_pick_closes_its_share(sets, k):
    best, covered = max(len(set().union(*c)) for c in combinations(sets, min(k, len(sets)))), set()
    for _ in range(3 * k):
        gap = best - len(covered)
        covered = max((covered | s for s in sets), key=len)
        assert k * (best - len(covered)) <= (k - 1) * gap
    assert len(covered) >= 0.95 * best


@pytest.mark.parametrize("k", [2, 3, 6, 12])
def test_small_seminars_do_not_save_greedy_on_the_grid(k):
    grid = examples.tight_family(k)
    assert proofs.grid(k).holds and None not in greedy(grid).a1.seminar_of
    assert k * max(map(max, grid.sizes)) == len(grid.students)
    assert ratio(grid) == pytest.approx(1 - (1 - 1 / k) ** k) and (ratio(grid) < 2 / 3) == (k >= 6)


@pytest.mark.parametrize("k", [3, 4, 20])
def test_near_half_holds_three_rules_to_a_half(k):
    trap = examples.near_half(k)
    assert (
        greedy(trap).assignment.profit == greedy_plus(trap).profit == seeded_greedy(trap, 1).profit == k + 2
    )
    assert exact(trap).assignment.profit == 2 * k


@pytest.mark.slow
def test_the_trap_below_one_half():
    trap = examples.below_half()
    run, brute = greedy(trap), Brute(trap.profits.astype(int).tolist(), trap.sizes)
    assert [step.profit for step in run.steps] == [0, 98, 182, 254, 316, 343]
    assert (brute.greedy((0,) * 7), brute.optimum(), greedy_plus(trap).profit) == (343, 713, 501)
    ratios = [ratio(examples.below_half(k)) for k in (7, 9, 21, 61)]
    assert ratios == sorted(ratios, reverse=True) and ratios[2] < 0.462 and 0 < ratios[3] - FIRST_TRAP < 0.004
    for k, told in [(5, "at least 7"), (8, "odd")]:
        with pytest.raises(ValueError, match=re.escape(told)):
            examples.below_half(k)


def test_the_running_example_has_one_optimum_and_it_needs_ben():
    example = examples.running()
    best = exact(example).assignment
    for i, b in enumerate(best.seminar_of):
        profits = example.profits.copy()
        profits[i, b] -= 0.5
        assert exact(Instance(profits, example.sizes)).assignment.profit == 57.5
    assert best.table().seminar["Ben"] == "Drama"


def test_the_price_update_that_lesson_12_works_out():
    example = examples.running()
    p = Brute(example.profits.astype(int).tolist(), example.sizes).p
    assert (p((2, 2, 0, 1)) - p((2, 2, 0, 0)), p((2, 3, 0, 0)) - p((2, 2, 0, 0))) == (7, 5)
    seating = Seating(example, (2, 2, 0, 0))
    assert (seating.price.tolist(), seating.place.tolist()) == ([7, 7, 9, 9], [0, 0, 1, -1, -1, 1, -1, -1])
    values = seating.earning - np.append(seating.price, 0)[seating.place]
    assert values.min() >= 0 and (example.profits - values[:, None] <= seating.price).all()
    assert (seating.best_path(3), seating.price.tolist()) == ([3, 1], [7, 5, 9, 7])


def test_the_subgradient_step_that_lesson_12_works_out():
    before, after = (grabbing(examples.running(), u) for u in ([0] * 8, [0, 2, 2, 0, 2, 4, 2, 0]))
    assert (before.gains, before.demand) == ((21, 26, 29, 20), [1, 2, 2, 1, 2, 3, 2, 1])
    assert (after.gains, after.bound) == ((16, 17, 23, 14), 82)
