import pickle
import subprocess
import sys
from dataclasses import FrozenInstanceError
from itertools import count

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sapedu import Assignment, Instance, best_assignment, bipartite_graph, exact, examples, greedy
from sapedu.classfiles.seminars import parse_sizes
from sapedu.model import Sizes


@pytest.mark.slow
def test_import_loads_no_drawing_library():
    code = "import sapedu, sys; print([m for m in ('matplotlib', 'ipywidgets') if m in sys.modules])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


def test_attributes_read_back():
    instance = Instance(np.array([[1, 2]]), [iter([3, 1, 1]), np.array([2.0])], ["Ana"], ["Art", "Law"])
    assert instance.profits.tolist() == [[1, 2]]
    assert instance.sizes == ({0, 1, 3}, {0, 2})
    assert (instance.students, instance.seminars) == (("Ana",), ("Art", "Law"))


def test_instance_is_immutable_and_keeps_its_own_copy():
    source = np.ones((1, 1))
    instance = Instance(source, [[1]])
    source[0, 0] = 7
    for copy in (instance, pickle.loads(pickle.dumps(instance))):
        assert copy == Instance([[1]], [range(2)]) != Instance([[1]], [[2]])
        with pytest.raises(ValueError, match="read-only"):
            copy.profits[0, 0] = 2
        with pytest.raises(FrozenInstanceError):
            copy.sizes = ()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"profits": [[1, 2], [3, -1]]}, "'Ben' in seminar 'Law' is negative"),
        ({"profits": [[1, np.nan], [3, 4]]}, "'Ana' in seminar 'Law' is NaN"),
        ({"profits": [[1, 2], [np.inf, 4]]}, "'Ben' in seminar 'Art' is infinite"),
        ({"profits": [[1, 2], [1e308, 4]]}, "'Ben' in seminar 'Art' is too large"),
        ({"profits": [[1, 2], [10**400, 4]]}, "'Ben'.*too large"),
        ({"profits": [[1, "2"], [3, 4]]}, "'Ana' in seminar 'Law' is '2', which is not a number"),
        ({"profits": [[1, 2], [None, 4]]}, "'Ben' in seminar 'Art' is None"),
        ({"profits": [[1, 2], [3]]}, "'Ben' has a row of 1 profit,"),
        ({"profits": [1, 2]}, "profits of student 'Ana' must be a list"),
        ({"students": ["Ana", "Ana"]}, "Duplicate student name: 'Ana'"),
        ({"seminars": ["Art", "Art"]}, "Duplicate seminar name: 'Art'"),
        ({"students": ["Ana"]}, "Names are given for 1 student, but profits are given for 2"),
        ({"sizes": [[1], [1.5]]}, "'Law' is 1.5, which is not a whole number"),
        ({"sizes": [[1], [np.inf]]}, "'Law' is inf, which is not a whole number"),
        ({"sizes": [[-1], [1]]}, "'Art' is -1, which is negative"),
        ({"sizes": [range(-2, 3), [1]]}, "'Art' is -2, which is negative"),
        ({"sizes": [2, [1]]}, "'Art' must be a collection"),
        ({"sizes": [count(), [1]]}, "'Art' lists over"),
    ],
)
def test_bad_instance_names_its_cause(change, message):
    good = {
        "profits": [[1, 2], [3, 4]],
        "sizes": [[1], [1]],
        "students": ["Ana", "Ben"],
        "seminars": ["Art", "Law"],
    }
    with pytest.raises(ValueError, match=message):
        Instance(**good | change)


@pytest.mark.parametrize("use", [best_assignment, greedy, bipartite_graph])
@pytest.mark.parametrize(
    ("selection", "message"),
    [
        ({"Robotics": 3}, "3 is not allowed for seminar 'Robotics'"),
        ({"Latin": 2}, "'Latin', which is not one of the seminars"),
        ([3, 4, 4, 0], "too many students.*11 seats.*and the class has 8"),
        ([1, 2], "2 sizes for 4 seminars"),
        ([0.5, 0, 0, 0], "'Poetry' is 0.5"),
        ({1, 2, 4, 3}, "must be a list"),
    ],
)
def test_bad_selection_names_its_cause(use, selection, message):
    with pytest.raises(ValueError, match=message):
        use(examples.running(), selection)


@given(
    st.lists(st.builds(range, st.integers(0, 20), st.integers(0, 30), st.integers(1, 4))), st.integers(0, 31)
)
def test_sizes_behave_like_the_plain_set(ranges, k):
    plain = sorted({0}.union(*ranges))
    for sizes in (Sizes(*ranges), Sizes.of(plain, "Art")):
        assert list(sizes) == plain
        assert len(sizes) == len(plain)
        assert (k in sizes) == (k in plain)
        assert sizes.after(k) == min((s for s in plain if s > k), default=None)
        assert sizes.largest(k) == max(s for s in plain if s <= k)
        assert parse_sizes(str(sizes)) == sizes


def test_a_huge_range_is_never_listed():
    instance = Instance([[2], [3]], [range(1, 10**18)])
    assert repr(instance.sizes[0]) == f"{{0, 1-{10**18 - 1}}}"
    assert greedy(instance).assignment.profit == exact(instance).assignment.profit == 5


def test_assignment_shows_names_as_text():
    assignment = Assignment(Instance([[2], [3]], [[2]], ["<b>", "A$$B"], ["<i>"]), [0, None])
    html = assignment._repr_html_()
    assert "&lt;b&gt;" in html and "<b>" not in html and "<i>" not in html
    assert "mathjax_ignore" in html and "Not feasible" in html
    assert assignment.table().to_numpy().tolist() == [["<i>", 2], ["(unplaced)", 0]]
    with pytest.raises(ValueError, match="'A\\$\\$B' is assigned to 1"):
        Assignment(assignment.instance, [0, 1])


def test_bipartite_graph():
    example = examples.running()
    whole = bipartite_graph(example)
    part = bipartite_graph(example, {"Robotics": 2})
    assert (len(whole), whole.number_of_edges()) == (14 + 8, 14 * 8)
    assert {v for v, side in part.nodes(data="bipartite") if side == 0} == {("Robotics", 1), ("Robotics", 2)}
    assert part.edges[("Robotics", 2), "Cleo"]["weight"] == 9
