"""The widgets that explore a proof."""

from itertools import product

import pytest

from sapedu import Instance, best_assignment, examples, proofs, widgets
from sapedu.draw.engine.style import RED
from sapedu.matching import seats
from sapedu.paper import raised
from sapedu.proofs.claims import is_matching
from tests.helpers.user import User

RUNNING = examples.running()


def set_to(user, wanted):
    for name, on in wanted.items():
        if user.go(0).controls()[name]["aria-pressed"] != on:
            user.use(name)


def test_lemma2_presets():
    user = User(widgets.explore_lemma2(RUNNING))
    assert len(user.walk()) == 7
    for preset, total in [("Fig. 1", "= 30"), ("A cycle", "= 33"), ("Every case", "= 94")]:
        assert all(total in text for text in user.use("Example", preset).walk())


def test_lemma2_in_every_state_of_a_small_instance():
    user = User(widgets.explore_lemma2(Instance([[3, 2], [2, 0]], [[1], [1]])))
    names, f = (
        [f"Seminar {b} seat 1 in {s}" for s in "XY" for b in (1, 2)],
        {(0, 0): 0, (1, 0): 3, (0, 1): 2, (1, 1): 4},
    )
    for state in product([False, True], repeat=4):
        set_to(user, dict(zip(names, state)))
        assert f"f(X) + f(Y) = {f[state[:2]] + f[state[2:]]} " in user.walk()[-1]


def test_clicking_a_seat_takes_it_through_all_four_cases():
    user, seen = User(widgets.explore_lemma2(RUNNING)), []
    for _ in range(4):
        controls = user.use("Drama seat 4").controls()
        seen.append("".join(s for s in "XY" if controls[f"Drama seat 4 in {s}"]["aria-pressed"]))
    assert seen == ["X", "XY", "Y", ""]


@pytest.mark.parametrize(
    ("preset", "record"), [("Fig. 1", proofs.figure1()), ("A cycle", proofs.with_cycle())]
)
@pytest.mark.slow
def test_every_deal_of_lemma2_is_judged_rightly(preset, record):
    user, valid = User(widgets.explore_lemma2(RUNNING)).use("Example", preset).use("You deal"), 0
    assert f"{len(record.components)} components left" in user.caption
    for sides in product("XY", repeat=len(record.components)):
        set_to(user, {f"Give #{k} to {side}": True for k, side in enumerate(sides, 1)})
        mine = {
            letter: {
                e
                for part, s in zip(record.components, sides)
                for e in part & (record.m_union if s == letter else record.m_common)
            }
            for letter in "XY"
        }
        right = is_matching(mine["X"], record.x) and is_matching(mine["Y"], record.y)
        assert user.caption.startswith("This is a valid deal" if right else "That breaks the rule")
        assert (RED in str(user.frame)) != right
        valid += right
    assert valid == 2 ** (len(record.components) - len(record.p_x + record.p_y))


@pytest.mark.slow
def test_every_deal_of_lemma3_is_judged_rightly():
    record, verdicts = proofs.figure2(), set()
    user = User(widgets.explore_lemma3(RUNNING)).use("Example", "Fig. 2").use("You deal")
    for owners in product(range(3), repeat=3):
        set_to(user, {f"Give #{k} to b{b + 1}": True for k, b in enumerate(owners, 1)})
        right = all(
            is_matching(part & record.m_t, seats(raised(record.s, b, record.t[b])))
            for part, b in zip(record.components, owners)
        )
        assert user.caption.startswith(
            "This is a valid deal. Together the Mb gain 2 " if right else "That breaks the rule"
        )
        assert (RED in str(user.frame)) != right
        verdicts.add(right)
    assert verdicts == {True, False}


def test_new_seats_undo_the_deal():
    user = User(widgets.explore_lemma3(RUNNING)).use("You deal").use("Give #2 to Poetry")
    assert "Drama seat 1 is not open in S ⊕ (Poetry, 1)" in user.caption
    assert "components left" in user.use("Botany seat 3 in T").caption


def test_lemma3():
    user = User(widgets.explore_lemma3(RUNNING))
    assert "add up to 38 ≥ 26" in user.walk()[-1]
    assert "does not apply: S ⊕ (Drama, 4) needs 9 students" in user.go(0).use("Poetry seat 3 in S").problem
    assert "p(S) = 32" in user.caption
    assert "add up to 2 ≥ 2" in user.use("Example", "Fig. 2").walk()[-1]
    assert "p(S) = 19" in user.go(0).use("b3 seat 1").caption


def test_lemma3_in_every_state_of_a_small_instance():
    instance = Instance([[3, 2], [2, 0], [1, 1]], [[1], [2]])
    user = User(widgets.explore_lemma3(instance))
    for state in product([0, 1], [0, 2], repeat=2):
        set_to(
            user, dict(zip([f"Seminar {b} seat 1 in {s}" for s in "ST" for b in (1, 2)], map(bool, state)))
        )
        gap = best_assignment(instance, state[2:]).profit - best_assignment(instance, state[:2]).profit
        assert f"≥ {gap:g} =".replace("-", "−") in user.walk()[-1]


def test_the_lemmas_on_a_class_too_large_to_draw():
    instance = examples.random_class(60, 6)
    user = User(widgets.explore_lemma2(instance))
    before = user.caption
    assert user.use("Change X", user.controls()["Change X"]["options"][-1]).caption != before
    user = User(widgets.explore_lemma3(instance))
    assert "add up to" in user.walk()[-1]
    assert "at most 13 can be dealt" in user.use("You deal").problem
    assert "p(T) = 0" in [user.go(0).use(f"T: {name}", "0").caption for name in instance.seminars][-1]


def test_every_start():
    record = proofs.theorem3(Instance(examples.electives().profits[:6, :4], [[1], [2], [1], [2]]))
    user = User(widgets.explore_starts(record))
    values = sorted((trail[-1].value for trail in record.trails), reverse=True)
    for option, value in zip(user.controls()["Start"]["options"], values, strict=True):
        assert user.use("Start", option).index == 0
        assert f"value {value:g} " in user.walk()[-2]


def test_walk_through():
    told = User(widgets.walk_through(proofs.theorem4(RUNNING))).walk()
    assert "b* is Drama" in told[0] and "This is step r" in told[-2] and "Greedy earns 53" in told[-1]


def test_reduction_presets_and_k():
    user = User(widgets.explore_reduction())
    for preset, best in zip(user.controls()["Example"]["options"], [6, 5, 4], strict=True):
        assert f"earns {best}." in user.use("Example", preset).walk()[-1]
    for k, best in zip(range(1, 7), [2, 3, 4, 4, 4, 4]):
        assert f"earns {best}." in user.use("k", str(k)).walk()[-1]


def test_the_assignment_follows_the_cover_and_the_sets():
    user = User(widgets.explore_reduction()).use("A in the cover").use("B in the cover")
    assert (
        "your cover, A and B, covers 5 elements, and the best covers 6" in user.caption
        and "earns 5" in user.caption
    )
    assert "the cover is full" in user.use("C in the cover").problem
    assert "covers 6 elements, and the best covers 6" in user.use("6 in B").caption
    assert "your cover, A, covers 4" in user.use("k", "1").caption
    assert "covers 5" in user.use("Add an element").use("7 in A").caption
    assert "covers 4" in user.use("Remove an element").caption
    assert "your cover, no set, covers 0" in user.use("A in the cover").caption


def test_the_grid_has_limits():
    user = User(widgets.explore_reduction())
    for _ in range(10):
        user.use("Add a set").use("Add an element")
    assert "1 to 12 sets" in user.problem and "12 in L" in user.controls()
    for _ in range(11):
        user.use("Remove a set")
    for element in range(2, 6):
        user.use(f"{element} in A")
    assert "at least one element" in user.problem and "a seminar of size 1," in user.caption
