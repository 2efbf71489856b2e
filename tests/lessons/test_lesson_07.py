"""Lesson 7: each result as the lesson states it, by brute force, its running time, and its examples."""

import math
import re
from fractions import Fraction
from itertools import combinations, pairwise
from unittest import mock

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from sapedu import (
    best_assignment,
    best_seed,
    count_seeds,
    exact,
    examples,
    greedy,
    paper,
    proofs,
    seeded_greedy,
)
from tests.helpers.brute import Brute, brute_of, problems, trials
from tests.helpers.lesson_cells import assert_states, build, run, source

SHARE = 1 - 1 / math.e
# From the seed (1,) toward (2,), the budget is 1, the gap becomes 0, and the last step costs 3.
COSTLY_STEP = Brute([[8], [8], [0], [0], [0]], [[1, 2, 5]])


def tutorials(count):
    """The optimum runs this many seminars. With one more than the seed has, the budget is 0."""
    profits = [[(i + 1) * (i == b) for b in range(count)] for i in range(count)]
    return Brute(profits, [[1]] * count)


def all_fit(brute, s, t):
    return all(sum(s) + max(k - j, 0) <= brute.n for j, k in zip(s, t))


def seeds_of(brute, depth):
    return [s for s in brute.selections if sum(map(bool, s)) <= depth]


@st.composite
def many_seminars(draw):
    """Instances whose optimum often runs more seminars than a seed opens."""
    rng = draw(st.randoms(use_true_random=True))
    values = draw(st.sampled_from([range(10), [0, 0, 1, 2], [0, 0, 0, 1, 7, 100]]))
    sizes = [rng.choices([1, 1, 1, 2, 2, 3], k=rng.randint(1, 2)) for _ in range(5)]
    return Brute([rng.choices(values, k=5) for _ in range(7)], sizes)


@pytest.mark.parametrize(
    "name, parts",
    [
        (
            "Lemmas 4 and 5 from a seed",
            [
                r"$T \ge S_0$ be a feasible selection with $C = c(T) - c(S_0) > 0$",
                "is feasible for every seminar $b$ and every $i < r$",
                r"p(T) - p(S_r) \le e^{-x}\, \big(p(T) - p(S_0)\big)",
            ],
        ),
        ("Theorem 5", ["three with the largest", r"p(\mathrm{A1}) \ge (1 - 1/e)\, p(\mathrm{OPT})"]),
        ("Theorem 5 with two seminars", [r"p(\mathrm{A1}) \ge (1 - 1/e)\, p(\mathrm{OPT})"]),
        ("Corollary 1", ["be 3, as in the paper, or 2", r"at least $(1 - 1/e)\, p(\mathrm{OPT})$"]),
    ],
)
def test_the_lesson_prints_the_statements_that_are_tested_here(name, parts):
    cell_ids = {
        "Lemmas 4 and 5 from a seed": "bc90f3aa",
        "Theorem 5": "c569b2d0",
        "Theorem 5 with two seminars": "b4548515",
        "Corollary 1": "7b2e0d07",
    }
    assert_states(7, cell_ids[name], name, *parts)


@trials(100)
@given(problems())
@example(COSTLY_STEP)
def test_lemmas_4_and_5_from_a_seed(brute):
    for seed in brute.selections:
        steps = brute.steps(seed)
        for t in brute.selections:
            budget = sum(t) - sum(seed)
            if budget <= 0 or any(k < j for j, k in zip(seed, t)):
                continue
            first_gap = brute.p(t) - brute.p(seed)
            product = 1
            for s, following in pairwise(steps):
                if not all_fit(brute, s, t):
                    break
                product *= max(1 - Fraction(sum(following) - sum(s), budget), 0)
                gap = brute.p(t) - brute.p(following)
                assert brute.density(s, following) >= Fraction(brute.p(t) - brute.p(s), budget)
                assert gap <= first_gap * product
                assert gap <= first_gap * math.exp(-(sum(following) - sum(seed)) / budget)


@pytest.mark.parametrize("depth", [1, 2, 3])
@trials(100)
@given(problems() | many_seminars())
@example(tutorials(0))
@example(tutorials(2))
@example(tutorials(3))
@example(tutorials(4))
def test_theorem_5_and_each_part_of_its_proof_however_ties_are_broken(depth, brute):
    """With one seminar, the parts up to inequality (3) hold, and the guarantee is one half."""
    optimal = exact(build(brute)).assignment
    opt, best = optimal.selection, brute.optimum()
    assert brute.earned(optimal) == best
    running = [b for b, size in enumerate(opt) if size]
    p_opt = {b: sum(brute.profits[i][b] for i in optimal.members(b)) for b in running}

    for chosen in combinations(running, min(depth, len(running))):
        others = [b for b in running if b not in chosen]
        if any(p_opt[b] > p_opt[a] for a in chosen for b in others):
            continue
        seed = tuple(size * (b in chosen) for b, size in enumerate(opt))
        steps = brute.steps(seed)
        assert brute.p(steps[-1]) >= (SHARE if depth >= 2 else 1 / 2) * best

        for b_star in [b for b in others if all(opt[b] >= opt[a] for a in others)]:
            rest = tuple(size * (b != b_star) for b, size in enumerate(opt))
            assert brute.p(rest) >= best - p_opt[b_star]
            r = next(i for i, s in enumerate(steps) if sum(s) > sum(rest))
            assert all(all_fit(brute, s, opt) for s in steps[:r])
            reached = brute.p(steps[r]) + 1e-9
            assert reached >= SHARE * brute.p(rest) + brute.p(seed) / math.e
            assert reached >= SHARE * best + brute.p(seed) / math.e - SHARE * p_opt[b_star]
            assert brute.p(seed) >= depth * p_opt[b_star]


@pytest.mark.parametrize("depth", [2, 3])
@trials(60)
@given(problems() | many_seminars())
@example(tutorials(0))
def test_corollary_1_and_the_winning_run(depth, brute):
    result = max(brute.greedy(seed) for seed in seeds_of(brute, depth))
    assert result >= SHARE * brute.optimum()
    instance = build(brute)
    assert greedy(instance, best_seed(instance, depth)).profit == result


@pytest.mark.parametrize("depth", [2, 3])
@trials(30)
@given(problems())
@example(Brute([[1, 2, 3]] * 4, [range(5)] * 3))
def test_the_four_counts_of_the_running_time(depth, brute):
    pairs, seeds = brute.m * brute.n, seeds_of(brute, depth)
    assert len(seeds) <= (pairs + 1) ** depth
    for seed in seeds:
        steps = brute.steps(seed)
        assert len(steps) - 1 <= brute.n
        assert all(len(brute.inc(s)) <= pairs for s in steps)

    with mock.patch.object(paper, "linear_sum_assignment", wraps=paper.linear_sum_assignment) as matching:
        paper.seeded_greedy(build(brute), depth)
    # A2 counts as one more step. A step also matches its own selection, and a run ends with three matchings.
    assert len(seeds) <= matching.call_count <= len(seeds) * ((brute.n + 1) * (pairs + 1) + 3)
    assert all(max(call.args[0].shape) <= brute.n for call in matching.call_args_list)


@pytest.mark.parametrize("depth", [2, 3])
def test_the_printed_exponents_are_those_of_the_product(depth):
    def counts(m, n):
        seeds = (m * n + 1) ** depth
        matchings = seeds * n * (m * n)
        return [seeds, matchings, matchings * n**3]

    size = 10**6
    exponents = [
        (str(round(math.log2(more_seminars / base))), str(round(math.log2(more_students / base))))
        for base, more_seminars, more_students in zip(
            counts(size, size), counts(2 * size, size), counts(size, 2 * size)
        )
    ]
    text = source(7, "7b2e0d09")
    assert r"(|B|\,|I| + 1)^d \times |I| \times |B|\,|I| \times O(|I|^3)" in text
    (row,) = re.findall(rf"(?m)^\| {depth}.*", text)
    assert re.findall(r"B\\rvert\^(\d) \\lvert I\\rvert\^(\d)", row) == exponents
    of_b, of_i = map(int, exponents[-1])
    assert rf"|B|^{{d+{of_b - depth}}}\, |I|^{{d+{of_i - depth}}}" in text
    assert f"$O(|B|^{of_b} |I|^{of_i})$ at depth {depth}" in source(7, "77ec380a")


def test_the_numbers_of_the_grid_with_tutorials():
    made = run(7, "f343684a")
    slow, record = made.slow, made.guarantee
    profits, track = slow.table(), record.progress
    assert (profits["Column 1"]["r2c1"], profits["Row 2"]["r2c1"], profits["Tutorial 1"]["r1c4"]) == (
        10,
        9,
        31,
    )
    assert slow.describe(record.opt.selection).count("Row") == 3
    assert f"earns {record.opt.profit:g}." in source(7, "1d259d5c")
    assert slow.seminars[record.b_star] == "Row 1" and record.set_aside == 27
    assert re.findall(r"= (\d+)\$", source(7, "d5361c5e")) == [f"{track.profits[0]:g}", f"{track.goal:g}"]
    assert f"the {track.budget} seats" in source(7, "2783eefe") and f"r = {track.r}" in source(7, "2783eefe")
    assert track.profits[-2] < track.goal < track.profits[-1]
    assert "Row" not in slow.describe(track.run.selection)
    for selection in (record.seed, track.t):
        seated = best_assignment(slow, selection).members(slow.seminars.index("Tutorial 1"))
        assert [slow.students[i] for i in seated] == ["r1c4"]

    one = proofs.theorem5(slow, depth=1)
    assert slow.describe(one.seed) == "1 in Tutorial 1" and slow.seminars[one.b_star] == "Row 1"
    numbers = [one.progress.profits[0], round((math.e - 1) * one.set_aside), one.progress.run.profit]
    assert re.findall(r"(?:earns|about) (\d+)", source(7, "7b2e0d06")) == [f"{x:g}" for x in numbers]
    assert one.progress.run.profit > SHARE * one.opt.profit


def test_the_winning_run_on_the_running_example():
    made = run(7, "ebb71bc4")
    winning_run = eval(source(7, "7b2e0d0d"), vars(made))
    assert winning_run.a1.profit == brute_of(made.example).optimum()
    assert f"the optimum of {winning_run.profit:g}." in source(7, "7b2e0d0c")


@pytest.mark.slow
def test_small_seeds_usually_reach_the_optimum_of_a_small_random_class():
    assert run(7, "7b2e0d0e", "3f3e209d").table["optimal, of 15"].tolist() == [7, 14, 15, 15]
    classes = [examples.random_instance(8, 4, seed=number) for number in range(100)]
    optima = [brute_of(instance).optimum() for instance in classes]
    for depth, at_least in [(1, 85), (2, 95), (3, 99)]:
        optimal = [seeded_greedy(instance, depth).profit == best for instance, best in zip(classes, optima)]
        assert sum(optimal) >= at_least


def test_the_class_that_needs_a_seed_of_two(capsys):
    contrast = run(7, "7b2e0d12").contrast
    brute = brute_of(contrast)
    profits = [max(map(brute.greedy, seeds_of(brute, depth))) for depth in (0, 1, 2)]
    assert profits[0] < profits[1] < profits[2] == brute.optimum()
    assert re.findall(r"earns (\d+)", capsys.readouterr().out) == list(map(str, profits))

    choir, theatre, debate = map(contrast.seminars.index, ["Choir", "Theatre", "Debate"])
    opt = max(brute.selections, key=brute.p)
    assert (opt[choir] + opt[theatre], brute.n) == (8, 9) and "eight of the nine" in source(7, "7b2e0d13")
    for seed in brute.selections:
        last = brute.steps(seed)[-1]
        assert (seed[choir] and seed[theatre]) or last[debate] == 2


def test_the_library_refuses_the_large_class(capsys):
    large_class = run(7, "579d23e9").large_class
    assert "400 students and 100 seminars" in source(7, "07fcc15c") and large_class.profits.shape == (
        400,
        100,
    )
    assert f"{count_seeds(large_class, 3):,} seeds" in capsys.readouterr().out


def test_the_solution_in_which_one_seminar_is_not_enough():
    brute = brute_of(run(7, "4cb39920").mine)
    assert {brute.p(brute.steps(seed)[-1]) for seed in seeds_of(brute, 1)} == {7}
    assert brute.p((0, 2, 2)) == 8 and brute.n == 4


@pytest.mark.parametrize("k", [2, 3, 5])
def test_every_run_at_depth_1_on_near_half_opens_the_tutorial_at_once(k):
    brute = brute_of(examples.near_half(k))
    assert brute.density((0, 0, k), (1, 0, k)) == brute.density((0, 0, k), (0, k, k)) == 1
    for seed in seeds_of(brute, 1):
        assert brute.steps(seed)[1][0] == 1
        assert brute.greedy(seed) <= k + 2
    assert brute.optimum() == 2 * k
