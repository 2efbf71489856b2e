"""Each construction's claims, checked here from the definitions and not by the record's own code."""

import math
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sapedu import Assignment, Instance, examples, proofs
from tests.helpers.brute import Brute, problems, trials

TIGHT = 1 - 1 / math.e


def build(brute):
    return Instance(brute.profits, brute.sizes)


def weigh(brute, edges):
    return sum(brute.profits[i][b] for (b, _), i in edges)


def seats_of(selection):
    return {(b, j) for b, size in enumerate(selection) for j in range(size)}


def assert_matching(edges, allowed):
    assert max(Counter(v for edge in edges for v in edge).values(), default=1) == 1
    assert {seat for seat, _ in edges} <= allowed


def pieces(s, t):
    return [tuple(max(k, t[b]) if a == b else k for a, k in enumerate(s)) for b in range(len(s))]


def fits(brute, s, t):
    return all(sum(piece) <= brute.n for piece in pieces(s, t))


@given(problems(), st.data())
def test_lemma1(brute, data):
    s = data.draw(st.sampled_from(brute.selections))
    record = proofs.lemma1(build(brute), s)
    assert_matching(record.full, seats_of(s))
    assert record.partial <= record.full and len(record.full) == sum(s)
    assert weigh(brute, record.partial) == record.assignment.profit == brute.p(s) == brute.f(seats_of(s))
    assert record.holds


def check_exchange(brute, record, x, y):
    assert_matching(record.m_x, x)
    assert_matching(record.m_y, y)
    assert Counter([*record.m_x, *record.m_y]) == Counter([*record.m_union, *record.m_common])
    assert weigh(brute, record.m_union) == brute.f(x | y)
    assert weigh(brute, record.m_common) == brute.f(x & y)
    vertices = [{v for edge in part for v in edge} for part in record.components]
    assert all(not a & b for a, b in combinations(vertices, 2))
    assert all(not (v & (x - y) and v & (y - x)) for v in vertices)
    assert record.holds


@given(problems(), st.randoms(use_true_random=True))
def test_lemma2(brute, rng):
    every = sorted(seats_of([max(k for k in allowed if k <= brute.n) for allowed in brute.sizes]))
    x, y = ({seat for seat in every if rng.random() < 0.55} for _ in "xy")
    named = ([(f"Seminar {b + 1}", j + 1) for b, j in side] for side in (x, y))
    check_exchange(brute, proofs.lemma2(build(brute), *named), x, y)


def brute_of(record):
    return Brute(record.instance.profits.tolist(), record.instance.sizes)


def test_figure1_is_the_papers():
    record = proofs.figure1()
    check_exchange(brute_of(record), record, record.x, record.y)
    pairs = {
        name: {(s.seminar + 1, i + 1) for s, i in getattr(record, name)}
        for name in ("m_union", "m_common", "m_x", "m_y")
    }
    assert pairs == {
        "m_union": {(k, k) for k in range(1, 9)},
        "m_common": {(4, 2), (5, 6), (6, 8)},
        "m_x": {(1, 1), (2, 2), (3, 3), (4, 4), (5, 6), (6, 8)},
        "m_y": {(4, 2), (5, 5), (6, 6), (7, 7), (8, 8)},
    }


def test_the_cycle_preset_has_a_cycle_and_a_shared_edge():
    record = proofs.with_cycle()
    check_exchange(brute_of(record), record, record.x, record.y)
    assert record.m_union & record.m_common
    assert any(len(part) == 4 == len({v for edge in part for v in edge}) for part in record.components)


def check_split(brute, record, s, t):
    assert (weigh(brute, record.m_s), weigh(brute, record.m_t)) == (brute.p(s), brute.p(t))
    for m_b, piece in zip(record.m_b, pieces(s, t), strict=True):
        assert_matching(m_b, seats_of(piece))
    for edge in record.m_s.union(record.m_t, *record.m_b):
        assert sum(edge in m_b for m_b in record.m_b) == (edge in record.m_t) + (brute.m - 1) * (
            edge in record.m_s
        )
    assert record.gains == [brute.p(piece) - brute.p(s) for piece in pieces(s, t)]
    assert sum(record.gains) >= brute.p(t) - brute.p(s)
    assert record.holds


@trials(400)
@given(problems(), st.randoms(use_true_random=True))
def test_lemmas_3_and_4(brute, rng):
    s, t = rng.choices(brute.selections, k=2)
    if not fits(brute, s, t):
        with pytest.raises(ValueError, match="does not apply"):
            proofs.lemma3(build(brute), s, t)
        return
    check_split(brute, proofs.lemma3(build(brute), s, t), s, t)
    short = proofs.pieces(build(brute), s, t)
    assert list(short.alone) == [brute.p(piece) - brute.p(s) for piece in pieces(s, t)] and short.holds
    assert sum(short.in_turn) == brute.f(seats_of(s) | seats_of(t)) - brute.p(s)
    if brute.inc(s) and sum(t):
        record, best = proofs.lemma4(build(brute), s, t), max(brute.density(s, u) for u in brute.inc(s))
        assert record.best == float(best) and record.holds
        assert best >= Fraction(brute.p(t) - brute.p(s), sum(t))


def test_figure2_is_the_papers():
    record = proofs.figure2()
    check_split(brute_of(record), record, (2, 2, 2), (3, 2, 2))
    assert ([len(part) for part in record.components], record.q) == ([1, 5, 6], [0, 0, 1])
    assert record.m_b[2] == record.m_s


@trials(500)
@given(problems(), st.randoms(use_true_random=True), st.booleans())
def test_repaired_lemma5_holds_along_every_run(brute, rng, seeded):
    t = rng.choice(brute.selections)
    start = tuple(k if seeded and rng.random() < 0.4 else 0 for k in t)
    record, steps, budget = proofs.lemma5(build(brute), t, start), brute.steps(start), sum(t) - sum(start)
    gap = Fraction(brute.p(t) - brute.p(start))
    promises = [brute.p(start)]
    for s, following in zip(steps, steps[1:]):
        if not fits(brute, s, t):
            break
        gap *= max(0, 1 - Fraction(sum(following) - sum(s), budget)) if budget else 0
        assert brute.p(following) >= brute.p(t) - gap
        promises.append(float(brute.p(t) - gap))
    assert record.promises() == pytest.approx(promises) and record.holds


def test_lemma5_as_printed_is_false():
    record = proofs.lemma5(Instance([[8], [8], [0], [0], [0]], [[1, 2, 5]]), [2])
    assert (record.promises(clipped=False)[3], record.promises()[3], record.profits[3]) == (18, 16, 16)


@trials(400)
@given(problems(), st.sampled_from([0, 2, 3]))
def test_theorems_4_and_5(brute, depth):
    record = proofs.theorem5(build(brute), depth)
    opt, track = record.opt.selection, record.progress
    steps = brute.steps(record.seed)
    assert record.opt.profit == brute.optimum()
    assert sum(map(bool, record.seed)) == min(depth, sum(map(bool, opt)))
    if record.b_star is not None:
        assert opt[record.b_star] == max(k for k, seeded in zip(opt, record.seed) if not seeded)
        assert sum(steps[track.r - 1]) <= sum(opt) - opt[record.b_star] == sum(track.t) < sum(steps[track.r])
        assert all(fits(brute, s, opt) for s in steps[: track.r])
    assert brute.p(steps[track.r]) >= TIGHT * brute.p(track.t) + brute.p(record.seed) / math.e - 1e-9
    assert brute.greedy(record.seed) >= (TIGHT if depth else TIGHT / 2) * brute.optimum()
    assert record.holds


@trials(60)
@given(problems(fixed=True))
def test_theorem3(brute):
    record = proofs.theorem3(build(brute))
    assert record.optimum == brute.optimum() and record.holds


@trials(60)
@given(problems().filter(lambda brute: sum(len(k) - 1 for k in brute.sizes) <= 9))
def test_theorem2_covers_any_sizes(brute):
    record = proofs.any_sizes(build(brute))
    assert record.optimum == brute.optimum() and record.holds


@trials(300)
@given(problems())
def test_the_sharper_bound_and_one_half(brute):
    assert brute.greedy((0,) * brute.m) >= (math.e - 1) / (2 * math.e - 1) * brute.optimum()
    assert proofs.theorem4(build(brute), sharp=True).holds
    record = proofs.one_half(build(brute))
    assert record.holds and 2 * record.result >= brute.optimum()


def test_the_example_of_lemma2_is_strict_and_has_every_case():
    record = proofs.every_case()
    check_exchange(brute_of(record), record, record.x, record.y)
    assert (
        record.f(record.x) + record.f(record.y),
        record.f(record.x | record.y) + record.f(record.x & record.y),
    ) == (100, 94)
    assert max(map(len, record.p_x)) == max(map(len, record.p_y)) == 3  # so that Claim 1 has a later seat
    cycle, shared = record.components[0], record.components[4]
    assert (
        len(cycle) == 4 == len({v for edge in cycle for v in edge})
        and shared <= record.m_union & record.m_common
    )


def test_the_example_of_lemmas_3_and_4_is_strict_and_has_every_case():
    arguments = examples.running(), (2, 2, 0, 0), (1, 0, 4, 3)
    split, short, density = proofs.lemma3(*arguments), proofs.pieces(*arguments), proofs.lemma4(*arguments)
    assert (sum(short.alone), sum(short.in_turn), short.p_t - short.p_s) == (38, 29, 26)
    fresh = [{seat for seat, _ in part} & split.new_seats for part in split.components]
    assert len({seat.seminar for seat in split.new_seats}) == 2 and set() in fresh
    assert any(new and len(part) > 1 for new, part in zip(fresh, split.components))
    assert any(weigh(brute_of(split), m_b) < 32 + gain for m_b, gain in zip(split.m_b, split.gains))
    assert all(len(set(claim.evidence.split(" ≥ "))) == 2 for claim in density.claims())


@pytest.mark.parametrize(
    ("instance", "depth"),
    [(examples.grid_with_tutorials(), 3), (examples.grid_with_tutorials(), 2), (examples.running(), 0)],
)
def test_the_examples_of_theorems_4_and_5_are_strict_and_slow(instance, depth):
    record = proofs.theorem5(instance, depth)
    track = record.progress
    assert record.holds and track.r >= 3 and track.run.assignment.profit < record.opt.profit
    assert all(profit < track.goal for profit in track.profits[:3])
    assert all(profit > promise for profit, promise in zip(track.profits[1:], track.promises()[1:]))
    tight = [c.text for c in record.claims() if len(set(c.evidence.split(" ≥ "))) == 1 and "≥" in c.evidence]
    assert not depth or tight == []


@given(st.lists(st.sets(st.integers(1, 4)), max_size=4), st.integers(1, 3))
def test_the_reduction_keeps_values_and_the_optimum(sets, k):
    record = proofs.theorem1(sets, k)
    brute, values = brute_of(record), []
    for chosen in (c for size in range(k + 1) for c in combinations(range(len(sets)), size)):
        values.append(len(set().union(*(sets[b] for b in chosen))))
        assignment = record.to_assignment(f"Set {b + 1}" for b in chosen)
        brute.check(assignment)
        assert assignment.profit == values[-1] == len(record.covered(record.to_cover(assignment)))
    assert brute.optimum() == max(values) and record.holds


def test_uncovered_elements_fill_seats_when_the_dummies_run_out():
    assert proofs.theorem1([{1}, {2}, {3}], 2).to_assignment(["Set 1", "Set 2"]).selection == (3, 3, 0)


@given(problems(), st.data())
def test_one_more_seat(brute, data):
    s = data.draw(st.sampled_from(brute.selections))
    for b in range(brute.m if sum(s) < brute.n else 0):
        record = proofs.one_more_seat(build(brute), s, f"Seminar {b + 1}")
        assert record.after.profit == brute.p(tuple(k + (a == b) for a, k in enumerate(s)))
        assert record.holds


def test_claims_fail_when_a_construction_is_wrong():
    example, exchange, split = examples.running(), proofs.figure1(), proofs.figure2()
    filling, path = (
        proofs.lemma1(example, [0, 4, 4, 0]),
        proofs.one_more_seat(example, [2, 2, 0, 0], "Botany"),
    )
    track, reduction = proofs.lemma5(examples.tight_family(2), [0, 0, 3, 3]), proofs.theorem1([{1}, {2}], 1)
    wrong = [
        replace(exchange, m_union=exchange.m_common),
        replace(split, m_t=split.m_s),
        replace(filling, full=filling.partial),
        replace(path, after=Assignment(example, [0, 0, 1, None, None, 1, 3, None])),
        replace(proofs.lemma4(example, [0] * 4, [1, 0, 4, 3]), best=1),
        replace(proofs.pieces(example, (2, 2, 0, 0), (1, 0, 4, 3)), alone=(0, 0, 20, 5)),
        replace(proofs.grid(3), best=80),
        replace(proofs.one_half(examples.below_half()), result=343),
        replace(track, budget=track.budget - 1),
        proofs.theorem5(Instance([[5, 0], [0, 5]], [[1], [1]]), depth=1),
        proofs.theorem2(lambda x: len(x) ** 2, {"a": 1, "b": 1}, 2),
        replace(reduction, instance=Instance([[1, 0], [1, 1]], [[2], [2]], None, ["Set 1", "Set 2"])),
    ]
    assert [record.holds for record in wrong] == [False] * len(wrong)
    assert all("FAILS" in repr(record) and "fails" in record._repr_html_() for record in wrong)


def own_matching(edges):
    return proofs.lemma2(examples.running(), [("Poetry", 1)], [], matchings=(edges, []))


@pytest.mark.parametrize(
    ("call", "told"),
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
def test_bad_input(call, told):
    with pytest.raises(ValueError, match=told):
        call()
