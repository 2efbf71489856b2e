"""Lecture 2: each statement, as its slide has it, against brute force, and the numbers in its words."""

import math
from fractions import Fraction
from functools import partial
from itertools import combinations, pairwise, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sapedu import examples, fixed_size_greedy, greedy, proofs, sviridenko
from sapedu.matching import all_seats
from sapedu.proofs.lemma_2 import exchange
from tests.helpers.brute import SHARE, Brute, brute_of, opened, pieces, problems, resized, seats_of, trials
from tests.helpers.course import LECTURES
from tests.helpers.lecture_slides import assert_says, assert_states, slides
from tests.helpers.lesson_cells import build
from tests.helpers.phrases import listed
from tests.helpers.running_example import BOTANY, DRAMA, EXAMPLE, OPT, RUNNING, STEPS

SLIDES = slides(LECTURES[1])
states = partial(assert_states, SLIDES)
says = partial(assert_says, SLIDES)
ROUNDING = 1e-9
randoms = st.randoms(use_true_random=True)


def some_seats(brute, rng):
    """A random set of seats, which need not respect the allowed sizes."""
    return {seat for seat in sorted(seats_of([2] * brute.m)) if rng.random() < 0.5}


def some_selections(brute, rng):
    return rng.sample(brute.selections, k=min(12, len(brute.selections)))


def product_bound(brute, steps, t, clipped=True):
    """Lemma 5's first bound on the gap after these steps."""
    bound = brute.p(t) - brute.p(steps[0])
    for before, after in pairwise(steps):
        factor = 1 - Fraction(sum(after) - sum(before), sum(t))
        bound *= max(0, factor) if clipped else factor
    return bound


# The statements


@trials(60)
@given(problems(), randoms)
def test_lemma_1(brute, rng):
    says("1c775183", "Profits are at least 0, and any student may take any seat.")
    states("1c775183", "Lemma 1", "If $S$ is feasible, then $p(S)$ is the weight of a best matching", "$V_S$")
    for s in some_selections(brute, rng):
        assert brute.p(s) == brute.f(seats_of(s))


@trials(100)
@given(problems(), randoms)
def test_f_is_monotone_and_submodular(brute, rng):
    states("2a000003", "Monotonicity", r"if $X \subseteq Y,$ then $f(X) \le f(Y).$")
    states("d53ea310", "Lemma 2", "for all sets of seats", r"f(X) + f(Y) \ge f(X \cup Y) + f(X \cap Y)")
    says("d53ea310", r"$A \subseteq A',$", "disjoint from $A'.$", r"\ge f(A' \cup N) - f(A')")
    f = brute.f
    for _ in range(5):
        x = some_seats(brute, rng)
        y = some_seats(brute, rng)
        assert f(x & y) <= f(x) <= f(x | y)
        assert f(x) + f(y) >= f(x | y) + f(x & y)
        smaller = x & y
        new = some_seats(brute, rng) - y
        assert f(smaller | new) - f(smaller) >= f(y | new) - f(y)


@trials(100)
@given(problems(), randoms, st.integers(0, 4))
def test_the_sum_of_gains_inequality(brute, rng, m):
    states(
        "a64d63b7",
        "The sum-of-gains inequality",
        r"Let $f$ be submodular, and let $X, N_1, \ldots, N_m$ be disjoint",
        r"\big[f(X \cup N_j) - f(X)\big] \ge f(X \cup N_1 \cup \cdots \cup N_m) - f(X)",
    )
    parts = [set() for _ in range(m + 1)]
    for seat in sorted(seats_of([2] * brute.m)):
        rng.choice(parts).add(seat)
    x = parts[0]
    gains = [brute.f(x | new) - brute.f(x) for new in parts[1:]]
    assert sum(gains) >= brute.f(set().union(*parts)) - brute.f(x)


@trials(80)
@given(problems().filter(lambda brute: brute.n and brute.m), randoms)
def test_claim_1_and_the_deal(brute, rng):
    states(
        "2c160049",
        "Claim 1",
        "No component of the overlay has both a seat in $X$ only and a seat in $Y$ only.",
    )
    says("4a1838c9", r"the $M_\cup$ edges on $\mathcal P_X,$ and the $M_\cap$ edges else")
    instance = build(brute)
    x = {seat for seat in all_seats(instance) if seat.number < 3 and rng.random() < 0.6}
    y = {seat for seat in all_seats(instance) if seat.number < 3 and rng.random() < 0.6}
    record = exchange(instance, x, y)
    for component in record.components:
        used = {seat for seat, _ in component}
        assert not (used & (x - y) and used & (y - x))
    weight = 0
    for matching, allowed in [(record.m_x, x), (record.m_y, y)]:
        used = {seat for seat, _ in matching}
        assert used <= allowed
        assert len(used) == len({student for _, student in matching}) == len(matching)
        weight += sum(brute.profits[student][seat.seminar] for seat, student in matching)
    assert weight == brute.f(x | y) + brute.f(x & y)


@trials(100)
@given(problems(), st.integers(1, 4))
def test_the_bound_for_equal_sizes(unequal, k):
    states(
        "a0ddd060",
        "The bound for equal sizes",
        r"allowed sizes $\{0, k\}.$",
        r"$m = \lfloor |I| / k \rfloor \ge 1,$ and let there be at least $m$ seminars",
        "Greedy takes $m$ steps",
        r"p(S_m) \ge \big(1 - (1 - 1/m)^m\big)\, p(\mathrm{OPT}) \ge (1 - 1/e)\, p(\mathrm{OPT})",
    )
    brute = Brute(unequal.profits, [[k]] * unequal.m)
    m = brute.n // k
    if 1 <= m <= brute.m:
        optimum = brute.optimum()
        gaps = [optimum - brute.p(s) for s in brute.steps(brute.empty)]
        factor = 1 - Fraction(1, m)
        assert len(gaps) == m + 1
        assert all(after <= factor * before for before, after in pairwise(gaps))
        assert optimum - gaps[m] >= (1 - factor**m) * optimum >= SHARE * optimum


def test_unequal_sizes_break_that_bound_even_with_a2():
    brute = brute_of(examples.near_half(10))
    assert brute.greedy(brute.empty) < SHARE * brute.optimum()


@trials(60)
@given(randoms)
def test_theorem_2_on_coverage_functions(rng):
    states(
        "4a4bd893",
        "Theorem 2",
        r"$g \ge 0$ be a monotone submodular function",
        "a cost of at least 0",
        r"$g(X) \ge (1 - 1/e)\, g(Y)$ for every affordable $Y.$",
    )
    items = range(rng.randint(0, 8))
    covered = [set(rng.sample(range(20), k=rng.randint(0, 5))) for _ in items]
    costs = {item: rng.randint(0, 4) for item in items}
    limit = rng.randint(0, 12)

    def g(chosen):
        return len(set().union(*(covered[item] for item in chosen)))

    found = sviridenko(g, costs, limit).items
    assert sum(costs[item] for item in found) <= limit
    for count in range(len(items) + 1):
        for other in combinations(items, count):
            if sum(costs[item] for item in other) <= limit:
                assert g(found) >= SHARE * g(other)


def test_the_algorithm_of_theorem_2_needs_a_submodular_function():
    def prize(chosen):
        """Monotone, but five items are worth nothing until all five are chosen."""
        of_the_five = 100 if set("abcde") <= chosen else 0
        of_the_decoy = 1 if "decoy" in chosen else 0
        return of_the_five + of_the_decoy

    costs = dict.fromkeys([*"abcde", "decoy"], 1)
    assert sviridenko(prize, costs, 5).value < SHARE * prize(set("abcde"))


@trials(60)
@given(problems(fixed=True).filter(lambda brute: brute.n and brute.m))
def test_theorem_3(brute):
    states(
        "4a4bd893",
        "Theorem 3",
        "at most one allowed size besides 0",
        r"at least $(1 - 1/e)\, p(\mathrm{OPT}).$",
    )
    assignment = fixed_size_greedy(build(brute))
    brute.check(assignment)
    assert assignment.profit >= SHARE * brute.optimum()


@trials(100)
@given(problems(), randoms)
def test_lemmas_3_and_4(brute, rng):
    states(
        "89b9f78c",
        "Lemma 3",
        "Let $S$ and $T$ be feasible, and let every piece of $T$ at $S$ fit.",
        r"\sum_{b \in B} \big[\, p(S \oplus (b, T(b))) - p(S) \,\big] \ge p(T) - p(S)",
    )
    states(
        "d6478c83",
        "Lemma 4",
        "Let $S$ and $T$ be feasible, with $c(T) > 0,$ and let every piece of $T$ at $S$ fit.",
        r"If $\mathrm{inc}(S)$ is not empty",
        r"d \ge \big(p(T) - p(S)\big) \,/\, c(T)",
    )
    for s, t in product(some_selections(brute, rng), repeat=2):
        if not brute.all_fit(s, t):
            continue
        gap = brute.p(t) - brute.p(s)
        gains = sum(brute.p(piece) - brute.p(s) for piece in pieces(s, t))
        assert gains >= brute.f(seats_of(s) | seats_of(t)) - brute.f(seats_of(s)) >= gap
        if sum(t) > 0 and brute.inc(s):
            d = brute.highest_density(s)
            assert d * sum(t) >= gains
            assert d >= Fraction(gap, sum(t))


def test_lemmas_4_and_5_fail_when_a_piece_does_not_fit():
    spoiler = brute_of(examples.spoiler(8))
    brute = Brute([[*row, 0] for row in spoiler.profits], [*spoiler.sizes, [1]])
    steps = brute.steps(brute.empty)
    lecture = (0, 8, 0)
    gap = brute.p(lecture) - brute.p(steps[1])
    assert steps[1] == (1, 0, 0)
    assert not brute.all_fit(steps[1], lecture)
    assert brute.inc(steps[1]) == [steps[2]]
    assert gap == 6
    assert brute.p(steps[2]) - brute.p(steps[1]) == 0
    assert brute.p(lecture) - brute.p(steps[2]) > product_bound(brute, steps[1:], lecture)
    says("2a00000a", f"the gap is {gap:g}.", f"a density of {gap:g}/8 = {gap / 8:g}.")


@trials(100)
@given(problems(), randoms)
def test_lemma_5_from_any_start(brute, rng):
    says("ee25b78b", "from any feasible start", "$C = c(T)$", "p(T) - p(S_i)$", "$a_i = c(S_{i+1}) - c(S_i)$")
    states(
        "ee25b78b",
        "Lemma 5",
        r"Let $T$ be feasible, with $C > 0$ and $p(T) \ge p(S_0).$",
        "at least $r$ steps, and that every piece of $T$ at $S_i$ fits for all $i < r.$",
        r"\Delta_r \le \Delta_0 \prod_{i=0}^{r-1} \max\Big(0,\ 1 - \frac{a_i}{C}\Big) \le \Delta_0\, e^{-x}",
        r"x = \frac{c(S_r) - c(S_0)}{C}",
    )
    for start in [brute.empty, *some_selections(brute, rng)[:3]]:
        steps = brute.steps(start)
        for t in some_selections(brute, rng):
            first_gap = brute.p(t) - brute.p(start)
            if sum(t) == 0 or first_gap < 0:
                continue
            for r, s in enumerate(steps):
                bound = product_bound(brute, steps[: r + 1], t)
                x = (sum(s) - sum(start)) / sum(t)
                assert brute.p(t) - brute.p(s) <= bound <= first_gap * math.exp(-x) + ROUNDING
                if not brute.all_fit(s, t):
                    break


def test_lemma_5_needs_the_maximum_with_0():
    brute = Brute([[8], [8], [0], [0], [0]], [[1, 2, 5]])
    steps = brute.steps(brute.empty)
    t = (2,)
    assert all(brute.all_fit(s, t) for s in steps)
    assert brute.p(t) - brute.p(steps[-1]) > product_bound(brute, steps, t, clipped=False)


def test_lemma_5_needs_a_target_that_earns_at_least_the_start():
    brute = Brute([[5, 1], [0, 0], [0, 0]], [[1], [1, 2]])
    steps = brute.steps((1, 0))[:2]
    t = (0, 2)
    first_gap = brute.p(t) - brute.p(steps[0])
    assert first_gap < 0
    assert brute.all_fit(steps[0], t)
    assert product_bound(brute, steps, t) > first_gap * math.exp(-1 / 2)


@trials(150)
@given(problems())
def test_theorem_4_and_each_line_of_its_proof(brute):
    states(
        "03eef58f",
        "Theorem 4",
        "Let all profits be at least 0, and let any student be allowed any seat.",
        "from the empty selection",
        r"\max\big(p(\mathrm{A1}),\ p(\mathrm{A2})\big) \ge \tfrac12 (1 - 1/e)\, p(\mathrm{OPT})",
    )
    steps = brute.steps(brute.empty)
    a1 = brute.p(steps[-1])
    a2 = brute.p(brute.a2(steps[0]))
    optimum = brute.optimum()
    assert max(a1, a2) >= SHARE / 2 * optimum
    profits = [brute.p(s) for s in steps]
    assert profits == sorted(profits)
    for opt in brute.selections:
        if brute.p(opt) < optimum or sum(opt) == 0:
            continue
        largest = opt.index(max(opt))
        rest = resized(opt, largest, 0)
        assert brute.p(rest) + a2 >= optimum  # lines 1 and 2
        for s in brute.selections:
            if sum(s) <= sum(rest):
                assert brute.all_fit(s, opt)  # line 3
                assert brute.all_fit(s, rest)  # line 3
                assert brute.inc(s)  # line 4
        s_r = next(s for s in steps if sum(s) > sum(rest))
        assert a1 >= brute.p(s_r) >= SHARE * brute.p(rest)  # lines 5 and 6
        assert a1 + a2 >= SHARE * optimum  # line 7


def test_past_the_budget_a_piece_of_the_target_need_not_fit():
    says("2a000017", r"Let $c(S_i) \le c(\mathrm{OPT}').$", "They need not.")
    instance = examples.near_half(4)
    brute = brute_of(instance)
    rest = instance.selection({"Right": 4})  # the optimum without Left
    steps = brute.steps(brute.empty)
    assert [sum(s) for s in steps] == [0, 1, 5]
    assert [brute.all_fit(s, rest) for s in steps] == [True, True, False]


def test_theorem_4_needs_profits_of_at_least_0():
    profits = [[-100] * 5 for _ in range(5)]
    for i in range(4):
        profits[i][i] = 5
    brute = Brute(profits, [[1]] * 5)
    assert brute.greedy(brute.empty) < SHARE / 2 * brute.optimum()


@trials(60)
@given(problems())
def test_the_densities_of_the_steps_never_rise(brute):
    says("7d71c342", "the densities of Greedy's steps never rise")
    densities = [brute.density(before, after) for before, after in pairwise(brute.steps(brute.empty))]
    assert densities == sorted(densities, reverse=True)


# The numbers


def test_the_gains_of_botany_and_robotics():
    p = RUNNING.p
    botany = p((0, 0, 0, 2))
    robotics = p((0, 2, 0, 0))
    both = p((0, 2, 0, 2))
    says("9af71d74", f"two seats in Botany earn {botany:g}.", f"** {both - robotics:g}. ")
    says("a64d63b7", rf"${robotics:g} + {botany:g} \ge {both:g}.$")
    says(
        "2a000005",
        f"gain {robotics:g} and {both - robotics:g} when they are added one after another",
        f"gain {robotics:g} and {botany:g} when each is added alone",
    )


def test_the_weights_in_the_proof_of_lemma_2():
    record = proofs.every_case()
    brute = brute_of(record.instance)
    union = brute.f(record.x | record.y)
    common = brute.f(record.x & record.y)
    dealt_x = sum(brute.profits[student][seat.seminar] for seat, student in record.m_x)
    dealt_y = sum(brute.profits[student][seat.seminar] for seat, student in record.m_y)
    says("aef9b1d8", f"weigh {union:g} and {common:g}.", "Component 5 is an edge that both")
    assert record.components[4] <= record.m_union & record.m_common
    says(
        "4a1838c9",
        f"{dealt_x:g} + {dealt_y:g} = {union:g} + {common:g}.",
        f"Y was dealt {dealt_y:g}, and f(Y) is {brute.f(record.y):g}.",
    )
    forced = []
    for k in range(len(record.components)):
        faults = [record.deal({k: side})[1] for side in "XY"]
        if any(faults):
            forced.append(k + 1)
    says("dd81edeb", f"** {len(forced)}. Components {listed(forced)} each")


def test_the_grid_with_three_rows():
    instance = examples.tight_family(3)
    brute = brute_of(instance)
    steps = brute.steps(brute.empty)
    profits = [brute.p(s) for s in steps]
    gains = [after - before for before, after in pairwise(profits)]
    gaps = [brute.optimum() - profit for profit in profits]
    assert steps[-1] == instance.selection({f"Column {j}": 4 for j in (1, 2, 3)})
    row = seats_of(instance.selection({"Row 1": 4}))
    assert [brute.f(seats_of(s) | row) - brute.p(s) for s in steps[:-1]] == gains
    says("e6f781ba", f"** {profits[-1]}. The columns gain {listed(gains)}.")
    says("a0ddd060", f"the gaps are {listed(gaps)}.")


@pytest.mark.parametrize("m", [2, 3, 4, 6])
def test_a_grid_meets_the_bound_for_equal_sizes_exactly(m):
    says("a0ddd060", "A grid with m rows meets the first inequality exactly.")
    instance = examples.tight_family(m)
    everything = instance.profits.max(axis=1).sum()
    assert greedy(instance).profit / everything == pytest.approx(1 - (1 - 1 / m) ** m)


def test_the_pieces_of_the_running_example():
    s = STEPS[3]
    t = OPT
    assert s == (2, 2, 0, 0)
    assert RUNNING.all_fit(s, t)
    gap = RUNNING.p(t) - RUNNING.p(s)
    _, robotics, drama, botany = (RUNNING.p(piece) - RUNNING.p(s) for piece in pieces(s, t))
    together = RUNNING.f(seats_of(s) | seats_of(t)) - RUNNING.p(s)
    d = float(RUNNING.highest_density(s))
    says("bf6bd249", f"${RUNNING.p(t):g} - {RUNNING.p(s):g} = {gap:g}.$", f"gains {botany:g}. ")
    says("bf6bd249", f"which earns {RUNNING.p(t):g}.")
    says("8a2911e5", f"earns {RUNNING.p((0, 2, 0, 0)):g}.", f"** {robotics:g}. ")
    says(
        "89b9f78c",
        rf"${drama:g} + {botany:g} \ge {gap:g}.$",
        f"{drama + botany:g} ≥ {together:g} ≥ {gap:g}.",
        f"Botany gain only {together - drama:g} in",
    )
    says("d6478c83", rf"$d = {d:g} \ge {gap:g} / {sum(t)}.$", f"{gap:g}/{sum(t)} = {gap / sum(t):g}.")


def test_the_examples_of_lemma_5():
    says(
        "76297882",
        r"$\Delta_0 = 80,$ and the budget is $C = 20.$",
        "$a_0 = 10$ and $a_1 = 5$",
        f"** {80 * (1 - 10 / 20) * (1 - 5 / 20):g}. ",
        f"which leaves {80 * (1 - 10 / 20 - 5 / 20):g}.",
    )
    record = proofs.lemma5(examples.tight_family(4), {f"Row {j}": 5 for j in range(1, 5)})
    gaps = [record.goal - profit for profit in record.profits]
    assert record.spent == [0, 5, 10, 15, record.budget]
    assert all(after == before * 3 / 4 for before, after in pairwise(gaps))
    assert gaps[-1] < gaps[0] / math.e
    says("2a000012", f"$C = {record.budget}.$", f"$r = {record.r}$", f"from {gaps[0]:g} to {gaps[-1]:g},")


def test_only_closing_drama_makes_every_piece_fit():
    safe = []
    for closed in opened(OPT):
        t = resized(OPT, closed, 0)
        if all(RUNNING.all_fit(s, t) for s in RUNNING.selections if sum(s) <= sum(t)):
            safe.append(closed)
    assert safe == [DRAMA]
    says(
        "b0e9bcc1",
        f"** Drama. Then c(T) = {sum(OPT) - OPT[DRAMA]},",
        f"Closing Botany gives c(T) = {sum(OPT) - OPT[BOTANY]},",
    )


def test_the_numbers_of_theorem_4():
    spoiler = brute_of(examples.spoiler(8))
    a1 = spoiler.p(spoiler.steps(spoiler.empty)[-1])
    record = proofs.theorem4(EXAMPLE)
    says("9caabb0d", f"at least {math.floor(100 * SHARE / 2)}% of the optimum")
    says("03eef58f", rf"\approx {SHARE / 2:.3f}", f"A1 earns only {a1:g} of {spoiler.optimum():g}.")
    says("b96e7558", f"is Drama, which earns {record.set_aside:g}.")
    says("2a000018", f"r = {record.progress.r}, and")
    assert record.progress.profits[-1] > record.progress.goal
    says(
        "ec9dc5b1",
        f"1 − 1/e of 90 is about {SHARE * (60 + 30):.1f}.",
        f"The other choice gives {SHARE * (10 + 30):.0f}.",
    )
