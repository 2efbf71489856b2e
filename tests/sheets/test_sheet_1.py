"""Sheet 1: the numbers of its solutions by brute force, and its claims on small instances."""

import random
import re
from fractions import Fraction

from scipy.optimize import linear_sum_assignment

from tests.helpers.brute import Brute, opened, raised, subsets

from .by_brute_force import (
    a1_and_a2_in_words,
    a1_profit,
    a2_profit,
    g,
    groups,
    named_groups,
    only_optimal_selection,
    random_instances,
    selections_with_no_increment,
    table_of_increments,
    with_bonus,
)
from .pages import listed, model_answers, numbers_in, problem

MODEL = model_answers(1)

# 1. A student who does not care


def test_the_selections_with_no_increment_and_their_profits():
    question, solution = problem(1, 1)
    brute = question.instance()
    selections = selections_with_no_increment(brute)
    rows = []
    for s in selections:
        members = [", ".join(group) for group in groups(brute, s)]
        rows.append([s, *members, brute.p(s)])
    solution.shows("Selection", rows)
    assert MODEL["selections_1a"] == selections
    assert MODEL["profits_1b"] == {s: brute.p(s) for s in selections}

    optimal = named_groups(brute, only_optimal_selection(brute))
    (left_out,) = set(brute.students).difference(*optimal.values())
    solution.says(f"The optimum is {brute.optimum()}. It leaves {left_out} out")
    assert MODEL["assignment_1b"] == optimal


def test_the_path_from_the_seat_in_chess():
    question, solution = problem(1, 1)
    brute = question.instance()
    before = (0, 3, 0)
    after = (0, 3, 1)
    in_baking_before = named_groups(brute, before)["Baking"]
    solution.says(f"Baking takes {listed(in_baking_before)}, for {brute.p(before)}")

    (in_chess,) = named_groups(brute, after)["Chess"]
    (new_in_baking,) = set(named_groups(brute, after)["Baking"]) - set(in_baking_before)
    assert MODEL["path_1c"] == ["Chess", in_chess, "Baking", new_in_baking]

    ida = brute.profits[0]
    mia = brute.profits[4]
    solution.says(f"It gains {mia[2]} − {mia[1]} + {ida[1]} = {brute.gain(before, after)}")
    assert MODEL["gain_1c"] == brute.gain(before, after)


def test_noa_raises_the_optimum():
    question, solution = problem(1, 1)
    brute = question.instance()
    with_noa = Brute([*brute.profits, [0, 0, 0]], brute.sizes)
    with_noa.students = [*brute.students, "Noa"]
    phrases = [f"{s}, which earns {with_noa.p(s)}" for s in selections_with_no_increment(with_noa)]
    solution.says("are " + ", and ".join(phrases), f"rises to {with_noa.optimum()}")
    assert MODEL["optimum_1d"] == with_noa.optimum()
    optimal = groups(with_noa, only_optimal_selection(with_noa))
    assert optimal == [["Ida", "Jon"], ["Kim", "Lev", "Noa"], ["Mia"]]


# 2. Ida grows keener


def test_greedy_before_ida_grows_keener():
    question, solution = problem(1, 2)
    brute = question.instance()
    solution.shows("From", table_of_increments(brute), index=0)
    solution.says(a1_and_a2_in_words(brute), f"the optimum stays at {brute.optimum()}")
    assert MODEL["profits_2a"] == (a1_profit(brute), a2_profit(brute))

    first_in_chess = named_groups(brute, (0, 0, 3))["Chess"]
    at_the_end = named_groups(brute, (0, 2, 3))
    solution.says(f"Chess first takes {listed(first_in_chess)}")
    assert at_the_end == {"Baking": ["Jon", "Mia"], "Chess": ["Ida", "Kim", "Lev"]}
    assert MODEL["movers_2a"] == [name for name in first_in_chess if name in at_the_end["Baking"]]


def test_greedy_after_ida_grows_keener():
    question, solution = problem(1, 2)
    old_profit, new_profit = numbers_in(re.search(r"rises from \d+ to \d+", question.source)[0])
    before = question.instance()
    assert before.profits[0][0] == old_profit
    after = question.instance()
    after.profits[0][0] = new_profit

    solution.shows("From", table_of_increments(after), index=1)
    loss = before.greedy(before.empty) - after.greedy(after.empty)
    solution.says(
        a1_and_a2_in_words(after),
        f"lowered Greedy's result by {loss}",
        f"the optimum stays at {after.optimum()}",
    )
    assert groups(after, (1, 0, 3)) == [["Jon"], [], ["Ida", "Kim", "Mia"]]
    assert MODEL["assignment_2b"] == named_groups(after, after.a2(after.empty))
    assert MODEL["profit_2b"] == after.greedy(after.empty)


# 3. A bonus for every seat


def sum_of_all_profits(brute):
    return sum(sum(row) for row in brute.profits)


def test_a_bonus_changes_none_of_greedys_steps():
    for brute in random_instances(100):
        for t in (1, 1 + sum_of_all_profits(brute)):
            assert with_bonus(brute, t).steps(brute.empty) == brute.steps(brute.empty)


def test_a_large_bonus_places_the_most_students_and_then_earns_the_most():
    for brute in random_instances(100):
        generous = with_bonus(brute, 1 + sum_of_all_profits(brute))
        optimum = generous.optimum()
        placed_and_profit = {s: (sum(s), brute.p(s)) for s in brute.selections}
        for s in brute.selections:
            if generous.p(s) == optimum:
                assert placed_and_profit[s] == max(placed_and_profit.values())


def test_a_bonus_can_change_what_greedy_returns():
    _, solution = problem(1, 3)
    plain = solution.instance(0)
    generous = with_bonus(plain, MODEL["bonus_3b"])
    solution.says(
        f"With no bonus, {a1_and_a2_in_words(plain)}",
        f"With a bonus of {MODEL['bonus_3b']}, {a1_and_a2_in_words(generous)}",
    )
    assert MODEL["instance_3b"] == (plain.profits, plain.sizes)


def test_no_bonus_makes_greedy_place_everyone():
    _, solution = problem(1, 3)
    brute = solution.instance(1)
    assert any(sum(s) == brute.n for s in brute.selections)
    generous = with_bonus(brute, 1000)
    placed_by_a1 = sum(generous.a1(brute.empty))
    placed_by_a2 = sum(generous.a2(brute.empty))
    solution.says(f"A1 places {placed_by_a1} students, and A2 places at most {placed_by_a2}")
    assert MODEL["instance_3d"] == (brute.profits, brute.sizes)


# 4. Two seminars and a line


def line_of(brute):
    """The students in order of p(i, a) - p(i, b), with the largest difference first."""
    return sorted(range(brute.n), key=lambda i: brute.profits[i][1] - brute.profits[i][0])


def best_profits(brute, students, b, size):
    """What seminar b earns if it takes the best of these students."""
    profits = sorted([brute.profits[i][b] for i in students], reverse=True)
    return sum(profits[:size])


def table_of_cuts(brute, s):
    """For each cut of the line: the students in front of it, what each seminar earns, and the total."""
    line = line_of(brute)
    rows = []
    for cut in range(s[0], brute.n - s[1] + 1):
        front = best_profits(brute, line[:cut], b=0, size=s[0])
        back = best_profits(brute, line[cut:], b=1, size=s[1])
        rows.append([cut, front, back, front + back])
    return rows


def every_size(rng, class_size):
    return range(class_size + 1)


def test_the_best_cut_earns_the_profit_of_the_selection():
    for brute in random_instances(100, every_size, seminars=(2, 2)):
        for s in brute.selections:
            totals = [row[-1] for row in table_of_cuts(brute, s)]
            assert max(totals) == brute.p(s)


def test_the_example_with_a_line():
    question, solution = problem(1, 4)
    brute = question.instance()
    line = line_of(brute)
    names = [brute.students[i] for i in line]
    simple_rule = best_profits(brute, line[:2], b=0, size=2) + best_profits(brute, line[-2:], b=1, size=2)
    solution.says(f"The line is {', '.join(names)}.", f"It earns {simple_rule}")
    assert MODEL["line_4a"] == names
    assert MODEL["profit_4a"] == simple_rule

    s = (2, 2)
    best = named_groups(brute, s)
    solution.shows("Students in front", table_of_cuts(brute, s))
    solution.says(
        f"profit is {brute.p(s)}, with {listed(best['Astronomy'])} in Astronomy, "
        f"and {listed(best['Baking'])} in Baking"
    )
    assert MODEL["assignment_4c"] == best
    assert MODEL["profit_4c"] == brute.p(s)


# 5. Once the dean has chosen what runs


def best_profit_running(brute, chosen):
    """The most that an assignment earns which runs exactly the chosen seminars."""
    return max(brute.p(s) for s in brute.selections if set(opened(s)) == chosen)


def range_of_sizes(rng, class_size):
    minimum = rng.randint(1, min(class_size, 3))
    maximum = rng.randint(minimum, class_size)
    return range(minimum, maximum + 1)


def weight_with_compulsory_seats(brute, chosen, bonus):
    """The weight of a best matching in which each compulsory seat of a chosen seminar earns a bonus."""
    weights = []  # a row for each seat, and a column for each student
    for b in chosen:
        minimum = brute.sizes[b][1]
        for number in range(max(brute.sizes[b])):
            extra = bonus if number < minimum else 0
            weights.append([row[b] + extra for row in brute.profits])
    seats, students = linear_sum_assignment(weights, maximize=True)
    return sum(weights[seat][i] for seat, i in zip(seats, students))


def test_one_matching_finds_the_best_assignment_for_the_chosen_seminars():
    for brute in random_instances(100, range_of_sizes):
        bonus = 1 + sum_of_all_profits(brute)
        for chosen in subsets(range(brute.m)):
            compulsory_seats = sum(brute.sizes[b][1] for b in chosen)
            if not chosen or compulsory_seats > brute.n:
                continue
            weight = weight_with_compulsory_seats(brute, chosen, bonus)
            assert weight - bonus * compulsory_seats == best_profit_running(brute, chosen)


def test_both_short_cuts_fail_on_the_example():
    question, solution = problem(1, 5)
    brute = question.instance()
    assert only_optimal_selection(brute) == (3, 0)
    assert groups(brute, (1, 1)) == [["Jon"], ["Ida"]]
    kim = brute.profits[2]
    first_short_cut = g(brute, {0, 1})
    second_short_cut = brute.p((1, 1)) + max(kim)
    best = best_profit_running(brute, {0, 1})
    solution.says(
        f"everyone in Astronomy, for {first_short_cut}",
        f"Ida in Baking, for {brute.p((1, 1))}",
        f"ends with {second_short_cut}",
        f"with both seminars earns {best}",
    )
    assert MODEL["profits_5a"] == (first_short_cut, second_short_cut, best)


# 6. One wish each


def one_size(rng, class_size):
    return [rng.randint(1, min(class_size, 4))]


def instances_with_one_wish_each(count):
    rng = random.Random(0)
    for brute in random_instances(count, one_size, students=(3, 7)):
        wishes = rng.choices(range(brute.m), k=brute.n)
        profits = []
        for row, wish in zip(brute.profits, wishes):
            profits.append([profit if b == wish else 0 for b, profit in enumerate(row)])
        yield Brute(profits, brute.sizes)


def test_one_wish_each():
    greedy_misses = 0
    for brute in instances_with_one_wish_each(300):
        k = [max(allowed) for allowed in brute.sizes]
        v = [best_profits(brute, range(brute.n), b, k[b]) for b in range(brute.m)]
        for s in brute.selections:
            assert brute.p(s) == sum(v[b] for b in opened(s))  # part (a)

        steps = [brute.empty]
        bounds = []  # the bound of part (b), at each seminar that does not fit
        for b in sorted(range(brute.m), key=lambda b: -Fraction(v[b], k[b])):
            s = steps[-1]
            unplaced = brute.n - sum(s)
            if k[b] <= unplaced:
                steps.append(raised(s, b, k[b]))
            else:
                bounds.append(brute.p(s) + Fraction(v[b], k[b]) * unplaced)
        assert steps == brute.steps(brute.empty)  # part (a)

        optimum = brute.optimum()
        bound = bounds[0] if bounds else a1_profit(brute)
        assert optimum <= bound  # part (b)
        assert bound <= 2 * brute.greedy(brute.empty)  # part (c)
        epsilon = Fraction(max(k), brute.n)
        assert a1_profit(brute) >= (1 - epsilon) * optimum  # part (d)
        if a1_profit(brute) < optimum:
            greedy_misses += 1
    assert greedy_misses >= 5  # so the bounds were tried where Greedy is not optimal
