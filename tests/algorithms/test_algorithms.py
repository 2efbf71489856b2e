import math
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sapedu import (
    Instance,
    best_assignment,
    count_seeds,
    exact,
    examples,
    fixed_size_greedy,
    greedy,
    increments,
    knapsack,
    paper,
    seeded_greedy,
    sviridenko,
)
from sapedu._support.progress import refuse_above
from sapedu.algorithms import Seating, seeds
from sapedu.knapsack import count_starts, starts
from tests.benchmark.baselines import lazy_steps
from tests.helpers.brute import problems, trials

TIGHT = 1 - 1 / math.e


def build(brute, scale=1):
    profits = []
    for row in brute.profits:
        profits.append([profit * scale for profit in row])
    return Instance(profits, brute.sizes)


def selections_of(run):
    return [step.selection for step in run.steps]


def raised_seminar(s, t):
    """The one seminar in which the increment t differs from s."""
    (b,) = [b for b in range(len(s)) if t[b] != s[b]]
    return b


@given(problems(), st.data())
def test_best_assignment_fills_every_seat_optimally(brute, data):
    selection = data.draw(st.sampled_from(brute.selections))
    assignment = best_assignment(build(brute), selection)
    brute.check(assignment)
    assert (assignment.selection, assignment.profit) == (selection, brute.p(selection))


@trials(600)
@given(problems(), st.data())
def test_greedy_is_the_literal_rule(brute, data):
    start = data.draw(st.sampled_from(brute.selections))
    run = greedy(build(brute), start)
    steps = brute.steps(start)
    assert selections_of(run) == steps
    assert [step.profit for step in run.steps] == [brute.p(s) for s in steps]
    for i, selection in enumerate(steps):
        brute.check(run.assignment_at(i))
        assert run.assignment_at(i).profit == brute.p(selection)
    assert run.a1 == run.assignment_at(-1)
    brute.check(run.a2)
    assert run.a2.selection == brute.a2(start)
    assert run.a2.profit == brute.p(brute.a2(start))
    assert run.assignment.profit == brute.greedy(start)


@pytest.mark.parametrize("seed", range(8))
def test_greedy_matches_the_slow_ways_on_larger_classes(seed):
    rng = np.random.default_rng(seed)
    dense = Instance(rng.random((40, 8)), examples.random_instance(40, 8, seed).sizes)
    for instance in (examples.random_class(60, 10, seed), dense):
        assert selections_of(greedy(instance)) == paper.greedy_steps(instance, None)
    large = examples.random_class(300, 25, seed)
    assert selections_of(greedy(large)) == lazy_steps(large)


@given(problems(), st.data())
def test_increments_are_all_of_inc(brute, data):
    s = data.draw(st.sampled_from(brute.selections))
    expected = []
    for t in brute.inc(s):
        b = raised_seminar(s, t)
        gain = brute.p(t) - brute.p(s)
        cost = t[b] - s[b]
        expected.append([f"Seminar {b + 1}", t[b], gain, cost, gain / cost])
    assert increments(build(brute), s).to_numpy().tolist() == expected


@given(problems(), st.data())
def test_the_price_bound_is_a_bound(brute, data):
    s = data.draw(st.sampled_from(brute.selections))
    seating = Seating(build(brute), s)
    for t in brute.inc(s):
        b = raised_seminar(s, t)
        assert seating.gain_bound(b, t[b] - s[b]) >= brute.p(t) - brute.p(s)


@given(problems(), st.integers(0, 3))
def test_seeded_greedy_is_the_best_run_and_keeps_its_guarantee(brute, depth):
    feasible = [s for s in brute.selections if np.count_nonzero(s) <= depth]
    result = seeded_greedy(build(brute), depth)
    brute.check(result)
    assert count_seeds(build(brute), depth) == len(feasible)
    assert result.profit == max(map(brute.greedy, feasible))
    assert result.profit >= (TIGHT if depth >= 2 else TIGHT / 2) * brute.optimum()


@given(problems(fixed=True))
def test_fixed_size_greedy_keeps_its_guarantee(brute):
    result = fixed_size_greedy(build(brute))
    brute.check(result)
    assert TIGHT * brute.optimum() <= result.profit
    starting_selections = [s for s in brute.selections if np.count_nonzero(s) <= 3]
    assert result.profit >= max(map(brute.p, starting_selections))


@given(st.lists(st.tuples(st.sets(st.integers(0, 14)), st.integers(0, 4)), max_size=8), st.integers(0, 10))
def test_sviridenko_on_coverage(items, budget):
    def f(chosen):
        covered = set()
        for a in chosen:
            elements, _ = items[a]
            covered |= elements
        return len(covered)

    costs = {a: cost for a, (_, cost) in enumerate(items)}
    affordable = []
    for size in range(len(items) + 1):
        for chosen in combinations(costs, size):
            if sum(costs[a] for a in chosen) <= budget:
                affordable.append(chosen)
    result = sviridenko(f, costs, budget)
    assert tuple(sorted(result.items)) in affordable
    assert result.value == f(result.items) >= TIGHT * max(map(f, affordable))
    small_sets = [chosen for chosen in affordable if len(chosen) <= 3]
    assert count_starts(costs, budget) == len(small_sets)
    assert len(list(starts(costs, budget))) == len(small_sets)


def test_sviridenko_completes_by_density_and_skips_what_does_not_fit():
    values = {"a": 50, "b": 50, "c": 50, "big": 60, "huge": 500, **dict.fromkeys("stuvw", 13)}
    costs = dict.fromkeys(values, 1) | {"big": 5, "huge": 9}
    assert sviridenko(lambda x: sum(values[a] for a in x), costs, 8).items == set("abcstuvw")


@pytest.mark.parametrize("scale", [1e-9, 1e9, 0.1])
@trials(60)
@given(problems(), problems(fixed=True))
def test_scale_changes_nothing(scale, brute, fixed):
    scaled = build(brute, scale)
    assert selections_of(greedy(scaled)) == brute.steps((0,) * brute.m)
    assert brute.earned(greedy(scaled).assignment) == brute.greedy((0,) * brute.m)
    assert brute.earned(exact(scaled).assignment) == brute.optimum()
    assert brute.earned(seeded_greedy(scaled, 2)) == seeded_greedy(build(brute), 2).profit
    assert fixed.earned(fixed_size_greedy(build(fixed, scale))) == fixed_size_greedy(build(fixed)).profit


@pytest.mark.parametrize(
    "solve", [lambda i: greedy(i).assignment, lambda i: exact(i).assignment, seeded_greedy, fixed_size_greedy]
)
@pytest.mark.parametrize(
    "arguments", [([], []), ([], [[1]]), ([[], []], []), ([[0], [0]], [[2]]), ([[1]], [[5]])]
)
def test_empty_cases_just_work(solve, arguments):
    result = solve(Instance(*arguments))
    assert result.profit == 0 and result.feasible


@pytest.mark.slow
def test_long_enumerations_are_refused_with_a_count_and_a_way_on():
    with pytest.raises(ValueError, match=r"try [\d,]{9,} seeds.*exact\(\).*force=True"):
        seeded_greedy(examples.random_class(400, 100))
    with pytest.raises(ValueError, match="more than 1,000,000,000,000 seeds"):
        seeded_greedy(Instance(np.ones((5000, 50)), [range(10**9)] * 50), depth=50)
    with pytest.raises(ValueError, match=r"try 166,751 starting sets.*greedy\(\).*force=True"):
        fixed_size_greedy(Instance(np.ones((400, 100)), [[5]] * 100))
    with pytest.raises(ValueError, match="starting sets.*force=True"):
        sviridenko(len, dict.fromkeys(range(500), 1), 100)


@pytest.mark.parametrize("solve", [seeded_greedy, fixed_size_greedy])
def test_force_overrides_a_refusal(solve, monkeypatch):
    def refuse_everything(limit, count, what, instead):
        refuse_above(0, count, what, instead)

    for module in (seeds, knapsack):
        monkeypatch.setattr(module, "refuse_above", refuse_everything)
    with pytest.raises(ValueError, match="force=True"):
        solve(examples.electives())
    assert solve(examples.electives(), force=True).profit == 85


def test_many_items_are_no_reason_to_refuse_when_few_fit():
    assert sviridenko(sum, dict.fromkeys(range(2000), 1), 1).items == {1999}


def test_bad_arguments():
    with pytest.raises(ValueError, match="depth is -1"):
        seeded_greedy(examples.running(), -1)
    with pytest.raises(ValueError, match="'Poetry' runs at"):
        fixed_size_greedy(examples.running())
    with pytest.raises(ValueError, match="cost of 'a' is -1"):
        sviridenko(len, {"a": -1}, 3)


@pytest.mark.parametrize("k", [2, 3, 5, 9])
def test_named_families_have_the_ratios_they_are_named_for(k):
    assert greedy(examples.spoiler(k + 1)).a1.profit == 2
    assert exact(examples.spoiler(k + 1)).assignment.profit == k + 1
    assert greedy(examples.near_half(k)).assignment.profit == k + 2
    assert exact(examples.near_half(k)).assignment.profit == 2 * k
    assert greedy(examples.tight_family(k)).assignment.profit == k ** (k + 1) - k * (k - 1) ** k
    assert exact(examples.tight_family(k)).assignment.profit == k ** (k + 1)


@pytest.mark.parametrize("make", [examples.random_instance, examples.random_class])
def test_random_instances_follow_their_seed(make):
    assert make(9, 3, 1) == make(9, 3, 1) != make(9, 3, 2)


@pytest.mark.parametrize("top", [4, 1000])
def test_a_class_of_many_blocks_takes_the_literal_steps(top, monkeypatch):
    original_init = Seating.__init__

    def in_blocks_of_seven(self, instance, selection=()):
        original_init(self, instance)
        self.block = 7
        self.block_move = np.full((9, 3, 3), -np.inf)  # 60 students fill 9 blocks

    profits = np.random.default_rng(top).integers(top, size=(60, 3))
    instance = Instance(profits, sizes=[range(9), range(0, 40, 2), [5, 25]])
    in_one_block = greedy(instance)
    monkeypatch.setattr(Seating, "__init__", in_blocks_of_seven)
    assert greedy(instance).steps == in_one_block.steps
    assert selections_of(in_one_block) == paper.greedy_steps(instance, start=None)
