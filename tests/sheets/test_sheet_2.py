"""Sheet 2: the numbers of its solutions by brute force, and its claims on small instances."""

import math
import re
from fractions import Fraction
from functools import partial
from itertools import combinations, pairwise, permutations, product

import networkx as nx
import pytest

from tests.helpers.brute import Brute, opened, raised, subsets

from .by_brute_force import (
    a1_profit,
    a2_profit,
    careless_runs,
    careless_steps,
    g,
    random_instances,
    results_in_turn,
    worth_of_first,
)
from .pages import listed, model_answers, problem

MODEL = model_answers(2)


def violations(function, items):
    """The pairs of sets of these items on which a function is not submodular."""
    values = {x: function(x) for x in subsets(items)}
    found = []
    for x, y in combinations(values, 2):
        if values[x] + values[y] < values[x | y] + values[x & y]:
            found.append((x, y))
    return found


def is_matching(edges):
    """Whether no two of these edges, each a pair (seat, student), share a seat or a student."""
    seats = {seat for seat, _ in edges}
    students = {student for _, student in edges}
    return len(seats) == len(students) == len(edges)


def components_of(edges):
    return list(nx.connected_components(nx.Graph(list(edges))))


def divide(first, second, special_seats):
    """Divide the edges of two matchings between two new ones.

    One gets the edges of `first` on the components with a special seat, and those of `second` elsewhere.
    The other gets the rest.
    """
    special_vertices = set()
    for component in components_of(first | second):
        if component & special_seats:
            special_vertices |= component
    special_edges = {(seat, student) for seat, student in first | second if seat in special_vertices}
    one = (first & special_edges) | (second - special_edges)
    other = (second & special_edges) | (first - special_edges)
    return one, other


def fixed_size(k):
    """For `random_instances`: every seminar has the size k."""
    return lambda rng, class_size: [k]


# 1. A shorter proof of Lemma 2?


def edges_after(words, text):
    """The matching that a text lists after these words, such as "A–Ida, B–Jon"."""
    listing = re.search(rf"{re.escape(words)} ((?:\w–\w+(?:, )?)+)", text.source)[1]
    return set(re.findall(r"(\w)–(\w+)", listing))


def written(edges):
    return ", ".join(f"{seat}–{student}" for seat, student in sorted(edges))


def weight(brute, edges):
    total = 0
    for seat, student in edges:
        total += brute.profits[brute.students.index(student)][brute.seminars.index(seat)]
    return total


def given_matchings(question):
    """The matchings for the union and for the intersection."""
    return edges_after(r"$M_\cup$ is", question), edges_after(r"$M_\cap$ is", question)


def test_the_given_matchings_are_best():
    question, _ = problem(2, 1)
    brute = question.instance()
    union, intersection = given_matchings(question)
    assert is_matching(union)
    assert weight(brute, union) == g(brute, {0, 1, 2, 3, 4})
    assert is_matching(intersection)
    assert weight(brute, intersection) == g(brute, {1, 2, 3})


def test_the_classmate_does_not_get_a_matching():
    question, solution = problem(2, 1)
    brute = question.instance()
    union, intersection = given_matchings(question)
    at_seat_a = {(seat, student) for seat, student in union if seat == "A"}
    for_x = intersection | at_seat_a
    for_y = union - at_seat_a
    assert not is_matching(for_x)
    solution.says(
        written(for_x),
        written(for_y),
        f"it weighs {weight(brute, for_x)}",
        f"$f(X) = {g(brute, {0, 1, 2, 3})}$",
    )
    assert set(MODEL["x_edges_1a"]) == for_x
    assert set(MODEL["y_edges_1a"]) == for_y


def test_the_components_of_the_overlay():
    question, solution = problem(2, 1)
    union, intersection = given_matchings(question)
    components = components_of(union | intersection)
    in_the_table = [set(row[0].split("–")) for row in solution.table("Component")[1:]]
    assert sorted(in_the_table, key=min) == sorted(components, key=min)
    assert [set(MODEL["on_x_paths_1b"])] == [component for component in components if "A" in component]
    assert [set(MODEL["on_y_paths_1b"])] == [component for component in components if "E" in component]


def test_the_proof_divides_the_edges_and_the_inequality_is_strict():
    question, solution = problem(2, 1)
    brute = question.instance()
    union, intersection = given_matchings(question)
    m_x, m_y = divide(union, intersection, special_seats={"A"})
    x_weight = weight(brute, m_x)
    y_weight = weight(brute, m_y)
    solution.shows("Matching", [["$M_X$", written(m_x), x_weight], ["$M_Y$", written(m_y), y_weight]])
    solution.says(
        f"they weigh {x_weight + y_weight}",
        f"weigh {weight(brute, union)} and {weight(brute, intersection)}",
        f"the other side is {weight(brute, union) + weight(brute, intersection)}",
    )
    assert (set(MODEL["x_edges_1c"]), MODEL["x_weight_1c"]) == (m_x, x_weight)
    assert (set(MODEL["y_edges_1c"]), MODEL["y_weight_1c"]) == (m_y, y_weight)

    heavier = edges_after("The matching", solution)
    assert is_matching(heavier)
    assert all(seat != "E" for seat, _ in heavier)
    assert weight(brute, heavier) > x_weight
    solution.says(f"and weighs {weight(brute, heavier)}", rf"\ge {weight(brute, heavier) + y_weight}$")


# 2. Three ways to judge a catalogue


def fav(brute, catalogue):
    total = 0
    for row in brute.profits:
        total += max([row[b] for b in catalogue], default=0)
    return total


def room(brute, catalogue):
    seats = sum(max(brute.sizes[b]) for b in catalogue)
    return min(brute.n, seats)


def opt(brute, catalogue):
    return max(brute.p(s) for s in brute.selections if catalogue.issuperset(opened(s)))


def one_size(rng, class_size):
    return [rng.randint(1, 4)]


def test_fav_and_room_are_submodular():
    for brute in random_instances(100, one_size):
        assert violations(partial(fav, brute), range(brute.m)) == []
        assert violations(partial(room, brute), range(brute.m)) == []


def initials(catalogue):
    return "".join("ABC"[b] for b in sorted(catalogue))


def test_opt_is_not_submodular_where_g_is():
    question, solution = problem(2, 2)
    brute = question.instance()
    opt_of = {x: opt(brute, x) for x in subsets(range(3))}
    g_of = {x: g(brute, x) for x in subsets(range(3))}
    solution.shows("Set", [["opt", *opt_of.values()], ["g", *g_of.values()]])
    assert MODEL["values_2b"] == tuple(opt_of.values())

    (only_violation,) = violations(opt_of.get, range(3))
    x, y = only_violation
    solution.says(
        f"Only the sets {listed([initials(x), initials(y)])}",
        f"{opt_of[x]} + {opt_of[y]} < {opt_of[x | y]} + {opt_of[x & y]}",
        f"{g_of[x]} + {g_of[y]} ≥ {g_of[x | y]} + {g_of[x & y]}",
    )
    assert MODEL["x_2b"] == [brute.seminars[b] for b in sorted(x)]
    assert MODEL["y_2b"] == [brute.seminars[b] for b in sorted(y)]
    assert MODEL["sides_2c"] == (g_of[x] + g_of[y], g_of[x | y] + g_of[x & y])


# 3. What a record of the gains proves


def record_of_gains(brute):
    """The gain of every seminar before each of Greedy's picks. All seminars have the size 2."""
    record = []
    for s in brute.steps(brute.empty)[:-1]:
        record.append([brute.gain(s, raised(s, b, 2)) for b in range(brute.m)])
    return record


def table_of_bounds(record):
    """For each i: i itself, Greedy's profit so far, the m largest gains, and the bound U_i."""
    m = len(record)
    rows = []
    profit = 0
    for i, gains in enumerate(record):
        largest = sorted(gains, reverse=True)[:m]
        rows.append([i, profit, " + ".join(str(gain) for gain in largest), profit + sum(largest)])
        profit += max(gains)
    return rows


def smallest_bound(record):
    return min(row[-1] for row in table_of_bounds(record))


def test_the_record_bounds_the_optimum_and_proves_the_guarantee():
    for brute in random_instances(100, fixed_size(2), students=(2, 7), seminars=(3, 5)):
        m = brute.n // 2
        bound = smallest_bound(record_of_gains(brute))
        guarantee = 1 - (1 - Fraction(1, m)) ** m
        assert bound >= brute.optimum()
        assert a1_profit(brute) >= guarantee * bound


def test_the_record_on_the_sheet_comes_from_the_class_in_the_solution():
    question, solution = problem(2, 3)
    brute = solution.instance()
    record = record_of_gains(brute)
    question.shows("Gain at", [[f"$X_{i}$", *gains] for i, gains in enumerate(record)])
    solution.shows("Picks made", table_of_bounds(record))

    picks = [brute.seminars[gains.index(max(gains))] for gains in record]
    sum_of_gains = " + ".join(str(max(gains)) for gains in record)
    profit = a1_profit(brute)
    bound = smallest_bound(record)
    guarantee = 1 - Fraction(2, 3) ** 3
    solution.says(
        f"picks {', '.join(picks)}, and earns {sum_of_gains} = {profit}",
        f"{profit}/{bound} of the optimum, which is {profit / bound:.1%}",
        f"{guarantee}, or {float(guarantee):.1%}",
        f"whose optimum is {brute.optimum()}",
    )
    assert MODEL["picks_3b"] == picks
    assert MODEL["profit_3b"] == profit
    assert MODEL["share_3b"] == profit / bound


# 4. A careless Greedy

for_several_betas = pytest.mark.parametrize("beta", [Fraction(1, 4), Fraction(7, 10), Fraction(1)])


def assert_the_gap_shrinks(brute, beta, run, target):
    """Part (a), for as long as every piece of the target fits."""
    for s, next_s in pairwise(run):
        if not brute.all_fit(s, target):
            return
        x = sum(next_s) / sum(target)
        assert brute.p(target) - brute.p(next_s) <= math.exp(-beta * x) * brute.p(target)


@for_several_betas
def test_every_careless_run_keeps_its_guarantee(beta):
    guarantee = (1 - math.exp(-beta)) / 2
    for brute in random_instances(40, seminars=(2, 3)):
        for run in careless_runs(brute, beta, brute.empty):
            returned = max(brute.p(run[-1]), a2_profit(brute))
            assert returned >= guarantee * brute.optimum()
            for target in brute.selections:
                if target != brute.empty:
                    assert_the_gap_shrinks(brute, beta, run, target)


def test_the_beta_whose_guarantee_is_a_quarter():
    _, solution = problem(2, 4)
    beta = math.log(2)
    assert (1 - math.exp(-beta)) / 2 == pytest.approx(1 / 4)
    solution.says(rf"\approx {beta:.3f}$")
    assert MODEL["beta_4b"] == round(beta, 3)


@for_several_betas
def test_a_careless_run_can_return_just_beta_times_the_optimum(beta):
    n = math.ceil(1 / beta) + 1
    # The lecture comes first, and then n tutorials.
    brute = Brute([[beta] + [1] * n] * n, [[n]] + [[1]] * n)
    lecture = raised(brute.empty, 0, n)
    assert lecture in careless_steps(brute, beta, brute.empty)
    assert brute.inc(lecture) == []
    assert brute.p(lecture) == a2_profit(brute) == beta * brute.optimum()


# 5. One seminar from each department


def best_choice_profit(brute, departments):
    return max(g(brute, choice) for choice in product(*departments))


@pytest.mark.parametrize(("k", "departments"), [(1, [(0, 1), (2, 3), (4, 5)]), (2, [(0, 1, 2), (3, 4)])])
def test_choosing_in_turn_earns_at_least_half(k, departments):
    students = k * len(departments)
    seminars = sum(len(offered) for offered in departments)
    instances = random_instances(100, fixed_size(k), (students, students), (seminars, seminars))
    for brute in instances:
        assert 2 * min(results_in_turn(brute, departments)) >= best_choice_profit(brute, departments)


def test_the_example_fools_the_departments_and_the_dean():
    _, solution = problem(2, 5)
    brute = solution.instance()
    departments = [(0, 1), (2,)]
    (result,) = results_in_turn(brute, departments)  # just one result, so there is no tie
    best = best_choice_profit(brute, departments)
    solution.says(f"That earns {result}, where Baking and Chess earn {best}")
    assert g(brute, {0}) > max(g(brute, {1}), g(brute, {2}))  # the dean takes Astronomy too
    assert result < (1 - 1 / math.e) * best
    assert MODEL["instance_5b"] == MODEL["instance_5c"] == (brute.profits, brute.sizes)


# 6. What a newcomer is worth

SEATS = "ABCD"  # one seat for each seminar
STUDENTS = range(4)


def lettered_weight(brute, edges):
    return sum(brute.profits[i][SEATS.index(seat)] for seat, i in edges)


def best_matching(brute, seats, students):
    size = min(len(seats), len(students))
    matchings = []
    for used_seats in combinations(sorted(seats), size):
        for their_students in permutations(students, size):
            matchings.append(set(zip(used_seats, their_students)))
    return max(matchings, key=partial(lettered_weight, brute))


def nested_sets(items):
    """The pairs of a set and a larger set, where the larger one has at least three items."""
    pairs = product(subsets(items), repeat=2)
    return [(small, large) for small, large in pairs if small < large and len(large) >= 3]


def four_by_four_instances():
    return random_instances(5, students=(4, 4), seminars=(4, 4))


def f(brute, seats, students):
    return lettered_weight(brute, best_matching(brute, seats, students))


def test_the_weight_of_a_best_matching_is_submodular_in_the_students():
    for brute, seats in product(four_by_four_instances(), subsets(SEATS)):
        assert violations(partial(f, brute, seats), STUDENTS) == []


def test_seats_and_students_help_each_other():
    for brute in four_by_four_instances():
        best = {(x, j): best_matching(brute, x, j) for x, j in product(subsets(SEATS), subsets(STUDENTS))}
        weights = {key: lettered_weight(brute, edges) for key, edges in best.items()}
        for (x, more_x), (j, more_j) in product(nested_sets(SEATS), nested_sets(STUDENTS)):
            assert weights[more_x, more_j] + weights[x, j] >= weights[more_x, j] + weights[x, more_j]
            if len(more_x) == len(more_j) == 4:  # the proof's construction, on the largest cases
                large, small = divide(best[more_x, j], best[x, more_j], special_seats=more_x - x)
                assert is_matching(large)
                assert is_matching(small)
                assert all(seat in x and student in j for seat, student in small)


def test_with_allowed_sizes_a_students_worth_can_rise_and_fall():
    _, solution = problem(2, 6)
    brute = solution.instance()
    ida, jon = brute.profits
    only_the_pair = brute.sizes[:1]
    alone = worth_of_first([jon[:1]], only_the_pair)
    beside_ida = worth_of_first([jon[:1], ida[:1]], only_the_pair)
    with_the_tutorial = worth_of_first([jon, ida], brute.sizes)
    solution.says(
        f"worth {alone} to an empty class, and {beside_ida} once Ida",
        f"falls to {with_the_tutorial}",
    )
    assert MODEL["rise_6c"] == ([jon[:1], ida[:1]], only_the_pair)
    assert MODEL["fall_6c"] == ([jon, ida], brute.sizes)
