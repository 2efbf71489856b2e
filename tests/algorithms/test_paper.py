"""`sapedu.paper` is the specification: it is tested against brute force, and the fast code against it."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sapedu import Instance, count_seeds, examples, greedy, paper, read_class, seeded_greedy
from sapedu.exercises import parts
from tests.helpers.brute import problems, trials

TIGHT = 1 - 1 / math.e


def outcome(assignment):
    return assignment.selection, assignment.profit


@trials(400)
@given(problems(), st.data())
def test_greedy_and_its_parts_are_their_definitions(brute, data):
    instance = Instance(brute.profits, brute.sizes)
    start = data.draw(st.sampled_from(brute.selections))
    assert paper.profit_of(instance, start) == brute.p(start)
    assert paper.inc(instance, start) == brute.inc(start)
    assert paper.greedy_steps(instance, start) == brute.steps(start)
    assert paper.best_single(instance) == brute.p(brute.a2((0,) * brute.m))
    result = paper.greedy(instance, start)
    brute.check(result)
    assert result.profit == brute.greedy(start)
    assert paper.greedy(instance).profit >= TIGHT / 2 * brute.optimum()


@given(problems(), st.integers(0, 3))
def test_seeded_greedy_is_its_definition_and_keeps_its_guarantee(brute, depth):
    instance = Instance(brute.profits, brute.sizes)
    seeds = [s for s in brute.selections if np.count_nonzero(s) <= depth]
    assert paper.seeds(instance, depth) == seeds
    result = paper.seeded_greedy(instance, depth)
    brute.check(result)
    assert result.profit == max(map(brute.greedy, seeds))
    if depth >= 2:
        assert result.profit >= TIGHT * brute.optimum()


@trials(400)
@given(problems(), st.sampled_from([1, 0.1, 1e-9, 1e9]), st.integers(0, 3), st.data())
def test_the_fast_code_makes_the_same_choices_in_ties_too(brute, scale, depth, data):
    instance = Instance(np.array(brute.profits) * scale, brute.sizes)
    start = data.draw(st.sampled_from(brute.selections))
    run = greedy(instance, start)
    assert [step.selection for step in run.steps] == paper.greedy_steps(instance, start)
    assert run.a2.selection == paper.single_seminar(instance, start)
    assert run.assignment.selection == paper.greedy(instance, start).selection
    assert seeded_greedy(instance, depth).selection == paper.seeded_greedy(instance, depth).selection
    assert count_seeds(instance, depth) == len(paper.seeds(instance, depth))


def test_the_fast_code_takes_the_same_steps_on_a_real_class(real_data):
    instance = read_class(real_data / "agh-2003/choices.csv", real_data / "agh-2003/seminars.csv")
    run = greedy(instance)
    steps = paper.greedy_steps(instance, start=None)
    assert len(steps) > 20
    assert [step.selection for step in run.steps] == steps
    assert outcome(run.assignment) == outcome(paper.greedy(instance))


def test_the_stand_ins_are_the_papers_functions():
    assert len(parts.__all__) == 5
    for name in parts.__all__:
        assert getattr(parts, name) is getattr(paper, name)


def test_seeds_are_listed_without_trying_every_selection():
    instance = Instance([[1] * 60] * 3, [[2]] * 60)  # 2**60 selections, of which 61 are feasible
    assert len(paper.seeds(instance, 10**9)) == 61


@pytest.mark.parametrize("function", [paper.profit_of, paper.inc, paper.greedy_steps, paper.greedy])
@pytest.mark.parametrize(
    "selection, message",
    [((0, 3, 0, 0), "Size 3 is not allowed"), ((3, 4, 4, 0), "too many students"), ((1,), "1 size for 4")],
)
def test_a_bad_selection_is_refused(function, selection, message):
    with pytest.raises(ValueError, match=message):
        function(examples.running(), selection)


@pytest.mark.parametrize("function", [paper.seeds, paper.seeded_greedy])
def test_a_bad_depth_is_refused(function):
    with pytest.raises(ValueError, match="depth is -1"):
        function(examples.running(), -1)
