"""Lesson 8: its cells on other instances, and its statements and numbers, against brute force."""

from functools import partial

import matplotlib.pyplot as plt
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sapedu import proofs
from tests.helpers.brute import SHARE, brute_of, trials
from tests.helpers.lesson_cells import assert_says, overlaps, run
from tests.helpers.phrases import in_words, whole_numbers

says = partial(assert_says, 8)
INSTANCE = "05068ff9"
REDUCTION = ["8d1a0002", "9dd6d7cd"]
DRAWING = ["f8692255", "8d1a0006", "8d1a0007", "79f83aea", "8d1a0009", "80eaf2b3"]
BEST = "310f7f8c"
CARELESS = ["8d1a000e", "345d795b"]
DISGUISE = "ff9a9331"
YOUR_DISGUISE = "7d72c8e3"
FAMILIES = st.lists(st.sets(st.integers(0, 3), min_size=1), min_size=1, max_size=4)


def values_in_titles():
    """The number of covered elements and the profit, as the last figure shows them."""
    return [whole_numbers(ax.get_title())[-1] for ax in plt.gcf().axes]


def named(family):
    return {f"set {j}": members for j, members in enumerate(family)}


@pytest.mark.parametrize(
    "sets, k, most",
    [
        ({"A": {1, 2, 3}, "B": {3, 4}, "C": {4, 5}, "D": {1, 6}}, 2, 5),
        ({"A": {"A", "B"}, "B": set(), "element A": {"B", "7"}}, 1, 2),
        ({"A": {1, 2}, "B": {2, 3}}, 3, 3),
        ({str(j): {j, j + 1} for j in range(6)}, 4, 7),
    ],
)
@pytest.mark.slow
def test_the_cells_draw_any_coverage_problem(sets, k, most):
    for last_cells in ([BEST], [DISGUISE, YOUR_DISGUISE]):
        lesson = run(8, *REDUCTION, *DRAWING, *last_cells, sets=sets, k=k)
        sap_graph = lesson.sap_graph(lesson.reduction.instance)
        assert values_in_titles() == [most, most]
        assert lesson.coverage.number_of_edges() == sap_graph.number_of_edges()
        assert overlaps() == []

    lesson = run(8, *REDUCTION, *DRAWING, *CARELESS, sets=sets, k=k)
    covered, earned = values_in_titles()
    assert lesson.careless.feasible
    assert covered >= earned


@trials(60)
@given(FAMILIES, st.integers(1, 3))
def test_the_two_optima_are_equal_but_only_with_fillers(family, k):
    says("03e6f6df", r"the allowed sizes $\{0, n\}$", "who earns 1 in", "$n(k - 1)$ more students")
    says("8d1a000d", "So the two optima are equal.")
    says("8d1a0010", "only if its set contained all $n$ elements.")
    lesson = run(8, *REDUCTION, DISGUISE, sets=named(family), k=k)
    elements = set().union(*family)
    n = len(elements)
    without_fillers = n if elements in family else 0
    for instance in (lesson.reduction.instance, lesson.disguise(family, k)):
        brute = brute_of(instance)
        assert brute.sizes == [[0, n]] * len(family)
        assert brute.optimum() == len(lesson.covered(lesson.best_cover))
        assert brute.optimum(wanted_only=True) == without_fillers


def test_the_guarantee_as_a_percentage():
    says("f1fc304a", f"which is about {SHARE:.0%}.")


def test_the_fillers_of_the_example():
    lesson = run(8, INSTANCE, *REDUCTION, *DRAWING)
    instance = lesson.reduction.instance
    n = len(lesson.reduction.elements)
    dummies = [name for name in instance.students if name.startswith("dummy")]
    says("94eb5829", f"has $n = {n}$ and $k = {lesson.k}$,", f"and {in_words(len(dummies))} dummies")

    graph = lesson.sap_graph(instance)
    fillers = []
    for seminar, student in lesson.seated_pairs(lesson.reduction.to_assignment(lesson.best_cover)):
        if not graph.has_edge(seminar, student):
            _, name = student
            fillers.append(name)
    assert fillers[1:] == dummies
    says("f7502a3d", f"the fillers are the {in_words(len(dummies))} dummies and the student of {fillers[0]},")
    says("8d1a000d", f"needs {in_words(len(fillers))} fillers, and has only {in_words(len(dummies))} dummies")


def test_the_careless_assignment_loses_element_2():
    lesson = run(8, INSTANCE, *REDUCTION, *DRAWING, *CARELESS)
    covered, earned = values_in_titles()
    says(
        "512dd133",
        f"A and B cover {in_words(covered)} elements, but the assignment earns only {earned}.",
        "Element 2 is covered by A, but its student sits in seminar B, and earns 0 there.",
    )
    assert (("seminar", "B"), ("student", "element 2")) in lesson.seated_pairs(lesson.careless)
    assert 2 in lesson.sets["A"] - lesson.sets["B"]


def test_without_fillers_the_example_earns_nothing():
    brute = brute_of(run(8, INSTANCE, *REDUCTION).reduction.instance)
    says(
        "8d1a0010",
        f"the optimum would be {brute.optimum(wanted_only=True)},",
        f"the best cover covers {in_words(brute.optimum())} elements",
    )


def test_the_number_of_students_of_the_prediction():
    reduction = proofs.theorem1(named([{1, 2}, {3, 4}, {5, 6}, {7}]), k=3)
    n = len(reduction.elements)
    dummies = len(reduction.instance.students) - n
    says("440ed96e", f"has {n} elements, and $k = 3$.")
    says("8467b432", f"$n = {n}$ students for the elements, and $n(k - 1) = {dummies}$ dummies.")


def test_the_proof_for_few_seminars_uses_the_number_of_the_exercise():
    seminars = 10
    says("5ee16a9f", f"at most {seminars} seminars")
    says("1cce7be1", f"at most $(|I| + 1)^{{{seminars}}}$ feasible selections")
