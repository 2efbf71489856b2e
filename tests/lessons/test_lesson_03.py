"""Lesson 3: its cells, statements and numbers, against brute force."""

from functools import partial
from unittest.mock import patch

import pytest
from hypothesis import assume, given

from sapedu import examples, paper
from tests.helpers.brute import SHARE, brute_of, problems, resized, trials
from tests.helpers.lesson_cells import assert_says, build, run
from tests.helpers.phrases import decimal, in_words
from tests.helpers.running_example import (
    BOTANY,
    DRAMA,
    GREEDY_PROFIT,
    MOST_WITH_ROBOTICS,
    OPTIMUM,
    POETRY,
    ROBOTICS,
    RUNNING,
    STEPS,
)

says = partial(assert_says, 3)


# The statements


@trials(60)
@given(problems())
def test_a_run_computes_no_more_matchings_than_the_lesson_counts(brute):
    says("9d10ce86", r"$O(|B| \cdot |I|^2)$ best matchings")
    with patch.object(paper, "best_placing", wraps=paper.best_placing) as matchings:
        paper.greedy(build(brute))
    per_step = brute.m * brute.n + 1  # the increments, and the selection itself
    steps = brute.n + 1  # finding A2 counts as a step
    at_the_end = 3  # A1, A2 and the better of the two
    assert 0 < matchings.call_count <= steps * per_step + at_the_end


@trials(60)
@given(problems())
def test_no_density_is_above_the_largest_profit(brute):
    says("6aac0181", "No density can be higher than the largest profit")
    assume(brute.n and brute.m)
    largest = max(max(row) for row in brute.profits)
    for s in brute.selections:
        assert all(brute.density(s, t) <= largest for t in brute.inc(s))


@given(problems())
def test_a2_earns_the_share_of_one_seminar(brute):
    says("48661461", r"A2 earns at least $p(\mathrm{OPT}) / |B|$")
    assert brute.m * brute.p(brute.a2(brute.empty)) >= brute.optimum()


@pytest.mark.parametrize("n", [3, 4, 6])
def test_a1_alone_can_be_arbitrarily_bad(n):
    brute = brute_of(examples.spoiler(n))
    tutorial = (1, 0)
    lecture = (0, n)
    assert brute.steps(brute.empty) == [brute.empty, tutorial]
    assert brute.a2(brute.empty) == lecture
    assert brute.optimum() == brute.p(lecture) == n
    a1 = brute.p(tutorial)
    says(
        "61b54f11",
        r"has $n \ge 3$ students",  # with two students, the tutorial ties with the lecture for A2
        f"each of them earns {brute.profits[-1][1]} there.",
        f"the first student earns {a1} and any other student earns {brute.profits[-1][0]}.",
        f"The tutorial has density {brute.density(brute.empty, tutorial)} and",
        f"the lecture has density {brute.density(brute.empty, lecture)},",
    )
    says("cac271d7", f"A1 earns {a1}, and the optimum is $n$. So the ratio of A1 is ${a1}/n$")


@pytest.mark.parametrize("k", [2, 3, 4, 6])
def test_even_with_a2_the_ratio_can_be_close_to_one_half(k):
    brute = brute_of(examples.near_half(k))
    tutorial = (1, 0, 0)
    with_left = (1, k, 0)
    with_right = (1, 0, k)
    assert brute.steps(brute.empty) == [brute.empty, tutorial, with_left]
    assert brute.gain(tutorial, with_left) == k
    assert brute.p(brute.a2(brute.empty)) == k
    assert brute.optimum() == brute.n == 2 * k
    says(
        "6b998b1c",
        "has $2k$ students",
        f"The first $k$ students earn {brute.profits[0][1]} in Left,",
        f"the other $k$ earn {brute.profits[k][2]} in Right.",
        f"The last student also earns {brute.profits[-1][0]} in a tutorial",
    )
    says(
        "51e4ccb3",
        f"Left gains $k$ and Right gains only $k - {k - brute.gain(tutorial, with_right)}$",
        f"Only $k - {k - (brute.n - sum(with_left))}$ students remain",
        f"A1 earns $k + {brute.p(with_left) - k}$.",
        "runs both large seminars, and earns $2k$.",
        f"ratio is $(k + {brute.greedy(brute.empty) - k})/(2k)$, which tends to $1/2$",
    )


def test_the_chart_has_the_ratios_of_the_prose():
    lesson = run(3, "3b581c9a")
    assert lesson.a1_ratios == pytest.approx([2 / n for n in lesson.class_sizes])
    assert lesson.greedy_ratios == pytest.approx([(n / 2 + 2) / n for n in lesson.class_sizes])
    says("849b1660", rf"$\frac12(1 - 1/e) \approx {SHARE / 2:.3f}$")


def test_the_pictures_show_the_instances_that_the_text_names():
    says("61b54f11", "The picture shows $n = 8$.")
    says("1d68ed01", "examples.spoiler(8)")
    says("6b998b1c", "The picture shows $k = 4$.")
    says("a8a28ea3", "examples.near_half(4)")


# The numbers


def test_the_example_of_a_density():
    S = (2, 2, 0, 0)
    T = (2, 2, 0, 2)
    says(
        "fdcbc6b8",
        f"the increment Botany → {T[BOTANY]} raised",
        f"from {RUNNING.p(S)} to {RUNNING.p(T)}.",
        f"Its gain is {RUNNING.gain(S, T)} and its cost is {sum(T) - sum(S)},",
        f"so its density is {decimal(RUNNING.density(S, T))}.",
    )


def test_drama_has_the_largest_gain_at_the_start():
    best = max(RUNNING.inc(RUNNING.empty), key=RUNNING.p)
    says("f2e55ef7", f"Drama → {best[DRAMA]} has the largest gain")


def test_the_second_step_loses_the_optimum():
    first, second = STEPS[1:3]
    drama_instead = resized(first, DRAMA, 4)
    says(
        "b290db8d",
        rf"Here $p(\mathrm{{OPT}}) = {OPTIMUM}$, and Greedy earns {GREEDY_PROFIT}.",
        f"Greedy starts with Poetry → {first[POETRY]}.",
        f"takes Robotics → {second[ROBOTICS]}, of density {decimal(RUNNING.density(first, second))},",
        f"Drama → 4, of density {decimal(RUNNING.density(first, drama_instead))}.",
        f"no selection that opens Robotics earns more than {MOST_WITH_ROBOTICS}.",
        f"After the fourth step only {in_words(RUNNING.n - sum(STEPS[4]))} students are unplaced,",
        "so Drama → 4 does not fit.",
    )
    says("b3f26af9", "the increment Drama → 4 in the table", "the increment Drama → 4 not feasible")
    assert resized(STEPS[3], DRAMA, 4) in RUNNING.selections
    assert resized(STEPS[4], DRAMA, 4) not in RUNNING.selections


def test_the_densities_after_drama():
    start = (0, 0, 4, 0)
    first_step = RUNNING.steps(start)[1]

    def highest_density_of(seminar):
        return decimal(max(RUNNING.density(start, T) for T in RUNNING.inc(start) if T[seminar] > 0))

    says(
        "6aac0181",
        f"Poetry → {first_step[POETRY]} seats Ana and gains {RUNNING.gain(start, first_step)},",
        f"so its density is {highest_density_of(POETRY)}.",
        f"Botany has density {highest_density_of(BOTANY)},",
        f"Robotics has density {highest_density_of(ROBOTICS)}.",
    )


def test_the_solution_that_traps_the_largest_gain():
    brute = brute_of(run(3, "f2535504").trap)
    large, *small = brute.inc(brute.empty)
    (small_gain,) = {brute.p(s) for s in small}
    assert brute.p(large) > small_gain
    assert brute.inc(large) == []
    says(
        "f2535504",
        f"needs all {in_words(brute.n)} students, and gains {brute.p(large)}.",
        f"other {in_words(len(small))} seminars has one seat, and gains {small_gain}.",
        f"opens the large seminar and earns {brute.p(large)},",
        f"together earn {brute.optimum()}.",
    )


def test_the_solution_of_the_challenge_wins_both_ties():
    to_beat = brute_of(examples.near_half(6))
    says(
        "2969ceaf",
        f"`near_half(6)` has {to_beat.n} students,",
        f"ratio on it is ${to_beat.greedy(to_beat.empty)}/{to_beat.optimum()}$.",
    )

    low = brute_of(run(3, "de8b8017").low)
    tutorial = (1, 0, 0)
    with_left = (1, 6, 0)
    with_right = (1, 0, 6)
    assert low.steps(low.empty) == [low.empty, tutorial, with_left]
    assert low.density(low.empty, tutorial) == low.density(low.empty, (0, 6, 0))
    assert low.p(with_left) == low.p(with_right) == low.p(low.a2(low.empty))
    in_tutorial, in_left, _ = low.profits[0]
    in_right = low.profits[-1][2]
    earned = low.greedy(low.empty)
    optimum = low.optimum()
    says(
        "de8b8017",
        f"Six students earn {in_left} in Left, and the first of them also earns {in_tutorial} in",
        f"The other six students earn {in_right} in Right.",
        f"both have density {low.highest_density(low.empty)},",
        rf"it gains $5 \cdot {in_left} = {low.gain(tutorial, with_left)}$.",
        rf"Right gains $6 \cdot {in_right} = {low.gain(tutorial, with_right)}$ too",
        f"A1 and A2 both earn {earned},",
        f"runs Left and Right, earns {optimum}.",
        rf"${earned}/{optimum} \approx {earned / optimum:.3f}$",
    )
