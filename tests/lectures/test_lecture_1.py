"""Lecture 1: its statements, as the slides have them, and its numbers, against brute force."""

import math
from fractions import Fraction
from functools import partial
from itertools import pairwise, permutations, product

import pytest
from hypothesis import given

from sapedu import best_assignment, examples, greedy, increments, read_class
from tests.helpers.brute import (
    SHARE,
    Brute,
    WithoutFillers,
    brute_of,
    contains,
    heaviest_edge_first,
    problems,
    seats_of,
    trials,
)
from tests.helpers.course import LECTURES, SAMPLES
from tests.helpers.lecture_slides import assert_says, slide_with_id, slides
from tests.helpers.lesson_cells import build
from tests.helpers.phrases import decimal, in_words, listed
from tests.helpers.running_example import (
    ANA,
    BEN,
    BOTANY,
    CLEO,
    DEV,
    DRAMA,
    ELI,
    EXAMPLE,
    FAVOURITES_PROFIT,
    FAY,
    GREEDY_PROFIT,
    GUS,
    HANA,
    MOST_WITH_ROBOTICS,
    OPTIMUM,
    POETRY,
    PROFITS,
    ROBOTICS,
    RUNNING,
    STEPS,
)

SLIDES = slides(LECTURES[0])
says = partial(assert_says, SLIDES)


def heaviest_matching(brute, selection):
    """The largest w(M) over all matchings between V_S and I, whether or not they fill every seat."""
    return brute.f(seats_of(selection))


def total_profit(seminar_of):
    """What the students of the running example earn, given the seminar of each placed student."""
    return sum(PROFITS[i][b] for i, b in seminar_of.items())


def test_the_single_lecture_defines_every_symbol_before_or_where_it_uses_it():
    single = [slide for slide in SLIDES if slide.minute(single=True) is not None]
    definitions = {
        "p(i, b)": "earns the **profit** $p(i, b)$",
        "K_b": "A set $K_b$ of **allowed sizes**",
        "OPT": r"We write $\mathrm{OPT}$ for",
        "filler": "A **filler** is",
        r"\alpha": r"has the **guarantee** $\alpha$",
        "c(S)": r"$c(S) = \sum_b S(b).$",
        "p(S)": "The **profit** $p(S)$",
        "V_S": "The set $V_S$ of **seats**",
        "w(M)": "Its **weight** $w(M)$",
        "inc}": r"all increments of $S$ is $\mathrm{inc}(S).$",
        "density": "Its **density** is",
        "S_i": "$S_i$ is the selection after $i$ steps",
        "A1": "Let **A1** be",
        "A2": "Let **A2** be",
    }
    for symbol, definition in definitions.items():
        for talk in (SLIDES, single):
            first_use = next(slide for slide in talk if symbol in slide.words)
            assert definition in first_use.words, symbol
    assert single[-1].minute(single=True) < 26
    assert slide_with_id(SLIDES, "bb94220b").active


@given(problems())
@trials(25)
def test_the_best_selection_earns_what_the_best_assignment_does(brute):
    says(
        "e32e1149", r"$p(i, b) \ge 0$", r"$0 \in K_b.$", "number of students in each seminar $b$ is in $K_b.$"
    )
    says("1b869c37", r"if $c(S) \le |I|,$", "No feasible selection has a larger profit.")
    small = Brute(brute.profits[:4], brute.sizes)
    feasible_profits = []
    for places in product([None, *range(small.m)], repeat=small.n):
        if all(places.count(b) in small.sizes[b] for b in range(small.m)):
            feasible_profits.append(sum(small.profits[i][b] for i, b in enumerate(places) if b is not None))
    assert max(feasible_profits) == max(map(small.p, small.selections))


@given(problems())
@trials(60)
def test_lemma_1(brute):
    says(
        "d134b536",
        "> **Lemma 1.** Let all profits be at least 0, and let $S$ be a feasible selection.",
        r"p(S) = \max \{\, w(M) : M \text{ is a matching between } V_S \text{ and } I \,\}.",
    )
    for selection in brute.selections:
        assert brute.p(selection) == heaviest_matching(brute, selection)


def test_lemma_1_needs_both_hypotheses():
    says("d134b536", "earns −1, but the empty matching weighs 0")
    negative = Brute([[-1]], [[1]])
    assert negative.p((1,)) == -1
    assert heaviest_matching(negative, (1,)) == 0
    too_few_students = Brute([[1]], [[2]])
    assert too_few_students.p((2,)) == -math.inf
    assert heaviest_matching(too_few_students, (2,)) == 1


@given(problems())
@trials(40)
def test_monotonicity(brute):
    says(
        "039efb56",
        r"> **Monotonicity.** Let all profits be at least 0. If $S$ and $T$ are feasible selections with "
        r"$S(b) \le T(b)$ for every seminar $b,$ then $p(S) \le p(T).$",
    )
    for s, t in permutations(brute.selections, 2):
        if contains(t, s):
            assert brute.p(s) <= brute.p(t)


def test_monotonicity_needs_profits_of_at_least_0():
    negative = Brute([[-1]], [[1]])
    assert negative.p((1,)) < negative.p((0,))


def enlarges_one_seminar(s, t):
    changed = [b for b in range(len(s)) if t[b] != s[b]]
    return len(changed) == 1 and contains(t, s)


@given(problems())
@trials(60)
def test_the_algorithm_on_the_slide_is_the_librarys_greedy(brute):
    says(
        "7ba22581",
        "is a feasible selection $S'$ that has $S'(b) > S(b)$ for one seminar $b,$ and agrees with $S$",
        r"\frac{p(S') - p(S)}{c(S') - c(S)}",
    )
    says(
        "cedcb089",
        "Let $S_0$ be the empty selection.",
        r"let $S_{i+1}$ be the increment in $\mathrm{inc}(S_i)$ with the highest density.",
        "Let **A1** be a best assignment for the last selection",
        "Let **A2** be a best feasible assignment that runs at most one seminar.",
        "Return whichever of A1 and A2 has the larger profit.",
        "takes the first seminar, and then the smallest size",
        "at most $|I|$ steps",
        r"at most $|B| \cdot |I|$ increments",
    )
    steps = brute.steps(brute.empty)
    for s in steps:
        assert set(brute.inc(s)) == {t for t in brute.selections if enlarges_one_seminar(s, t)}
        assert len(brute.inc(s)) <= brute.m * brute.n
    assert len(steps) - 1 <= brute.n

    a1 = brute.p(steps[-1])
    a2 = max(brute.p(s) for s in brute.seeds(depth=1))
    run = greedy(build(brute))
    assert [step.selection for step in run.steps] == steps
    assert run.a1.profit == a1
    assert run.a2.profit == a2
    assert run.profit == max(a1, a2)


def test_without_fillers_greedy_misses_even_the_weakest_guarantee():
    says("5f4705de", "Every guarantee that we prove needs fillers")

    # Each of k groups has a lecture for all k of its members, and a tutorial for its first member.
    k = 4
    profits = [[0] * (2 * k) for _ in range(k * k)]
    for group in range(k):
        profits[k * group][group] = 11
        for member in range(k):
            profits[k * group + member][k + group] = 10
    brute = WithoutFillers(profits, [[1]] * k + [[k]] * k)
    all_lectures = brute.p((0,) * k + (k,) * k)
    assert brute.greedy(brute.empty) < SHARE / 2 * all_lectures


@pytest.mark.parametrize("n", [3, 4, 8, 30])
def test_a1_alone_has_no_positive_guarantee(n):
    says("e301383f", r"$n \ge 3$", "earns 2. The optimum is $n,$", "runs the lecture alone, and earns $n.$")
    brute = brute_of(examples.spoiler(n))
    a1 = brute.steps(brute.empty)[-1]
    assert a1 == (1, 0)
    assert brute.p(a1) == 2
    assert brute.a2(brute.empty) == (0, n)
    assert brute.greedy(brute.empty) == n
    assert brute.optimum() == n


@pytest.mark.parametrize("k", [2, 3, 4, 10])
def test_the_limit_for_greedy(k):
    says(
        "d7125e53",
        r"For each $k \ge 2,$ there is an input with optimum $2k$ on which Greedy earns $k + 2.$",
        "opens the tutorial and then Left",
        "A2 earns $k.$",
    )
    brute = brute_of(examples.near_half(k))
    assert brute.profits == [[0, 1, 0]] * k + [[0, 0, 1]] * (k - 1) + [[2, 0, 1]]
    assert brute.steps(brute.empty) == [(0, 0, 0), (1, 0, 0), (1, k, 0)]
    assert brute.p(brute.a2(brute.empty)) == k
    assert brute.greedy(brute.empty) == k + 2
    assert brute.optimum() == 2 * k
    assert brute.p((0, k, k)) == 2 * k


def test_the_limit_for_greedy_needs_k_of_at_least_2():
    assert Brute([[0, 1, 0], [2, 0, 1]], [[1], [1], [1]]).optimum() > 2


def test_the_slides_list_the_sizes_of_the_example():
    for name, allowed in zip(EXAMPLE.seminars, RUNNING.sizes):
        for slide_id in ("e5cc4356", "bb94220b", "c42b717e"):
            says(slide_id, f"{name}: {listed(allowed[1:], 'or')}")


def test_the_best_assignment_and_the_favourites():
    best = [POETRY, DRAMA, DRAMA, DRAMA, DRAMA, BOTANY, BOTANY, BOTANY]
    for student, seminar in product(range(8), range(4)):
        is_in_an_optimum = RUNNING.optimum_with(student, seminar) == OPTIMUM
        assert is_in_an_optimum == (best[student] == seminar)
    favourites = [row.index(max(row)) for row in PROFITS]
    assert [i for i in range(8) if best[i] != favourites[i]] == [BEN, CLEO]
    assert [i for i in range(8) if favourites[i] in (ROBOTICS, DRAMA)] == [CLEO, DEV, ELI]
    assert [b for b in range(4) if favourites.count(b) not in RUNNING.sizes[b]] == [ROBOTICS, DRAMA]
    assert PROFITS[HANA][:BOTANY] == [0, 0, 0]
    says("e5cc4356", f"where she earns {PROFITS[HANA][BOTANY]}.")
    says(
        "c23379c4",
        f"The best assignment earns {OPTIMUM},",
        f"He earns {PROFITS[BEN][DRAMA]} in place of {PROFITS[BEN][POETRY]}.",
        f"with Ben in Poetry earns {RUNNING.optimum_with(BEN, POETRY)}.",
    )
    says("e32e1149", f"the optimum is {OPTIMUM}.")
    says("c42b717e", f"The favourites earn {FAVOURITES_PROFIT}, and")


def test_the_selections_of_the_example():
    dean = (2, 2, 0, 0)
    with_botany = (2, 2, 0, 2)
    too_large = (3, 0, 4, 2)
    before = RUNNING.p(dean)
    after = RUNNING.p(with_botany)
    says(
        "1b869c37",
        f"$c(S) = {sum(dean)}$ and $p(S) = {before}.$",
        f"the cost is {sum(too_large)}, and there are only {RUNNING.n}",
    )
    says("2a16bbff", f"6 × {RUNNING.n} = {6 * RUNNING.n}.")
    says(
        "373ef788",
        f"$p(S) = {before}.$",
        f"${after} - {before} = {after - before},$",
        f"${after - before} / 2 = {(after - before) / 2}.$",
        f"Fay and Gus earn {PROFITS[FAY][BOTANY] + PROFITS[GUS][BOTANY]} in Botany",
        f"Fay earned {PROFITS[FAY][ROBOTICS]} in Robotics",
        f"earns {PROFITS[ELI][ROBOTICS]} there",
    )
    old = best_assignment(EXAMPLE, dean).seminar_of
    new = best_assignment(EXAMPLE, with_botany).seminar_of
    moves = {i: (old[i], new[i]) for i in range(8) if old[i] != new[i]}
    assert moves == {FAY: (ROBOTICS, BOTANY), ELI: (None, ROBOTICS), GUS: (None, BOTANY)}
    assert best_assignment(EXAMPLE, (0, 4, 4, 0)).seminar_of[HANA] == DRAMA


def test_taking_the_highest_profit_first_loses_to_the_best_matching():
    selection = (0, 2, 4, 0)
    hasty = heaviest_edge_first(RUNNING, selection)
    assert hasty == {CLEO: ROBOTICS, DEV: DRAMA, ELI: DRAMA, FAY: ROBOTICS, BEN: DRAMA, ANA: DRAMA}
    better = hasty | {CLEO: DRAMA, GUS: ROBOTICS}
    del better[ANA]
    assert total_profit(better) == RUNNING.p(selection)
    says("3ddcdfc9", f"available profit earns {total_profit(hasty)}.", f"answer:** {total_profit(better)}.")


def test_greedy_on_the_example():
    drama = (0, 0, 4, 0)
    choices = [(1, 0, 0, 0), (0, 2, 0, 0), drama, (0, 0, 0, 2)]
    densities = [decimal(RUNNING.density(RUNNING.empty, choice)) for choice in choices]
    says("8d1273e7", f"the densities are {listed(densities)}.")
    says("7ba22581", f"gain {RUNNING.p(drama)}, cost {sum(drama)} and density {densities[DRAMA]}.")

    count = len(RUNNING.inc(RUNNING.empty))
    assert len(increments(EXAMPLE)) == count
    assert STEPS[1:3] == [(1, 0, 0, 0), (1, 2, 0, 0)]
    says("325a4fd4", f"the {in_words(count)} increments", "$S_1$ gives one seat to Poetry")

    assert RUNNING.all_fit(STEPS[3], drama)
    assert not RUNNING.all_fit(STEPS[4], drama)
    says("a9ce54de", f"A1 earns {RUNNING.p(STEPS[-1])}.", f"choices, reaches {RUNNING.p(RUNNING.a1(drama))}.")
    says(
        "6f26dc6e",
        f"Greedy earns {GREEDY_PROFIT} and the optimum is {OPTIMUM}",
        f"earns more than {MOST_WITH_ROBOTICS}.",
        f"earns {GREEDY_PROFIT / OPTIMUM:.0%} of the optimum",
    )
    slopes = [RUNNING.density(s, t) for s, t in pairwise(STEPS)]
    assert slopes == sorted(slopes, reverse=True)


def test_the_other_numbers():
    says("c9ba9660", f"at least {SHARE:.0%} of")
    says("b80f105f", rf"\approx {SHARE:.3f},$", f"e = {math.e:.3f}")
    selections = sum(math.comb(60, opened) for opened in range(31))
    says("a590e51c", f"over $10^{{{int(math.log10(selections))}}}$")
    small = brute_of(examples.near_half(4))
    says(
        "d7125e53",
        f"earns {small.greedy(small.empty)} of {small.optimum()}.",
        f"earns {greedy(examples.near_half(100)).profit:g} of 200.",
    )
    sample = read_class(SAMPLES / "choices.csv", SAMPLES / "seminars.csv")
    says("33997e1a", ", ".join(sample.seminars), f"has {len(sample.students)} students")


def test_the_small_examples_of_the_notes():
    says("e32e1149", "a duet in which two of them earn 5 each, and a trio in which each of the three earns 1")
    duet = Brute([[5, 1], [5, 1], [0, 1]], [[2], [3]])
    assert duet.optimum() > duet.optimum(place_everyone=True)

    says("8865bce2", "at most three quarters", "two seminars of four students each", "A tie")
    for tutorial in (2, 1):
        split = Brute([[tutorial, 1, 1]] + [[0, 1, 1]] * 7, [[1], [4], [4]])
        assert Fraction(split.greedy(split.empty), split.optimum()) <= Fraction(3, 4)
