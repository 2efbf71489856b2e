"""Lesson 13: the inequality by brute force, the linear programs against real runs, and the trap."""

import math
from dataclasses import replace
from decimal import Decimal, localcontext
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from sapedu import Instance, draw, exact, examples, greedy, paper, proofs, read_class, widgets
from sapedu.draw.known_bounds import GREEDY, LOWEST_TRAP
from sapedu.proofs import adversary
from sapedu.proofs.adversary import WHOLE, Box, bounds_on_power_of_e, program, proved_by, upper_limits
from tests.helpers.brute import Brute, problems, trials
from tests.helpers.pictures import label_faults
from tests.helpers.user import User

TRAPS = [
    examples.running(),
    examples.below_half(),
    examples.near_half(6),
    examples.spoiler(9),
    examples.tight_family(3),
    examples.three_lectures(),
    examples.three_lectures(14, 3),
]


def densities(brute):
    """d(0), ..., d(n) for Greedy's run from the empty selection."""
    heights = [0] * (brute.n + 1)
    for before, after in pairwise(brute.steps((0,) * brute.m)):
        for x in range(sum(before), sum(after)):
            heights[x] = brute.density(before, after)
    return heights


@trials(600)
@given(problems())
def test_the_inequality_holds_for_every_selection_and_the_record_agrees(brute):
    n = brute.n
    d = densities(brute)
    result = brute.greedy((0,) * brute.m)
    areas = [sum(d[:x]) for x in range(n + 1)]

    def sum_of_caps(target, x):
        return sum(min(result, size * d[min(x, n - size)]) for size in target)

    assert d == sorted(d, reverse=True)
    for target in brute.selections:
        for x in range(n + 1):
            assert brute.p(target) - areas[x] <= sum_of_caps(target, x)

    record = proofs.staircase(Instance(brute.profits, brute.sizes))
    assert record.holds
    assert record.gaps == pytest.approx([brute.optimum() - area for area in areas])
    for x in range(n + 1):
        expected = float(sum_of_caps(record.opt.selection, x))
        assert sum(record.caps(x).values()) == pytest.approx(expected)


@pytest.mark.parametrize("instance", TRAPS)
def test_the_inequality_fails_without_the_pieces_that_no_longer_fit(instance):
    assert proofs.staircase(instance).holds
    claims = proofs.staircase(instance, fitting_only=True).claims()
    assert [claim.holds for claim in claims] == [True, False, True, False]


def is_in(box, a, b):
    return box.a0 <= a <= box.a1 and box.b0 <= b <= box.b1


def unknowns_of_a_run(d, best, result, box, slices):
    """The values of the program's unknowns, in a run that has the densities d and earns `result`."""
    n = len(d) - 1

    def height(x):
        return n * d[math.floor(x * n)] / best

    def gap(x):
        whole_seats = math.floor(x * n)
        part_of_a_seat = x * n - whole_seats
        area = sum(d[:whole_seats]) + part_of_a_seat * d[whole_seats]
        return 1 - area / best

    a = box.a1
    b = min(box.b1, box.a1)
    w = 1 - box.a0 - box.b0
    deadlines = [1 - a, 1 - b, 1 - min(b, w)]
    cuts = [deadlines[0] * k / slices for k in range(slices)] + deadlines

    values = {"R": result / best}
    for name, x in zip("DEF", deadlines):
        values[name] = height(x)
    for k, x in enumerate(cuts):
        values[f"h{k}"] = gap(x)
    return values


def assert_obeys_every_box_around_it(d, best, result, sizes, slices):
    """The run's own numbers are a solution of the program, from the whole triangle down to a tiny box."""
    n = len(d) - 1
    largest_first = sorted([*sizes, 0], reverse=True)
    a = Fraction(largest_first[0], n)
    b = Fraction(largest_first[1], n)
    if a + b == 1:
        assert 2 * result >= best
        return

    box = WHOLE
    for _ in range(24):
        box = next(half for half in box.halves() if is_in(half, a, b))
        values = unknowns_of_a_run(d, best, result, box, slices)
        rows = program(box, slices)
        for row in rows:
            left_side = sum(factor * values[unknown] for unknown, factor in row.factors.items())
            assert left_side >= row.least - 1e-12
        for unknown, limit in upper_limits(box, rows).items():
            assert -1e-12 <= values[unknown] <= limit + 1e-12


@given(problems(), st.integers(1, 5))
def test_real_runs_obey_the_rows(brute, slices):
    assume(brute.optimum())
    sizes = max(brute.selections, key=brute.p)
    best = Fraction(brute.optimum())
    result = brute.greedy((0,) * brute.m)
    assert_obeys_every_box_around_it(densities(brute), best, result, sizes, slices)


@pytest.mark.parametrize("instance", [*TRAPS, examples.three_lectures(54, 10)])
def test_the_traps_obey_the_rows_where_these_are_nearly_tight(instance):
    record = proofs.staircase(instance)
    opt = record.opt
    result = record.run.assignment.profit
    assert_obeys_every_box_around_it(record.densities, opt.profit, result, opt.selection, slices=24)


@pytest.mark.parametrize("exponent", ["0", "1/1000", "1/24", "1", "7/2", "10", "21/2", "40", "30000"])
def test_powers_of_e_are_bracketed(exponent):
    t = Fraction(exponent)
    low, high = bounds_on_power_of_e(t)
    with localcontext(prec=60):
        decimal_t = Decimal(t.numerator) / t.denominator
        power = Fraction((-decimal_t).exp())
    assert 0 <= low <= power <= high <= 1
    assert high - low < (1e-14 if t <= 1 else 1e-4)


@pytest.fixture(scope="module")
def proof():
    return proofs.guarantee_at_least(0.429)


@pytest.mark.slow
def test_the_lessons_bound_is_proved(proof):
    assert proof.proved
    assert proof.failed_at is None
    assert min(proof.bounds) >= Fraction(429, 1000)

    random_pairs = np.random.default_rng(0).random((500, 2)).tolist()
    corners_and_valley = [(1e-9, 0), (1 - 1e-9, 0), (0.5, 0.5 - 1e-9), (0.46, 0.46)]
    for a, b in random_pairs + corners_and_valley:
        if b <= a and a + b < 1:
            assert any(is_in(box, a, b) for box in proof.boxes)


@pytest.mark.slow
def test_0_4294_is_proved_and_0_4295_fails_in_the_valley():
    assert proofs.guarantee_at_least(GREEDY, cells=80).proved
    beyond = proofs.guarantee_at_least(0.4295, cells=80)
    assert not beyond.proved
    assert beyond.failed_at == pytest.approx((0.46, 0.46), abs=0.005)
    assert "FAILS  Every other pair (a, b) is in a box  the search stopped at a = 0.46" in repr(beyond)


@pytest.mark.slow
def test_a_tampered_certificate_is_rejected(proof):
    weakest = proof.bounds.index(min(proof.bounds))
    box = proof.boxes[weakest]
    weights = proof.weights[weakest]

    def with_box(new_box):
        boxes = list(proof.boxes)
        boxes[weakest] = new_box
        return replace(proof, boxes=tuple(boxes))

    def with_weights(new_weights):
        all_weights = list(proof.weights)
        all_weights[weakest] = tuple(new_weights)
        return replace(proof, weights=tuple(all_weights))

    assert with_weights(weights).proved
    tampered = {
        "a higher ratio": replace(proof, ratio=Fraction("0.4295")),
        "fewer slices": replace(proof, cells=23),
        "a box is missing": replace(proof, boxes=proof.boxes[1:], weights=proof.weights[1:]),
        "a box is halved": with_box(box._replace(a1=(box.a0 + box.a1) / 2)),
        "a box has no weights": replace(proof, weights=proof.weights[:-1]),
        "no boxes": replace(proof, boxes=(), weights=()),
        "doubled weights": with_weights(2 * weight for weight in weights),
        "smaller weights": with_weights(0.99 * weight for weight in weights),
        "a negative weight": with_weights([-1e-30, *weights[1:]]),
        "a weight is NaN": with_weights([*weights[:-1], math.nan]),
        "a huge weight": with_weights([*weights[:-1], 1e300]),
    }
    accepted = [change for change, record in tampered.items() if record.proved]
    assert accepted == []


def single_pair(share):
    """The box that holds only the pair with a = b = share."""
    return Box(a0=share, a1=share, b0=share, b1=share)


@given(st.randoms(use_true_random=True), st.sampled_from([0, 1e-6, 1e-2, 1]))
def test_no_weights_prove_more_than_a_real_class_earns(rng, noise):
    # examples.three_lectures() has these shares, and Greedy's ratio on it is below 0.4469.
    box = single_pair(Fraction(11, 24))
    weights = adversary.suggested_weights(box, slices=4)
    noisy_weights = tuple(abs(weight + noise * rng.uniform(-1, 1)) for weight in weights)
    bound = proved_by(noisy_weights, box, slices=4)
    assert bound < 0.4469
    if noise == 0:
        assert bound > 0.42


def test_slices_sharpen_the_program_and_24_are_too_few_for_the_fourth_digit():
    box = single_pair(Fraction(460, 1000))

    def bound(slices):
        return proved_by(adversary.suggested_weights(box, slices), box, slices)

    assert bound(slices=1) < 0.429 < bound(slices=24) < GREEDY < bound(slices=80) < 0.4295


def test_a_lying_solver_proves_nothing_and_the_search_ends(monkeypatch):
    def all_ones(box, slices):
        return (1.0,) * len(program(box, slices))

    monkeypatch.setattr(adversary, "suggested_weights", all_ones)
    assert not proofs.guarantee_at_least(0.3, cells=2).proved


def test_the_search_gives_up_after_too_many_boxes(monkeypatch):
    monkeypatch.setattr(adversary, "MOST_BOXES", 5)
    record = proofs.guarantee_at_least(0.429)
    assert not record.proved
    assert record.failed_at
    assert len(record.boxes) <= 6


@pytest.mark.parametrize(
    "ratio, proved", [(1e-9, True), (Fraction(1, 3), True), (np.float64(0.4), True), (1, False)]
)
def test_any_kind_of_ratio(ratio, proved):
    assert proofs.guarantee_at_least(ratio, cells=4).proved is proved


@pytest.mark.parametrize("ratio", [0, -1, 42.9, pytest.param(10**400, id="huge"), math.nan, "0.4", True])
def test_a_bad_ratio(ratio):
    with pytest.raises(ValueError, match="ratio is"):
        proofs.guarantee_at_least(ratio)


@pytest.mark.parametrize("cells", [0, -1, 2.5, 10**9, math.inf, None])
def test_a_bad_number_of_slices(cells):
    with pytest.raises(ValueError, match="cells is"):
        proofs.guarantee_at_least(0.4, cells)


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: examples.three_lectures(4, 4), "large is 4, but must be more than small"),
        (lambda: examples.three_lectures(9, 1), "small is 1"),
        (lambda: examples.three_lectures(10**6), "at most 1000"),
        (lambda: proofs.staircase(examples.running()).caps(-1), "x is -1"),
        (lambda: proofs.staircase(examples.running()).gains(9), "only 8 students"),
        (lambda: widgets.explore_valley({(2, 2): 0.5}), "must map each pair"),
        (lambda: widgets.explore_valley([1]), "must map each pair"),
        (lambda: widgets.explore_valley({}), "There are 0 pairs"),
        (lambda: widgets.explore_valley({(1, 2): (0.5, [0] * 4)}), "cannot be the two largest sizes"),
        (lambda: widgets.explore_valley({(1, 1): (math.nan, [0] * 3)}), "finite"),
        (
            lambda: widgets.explore_valley({(1, 1): (0.5, [0] * 3), (2, 1): (0.5, [0] * 4)}),
            r"d\(0\) to d\(3\)",
        ),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def ratio_by_formula(large, small):
    """Greedy's ratio on the trap, from Proposition 13.5 with ε = 0."""
    # The small lecture has as many tutorials k as it can, given that 2m + k = large + 1 and k < small.
    k = small - 1 - (large - small) % 2
    m = (large + 1 - k) / 2
    q = (1 - 1 / large) ** m
    v = small / large * q / (1 - 1 / small) ** k
    return max(1, v, v + 2 - 2 * q) / (2 + v)


@pytest.mark.parametrize("large, small, ratio", [(22, 4, 0.447), (54, 10, 0.437), (110, 20, 0.433)])
@pytest.mark.slow
def test_the_trap_has_its_ratio(large, small, ratio):
    trap = examples.three_lectures(large, small)
    solution = exact(trap)
    assert len(trap.students) == 2 * large + small
    assert solution.optimal
    assert greedy(trap).assignment.profit / solution.assignment.profit == pytest.approx(ratio, abs=5e-4)


@pytest.mark.parametrize("large", range(3, 17))
def test_greedy_falls_into_the_trap_at_every_size_in_any_order_and_scale(large):
    for small in range(2, large):
        trap = examples.three_lectures(large, small)
        run = greedy(trap)
        small_lecture_and_tutorials = (0, 0, small) + (1,) * (large + 1)
        assert run.a1.selection == small_lecture_and_tutorials

        reversed_and_scaled = Instance(trap.profits[::-1, ::-1] * 1e-7 / 3, trap.sizes[::-1])
        assert greedy(reversed_and_scaled).a1.selection == small_lecture_and_tutorials[::-1]

        profit_of_lectures = trap.profits[:, :3].sum()
        ratio = run.assignment.profit / profit_of_lectures
        assert ratio == pytest.approx(ratio_by_formula(large, small), rel=1e-5)


def test_the_trap_by_the_papers_rule_and_in_exact_arithmetic():
    trap = examples.three_lectures()
    assert paper.greedy(trap).selection == greedy(trap).a1.selection

    small_trap = examples.three_lectures(4, 2)
    exact_profits = [list(map(Fraction, row)) for row in small_trap.profits]
    brute = Brute(exact_profits, small_trap.sizes)
    assert brute.steps((0,) * brute.m)[-1] == (0, 0, 2, 1, 1, 1, 1, 1)


def test_the_limit_of_the_trap():
    rho = 0.182
    q = math.exp(-(1 - rho) / 2)
    v = rho * math.exp((1 + rho) / 2)
    a1 = v + 2 - 2 * q
    assert [math.floor(x * 1e5) for x in (q, v, a1)] == [66431, 32865, 100002]

    huge_trap_ratio = ratio_by_formula(large=10**7, small=182 * 10**4)
    assert huge_trap_ratio == pytest.approx(a1 / (2 + v), abs=1e-6)
    assert GREEDY < LOWEST_TRAP < huge_trap_ratio < LOWEST_TRAP + 1e-5 < 0.4295
    # The lesson's chart has the proportions 11 to 2.
    assert ratio_by_formula(large=11 * 10**6, small=2 * 10**6) == pytest.approx(0.4295, abs=1e-5)


def test_the_still_of_the_map_keeps_its_shades():
    programs = {(1, 1): (0.44, [0.4, 0, 0, 0]), (2, 1): (0.5, [0.5, 0, 0, 0])}
    still = widgets.explore_valley(programs)._state.still()
    opacities = [square.get_facecolor()[3] for square in still.ax.patches[:2]]
    assert opacities == pytest.approx([1, 0.1], abs=0.01)


def test_the_inequality_on_a_real_class(real_data):
    instance = read_class(real_data / "sdu-2016/profits.csv", real_data / "sdu-2016/seminars.csv")
    record = proofs.staircase(instance)
    assert record.holds
    assert not replace(record, fitting_only=True).holds
    for stage in ["step 0", "step 60", "staircase"]:
        assert label_faults(draw.proof(record, stage)) == []


def test_the_map_describes_every_pair_and_opens_on_the_worst():
    programs = {(1, 1): (0.6, [0.3, 0.3, 0, 0]), (2, 1): (0.5, [0.5, 0, 0, 0])}
    user = User(widgets.explore_valley(programs))
    assert "With 3 students, a = 2 and b = 1, the adversary gets R = 0.5000" in user.caption
    shapes = user.shapes().values()
    first, second = [shape["aria-description"] for shape in shapes if "aria-description" in shape]
    assert first.endswith("0.6000.")
    assert second.endswith("0.5000.")
