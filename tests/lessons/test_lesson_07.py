"""Lesson 7: each result as the lesson states it, its running time and its numbers, against brute force."""

import inspect
import math
import re
from fractions import Fraction
from functools import partial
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
from tests.helpers.brute import SHARE, Brute, brute_of, contains, opened, problems, resized, trials
from tests.helpers.lesson_cells import assert_says, assert_states, build, run, source
from tests.helpers.phrases import in_words, joined, listed
from tests.helpers.running_example import (
    BOTANY,
    DRAMA,
    GREEDY_PROFIT,
    OPTIMUM,
    POETRY,
    ROBOTICS,
    RUNNING,
)

says = partial(assert_says, 7)
states = partial(assert_states, 7)
ROUNDING = 1e-9
# From the seed (1,) toward (2,), the budget is 1, the gap becomes 0, and the last step costs 3.
COSTLY_STEP = Brute([[8], [8], [0], [0], [0]], [[1, 2, 5]])


def tutorials(count):
    """The optimum runs this many seminars. With one more than the seed has, the budget is 0."""
    profits = [[0] * count for _ in range(count)]
    for i in range(count):
        profits[i][i] = i + 1
    return Brute(profits, [[1]] * count)


@st.composite
def many_seminars(draw):
    """Instances whose optimum often runs more seminars than a seed opens."""
    rng = draw(st.randoms(use_true_random=True))
    values = draw(st.sampled_from([range(10), [0, 0, 1, 2], [0, 0, 0, 1, 7, 100]]))
    sizes = [rng.choices([1, 1, 1, 2, 2, 3], k=rng.randint(1, 2)) for _ in range(5)]
    return Brute([rng.choices(values, k=5) for _ in range(7)], sizes)


def most_profitable_seminars(p_opt, count):
    """Each way to take this many seminars with the largest profits, however ties are broken."""
    profit_of = {}
    for choice in combinations(p_opt, min(count, len(p_opt))):
        profit_of[choice] = sum(p_opt[b] for b in choice)
    most = max(profit_of.values())
    return [choice for choice in profit_of if profit_of[choice] == most]


# The statements


@trials(100)
@given(problems())
@example(COSTLY_STEP)
def test_lemmas_4_and_5_from_a_seed(brute):
    states(
        "bc90f3aa",
        "Lemmas 4 and 5 from a seed",
        r"$T \ge S_0$ be a feasible selection with $C = c(T) - c(S_0) > 0$",
        "is feasible for every seminar $b$ and every $i < r$",
        r"p(T) - p(S_r) \le e^{-x}\, \big(p(T) - p(S_0)\big)",
    )
    for seed in brute.selections:
        steps = brute.steps(seed)
        for t in brute.selections:
            budget = sum(t) - sum(seed)
            if budget <= 0 or not contains(t, seed):
                continue
            first_gap = brute.gain(seed, t)
            bound = first_gap
            for s, following in pairwise(steps):
                if not brute.all_fit(s, t):
                    break
                cost = sum(following) - sum(s)
                bound *= max(1 - Fraction(cost, budget), 0)
                x = (sum(following) - sum(seed)) / budget
                gap = brute.gain(following, t)
                assert brute.density(s, following) >= Fraction(brute.gain(s, t), budget)  # Lemma 4
                assert gap <= bound  # Lemma 5
                assert gap <= first_gap * math.exp(-x)  # inequality (1)


@pytest.mark.parametrize("depth", [1, 2, 3])
@trials(100)
@given(problems() | many_seminars())
@example(tutorials(0))
@example(tutorials(2))
@example(tutorials(3))
@example(tutorials(4))
def test_theorem_5_and_each_part_of_its_proof_however_ties_are_broken(depth, brute):
    """With one seminar, the parts up to inequality (3) hold, and the guarantee is one half."""
    conclusion = r"p(\mathrm{A1}) \ge (1 - 1/e)\, p(\mathrm{OPT})"
    states("c569b2d0", "Theorem 5", "three with the largest", conclusion)
    states("b4548515", "Theorem 5 with two seminars", conclusion)
    says("3e7b3468", r"So $p(S^*) \ge 3\, p_{\mathrm{opt}}(b^*)$. Since $3/e > 1 > 1 - 1/e$")
    says("b4548515", r"$p(S^*) \ge 3\, p_{\mathrm{opt}}(b^*)$", r"$p(S^*) \ge 2\, p_{\mathrm{opt}}(b^*)$")
    says("7d2d2764", r"at depth 1 earns at least $p(\mathrm{OPT})/2$")
    guarantee = SHARE if depth >= 2 else 1 / 2

    optimal = exact(build(brute)).assignment
    opt = optimal.selection
    optimum = brute.optimum()
    assert brute.earned(optimal) == optimum
    p_opt = {}
    for b in opened(opt):
        p_opt[b] = sum(brute.profits[i][b] for i in optimal.members(b))

    for chosen in most_profitable_seminars(p_opt, depth):
        seed = tuple(size if b in chosen else 0 for b, size in enumerate(opt))
        steps = brute.steps(seed)
        assert brute.p(steps[-1]) >= guarantee * optimum

        others = [b for b in opened(opt) if b not in chosen]
        largest_size = max((opt[b] for b in others), default=0)
        for b_star in others:
            if opt[b_star] < largest_size:
                continue
            # Part 1
            rest = resized(opt, b_star, 0)
            assert brute.p(rest) >= optimum - p_opt[b_star]
            # Part 2
            r = next(i for i, s in enumerate(steps) if sum(s) > sum(rest))
            assert all(brute.all_fit(s, opt) for s in steps[:r])
            # Part 3
            reached = brute.p(steps[r]) + ROUNDING
            surplus = brute.p(seed) / math.e
            assert reached >= SHARE * brute.p(rest) + surplus
            # Part 4
            assert reached >= SHARE * optimum + surplus - SHARE * p_opt[b_star]
            assert brute.p(seed) >= depth * p_opt[b_star]


def test_the_factor_that_the_seed_needs():
    says("b4548515", rf"$e - 1 \approx {math.e - 1:.3f}$", f"Since ${math.ceil(math.e - 1)} > e - 1$")


@pytest.mark.parametrize("depth", [2, 3])
@trials(60)
@given(problems() | many_seminars())
@example(tutorials(0))
def test_corollary_1_and_the_winning_run(depth, brute):
    states(
        "7b2e0d07", "Corollary 1", "be 3, as in the paper, or 2", r"at least $(1 - 1/e)\, p(\mathrm{OPT})$"
    )
    result = brute.seeded_greedy(depth)
    assert result >= SHARE * brute.optimum()
    instance = build(brute)
    assert greedy(instance, best_seed(instance, depth)).profit == result


@given(problems())
def test_with_seeds_a2_is_not_needed(brute):
    says(
        "9d614c68", "the depth be at least 1.", "the best A1 over all seeds earns at least as much as the A2"
    )
    best_a1 = max(brute.p(brute.a1(seed)) for seed in brute.seeds(depth=1))
    assert all(best_a1 >= brute.p(brute.a2(seed)) for seed in brute.seeds(depth=1))


@pytest.mark.parametrize("k", [2, 3, 5])
def test_every_run_at_depth_1_on_near_half_opens_the_tutorial_at_once(k):
    brute = brute_of(examples.near_half(k))
    tutorial = (1, 0, 0)
    right = (0, 0, k)
    density_after_right = brute.density(right, (1, 0, k))
    assert density_after_right == brute.density(right, (0, k, k))
    for seed in brute.seeds(depth=1):
        assert contains(brute.steps(seed)[1], tutorial)
    assert brute.optimum() == 2 * k
    says(
        "4b55c203",
        f"earns {brute.p(tutorial)} in a tutorial for one.",
        f"the tutorial has density {brute.highest_density(brute.empty)}, which is the highest.",
        f"the tutorial has density ${brute.p(tutorial)} - 1 = {density_after_right}$.",
        f"no A1 earns more than $k + {brute.seeded_greedy(depth=1) - k}$.",
        "The optimum is $2k$, and the ratio $(k + 2)/(2k)$",
    )


# The running time


@pytest.mark.parametrize("depth", [2, 3])
@trials(30)
@given(problems())
@example(Brute([[1, 2, 3]] * 4, [range(5)] * 3))
def test_the_four_counts_of_the_running_time(depth, brute):
    says("7b2e0d08", r"at most $(|B|\,|I| + 1)^d$ seeds", "at most $|I|$ steps", r"$|B|\,|I|$ increments")
    pairs = brute.m * brute.n
    seeds = brute.seeds(depth)
    assert len(seeds) <= (pairs + 1) ** depth
    for seed in seeds:
        steps = brute.steps(seed)
        assert len(steps) - 1 <= brute.n
        assert all(len(brute.inc(s)) <= pairs for s in steps)

    with mock.patch.object(paper, "linear_sum_assignment", wraps=paper.linear_sum_assignment) as matching:
        paper.seeded_greedy(build(brute), depth)
    # A2 counts as one more step. A step also matches its own selection, and a run ends with three matchings.
    per_run = (brute.n + 1) * (pairs + 1) + 3
    assert len(seeds) <= matching.call_count <= len(seeds) * per_run
    assert all(max(call.args[0].shape) <= brute.n for call in matching.call_args_list)


@pytest.mark.parametrize("depth", [2, 3])
def test_the_printed_exponents_are_those_of_the_product(depth):
    """Each quantity is given by a pair of exponents: that of |B| and that of |I|."""

    def times(*factors):
        of_seminars, of_students = zip(*factors)
        return sum(of_seminars), sum(of_students)

    steps = (0, 1)
    increments = (1, 1)
    one_matching = (0, 3)
    seeds = (depth, depth)
    matchings = times(seeds, steps, increments)
    time = times(matchings, one_matching)

    row = [rf"$O(\lvert B\rvert^{b} \lvert I\rvert^{i})$" for b, i in (seeds, matchings, time)]
    heading = "3, as in the paper" if depth == 3 else "2"
    of_seminars, of_students = time
    says("7b2e0d08", "in time $O(|I|^3)$")
    says(
        "7b2e0d09",
        r"(|B|\,|I| + 1)^d \times |I| \times |B|\,|I| \times O(|I|^3)",
        rf"|B|^{{d+{of_seminars - depth}}}\, |I|^{{d+{of_students - depth}}}",
        f"| {heading} | {' | '.join(row)} |",
    )
    says("77ec380a", f"$O(|B|^{of_seminars} |I|^{of_students})$ at depth {depth}")


# The numbers


def test_the_seeds_of_one_seminar_in_the_running_example():
    def a1_profits(seminar):
        seeds = [s for s in RUNNING.selections if opened(s) == [seminar]]
        return {RUNNING.p(RUNNING.a1(seed)) for seed in seeds}

    assert a1_profits(DRAMA) == a1_profits(BOTANY) == {OPTIMUM}
    assert a1_profits(POETRY) == a1_profits(ROBOTICS) == {GREEDY_PROFIT}
    _, small, large = RUNNING.sizes[BOTANY]
    says("fadf7d3c", f"Greedy earns {GREEDY_PROFIT} and the optimum is {OPTIMUM}.")
    says("005aed91", f"Botany works with {small} students and with {large}.", f"ends at {GREEDY_PROFIT}.")
    says("6395544c", f"any seed. Can Greedy reach {OPTIMUM} from", f"book: Can Greedy reach {OPTIMUM} from")
    says("1cca216f", f"plain Greedy earned {GREEDY_PROFIT}.")


def test_the_winning_run_on_the_running_example():
    lesson = run(7, "ebb71bc4")
    winning_run = eval(source(7, "7b2e0d0d"), vars(lesson))
    assert winning_run.a1.profit == OPTIMUM
    depth = inspect.signature(best_seed).parameters["depth"].default
    says("1440bcde", f"main algorithm has depth {depth},")
    says("7b2e0d0a", f"the paper's depth of {depth} unless")
    says("7b2e0d0c", f"the optimum of {OPTIMUM}.")


def test_the_numbers_of_the_grid_with_tutorials():
    lesson = run(7, "f343684a")
    instance = lesson.slow
    record = lesson.guarantee
    progress = record.progress
    profit = instance.table().astype(int).loc
    ana = profit["Ana", "Tutorial 1"]
    ben = profit["Ben", "Tutorial 2"]
    cleo = profit["Cleo", "Tutorial 3"]
    r1c4 = profit["r1c4", "Tutorial 1"]
    row = profit[:, "Row 1"].sum()
    row_size = record.opt.selection[instance.seminars.index("Row 1")]
    assert record.opt.profit == 3 * row + ana + ben + cleo
    says(
        "1d259d5c",
        f"takes {row_size} students, and a row earns {row}.",
        f"Ana earns {ana} in Tutorial 1, Ben earns {ben} in Tutorial 2, and Cleo earns {cleo} in Tutorial 3.",
        f"earns {profit['r2c1', 'Column 1']} in Column 1 instead of {profit['r2c1', 'Row 2']}.",
        f"Student r1c4 earns {r1c4} in Tutorial 1",
        f"the three rows and the three tutorials, and earns {record.opt.profit:g}.",
    )

    assert instance.seminars[record.b_star] == "Row 1"
    assert record.set_aside == row
    for selection in (record.seed, progress.t):
        (seated,) = best_assignment(instance, selection).members(instance.seminars.index("Tutorial 1"))
        assert instance.students[seated] == "r1c4"
    seed_profit = progress.profits[0]
    says(
        "d5361c5e",
        "we set Row 1 aside.",
        f"$p(S^*) = {r1c4} + {ben} + {cleo} = {seed_profit:g}$",
        rf"= {seed_profit:g} + 2 \cdot {row} = {progress.goal:g}$",
    )

    assert "Row" not in instance.describe(progress.run.selection)
    assert progress.profits[-2] < progress.goal < progress.profits[-1]
    says(
        "2783eefe",
        f"the {progress.budget} seats of Rows 2 and 3, since the seed's {sum(record.seed)} seats",
        f"before step $r = {progress.r}$.",
    )


def test_the_proof_fails_with_a_seed_of_one_seminar():
    instance = examples.grid_with_tutorials()
    record = proofs.theorem5(instance, depth=1)
    seed_profit = record.progress.profits[0]
    needed = (math.e - 1) * record.set_aside
    earned = record.progress.run.profit
    assert seed_profit < needed
    assert earned > SHARE * record.opt.profit
    assert instance.describe(record.seed) == "1 in Tutorial 1"
    says(
        "7b2e0d06",
        f"is Tutorial 1, which earns {seed_profit:g} from",
        f"set aside is {instance.seminars[record.b_star]} again",
        rf"$(e - 1) \cdot {record.set_aside:g}$ is about {needed:.0f}.",
        f"still earns {earned:g},",
    )


def test_the_surplus_and_the_shortfall_of_the_prediction():
    sizes = {"Art": 2, "Biology": 3, "Chess": 6, "Dance": 5}
    profits = {"Art": 60, "Biology": 40, "Chess": 20, "Dance": 30}
    says(
        "38393764",
        f"| Students | {joined(sizes.values(), ' | ')} |",
        f"| Profit | {joined(profits.values(), ' | ')} |",
    )
    (seed,) = most_profitable_seminars(profits, count=2)
    seed_profit = sum(profits[name] for name in seed)
    b_star = max(sizes.keys() - seed, key=sizes.get)
    says(
        "c0eae989",
        f"The seed is {listed(seed)},",
        rf"the surplus is ${seed_profit}/e \approx {seed_profit / math.e:.1f}$.",
        f"{b_star}, with {sizes[b_star]} students, is set aside",
        rf"\cdot {profits[b_star]} \approx {SHARE * profits[b_star]:.1f}$",
    )


def test_the_two_budgets_of_the_slip():
    seed = 90
    target = 100
    r = target - seed + 1
    says(
        "e683a1ce",
        f"the seed has {seed} seats",
        f"$ has {target}.",
        f"more than {target} seats after step $r = {r}$.",
        f"the {r} steps close",
    )
    says(
        "2ae560c4", f"The paper's budget is {target}, and ours is {target - seed}.", rf"\approx {SHARE:.2f}$"
    )
    for budget in (target, target - seed):
        factor = 1 - 1 / budget
        says("2ae560c4", rf"$1 - {factor}^{{{r}}} \approx {1 - factor**r:.2f}$")


def test_the_count_of_the_seeds():
    brute = Brute([[0, 0, 0]] * 6, [[2, 4]] * 3)
    says("5fa13372", "six students and three seminars", "with 2 or with 4 students")
    seminars_opened = [len(opened(seed)) for seed in brute.seeds(depth=2)]
    says(
        "03ddf6ec",
        rf"${brute.m} \cdot 2 = {seminars_opened.count(1)}$ seeds with one seminar.",
        f"Each of the {math.comb(brute.m, 2)} pairs",
        f"the sizes 2 and 2, 2 and 4, or 4 and 2, which gives {seminars_opened.count(2)} more seeds.",
        "The sizes 4 and 4 would need eight",
    )


@pytest.mark.slow
def test_small_seeds_usually_reach_the_optimum_of_a_small_random_class():
    lesson = run(7, "7b2e0d0e", "3f3e209d")
    students, seminars = lesson.classes[0].profits.shape
    count = len(lesson.classes)
    says("1527b3b1", f"{count} random classes, each with {students} students and {seminars} seminars")
    says("7b2e0d10", f"each depth from {lesson.table.index[0]} to {lesson.table.index[-1]}.")
    says("bf89baed", f"the optimum of all {count} classes")
    assert lesson.table[f"optimal, of {count}"].tolist() == [7, 14, 15, 15]

    says("7b2e0d11", "usually reaches the optimum even at depth 1.")
    classes = [examples.random_instance(students=8, seminars=4, seed=number) for number in range(100)]
    optima = [brute_of(instance).optimum() for instance in classes]
    profits = [seeded_greedy(instance, depth=1).profit for instance in classes]
    assert sum(profit == optimum for profit, optimum in zip(profits, optima)) >= 85


def test_the_class_that_needs_a_seed_of_two(capsys):
    contrast = run(7, "7b2e0d12").contrast
    brute = brute_of(contrast)
    profits = [brute.seeded_greedy(depth) for depth in (0, 1, 2)]
    assert profits[0] < profits[1] < profits[2] == brute.optimum()
    assert re.findall(r"earns (\d+)", capsys.readouterr().out) == [str(profit) for profit in profits]

    both = contrast.selection({"Choir": 4, "Theatre": 4})
    assert contains(max(brute.selections, key=brute.p), both)
    says("7b2e0d13", f"{in_words(sum(both))} of the {in_words(brute.n)}", "ends with two students in Debate")
    debate = contrast.selection({"Debate": 2})
    for seed in brute.selections:
        assert contains(seed, both) or contains(brute.a1(seed), debate)


def test_the_library_refuses_the_large_class(capsys):
    large_class = run(7, "579d23e9").large_class
    students, seminars = large_class.profits.shape
    says("07fcc15c", f"{students} students and {seminars} seminars", "seeds of depth 3 that")
    assert f"{count_seeds(large_class, depth=3):,} seeds" in capsys.readouterr().out


def test_the_solution_in_which_one_seminar_is_not_enough():
    brute = brute_of(run(7, "4cb39920").mine)
    (from_small_seeds,) = {brute.p(brute.a1(seed)) for seed in brute.seeds(depth=1)}
    says("5b90c2b2", f"{in_words(brute.n).capitalize()} students are enough.")
    says(
        "4cb39920", f"which earns {from_small_seeds}.", f"both of those seminars earns {brute.p((0, 2, 2))}."
    )
