"""Each construction's claims, checked here from the definitions and not by the record's own code."""

import math
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sapedu import Assignment, Instance, examples, proofs
from tests.helpers.brute import brute_of, opened, pieces, problems, resized, seats_of, subsets, trials
from tests.helpers.lesson_cells import build

TIGHT = 1 - 1 / math.e


def weigh(brute, edges):
    return sum(brute.profits[i][b] for (b, _), i in edges)


def seats_in(edges):
    return {seat for seat, _ in edges}


def vertices(edges):
    """The seats and the students that these edges touch."""
    return seats_in(edges) | {student for _, student in edges}


def assert_matching(edges, allowed):
    assert len(vertices(edges)) == 2 * len(edges)  # no two edges share an end
    assert seats_in(edges) <= allowed


def is_cycle_of_four(component):
    return len(component) == 4 and len(vertices(component)) == 4


def is_strict(claim):
    """Whether the evidence of an inequality shows two different numbers."""
    left, right = claim.evidence.split(" ≥ ")
    return left != right


@given(problems(), st.data())
def test_lemma1(brute, data):
    s = data.draw(st.sampled_from(brute.selections))
    record = proofs.lemma1(build(brute), s)
    assert_matching(record.full, seats_of(s))
    assert record.partial <= record.full
    assert len(record.full) == sum(s)
    assert weigh(brute, record.partial) == record.assignment.profit == brute.p(s) == brute.f(seats_of(s))
    assert record.holds


def check_exchange(brute, record, x, y):
    assert_matching(record.m_x, x)
    assert_matching(record.m_y, y)
    assert Counter(record.m_x) + Counter(record.m_y) == Counter(record.m_union) + Counter(record.m_common)
    assert weigh(brute, record.m_union) == brute.f(x | y)
    assert weigh(brute, record.m_common) == brute.f(x & y)
    for first, second in combinations(record.components, 2):
        assert vertices(first).isdisjoint(vertices(second))
    for component in record.components:  # Claim 1
        own_seats = seats_in(component)
        assert own_seats.isdisjoint(x - y) or own_seats.isdisjoint(y - x)
    assert record.holds


def seat_names(seats):
    return [(f"Seminar {b + 1}", number + 1) for b, number in seats]


@given(problems(), st.randoms(use_true_random=True))
def test_lemma2(brute, rng):
    largest_sizes = []
    for allowed in brute.sizes:
        largest_sizes.append(max(size for size in allowed if size <= brute.n))
    all_seats = sorted(seats_of(largest_sizes))
    x = {seat for seat in all_seats if rng.random() < 0.55}
    y = {seat for seat in all_seats if rng.random() < 0.55}
    record = proofs.lemma2(build(brute), seat_names(x), seat_names(y))
    check_exchange(brute, record, x, y)


def test_figure1_is_the_papers():
    def counted_from_1(edges):
        return {(seat.seminar + 1, student + 1) for seat, student in edges}

    record = proofs.figure1()
    check_exchange(brute_of(record.instance), record, record.x, record.y)
    assert counted_from_1(record.m_union) == {(k, k) for k in range(1, 9)}
    assert counted_from_1(record.m_common) == {(4, 2), (5, 6), (6, 8)}
    assert counted_from_1(record.m_x) == {(1, 1), (2, 2), (3, 3), (4, 4), (5, 6), (6, 8)}
    assert counted_from_1(record.m_y) == {(4, 2), (5, 5), (6, 6), (7, 7), (8, 8)}


def test_the_cycle_preset_has_a_cycle_and_a_shared_edge():
    record = proofs.with_cycle()
    check_exchange(brute_of(record.instance), record, record.x, record.y)
    assert record.m_union & record.m_common
    assert any(is_cycle_of_four(component) for component in record.components)


def gains_of_pieces(brute, s, t):
    return [brute.gain(s, piece) for piece in pieces(s, t)]


def check_split(brute, record, s, t):
    assert weigh(brute, record.m_s) == brute.p(s)
    assert weigh(brute, record.m_t) == brute.p(t)
    uses = Counter()
    for m_b, piece in zip(record.m_b, pieces(s, t), strict=True):
        assert_matching(m_b, seats_of(piece))
        uses.update(m_b)
    assert uses == Counter(list(record.m_t) + list(record.m_s) * (brute.m - 1))
    assert record.gains == gains_of_pieces(brute, s, t)
    assert sum(record.gains) >= brute.gain(s, t)
    assert record.holds


@trials(400)
@given(problems(), st.randoms(use_true_random=True))
def test_lemmas_3_and_4(brute, rng):
    instance = build(brute)
    s, t = rng.choices(brute.selections, k=2)
    if not brute.all_fit(s, t):
        with pytest.raises(ValueError, match="does not apply"):
            proofs.lemma3(instance, s, t)
        return
    check_split(brute, proofs.lemma3(instance, s, t), s, t)

    short_proof = proofs.pieces(instance, s, t)
    assert list(short_proof.alone) == gains_of_pieces(brute, s, t)
    assert sum(short_proof.in_turn) == brute.f(seats_of(s) | seats_of(t)) - brute.p(s)
    assert short_proof.holds

    if brute.inc(s) and sum(t) > 0:
        record = proofs.lemma4(instance, s, t)
        best = max(brute.density(s, option) for option in brute.inc(s))
        assert record.best == float(best)
        assert best >= Fraction(brute.gain(s, t), sum(t))
        assert record.holds


def test_figure2_is_the_papers():
    record = proofs.figure2()
    check_split(brute_of(record.instance), record, s=(2, 2, 2), t=(3, 2, 2))
    assert [len(component) for component in record.components] == [1, 5, 6]
    assert record.q == [0, 0, 1]
    assert record.m_b[2] == record.m_s


@trials(500)
@given(problems(), st.randoms(use_true_random=True), st.booleans())
def test_repaired_lemma5_holds_along_every_run(brute, rng, seeded):
    t = rng.choice(brute.selections)
    start = brute.empty
    if seeded:
        start = tuple(size if rng.random() < 0.4 else 0 for size in t)

    budget = sum(t) - sum(start)
    gap = Fraction(brute.gain(start, t))
    promises = [brute.p(start)]
    for before, after in pairwise(brute.steps(start)):
        if not brute.all_fit(before, t):
            break
        cost = sum(after) - sum(before)
        factor = 1 - Fraction(cost, budget) if budget else 0
        gap *= max(0, factor)
        promise = brute.p(t) - gap
        assert brute.p(after) >= promise
        promises.append(float(promise))

    record = proofs.lemma5(build(brute), t, start)
    assert record.promises() == pytest.approx(promises)
    assert record.holds


def test_lemma5_as_printed_is_false():
    instance = Instance([[8], [8], [0], [0], [0]], sizes=[[1, 2, 5]])
    record = proofs.lemma5(instance, t=[2])
    assert record.profits[3] == 16
    assert record.promises(clipped=False)[3] == 18
    assert record.promises()[3] == 16


@trials(400)
@given(problems(), st.sampled_from([0, 2, 3]))
def test_theorems_4_and_5(brute, depth):
    record = proofs.theorem5(build(brute), depth)
    opt = record.opt.selection
    opt_prime = record.progress.t
    r = record.progress.r
    seed = record.seed
    steps = brute.steps(seed)
    assert record.opt.profit == brute.optimum()
    assert len(opened(seed)) == min(depth, len(opened(opt)))

    if record.b_star is not None:
        sizes_outside_seed = [size for b, size in enumerate(opt) if seed[b] == 0]
        assert opt[record.b_star] == max(sizes_outside_seed)
        assert sum(opt_prime) == sum(opt) - opt[record.b_star]
        assert sum(steps[r - 1]) <= sum(opt_prime) < sum(steps[r])
        assert all(brute.all_fit(s, opt) for s in steps[:r])

    assert brute.p(steps[r]) >= TIGHT * brute.p(opt_prime) + brute.p(seed) / math.e - 1e-9
    guarantee = TIGHT if depth > 0 else TIGHT / 2
    assert brute.greedy(seed) >= guarantee * brute.optimum()
    assert record.holds


@given(problems())
def test_theorem4_is_theorem5_without_a_seed(brute):
    instance = build(brute)
    assert proofs.theorem4(instance) == proofs.theorem5(instance, depth=0)


@trials(60)
@given(problems(fixed=True))
def test_theorem3(brute):
    record = proofs.theorem3(build(brute))
    assert record.optimum == brute.optimum()
    assert record.holds


def has_few_items(brute):
    """Whether the knapsack, with an item for each positive size, is small enough to try every set."""
    return sum(len(allowed) - 1 for allowed in brute.sizes) <= 9


@trials(60)
@given(problems().filter(has_few_items))
def test_theorem2_covers_any_sizes(brute):
    record = proofs.any_sizes(build(brute))
    assert record.optimum == brute.optimum()
    assert record.holds


@trials(300)
@given(problems())
def test_the_sharper_bound_and_one_half(brute):
    assert brute.greedy(brute.empty) >= (math.e - 1) / (2 * math.e - 1) * brute.optimum()
    assert proofs.theorem4(build(brute), sharp=True).holds
    record = proofs.one_half(build(brute))
    assert record.holds
    assert 2 * record.result >= brute.optimum()


def test_the_example_of_lemma2_is_strict_and_has_every_case():
    record = proofs.every_case()
    x, y = record.x, record.y
    check_exchange(brute_of(record.instance), record, x, y)
    assert record.f(x) + record.f(y) == 100
    assert record.f(x | y) + record.f(x & y) == 94
    # A path with three edges has a second seat, which the proof of Claim 1 speaks of.
    assert max(len(path) for path in record.p_x) == 3
    assert max(len(path) for path in record.p_y) == 3
    assert is_cycle_of_four(record.components[0])
    assert record.components[4] <= record.m_union & record.m_common  # a shared edge


def test_the_example_of_lemmas_3_and_4_is_strict_and_has_every_case():
    example = examples.running()
    s = (2, 2, 0, 0)
    t = (1, 0, 4, 3)

    short_proof = proofs.pieces(example, s, t)
    assert sum(short_proof.alone) == 38
    assert sum(short_proof.in_turn) == 29
    assert short_proof.p_t - short_proof.p_s == 26

    split = proofs.lemma3(example, s, t)
    assert len({seat.seminar for seat in split.new_seats}) == 2
    with_new_seat = [component for component in split.components if seats_in(component) & split.new_seats]
    assert len(with_new_seat) < len(split.components)
    assert any(len(component) > 1 for component in with_new_seat)
    # Some M_b is not a best matching for its piece.
    brute = brute_of(example)
    p_s = 32
    assert any(weigh(brute, m_b) < p_s + gain for m_b, gain in zip(split.m_b, split.gains))

    assert all(is_strict(claim) for claim in proofs.lemma4(example, s, t).claims())


@pytest.mark.parametrize(
    ("instance", "depth"),
    [(examples.grid_with_tutorials(), 3), (examples.grid_with_tutorials(), 2), (examples.running(), 0)],
)
def test_the_examples_of_theorems_4_and_5_are_strict_and_slow(instance, depth):
    record = proofs.theorem5(instance, depth)
    progress = record.progress
    assert record.holds
    assert progress.r >= 3
    assert progress.run.assignment.profit < record.opt.profit
    assert all(profit < progress.goal for profit in progress.profits[:3])
    for profit, promise in zip(progress.profits[1:], progress.promises()[1:]):
        assert profit > promise
    if depth > 0:
        inequalities = [claim for claim in record.claims() if "≥" in claim.evidence]
        assert [claim.text for claim in inequalities if not is_strict(claim)] == []


@given(st.lists(st.sets(st.integers(1, 4)), max_size=4), st.integers(1, 3))
def test_the_reduction_keeps_values_and_the_optimum(sets, k):
    record = proofs.theorem1(sets, k)
    brute = brute_of(record.instance)
    most_covered = 0
    for chosen in subsets(range(len(sets))):
        if len(chosen) > k:
            continue
        covered = set()
        for b in chosen:
            covered |= sets[b]
        most_covered = max(most_covered, len(covered))

        assignment = record.to_assignment(f"Set {b + 1}" for b in chosen)
        brute.check(assignment)
        assert assignment.profit == len(covered)
        assert len(record.covered(record.to_cover(assignment))) == len(covered)
    assert brute.optimum() == most_covered
    assert record.holds


def test_uncovered_elements_fill_seats_when_the_dummies_run_out():
    record = proofs.theorem1([{1}, {2}, {3}], k=2)
    assert record.to_assignment(["Set 1", "Set 2"]).selection == (3, 3, 0)


@given(problems(), st.data())
def test_one_more_seat(brute, data):
    s = data.draw(st.sampled_from(brute.selections))
    if sum(s) == brute.n:
        return
    for b in range(brute.m):
        record = proofs.one_more_seat(build(brute), s, f"Seminar {b + 1}")
        assert record.after.profit == brute.p(resized(s, b, s[b] + 1))
        assert record.holds


def test_claims_fail_when_a_construction_is_wrong():
    example = examples.running()
    exchange = proofs.figure1()
    split = proofs.figure2()
    filling = proofs.lemma1(example, [0, 4, 4, 0])
    augmentation = proofs.one_more_seat(example, [2, 2, 0, 0], "Botany")
    progress = proofs.lemma5(examples.tight_family(2), [0, 0, 3, 3])
    reduction = proofs.theorem1([{1}, {2}], k=1)
    wrong_records = [
        replace(exchange, m_union=exchange.m_common),
        replace(split, m_t=split.m_s),
        replace(filling, full=filling.partial),
        replace(augmentation, after=Assignment(example, [0, 0, 1, None, None, 1, 3, None])),
        replace(proofs.lemma4(example, [0] * 4, [1, 0, 4, 3]), best=1),
        replace(proofs.pieces(example, (2, 2, 0, 0), (1, 0, 4, 3)), alone=(0, 0, 20, 5)),
        replace(proofs.grid(3), best=80),
        replace(proofs.one_half(examples.below_half()), result=343),
        replace(progress, budget=progress.budget - 1),
        proofs.theorem5(Instance([[5, 0], [0, 5]], [[1], [1]]), depth=1),
        proofs.theorem2(lambda x: len(x) ** 2, costs={"a": 1, "b": 1}, budget=2),
        replace(reduction, instance=Instance([[1, 0], [1, 1]], [[2], [2]], seminars=["Set 1", "Set 2"])),
    ]
    for record in wrong_records:
        assert not record.holds
        assert "FAILS" in repr(record)
        assert "fails" in record._repr_html_()


def own_matching(edges):
    return proofs.lemma2(examples.running(), [("Poetry", 1)], [], matchings=(edges, []))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: proofs.lemma2(examples.running(), [("Poetry", 4)], []), "not a seat"),
        (lambda: proofs.theorem1([{1}], 0), "k is 0"),
        (lambda: proofs.theorem1([{1}, {2}], 1).to_assignment(["Set 1", "Set 2"]), "k is 1"),
        (lambda: proofs.theorem1([{1}], 1).covered(["Z"]), "'Z' is not one of the sets"),
        (lambda: proofs.theorem1([{e} for e in range(60)], 30), "force=True"),
        (lambda: own_matching([(("Poetry", 1), "Ben")]), "not a best matching of its seats"),
        (lambda: own_matching([(("Poetry", 1), "Nobody")]), "'Nobody' is not one of the students"),
        (lambda: own_matching([("Ana", ("Poetry", 1))]), "'Ana' is not a seat"),
        (lambda: proofs.one_more_seat(examples.running(), [0, 4, 4, 0], "Poetry"), "Everyone is placed"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_the_optimum_of_theorem_2_adds_fractional_costs_as_the_algorithm_does():
    record = proofs.theorem2(len, costs={1: 0.1, 2: 0.2, 3: 0.3}, budget=0.6)
    assert record.optimum == record.best.value == 3
