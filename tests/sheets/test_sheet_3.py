"""Sheet 3: the numbers of its solutions by brute force, and its claims on small instances."""

import math
import random
import re
from fractions import Fraction
from itertools import combinations, pairwise, product

import networkx as nx
import pytest

from tests.helpers.brute import Brute, opened, raised, subsets

from .by_brute_force import (
    a1_and_a2_in_words,
    assert_no_ties,
    earned,
    earnings_by_seminar,
    most_covered,
    named_groups,
    only_best_seating,
    only_optimal_selection,
    raised_seminar,
    random_instances,
    reduced_optimum,
    selections_with_no_increment,
    table_of_increments,
)
from .pages import listed, model_answers, numbers_in, problem

MODEL = model_answers(3)

# 1. Which seed helps?


def test_greedy_and_greedy_plus_from_the_empty_selection():
    question, solution = problem(3, 1)
    brute = question.instance()
    solution.shows("From", table_of_increments(brute))
    candidate = brute.best_candidate(brute.empty)
    solution.says(a1_and_a2_in_words(brute), f"returns {candidate}, which earns {brute.p(candidate)}")
    assert MODEL["greedy_profit_1a"] == brute.greedy(brute.empty)
    assert MODEL["plus_selection_1a"] == candidate
    assert MODEL["plus_profit_1a"] == brute.p(candidate)


def test_greedy_from_each_seed():
    question, solution = problem(3, 1)
    brute = question.instance()
    seeds = dict(zip(brute.seminars, brute.inc(brute.empty)))
    rows = []
    for name, seed in seeds.items():
        assert_no_ties(brute, seed)
        then_opened = [brute.seminars[raised_seminar(s, t)] for s, t in pairwise(brute.steps(seed))]
        rows.append([name, ", ".join(then_opened), brute.p(brute.a1(seed))])
    solution.shows("Seed", rows)
    assert MODEL["profits_1b"] == tuple(row[-1] for row in rows)

    def density(seminar, after):
        b = brute.seminars.index(seminar)
        increment = raised(seeds[after], b, max(brute.sizes[b]))
        return f"{float(brute.density(seeds[after], increment)):g}"

    solution.says(
        f"density {density('Astronomy', after='Baking')} and loses to Dance",
        f"loses to Dance, at {density('Dance', after='Baking')}",
        f"density {density('Astronomy', after='Dance')} and beats Baking",
        f"beats Baking, at {density('Baking', after='Dance')}",
    )


def test_the_optimum_and_the_seed_of_theorem_5():
    question, solution = problem(3, 1)
    brute = question.instance()
    optimal = only_optimal_selection(brute)
    earnings = dict(zip(brute.seminars, earnings_by_seminar(brute, optimal)))
    assert len(opened(optimal)) < 3  # so the seed is the whole of the optimal selection
    solution.says(
        f"no increment are {listed(selections_with_no_increment(brute))}",
        f"optimum is {brute.optimum()}, with {earnings['Baking']} from Baking",
        f"and {earnings['Dance']} from Dance",
        f"all of it, {optimal}",
    )
    assert MODEL["optimum_1c"] == brute.optimum()
    assert MODEL["seminar_1c"] == max(earnings, key=earnings.get)
    assert MODEL["seed_1c"] == optimal


# 2. How much is a first choice worth?


def ranked_class(question, x):
    """The class of the question, if the three choices are worth x, 2 and 1."""
    seminars = ["Astronomy", "Baking", "Chess"]
    sizes = []
    for seminar in seminars:
        size = re.search(rf"{seminar} (?:runs )?with exactly (\d)", question.source)[1]
        sizes.append([int(size)])
    students = []
    profits = []
    for student, *choices in question.table("Student")[1:]:
        points = dict(zip(choices, [x, 2, 1]))
        students.append(student)
        profits.append([points.get(seminar, 0) for seminar in seminars])
    brute = Brute(profits, sizes)
    brute.students = students
    brute.seminars = seminars
    return brute


def optimal_assignment_in_words(brute):
    assignment = named_groups(brute, only_optimal_selection(brute))
    return ", and ".join(f"{listed(members)} in {seminar}" for seminar, members in assignment.items())


def test_the_rankings_as_profits():
    question, solution = problem(3, 2)
    brute = ranked_class(question, x=3)
    assert brute.profits == solution.instance().profits
    assert brute.sizes == solution.instance().sizes
    for s in selections_with_no_increment(brute):
        running = [brute.seminars[b] for b in opened(s)]
        solution.says(f"{listed(running)} earn {brute.p(s)}")
    solution.says(optimal_assignment_in_words(brute))
    assert MODEL["assignment_2a"] == named_groups(brute, only_optimal_selection(brute))


def test_the_optimum_as_a_function_of_a_first_choice():
    question, solution = problem(3, 2)
    plain = ranked_class(question, x=3)
    seating = only_best_seating(plain, only_optimal_selection(plain))
    still_optimal = []
    for quarters in range(12, 41):
        x = Fraction(quarters, 4)
        brute = ranked_class(question, x)
        assert brute.optimum() == max(4 * x, 3 * x + 4)
        if earned(brute, seating) == brute.optimum():
            still_optimal.append(x)
    solution.says(r"\max(4x, 3x + 4)", rf"while $x \le {max(still_optimal)}$")
    assert MODEL["largest_x_2b"] == max(still_optimal)


def test_a_first_choice_that_is_worth_ten():
    question, solution = problem(3, 2)
    steep = ranked_class(question, x=10)
    optimum = steep.optimum()
    with_everyone = steep.optimum(place_everyone=True)
    solution.says(
        optimal_assignment_in_words(steep),
        f"is now {optimum}",
        f"is then {with_everyone}",
        f"demand costs {optimum - with_everyone}",
    )
    assert MODEL["fall_2c"] == optimum - with_everyone

    plain = ranked_class(question, x=3)
    seating_before = only_best_seating(plain, only_optimal_selection(plain))
    seating_after = only_best_seating(steep, only_optimal_selection(steep))
    change = {}
    for i, name in enumerate(plain.students):
        points = dict(enumerate(plain.profits[i]))
        points[None] = -1  # having no seat is the worst outcome
        change[name] = points[seating_after[i]] - points[seating_before[i]]
    assert MODEL["better_off_2c"] == [name for name in change if change[name] > 0]
    assert MODEL["worse_off_2c"] == [name for name in change if change[name] < 0]


# 3. Other reductions


def test_the_optimum_for_each_number_of_dummies():
    question, solution = problem(3, 3)
    sets = [set(numbers_in(members)) for members in re.findall(r"\\\{([\d, ]+)\\\}", question.source)]
    n = len(set().union(*sets))
    dummy_counts = numbers_in(re.search(r"SAP with (.*) dummies", question.source)[1])
    headings = solution.table("Dummies")[0]
    assert headings[1:] == [str(dummies) for dummies in dummy_counts]
    can_run = [(n + dummies) // n for dummies in dummy_counts]
    optima = [reduced_optimum(sets, n, dummies) for dummies in dummy_counts]
    solution.shows("Dummies", [["Seminars that can run", *can_run], ["Optimum", *optima]])
    assert MODEL["optima_3a"] == tuple(optima)


@pytest.mark.parametrize("k", [1, 2])
def test_the_numbers_of_dummies_that_are_always_faithful(k):
    n = 3
    nonempty_sets = subsets(range(n))[1:]
    problems = [sets for sets in combinations(nonempty_sets, 3) if len(set().union(*sets)) == n]
    faithful = []
    for dummies in range(10):
        if all(reduced_optimum(sets, n, dummies) == most_covered(sets, k) for sets in problems):
            faithful.append(dummies)
    assert faithful == list(range(n * (k - 1), n * k))
    _, solution = problem(3, 3)
    solution.says(r"n(k - 1) \le d \le nk - 1")


def test_the_reduction_with_smaller_seminars():
    rng = random.Random(0)
    for _ in range(60):
        sets = [set(rng.choices(range(6), k=3)) for _ in range(4)]
        k = rng.randint(2, 3)
        s = max(len(members) for members in sets)
        n = len(set().union(*sets))
        if s * k >= n:
            assert reduced_optimum(sets, size=s, dummies=s * k - n) == most_covered(sets, k)

    _, solution = problem(3, 3)
    sets = MODEL["sets_3c"]
    solution.says(
        f"SAP earns {reduced_optimum(sets, size=1, dummies=0)}, "
        f"and one set covers {most_covered(sets, MODEL['k_3c'])}"
    )


# 4. No fillers, no guarantee


def instance_from(graph):
    n = len(graph)
    wishes = list(graph.edges)  # for each student, the vertices in whose seminars the student earns 1
    for vertex in graph:
        wishes += [(vertex,)] * (n - graph.degree[vertex])
    profits = []
    for wish in wishes:
        profits.append([int(vertex in wish) for vertex in graph])
    return Brute(profits, [[n]] * n)


def test_the_willing_assignments_are_the_independent_sets():
    for graph in nx.graph_atlas_g()[1:19]:  # every graph with one to four vertices
        brute = instance_from(graph)
        willing = {}
        for s in brute.selections:
            if brute.p_without_fillers(s) >= 0:
                willing[frozenset(opened(s))] = brute.p_without_fillers(s)
        independent = [vertices for vertices in subsets(graph) if not graph.subgraph(vertices).edges]
        assert willing == {vertices: len(graph) * len(vertices) for vertices in independent}


def test_the_cycle_of_five_vertices():
    _, solution = problem(3, 4)
    cycle = instance_from(nx.cycle_graph(5))
    two_neighbours = (5, 5, 0, 0, 0)
    assert cycle.p_without_fillers(two_neighbours) == -math.inf
    solution.says(
        f"so {cycle.n} in all",
        f"the optimum is {cycle.optimum()}",
        f"the best earns {cycle.optimum(wanted_only=True)}",
        f"a matching of weight {cycle.p(two_neighbours)}",
    )
    assert MODEL["students_4a"] == cycle.n
    assert MODEL["optimum_4a"] == cycle.optimum()
    assert MODEL["willing_4a"] == cycle.optimum(wanted_only=True)


# 5. Two halves make more than a half

E = math.e
GUARANTEE_OF_D = (2 * E - 3) / (3 * E - 4)
GUARANTEE_OF_E = (3 - math.log(4)) / (4 - math.log(4))


def larger_of_the_two_bounds(seed_share):
    """What (b) and (c) guarantee if the seed earns this share of the optimum."""
    bound_of_b = (1 + seed_share) / 2
    bound_of_c = (1 - 1 / E) - (1 - 2 / E) * seed_share
    return max(bound_of_b, bound_of_c)


def test_the_guarantee_that_follows_from_the_two_bounds():
    _, solution = problem(3, 5)
    shares = [step / 10_000 for step in range(10_000)]
    worst_share = min(shares, key=larger_of_the_two_bounds)
    guarantee = larger_of_the_two_bounds(worst_share)
    assert guarantee == pytest.approx(GUARANTEE_OF_D, abs=1e-4)
    assert worst_share == pytest.approx((E - 2) / (3 * E - 4), abs=1e-4)
    solution.says(rf"\approx {guarantee:.3f}", rf"\approx {worst_share:.3f}")
    assert MODEL["guarantee_5d"] == round(guarantee, 3)


def seed_of(brute, optimal):
    """The selection that opens only the seminar that earns the most in the optimum."""
    earnings = earnings_by_seminar(brute, optimal)
    richest = max(opened(optimal), key=lambda b: earnings[b])
    return raised(brute.empty, richest, optimal[richest])


def three_groups_and_a_tutorial(k):
    """Each group of k students wants a seminar of its own, and a tutorial for one lures everyone."""
    profits = []
    for group in range(3):
        row = [0, 0, 0, 2 * k + 1]
        row[group] = k
        profits += [row] * k
    return Brute(profits, [[k], [k], [k], [1]])


def test_the_two_bounds_hold():
    # Random instances rarely fool this rule, but the ones with a tutorial do.
    instances = [three_groups_and_a_tutorial(3), three_groups_and_a_tutorial(4)]
    instances += random_instances(100, students=(5, 6), seminars=(4, 4))
    misses = 0
    for brute in instances:
        optimum = brute.optimum()
        if optimum == 0:
            continue
        result = max(brute.p(brute.best_candidate(seed)) for seed in brute.seeds(depth=1))
        assert result >= GUARANTEE_OF_D * optimum
        if result < optimum:
            misses += 1

        optimal = max(brute.selections, key=brute.p)
        seed = seed_of(brute, optimal)
        from_seed = brute.p(brute.best_candidate(seed))
        if len(opened(optimal)) <= 2:
            assert from_seed == optimum  # part (a)
        assert 2 * from_seed >= optimum + brute.p(seed)  # part (b)
        assert from_seed >= (1 - 1 / E) * optimum - (1 - 2 / E) * brute.p(seed)  # part (c)
    assert misses >= 2


def phi(y, u):
    if y <= u:
        return y / u
    return 1 + math.log(y / u)


def test_phi_lies_below_its_tangents():
    question, _ = problem(3, 5)
    question.says(
        r"\varphi(y) = y/u \quad \text{for } y \le u",
        r"\varphi(y) = 1 + \ln(y/u) \quad \text{for } y > u",
        r"\varphi(z) \le \varphi(y) + \frac{z - y}{\max(u, y)}",
    )
    points = [quarters / 4 for quarters in range(-12, 40)]
    for u, y, z in product([0.3, 1, 4], points, points):
        assert phi(z, u) <= phi(y, u) + (z - y) / max(u, y) + 1e-12


def lured_groups(count):
    """Groups that each want a seminar of their own, and two tutorials that lure some of their members."""
    rng = random.Random(0)
    for _ in range(count):
        group_sizes = rng.choices([2, 3], k=3)
        profits = []
        for group, size in enumerate(group_sizes):
            for _ in range(size):
                in_seminars = [rng.randint(3, 6) * (b == group) for b in range(3)]
                in_tutorials = rng.choices([0, 0, 6, 7, 8], k=2)
                profits.append(in_seminars + in_tutorials)
        yield Brute(profits, [[size] for size in group_sizes] + [[1], [1]])


def test_the_last_part_proves_0_6174_line_by_line():
    for page in problem(3, 5):
        page.says(r"\frac{3 - \ln 4}{4 - \ln 4}", rf"\approx {GUARANTEE_OF_E:.4f}")
        page.says("Feldman, Nutov and Shoham")

    rounding = 1e-9
    larger_bounds = []  # at each step, which of the two bounds on the density is the larger
    for brute in [*lured_groups(100), *random_instances(300, students=(5, 7), seminars=(4, 5))]:
        optimal = max(brute.selections, key=brute.p)
        if len(opened(optimal)) < 3:
            continue
        seed = seed_of(brute, optimal)
        largest_outside_seed = max(optimal[b] for b in opened(optimal) if seed[b] == 0)

        # The letters are those of the sheet. The proof uses only the candidates of the run from the seed.
        C = sum(optimal) - largest_outside_seed - sum(seed)
        P = brute.optimum()
        R = brute.p(brute.best_candidate(seed))
        s = brute.p(seed)
        u = P - R
        assert R >= GUARANTEE_OF_E * P
        if u == 0:
            continue

        run = brute.steps(seed)
        r = next(i for i, selection in enumerate(run) if sum(selection) - sum(seed) > C)
        delta = [P - s - brute.p(selection) for selection in run]
        for i in range(r):
            cost = sum(run[i + 1]) - sum(run[i])
            assert brute.density(run[i], run[i + 1]) >= Fraction(max(u, delta[i]), C)  # step 1
            assert phi(delta[i + 1], u) <= phi(delta[i], u) - cost / C + rounding  # step 2
            larger_bounds.append("u" if u > delta[i] else "delta")
        assert phi(delta[r], u) <= phi(delta[0], u) - 1  # step 2
        assert phi(delta[r], u) >= 1 - s / u - rounding  # step 3
        assert phi(delta[0], u) <= math.log(2) + P / (2 * u) - s / u + rounding  # step 4
    assert larger_bounds.count("u") >= 5
    assert larger_bounds.count("delta") >= 5


# 6. No depth is deep enough


class Grids:
    """Copies of the grid, scaled so that a row is worth m ** m and every worth is a whole number.

    A seminar is (kind, copy, number), and a student is (copy, row, column). Columns count from 0.
    """

    def __init__(self, m, copies):
        self.m = m
        self.copies = copies
        self.seminars = list(product(["column", "row"], range(copies), range(m)))  # in the order for ties
        self.optimum = copies * m * m**m

    def worth(self, student):
        _, _, column = student
        if column == self.m:
            return (self.m - 1) ** self.m
        return (self.m - 1) ** column * self.m ** (self.m - 1 - column)

    def members(self, seminar):
        kind, copy, number = seminar
        if kind == "row":
            return {(copy, number, column) for column in range(self.m + 1)}
        return {(copy, row, number) for row in range(self.m)}

    def covered(self, seminars):
        students = set()
        for seminar in seminars:
            students |= self.members(seminar)
        return students

    def total_worth(self, students):
        return sum(self.worth(student) for student in students)

    def profit(self, seminars):
        return self.total_worth(self.covered(seminars))

    def greedy(self, seed):
        """The seminars that are open at the end of Greedy's run from the seed."""
        chosen = list(seed)
        while len(chosen) < self.copies * self.m:
            covered = self.covered(chosen)
            closed = [seminar for seminar in self.seminars if seminar not in chosen]
            gains = {seminar: self.total_worth(self.members(seminar) - covered) for seminar in closed}
            chosen.append(max(gains, key=gains.get))
        return chosen


def test_copies_of_the_grid_earn_what_they_cover():
    grids = Grids(m=2, copies=2)
    profits = []
    for student in product(range(2), range(2), range(3)):
        worth = grids.worth(student)
        profits.append([worth if student in grids.members(seminar) else 0 for seminar in grids.seminars])
    brute = Brute(profits, [[3]] * len(grids.seminars))
    for s in brute.selections:
        assert brute.p(s) == grids.profit([grids.seminars[b] for b in opened(s)])
    assert brute.optimum() == grids.optimum


@pytest.mark.parametrize("m", [2, 3, 6])
def test_one_row_solves_one_grid(m):
    grid = Grids(m, copies=1)
    last_row = ("row", 0, m - 1)
    assert grid.profit(grid.greedy(seed=[last_row])) == grid.optimum
    assert grid.profit(grid.greedy(seed=[])) < grid.optimum


@pytest.mark.parametrize(("m", "copies", "depth"), [(2, 12, 1), (3, 8, 1), (2, 4, 2), (3, 3, 2), (2, 3, 3)])
def test_no_depth_is_deep_enough(m, copies, depth):
    question, _ = problem(3, 6)
    question.says(r"1 - q + \frac{d}{N}")
    grids = Grids(m, copies)
    q = Fraction(m - 1, m) ** m
    for seed_size in range(depth + 1):
        for seed in combinations(grids.seminars, seed_size):
            chosen = grids.greedy(seed)
            touched = {copy for _, copy, _ in seed}
            assert all(kind == "column" for kind, copy, _ in chosen if copy not in touched)
            assert Fraction(grids.profit(chosen), grids.optimum) <= 1 - q + Fraction(depth, copies)
