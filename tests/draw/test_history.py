"""The records behind the step-through, against the algorithms' own."""

import pytest
from hypothesis import given

from sapedu import Instance, best_assignment, examples, greedy
from sapedu.algorithms import Seating
from sapedu.algorithms.increment import inc
from sapedu.draw.parts.history import MOST_KEPT, History
from sapedu.matching import as_assignment, moves, seated
from tests.helpers.brute import problems

INSTANCES = problems().map(lambda brute: Instance(brute.profits, brute.sizes))


@given(INSTANCES)
def test_moments_agree_with_the_run_and_with_inc(instance):
    run = greedy(instance)
    history = History(run)
    for index, step in enumerate(run.steps):
        moment = history.moment(index)
        increments = {(each.seminar, each.size): each for each in inc(Seating(instance, step.selection))}
        assert as_assignment(instance, moment.matching) == run.assignment_at(index)
        assert moment.fitting == list(increments)
        for option, increment in moment.options.items():
            assert increment.gain == pytest.approx(increments[option].gain)
            assert moment.outcome(option) == moment.after(*option).matching
        if index < history.last:
            assert (moment.densest.seminar, moment.densest.size) == history.raised(index)


def test_a_long_run_can_be_visited_in_any_order():
    run = greedy(examples.random_class(300, 40))
    history = History(run)
    assert history.last > MOST_KEPT
    for index in [history.last, 3, 50, 49, *range(history.last), 2]:
        moment = history.moment(index)
        assert as_assignment(history.instance, moment.matching) == run.assignment_at(index)
        assert as_assignment(history.instance, moment.before) == run.assignment_at(max(0, index - 1))


@given(INSTANCES)
def test_moves_turn_one_matching_into_the_other_path_by_path(instance):
    steps = greedy(instance).steps
    halfway = seated(best_assignment(instance, steps[len(steps) // 2].selection))
    last = seated(best_assignment(instance, steps[-1].selection))
    for old, now in [(halfway, last), (last, halfway)]:
        changes = moves(old, now)
        assert len({move.student for move in changes}) == len(changes)
        edges_left = {(move.source, move.student) for move in changes if move.source}
        edges_taken = {(move.target, move.student) for move in changes if move.target}
        assert (old - edges_left) | edges_taken == now

        # A move comes right after the move that frees its seat. Only the first move of a cycle comes before.
        freed_by = {move.source: k for k, move in enumerate(changes) if move.source}
        for k, move in enumerate(changes):
            if move.target in freed_by:
                assert freed_by[move.target] == k - 1 or freed_by[move.target] > k
