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
        every = {(o.seminar, o.size): o for o in inc(Seating(instance, step.selection))}
        assert as_assignment(instance, moment.matching) == run.assignment_at(index)
        assert moment.fitting == list(every)
        for option, increment in moment.options.items():
            assert increment.gain == pytest.approx(every[option].gain)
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
    first, second = (
        seated(best_assignment(instance, s.selection)) for s in (steps[len(steps) // 2], steps[-1])
    )
    for old, now in [(first, second), (second, first)]:
        changes = moves(old, now)
        assert len({move.student for move in changes}) == len(changes)
        left = {(move.source, move.student) for move in changes if move.source}
        taken = {(move.target, move.student) for move in changes if move.target}
        assert (old - left) | taken == now
        for k, move in enumerate(changes):  # each follows the one whose seat they take, or opens a cycle
            holder = [j for j, other in enumerate(changes) if move.target and other.source == move.target]
            assert holder in ([], [k - 1]) or holder[0] > k
