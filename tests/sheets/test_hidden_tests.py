"""The hidden tests give marks to every right answer, in any natural form, and to no wrong one."""

import ast
import builtins
import math
import random
from copy import deepcopy
from fractions import Fraction
from functools import cache
from itertools import product

import numpy as np
import pytest

from sapedu import Instance
from tests.helpers.brute import Brute
from tests.helpers.course import cells

from .by_brute_force import (
    a1_profit,
    a2_profit,
    careless_runs,
    g,
    most_covered,
    random_instances,
    reduced_optimum,
    results_in_turn,
    with_bonus,
    worth_of_first,
)
from .pages import SOURCES, model_answers

by_sheet = pytest.mark.parametrize("sheet", [1, 2, 3])
pytestmark = pytest.mark.filterwarnings("error")  # nbgrader gives no marks to a test that prints a warning


@cache
def hidden_tests(sheet):
    """The test cells of a sheet's source, by their ids."""
    tests = {}
    for cell in cells(SOURCES[sheet - 1]):
        if cell.cell_type == "code" and cell.metadata.nbgrader.grade:
            tests[cell.metadata.nbgrader.grade_id] = cell
    return tests


def marks_of_cell(cell, variables):
    """Mark as nbgrader does: 0 after an error, and otherwise the last line's value, or else all the marks."""
    *statements, last = ast.parse(cell.source).body
    variables = dict(variables)
    try:
        exec(compile(ast.Module(statements, []), cell.id, "exec"), variables)
        if isinstance(last, ast.Expr):
            value = eval(ast.unparse(last), variables)
        else:
            value = exec(ast.unparse(last), variables)
    except (AssertionError, ValueError, NameError):
        return 0
    return cell.metadata.nbgrader.points if value is None else value


def marks(sheet, part, **answers):
    """The automatic marks that these answers earn in one part, such as "3b"."""
    tests = [cell for grade_id, cell in hidden_tests(sheet).items() if grade_id.startswith(f"p{part}-")]
    assert tests
    return sum(marks_of_cell(cell, answers) for cell in tests)


def part_of(variable):
    """An answer's variable ends with its part, as `optimum_1d` does."""
    return variable.rpartition("_")[2]


def marks_with(sheet, variable, answer):
    """The marks of a part in which one answer differs from the model answers."""
    answers = model_answers(sheet) | {variable: answer}
    return marks(sheet, part_of(variable), **answers)


def full_marks(sheet, variable):
    return marks(sheet, part_of(variable), **model_answers(sheet))


# Every test


@by_sheet
def test_the_model_answers_of_one_part_are_all_that_its_tests_need(sheet):
    model = model_answers(sheet)
    for grade_id, cell in hidden_tests(sheet).items():
        own_answers = {name: model[name] for name in model if grade_id.startswith(f"p{part_of(name)}-")}
        assert marks_of_cell(cell, own_answers) == cell.metadata.nbgrader.points, grade_id


@by_sheet
def test_a_students_own_variables_do_not_matter_even_if_they_hide_built_in_functions(sheet):
    variables = dict.fromkeys([name for name in dir(builtins) if name.islower() and name[0] != "_"], 7)
    variables |= dict.fromkeys(["forms", "paper", "instance", "Instance"], 7)
    variables |= model_answers(sheet)
    for grade_id, cell in hidden_tests(sheet).items():
        assert marks_of_cell(cell, variables) == cell.metadata.nbgrader.points, grade_id


@by_sheet
@pytest.mark.parametrize("blank", [..., None, [], {}, "", 0, True, math.nan, [[]], ([], []), ([[0]], [[1]])])
def test_an_empty_answer_earns_nothing(sheet, blank):
    variables = dict.fromkeys(model_answers(sheet), blank)
    for grade_id, cell in hidden_tests(sheet).items():
        assert marks_of_cell(cell, variables) == 0, grade_id


@by_sheet
def test_every_answer_counts(sheet):
    for variable in model_answers(sheet):
        assert marks_with(sheet, variable, ...) < full_marks(sheet, variable), variable


@by_sheet
def test_a_number_that_is_off_by_one_loses_marks(sheet):
    for variable, answer in model_answers(sheet).items():
        if isinstance(answer, int | float):
            assert marks_with(sheet, variable, answer + 1) < full_marks(sheet, variable), variable


@by_sheet
def test_marking_changes_no_answer(sheet):
    answers = model_answers(sheet)
    before = deepcopy(answers)
    for cell in hidden_tests(sheet).values():
        marks_of_cell(cell, answers)
    assert answers == before


# Numbers, selections and names


@pytest.mark.parametrize(
    ("sheet", "variable", "answer"),
    [
        (1, "selections_1a", {(2, 3, 0), (0, 0, 4), (2, 0, 1), (0, 3, 1)}),
        (1, "selections_1a", [[2, 3, 0], [0, 0, 4], [2, 0, 1], [0, 3, 1]]),
        (1, "profits_1b", [((2, 3, 0), 23), ((0, 0, 4), 21.0), ([2, 0, 1], 20), ((0, 3, 1), 24)]),
        (1, "assignment_1b", {"Astronomy": [], "Chess": "Mia", "baking": {"lev", "Kim", "Ida"}}),
        (
            1,
            "assignment_1b",
            {"Ida": "Baking", "Jon": None, "Kim": "Baking", "Lev": "Baking", "Mia": "Chess"},
        ),
        (1, "path_1c", "Ida–Baking–Mia–Chess"),
        (1, "optimum_1d", 30.0),
        (1, "optimum_1d", Fraction(60, 2)),
        (1, "optimum_1d", np.int64(30)),
        (1, "optimum_1d", "30"),
        (1, "movers_2a", "Mia"),
        (1, "profits_2a", [29, 20]),
        (1, "instance_3d", Instance([[1, 0, 0], [0, 0, 0], [0, 0, 0], [0, 0, 0]], [[1], [2], [2]])),
        (1, "instance_3d", [np.zeros((4, 3)), [{0, 1}, (2,), [0, 2, 9]]]),
        (2, "x_edges_1a", {"A": "Ida", "B": "Ida", "C": "Kim", "D": "Mia"}),
        (2, "x_edges_1c", ["Mia-D", "A–Ida", "B - Jon", ("Kim", "C")]),
        (2, "on_x_paths_1b", {"Jon", "B", "Ida", "A"}),
        (2, "x_2b", ("Chess", "Astronomy")),
        (2, "share_3b", Fraction(19, 23)),
        (2, "share_3b", 0.826),
        (2, "share_3b", "38/46"),
        (2, "beta_4b", math.log(2)),
        (2, "beta_4b", 0.694),  # 0.693 is just below ln 2
        (2, "run_4c", [[0, 0, 0, 3]]),
        (2, "departments_5b", [0, 0, 1]),
        (3, "seminar_1c", ["dance"]),
        (3, "better_off_2c", ("Mia", "Kim")),
        (3, "sets_3c", [[1], (2,), {3}]),
        (3, "guarantee_5d", (2 * math.e - 3) / (3 * math.e - 4)),
    ],
)
def test_a_right_answer_in_another_form_earns_its_marks(sheet, variable, answer):
    assert marks_with(sheet, variable, answer) == full_marks(sheet, variable)


@pytest.mark.parametrize(
    ("sheet", "variable", "answer"),
    [
        (1, "selections_1a", [(2, 3, 0)]),
        (1, "selections_1a", [(0, 0, 4), (0, 3, 1), (2, 0, 1), (2, 3, 0), (0, 3, 0)]),
        (1, "profits_1b", {(0, 0, 4): 24, (0, 3, 1): 21, (2, 0, 1): 20, (2, 3, 0): 23}),
        (1, "assignment_1b", {"Astronomy": ["Jon"], "Baking": ["Ida", "Kim", "Lev"], "Chess": ["Mia"]}),
        (1, "path_1c", ["Chess", "Ida", "Baking", "Mia"]),
        (1, "movers_2a", ["Mia", "Lev"]),
        (1, "profits_2a", (20, 29)),
        (1, "bonus_3b", 0),
        (1, "bonus_3b", 1),  # A1 and A2 then tie
        (1, "line_4a", ["Mia", "Lev", "Ida", "Noa", "Kim", "Jon"]),
        (2, "x_edges_1c", ["A-Ida", "B-Mia", "C-Lev", "D-Kim"]),
        (2, "y_2b", ["Astronomy", "Chess"]),
        (2, "share_3b", 38 / 50),
        (2, "share_3b", 0.827),
        (2, "beta_4b", 0.692),
        (2, "beta_4b", 0.695),
        (2, "run_4c", [(0, 0, 0, 0)]),  # it stops too early
        (2, "run_4c", [(0, 0, 0, 0), (1, 0, 0, 0), (0, 0, 0, 3)]),  # a seminar closes
        (2, "instance_4c", ([[0, 0, 0, 0]] * 3, [[1], [1], [1], [3]])),  # the optimum is 0
        (2, "instance_5b", ([[100, 0, 100], [0, 100, 0]], [[1], [1], [1]])),  # a tie
        (2, "instance_5b", ([[102, 0, 100], [0, 100, 0]], [[1], [1], [1]])),  # the ratio is just 0.51
        (2, "instance_5b", ([[101, 0, 100], [0, 100, 0]], [[1], [1, 2], [1]])),  # a size is not fixed
        (2, "instance_5b", ([[101, 0, 100], [0, 100, 0], [0, 0, 0]], [[1], [1], [1]])),  # a student too many
        (2, "departments_5b", [2, 2, 1]),
        (2, "departments_5c", [1, 2]),
        (3, "sets_3c", [{1, 2}, {3}]),  # only one seminar can run, so the reduction is faithful
        (3, "k_3c", 0),
        (3, "k_3c", 1.5),
        (3, "guarantee_5d", 0.587),
    ],
)
def test_a_wrong_answer_loses_marks(sheet, variable, answer):
    assert marks_with(sheet, variable, answer) < full_marks(sheet, variable)


def test_the_two_sets_may_come_in_either_order():
    assert marks(2, "2b", x_2b=["Baking", "Chess"], y_2b=["Astronomy", "Chess"]) == 1


# "Give an instance in which ...": on random instances, each test must agree with brute force.


def as_answer(brute):
    return brute.profits, brute.sizes


def assert_both_kinds_were_tried(verdicts):
    assert verdicts.count(True) >= 3
    assert verdicts.count(False) >= 3


def returned_sizes(brute):
    return max([brute.a1(brute.empty), brute.a2(brute.empty)], key=brute.p)


@pytest.mark.slow
def test_any_instance_on_which_a_bonus_changes_greedys_answer():
    verdicts = []
    for brute, t in product(random_instances(400, students=(3, 5)), [Fraction(1, 2), 20]):
        generous = with_bonus(brute, t)
        profits = [a1_profit(brute), a2_profit(brute), a1_profit(generous), a2_profit(generous)]
        has_tie = profits[0] == profits[1] or profits[2] == profits[3]
        works = not has_tie and returned_sizes(brute) != returned_sizes(generous)
        earned = marks(1, "3b", instance_3b=as_answer(brute), bonus_3b=t, profits_3b=profits)
        assert earned == (2 if works else 0), (brute, t)
        verdicts.append(works)
    assert_both_kinds_were_tried(verdicts)


def test_any_instance_on_which_no_bonus_places_everyone():
    all_marks = []
    for brute in random_instances(400, students=(3, 6)):
        generous = with_bonus(brute, 10_000)
        can_place_everyone = any(sum(s) == brute.n for s in brute.selections)
        expected = 0
        if can_place_everyone and sum(generous.a1(brute.empty)) < brute.n:
            expected = 2 if sum(returned_sizes(generous)) < brute.n else 1
        assert marks(1, "3d", instance_3d=as_answer(brute)) == expected, brute
        all_marks.append(expected)
    assert set(all_marks) == {0, 1, 2}


def test_any_careless_run_that_returns_two_fifths_of_the_optimum():
    beta = Fraction(2, 5)
    verdicts = []
    for n, in_tutorial, in_lecture in product([2, 3, 4], [1, 5], [Fraction(2, 5), Fraction(1, 5), 2, 3]):
        brute = Brute([[in_lecture] + [in_tutorial] * n] * n, [[n]] + [[1]] * n)
        allowed_runs = careless_runs(brute, beta, brute.empty)
        for run in careless_runs(brute, 0, brute.empty)[:3]:  # with beta = 0, any step is allowed
            returned = max(brute.p(run[-1]), a2_profit(brute))
            works = run in allowed_runs and returned == beta * brute.optimum()
            assert marks(2, "4c", instance_4c=as_answer(brute), run_4c=run) == works, (brute, run)
            verdicts.append(works)
    assert_both_kinds_were_tried(verdicts)


def instances_with_two_departments():
    """The first department offers two seminars, and the second one. Each seminar has the size k."""
    for k, lure, other, second in product([1, 2], [99, 100, 101, 120, 140], [0, 60, 100], [100, 101]):
        profits = [[lure, 0, second]] * k + [[0, other, 0]] * k
        yield Brute(profits, [[k]] * 3)


def test_any_instance_that_fools_the_departments():
    departments = [(0, 1), (2,)]
    verdicts = []
    for brute in instances_with_two_departments():
        results = results_in_turn(brute, departments)
        best = max(g(brute, choice) for choice in product(*departments))
        works = len(results) == 1 and results[0] < Fraction(51, 100) * best
        assert marks(2, "5b", instance_5b=as_answer(brute), departments_5b=[1, 1, 2]) == works, brute
        verdicts.append(works)
    assert_both_kinds_were_tried(verdicts)


def test_any_instance_that_fools_the_dean_under_some_way_of_breaking_ties():
    verdicts = []
    for brute in instances_with_two_departments():
        best = max(g(brute, {0, 2}), g(brute, {1, 2}))
        highest_gain = max(g(brute, {b}) for b in range(3))
        # Seminar 2 must run. If the dean takes it first, the second round ends with the best choice.
        results = [g(brute, {b, 2}) for b in (0, 1) if g(brute, {b}) == highest_gain]
        works = min(results, default=best) < (1 - 1 / math.e) * best
        assert marks(2, "5c", instance_5c=as_answer(brute), departments_5c=[1, 1, 2]) == works, brute
        verdicts.append(works)
    assert_both_kinds_were_tried(verdicts)


def test_any_example_in_which_a_students_worth_rises():
    verdicts = []
    for brute in random_instances(100, students=(2, 4), seminars=(1, 3)):
        works = worth_of_first(brute.profits, brute.sizes) > worth_of_first(brute.profits[:-1], brute.sizes)
        assert marks(2, "6c", rise_6c=as_answer(brute)) == works, brute
        verdicts.append(works)
    assert_both_kinds_were_tried(verdicts)


def test_any_example_in_which_a_students_worth_falls():
    verdicts = []
    for brute in random_instances(250, students=(1, 4), seminars=(1, 3)):
        before = worth_of_first([row[:-1] for row in brute.profits], brute.sizes[:-1])
        works = worth_of_first(brute.profits, brute.sizes) < before
        assert marks(2, "6c", fall_6c=as_answer(brute)) == (2 if works else 0), brute
        verdicts.append(works)
    assert_both_kinds_were_tried(verdicts)


def test_any_coverage_problem_on_which_the_smaller_reduction_fails():
    rng = random.Random(0)
    verdicts = []
    for _ in range(200):
        sets = [set(rng.choices(range(7), k=rng.randint(1, 3))) for _ in range(rng.randint(1, 5))]
        k = rng.randint(1, 2)
        s = max(len(members) for members in sets)
        n = len(set().union(*sets))
        works = s * k < n and reduced_optimum(sets, size=s, dummies=0) != most_covered(sets, k)
        assert marks(3, "3c", sets_3c=sets, k_3c=k) == works, (sets, k)
        verdicts.append(works)
    assert_both_kinds_were_tried(verdicts)
