"""The paper's main algorithm: its winning seed, the results that it returns, and its widget."""

import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sapedu import (
    Instance,
    best_seed,
    draw,
    exact,
    examples,
    greedy,
    paper,
    seeded_greedy,
    widgets,
)
from sapedu.draw.engine.canvas import paint
from sapedu.draw.seeds import SeedPictures
from tests.helpers.brute import Brute, problems
from tests.helpers.pictures import label_faults
from tests.helpers.user import User


@given(problems(), st.integers(0, 3))
def test_greedy_from_the_best_seed_is_the_winning_run(brute, depth):
    instance = Instance(brute.profits, brute.sizes)
    seeds = [S for S in brute.selections if np.count_nonzero(S) <= depth]
    seed = best_seed(instance, depth)
    run = greedy(instance, seed)
    assert seed in seeds
    assert run.profit == max(map(brute.greedy, seeds))
    assert run.assignment == seeded_greedy(instance, depth)
    assert run.selection == paper.seeded_greedy(instance, depth).selection
    assert any(seed) == (run.profit > greedy(instance).profit)


def test_a_search_that_could_take_hours_is_refused():
    with pytest.raises(ValueError, match="could take hours"):
        best_seed(examples.random_class(400, 100))
    with pytest.raises(ValueError, match="depth is -1"):
        best_seed(examples.running(), -1)


def test_one_seed_helps_and_two_help_more():
    contrast = examples.needs_two_seeds()
    brute = Brute(contrast.profits.tolist(), contrast.sizes)
    earned = [max(map(brute.greedy, paper.seeds(contrast, depth))) for depth in (0, 1, 2)]
    assert earned == [47, 53, 60] and brute.optimum() == 60
    assert exact(contrast).selection == (4, 4, 0, 0, 1)
    for seed in paper.seeds(contrast, 2):
        debate_opens = greedy(contrast, seed).a1.selection[3] > 0
        assert debate_opens == (seed != (4, 4, 0, 0, 0))
    for depth in range(3):  # each winning run has a step to watch
        run = greedy(contrast, best_seed(contrast, depth))
        assert run.profit > run.steps[0].profit


@pytest.mark.parametrize("solve", [greedy, exact])
@pytest.mark.parametrize("instance", [examples.running(), examples.spoiler(8)])
def test_a_run_and_a_solution_answer_for_their_assignment(solve, instance):
    result = pickle.loads(pickle.dumps(solve(instance)))
    assignment = result.assignment
    for name in ("profit", "selection", "seminar_of", "feasible", "instance"):
        assert getattr(result, name) == getattr(assignment, name)
    assert result.earnings() == assignment.earnings()
    assert result.members(instance.seminars[1]) == assignment.members(1)
    assert result.members(None) == assignment.members(None)
    assert result.table().index.name == ("step" if solve is greedy else "student")


@pytest.mark.parametrize("solve, kind", [(seeded_greedy, "an Assignment"), (exact, "a Solution")])
def test_the_wrong_kind_of_result_is_told_what_is_needed(solve, kind):
    example = examples.running()
    result = solve(example)
    with pytest.raises(ValueError, match=rf"draw.verdict needs a Run, but it was given {kind}.*best_seed"):
        draw.verdict(result)
    with pytest.raises(ValueError, match=f"draw.step needs a Run, but it was given {kind}"):
        draw.step(result, 0)
    with pytest.raises(ValueError, match=rf"needs an Instance, but it was given {kind}.*best_seed"):
        widgets.step_through(result)
    for given_as in ("start", "steps"):
        with pytest.raises(ValueError, match=f"needs a selection.* but it was given {kind}"):
            widgets.step_through(example, **{given_as: result})


def test_the_table_shows_the_seeds_and_the_winning_run_at_any_depth():
    user = User(widgets.own_instance(examples.needs_two_seeds(), depth=2))
    assert user.walk()[0] == (
        "The optimum is 60. Plain Greedy earns 47, or 78.3%. "
        "From the best seed (4 in Choir, 4 in Theatre), Greedy earns 60, or 100.0%."
    )
    assert {"4 in Choir, 4 in Theatre: 60", "the empty seed (plain Greedy): 47"} < set(user.go(1).words)
    assert "from 16 seeds" in user.caption

    captions = user.use("Seeds", "1").walk()
    assert "From the best seed (4 in Choir), Greedy earns 53, or 88.3%." in captions[0]
    assert captions[2].startswith("We start with 4 in Choir")
    assert captions[-1].startswith("A1 earns 53")

    user.go(0).use("Profit of Hana in Debate", "0")  # the depth outlives an edit
    assert user.controls()["Seeds"]["value"] == "1"
    assert "Greedy earns 60" in user.caption
    assert user.use("Seeds", "0").caption.startswith("A1 earns")
    assert "Seeds" not in User(widgets.challenge()).controls()


def test_too_many_seeds_leave_the_table_as_it_is():
    instance = Instance([[1] * 12] * 20, [range(1, 5)] * 12)
    user = User(widgets.own_instance(instance, depth=3))
    assert "15,185 seeds of up to 3 seminars" in user.problem
    assert not user.use("Seeds", "1").problem
    assert "No seed earns more." in user.caption


@pytest.mark.parametrize(
    "instance",
    [
        examples.needs_two_seeds(),
        examples.running(),
        examples.grid_with_tutorials(),
        Instance([[0]], [[2]]),
        Instance(
            [[100, 2, 3]] * 3, [[1]] * 3, seminars=[f"A seminar with a very long name {k}" for k in "123"]
        ),
    ],
)
def test_the_picture_of_the_seeds_has_the_winner_and_the_empty_seed_and_is_readable(instance):
    pictures = SeedPictures.of(instance, 3)
    picture = paint(pictures.seeds)
    labels = [text.get_text() for text in picture.ax.texts]
    assert float(labels[1].split(": ")[-1]) == seeded_greedy(instance).profit
    assert any(label.startswith("the empty seed") for label in labels)
    assert label_faults(picture) == []
    assert label_faults(paint(pictures.result, width=5.3)) == []
