"""Lecture 3: its set-off statements against brute force, and the numbers on its slides and in its notes.

Each test of a statement first quotes it, so that a change to the slide must be made here too.
"""

import math
from fractions import Fraction
from functools import partial
from itertools import combinations, pairwise, product

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from sapedu import (
    Assignment,
    best_seed,
    count_seeds,
    exact,
    examples,
    greedy,
    proofs,
    read_class,
    seeded_greedy,
)
from tests.helpers.brute import (
    SHARE,
    Brute,
    brute_of,
    contains,
    opened,
    pieces,
    problems,
    resized,
    subsets,
    trials,
)
from tests.helpers.course import LECTURES, SAMPLES, cells
from tests.helpers.lecture_slides import assert_says, slide_with_id, slides
from tests.helpers.lesson_cells import build
from tests.helpers.phrases import listed
from tests.helpers.running_example import (
    BOTANY,
    DRAMA,
    EXAMPLE,
    GREEDY_PROFIT,
    MOST_WITH_ROBOTICS,
    OPTIMUM,
    PROFITS,
    RUNNING,
    STEPS,
)

SLIDES = slides(LECTURES[2])
slide = partial(slide_with_id, SLIDES)
says = partial(assert_says, SLIDES)
ROUNDING = 1e-9


def runs_and_targets(brute):
    """The run from each feasible seed, with each larger target that contains the seed, and its budget."""
    for seed in brute.selections:
        run = brute.steps(seed)
        for t in brute.selections:
            if contains(t, seed) and t != seed:
                yield run, t, sum(t) - sum(seed)


def optimal_assignments(brute):
    """Every optimal assignment, as its selection and what it earns in each seminar."""

    def earnings(i, seats_left):
        """What each seminar earns from the students from i on, in every best way to fill these seats."""
        if i == brute.n:
            return {brute.empty}
        found = set()
        best = brute.fill(i, seats_left)
        if brute.fill(i + 1, seats_left) == best:
            found |= earnings(i + 1, seats_left)
        for b in opened(seats_left):
            fewer = resized(seats_left, b, seats_left[b] - 1)
            profit = brute.profits[i][b]
            if profit + brute.fill(i + 1, fewer) == best:
                found |= {resized(rest, b, rest[b] + profit) for rest in earnings(i + 1, fewer)}
        return found

    optimum = brute.optimum()
    for opt in brute.selections:
        if brute.p(opt) == optimum:
            for p_opt in earnings(0, opt):
                yield opt, p_opt


def right_seeds(opt, p_opt, depth):
    """The seed S* of Theorem 5, for every way to break ties."""

    def profit(choice):
        return sum(p_opt[b] for b in choice)

    choices = list(combinations(opened(opt), min(depth, len(opened(opt)))))
    most = max(profit(choice) for choice in choices)
    for choice in choices:
        if profit(choice) == most:
            yield tuple(size if b in choice else 0 for b, size in enumerate(opt))


def ways_to_set_aside(opt, seed):
    """Each largest seminar of OPT outside the seed, with the OPT′ that closing it leaves."""
    outside = [b for b in opened(opt) if not seed[b]]
    for b in outside:
        if opt[b] == max(opt[other] for other in outside):
            yield b, resized(opt, b, 0)


@st.composite
def many_small_seminars(draw):
    """Classes whose optimum tends to open more seminars than a seed does."""
    rng = draw(st.randoms(use_true_random=True))
    profits = [rng.choices([0, 0, 1, 2, 5, 9], k=5) for _ in range(7)]
    return Brute(profits, [rng.choice([[1], [1], [2], [1, 3], [3]]) for _ in range(5)])


CLASSES = problems() | many_small_seminars()
LONG_STEP = Brute([[8], [8], [0], [0], [0]], [[1, 2, 5]])


# The set-off statements


@trials(40)
@given(CLASSES)
def test_theorem_4_and_the_two_bounds_that_the_slide_recalls(brute):
    says(
        "d038b17b",
        r"From the empty selection, Greedy earns at least $\frac12 (1 - 1/e)\, p(\mathrm{OPT}).$",
        r"A1 earns at least $(1 - 1/e)\, p(\mathrm{OPT}').$",
        r"A2 earns at least $p_{\mathrm{opt}}(b^*).$",
    )
    empty = brute.empty
    a1 = brute.p(brute.steps(empty)[-1])
    a2 = brute.p(brute.a2(empty))
    assert brute.greedy(empty) >= SHARE / 2 * brute.optimum()
    assert a1 + a2 >= SHARE * brute.optimum()
    for opt, p_opt in optimal_assignments(brute):
        for b_star, rest in ways_to_set_aside(opt, empty):
            assert a1 >= SHARE * brute.p(rest)
            assert a2 >= p_opt[b_star]


@trials(40)
@given(CLASSES)
def test_lemma_3(brute):
    says(
        "3a000003",
        "Let $S$ and $T$ be feasible selections. If every piece of $T$ fits at $S,$ then",
        r"\sum_{b \in B} \big[\, p(S \oplus (b, T(b))) - p(S) \,\big] \ge p(T) - p(S).",
    )
    for s, t in product(brute.selections, repeat=2):
        if brute.all_fit(s, t):
            assert sum(brute.p(piece) - brute.p(s) for piece in pieces(s, t)) >= brute.p(t) - brute.p(s)


@trials(40)
@given(CLASSES)
def test_lemma_4_from_a_seed(brute):
    says(
        "3a000005",
        r"Let $T$ be feasible, with $T(b) \ge S_0(b)$ for all $b,$",
        "$C = c(T) - c(S_0)$ be positive. If every piece of $T$ fits at $S_i,$",
        r"a step of Greedy from $S_i$ has density at least $\big(p(T) - p(S_i)\big) / C.$",
    )
    for run, t, budget in runs_and_targets(brute):
        for s, following in pairwise(run):
            assert sum(sum(piece) - sum(s) for piece in pieces(s, t)) <= budget  # line 1
            if brute.all_fit(s, t):
                assert brute.density(s, following) >= Fraction(brute.p(t) - brute.p(s), budget)


@trials(40)
@given(CLASSES)
@example(LONG_STEP)
def test_lemma_5_from_a_seed(brute):
    says(
        "3a00000a",
        r"Let $T$ be feasible, with $T(b) \ge S_0(b)$ for all $b$ and $C = c(T) - c(S_0) > 0.$",
        r"$\Delta_i = p(T) - p(S_i)$ and $a_i = c(S_{i+1}) - c(S_i).$",
        "If every piece of $T$ fits at $S_i$ for all $i < r,$",
        r"\Delta_r \le \Delta_0 \prod_{i=0}^{r-1} \max\Big(0,\ 1 - \frac{a_i}{C}\Big) \le \Delta_0\, e^{-x}",
        r"x = \frac{c(S_r) - c(S_0)}{C}",
    )
    for run, t, budget in runs_and_targets(brute):
        first_gap = brute.p(t) - brute.p(run[0])
        assert first_gap >= 0
        bound = Fraction(first_gap)
        for s, following in pairwise(run):
            if not brute.all_fit(s, t):
                break
            bound *= max(0, 1 - Fraction(sum(following) - sum(s), budget))
            x = (sum(following) - sum(run[0])) / budget
            assert brute.p(t) - brute.p(following) <= bound <= first_gap * math.exp(-x) + ROUNDING


@pytest.mark.parametrize(
    "brute, seed, t, fits",
    [
        (Brute([[0, 1, 0], [0, 1, 0], [2, 1, 0]], [[1], [3], [1]]), (0, 0, 0), (0, 3, 0), False),
        (Brute([[0, 3]] * 3, [[1], [2]]), (1, 0), (0, 2), True),
    ],
    ids=["a piece does not fit", "the target does not contain the seed"],
)
def test_lemma_4_fails_without_a_hypothesis(brute, seed, t, fits):
    *_, s, last = brute.steps(seed)
    budget = sum(t) - sum(seed)
    assert brute.all_fit(s, t) == fits
    assert contains(t, seed) != fits
    assert brute.density(s, last) < Fraction(brute.p(t) - brute.p(s), budget)


def test_lemma_5_needs_its_factors_clipped():
    says("3a00000a", "its lemma can fail for such a step")
    budget = 2
    run = LONG_STEP.steps((0,))
    target = (budget,)
    assert run == [(0,), (1,), (2,), (5,)]
    # The last step adds more seats than the budget, so its factor is negative.
    unclipped = math.prod(1 - (sum(after) - sum(before)) / budget for before, after in pairwise(run))
    assert LONG_STEP.p(target) - LONG_STEP.p(run[-1]) > unclipped * LONG_STEP.p(target)


@pytest.mark.parametrize("slide_id, depth, word", [("ae88d5ef", 3, "three"), ("3a00001d", 2, "two")])
@trials(80)
@given(brute=CLASSES)
def test_theorem_5_and_each_line_of_its_proof(slide_id, depth, word, brute):
    says(
        slide_id,
        rf"open the {word} seminars of $\mathrm{{OPT}}$ with the largest $p_{{\mathrm{{opt}}}}(b),$",
        rf"If $\mathrm{{OPT}}$ opens fewer than {word}, let $S^* = \mathrm{{OPT}}.$",
        r"From $S^*,$ Greedy earns at least $(1 - 1/e)\, p(\mathrm{OPT}).$",
    )
    p = brute.p
    for opt, p_opt in optimal_assignments(brute):
        for seed in right_seeds(opt, p_opt, depth):
            run = brute.steps(seed)
            assert p(run[-1]) >= SHARE * p(opt)
            for b_star, rest in ways_to_set_aside(opt, seed):
                assert contains(rest, seed)  # line 1
                assert p(rest) >= p(opt) - p_opt[b_star]  # line 2
                before = [s for s in run if sum(s) <= sum(rest)]
                assert all(brute.all_fit(s, opt) and brute.all_fit(s, rest) for s in before)  # lines 3, 5
                assert len(before) < len(run)  # line 4
                s_r = run[len(before)]
                assert p(rest) - p(s_r) <= (p(rest) - p(seed)) / math.e  # line 6
                surplus = p(seed) / math.e
                shortfall = SHARE * p_opt[b_star]
                assert p(s_r) >= SHARE * p(opt) + surplus - shortfall - ROUNDING  # line 8
                assert p(seed) >= depth * p_opt[b_star]  # line 9
                assert surplus >= shortfall


def test_a_seed_of_one_seminar_is_too_small():
    k = 20
    trap = examples.near_half(k)
    earned = seeded_greedy(trap, depth=1).profit
    optimum = exact(trap).profit
    assert earned < SHARE * optimum
    says("3a00001d", f"k = {k},", f"leads to {earned:g}, and the optimum is {optimum:g}")


@trials(25)
@given(CLASSES)
def test_seeded_greedy_its_counts_and_corollary_1(brute):
    says(
        "3a000021",
        "Run Greedy from every feasible seed that opens at most $d$ seminars. Return the best assignment",
        r"at most $(|B| \cdot |I| + 1)^d$ seeds",
        "at most $|I|$ steps",
        r"at most $|B| \cdot |I|$ selections",
    )
    says("38770d83", r"Seeded Greedy with depth 3 earns at least $(1 - 1/e)\, p(\mathrm{OPT}),$")
    for depth in range(4):
        assert seeded_greedy(build(brute), depth).profit == brute.seeded_greedy(depth)
        assert len(brute.seeds(depth)) <= (brute.m * brute.n + 1) ** depth
    for seed in brute.seeds(3):
        assert len(brute.steps(seed)) - 1 <= brute.n
        assert len(brute.inc(seed)) <= brute.m * brute.n
    assert brute.seeded_greedy(3) >= brute.seeded_greedy(2) >= SHARE * brute.optimum()


def test_the_running_time_is_the_product_of_its_factors():
    # The exponents of |B| and |I| in the steps of a run, the selections of a step, and one matching.
    one_run = [(0, 1), (1, 1), (0, 3)]
    of_seminars, of_students = map(sum, zip(*one_run))
    at_depth_3 = rf"O\big(|B|^{3 + of_seminars}\, |I|^{3 + of_students}\big)"
    says("3a000021", rf"|B|^{{d+{of_seminars}}}\, |I|^{{d+{of_students}}}", at_depth_3)
    says("38770d83", at_depth_3)


def reduced(sets, k):
    """The instance that the slide "The reduction" describes, with the elements' students first."""
    elements = sorted(set().union(*sets))
    n = len(elements)
    profits = []
    for element in elements:
        profits.append([int(element in members) for members in sets])
    dummies = [[0] * len(sets)] * (n * (k - 1))
    return Brute(profits + dummies, [[n]] * len(sets))


@trials(100)
@given(st.lists(st.sets(st.integers(1, 4)), min_size=1, max_size=4).filter(any), st.integers(1, 3))
@example([{1}, {2}, {3}], 2)  # the dummies alone cannot fill the seats
@example([{1, 2}], 3)  # k is more than the number of sets
def test_the_reduction_lemma_which_carries_a_guarantee_over_for_theorem_1(sets, k):
    says("45314df1", r"the allowed sizes $\{0, n\}.$", "Add $n(k - 1)$ **dummy** students")
    says(
        "6f5b6885",
        "(a) if a cover covers $t$ elements, then some feasible assignment earns $t$;",
        "(b) if a feasible assignment earns $t,$ the sets of the seminars that it runs are a cover, "
        "and cover at least $t$ elements.",
    )
    brute = reduced(sets, k)
    shown = proofs.theorem1({f"Set {b}": members for b, members in enumerate(sets)}, k).instance
    assert shown.profits.tolist() == brute.profits
    covers = {cover for cover in subsets(range(len(sets))) if len(cover) <= k}
    assert {frozenset(opened(s)) for s in brute.selections} == covers
    for s in brute.selections:
        covered = set().union(*(sets[b] for b in opened(s)))
        assert brute.p(s) == len(covered)  # (a) some assignment earns this, and (b) none earns more


def test_theorem_1_and_the_result_that_it_quotes_name_their_assumption():
    for problem in ("Maximum Coverage", "SAP"):
        says(
            "c1f9ae8d",
            rf"Let $\varepsilon > 0$ be fixed. Unless P = NP, {problem} has no $(1 - 1/e + \varepsilon)$-",
        )


# The numbers


def test_the_seeds_of_the_running_example():
    says("423ef052", f"earns {GREEDY_PROFIT} here, and the optimum is {OPTIMUM}")
    says("e6c216cd", f"leads to {GREEDY_PROFIT}. Which seeds lead to the optimum, {OPTIMUM}?")
    for name, allowed in zip(EXAMPLE.seminars, RUNNING.sizes):
        says("423ef052", f"{listed(allowed[1:], 'or')} for {name}")

    assert STEPS[1:3] == [(1, 0, 0, 0), (1, 2, 0, 0)]
    assert RUNNING.greedy((1, 0, 0, 0)) == RUNNING.greedy((0, 2, 0, 0)) == GREEDY_PROFIT
    says("423ef052", f"both end at {GREEDY_PROFIT}")
    assert RUNNING.steps((0, 0, 0, 2))[2] == (1, 0, 4, 2)  # from Botany, Drama comes before Robotics
    assert RUNNING.p((1, 0, 4, 3)) == OPTIMUM  # one seat in Poetry is a part of the optimum

    good_seeds = [s for s in RUNNING.selections if opened(s) in ([DRAMA], [BOTANY])]
    assert {RUNNING.greedy(seed) for seed in good_seeds} == {OPTIMUM}
    says("e6c216cd", f"reaches {OPTIMUM}", f"Robotics earns more than {MOST_WITH_ROBOTICS}")


def test_the_two_budgets_of_the_prediction():
    seed = 30
    target = 40
    added = 10
    says(
        "3a00000f",
        f"The seed has {seed} seats",
        f"and has {target} seats",
        f"added {added} seats",
        f"**The prediction's answer:** {math.exp(-added / (target - seed)):.0%}.",
        f"the bound is only {math.exp(-added / target):.0%}",
    )


def test_the_example_of_theorem_5():
    instance = examples.grid_with_tutorials()
    brute = brute_of(instance)
    opt = (0, 0, 0, 4, 4, 4, 1, 1, 1)
    seed = (0, 0, 0, 0, 0, 0, 1, 1, 1)
    rest = (0, 0, 0, 0, 4, 4, 1, 1, 1)
    drawn = proofs.theorem5(instance)
    assert drawn.opt.selection == opt
    assert drawn.seed == seed
    assert drawn.progress.t == rest

    p_opt = [0] * brute.m
    for i, b in enumerate(drawn.opt.seminar_of):
        p_opt[b] += brute.profits[i][b]
    (row,) = set(p_opt[3:6])
    first, second, third = p_opt[6:]
    r1c4 = brute.profits[instance.students.index("r1c4")][6]
    says(
        "ae88d5ef",
        f"earn {row:g} each, and three tutorials, which earn {first:g}, {second:g} and {third:g}",
        f"with {brute.n} students",
        f"r1c4 would earn {r1c4:g}",
        f"the seed alone earns {brute.p(seed):g}, which is more than the {first + second + third:g}",
    )
    says(
        "e9e152a3",
        f"The optimum is {brute.p(opt):g}, and Row 1 earns {row:g}",
        f"equal to {brute.p(opt) - row:g}?",
        f"p(OPT′) is {brute.p(rest):g}",
        f"earns {r1c4 - first:g} more",
    )
    r = sum(sum(s) <= sum(rest) for s in brute.steps(seed))
    says("3a000014", f"OPT′ has {sum(rest)} seats, and r is {r}")
    says("3a000017", f"It is {sum(rest) - sum(seed)},", f"The seed's {sum(seed)} seats")
    surplus = brute.p(seed) / math.e
    says("3a00001a", f"surplus is {surplus:.1f}, and the shortfall is {SHARE * row:.1f}")
    says("0830920b", f"e − 1 is about {math.e - 1:.2f}")


def test_the_made_up_class_has_over_a_million_seeds():
    says("38770d83", "over a million seeds at depth 3")
    assert "random_class(students=400, seminars=100)" in slide("38770d83").code
    assert 10**6 < count_seeds(examples.random_class(students=400, seminars=100), depth=3) < 2 * 10**6


def test_the_class_that_needs_two_seminars_in_its_seed():
    instance = examples.needs_two_seeds()
    brute = brute_of(instance)
    plain, one, two = (brute.seeded_greedy(depth) for depth in (0, 1, 2))
    assert plain < one < two == brute.optimum()
    assert brute.n == 9
    assert dict(zip(instance.seminars, brute.sizes)) == {
        "Choir": [0, 4],
        "Theatre": [0, 4],
        "Chess": [0, 2],
        "Debate": [0, 2],
        "Tutorial": [0, 1],
    }
    debate = {name: row[3] for name, row in zip(instance.students, brute.profits) if row[3]}
    assert debate == {"Hana": 9, "Ivo": 9}
    says("3a000028", f"The optimum is {two:g}.", "Hana and Ivo each earn 9 in Debate")

    def run_from(seed):
        """The seminars that Greedy adds to the seed, in order."""
        added = []
        for before, after in pairwise(brute.steps(seed)):
            (b,) = set(opened(after)) - set(opened(before))
            added.append(instance.seminars[b])
        return added

    choir = instance.selection({"Choir": 4})
    theatre = instance.selection({"Theatre": 4})
    chess = instance.selection({"Chess": 2})
    both = instance.selection({"Choir": 4, "Theatre": 4})
    assert [best_seed(instance, depth) for depth in (1, 2)] == [choir, both]
    assert run_from(instance.selection())[:2] == ["Debate", "Theatre"]
    assert run_from(choir) == ["Debate", "Chess", "Tutorial"]
    assert run_from(theatre) == ["Debate", "Chess", "Tutorial"]
    assert run_from(both) == ["Tutorial"]
    assert brute.steps(chess)[-1] == brute.steps(choir)[-1]
    says(
        "3a00002a",
        f"then Theatre, and earns {plain:g}.",
        f"the run earns {one:g}.",
        f"earns the optimum, {two:g}.",
        f"{plain / two:.0%}, {one / two:.0%} and 100%",
        f"the seed Theatre earn only {brute.greedy(theatre):g}",
    )
    says(
        "3a00002e",
        f"optimum is {two:g}. Plain Greedy earns {plain:g}, the best seed of one seminar leads to {one:g}",
        f"the best seed of two leads to {two:g}",
    )


def test_how_often_each_depth_finds_the_optimum_of_a_random_class():
    classes = [examples.random_instance(students=8, seed=seed) for seed in range(100)]
    optimal = [0, 0, 0, 0]
    for instance in classes:
        optimum = brute_of(instance).optimum()
        for depth in range(4):
            optimal[depth] += seeded_greedy(instance, depth).profit == optimum
    says(
        "3a00002e",
        f"Of {len(classes)} random classes of 8 students, plain Greedy finds the optimum on {optimal[0]}.",
        f"With depths 1, 2 and 3, Seeded Greedy finds it on {listed(optimal[1:])}.",
    )


def test_the_hall_can_run_the_main_algorithm_in_either_plan():
    activity = slide("3a00002e")
    assert "widgets.own_instance(examples.needs_two_seeds(), depth=2)" in activity.code
    assert "Typing it in needs the notebook." in activity.words
    assert activity.active
    assert activity.minute(single=True) > slide("3a000021").minute(single=True)


def test_the_example_of_the_reduction():
    sets = {"A": {1, 2, 3}, "B": {3, 4}, "C": {4, 5}, "D": {1, 6}}
    assert str(sets).replace("'", '"') in cells(LECTURES[2], "setup")[0].source
    brute = reduced(list(sets.values()), k=2)
    n = len(set().union(*sets.values()))
    covered = len(sets["A"] | sets["C"])
    assert brute.optimum() == covered
    says("9b841594", f"**The prediction's answer:** {covered}.")
    says("45314df1", f"n is {n} and k is 2", f"{brute.n - n} dummies and {brute.n} students")
    no_dummies = Brute(brute.profits[:n], brute.sizes)
    says("7e9918d7", f"**The prediction's answer:** {no_dummies.optimum()}.")
    says("6f5b6885", f"value {covered}", f"{2 * n - covered} empty seats and {brute.n - n} dummies")

    in_turn = Assignment(build(brute), [0, 1] * n)  # the picture's assignment, with element 2 in B
    says("3a000035", f"earns {in_turn.profit:g} gives a cover of {len(sets['A'] | sets['B'])}")


def test_the_made_up_class_at_the_end():
    course = read_class(SAMPLES / "choices.csv", SAMPLES / "seminars.csv")
    ratio = greedy(course).profit / exact(course).profit
    assert set(course.profits.flat) == {0, 1, 2, 3}
    says("e07b28f6", f"of {len(course.students)} students", f"answer:** {ratio:.0%}.")


def test_greedy_seats_fillers_in_the_real_class(real_data):
    course = read_class(real_data / "sdu-2016/profits.csv", real_data / "sdu-2016/seminars.csv")
    run = greedy(course)
    fillers = sum(b is not None and course.profits[i, b] == 0 for i, b in enumerate(run.seminar_of))
    assert run.profit >= 0.999 * exact(course).profit
    says(
        "e07b28f6",
        f"real class of {len(course.students)} students, one run came within 0.1% of the optimum",
        f"seats {fillers} students at profit 0",
    )


def test_the_numbers_of_the_homework():
    second_best = [sorted(row)[-2] for row in PROFITS]
    rises = {"Ana": 2, "Ben": 2, "Hana": 2, "Cleo": 1}
    raised = [value + rises.get(name, 0) for name, value in zip(EXAMPLE.students, second_best)]
    says(
        "0b6df38c",
        f"from {RUNNING.bound(second_best):g} down to {RUNNING.bound(raised):g}",
        "Ana, Ben and Hana by 2, and that of Cleo by 1",
        f"at least {(math.e - 1) / (2 * math.e - 1):.3f} of the optimum",
    )
