"""Lesson 12: its cells on other instances, and its statements and numbers, against brute force."""

from collections import Counter
from fractions import Fraction
from functools import partial
from itertools import combinations, pairwise

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.optimize import linprog

from sapedu import best_assignment
from sapedu.algorithms import Seating
from sapedu.exercises import check
from sapedu.optimum.upper_bound import STEPS as SUBGRADIENT_STEPS
from sapedu.proofs.certificates import grabbing
from tests.helpers.brute import SHARE, brute_of, problems, resized, trials
from tests.helpers.lesson_cells import assert_says, assert_states, build, run
from tests.helpers.phrases import decimal, in_words, joined, listed
from tests.helpers.running_example import (
    BOTANY,
    DRAMA,
    EXAMPLE,
    FAVOURITES_PROFIT,
    FAY,
    GREEDY_PROFIT,
    OPT,
    OPTIMUM,
    POETRY,
    PROFITS,
    ROBOTICS,
    RUNNING,
)

says = partial(assert_says, 12)
states = partial(assert_states, 12)
GRAB = ["fd35642a", "c12a0004"]
BOUND = "b63002ef"
CERTIFICATE = "f4f0b4c5"
DESCENT = ["2118b559", "41110f51"]
TRIANGLE = "774d2c13"
LINEAR_PROGRAM = ["c12a0014", "c12a0016"]
TWO_FANS = "c12a001b"
ZEROS = [0] * RUNNING.n


@pytest.fixture(scope="module")
def lesson():
    return run(12, *GRAB, BOUND, CERTIFICATE, *DESCENT, TRIANGLE, *LINEAR_PROGRAM, TWO_FANS, example=EXAMPLE)


def best_values(brute):
    """Values with the lowest bound, from a linear program that the lesson does not have.

    Its unknowns are the value of each student, and then what each seminar keeps. For each group that a
    seminar could grab, the group's values and what the seminar keeps add up to at least the group's profit.
    """
    unknowns = brute.n + brute.m
    rows = []
    group_profits = []
    for b, allowed in enumerate(brute.sizes):
        for size in allowed:
            for group in combinations(range(brute.n), size):
                row = np.zeros(unknowns)
                row[[*group, brute.n + b]] = 1
                rows.append(row)
                group_profits.append(sum(brute.profits[i][b] for i in group))
    result = linprog(c=np.ones(unknowns), A_ub=-np.array(rows), b_ub=-np.array(group_profits))
    return np.maximum(result.x[: brute.n], 0).tolist()


def what_each_seminar_keeps(values):
    return [RUNNING.keep(b, values) for b in range(RUNNING.m)]


# The bound from values


@given(brute=problems(), data=st.data())
def test_any_values_bound_the_optimum(lesson, brute, data):
    states("6d72d103", "Proposition 12.1", r"If $u_i \ge 0$ for every", r"earns at most $\mathrm{bound}(u)$")
    values = data.draw(st.lists(st.integers(0, 9), min_size=brute.n, max_size=brute.n))
    assert lesson.bound(build(brute), values) == brute.bound(values)
    assert brute.bound(values) >= brute.optimum()


@pytest.mark.parametrize("values", [[0], [0] * 9, [-1] * 8, [float("nan")] * 8])
def test_the_bound_refuses_values_that_prove_nothing(lesson, values):
    with pytest.raises(ValueError, match="one value per student"):
        lesson.bound(EXAMPLE, values)


def test_the_two_simple_bounds():
    says(
        "4f805c4e",
        f"which earns {FAVOURITES_PROFIT} in",
        f"Greedy earns {GREEDY_PROFIT}, so the optimum lies between {GREEDY_PROFIT} and {FAVOURITES_PROFIT}.",
    )
    poetry, robotics, drama, botany = (allowed[1:] for allowed in RUNNING.sizes)
    kept = what_each_seminar_keeps(ZEROS)
    says(
        "ade1dff5",
        f"Poetry runs with {poetry[0]} to {poetry[-1]} students, Robotics with {listed(robotics, 'or')},",
        f"Drama with {listed(drama)}, and Botany with {listed(botany, 'or')}.",
        f"who earn {kept[POETRY]} there.",
        f"for Robotics earn {kept[ROBOTICS]},",
        f"for Drama earn {kept[DRAMA]},",
        f"for Botany earn {kept[BOTANY]}.",
        f"The total is {sum(kept)}.",
        f"Fay is counted {in_words(grabbing(EXAMPLE, ZEROS).demand[FAY])} times.",
    )
    says("c12a0003", f"the groups that gave us {sum(kept)}.")


def test_the_start_and_the_goal_of_the_widget():
    start = RUNNING.bound([sorted(row)[-2] for row in PROFITS])
    says(
        "0c036f0b",
        f"gives the bound {start}. Change the values to bring the bound down to {OPTIMUM}.",
        f"gives the bound {start}. Take some steps",
        f"can you bring it down to {OPTIMUM}?",
        f"gives the bound {start}. Can you bring the bound down to {OPTIMUM}?",
    )


def test_the_certificate_is_as_the_prose_describes_it(lesson):
    values = lesson.values
    assert lesson.bound(EXAMPLE, values) == RUNNING.bound(values) == OPTIMUM
    best = best_assignment(EXAMPLE, OPT)
    groups = [lesson.grab(EXAMPLE, values, b)[0] for b in range(RUNNING.m)]
    for b, group in enumerate(groups):
        assert sorted(group) == list(best.members(b))

    def names(seminar):
        return listed(EXAMPLE.students[i] for i in best.members(seminar))

    says(
        "7458ddfc",
        f"earns {OPTIMUM}: {names(POETRY)} takes Poetry, {names(BOTANY)} take Botany,",
        f"the other {in_words(OPT[DRAMA])} take Drama.",
        f"give the bound {OPTIMUM},",
    )
    surpluses = [
        f"{decimal(PROFITS[i][DRAMA] - values[i])} from {EXAMPLE.students[i]}" for i in groups[DRAMA]
    ]
    says(
        "308cd4db",
        f"A certificate for {OPTIMUM}",
        f"are {listed(surpluses)}, so it keeps {RUNNING.keep(DRAMA, values)}.",
    )


def test_the_subgradient_step_that_the_lesson_works_out(lesson):
    length = 2
    times_grabbed = grabbing(EXAMPLE, ZEROS).demand
    values = lesson.step(EXAMPLE, ZEROS, t=length)
    kept = what_each_seminar_keeps(values)
    assert values == [max(0, length * (count - 1)) for count in times_grabbed]
    assert list(grabbing(EXAMPLE, values).gains) == kept
    says("9aa391eb", r"u_i \leftarrow \max\big(0,\; u_i + t\,(n_i - 1)\big).")
    says(
        "c12a0007",
        f"from all values 0, with $t = {length}$.",
        f"| $n_i$ | {joined(times_grabbed, ' | ')} |",
        f"| new $u_i$ | {joined(values, ' | ')} |",
        f"add up to {sum(values)},",
        f"seminars keep {listed(kept)}.",
        f"falls from {RUNNING.bound(ZEROS)} to {RUNNING.bound(values)}.",
    )


def test_the_steps_of_the_lesson_prove_the_optimum(lesson):
    says("2976b52d", "A long step can raise the bound", "start with the length 7, and make each step 15%")
    assert lesson.length == pytest.approx(7 * (1 - 0.15) ** len(lesson.bounds))
    assert any(later > earlier for earlier, later in pairwise(lesson.bounds))
    says("d57ba59a", f"the optimum, {OPTIMUM}.", f"below {OPTIMUM + 1}:", f"at least {OPTIMUM + 1}.")
    assert OPTIMUM <= min(lesson.bounds) < OPTIMUM + 1


def test_the_class_that_has_no_certificate(lesson):
    brute = brute_of(lesson.triangle)
    optimum = brute.optimum()
    lowest = brute.bound([1, 1, 1])
    assert lesson.lp_value(lesson.triangle) == pytest.approx(lowest)
    says("c79a2a8f", f"each earn {brute.profits[0][0]} in Duets", f"the optimum is {optimum}.")
    says("14c04b95", "Giving every student the value 1 reaches this bound")
    says(
        "92b4584f",
        f"keep ${brute.p((2, 0, 0))} - u_",
        rf"keep at least ${lowest} - \sum_i u_i$.",
        rf"\ge {lowest}$, although the optimum is {optimum}.",
    )
    says("c12a000a", f"Here it is {lowest - optimum}.", f"where the {lowest} comes", f"class earns {lowest}.")


def test_the_numbers_about_the_faculty():
    says("cfb9166b", f"takes {SUBGRADIENT_STEPS} steps", "1000 students and 50 seminars")
    says("5c6ab9c1", "random_class(1000, 50,")
    says("4ebc9580", f"promises only {SHARE / 2:.1%}.")


def test_what_the_seminar_of_the_prediction_keeps():
    profits = [9, 2, 1, 4]
    values = [3, 4, 0, 7]
    sizes = [3, 4]
    says("d219cb30", f"profits {listed(profits)} in", f"are {listed(values)}.", f"with {listed(sizes, 'or')}")
    surpluses = sorted((profit - value for profit, value in zip(profits, values)), reverse=True)
    says(
        "16a0a91f",
        f"the surpluses are {listed(decimal(surplus) for surplus in surpluses)}.",
        f"keeps 0 if it stays closed, {sum(surpluses[:3])} with three students,",
        f"and {sum(surpluses)} with four.",
    )


def test_the_solution_with_a_duality_gap(lesson):
    instance = run(12, "bfeac977").mine
    brute = brute_of(instance)
    lowest = lesson.lp_value(instance)
    fan = brute.profits[0][0]
    says(
        "bfeac977",
        f"who earns {fan} there",
        f"so the optimum is {brute.optimum()}.",
        f"with the weight ¾, so it earns {3 / 4 * fan} on average.",
        rf"at least ${lowest:g} - \sum_i u_i$, and $\mathrm{{bound}}(u) \ge {lowest:g}$.",
    )
    says("c12a0010", "Its example answers the exercise on a duality gap")
    assert check("lasting gap", lesson.two_fans(2)).passed


# Prices. The lesson has no cell for them: it describes the library's `Seating`.


def values_at(seating):
    """The value of each student: their profit minus the price of their seminar, or 0 if unplaced."""
    values = []
    for i, b in enumerate(seating.assignment().seminar_of):
        values.append(0 if b is None else seating.instance.profits[i, b] - seating.price[b])
    return np.array(values)


@given(problems(), st.data())
def test_the_prices_of_the_library_obey_both_rules_and_bound_each_gain(brute, data):
    says("c12a000b", r"$u_i \ge 0$ for every student", r"$p(i, a) - u_i \le \pi(a)$ for every student")
    states("d44fa3bc", "Proposition 12.2", "The new prices obey rules 1 and 2")
    states("d0678a50", "Proposition 12.3", r"$k$ largest of the numbers $\max(0,\, p(i, b) - u_i)$")
    assume(brute.n and brute.m)
    gain_bound = run(12, "be977d86").gain_bound
    instance = build(brute)
    seating = Seating(instance)
    for _ in range(brute.n):
        b = data.draw(st.integers(0, brute.m - 1))
        S = tuple(seating.size)
        others = seating.place != b
        for k in range(1, seating.free + 1):
            bound = gain_bound(instance.profits[others, b], values_at(seating)[others], k)
            assert brute.gain(S, resized(S, b, S[b] + k)) <= bound

        seating.add_seats(b, 1)
        values = values_at(seating)
        surpluses = instance.profits - values[:, np.newaxis]
        assert (values >= 0).all()  # rule 1
        assert (surpluses <= seating.price).all()  # rule 2
        assert seating.profit == brute.p(seating.size)


def test_the_price_update_that_the_lesson_works_out():
    S = (2, 2, 0, 0)
    seating = Seating(EXAMPLE, S)
    old = dict(zip(EXAMPLE.seminars, seating.price.astype(int)), unplaced=0)
    true_gains = [RUNNING.gain(S, resized(S, b, S[b] + 1)) for b in range(RUNNING.m)]
    prices = [f"{old[name]} for {name}" for name in EXAMPLE.seminars]
    says("345627ce", f"the prices {listed(prices)}.", f"are {listed(true_gains)}, and no price is below")
    assert (seating.price >= true_gains).all()

    # Lesson 10 builds the move graph.
    moves = run(10, "66d80ea1").move_graph(seating.assignment()).edges
    says("2f5cc23f", r"\mathrm{loss}(a \to a') = \pi(a') - \mathrm{move}(a, a') - \pi(a).")
    losses = {}
    for source, target in [("unplaced", "Botany"), ("unplaced", "Robotics"), ("Robotics", "Botany")]:
        weight = int(moves[source, target]["gain"])
        losses[source, target] = old[target] - weight - old[source]
        calculation = f"{old[target]} − {weight} − {old[source]} = {losses[source, target]}"
        says("8f63cd1f", f"{weight} | {calculation} |")
    least_loss = losses["unplaced", "Robotics"] + losses["Robotics", "Botany"]

    gain = seating.add_seats(BOTANY, 1)
    new = dict(zip(EXAMPLE.seminars, seating.price.astype(int)))
    says("d44fa3bc", r"Lower each price $\pi(a)$ by $\ell^* - \ell(a)$")
    assert [old[name] - new[name] for name in EXAMPLE.seminars] == [0, least_loss, 0, least_loss]
    in_robotics = PROFITS[FAY][ROBOTICS]
    in_botany = PROFITS[FAY][BOTANY]
    value = values_at(seating)[FAY]
    says(
        "8f63cd1f",
        f"| Fay | {in_botany} − {in_robotics} = {in_botany - in_robotics} |",
        rf"$\ell^* = {least_loss}$, so the new seat gains ${old['Botany']} - {least_loss} = {gain:g}$.",
        f"fall by {least_loss}, to {new['Botany']} and {new['Robotics']}.",
        f"loses less than {least_loss},",
        f"${in_robotics} - {new['Robotics']} = {value:g}$ in Robotics",
        f"${in_botany} - {new['Botany']} = {value:g}$ in Botany",
    )


# The configuration LP


def test_the_first_linear_program():
    result = linprog(c=[-3, -2], A_ub=[[1, 1]], b_ub=[1])
    x, y = result.x
    says(
        "c12a0010",
        r"maximise $3x + 2y$, subject to $x + y \le 1$, $x \ge 0$ and $y \ge 0$.",
        f"$x = {x:g}$ and $y = {y:g}$, and the {-result.fun:g} that it reaches",
    )


@trials(100)
@given(brute=problems())
def test_the_configuration_lp_has_the_value_of_the_lowest_bound(lesson, brute):
    states("c12a0012", "Proposition 12.4", r"$p(\mathrm{OPT}) \le \mathrm{LP} \le \mathrm{bound}(u)$")
    says("c12a0012", "the lowest bound that any values give is the value of the configuration LP")
    assume(len(brute.selections) > 1)
    value = lesson.lp_value(build(brute))
    assert value >= brute.optimum() - 1e-6
    assert value == pytest.approx(brute.bound(best_values(brute)), abs=1e-6)


def test_the_lp_of_the_running_example_has_the_value_of_its_certificate(lesson):
    assert lesson.lp_value(EXAMPLE) == pytest.approx(OPTIMUM)


@pytest.mark.parametrize("k", range(2, 7))
def test_two_fans_have_the_gap_of_the_formula(lesson, k):
    instance = lesson.two_fans(k)
    brute = brute_of(instance)
    states(
        "c12a0019",
        "Proposition 12.5",
        "Take $2k - 1$ students",
        rf"$p(\mathrm{{OPT}}) = {brute.optimum()}$ and $\mathrm{{LP}} = 2 - 1/k$",
    )
    says("c12a001a", "the formula $2 - 1/k$")
    says("c12a001c", "earns only $1/(2 - 1/k)$ of", rf"$1 - 1/e \approx {SHARE:.3f}$")
    assert brute.n == 2 * k - 1
    assert lesson.lp_value(instance) == pytest.approx(2 - 1 / k)
    assert brute.bound([1 / k] * brute.n) == pytest.approx(2 - 1 / k)


@pytest.mark.parametrize("k", range(2, 12))
@pytest.mark.parametrize("preferred", [0, 1])
def test_the_groups_of_neighbours_solve_the_lp(lesson, k, preferred):
    """The proof of Proposition 12.5. A group with both fans goes to the `preferred` seminar."""
    says("c12a0019", "There are $2k - 1$ groups", "with the share $1/k$", "this solution earns $(2k - 1)/k$")
    profits = lesson.two_fans(k).profits
    n = 2 * k - 1
    share = Fraction(1, k)
    time_running = Counter()
    time_seated = Counter()
    earned = 0
    for start in range(n):
        group = [(start + j) % n for j in range(k)]
        has_preferred_fan = profits[group, preferred].any()
        b = preferred if has_preferred_fan else 1 - preferred
        time_running[b] += share
        for i in group:
            time_seated[i] += share
        earned += share * int(profits[group, b].sum())
    assert max(time_running.values()) <= 1
    assert max(time_seated.values()) <= 1
    assert earned == Fraction(2 * k - 1, k)
