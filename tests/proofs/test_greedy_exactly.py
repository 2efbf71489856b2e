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
from sapedu.proofs.adversary import WHOLE, program, proved_by, shrinking
from tests.helpers.brute import Brute, problems, trials
from tests.helpers.pictures import label_faults
from tests.helpers.user import User

TRAPS = [examples.running(), examples.below_half(), examples.near_half(6), examples.spoiler(9)]
TRAPS += [examples.tight_family(3), examples.three_lectures(), examples.three_lectures(14, 3)]


def densities(brute):
    pairs = pairwise(brute.steps((0,) * brute.m))
    found = [brute.density(s, t) for s, t in pairs for _ in range(sum(t) - sum(s))]
    return found + [0] * (brute.n + 1 - len(found))


@trials(600)
@given(problems())
def test_the_inequality_holds_for_every_selection_and_the_record_agrees(brute):
    d, n, result = densities(brute), brute.n, brute.greedy((0,) * brute.m)

    def caps(target, x):
        return sum(min(result, c * d[min(x, n - c)]) for c in target)

    assert d == sorted(d, reverse=True)
    assert all(brute.p(t) - sum(d[:x]) <= caps(t, x) for t in brute.selections for x in range(n + 1))
    record = proofs.staircase(Instance(brute.profits, brute.sizes))
    assert record.holds and record.gaps == pytest.approx([brute.optimum() - sum(d[:x]) for x in range(n + 1)])
    for x in range(n + 1):
        assert sum(record.caps(x).values()) == pytest.approx(float(caps(record.opt.selection, x)))


@pytest.mark.parametrize("instance", TRAPS)
def test_it_fails_without_the_pieces_that_no_longer_fit(instance):
    assert proofs.staircase(instance).holds
    claims = proofs.staircase(instance, fitting_only=True).claims()
    assert [claim.holds for claim in claims] == [True, False, True, False]


def assert_obeys_every_box_around_it(d, best, result, sizes, cells):
    """The run's own numbers are a solution of the program, from the whole triangle down to a tiny box."""
    n, box = len(d) - 1, WHOLE
    a, b, *_ = (Fraction(size, n) for size in sorted([*sizes, 0], reverse=True))
    if a + b == 1:
        assert 2 * result >= best
        return

    def gap(x):
        whole = math.floor(x * n)
        return 1 - (sum(d[:whole]) + (x * n - whole) * d[whole]) / best

    for _ in range(24):
        box = next(half for half in box.halves() if half.a0 <= a <= half.a1 and half.b0 <= b <= half.b1)
        second = min(box.b1, box.a1)
        deadlines = [1 - box.a1, 1 - second, 1 - min(second, 1 - box.a0 - box.b0)]
        cuts = [deadlines[0] * k / cells for k in range(cells)] + deadlines
        value = {name: n * d[math.floor(x * n)] / best for name, x in zip("DEF", deadlines)}
        value |= {"R": result / best} | {f"h{k}": gap(x) for k, x in enumerate(cuts)}
        rows, ceilings = program(box, cells)
        assert all(sum(f * value[name] for name, f in row.items()) >= least - 1e-12 for row, least in rows)
        assert all(-1e-12 <= value[name] <= most + 1e-12 for name, most in ceilings.items())


@given(problems(), st.integers(1, 5))
def test_real_runs_obey_the_rows(brute, cells):
    assume(brute.optimum())
    sizes = max(brute.selections, key=brute.p)
    best, result = Fraction(brute.optimum()), brute.greedy((0,) * brute.m)
    assert_obeys_every_box_around_it(densities(brute), best, result, sizes, cells)


@pytest.mark.parametrize("instance", [*TRAPS, examples.three_lectures(54, 10)])
def test_so_do_the_traps_where_the_rows_are_nearly_tight(instance):
    record = proofs.staircase(instance)
    result = record.run.assignment.profit
    assert_obeys_every_box_around_it(record.densities, record.opt.profit, result, record.opt.selection, 24)


@pytest.mark.parametrize("t", ["0", "1/1000", "1/24", "1", "7/2", "10", "21/2", "40", "30000"])
def test_powers_of_e_are_bracketed(t):
    low, high = shrinking(t := Fraction(t))
    with localcontext(prec=60):
        power = Fraction((-Decimal(t.numerator) / t.denominator).exp())
    assert 0 <= low <= power <= high <= 1 and high - low < (1e-14 if t <= 1 else 1e-4)


@pytest.fixture(scope="module")
def proof():
    return proofs.guarantee_at_least(0.429)


@pytest.mark.slow
def test_the_lessons_bound_is_proved(proof):
    assert proof.proved and proof.failed_at is None and min(proof.bounds) >= Fraction(429, 1000)
    rng = np.random.default_rng(0)
    for a, b in [*rng.random((500, 2)), (1e-9, 0), (1 - 1e-9, 0), (0.5, 0.5 - 1e-9), (0.46, 0.46)]:
        covered = any(box.a0 <= a <= box.a1 and box.b0 <= b <= box.b1 for box in proof.boxes)
        assert covered or b > a or a + b >= 1


@pytest.mark.slow
def test_0_4294_is_proved_and_0_4295_fails_in_the_valley():
    assert proofs.guarantee_at_least(GREEDY, cells=80).proved
    beyond = proofs.guarantee_at_least(0.4295, cells=80)
    assert not beyond.proved and beyond.failed_at == pytest.approx((0.46, 0.46), abs=0.005)
    assert "FAILS  Every other pair (a, b) is in a box  the search stopped at a = 0.46" in repr(beyond)


@pytest.mark.slow
def test_a_tampered_certificate_is_rejected(proof):
    k = proof.bounds.index(min(proof.bounds))
    box, weights = proof.boxes[k], proof.weights[k]

    def with_weights(changed):
        return replace(proof, weights=(*proof.weights[:k], tuple(changed), *proof.weights[k + 1 :]))

    shrunk = box._replace(a1=(box.a0 + box.a1) / 2)
    tampered = [
        replace(proof, ratio=Fraction("0.4295")),
        replace(proof, cells=23),
        replace(proof, boxes=proof.boxes[1:], weights=proof.weights[1:]),
        replace(proof, boxes=(*proof.boxes[:k], shrunk, *proof.boxes[k + 1 :])),
        replace(proof, weights=proof.weights[:-1]),
        replace(proof, boxes=(), weights=()),
        with_weights(2 * w for w in weights),
        with_weights(0.99 * w for w in weights),
        with_weights([-1e-30, *weights[1:]]),
        with_weights([*weights[:-1], math.nan]),
        with_weights([*weights[:-1], 1e300]),
    ]
    assert with_weights(weights).proved and [k for k, record in enumerate(tampered) if record.proved] == []


@given(st.randoms(use_true_random=True), st.sampled_from([0, 1e-6, 1e-2, 1]))
def test_no_weights_prove_more_than_a_real_class_earns(rng, noise):
    box = WHOLE._replace(a0=Fraction(11, 24), a1=Fraction(11, 24), b0=Fraction(11, 24), b1=Fraction(11, 24))
    weights = [abs(w + noise * rng.uniform(-1, 1)) for w in adversary.suggested_weights(box, 4)]
    assert (
        (0.42 if noise == 0 else -math.inf) < proved_by(tuple(weights), box, 4) < 0.4469
    )  # three_lectures()


def test_slices_sharpen_the_program_and_24_are_too_few_for_the_fourth_digit():
    share = Fraction(460, 1000)
    box = WHOLE._replace(a0=share, a1=share, b0=share, b1=share)
    one, some, many = (
        proved_by(adversary.suggested_weights(box, cells), box, cells) for cells in (1, 24, 80)
    )
    assert one < 0.429 < some < GREEDY < many < 0.4295


def test_a_lying_solver_proves_nothing_and_the_search_ends(monkeypatch):
    monkeypatch.setattr(
        adversary, "suggested_weights", lambda box, cells: (1.0,) * len(program(box, cells)[0])
    )
    assert not proofs.guarantee_at_least(0.3, cells=2).proved


def test_the_search_gives_up_after_too_many_boxes(monkeypatch):
    monkeypatch.setattr(adversary, "MOST_BOXES", 5)
    record = proofs.guarantee_at_least(0.429)
    assert not record.proved and record.failed_at and len(record.boxes) <= 6


@pytest.mark.parametrize(
    "ratio, proved", [(1e-9, True), (Fraction(1, 3), True), (np.float64(0.4), True), (1, False)]
)
def test_any_kind_of_ratio(ratio, proved):
    assert proofs.guarantee_at_least(ratio, cells=4).proved is proved


@pytest.mark.parametrize(
    "call, told",
    [
        *(
            (lambda r=r: proofs.guarantee_at_least(r), "ratio is")
            for r in (0, -1, 42.9, 10**400, math.nan, "0.4", True)
        ),
        *(
            (lambda c=c: proofs.guarantee_at_least(0.4, c), "cells is")
            for c in (0, -1, 2.5, 10**9, math.inf, None)
        ),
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
def test_bad_input(call, told):
    with pytest.raises(ValueError, match=told):
        call()


def formula(large, small):
    k = small - 1 - (large - small) % 2
    q = (1 - 1 / large) ** ((large + 1 - k) / 2)
    v = small / large * q / (1 - 1 / small) ** k
    return max(1, v, v + 2 - 2 * q) / (2 + v)


@pytest.mark.parametrize("large, small, ratio", [(22, 4, 0.447), (54, 10, 0.437), (110, 20, 0.433)])
@pytest.mark.slow
def test_the_trap_has_its_ratio(large, small, ratio):
    trap, solution = (trap := examples.three_lectures(large, small)), exact(trap)
    assert len(trap.students) == 2 * large + small and solution.optimal
    assert greedy(trap).assignment.profit / solution.assignment.profit == pytest.approx(ratio, abs=5e-4)


@pytest.mark.parametrize("large", range(3, 17))
def test_greedy_falls_into_the_trap_at_every_size_in_any_order_and_scale(large):
    for small in range(2, large):
        trap = examples.three_lectures(large, small)
        turned = Instance(trap.profits[::-1, ::-1] * 1e-7 / 3, trap.sizes[::-1])
        run = greedy(trap)
        assert run.a1.selection == (0, 0, small) + (1,) * (large + 1) == greedy(turned).a1.selection[::-1]
        assert run.assignment.profit / trap.profits[:, :3].sum() == pytest.approx(
            formula(large, small), rel=1e-5
        )


def test_the_trap_by_the_papers_rule_and_in_exact_arithmetic():
    assert paper.greedy(examples.three_lectures()).selection == greedy(examples.three_lectures()).a1.selection
    trap = examples.three_lectures(4, 2)
    brute = Brute([list(map(Fraction, row)) for row in trap.profits], trap.sizes)
    assert brute.steps((0,) * brute.m)[-1] == (0, 0, 2, 1, 1, 1, 1, 1)


def test_the_limit_of_the_trap():
    q, v = math.exp(-(1 - 0.182) / 2), 0.182 * math.exp((1 + 0.182) / 2)
    assert [math.floor(x * 1e5) for x in (q, v, v + 2 - 2 * q)] == [66431, 32865, 100002]
    assert formula(10**7, 182 * 10**4) == pytest.approx((v + 2 - 2 * q) / (2 + v), abs=1e-6)
    assert formula(11 * 10**6, 2 * 10**6) == pytest.approx(0.4295, abs=1e-5)  # the proportions of the chart
    assert GREEDY < LOWEST_TRAP < formula(10**7, 182 * 10**4) < LOWEST_TRAP + 1e-5 < 0.4295


def test_the_still_of_the_map_keeps_its_shades():
    programs = {(1, 1): (0.44, [0.4, 0, 0, 0]), (2, 1): (0.5, [0.5, 0, 0, 0])}
    squares = widgets.explore_valley(programs)._state.still().ax.patches
    assert [square.get_facecolor()[3] for square in squares[:2]] == pytest.approx([1, 0.1], abs=0.01)


def test_the_inequality_on_a_real_class(real_data):
    record = proofs.staircase(
        read_class(real_data / "sdu-2016/profits.csv", real_data / "sdu-2016/seminars.csv")
    )
    assert record.holds and not replace(record, fitting_only=True).holds
    assert [label_faults(draw.proof(record, stage)) for stage in ("step 0", "step 60", "staircase")] == [
        []
    ] * 3


def test_the_map_tells_of_every_pair_and_opens_on_the_worst():
    user = User(widgets.explore_valley({(1, 1): (0.6, [0.3, 0.3, 0, 0]), (2, 1): (0.5, [0.5, 0, 0, 0])}))
    assert "With 3 students, a = 2 and b = 1, the adversary gets R = 0.5000" in user.caption
    told = [shape["aria-description"] for shape in user.shapes().values() if "aria-description" in shape]
    assert [text[-7:-1] for text in told] == ["0.6000", "0.5000"]
