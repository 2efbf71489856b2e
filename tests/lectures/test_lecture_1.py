"""Lecture 1: its statements, as the slides have them, and its numbers, against brute force."""

import math
import re
from fractions import Fraction
from functools import partial
from itertools import permutations, product

import pytest
from hypothesis import given

from sapedu import Instance, best_assignment, examples, greedy, increments, read_class
from tests.helpers.brute import Brute, brute_of, problems, trials
from tests.helpers.course import LECTURES
from tests.helpers.lecture_slides import assert_says, slides

SLIDES = slides(LECTURES[0])
says = partial(assert_says, SLIDES)
POETRY, ROBOTICS, DRAMA, BOTANY = range(4)
ANA, BEN, CLEO, DEV, ELI, FAY, GUS, HANA = range(8)
EMPTY = (0, 0, 0, 0)


EXAMPLE = brute_of(examples.running())


def heaviest_matching(known, selection):
    """The largest w(M) over all matchings between V_S and I, whether or not they fill every seat."""
    return known.f([(b, number) for b, size in enumerate(selection) for number in range(size)])


def optimum_with(known, student, seminar):
    """The largest profit of a feasible assignment that has this student in this seminar."""
    profits = [list(row) for row in known.profits]
    profits[student][seminar] += 1000
    return Brute(profits, known.sizes).optimum() - 1000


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
    assert SLIDES[2].active


@given(problems())
@trials(25)
def test_the_best_selection_earns_what_the_best_assignment_does(known):
    says(
        "e32e1149", r"$p(i, b) \ge 0$", r"$0 \in K_b.$", "number of students in each seminar $b$ is in $K_b.$"
    )
    says("1b869c37", r"if $c(S) \le |I|,$", "No feasible selection has a larger profit.")
    small = Brute(known.profits[:4], known.sizes)
    feasible_profits = []
    for places in product([None, *range(small.m)], repeat=small.n):
        if all(places.count(b) in small.sizes[b] for b in range(small.m)):
            feasible_profits.append(sum(small.profits[i][b] for i, b in enumerate(places) if b is not None))
    assert max(feasible_profits) == max(map(small.p, small.selections))


@given(problems())
@trials(60)
def test_lemma_1(known):
    says(
        "d134b536",
        "> **Lemma 1.** Let all profits be at least 0, and let $S$ be a feasible selection.",
        r"p(S) = \max \{\, w(M) : M \text{ is a matching between } V_S \text{ and } I \,\}.",
    )
    for selection in known.selections:
        assert known.p(selection) == heaviest_matching(known, selection)


def test_lemma_1_needs_both_hypotheses():
    says("d134b536", "earns −1, but the empty matching weighs 0")
    negative = Brute([[-1]], [[1]])
    assert (negative.p((1,)), heaviest_matching(negative, (1,))) == (-1, 0)
    too_few_students = Brute([[1]], [[2]])
    assert (too_few_students.p((2,)), heaviest_matching(too_few_students, (2,))) == (-math.inf, 1)


@given(problems())
@trials(40)
def test_monotonicity(known):
    says(
        "039efb56",
        r"> **Monotonicity.** Let all profits be at least 0. If $S$ and $T$ are feasible selections with "
        r"$S(b) \le T(b)$ for every seminar $b,$ then $p(S) \le p(T).$",
    )
    for s, t in permutations(known.selections, 2):
        if all(small <= large for small, large in zip(s, t)):
            assert known.p(s) <= known.p(t)


def test_monotonicity_needs_profits_of_at_least_0():
    negative = Brute([[-1]], [[1]])
    assert negative.p((1,)) < negative.p((0,))


@given(problems())
@trials(60)
def test_the_algorithm_on_the_slide_is_the_librarys_greedy(known):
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
    steps = known.steps((0,) * known.m)
    for s in steps:
        changed = {t: [new - old for old, new in zip(s, t) if new != old] for t in known.selections}
        assert set(known.inc(s)) == {t for t, by in changed.items() if len(by) == 1 and by[0] > 0}
        assert len(known.inc(s)) <= known.m * known.n
    assert len(steps) - 1 <= known.n

    a1 = known.p(steps[-1])
    a2 = max(known.p(s) for s in known.selections if sum(map(bool, s)) <= 1)
    run = greedy(Instance(known.profits, known.sizes))
    assert [step.selection for step in run.steps] == steps
    assert (run.a1.profit, run.a2.profit, run.profit) == (a1, a2, max(a1, a2))


def test_without_fillers_greedy_misses_even_the_weakest_guarantee():
    says("5f4705de", "Every guarantee that we prove needs fillers")

    class WithoutFillers(Brute):
        def p(self, selection):
            return self.fill(0, tuple(selection), True)

        def inc(self, s):
            return [t for t in super().inc(s) if self.p(t) >= 0]

    # Each of k groups has a lecture for all k of its members, and a tutorial for its first member.
    k = 4
    profits = [[0] * (2 * k) for _ in range(k * k)]
    for group in range(k):
        profits[k * group][group] = 11
        for member in range(k):
            profits[k * group + member][k + group] = 10
    known = WithoutFillers(profits, [[1]] * k + [[k]] * k)
    all_lectures = known.p((0,) * k + (k,) * k)
    assert known.greedy((0,) * (2 * k)) < (1 - 1 / math.e) / 2 * all_lectures


@pytest.mark.parametrize("n", [3, 4, 8, 30])
def test_a1_alone_has_no_positive_guarantee(n):
    says("e301383f", r"$n \ge 3$", "earns 2. The optimum is $n,$", "runs the lecture alone, and earns $n.$")
    known = brute_of(examples.spoiler(n))
    a1 = known.steps((0, 0))[-1]
    assert (a1, known.p(a1)) == ((1, 0), 2)
    assert (known.a2((0, 0)), known.greedy((0, 0)), known.optimum()) == ((0, n), n, n)


@pytest.mark.parametrize("k", [2, 3, 4, 10])
def test_the_limit_for_greedy(k):
    says(
        "d7125e53",
        r"For each $k \ge 2,$ there is an input with optimum $2k$ on which Greedy earns $k + 2.$",
        "opens the tutorial and then Left",
        "A2 earns $k.$",
    )
    known = brute_of(examples.near_half(k))
    assert known.profits == [[0, 1, 0]] * k + [[0, 0, 1]] * (k - 1) + [[2, 0, 1]]
    assert known.steps((0, 0, 0)) == [(0, 0, 0), (1, 0, 0), (1, k, 0)]
    assert known.p(known.a2((0, 0, 0))) == k
    assert (known.greedy((0, 0, 0)), known.optimum(), known.p((0, k, k))) == (k + 2, 2 * k, 2 * k)


def test_the_limit_for_greedy_needs_k_of_at_least_2():
    assert Brute([[0, 1, 0], [2, 0, 1]], [[1], [1], [1]]).optimum() > 2


def test_the_slides_list_the_sizes_of_the_example():
    for name, allowed in zip(examples.running().seminars, EXAMPLE.sizes):
        listed = re.sub(r", (\d)$", r" or \1", ", ".join(map(str, allowed[1:])))
        for slide_id in ("e5cc4356", "bb94220b", "c42b717e"):
            says(slide_id, f"{name}: {listed}")


def test_the_best_assignment_and_the_favourites():
    optimum = EXAMPLE.optimum()
    best = [POETRY, DRAMA, DRAMA, DRAMA, DRAMA, BOTANY, BOTANY, BOTANY]
    for student, seminar in product(range(8), range(4)):
        assert (optimum_with(EXAMPLE, student, seminar) == optimum) == (best[student] == seminar)
    favourites = [row.index(max(row)) for row in EXAMPLE.profits]
    assert [i for i in range(8) if best[i] != favourites[i]] == [BEN, CLEO]
    assert [i for i in range(8) if favourites[i] in (ROBOTICS, DRAMA)] == [CLEO, DEV, ELI]
    assert [b for b in range(4) if favourites.count(b) not in EXAMPLE.sizes[b]] == [ROBOTICS, DRAMA]
    assert EXAMPLE.profits[HANA][:BOTANY] == [0, 0, 0]
    says("e5cc4356", f"where she earns {EXAMPLE.profits[HANA][BOTANY]}.")
    says(
        "c23379c4",
        f"The best assignment earns {optimum},",
        f"He earns {EXAMPLE.profits[BEN][DRAMA]} in place of {EXAMPLE.profits[BEN][POETRY]}.",
        f"with Ben in Poetry earns {optimum_with(EXAMPLE, BEN, POETRY)}.",
    )
    says("e32e1149", f"the optimum is {optimum}.")
    says("c42b717e", f"The favourites earn {sum(map(max, EXAMPLE.profits))}, and")


def test_the_selections_of_the_example():
    before, after = EXAMPLE.p((2, 2, 0, 0)), EXAMPLE.p((2, 2, 0, 2))
    says("1b869c37", f"$c(S) = 4$ and $p(S) = {before}.$", "the cost is 9, and there are only 8")
    assert (3, 0, 4, 2) not in EXAMPLE.selections
    says("2a16bbff", f"6 × 8 = {6 * EXAMPLE.n}.")
    says(
        "373ef788",
        f"$p(S) = {before}.$",
        f"${after} - {before} = {after - before},$",
        f"${after - before} / 2 = {(after - before) / 2}.$",
        f"Fay and Gus earn {EXAMPLE.profits[FAY][BOTANY] + EXAMPLE.profits[GUS][BOTANY]} in Botany",
        f"Fay earned {EXAMPLE.profits[FAY][ROBOTICS]} in Robotics",
        f"earns {EXAMPLE.profits[ELI][ROBOTICS]} there",
    )
    old = best_assignment(examples.running(), (2, 2, 0, 0)).seminar_of
    new = best_assignment(examples.running(), (2, 2, 0, 2)).seminar_of
    moves = {i: (old[i], new[i]) for i in range(8) if old[i] != new[i]}
    assert moves == {FAY: (ROBOTICS, BOTANY), ELI: (None, ROBOTICS), GUS: (None, BOTANY)}
    assert best_assignment(examples.running(), (0, 4, 4, 0)).seminar_of[HANA] == DRAMA


def test_taking_the_highest_profit_first_loses_to_the_best_matching():
    seats = [0, 2, 4, 0]
    places = {}
    while any(seats):
        available = [(i, b) for i, b in product(range(8), range(4)) if i not in places and seats[b]]
        student, seminar = max(available, key=lambda pair: EXAMPLE.profits[pair[0]][pair[1]])
        places[student] = seminar
        seats[seminar] -= 1
    assert places == {CLEO: ROBOTICS, DEV: DRAMA, ELI: DRAMA, FAY: ROBOTICS, BEN: DRAMA, ANA: DRAMA}
    better = places | {CLEO: DRAMA, GUS: ROBOTICS}
    del better[ANA]
    earned = [sum(EXAMPLE.profits[i][b] for i, b in each.items()) for each in (places, better)]
    assert earned[1] == EXAMPLE.p((0, 2, 4, 0))
    says("3ddcdfc9", f"available profit earns {earned[0]}.", f"answer:** {earned[1]}.")


def test_greedy_on_the_example():
    steps = EXAMPLE.steps(EMPTY)
    earned, optimum = EXAMPLE.greedy(EMPTY), EXAMPLE.optimum()
    choices = [(1, 0, 0, 0), (0, 2, 0, 0), (0, 0, 4, 0), (0, 0, 0, 2)]
    densities = [float(EXAMPLE.density(EMPTY, choice)) for choice in choices]
    says("8d1273e7", "the densities are {:g}, {:g}, {:g} and {:g}.".format(*densities))
    says("7ba22581", f"gain {EXAMPLE.p(choices[DRAMA])}, cost 4 and density {densities[DRAMA]}.")
    says("325a4fd4", "the eight increments", "$S_1$ gives one seat to Poetry")
    assert len(EXAMPLE.inc(EMPTY)) == len(increments(examples.running())) == 8
    assert steps[1:3] == [(1, 0, 0, 0), (1, 2, 0, 0)]
    assert [any(t[DRAMA] for t in EXAMPLE.inc(s)) for s in steps[3:5]] == [True, False]
    from_drama = EXAMPLE.p(EXAMPLE.steps(choices[DRAMA])[-1])
    says("a9ce54de", f"A1 earns {EXAMPLE.p(steps[-1])}.", f"choices, reaches {from_drama}.")
    says(
        "6f26dc6e",
        f"Greedy earns {earned} and the optimum is {optimum}",
        f"earns more than {max(EXAMPLE.p(s) for s in EXAMPLE.selections if s[ROBOTICS])}.",
        f"earns {earned / optimum:.0%} of the optimum",
    )
    slopes = [EXAMPLE.density(s, t) for s, t in zip(steps, steps[1:])]
    assert slopes == sorted(slopes, reverse=True)


def test_the_other_numbers():
    says("c9ba9660", f"at least {1 - 1 / math.e:.0%} of")
    says("b80f105f", rf"\approx {1 - 1 / math.e:.3f},$", f"e = {math.e:.3f}")
    selections = sum(math.comb(60, opened) for opened in range(31))
    says("a590e51c", f"over $10^{{{int(math.log10(selections))}}}$")
    small = brute_of(examples.near_half(4))
    says(
        "d7125e53",
        f"earns {small.greedy((0, 0, 0))} of {small.optimum()}.",
        f"earns {greedy(examples.near_half(100)).profit:g} of 200.",
    )
    sample = read_class(examples.samples() / "choices.csv", examples.samples() / "seminars.csv")
    says("33997e1a", ", ".join(sample.seminars), f"has {len(sample.students)} students")


def test_the_small_examples_of_the_notes():
    says("e32e1149", "a duet in which two of them earn 5 each, and a trio in which each of the three earns 1")
    duet = Brute([[5, 1], [5, 1], [0, 1]], [[2], [3]])
    assert duet.optimum() > duet.optimum(place_everyone=True)

    says("8865bce2", "at most three quarters", "two seminars of four students each", "A tie")
    for tutorial in (2, 1):
        split = Brute([[tutorial, 1, 1]] + [[0, 1, 1]] * 7, [[1], [4], [4]])
        assert Fraction(split.greedy((0, 0, 0)), split.optimum()) <= Fraction(3, 4)
