"""Lesson 0: each number in its text, computed by brute force."""

import math
from functools import partial

from sapedu.exercises.attempts import SECONDS
from tests.helpers.brute import SHARE
from tests.helpers.course import LESSONS, cells
from tests.helpers.lesson_cells import assert_says, run
from tests.helpers.phrases import cut_off, in_words, listed
from tests.helpers.running_example import EXAMPLE, GREEDY_PROFIT, OPTIMUM, RUNNING

says = partial(assert_says, 0)


def test_the_first_look():
    assert run(0, "a5540bde").example == EXAMPLE
    says("2f0c650c", rf"$1 - 1/e \approx {100 * SHARE:.0f}\%$")
    says("64569db2", f"{in_words(RUNNING.n)} students and {in_words(RUNNING.m)} seminars")
    says("cd3772cc", f"the optimum is {OPTIMUM}, and the greedy rule earned {GREEDY_PROFIT}.")
    says("b3b74305", rf"${GREEDY_PROFIT}/{OPTIMUM} \approx {GREEDY_PROFIT / OPTIMUM:.2f}$")


def test_the_lessons_that_build_the_solver():
    lesson_of_each_part = []
    for number, lesson in enumerate(LESSONS):
        lesson_of_each_part += [number for cell in cells(lesson) if cell.source.startswith("### Your solver")]
    count = in_words(len(lesson_of_each_part)).capitalize()
    says("20affbb3", f"{count} exercises, in lessons {listed(sorted(set(lesson_of_each_part)))},")


def test_the_time_limit_is_that_of_the_checker():
    says("9e5ebd0f", f"for more than {SECONDS} seconds")


def test_what_a_guarantee_promises():
    optimum = 200
    says("bb4496eb", f"the optimum is {optimum}.")
    says(
        "ec22cd44",
        f"$1 - 1/e = {cut_off(SHARE, digits=5)}$",
        rf"${optimum} \cdot (1 - 1/e) = {cut_off(optimum * SHARE, digits=1)}$",
        f"it earns at least {math.ceil(optimum * SHARE)}.",
    )


def test_the_solution_of_the_knapsack_trap():
    solution = run(0, "e0906c59")
    (first_value, first_cost), (second_value, second_cost) = solution.items
    assert max(first_cost, second_cost) <= solution.budget < first_cost + second_cost
    says(
        "e0906c59",
        f"The first item has a value of {first_value / first_cost:g} per unit",
        f"the second has a value of {second_value / second_cost:g} per unit",
        f"the rule gets {first_value}, whereas the second item alone is worth {second_value}.",
    )
