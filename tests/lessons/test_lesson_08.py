"""The code and the claims of lesson 8, compared with brute force."""

import matplotlib.pyplot as plt
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.helpers.brute import brute_of, trials
from tests.helpers.lesson_cells import overlaps, run, source

INSTANCE = "05068ff9"
REDUCTION = ["8d1a0002", "9dd6d7cd"]
DRAWING = ["f8692255", "8d1a0006", "8d1a0007", "79f83aea", "8d1a0009", "80eaf2b3"]
BEST = "310f7f8c"
CARELESS = ["8d1a000e", "345d795b"]
DISGUISE = "ff9a9331"
YOUR_DISGUISE = "7d72c8e3"
FAMILIES = st.lists(st.sets(st.integers(0, 3), min_size=1), min_size=1, max_size=4)


def values_in_titles():
    return [int(ax.get_title().split()[-1]) for ax in plt.gcf().axes]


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
    for last in ([BEST], [DISGUISE, YOUR_DISGUISE]):
        made = run(8, *REDUCTION, *DRAWING, *last, sets=sets, k=k)
        assert values_in_titles() == [most, most]
        assert made.coverage.number_of_edges() == made.sap_graph(made.reduction.instance).number_of_edges()
        assert overlaps() == []
    made = run(8, *REDUCTION, *DRAWING, *CARELESS, sets=sets, k=k)
    covers, earns = values_in_titles()
    assert made.careless.feasible and covers >= earns


def test_the_fillers_of_the_example_are_the_dummies_and_element_6():
    made = run(8, INSTANCE, *REDUCTION, *DRAWING)
    graph = made.sap_graph(made.reduction.instance)
    pairs = made.seated_pairs(made.reduction.to_assignment(made.best_cover))
    fillers = [student[1] for seminar, student in pairs if not graph.has_edge(seminar, student)]
    assert fillers == ["element 6", *(f"dummy {j}" for j in range(1, 7))]
    assert "the fillers are the six dummies and the student of element 6" in source(8, "f7502a3d")


def test_the_careless_assignment_loses_element_2():
    made = run(8, INSTANCE, *REDUCTION, *DRAWING, *CARELESS)
    assert values_in_titles() == [4, 3]
    assert "A and B cover four elements, but the assignment earns only 3" in source(8, "512dd133")
    assert (("seminar", "B"), ("student", "element 2")) in made.seated_pairs(made.careless)
    assert 2 in made.sets["A"] - made.sets["B"]


@trials(60)
@given(FAMILIES, st.integers(1, 3))
def test_the_two_optima_are_equal_but_only_with_fillers(family, k):
    made = run(8, *REDUCTION, DISGUISE, sets=named(family), k=k)
    elements = set().union(*family)
    for instance in (made.reduction.instance, made.disguise(family, k)):
        brute = brute_of(instance)
        assert brute.optimum() == len(made.covered(made.best_cover))
        assert brute.optimum(wanted_only=True) == (len(elements) if elements in family else 0)


def test_without_fillers_the_example_earns_nothing():
    made = run(8, INSTANCE, *REDUCTION)
    brute = brute_of(made.reduction.instance)
    assert (brute.optimum(wanted_only=True), brute.optimum()) == (0, 5)
    assert "the optimum would be 0, although the best cover covers five elements" in source(8, "8d1a0010")
