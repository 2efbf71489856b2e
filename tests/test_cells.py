"""The code that the lessons show, run on other instances and compared with brute force."""

import re
from itertools import combinations, pairwise
from types import SimpleNamespace

import matplotlib.pyplot as plt
import networkx as nx
import pytest
from brute import Brute, problems, trials
from course import LESSONS, cells
from hypothesis import assume, given
from hypothesis import strategies as st
from pictures import label_faults

from sapedu import Instance, best_assignment, examples, proofs

pytestmark = pytest.mark.filterwarnings("ignore:FigureCanvasAgg is non-interactive")
CODE = [[cell.source for cell in cells(lesson) if cell.cell_type == "code"] for lesson in LESSONS]
SOLUTIONS = ["\n".join(cell.source for cell in cells(lesson, "solution")) for lesson in LESSONS]


@pytest.fixture(autouse=True)
def no_window():
    plt.switch_backend("agg")
    yield
    plt.close("all")


def run(lesson, *marks, **given):
    """Run a lesson's imports, and then the cell or solution that holds each mark.

    The `given` variables take the place of the lines that would set them.
    """
    plt.close("all")
    namespace, blocks = {}, CODE[lesson] + re.findall(r"(?s)```python\n(.*?)```", SOLUTIONS[lesson])
    exec(blocks[0], namespace)
    namespace |= given
    for mark in marks:
        lines = [block for block in blocks if mark in block][-1].splitlines()
        exec("\n".join(line for line in lines if line.partition(" = ")[0] not in given), namespace)
    return SimpleNamespace(**namespace)


def build(brute):
    return Instance(brute.profits, brute.sizes)


def overlaps():
    """Jupyter widens a figure to hold its labels, so only overlaps count."""
    faults = label_faults(SimpleNamespace(figure=plt.gcf()))
    return [fault for fault in faults if "cut off" not in fault]


MATCHING = ["graph = nx.Graph()", "matched =", "nx.draw("]
OVERLAY = ["def best_matching", "def show", "columns =", "def walk", "The same edges"]
YOUR_DEAL = ["def deal", "if dealt"]
COVERAGE = [
    "def covered",
    "proofs.theorem1",
    "def sap_graph",
    "def show",
    "def side_by_side",
    "side_by_side(best_cover, reduction",
]


@trials(40)
@given(problems(), st.data())
@pytest.mark.slow
def test_lesson_2_matches_and_draws_any_selection(brute, data):
    assume(brute.n)
    selection = data.draw(st.sampled_from(brute.selections))
    made = run(2, *MATCHING, example=build(brute), chosen=selection)
    assert sum(made.weights.values()) == brute.p(selection)
    assert made.graph.number_of_edges() == sum(selection) * brute.n
    assert plt.gca().get_title().endswith(f" {brute.p(selection)}") and overlaps() == []


@trials(40)
@given(problems(), st.randoms(use_true_random=True))
@pytest.mark.slow
def test_lesson_4_splits_and_deals_any_overlay(brute, rng):
    example = build(brute)
    largest = [max(k for k in allowed if k <= brute.n) for allowed in brute.sizes]
    seats = {(name, j + 1): (b, j) for b, name in enumerate(example.seminars) for j in range(largest[b])}
    X, Y = ({seat for seat in seats if rng.random() < 0.5} for _ in "XY")
    made = run(4, *OVERLAY, "proofs.lemma2", *YOUR_DEAL, example=example, X=X, Y=Y)
    best = [brute.f([seats[seat] for seat in chosen]) for chosen in (X | Y, X & Y)]
    assert [made.weight(made.m_union), made.weight(made.m_common)] == best and made.exchange.holds
    assert made.weight(made.m_x) + made.weight(made.m_y) == sum(best)
    assert len(made.components) == len(made.exchange.components)
    assert all(made.overlay.has_edge(u, v) for part in made.walks for u, v in pairwise(part))


def test_the_overlay_of_lesson_4_has_what_its_prose_says():
    made = run(4, "common = {", *OVERLAY, "proofs.lemma2", *YOUR_DEAL, example=examples.running())
    shapes = sorted((len(part), made.overlay.subgraph(part).number_of_edges()) for part in made.walks)
    assert shapes == [(2, 1), (2, 2), (4, 3), (4, 3), (4, 4)]  # three paths, a shared edge and a cycle
    assert made.exchange.claims()[-1].evidence == "91 ≥ 88"
    assert re.findall(r"\d+", plt.gca().get_title()) == ["49", "39"] and overlaps() == []


@given(st.lists(st.sets(st.integers(0, 9)), min_size=1, max_size=7), st.integers(1, 9))
def test_the_picks_of_lesson_5_close_their_share(sets, m):
    def g(X):
        return len(set().union(*(sets[a] for a in X)))

    picked = run(5, "def picks").picks(g, range(len(sets)), m)
    best = max(map(g, combinations(range(len(sets)), min(m, len(sets)))))
    assert [len(X) for X in picked] == list(range(min(m, len(sets)) + 1))
    assert all(m * (best - g(after)) <= (m - 1) * (best - g(before)) for before, after in pairwise(picked))


def test_aiming_at_the_optimum_fails_in_lesson_6():
    made = run(6, "def follow")
    assert made.follow(made.trap, (0, 8)).values[-1].tolist() == ["1 in Tutorial", 6, 1 / 8, False]
    for target, lasts in [((1, 0, 4, 3), False), ({"Poetry": 1, "Botany": 3}, True), ({}, True)]:
        table = made.follow(examples.running(), target)
        assert table["every piece fits"][table.x <= 1].all() == lasts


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
def test_lesson_8_draws_any_coverage_problem(sets, k, most):
    for last in ([], ["def disguise", "if disguised"]):
        made = run(8, *COVERAGE, *last, sets=sets, k=k)
        assert [int(ax.get_title().split()[-1]) for ax in plt.gcf().axes] == [most, most]
        assert made.coverage.number_of_edges() == made.sap_graph(made.reduction.instance).number_of_edges()
        assert overlaps() == []
    made = run(8, *COVERAGE, "careless =", sets=sets, k=k)
    covers, earns = (int(ax.get_title().split()[-1]) for ax in plt.gcf().axes)
    assert made.careless.feasible and covers >= earns


@pytest.fixture(scope="module")
def search():
    return run(10, "def move_graph", "def heaviest_paths")


@given(brute=problems(), data=st.data(), unit=st.sampled_from([1, 0.1]))
def test_bellman_ford_prices_one_more_seat_in_every_seminar(search, brute, data, unit):
    assume(brute.n)
    S = data.draw(st.sampled_from([s for s in brute.selections if sum(s) < brute.n]))
    instance = Instance([[unit * p for p in row] for row in brute.profits], brute.sizes)
    graph = search.move_graph(best_assignment(instance, S))
    assert all(nx.path_weight(graph, [*ring, ring[0]], "gain") < 1e-9 for ring in nx.simple_cycles(graph))
    paths = search.heaviest_paths(graph)
    for b, name in enumerate(instance.seminars):
        price, path = paths[name]
        assert price == pytest.approx(
            unit * (brute.p((*S[:b], S[b] + 1, *S[b + 1 :])) - brute.p(S)), abs=1e-9
        )
        assert len(set(path)) == len(path) and nx.path_weight(graph, path, "gain") == pytest.approx(price)
        assert all(unit * brute.density(S, T) <= price + 1e-9 for T in brute.inc(S) if T[b] > S[b])
        record = proofs.one_more_seat(instance, S, name)
        assert record.move(None, b)[0] == search.move_graph(record.before)["unplaced"][name]["gain"]


@given(problems(), st.data())
def test_the_price_update_of_lesson_12_keeps_both_rules(brute, data):
    """The prose of the lesson, carried out one seat at a time. Vertex m is "unplaced"."""
    assume(brute.n and brute.m)
    m, p = brute.m, [[*row, 0] for row in brute.profits]
    place, price = [m] * brute.n, [max(column) for column in zip(*p)]
    for _ in range(brute.n):
        b, graph = data.draw(st.integers(0, m - 1)), nx.MultiDiGraph()
        for i, a in enumerate(place):
            losses = ((c, price[c] - (p[i][c] - p[i][a]) - price[a]) for c in range(m) if c != a)
            graph.add_edges_from((c, a, i, {"weight": loss}) for c, loss in losses)  # backward
        far, paths = nx.single_source_dijkstra(graph, b)
        price = [price[a] - (far[m] - min(far.get(a, far[m]), far[m])) for a in range(m + 1)]
        for c, a in pairwise(paths[m]):
            place[min(graph[c][a], key=lambda i: graph[c][a][i]["weight"])] = c
        values = [row[a] - price[a] for row, a in zip(p, place)]
        assert min(values) >= 0 and all(row[a] - u <= price[a] for row, u in zip(p, values) for a in range(m))
        assert sum(row[a] for row, a in zip(p, place)) == brute.p([place.count(a) for a in range(m)])


def test_the_bound_of_lesson_12_refuses_values_that_prove_nothing():
    example = examples.running()
    made = run(12, "def grab", "def bound", "values = [5", example=example)
    assert made.bound(example, made.values) == Brute(example.profits, example.sizes).bound(made.values) == 58
    for values in ([0], [0] * 9, [-1] * 8, [float("nan")] * 8):
        with pytest.raises(ValueError, match="one value per student"):
            made.bound(example, values)


@pytest.fixture(scope="module")
def capstone():
    return run(13, "def staircase", "def adversary")


@trials(100)
@given(brute=problems())
def test_no_class_does_worse_than_the_adversary_of_lesson_13(capstone, brute):
    assume(brute.optimum())
    record, ratio = proofs.staircase(build(brute)), brute.greedy((0,) * brute.m) / brute.optimum()
    a, b, *_ = sorted([*record.opt.selection, 0], reverse=True)
    assert capstone.adversary(brute.n, a, b)[0] <= ratio + 1e-9
    assert capstone.staircase(build(brute)) == record.densities


@pytest.mark.slow
def test_the_valley_and_its_bottom_are_as_lesson_13_says(capstone):
    lowest = {
        (a, b): capstone.adversary(48, a, b) for a in range(2, 49, 2) for b in range(2, min(a, 48 - a) + 1, 2)
    }
    assert min(lowest, key=lambda pair: lowest[pair][0]) == (22, 22)
    assert all(r == pytest.approx(0.5) for (a, b), (r, _) in lowest.items() if a + b == 48)
    assert all(r >= 0.45 for (a, _), (r, _) in lowest.items() if a <= 0.4 * 48)
    real = proofs.staircase(examples.three_lectures())
    assert [d / real.opt.profit for d in real.densities] == pytest.approx(
        lowest[22, 22][1], rel=0.04, abs=1e-9
    )
