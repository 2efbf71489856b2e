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
    """Click each toggle whose state is not the one that `wanted` gives for its name."""
    for name, on in wanted.items():
        if user.go(0).controls()[name]["aria-pressed"] != on:
            user.use(name)


def test_lemma2_presets():
    user = User(widgets.explore_lemma2(RUNNING))
    assert len(user.walk()) == 7
    for preset, total in [("Fig. 1", "= 30"), ("A cycle", "= 33"), ("Every case", "= 94")]:
        assert all(total in text for text in user.use("Example", preset).walk())


def first_seats_in(set_name, sizes):
    """The states of the toggles that give a set these sizes, in an instance with two fixed sizes."""
    return {f"Seminar {b} seat 1 in {set_name}": size > 0 for b, size in enumerate(sizes, start=1)}


def test_lemma2_in_every_state_of_a_small_instance():
    user = User(widgets.explore_lemma2(Instance([[3, 2], [2, 0]], [[1], [1]])))
    f = {(0, 0): 0, (0, 1): 2, (1, 0): 3, (1, 1): 4}
    for x, y in product(f, repeat=2):
        set_to(user, first_seats_in("X", x) | first_seats_in("Y", y))
        assert f"f(X) + f(Y) = {f[x] + f[y]} " in user.walk()[-1]


def test_clicking_a_seat_takes_it_through_all_four_cases():
    user = User(widgets.explore_lemma2(RUNNING))
    sets_with_seat = []
    for _ in range(4):
        controls = user.use("Drama seat 4").controls()
        letters = [letter for letter in "XY" if controls[f"Drama seat 4 in {letter}"]["aria-pressed"]]
        sets_with_seat.append("".join(letters))
    assert sets_with_seat == ["X", "XY", "Y", ""]


@pytest.mark.parametrize(
    ("preset", "record"), [("Fig. 1", proofs.figure1()), ("A cycle", proofs.with_cycle())]
)
@pytest.mark.slow
def test_every_deal_of_lemma2_is_judged_rightly(preset, record):
    user = User(widgets.explore_lemma2(RUNNING)).use("Example", preset).use("You deal")
    assert f"{len(record.components)} components left" in user.caption
    valid_deals = 0
    for sides in product("XY", repeat=len(record.components)):
        set_to(user, {f"Give #{k} to {side}": True for k, side in enumerate(sides, start=1)})
        edges_of = {"X": set(), "Y": set()}
        for component, side in zip(record.components, sides):
            other_side = "Y" if side == "X" else "X"
            edges_of[side] |= component & record.m_union
            edges_of[other_side] |= component & record.m_common

        is_valid = is_matching(edges_of["X"], record.x) and is_matching(edges_of["Y"], record.y)
        assert user.caption.startswith("This is a valid deal" if is_valid else "That breaks the rule")
        assert (RED in str(user.frame)) != is_valid
        if is_valid:
            valid_deals += 1
    free_components = len(record.components) - len(record.p_x) - len(record.p_y)
    assert valid_deals == 2**free_components


@pytest.mark.slow
def test_every_deal_of_lemma3_is_judged_rightly():
    record = proofs.figure2()
    verdicts = set()
    user = User(widgets.explore_lemma3(RUNNING)).use("Example", "Fig. 2").use("You deal")
    for owners in product(range(3), repeat=3):
        set_to(user, {f"Give #{k} to b{b + 1}": True for k, b in enumerate(owners, start=1)})
        is_valid = all(
            is_matching(part & record.m_t, seats(raised(record.s, b, record.t[b])))
            for part, b in zip(record.components, owners)
        )
        verdict = "This is a valid deal. Together the Mb gain 2 " if is_valid else "That breaks the rule"
        assert user.caption.startswith(verdict)
        assert (RED in str(user.frame)) != is_valid
        verdicts.add(is_valid)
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
    selections = list(product(*instance.sizes))
    for s, t in product(selections, repeat=2):
        set_to(user, first_seats_in("S", s) | first_seats_in("T", t))
        gap = best_assignment(instance, t).profit - best_assignment(instance, s).profit
        assert f"≥ {gap:g} =".replace("-", "−") in user.walk()[-1]


def test_the_lemmas_on_a_class_too_large_to_draw():
    instance = examples.random_class(60, 6)
    user = User(widgets.explore_lemma2(instance))
    before = user.caption
    assert user.use("Change X", user.controls()["Change X"]["options"][-1]).caption != before
    user = User(widgets.explore_lemma3(instance))
    assert "add up to" in user.walk()[-1]
    assert "at most 13 can be dealt" in user.use("You deal").problem
    for name in instance.seminars:
        user.go(0).use(f"T: {name}", "0")
    assert "p(T) = 0" in user.caption


def test_every_start():
    record = proofs.theorem3(Instance(examples.electives().profits[:6, :4], [[1], [2], [1], [2]]))
    user = User(widgets.explore_starts(record))
    values = sorted((trail[-1].value for trail in record.trails), reverse=True)
    for option, value in zip(user.controls()["Start"]["options"], values, strict=True):
        assert user.use("Start", option).index == 0
        assert f"value {value:g} " in user.walk()[-2]


def test_walk_through():
    captions = User(widgets.walk_through(proofs.theorem4(RUNNING))).walk()
    assert "b* is Drama" in captions[0]
    assert "This is step r" in captions[-2]
    assert "Greedy earns 53" in captions[-1]


def test_reduction_presets_and_k():
    user = User(widgets.explore_reduction())
    for preset, best in zip(user.controls()["Example"]["options"], [6, 5, 4], strict=True):
        assert f"earns {best}." in user.use("Example", preset).walk()[-1]
    for k, best in zip(range(1, 7), [2, 3, 4, 4, 4, 4]):
        assert f"earns {best}." in user.use("k", str(k)).walk()[-1]


def test_the_assignment_follows_the_cover_and_the_sets():
    user = User(widgets.explore_reduction()).use("A in the cover").use("B in the cover")
    assert "your cover, A and B, covers 5 elements, and the best covers 6" in user.caption
    assert "earns 5" in user.caption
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
    assert "1 to 12 sets" in user.problem
    assert "12 in L" in user.controls()
    for _ in range(11):
        user.use("Remove a set")
    for element in range(2, 6):
        user.use(f"{element} in A")
    assert "at least one element" in user.problem
    assert "a seminar of size 1," in user.caption
