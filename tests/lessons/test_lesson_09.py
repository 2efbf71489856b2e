"""Lesson 9: its cells on other instances, and its numbers, against brute force and the library."""

import inspect
import math
from collections import Counter
from functools import partial

import pandas as pd
import pytest
from hypothesis import given

from sapedu import Instance, exact, greedy, read_class
from tests.helpers.brute import SHARE, WithoutFillers, brute_of, problems, trials
from tests.helpers.course import SAMPLES
from tests.helpers.lesson_cells import assert_says, build, run
from tests.helpers.phrases import listed

says = partial(assert_says, 9)
GROUPS = "e3c63387"
TIES = "5b1e7c40"
PROMISES = "e47f02b6"
GREEDY_WITHOUT_FILLERS = ["18e787f0", "3dd56443", "82e194ec"]


@pytest.fixture(scope="module")
def lesson():
    return run(9, GROUPS, *GREEDY_WITHOUT_FILLERS)


def test_the_ways_to_write_sizes():
    course = read_class(SAMPLES / "choices.csv", SAMPLES / "seminars.csv")
    written = pd.read_csv(SAMPLES / "seminars.csv")["sizes"]
    meaning = {}
    for text, allowed in zip(written, course.sizes):
        meaning[text] = listed([k for k in allowed if k > 0], "or")
    says("1d6c5bf2", *(f"`{text}` means {meaning[text]}" for text in ["2-6 even", "3-4 6-8"]))


def test_the_points_for_each_choice():
    def points_of_ada(**options):
        course = read_class(SAMPLES / "choices.csv", SAMPLES / "seminars.csv", **options)
        return course.table().loc["Ada Example", ["Debate", "Robotics", "Poetry"]].astype(int)

    first, second, third = points_of_ada()
    assert first + third == 2 * second
    says("77f79f1b", f"With $L = {first}$, one first choice and one third choice earn ${first} + {third}$,")
    first, second, third = points_of_ada(scale={"1": 10, "2": 3, "3": 1})
    says(
        "77f79f1b",
        '`scale={"1": 10, "2": 3, "3": 1}`',
        f"a first choice is worth {first}, a second {second} and a third {third}.",
    )


def test_a_short_ranking_earns_as_much_as_a_long_one():
    seminars = ["Art", "Law", "Maths", "Music"]
    choices = pd.DataFrame(
        [["Ada", *seminars], ["Ben", "Art", "Law", None, None]],
        columns=["student", "choice 1", "choice 2", "choice 3", "choice 4"],
    )
    course = read_class(choices, pd.DataFrame({"seminar": seminars, "capacity": 1}))
    first, second = course.table().loc["Ben", ["Art", "Law"]]
    says("24fe30b8", f"$L = {len(seminars)}$,", f"is worth {first:g} and the second is worth {second:g}.")


def test_the_prediction_quotes_the_german_form():
    ada, ben = run(9, "11a7b24f").form.set_index("Name").values
    says(
        "69006422", f"Ada answered {ada[0]} for Film and {ada[1]} for Latin, and Ben answered {listed(ben)}."
    )


def test_the_made_up_class_is_as_the_lesson_says():
    shown = run(9, "dd42a88f", "a406d0de", "2480427c")
    says("fbf0f6fb", f"It has only {len(shown.course.students)} students")
    says("0f3c837e", f"at least {SHARE / 2:.1%} of the optimum")

    says("4c2eea95", "Nia chose no seminar, so any seat that she gets has profit 0.")
    assert not shown.course.table().loc["Nia Sample"].any()

    time_limit = inspect.signature(exact).parameters["time_limit"].default
    says("a77fa2e3", f"which is {time_limit} by default", "its best assignment is Greedy's")
    assert exact(shown.course, time_limit=0).profit == shown.by_greedy.profit


@pytest.fixture(scope="module")
def tied():
    return run(9, "c83a9d12").tied


def test_without_a_lottery_the_first_rows_win_the_tie(tied):
    class_size = len(tied.students)
    seats = tied.sizes[0].largest(class_size)
    solution = exact(tied)
    assert list(solution.members(0)) == list(range(seats))
    assert len({tuple(row) for row in tied.profits}) == 1
    says(
        TIES,
        f"{class_size} students all prefer the first of two seminars, which has only {seats} seats.",
        f"Whichever {seats} students get these seats, the profit is {solution.profit:g}.",
        f"to the first {seats} rows",
    )


def test_the_same_number_and_class_give_the_same_assignment(tied):
    says(TIES, "The same number and the same class give the same assignment")
    draw = exact(tied, lottery=7).seminar_of
    assert exact(run(9, "c83a9d12").tied, lottery=7).seminar_of == draw
    assert draw not in (exact(tied).seminar_of, exact(tied, lottery=8).seminar_of)


@trials(30)
@given(brute=problems())
def test_the_lottery_costs_no_profit(brute):
    says(PROMISES, "It costs no profit")
    assert exact(build(brute), lottery=7).profit == pytest.approx(brute.optimum())


def test_equal_wishes_have_equal_chances_and_some_number_favours_any_student(tied):
    says(PROMISES, "the same wishes have the same chances", f"any one of the {len(tied.students)} students")
    draws = 300
    wins = Counter()
    for lottery in range(draws):
        wins.update(exact(tied, lottery=lottery).members(0))
    deviation = math.sqrt(draws * (1 / 3) * (2 / 3))
    assert [wins[i] for i in range(60)] == pytest.approx([draws / 3] * 60, abs=4 * deviation)


def test_one_draw_is_kind_to_the_first_rows_but_many_draws_are_even():
    says("9d06b3f8", "kind to the first rows, as this one is", "gets about a third of the seats")
    shown = run(9, "c83a9d12", "71ac5e29")
    winners = shown.solution.members(0)
    assert sum(i < 20 for i in winners) > len(winners) / 2
    assert shown.seats_of_third == pytest.approx([sum(shown.seats_of_third) / 3] * 3, rel=0.05)


def test_some_optimal_assignments_are_never_drawn():
    says(PROMISES, "Some of them may never be drawn.")
    # All four ways to seat both students are optimal, but they are always seated together.
    indifferent = Instance([[1, 1], [1, 1]], [[1, 2], [1, 2]])
    assert {exact(indifferent, lottery=lottery).seminar_of for lottery in range(100)} == {(0, 0), (1, 1)}


@trials(60)
@given(brute=problems())
def test_the_run_without_fillers_agrees_with_brute_force(lesson, brute):
    instance = build(brute)
    without_fillers = WithoutFillers(brute.profits, brute.sizes)
    for s in brute.selections:
        profit = without_fillers.p(s)
        expected = None if profit == -math.inf else profit
        assert lesson.profit_without_fillers(instance, s) == expected
    assert lesson.greedy_without_fillers(instance) == without_fillers.greedy(brute.empty)


@pytest.mark.parametrize("k", [2, 3, 6])
def test_the_groups_earn_what_the_lesson_says(lesson, k):
    trap = lesson.groups_with_tutorials(k)
    in_lecture = trap.profits[0, 0]
    in_tutorial = trap.profits[0, k]
    says(
        "e36f153b",
        f"each member of the group earns {in_lecture:g}.",
        f"first member earns {in_tutorial}.",
        "together earn $k^2$",
    )
    says(
        "39ef590c",
        f"A tutorial has density {in_tutorial} and a lecture has density at most {in_lecture:g},",
        rf"A1 earns ${in_tutorial}\,k$ and A2 earns $k$, out of $k^2$. The ratio ${in_tutorial}/k$",
        "goes on to open $k - 1$ lectures.",
        rf"A1 earns ${in_tutorial}\,k + (k - 1)^2$",
    )
    assert lesson.greedy_without_fillers(trap) == pytest.approx(in_tutorial * k)
    assert exact(trap, wanted_only=True).profit == exact(trap).profit == k**2

    with_fillers = greedy(trap)
    all_tutorials = (0,) * k + (1,) * k
    assert with_fillers.steps[k].selection == all_tutorials
    assert with_fillers.a1.profit == pytest.approx(in_tutorial * k + (k - 1) ** 2)
    assert with_fillers.a2.profit == k


def test_the_text_names_the_number_of_groups_that_the_cell_takes():
    says("e6402e3b", "on $k = 10$ groups")
    says("344cbf0a", "groups_with_tutorials(k=10)")


def test_the_optimum_of_three_groups_by_brute_force(lesson):
    brute = brute_of(lesson.groups_with_tutorials(3))
    assert brute.optimum() == brute.optimum(wanted_only=True) == 9


def test_the_solution_with_a_useful_filler():
    brute = brute_of(run(9, "b79e9f30").mine)
    says("b79e9f30", f"runs and earns {brute.optimum()}.", f"profit is {brute.optimum(wanted_only=True)}.")
